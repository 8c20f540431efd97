//! Rewrites CSV that polars would misread: stray quotation marks, and rows longer than the header.

use crate::language::say;
use crate::table::{Fault, csv_reader, has_open_quote, overlong_row};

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
    let (mut reader, mut record) = (csv_reader(&block, separator), csv::StringRecord::new());
    let (mut rows, mut row) = (Vec::with_capacity(block.len()), 0);
    loop {
        let rest = &block[reader.position().byte() as usize..];
        let start = block.len() - rest.trim_start_matches('\n').len();
        let blank_lines = rest.len() - (block.len() - start);
        rows.resize(rows.len() + blank_lines, b'\n');
        row += blank_lines;
        // Text in memory, with rows of any length, gives the parser no cause to fail.
        if !reader.read_record(&mut record).unwrap_or(false) {
            return Ok(Tidy { rows, open: String::new() });
        }
        let end = reader.position().byte() as usize;
        if has_open_quote(&block[start..end], &record) {
            let open = block[start..].to_owned();
            return if end == block.len() { Ok(Tidy { rows, open }) } else { Err((row, 0, unclosed())) };
        } else if let Some(at) = record.iter().skip(width).position(|field| !field.trim().is_empty()) {
            return Err((row, width + at, overlong_row()));
        }
        for field in record.iter().take(width) {
            rows.push(b'"');
            for byte in field.bytes() {
                rows.extend(std::iter::repeat_n(byte, 1 + usize::from(byte == b'"')));
            }
            rows.extend([b'"', separator]);
        }
        rows.pop();
        rows.push(b'\n');
        row += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
