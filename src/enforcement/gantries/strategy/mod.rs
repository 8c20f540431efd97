//! How often each gantry is on: the thesis's pCover (3.1) and, for drivers who misjudge it, α-pCover (3.3).
//!
//! A driver pays the toll, or evades on the route with the least expected fine. With a *perception* α, drivers
//! take each probability to be α of the way to the mean, and evade only on routes that both seem and are cheaper
//! than the toll.

mod lines;
mod mip;
mod search;
pub mod study;

use super::labelling::{Label, LabelSetting};
use super::{Built, Detours, links_of};
use crate::base::budget::{Effort, cores};
use crate::enforcement::strategy::{Budget, Evasion, Routes, Solution, Takings};
use crate::network::{ByLink, Network, Trip, Trips};
use lines::Lines;
pub(super) use search::Search;

/// A driver pays unless evading saves more than this many euros.
const TIE: f64 = 1e-6;

#[derive(Debug, Clone, Copy)]
pub struct StrategyParameters {
    pub fine: f64,
    pub detours: Detours,
    /// From 1 to the number of gantries.
    pub active: usize,
    /// Every gantry gets at least this share of the mean probability.
    pub basic_share: f64,
}

pub struct Pcover<'a> {
    pub network: &'a Network,
    pub trips: &'a Trips,
    pub gantries: &'a Built,
    pub terms: StrategyParameters,
    pub budget: Budget,
    /// The mean probability of a gantry.
    pub mean: f64,
    risks: ByLink,
}

/// By default, every gantry gets at least this share of an equal turn.
pub const BASIC_SHARE: f64 = 0.05;

/// The strategies with so many `active` gantries, of which each gets at least the `basic_share` of an equal turn.
pub fn budget(gantries: &Built, active: usize, basic_share: f64) -> Budget {
    let each = |value: f64| gantries.iter().map(|&is_built| if is_built { value } else { 0.0 }).collect();
    let mean = active as f64 / links_of(gantries).count() as f64;
    Budget::new(active as f64, each(basic_share * mean), each(1.0))
}

impl<'a> Pcover<'a> {
    pub fn new(
        network: &'a Network,
        trips: &'a Trips,
        gantries: &'a Built,
        terms: StrategyParameters,
    ) -> Self {
        let mean = terms.active as f64 / links_of(gantries).count() as f64;
        let budget = budget(gantries, terms.active, terms.basic_share);
        let risks = budget.most.iter().map(|most| most * terms.fine).collect();
        Self { network, trips, gantries, terms, budget, mean, risks }
    }

    /// The game in which a fine deters only if it exceeds the toll by the `margin`.
    fn with_margin(&self, margin: f64) -> Self {
        let terms = StrategyParameters { fine: self.terms.fine / (1.0 + margin), ..self.terms };
        Self::new(self.network, self.trips, self.gantries, terms)
    }

    /// The baseline.
    pub fn uniform(&self) -> ByLink {
        self.budget.most.iter().map(|most| most * self.mean).collect()
    }

    /// The expected fine on each link.
    pub fn fines(&self, chances: &ByLink) -> ByLink {
        chances.iter().map(|chance| self.terms.fine * chance).collect()
    }

    /// The optimum of LP (3.1), and the routes that it took to find it.
    pub(super) fn solve(&self, effort: Effort<'_>) -> (Solution, Routes) {
        let mut routes = Routes::none(self.trips);
        let objective = Lines::above(self, 0.0).objective();
        let top = objective.top(&self.budget, &mut routes, &self.uniform(), effort).solution;
        (top, routes)
    }

    /// Scores a strategy without a solver, under each of `perceptions`.
    pub fn respond(&self, chances: &ByLink, perceptions: &[f64]) -> Vec<(Takings, Vec<Evasion>)> {
        let fines = self.fines(chances);
        // Under each perception, the saving that tempts if ties are won, and then the one if they are lost.
        let cases: Vec<(f64, f64)> = perceptions.iter().flat_map(|&it| [(it, TIE), (it, -TIE)]).collect();
        let found = self.labelling(&fines, perceptions.iter().any(|&it| it > 0.0)).search(
            |id| self.trips.all[id].toll + TIE,
            |id, labels| {
                let toll = self.trips.all[id].toll;
                let cheapest = |&(perception, saving): &(f64, f64)| {
                    let tempting = labels
                        .iter()
                        .filter(|label| toll > TIE && self.dread(label, perception) < toll - saving);
                    tempting.min_by(|a, b| a.fine.total_cmp(&b.fine)).map(|label| labels.passed(label))
                };
                Some(cases.iter().map(cheapest).collect::<Vec<_>>())
            },
        );
        let in_case = |at: usize| {
            let evasions: Vec<Evasion> = (found.iter())
                .filter_map(|&(trip, ref routes)| {
                    Some(Evasion { trip, trucks: self.trips.all[trip].trucks, route: routes[at].clone()? })
                })
                .collect();
            (Takings::of(self.trips, &evasions, &fines), evasions)
        };
        let under = |at: usize| {
            let (takings, evasions) = in_case(2 * at);
            (takings.or_if(in_case(2 * at + 1).0), evasions)
        };
        (0..perceptions.len()).map(under).collect()
    }

    /// What a route's fine is or seems to be, whichever is more.
    fn dread(&self, label: &Label, perception: f64) -> f64 {
        let seeming = perception * self.mean_fine(label.gantries as usize) + (1.0 - perception) * label.fine;
        label.fine.max(seeming)
    }

    /// The fine from which a route past so many gantries tempts no more. It is at most the toll.
    fn threshold(&self, trip: &Trip, gantries: usize, perception: f64) -> f64 {
        let open = trip.toll - perception * self.mean_fine(gantries);
        if open <= TIE { 0.0 } else { (open / (1.0 - perception)).min(trip.toll) }
    }

    fn mean_fine(&self, gantries: usize) -> f64 {
        self.terms.fine * self.mean * gantries as f64
    }

    /// No strategy has a lower fine on a route past so many gantries.
    fn least_fine(&self, gantries: usize) -> f64 {
        self.terms.basic_share * self.mean_fine(gantries)
    }

    fn labelling<'s>(&'s self, fines: &'s ByLink, counts_gantries: bool) -> LabelSetting<'s> {
        let Self { network, trips, gantries, .. } = *self;
        let detours = self.terms.detours;
        LabelSetting {
            network,
            trips,
            detours,
            gantries,
            fines,
            counts_gantries,
            grain: 0.0,
            threads: cores(),
        }
    }
}
