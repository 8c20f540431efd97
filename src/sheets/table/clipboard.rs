//! A block of cells as Excel puts it on the clipboard.

use super::{SheetSpec, csv_file, header, is_called};
use crate::base::message::{Message, message};

/// No table of an area has more.
const MOST_ROWS: usize = 10_000;

/// Row by row. A blank line is a row with one blank cell.
pub fn block(text: &str) -> Result<Vec<Vec<String>>, Message> {
    block_parted_by(text, b'\t')
}

pub fn block_parted_by(text: &str, separator: u8) -> Result<Vec<Vec<String>>, Message> {
    let mut rows: Vec<Vec<String>> = Vec::new();
    for record in csv_file::records(&text.replace('\r', ""), separator) {
        if record.row >= MOST_ROWS {
            return Err(message!("paste-too-long", most = MOST_ROWS));
        }
        if record.is_open {
            return Err(message!("paste-open-quote", row = record.row + 1));
        }
        rows.resize(record.row, vec![String::new()]);
        rows.push(record.fields.iter().map(str::to_owned).collect());
    }
    if rows.is_empty() {
        rows.push(vec![String::new()]);
    }
    Ok(rows)
}

/// The column that each cell of a block's first row names, if that is a row of headings: two of its cells name one, or its
/// only cell does, and there are rows below it.
pub fn headings(spec: &SheetSpec, block: &[Vec<String>]) -> Option<Vec<Option<usize>>> {
    let [first, _, ..] = block else { return None };
    let exactly = |text: &String| spec.columns.iter().position(|column| is_called(column.name, text));
    // The hours of Traffic are headings that look like values.
    let is_word = |text: &&String| text.chars().any(char::is_alphabetic);
    let mut columns = Vec::from_iter(first.iter().map(exactly));
    for (at, text) in first.iter().enumerate() {
        let everyday = header::everyday_column(spec, text).filter(|it| !columns.contains(&Some(*it)));
        columns[at] = columns[at].or(everyday);
    }
    let named = first.iter().zip(&columns).filter(|(text, column)| is_word(text) && column.is_some()).count();
    let is_header =
        first.iter().filter(is_word).any(|it| exactly(it).is_some()) && named >= first.len().min(2);
    is_header.then_some(columns)
}
