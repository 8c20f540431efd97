//! Replacement rest days (ArbZG § 11): one within two weeks of each Sunday with work, and within eight of a holiday.

use std::ops::RangeInclusive;

use chrono::NaiveDate;

use crate::base::calendar::shift;

/// The spans of days that hold both the day worked and its rest day.
const SUNDAY_SPAN: i32 = 14;
const HOLIDAY_SPAN: i32 = 56;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Replacement {
    On(NaiveDate),
    /// The period has no day for it.
    DueBy(NaiveDate),
}

/// A rest day that is owed.
pub struct Claim {
    /// It should follow this date as soon as it can.
    after: NaiveDate,
    span: RangeInclusive<NaiveDate>,
}

impl Claim {
    pub fn for_work_on(date: NaiveDate, is_sunday: bool) -> Self {
        let reach = if is_sunday { SUNDAY_SPAN } else { HOLIDAY_SPAN } - 1;
        Self { after: date, span: shift(date, -reach)..=shift(date, reach) }
    }

    /// One that an earlier period has left, for the period that starts on `first`.
    pub fn carried(due: NaiveDate, first: NaiveDate) -> Self {
        Self { after: first, span: first..=due }
    }
}

/// Gives each claim one of the `free` days, the most urgent first: the next one, or else the last before. If the
/// earliest of each span serves more claims, which no other choice can beat, they get that.
pub fn give(claims: &[Claim], free: &[NaiveDate]) -> Vec<Replacement> {
    let nearest =
        give_by(claims, free, |claim, date| (date < claim.after, (date - claim.after).num_days().abs()));
    let earliest = give_by(claims, free, |claim, date| (false, (date - claim.after).num_days()));
    let served = |given: &[Replacement]| given.iter().filter(|it| matches!(it, Replacement::On(_))).count();
    if served(&earliest) > served(&nearest) { earliest } else { nearest }
}

fn give_by(
    claims: &[Claim],
    free: &[NaiveDate],
    rank: impl Fn(&Claim, NaiveDate) -> (bool, i64),
) -> Vec<Replacement> {
    let mut free = free.to_vec();
    let mut given: Vec<Replacement> =
        claims.iter().map(|claim| Replacement::DueBy(*claim.span.end())).collect();
    let mut order: Vec<usize> = (0..claims.len()).collect();
    order.sort_by_key(|&at| claims[at].span.end());
    for at in order {
        let claim = &claims[at];
        let within = (0..free.len()).filter(|&day| claim.span.contains(&free[day]));
        if let Some(day) = within.min_by_key(|&day| rank(claim, free[day])) {
            given[at] = Replacement::On(free.remove(day));
        }
    }
    given
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rostering::example::date;

    #[test]
    fn an_earlier_day_is_taken_if_that_leaves_one_for_the_next_sunday() {
        let claims = [7, 21].map(|day| Claim::for_work_on(date(day), true));
        assert_eq!(give(&claims, &[2, 10, 22].map(date)), [10, 22].map(|day| Replacement::On(date(day))));
        assert_eq!(give(&claims, &[2, 10].map(date)), [2, 10].map(|day| Replacement::On(date(day))));
    }
}
