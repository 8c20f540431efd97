//! From hourly counts to the Traffic sheet: each section's mean trucks by kind of day and clock hour.
//!
//! Files are read a block at a time into a [`Tally`] for each station or section, which keeps four bytes for each hour.

mod bast;
mod blocks;
mod files;
#[cfg(feature = "parquet")]
mod parquet;
mod raw;
mod rows;
mod span;
mod tally;
mod text;
mod yearly;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde::Serialize;

pub use span::Span;
pub use yearly::{is_yearly, trucks_a_day};

use crate::base::calendar::{Bands, ByBand, HOUR, Period, monday_of};
use crate::base::error::Error;
use crate::base::language::say;
use crate::base::message::message;
use crate::rostering::area::Traffic;
use crate::sheets::read::area::Counting;
use crate::sheets::table::Fault;
use tally::{Added, Count, FileNumber, Hours, Profile, Tally};

const MOST_SOURCES: usize = 10_000;

/// What a row counts.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Station(String),
    Section(String),
}

impl Source {
    fn station(number: &str) -> Self {
        Self::Station(number.trim().trim_start_matches('0').to_owned())
    }
}

struct Counts<'a> {
    area: &'a Counting,
    /// Nothing for all there is.
    period: Option<Period>,
    tallies: BTreeMap<Source, Tally>,
    /// Each station's trucks on a mean day of the year.
    yearly: BTreeMap<Source, f64>,
    /// The files that have been begun, by their [`FileNumber`]. The last is being read.
    files: Vec<PathBuf>,
    /// For each file that repeats hours of an earlier one, the first such.
    copies: BTreeMap<FileNumber, FileNumber>,
    /// The hours whose lines are cut short. Another copy of the file may have them whole.
    cut: Vec<(Source, Count)>,
    has_raw_files: bool,
    notes: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Origin {
    Counted,
    Borrowed,
    /// The usual week, scaled to the yearly figure.
    Yearly,
    None,
}

#[derive(Serialize)]
pub struct SectionTraffic {
    pub section: String,
    pub source: Origin,
    /// Those that were used.
    pub stations: Vec<String>,
    #[serde(flatten)]
    pub hours: Hours,
    #[serde(skip)]
    pub profile: Profile,
}

pub struct Survey {
    /// From the first date with a count to the last. Nothing if there is none.
    pub dates: Option<Period>,
    pub sections: Vec<SectionTraffic>,
    pub notes: Vec<String>,
}

/// `paths` are files and folders of them.
pub fn survey(area: &Counting, paths: &[PathBuf], span: Span) -> Result<Survey, Error> {
    let mut counts = Counts {
        area,
        period: span.period(area.period),
        tallies: BTreeMap::new(),
        yearly: BTreeMap::new(),
        files: Vec::new(),
        copies: BTreeMap::new(),
        cut: Vec::new(),
        has_raw_files: false,
        notes: Vec::new(),
    };
    files::list(paths)?.iter().try_for_each(|path| files::read(path, &mut counts))?;
    counts.add_cut_hours();
    counts.note_copies();
    counts.drop_stations_without_trucks();
    let mut notes = std::mem::take(&mut counts.notes);
    if counts.has_raw_files {
        notes.push(say!("BASt has not checked its raw files, so look the Traffic sheet over for figures that cannot be right."));
    }
    let sections =
        area.sections.iter().map(|(name, stations)| counts.section(name, stations, &mut notes)).collect();
    let strangers = counts.tallies.keys().filter_map(|source| match source {
        Source::Section(name) if area.sections.iter().all(|section| section.0 != *name) => {
            Some(name.as_str())
        }
        _ => None,
    });
    if let all @ [first, ..] = &strangers.collect::<Vec<&str>>()[..] {
        notes.push(say!(
            "Sections that the area lacks are not used: {} in all, such as {first}.",
            all.len(),
            first
        ));
    }
    let dates = counts.tallies.values().filter_map(|tally| tally.dates);
    let dates = dates.reduce(|a, b| Period { first: a.first.min(b.first), last: a.last.max(b.last) });
    Ok(Survey { dates, sections, notes })
}

impl SectionTraffic {
    /// Nothing if its week has a gap.
    pub fn trucks_a_day(&self) -> Option<f64> {
        let week: Option<f64> = self.profile.0[..Traffic::HOLIDAY].as_flattened().iter().copied().sum();
        Some((week? / 7.0).round())
    }
}

impl Survey {
    /// Whether there were only yearly figures, and some section has one.
    pub fn is_yearly(&self) -> bool {
        self.dates.is_none() && self.sections.iter().any(|it| it.source == Origin::Yearly)
    }

    /// The `bands` with their shares of a week's trucks, on the sections whose week has no gap. Nothing if there is none.
    pub fn shares_of(&self, mut bands: Bands) -> Option<Bands> {
        let monday = monday_of(self.dates?.first);
        let weeks = self.sections.iter().map(|section| section.profile.0[..Traffic::HOLIDAY].as_flattened());
        let mut trucks: ByBand = bands.all.iter().map(|_| 0.0).collect();
        for week in weeks.filter(|week| !week.contains(&None)) {
            for (start, count) in (0..).step_by(HOUR as usize).zip(week.iter().flatten()) {
                bands
                    .split(monday, start..start + HOUR)
                    .for_each(|(band, hours)| trucks[band] += hours * count);
            }
        }
        let all = Some(trucks.iter().sum::<f64>()).filter(|&all| all > 0.0)?;
        bands.all.iter_mut().zip(trucks).for_each(|(band, trucks)| band.share = trucks / all);
        Some(bands)
    }
}

impl Counts<'_> {
    /// The counts that follow are from this file.
    fn begin(&mut self, file: &Path) {
        // Any further files share the last number, so that an hour twice among them is refused.
        if self.files.len() == usize::from(FileNumber::MAX) {
            self.files.pop();
        }
        self.files.push(file.to_owned());
    }

    fn file_name(&self, file: FileNumber) -> String {
        self.files[usize::from(file) - 1].display().to_string()
    }

    fn is_wanted(&self, count: Count) -> bool {
        self.period.is_none_or(|period| period.contains(count.date))
    }

    /// `name` is the source's, as the file has it.
    fn add(&mut self, source: Source, name: &str, count: Count) -> Result<(), Fault> {
        let Count { date, hour, .. } = count;
        if !self.is_wanted(count) {
            return Ok(());
        }
        let file = self.files.len() as FileNumber;
        match self.tallies.entry(source).or_default().add(self.area, file, count) {
            Added::New => {}
            Added::SameAsIn(earlier) => drop(self.copies.entry(file).or_insert(earlier)),
            Added::TwiceInOneFile => {
                let cause = say!("{name} already has a count for {date}, {hour}:00", name, date, hour);
                return Err(Fault::new(cause, "give each hour once, with both directions added up"));
            }
            Added::OtherThanIn(earlier) => {
                let cause = message!(
                    "counts-differ",
                    name = name.to_owned(),
                    date = date.to_string(),
                    hour = hour as usize,
                    file = self.file_name(earlier),
                );
                return Err(Fault::new(cause.to_string(), message!("counts-differ-remedy").to_string()));
            }
        }
        if self.tallies.len() > MOST_SOURCES {
            let cause = say!("there are more than {MOST_SOURCES} stations and sections", MOST_SOURCES);
            return Err(Fault::new(cause, "leave out those of other areas"));
        }
        Ok(())
    }

    /// For an hour whose line is cut short.
    fn add_cut(&mut self, source: Source, count: Count) {
        if self.is_wanted(count) {
            self.cut.push((source, count));
        }
    }

    /// They are invalid, unless some file has had them whole.
    fn add_cut_hours(&mut self) {
        for (source, count) in std::mem::take(&mut self.cut) {
            let tally = self.tallies.entry(source).or_default();
            if !tally.has_row(count.date, count.hour) {
                tally.add(self.area, FileNumber::MAX, count);
            }
        }
    }

    fn note_copies(&mut self) {
        let Some((&copy, &original)) = self.copies.first_key_value() else { return };
        let note = message!(
            "counts-twice",
            files = self.copies.len(),
            copy = self.file_name(copy),
            original = self.file_name(original),
        );
        self.notes.push(note.to_string());
    }

    /// Many of BASt's stations count all vehicles as one class. They are then as stations without hourly counts.
    fn drop_stations_without_trucks(&mut self) {
        let is_without =
            |source: &Source, tally: &mut Tally| matches!(source, Source::Station(_)) && !tally.has_trucks();
        let dropped: BTreeSet<Source> = self.tallies.extract_if(.., is_without).map(|it| it.0).collect();
        let named = self
            .area
            .sections
            .iter()
            .flat_map(|it| &it.1)
            .filter(|it| dropped.contains(&Source::station(it)));
        let named = Vec::from_iter(named.map(String::as_str).collect::<BTreeSet<&str>>());
        if !named.is_empty() {
            self.notes.push(say!(
                "{1|The station|The stations} {} {1|counts|count} no trucks, so {1|its|their} hours are not used.",
                named.join(", "),
                named.len()
            ));
        }
    }

    /// A section's own rows come first, then its stations' hours, and then their yearly figures.
    fn section(&self, name: &str, stations: &[String], notes: &mut Vec<String>) -> SectionTraffic {
        let own = self.tallies.get(&Source::Section(name.to_owned()));
        let counted =
            |station: &&String| own.is_none() && self.tallies.contains_key(&Source::station(station));
        let (counted, others): (Vec<&String>, Vec<&String>) = stations.iter().partition(counted);
        let tallies: Vec<&Tally> =
            own.into_iter().chain(counted.iter().map(|it| &self.tallies[&Source::station(it)])).collect();
        let hours = tallies
            .iter()
            .map(|tally| tally.hours(self.period, self.area.zone))
            .fold(Hours::default(), Hours::plus);
        let (source, used, profile) = if tallies.is_empty() {
            self.borrowed(&others)
        } else {
            (Origin::Counted, counted, Profile::mean(tallies.iter().map(|tally| tally.profile())))
        };
        let list =
            |stations: &[&String]| stations.iter().map(|it| it.as_str()).collect::<Vec<&str>>().join(", ");
        let gaps = profile.0[..Traffic::HOLIDAY].iter().flatten().filter(|trucks| trucks.is_none()).count();
        let is_yearly = self.tallies.is_empty() && !self.yearly.is_empty();
        let unknown = Vec::from_iter(stations.iter().filter(|it| !used.contains(it)));
        notes.extend(match source {
            _ if is_yearly && stations.is_empty() => {
                Some(message!("counts-yearly-no-station", section = name.to_owned()).to_string())
            }
            _ if is_yearly && !unknown.is_empty() => Some(
                message!("counts-yearly-lacks", stations = list(&unknown), section = name.to_owned())
                    .to_string(),
            ),
            Origin::None if stations.is_empty() => Some(say!(
                "{name} has no station, so its rows are blank. Name one under Stations; with the yearly \
                 file, it needs no hourly counts.",
                name
            )),
            Origin::None => Some(say!(
                "{name} has no counts in this period from {}, so its rows are blank. Add \
                 {1|that station's|their} hourly files, or the yearly file to borrow a profile.",
                list(&others),
                others.len(),
                name
            )),
            _ if gaps > 0 => Some(say!(
                "{name} has no count for {gaps} {gaps|hour|hours} of the week, which {gaps|is|are} blank. \
                 Choose a longer period.",
                name,
                gaps
            )),
            Origin::Borrowed => Some(say!(
                "{name} borrows the other stations' profile, scaled to the yearly figure of {}.",
                list(&used),
                name
            )),
            Origin::Counted if own.is_none() && !others.is_empty() => Some(say!(
                "{name} has no counts from {}, and goes by its other stations.",
                list(&others),
                name
            )),
            Origin::Counted | Origin::Yearly => None,
        });
        SectionTraffic {
            section: name.to_owned(),
            source,
            stations: used.into_iter().cloned().collect(),
            hours,
            profile,
        }
    }

    /// The mean profile of all counted stations, each scaled from its own yearly figure to that of `stations`. Without
    /// any, it is the usual week.
    fn borrowed<'s>(&self, stations: &[&'s String]) -> (Origin, Vec<&'s String>, Profile) {
        let (used, trucks) = yearly::mean(&self.yearly, stations.iter().copied());
        let lenders =
            self.tallies.iter().filter_map(|(source, tally)| Some((tally, self.yearly.get(source)?)));
        let profiles: Vec<Profile> =
            lenders.map(|(tally, own)| tally.profile().times(trucks / own)).collect();
        match (&used[..], &profiles[..]) {
            ([], _) => (Origin::None, used, Profile::default()),
            (_, []) => (Origin::Yearly, used, Profile(Traffic::usual(trucks).0.map(|day| day.map(Some)))),
            _ => (Origin::Borrowed, used, Profile::mean(profiles.into_iter())),
        }
    }
}
