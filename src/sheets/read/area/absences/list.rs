//! A list with a row for each absence.

use super::ends::{self, Midnights};
use super::parts::{self, Columns};
use super::{Entries, Office, Spell, Stray, kinds};
use crate::base::calendar::{Period, shift};
use crate::base::language::say;
use crate::base::message::message;
use crate::rostering::area::{Absence, DAYS_AFTER};
use crate::sheets::read::people::Roll;
use crate::sheets::table::everyday::means;
use crate::sheets::table::{Fault, Field, Row, Table, parse};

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

pub fn read<'a>(list: &'a Table<'a>, office: &Office<'_>, with_pending: bool) -> Entries<'a> {
    let columns = Columns::of(list);
    let reader = Reader {
        roll: Roll::new(office.people, list),
        midnights: Midnights::of(list, columns.times),
        columns,
        list,
        office,
    };
    let mut entries = Entries { spells: Vec::new(), strays: Vec::new() };
    let mut left_out: Vec<Row<'a>> = Vec::new();
    for row in
        list.rows().filter(|&row| reader.roll.counts(row) || (with_pending && reader.roll.is_pending(row)))
    {
        let Some(dates) = reader.dates_of_stray(row) else {
            entries.spells.extend(reader.spells(row).into_iter().flatten());
            continue;
        };
        left_out.push(row);
        if dates.last >= office.since {
            entries.strays.push(Stray { who: reader.roll.text(row).unwrap_or_default(), dates, row });
        }
    }
    if let Some(&first) = left_out.first() {
        let cause = message!("absences-of-strangers", rows = left_out.len());
        reader.ends(first)[0].note(Fault::new(cause, message!("absences-of-strangers-remedy")));
    }
    entries
}

struct Reader<'a, 'o> {
    list: &'a Table<'a>,
    office: &'o Office<'o>,
    roll: Roll<'a, 'o>,
    columns: Columns<'a>,
    midnights: Midnights<'a>,
}

impl<'a> Reader<'a, '_> {
    /// The cells of a row's first and last date, which may be one.
    fn ends(&self, row: Row<'a>) -> [Field<'a>; 2] {
        if self.list.has_column("From") { ["From", "To"] } else { ["Date"; 2] }.map(|it| row.field(it))
    }

    /// The dates of a row that cannot bear on the period, and whose person or kind the area does not know. An export of
    /// the year has such rows as soon as anybody has left.
    fn dates_of_stray(&self, row: Row<'a>) -> Option<Period> {
        let [first, last] = self.ends(row).map(|field| field.attempt(parse::distant_date));
        let dates = Period { first: first?, last: last? };
        let period = self.office.period;
        let is_far = dates.last < period.first || dates.first > shift(period.last, DAYS_AFTER);
        let is_known = || {
            self.roll.find(row).is_some()
                && row.field("Kind").attempt(kinds::labelled(self.office.kinds)).is_some()
        };
        (dates.first <= dates.last && is_far && !is_known()).then_some(dates)
    }

    /// Nothing for a faulty row, or for one that is no absence.
    fn spells(&self, row: Row<'a>) -> Option<Vec<Spell<'a>>> {
        let period = self.office.period;
        let id = self.roll.read(row);
        let [from, to] = self.ends(row);
        let first = from.required(parse::date);
        let field = row.field("Kind");
        let labelled = field.required(kinds::labelled(self.office.kinds));
        let share = parts::share(&row.field("Share"));
        // A sick note often has no end yet. Any other blank is more likely a slip.
        let is_sick = labelled.as_ref().is_some_and(|it| it.1.kind == Some(Absence::Sick));
        let is_open = to.column() != from.column() && (ends::says_open(&to) || (is_sick && to.is_blank()));
        let last = match first {
            Some(first) if is_open => Some(ends::open_end(first, period)),
            _ if to.column() == from.column() || is_open => first,
            _ => to.required(parse::date),
        };
        let dates = Period { first: first?, last: last? };
        if dates.last < dates.first {
            let cause = say!("the absence ends on {}, before it starts on {}", dates.last, dates.first);
            to.report(Fault::new(cause, "correct one of the two dates"));
            return None;
        }
        let (label, meaning) = labelled?;
        let given = share.or(meaning.share);
        let share = given.unwrap_or(1.0);
        let mut spell = Spell {
            inspector: id?,
            dates,
            kind: meaning.kind?,
            label,
            share,
            is_open,
            row: Some(row),
            field,
        };
        if is_open {
            to.warn(Fault::new(
                message!("absence-open", first = dates.first),
                message!("absence-open-remedy"),
            ));
            return Some(vec![spell]);
        }
        // What is over bears on the history at most, so nothing is asked of its other cells.
        if dates.last < self.office.since {
            return Some(vec![spell]);
        }
        let is_counted = self.columns.counts_last_date(&spell, self.office);
        spell.dates.last = self.midnights.last_date(row, dates, is_counted);
        let stretches = self.columns.stretches(&spell, [from, to], given, self.office);
        Some(stretches.into_iter().map(|(dates, share)| Spell { dates, share, ..spell.clone() }).collect())
    }
}
