//! What HR needs of a finished roster.

pub mod statement;
