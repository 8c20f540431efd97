//! The monthly duty roster: an area, the rules that its rosters must keep, the planner, and what HR needs.

pub mod area;
pub mod cover;
#[cfg(test)]
pub mod example;
pub mod hr;
mod pins;
pub mod preferences;
pub mod roster;
pub mod rules;
pub mod solve;
pub mod swap;
