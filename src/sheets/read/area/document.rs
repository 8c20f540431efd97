//! From the sheets of an area that has been read without a fault to a [`Document`], each cell by its meaning.

use std::sync::Arc;

use chrono::NaiveDate;

use super::absences::{self, Entries, Office, Spell, Stray, is_interpreted};
use super::hours::{break_minutes, is_free_day};
use crate::base::language::tr;
use crate::rostering::area::{Absence, Area};
use crate::sheets::read::people::{People, Roll};
use crate::sheets::schema::area::{
    ABSENCES, INSPECTORS, SETTINGS, SHEETS, holds_clock_times, holds_dates, holds_shares, setting_rows,
};
use crate::sheets::schema::hours::TIMES;
use crate::sheets::table::document::{Content, Document, Row, Sheet};
use crate::sheets::table::{
    self, Book, ColumnSpec, Field, HELP_SHEET, Home, SheetSpec, Table, is_called, parse,
};

/// What becomes of the requests in a list that are not approved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Requests {
    /// They keep their status, for the copy's owner to change.
    Kept,
    /// They are left out, and so are the columns that say who is meant and whether a row counts.
    Settled,
}

pub struct Reader<'a> {
    area: &'a Area,
    people: People,
    requests: Requests,
    since: NaiveDate,
}

impl<'a> Reader<'a> {
    pub fn new(area: &'a Area, requests: Requests) -> Self {
        Self { area, people: People::new(&area.inspectors, true), requests, since: area.period().first }
    }

    /// It reads the absences for earlier periods in full too, from a date on.
    pub fn since(self, date: Option<NaiveDate>) -> Self {
        Self { since: date.map_or(self.since, |date| date.min(self.since)), ..self }
    }

    pub fn document(&self, book: &Book) -> Document {
        Document(SHEETS.into_iter().map(|spec| self.sheet(book, spec)).collect())
    }

    pub fn sheet(&self, book: &Book, spec: &'static SheetSpec) -> Sheet {
        if spec.name == ABSENCES.name {
            return self.absences(book);
        }
        let Some(table) = book.table(spec) else { return Sheet::new(spec) };
        let roll = (spec.name != INSPECTORS.name && table.has_column("Inspector"))
            .then(|| Roll::new(&self.people, &table));
        let settling = roll.as_ref().filter(|_| self.requests == Requests::Settled);
        let mut headers = table.other_headers();
        // The template writes its help anew.
        headers.retain(|header| spec.name != SETTINGS.name || !header.is_called(HELP_SHEET));
        headers.retain(|header| {
            settling.is_none_or(|roll| !Roll::is_of_people(header) && !roll.is_of_status(header))
        });
        let layout = Arc::new(table.layout());
        let copy = |row: table::Row<'_>| {
            let mut copy =
                Row::of(spec.columns.iter().map(|column| (column.name, content(spec, column, row))));
            if let Some(roll) = &roll {
                let who = roll.find(row).map(|id| self.people.id(id).to_owned()).or_else(|| roll.text(row));
                copy.set("Inspector", who.map(Content::Text).unwrap_or_default());
            }
            Row {
                own: own_cells(&headers, row),
                home: Some(Home { layout: Arc::clone(&layout), row: row.index() }),
                ..copy
            }
        };
        let rows = table.rows().filter(|&row| settling.is_none_or(|roll| roll.counts(row)));
        let rows = rows.filter(|&row| spec.name != TIMES.name || !is_free_day(row));
        Sheet { spec, own: headers.iter().map(as_it_is).collect(), rows: rows.map(copy).collect() }
    }

    /// As a list of ours, whichever form the sheet had.
    fn absences(&self, book: &Book) -> Sheet {
        let area = self.area;
        let sheets = absences::Sheets::of(book);
        let office = Office {
            people: &self.people,
            inspectors: &area.inspectors,
            holidays: &area.holidays,
            kinds: &area.absence_kinds,
            period: area.period(),
            since: self.since,
        };
        let headers = sheets.list.as_ref().map(|list| self.own_headers_of_absences(list)).unwrap_or_default();
        let layout = Arc::new(sheets.layout());
        let with_home = |cells: [Content; 5], row: Option<table::Row<'_>>, index: u32| Row {
            own: row.map(|row| own_cells(&headers, row)).unwrap_or_default(),
            home: Some(Home { layout: Arc::clone(&layout), row: index }),
            ..Row::of(ABSENCES.columns.iter().map(|column| column.name).zip(cells))
        };
        let spell = |spell: &Spell<'_>| {
            let last = match spell.kind {
                _ if !spell.is_open => Content::Date(spell.dates.last),
                Absence::Sick => Content::Blank,
                _ => tr("until further notice").into(),
            };
            let share = if spell.share < 1.0 { Content::Number(spell.share) } else { Content::Blank };
            let who = self.people.id(spell.inspector).into();
            let cells = [who, Content::Date(spell.dates.first), last, spell.label.as_str().into(), share];
            with_home(cells, spell.row, spell.field.row_number() - 1)
        };
        let stray = |stray: &Stray<'_>| {
            let [first, last] = [stray.dates.first, stray.dates.last].map(Content::Date);
            let [kind, share] = ["Kind", "Share"].map(|column| as_it_is(&stray.row.field(column)));
            with_home(
                [stray.who.as_str().into(), first, last, kind, share],
                Some(stray.row),
                stray.row.index(),
            )
        };
        let Entries { spells, strays } = sheets.read(&office, self.requests == Requests::Kept);
        let rows = spells.iter().map(spell).chain(strays.iter().map(stray)).collect();
        Sheet { spec: &ABSENCES, own: headers.iter().map(as_it_is).collect(), rows }
    }

    fn own_headers_of_absences<'t>(&self, list: &'t Table<'t>) -> Vec<Field<'t>> {
        let roll = Roll::new(&self.people, list);
        let is_settled = |header: &Field<'_>| self.requests == Requests::Settled && roll.is_of_status(header);
        list.other_headers()
            .into_iter()
            .filter(|header| !is_interpreted(list, header) && !is_settled(header))
            .collect()
    }
}

fn own_cells<'t>(headers: &[Field<'t>], row: table::Row<'t>) -> Vec<(Content, Content)> {
    headers.iter().map(|header| (as_it_is(header), as_it_is(&row.under(header)))).collect()
}

fn as_it_is(field: &Field<'_>) -> Content {
    field.attempt(parse::raw).map(Content::from).unwrap_or_default()
}

fn content(spec: &SheetSpec, column: &ColumnSpec, row: table::Row<'_>) -> Content {
    let setting = (spec.name == SETTINGS.name).then(|| row.field("Setting").text()).flatten();
    let read = |cell: parse::Cell<'_>| Ok(meaning(spec, column, setting.as_deref(), cell));
    row.field(column.name).attempt(read).unwrap_or_default()
}

/// A cell that is not what its column calls for stays text. `setting` is the one that its row is for.
pub fn meaning(
    spec: &SheetSpec,
    column: &ColumnSpec,
    setting: Option<&str>,
    cell: parse::Cell<'_>,
) -> Content {
    let is_setting = |name: &&str| setting.is_some_and(|setting| is_called(name, setting));
    let is_value_of = |names: &[&str]| column.name == "Value" && names.iter().any(is_setting);
    let typed = match column.name {
        _ if holds_dates(spec, column) || is_value_of(&["First day", "Last day"]) => {
            parse::distant_date(cell).ok().map(Content::Date)
        }
        "Setting" => setting_rows().iter().map(|it| it.name).find(is_setting).map(Content::from),
        _ if holds_clock_times(column) => parse::time(cell).ok().map(Content::Clock),
        "Break minutes" => break_minutes(cell).ok().map(|minutes| Content::Number(minutes.into())),
        "Rest days due" => parse::dates(cell)
            .ok()
            .map(|dates| Content::Text(Vec::from_iter(dates.iter().map(ToString::to_string)).join(", "))),
        _ if holds_shares(column) => parse::share(cell).ok().map(Content::Number),
        name if (column.is_numeric || name == "Legs") && !is_value_of(&["Area", "Time zone", "State"]) => {
            parse::hours(f64::MIN, f64::MAX)(cell).ok().map(Content::Number)
        }
        _ => None,
    };
    typed.or_else(|| parse::text(cell).ok().map(Content::Text)).unwrap_or_default()
}
