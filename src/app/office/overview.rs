//! A year at a glance: its months, who is away on each date, and where everybody stands.

use std::collections::BTreeMap;

use chrono::{Datelike, NaiveDate};

use super::ledger;
use super::source::dates_of;
use super::store::{Office, Record};
use super::tables::{Succession, absences};
use super::timeline::{Standing, Timeline};
use crate::base::calendar::Period;
use crate::base::error::Error;
use crate::rostering::area::{Absence, AbsenceKinds};
use crate::sheets::hr::payroll::Line;
use crate::sheets::read::area::absences::{meaning, read_kinds};
use crate::sheets::report::year::Year;
use crate::sheets::schema::area::{ABSENCE_KINDS, BALANCES, INSPECTORS};
use crate::sheets::table::document::{Content, Document, Row};

pub struct Overview {
    /// Those that begin in the year.
    pub months: Vec<(Period, Standing)>,
    /// Each date of those.
    pub days: BTreeMap<NaiveDate, Day>,
    /// Those who are in a month with a roster.
    pub people: Vec<Person>,
}

pub struct Day {
    pub in_service: usize,
    /// By their IDs.
    pub away: BTreeMap<String, Away>,
}

pub struct Away {
    pub name: Option<String>,
    pub kind: Absence,
    pub share: f64,
}

pub struct Person {
    /// Of the months with a roster, together.
    pub total: Line,
    /// Their night, late and weekend tours beyond their share, after the last of those months.
    pub loads: [Option<f64>; 3],
}

impl Office {
    pub fn overview(&self, year: i32) -> Result<Overview, Error> {
        self.read(|record| {
            let timeline = Timeline::of(record)?;
            let periods =
                Vec::from_iter(timeline.periods.iter().copied().filter(|it| it.first.year() == year));
            let mut succession = Succession::new(record)?;
            let mut days = BTreeMap::new();
            for &period in &periods {
                let sheets = succession.sheets(record, &timeline, period)?;
                let kinds = Document(
                    sheets.0.iter().filter(|it| it.spec.name == ABSENCE_KINDS.name).cloned().collect(),
                );
                let kinds = read_kinds(&kinds.book(record.path)?);
                days.extend(days_of(period, sheets, &absences(record, &timeline, period, sheets)?, &kinds));
            }
            Ok(Overview {
                months: periods.iter().map(|&period| (period, timeline.standing(period))).collect(),
                days,
                people: people(record, &timeline, &periods)?,
            })
        })
    }
}

fn days_of(
    period: Period,
    sheets: &Document,
    absences: &[Row],
    kinds: &AbsenceKinds,
) -> BTreeMap<NaiveDate, Day> {
    let staff = BTreeMap::from_iter(sheets.rows(&INSPECTORS).iter().map(|row| (row.text("Inspector"), row)));
    let service = |row: &Row| Period {
        first: row.date("Joins").unwrap_or(period.first),
        last: row.date("Leaves").unwrap_or(period.last),
    };
    let services = Vec::from_iter(staff.values().map(|row| service(row)));
    let day = |date| Day {
        in_service: services.iter().filter(|it| it.contains(date)).count(),
        away: BTreeMap::new(),
    };
    let mut days = BTreeMap::from_iter(period.dates().map(|date| (date, day(date))));
    for row in absences {
        let Some((id, person)) = row.text("Inspector").zip(staff.get(&row.text("Inspector"))) else {
            continue;
        };
        let meant = row.text("Kind").and_then(|label| meaning(kinds, label));
        let Some((kind, usual_share)) = meant.and_then(|it| Some((it.kind?, it.share))) else { continue };
        let share = match row.cells.get("Share") {
            Some(&Content::Number(share)) => share,
            _ => usual_share.unwrap_or(1.0),
        };
        let [dates, service] = [dates_of(row), service(person)];
        for (_, day) in days.iter_mut().filter(|(date, _)| dates.contains(**date) && service.contains(**date))
        {
            let name = person.text("Name").map(str::to_owned);
            let away = day.away.entry(id.to_owned()).or_insert(Away { name, kind, share: 0.0 });
            away.share = (away.share + share).min(1.0);
            if kind == Absence::Sick {
                away.kind = kind;
            }
        }
    }
    days
}

fn people(record: &Record<'_>, timeline: &Timeline, periods: &[Period]) -> Result<Vec<Person>, Error> {
    let planned = Vec::from_iter(periods.iter().copied().filter(|&period| timeline.has_roster(period)));
    let Some(&last) = planned.last() else { return Ok(Vec::new()) };
    let mut year = Year::new(String::new(), last.first.year());
    for period in planned {
        year.add("", ledger::figures(record, timeline, period)?);
    }
    let carry = ledger::after(record, timeline, last)?.carry;
    let person = |total: Line| {
        let cells = carry.inspectors.get(&total.inspector);
        let load = |column: &str| match cells?.iter().find(|(name, _)| name == column)? {
            &(_, Content::Number(tours)) => Some(tours),
            _ => None,
        };
        Person { loads: BALANCES.map(load), total }
    };
    Ok(year.people.into_iter().map(|it| person(it.total)).collect())
}
