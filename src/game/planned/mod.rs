//! What finished rosters earn against drivers who respond best, beside the ideal for the same hours.

mod read;

use index_vec::{IndexVec, index_vec};

pub use read::{Presence, read};

use super::stackelberg::Stackelberg;
use super::{Budget, Evasion, Game, Goal, Nash, Takings, Timetable};
use crate::controls::Controls;
use crate::network::{ByLink, LinkId};

/// The two ideals take as long as each other.
pub const WEIGHT: f64 = 2.0;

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
    pub notes: Vec<String>,
}

pub struct Scored {
    pub chances: ByLink,
    pub takings: Takings,
    /// For an ideal: no strategy of its kind has more revenue.
    pub bound: Option<f64>,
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
        let (own, mut notes) = (chances(game, rosters), Vec::new());
        let crowded = own.iter().flatten().filter(|&&chance| chance > 1.0).count();
        if crowded > 0 {
            notes.push(format!(
                "On {crowded} of the links there is more than one team on average; the game counts one."
            ));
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
        let (planned, least) = (with(|chance| chance.min(1.0)), with(|_| 0.0));
        let budget = Budget { teams: planned.iter().sum(), most: with(|_| 1.0), least };

        let scored =
            |chances: ByLink, bound: Option<f64>| Scored { takings: game.takings(&chances), chances, bound };
        let proportional = scored(game.proportional(&budget), None);
        let best = |name: &str, budget: &Budget, rivals: &[&ByLink]| {
            let solution = timetable.step(name, WEIGHT / 2.0, |effort| {
                Stackelberg::solve(
                    game,
                    budget,
                    Goal::PROFIT,
                    &Nash::solve(game, budget, effort),
                    rivals.iter().copied(),
                    effort,
                )
            });
            scored(solution.chances, Some(solution.bound))
        };
        let ideal = best("ideal on these links", &budget, &[&planned, &proportional.chances]);
        let ideal_anywhere = best("ideal anywhere", &Budget::new(network, budget.teams), &[&ideal.chances]);
        Self {
            game,
            rosters,
            teams: own.iter().flatten().fold(0.0, |sum, chance| sum + chance.min(1.0)),
            evasions: game.respond(&planned, Goal::PROFIT).1,
            planned: scored(planned, None),
            has_others: elsewhere.is_some(),
            without_rosters: game.takings(&budget.least),
            budget,
            proportional,
            ideal,
            ideal_anywhere,
            notes,
        }
    }

    /// What the rosters add to the revenue, as a share of what the ideal on their links adds.
    pub fn share_of_ideal(&self) -> Option<f64> {
        let added = |scored: &Scored| scored.takings.revenue - self.without_rosters.revenue;
        (added(&self.ideal) > 0.0).then(|| added(&self.planned) / added(&self.ideal))
    }
}

/// For each link that a roster covers: its hours of control, over those of all dates on which it is covered.
fn chances(game: &Game<'_>, rosters: &[Presence]) -> IndexVec<LinkId, Option<f64>> {
    let mut covering: IndexVec<LinkId, Vec<(&Presence, f64)>> =
        index_vec![Vec::new(); game.network.links.len()];
    for roster in rosters {
        roster.hours.iter().for_each(|(&link, &hours)| covering[link].push((roster, hours)));
    }
    let chance = |rosters: &Vec<(&Presence, f64)>| {
        let dates: std::collections::BTreeSet<_> =
            rosters.iter().flat_map(|(roster, _)| roster.period.dates()).collect();
        (!dates.is_empty())
            .then(|| rosters.iter().map(|(_, hours)| hours).sum::<f64>() / (24.0 * dates.len() as f64))
    };
    covering.iter().map(chance).collect()
}
