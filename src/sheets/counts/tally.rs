//! The running sums of one station or section.

use chrono::{NaiveDate, TimeZone};
use chrono_tz::Tz;
use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::base::calendar::Period;
use crate::rostering::area::Traffic;
use crate::sheets::read::area::Counting;

/// More in an hour is a fault of the counter.
const MOST_TRUCKS: f64 = 100_000.0;

pub fn is_count(trucks: &f64) -> bool {
    (0.0..=MOST_TRUCKS).contains(trucks)
}

/// Mean trucks for each of [`Traffic::DAYS`] and each clock hour, where there is any count.
#[derive(Clone, Default)]
pub struct Profile(pub [[Option<f64>; 24]; 8]);

impl Profile {
    pub fn mean(profiles: impl Iterator<Item = Self>) -> Self {
        let mut tally = Tally::default();
        for profile in profiles {
            let cells = profile.0.into_iter().flatten().zip(tally.sums.as_flattened_mut());
            cells.for_each(|(trucks, sum)| *sum = trucks.map_or(*sum, |trucks| (sum.0 + trucks, sum.1 + 1)));
        }
        tally.profile()
    }

    pub fn times(self, factor: f64) -> Self {
        Self(self.0.map(|day| day.map(|trucks| Some(trucks? * factor))))
    }
}

#[derive(Debug, Clone, Copy, Default, Serialize)]
pub struct Hours {
    /// Those in the means, and how many of them their publisher has estimated.
    pub hours: usize,
    pub estimated: usize,
    /// Those that are left out: with a row that has no usable count, and with no row.
    pub invalid: usize,
    pub missing: usize,
}

impl Hours {
    pub fn plus(self, other: Self) -> Self {
        Self {
            hours: self.hours + other.hours,
            estimated: self.estimated + other.estimated,
            invalid: self.invalid + other.invalid,
            missing: self.missing + other.missing,
        }
    }
}

/// One row.
pub struct Count {
    pub date: NaiveDate,
    pub hour: u32,
    /// Nothing if it is invalid.
    pub trucks: Option<f64>,
    pub is_estimated: bool,
}

#[derive(Default)]
pub struct Tally {
    /// From the first date with a row to the last.
    pub dates: Option<Period>,
    /// Trucks and hours.
    sums: [[(f64, u32); 24]; 8],
    hours: Hours,
    /// A bit for each hour with a row, and 24 more for a second row.
    seen: FxHashMap<NaiveDate, u64>,
}

impl Tally {
    /// Returns false for an hour that already has a row, or two if the clocks go back in it.
    pub fn add(&mut self, area: &Counting, Count { date, hour, trucks, is_estimated }: Count) -> bool {
        let seen = self.seen.entry(date).or_default();
        let is_repeated = *seen >> hour & 1 == 1 && occurrences(area.zone, date, hour) == 2;
        let bit = 1 << (hour + 24 * u32::from(is_repeated));
        if *seen & bit != 0 {
            return false;
        }
        *seen |= bit;
        let Period { first, last } = self.dates.unwrap_or(Period { first: date, last: date });
        self.dates = Some(Period { first: first.min(date), last: last.max(date) });
        let Some(trucks) = trucks else {
            self.hours.invalid += 1;
            return true;
        };
        let sum = &mut self.sums[Traffic::day_kind(date, &area.truck_bans)];
        sum[hour as usize] = (sum[hour as usize].0 + trucks, sum[hour as usize].1 + 1);
        self.hours.hours += 1;
        self.hours.estimated += usize::from(is_estimated);
        true
    }

    pub fn has_trucks(&self) -> bool {
        self.sums.as_flattened().iter().any(|&(trucks, _)| trucks > 0.0)
    }

    pub fn profile(&self) -> Profile {
        Profile(
            self.sums.map(|day| day.map(|(trucks, hours)| (hours > 0).then(|| trucks / f64::from(hours)))),
        )
    }

    /// Hours are missing within `period` or, without one, between the first date and the last.
    pub fn hours(&self, period: Option<Period>, zone: Tz) -> Hours {
        let missing = |date: NaiveDate| {
            let seen = self.seen.get(&date).copied().unwrap_or(0);
            (0..24).filter(|hour| seen >> hour & 1 == 0 && occurrences(zone, date, *hour) > 0).count()
        };
        Hours {
            missing: period.or(self.dates).iter().flat_map(|it| it.dates()).map(missing).sum(),
            ..self.hours
        }
    }
}

/// How often the clock shows this hour: 0, 1 or 2 times.
pub fn occurrences(zone: Tz, date: NaiveDate, hour: u32) -> usize {
    let Some(offsets) = date.and_hms_opt(hour, 0, 0).map(|local| zone.from_local_datetime(&local)) else {
        return 0;
    };
    if offsets.single().is_some() { 1 } else { 2 * usize::from(offsets.earliest().is_some()) }
}
