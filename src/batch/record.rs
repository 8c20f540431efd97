//! What a folder remembers of an area, so that finished work is not done again.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::area::Area;
use crate::outcome::{Outcome, Standing};
use crate::plan::Options;
use crate::roster::Roster;

#[derive(Serialize, Deserialize)]
pub struct Record {
    /// The area's full path.
    source: String,
    /// What was asked, if planning ran to its end.
    finished: Option<Order>,
    pub outcome: Outcome,
}

#[derive(Serialize, Deserialize)]
pub struct Order {
    /// Of what was read and not of the file, which changes with every save.
    fingerprint: String,
    seed: u64,
    gap: f64,
    seconds: f64,
    work: Option<f64>,
}

impl Order {
    pub fn new(area: &Area, options: &Options) -> Self {
        let content = Area { warnings: Vec::new(), ..area.clone() };
        Self {
            fingerprint: fingerprint(format!("{} {content:?}", env!("CARGO_PKG_VERSION")).as_bytes()),
            seed: options.seed,
            gap: options.gap,
            seconds: options.time_limit.as_secs_f64(),
            work: options.work_limit,
        }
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
    pub fn new(source: &Path, finished: Option<Order>, outcome: Outcome) -> Self {
        let source = std::path::absolute(source).unwrap_or_else(|_| source.to_owned());
        Self { source: source.display().to_string(), finished, outcome }
    }

    pub fn source(&self) -> PathBuf {
        PathBuf::from(&self.source)
    }

    /// The earlier outcome, if it answers `order` and the roster at `path` is still there and legal.
    pub fn still_good(self, area: &Area, order: &Order, path: &Path) -> Option<Outcome> {
        let finished = self.finished.filter(|finished| finished.fingerprint == order.fingerprint)?;
        let outcome = Outcome { skipped: true, ..self.outcome };
        if outcome.status == Standing::Infeasible {
            return Some(outcome);
        }
        finished.covers(order, outcome.gap).then_some(())?;
        let roster = Roster::read(area, path).ok().filter(|roster| roster.violations().is_empty())?;
        Some(outcome.with_roster(&roster, path))
    }
}

pub fn fingerprint(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}
