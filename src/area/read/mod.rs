//! From tables to an [`Area`].
//!
//! A faulty cell is reported and replaced by a stand-in, so that the sheets after it can still be
//! checked. No stand-in escapes: any reported fault fails the whole reading.

mod calendar;
mod reach;
mod sections;
mod settings;
mod staff;
mod windows;

use std::path::Path;

use super::duty::Spans;
use super::{Area, schema};
use crate::error::{Error, Problem};
use crate::table::{Book, Fault, Names, Row, SheetSpec, Table};

/// Days × legs of all windows × sections. A usual month has some ten thousand.
const MAX_SPACE_TIME_NODES: usize = 5_000_000;

pub(super) fn read(path: &Path) -> Result<Area, Error> {
    let book = Book::open(path, &schema::SHEETS)?;
    book.warn_of_unused_sheets(&[schema::HELP_SHEET], &schema::SHEETS);

    let given = settings::read(&book);
    let (mut sections, section_names) = sections::read(&book, given.depot_radius_km.is_some());
    let team_table = book.table(&schema::TEAMS);
    let mut teams = staff::read_teams(team_table.as_ref(), &sections, &section_names, &given);
    let (mut inspectors, inspector_names) = staff::read_inspectors(&book, &mut teams);
    let (windows, window_names) = windows::read(&book, given.leg);
    sections::read_traffic(&book, &mut sections, &section_names);
    calendar::read_absences(&book, &mut inspectors, &inspector_names, given.period);
    calendar::read_fixed(&book, &mut inspectors, &inspector_names, &window_names);
    let holidays = calendar::read_holidays(&book, given.state, given.period);
    sections::check_junctions(&book);

    let warnings = book.finish()?;
    let settings = given.settings.expect("a setting is missing only after a reported fault");
    let spans = Spans::new(&settings, &windows);
    let legs: usize = windows.iter().map(|window| window.legs).sum();
    if settings.period.days() * legs * sections.len() > MAX_SPACE_TIME_NODES {
        let cause = format!(
            "{} days with {legs} legs in all windows on {} sections are too many",
            settings.period.days(),
            sections.len()
        );
        return Err(Problem::in_file(path, cause, "plan a shorter period, or use longer legs").into());
    }
    Ok(Area { settings, sections, teams: teams.teams, inspectors, windows, holidays, spans, warnings })
}

/// The rows of a sheet whose first column defines names: those with a valid new name, in order of ID.
fn named_rows<'a, Id: Copy + From<usize>>(
    table: Option<&'a Table<'a>>,
    spec: &SheetSpec,
    what: &'static str,
    most: usize,
) -> (Vec<(String, Row<'a>)>, Names<Id>) {
    let mut names = Names::new(what, spec.name);
    let mut rows: Vec<(String, Row<'a>)> = Vec::new();
    names.complete = table.is_some();
    for row in table.iter().flat_map(|table| table.rows()) {
        let field = row.field(spec.columns[0].name);
        if rows.len() == most {
            field.report(Fault::new(
                format!("there are more than {most} {what}s"),
                "split the area into smaller ones",
            ));
            names.complete = false;
            break;
        }
        rows.extend(names.define(&field).map(|name| (name, row)));
    }
    if let Some(table) = table.filter(|table| table.rows().next().is_none()) {
        table.report_at_end(Fault::new(format!("there is no {what}"), format!("add a row for each {what}")));
        names.complete = false;
    }
    (rows, names)
}
