//! From one period to the next: what a roster leaves behind, and the area's tables with that in them.

use std::collections::BTreeMap;

use chrono::{Datelike, NaiveDate};
use serde::{Deserialize, Serialize};

use crate::base::calendar::{Period, shift};
use crate::rostering::area::{Absence, Area, Duty, InspectorId};
use crate::rostering::hr::statement::Statement;
use crate::rostering::hr::{average, night_work};
use crate::rostering::roster::Roster;
use crate::rostering::rules::declarations;
use crate::rostering::rules::forms::Form;
use crate::sheets::read::area::absences::meaning;
use crate::sheets::schema::area::{
    ABSENCES, BALANCES, FIXED, HOLIDAYS, INSPECTORS, LEAVE_LEFT, NIGHTS_SO_FAR, SECTIONS, SETTINGS,
    SICK_SINCE, SURPLUS, TEAMS, WINDOWS, WISHES,
};
use crate::sheets::schema::events::{ACTIONS, APPOINTMENTS, CLOSURES};
use crate::sheets::schema::hours::{BOOKINGS, TIMES};
use crate::sheets::schema::rules::{LIMITS, STAFFING};
use crate::sheets::table::document::{Content, Document, Row};
use crate::sheets::table::{SheetSpec, parse};

/// More than any rest or week reaches back.
const HISTORY_DAYS: usize = 14;

/// The sheets whose rows pass with their dates, each with the days for which a row still bears on what follows it.
const PASSING: [(&SheetSpec, i32); 10] = [
    (&FIXED, 0),
    (&WISHES, 0),
    (&STAFFING, 0),
    (&LIMITS, 0),
    (&APPOINTMENTS, 0),
    (&HOLIDAYS, 0),
    (&ACTIONS, 0),
    (&BOOKINGS, 0),
    // The last night runs into the next period.
    (&CLOSURES, 1),
    (&TIMES, 1),
];

/// What a period leaves to the next, by the names that its area gives.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Carry {
    /// The cells of each inspector's row that change.
    pub inspectors: BTreeMap<String, Vec<(String, Content)>>,
    /// The last duties, as rows of Fixed.
    history: Vec<Row>,
    /// Sickness excuses the runs that it cuts short, and so bears on the next period for so many days.
    days_of_excuse: i32,
    /// The area's words for sickness.
    sick_labels: Vec<String>,
}

impl Carry {
    /// The `document` is that of the roster's area.
    pub fn of(roster: &Roster<'_>, statements: &[Statement], document: &Document) -> Self {
        let area = roster.area;
        let balances = area.fairness.as_ref().map(|it| Vec::from_iter(it.balances(area, &roster.loads())));
        let cells = |statement: &Statement| {
            let own = balances.iter().flat_map(|all| all[statement.id.index()]);
            let cells = cells(roster, statement).into_iter().chain(BALANCES.into_iter().zip(own.map(number)));
            (
                area.inspectors[statement.id].name.clone(),
                cells.map(|(name, it)| (name.to_owned(), it)).collect(),
            )
        };
        let mut labels = Vec::from_iter(document.rows(&ABSENCES).iter().filter_map(|row| row.text("Kind")));
        labels.sort_unstable();
        labels.dedup();
        labels.retain(|label| {
            meaning(&area.absence_kinds, label).is_some_and(|it| it.kind == Some(Absence::Sick))
        });
        let least = |form: Form<'_>| if let Form::ShortRun(_, run) = form { run.least } else { 0 };
        Self {
            inspectors: statements.iter().map(cells).collect(),
            history: history(roster),
            days_of_excuse: declarations(area).into_iter().map(least).max().unwrap_or(0) as i32,
            sick_labels: labels.into_iter().map(str::to_owned).collect(),
        }
    }

    /// Makes the `document` that of the period which follows. Returns the windows of the history that it lacks.
    pub fn open(&self, document: &mut Document, next: Period) -> Vec<String> {
        set_period(document, next);
        for (spec, _) in PASSING {
            document.rows_mut(spec).retain(|row| !has_passed(spec, row, next));
        }
        document.rows_mut(&ABSENCES).retain(|row| {
            let is_sick = self.sick_labels.iter().any(|label| row.text("Kind") == Some(label));
            row.date("To")
                .is_none_or(|last| shift(last, i32::from(is_sick) * self.days_of_excuse) >= next.first)
        });
        for row in document.rows_mut(&INSPECTORS) {
            let cells = row.text("Inspector").and_then(|id| self.inspectors.get(id));
            cells.into_iter().flatten().for_each(|(column, content)| row.set(column, content.clone()));
        }
        self.add_history(document)
    }

    /// The next period's tables may name other things than this one's.
    fn add_history(&self, document: &mut Document) -> Vec<String> {
        let mut rows = self.history.clone();
        rows.retain(|row| row.text("Inspector").is_some_and(|id| document.has(&INSPECTORS, id)));
        let lacking = rows
            .extract_if(.., |row| !row.text("Window").is_some_and(|window| document.has(&WINDOWS, window)));
        let mut windows = Vec::from_iter(lacking.filter_map(|row| Some(row.text("Window")?.to_owned())));
        windows.sort();
        windows.dedup();
        for row in &mut rows {
            let Some((team, route)) = row.text("Team").zip(row.text("Route")) else { continue };
            if !document.has(&TEAMS, team)
                || !route.split(", ").all(|section| document.has(&SECTIONS, section))
            {
                row.cells.retain(|column, _| !["Team", "Route"].contains(&column.as_str()));
            }
        }
        document.rows_mut(&FIXED).extend(rows);
        windows
    }
}

pub fn set_period(document: &mut Document, period: Period) {
    for row in document.rows_mut(&SETTINGS) {
        match row.text("Setting") {
            Some("First day") => row.set("Value", Content::Date(period.first)),
            Some("Last day") => row.set("Value", Content::Date(period.last)),
            _ => {}
        }
    }
}

/// Whether a row no longer bears on a period. Absences are not judged here.
pub fn has_passed(spec: &SheetSpec, row: &Row, period: Period) -> bool {
    let days = PASSING.iter().find(|it| it.0.name == spec.name).map(|it| it.1);
    days.zip(last_date(row)).is_some_and(|(days, last)| shift(last, days) < period.first)
}

/// Nothing for a row that holds for ever.
fn last_date(row: &Row) -> Option<NaiveDate> {
    ["Date", "From", "To"].into_iter().filter_map(|column| row.date(column)).max()
}

fn number(value: f64) -> Content {
    Content::Number((value * 1e8).round() / 1e8 + 0.0)
}

fn cells(roster: &Roster<'_>, statement: &Statement) -> Vec<(&'static str, Content)> {
    let next = roster.area.period().next();
    // A rest day whose date has passed is a warning of this period.
    let due = statement.rest_days_due().into_iter().filter(|&date| date >= next.first);
    let due = Vec::from_iter(due.map(|date| date.to_string())).join(", ");
    let contract = &roster.area.inspectors[statement.id].contract;
    let stays = next.dates().any(|date| contract.is_in_service(date));
    let surplus = average::surpluses(roster, statement).pop().flatten().filter(|_| stays);
    let mut cells = vec![
        ("Account start", number(statement.account.end())),
        (NIGHTS_SO_FAR, number(night_work::nights_in_year(roster.area, statement, next.first.year()) as f64)),
        ("Rest days due", if due.is_empty() { Content::Blank } else { Content::Text(due) }),
        (SURPLUS[0], surplus.map(|it| number(it.hours)).unwrap_or_default()),
        (SURPLUS[1], surplus.map(|it| Content::Date(it.since)).unwrap_or_default()),
        (SICK_SINCE, statement.sick_pay.since.map(Content::Date).unwrap_or_default()),
    ];
    cells.extend(statement.leave.carried.map(|days| (LEAVE_LEFT, number(days))));
    // A count that began in mid-year would pass for the whole year's.
    if next.first.ordinal() == 1 {
        cells.push(("Free Sundays", number(0.0)));
    } else if statement.sundays.before.is_some() {
        cells.push(("Free Sundays", number(statement.sundays.so_far() as f64)));
    }
    cells
}

fn history(roster: &Roster<'_>) -> Vec<Row> {
    let area = roster.area;
    let last = area.period().last;
    let dates = Period { first: shift(last, 1 - HISTORY_DAYS.max(longest_run(area)) as i32), last };
    let mut rows = Vec::new();
    for (id, inspector) in area.inspectors.iter_enumerated() {
        let mut duties = roster.worked_with_outside(id);
        duties.retain(|duty| dates.contains(duty.date));
        duties.dedup_by_key(|duty| duty.date);
        for duty in duties {
            let [who, window] =
                [&inspector.name, &area.windows[duty.window].name].map(|it| it.as_str().into());
            let cells = [("Inspector", who), ("Date", Content::Date(duty.date)), ("Window", window)];
            rows.push(Row::of(
                cells.into_iter().chain(route_into_next(roster, id, duty).into_iter().flatten()),
            ));
        }
    }
    rows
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

/// The cells of a tour that still controls after the period's last midnight.
fn route_into_next(roster: &Roster<'_>, id: InspectorId, duty: Duty) -> Option<[(&'static str, Content); 2]> {
    let area = roster.area;
    let tour =
        roster.tour_of(id, duty).filter(|_| duty.date == area.period().last && area.is_overnight(duty))?;
    let names = Vec::from_iter(tour.legs.iter().map(|&id| area.sections[id].name.as_str()));
    let route = names.join(", ");
    // A name with a comma would not be read back.
    parse::flag(&route, parse::list).ok().filter(|read| *read == names)?;
    Some([("Team", area.teams[tour.team].name.as_str().into()), ("Route", Content::Text(route))])
}
