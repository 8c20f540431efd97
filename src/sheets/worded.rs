//! The planner's and the check's results with their sentences worded, as the public API hands them out.

use chrono::NaiveDate;
use serde::Serialize;

use crate::base::language::tr;
use crate::base::message::Message;
use crate::rostering::area::Area;
use crate::rostering::hr::statute::{self, Shortfall};
use crate::rostering::preferences::Preferences;
use crate::rostering::roster::{Breach, Place, Roster, lie_before};
use crate::rostering::solve::iis::Clash;
use crate::rostering::solve::replan::Change;
use crate::rostering::solve::{Ending, Progress, Solution, Status};
use crate::sheets::schema::roster::cell_text;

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
    /// The same, not yet worded.
    pub(crate) messages: Vec<Message>,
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
        let Solution { status, roster, progress, notes: messages, ending, clashes, reference, .. } = solution;
        let notes = messages.iter().map(ToString::to_string).collect();
        Self { status, roster, progress, notes, messages, ending, clashes, reference }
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

impl Violation {
    pub(crate) fn worded(breach: Breach) -> Self {
        Self { rule: breach.rule, message: breach.message.to_string(), places: breach.places }
    }

    /// Whether it concerns only dates before `from`.
    pub(crate) fn lies_before(&self, from: NaiveDate) -> bool {
        lie_before(&self.places, from)
    }
}

impl Change {
    /// The old cell of the grid. Nothing on a day without a duty.
    pub(crate) fn cell_before(&self, area: &Area) -> Option<String> {
        (!self.before.is_empty()).then(|| cell_text(area, &self.before, self.stand_ins[0]))
    }

    pub(crate) fn cell_after(&self, area: &Area) -> Option<String> {
        (!self.after.is_empty()).then(|| cell_text(area, &self.after, self.stand_ins[1]))
    }
}

/// A place where a roster or a setting falls short of the Arbeitszeitgesetz.
#[derive(Debug, Clone, Serialize)]
pub struct StatuteWarning {
    pub rule: &'static str,
    /// Both are nothing for a setting. A fault of a window has only the date of its first duty.
    pub inspector: Option<String>,
    pub date: Option<NaiveDate>,
    pub message: String,
    #[serde(skip)]
    pub name: Option<String>,
}

impl Roster<'_> {
    pub(crate) fn statute_warnings(&self) -> Vec<StatuteWarning> {
        let worded = |shortfall: Shortfall| {
            let inspector = shortfall.inspector.map(|id| &self.area.inspectors[id]);
            StatuteWarning {
                rule: shortfall.topic.name(),
                inspector: inspector.map(|it| it.name.clone()),
                date: shortfall.date,
                message: shortfall.message.to_string(),
                name: inspector.and_then(|it| it.full_name.clone()),
            }
        };
        statute::shortfalls(self).into_iter().map(worded).collect()
    }

    /// Every breach of a rule, found without a solver. A legal roster has none.
    pub fn violations(&self) -> Vec<Violation> {
        self.breaches().into_iter().map(Violation::worded).collect()
    }
}
