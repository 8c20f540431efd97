//! Sheets of xlsx, xlsm, xlsb, xls and ods files.

use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};

use calamine::{Data, Dimensions, Reader, SheetType, Sheets, Xlsb, Xlsx};

use super::grid::{Grid, Unreadable, Used, Value};
use super::packed::{self, Archive, Dialect};
use super::{Format, iso, limits, ods, version};
use crate::base::error::Problem;
use crate::base::language::{say, tr};

pub struct Workbook {
    path: PathBuf,
    content: Content,
}

enum Content {
    Excel(Box<Sheets<BufReader<File>>>),
    /// Its sheets are one stream, so all are read at once.
    Ods(ods::Document),
}

impl Workbook {
    /// Refuses one of a later format.
    pub fn open(path: &Path) -> Result<Self, Problem> {
        let workbook = Self::open_any(path)?;
        version::check(path, workbook.version())?;
        Ok(workbook)
    }

    /// Nothing if tollplan did not write it.
    fn version(&self) -> Option<u32> {
        version::of(self.defined_names().into_iter())
    }

    fn defined_names(&self) -> Vec<&str> {
        match &self.content {
            Content::Excel(sheets) => sheets.defined_names().iter().map(|it| it.0.as_str()).collect(),
            Content::Ods(document) => document.names.iter().map(String::as_str).collect(),
        }
    }

    /// Of any format version.
    pub fn open_any(path: &Path) -> Result<Self, Problem> {
        File::open(path).map_err(|error| Problem::unopened(path, &error))?;
        let format = Format::of(path);
        if format == Format::Text {
            let remedy = tr("name the folder that holds one CSV file for each sheet, or a workbook");
            let reason = tr("a CSV file holds only one sheet");
            let cause = if is_workbook(path) {
                say!("the file cannot be read as a workbook: {reason}", reason)
            } else {
                reason.into()
            };
            return Err(Problem::in_file(path, cause, remedy));
        } else if format == Format::Markup {
            let remedy = tr("open it in Excel and save it as an Excel workbook (.xlsx), without a password");
            return Err(Problem::in_file(path, "this is a web page or an XML file, and no workbook", remedy));
        }
        limits::check_size(path, limits::PACKED)?;
        // An xls file holds its theme as a small archive.
        let file = File::open(path).ok().filter(|_| format != Format::Compound);
        let mut archive = file.and_then(|file| Archive::new(BufReader::new(file)).ok());
        if archive.is_none() {
            limits::check_size(path, limits::UNPACKED_FILE)?;
        }
        let dialect = archive.as_ref().map(Dialect::of);
        let content = guarded(path, || {
            archive.iter_mut().try_for_each(packed::measure)?;
            let sheets = match &mut archive {
                Some(archive) if dialect == Some(Dialect::Ods) => {
                    let content =
                        BufReader::new(archive.by_name("content.xml").map_err(Unreadable::damaged)?);
                    return ods::load(path, content).map(Content::Ods);
                }
                Some(_) if dialect == Some(Dialect::Xlsb) => {
                    calamine::open_workbook(path).map(Sheets::Xlsb).map_err(Unreadable::damaged)
                }
                None if format == Format::Compound => {
                    calamine::open_workbook(path).map(Sheets::Xls).map_err(Unreadable::damaged)
                }
                _ => calamine::open_workbook(path).map(Sheets::Xlsx).map_err(Unreadable::damaged),
            };
            Ok(Content::Excel(Box::new(sheets?)))
        })?;
        Ok(Self { path: path.to_owned(), content })
    }

    /// Without those that hold a chart, a dialog or macros.
    pub fn sheet_names(&self) -> Vec<String> {
        match &self.content {
            Content::Excel(sheets) => {
                let tables =
                    sheets.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
                tables.map(|sheet| sheet.name.clone()).collect()
            }
            Content::Ods(ods::Document { grids, .. }) => grids.iter().map(|grid| grid.name.clone()).collect(),
        }
    }

    /// Each sheet can be loaded once.
    pub fn load(&mut self, name: &str, used: Used) -> Result<Grid, Problem> {
        let mut grid = Grid::new(self.path.clone(), name, used);
        guarded(&self.path, || match &mut self.content {
            Content::Ods(ods::Document { grids, .. }) => {
                grids
                    .iter_mut()
                    .find(|it| it.name == name)
                    .into_iter()
                    .for_each(|it| std::mem::swap(it, &mut grid));
                Ok(())
            }
            Content::Excel(sheets) => match &mut **sheets {
                Sheets::Xlsx(book) => stream(book, &mut grid),
                Sheets::Xlsb(book) => stream_binary(book, &mut grid),
                other => load_whole(other, &mut grid),
            },
        })?;
        Ok(grid)
    }
}

/// By its name.
pub fn is_workbook(path: &Path) -> bool {
    let endings = ["xlsx", "xlsm", "xlsb", "xls", "ods"];
    path.extension().is_some_and(|ending| endings.iter().any(|known| ending.eq_ignore_ascii_case(known)))
}

/// Runs a step of the parser. A damaged file can make it panic, which is that file's fault too.
fn guarded<T>(path: &Path, step: impl FnOnce() -> Result<T, Unreadable>) -> Result<T, Problem> {
    let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(step));
    let damage = |reason: String| {
        let remedy = tr("open it in Excel and save it as an Excel workbook (.xlsx), without a password");
        Problem::in_file(path, say!("the file cannot be read as a workbook: {reason}", reason), remedy)
    };
    result.unwrap_or_else(|_| Err(Unreadable::malformed())).map_err(|it| it.problem(path, damage))
}

/// Reads cell by cell, because a range would be dense up to the last stray cell.
fn stream(book: &mut Xlsx<BufReader<File>>, grid: &mut Grid) -> Result<(), Unreadable> {
    grid.epoch_1904 = book.has_1904_epoch();
    set_merged(grid, book.merge_cells_by_sheet_name(&grid.name).map_err(Unreadable::damaged)?);
    let mut cells = book.worksheet_cells_reader(&grid.name).map_err(Unreadable::damaged)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(Unreadable::damaged)? {
        let value = match Data::from(cell.value) {
            Data::Empty if cell.formula.is_some() => Some(Value::Uncalculated),
            data => convert(&data, grid.epoch_1904),
        };
        if let Some(value) = value {
            grid.insert(cell.pos.0, cell.pos.1, value)?;
        }
    }
    Ok(())
}

fn stream_binary(book: &mut Xlsb<BufReader<File>>, grid: &mut Grid) -> Result<(), Unreadable> {
    grid.epoch_1904 = book.has_1904_epoch();
    set_merged(grid, book.merge_cells_by_sheet_name(&grid.name).map_err(Unreadable::damaged)?);
    let mut cells = book.worksheet_cells_reader(&grid.name).map_err(Unreadable::damaged)?;
    while let Some(cell) = cells.next_cell().map_err(Unreadable::damaged)? {
        let (row, column) = cell.get_position();
        convert(&cell.get_value().clone().into(), grid.epoch_1904)
            .map_or(Ok(()), |value| grid.insert(row, column, value))?;
    }
    Ok(())
}

fn load_whole(sheets: &mut Sheets<BufReader<File>>, grid: &mut Grid) -> Result<(), Unreadable> {
    if let Sheets::Xls(book) = sheets {
        grid.epoch_1904 = book.has_1904_epoch();
        set_merged(grid, book.merge_cells_by_sheet_name(&grid.name).map_err(Unreadable::damaged)?);
    }
    let range = sheets.worksheet_range(&grid.name).map_err(Unreadable::damaged)?;
    let (top, left) = range.start().unwrap_or_default();
    for (row, column, data) in range.used_cells() {
        if let Some(value) = convert(data, grid.epoch_1904) {
            grid.insert(top + row as u32, left + column as u32, value)?;
        }
    }
    Ok(())
}

fn set_merged(grid: &mut Grid, blocks: Vec<Dimensions>) {
    grid.merged = blocks.into_iter().map(|block| (block.start, block.end)).collect();
}

fn convert(data: &Data, epoch_1904: bool) -> Option<Value> {
    match data {
        Data::Empty => None,
        Data::Int(number) => Some(Value::Number(*number as f64)),
        Data::Float(number) => Some(Value::Number(*number)),
        Data::String(text) => Value::text(text),
        Data::DateTimeIso(text) | Data::DurationIso(text) => {
            iso::of_strict_cell(text, epoch_1904).map(Value::Moment).or_else(|| Value::text(text))
        }
        Data::Bool(flag) => Value::text(if *flag { "TRUE" } else { "FALSE" }),
        Data::DateTime(moment) => Some(Value::Moment(moment.as_f64())),
        Data::Error(error) => Some(Value::Error(error.to_string())),
    }
}

/// Whether a file is a workbook that can be read, and that tollplan did not write.
pub fn is_foreign_workbook(path: &Path) -> bool {
    Workbook::open_any(path).is_ok_and(|workbook| workbook.version().is_none())
}

/// The [mark](version::MARK) of a workbook that an office wrote.
pub fn mark_of(path: &Path) -> Option<String> {
    let workbook = Workbook::open_any(path).ok()?;
    workbook
        .defined_names()
        .into_iter()
        .find_map(|name| Some(name.to_lowercase().strip_prefix(version::MARK)?.to_owned()))
}
