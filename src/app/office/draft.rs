//! A period's roster as an office keeps it: by names, so that it outlives changes to the area.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use chrono::NaiveDate;
use index_vec::index_vec;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::store::{Kind, Query, Record};
use crate::base::calendar::{Band, BandId, Bands, Minutes, Period};
use crate::base::error::{Error, Problem};
use crate::rostering::area::{Absence, Area, Away, DAYS_AFTER, Duty, InspectorId, SectionProfits};
use crate::rostering::roster::Pins;
use crate::rostering::roster::{Planned, Roster, Tour};
use crate::sheets::read::roster::catch_up;
use crate::sheets::schema::area::{INSPECTORS, SECTIONS, TEAMS, WINDOWS};
use crate::sheets::table::SheetSpec;
use crate::sheets::table::document::Document;

/// Each line and each team's tours is a fact of its own, so that an edit writes little.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub lines: BTreeMap<String, Line>,
    pub tours: BTreeMap<String, Vec<KeptTour>>,
    whole: Whole,
}

/// One inspector's period.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Line {
    pub duties: Vec<KeptDuty>,
    /// The share that each of the area's absences lifted when the line was kept. Any other has come since.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub known: Vec<(NaiveDate, f64)>,
    /// As [`Planned`].
    #[serde(skip_serializing_if = "Vec::is_empty")]
    planned: Vec<(NaiveDate, f64, f64, bool)>,
    /// The absences that only the roster has, each with its kind and share.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    own: Vec<(NaiveDate, String, f64)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub pins: Vec<NaiveDate>,
}

/// Its date, its window, the team of a tour, and whether that is another than the inspector's own.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct KeptDuty(pub NaiveDate, pub String, pub Option<String>, pub bool);

/// Its date, its window, and the section of each leg.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct KeptTour(pub NaiveDate, pub String, pub Vec<String>);

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
struct Whole {
    is_by_hand: bool,
    profits: Option<KeptProfits>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct KeptProfits {
    /// Each with its share.
    bands: Vec<(String, f64)>,
    /// The week from Monday 00:00, as stretches of so many minutes in one band.
    week: Vec<(Minutes, usize)>,
    per_hour: BTreeMap<String, Vec<f64>>,
}

impl Draft {
    pub fn of(roster: &Roster<'_>, pins: &Pins) -> Self {
        let area = roster.area;
        let mut tours: BTreeMap<String, Vec<KeptTour>> = BTreeMap::new();
        for Tour { team, duty, legs } in &roster.tours {
            let legs = legs.iter().map(|&id| area.sections[id].name.clone()).collect();
            tours.entry(area.teams[*team].name.clone()).or_default().push(KeptTour(
                duty.date,
                area.windows[duty.window].name.clone(),
                legs,
            ));
        }
        let lines =
            area.inspectors.iter_enumerated().map(|(id, it)| (it.name.clone(), Line::of(roster, pins, id)));
        let profits = roster.section_profits.as_ref().map(|profits| KeptProfits::of(profits, area));
        Self { lines: lines.collect(), tours, whole: Whole { is_by_hand: roster.log.is_by_hand, profits } }
    }

    pub fn load(record: &Record<'_>, period: Period) -> Result<Option<Self>, Error> {
        let Some((_, whole)) = parts(record, Kind::Roster, period)?.pop_first() else { return Ok(None) };
        Ok(Some(Self {
            lines: parts(record, Kind::Line, period)?,
            tours: parts(record, Kind::Tours, period)?,
            whole,
        }))
    }

    /// As it was when it was planned or imported.
    pub fn load_base(record: &Record<'_>, period: Period) -> Result<Option<Self>, Error> {
        Ok(parts(record, Kind::Base, period)?.pop_first().map(|(_, base)| base))
    }

    pub fn save(&self, record: &Record<'_>, period: Period) -> Result<(), Error> {
        record.replace(Kind::Roster, period, [("", &self.whole)])?;
        record.replace(Kind::Line, period, self.lines.iter().map(|(name, line)| (name.as_str(), line)))?;
        record.replace(Kind::Tours, period, self.tours.iter().map(|(name, tours)| (name.as_str(), tours)))
    }

    pub fn save_as_base(&self, record: &Record<'_>, period: Period) -> Result<(), Error> {
        record.replace(Kind::Base, period, [("", self)])
    }

    pub fn remove(record: &Record<'_>, period: Period) -> Result<(), Error> {
        [Kind::Roster, Kind::Line, Kind::Tours, Kind::Base]
            .into_iter()
            .try_for_each(|kind| record.replace::<()>(kind, period, []))
    }

    pub fn has_pins(&self) -> bool {
        self.lines.values().any(|line| !line.pins.is_empty())
    }

    pub fn pins(&self, area: &Area) -> Pins {
        let lines =
            area.inspectors.iter_enumerated().filter_map(|(id, it)| Some((id, self.lines.get(&it.name)?)));
        lines
            .flat_map(|(id, line)| line.pins.iter().map(move |&date| (id, date)))
            .filter(|it| area.period().contains(it.1))
            .collect()
    }

    /// The names and the dates that it uses and an area's tables lack, each with the duties or tours that have it.
    pub fn strays(&self, document: &Document, period: Period) -> BTreeMap<String, usize> {
        let names = |spec: &SheetSpec| std::collections::BTreeSet::from_iter(document.names(spec));
        let [inspectors, windows, teams, sections] = [&INSPECTORS, &WINDOWS, &TEAMS, &SECTIONS].map(names);
        let mut strays = BTreeMap::new();
        let mut count =
            |name: Option<String>| name.into_iter().for_each(|name| *strays.entry(name).or_default() += 1);
        let lacking = |known: &std::collections::BTreeSet<&str>, name: &String| {
            (!known.contains(name.as_str())).then(|| name.clone())
        };
        for (name, KeptDuty(date, window, ..)) in
            self.lines.iter().flat_map(|(name, line)| line.duties.iter().map(move |it| (name, it)))
        {
            count(
                lacking(&inspectors, name)
                    .or(lacking(&windows, window))
                    .or((!period.contains(*date)).then(|| date.to_string())),
            );
        }
        for (name, KeptTour(.., legs)) in
            self.tours.iter().flat_map(|(name, tours)| tours.iter().map(move |it| (name, it)))
        {
            count(lacking(&teams, name).or(legs.iter().find_map(|leg| lacking(&sections, leg))));
        }
        strays
    }

    /// The roster in an area, with the absences that have come since it was kept, and the warnings about those. It lacks
    /// the [strays](Self::strays).
    pub fn roster<'a>(&self, area: &'a Area, path: &Path) -> (Roster<'a>, Vec<Problem>) {
        let windows = BTreeMap::from_iter(area.windows.iter_enumerated().map(|(id, it)| (&it.name, id)));
        let teams = BTreeMap::from_iter(area.teams.iter_enumerated().map(|(id, it)| (&it.name, id)));
        let sections = BTreeMap::from_iter(area.sections.iter_enumerated().map(|(id, it)| (&it.name, id)));
        let duty = |date: NaiveDate, window: &String| {
            Some(Duty { date, window: *windows.get(window)? }).filter(|_| area.period().contains(date))
        };
        let tour = |(team, KeptTour(date, window, legs)): (&String, &KeptTour)| {
            let legs = legs.iter().map(|name| sections.get(name).copied()).collect::<Option<_>>()?;
            Some(Tour { team: *teams.get(team)?, duty: duty(*date, window)?, legs })
        };
        let tours = self
            .tours
            .iter()
            .flat_map(|(team, tours)| tours.iter().map(move |it| (team, it)))
            .filter_map(tour);
        // A new colleague's absences cannot have cost them a duty.
        let newcomers = BTreeMap::from_iter(
            area.inspectors
                .iter_enumerated()
                .filter(|(_, it)| !self.lines.contains_key(&it.name))
                .map(|(id, _)| (id, Line { known: known(area, id), ..Line::default() })),
        );
        let lines = Vec::from_iter(
            area.inspectors
                .iter_enumerated()
                .map(|(id, it)| (id, self.lines.get(&it.name).unwrap_or_else(|| &newcomers[&id]))),
        );
        let duties =
            lines.iter().map(|(_, line)| line.duties.iter().filter_map(|it| duty(it.0, &it.1)).collect());
        let mut roster = Roster::new(area, duties.collect(), tours.collect());
        roster.section_profits = self.whole.profits.as_ref().map(|it| Arc::new(it.in_area(area)));
        roster.log.is_by_hand = self.whole.is_by_hand;
        let mut known = BTreeMap::new();
        for (id, line) in lines {
            for KeptDuty(date, _, team, _) in
                line.duties.iter().filter(|it| it.3 && duty(it.0, &it.1).is_some())
            {
                let host = team
                    .as_ref()
                    .and_then(|team| teams.get(team))
                    .filter(|&&team| team != area.inspectors[id].team_on(*date));
                roster.stand_ins.extend(host.map(|&host| ((*date, id), host)));
            }
            known.extend(line.known.iter().map(|&(date, share)| ((id, date), share)));
            let planned =
                |&(date, lifted, lost, is_overnight)| ((id, date), Planned { lifted, lost, is_overnight });
            roster.log.planned.extend(line.planned.iter().map(planned));
            let own = |(date, word, share): &(NaiveDate, String, f64)| {
                Some((
                    (id, *date),
                    Away { kind: Absence::WORDS.iter().find(|it| it.0 == word)?.1, share: *share },
                ))
            };
            roster.log.own.extend(line.own.iter().filter_map(own));
        }
        let warnings = catch_up(&mut roster, known, path);
        roster.forget_replaced_losses();
        (roster, warnings)
    }
}

/// Those of the draft of the period that begins on this one's first day, by their owners.
fn parts<T: DeserializeOwned>(
    record: &Record<'_>,
    kind: Kind,
    period: Period,
) -> Result<BTreeMap<String, T>, Error> {
    let facts = record.facts(kind, Query::Overlapping(Period { last: period.first, ..period }))?;
    Ok(facts.into_iter().filter(|it| it.dates.first == period.first).map(|it| (it.owner, it.fact)).collect())
}

fn known(area: &Area, id: InspectorId) -> Vec<(NaiveDate, f64)> {
    let Period { first, last } = area.period().longer_by(DAYS_AFTER as usize);
    area.inspectors[id].absences.range(first..=last).map(|(&date, away)| (date, away.lifted())).collect()
}

impl Line {
    fn of(roster: &Roster<'_>, pins: &Pins, id: InspectorId) -> Self {
        let area = roster.area;
        let cells = (id, NaiveDate::MIN)..=(id, NaiveDate::MAX);
        let duty = |duty: &Duty| {
            let window = &area.windows[duty.window];
            let team = window.is_tour().then(|| area.teams[roster.team_of(id, duty.date)].name.clone());
            let stands_in = window.is_tour() && roster.stand_in(id, duty.date).is_some();
            KeptDuty(duty.date, window.name.clone(), team, stands_in)
        };
        Self {
            duties: roster.duties[id].iter().map(duty).collect(),
            known: known(area, id),
            planned: roster
                .log
                .planned
                .range(cells.clone())
                .map(|(cell, it)| (cell.1, it.lifted, it.lost, it.is_overnight))
                .collect(),
            own: roster
                .log
                .own
                .range(cells.clone())
                .map(|(cell, away)| (cell.1, away.kind.word().to_owned(), away.share))
                .collect(),
            pins: pins.range(cells).map(|cell| cell.1).collect(),
        }
    }
}

impl KeptProfits {
    fn of(profits: &SectionProfits, area: &Area) -> Self {
        let per_hour = area
            .sections
            .iter()
            .zip(&profits.per_hour)
            .map(|(section, own)| (section.name.clone(), own.raw.clone()));
        Self {
            bands: profits.bands.all.iter().map(|band| (band.name.clone(), band.share)).collect(),
            week: profits
                .bands
                .stretches()
                .iter()
                .map(|(minutes, band)| (minutes.end - minutes.start, band.index()))
                .collect(),
            per_hour: per_hour.collect(),
        }
    }

    /// A section that is new has no profits, so new routes avoid it.
    fn in_area(&self, area: &Area) -> SectionProfits {
        let all = self.bands.iter().map(|(name, share)| Band { name: name.clone(), share: *share });
        let week = self
            .week
            .iter()
            .flat_map(|&(minutes, band)| std::iter::repeat_n(BandId::new(band), minutes as usize));
        let own = |name: &String| {
            self.per_hour
                .get(name)
                .map_or_else(|| index_vec![0.0; self.bands.len()], |own| own.clone().into())
        };
        SectionProfits {
            bands: Bands::new(all.collect(), &Vec::from_iter(week)),
            per_hour: area.sections.iter().map(|section| own(&section.name)).collect(),
        }
    }
}
