//! From tables to the models' validated inputs.

pub mod activations;
pub mod area;
pub mod controls;
pub mod gantries;
pub mod network;
pub mod presence;
pub mod roads;
pub mod roster;
pub mod scenario;
