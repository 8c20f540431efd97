//! A roster as it comes back from its planner: edited in the grid or in the lists, or wholly made by hand.
//!
//! Reading starts no search. It gives what the file says, and [`apply`] names the outings that still lack a route.

mod edits;
mod grid;
mod lists;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use chrono::NaiveDate;
use index_vec::{IndexVec, index_vec};

pub use edits::{Edit, Unrouted, apply};

use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::rostering::area::{Absence, Area, Duty, InspectorId, SectionId, TeamId, WindowId};
use crate::rostering::roster::{Roster, Tour};
use crate::sheets::schema::area::{INSPECTORS, SECTIONS, SETTINGS, TEAMS, WINDOWS};
use crate::sheets::schema::roster::{AS_WRITTEN, DUTIES, GRID, TOURS};
use crate::sheets::table::{Book, Fault, Field, Names, SheetSpec, is_called, sheet_names};

/// What a roster's file says.
pub struct Contents {
    /// Each inspector's duties, by the grid and the Duties sheet together.
    pub duties: IndexVec<InspectorId, Vec<Duty>>,
    /// The tours of the Tours sheet, which have not yet followed the edits.
    pub tours: Vec<Tour>,
    /// The cells that tours must follow: those edited in the grid or, without a Tours sheet, all.
    pub edits: Vec<Edit>,
    /// How many cells of the grid are not as tollplan wrote them.
    pub changed_cells: usize,
    /// Absences that the grid shows and the area lacks.
    pub unrecorded: Absences,
    pub warnings: Vec<Problem>,
}

/// A file's roster once it has all its tours, with what a report says of the file.
pub struct Reading<'a> {
    pub roster: Roster<'a>,
    /// The cells of the grid that are not as tollplan wrote them.
    pub edits: usize,
    /// The tours that the file did not have, and that were found for its duties.
    pub routed: usize,
    /// Absences that the grid shows and the area lacks.
    pub unrecorded: Absences,
}

pub type Absences = BTreeMap<(InspectorId, NaiveDate), Absence>;

/// The area's names.
struct Known<'a> {
    area: &'a Area,
    inspectors: Names<InspectorId>,
    teams: Names<TeamId>,
    sections: Names<SectionId>,
    windows: Names<WindowId>,
}

/// The windows that each inspector starts on each date, in order.
#[derive(Clone, Default)]
struct Cells(BTreeMap<(InspectorId, NaiveDate), Vec<WindowId>>);

impl Cells {
    fn on(&self, id: InspectorId, date: NaiveDate) -> &[WindowId] {
        self.0.get(&(id, date)).map_or(&[], Vec::as_slice)
    }
}

impl FromIterator<(InspectorId, Duty)> for Cells {
    fn from_iter<All: IntoIterator<Item = (InspectorId, Duty)>>(duties: All) -> Self {
        let mut cells = Self::default();
        duties
            .into_iter()
            .for_each(|(id, duty)| cells.0.entry((id, duty.date)).or_default().push(duty.window));
        cells.0.values_mut().for_each(|windows| windows.sort_unstable());
        cells
    }
}

/// The error lists every fault.
pub fn read(area: &Area, path: &Path) -> Result<Contents, Error> {
    let book = open(path)?;
    let known = Known {
        area,
        inspectors: Names::of("inspector", INSPECTORS.name, area.inspectors.iter().map(|it| &it.name)),
        teams: Names::of("team", TEAMS.name, area.teams.iter().map(|it| &it.name)),
        sections: Names::of("section", SECTIONS.name, area.sections.iter().map(|it| &it.name)),
        windows: Names::of("window", WINDOWS.name, area.windows.iter().map(|it| &it.name)),
    };
    let (as_written, absent) = lists::as_written(&book, area).unzip();
    let listed = book.table(&DUTIES).map(|table| lists::duties(&table, &known, as_written.as_ref()));
    let tours = lists::tours(&book, &known);
    let grid = book.table(&GRID);
    let is_empty = listed.is_none() && grid.is_none();
    let unrecorded = grid
        .as_ref()
        .map(|table| grid::absences(table, area, &absent.unwrap_or_default()))
        .unwrap_or_default();
    let (cells, edited) = match grid {
        Some(table) => grid::merge(&table, &known, listed, as_written.as_ref()),
        None => (listed.unwrap_or_default(), BTreeSet::new()),
    };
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

    let mut duties = index_vec![Vec::new(); area.inspectors.len()];
    for (&(id, date), windows) in &cells.0 {
        duties[id].extend(windows.iter().map(|&window| Duty { date, window }));
    }
    let changed_cells = if as_written.is_some() { edited.len() } else { 0 };
    let followed = if tours.is_some() { edited } else { cells.0.keys().copied().collect() };
    let edit = |(inspector, date)| Edit { inspector, date, windows: cells.on(inspector, date).to_vec() };
    let edits = followed.into_iter().map(edit).collect();
    Ok(Contents { duties, tours: tours.unwrap_or_default(), edits, changed_cells, unrecorded, warnings })
}

/// Without the lists, the only table of inspectors is the grid. Beside a grid, the lists are optional.
fn open(path: &Path) -> Result<Book, Error> {
    const BESIDE_GRID: [&SheetSpec; 4] = [
        &GRID,
        &AS_WRITTEN,
        &SheetSpec { required: false, ..DUTIES },
        &SheetSpec { required: false, ..TOURS },
    ];
    let sheets = sheet_names(path);
    let has = |spec: &SheetSpec| sheets.iter().any(|sheet| is_called(spec.name, sheet));
    if has(&GRID) {
        Book::open(path, &BESIDE_GRID)
    } else if path.is_file() && ![&DUTIES, &TOURS, &SETTINGS].into_iter().any(has) {
        Book::open_one(path, &GRID)
    } else {
        Book::open(path, &[&DUTIES, &TOURS])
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
