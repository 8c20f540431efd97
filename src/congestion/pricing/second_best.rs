//! Second-best tolls: those on the tollable links whose equilibrium has the least total cost.
//!
//! ```text
//! min F(τ) = Σ cost(v) · v       v = the equilibrium under τ;  τ ≥ 0, and 0 where no toll is allowed
//! ```
//!
//! F has kinks, plateaus and several hollows, so the result is the best found. Descents start from the best of many guesses,
//! and a pattern search goes on along the kinks at which they stall.
//!
//! At an equilibrium, ∇F = Jᵀ (harm − τ) with J = ∂v/∂τ. J is symmetric, so the whole gradient is the change of the flows when all
//! links' tolls move a little towards their harm. That takes one more equilibrium, however many links are tollable.

use fastrand::Rng;

use super::Target;
use crate::base::budget::Effort;
use crate::congestion::assign::{Assignment, curve};
use crate::congestion::dot;
use crate::congestion::roads::{Delay, Roads};
use crate::network::{ByLink, LinkId};

struct Parameters {
    /// Random guesses: so many, or fewer on a network whose links times pairs exceed `small_size`.
    guesses: usize,
    small_size: usize,
    /// The most descents, and the most steps of one.
    starts: usize,
    steps: usize,
    /// How far the tolls move towards the harm for the gradient.
    nudge: f64,
    /// The first and the last step of the pattern search, as shares of what a mean trip costs.
    first_pattern: f64,
    last_pattern: f64,
    /// It tries so many directions before it divides its step by three.
    directions: usize,
    most_polls: usize,
    /// That of every equilibrium. A gain must exceed ten times as much.
    gap: f64,
}

const PARAMETERS: Parameters = Parameters {
    guesses: 1000,
    small_size: 2000,
    starts: 6,
    steps: 40,
    nudge: 1e-3,
    first_pattern: 0.02,
    last_pattern: 1e-6,
    directions: 24,
    most_polls: 1500,
    gap: 1e-10,
};

#[derive(Clone)]
struct Trial {
    tolls: ByLink,
    assignment: Assignment,
    /// Infinite if the equilibrium was not reached.
    cost: f64,
}

struct Search<'a> {
    roads: &'a Roads,
    tollable: Vec<LinkId>,
    effort: Effort<'a>,
    /// What a mean trip costs without tolls.
    scale: f64,
    /// The cost of the system optimum, below which no tolls lead.
    floor: f64,
    random: Rng,
}

/// `first_best` are valid tolls on the tollable links, if there are any. The result is never worse than no tolls.
pub fn target(
    roads: &Roads,
    untolled: &Assignment,
    optimum: &Target,
    first_best: Option<ByLink>,
    effort: Effort<'_>,
) -> Target {
    let cost = roads.total_cost(&untolled.flows);
    let mut search = Search {
        roads,
        tollable: roads.network.links.indices().filter(|&link| roads.network.links[link].is_tolled).collect(),
        effort,
        scale: cost / roads.trips(),
        floor: roads.total_cost(&optimum.assignment.flows),
        random: Rng::with_seed(0),
    };
    let mut best = Trial { tolls: roads.network.by_link(|_| 0.0), assignment: untolled.clone(), cost };
    let mut starts = search.starts(&best, optimum, first_best);
    for start in &mut starts {
        *start = search.descend(start.clone());
    }
    starts.sort_by(|one, other| one.cost.total_cmp(&other.cost));
    for start in starts.into_iter().take(2) {
        let polished = search.polish(start);
        if gains(&polished, &best) {
            best = polished;
        }
        (effort.watch)(best.cost, search.floor);
    }
    let Trial { tolls, assignment, .. } = search.without_idle_tolls(best);
    Target { assignment, tolls }
}

fn gains(trial: &Trial, other: &Trial) -> bool {
    is_cheaper(trial.cost, other.cost)
}

/// Whether a cost lies below another by more than the equilibria's gap can explain.
fn is_cheaper(cost: f64, other: f64) -> bool {
    cost < other * (1.0 - 10.0 * PARAMETERS.gap)
}

impl Search<'_> {
    fn is_done(&self, trial: &Trial) -> bool {
        self.effort.is_over() || trial.cost <= self.floor * (1.0 + 10.0 * PARAMETERS.gap)
    }

    /// The equilibrium under any tolls, from one nearby.
    fn solve(&self, near: &Trial, tolls: ByLink) -> Trial {
        let mut assignment = near.assignment.clone();
        let effort = Effort { gap: PARAMETERS.gap, ..self.effort.unwatched() };
        assignment.settle(self.roads, &curve::selfish(self.roads, &tolls), effort);
        let cost = if assignment.gap <= super::TIGHT_GAP {
            self.roads.total_cost(&assignment.flows)
        } else {
            f64::INFINITY
        };
        Trial { tolls, assignment, cost }
    }

    /// The same, with only those tolls that are allowed.
    fn try_tolls(&self, near: &Trial, mut toll: impl FnMut(LinkId) -> f64) -> Trial {
        let mut tolls = self.roads.network.by_link(|_| 0.0);
        self.tollable.iter().for_each(|&link| tolls[link] = toll(link).max(0.0));
        self.solve(near, tolls)
    }

    /// The best of: no tolls, multiples of the first-best ones, and random tolls of all sizes.
    fn starts(&mut self, untolled: &Trial, optimum: &Target, first_best: Option<ByLink>) -> Vec<Trial> {
        let mut best = vec![untolled.clone()];
        best.extend(first_best.map(|tolls| self.try_tolls(untolled, |link| tolls[link])));
        let size = self.roads.delays.len() * self.roads.network.demands.len();
        let guesses = PARAMETERS.guesses * PARAMETERS.small_size / size.max(PARAMETERS.small_size);
        let factors = [1.0, 0.5, 0.25, 2.0];
        for guess in 0..factors.len() + guesses {
            best.sort_by(|one, other| one.cost.total_cmp(&other.cost));
            best.truncate(PARAMETERS.starts);
            if self.is_done(&best[0]) {
                best.truncate(1);
                break;
            }
            let mut random = self.random.fork();
            let most = self.scale * 2.0_f64.powf(1.0 - 5.0 * random.f64());
            let trial = self.try_tolls(untolled, |link| match factors.get(guess) {
                Some(factor) => factor * optimum.tolls[link],
                None => most * (1.2 * random.f64() - 0.2),
            });
            // Guesses on one plateau are one start.
            if best.iter().all(|known| gains(&trial, known) || gains(known, &trial)) {
                best.push(trial);
            }
        }
        best
    }

    fn gradient(&self, here: &Trial) -> ByLink {
        let harm = self.roads.at(&here.assignment.flows, Delay::harm);
        let nudged = here.tolls.iter().zip(harm).map(|(toll, harm)| toll + PARAMETERS.nudge * (harm - toll));
        let there = self.solve(here, nudged.collect());
        let mut gradient = self.roads.network.by_link(|_| 0.0);
        for &link in &self.tollable {
            let slope = (there.assignment.flows[link] - here.assignment.flows[link]) / PARAMETERS.nudge;
            gradient[link] = if here.tolls[link] == 0.0 { slope.min(0.0) } else { slope };
        }
        gradient
    }

    /// Projected gradient descent, with Barzilai and Borwein's step  α = s·s / s·y  and backtracking.
    fn descend(&self, mut here: Trial) -> Trial {
        let mut before: Option<(ByLink, ByLink)> = None;
        for _ in 0..PARAMETERS.steps {
            if self.is_done(&here) {
                break;
            }
            let gradient = self.gradient(&here);
            let steepest = gradient.iter().fold(0.0_f64, |most, slope| most.max(slope.abs()));
            let minus =
                |one: &ByLink, other: &ByLink| one.iter().zip(other).map(|(a, b)| a - b).collect::<ByLink>();
            let secant = before.as_ref().map(|(tolls, slopes)| {
                let moved = minus(&here.tolls, tolls);
                dot(&moved, &moved) / dot(&moved, &minus(&gradient, slopes))
            });
            let longest = 0.25 * self.scale / steepest;
            let first = secant.filter(|step| *step > 0.0).map_or(longest, |step| step.min(longest));
            let steps = std::iter::successors(Some(first), |step| Some(step / 4.0))
                .take(6)
                .filter(|step| step.is_finite());
            let mut trials =
                steps.map(|step| self.try_tolls(&here, |link| here.tolls[link] - step * gradient[link]));
            let Some(better) = trials.find(|trial| gains(trial, &here)) else { break };
            before = Some((std::mem::replace(&mut here, better).tolls, gradient));
        }
        here
    }

    /// Steps in random directions, and in the one that has last gained.
    fn polish(&mut self, mut here: Trial) -> Trial {
        let mut step = PARAMETERS.first_pattern;
        let mut direction = self.roads.network.by_link(|_| 0.0);
        let mut misses = 0;
        let mut has_gained = false;
        for _ in 0..PARAMETERS.most_polls {
            if self.is_done(&here) || step < PARAMETERS.last_pattern {
                break;
            }
            if !has_gained && misses % 2 == 1 {
                direction.iter_mut().for_each(|part| *part = -*part);
            } else if !has_gained {
                // About two links move at once.
                let count = self.tollable.len();
                for &link in &self.tollable {
                    let moves = self.random.usize(..count) < 2;
                    direction[link] = if moves { 2.0 * self.random.f64() - 1.0 } else { 0.0 };
                }
            }
            let trial = self.try_tolls(&here, |link| here.tolls[link] + step * self.scale * direction[link]);
            has_gained = gains(&trial, &here);
            if has_gained {
                here = trial;
                step = (1.5 * step).min(PARAMETERS.first_pattern);
                misses = 0;
            } else if misses + 1 == PARAMETERS.directions {
                step /= 3.0;
                misses = 0;
            } else {
                misses += 1;
            }
        }
        here
    }

    /// A toll that changes nothing needs no booth.
    fn without_idle_tolls(&self, mut here: Trial) -> Trial {
        let found_cost = here.cost;
        let tolled = Vec::from_iter(self.tollable.iter().copied().filter(|&link| here.tolls[link] > 0.0));
        for idle in tolled.into_iter().take_while(|_| !self.effort.is_over()) {
            let trial = self.try_tolls(&here, |link| if link == idle { 0.0 } else { here.tolls[link] });
            if !is_cheaper(found_cost, trial.cost) {
                here = trial;
            }
        }
        here
    }
}
