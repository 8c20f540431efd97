//! The area, and its roster as a grid of inspectors by dates. Inspectors, windows and sections are named by their place in the area's lists.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::Serialize;

use crate::app::desk::Month;
use crate::app::office::SickNote;
use crate::base::calendar::{Bands, is_weekend};
use crate::base::language::tr;
use crate::rostering::area::{self, InspectorId, WindowId};
use crate::rostering::roster::account::Account;
use crate::rostering::roster::{self, Place};
use crate::rostering::rules::staffing;
use crate::sheets::report::roster::events;
use crate::sheets::report::{style, words};
use crate::sheets::schema::roster::cell_text;

/// The page lists no more than so many breaches, and says how many there are.
const MOST_LISTED: usize = 500;

#[derive(Serialize)]
pub struct Area<'a> {
    name: &'a str,
    days: Vec<Day<'a>>,
    windows: Vec<Window<'a>>,
    inspectors: Vec<Inspector<'a>>,
    /// The inspectors in the order of the grid.
    order: Vec<usize>,
    sections: Vec<Section<'a>>,
    /// Latitude and longitude.
    positions: &'a BTreeMap<String, (f64, f64)>,
}

#[derive(Serialize)]
struct Day<'a> {
    date: NaiveDate,
    is_weekend: bool,
    holiday: Option<&'a String>,
}

#[derive(Serialize)]
struct Window<'a> {
    name: &'a str,
    times: String,
    colour: String,
}

#[derive(Serialize)]
struct Inspector<'a> {
    id: &'a str,
    name: Option<&'a String>,
    team: &'a str,
    depot: &'a str,
    account_limits: [f64; 2],
}

#[derive(Serialize)]
struct Section<'a> {
    name: &'a str,
    stretch: String,
    junctions: &'a [String],
}

impl<'a> Area<'a> {
    pub fn of(area: &'a area::Area) -> Self {
        let day = |date| Day { date, is_weekend: is_weekend(date), holiday: area.holidays.get(&date) };
        let window = |(id, window): (WindowId, &'a area::Window)| Window {
            name: &window.name,
            times: words::times(window),
            colour: format!("#{:06X}", style::window_rgb(area, id)),
        };
        let inspector = |inspector: &'a area::Inspector| Inspector {
            id: &inspector.name,
            name: inspector.full_name.as_ref(),
            team: &area.teams[inspector.team].name,
            depot: &area.teams[inspector.team].depot,
            account_limits: [inspector.account_min, inspector.account_max],
        };
        let section = |section: &'a area::Section| Section {
            name: &section.name,
            stretch: words::stretch(section),
            junctions: &section.junctions,
        };
        Self {
            name: &area.settings.name,
            days: area.period().dates().map(day).collect(),
            windows: area.windows.iter_enumerated().map(window).collect(),
            inspectors: area.inspectors.iter().map(inspector).collect(),
            order: area.teams.iter().flat_map(|team| &team.members).map(|id| id.index()).collect(),
            sections: area.sections.iter().map(section).collect(),
            positions: &area.positions,
        }
    }
}

#[derive(Serialize)]
pub struct Roster<'a> {
    objective: f64,
    /// By inspector and day.
    cells: Vec<Vec<Cell>>,
    /// At the end of the period, in hours.
    accounts: Vec<f64>,
    breach_count: usize,
    breaches: Vec<Breach>,
    statute: Vec<String>,
    /// Closures, actions, appointments and changes of team.
    events: Vec<String>,
    staffing: Vec<Staffing>,
    /// By section.
    control_hours: Vec<f64>,
    /// The duties that an absence bars, each as inspector and day.
    gaps: Vec<(usize, usize)>,
    sick_notes: &'a [SickNote],
    may_undo: bool,
    may_redo: bool,
}

/// Its text, its first window, and a letter for each of: absent, out of service, fixed, pinned, in an action, in breach.
#[derive(Serialize)]
struct Cell(String, Option<usize>, String);

#[derive(Serialize)]
struct Breach {
    rule: &'static str,
    label: &'static str,
    message: String,
    /// An inspector, and a day unless it is about the whole period.
    places: Vec<(usize, Option<usize>)>,
}

/// The tours that start in some windows, day by day, each with the least and the most that the area asks for.
#[derive(Serialize)]
struct Staffing {
    /// Nothing for all windows.
    windows: Option<String>,
    days: Vec<(usize, Option<usize>, Option<usize>)>,
}

impl<'a> Roster<'a> {
    pub fn of(month: &'a Month) -> Option<Self> {
        let now = month.now.as_ref()?;
        let roster = now.session.roster();
        let area = roster.area;
        let period = area.period();
        let day = |date: NaiveDate| period.contains(date).then(|| period.offset(date) as usize);
        let violations = roster.violations();

        let row = |id: InspectorId| {
            period.dates().map(|date| cell(&roster, id, date, now.pins.contains(&(id, date)))).collect()
        };
        let mut cells: Vec<Vec<Cell>> = area.inspectors.indices().map(row).collect();
        for &(id, date) in violations.iter().flat_map(|violation| &violation.places) {
            if let Some(Cell(_, _, marks)) =
                date.and_then(day).map(|day| &mut cells[id.index()][day]).filter(|it| !it.2.contains('b'))
            {
                marks.push('b');
            }
        }
        let place = |&(id, date): &Place| (id.index(), date.and_then(day));
        let breaches = violations.iter().take(MOST_LISTED).map(|violation| Breach {
            rule: violation.rule,
            label: tr(violation.rule),
            message: violation.message.clone(),
            places: violation.places.iter().map(place).collect(),
        });
        Some(Self {
            objective: roster.objective(),
            cells,
            accounts: area.inspectors.indices().map(|id| Account::of(&roster, id).end()).collect(),
            breach_count: violations.len(),
            breaches: breaches.collect(),
            statute: words::statute(&roster.statute_warnings()).into_iter().map(|it| it.1).collect(),
            events: events::sentences(&roster, &Vec::from_iter(area.inspectors.indices())),
            staffing: staffing(&roster),
            control_hours: roster
                .hours_by_band(&Bands::whole_week())
                .iter()
                .map(|hours| hours.iter().sum())
                .collect(),
            gaps: roster
                .gaps()
                .iter()
                .filter_map(|gap| Some((gap.inspector.index(), day(gap.duty.date)?)))
                .collect(),
            sick_notes: &month.sick_notes,
            may_undo: month.may_undo,
            may_redo: month.may_redo,
        })
    }
}

fn cell(roster: &roster::Roster<'_>, id: InspectorId, date: NaiveDate, is_pinned: bool) -> Cell {
    let inspector = &roster.area.inspectors[id];
    let windows =
        Vec::from_iter(roster.duties[id].iter().filter(|duty| duty.date == date).map(|duty| duty.window));
    let absence = words::reason(roster, id, date);
    let text = if windows.is_empty() {
        absence.unwrap_or_default().to_owned()
    } else {
        cell_text(roster.area, &windows, roster.stand_in(id, date))
    };
    let marks = [
        (absence.is_some(), 'a'),
        (!inspector.contract.is_in_service(date), 'o'),
        (inspector.fixed.contains_key(&date), 'f'),
        (is_pinned, 'p'),
        (
            windows.iter().any(|&window| roster.actions_of(id, area::Duty { date, window }).next().is_some()),
            'j',
        ),
    ];
    Cell(
        text,
        windows.first().map(|window| window.index()),
        marks.iter().filter(|it| it.0).map(|it| it.1).collect(),
    )
}

/// A row for all tours, and one for each set of windows that the sheet Staffing has.
fn staffing(roster: &roster::Roster<'_>) -> Vec<Staffing> {
    let area = roster.area;
    let period = area.period();
    let mut rows: BTreeMap<Vec<WindowId>, Vec<_>> = BTreeMap::new();
    let blank = || vec![(0, None, None); period.days()];
    rows.insert(Vec::new(), blank());
    for (windows, date, least, most) in staffing::wanted(area).filter(|it| period.contains(it.1)) {
        let is_all = area.tour_windows().all(|window| windows.contains(window));
        let key = windows.iter().filter(|_| !is_all).collect();
        let day: &mut (usize, Option<usize>, Option<usize>) =
            &mut rows.entry(key).or_insert_with(blank)[period.offset(date) as usize];
        day.1 = day.1.max(least);
        day.2 = day.2.into_iter().chain(most).min();
    }
    let row = |(windows, mut days): (Vec<WindowId>, Vec<(usize, _, _)>)| {
        let counted =
            roster.tours.iter().filter(|tour| windows.is_empty() || windows.contains(&tour.duty.window));
        counted.for_each(|tour| days[period.offset(tour.duty.date) as usize].0 += 1);
        let names = Vec::from_iter(windows.iter().map(|&window| area.windows[window].name.as_str()));
        Staffing { windows: (!names.is_empty()).then(|| names.join(", ")), days }
    };
    rows.into_iter().map(row).collect()
}
