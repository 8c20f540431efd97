//! The program as its users meet it.

mod bad_input;
mod check;
mod game;
mod gantries;
mod many;
mod network;
mod no_roster;
mod plan;
mod readme;
mod saved_forms;
mod score;
mod support;
mod targets;
mod template;
mod workbook;
