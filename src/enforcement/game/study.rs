//! One strategy for a number of teams, beside the baseline, and sweeps around it.

use serde::Serialize;

use super::stackelberg::Stackelberg;
use super::{Game, Goal, Nash, Scored};
use crate::base::budget::{Effort, Timetable};
use crate::base::message::{Message, Value, message};
use crate::enforcement::strategy::{Budget, Evasion, Solution, Takings};
use crate::network::ByLink;

/// The main strategy's share of the time, against 1 for each point of a sweep.
pub const MAIN_WEIGHT: f64 = 4.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Strategy {
    Nash,
    Stackelberg(Goal),
    Proportional,
}

pub struct Question {
    pub strategy: Strategy,
    /// No number of teams exceeds that of the tolled links.
    pub teams: f64,
    /// By how much more than enough the strategy is to deter. The sweeps go without it.
    pub margin: f64,
    /// Every tolled link gets at least this share of an equal turn.
    pub basic_share: f64,
    pub sweep_teams: Vec<f64>,
    pub sweep_fine_weight: Vec<f64>,
}

pub struct Study<'a> {
    pub game: &'a Game<'a>,
    pub strategy: Strategy,
    /// It is 0 for the baseline, which deters as it happens to.
    pub margin: f64,
    pub basic_share: f64,
    pub budget: Budget,
    pub chances: ByLink,
    pub takings: Takings,
    pub evasions: Vec<Evasion>,
    /// Controls that follow the traffic.
    pub baseline: Scored,
    /// What the gantries earn alone, if there are any.
    pub without_teams: Option<Takings>,
    /// On the burden for Nash, and on the goal for Stackelberg. It is of the true game, whatever the margin.
    pub proof: Option<Solution>,
    /// That of the true game. Stackelberg has it too, as its start.
    pub nash: Option<Nash>,
    /// Whether every Nash LP behind the strategy was solved to its end.
    pub is_nash_exact: bool,
    pub by_teams: Vec<TeamsPoint>,
    pub by_fine_weight: Vec<WeightPoint>,
    /// What kept the run from doing all that was asked.
    pub notes: Vec<Message>,
}

/// The four strategies of the paper's Figure 2.
#[derive(Serialize)]
pub struct TeamsPoint {
    pub teams: f64,
    pub profit: Takings,
    pub toll: Takings,
    pub nash: Takings,
    pub proportional: Takings,
    /// No strategy has more revenue.
    pub bound: f64,
    #[serde(skip)]
    is_nash_exact: bool,
}

#[derive(Serialize)]
pub struct WeightPoint {
    pub fine_weight: f64,
    #[serde(flatten)]
    pub takings: Takings,
    pub gap: Option<f64>,
}

impl Question {
    /// The weights of all its steps.
    pub fn weight(&self) -> f64 {
        let strategies = if self.has_margin() { 2.0 } else { 1.0 };
        strategies * MAIN_WEIGHT + (self.sweep_teams.len() + self.sweep_fine_weight.len()) as f64
    }

    fn has_margin(&self) -> bool {
        self.margin > 0.0 && self.strategy != Strategy::Proportional
    }
}

impl<'a> Study<'a> {
    pub fn new(game: &'a Game<'a>, question: &Question, timetable: &Timetable<'_>) -> Self {
        let strategy = question.strategy;
        let budget = game.budget(question.teams, question.basic_share);
        let baseline = game.scored(game.proportional(&budget));
        let solve = |game: &Game<'_>, effort: Effort<'_>| {
            let nash = Nash::solve(game, &budget, effort);
            let solution = match strategy {
                Strategy::Stackelberg(goal) => {
                    Stackelberg::solve(game, &budget, goal, &nash, [&baseline.chances], effort)
                }
                _ => nash.solution.clone(),
            };
            (nash, solution)
        };
        let best = timetable.step(message!("step-strategy"), MAIN_WEIGHT, |effort| {
            (strategy != Strategy::Proportional).then(|| solve(game, effort))
        });
        let cautious = question.has_margin().then(|| {
            timetable.step(message!("step-margin"), MAIN_WEIGHT, |effort| {
                solve(&game.with_margin(question.margin), effort)
            })
        });
        let is_nash_exact = best.iter().chain(&cautious).all(|(nash, _)| nash.solution.is_exact());
        let chosen = cautious.as_ref().or(best.as_ref());
        let chances = chosen.map_or(&baseline.chances, |(_, solution)| &solution.chances).clone();
        let goal = if let Strategy::Stackelberg(goal) = strategy { goal } else { Goal::PROFIT };
        let (takings, evasions) = game.respond(&chances, goal);
        let value = if strategy == Strategy::Nash { takings.burden } else { takings.worth(goal) };
        let (nash, proof) = best.unzip();
        let proof =
            proof.map(|best| Solution { chances: chances.clone(), value, bound: best.bound.max(value) });
        let mut study = Self {
            without_teams: game.gantries.is_some().then(|| game.takings(&game.network.by_link(|_| 0.0))),
            game,
            strategy,
            margin: if question.has_margin() { question.margin } else { 0.0 },
            basic_share: question.basic_share,
            is_nash_exact,
            budget,
            chances,
            takings,
            evasions,
            baseline,
            proof,
            nash,
            by_teams: Vec::new(),
            by_fine_weight: Vec::new(),
            notes: Vec::new(),
        };

        if !is_nash_exact {
            study.notes.push(message!("nash-unfinished"));
        }
        let open_points = question.sweep_teams.iter().take_while(|_| !timetable.is_over());
        study.by_teams = open_points.map(|&teams| study.with_teams(teams, timetable)).collect();
        let unfinished = study.by_teams.iter().filter(|point| !point.is_nash_exact);
        let unfinished: Vec<Value> = unfinished.map(|point| point.teams.to_string().into()).collect();
        if !unfinished.is_empty() {
            study.notes.push(message!("sweep-nash-unfinished", teams = Value::List(unfinished)));
        }
        study.by_fine_weight = study.with_fine_weights(&question.sweep_fine_weight, timetable);
        if study.by_teams.len() < question.sweep_teams.len()
            || study.by_fine_weight.len() < question.sweep_fine_weight.len()
        {
            study.notes.push(message!("sweep-cut-short"));
        }
        study.notes.extend(timetable.failures());
        study
    }

    fn with_teams(&self, teams: f64, timetable: &Timetable<'_>) -> TeamsPoint {
        let game = self.game;
        let budget = game.budget(teams, self.basic_share);
        let baseline = game.proportional(&budget);
        timetable.step(message!("step-teams", teams = teams.to_string()), 1.0, |effort| {
            let nash = Nash::solve(game, &budget, effort);
            // The main strategy is a candidate wherever it has the right number of teams.
            let candidates = [&baseline, &self.chances];
            let toll = effort.within(0.5, |effort| {
                Stackelberg::solve(game, &budget, Goal::TOLL, &nash, candidates, effort)
            });
            let candidates = candidates.into_iter().chain([&toll.chances]);
            let profit = Stackelberg::solve(game, &budget, Goal::PROFIT, &nash, candidates, effort);
            let mut takings = [&profit.chances, &toll.chances, &nash.solution.chances, &baseline]
                .map(|it| game.takings(it));
            if takings[0].toll > takings[1].toll {
                takings[1] = takings[0];
            }
            TeamsPoint {
                teams,
                profit: takings[0],
                toll: takings[1],
                nash: takings[2],
                proportional: takings[3],
                bound: profit.bound,
                is_nash_exact: nash.solution.is_exact(),
            }
        })
    }

    /// Each weight takes the best of all the strategies found, so that the trade-off never runs backwards.
    fn with_fine_weights(&self, weights: &[f64], timetable: &Timetable<'_>) -> Vec<WeightPoint> {
        let Self { game, budget, .. } = self;
        let mut own_nash: Option<Nash> = None;
        let mut found: Vec<(Goal, Solution)> = Vec::new();
        for &fine_weight in weights.iter().take_while(|_| !timetable.is_over()) {
            let goal = Goal { fine_weight, ..Goal::PROFIT };
            let step = message!("step-fine-weight", weight = fine_weight.to_string());
            let solution = timetable.step(step, 1.0, |effort| {
                let nash = self
                    .nash
                    .as_ref()
                    .unwrap_or_else(|| own_nash.get_or_insert_with(|| Nash::solve(game, budget, effort)));
                Stackelberg::solve(game, budget, goal, nash, [&self.chances], effort)
            });
            found.push((goal, solution));
        }
        let all: Vec<Takings> = found.iter().map(|(_, solution)| game.takings(&solution.chances)).collect();
        let point = |(goal, solution): (Goal, Solution)| {
            let takings = *all.iter().max_by(|a, b| a.worth(goal).total_cmp(&b.worth(goal)))?;
            let gap = Solution { value: takings.worth(goal), ..solution }.gap();
            Some(WeightPoint { fine_weight: goal.fine_weight, takings, gap })
        };
        found.into_iter().filter_map(point).collect()
    }
}
