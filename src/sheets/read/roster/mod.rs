//! A roster as it comes back from its planner: edited in the grid or in the lists, or wholly made by hand.
//!
//! Reading starts no search. It gives what the file says, and [`apply`] names the outings that still lack a route.

mod absences;
mod cells;
mod credits;
mod edits;
mod grid;
mod lists;
mod log;
mod news;
mod pins;
mod profits;
mod sheet;
mod words;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use chrono::NaiveDate;
use index_vec::index_vec;

pub use edits::{Edit, Unrouted, apply};
pub use pins::read_pins;
pub(super) use words::is_no_duty;
pub use words::typed;

use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::rostering::area::{Absence, Area, Away, SectionId, TeamId, WindowId};
use crate::rostering::roster::{Cell, Roster};
use crate::sheets::read::people::People;
use crate::sheets::schema::area::{SECTIONS, SETTINGS, TEAMS, WINDOWS};
use crate::sheets::schema::network::BANDS;
use crate::sheets::schema::roster::{AS_PLANNED, AS_WRITTEN, CREDITS, DUTIES, GRID, SECTION_PROFITS, TOURS};
use crate::sheets::table::{Book, Fault, Field, Names, SheetSpec, is_called, parse, sheet_names};
use cells::{AsWritten, Cells, Shown, WrittenAbsence};
use log::Stored;
use news::Before;
use sheet::{Grid, Setting};

/// What a roster's file says.
pub struct Contents<'a> {
    /// Its duties are those of the grid and the Duties sheet together. Its tours have not yet followed the edits.
    pub roster: Roster<'a>,
    /// The cells that tours must follow: those edited in the grid or, without a Tours sheet, all.
    pub edits: Vec<Edit>,
    /// How many cells of the grid are not as tollplan wrote them.
    pub changed_cells: usize,
    pub warnings: Vec<Problem>,
}

/// A file's roster once it has all its tours, with what a report says of the file.
pub struct Reading<'a> {
    pub roster: Roster<'a>,
    /// The cells of the grid that are not as tollplan wrote them.
    pub edits: usize,
    /// The tours that the file did not have, and that were found for its duties.
    pub routed: usize,
}

/// The area's names.
struct Known<'a> {
    area: &'a Area,
    people: People,
    teams: Names<TeamId>,
    sections: Names<SectionId>,
    windows: Names<WindowId>,
}

/// The error lists every fault.
pub fn read<'a>(area: &'a Area, path: &Path) -> Result<Contents<'a>, Error> {
    let book = open(path)?;
    let known = Known {
        area,
        people: People::new(&area.inspectors, true),
        teams: Names::of("team", TEAMS.name, area.teams.iter().map(|it| &it.name)),
        sections: Names::of("section", SECTIONS.name, area.sections.iter().map(|it| &it.name)),
        windows: Names::of("window", WINDOWS.name, area.windows.iter().map(|it| &it.name)),
    };
    let as_written = lists::as_written(&book, area);
    let written_duties = as_written.as_ref().map(|it| &it.duties);
    if let Some(problem) = written_duties.and_then(|duties| of_another_period(area, path, duties)) {
        return Err(problem.into());
    }
    let listed = book.table(&DUTIES).map(|table| lists::duties(&table, &known, written_duties));
    let tours = lists::tours(&book, &known);
    let sheets = book.sheets(&GRID);
    let long_lists: Vec<_> = sheets.iter().filter_map(|sheet| sheet.as_list(&DUTIES)).collect();
    let setting = Setting { is_ours: as_written.is_some(), has_duties_sheet: listed.is_some() };
    let grid = if long_lists.is_empty() {
        Grid::of_matrix(&sheets, &known, setting)
    } else {
        Some(Grid::of_lists(&long_lists, &known))
    };
    match (&grid, &sheets[..]) {
        (None, [sheet]) => sheet.cell(0, 0).report(Fault::new(
            "the sheet has no line of dates with people under it",
            say!("give it a row for each inspector, and a column for each date from {}", area.period().first),
        )),
        (Some(_), _) if !long_lists.is_empty() => {
            let others =
                sheets.iter().filter(|sheet| long_lists.iter().all(|list| list.name() != sheet.name()));
            others.for_each(|sheet| {
                sheet.warn(Fault::new(
                    "this sheet is not read",
                    "if it should count, give it people and dates",
                ))
            });
        }
        _ => {}
    }
    let is_empty = listed.is_none() && grid.is_none();
    let (cells, edited) = match &grid {
        Some(grid) => grid::merge(grid, &known, listed.as_ref(), as_written.as_ref()),
        None => (listed.clone().unwrap_or_default(), BTreeSet::new()),
    };
    let Stored { mut log, credits: written_credits } = log::read(&book, &known);
    let credits = credits::read(&book, &known);
    let stated = credits::stated(&credits, &written_credits);
    let written_before = as_written.as_ref().map(|written| {
        log::add_first_release_sickness(&mut log.own, written, stated.keys().copied());
        let before = Before::written(written, &log.own);
        news::yield_to_area(area, written, &mut log.own);
        before
    });
    let shown =
        grid.as_ref().map(|grid| absences::follow_grid(grid, area, as_written.as_ref(), &mut log.own));
    // A duty on the sheet Duties takes the place of an absence as one in the grid does.
    log.own.retain(|&(id, date), _| cells.on(id, date).is_empty());
    log.is_by_hand |= as_written.is_none();
    let before = written_before.unwrap_or_else(|| {
        Before::by_hand(area, listed.as_ref().unwrap_or(&cells), shown.unwrap_or_default())
    });
    let section_profits = profits::read(&book, area);
    let mut warnings = book.finish()?;
    warnings.extend(unread_grids(path));
    if is_empty {
        return Err(Problem::in_file(
            path,
            "there is no roster in it",
            say!("fill in the grid. {}", tr(GRID.help)),
        )
        .into());
    }

    let changed_cells = if as_written.is_some() { edited.len() } else { 0 };
    let followed = if tours.is_some() { edited } else { cells.0.keys().copied().collect() };
    let edit = |(inspector, date)| Edit {
        inspector,
        date,
        windows: cells.duties(inspector, date).map(|duty| duty.window).collect(),
        stand_in: cells.stand_in(inspector, date),
    };
    let edits = followed.iter().copied().map(edit).collect();

    let mut duties = index_vec![Vec::new(); area.inspectors.len()];
    cells.0.keys().for_each(|&(id, date)| duties[id].extend(cells.duties(id, date)));
    let mut roster = Roster { log, section_profits, ..Roster::new(area, duties, tours.unwrap_or_default()) };
    for &(id, date) in cells.0.keys() {
        // An edit takes its inspector from the team that they drove with before.
        let before = written_duties.filter(|_| followed.contains(&(id, date))).unwrap_or(&cells);
        roster.stand_ins.extend(before.stand_in(id, date).map(|host| ((date, id), host)));
    }
    for &cell in written_credits.keys().filter(|cell| !credits.contains_key(cell)) {
        credits::delete(&mut roster, cell);
    }
    warnings.extend(news::log(&mut roster, &before, &stated, path));
    warnings.extend(absences::differences(&roster, grid.as_ref(), as_written.as_ref(), path));
    Ok(Contents { roster, edits, changed_cells, warnings })
}

/// Brings a roster that was stored up to date with its area's absences. `known` has the share that each absence lifted
/// when it was stored. Returns the warnings.
pub fn catch_up(roster: &mut Roster<'_>, known: BTreeMap<Cell, f64>, path: &Path) -> Vec<Problem> {
    let duties =
        roster.each_duty().map(|(id, duty)| (id, duty.date, Shown { window: duty.window, stand_in: None }));
    let absence =
        |(cell, share)| (cell, WrittenAbsence { away: Away { kind: Absence::Other, share }, label: None });
    let written = AsWritten { duties: duties.collect(), absences: known.into_iter().map(absence).collect() };
    let before = Before::written(&written, &roster.log.own);
    news::yield_to_area(roster.area, &written, &mut roster.log.own);
    let mut warnings = news::log(roster, &before, &BTreeMap::new(), path);
    warnings.extend(absences::differences(roster, None, Some(&written), path));
    warnings
}

/// A date on which a file has a duty, if it is a list that says so by itself.
pub fn some_date(path: &Path) -> Option<NaiveDate> {
    let book = Book::open_one(path, &DUTIES).ok()?;
    let table = book.table(&DUTIES)?;
    table.rows().find_map(|row| row.field("Date").attempt(parse::date))
}

/// One message for a roster of another month, in place of one for each of its duties.
fn of_another_period(area: &Area, path: &Path, duties: &Cells) -> Option<Problem> {
    let period = area.period();
    let dates = || duties.0.keys().map(|&(_, date)| date);
    if dates().any(|date| period.contains(date)) {
        return None;
    }
    let (first, last) = dates().min().zip(dates().max())?;
    let cause = say!(
        "this roster's duties run from {first} to {last}, but the area's period is {} to {}",
        period.first,
        period.last,
        first,
        last
    );
    Some(Problem::in_file(path, cause, "name the area for which the roster was planned"))
}

/// Without the lists, all sheets together are the grid. Beside a grid, the lists are optional.
fn open(path: &Path) -> Result<Book, Error> {
    const BESIDE_GRID: [&SheetSpec; 8] = [
        &CREDITS,
        &SECTION_PROFITS,
        &BANDS,
        &GRID,
        &AS_WRITTEN,
        &AS_PLANNED,
        &SheetSpec { required: false, ..DUTIES },
        &SheetSpec { required: false, ..TOURS },
    ];
    let sheets = sheet_names(path);
    let has = |spec: &SheetSpec| sheets.iter().any(|sheet| is_called(spec.name, sheet));
    if has(&GRID) {
        Book::open(path, &BESIDE_GRID)
    } else if path.is_file() && ![&DUTIES, &TOURS, &SETTINGS].into_iter().any(has) {
        Book::open_all(path, &GRID)
    } else {
        Book::open(path, &[&DUTIES, &TOURS, &CREDITS, &AS_WRITTEN, &AS_PLANNED, &SECTION_PROFITS, &BANDS])
    }
}

/// A grid that has been copied, or renamed.
fn unread_grids(path: &Path) -> Vec<Problem> {
    let sheets = sheet_names(path);
    let has = |spec: &SheetSpec| sheets.iter().any(|sheet| is_called(spec.name, sheet));
    let warning = |sheet: &str, cause: &str| {
        let remedy = say!("call the grid that is to count {}", tr(GRID.name));
        Problem { sheet: Some(sheet.into()), ..Problem::in_file(path, cause, remedy) }
    };
    let is_copy = |sheet: &&String| {
        !is_called(GRID.name, sheet)
            && sheet.split([' ', '_', '(', '-']).any(|word| is_called(GRID.name, word))
    };
    let copies = sheets.iter().filter(is_copy).filter(|_| has(&GRID) || has(&DUTIES));
    let is_renamed = has(&AS_WRITTEN) && !has(&GRID);
    (copies.map(|sheet| warning(sheet, tr("this sheet is not read"))))
        .chain(
            is_renamed
                .then(|| warning(tr(GRID.name), tr("the sheet is missing, so no edit of the grid is read"))),
        )
        .collect()
}

fn require_inside(area: &Area, date: NaiveDate, field: &Field<'_>) {
    let period = area.period();
    if !period.contains(date) {
        let cause = say!("{date} is outside the period, {} to {}", period.first, period.last, date);
        field.report(Fault::new(cause, "correct the date, or check against the area of that month"));
    }
}
