//! An office's periods, one after the other, and the sources that hold for each. Most offices' periods are months.

use chrono::{Datelike, NaiveDate};

use super::role::Role;
use super::source::Source;
use super::store::{ALWAYS, Kind, Paper, Query, Record, Stored};
use crate::base::calendar::{Period, YEARS, shift};
use crate::base::error::{Error, Problem};
use crate::base::message::message;
use crate::sheets::report::words;

/// An office has so many periods after the last that has a roster or an edition.
const PERIODS_AHEAD: usize = 24;

pub struct Timeline {
    /// In order of their keys.
    pub sources: Vec<Stored<Source>>,
    pub periods: Vec<Period>,
    /// The periods as their rosters were made for them, in order.
    pub drafted: Vec<Period>,
    versions: Vec<String>,
    closings: Vec<String>,
}

/// How far a period has come.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    Unplanned,
    Draft,
    Published,
    Closed,
}

impl Standing {
    /// In English.
    pub fn word(self) -> Option<&'static str> {
        [None, Some("draft"), Some("published"), Some("closed")][self as usize]
    }
}

impl Timeline {
    pub fn of(record: &Record<'_>) -> Result<Self, Error> {
        let mut sources: Vec<Stored<Source>> = record.facts(Kind::Source, Query::OwnedBy(""))?;
        sources.sort_by_key(|source| source.fact.key);
        let rosters = record.facts::<serde::de::IgnoredAny>(Kind::Roster, Query::Overlapping(ALWAYS))?;
        let mut drafted = Vec::from_iter(rosters.iter().map(|it| it.dates));
        drafted.sort_by_key(|period| period.first);
        let mut timeline = Self {
            sources,
            periods: Vec::new(),
            drafted,
            versions: record.keys(Paper::Version)?,
            closings: record.keys(Paper::Closing)?,
        };
        let editions = Vec::from_iter(timeline.editions().iter().map(|it| it.fact.period));
        let latest = timeline.latest_first_day();
        for (at, &own) in editions.iter().enumerate() {
            let end = editions.get(at + 1).map_or(ALWAYS.last, |next| shift(next.first, -1));
            let all = std::iter::successors(Some(own), |period| Some(period.next()));
            let mut ahead = 0;
            for period in all.take_while(|period| period.first <= end && YEARS.contains(&period.last.year()))
            {
                ahead += usize::from(Some(period.first) > latest);
                if ahead > PERIODS_AHEAD {
                    break;
                }
                timeline.periods.push(Period { last: period.last.min(end), ..period });
            }
        }
        Ok(timeline)
    }

    /// In order of date.
    pub fn editions(&self) -> Vec<&Stored<Source>> {
        let mut editions = Vec::from_iter(self.sources.iter().filter(|it| it.fact.role == Role::Area));
        editions.sort_by_key(|it| it.fact.period.first);
        editions
    }

    /// The edition that holds for one of its periods.
    pub fn edition(&self, period: Period) -> &Source {
        let edition = self.editions().into_iter().rfind(|it| it.fact.period.first <= period.first);
        &edition.expect("a period follows an edition").fact
    }

    pub fn source(&self, owner: &str) -> Option<&Source> {
        let key = owner.parse().ok()?;
        Some(&self.sources[self.sources.binary_search_by_key(&key, |it| it.fact.key).ok()?].fact)
    }

    /// The files beside the edition that count in a period. Of those that are no lists, the latest of each role does. A sheet
    /// counts only until the next edition.
    pub fn additions(&self, period: Period) -> Vec<&Source> {
        let edition =
            self.editions().into_iter().map(|it| it.fact.period.first).rfind(|&first| first <= period.first);
        let counts = |source: &&Source| {
            let is_overtaken = source.role.replaced_sheet().is_some() && Some(source.period.first) < edition;
            source.role != Role::Area
                && !is_overtaken
                && (source.role.list().is_some() || source.period.first <= period.last)
        };
        let all = Vec::from_iter(self.sources.iter().map(|it| &it.fact).filter(counts));
        let is_outdated = |source: &Source| {
            let rank = |it: &Source| {
                if source.role == Role::Elsewhere { (it.period.first, 0) } else { (it.period.first, it.key) }
            };
            source.role.list().is_none()
                && all.iter().any(|other| other.role == source.role && rank(other) > rank(source))
        };
        all.iter().copied().filter(|source| !is_outdated(source)).collect()
    }

    /// The file from which one of its periods has a sheet that is no list.
    pub fn source_of(&self, sheet: &str, period: Period) -> &Source {
        let replaces = |it: &&Source| it.role.replaced_sheet().is_some_and(|spec| spec.name == sheet);
        self.additions(period).into_iter().find(replaces).unwrap_or_else(|| self.edition(period))
    }

    pub fn first_day(&self) -> Option<NaiveDate> {
        self.periods.first().map(|period| period.first)
    }

    fn latest_first_day(&self) -> Option<NaiveDate> {
        self.editions()
            .iter()
            .map(|it| it.fact.period)
            .chain(self.drafted.iter().copied())
            .map(|it| it.first)
            .max()
    }

    /// The last period that has a roster or an edition.
    pub fn latest(&self) -> Option<Period> {
        self.containing(self.latest_first_day()?)
    }

    /// Whether one of its periods begins where this one does.
    pub fn begins(&self, period: Period) -> bool {
        self.periods.iter().any(|own| own.first == period.first)
    }

    pub fn containing(&self, date: NaiveDate) -> Option<Period> {
        self.periods.iter().copied().find(|period| period.contains(date))
    }

    /// The first period that begins within some dates, such as a calendar month's, or else the one that has them.
    pub fn find(&self, dates: Period, record: &Record<'_>) -> Result<Period, Problem> {
        let found = self
            .periods
            .iter()
            .copied()
            .find(|period| dates.contains(period.first))
            .or_else(|| self.containing(dates.first));
        found.ok_or_else(|| {
            let ends = self.periods.first().zip(self.periods.last());
            let all = ends.map_or(dates, |(first, last)| Period { first: first.first, last: last.last });
            let cause =
                message!("office-lacks-month", month = words::month(dates), dates = words::period(all));
            Problem::in_file(record.path, cause, message!("office-lacks-month-remedy"))
        })
    }

    pub fn standing(&self, period: Period) -> Standing {
        match () {
            () if self.closings.contains(&period.first.to_string()) => Standing::Closed,
            () if self.versions(period) > 0 => Standing::Published,
            () if self.has_roster(period) => Standing::Draft,
            () => Standing::Unplanned,
        }
    }

    pub fn has_roster(&self, period: Period) -> bool {
        self.drafted.iter().any(|it| it.first == period.first)
    }

    /// How many have been published.
    pub fn versions(&self, period: Period) -> usize {
        let start = period.first.to_string();
        self.versions.iter().filter(|key| key.starts_with(&start)).count()
    }
}
