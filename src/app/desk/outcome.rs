//! The result of a search, as the desk keeps and shows it.

use std::sync::Arc;

use super::{Version, Worth};
use crate::app::office::{self, Proof};
use crate::app::summary::Summary;
use crate::base::error::Problem;
use crate::base::language::Bilingual;
use crate::rostering::solve::Status;

/// What a search has come to.
#[derive(Default)]
pub struct Outcome {
    /// Nothing if it failed.
    pub status: Option<Status>,
    pub summary: Bilingual<Summary>,
    pub errors: Vec<Problem>,
    /// The roster, until it is taken.
    pub version: Option<Version>,
    /// The worth of the present roster and of this one, if the present one is legal and better.
    pub falls_short: Option<[Worth; 2]>,
    /// What is kept with that roster, and the month from which it was worked out.
    pub(super) proof: Option<Proof>,
    pub(super) stored: Option<Arc<office::Month>>,
}

impl Outcome {
    pub(super) fn of(proof: Proof) -> Self {
        Self::of_search(proof.status, proof.summary.clone(), Some(proof))
    }

    /// Without a roster there is no `proof`.
    pub(super) fn of_search(status: Status, summary: Bilingual<Summary>, proof: Option<Proof>) -> Self {
        Self { status: Some(status), summary, proof, ..Self::default() }
    }
}
