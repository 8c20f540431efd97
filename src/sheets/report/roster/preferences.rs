//! The wishes with what became of them, and each inspector's loads against their fair share.

use rust_xlsxwriter::{Worksheet, XlsxError};

use crate::base::language::{say, tr};
use crate::rostering::roster::Roster;
use crate::sheets::report::chart::Bars;
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, table, titled_page};
use crate::sheets::report::style::{ACCENT, DARK, DATE, HOURS, PALE, TENTHS, WHOLE};

const TOURS: &str = "+0.0;-0.0;0.0";

/// Nothing if there is no wish.
pub fn wishes(roster: &Roster<'_>) -> Result<Option<Worksheet>, XlsxError> {
    let (area, mut rows) = (roster.area, Vec::<Vec<Cell>>::new());
    for (id, inspector) in area.inspectors.iter_enumerated() {
        rows.extend(inspector.wishes.iter().map(|wish| {
            let denials = roster.denials(id, wish);
            vec![
                (&inspector.name).into(),
                inspector.full_name.as_ref().into(),
                wish.dates.span.first.into(),
                wish.dates.span.last.into(),
                tr(wish.kind.word()).into(),
                wish.kind.window().map(|window| &area.windows[window].name).into(),
                wish.weight.into(),
                if denials == 0 {
                    tr("met").into()
                } else {
                    say!("denied {denials} {denials|time|times}", denials).into()
                },
            ]
        }));
    }
    if rows.is_empty() {
        return Ok(None);
    }
    let columns = [
        Column::text("Inspector"),
        Column::text("Name"),
        Column::date("From", DATE),
        Column::date("To", DATE),
        Column::text("Wish"),
        Column::text("Window"),
        Column::number("Weight", WHOLE),
        Column::text("Outcome"),
    ];
    let mut sheet =
        titled_page(area, "Wishes", "Wishes", "A higher weight gives up more trucks for a wish.", false)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    Ok(Some(sheet))
}

/// Nothing if the area does not ask for it.
pub fn fairness(roster: &Roster<'_>) -> Result<Option<Worksheet>, XlsxError> {
    let (area, loads) = (roster.area, roster.loads());
    let Some(fairness) = &area.fairness else { return Ok(None) };
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for ((at, (id, inspector)), after) in
        (HEADER_ROW + 2..).zip(area.inspectors.iter_enumerated()).zip(fairness.balances(area, &loads))
    {
        let mut row: Vec<Cell> = vec![(&inspector.name).into(), area.hours_for_share(id).into()];
        for (load, [before, own, share]) in
            [["C", "D", "E"], ["G", "H", "I"], ["K", "L", "M"]].into_iter().enumerate()
        {
            let (start, tours) = (inspector.balances[load], loads[id][load]);
            let end = Cell::formula(format!("={before}{at}+{own}{at}-{share}{at}"), after[load]);
            row.extend([start.into(), tours.into(), (start + tours - after[load]).into(), end]);
        }
        row.push(inspector.full_name.as_ref().into());
        rows.push(row);
    }
    let mut columns = vec![Column::text("Inspector"), Column::number("Owed", HOURS)];
    for [before, tours, share, after] in [
        [tr("Night before"), tr("Night tours"), tr("Night share"), tr("Night balance")],
        [tr("Late before"), tr("Late tours"), tr("Late share"), tr("Late balance")],
        [tr("Weekend before"), tr("Weekend tours"), tr("Weekend share"), tr("Weekend balance")],
    ] {
        let formats = [(before, TOURS), (tours, WHOLE), (share, TENTHS), (after, TOURS)];
        columns.extend(formats.map(|(header, format)| Column::number(header, format)));
    }
    columns.push(Column::text("Name"));
    let remark = tr(
        "Balance = the balance before + tours − the fair share by the hours owed. Later months even it out.",
    );
    let mut sheet = titled_page(area, "Fairness", "Fairness", remark, true)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    let bars = Bars {
        title: tr("Tours in this period"),
        axis_format: "0",
        series: &[(3, DARK), (7, ACCENT), (11, PALE)],
    };
    let mut chart = bars.chart(rust_xlsxwriter::ChartType::Column, "Fairness", rows.len());
    sheet.insert_chart(HEADER_ROW + 2 + rows.len() as u32, 0, chart.set_width(1100).set_height(260))?;
    sheet.set_print_fit_to_pages(1, u16::from(rows.len() <= 30));
    Ok(Some(sheet))
}
