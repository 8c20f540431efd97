//! What is wrong with cells, gathered while a file is read.

use std::cell::RefCell;

use super::limits;
use crate::base::error::{Error, Problem};
use crate::base::language::tr;

/// Why a cell cannot be used, and what would mend it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fault {
    pub cause: String,
    pub remedy: String,
}

impl Fault {
    pub fn new(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { cause: tr(&cause.into()).to_owned(), remedy: tr(&remedy.into()).to_owned() }
    }
}

#[derive(Default)]
pub struct Faults {
    problems: RefCell<Vec<Problem>>,
    warnings: RefCell<Vec<Problem>>,
}

impl Faults {
    pub fn are_too_many(&self) -> bool {
        self.problems.borrow().len() >= limits::FAULTS
    }

    pub fn report(&self, problem: Problem) {
        if !self.are_too_many() {
            self.problems.borrow_mut().push(problem);
        }
    }

    pub fn warn(&self, problem: Problem) {
        let warnings = &mut *self.warnings.borrow_mut();
        warnings.extend((warnings.len() < limits::FAULTS).then_some(problem));
    }

    /// The warnings, or the errors if there are any.
    pub fn take(&self) -> Result<Vec<Problem>, Error> {
        let problems = self.problems.take();
        if problems.is_empty() { Ok(self.warnings.take()) } else { Err(Error(problems)) }
    }
}
