//! The use cases about control gantries: where to build them, how often to switch each on, and when.

pub mod outages;
pub mod place;
pub mod schedule;
pub mod strategy;

/// How far evaders go to get round a gantry.
#[derive(Debug, Clone, Copy)]
pub struct Evaders {
    /// How much further than the shortest path they drive, as a share of it.
    pub detour: f64,
    /// The way round a link, off the motorway, is this many times as long.
    pub bypass_factor: f64,
}
