//! The program as its users meet it.

mod bad_input;
mod check;
mod many;
mod no_roster;
mod plan;
mod readme;
mod saved_forms;
mod support;
mod template;
mod workbook;
