//! The next period's area: this one's cells, with what the roster leaves behind.

use std::path::{Path, PathBuf};

use chrono::{Datelike, Months, NaiveDate};

use crate::base::calendar::{DAY, Period, shift};
use crate::base::error::Error;
use crate::base::language::tr;
use crate::rostering::area::{Absence, Area, Duty, InspectorId};
use crate::rostering::hr::statement::Statement;
use crate::rostering::hr::{average, night_work};
use crate::rostering::roster::Roster;
use crate::rostering::rules::declarations;
use crate::rostering::rules::forms::Form;
use crate::sheets::read::area::absences::{self, Entries, Office, Spell, Stray, is_interpreted};
use crate::sheets::read::people::{People, Roll};
use crate::sheets::schema::area::{
    ABSENCES, BALANCES, FIXED, HOLIDAYS, INSPECTORS, NIGHTS_SO_FAR, SECTIONS, SETTINGS, SHEETS, SURPLUS,
    WISHES, setting_rows,
};
use crate::sheets::schema::events::{ACTIONS, APPOINTMENTS, CLOSURES};
use crate::sheets::schema::rules::{LIMITS, STAFFING};
use crate::sheets::table::parse::Raw;
use crate::sheets::table::{
    Book, ColumnSpec, Field, HELP_SHEET, Replacement, Row, SheetSpec, is_called, parse,
};

/// More than any rest or week reaches back.
const HISTORY_DAYS: usize = 14;

#[derive(Debug, Clone, Default, PartialEq)]
pub enum Entry {
    #[default]
    Blank,
    Text(String),
    Number(f64),
    Date(NaiveDate),
    /// Of a column of the user's own.
    Own(Raw),
}

pub struct Sheet {
    pub spec: &'static SheetSpec,
    /// The headers of the user's own columns, which follow those of the spec.
    pub others: Vec<Entry>,
    pub rows: Vec<Vec<Entry>>,
}

/// Whole months are followed by as many months, and any other period by as many days.
pub fn next_period(period: Period) -> Period {
    let (first, count) = (shift(period.last, 1), |date: NaiveDate| 12 * date.year() as u32 + date.month());
    let after = if period.first.day() == 1 && first.day() == 1 {
        first + Months::new(count(first) - count(period.first))
    } else {
        shift(first, period.days() as i32)
    };
    Period { first, last: shift(after, -1) }
}

/// `path` is the file from which the roster's area was read.
pub fn sheets(
    path: &Path,
    replacements: &[Replacement],
    more_absences: &[PathBuf],
    roster: &Roster<'_>,
) -> Result<Vec<Sheet>, Error> {
    let (book, next) = (Book::open_with(path, &SHEETS, replacements)?, next_period(roster.area.period()));
    let people = People::new(&roster.area.inspectors, true);
    let one = |spec: &'static SheetSpec| {
        if spec.name == ABSENCES.name {
            absences(&book, roster.area, &people, true)
        } else {
            copy(&book, spec, &people)
        }
    };
    let mut sheets: Vec<Sheet> = SHEETS.into_iter().map(one).collect();
    book.finish()?;
    let sheet =
        sheets.iter_mut().find(|sheet| sheet.spec.name == ABSENCES.name).expect("a sheet of the area");
    for path in more_absences {
        for row in absences(&absences::open(path)?, roster.area, &people, false).rows {
            // An export is given again each month, and much of it has been carried on before.
            let ours = &row[..ABSENCES.columns.len()];
            if !sheet.rows.iter().any(|own| own.starts_with(ours)) {
                sheet.rows.push(sheet.blank_row(ours.iter().cloned()));
            }
        }
    }
    for sheet in &mut sheets {
        match sheet.spec.name {
            name if name == SETTINGS.name => sheet.move_on(next),
            name if name == INSPECTORS.name => {
                roster.area.inspectors.indices().for_each(|id| sheet.carry(roster, id, next))
            }
            name if name == FIXED.name => sheet.add_history(roster, next),
            // The last night's closure runs into the next period.
            name if name == CLOSURES.name => sheet.drop_before(shift(next.first, -1), &["From", "To"]),
            name if [WISHES.name, STAFFING.name, LIMITS.name, APPOINTMENTS.name].contains(&name) => {
                sheet.drop_before(next.first, &["From", "To"])
            }
            name if [HOLIDAYS.name, ACTIONS.name].contains(&name) => sheet.drop_before(next.first, &["Date"]),
            _ => {}
        }
    }
    Ok(sheets)
}

/// Those that bear on later periods, as a list of ours, whichever form the sheet had. Requests that are still open keep their status.
fn absences(book: &Book, area: &Area, people: &People, with_pending: bool) -> Sheet {
    let sheets = absences::Sheets::of(book);
    let office = Office {
        people,
        inspectors: &area.inspectors,
        holidays: &area.holidays,
        kinds: &area.absence_kinds,
        period: area.period(),
    };
    let own = sheets
        .list
        .iter()
        .flat_map(|list| list.other_headers().into_iter().filter(|it| !is_interpreted(list, it)));
    let headers: Vec<Field<'_>> = own.collect();
    let least = |form: Form<'_>| if let Form::ShortRun(_, run) = form { run.least } else { 0 };
    let longest_least_run = declarations(area).into_iter().map(least).max().unwrap_or(0);
    let with_others = |ours: [Entry; 5], row: Option<Row<'_>>| {
        let others =
            row.into_iter().flat_map(|row| headers.iter().map(move |header| as_it_is(&row.under(header))));
        ours.into_iter().chain(others).collect()
    };
    let row = |spell: &Spell<'_>| {
        let last = match spell.kind {
            _ if !spell.is_open => Entry::Date(spell.dates.last),
            Absence::Sick => Entry::Blank,
            _ => Entry::Text(tr("until further notice").into()),
        };
        let ours = [
            Entry::Text(people.id(spell.inspector).into()),
            Entry::Date(spell.dates.first),
            last,
            Entry::Text(spell.label.clone()),
            if spell.share < 1.0 { Entry::Number(spell.share) } else { Entry::Blank },
        ];
        with_others(ours, spell.row)
    };
    let stray_row = |stray: &Stray<'_>| {
        let [first, last] = [stray.dates.first, stray.dates.last].map(Entry::Date);
        let [kind, share] = ["Kind", "Share"].map(|column| as_it_is(&stray.row.field(column)));
        with_others([Entry::Text(stray.who.clone()), first, last, kind, share], Some(stray.row))
    };
    // Sickness excuses the runs that it cuts short, also those that reach into the next period.
    let bears_on_next = |spell: &&Spell<'_>| {
        let days_back = if spell.kind == Absence::Sick { longest_least_run } else { 0 };
        shift(spell.dates.last, days_back as i32) > area.period().last
    };
    let Entries { spells, strays } = sheets.read(&office, with_pending);
    let rows = spells.iter().filter(bears_on_next).map(row).chain(strays.iter().map(stray_row)).collect();
    Sheet { spec: &ABSENCES, others: headers.iter().map(as_it_is).collect(), rows }
}

fn copy(book: &Book, spec: &'static SheetSpec, people: &People) -> Sheet {
    let Some(table) = book.table(spec) else { return Sheet { spec, others: Vec::new(), rows: Vec::new() } };
    let name = |header: &Field<'_>| header.attempt(parse::text).unwrap_or_default();
    let mut headers = table.other_headers();
    // The template writes its help anew.
    headers.retain(|header| spec.name != SETTINGS.name || !is_called(HELP_SHEET, &name(header)));
    let roll =
        (spec.name != INSPECTORS.name && table.has_column("Inspector")).then(|| Roll::new(people, &table));
    let row = |row: Row<'_>| {
        let id = roll.as_ref().and_then(|roll| roll.find(row)).map(|id| Entry::Text(people.id(id).into()));
        let entry = |column: &ColumnSpec| {
            id.clone().filter(|_| column.name == "Inspector").unwrap_or_else(|| entry(spec, column, row))
        };
        let known = spec.columns.iter().map(entry);
        known.chain(headers.iter().map(|header| as_it_is(&row.under(header)))).collect()
    };
    Sheet { spec, others: headers.iter().map(as_it_is).collect(), rows: table.rows().map(row).collect() }
}

/// By its meaning, so that it no longer depends on the file's epoch or decimal mark.
fn entry(spec: &SheetSpec, column: &ColumnSpec, row: Row<'_>) -> Entry {
    let field = row.field(column.name);
    let setting = || row.field("Setting").attempt(parse::text).unwrap_or_default();
    let is_named =
        column.name == "Value" && ["Area", "Time zone", "State"].iter().any(|it| is_called(it, &setting()));
    match column.name {
        "Date" | "Joins" | "Leaves" => field.attempt(parse::distant_date).map(Entry::Date),
        name if name == SURPLUS[1] => field.attempt(parse::date).map(Entry::Date),
        "From" | "To" if spec.name != SECTIONS.name => field.attempt(parse::date).map(Entry::Date),
        "Start" | "End" => {
            // As a time cell, the end of a day would read as its start.
            field.attempt(parse::time).map(|minute| {
                if minute == DAY {
                    Entry::Text("24:00".into())
                } else {
                    Entry::Number(f64::from(minute) / f64::from(DAY))
                }
            })
        }
        name if name.to_lowercase().ends_with("share") => {
            field.attempt(parse::share).map(Entry::Number).or_else(|| field.text().map(Entry::Text))
        }
        name if (column.is_numeric || name == "Legs") && !is_named => {
            let number = field.attempt(parse::hours(f64::MIN, f64::MAX)).map(Entry::Number);
            // Some settings take a word.
            number.or_else(|| field.attempt(parse::text).map(Entry::Text))
        }
        _ => field.attempt(parse::text).map(Entry::Text),
    }
    .unwrap_or_default()
}

/// The most days that any rule on runs looks back.
fn longest_run(area: &Area) -> usize {
    let most = |form: Form<'_>| match form {
        Form::Run(_, run) => run.most,
        // The first run of the history is exempt, so it must begin before the last.
        Form::ShortRun(_, run) => 2 * run.least,
        _ => 0,
    };
    declarations(area).into_iter().map(most).max().unwrap_or(0)
}

/// The cells Team and Route of a tour that still controls after the period's last midnight.
fn route_into_next(roster: &Roster<'_>, id: InspectorId, duty: Duty) -> Option<[Entry; 2]> {
    let area = roster.area;
    let tour =
        roster.tour_of(id, duty).filter(|_| duty.date == area.period().last && area.is_overnight(duty))?;
    let names = Vec::from_iter(tour.legs.iter().map(|&id| area.sections[id].name.as_str()));
    let route = names.join(", ");
    // A name with a comma would not be read back.
    parse::flag(&route, parse::list).ok().filter(|read| *read == names)?;
    Some([Entry::Text(area.teams[tour.team].name.clone()), Entry::Text(route)])
}

fn as_it_is(field: &Field<'_>) -> Entry {
    field.attempt(parse::raw).map(Entry::Own).unwrap_or_default()
}

impl Sheet {
    fn column(&self, name: &str) -> usize {
        self.spec.columns.iter().position(|column| column.name == name).expect("a column of the spec")
    }

    fn blank_row(&self, start: impl IntoIterator<Item = Entry>) -> Vec<Entry> {
        let blanks = std::iter::repeat(Entry::Blank);
        start.into_iter().chain(blanks).take(self.spec.columns.len() + self.others.len()).collect()
    }

    /// Every setting gets a row, in the template's order.
    fn move_on(&mut self, next: Period) {
        let row = |setting: ColumnSpec| {
            let given = self
                .rows
                .iter()
                .find(|row| matches!(&row[0], Entry::Text(name) if is_called(setting.name, name)));
            let mut row = given.cloned().unwrap_or_else(|| self.blank_row([]));
            row[0] = Entry::Text(tr(setting.name).into());
            match setting.name {
                "First day" => row[1] = Entry::Date(next.first),
                "Last day" => row[1] = Entry::Date(next.last),
                _ => {}
            }
            row
        };
        self.rows = setting_rows().into_iter().map(row).collect();
    }

    fn carry(&mut self, roster: &Roster<'_>, id: InspectorId, next: Period) {
        let (area, statement): (&Area, _) = (roster.area, Statement::of(roster, id));
        let mut set = |name: &str, value: f64| {
            let column = self.column(name);
            self.rows[id.index()][column] = Entry::Number((value * 1e8).round() / 1e8 + 0.0);
        };
        set("Account start", statement.account.end());
        // A count that began in mid-year would pass for the whole year's.
        if next.first.ordinal() == 1 {
            set("Free Sundays", 0.0);
        } else if statement.sundays.before.is_some() {
            set("Free Sundays", statement.sundays.so_far() as f64);
        }
        set(NIGHTS_SO_FAR, night_work::nights_in_year(roster, id, next.first.year()) as f64);
        let balances =
            area.fairness.as_ref().and_then(|it| it.balances(area, &roster.loads()).nth(id.index()));
        BALANCES
            .into_iter()
            .zip(balances.into_iter().flatten())
            .for_each(|(name, balance)| set(name, balance));
        self.carry_statute(roster, &statement, next);
    }

    /// What the statute still asks of later periods. A rest day whose date has passed is a warning of this one.
    fn carry_statute(&mut self, roster: &Roster<'_>, statement: &Statement, next: Period) {
        let due = statement.rest_days_due().into_iter().filter(|&date| date >= next.first);
        let due = Vec::from_iter(due.map(|date| date.to_string())).join(", ");
        let contract = &roster.area.inspectors[statement.id].contract;
        let stays = next.dates().any(|date| contract.is_in_service(date));
        let surplus = average::surpluses(roster, statement.id).pop().flatten().filter(|_| stays);
        for (name, entry) in [
            ("Rest days due", (!due.is_empty()).then_some(Entry::Text(due))),
            (SURPLUS[0], surplus.map(|it| Entry::Number((it.hours * 1e8).round() / 1e8))),
            (SURPLUS[1], surplus.map(|it| Entry::Date(it.since))),
        ] {
            let column = self.column(name);
            self.rows[statement.id.index()][column] = entry.unwrap_or_default();
        }
    }

    /// The roster's last days take the place of this period's fixed duties.
    fn add_history(&mut self, roster: &Roster<'_>, next: Period) {
        let area = roster.area;
        let since = shift(next.first, -(HISTORY_DAYS.max(longest_run(area)) as i32));
        self.drop_before(next.first, &["Date"]);
        let mut rows: Vec<Vec<Entry>> = Vec::new();
        for (id, inspector) in area.inspectors.iter_enumerated() {
            let mut duties: Vec<Duty> = roster.worked_with_outside(id);
            duties.retain(|duty| (since..next.first).contains(&duty.date));
            duties.dedup_by_key(|duty| duty.date);
            rows.extend(duties.iter().map(|duty| {
                let [who, window] =
                    [&inspector.name, &area.windows[duty.window].name].map(|it| Entry::Text(it.clone()));
                self.blank_row(
                    [who, Entry::Date(duty.date), window]
                        .into_iter()
                        .chain(route_into_next(roster, id, *duty).into_iter().flatten()),
                )
            }));
        }
        self.rows.extend(rows);
    }

    /// A row without dates holds for ever.
    fn drop_before(&mut self, first: NaiveDate, names: &[&str]) {
        let columns: Vec<usize> = names.iter().map(|name| self.column(name)).collect();
        self.rows.retain(|row| {
            let dates = columns
                .iter()
                .filter_map(|&at| if let Entry::Date(date) = row[at] { Some(date) } else { None });
            dates.max().is_none_or(|last| last >= first)
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn months_follow_months_and_days_follow_days() {
        let after = |first: &str, last: &str| {
            let next = next_period(Period { first: first.parse().unwrap(), last: last.parse().unwrap() });
            format!("{} {}", next.first, next.last)
        };
        assert_eq!(after("2028-01-01", "2028-01-31"), "2028-02-01 2028-02-29");
        assert_eq!(after("2027-10-01", "2027-12-31"), "2028-01-01 2028-03-31");
        assert_eq!(after("2027-02-01", "2027-02-14"), "2027-02-15 2027-02-28");
        assert_eq!(after("2027-02-15", "2027-02-28"), "2027-03-01 2027-03-14");
    }
}
