//! What a folder remembers of an area, so that finished work is not done again.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::base::language::is_german;
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;
use crate::rostering::solve::Options;
use crate::sheets::outcome::{Outcome, Standing};

#[derive(Serialize, Deserialize)]
pub struct Record {
    /// The area's full path.
    source: String,
    /// What the summary says of it. Nothing while a run has only taken the name.
    pub latest: Option<Outcome>,
    /// It outlasts a later failure, so that a typo which is undone costs no roster.
    pub result: Option<Planned>,
}

/// A roster that was written, or a proof that there is none.
#[derive(Serialize, Deserialize)]
pub struct Planned {
    pub order: PlanInputs,
    /// Whether planning ran to its end.
    pub is_finished: bool,
    pub outcome: Outcome,
}

#[derive(Serialize, Deserialize)]
pub struct PlanInputs {
    /// Of what was read and not of the file, which changes with every save.
    fingerprint: String,
    seed: u64,
    gap: f64,
    seconds: f64,
    work: Option<f64>,
}

impl PlanInputs {
    pub fn new(area: &Area, options: &Options) -> Self {
        let content = Area { sources: Vec::new(), file: None, warnings: Vec::new(), ..area.clone() };
        Self {
            fingerprint: fingerprint(
                format!("{} {} {content:?}", env!("CARGO_PKG_VERSION"), is_german()).as_bytes(),
            ),
            seed: options.seed,
            gap: options.gap,
            seconds: options.time_limit.as_secs_f64(),
            work: options.work_limit,
        }
    }

    /// Whether a run under this order is after a better roster than one under `earlier`, not a different one.
    pub fn seeks_better(&self, earlier: &Self) -> bool {
        self.work.is_none() && self.seed == earlier.seed
    }

    /// Whether a run under this order that left `gap` has done all that `other` asks.
    fn covers(&self, other: &Self, gap: Option<f64>) -> bool {
        let is_enough = match other.work {
            // Whoever limits work wants the very roster that the limit gives.
            Some(_) => (self.work, self.gap) == (other.work, other.gap),
            None => {
                gap.is_some_and(|gap| gap <= other.gap)
                    || (self.work.unwrap_or(self.seconds) >= other.seconds && self.gap <= other.gap)
            }
        };
        self.seed == other.seed && is_enough
    }
}

impl Record {
    pub fn new(source: &Path, latest: Option<Outcome>, result: Option<Planned>) -> Self {
        let source = std::path::absolute(source).unwrap_or_else(|_| source.to_owned());
        Self { source: source.display().to_string(), latest, result }
    }

    pub fn source(&self) -> PathBuf {
        PathBuf::from(&self.source)
    }
}

impl Planned {
    /// The outcome as of now, if the area is unchanged and the roster at `path` is still there and legal.
    pub fn still_true(&self, area: &Area, order: &PlanInputs, path: &Path) -> Option<Outcome> {
        if self.order.fingerprint != order.fingerprint {
            return None;
        }
        let outcome = Outcome { skipped: true, ..self.outcome.clone() };
        if outcome.status == Standing::Infeasible {
            return Some(outcome);
        }
        let roster = Roster::read(area, path).ok().filter(|roster| roster.violations().is_empty())?;
        Some(outcome.with_roster(&roster, path))
    }

    /// Whether planning under `order` has nothing to add.
    pub fn answers(&self, order: &PlanInputs) -> bool {
        self.outcome.status == Standing::Infeasible
            || (self.is_finished && self.order.covers(order, self.outcome.gap))
    }
}

pub fn fingerprint(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}
