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
//! | hours | section s, then band b | the hours of control stay near their anchor | free; only ADMM has these |
//!
//! A window's price is  π_w = total + most_w − least_w.

use std::ops::Range;

use super::cells::Cells;
use super::subgradient::Coordinate;
use crate::base::calendar::Bands;
use crate::rostering::area::{SectionId, TeamId, WindowId};
use crate::rostering::rules::forms::Share;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::mix::Counts;
use crate::rostering::solve::objective::terms::{Cost, TallyId, Term};
use crate::rostering::solve::slots::Slot;
use crate::rostering::solve::tour_graph::Route;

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
    /// Empty unless it is [`with_hours`](Self::with_hours).
    pub hours: Range<usize>,
    pub coordinates: Vec<Coordinate>,
    cells: Option<Cells>,
}

impl Layout {
    /// `scale` is the size that multipliers can be expected to have.
    pub fn new(instance: &Instance<'_>, scale: f64) -> Self {
        let has_mix = instance.has_mix();
        let mobility = if has_mix { MOBILITY.total } else { 0.0 };
        let mut coordinates = vec![Coordinate { mobility, least: f64::NEG_INFINITY, most: f64::INFINITY }];
        let mut block = |block: &mut dyn Iterator<Item = Coordinate>| {
            let start = coordinates.len();
            coordinates.extend(block);
            start..coordinates.len()
        };
        let shares = || {
            instance
                .area
                .windows
                .iter()
                .map(|window| not_negative(has_mix && window.is_tour(), MOBILITY.shares))
        };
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
        Self {
            most,
            least,
            visits,
            terms,
            hours: presence.end..presence.end,
            presence,
            coordinates,
            cells: None,
        }
    }

    /// With a row for the hours of control on each section in each of the `bands`.
    pub fn with_hours(mut self, instance: &Instance<'_>, bands: &Bands) -> Self {
        let cells = Cells::new(instance, bands);
        self.hours.end += cells.count;
        let free = Coordinate { mobility: 1.0, least: f64::NEG_INFINITY, most: f64::INFINITY };
        self.coordinates.resize(self.hours.end, free);
        Self { cells: Some(cells), ..self }
    }

    /// The price of the total at which N drops out of the bound:  Σ_w (least_w · least share_w − most_w · most share_w).
    pub fn neutral_price_of_total(&self, instance: &Instance<'_>, multiplier: impl Fn(usize) -> f64) -> f64 {
        let of_window = |(at, share): (usize, &Share)| {
            multiplier(self.least.start + at) * share.least - multiplier(self.most.start + at) * share.most
        };
        instance.model.shares.iter().enumerate().map(of_window).sum()
    }

    /// Whether a row can bind at all.
    pub fn is_active(&self, row: usize) -> bool {
        self.coordinates[row].mobility > 0.0
    }

    pub fn active_rows(&self) -> impl Iterator<Item = usize> {
        (0..self.coordinates.len()).filter(|&row| self.is_active(row))
    }

    /// The cost of a row's excess. The total must be met exactly, and every other row that is no term is an upper limit.
    pub fn cost(&self, instance: &Instance<'_>, row: usize) -> Cost {
        let terms = &instance.objective.terms.terms;
        if self.terms.contains(&row) { terms[row - self.terms.start].cost } else { Cost::Infinite }
    }

    /// Each row's excess in a roster without tours. The `counts` may be missing if there is no mix.
    pub fn offsets(&self, instance: &Instance<'_>, counts: Option<&Counts>) -> Vec<f64> {
        let mut offsets = vec![0.0; self.coordinates.len()];
        if let Some(counts) = counts.filter(|_| instance.has_mix()) {
            offsets[TOTAL] = -(counts.total as f64);
            for (window, &(least, most)) in counts.limits.iter().enumerate() {
                offsets[self.most.start + window] = -(most as f64);
                offsets[self.least.start + window] = least as f64;
            }
        }
        for (offset, &least) in offsets[self.visits.clone()].iter_mut().zip(&instance.model.least_visits) {
            *offset = least as f64;
        }
        for (offset, term) in offsets[self.terms.clone()].iter_mut().zip(&instance.objective.terms.terms) {
            *offset = term.offset;
        }
        offsets[self.presence.clone()].fill(-(instance.model.most_present.unwrap_or(0) as f64));
        offsets
    }

    /// What a tour in a window adds to the excess of the rows of the mix.
    pub fn of_window(&self, window: WindowId) -> impl Iterator<Item = (usize, f64)> {
        let rows = [
            (TOTAL, 1.0),
            (self.most.start + window.index(), 1.0),
            (self.least.start + window.index(), -1.0),
        ];
        rows.into_iter().take(if self.is_active(TOTAL) { rows.len() } else { 0 })
    }

    /// The same for one more of a tally.
    pub fn of_tally(&self, instance: &Instance<'_>, tally: TallyId) -> impl Iterator<Item = (usize, f64)> {
        instance.incidence.factors[tally]
            .iter()
            .map(|&(term, factor)| (self.terms.start + term.index(), factor))
    }

    /// The row that a visit to a section takes one from, if it has one.
    pub fn of_visit(&self, section: SectionId) -> Option<usize> {
        Some(self.visits.start + section.index()).filter(|&row| self.is_active(row))
    }

    /// The rows that a leg on a section adds one team to.
    pub fn of_presence(
        &self,
        instance: &Instance<'_>,
        leg: usize,
        section: SectionId,
    ) -> impl Iterator<Item = usize> {
        let moments =
            if instance.capacities[section].is_some() { instance.slots.moments[leg].clone() } else { 0..0 };
        moments.map(move |moment| self.presence.start + moment * instance.capacities.len() + section.index())
    }

    /// The rows of hours that a leg adds to on the section at this `position` among the team's, each with how many.
    pub fn of_hours(&self, team: TeamId, leg: usize, position: usize) -> impl Iterator<Item = (usize, f64)> {
        let cells = self.cells.iter().flat_map(move |cells| cells.of_leg(team, leg, position));
        cells.map(|(cell, hours)| (self.hours.start + cell, hours))
    }

    /// Calls `add` with each row that a tour enters, and what it adds to its excess. A row may come more than once.
    /// Returns what the tour earns by itself.
    pub fn of_tour(
        &self,
        instance: &Instance<'_>,
        team: TeamId,
        slot: &Slot,
        route: &Route,
        mut add: impl FnMut(usize, f64),
    ) -> f64 {
        self.of_window(slot.duty.window).for_each(|(row, amount)| add(row, amount));
        for &(tally, weight) in instance.incidence.of_tour(team, slot) {
            self.of_tally(instance, tally).for_each(|(row, factor)| add(row, weight * factor));
        }
        let mut value = 0.0;
        for (position, leg) in slot.legs.clone().enumerate() {
            let section = instance.area.teams[team].sections[usize::from(route[position])];
            value += instance.slots.profits(team, leg)[section] + instance.objective.leg_bonus;
            for &tally in instance.incidence.of_leg(leg, section) {
                self.of_tally(instance, tally).for_each(|(row, factor)| add(row, factor));
            }
            if let Some(row) =
                self.of_visit(section).filter(|_| !route[..position].contains(&route[position]))
            {
                add(row, -1.0);
            }
            self.of_presence(instance, leg, section).for_each(|row| add(row, 1.0));
            self.of_hours(team, leg, route[position].into()).for_each(|(row, hours)| add(row, hours));
        }
        value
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
        _ => (MOBILITY.tours * (most - least) / scale).min(MOBILITY.tours),
    };
    Coordinate { mobility, least, most }
}
