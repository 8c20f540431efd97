//! What HR needs of a finished roster.

pub mod average;
pub mod leave;
pub mod night_work;
pub mod rest_days;
pub mod sick_pay;
pub mod statement;
pub mod statute;
pub mod supplements;
