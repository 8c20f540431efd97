//! HR's workbook: an overview, and a page for each inspector.

use rust_xlsxwriter::{Format, FormatBorder, Workbook, Worksheet, XlsxError, utility};

use super::sheet::{Cell, Column, HEADER_ROW, headed_page, table, titled_page};
use super::style::{self, BALANCE, HOURS, TENTHS, TIME, WHOLE};
use super::words;
use crate::base::calendar::{DAY, Minutes, wall_clock};
use crate::base::language::{clock_text, date_text};
use crate::base::language::{say, tr};
use crate::base::message::{Value, message};
use crate::rostering::area::{Absence, Area, Booking, PayScheme, WindowId};
use crate::rostering::hr::rest_days::Replacement;
use crate::rostering::hr::statement::{Day, FREE_SUNDAYS, Statement};
use crate::sheets::hr::{SUPPLEMENTS, safe_names};
use crate::sheets::schema::area::{LEAVE_LEFT, PAY_SCHEME};

const OVERVIEW: &str = "Overview";
const DAYS_A_PAGE: usize = 35;
/// Hours, with nothing shown for none.
const SOME_HOURS: &str = "0.00;-0.00;";
/// The columns of an inspector's page. Planned and Booked are there only if somebody has clock times or a booking.
struct Layout(Vec<Column>);

impl Layout {
    fn of(area: &Area) -> Self {
        let has_times = area.inspectors.iter().any(|it| !it.clocked.is_empty());
        let has_bookings = area.inspectors.iter().any(|it| !it.bookings.is_empty());
        let hours = |name| Column::number(name, SOME_HOURS);
        let mut columns = vec![
            Column::date("Date", "ddd d mmm"),
            Column::text("Duty"),
            Column::number("Start", TIME),
            Column::number("End", TIME),
            Column::number("Break minutes", WHOLE),
        ];
        columns.extend(has_times.then(|| hours("Planned")));
        columns.extend([
            hours("Worked"),
            hours("Owed"),
            Column::number("Balance", BALANCE),
            hours("Credited"),
        ]);
        columns.extend(has_bookings.then(|| hours("Booked")));
        columns.extend(SUPPLEMENTS.map(hours));
        columns.extend([Column::text("Break"), Column::text("Remark").at_least(26.0)]);
        Self(columns)
    }

    fn position(&self, name: &str) -> Option<u16> {
        self.0.iter().position(|column| column.header() == name).map(|at| at as u16)
    }

    /// Such as `F7`. Nothing if the page lacks the column.
    fn address(&self, name: &str, row: usize) -> Option<String> {
        Some(format!("{}{row}", utility::column_number_to_name(self.position(name)?)))
    }

    /// The balance of one row: that of an `earlier` one, with the row's own hours.
    fn balance(&self, earlier: usize, row: usize, hours: f64) -> Cell {
        let terms = [
            ("=", "Balance", earlier),
            ("+", "Worked", row),
            ("+", "Credited", row),
            ("+", "Booked", row),
            ("-", "Owed", row),
        ];
        let term =
            |(sign, name, row): (&str, &str, usize)| Some(format!("{sign}{}", self.address(name, row)?));
        Cell::formula(terms.into_iter().filter_map(term).collect(), hours)
    }

    /// Puts each cell under the column of its name.
    fn row(&self, cells: impl IntoIterator<Item = (&'static str, Cell)>) -> Vec<Cell> {
        let mut row = vec![Cell::Blank; self.0.len()];
        for (name, cell) in cells {
            if let Some(at) = self.position(name) {
                row[usize::from(at)] = cell;
            }
        }
        row
    }
}

/// The row with the opening balance, as Excel numbers it. The days follow, and then the totals.
const OPENING_ROW: usize = HEADER_ROW as usize + 2;

const fn supplement(class: usize) -> Column {
    Column::number(SUPPLEMENTS[class], HOURS)
}

pub fn workbook(area: &Area, statements: &[Statement]) -> Result<Workbook, XlsxError> {
    let names = safe_names(area, &[tr(OVERVIEW)]);
    let layout = Layout::of(area);
    let pages = statements.iter().zip(&names).map(|(statement, name)| page(area, &layout, statement, name));
    let sheets = [overview(area, &layout, statements, &names)]
        .into_iter()
        .chain(pages)
        .collect::<Result<Vec<_>, _>>()?;
    Ok(super::workbook("Working-time statements", sheets.into_iter()))
}

fn overview(
    area: &Area,
    layout: &Layout,
    statements: &[Statement],
    names: &[String],
) -> Result<Worksheet, XlsxError> {
    let row = |(statement, name): (&Statement, &String)| {
        let (inspector, account, totals) =
            (&area.inspectors[statement.id], statement.account, OPENING_ROW + statement.days.len() + 1);
        let from = |column: &str, row: usize, hours: f64| match layout.address(column, row) {
            Some(address) => Cell::formula(format!("='{name}'!{address}"), hours),
            None => hours.into(),
        };
        let own = [
            (&inspector.name).into(),
            inspector.full_name.as_ref().into(),
            from("Balance", OPENING_ROW, account.start),
            from("Worked", totals, account.worked),
            from("Owed", totals, account.owed),
            from("Balance", totals, account.end()),
        ];
        let supplements = SUPPLEMENTS
            .into_iter()
            .zip(statement.supplements().hours())
            .map(|(column, hours)| from(column, totals, hours));
        own.into_iter()
            .chain([from("Credited", totals, account.credited)])
            .chain(supplements)
            .chain([statement.sundays.so_far().into(), statement.rest_days_due().len().into()])
            .chain([Absence::Leave, Absence::Sick].map(|kind| statement.working_days_of(kind).into()))
            .chain([statement.sick_calendar_days().into()])
            .chain([inspector.personnel_number.as_ref().into(), tr(inspector.pay_scheme.word()).into()])
            .chain([from("Booked", totals, account.booked), statement.leave.left.into()])
            .chain([statement.sick_pay.beyond_six_weeks.len().into()])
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
        supplement(0),
        supplement(1),
        supplement(2),
        supplement(3),
        supplement(4),
        Column::number("Free Sundays", WHOLE),
        Column::number("Rest days due", WHOLE).at_least(13.0),
        Column::number("Leave days", TENTHS),
        Column::number("Sick days", TENTHS),
        Column::number("Sick calendar days", WHOLE).at_least(14.0),
        Column::text("Personnel number"),
        Column::text(PAY_SCHEME),
        Column::number("Booked", HOURS),
        Column::number(LEAVE_LEFT, TENTHS),
        Column::number("Beyond six weeks", WHOLE),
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

fn page(area: &Area, layout: &Layout, statement: &Statement, name: &str) -> Result<Worksheet, XlsxError> {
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

    let mut balance = account.start;
    let mut rows = vec![layout.row([("Date", tr("Before").into()), ("Balance", balance.into())])];
    for (at, day) in (OPENING_ROW + 1..).zip(&statement.days) {
        balance += day.worked + day.credited + day.booked - day.owed;
        let cells = day_cells(area, statement, day);
        rows.push(layout.row(cells.into_iter().chain([("Balance", layout.balance(at - 1, at, balance))])));
    }
    let last = OPENING_ROW + statement.days.len();
    let planned = statement.days.iter().map(|day| day.planned).sum();
    let hours = [
        ("Planned", planned),
        ("Worked", account.worked),
        ("Owed", account.owed),
        ("Credited", account.credited),
        ("Booked", account.booked),
    ];
    let sum = |(name, hours): (&'static str, f64)| {
        let range = format!("{}:{}", layout.address(name, OPENING_ROW + 1)?, layout.address(name, last)?);
        Some((name, Cell::formula(format!("=SUM({range})"), hours)))
    };
    let sums =
        hours.into_iter().chain(SUPPLEMENTS.into_iter().zip(statement.supplements().hours())).filter_map(sum);
    let end = layout.balance(OPENING_ROW, last + 1, account.end());
    rows.push(layout.row(sums.chain([("Date", tr("Total").into()), ("Balance", end)])));
    table(&mut sheet, HEADER_ROW, &layout.0, &rows)?;

    for (column, it) in (0..).zip(&layout.0) {
        let total = it.format().set_bold().set_border_top(FormatBorder::Thin);
        let shows_zero = Some(column) >= layout.position("Credited");
        sheet.set_cell_format(
            last as u32,
            column,
            &if shows_zero { total.set_num_format(HOURS) } else { total },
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

fn day_cells(area: &Area, statement: &Statement, day: &Day) -> Vec<(&'static str, Cell)> {
    let id = statement.id;
    let absence =
        day.absence.map(|kind| day.absence_label.as_deref().unwrap_or(words::kind_of_absence(kind)));
    let windows: Vec<WindowId> = day.duties.iter().map(|duty| duty.window).collect();
    let shifts = Vec::from_iter(statement.shifts_on(day.date));
    let only = if let [shift] = shifts[..] { Some(shift) } else { None };
    let is_clocked = only.is_some_and(|shift| shift.is_clocked);
    let time = |minute: Minutes| f64::from(minute % DAY) / f64::from(DAY);
    let clocks_change = only.is_some_and(|shift| {
        let span = shift.span();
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
        is_clocked.then(|| message!("statement-clocked").into()),
        day.replacement.map(|replacement| match replacement {
            Replacement::On(date) => say!("Rest day: {}", date_text(date)),
            Replacement::DueBy(date) => say!("Rest day due by {}", date_text(date)),
        }),
    ];
    let booking = |booking: &Booking| {
        let hours = message!("statement-booking", hours = Value::Number(booking.hours));
        booking.reason.as_ref().map_or_else(|| hours.to_string(), |reason| format!("{hours}: {reason}"))
    };
    let bookings = area.inspectors[id].bookings.iter().filter(|it| it.date == day.date).map(booking);
    let remark = Vec::from_iter(remarks.into_iter().flatten().chain(bookings)).join("\n");
    let placed_break =
        day.duties.first().filter(|_| !is_clocked).and_then(|&duty| area.timeline(duty).placed_break());
    let placed_break =
        placed_break.map(|minutes| format!("{}–{}", clock_text(minutes.start), clock_text(minutes.end)));
    let mut cells = vec![
        ("Date", day.date.into()),
        ("Duty", words::windows(area, &windows, absence.unwrap_or_default()).into()),
        ("Start", only.map(|shift| time(shift.clock.start)).into()),
        ("End", only.map(|shift| time(shift.clock.end)).into()),
        ("Break minutes", only.map(|shift| f64::from(shift.break_minutes())).into()),
        ("Planned", day.planned.into()),
        ("Worked", day.worked.into()),
        ("Owed", day.owed.into()),
        ("Credited", day.credited.into()),
        ("Booked", day.booked.into()),
        ("Break", placed_break.into()),
        ("Remark", remark.into()),
    ];
    cells.extend(SUPPLEMENTS.into_iter().zip(day.supplements.hours().map(Cell::from)));
    cells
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
    if let Some(days) = statement.leave.left.map(Value::Number) {
        let line = if statement.leave.is_overdrawn() {
            message!("statement-leave-overdrawn", days)
        } else {
            message!("statement-leave-left", days)
        };
        lines.push((line.into(), Format::new().set_bold()));
    }
    if let beyond @ [date, ..] = &statement.sick_pay.beyond_six_weeks[..] {
        let line = message!("statement-beyond-six-weeks", days = beyond.len(), date = *date);
        lines.push((line.into(), Format::new().set_bold()));
    }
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
