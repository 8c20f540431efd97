//! What finished rosters earn against drivers who respond best, beside the ideal for the same hours.

use super::presence::{Deployment, Elsewhere, Presence};
use super::stackelberg::Stackelberg;
use super::{Game, Goal, Nash, Scored};
use crate::base::budget::{Effort, Timetable};
use crate::base::message::{Message, message};
use crate::enforcement::strategy::{Budget, Evasion, Takings};
use crate::network::ByLink;

/// The two ideals take as long as each other.
pub const WEIGHT: f64 = 2.0;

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
    /// Whether there are controls elsewhere, and the revenue from those alone.
    pub has_others: bool,
    pub without_rosters: Takings,
    pub notes: Vec<Message>,
}

impl<'a> Comparison<'a> {
    /// What the rosters add to the revenue is told before the searches for the ideals.
    pub fn new(
        game: &'a Game<'a>,
        rosters: &'a [Presence],
        elsewhere: &Elsewhere,
        timetable: &Timetable<'_>,
        tell_added: impl FnOnce(f64),
    ) -> Self {
        let deployment = Deployment::new(game, rosters, elsewhere);
        let mut notes = deployment.notes(game, rosters, elsewhere);
        let planned = deployment.chances(game, rosters);
        let budget = deployment.budget(&planned);

        let proportional = game.scored(game.proportional(&budget));
        let without_rosters = game.takings(&budget.least);
        let (takings, evasions) = game.respond(&planned, Goal::PROFIT);
        tell_added(takings.revenue - without_rosters.revenue);
        let ideal = timetable.step(message!("step-ideal-on-their-links"), WEIGHT / 2.0, |effort| {
            Ideal::find(game, &budget, &[&planned, &proportional.chances], without_rosters.revenue, effort)
        });
        if !ideal.is_finished {
            notes.push(message!("ideal-on-their-links-unfinished"));
        }
        let ideal_anywhere = timetable.step(message!("step-ideal-anywhere"), WEIGHT / 2.0, |effort| {
            let anywhere = Budget { spans: budget.spans.clone(), ..game.budget(budget.teams, 0.0) };
            Ideal::find(game, &anywhere, &[&ideal.best.chances], 0.0, effort)
        });
        if !ideal_anywhere.is_finished {
            notes.push(message!("ideal-anywhere-unfinished"));
        }
        notes.extend(timetable.failures());
        Self {
            game,
            rosters,
            teams: (budget.teams - budget.teams_of(&budget.least)).max(0.0),
            evasions,
            planned: Scored { chances: planned, takings, bound: None },
            has_others: !elsewhere.is_empty(),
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
    /// It is never worse than any of `candidates`. The effort's gap is on what the teams add to the `given` revenue.
    fn find(
        game: &Game<'_>,
        budget: &Budget,
        candidates: &[&ByLink],
        given: f64,
        effort: Effort<'_>,
    ) -> Self {
        let nash = Nash::solve(game, budget, effort);
        let added = 1.0 - given / nash.solution.bound.max(f64::MIN_POSITIVE);
        let effort = Effort { gap: effort.gap * added.clamp(0.0, 1.0), ..effort };
        let solution =
            Stackelberg::solve(game, budget, Goal::PROFIT, &nash, candidates.iter().copied(), effort);
        let best = Scored { bound: Some(solution.bound), ..game.scored(solution.chances) };
        Self { best, is_finished: nash.solution.is_exact() }
    }
}
