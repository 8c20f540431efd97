//! Where controls pay against toll evaders: the game for mobile teams, the gantries, and the LP that they share.

pub mod game;
pub mod gantries;
pub mod strategy;
