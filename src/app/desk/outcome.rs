//! The result of a search, as the desk keeps and shows it.

use std::path::PathBuf;

use super::Version;
use crate::app::replan::ChangedDuty;
use crate::base::error::Problem;
use crate::rostering::solve::Status;

/// What a search has come to.
#[derive(Default)]
pub struct Outcome {
    /// Nothing if it failed.
    pub status: Option<Status>,
    pub verdict: String,
    /// Its figures or, without a roster, the clash and its remedies.
    pub lines: Vec<String>,
    pub errors: Vec<Problem>,
    pub is_replan: bool,
    /// Of a replan: the duties that change, and how many more cells change their route.
    pub changes: Vec<ChangedDuty>,
    pub route_changes: usize,
    /// The roster, until it is taken.
    pub version: Option<Version>,
    /// The workbook in which a use case has left it.
    pub(super) written: Option<PathBuf>,
}
