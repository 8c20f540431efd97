//! A leave plan: people by days, with a kind of absence in the cells.

use super::kinds::{self, meaning};
use super::{Office, Spell};
use crate::base::calendar::{Period, shift};
use crate::base::language::say;
use crate::sheets::read::layout::{Expected, Matrix};
use crate::sheets::table::{Fault, Table, is_called};

/// Nothing if the sheets hold no matrix.
pub fn spells<'a>(sheets: &'a [Table<'a>], office: &Office<'_>) -> Option<Vec<Spell<'a>>> {
    let counts = |text: &str| meaning(office.kinds, text).is_some_and(|it| it.kind.is_some());
    let expected = Expected {
        people: office.people,
        period: office.period,
        counts: &counts,
        is_roster: false,
        is_ours: false,
    };
    let mut matrix = Matrix::find(sheets, &expected)?;
    matrix.explain(false);
    if let Some(first) =
        matrix.entries.first().filter(|_| !matrix.entries.iter().any(|it| office.period.contains(it.date)))
    {
        let Period { first: from, last: to } = office.period;
        let cause = say!("the plan starts on {}, and has no date from {from} to {to}", first.date, from, to);
        first.heading.report(Fault::new(cause, "use the plan of the right month, or correct its headings"));
    }
    matrix.entries.sort_by_key(|entry| (entry.inspector, entry.date));
    let mut spells: Vec<Spell<'a>> = Vec::new();
    for entry in &matrix.entries {
        if entry.field.text().is_some_and(|text| meaning(office.kinds, &text).is_none() && is_filler(&text)) {
            continue;
        }
        let Some((label, meaning)) = entry.field.optional(kinds::labelled(office.kinds)) else { continue };
        let Some(kind) = meaning.kind else { continue };
        match spells.last_mut() {
            Some(spell)
                if spell.inspector == entry.inspector
                    && spell.label == label
                    && shift(spell.dates.last, 1) == entry.date =>
            {
                spell.dates.last = entry.date;
            }
            _ => spells.push(Spell {
                inspector: entry.inspector,
                dates: Period { first: entry.date, last: entry.date },
                kind,
                label,
                share: meaning.share.unwrap_or(1.0),
                is_open: false,
                row: None,
                field: entry.field,
            }),
        }
    }
    Some(spells)
}

/// What formulas and planners put into a day without an absence.
fn is_filler(text: &str) -> bool {
    ["-", "–", "—", ".", "0"].contains(&text) || ["Sat", "Sun"].iter().any(|day| is_called(day, text))
}
