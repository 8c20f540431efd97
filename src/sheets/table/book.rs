//! A workbook or a CSV folder, and the faults found in it so far.

use std::path::{Path, PathBuf};

use super::fault::Faults;
use super::grid::{Grid, Used};
use super::workbook::{Workbook, is_foreign_workbook};
use super::{Format, HELP_SHEET, SheetSpec, Table, closest_of_ours, csv_file, header, is_called, kind};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};

pub struct Book {
    path: PathBuf,
    /// One for each expected sheet that is there, or several for a table that is spread over sheets.
    grids: Vec<(&'static str, Grid)>,
    unused_sheets: Vec<String>,
    /// Whether some sheet that is meant could not be loaded. That has been reported.
    pub has_lost_sheets: bool,
    faults: Faults,
}

/// A file that takes the place of one sheet.
pub type Replacement = (&'static SheetSpec, PathBuf);

/// The sheets of a workbook or a CSV folder. None if it cannot be read.
pub fn sheet_names(path: &Path) -> Vec<String> {
    if path.is_dir() {
        csv_file::list(path).into_iter().flatten().map(|(name, _)| name).collect()
    } else {
        Workbook::open_any(path).map(|workbook| workbook.sheet_names()).unwrap_or_default()
    }
}

pub fn has_sheet(path: &Path, sheet: &str) -> bool {
    kind::has(&sheet_names(path), sheet)
}

impl Book {
    /// Loads the sheets in `specs`. Only a file that cannot be opened at all fails here.
    pub fn open(path: &Path, specs: &[&SheetSpec]) -> Result<Self, Error> {
        if path.is_dir() {
            let files = csv_file::list(path)?;
            let names = files.iter().map(|(name, _)| name.clone()).collect();
            Ok(Self::gather(path, specs, names, |index, spec, used| {
                csv_file::load(&files[index].1, spec, used)
            }))
        } else {
            let mut workbook = Workbook::open(path)?;
            let names = workbook.sheet_names();
            kind::check(path, &names, specs)?;
            Ok(Self::gather(path, specs, names.clone(), |index, _, used| workbook.load(&names[index], used)))
        }
    }

    /// Sheets that were made in memory. `path` only names them in messages.
    pub(super) fn of(path: &Path, specs: &[&SheetSpec], mut grids: Vec<Grid>) -> Self {
        let names = grids.iter().map(|grid| grid.name.clone()).collect();
        Self::gather(path, specs, names, |index, _, _| Ok(std::mem::take(&mut grids[index])))
    }

    /// The sheets that are replaced are not read from `path`.
    pub fn open_with(path: &Path, specs: &[&SheetSpec], replacements: &[Replacement]) -> Result<Self, Error> {
        let replaced = Vec::from_iter(replacements.iter().map(|(spec, _)| spec.name));
        Self::open_without(path, specs, &replaced)?.with(replacements)
    }

    /// Passes over the sheets that are to be `replaced`.
    pub fn open_without(path: &Path, specs: &[&SheetSpec], replaced: &[&str]) -> Result<Self, Error> {
        let is_replaced = |name: &str| replaced.iter().any(|ours| is_called(ours, name));
        let own: Vec<&SheetSpec> = specs.iter().copied().filter(|spec| !is_replaced(spec.name)).collect();
        let mut book = Self::open(path, &own)?;
        book.unused_sheets.retain(|sheet| !is_replaced(sheet));
        Ok(book)
    }

    /// The same book with some sheets from files of their own.
    pub fn with(mut self, replacements: &[Replacement]) -> Result<Self, Error> {
        for (at, (spec, file)) in replacements.iter().enumerate() {
            if replacements[..at].iter().any(|(earlier, _)| earlier.name == spec.name) {
                let cause = say!("the sheet {} is already replaced by another file", tr(spec.name));
                return Err(Problem::in_file(file, cause, "put the rows of both into one file").into());
            }
            self.take_in(Self::open_filled(file, spec)?);
        }
        Ok(self)
    }

    /// Puts another book's sheets in the place of its own.
    pub fn take_in(&mut self, other: Self) {
        self.grids.retain(|(name, _)| other.grids.iter().all(|(other, _)| other != name));
        self.grids.extend(other.grids);
        self.has_lost_sheets |= other.has_lost_sheets;
        match other.faults.take() {
            Ok(warnings) => warnings.into_iter().for_each(|warning| self.faults.warn(warning)),
            Err(Error(problems)) => problems.into_iter().for_each(|problem| self.faults.report(problem)),
        }
    }

    /// Loads a file that was given for one table. It must not be empty, and no other sheet is passed over in silence.
    pub fn open_filled(path: &Path, spec: &SheetSpec) -> Result<Self, Error> {
        let book = Self::open_one(path, &SheetSpec { required: true, ..*spec })?;
        if !book.grids.is_empty() && book.grids.iter().all(|(_, grid)| grid.rows.is_empty()) {
            return Err(Problem::in_file(
                path,
                "the file is empty",
                "export it again; a header alone means no rows",
            )
            .into());
        }
        // One of our own workbooks has other sheets as a matter of course.
        let all = Vec::from_iter(book.unused_sheets.iter().cloned().chain([spec.name.to_owned()]));
        if !book.unused_sheets.is_empty() && kind::Kind::of(&all).is_none() && is_foreign_workbook(path) {
            book.warn_of_unused_sheets(&[HELP_SHEET], &[spec]);
        }
        Ok(book)
    }

    /// Loads one table: a text file, the sheet of that name, or else the only sheet that has its columns.
    pub fn open_one(path: &Path, spec: &SheetSpec) -> Result<Self, Error> {
        if path.is_dir() || has_sheet(path, spec.name) {
            return Self::open(path, &[spec]);
        }
        let mut book = Self::open_all(path, spec)?;
        let has_columns =
            |grid: &Grid| header::find(grid, spec).is_some_and(|header| header.errors.is_empty());
        let is_matrix = spec.may_be_matrix() && !book.grids.iter().any(|it| has_columns(&it.1));
        if book.grids.len() == 1 || is_matrix {
            return Ok(book);
        }
        let others = book.grids.extract_if(.., |it| !has_columns(&it.1));
        book.unused_sheets = others.filter(|it| !it.1.rows.is_empty()).map(|it| it.1.name).collect();
        if let [(_, one), (_, other), ..] = &book.grids[..] {
            let cause = say!(
                "there is no sheet {}, and both {} and {} could be meant",
                tr(spec.name),
                one.name,
                other.name
            );
            return Err(Problem::in_file(
                path,
                cause,
                say!("call the right one {}. {}", tr(spec.name), tr(spec.help)),
            )
            .into());
        }
        if book.grids.is_empty() { Self::open(path, &[spec]) } else { Ok(book) }
    }

    /// Loads all sheets of a file as parts of one table.
    pub fn open_all(path: &Path, spec: &SheetSpec) -> Result<Self, Error> {
        let mut grids: Vec<(&str, Grid)> = Vec::new();
        if Format::of(path) == Format::Text {
            grids.push((spec.name, csv_file::load(path, spec, Used::default())?));
        } else {
            let mut workbook = Workbook::open(path)?;
            for name in workbook.sheet_names() {
                let used = grids.last().map(|it| it.1.used).unwrap_or_default();
                grids.push((spec.name, workbook.load(&name, used)?));
            }
        }
        Ok(Self {
            path: path.to_owned(),
            grids,
            unused_sheets: Vec::new(),
            has_lost_sheets: false,
            faults: Faults::default(),
        })
    }

    fn gather(
        path: &Path,
        specs: &[&SheetSpec],
        names: Vec<String>,
        mut load: impl FnMut(usize, &SheetSpec, Used) -> Result<Grid, Problem>,
    ) -> Self {
        let is_unused = |name: &&String| !specs.iter().any(|spec| is_called(spec.name, name));
        let unused_sheets: Vec<String> = names.iter().filter(is_unused).cloned().collect();
        let (mut grids, faults) = (Vec::<(&str, Grid)>::new(), Faults::default());
        for spec in specs {
            let name = spec.name;
            let fail = |sheet: &str, cause: String, remedy: String| {
                faults.report(Problem {
                    sheet: Some(sheet.to_owned()),
                    ..Problem::in_file(path, cause, remedy)
                });
            };
            let found: Vec<usize> =
                (0..names.len()).filter(|&index| is_called(name, &names[index])).collect();
            let misspelt =
                unused_sheets.iter().find_map(|unused| Some((unused, closest_of_ours(unused, [name])?.1)));
            let (spec_name, name, used) =
                (name, tr(name), grids.last().map(|it| it.1.used).unwrap_or_default());
            match (&found[..], misspelt) {
                (&[index], _) => match load(index, spec, used) {
                    Ok(grid) => grids.push((spec_name, grid)),
                    Err(problem) => {
                        faults.report(problem);
                        break;
                    }
                },
                (&[_, second, ..], _) => {
                    fail(
                        &names[second],
                        say!("two sheets are called {name}", name),
                        tr("rename or remove one").into(),
                    );
                }
                ([], Some((typed, name))) => {
                    let remedy =
                        say!("rename it to \"{name}\", or to something unlike it if it is not meant", name);
                    fail(typed, say!("the name looks like a misspelling of \"{name}\"", name), remedy);
                }
                ([], None) if spec.required => {
                    let help = tr(spec.help);
                    let remedy = if path.is_dir() {
                        say!("add a file {name}.csv. {help}", name, help)
                    } else {
                        say!("add a sheet {name}. {help}", name, help)
                    };
                    fail(name, tr("the sheet is missing").into(), remedy);
                }
                ([], None) => {}
            }
        }
        Self { path: path.to_owned(), grids, unused_sheets, has_lost_sheets: faults.has_errors(), faults }
    }

    /// The sheet as a table. Nothing if it is absent or has no usable header; any fault is then reported.
    pub fn table(&self, spec: &'static SheetSpec) -> Option<Table<'_>> {
        let (_, grid) = self.grids.iter().find(|(name, _)| *name == spec.name)?;
        Table::new(&self.faults, grid, spec)
    }

    /// The filled sheets of a table that need not be a list, each without a header.
    pub fn sheets(&self, spec: &'static SheetSpec) -> Vec<Table<'_>> {
        let grids = self.grids.iter().filter(|(name, grid)| *name == spec.name && !grid.rows.is_empty());
        grids.map(|(_, grid)| Table::bare(&self.faults, grid, spec)).collect()
    }

    /// Warns of each sheet that was not read, other than those in `expected`.
    pub fn warn_of_unused_sheets(&self, expected: &[&str], known: &[&SheetSpec]) {
        let known: Vec<&str> = known.iter().map(|spec| tr(spec.name)).collect();
        for sheet in
            self.unused_sheets.iter().filter(|sheet| !expected.iter().any(|name| is_called(name, sheet)))
        {
            let remedy = say!("if it should count, name it as one of {}", known.join(", "));
            let problem = Problem::in_file(&self.path, "this sheet is not read", remedy);
            self.faults.warn(Problem { sheet: Some(sheet.clone()), ..problem });
        }
    }

    /// The warnings, or the errors if there are any.
    pub fn finish(&self) -> Result<Vec<Problem>, Error> {
        self.faults.take()
    }
}
