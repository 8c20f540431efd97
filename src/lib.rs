//! Plans truck-toll enforcement on motorways.

#![forbid(unsafe_code)]

mod area;
mod calendar;
mod error;
#[cfg(test)]
mod example;
mod plan;
mod roster;
mod solver;
mod table;

pub use area::Area;
pub use error::{Error, Problem};
pub use roster::{Roster, Violation};
pub use plan::lab;
