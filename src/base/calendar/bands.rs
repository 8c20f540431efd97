//! Bands: the parts of the week in which drivers expect the same controls. A holiday counts as its weekday.

use std::ops::Range;

use chrono::{Datelike, NaiveDate};
use index_vec::{IndexVec, define_index_type, index_vec};

use super::{DAY, HOUR, Minutes};

define_index_type! { pub struct BandId = u32; }

/// A number for each band.
pub type ByBand = IndexVec<BandId, f64>;

pub const WEEK: Minutes = 7 * DAY;

/// A partition of the week's wall-clock minutes.
#[derive(Debug, Clone, PartialEq)]
pub struct Bands {
    pub all: IndexVec<BandId, Band>,
    /// In order, from Monday 00:00. Each ends where the next begins.
    stretches: Vec<(Range<Minutes>, BandId)>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Band {
    pub name: String,
    /// Of the week's trucks. The shares add up to 1.
    pub share: f64,
}

impl Bands {
    /// One band, for drivers who know no time of day.
    pub fn whole_week() -> Self {
        let all = index_vec![Band { name: String::new(), share: 1.0 }];
        Self { all, stretches: vec![(0..WEEK, BandId::new(0))] }
    }

    /// `by_minute` has the band of each minute of the week, and names every band.
    pub fn new(all: IndexVec<BandId, Band>, by_minute: &[BandId]) -> Self {
        debug_assert_eq!(by_minute.len(), WEEK as usize);
        let mut stretches: Vec<(Range<Minutes>, BandId)> = Vec::new();
        for alike in by_minute.chunk_by(PartialEq::eq) {
            let start = stretches.last().map_or(0, |(minutes, _)| minutes.end);
            stretches.push((start..start + alike.len() as Minutes, alike[0]));
        }
        Self { all, stretches }
    }

    /// Four bands of six hours from Monday to Friday, and each day of the weekend. The shares are those of three
    /// counting stations of the Bundesanstalt für Straßenwesen on the A40, in 2022.
    pub fn usual() -> Self {
        const PER_MILLE: [(&str, u16); 6] = [
            ("Night", 131),
            ("Morning", 372),
            ("Afternoon", 318),
            ("Evening", 117),
            ("Saturday", 47),
            ("Sunday", 15),
        ];
        let band = |minute: Minutes| match minute / DAY {
            0..5 => minute % DAY / (6 * HOUR),
            weekend => weekend - 1,
        };
        let by_minute: Vec<BandId> = (0..WEEK).map(|minute| BandId::new(band(minute) as usize)).collect();
        let all =
            PER_MILLE.map(|(name, part)| Band { name: name.to_owned(), share: f64::from(part) / 1000.0 });
        Self::new(all.into_iter().collect(), &by_minute)
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// Whether the week is divided at all.
    pub fn are_several(&self) -> bool {
        self.count() > 1
    }

    /// The stretches of the week, in minutes from Monday 00:00.
    pub fn stretches(&self) -> &[(Range<Minutes>, BandId)] {
        &self.stretches
    }

    /// The band of a wall-clock minute, counted from the midnight that starts `date`.
    pub fn at(&self, date: NaiveDate, minute: Minutes) -> BandId {
        self.stretch_at(in_week(date, minute)).1
    }

    fn stretch_at(&self, minute_of_week: Minutes) -> &(Range<Minutes>, BandId) {
        &self.stretches[self.stretches.partition_point(|(minutes, _)| minutes.end <= minute_of_week)]
    }

    /// The hours that some wall-clock `minutes`, counted in the same way, spend in one band after another.
    pub fn split(&self, date: NaiveDate, minutes: Range<Minutes>) -> impl Iterator<Item = (BandId, f64)> {
        let mut rest = minutes;
        std::iter::from_fn(move || {
            if rest.is_empty() {
                return None;
            }
            let start = in_week(date, rest.start);
            let (stretch, band) = self.stretch_at(start);
            let length = (stretch.end - start).min(rest.end - rest.start);
            rest.start += length;
            Some((*band, f64::from(length) / f64::from(HOUR)))
        })
    }

    /// The clock hours that each band has on these dates, each of which has 24.
    pub fn hours_on(&self, dates: impl IntoIterator<Item = NaiveDate>) -> ByBand {
        let mut sums = index_vec![0.0; self.count()];
        for (band, hours) in dates.into_iter().flat_map(|date| self.split(date, 0..DAY)) {
            sums[band] += hours;
        }
        sums
    }

    /// Each band's share of the week's hours.
    pub fn spans(&self) -> ByBand {
        let mut spans = index_vec![0.0; self.count()];
        for (minutes, band) in &self.stretches {
            spans[*band] += minutes.len() as f64 / f64::from(WEEK);
        }
        spans
    }

    /// For each of these bands, the share of its hours that lies in each of the `others`.
    pub fn overlaps(&self, others: &Self) -> IndexVec<BandId, ByBand> {
        let mut overlaps: IndexVec<BandId, ByBand> =
            index_vec![index_vec![0.0; others.count()]; self.count()];
        for minute in 0..WEEK {
            overlaps[self.stretch_at(minute).1][others.stretch_at(minute).1] += 1.0;
        }
        for shares in &mut overlaps {
            let minutes: f64 = shares.iter().sum();
            shares.iter_mut().for_each(|share| *share /= minutes);
        }
        overlaps
    }
}

fn in_week(date: NaiveDate, minute: Minutes) -> Minutes {
    (date.weekday().num_days_from_monday() as Minutes * DAY + minute).rem_euclid(WEEK)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::calendar::Period;

    fn june(day: u32) -> NaiveDate {
        NaiveDate::from_ymd_opt(2027, 6, day).unwrap()
    }

    #[test]
    fn a_night_from_sunday_goes_round_the_end_of_the_week() {
        let bands = Bands::usual();
        let parts = bands.split(june(6), 22 * HOUR + 30..DAY + 7 * HOUR);
        let named: Vec<(&str, f64)> = parts.map(|(band, hours)| (&*bands.all[band].name, hours)).collect();
        assert_eq!(named, [("Sunday", 1.5), ("Night", 6.0), ("Morning", 1.0)]);
    }

    #[test]
    fn june_2027_has_22_working_days_and_four_weekends() {
        let hours = Bands::usual().hours_on(Period { first: june(1), last: june(30) }.dates());
        assert_eq!(hours.raw, [132.0, 132.0, 132.0, 132.0, 96.0, 96.0]);
    }
}
