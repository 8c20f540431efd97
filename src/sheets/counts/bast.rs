//! One hour of one of BASt's stations, whichever form its file has.

use chrono::NaiveDate;

use super::tally::{Count, is_count};
use crate::sheets::table::Fault;

/// BASt's flags for a counted value, and for one that it has estimated. Any other marks a missing or faulty one,
/// a class that the station does not count, or the hour of a clock change.
const COUNTED: [&str; 2] = ["-", "u"];
const ESTIMATED: [&str; 2] = ["s", "k"];

/// The vehicles of one class, in one direction or lane.
#[derive(Clone, Copy)]
pub struct Reading<'t> {
    pub value: Option<f64>,
    pub flag: &'t str,
}

impl Reading<'_> {
    fn usable(&self) -> Option<f64> {
        self.value.filter(|value| {
            is_count(value) && (COUNTED.contains(&self.flag) || ESTIMATED.contains(&self.flag))
        })
    }
}

/// BASt's heavy vehicles include buses, which pay no toll (BFStrMG § 1). They are taken out where they are counted.
///
/// `date` is written as yymmdd, and `hour` names the hour's end. A fault comes with 1 for the date and 2 for the hour.
pub fn count(
    date: Option<f64>,
    hour: Option<f64>,
    heavy: &[Reading<'_>],
    buses: &[Reading<'_>],
) -> Result<Count, (usize, Fault)> {
    let whole = |number: Option<f64>| {
        number.filter(|it| it.fract() == 0.0 && (0.0..1e6).contains(it)).map(|it| it as u32)
    };
    let date = whole(date)
        .and_then(|it| NaiveDate::from_ymd_opt(2000 + it as i32 / 10_000, it / 100 % 100, it % 100));
    let date = date
        .ok_or_else(|| (1, Fault::new("this is not a date such as 220131", "use the file as published")))?;
    let hour = whole(hour).filter(|hour| (1..=24).contains(hour)).map(|hour| hour - 1);
    let hour = hour
        .ok_or_else(|| (2, Fault::new("this is not an hour from 01 to 24", "use the file as published")))?;
    let without_buses = |(at, heavy): (usize, &Reading<'_>)| {
        Some((heavy.usable()? - buses.get(at).and_then(Reading::usable).unwrap_or(0.0)).max(0.0))
    };
    let trucks =
        heavy.iter().enumerate().map(without_buses).sum::<Option<f64>>().filter(|_| !heavy.is_empty());
    Ok(Count { date, hour, trucks, is_estimated: heavy.iter().any(|it| ESTIMATED.contains(&it.flag)) })
}
