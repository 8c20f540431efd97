//! The workbook of `gantries schedule`.

use chrono_tz::UTC;
use rust_xlsxwriter::{Color, ConditionalFormat2ColorScale, FormatAlign, Workbook, Worksheet, XlsxError};

use super::words;
use crate::base::calendar::{HOUR, Minutes, elapsed_minute, is_weekend, wall_clock};
use crate::base::language::{say, tr};
use crate::enforcement::gantries::schedule::{Activation, Schedule};
use crate::sheets::read::activations::ACTIVATIONS;
use crate::sheets::report::chart::Bars;
use crate::sheets::report::page::Page;
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, headed_page, list, table, width_for};
use crate::sheets::report::style;
use crate::sheets::report::style::{DARK, GREY, HOURS, PALE, WHOLE};
use crate::sheets::report::words::period;

const SHEETS: [(&str, &str); 3] = [
    ("Shares", "Each gantry's planned share of the time, beside its target."),
    ("By day", "For how many hours each gantry is on, day by day."),
    (ACTIVATIONS.name, "The list to switch by. When the clocks change, only its UTC times are plain."),
];
/// More bars than this could not be told apart.
const CHARTED: usize = 40;
/// More days than this are printed on several pages, side by side.
const DAYS_ON_A_PAGE: usize = 35;

/// `outages` says what those cost.
pub fn workbook(schedule: &Schedule<'_>, outages: Option<&String>) -> Result<Workbook, XlsxError> {
    let sheets = [shares(schedule)?, by_day(schedule)?, activations(schedule)?];
    let summary = summary(schedule, outages)?.other_sheets(&SHEETS, &sheets)?;
    Ok(crate::sheets::report::workbook("Gantry schedule", [summary].into_iter().chain(sheets)))
}

fn summary(schedule: &Schedule<'_>, outages: Option<&String>) -> Result<Page, XlsxError> {
    let (order, count) = (schedule.order, schedule.activations.len());
    let remark =
        say!("{}, in the time of {}. Keep it from those who are checked.", period(order.period), order.zone);
    let mut page =
        Page::new(headed_page("Summary", "Gantry schedule", &remark, false)?, &words::schedule(schedule))?;
    words::schedule_note(schedule).iter().chain(outages).try_for_each(|note| page.text(note))?;
    page.heading("The schedule")?;
    let among = say!("In every minute, of {}.", words::gantries(order.gantries.len()));
    page.figure("Gantries that are on", order.active().into(), WHOLE, &among)?;
    let hours = order.minutes().len() as f64 / f64::from(HOUR);
    page.figure("Hours", hours.into(), WHOLE, "Of the period, with any change of the clocks.")?;
    page.figure("Activations", count.into(), WHOLE, "Drawn at random, as are their times and lengths.")?;
    page.figure("Least minutes", f64::from(order.shortest).into(), WHOLE, "No activation is shorter.")?;
    let mean = (order.active() * order.minutes().len()) as f64 / count as f64;
    page.figure("Mean minutes", mean.into(), WHOLE, "The length of an activation on average.")?;
    page.figure(
        "Largest difference",
        schedule.deviation().into(),
        style::FINE_SHARE,
        "Between a gantry's share of the time and its probability.",
    )?;
    Ok(page)
}

fn shares(schedule: &Schedule<'_>) -> Result<Worksheet, XlsxError> {
    let (gantries, minutes, all) =
        (&schedule.order.gantries, schedule.minutes(), schedule.order.minutes().len() as f64);
    let mut counts = vec![0_usize; gantries.len()];
    schedule.activations.iter().for_each(|it| counts[it.gantry] += 1);
    let mut order: Vec<usize> = (0..gantries.len()).collect();
    let targets = schedule.order.targets();
    order.sort_by(|&a, &b| targets[b].total_cmp(&targets[a]));
    let cells = |(row, gantry): (u32, usize)| {
        let link = &gantries[gantry].0;
        let target = targets[gantry];
        let on = f64::from(minutes[gantry]);
        let difference = Cell::formula(format!("=C{row}-B{row}"), on / all - target);
        vec![
            link.into(),
            target.into(),
            (on / all).into(),
            difference,
            (on / f64::from(HOUR)).into(),
            counts[gantry].into(),
        ]
    };
    let rows: Vec<Vec<Cell>> = (HEADER_ROW + 2..).zip(order).map(cells).collect();
    let [target, planned] =
        [tr("Target"), tr("Planned")].map(|header| Column::number(header, style::FINE_SHARE));
    let difference = Column::number("Difference", "+0.00%;-0.00%;0.00%");
    let columns = [
        Column::text("Link"),
        target,
        planned,
        difference,
        Column::number("Hours", HOURS),
        Column::number("Activations", WHOLE),
    ];
    let mut sheet = headed_page(
        "Shares",
        "Planned against target share",
        "The share of the period for which each gantry is on.",
        true,
    )?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    let title = if rows.len() > CHARTED {
        say!("The {CHARTED} gantries that are on the most", CHARTED)
    } else {
        tr("Share of the time").into()
    };
    let bars = Bars { title: &title, axis_format: "0%", series: &[(1, PALE), (2, DARK)] };
    bars.insert(&mut sheet, columns.len(), rows.len().min(CHARTED))?;
    Ok(sheet)
}

/// The minutes of each gantry on each day.
fn daily_minutes(schedule: &Schedule<'_>) -> Vec<Vec<Minutes>> {
    let order = schedule.order;
    let mut midnights: Vec<Minutes> =
        order.period.dates().map(|date| elapsed_minute(order.zone, date, 0)).collect();
    midnights.push(order.minutes().end);
    let mut minutes = vec![vec![0; order.period.days()]; order.gantries.len()];
    for &Activation { gantry, start, end } in &schedule.activations {
        let first = midnights.partition_point(|&midnight| midnight <= start) - 1;
        for day in (first..order.period.days()).take_while(|&day| midnights[day] < end) {
            minutes[gantry][day] += end.min(midnights[day + 1]) - start.max(midnights[day]);
        }
    }
    minutes
}

fn by_day(schedule: &Schedule<'_>) -> Result<Worksheet, XlsxError> {
    let (order, days) = (schedule.order, schedule.order.period.days());
    let remark = say!("{}. Weekends have a grey header.", period(order.period));
    let mut sheet = headed_page("By day", "Hours for which each gantry is on", &remark, true)?;
    sheet.write_string_with_format(HEADER_ROW, 0, tr("Link"), &style::header())?;
    sheet
        .set_column_width(0, width_for(order.gantries.iter().map(|(link, _)| link.as_str()), 30).max(8.0))?;
    for (column, date) in (1..).zip(order.period.dates()) {
        let header = style::header().set_num_format("dd.mm.").set_font_size(9).set_align(FormatAlign::Center);
        let header = if is_weekend(date) { header.set_background_color(GREY) } else { header };
        Cell::Date(date).write(sheet.set_column_width(column, 5.6)?, HEADER_ROW, column, &header)?;
    }
    let hours = style::body().set_num_format("0.0;;").set_align(FormatAlign::Center);
    for ((row, (link, _)), minutes) in (HEADER_ROW + 1..).zip(&order.gantries).zip(daily_minutes(schedule)) {
        Cell::from(link).write(&mut sheet, row, 0, &style::body())?;
        sheet.write_row_with_format(
            row,
            1,
            minutes.iter().map(|&it| f64::from(it) / f64::from(HOUR)),
            &hours,
        )?;
    }
    let shades =
        ConditionalFormat2ColorScale::new().set_minimum_color(Color::White).set_maximum_color(style::ACCENT);
    sheet.add_conditional_format(
        HEADER_ROW + 1,
        1,
        HEADER_ROW + order.gantries.len() as u32,
        days as u16,
        &shades,
    )?;
    sheet.set_freeze_panes(HEADER_ROW + 1, 1)?.set_repeat_rows(0, HEADER_ROW)?.set_repeat_columns(0, 0)?;
    sheet.set_print_fit_to_pages(days.div_ceil(DAYS_ON_A_PAGE) as u16, 0);
    Ok(sheet)
}

fn activations(schedule: &Schedule<'_>) -> Result<Worksheet, XlsxError> {
    let order = schedule.order;
    let cells = |&Activation { gantry, start, end }: &Activation| {
        let moments = [order.zone, UTC]
            .into_iter()
            .flat_map(|zone| [start, end].map(|it| Cell::Moment(wall_clock(zone, it))));
        [(&order.gantries[gantry].0).into()]
            .into_iter()
            .chain(moments)
            .chain([f64::from(end - start).into()])
            .collect()
    };
    let [start, end, start_utc, end_utc] = ["Start", "End", "Start UTC", "End UTC"].map(Column::moment);
    let columns = [Column::text("Link"), start, end, start_utc, end_utc, Column::number("Minutes", WHOLE)];
    list(ACTIVATIONS.name, &columns, &schedule.activations.iter().map(cells).collect::<Vec<_>>())
}
