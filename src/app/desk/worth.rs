//! The one figure by which the page tells how good a roster is.

use std::sync::{Arc, OnceLock};

use super::{Desk, Recorder};
use crate::app::Context;
use crate::app::files::RosterFiles;
use crate::base::error::Error;
use crate::rostering::roster::Roster;
use crate::rostering::rules::score::Score;

#[derive(Clone, Copy)]
pub enum Worth {
    /// Those that its controls meet, less its penalties.
    Trucks(f64),
    /// What it adds to the revenue of a day, against the drivers. Nothing until that has been worked out, or if it cannot be.
    Euros(Option<f64>),
}

/// Set once, by the thread that works it out.
pub(super) type Euros = Arc<OnceLock<Option<f64>>>;

impl Worth {
    pub fn trucks(roster: &Roster<'_>) -> f64 {
        let score = Score::of(roster);
        score.objective() - score.bonus
    }

    pub(super) fn of(files: &RosterFiles, roster: &Roster<'_>, context: &Context<'_>) -> Result<Self, Error> {
        let Some(roads) = files.additions.read_roads(context)? else {
            return Ok(Self::Trucks(Self::trucks(roster)));
        };
        Ok(Self::Euros(Some(files.arena(&roads, roster.area, context)?.added_revenue(roster))))
    }

    pub fn figure(self) -> Option<f64> {
        match self {
            Self::Trucks(trucks) => Some(trucks),
            Self::Euros(euros) => euros,
        }
    }
}

impl Desk {
    /// The drivers' answer takes too long for an edit to wait for it, so it is worked out on a thread of its own. Returns whether
    /// it is still to come.
    pub fn appraise(&mut self) -> bool {
        let Some(month) = self.month.as_ref().filter(|it| it.is_against_drivers && it.euros.get().is_none())
        else {
            return false;
        };
        let Some((now, stored)) = month.now.as_ref().zip(month.as_read.as_ref()) else { return false };
        if self.appraising.as_ref().is_none_or(|thread| thread.is_finished()) {
            let euros = Arc::clone(&month.euros);
            let files = stored.files();
            let session = now.session.clone();
            self.appraising = Some(std::thread::spawn(move || {
                let worth = Worth::of(&files, &session.roster(), &Recorder::default().context());
                euros.get_or_init(|| worth.ok()?.figure());
            }));
        }
        true
    }
}
