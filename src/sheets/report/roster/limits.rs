//! The duty mix and the quotas, against their limits.

use rust_xlsxwriter::{Worksheet, XlsxError};

use crate::base::language::tr;
use crate::rostering::area::WindowId;
use crate::rostering::roster::Roster;
use crate::rostering::rules::duty_mix::{allowed_tours, tours_in};
use crate::rostering::rules::quota::visits;
use crate::sheets::report::chart::Bars;
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, table, titled_page};
use crate::sheets::report::style;
use crate::sheets::report::style::{ACCENT, DARK, PALE, SHARE, WHOLE};
use crate::sheets::report::words;

const REMARK: &str = "Where the roster stands at a limit, loosening that limit may earn more.";

pub fn duty_mix(roster: &Roster<'_>) -> Result<Worksheet, XlsxError> {
    let (area, total) = (roster.area, roster.total_of_mix());
    let (first, last) = (HEADER_ROW as usize + 2, HEADER_ROW as usize + 1 + area.windows_of_mix().count());
    let row = |(at, id): (usize, WindowId)| {
        let (window, tours) = (&area.windows[id], tours_in(roster, id));
        let allowed = allowed_tours(window, total);
        let standing = match (
            window.min_share > 0.0 && tours == *allowed.start(),
            window.max_share < 1.0 && tours == *allowed.end(),
        ) {
            _ if tours < *allowed.start() => tr("too few"),
            _ if tours > *allowed.end() => tr("too many"),
            (true, true) => tr("at both limits"),
            (true, false) => tr("at the minimum"),
            (false, true) => tr("at the maximum"),
            (false, false) => tr("within"),
        };
        let share = Cell::formula(
            format!("=C{}/MAX(1,SUM(C${first}:C${last}))", first + at),
            tours as f64 / total.max(1) as f64,
        );
        vec![
            (&window.name).into(),
            words::times(window).into(),
            tours.into(),
            window.min_share.into(),
            share,
            window.max_share.into(),
            standing.into(),
        ]
    };
    let rows: Vec<Vec<Cell>> = area.windows_of_mix().enumerate().map(row).collect();
    let columns = [
        Column::text("Window"),
        Column::text("Time"),
        Column::number("Tours", WHOLE),
        Column::number("Min share", SHARE),
        Column::number("Planned share", SHARE),
        Column::number("Max share", SHARE),
        Column::text("Standing"),
    ];
    let mut sheet = titled_page(area, "Duty mix", "Duty mix", REMARK, true)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    for (row, id) in (HEADER_ROW + 1..).zip(area.windows_of_mix()) {
        sheet.set_cell_format(
            row,
            0,
            &columns[0].format().set_background_color(style::window_colour(area, id)),
        )?;
    }
    let bars = Bars {
        title: tr("Share of all tours, between its limits"),
        axis_format: "0%",
        series: &[(3, ACCENT), (4, DARK), (5, PALE)],
    };
    bars.insert(&mut sheet, columns.len(), rows.len())?;
    Ok(sheet)
}

pub fn quotas(roster: &Roster<'_>) -> Result<Worksheet, XlsxError> {
    let area = roster.area;
    let rows: Vec<Vec<Cell>> = (area.sections.iter().zip(visits(roster)))
        .map(|(section, tours)| {
            let standing = match section.min_tours {
                0 => tr("no quota"),
                least if least == tours => tr("at the minimum"),
                least if least > tours => tr("too few"),
                _ => tr("above"),
            };
            vec![
                (&section.name).into(),
                words::stretch(section).into(),
                section.min_tours.into(),
                tours.into(),
                standing.into(),
            ]
        })
        .collect();
    let columns = [
        Column::text("Section"),
        Column::text("Stretch"),
        Column::number("Min tours", WHOLE),
        Column::number("Planned tours", WHOLE),
        Column::text("Standing"),
    ];
    let mut sheet = titled_page(area, "Quotas", "Quotas", REMARK, true)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    let bars = Bars {
        title: tr("Tours that visit each section"),
        axis_format: "0",
        series: &[(2, ACCENT), (3, DARK)],
    };
    bars.insert(&mut sheet, columns.len(), rows.len())?;
    Ok(sheet)
}
