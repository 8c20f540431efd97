//! What the page says of a search. An office keeps it with the roster.

use serde::{Deserialize, Serialize};

use crate::base::language::Bilingual;
use crate::base::message::{Message, Value};
use crate::enforcement::game::appraisal::Appraisal;
use crate::rostering::area::Area;
use crate::rostering::preferences::Hours;
use crate::rostering::roster::{Roster, Spread};
use crate::rostering::solve::replan::Replan;
use crate::sheets::report::{earnings, words};
use crate::sheets::worded::Plan;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Summary {
    pub verdict: String,
    /// The roster's figures or, without one, the clash and its remedies.
    pub lines: Vec<String>,
}

impl Summary {
    /// The page shows the roster's worth and its breaches by itself.
    pub(super) fn of_plan(
        plan: &Plan<'_>,
        area: &Area,
        appraisal: Option<&Appraisal<'_>>,
    ) -> Bilingual<Self> {
        let roster = plan.roster.as_ref();
        let targets = roster.and_then(Spread::of);
        let hours = roster.and_then(Hours::of);
        let preferences = plan.preferences();
        Bilingual::of(|| {
            let notes = plan.messages.iter().chain(appraisal.iter().flat_map(|it| &it.notes));
            let mut lines = Vec::from_iter(notes.map(|note| with_names(area, note).to_string()));
            if let Some(roster) = roster {
                lines.push(words::ending(plan).into());
                lines.extend(appraisal.map(earnings::words::earnings));
                lines.extend(targets.as_ref().map(words::spread));
                lines.extend(hours.map(|hours| words::hours(area, hours)));
                lines.extend(preferences.as_ref().map(|it| words::preferences(roster, it)));
            }
            Self { verdict: words::verdict(plan), lines }
        })
    }

    pub(super) fn of_replan(replan: &Replan<'_>, appraisal: Option<&Appraisal<'_>>) -> Bilingual<Self> {
        Bilingual::of(|| {
            let breaches = replan.roster.iter().flat_map(Roster::breaches).map(|it| it.message);
            let lines =
                breaches.chain(replan.notes.clone()).map(|it| with_names(replan.old.area, &it).to_string());
            Self {
                verdict: words::replan(replan),
                lines: lines.chain(appraisal.map(earnings::words::earnings)).collect(),
            }
        })
    }
}

/// The same sentence, with each inspector's name beside their ID.
pub fn with_names(area: &Area, message: &Message) -> Message {
    fn named(area: &Area, value: &Value, is_of_people: bool) -> Value {
        let all = |values: &[Value]| values.iter().map(|value| named(area, value, is_of_people)).collect();
        match value {
            Value::Text(id) if is_of_people => area
                .inspectors
                .iter()
                .find(|it| it.name == *id)
                .map_or_else(|| id.clone(), words::person)
                .into(),
            Value::List(values) => Value::List(all(values)),
            Value::All(values) => Value::All(all(values)),
            Value::Clauses(values) => Value::Clauses(all(values)),
            Value::Quoted(message) => with_names(area, message).into(),
            other => other.clone(),
        }
    }
    let argument = |(name, value): &(&'static str, Value)| {
        (*name, named(area, value, ["inspector", "partner", "crew"].contains(name)))
    };
    Message { key: message.key, arguments: message.arguments.iter().map(argument).collect() }
}
