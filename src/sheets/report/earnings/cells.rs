//! One roster's sections by bands: its control, the evaders, and the toll that is still lost.

use rust_xlsxwriter::{Color, ConditionalFormat2ColorScale, FormatAlign, Worksheet, XlsxError};

use super::Earnings;
use crate::base::calendar::BandId;
use crate::base::language::tr;
use crate::enforcement::game::presence::Post;
use crate::rostering::area::{Area, SectionProfits};
use crate::sheets::report::network::long_list;
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, titled_page, width_for};
use crate::sheets::report::style::{self, ACCENT, AMOUNT, SHARE, TEAL, TENTHS, WHOLE};
use crate::sheets::schema::roster::SECTION_PROFITS;

/// A figure for each section and band, shaded by its size.
struct Matrix<'m> {
    title: &'static str,
    format: &'static str,
    colour: Color,
    value: &'m dyn Fn(&Post, BandId) -> Option<f64>,
}

pub fn evaders(area: &Area, earnings: Earnings<'_>) -> Result<Worksheet, XlsxError> {
    let appraisal = earnings.appraisal;
    let remark = tr("Control pays most where many evaders pass. Keep this page from those who are checked.");
    let mut sheet = titled_page(area, "Control and evaders", "Control and evaders", remark, true)?;
    let hours = Matrix {
        title: tr("Control hours"),
        format: WHOLE,
        colour: TEAL,
        value: &|post, band| Some(post.hours[band]),
    };
    let evaders = Matrix {
        title: tr("Evaders who pass a team in an hour"),
        format: WHOLE,
        colour: ACCENT,
        value: &|post, band| Some(appraisal.per_hour(post, band, &appraisal.planned.evaders)),
    };
    side_by_side(&mut sheet, earnings, [hours, evaders])?;
    Ok(sheet)
}

pub fn losses(area: &Area, earnings: Earnings<'_>) -> Result<Worksheet, XlsxError> {
    let appraisal = earnings.appraisal;
    let remark = tr("For these trucks, the fines of their whole trip still cost less than its toll.");
    let mut sheet = titled_page(area, "Evading pays", "Where and when evading still pays", remark, true)?;
    let share = Matrix {
        title: tr("Share of the trucks that evade"),
        format: "0%",
        colour: ACCENT,
        value: &|post, band| {
            let trucks = appraisal.mean_on(post, band, &appraisal.traffic);
            (trucks > 0.0).then(|| appraisal.mean_on(post, band, &appraisal.planned.defaulters) / trucks)
        },
    };
    let unpaid = Matrix {
        title: tr("Toll unpaid, euros a day"),
        format: WHOLE,
        colour: ACCENT,
        value: &|post, band| Some(appraisal.part_of(post, band, &appraisal.planned.unpaid)),
    };
    side_by_side(&mut sheet, earnings, [share, unpaid])?;
    Ok(sheet)
}

/// The sections down the side, and each matrix with a column for each band.
fn side_by_side(
    sheet: &mut Worksheet,
    earnings: Earnings<'_>,
    matrices: [Matrix<'_>; 2],
) -> Result<(), XlsxError> {
    let bands = &earnings.appraisal.game.bands.all;
    let posts = &earnings.presence().sections;
    let header_row = HEADER_ROW + 1;
    let last_row = header_row + posts.len() as u32;
    let names = posts.iter().map(|post| post.name.as_str());
    sheet.set_column_width(0, width_for(names.chain([tr("Section")]), 40))?;
    Cell::from(tr("Section")).write(sheet, header_row, 0, &style::header())?;
    for (row, post) in (header_row + 1..).zip(posts) {
        Cell::from(&post.name).write(sheet, row, 0, &style::body())?;
    }
    let mut first = 1;
    for matrix in matrices {
        Cell::from(matrix.title).write(sheet, HEADER_ROW, first, &style::heading())?;
        for (column, (id, band)) in (first..).zip(bands.iter_enumerated()) {
            let name = if band.name.is_empty() { tr("Whole week") } else { &band.name };
            let least_width = 40.0 / bands.len() as f64;
            sheet.set_column_width(column, width_for([name], 20).max(least_width).max(9.0))?;
            Cell::from(name).write(
                sheet,
                header_row,
                column,
                &style::header().set_align(FormatAlign::Right),
            )?;
            let format = style::body().set_num_format(matrix.format);
            for (row, post) in (header_row + 1..).zip(posts) {
                Cell::from((matrix.value)(post, id)).write(sheet, row, column, &format)?;
            }
        }
        let last = first + bands.len() as u16 - 1;
        let scale = ConditionalFormat2ColorScale::new()
            .set_minimum_color(Color::White)
            .set_maximum_color(matrix.colour);
        sheet
            .add_conditional_format(header_row + 1, first, last_row, last, &scale)?
            .set_column_width(last + 1, 3)?;
        first = last + 2;
    }
    sheet.set_freeze_panes(header_row + 1, 1)?.set_repeat_rows(0, header_row)?;
    Ok(())
}

/// The plain list that is read back. With `earnings`, whose bands are those of the profits, it has their figures too.
pub fn profits(
    area: &Area,
    profits: &SectionProfits,
    earnings: Option<Earnings<'_>>,
) -> Result<Worksheet, XlsxError> {
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for (id, section) in area.sections.iter_enumerated() {
        for (band, &profit) in profits.per_hour[id].iter_enumerated() {
            let name = Some(&profits.bands.all[band].name).filter(|_| profits.bands.are_several());
            let mut row: Vec<Cell> = vec![(&section.name).into(), name.into(), profit.into()];
            if let Some(earnings) = earnings {
                let appraisal = earnings.appraisal;
                let post = &earnings.presence().sections[id.index()];
                let figures = [
                    post.hours[band],
                    appraisal.mean_on(post, band, &appraisal.planned.chances),
                    appraisal.per_hour(post, band, &appraisal.traffic),
                    appraisal.per_hour(post, band, &appraisal.planned.evaders),
                    appraisal.part_of(post, band, &appraisal.planned.unpaid),
                ];
                row.extend(figures.map(Cell::from));
            }
            rows.push(row);
        }
    }
    let columns = [
        Column::text("Section"),
        Column::text("Band"),
        Column::number("Profit of an hour", AMOUNT),
        Column::number("Control hours", TENTHS),
        Column::number("Probability", SHARE),
        Column::number("Trucks an hour", TENTHS),
        Column::number("Evaders an hour", TENTHS),
        Column::number("Toll unpaid", WHOLE),
    ];
    let shown = rows.first().map_or(0, Vec::len);
    long_list(SECTION_PROFITS.name, &columns[..shown], &rows)
}
