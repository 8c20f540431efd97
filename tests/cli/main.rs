//! The program as its users meet it.

mod bad_input;
mod check;
mod dynamic_tolls;
mod edit;
mod game;
mod gantries;
mod german;
mod hr;
mod limits;
mod many;
mod network;
mod no_roster;
mod plan;
mod preferences;
mod readme;
mod replan;
mod saved_forms;
mod score;
mod support;
mod targets;
mod template;
mod tntp;
mod tolls;
mod traffic;
mod workbook;
