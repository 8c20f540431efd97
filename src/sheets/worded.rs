//! The planner's and the check's results with their sentences worded, as the public API hands them out.

use serde::Serialize;

use crate::base::language::tr;
use crate::rostering::roster::{Breach, Place, Preferences, Roster};
use crate::rostering::solve::iis::Clash;
use crate::rostering::solve::{Ending, Progress, Solution, Status};

/// The result of planning.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Plan<'a> {
    /// What was established.
    pub status: Status,
    /// The best roster found.
    pub roster: Option<Roster<'a>>,
    /// The objective, bound and gap at the end.
    pub progress: Progress,
    /// Why there is no roster, or what kept planning from doing its best. Each is a sentence for people.
    pub notes: Vec<String>,
    pub(crate) ending: Ending,
    pub(crate) clashes: Vec<Clash>,
    /// How far a short run without wishes and fairness came.
    pub(crate) reference: Option<Progress>,
}

impl Plan<'_> {
    pub(crate) fn preferences(&self) -> Option<Preferences> {
        Preferences::of(
            self.roster.as_ref()?,
            self.reference.map_or([None; 2], |it| [it.objective, it.bound]),
        )
    }
}

impl<'a> Plan<'a> {
    pub(crate) fn worded(solution: Solution<'a>) -> Self {
        let Solution { status, roster, progress, notes, ending, clashes, reference } = solution;
        let notes = notes.iter().map(ToString::to_string).collect();
        Self { status, roster, progress, notes, ending, clashes, reference }
    }
}

/// One breach of one rule.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Violation {
    /// The rule's name, such as `rest`.
    pub rule: &'static str,
    /// Who breaks it, when, and by how much.
    pub message: String,
    #[serde(skip)]
    pub(crate) places: Vec<Place>,
}

impl std::fmt::Display for Violation {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}: {}", tr(self.rule), self.message)
    }
}

impl Roster<'_> {
    /// Every breach of a rule, found without a solver. A legal roster has none.
    pub fn violations(&self) -> Vec<Violation> {
        let worded = |breach: Breach| Violation {
            rule: breach.rule,
            message: breach.message.to_string(),
            places: breach.places,
        };
        self.breaches().into_iter().map(worded).collect()
    }
}
