//! A list with a row for each absence.

use super::parts::{self, Columns};
use super::{Office, Spell, kinds};
use crate::base::calendar::Period;
use crate::base::language::say;
use crate::sheets::read::people::Roll;
use crate::sheets::table::everyday::means;
use crate::sheets::table::{Fault, Field, Table, parse};

/// Whether a list with a column Date has no others for a first and a last date, of which one is then missing.
pub fn has_one_date(list: &Table<'_>) -> bool {
    let holds_dates =
        |header: Field<'_>| list.rows().any(|row| row.under(&header).attempt(parse::date).is_some());
    let is_of_span = |header: &Field<'_>| {
        ["From", "To"]
            .iter()
            .any(|name| header.is_called(name) || header.text().is_some_and(|it| means(name, &it)))
    };
    !list.headers().filter(is_of_span).any(holds_dates)
}

/// Whether a further column says who is absent or for how long, so that a spell has all that it says.
pub fn is_interpreted(list: &Table<'_>, header: &Field<'_>) -> bool {
    Roll::is_of_people(header) || Columns::of(list).headers().any(|it| it.column() == header.column())
}

pub fn spells<'a>(list: &'a Table<'a>, office: &Office<'_>, with_pending: bool) -> Vec<Spell<'a>> {
    let roll = Roll::new(office.people, list);
    let columns = Columns::of(list);
    let mut spells = Vec::new();
    for row in list.rows().filter(|&row| roll.counts(row) || (with_pending && roll.is_pending(row))) {
        let id = roll.read(row);
        let [from, to] =
            if list.has_column("From") { ["From", "To"] } else { ["Date"; 2] }.map(|it| row.field(it));
        let first = from.required(parse::date);
        let last = if to.column() == from.column() { first } else { to.required(parse::date) };
        let field = row.field("Kind");
        let labelled = field.required(kinds::labelled(office.kinds));
        let share = parts::share(&row.field("Share"));
        let Some((first, last)) = first.zip(last) else { continue };
        if last < first {
            let cause = say!("the absence ends on {}, before it starts on {}", last, first);
            to.report(Fault::new(cause, "correct one of the two dates"));
            continue;
        }
        let Some((inspector, (label, meaning))) = id.zip(labelled) else { continue };
        let Some(kind) = meaning.kind else { continue };
        let whole = Spell {
            inspector,
            dates: Period { first, last },
            kind,
            label,
            share: 1.0,
            row: Some(row),
            field,
        };
        // What is over bears on nothing.
        if last >= office.period.first {
            let stretches = columns.stretches(&whole, [from, to], share.or(meaning.share), office);
            spells.extend(stretches.into_iter().map(|(dates, share)| Spell {
                dates,
                share,
                ..whole.clone()
            }));
        }
    }
    spells
}
