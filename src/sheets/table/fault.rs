//! What is wrong with cells, gathered while a file is read.

use std::cell::RefCell;
use std::collections::HashSet;

use super::limits;
use super::unread::UnreadColumns;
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
    /// A sheet may be walked twice, and each warning is still given once.
    told: RefCell<HashSet<String>>,
    pub unread: RefCell<UnreadColumns>,
}

impl Faults {
    pub fn has_errors(&self) -> bool {
        !self.problems.borrow().is_empty()
    }

    pub fn are_too_many(&self) -> bool {
        self.problems.borrow().len() >= limits::FAULTS
    }

    pub fn report(&self, problem: Problem) {
        // A cell may be read twice.
        if !self.are_too_many() && self.problems.borrow().last() != Some(&problem) {
            self.problems.borrow_mut().push(problem);
        }
    }

    pub fn warn(&self, problem: Problem) {
        let warnings = &mut *self.warnings.borrow_mut();
        if warnings.len() < limits::FAULTS && self.told.borrow_mut().insert(problem.to_string()) {
            warnings.push(problem);
        }
    }

    /// The warnings, or the errors if there are any.
    pub fn take(&self) -> Result<Vec<Problem>, Error> {
        let problems = self.problems.take();
        if !problems.is_empty() {
            return Err(Error(problems));
        }
        Ok([self.unread.borrow_mut().warnings(), self.warnings.take()].concat())
    }
}
