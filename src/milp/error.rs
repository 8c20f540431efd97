//! How a solver can fail.

use std::path::PathBuf;

use crate::base::message::{Message, message};

/// A solve that gave no answer, for another reason than its time limit.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum SolverError {
    /// Its process or thread could not be started. The cause is the operating system's.
    NotStarted { program: PathBuf, cause: String },
    /// It crashed or was killed.
    NoAnswer,
    /// Clp gave up, or gave a verdict that the model rules out.
    Numerical,
}

impl SolverError {
    /// The cause, as a clause that a sentence can quote.
    pub fn message(&self) -> Message {
        match self {
            Self::NotStarted { program, cause } => {
                message!("solver-not-started", program = program.display().to_string(), cause)
            }
            Self::NoAnswer => message!("solver-gave-no-answer"),
            Self::Numerical => message!("solver-lost-accuracy"),
        }
    }
}
