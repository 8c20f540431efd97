//! A workbook or a CSV folder, and the faults found in it so far.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use super::grid::Grid;
use super::workbook::Workbook;
use super::{SheetSpec, Table, closest, csv_file, header, same_name};
use crate::error::{Error, Problem};

pub struct Book {
    path: PathBuf,
    /// One for each expected sheet that is there.
    grids: Vec<(&'static str, Grid)>,
    unused_sheets: Vec<String>,
    problems: RefCell<Vec<Problem>>,
    warnings: RefCell<Vec<Problem>>,
}

/// The sheets of a workbook or a CSV folder. None if it cannot be read.
pub fn sheet_names(path: &Path) -> Vec<String> {
    if path.is_dir() {
        csv_file::list(path).into_iter().flatten().map(|(name, _)| name).collect()
    } else {
        Workbook::open(path).map(|workbook| workbook.sheet_names()).unwrap_or_default()
    }
}

impl Book {
    /// Loads the sheets in `specs`. Only a file that cannot be opened at all fails here.
    pub fn open(path: &Path, specs: &[&SheetSpec]) -> Result<Self, Error> {
        if path.is_dir() {
            let files = csv_file::list(path)?;
            let names = files.iter().map(|(name, _)| name.clone()).collect();
            Ok(Self::gather(path, specs, names, |index, spec| csv_file::load(&files[index].1, spec)))
        } else {
            let mut workbook = Workbook::open(path)?;
            let names = workbook.sheet_names();
            Ok(Self::gather(path, specs, names.clone(), |index, _| workbook.load(&names[index])))
        }
    }

    /// Loads one table: a CSV file, the sheet of that name, or else the only sheet that has its columns.
    pub fn open_one(path: &Path, spec: &SheetSpec) -> Result<Self, Error> {
        let alone = |grid: Grid| {
            let mut grid = Some(grid);
            Self::gather(path, &[spec], vec![spec.name.into()], |_, _| Ok(grid.take().unwrap_or_default()))
        };
        if path.is_file() && csv_file::is_csv(path) {
            return Ok(alone(csv_file::load(path, spec)?));
        }
        if path.is_dir() || sheet_names(path).iter().any(|name| same_name(name, spec.name)) {
            return Self::open(path, &[spec]);
        }
        let mut workbook = Workbook::open(path)?;
        let mut grids: Vec<Grid> =
            workbook.sheet_names().iter().map(|name| workbook.load(name)).collect::<Result<_, _>>()?;
        if grids.len() > 1 {
            grids.retain(|grid| header::find(grid, spec).is_some_and(|header| header.errors.is_empty()));
        }
        if let [one, other, ..] = &grids[..] {
            let cause = format!(
                "there is no sheet {}, and both {} and {} could be meant",
                spec.name, one.name, other.name
            );
            return Err(Problem::in_file(
                path,
                cause,
                format!("call the right one {}. {}", spec.name, spec.help),
            )
            .into());
        }
        grids.pop().map_or_else(|| Self::open(path, &[spec]), |grid| Ok(alone(grid)))
    }

    fn gather(
        path: &Path,
        specs: &[&SheetSpec],
        names: Vec<String>,
        mut load: impl FnMut(usize, &SheetSpec) -> Result<Grid, Problem>,
    ) -> Self {
        let is_unused = |name: &&String| !specs.iter().any(|spec| same_name(spec.name, name));
        let unused_sheets: Vec<String> = names.iter().filter(is_unused).cloned().collect();
        let (mut grids, mut problems) = (Vec::new(), Vec::new());
        for spec in specs {
            let name = spec.name;
            let mut fail = |sheet: &str, cause: String, remedy: String| {
                problems
                    .push(Problem { sheet: Some(sheet.to_owned()), ..Problem::in_file(path, cause, remedy) });
            };
            let found: Vec<usize> =
                (0..names.len()).filter(|&index| same_name(name, &names[index])).collect();
            let misspelt = unused_sheets.iter().find(|unused| closest(unused, [name]).is_some());
            match (&found[..], misspelt) {
                (&[index], _) => match load(index, spec) {
                    Ok(grid) => grids.push((name, grid)),
                    Err(problem) => problems.push(problem),
                },
                (&[_, second, ..], _) => {
                    fail(
                        &names[second],
                        format!("two sheets are called {name}"),
                        "rename or remove one".into(),
                    );
                }
                ([], Some(typed)) => {
                    let remedy =
                        format!("rename it to \"{name}\", or to something unlike it if it is not meant");
                    fail(typed, format!("the name looks like a misspelling of \"{name}\""), remedy);
                }
                ([], None) if spec.required => {
                    let what =
                        if path.is_dir() { format!("a file {name}.csv") } else { format!("a sheet {name}") };
                    fail(name, "the sheet is missing".into(), format!("add {what}. {}", spec.help));
                }
                ([], None) => {}
            }
        }
        Self {
            path: path.to_owned(),
            grids,
            unused_sheets,
            problems: problems.into(),
            warnings: RefCell::default(),
        }
    }

    /// The sheet as a table. Nothing if it is absent or has no usable header; any fault is then reported.
    pub fn table(&self, spec: &'static SheetSpec) -> Option<Table<'_>> {
        let (_, grid) = self.grids.iter().find(|(name, _)| *name == spec.name)?;
        Table::new(self, grid, spec)
    }

    /// Warns of each sheet that was not read, other than those in `expected`.
    pub fn warn_of_unused_sheets(&self, expected: &[&str], known: &[&SheetSpec]) {
        let known: Vec<&str> = known.iter().map(|spec| spec.name).collect();
        for sheet in
            self.unused_sheets.iter().filter(|sheet| !expected.iter().any(|name| same_name(name, sheet)))
        {
            let remedy = format!("if it should count, name it as one of {}", known.join(", "));
            let problem = Problem::in_file(&self.path, "this sheet is not read", remedy);
            self.warn(Problem { sheet: Some(sheet.clone()), ..problem });
        }
    }

    pub(super) fn report(&self, problem: Problem) {
        self.problems.borrow_mut().push(problem);
    }

    pub(super) fn warn(&self, problem: Problem) {
        self.warnings.borrow_mut().push(problem);
    }

    /// The warnings, or the errors if there are any.
    pub fn finish(&self) -> Result<Vec<Problem>, Error> {
        let problems = self.problems.take();
        if problems.is_empty() { Ok(self.warnings.take()) } else { Err(Error(problems)) }
    }
}
