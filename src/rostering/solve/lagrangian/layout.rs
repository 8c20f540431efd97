//! The relaxed rows, and where their multipliers stand in a point of the dual.
//!
//! | block | one for each | row | multiplier |
//! |---|---|---|---|
//! | total | | Σ_w n_w = N | free |
//! | most | window w | n_w ≤ most_w(N) | ≥ 0 |
//! | least | window w | n_w ≥ least_w(N) | ≥ 0 |
//! | visits | section s | visits_s ≥ least visits_s | ρ ≥ 0 |
//! | terms | term k | e_k ≤ 0, or its convex cost | μ between the cost's least and greatest slope |
//! | presence | moment m, then section s | teams_{m,s} ≤ most present | κ ≥ 0 |
//!
//! A window's price is  π_w = total + most_w − least_w.

use std::ops::Range;

use super::subgradient::Coordinate;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::objective::terms::{Cost, Term};

/// How large the steps of each block are, relative to the others'.
struct Mobility {
    /// This price has the furthest to go: up to a whole tour's profit, either way.
    total: f64,
    shares: f64,
    visits: f64,
    /// For a term on legs.
    legs: f64,
    /// At most, for a limit on a set of tours. One with a small weight moves less.
    tours: f64,
    /// At most, for a progressive cost.
    progressive: f64,
    presence: f64,
}

const MOBILITY: Mobility = Mobility {
    total: 10.0,
    shares: 2.0,
    visits: 2.0,
    legs: 0.7,
    tours: 2.0,
    progressive: 1.0,
    presence: 1.0,
};

/// The position of the total's multiplier.
pub const TOTAL: usize = 0;

/// The positions of the other blocks.
pub struct Layout {
    pub most: Range<usize>,
    pub least: Range<usize>,
    pub visits: Range<usize>,
    pub terms: Range<usize>,
    /// Empty if no section can be crowded.
    pub presence: Range<usize>,
    pub coordinates: Vec<Coordinate>,
}

impl Layout {
    /// `scale` is the size that multipliers can be expected to have.
    pub fn new(instance: &Instance<'_>, scale: f64) -> Self {
        let mut coordinates =
            vec![Coordinate { mobility: MOBILITY.total, least: f64::NEG_INFINITY, most: f64::INFINITY }];
        let mut block = |block: &mut dyn Iterator<Item = Coordinate>| {
            let start = coordinates.len();
            coordinates.extend(block);
            start..coordinates.len()
        };
        let shares =
            || instance.area.windows.iter().map(|window| not_negative(window.is_tour(), MOBILITY.shares));
        let most = block(&mut shares());
        let least = block(&mut shares());
        let visits = block(
            &mut instance.model.least_visits.iter().map(|&least| not_negative(least > 0, MOBILITY.visits)),
        );
        let terms =
            block(&mut instance.objective.terms.terms.iter().map(|term| of_term(instance, term, scale)));
        let can_be_crowded = instance.capacities.iter().any(Option::is_some);
        let moments = if can_be_crowded { instance.slots.moment_count } else { 0 };
        let capacities = (0..moments).flat_map(|_| &instance.capacities);
        let presence =
            block(&mut capacities.map(|capacity| not_negative(capacity.is_some(), MOBILITY.presence)));
        Self { most, least, visits, terms, presence, coordinates }
    }
}

/// The multiplier of a row that cannot bind is held at zero.
fn not_negative(can_bind: bool, mobility: f64) -> Coordinate {
    Coordinate { mobility: if can_bind { mobility } else { 0.0 }, least: 0.0, most: f64::INFINITY }
}

fn of_term(instance: &Instance<'_>, term: &Term, scale: f64) -> Coordinate {
    let (least, most) = term.cost.slopes();
    let mobility = match term.cost {
        _ if instance.objective.terms.counts_legs(term.own) => MOBILITY.legs,
        Cost::Progressive(_) => (most / scale).min(MOBILITY.progressive),
        Cost::Linear(_) | Cost::Infinite => (MOBILITY.tours * most / scale).min(MOBILITY.tours),
    };
    Coordinate { mobility, least, most }
}
