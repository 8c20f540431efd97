//! The bound: a Lagrangian decomposition by team.

pub mod dual;
pub mod multipliers;
pub mod primal_average;
mod subgradient;
