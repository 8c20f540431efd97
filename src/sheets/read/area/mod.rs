//! From tables to an [`Area`].
//!
//! A faulty cell is reported and replaced by a stand-in, so that the sheets after it can still be
//! checked. No stand-in escapes: any reported fault fails the whole reading.

pub mod absences;
mod builder;
mod calendar;
mod contracts;
mod counting;
mod crews;
pub mod document;
mod events;
mod gantries;
mod hours;
mod links;
mod provisions;
mod reach;
mod sections;
mod selection;
mod settings;
mod sources;
mod staff;
mod targets;
mod windows;
mod wishes;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use chrono::{Datelike, NaiveDate};

pub use builder::AreaBuilder;
pub(super) use calendar::stand_in;
pub use counting::Counting;
pub use settings::identity;

use self::absences::Office;
use self::calendar::Holidays;
use super::activations::Activations;
use crate::base::error::{Error, Problem};
use crate::base::language::{plural, say, tr};
use crate::base::message::message;
use crate::rostering::area::{Absence, Area, Duty, Fairness, InspectorId, Spans};
use crate::rostering::rules::window_limit;
use crate::sheets::read::controls::Controls;
use crate::sheets::read::links::LinkNames;
use crate::sheets::schema::area as schema;
use crate::sheets::table::{Book, Fault, HELP_SHEET, Names, Replacement, Row, SheetSpec, Table};

/// Days × legs of all windows × sections. A usual month has some ten thousand.
const MAX_SPACE_TIME_NODES: usize = 5_000_000;
/// The same, times the depots.
const MAX_PROFITS: usize = 40_000_000;

/// What comes from other files than the area's own.
#[derive(Default)]
pub(crate) struct Extras {
    /// The sections' targets then come from there.
    pub controls: Option<Controls>,
    pub schedule: Option<Activations>,
    pub sheets: Vec<Replacement>,
    /// Files of absences that count besides the area's own.
    pub more_absences: Vec<PathBuf>,
    /// The network against whose drivers it is planned. The area then has no targets.
    pub network: Option<LinkNames>,
    /// The first day of an office that keeps the rows for its earlier periods too.
    pub kept_since: Option<NaiveDate>,
}

impl Area {
    /// Reads a workbook, or a folder with one CSV file for each sheet. The error lists every fault.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::read_with(path.as_ref(), &Extras::default())
    }

    /// Starts an area that is written in code.
    pub fn builder() -> AreaBuilder {
        AreaBuilder::default()
    }

    pub(crate) fn read_with(path: &Path, extras: &Extras) -> Result<Self, Error> {
        let mut area = Self::of_book(&Book::open_with(path, &schema::SHEETS, &extras.sheets)?, path, extras)?;
        area.file = extras.sheets.is_empty().then(|| path.to_owned());
        Ok(area)
    }

    /// The `book` has taken in the sheets of the `extras` already. `path` names it in messages.
    pub(crate) fn of_book(book: &Book, path: &Path, extras: &Extras) -> Result<Self, Error> {
        let mut area = from_book(book, path, extras)?;
        extras.schedule.iter().for_each(|schedule| area.add_gantries(schedule));
        Ok(area)
    }
}

fn from_book(book: &Book, path: &Path, extras: &Extras) -> Result<Area, Error> {
    book.warn_of_unused_sheets(&[HELP_SHEET], &schema::SHEETS);

    let mut found = provisions::Found::default();
    let given = settings::read(book, &mut found);
    let section_table = book.table(&schema::SECTIONS);
    let needing_lengths = given
        .depot_radius_km
        .map(|_| "Depot radius km")
        .or(given.driving_speed.map(|_| "Driving speed km/h"));
    let (mut sections, section_names, section_rows) = sections::read(section_table.as_ref(), needing_lengths);
    let shares = match &extras.network {
        Some(network) => {
            links::check(&section_rows, &sections, network);
            None
        }
        None => targets::read_shares(&section_rows, &sections, extras.controls.as_ref(), given.period),
    };
    let team_table = book.table(&schema::TEAMS);
    let mut teams = staff::read_teams(team_table.as_ref(), &sections, &section_names, &given);
    let (mut inspectors, people) = staff::read_inspectors(book, &mut teams, &given, &mut found);

    let (windows, window_names) = windows::read(book, &given);
    sections::read_traffic(book, &mut sections, &section_names, &section_rows);
    // A night that starts on 31 December ends on next year's first holiday.
    let years = given.period.into_iter().flat_map(|period| period.first.year()..=period.last.year() + 1);
    let Holidays { names: holidays, truck_bans } =
        calendar::read_holidays(book, given.state, years, |field, depot, day| {
            calendar::give_local_day((&teams.teams, &mut inspectors), (field, depot), day);
        });
    let absence_kinds = absences::read_kinds(book);
    let mut sources = Vec::new();
    let mut sickness = Vec::new();
    let more: Vec<Book> =
        extras.more_absences.iter().map(|path| absences::open(path)).collect::<Result<_, _>>()?;
    for (at, book) in [book].into_iter().chain(&more).enumerate() {
        let Some(period) = given.period else { break };
        let sheets = absences::Sheets::of(book);
        let office = Office {
            people: &people,
            inspectors: &inspectors,
            holidays: &holidays,
            kinds: &absence_kinds,
            period,
            since: extras.kept_since.unwrap_or(period.first).min(period.first),
        };
        let spells = sheets.read(&office, false).spells;
        if at > 0 {
            sheets.tell_if_idle(&spells, period);
        }
        sources.extend(absences::enter(&spells, &mut inspectors, period, given.days_ahead));
        sickness
            .extend(spells.iter().filter(|it| it.kind == Absence::Sick).map(|it| (it.inspector, it.dates)));
    }
    if let Some(period) = given.period {
        absences::trace_sickness(sickness, &mut inspectors, period);
    }
    let named = calendar::Named {
        people: &people,
        teams: &teams.names,
        window_names: &window_names,
        windows: &windows,
    };
    let mut stand_ins = calendar::read_fixed(book, &mut inspectors, &named);
    wishes::read(book, &mut inspectors, (&people, &window_names), given.period);
    let positions = sections::read_junctions(book);
    let known = provisions::Known {
        planned: given.period.map(|period| period.longer_by(given.days_ahead)),
        people: &people,
        window_names: &window_names,
        windows: &windows,
    };
    found.read_sheets(book, &known);

    let mut warnings = book.finish()?;
    for book in &more {
        warnings.extend(book.finish()?);
    }
    let settings = given.settings.expect("a setting is missing only after a reported fault");
    let spans = Spans::new(&settings, &windows);
    let legs: usize = windows.iter().map(|window| window.legs).sum();
    let nodes = settings.period.days() * legs * sections.len();
    // Where driving counts, each depot has profits of its own.
    let depots = teams
        .teams
        .iter()
        .filter(|team| !team.drives.is_empty())
        .map(|team| &team.depot)
        .collect::<HashSet<_>>();
    if nodes > MAX_SPACE_TIME_NODES {
        let cause = say!(
            "{} days with {legs} legs in all windows on {} sections are too many",
            settings.period.days(),
            sections.len(),
            legs
        );
        return Err(Problem::in_file(path, cause, "plan a shorter period, or use longer legs").into());
    }
    if nodes * depots.len() > MAX_PROFITS {
        let cause = message!(
            "too-many-depots",
            days = settings.period.days(),
            legs,
            sections = sections.len(),
            depots = depots.len(),
            millions = MAX_PROFITS / 1_000_000,
        );
        let remedy = message!("too-many-depots-remedy", most = MAX_PROFITS / nodes);
        return Err(Problem::in_file(path, cause.to_string(), remedy.to_string()).into());
    }
    let weight = given.target_weight.unwrap_or(1.0);
    let targets = shares.map(|shares| targets::weigh(shares, weight, &sections, settings.leg));
    stand_ins.retain(|&(date, _), _| date >= settings.period.first);
    let mut area = Area {
        fairness: None,
        stand_ins,
        settings,
        sections,
        teams: teams.teams,
        inspectors,
        windows,
        holidays,
        truck_bans,
        spans,
        targets,
        profits: None,
        file: None,
        gantries: None,
        provisions: found.provisions,
        positions,
        absence_kinds,
        sources: Vec::new(),
        warnings: Vec::new(),
    };
    let known = events::Known {
        people: &people,
        teams: &teams.names,
        sections: &section_names,
        windows: &window_names,
    };
    sources.extend(events::read(book, &mut area, &known));
    hours::read(book, &mut area, &people, extras.kept_since);
    area.settings.cost_of_hours.weight = given.account_weight.unwrap_or_else(|| area.usual_account_weight());
    let weight = given.fairness_weight.unwrap_or_else(|| (Fairness::USUAL_SHARE * area.usual_tour()).round());
    // A typed 0 still shows the shares. An area without traffic has no weight to go by.
    if weight > 0.0 || given.fairness_weight.is_some() {
        area.fairness = Some(Fairness::new(weight, &area, |id, duty| is_barred(&area, id, duty)));
    }
    contracts::warn_of_eves(book, &area);
    calendar::warn_of_lost_history(book, &area, &people);
    warnings.extend(book.finish()?);
    area.warnings = warnings;
    area.sources = [sources::find(book, &area, &people, sources), found.sources].concat();
    area.excuse_fixed_duties();
    Ok(area)
}

fn is_barred(area: &Area, id: InspectorId, duty: Duty) -> bool {
    let works_no_night = area.inspectors[id].max_nights == Some(0);
    (works_no_night && area.windows[duty.window].is_night()) || window_limit::is_barred(area, id, duty)
}

/// The rows of a sheet whose first column defines names: those with a valid new name, in order of ID.
fn named_rows<'a, Id: Copy + From<usize>>(
    table: Option<&'a Table<'a>>,
    spec: &SheetSpec,
    what: &'static str,
    most: usize,
) -> (Vec<(String, Row<'a>)>, Names<Id>) {
    let (mut names, many, what) = (Names::new(what, spec.name), plural(what), tr(what));
    let mut rows: Vec<(String, Row<'a>)> = Vec::new();
    names.complete = table.is_some();
    for row in table.iter().flat_map(|table| table.rows()) {
        let field = row.field(spec.columns[0].name);
        if rows.len() == most {
            field.report(Fault::new(
                say!("there are more than {most} {}", many, most),
                "split the area into smaller ones",
            ));
            names.complete = false;
            break;
        }
        rows.extend(names.define(&field).map(|name| (name, row)));
    }
    if let Some(table) = table.filter(|table| table.rows().next().is_none()) {
        table.report_at_end(Fault::new(
            say!("there is no {what}", what),
            say!("add a row for each {what}", what),
        ));
        names.complete = false;
    }
    (rows, names)
}
