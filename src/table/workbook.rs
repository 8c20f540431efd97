//! Sheets of xlsx, xlsm, xlsb, xls and ods files.

use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};

use calamine::{Data, Dimensions, Reader, Sheets, Xlsx};

use super::grid::{Grid, Value};
use crate::error::Problem;

pub struct Workbook {
    path: PathBuf,
    sheets: Sheets<BufReader<File>>,
}

impl Workbook {
    pub fn open(path: &Path) -> Result<Self, Problem> {
        if let Err(error) = File::open(path) {
            let cause = match error.kind() {
                std::io::ErrorKind::NotFound => "there is no such file or folder".to_owned(),
                _ => format!("the file cannot be opened: {error}"),
            };
            return Err(Problem::in_file(path, cause, "check the name, and that you may read the file"));
        }
        if super::csv_file::is_csv(path) {
            let remedy = "name the folder that holds one CSV file for each sheet, or a workbook";
            return Err(Problem::in_file(path, "a CSV file holds only one sheet", remedy));
        }
        let sheets = guarded(path, || calamine::open_workbook_auto(path).map_err(|error| error.to_string()))?;
        Ok(Self { path: path.to_owned(), sheets })
    }

    pub fn sheet_names(&self) -> Vec<String> {
        self.sheets.sheet_names()
    }

    pub fn load(&mut self, name: &str) -> Result<Grid, Problem> {
        let mut grid = Grid::new(self.path.clone(), name);
        guarded(&self.path, || match &mut self.sheets {
            Sheets::Xlsx(book) => stream(book, &mut grid),
            other => load_whole(other, &mut grid),
        })?;
        Ok(grid)
    }
}

/// Runs a step of the parser. A damaged file can make it panic, which is that file's fault too.
fn guarded<T>(path: &Path, step: impl FnOnce() -> Result<T, String>) -> Result<T, Problem> {
    let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(step));
    result.unwrap_or_else(|_| Err("it is damaged".to_owned())).map_err(|reason| {
        let remedy = "open it in Excel and save it as an Excel workbook (.xlsx), without a password";
        Problem::in_file(path, format!("the file cannot be read as a workbook: {reason}"), remedy)
    })
}

/// Reads cell by cell, because a range would be dense up to the last stray cell.
fn stream(book: &mut Xlsx<BufReader<File>>, grid: &mut Grid) -> Result<(), String> {
    grid.epoch_1904 = book.has_1904_epoch();
    set_merged(grid, book.merge_cells_by_sheet_name(&grid.name).map_err(|error| error.to_string())?);
    let mut cells = book.worksheet_cells_reader(&grid.name).map_err(|error| error.to_string())?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(|error| error.to_string())? {
        let value = match Data::from(cell.value) {
            Data::Empty if cell.formula.is_some() => Some(Value::Uncalculated),
            data => convert(&data),
        };
        if let Some(value) = value {
            grid.insert(cell.pos.0, cell.pos.1, value)?;
        }
    }
    Ok(())
}

fn load_whole(sheets: &mut Sheets<BufReader<File>>, grid: &mut Grid) -> Result<(), String> {
    match sheets {
        Sheets::Xls(book) => {
            grid.epoch_1904 = book.has_1904_epoch();
            set_merged(grid, book.merge_cells_by_sheet_name(&grid.name).map_err(|error| error.to_string())?);
        }
        Sheets::Xlsb(book) => {
            grid.epoch_1904 = book.has_1904_epoch();
            set_merged(grid, book.merge_cells_by_sheet_name(&grid.name).map_err(|error| error.to_string())?);
        }
        _ => {}
    }
    let range = sheets.worksheet_range(&grid.name).map_err(|error| error.to_string())?;
    let (top, left) = range.start().unwrap_or_default();
    for (row, column, data) in range.used_cells() {
        if let Some(value) = convert(data) {
            grid.insert(top + row as u32, left + column as u32, value)?;
        }
    }
    Ok(())
}

fn set_merged(grid: &mut Grid, blocks: Vec<Dimensions>) {
    grid.merged = blocks.into_iter().map(|block| (block.start, block.end)).collect();
}

fn convert(data: &Data) -> Option<Value> {
    match data {
        Data::Empty => None,
        Data::Int(number) => Some(Value::Number(*number as f64)),
        Data::Float(number) => Some(Value::Number(*number)),
        Data::String(text) | Data::DateTimeIso(text) => Value::text(text),
        Data::Bool(flag) => Value::text(if *flag { "TRUE" } else { "FALSE" }),
        Data::DateTime(moment) => Some(Value::Moment(moment.as_f64())),
        Data::DurationIso(text) => {
            iso_duration_in_days(text).map(Value::Moment).or_else(|| Value::text(text))
        }
        Data::Error(error) => Some(Value::Error(error.to_string())),
    }
}

/// `PT39H30M00S`, as ods files store times and durations.
fn iso_duration_in_days(text: &str) -> Option<f64> {
    let (sign, text) = text.strip_prefix('-').map_or((1.0, text), |rest| (-1.0, rest));
    let (hours, rest) = text.strip_prefix("PT")?.split_once('H')?;
    let (minutes, seconds) = rest.strip_suffix('S')?.split_once('M')?;
    let [hours, minutes, seconds] = [hours, minutes, seconds].map(|part| part.parse::<f64>().ok());
    Some(sign * (hours? + minutes? / 60.0 + seconds? / 3600.0) / 24.0)
}
