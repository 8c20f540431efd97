//! The sheets and columns of each kind of workbook, for its reader and its template alike.

pub mod area;
pub mod roster;
