//! One strategy beside the baseline and, with a perception, what a wrong guess of it costs.

use serde::Serialize;

use super::{Pcover, Search};
use crate::base::budget::Timetable;
use crate::base::message::{Message, Value, message};
use crate::enforcement::strategy::{Evasion, Solution, Takings};

/// Strategies are also found for these perceptions, and all are scored under each.
const GUESSES: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];
/// Shares of the time, against 1 for each other guess.
const PCOVER_WEIGHT: f64 = 3.0;
const MAIN_WEIGHT: f64 = 6.0;

pub struct Study<'a> {
    pub game: &'a Pcover<'a>,
    pub perception: Option<f64>,
    /// By how much more than enough the strategy is to deter.
    pub margin: f64,
    /// Its value and its bound are those of the true game, whatever the margin.
    pub solution: Solution,
    pub takings: Takings,
    pub evasions: Vec<Evasion>,
    pub uniform: Takings,
    /// In rising order. None without a perception.
    pub guesses: Vec<Guess>,
    /// What kept the run from doing all that was asked.
    pub notes: Vec<Message>,
}

#[derive(Serialize)]
pub struct Guess {
    /// The one that the strategy was made for.
    pub perception: f64,
    /// Its revenue if the truth is each guess in turn.
    pub revenues: Vec<f64>,
    /// Under its own perception.
    pub gap: Option<f64>,
}

impl<'a> Study<'a> {
    /// The weights of all its steps.
    pub fn weight(perception: Option<f64>, margin: f64) -> f64 {
        let others =
            |main: f64| GUESSES.iter().filter(|&&guess| guess != 0.0 && guess != main).count() as f64;
        PCOVER_WEIGHT
            + if margin > 0.0 { MAIN_WEIGHT } else { 0.0 }
            + perception.map_or(0.0, |main| others(main) + if main > 0.0 { MAIN_WEIGHT } else { 0.0 })
    }

    pub fn new(
        game: &'a Pcover<'a>,
        perception: Option<f64>,
        margin: f64,
        timetable: &Timetable<'_>,
    ) -> Self {
        let (exact, routes) =
            timetable.step(message!("step-strategy"), PCOVER_WEIGHT, |effort| game.solve(effort));
        let main = perception.unwrap_or(0.0);
        let mut notes = Vec::new();
        if main == 0.0 && !exact.is_exact() {
            notes.push(message!("strategy-unfinished"));
        }
        let cautious = (margin > 0.0).then(|| {
            timetable.step(message!("step-margin"), MAIN_WEIGHT, |effort| {
                let cautious = game.with_margin(margin);
                let (exact, routes) =
                    effort.within(if main > 0.0 { 0.5 } else { 1.0 }, |effort| cautious.solve(effort));
                if main > 0.0 {
                    return Search::solve(&cautious, main, &routes, &exact.chances, effort).chances;
                }
                if !exact.is_exact() && notes.is_empty() {
                    notes.push(message!("strategy-unfinished"));
                }
                exact.chances
            })
        });
        let mut found: Vec<(f64, Solution)> = vec![(0.0, exact)];
        for guess in perception.into_iter().flat_map(|main| [main].into_iter().chain(GUESSES)) {
            if found.iter().any(|&(done, _)| done == guess) {
                continue;
            }
            if guess != main && timetable.is_over() {
                notes.push(message!("guesses-cut-short"));
                break;
            }
            let weight = if guess == main { MAIN_WEIGHT } else { 1.0 };
            let step = message!("step-perception", perception = Value::Decimals(guess, 2));
            let solution = timetable.step(step, weight, |effort| {
                Search::solve(game, guess, &routes, &found[found.len() - 1].1.chances, effort)
            });
            found.push((guess, solution));
        }
        notes.extend(timetable.failures());
        found.sort_by(|a, b| a.0.total_cmp(&b.0));

        let (mut solutions, guesses) =
            if perception.is_some() { compare(game, found) } else { (found, Vec::new()) };
        solutions.retain(|&(guess, _)| guess == main);
        let Solution { chances, bound, .. } = solutions.remove(0).1;
        let chances = cautious.unwrap_or(chances);
        let (takings, evasions) = game.respond(&chances, &[main]).remove(0);
        let solution = Solution { chances, value: takings.revenue, bound: bound.max(takings.revenue) };
        let uniform = game.respond(&game.uniform(), &[0.0])[0].0;
        Self { game, perception, margin, solution, takings, evasions, uniform, guesses, notes }
    }
}

/// Each guess takes the best of all the strategies found, so that a right guess never loses to a wrong one.
fn compare(game: &Pcover<'_>, found: Vec<(f64, Solution)>) -> (Vec<(f64, Solution)>, Vec<Guess>) {
    let perceptions: Vec<f64> = found.iter().map(|&(guess, _)| guess).collect();
    let mut table: Vec<Vec<f64>> = Vec::new();
    for (at, (_, Solution { chances, .. })) in found.iter().enumerate() {
        table.push(match found[..at].iter().position(|(_, earlier)| earlier.chances == *chances) {
            Some(earlier) => table[earlier].clone(),
            None => game.respond(chances, &perceptions).iter().map(|(takings, _)| takings.revenue).collect(),
        });
    }
    let best_for = |own: usize| {
        let better =
            |best: usize, other: usize| if table[other][own] > table[best][own] { other } else { best };
        let (best, perception) = ((0..found.len()).fold(own, better), perceptions[own]);
        let solution = Solution {
            chances: found[best].1.chances.clone(),
            value: table[best][own],
            bound: found[own].1.bound,
        };
        let guess = Guess { perception, revenues: table[best].clone(), gap: solution.gap() };
        ((perception, solution), guess)
    };
    (0..found.len()).map(best_for).unzip()
}
