//! The areas' earnings, added up for the national summary.

use rust_xlsxwriter::utility::cell_range;
use rust_xlsxwriter::{Worksheet, XlsxError};

use super::comparison;
use crate::base::calendar::BandId;
use crate::base::language::tr;
use crate::enforcement::game::appraisal::Appraisal;
use crate::enforcement::game::presence::Post;
use crate::network::ByLink;
use crate::sheets::report::chart::Bars;
use crate::sheets::report::network::euros;
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, headed_page, table};
use crate::sheets::report::style::{ACCENT, DARK, SHADE, SHARE, WHOLE};

pub fn sheets(appraisal: &Appraisal<'_>) -> Result<[Worksheet; 3], XlsxError> {
    Ok([comparison(appraisal, None)?, by_area(appraisal)?, by_band(appraisal)?])
}

/// With the links of no area, the rows add up to the network's figures.
fn by_area(appraisal: &Appraisal<'_>) -> Result<Worksheet, XlsxError> {
    let traffic = appraisal.for_traffic.as_ref().map(|it| (tr("Planned for traffic"), &it.collected));
    let others = [
        (tr("As planned"), &appraisal.planned.collected),
        (tr("Ideal"), &appraisal.ideal.collected),
        (tr("Toll unpaid"), &appraisal.planned.unpaid),
    ];
    let amounts: Vec<(&'static str, &ByLink)> = traffic.into_iter().chain(others).collect();
    let names = appraisal.rosters.iter().map(|roster| roster.area.as_str()).chain([tr("Links of no area")]);
    let mut rows: Vec<Vec<Cell>> = names.map(|name| vec![name.into()]).collect();
    let mut columns = vec![Column::text("Area")];
    for &(header, amounts) in &amounts {
        let own: Vec<f64> =
            appraisal.rosters.iter().map(|roster| appraisal.of_area(roster, amounts)).collect();
        let rest = (amounts.iter().sum::<f64>() - own.iter().sum::<f64>()).max(0.0);
        rows.iter_mut().zip(own.into_iter().chain([rest])).for_each(|(row, amount)| row.push(amount.into()));
        columns.push(euros(header));
    }
    let remark = tr("Euros a day of toll and fines on each area's links. Controls deter on other links too.");
    let mut sheet = headed_page("Earnings by area", "Where the revenue is collected", remark, false)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    write_sums(&mut sheet, &columns, &rows, tr("Whole network"))?;
    Ok(sheet)
}

fn by_band(appraisal: &Appraisal<'_>) -> Result<Worksheet, XlsxError> {
    let bands = &appraisal.game.bands.all;
    let posts = || appraisal.rosters.iter().flat_map(|roster| &roster.sections);
    let sums = |value: &dyn Fn(&Post, BandId) -> f64| -> Vec<f64> {
        bands.indices().map(|band| posts().fold(0.0, |sum, post| sum + value(post, band))).collect()
    };
    let hours = sums(&|post, band| post.hours[band]);
    let evaders = sums(&|post, band| appraisal.part_of(post, band, &appraisal.planned.evaders));
    let unpaid = sums(&|post, band| appraisal.part_of(post, band, &appraisal.planned.unpaid));
    let share =
        |values: &[f64], at: usize| Some(values[at] / values.iter().sum::<f64>()).filter(|it| it.is_finite());
    let row = |at: usize| {
        let name = if bands[at].name.is_empty() { tr("Whole week") } else { &bands[at].name };
        let shares = [Some(bands[at].share), share(&hours, at), share(&evaders, at)].map(Cell::from);
        [name.into(), hours[at].into()].into_iter().chain(shares).chain([unpaid[at].into()]).collect()
    };
    let rows: Vec<Vec<Cell>> = (0..bands.len()).map(row).collect();
    let columns = [
        Column::text("Band"),
        Column::number("Control hours", WHOLE),
        Column::number("Share of trucks", SHARE),
        Column::number("Share of control", SHARE),
        Column::number("Share of evaders", SHARE),
        euros(tr("Toll unpaid")),
    ];
    let remark = tr("On the sections of all areas. The toll unpaid is in euros a day.");
    let mut sheet = headed_page("By band", "Control and evaders", remark, true)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    write_sums(&mut sheet, &columns, &rows, tr("Whole week"))?;
    let bars =
        Bars { title: tr("Control and evaders"), axis_format: "0%", series: &[(3, DARK), (4, ACCENT)] };
    bars.insert(&mut sheet, columns.len(), rows.len())?;
    Ok(sheet)
}

/// A row below the table, with a `label` and the sum of each other column.
fn write_sums(
    sheet: &mut Worksheet,
    columns: &[Column],
    rows: &[Vec<Cell>],
    label: &str,
) -> Result<(), XlsxError> {
    let last = HEADER_ROW + rows.len() as u32;
    for (at, column) in (0..).zip(columns) {
        let number =
            |row: &Vec<Cell>| if let Cell::Number(number) = row[usize::from(at)] { number } else { 0.0 };
        let sum = || {
            Cell::formula(
                format!("=SUM({})", cell_range(HEADER_ROW + 1, at, last, at)),
                rows.iter().map(number).sum::<f64>(),
            )
        };
        let cell = if at == 0 { label.into() } else { sum() };
        cell.write(sheet, last + 1, at, &column.format().set_bold().set_background_color(SHADE))?;
    }
    Ok(())
}
