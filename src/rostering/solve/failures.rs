//! The failures of the MIP solver, which planning survives and reports.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::base::message::{Message, message};
use crate::milp::{Answer, SolverError};

/// Each way in which the solver has failed, once, in the order of first occurrence. Threads may share it.
#[derive(Default)]
pub struct Failures {
    errors: Mutex<Vec<SolverError>>,
}

impl Failures {
    /// The answer of a solve. A failure is recorded, and counts as an answer that finds and proves nothing.
    pub fn answer_of(&self, result: Result<Answer, SolverError>) -> Answer {
        result.unwrap_or_else(|error| {
            self.record(error);
            Answer::default()
        })
    }

    /// Records all that `other` has recorded.
    pub fn include(&self, other: &Self) {
        let errors = other.errors().clone();
        for error in errors {
            self.record(error);
        }
    }

    /// A sentence for each failure.
    pub fn notes(&self) -> Vec<Message> {
        self.errors()
            .iter()
            .map(|error| message!("planning-without-solver", cause = error.message()))
            .collect()
    }

    pub fn record(&self, error: SolverError) {
        let mut errors = self.errors();
        if !errors.contains(&error) {
            errors.push(error);
        }
    }

    fn errors(&self) -> MutexGuard<'_, Vec<SolverError>> {
        self.errors.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
