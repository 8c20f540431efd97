//! From tables to the models' validated inputs.

pub mod activations;
pub mod area;
pub mod bands;
pub mod briefing;
pub mod controls;
pub mod gantries;
mod layout;
pub mod links;
pub mod made_for;
pub mod network;
pub mod people;
pub mod presence;
pub mod roads;
pub mod roster;
pub mod scenario;
