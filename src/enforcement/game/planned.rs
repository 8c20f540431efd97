//! What finished rosters earn against drivers who respond best, beside the ideal for the same hours.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::PathBuf;

use chrono::NaiveDate;
use index_vec::{IndexVec, index_vec};

use super::stackelberg::Stackelberg;
use super::{Game, Goal, Nash, Scored};
use crate::base::budget::{Effort, Timetable};
use crate::base::calendar::Period;
use crate::base::error::Problem;
use crate::base::message::{Message, message};
use crate::enforcement::strategy::{Budget, Evasion, Takings};
use crate::network::{ByLink, LinkId};

/// The two ideals take as long as each other.
pub const WEIGHT: f64 = 2.0;

/// The hours of control that one finished roster puts on the links.
pub struct Presence {
    pub file: PathBuf,
    pub area: String,
    pub period: Period,
    /// For every tolled link of the area. A section's hours are spread evenly over its links.
    pub hours: BTreeMap<LinkId, f64>,
    /// Those on sections with no such link.
    pub lost_hours: f64,
    /// What its reader found doubtful. No model looks at them.
    pub warnings: Vec<Problem>,
}

/// The chance that a team is on each link, by the link's name.
pub struct Controls {
    pub file: PathBuf,
    pub probabilities: HashMap<String, f64>,
}

/// The rosters' takings, beside those of other ways to spend their hours.
pub struct Comparison<'a> {
    pub game: &'a Game<'a>,
    pub rosters: &'a [Presence],
    /// The mean number of teams that the rosters have on the road.
    pub teams: f64,
    /// The strategies with the rosters' links free, and all others as they are.
    pub budget: Budget,
    pub planned: Scored,
    pub evasions: Vec<Evasion>,
    pub proportional: Scored,
    /// The most revenue found on the rosters' links, and on the whole network.
    pub ideal: Scored,
    pub ideal_anywhere: Scored,
    /// Whether other links have a game's controls, and the revenue from those alone.
    pub has_others: bool,
    pub without_rosters: Takings,
    pub notes: Vec<Message>,
}

impl<'a> Comparison<'a> {
    /// Links that no roster covers have the controls of `elsewhere`, or none.
    pub fn new(
        game: &'a Game<'a>,
        rosters: &'a [Presence],
        elsewhere: Option<&Controls>,
        timetable: &Timetable<'_>,
    ) -> Self {
        let network = game.network;
        let own = chances(game, rosters);
        let mut notes = Vec::new();
        let crowded = own.iter().flatten().filter(|&&chance| chance > 1.0).count();
        if crowded > 0 {
            notes.push(message!("links-crowded", links = crowded));
        }
        if !cover_the_same_dates(rosters) {
            notes.push(message!("rosters-differ-in-dates"));
        }
        let other = |link: LinkId| {
            let link = &network.links[link];
            elsewhere
                .filter(|_| link.is_tolled)
                .and_then(|it| it.probabilities.get(&link.name))
                .copied()
                .unwrap_or(0.0)
        };
        let with = |inside: fn(f64) -> f64| -> ByLink {
            own.iter_enumerated().map(|(link, own)| own.map_or_else(|| other(link), inside)).collect()
        };
        let planned = with(|chance| chance.min(1.0));
        let budget = Budget { teams: planned.iter().sum(), most: with(|_| 1.0), least: with(|_| 0.0) };

        let proportional = game.scored(game.proportional(&budget));
        let without_rosters = game.takings(&budget.least);
        let ideal = timetable.step(message!("step-ideal-on-their-links"), WEIGHT / 2.0, |effort| {
            Ideal::find(game, &budget, &[&planned, &proportional.chances], without_rosters.revenue, effort)
        });
        if !ideal.is_finished {
            notes.push(message!("ideal-on-their-links-unfinished"));
        }
        let ideal_anywhere = timetable.step(message!("step-ideal-anywhere"), WEIGHT / 2.0, |effort| {
            Ideal::find(game, &Budget::new(network, budget.teams), &[&ideal.best.chances], 0.0, effort)
        });
        if !ideal_anywhere.is_finished {
            notes.push(message!("ideal-anywhere-unfinished"));
        }
        notes.extend(timetable.failures());
        Self {
            game,
            rosters,
            teams: own.iter().flatten().fold(0.0, |sum, chance| sum + chance.min(1.0)),
            evasions: game.respond(&planned, Goal::PROFIT).1,
            planned: game.scored(planned),
            has_others: elsewhere.is_some(),
            without_rosters,
            budget,
            proportional,
            ideal: ideal.best,
            ideal_anywhere: ideal_anywhere.best,
            notes,
        }
    }

    /// What the rosters add to the revenue, as a share of what the ideal on their links adds.
    pub fn share_of_ideal(&self) -> Option<f64> {
        self.share_of(self.ideal.takings.revenue)
    }

    /// The same of the most that any spread on their links could add.
    pub fn share_of_bound(&self) -> Option<f64> {
        self.share_of(self.ideal.bound?)
    }

    fn share_of(&self, revenue: f64) -> Option<f64> {
        let given = self.without_rosters.revenue;
        (revenue > given).then(|| (self.planned.takings.revenue - given) / (revenue - given))
    }
}

/// The strategy with the most revenue that was found within a budget.
struct Ideal {
    best: Scored,
    /// Whether the Nash LP, which gives the start and the first bound, was solved to its end.
    is_finished: bool,
}

impl Ideal {
    /// It is never worse than any of `rivals`. The effort's gap is on what the teams add to the `given` revenue.
    fn find(game: &Game<'_>, budget: &Budget, rivals: &[&ByLink], given: f64, effort: Effort<'_>) -> Self {
        let nash = Nash::solve(game, budget, effort);
        let added = 1.0 - given / nash.solution.bound.max(f64::MIN_POSITIVE);
        let effort = Effort { gap: effort.gap * added.clamp(0.0, 1.0), ..effort };
        let solution = Stackelberg::solve(game, budget, Goal::PROFIT, &nash, rivals.iter().copied(), effort);
        let best = Scored { bound: Some(solution.bound), ..game.scored(solution.chances) };
        Self { best, is_finished: nash.solution.is_exact() }
    }
}

fn cover_the_same_dates(rosters: &[Presence]) -> bool {
    let mut dates: BTreeMap<&str, BTreeSet<NaiveDate>> = BTreeMap::new();
    rosters.iter().for_each(|roster| dates.entry(&roster.area).or_default().extend(roster.period.dates()));
    dates.values().collect::<BTreeSet<_>>().len() <= 1
}

/// For each link that a roster covers: its hours of control, over those of all dates on which it is covered.
fn chances(game: &Game<'_>, rosters: &[Presence]) -> IndexVec<LinkId, Option<f64>> {
    let mut covering: IndexVec<LinkId, Vec<(&Presence, f64)>> =
        index_vec![Vec::new(); game.network.links.len()];
    for roster in rosters {
        roster.hours.iter().for_each(|(&link, &hours)| covering[link].push((roster, hours)));
    }
    let chance = |rosters: &Vec<(&Presence, f64)>| {
        let dates: BTreeSet<NaiveDate> =
            rosters.iter().flat_map(|(roster, _)| roster.period.dates()).collect();
        (!dates.is_empty())
            .then(|| rosters.iter().map(|(_, hours)| hours).sum::<f64>() / (24.0 * dates.len() as f64))
    };
    covering.iter().map(chance).collect()
}
