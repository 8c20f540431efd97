//! Rewrites CSV that polars would misread: stray quotation marks, and rows longer than the header.

use crate::language::say;
use crate::table::{Fault, csv_records, overlong_row};

pub struct Tidy {
    pub rows: Vec<u8>,
    /// A last row whose quotation mark may yet be closed in the next block.
    pub open: String,
}

/// With its row in the block and its column, both from 0.
pub type Faulty = (usize, usize, Fault);

pub fn unclosed() -> Fault {
    Fault::new(say!("a quotation mark in this row is never closed"), say!("close it, or remove it"))
}

/// Keeps one row for each row that a spreadsheet would show.
pub fn tidy(block: String, separator: u8, width: usize) -> Result<Tidy, Faulty> {
    let is_long = |line: &str| line.bytes().filter(|&byte| byte == separator).count() >= width;
    if !block.contains('"') && !block.lines().any(is_long) {
        return Ok(Tidy { rows: block.into_bytes(), open: String::new() });
    }
    let block = block.replace('\r', "");
    let (mut rows, mut next_row, mut end) = (Vec::with_capacity(block.len()), 0, 0);
    for record in csv_records(&block, separator) {
        rows.resize(rows.len() + record.row - next_row, b'\n');
        (next_row, end) = (record.row + 1, record.span.end);
        if record.is_open {
            let open = block[record.span.start..].to_owned();
            return if end == block.len() {
                Ok(Tidy { rows, open })
            } else {
                Err((record.row, 0, unclosed()))
            };
        } else if let Some(at) = record.fields.iter().skip(width).position(|field| !field.trim().is_empty()) {
            return Err((record.row, width + at, overlong_row()));
        }
        for field in record.fields.iter().take(width) {
            rows.push(b'"');
            for byte in field.bytes() {
                rows.extend(std::iter::repeat_n(byte, 1 + usize::from(byte == b'"')));
            }
            rows.extend([b'"', separator]);
        }
        rows.pop();
        rows.push(b'\n');
    }
    rows.resize(rows.len() + block.len() - end, b'\n');
    Ok(Tidy { rows, open: String::new() })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::csv_reader;

    #[test]
    fn a_block_may_end_inside_quotation_marks() {
        let text = "a,5\" b,\n\nc,\"d\n,\"\"\n\"\ne\n";
        for (at, _) in text.match_indices('\n') {
            let first = tidy(text[..=at].to_owned(), b',', 2).ok().unwrap();
            let second = tidy(first.open + &text[at + 1..], b',', 2).ok().unwrap();
            let rows = String::from_utf8([first.rows, second.rows].concat()).unwrap();
            let fields: Vec<String> = csv_reader(&rows, b',')
                .into_records()
                .flat_map(|row| row.unwrap().iter().map(String::from).collect::<Vec<_>>())
                .filter(|field| !field.is_empty())
                .collect();
            assert_eq!(fields, ["a", "5\" b", "c", "d\n,\"\n", "e"], "{at}");
        }
    }
}
