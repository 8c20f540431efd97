//! What every layer shares: time, messages, diagnostics and the budget of a search.

pub mod budget;
pub mod calendar;
pub mod error;
pub mod language;
pub mod message;
pub mod origin;
pub mod plane;
