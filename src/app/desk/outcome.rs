//! The result of a search, as the desk keeps and shows it.

use std::sync::Arc;

use super::Version;
use crate::app::office::{self, Proof};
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
    /// What is kept with that roster, and the month from which it was worked out.
    pub(super) proof: Option<Proof>,
    pub(super) stored: Option<Arc<office::Month>>,
}

impl Outcome {
    pub(super) fn of(proof: Proof) -> Self {
        Self {
            status: Some(proof.status),
            verdict: proof.verdict.clone(),
            lines: proof.lines.clone(),
            proof: Some(proof),
            ..Self::default()
        }
    }

    /// Without a roster there is no `proof`, and the `notes` say why.
    pub(super) fn of_search(
        proof: Option<Proof>,
        status: Status,
        verdict: String,
        notes: Vec<String>,
    ) -> Self {
        proof
            .map_or_else(|| Self { status: Some(status), verdict, lines: notes, ..Self::default() }, Self::of)
    }
}
