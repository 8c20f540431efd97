//! HR's workbook: an overview, and a page for each inspector.

use rust_xlsxwriter::{Format, FormatBorder, Workbook, Worksheet, XlsxError, utility};

use super::sheet::{Cell, Column, HEADER_ROW, headed_page, table, titled_page};
use super::style::{self, BALANCE, HOURS, TENTHS, TIME, WHOLE};
use super::words;
use crate::base::calendar::{DAY, Minutes, wall_clock};
use crate::base::language::{clock_text, date_text};
use crate::base::language::{say, tr};
use crate::base::message::{Value, message};
use crate::rostering::area::{Absence, Area, InspectorId, PayScheme, WindowId};
use crate::rostering::hr::rest_days::Replacement;
use crate::rostering::hr::statement::{Day, FREE_SUNDAYS, Statement};
use crate::sheets::hr::{SUPPLEMENTS, safe_names};
use crate::sheets::schema::area::PAY_SCHEME;

const OVERVIEW: &str = "Overview";
const DAYS_A_PAGE: usize = 35;
/// Hours, with nothing shown for none.
const SOME_HOURS: &str = "0.00;-0.00;";
const COLUMNS: [Column; 16] = [
    Column::date("Date", "ddd d mmm"),
    Column::text("Duty"),
    Column::number("Start", TIME),
    Column::number("End", TIME),
    Column::number("Break minutes", WHOLE),
    Column::number("Worked", SOME_HOURS),
    Column::number("Owed", SOME_HOURS),
    Column::number("Balance", BALANCE),
    Column::number("Credited", SOME_HOURS),
    supplement(0, SOME_HOURS),
    supplement(1, SOME_HOURS),
    supplement(2, SOME_HOURS),
    supplement(3, SOME_HOURS),
    supplement(4, SOME_HOURS),
    Column::text("Break"),
    Column::text("Remark").at_least(26.0),
];
/// From 0.
const CREDITED: u16 = 8;
const FIRST_SUPPLEMENT: u16 = 9;
/// The row with the opening balance, as Excel numbers it. The days follow, and then the totals.
const OPENING_ROW: usize = HEADER_ROW as usize + 2;

const fn supplement(class: usize, format: &'static str) -> Column {
    Column::number(SUPPLEMENTS[class], format)
}

pub fn workbook(area: &Area, statements: &[Statement]) -> Result<Workbook, XlsxError> {
    let names = safe_names(area, &[tr(OVERVIEW)]);
    let pages = statements.iter().zip(&names).map(|(statement, name)| page(area, statement, name));
    let sheets =
        [overview(area, statements, &names)].into_iter().chain(pages).collect::<Result<Vec<_>, _>>()?;
    Ok(super::workbook("Working-time statements", sheets.into_iter()))
}

fn overview(area: &Area, statements: &[Statement], names: &[String]) -> Result<Worksheet, XlsxError> {
    let row = |(statement, name): (&Statement, &String)| {
        let (inspector, account, totals) =
            (&area.inspectors[statement.id], statement.account, OPENING_ROW + statement.days.len() + 1);
        let from =
            |column: char, row: usize, hours: f64| Cell::formula(format!("='{name}'!{column}{row}"), hours);
        let own = [
            (&inspector.name).into(),
            inspector.full_name.as_ref().into(),
            from('H', OPENING_ROW, account.start),
            from('F', totals, account.worked),
            from('G', totals, account.owed),
            from('H', totals, account.end()),
        ];
        let supplements =
            ('J'..).zip(statement.supplements().hours()).map(|(column, hours)| from(column, totals, hours));
        own.into_iter()
            .chain([from('I', totals, account.credited)])
            .chain(supplements)
            .chain([statement.sundays.so_far().into(), statement.rest_days_due().len().into()])
            .chain([Absence::Leave, Absence::Sick].map(|kind| statement.working_days_of(kind).into()))
            .chain([statement.sick_calendar_days().into()])
            .chain([inspector.personnel_number.as_ref().into(), tr(inspector.pay_scheme.word()).into()])
            .collect()
    };
    let columns = [
        Column::text("Inspector"),
        Column::text("Name"),
        Column::number("Account start", BALANCE),
        Column::number("Worked", HOURS),
        Column::number("Owed", HOURS),
        Column::number("Account end", BALANCE),
        Column::number("Credited", HOURS),
        supplement(0, HOURS),
        supplement(1, HOURS),
        supplement(2, HOURS),
        supplement(3, HOURS),
        supplement(4, HOURS),
        Column::number("Free Sundays", WHOLE),
        Column::number("Rest days due", WHOLE).at_least(13.0),
        Column::number("Leave days", TENTHS),
        Column::number("Sick days", TENTHS),
        Column::number("Sick calendar days", WHOLE).at_least(14.0),
        Column::text("Personnel number"),
        Column::text(PAY_SCHEME),
    ];
    let remark =
        tr("In hours, from each inspector's own sheet. Free Sundays are those recorded for the year so far.");
    let mut sheet = titled_page(area, OVERVIEW, "Working time", remark, true)?;
    table(
        &mut sheet,
        HEADER_ROW,
        &columns,
        &statements.iter().zip(names).map(row).collect::<Vec<Vec<Cell>>>(),
    )?;
    Ok(sheet)
}

fn page(area: &Area, statement: &Statement, name: &str) -> Result<Worksheet, XlsxError> {
    let (inspector, account) = (&area.inspectors[statement.id], statement.account);
    let who = words::person(inspector);
    let [min, max] = [inspector.account_min, inspector.account_max].map(words::number);
    let mut hours: Vec<f64> =
        area.period().dates().map(|date| inspector.contract.terms_on(date).weekly_hours).collect();
    hours.dedup();
    let weekly = Vec::from_iter(hours.into_iter().map(words::number)).join(" → ");
    let (place, period) = (&area.settings.name, words::period(area.period()));
    let remark = say!(
        "{place}, {period}. {weekly} hours a week. The account is to end between {min} and {max} hours.",
        place,
        period,
        weekly,
        min,
        max
    );
    let number =
        inspector.personnel_number.as_ref().map(|number| message!("statement-number", number).into());
    let scheme = message!("statement-scheme", scheme = Value::Name(inspector.pay_scheme.word()));
    let remark = words::paragraph([number, Some(remark), Some(scheme.into())]);
    let mut sheet = headed_page(name, &say!("Working time: {who}", who), &remark, true)?;
    // The name is the inspector's, and not to be translated.
    sheet.set_name(name)?.set_print_fit_to_pages(1, statement.days.len().div_ceil(DAYS_A_PAGE) as u16);

    let labelled = |label: &str| {
        [label.into()].into_iter().chain(vec![Cell::Blank; COLUMNS.len() - 1]).collect::<Vec<Cell>>()
    };
    let (mut rows, mut balance) = (vec![labelled(tr("Before"))], account.start);
    rows[0][7] = balance.into();
    for (at, day) in (OPENING_ROW + 1..).zip(&statement.days) {
        balance += day.worked + day.credited - day.owed;
        rows.push(day_row(
            area,
            statement.id,
            day,
            Cell::formula(format!("=H{}+F{at}+I{at}-G{at}", at - 1), balance),
        ));
    }
    let (last, mut totals) = (OPENING_ROW + statement.days.len(), labelled(tr("Total")));
    for (column, hours) in [(5, account.worked), (6, account.owed), (CREDITED, account.credited)]
        .into_iter()
        .chain((FIRST_SUPPLEMENT..).zip(statement.supplements().hours()))
    {
        let letter = utility::column_number_to_name(column);
        totals[usize::from(column)] =
            Cell::formula(format!("=SUM({letter}{}:{letter}{last})", OPENING_ROW + 1), hours);
    }
    totals[7] = Cell::formula(format!("=H{OPENING_ROW}+F{0}+I{0}-G{0}", last + 1), account.end());
    rows.push(totals);
    table(&mut sheet, HEADER_ROW, &COLUMNS, &rows)?;

    for (column, it) in (0..).zip(COLUMNS) {
        let total = it.format().set_bold().set_border_top(FormatBorder::Thin);
        sheet.set_cell_format(
            last as u32,
            column,
            &if column >= CREDITED { total.set_num_format(HOURS) } else { total },
        )?;
        for (row, _) in (OPENING_ROW as u32..)
            .zip(&statement.days)
            .filter(|(_, day)| !area.is_workday(statement.id, day.date))
        {
            sheet.set_cell_format(row, column, &it.format().set_background_color(style::SHADE))?;
        }
    }
    for (row, (line, format)) in (last as u32 + 2..).zip(footer(statement, inspector.pay_scheme)) {
        Cell::from(line).write(&mut sheet, row, 0, &format)?;
    }
    Ok(sheet)
}

fn day_row(area: &Area, id: InspectorId, day: &Day, balance: Cell) -> Vec<Cell> {
    let absence =
        day.absence.map(|kind| day.absence_label.as_deref().unwrap_or(words::kind_of_absence(kind)));
    let windows: Vec<WindowId> = day.duties.iter().map(|duty| duty.window).collect();
    let only =
        if let [duty] = day.duties[..] { Some((&area.windows[duty.window], area.span(duty))) } else { None };
    let time = |minute: Minutes| f64::from(minute % DAY) / f64::from(DAY);
    let clocks_change = only.as_ref().is_some_and(|(_, span)| {
        let [start, end] = [span.start, span.end].map(|minute| wall_clock(area.settings.zone, minute));
        (end - start).num_minutes() != i64::from(span.end - span.start)
    });
    let remarks = [
        area.holiday_of(id, day.date).cloned(),
        absence
            .filter(|_| day.absence_share < 1.0)
            .map(|label| format!("{label} {}", words::share(day.absence_share))),
        (!area.inspectors[id].contract.is_in_service(day.date)).then(|| tr("Not in service").into()),
        clocks_change.then(|| tr("The clocks change").into()),
        day.replacement.map(|replacement| match replacement {
            Replacement::On(date) => say!("Rest day: {}", date_text(date)),
            Replacement::DueBy(date) => say!("Rest day due by {}", date_text(date)),
        }),
    ];
    let window = only.map(|(window, _)| window);
    let own = [
        day.date.into(),
        words::windows(area, &windows, absence.unwrap_or_default()).into(),
        window.map(|window| time(window.start)).into(),
        window.map(|window| time(window.end)).into(),
        window.map(|window| f64::from(window.break_minutes)).into(),
        day.worked.into(),
        day.owed.into(),
        balance,
        day.credited.into(),
    ];
    let remark = remarks.into_iter().flatten().collect::<Vec<String>>().join("\n");
    let placed_break = day.duties.first().and_then(|&duty| area.timeline(duty).placed_break());
    let placed_break =
        placed_break.map(|minutes| format!("{}–{}", clock_text(minutes.start), clock_text(minutes.end)));
    let supplements = day.supplements.hours().map(Cell::from);
    own.into_iter().chain(supplements).chain([placed_break.into(), remark.into()]).collect()
}

/// The lines below an inspector's table.
fn footer(statement: &Statement, scheme: PayScheme) -> Vec<(String, Format)> {
    let classes = match scheme {
        PayScheme::Tvoed => message!("statement-classes-tvoed"),
        PayScheme::CivilServant => message!("statement-classes-civil-servant"),
    };
    let remarks = [
        message!("statement-dates").into(),
        classes.into(),
        message!("statement-credited").into(),
        tr("Work on a Sunday needs a rest day within two weeks, and work on a holiday within eight weeks.")
            .to_owned(),
    ];
    let [leave, sick] =
        [Absence::Leave, Absence::Sick].map(|kind| words::number(statement.working_days_of(kind)));
    let dates = statement.sick_calendar_days();
    let absences = say!(
        "Working days of leave: {leave}. Of sickness: {sick}. Calendar days of sickness: {dates}.",
        leave,
        sick,
        dates
    );
    let mut lines =
        vec![(absences, Format::new().set_bold()), (free_sundays(statement), Format::new().set_bold())];
    for replacement in &statement.carried_rest_days {
        let line = match *replacement {
            Replacement::On(date) => say!("Rest day for an earlier period: {}", date_text(date)),
            Replacement::DueBy(date) => say!("Rest day for an earlier period due by {}", date_text(date)),
        };
        lines.push((line, Format::new().set_bold()));
    }
    lines.extend(remarks.map(|line| (line, style::remark())));
    lines
}

fn free_sundays(statement: &Statement) -> String {
    let sundays = &statement.sundays;
    let so_far = sundays.so_far();
    let in_period = sundays.in_period;
    let count = match sundays.before {
        Some(before) => say!(
            "Free Sundays this year: {so_far} ({before} before, {in_period} in this period).",
            so_far,
            before,
            in_period
        ),
        None => say!(
            "Free Sundays this year: {so_far} (none recorded before, {in_period} in this period).",
            so_far,
            in_period
        ),
    };
    let to_come = sundays.to_come;
    let outlook = if sundays.are_too_few() {
        say!(
            "{FREE_SUNDAYS} can no longer be reached; the year has {to_come} more \
             {to_come|Sunday|Sundays}.",
            FREE_SUNDAYS,
            to_come
        )
    } else {
        say!(
            "{FREE_SUNDAYS} are due; the year has {to_come} more {to_come|Sunday|Sundays}.",
            FREE_SUNDAYS,
            to_come
        )
    };
    format!("{count} {outlook}")
}
