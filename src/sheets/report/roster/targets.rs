//! Each section's planned share of the legs, beside its target.

use rust_xlsxwriter::{FormatAlign, Worksheet, XlsxError};

use crate::base::language::tr;
use crate::rostering::area::{SectionId, Targets};
use crate::rostering::roster::{Roster, Spread};
use crate::rostering::rules::quota::visits;
use crate::sheets::report::chart::Bars;
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, list, table, titled_page};
use crate::sheets::report::style;
use crate::sheets::report::style::{ACCENT, DARK, SHARE, WHOLE};
use crate::sheets::report::words;

/// A section is on target within this share of all legs, or within one leg.
const NEAR: f64 = 0.005;

pub fn sheet(roster: &Roster<'_>, targets: &Targets, spread: &Spread) -> Result<Worksheet, XlsxError> {
    let (area, legs, visits) = (roster.area, roster.legs_by_section(), visits(roster));
    let shares = targets.by_section();
    let all = legs.iter().sum::<usize>() as f64;
    let (first, last) = (HEADER_ROW as usize + 2, HEADER_ROW as usize + 1 + legs.len());
    let row = |id: SectionId| {
        let (section, target, planned) = (&area.sections[id], shares[id], legs[id] as f64 / all);
        let teams = area.teams.iter().filter(|team| team.sections.contains(&id)).count();
        let standing = if (planned - target).abs() <= NEAR.max(1.0 / all) {
            tr("on target")
        } else if planned > target && visits[id] == section.min_tours {
            tr("above, at its quota")
        } else if planned > target {
            tr("above")
        } else if teams == 0 {
            tr("below: no team reaches it")
        } else {
            tr("below")
        };
        vec![
            (&section.name).into(),
            teams.into(),
            legs[id].into(),
            target.into(),
            Cell::formula(format!("=C{}/SUM(C${first}:C${last})", first + id.index()), planned),
            standing.into(),
        ]
    };
    let rows: Vec<Vec<Cell>> = area.sections.indices().map(row).collect();
    let columns = [
        Column::text("Section"),
        Column::number("Teams in reach", WHOLE),
        Column::number("Legs", WHOLE),
        Column::number("Target share", SHARE),
        Column::number("Planned share", SHARE),
        Column::text("Standing"),
    ];
    let remark = tr("A higher Target weight gives up traffic to come nearer the targets.");
    let mut sheet = titled_page(area, "Targets", "Targets", remark, true)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    let (row, format) = (last as u32 + 1, style::remark().set_text_wrap().set_align(FormatAlign::Top));
    sheet.merge_range(row, 0, row + 3, columns.len() as u16 - 1, &words::spread(spread), &format)?;
    let series = &[(3, ACCENT), (4, DARK)];
    let bars = Bars { title: tr("Share of all legs, target and planned"), axis_format: "0%", series };
    bars.insert(&mut sheet, columns.len(), rows.len())?;
    Ok(sheet)
}

/// Nothing unless the targets have several bands.
pub fn by_band(roster: &Roster<'_>, targets: &Targets) -> Result<Option<Worksheet>, XlsxError> {
    if !targets.bands.are_several() {
        return Ok(None);
    }
    let legs = roster.legs_by_band(targets);
    let all: f64 = legs.iter().flatten().sum();
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for (id, section) in roster.area.sections.iter_enumerated() {
        for (band, &legs) in legs[id].iter_enumerated() {
            let name = &targets.bands.all[band].name;
            let figures = [legs, targets.shares[id][band], legs / all].map(Cell::from);
            rows.push([(&section.name).into(), name.into()].into_iter().chain(figures).collect());
        }
    }
    let columns = [
        Column::text("Section"),
        Column::text("Band"),
        Column::number("Legs", WHOLE),
        Column::number("Target share", SHARE),
        Column::number("Planned share", SHARE),
    ];
    list("Targets by band", &columns, &rows).map(Some)
}
