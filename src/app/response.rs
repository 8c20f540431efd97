//! What the responses have in common.

use std::fmt;
use std::path::PathBuf;
use std::time::Instant;

use serde::{Serialize, Serializer};

use crate::base::budget::DEFAULT_GAP;
use crate::base::error::Problem;

/// The response of any use case whose input is at fault.
#[derive(Serialize)]
pub struct Failure<'a> {
    pub errors: &'a [Problem],
}

/// A path in a response. Unlike a `PathBuf`, it can be serialised even if it is not Unicode.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct FilePath(pub PathBuf);

impl fmt::Display for FilePath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.display().fmt(f)
    }
}

impl Serialize for FilePath {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// What a search on a network has established.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Optimal,
    Feasible,
    /// It is proven that there is no solution.
    Infeasible,
    /// No solution was found, but one may exist.
    Unknown,
}

impl Status {
    /// The status of a solution that was found.
    pub(super) fn of_solution(is_optimal: bool) -> Self {
        if is_optimal { Self::Optimal } else { Self::Feasible }
    }

    /// A solution is optimal within the default gap of its bound, whatever gap its search was to stop at.
    pub(super) fn of_gap(gap: Option<f64>) -> Self {
        Self::of_solution(gap.is_some_and(|gap| gap <= DEFAULT_GAP))
    }
}

/// Wall-clock time, in whole milliseconds.
pub(super) fn seconds_since(started: Instant) -> f64 {
    started.elapsed().as_millis() as f64 / 1000.0
}
