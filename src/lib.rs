//! Plans truck-toll enforcement on motorways: a legal duty roster with every control tour, and proof of
//! how near the best it is.
//!
//! An [`Area`] is [read](Area::read) from a workbook or [built](Area::builder) in code. [`plan()`] makes a [`Plan`] of
//! it, whose [`Roster`] can be [saved](Plan::save), [read back](Roster::read) and [checked](Roster::violations). The
//! games, gantries and tolls are commands of the program only.
//!
//! ```
//! use tollplan::{Area, Options, Roster, Status};
//!
//! let mut area = Area::builder()
//!     .setting("Area", "Ring").setting("Time zone", "Europe/Berlin")
//!     .setting("First day", "2027-03-01").setting("Last day", "2027-03-07")
//!     .setting("Leg hours", 4).setting("Min rest hours", 11).setting("Max days in a row", 5)
//!     .setting("Forward rotation penalty", 0).setting("Backward rotation penalty", 0)
//!     .row("Sections").set("Section", "North").set("From", "A").set("To", "B")
//!     .row("Sections").set("Section", "South").set("From", "B").set("To", "C").set("Min tours", 1)
//!     .row("Teams").set("Team", "T1").set("Depot", "B").set("Sections", "North, South")
//!     .row("Inspectors").set("Inspector", "I1").set("Team", "T1").set("Weekly hours", 40)
//!         .set("Account start", 0).set("Account min", -4).set("Account max", 4)
//!     .row("Windows").set("Window", "Early").set("Kind", "tour").set("Legs", 2)
//!         .set("Start", "06:00").set("End", "14:30").set("Break minutes", 30);
//! for (section, trucks) in [("North", 100), ("South", 60)] {
//!     for day in ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"] {
//!         let row = area.row("Traffic").set("Section", section).set("Day", day);
//!         area = (0..24).fold(row, |row, hour| row.set(&hour.to_string(), trucks));
//!     }
//! }
//! let area = area.build()?;
//!
//! let plan = tollplan::plan(&area, &Options::default(), |progress| println!("{progress:?}"));
//! assert_eq!(plan.status, Status::Optimal);
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("roster.xlsx");
//! let roster = Roster::read(&area, plan.save(path)?)?;
//! assert!(roster.violations().is_empty());
//! // Five tours of two legs, of which the quota sends one leg south.
//! assert_eq!(roster.objective(), 4.0 * (9.0 * 100.0 + 60.0));
//! assert_eq!(roster.duties().filter(|duty| duty.sections.contains(&"South")).count(), 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![deny(unsafe_code)]
#![warn(missing_docs)]

mod app;
mod base;
mod cli;
mod congestion;
mod enforcement;
mod milp;
mod network;
mod rostering;
mod sheets;
mod web;

pub use app::plan;
pub use base::error::{Error, Problem};
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use milp::serve_solver;
pub use rostering::area::Area;
pub use rostering::roster::{PlannedDuty, Roster};
#[doc(hidden)]
pub use rostering::solve::Engine;
pub use rostering::solve::{Options, Progress, Status};
pub use sheets::read::area::AreaBuilder;
pub use sheets::table::Entry;
pub use sheets::worded::Plan;
pub use sheets::worded::Violation;
