//! Tolls under which selfish drivers take the best routes, by Hearn and Ramana's toll sets. Each result is checked
//! with shortest paths alone, and then confirmed by solving its equilibrium from empty roads.

mod booths;
mod bounded;
mod bush;
mod scheme;
mod second_best;
mod set;

pub use scheme::Scheme;
pub use set::Lack;

use super::assign::{Assignment, check, curve};
use super::roads::{Delay, Roads};
use super::{Gain, dot, plus};
use crate::base::budget::{Effort, Timetable};
use crate::base::message::{Message, message};
use crate::network::{ByLink, Demand, Lengths, along};

/// The equilibrium confirms tolls if it misses their total cost, and any bound, by at most this share.
const CONFIRMED: f64 = 1e-4;
/// Flows with a wider gap prove nothing. The tolled equilibrium is solved to the second, whatever gap was asked for.
const TIGHT_GAP: f64 = 1e-6;
const CONFIRMING_GAP: f64 = 1e-10;
/// Where times do not rise with the traffic, tolls that tie two routes leave the choice open. These are tried in
/// turn; see `TollSet::new`.
const MARGINS: [f64; 3] = [0.0, 1e-4, 1e-2];

/// The share of its cost by which a link is made cheaper, to tempt drivers who are undecided. It lies well below the margins.
const TEMPTATION: f64 = 1e-7;

/// The schemes that are priced instead if no first-best tolls exist on the tollable links.
const FALLBACK: [Scheme; 3] = [Scheme::SecondBest, Scheme::Minsys, Scheme::Mscp];

/// The flows to be brought about, and one set of tolls that does it.
pub struct Target {
    pub assignment: Assignment,
    tolls: ByLink,
}

pub struct PricingOptions {
    /// The first is the result, and the others stand beside it.
    pub schemes: Vec<Scheme>,
    /// Whether second-best tolls become the result if the first scheme is `Minsys` and proves impossible.
    pub may_fall_back: bool,
    pub revenue: f64,
    pub bounds: Option<ByLink>,
    /// The euros that one unit of the links' time is worth. It changes no toll.
    pub value_of_time: Option<f64>,
}

pub struct Study<'a> {
    pub roads: &'a Roads,
    pub terms: &'a PricingOptions,
    pub untolled: Assignment,
    pub optimum: Target,
    pub bounded: Option<Result<Target, Lack>>,
    pub second_best: Option<Target>,
    /// Those of the terms, or else the [`FALLBACK`]. The first is the result.
    pub schemes: Vec<Scheme>,
    /// One for each scheme.
    pub prices: Vec<Result<Price, Lack>>,
    /// How a solver failed, if one did. The prices that were found hold all the same.
    pub notes: Vec<Message>,
}

pub struct Price {
    pub scheme: Scheme,
    pub tolls: ByLink,
    /// No valid tolls have fewer booths.
    pub booth_bound: Option<usize>,
    pub margin: f64,
    pub total_tolls: f64,
    /// The flows of the tolled equilibrium, solved again.
    pub resolved: ByLink,
    /// Whether that came to an end.
    pub is_resolved: bool,
    /// By what share those miss the target's total cost, or a bound.
    pub deviation: f64,
}

impl Target {
    pub fn is_tight(&self) -> bool {
        self.assignment.gap <= TIGHT_GAP
    }
}

impl Price {
    pub fn is_confirmed(&self) -> bool {
        self.is_resolved && self.deviation <= CONFIRMED
    }

    pub fn booths(&self) -> usize {
        booths::booths_of(&self.tolls).len()
    }

    pub fn max_toll(&self) -> f64 {
        self.tolls.iter().copied().reduce(f64::max).unwrap_or(0.0)
    }
}

impl PricingOptions {
    fn weight_of(scheme: Scheme) -> f64 {
        if scheme.is_formula() { 1.0 } else { 4.0 }
    }

    /// Of all steps. The two equilibria come first and may take most of the time, though they seldom need it.
    pub fn weight(&self) -> f64 {
        3.0 * self.schemes.iter().map(|&scheme| Self::weight_of(scheme)).sum::<f64>()
    }
}

impl<'a> Study<'a> {
    pub fn new(roads: &'a Roads, terms: &'a PricingOptions, timetable: &Timetable<'_>) -> Self {
        let none = roads.network.by_link(|_| 0.0);
        let third = terms.weight() / 3.0;
        let untolled = timetable.step(message!("step-equilibrium"), third, |it| {
            Assignment::new(roads, &curve::selfish(roads, &none), it)
        });
        let assignment = timetable.step(message!("step-system-optimum"), third, |it| {
            Assignment::new(roads, &curve::social(roads), it)
        });
        let optimum = Target { tolls: roads.at(&assignment.flows, Delay::harm), assignment };
        let mut study = Self {
            roads,
            terms,
            untolled,
            optimum,
            bounded: None,
            second_best: None,
            schemes: terms.schemes.clone(),
            prices: Vec::new(),
            notes: Vec::new(),
        };
        study.price_schemes(timetable);
        if study.must_fall_back() {
            study.schemes = FALLBACK.to_vec();
            timetable.replace_steps(FALLBACK.into_iter().map(PricingOptions::weight_of).sum());
            study.price_schemes(timetable);
        }
        study.notes = timetable.failures();
        study
    }

    fn must_fall_back(&self) -> bool {
        self.terms.may_fall_back
            && matches!(self.schemes().next(), Some((Scheme::Minsys, Err(Lack::Impossible))))
    }

    /// Ends early if the study must fall back, as the other prices are then of no use.
    fn price_schemes(&mut self, timetable: &Timetable<'_>) {
        let (roads, terms) = (self.roads, self.terms);
        // Counting booths takes whatever time there is, so it comes last.
        let mut order: Vec<(usize, Scheme)> = self.schemes.iter().copied().enumerate().collect();
        order.sort_by_key(|it| it.1.counts_booths());
        self.prices = order.iter().map(|_| Err(Lack::Unknown)).collect();
        for (at, scheme) in order {
            self.prices[at] =
                timetable.step(message!("step-tolls"), PricingOptions::weight_of(scheme), |effort| {
                    if let Some(bounds) = terms.bounds.as_ref().filter(|_| scheme == Scheme::Bounded) {
                        self.bounded =
                            Some(effort.within(0.7, |it| bounded::target(roads, &self.untolled, bounds, it)));
                    }
                    if scheme == Scheme::SecondBest {
                        let first_best = effort.within(0.2, |it| {
                            Scheme::Minsys.tolls(roads, &self.optimum, 0.0, MARGINS[1], it)
                        });
                        let first_best = first_best.ok().map(|it| it.0);
                        let search = |it: Effort<'_>| {
                            second_best::target(roads, &self.untolled, &self.optimum, first_best, it)
                        };
                        self.second_best = Some(effort.within(0.85, search));
                    }
                    self.price(scheme, effort)
                });
            if self.must_fall_back() {
                return;
            }
        }
    }

    pub fn schemes(&self) -> impl Iterator<Item = (Scheme, &Result<Price, Lack>)> {
        self.schemes.iter().copied().zip(&self.prices)
    }

    pub fn target(&self, scheme: Scheme) -> Result<&Target, Lack> {
        match &self.bounded {
            Some(bounded) if scheme == Scheme::Bounded => bounded.as_ref().map_err(|&lack| lack),
            _ => Ok(self
                .second_best
                .as_ref()
                .filter(|_| scheme == Scheme::SecondBest)
                .unwrap_or(&self.optimum)),
        }
    }

    /// How much of what the system optimum saves against no tolls these flows save. If there is nothing to save, it is 1
    /// unless they cost more.
    pub fn share_saved(&self, flows: &ByLink) -> f64 {
        let [before, after, least] =
            [&self.untolled.flows, flows, &self.optimum.assignment.flows].map(|it| self.roads.total_cost(it));
        if before - least > 1e-9 * before {
            ((before - after) / (before - least)).min(1.0)
        } else if after - before > 1e-9 * before {
            0.0
        } else {
            1.0
        }
    }

    /// Only the system optimum proves second-best tolls the best. The other schemes are solved exactly.
    pub fn is_proven_best(&self, scheme: Scheme) -> bool {
        let is_optimum = |target: &Target| self.share_saved(&target.assignment.flows) >= 1.0 - 1e-6;
        scheme != Scheme::SecondBest || (self.optimum.is_tight() && self.target(scheme).is_ok_and(is_optimum))
    }

    fn price(&self, scheme: Scheme, effort: Effort<'_>) -> Result<Price, Lack> {
        let mut best = self.with_margin(scheme, MARGINS[0], effort)?;
        for margin in MARGINS
            .into_iter()
            .skip(1)
            .filter(|_| ![Scheme::Mscp, Scheme::Bounded, Scheme::SecondBest].contains(&scheme))
        {
            if !best.is_confirmed()
                && self.optimum.is_tight()
                && let Ok(price) = self.with_margin(scheme, margin, effort)
                && price.deviation < best.deviation
            {
                best = Price { booth_bound: best.booth_bound, ..price };
            }
        }
        Ok(best)
    }

    fn with_margin(&self, scheme: Scheme, margin: f64, effort: Effort<'_>) -> Result<Price, Lack> {
        let (roads, target) = (self.roads, self.target(scheme)?);
        let (tolls, booth_bound) = effort
            .within(0.85, |it| scheme.tolls(roads, target, self.terms.revenue, margin, it))
            .map_err(|lack| if target.is_tight() || scheme.is_formula() { lack } else { Lack::Unknown })?;
        let again = effort.within(0.7, |it| {
            Assignment::new(
                roads,
                &curve::selfish(roads, &tolls),
                Effort { gap: it.gap.min(CONFIRMING_GAP), ..it },
            )
        });
        let (flows, total) = (&target.assignment.flows, roads.total_cost(&target.assignment.flows));
        let bounds = self.terms.bounds.as_ref().filter(|_| scheme == Scheme::Bounded);
        let miss = |flows: &ByLink| {
            let in_cost = (roads.total_cost(flows) - total).abs() / total.max(f64::MIN_POSITIVE);
            in_cost.max(bounds.map_or(0.0, |bounds| bounded::overflow(flows, bounds)))
        };
        let with_ties_lost = effort.within(0.7, |it| self.with_ties_lost(&again, &tolls, it));
        let deviation = miss(&again.flows).max(with_ties_lost.map_or(0.0, |flows| miss(&flows)));
        Ok(Price {
            scheme,
            total_tolls: dot(&tolls, flows),
            tolls,
            booth_bound: booth_bound.map(|bound| if target.is_tight() { bound } else { 0 }),
            margin,
            deviation,
            resolved: again.flows,
            is_resolved: again.gap <= TIGHT_GAP,
        })
    }

    /// The flows if drivers take the slower of two routes that are tied. Only where some times never change can those differ.
    fn with_ties_lost(&self, settled: &Assignment, tolls: &ByLink, effort: Effort<'_>) -> Option<ByLink> {
        let roads = self.roads;
        if !roads.delays.iter().any(|delay| delay.is_constant()) {
            return None;
        }
        let costs = roads.costs(&settled.flows);
        let tempting = tolls.iter().zip(costs).map(|(toll, cost)| toll - TEMPTATION * cost).collect();
        let mut lost = settled.clone();
        lost.settle(roads, &curve::selfish(roads, &tempting), Effort { gap: CONFIRMING_GAP, ..effort });
        (lost.gap <= TIGHT_GAP).then_some(lost.flows)
    }

    /// Whether the tolls are what their scheme promises, make its flows an equilibrium, and leave no cycle negative.
    pub fn is_sound(&self, price: &Price) -> bool {
        let (roads, Ok(target)) = (self.roads, self.target(price.scheme)) else { return false };
        let (flows, scheme) = (&target.assignment.flows, price.scheme);
        let (costs, total) =
            (plus(&roads.costs(flows), &price.tolls), roads.total_cost(flows) + dot(&target.tolls, flows));
        let mut links = roads.network.links.iter().zip(&price.tolls);
        let revenue = if scheme == Scheme::Revenue { self.terms.revenue } else { 0.0 };
        let has_revenue = (price.total_tolls - revenue).abs() <= 1e-6 * (total + revenue.abs());
        let allowed = 1e-5 + 10.0 * target.assignment.gap * (total / roads.total_cost(flows)).max(1.0);
        let cycles = Lengths::new(&roads.network, &costs).cycles;
        target.assignment.is_sound(roads)
            && links.all(|(link, &toll)| {
                toll == 0.0 || (link.is_tolled && (toll > 0.0 || scheme.has_subsidies()))
            })
            && (has_revenue || !scheme.has_subsidies() || scheme == Scheme::Scp)
            && self
                .terms
                .bounds
                .iter()
                .all(|it| scheme != Scheme::Bounded || bounded::overflow(flows, it) <= CONFIRMED)
            && cycles.iter().all(|cycle| along(cycle, &costs) >= -1e-9 * total / roads.trips())
            && check::gap(roads, flows, &costs) <= allowed
    }

    /// In the order of the demands.
    pub fn gains(&self, target: &Target, tolls: &ByLink) -> Vec<Gain> {
        let means = |assignment: &Assignment, values: &ByLink| -> Vec<f64> {
            let pairs = assignment.pairs().zip(&self.roads.network.demands);
            let sum = |routes: &[super::assign::Route]| {
                routes.iter().map(|it| it.flow * along(&it.links, values)).sum::<f64>()
            };
            pairs.map(|(pair, demand)| sum(&pair.routes) / demand.trucks).collect()
        };
        let [before, after] =
            [&self.untolled, &target.assignment].map(|it| means(it, &self.roads.costs(&it.flows)));
        let all = before.into_iter().zip(after).zip(means(&target.assignment, tolls));
        let gain = |(((before, after), toll), demand): (((f64, f64), f64), &Demand)| Gain {
            origin: demand.origin,
            destination: demand.destination,
            trips: demand.trucks,
            before,
            after,
            toll,
        };
        all.zip(&self.roads.network.demands).map(gain).collect()
    }
}
