//! The sheets that look at a roster again: its breaches, where it falls short of the statute, its changes, and another roster beside it.

use std::collections::BTreeSet;

use rust_xlsxwriter::{Worksheet, XlsxError};

use super::{grid, stops};
use crate::base::language::tr;
use crate::rostering::area::{Area, Duty, MAX_CREW, WindowId};
use crate::rostering::roster::Roster;
use crate::rostering::rules::is_of_planning;
use crate::rostering::rules::score::Score;
use crate::rostering::solve::replan::{Change, Replan};
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, table, titled_page};
use crate::sheets::report::style::WHOLE;
use crate::sheets::report::words;
use crate::sheets::worded::{StatuteWarning, Violation};

pub fn breaches(area: &Area, violations: &[Violation]) -> Result<Worksheet, XlsxError> {
    let row = |violation: &Violation| {
        let cells: Vec<String> = violation.places.iter().map(|&place| grid::address(area, place)).collect();
        let kind = if is_of_planning(violation.rule) { tr("planning") } else { tr("law") };
        let ids: BTreeSet<_> = violation.places.iter().map(|&(id, _)| id).collect();
        let names: Vec<&str> =
            ids.iter().filter_map(|&id| area.inspectors[id].full_name.as_deref()).collect();
        // A breach that anybody could mend is nobody's own.
        let names = (names.len() <= MAX_CREW).then(|| names.join(", "));
        vec![
            tr(violation.rule).into(),
            kind.into(),
            (&violation.message).into(),
            cells.join(", ").into(),
            names.into(),
        ]
    };
    let mut sheet =
        titled_page(area, "Breaches", "Broken rules", "The cells are red on the sheet Roster.", true)?;
    let columns = ["Rule", "Kind", "Breach", "Cells", "Name"].map(Column::text);
    table(&mut sheet, HEADER_ROW, &columns, &violations.iter().map(row).collect::<Vec<_>>())?;
    Ok(sheet)
}

pub fn statute(area: &Area, warnings: &[StatuteWarning]) -> Result<Worksheet, XlsxError> {
    let row = |warning: &StatuteWarning| {
        vec![
            tr(warning.rule).into(),
            warning.inspector.as_ref().into(),
            warning.name.as_ref().into(),
            warning.date.into(),
            (&warning.message).into(),
        ]
    };
    let remark = "Where the roster falls short of the Arbeitszeitgesetz. An agreement may allow it.";
    let mut sheet = titled_page(area, "Statute", "Statute", remark, true)?;
    let columns = [
        Column::text("Rule"),
        Column::text("Inspector"),
        Column::text("Name"),
        Column::date("Date", "ddd d mmm"),
        Column::text("Warning"),
    ];
    table(&mut sheet, HEADER_ROW, &columns, &warnings.iter().map(row).collect::<Vec<_>>())?;
    Ok(sheet)
}

pub fn changes(replan: &Replan<'_>, roster: &Roster<'_>) -> Result<Worksheet, XlsxError> {
    let area = roster.area;
    let row = |change: &Change| {
        let inspector = &area.inspectors[change.inspector];
        let duty = |cell: Option<String>, windows: &[WindowId], none: &str| match (cell, windows) {
            (Some(cell), &[window]) => format!("{cell} {}", words::times(&area.windows[window])),
            (cell, _) => cell.unwrap_or_else(|| none.to_owned()),
        };
        let no_duty = words::neutral_absence(roster, change.inspector, change.date).unwrap_or(tr("free"));
        let tour = change
            .after
            .iter()
            .find_map(|&window| roster.tour_of(change.inspector, Duty { date: change.date, window }));
        vec![
            (&inspector.name).into(),
            inspector.full_name.as_ref().into(),
            change.date.into(),
            duty(change.cell_before(area), &change.before, tr("free")).into(),
            duty(change.cell_after(area), &change.after, no_duty).into(),
            tour.map(|tour| stops(area, tour)).into(),
        ]
    };
    let columns = [
        Column::text("Inspector"),
        Column::text("Name"),
        Column::date("Date", "ddd d mmm"),
        Column::text("Before"),
        Column::text("Now"),
        Column::text("Control now").at_least(30.0),
    ];
    let remark = tr("Where the duty is the same, only the route has changed.");
    let mut sheet = titled_page(area, "Changes", "Changes", remark, false)?;
    table(&mut sheet, HEADER_ROW, &columns, &replan.changes().iter().map(row).collect::<Vec<_>>())?;
    Ok(sheet)
}

pub fn comparison(roster: &Roster<'_>, other: &Roster<'_>) -> Result<Worksheet, XlsxError> {
    let [own, others] = [roster, other].map(|roster| {
        let score = Score::of(roster);
        [
            (tr("Objective"), score.objective()),
            (tr("Trucks met"), score.profit),
            (tr("Trucks met in a control hour"), score.profit / roster.control_hours().max(1e-9)),
            (tr("Rotation penalties"), score.penalty),
            (tr("Later starts than the day before"), score.forward_rotations as f64),
            (tr("Earlier starts than the day before"), score.backward_rotations as f64),
            (tr("Tours"), roster.tours.len() as f64),
            (tr("Control hours"), roster.control_hours()),
            (tr("Paid hours"), roster.paid_hours()),
            (tr("Violations"), roster.violations().len() as f64),
        ]
    });
    let row = |(at, (label, own)): (usize, (&str, f64))| {
        let (other, row) = (others[at].1, HEADER_ROW as usize + 2 + at);
        vec![label.into(), own.into(), other.into(), Cell::formula(format!("=C{row}-B{row}"), other - own)]
    };
    let rows: Vec<Vec<Cell>> = own.into_iter().enumerate().map(row).collect();
    let columns = [
        Column::text("Figure"),
        Column::number("This roster", WHOLE).at_least(15.0),
        Column::number("The other", WHOLE).at_least(15.0),
        Column::number("The other's lead", "+#,##0;-#,##0;0").at_least(15.0),
    ];
    let mut sheet = titled_page(roster.area, "Comparison", "Two rosters", "", false)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    Ok(sheet)
}
