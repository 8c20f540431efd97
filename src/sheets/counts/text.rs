//! A large CSV file of counts, a block of rows at a time.

use std::io::Read;
use std::ops::Range;
use std::path::Path;

use super::blocks::{Block, Item, Take, in_cell, unreadable};
use crate::base::error::Problem;
use crate::base::language::{say, tr};
use crate::sheets::table::{Fault, SEPARATORS, csv_reader, csv_records, decode, limits, overlong_row};

const BYTES_A_BLOCK: u64 = 8 << 20;
/// A title may stand above the header.
const SEARCHED_LINES: usize = 30;
const MOST_COLUMNS: usize = 1000;
const LONGEST_ROW: usize = 1 << 20;

pub struct Text<'p, R> {
    path: &'p Path,
    file: R,
    /// Whole lines.
    block: String,
    /// What has been read beyond them.
    rest: Vec<u8>,
}

/// What a last row means that has no line end and too few values.
#[derive(Clone, Copy, PartialEq)]
pub enum ShortEnd {
    BlankCells,
    CutOff,
}

pub struct Header {
    separator: u8,
    /// From 0.
    pub line: usize,
    pub names: Vec<String>,
}

impl<'p, R: Read> Text<'p, R> {
    pub fn open(path: &'p Path, file: R) -> Result<Self, Problem> {
        let mut text = Self { path, file, block: String::new(), rest: Vec::new() };
        text.advance()?;
        Ok(text)
    }

    /// Leaves the block empty at the end of the file.
    fn advance(&mut self) -> Result<(), Problem> {
        let mut fill = |rest: &mut Vec<u8>, most: u64| {
            let read = self
                .file
                .by_ref()
                .take(most)
                .read_to_end(rest)
                .map_err(|error| unreadable(self.path, &error))?;
            Ok::<bool, Problem>((read as u64) < most)
        };
        let mut is_last = fill(&mut self.rest, BYTES_A_BLOCK)?;
        // UTF-16 is a spreadsheet's, so it is small, and is read whole.
        if !is_last && self.rest[..4].contains(&0) {
            is_last = fill(&mut self.rest, 8 * limits::UNPACKED_FILE)?;
            if !is_last {
                return Err(Problem::in_file(
                    self.path,
                    "the file is too large for UTF-16",
                    "save it as UTF-8",
                ));
            }
        }
        let last = |end: u8| self.rest.iter().rposition(|&byte| byte == end).map(|at| at + 1);
        let end = if is_last { Some(self.rest.len()) } else { last(b'\n').or_else(|| last(b'\r')) };
        let end = end.ok_or_else(|| unreadable(self.path, &tr("a line has no end")))?;
        self.block = decode(&self.rest[..end]).into_owned();
        if !self.block.contains('\n') {
            self.block = self.block.replace('\r', "\n");
        }
        self.rest.drain(..end);
        Ok(())
    }

    /// The first line, under any separator, of whose names `find` makes something.
    pub fn header<T>(&self, find: impl Fn(&[String]) -> Option<T>) -> Option<(Header, T)> {
        let lines = self.block.lines().take(SEARCHED_LINES).enumerate();
        lines.flat_map(|line| SEPARATORS.map(|separator| (line, separator))).find_map(
            |((line, text), separator)| {
                let record = csv_reader(text, separator).into_records().next()?.ok()?;
                let names = record.iter().take(MOST_COLUMNS).map(|it| it.trim().trim_matches('"').to_owned());
                let names: Vec<String> = names.collect();
                let found = find(&names)?;
                Some((Header { separator, line, names }, found))
            },
        )
    }

    /// Hands the columns at `positions` to `take`, for all rows below the header.
    /// Returns whether the last row was left out as cut off.
    pub fn read(
        mut self,
        header: &Header,
        positions: &[usize],
        short_end: ShortEnd,
        take: Take<'_>,
    ) -> Result<bool, Problem> {
        let start: usize = self.block.split_inclusive('\n').take(header.line + 1).map(str::len).sum();
        self.block.drain(..start);
        let mut first_row = header.line + 2;
        loop {
            let is_cut = short_end == ShortEnd::CutOff && self.drop_short_end(header);
            let fields = Fields::split(&self.block, header, positions)
                .map_err(|(below, column, fault)| in_cell(self.path, first_row + below, column, fault))?;
            if !fields.text.is_empty() {
                take(&Block { first_row, columns: fields.columns(positions) })?;
            }
            first_row += fields.rows;
            self.advance()?;
            let is_at_end = self.block.is_empty();
            if !fields.open_row.is_empty() && (is_at_end || fields.open_row.len() > LONGEST_ROW) {
                return Err(in_cell(self.path, first_row, 0, unclosed()));
            }
            if is_at_end {
                return Ok(is_cut);
            }
            self.block.insert_str(0, &fields.open_row);
        }
    }

    /// Only the file's last block can end within a line.
    fn drop_short_end(&mut self, header: &Header) -> bool {
        let start = self.block.rfind('\n').map_or(0, |at| at + 1);
        let row = &self.block[start..];
        let values = row.split(char::from(header.separator)).count();
        if row.trim().is_empty() || header.names.iter().skip(values).all(String::is_empty) {
            return false;
        }
        self.block.truncate(start);
        true
    }
}

fn unclosed() -> Fault {
    Fault::new(say!("a quotation mark in this row is never closed"), say!("close it, or remove it"))
}

/// The wanted fields of a block, with one row for each row that a spreadsheet would show.
#[derive(Default)]
struct Fields {
    /// The fields, one after the other.
    text: String,
    /// Where each stands in `text`, row by row.
    spans: Vec<Range<usize>>,
    rows: usize,
    /// A last row whose quotation mark may yet be closed in the next block.
    open_row: String,
}

impl Fields {
    /// A fault comes with its row in the block and its column, both from 0.
    fn split(block: &str, header: &Header, positions: &[usize]) -> Result<Self, (usize, usize, Fault)> {
        let block = block.replace('\r', "");
        let mut fields = Self::default();
        let mut end = 0;
        for record in csv_records(&block, header.separator) {
            // Empty lines are rows too.
            fields.spans.resize(record.row * positions.len(), 0..0);
            fields.rows = record.row;
            end = record.span.end;
            if record.is_open {
                if end < block.len() {
                    return Err((record.row, 0, unclosed()));
                }
                fields.open_row = block[record.span].to_owned();
                return Ok(fields);
            }
            let mut beyond_header = header.names.len()..record.fields.len();
            if let Some(column) = beyond_header.find(|&column| !record.fields[column].trim().is_empty()) {
                return Err((record.row, column, overlong_row()));
            }
            for &position in positions {
                let start = fields.text.len();
                fields.text.push_str(record.fields.get(position).unwrap_or_default());
                fields.spans.push(start..fields.text.len());
            }
            fields.rows += 1;
        }
        let empty_last_lines = block.len() - end;
        fields.rows += empty_last_lines;
        Ok(fields)
    }

    fn columns(&self, positions: &[usize]) -> Vec<(usize, Vec<Item<'_>>)> {
        let column = |index: usize| {
            let spans = self.spans.iter().skip(index).step_by(positions.len());
            spans.map(|span| Item::of_text(&self.text[span.clone()])).collect()
        };
        positions.iter().enumerate().map(|(index, &position)| (position, column(index))).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_may_end_inside_quotation_marks() {
        let text = "a,5\" b,\n\nc,\"d\n,\"\"\n\"\ne\n";
        let header = Header { separator: b',', line: 0, names: vec![String::new(); 2] };
        let split = |block: &str| Fields::split(block, &header, &[0, 1]).ok().unwrap();
        for (at, _) in text.match_indices('\n') {
            let first = split(&text[..=at]);
            let second = split(&(first.open_row.clone() + &text[at + 1..]));
            let filled: Vec<&str> = [&first, &second]
                .into_iter()
                .flat_map(|fields| fields.spans.iter().map(|span| &fields.text[span.clone()]))
                .filter(|field| !field.is_empty())
                .collect();
            assert_eq!(filled, ["a", "5\" b", "c", "d\n,\"\n", "e"], "{at}");
            assert_eq!(first.rows + second.rows, 4, "{at}");
        }
    }
}
