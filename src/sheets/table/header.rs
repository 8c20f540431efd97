//! Finding the header row of a sheet, and the expected columns in it.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::grid::{Grid, Value};
use super::parse::{self, Cell, Style};
use super::{ColumnSpec, Fault, SheetSpec, closest_of_ours, column_called, everyday, is_called, units};
use crate::base::language::{say, tr};

/// A title may stand above the header, which is sought in this many filled rows.
pub const SEARCHED_ROWS: usize = 30;

/// The headings under which a person may stand where an inspector is expected, the surest first.
pub const OF_PEOPLE: [&str; 5] = ["Personnel number", "Inspector", "Name", "Last name", "First name"];

pub struct Header {
    pub row: u32,
    /// Where each column of the spec stands.
    pub columns: Vec<Option<u32>>,
    /// Each with its row and column.
    pub errors: Vec<((u32, u32), Fault)>,
    /// The filled columns that the spec does not have.
    pub unread: Vec<Unread>,
}

pub struct Unread {
    pub column: u32,
    /// Empty if it has none.
    pub name: String,
    /// Our name of which it may be a slip, in its language.
    pub resembles: Option<&'static str>,
}

/// The first row with the most expected names, if any row has one.
pub fn find(grid: &Grid, spec: &SheetSpec) -> Option<Header> {
    let position = |value: &Value| spec.columns.iter().position(|column| names_column(value, column.name));
    let loosely = |value: &Value| match value {
        Value::Text(text) => everyday_column(spec, text),
        _ => None,
    };
    let scored = grid.rows.iter().take(SEARCHED_ROWS).map(|(&row, cells)| {
        let exact: BTreeSet<usize> = cells.values().filter_map(position).collect();
        let all: BTreeSet<usize> = cells.values().filter_map(loosely).chain(exact.iter().copied()).collect();
        (all.len(), exact.len(), Reverse(row))
    });
    let (_, _, Reverse(row)) = scored.max().filter(|&(names, ..)| names > 0)?;

    let mut header = Header { row, columns: vec![None; spec.columns.len()], errors: vec![], unread: vec![] };
    let mut answering: Vec<Vec<(u32, &str)>> = vec![Vec::new(); spec.columns.len()];
    for (column, value) in grid.rows[&row].iter() {
        match (position(value), value) {
            (Some(index), Value::Text(text)) if is_called(spec.columns[index].name, text) => {
                answering[index].push((column, text));
            }
            (Some(index), _) => answering[index].push((column, spec.columns[index].name)),
            (None, _) => {}
        }
    }
    for (index, columns) in answering.iter().enumerate() {
        header.columns[index] =
            column_called(spec.columns[index].name, columns).unwrap_or_else(|(at, fault)| {
                // An export has both the number and the name of each person.
                let mut numbers = columns.iter().filter(|it| everyday::means(OF_PEOPLE[0], it.1));
                let number = numbers.next().filter(|_| numbers.next().is_none());
                header.errors.extend(number.is_none().then_some(((row, at), fault)));
                Some(number.unwrap_or(&columns[0]).0)
            });
    }
    let others = grid.rows[&row].iter().filter(|it| !header.columns.contains(&Some(it.0)));
    let name = |value| parse::text(Cell { value, style: Style::default() }).unwrap_or_default();
    let mut strangers: Vec<(u32, String)> = others.map(|(column, value)| (column, name(value))).collect();
    header.adopt(spec, &mut strangers);

    let filled: BTreeSet<u32> =
        grid.rows.range(row..).skip(1).flat_map(|(_, cells)| cells.columns()).collect();
    let unheaded = filled.iter().filter(|&&column| grid.rows[&row].get(column).is_none());
    strangers.extend(unheaded.map(|&column| (column, String::new())));
    let free_column = grid.rows[&row].columns().next_back().map_or(0, |last| last.saturating_add(1));
    header.report_missing(spec, strangers, free_column);
    header.unread.retain(|it| filled.contains(&it.column));
    header.check_titles(grid, spec);
    Some(header)
}

/// The column of the spec for which a text is an everyday heading.
pub fn everyday_column(spec: &SheetSpec, text: &str) -> Option<usize> {
    let keys = everyday::keys(text);
    let answers = |name: &str| {
        keys.iter().any(|&(key, _)| key == name || (name == "Inspector" && OF_PEOPLE.contains(&key)))
    };
    spec.columns.iter().position(|column| answers(column.name))
}

/// How surely a heading that is not our name means a column. The lower is the surer.
fn everyday_rank(column: &str, heading: &str) -> Option<(usize, usize)> {
    let keys = if column == "Inspector" { &OF_PEOPLE[..] } else { std::slice::from_ref(&column) };
    keys.iter().enumerate().find_map(|(at, key)| Some((at, everyday::rank(key, heading)?)))
}

impl Header {
    /// Gives each absent column the stranger that has an everyday heading for it, or its name with a unit.
    fn adopt(&mut self, spec: &SheetSpec, strangers: &mut Vec<(u32, String)>) {
        for (index, column) in spec.columns.iter().enumerate() {
            if self.columns[index].is_some() {
                continue;
            }
            let headings = || strangers.iter().map(|it| it.1.as_str()).enumerate();
            let everyday =
                headings().filter_map(|(at, name)| Some((everyday_rank(column.name, name)?, at))).min();
            let with_unit = || headings().find_map(|(at, name)| Some((at, units::heads(column.name, name)?)));
            let Some((at, unit)) = everyday.map(|(_, at)| (at, Ok(()))).or_else(with_unit) else { continue };
            let (place, _) = strangers.remove(at);
            self.columns[index] = Some(place);
            self.errors.extend(unit.err().map(|fault| ((self.row, place), fault)));
        }
    }

    fn report_missing(&mut self, spec: &SheetSpec, strangers: Vec<(u32, String)>, free_column: u32) {
        let absent = spec.columns.iter().zip(&self.columns).filter(|(_, at)| at.is_none());
        let mut absent: Vec<&ColumnSpec> = absent.map(|(column, _)| column).collect();
        for (column, name) in strangers {
            // "To" and the clock hours are too short for a slip to be told from another word.
            let long_names = absent.iter().map(|column| column.name).filter(|name| name.len() > 3);
            let with_addition =
                long_names.clone().find(|known| name.split(['(', '[']).any(|part| is_called(known, part)));
            let slip =
                with_addition.map(|known| (known, tr(known))).or_else(|| closest_of_ours(&name, long_names));
            let Some((known, meant)) = slip else {
                self.unread.push(Unread { column, name, resembles: None });
                continue;
            };
            if absent.iter().any(|column| column.name == known && column.is_added) {
                self.unread.push(Unread { column, name, resembles: Some(meant) });
            } else {
                let fault = Fault::new(say!("there is no column \"{name}\"", name), rename(meant));
                self.errors.push(((self.row, column), fault));
            }
            absent.retain(|column| column.name != known);
        }
        for column in absent.into_iter().filter(|column| column.required) {
            let cause = say!("the column \"{}\" is missing", tr(column.name));
            self.errors
                .push(((self.row, free_column), Fault::new(cause, say!("add it. {}", tr(column.help)))));
        }
    }

    fn check_titles(&mut self, grid: &Grid, spec: &SheetSpec) {
        let present = spec.columns.iter().zip(&self.columns).filter(|it| it.1.is_some()).map(|it| it.0.name);
        for (&row, cells) in grid.rows.range(..self.row) {
            for (column, value) in cells.iter() {
                let Value::Text(title) = value else { continue };
                self.errors.extend(units::contradicts(title, present.clone()).map(|it| ((row, column), it)));
            }
        }
    }
}

/// The remedy for a slip.
pub fn rename(meant: &str) -> String {
    say!("rename it to \"{meant}\", or to something unlike it if that is not meant", meant)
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
