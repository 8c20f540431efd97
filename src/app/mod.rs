//! The use cases, one a file. A front end builds a `Request`, calls `run`, and shows the `Response`.
//!
//! A use case never prints. It tells the observer of its [`Context`] what happens on the way, and its search stops
//! early once the context is cancelled. A response, serialised, is the JSON of its command. Fields that the JSON
//! leaves out are for people, such as a `summary` in the sentences that the workbook has too.

pub mod accounts;
pub mod assign;
pub mod calendars;
pub mod check;
pub mod dynamic_tolls;
pub mod game;
pub mod gantries;
pub mod handouts;
pub mod map;
pub mod new;
pub mod next;
pub mod plan_many;
pub mod plan_one;
pub mod replan;
pub mod score;
pub mod stand_ins;
pub mod tolls;
pub mod traffic;

pub mod batch;
mod context;
pub mod country;
pub mod desk;
pub mod drivers;
mod event;
pub mod files;
pub mod game_terms;
pub mod limits;
pub mod network;
pub mod office;
pub mod planning;
pub mod response;
pub mod roads;
pub mod session;
pub mod summary;
#[cfg(test)]
mod tests;

pub use context::{Context, Observer};
pub use event::{Event, Search, Warning};
pub use planning::plan;

#[cfg(windows)]
pub use crate::milp::{end_children_with_this_process, is_alone_in_its_console};
