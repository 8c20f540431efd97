//! What HR needs of a finished roster.

pub mod average;
pub mod rest_days;
pub mod statement;
pub mod statute;
