//! A bound from the LP in which gantries can be built in part.
//!
//! Take any route of a trip, and spend its slack on going round some of its links. A covered trip has a gantry
//! on one of the others: a *cut*. So however a trip's weight is spread over its cuts and a rest, no placement
//! covers more than the rests and the loads of its links. Any spread gives a bound, without a solver.
//!
//! The spread is improved one trip at a time, against gantries that follow the loads with some inertia: the
//! proximal point method, with its steps taken by dual coordinate descent.

use index_vec::IndexVec;

use super::incumbent::Incumbent;
use super::{Aim, Cover, Site};
use crate::enforcement::gantries::Built;
use crate::enforcement::gantries::labelling::LabelSetting;
use crate::network::{ByLink, LinkId, TripId};

/// Between two searches for cuts.
const SWEEPS: usize = 12;
const SWEEPS_BETWEEN_STEPS: usize = 3;
/// A cut that has carried nothing for this many rounds is forgotten.
const MEMORY: usize = 3;

pub struct Relaxation<'a> {
    cover: &'a Cover<'a>,
    pub cuts: IndexVec<TripId, Vec<Cut>>,
    /// How much of a gantry each link has, before it is cut off at 0 and 1.
    parts: ByLink,
    /// The load at which a link neither gains nor loses.
    price: f64,
    /// The load that builds one whole gantry more: the mean weight for each gantry.
    inertia: f64,
}

pub struct Cut {
    /// Free sites, in order.
    pub links: Box<[LinkId]>,
    weight: f64,
    idle_rounds: usize,
}

impl<'a> Relaxation<'a> {
    /// For placements with about `count` gantries.
    pub fn new(cover: &'a Cover<'a>, count: usize) -> Self {
        let inertia = cover.weights.iter().sum::<f64>() / (count + 1) as f64 + f64::MIN_POSITIVE;
        let cuts = cover.trips.all.iter().map(|_| Vec::new()).collect();
        Self { cover, cuts, parts: cover.network.by_link(|_| 0.0), price: 0.0, inertia }
    }

    /// One round, towards the bound for `count` gantries unless the aim has a price. `grain` says how roughly
    /// cuts are sought. Returns the bound on the aim.
    pub fn improve(&mut self, incumbent: &Incumbent<'_>, count: usize, grain: f64) -> f64 {
        self.find_cuts(incumbent, grain);
        let (aim, mut bound) = (incumbent.aim, f64::INFINITY);
        for sweep in (1..=SWEEPS).take_while(|_| !incumbent.is_over()) {
            self.cuts.indices().for_each(|trip| self.spread(trip));
            let (rest, loads) = self.loads();
            bound = bound.min(aim.bound(self.cover, rest, &loads));
            if sweep % SWEEPS_BETWEEN_STEPS == 0 {
                for link in self.cover.links(Site::Free) {
                    self.parts[link] = part(self.parts[link]) + (loads[link] - self.price) / self.inertia;
                }
            }
            self.set_price(aim, count);
        }
        bound
    }

    fn find_cuts(&mut self, incumbent: &Incumbent<'_>, grain: f64) {
        let cover = self.cover;
        let fines: ByLink = (cover.sites.iter().zip(&self.parts))
            .map(|(&site, &it)| if site == Site::Kept { 1.0 } else { part(it) })
            .collect();
        let level = |links: &[LinkId]| links.iter().map(|&link| fines[link]).sum::<f64>();
        for cuts in &mut self.cuts {
            cuts.iter_mut()
                .for_each(|cut| cut.idle_rounds = if cut.weight > 0.0 { 0 } else { cut.idle_rounds + 1 });
            cuts.retain(|cut| cut.idle_rounds <= MEMORY);
        }
        let to_beat =
            |id: TripId| self.cuts[id].iter().map(|cut| level(&cut.links)).fold(1.0, f64::min) - 1e-4;
        let gantries: Built = cover.with(cover.links(Site::Free));
        let Cover { network, trips, detours, .. } = *cover;
        let labelling = LabelSetting {
            network,
            trips,
            detours,
            gantries: &gantries,
            fines: &fines,
            counts_gantries: false,
            grain,
            threads: 1,
        };
        let found = labelling.search(
            |id| if incumbent.is_over() { 0.0 } else { to_beat(id) },
            |id, labels| {
                // The longest label that is not dominated has the least fine.
                let label = labels.iter().next_back()?;
                let slack = cover.slack(&trips.all[id], label.km);
                let links = cover.unavoidable(labels.passed(label), slack, |link| {
                    fines[link] / (cover.hurdles[link] + 1e-9)
                });
                (level(&links) < to_beat(id)).then_some(links)
            },
        );
        for (id, links) in found {
            self.cuts[id].push(Cut { links, weight: 0.0, idle_rounds: 0 });
        }
    }

    /// Moves weight from the trip's dearest choices to its cheapest. The rest is as dear as a whole gantry.
    fn spread(&mut self, trip: TripId) {
        let (cuts, parts) = (&mut self.cuts[trip], &mut self.parts);
        let rest = self.cover.weights[trip] - cuts.iter().map(|cut| cut.weight).sum::<f64>();
        let (mut low, mut high) = ((None, 1.0), (None, if rest > 0.0 { 1.0 } else { 0.0 }));
        for (at, cut) in cuts.iter().enumerate() {
            let level: f64 = cut.links.iter().map(|&link| part(parts[link])).sum();
            low = if level < low.1 { (Some(at), level) } else { low };
            high = if level > high.1 && cut.weight > 0.0 { (Some(at), level) } else { high };
        }
        if high.1 <= low.1 {
            return;
        }
        let [from, to] = [high.0, low.0].map(|choice| choice.map_or(&[][..], |at| &cuts[at].links));
        let shared = from.iter().filter(|link| to.binary_search(link).is_ok()).count();
        let curvature = (from.len() + to.len() - 2 * shared).max(1) as f64 / self.inertia;
        let moved = ((high.1 - low.1) / curvature).min(high.0.map_or(rest, |at| cuts[at].weight));
        for (at, change) in
            [(high.0, -moved), (low.0, moved)].into_iter().filter_map(|(at, by)| Some((at?, by)))
        {
            cuts[at].weight += change;
            cuts[at].links.iter().for_each(|&link| parts[link] += change / self.inertia);
        }
    }

    /// The sum of all rests, and the weight on each link.
    fn loads(&self) -> (f64, ByLink) {
        let (mut rests, mut loads) = (0.0, self.cover.network.by_link(|_| 0.0));
        for (cuts, weight) in self.cuts.iter().zip(&self.cover.weights) {
            rests += (weight - cuts.iter().map(|cut| cut.weight).sum::<f64>()).max(0.0);
            for cut in cuts.iter().filter(|cut| cut.weight > 0.0) {
                cut.links.iter().for_each(|&link| loads[link] += cut.weight);
            }
        }
        (rests, loads)
    }

    /// The aim's own price, or that at which the parts add up to `count`.
    fn set_price(&mut self, aim: Aim, count: usize) {
        let free = self.cover.links(Site::Free);
        let shift = if let Aim::Profit(cost) = aim {
            (cost - self.price) / self.inertia
        } else {
            let parts: Vec<f64> = free.clone().map(|link| self.parts[link]).collect();
            let (mut low, mut high) = (-self.price / self.inertia, parts.iter().copied().fold(0.0, f64::max));
            for _ in 0..40 {
                let middle = f64::midpoint(low, high);
                let sum: f64 = parts.iter().map(|it| part(it - middle)).sum();
                *(if sum > (count - self.cover.kept) as f64 { &mut low } else { &mut high }) = middle;
            }
            high
        };
        self.price += shift * self.inertia;
        free.for_each(|link| self.parts[link] -= shift);
    }
}

fn part(unbounded: f64) -> f64 {
    unbounded.clamp(0.0, 1.0)
}
