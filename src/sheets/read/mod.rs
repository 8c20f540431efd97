//! From tables to the models' validated inputs.

pub mod activations;
pub mod area;
pub mod controls;
pub mod roster;
