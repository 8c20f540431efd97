//! Who is a night worker: somebody who rotates through nights regularly, or has them on 48 days of a calendar year
//! (ArbZG § 2 (5)). A night now and then makes nobody one.

use chrono::Datelike;

use super::statement::Statement;
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;

const NIGHTS_A_YEAR: usize = 48;
/// The statute does not say what is regular. This is the pace that reaches its other mark.
const NIGHTS_A_MONTH: usize = NIGHTS_A_YEAR / 12;
const DAYS_A_MONTH: usize = 31;

/// The night duties of a calendar year up to the period's end, as far as the area knows them.
pub fn nights_in_year(area: &Area, statement: &Statement, year: i32) -> usize {
    let id = statement.id;
    let before = if area.period().first.year() == year { area.inspectors[id].nights_so_far } else { 0 };
    before + statement.nights().filter(|date| date.year() == year).count()
}

pub fn is_night_worker(roster: &Roster<'_>, statement: &Statement) -> bool {
    let id = statement.id;
    let area = roster.area;
    if let Some(is_stated) = area.inspectors[id].is_night_worker {
        return is_stated;
    }
    let period = area.period();
    // The rotation is what was planned, whether or not an absence has cost some of it.
    let nights = roster.duties[id].iter().filter(|duty| area.windows[duty.window].is_night()).count();
    let is_regular = nights >= NIGHTS_A_MONTH * period.days().div_ceil(DAYS_A_MONTH);
    // Somebody who has kept that pace so far this year stays one in a month with fewer.
    let so_far = nights_in_year(area, statement, period.last.year());
    is_regular || so_far >= NIGHTS_A_MONTH * period.last.month() as usize
}
