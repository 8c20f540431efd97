//! Plans truck-toll enforcement on motorways: a legal duty roster with every control tour, and proof of
//! how near the best it is.
//!
//! ```
//! use std::time::Duration;
//! use tollplan::{Area, Options, Roster};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("roster.xlsx");
//! let area = Area::read("templates/area.xlsx")?;
//! let mut options = Options::default();
//! options.time_limit = Duration::from_secs(30);
//! options.gap = 0.05;
//!
//! let plan = tollplan::plan(&area, &options, |progress| println!("{progress:?}"));
//! let written = plan.save(path)?;
//!
//! let roster = Roster::read(&area, written)?;
//! assert!(roster.violations().is_empty());
//! assert_eq!(Some(roster.objective()), plan.progress.objective);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![deny(unsafe_code)]
#![warn(missing_docs)]

mod activations;
mod area;
mod batch;
mod calendar;
mod clash;
mod cli;
mod controls;
mod edit;
mod effort;
mod error;
#[cfg(test)]
mod example;
mod game;
mod gantries;
mod hr;
mod language;
mod network;
mod outcome;
mod output;
mod plan;
mod report;
mod roster;
mod solver;
mod strategy;
mod table;
mod tolls;
mod traffic;

pub use area::Area;
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use error::{Error, Problem};
pub use plan::{Options, Plan, Progress, Status, plan};
pub use roster::{Roster, Violation};
pub use solver::serve_solver;
