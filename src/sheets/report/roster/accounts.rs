//! The sheet of working-time accounts, with formulas that HR can follow.

use rust_xlsxwriter::{ConditionalFormatFormula, Format, Worksheet, XlsxError};

use super::lists::PAID_COLUMN;
use crate::base::calendar::Weekdays;
use crate::base::language::tr;
use crate::rostering::area::InspectorId;
use crate::rostering::roster::Roster;
use crate::rostering::roster::account::{Account, TOLERANCE};
use crate::rostering::rules::{free_weekends, nights};
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, table, titled_page};
use crate::sheets::report::style::{BAD, BALANCE, HOURS, RED, WHOLE};
use crate::sheets::schema::roster::DUTIES;

const COLUMNS: [Column; 19] = [
    Column::text("Inspector"),
    Column::text("Name"),
    Column::text("Team"),
    Column::number("Weekly hours", HOURS),
    Column::number("Days owed", WHOLE),
    Column::number("Account start", BALANCE),
    Column::number("Owed", HOURS),
    Column::number("Worked", HOURS),
    Column::number("Account end", BALANCE),
    Column::number("Account min", BALANCE),
    Column::number("Account max", BALANCE),
    Column::number("Tours", WHOLE),
    Column::number("Office duties", WHOLE),
    Column::number("Nights", WHOLE),
    Column::number("Max nights", WHOLE),
    Column::number("Free weekends", WHOLE),
    Column::number("Credited", HOURS),
    Column::text("Personnel number"),
    Column::number("Booked", HOURS),
];
const END_COLUMN: u16 = 8;

pub fn sheet(roster: &Roster<'_>) -> Result<Worksheet, XlsxError> {
    let remark = tr(
        "In hours: end = start + worked + credited + booked − owed. Credited are the duties lost to a late absence, whose days stay owed.",
    );
    let mut sheet = titled_page(roster.area, "Accounts", "Working-time accounts", remark, true)?;
    let rows: Vec<Vec<Cell>> = roster.area.inspectors.indices().map(|id| row(roster, id)).collect();
    table(&mut sheet, HEADER_ROW, &COLUMNS, &rows)?;
    let (first, last) = (HEADER_ROW + 1, HEADER_ROW + rows.len() as u32);
    sheet.set_range_format(
        first,
        END_COLUMN,
        last,
        END_COLUMN,
        &COLUMNS[usize::from(END_COLUMN)].format().set_bold(),
    )?;
    let beyond_limits = ConditionalFormatFormula::new()
        .set_rule(format!("=OR(I{0}<J{0}-0.001,I{0}>K{0}+0.001)", first + 1).as_str())
        .set_format(Format::new().set_font_color(RED).set_background_color(BAD));
    sheet.add_conditional_format(first, END_COLUMN, last, END_COLUMN, &beyond_limits)?;
    Ok(sheet)
}

fn row(roster: &Roster<'_>, id: InspectorId) -> Vec<Cell> {
    let (area, duties) = (roster.area, &roster.duties[id]);
    let (inspector, account) = (&area.inspectors[id], Account::of(roster, id));
    let tours = duties.iter().filter(|duty| area.windows[duty.window].is_tour()).count();
    let at = HEADER_ROW as usize + 2 + id.index();
    // The range has room for rows added by hand. SUMIF would read wildcards in an ID, and "01" as "1".
    let last = roster.duties.iter().map(Vec::len).sum::<usize>() + 500;
    let range = |column: char| format!("{}!${column}$2:${column}${last}", tr(DUTIES.name));
    let terms = inspector.contract.terms_on(area.period().last);
    let days_a_week = terms.working_days.map_or(5, Weekdays::count);
    // Part days, changes of contract, lost duties and clock times have no formula here. The statements show them day by day.
    let is_plain = (terms.weekly_hours / f64::from(days_a_week) * account.owed_days as f64 - account.owed)
        .abs()
        < TOLERANCE;
    let is_as_listed = inspector.clocked.is_empty() && !duties.iter().any(|&duty| roster.is_lost(id, duty));
    let owed = format!("=D{at}/{days_a_week}*E{at}");
    let worked = format!("=SUMPRODUCT(--EXACT({},A{at}),{})", range('A'), range(PAID_COLUMN));
    vec![
        (&inspector.name).into(),
        inspector.full_name.as_ref().into(),
        (&area.teams[inspector.team].name).into(),
        terms.weekly_hours.into(),
        account.owed_days.into(),
        account.start.into(),
        if is_plain { Cell::formula(owed, account.owed) } else { account.owed.into() },
        if is_as_listed { Cell::formula(worked, account.worked) } else { account.worked.into() },
        Cell::formula(format!("=F{at}+H{at}+Q{at}+S{at}-G{at}"), account.end()),
        inspector.account_min.into(),
        inspector.account_max.into(),
        tours.into(),
        (duties.len() - tours).into(),
        nights::nights(roster, id).into(),
        inspector.max_nights.into(),
        free_weekends::free_weekends(roster, id).into(),
        account.credited.into(),
        inspector.personnel_number.as_ref().into(),
        account.booked.into(),
    ]
}
