//! Finding the header row of a sheet, and the expected columns in it.

use std::collections::BTreeSet;

use super::grid::{Grid, Value};
use super::parse::{self, Cell, Style};
use super::{Fault, SheetSpec, closest_of_ours, column_called, is_called};
use crate::base::language::{say, tr};

/// A title may stand above the header, which is sought in this many filled rows.
pub const SEARCHED_ROWS: usize = 30;

pub struct Header {
    pub row: u32,
    /// Where each column of the spec stands.
    pub columns: Vec<Option<u32>>,
    /// Errors and warnings, each with its column.
    pub errors: Vec<(u32, Fault)>,
    pub warnings: Vec<(u32, Fault)>,
}

/// The first row with the most expected names, if any row has one.
pub fn find(grid: &Grid, spec: &SheetSpec) -> Option<Header> {
    let position = |value: &Value| spec.columns.iter().position(|column| names_column(value, column.name));
    let scored = grid.rows.iter().take(SEARCHED_ROWS).map(|(&row, cells)| {
        let mut found: Vec<usize> = cells.values().filter_map(position).collect();
        found.sort_unstable();
        found.dedup();
        (found.len(), std::cmp::Reverse(row))
    });
    let (_, std::cmp::Reverse(row)) = scored.max().filter(|&(names, _)| names > 0)?;

    let mut header =
        Header { row, columns: vec![None; spec.columns.len()], errors: vec![], warnings: vec![] };
    let mut strangers: Vec<(u32, String)> = Vec::new();
    let mut answering: Vec<Vec<(u32, &str)>> = vec![Vec::new(); spec.columns.len()];
    for (column, value) in grid.rows[&row].iter() {
        match (position(value), value) {
            (Some(index), Value::Text(text)) if is_called(spec.columns[index].name, text) => {
                answering[index].push((column, text));
            }
            (Some(index), _) => answering[index].push((column, spec.columns[index].name)),
            (None, _) => {
                let name = parse::text(Cell { value, style: Style::default() });
                strangers.push((column, name.unwrap_or_default()));
            }
        }
    }
    for (index, columns) in answering.iter().enumerate() {
        header.columns[index] = column_called(spec.columns[index].name, columns).unwrap_or_else(|error| {
            header.errors.push(error);
            Some(columns[0].0)
        });
    }
    let below = grid.rows.range(row..).skip(1).flat_map(|(_, cells)| cells.columns());
    let unheaded: BTreeSet<u32> = below.filter(|&column| grid.rows[&row].get(column).is_none()).collect();
    strangers.extend(unheaded.into_iter().map(|column| (column, String::new())));
    let free_column = grid.rows[&row].columns().next_back().map_or(0, |last| last.saturating_add(1));
    header.report_missing(spec, strangers, free_column);
    Some(header)
}

impl Header {
    fn report_missing(&mut self, spec: &SheetSpec, strangers: Vec<(u32, String)>, free_column: u32) {
        let absent = spec.columns.iter().zip(&self.columns).filter(|(_, at)| at.is_none());
        let mut absent: Vec<_> = absent.map(|(column, _)| column).collect();
        for (at, name) in strangers {
            // "To" and the clock hours are too short for a slip to be told from another word.
            let long_names = absent.iter().map(|column| column.name).filter(|name| name.len() > 3);
            let with_unit =
                long_names.clone().find(|known| name.split(['(', '[']).any(|part| is_called(known, part)));
            if let Some((known, meant)) =
                with_unit.map(|known| (known, tr(known))).or_else(|| closest_of_ours(&name, long_names))
            {
                let remedy =
                    say!("rename it to \"{meant}\", or to something unlike it if that is not meant", meant);
                if absent.iter().any(|column| column.name == known && column.is_added) {
                    self.warnings
                        .push((at, Fault::new(say!("the column \"{name}\" is not read", name), remedy)));
                } else {
                    self.errors.push((at, Fault::new(say!("there is no column \"{name}\"", name), remedy)));
                }
                absent.retain(|column| column.name != known);
            } else if let Some(example) = absent.iter().find(|column| !column.required && !column.is_added) {
                // With every original column present, one more can only be the user's own.
                let remedy = say!("if it stands for a column such as \"{}\", call it so", tr(example.name));
                let cause = if name.is_empty() {
                    tr("this column without a name is not read").into()
                } else {
                    say!("the column \"{name}\" is not read", name)
                };
                self.warnings.push((at, Fault::new(cause, remedy)));
            }
        }
        for column in absent.into_iter().filter(|column| column.required) {
            let cause = say!("the column \"{}\" is missing", tr(column.name));
            self.errors.push((free_column, Fault::new(cause, say!("add it. {}", tr(column.help)))));
        }
    }
}

/// A clock hour may be headed by a number, by text or by a time.
fn names_column(value: &Value, name: &str) -> bool {
    let cell = Cell { value, style: Style::default() };
    match (name.parse::<i32>(), value) {
        (Ok(hour), _) => {
            parse::whole(hour, hour)(cell).is_ok()
                || (!matches!(value, Value::Number(_))
                    && parse::time(cell).is_ok_and(|minute| minute == 60 * hour))
        }
        (Err(_), Value::Text(text)) => is_called(name, text),
        _ => false,
    }
}
