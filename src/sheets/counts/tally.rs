//! The running sums of one station or section.

use chrono::{NaiveDate, TimeZone};
use chrono_tz::Tz;
use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::base::calendar::{Period, shift};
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
#[derive(Clone, Copy)]
pub struct Count {
    pub date: NaiveDate,
    pub hour: u32,
    /// Nothing if it is invalid.
    pub trucks: Option<f64>,
    pub is_estimated: bool,
}

impl Count {
    /// The next hour, with no usable count.
    pub fn invalid_after(self) -> Self {
        let date = shift(self.date, i32::from(self.hour == 23));
        Self { date, hour: (self.hour + 1) % 24, trucks: None, is_estimated: false }
    }
}

#[derive(Default)]
pub struct Tally {
    /// From the first date with a row to the last.
    pub dates: Option<Period>,
    /// Trucks and hours.
    sums: [[(f64, u32); 24]; 8],
    hours: Hours,
    /// The 24 hours of each date, and the one that comes again when the clocks go back.
    seen: FxHashMap<NaiveDate, Box<[Seen; 25]>>,
}

/// One of the files that have counts, from 1.
pub type FileNumber = u16;

/// Enough of an hour's row to know it again in another file.
#[derive(Clone, Copy, Default)]
struct Seen {
    /// The last file that had the row, or 0 if none had.
    file: FileNumber,
    fingerprint: u16,
}

/// Two whole counts that a road can have never share one.
fn fingerprint(trucks: Option<f64>) -> u16 {
    trucks.map_or(u16::MAX, |trucks| (trucks as u32 ^ (trucks.fract() * 65_536.0) as u32) as u16)
}

/// What has become of a row. Only a new one counts.
pub enum Added {
    New,
    TwiceInOneFile,
    SameAsIn(FileNumber),
    OtherThanIn(FileNumber),
}

impl Tally {
    pub fn add(&mut self, area: &Counting, file: FileNumber, count: Count) -> Added {
        let Count { date, hour, trucks, is_estimated } = count;
        let day = self.seen.entry(date).or_default();
        let is_repeated = day[hour as usize].file == file && occurrences(area.zone, date, hour) == 2;
        let seen = Seen { file, fingerprint: fingerprint(trucks) };
        let before = std::mem::replace(&mut day[if is_repeated { 24 } else { hour as usize }], seen);
        match before.file {
            0 => {}
            other if other == file => return Added::TwiceInOneFile,
            other if before.fingerprint == seen.fingerprint => return Added::SameAsIn(other),
            other => return Added::OtherThanIn(other),
        }
        let Period { first, last } = self.dates.unwrap_or(Period { first: date, last: date });
        self.dates = Some(Period { first: first.min(date), last: last.max(date) });
        let Some(trucks) = trucks else {
            self.hours.invalid += 1;
            return Added::New;
        };
        let sum = &mut self.sums[Traffic::day_kind(date, &area.truck_bans)];
        sum[hour as usize] = (sum[hour as usize].0 + trucks, sum[hour as usize].1 + 1);
        self.hours.hours += 1;
        self.hours.estimated += usize::from(is_estimated);
        Added::New
    }

    pub fn has_row(&self, date: NaiveDate, hour: u32) -> bool {
        self.seen.get(&date).is_some_and(|day| day[hour as usize].file != 0)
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
            (0..24).filter(|&hour| !self.has_row(date, hour) && occurrences(zone, date, hour) > 0).count()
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
