//! From the hours of control that rosters put on their sections to the chance of a team on each link.
//!
//! ```text
//! chance(link, band) = min(1, Σ_sections hours(section, band) / the section's links / clock hours(link, band))
//! ```
//!
//! A link's clock hours are the band's on all dates for which some roster covers it. So areas add up, and the periods of
//! one area are averaged.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::PathBuf;

use chrono::NaiveDate;
use index_vec::{IndexVec, index_vec};

use super::Game;
use crate::base::calendar::{BandId, Bands, ByBand, Period};
use crate::base::message::{Message, Value, message};
use crate::enforcement::strategy::Budget;
use crate::network::{ByLink, LinkId};

/// The hours of control of one roster.
#[derive(Debug, Clone)]
pub struct Presence {
    pub file: PathBuf,
    pub area: String,
    pub period: Period,
    pub sections: Vec<Post>,
}

/// A section as the game sees it.
#[derive(Debug, Clone)]
pub struct Post {
    pub name: String,
    /// Those of the roads that are tolled, each once. Its hours are spread evenly over them.
    pub links: Vec<LinkId>,
    pub hours: ByBand,
}

/// The chance that a team is on each link, by the link's name.
pub struct Controls {
    pub file: PathBuf,
    /// The mean over the week.
    pub probabilities: HashMap<String, f64>,
    /// The game's bands with the chances in each, if it had any.
    pub by_band: Option<(Bands, HashMap<String, ByBand>)>,
    /// If they are the rosters of all areas but one, its name. They then count on that area's links too.
    pub without_area: Option<String>,
}

/// The controls in the rest of the country.
#[derive(Default)]
pub struct Elsewhere {
    /// A game's, for the links that no roster covers.
    pub controls: Option<Controls>,
    /// Other areas' rosters, which stay as they are.
    pub rosters: Vec<Presence>,
}

/// Where some rosters stand among the controls elsewhere.
pub struct Deployment {
    /// The chances without them.
    pub others: ByLink,
    /// What an hour of control on a link adds to its chance. It is 0 on those that they do not cover, and in a band that
    /// their dates lack.
    per_hour: ByLink,
    /// As [`Budget::spans`], over the dates of the rosters where they cover the link.
    spans: ByLink,
}

impl Presence {
    /// The hours on tolled links, and those on sections that have none.
    pub fn hours(&self) -> (f64, f64) {
        let sum = |has_links: bool| {
            let sections = self.sections.iter().filter(|post| post.links.is_empty() != has_links);
            sections.flat_map(|post| &post.hours).fold(0.0, |sum, hours| sum + hours)
        };
        (sum(true), sum(false))
    }

    /// The hours by section, and then by band.
    pub fn by_cell(&self) -> impl Iterator<Item = f64> {
        self.sections.iter().flat_map(|post| post.hours.iter().copied())
    }

    pub fn links(&self) -> BTreeSet<LinkId> {
        self.sections.iter().flat_map(|post| post.links.iter().copied()).collect()
    }
}

impl Elsewhere {
    pub fn is_empty(&self) -> bool {
        self.controls.is_none() && self.rosters.is_empty()
    }
}

impl Controls {
    /// Its chances in a game that may have other bands: the mean over each band's hours.
    fn in_game(&self, game: &Game<'_>) -> ByLink {
        let by_band = self.by_band.as_ref().map(|(bands, chances)| (game.bands.overlaps(bands), chances));
        game.by_band_and_road(|band, road| {
            let link = &game.roads.links[road];
            let chance = match &by_band {
                Some((overlaps, chances)) => chances.get(&link.name).map(|chances| {
                    chances.iter().zip(&overlaps[band]).map(|(chance, part)| part * chance).sum()
                }),
                None => self.probabilities.get(&link.name).copied(),
            };
            chance.filter(|_| link.is_tolled).unwrap_or(0.0).min(1.0)
        })
    }
}

impl Deployment {
    /// The hours of the `rosters` do not matter here, only their links and dates.
    pub fn new(game: &Game<'_>, rosters: &[Presence], elsewhere: &Elsewhere) -> Self {
        let mut periods: IndexVec<LinkId, Vec<Period>> = index_vec![Vec::new(); game.roads.links.len()];
        for roster in rosters.iter().chain(&elsewhere.rosters) {
            roster.links().into_iter().for_each(|road| periods[road].push(roster.period));
        }
        let hours_of = |periods: &Vec<Period>| {
            let dates: BTreeSet<NaiveDate> = periods.iter().flat_map(|period| period.dates()).collect();
            game.bands.hours_on(dates)
        };
        let clock_hours: IndexVec<LinkId, ByBand> = periods.iter().map(hours_of).collect();
        let per_hour = |band: BandId, road: LinkId| {
            Some(clock_hours[road][band]).filter(|&it| it > 0.0).map_or(0.0, f64::recip)
        };

        let of_the_game = elsewhere.controls.as_ref().map(|controls| controls.in_game(game));
        let are_rosters = elsewhere.controls.as_ref().is_some_and(|it| it.without_area.is_some());
        let week = game.bands.spans();
        let everybody = Self {
            others: game.by_band_and_road(|band, road| match &of_the_game {
                Some(chances) if periods[road].is_empty() || are_rosters => chances[game.link_in(band, road)],
                _ => 0.0,
            }),
            per_hour: game.by_band_and_road(per_hour),
            spans: game.by_band_and_road(|band, road| match clock_hours[road][band] {
                0.0 => week[band],
                hours => hours / clock_hours[road].iter().sum::<f64>(),
            }),
        };
        let own: BTreeSet<LinkId> = rosters.iter().flat_map(Presence::links).collect();
        Self {
            others: everybody.chances(game, &elsewhere.rosters),
            per_hour: game
                .by_band_and_road(|band, road| if own.contains(&road) { per_hour(band, road) } else { 0.0 }),
            spans: everybody.spans,
        }
    }

    /// The links of a section in a band, each with what an hour of control on the section adds to its chance.
    pub fn of_an_hour(
        &self,
        game: &Game<'_>,
        post: &Post,
        band: BandId,
    ) -> impl Iterator<Item = (LinkId, f64)> {
        let links = post.links.iter().map(move |&road| game.link_in(band, road));
        links.map(|link| (link, self.per_hour[link] / post.links.len() as f64))
    }

    /// The mean number of teams on each link, with these rosters. It may exceed 1.
    fn teams(&self, game: &Game<'_>, rosters: &[Presence]) -> ByLink {
        let mut teams = self.others.clone();
        for post in rosters.iter().flat_map(|roster| &roster.sections) {
            for (band, hours) in post.hours.iter_enumerated() {
                self.of_an_hour(game, post, band).for_each(|(link, chance)| teams[link] += hours * chance);
            }
        }
        teams
    }

    /// The chance of a team on each link, with these rosters.
    pub fn chances(&self, game: &Game<'_>, rosters: &[Presence]) -> ByLink {
        self.teams(game, rosters).iter().map(|teams| teams.min(1.0)).collect()
    }

    /// Whether the rosters can add to a link's chance.
    pub fn is_own(&self, link: LinkId) -> bool {
        self.per_hour[link] > 0.0
    }

    /// The strategies that spend as many hours as `chances` on the rosters' links, and leave all others as they are.
    pub fn budget(&self, chances: &ByLink) -> Budget {
        let most =
            self.others.iter_enumerated().map(|(link, &other)| if self.is_own(link) { 1.0 } else { other });
        let budget = Budget {
            teams: 0.0,
            least: self.others.clone(),
            most: most.collect(),
            spans: self.spans.clone(),
        };
        Budget { teams: budget.teams_of(chances), ..budget }
    }

    /// What a reader of the figures for these rosters should know.
    pub fn notes(&self, game: &Game<'_>, rosters: &[Presence], elsewhere: &Elsewhere) -> Vec<Message> {
        let mut notes = Vec::new();
        let teams = self.teams(game, rosters);
        let crowded = teams.indices().filter(|&link| teams[link] > 1.0 + 1e-9);
        let crowded: BTreeSet<LinkId> = crowded.map(|link| game.roads.original_of(link).1).collect();
        if !crowded.is_empty() {
            notes.push(message!("links-crowded", links = crowded.len()));
        }
        let mut dates: BTreeMap<&str, BTreeSet<NaiveDate>> = BTreeMap::new();
        for roster in rosters.iter().chain(&elsewhere.rosters) {
            dates.entry(&roster.area).or_default().extend(roster.period.dates());
        }
        if dates.values().collect::<BTreeSet<_>>().len() > 1 {
            notes.push(message!("rosters-differ-in-dates"));
        }
        let hours = game.bands.hours_on(rosters.iter().flat_map(|roster| roster.period.dates()));
        let missing = game.bands.all.iter().zip(&hours).filter(|&(_, &hours)| hours == 0.0);
        let missing: Vec<Value> = missing.map(|(band, _)| band.name.clone().into()).collect();
        if !missing.is_empty() {
            notes.push(message!("bands-outside-the-period", bands = Value::List(missing)));
        }
        notes
    }
}
