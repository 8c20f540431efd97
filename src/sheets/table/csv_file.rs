//! A CSV file as a sheet, whatever its encoding and separator.

use std::borrow::Cow;
use std::ops::Range;
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::grid::{Grid, Used, Value};
use super::header::everyday_column;
use super::{Fault, SheetSpec, is_called, limits};
use crate::base::error::Problem;
use crate::base::language::{our_names, say, tr};

pub const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];

pub(super) fn has_text_ending(path: &Path) -> bool {
    path.extension()
        .is_some_and(|it| ["csv", "tsv", "tab", "txt"].iter().any(|known| it.eq_ignore_ascii_case(known)))
}

/// By its name, as for a file that is still to be written.
pub fn is_csv(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv"))
}

/// The tables of a folder, each with the sheet name that its file name gives. Other text, such as a readme, is left out.
pub fn list(folder: &Path) -> Result<Vec<(String, PathBuf)>, Problem> {
    let entries = std::fs::read_dir(folder).map_err(|error| {
        Problem::in_file(
            folder,
            say!("the folder cannot be read: {error}", error),
            "check that you may read it",
        )
    })?;
    let mut files: Vec<(String, PathBuf)> = entries
        .filter_map(|entry| Some(entry.ok()?.path()))
        .filter(|path| is_csv(path) || (has_text_ending(path) && is_named_as_a_sheet(path)))
        .filter_map(|path| Some((path.file_stem()?.to_string_lossy().into_owned(), path)))
        .collect();
    files.sort();
    Ok(files)
}

/// Whether it has one of our names, and no twin that ends in `.csv`.
fn is_named_as_a_sheet(path: &Path) -> bool {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    our_names().any(|name| is_called(name, &stem)) && !path.with_extension("csv").exists()
}

/// A whole file of text, in any of the encodings that CSV files have.
pub fn read_text(path: &Path) -> Result<String, Problem> {
    limits::check_size(path, limits::UNPACKED_FILE)?;
    std::fs::read(path)
        .map(|bytes| decode(&bytes).into_owned())
        .map_err(|error| Problem::unopened(path, &error))
}

pub fn load(path: &Path, spec: &SheetSpec, used: Used) -> Result<Grid, Problem> {
    let unreadable = |reason: String| {
        let remedy = tr("save the sheet again as \"CSV UTF-8\"");
        Problem::in_file(path, say!("the file cannot be read as CSV: {reason}", reason), remedy)
    };
    let text = read_text(path)?.replace("\r\n", "\n").replace('\r', "\n");
    let is_too_wide = |line: &str| {
        line.bytes().filter(|byte| SEPARATORS.contains(byte)).count() > limits::SEPARATORS_A_LINE
    };
    if let Some(at) = text.lines().position(is_too_wide) {
        return Err(unreadable(say!(
            "row {} has more than {} separators",
            at + 1,
            limits::SEPARATORS_A_LINE
        )));
    }
    let mut grid = Grid::new(path.to_owned(), tr(spec.name), used);
    let (separator, header_width) = layout(&text, spec);
    for Record { row, fields, is_open, .. } in records(&text, separator) {
        if is_open {
            return Err(unreadable(say!("a quotation mark in row {} is never closed", row + 1)));
        }
        // This line only tells Excel the separator.
        if row == 0 && fields.get(0).is_some_and(|it| it.len() <= 5 && it.starts_with("sep=")) {
            continue;
        }
        if fields.len() > header_width && fields.iter().any(|field| !field.trim().is_empty()) {
            grid.overlong_rows.push(row as u32);
        }
        for (column, value) in
            (0..).zip(&fields).filter_map(|(column, field)| Some((column, Value::text(field)?)))
        {
            grid.insert(row as u32, column, value).map_err(|it| it.problem(path, unreadable))?;
        }
    }
    Ok(grid)
}

pub struct Record {
    /// From 0. The parser skips empty lines, but Excel shows them as rows, and addresses are Excel's.
    pub row: usize,
    /// Where it stands in the text.
    pub span: Range<usize>,
    pub fields: csv::StringRecord,
    pub is_open: bool,
}

/// `text` has no carriage returns.
pub fn records(text: &str, separator: u8) -> impl Iterator<Item = Record> {
    let (mut all, mut next_row) = (reader(text, separator).into_records(), 0);
    std::iter::from_fn(move || {
        let before = all.reader().position().byte() as usize;
        let blank_lines = text[before..].bytes().take_while(|&byte| byte == b'\n').count();
        // Text in memory, with rows of any length, gives the parser no cause to fail.
        let fields = all.next()?.ok()?;
        let (row, span) =
            (next_row + blank_lines, before + blank_lines..all.reader().position().byte() as usize);
        next_row = row + 1;
        Some(Record { row, is_open: has_open_quote(&text[span.clone()], &fields), span, fields })
    })
}

/// Whether a quotation mark that is not closed, or closed by chance, made the record swallow the lines after it.
fn has_open_quote(raw: &str, record: &csv::StringRecord) -> bool {
    let is_closed = |field: &str| raw.contains(&format!("\"{}\"", field.replace('"', "\"\"")));
    raw.contains('"')
        && record
            .iter()
            .any(|field| field.contains('\n') && !is_closed(field) && !is_closed(field.trim_end_matches(' ')))
}

pub fn overlong_row() -> Fault {
    let remedy = tr("put quotation marks around a value that holds the separator, or name the extra column");
    Fault::new("this row has more values than the header has columns", remedy)
}

pub fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes())
}

/// The separator under which some row holds the most of the expected column names, and that row's number
/// of fields. If no row has any, it is the one that cuts the rows most evenly, with the width of the widest.
fn layout(text: &str, spec: &SheetSpec) -> (u8, usize) {
    let is_known = |field: &&str| {
        spec.columns.iter().any(|column| is_called(column.name, field))
            || everyday_column(spec, field).is_some()
    };
    let header = |separator: u8| {
        let records = reader(text, separator).into_records().take(super::header::SEARCHED_ROWS).flatten();
        let rows: Vec<(usize, usize)> =
            records.map(|record| (record.iter().filter(is_known).count(), record.len())).collect();
        let &(names, width) = rows.iter().max()?;
        let widths = Vec::from_iter(rows.iter().map(|row| row.1));
        // Of the separators, the comma is the likeliest to stand within every row's values, as in `Müller, Anna`.
        let fit = (names == 0).then(|| (evenness(&widths), separator != b',', width));
        Some(((names, fit), separator, width))
    };
    let best = SEPARATORS.into_iter().rev().filter_map(header).max_by_key(|it| it.0);
    best.map_or((b',', 0), |(_, separator, width)| (separator, width))
}

/// The percentage of rows that are cut at all, plus that of those that have the commonest width.
fn evenness(widths: &[usize]) -> usize {
    let cut = || widths.iter().filter(|&&width| width > 1);
    let commonest = cut().map(|width| cut().filter(|&other| other == width).count()).max().unwrap_or(0);
    100 * (cut().count() + commonest) / widths.len()
}

/// By the byte-order mark; else UTF-16 by its zero bytes, UTF-8 if valid, or else Windows-1252.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let encoding = match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, _)), _) => encoding,
        (None, [_, 0, _, 0, ..]) => UTF_16LE,
        (None, [0, _, 0, _, ..]) => UTF_16BE,
        (None, _) => match std::str::from_utf8(bytes) {
            Ok(text) => return Cow::Borrowed(text),
            Err(_) => WINDOWS_1252,
        },
    };
    encoding.decode(bytes).0
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::sheets::schema::area::FIXED;

    fn loaded(bytes: &[u8]) -> Result<Grid, Problem> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, bytes).unwrap();
        load(file.path(), &FIXED, Used::default())
    }

    #[test]
    fn a_quotation_mark_that_a_later_one_closes_by_chance_loses_no_row() {
        let problem = loaded(b"Inspector,Date,Note\nA,1,\"x\nB,2,\"y\nC,3,z\n").err().unwrap();
        assert!(problem.cause.ends_with("row 2 is never closed"), "{}", problem.cause);
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn any_bytes_give_a_grid_or_a_problem(bytes in prop_oneof![
            prop::collection::vec(any::<u8>(), 0..60),
            "(Inspector|Date|[,;\t\"\r\n äx\u{feff}\0]){0,40}".prop_map(String::into_bytes),
        ]) {
            if let Ok(grid) = loaded(&bytes) {
                prop_assert!(grid.rows.keys().all(|&row| row as usize <= bytes.len()));
            }
        }

        #[test]
        fn what_a_csv_writer_saves_reads_back(
            rows in prop::collection::vec(prop::array::uniform3("[a-zü€][a-z,;\t\"\n ]{0,6}[a-z]"), 0..6),
            separator in prop::sample::select(&SEPARATORS[..]),
            form in 0..4,
        ) {
            let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
            writer.write_record(["Inspector", "Date", "Window"]).unwrap();
            rows.iter().for_each(|row| writer.write_record(row).unwrap());
            let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
            let bytes = match form {
                0 => text.into_bytes(),
                1 => format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
                2 => WINDOWS_1252.encode(&text).0.into_owned(),
                _ => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            };
            let grid = loaded(&bytes).unwrap();
            for (row, cells) in (1..).zip(&rows) {
                for (column, cell) in (0..).zip(cells) {
                    prop_assert_eq!(grid.get(row, column), Some(&Value::Text(cell.clone())));
                }
            }
        }
    }
}
