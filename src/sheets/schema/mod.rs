//! The sheets and columns of each kind of workbook, for its reader and its template alike.

pub mod area;
pub mod choices;
pub mod events;
pub mod gantries;
pub mod hours;
pub mod network;
pub mod roads;
pub mod roster;
pub mod rules;
pub mod scenario;
