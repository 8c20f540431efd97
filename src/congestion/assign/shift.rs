//! Moving the trips of one pair from its dearer routes to its cheapest, by Newton's method.

use index_vec::{IndexVec, index_vec};

use super::curve::Curves;
use super::{Pair, Route};
use crate::network::{ByLink, LinkId, along};

/// A step that overshoots is halved at most so often.
const MOST_HALVINGS: usize = 60;
/// A drift is followed for at most so many times its own length. A pair is left out if one of its routes would run
/// empty before the shortest.
const LONGEST_DRIFT: f64 = 1e4;
const SHORTEST_DRIFT: f64 = 10.0;
const BISECTIONS: usize = 30;

/// The links' flows, with their costs and slopes kept up to date.
pub struct Loads<'a> {
    curves: &'a Curves,
    flows: ByLink,
    costs: ByLink,
    slopes: ByLink,
    marks: IndexVec<LinkId, i8>,
    /// What each link gains for each trip of the shift in hand.
    moved: Vec<(LinkId, f64)>,
}

impl<'a> Loads<'a> {
    pub fn new(curves: &'a Curves, flows: &ByLink) -> Self {
        let (costs, slopes) = curves.iter().zip(flows).map(|(curve, &flow)| curve.at(flow)).unzip();
        Self {
            curves,
            flows: flows.clone(),
            costs,
            slopes,
            marks: index_vec![0; flows.len()],
            moved: Vec::new(),
        }
    }

    /// Returns what the pair paid above its cheapest route. It is left alone if that is at most `bearable`.
    pub fn balance(&mut self, pair: &mut Pair, bearable: f64) -> f64 {
        let costs = pair.routes.iter().map(|route| (along(&route.links, &self.costs), route.flow));
        let (mut best, mut least, mut excess, mut seen) = (0, f64::INFINITY, 0.0, 0.0);
        for (at, (cost, flow)) in costs.enumerate() {
            if cost < least {
                excess += if at == 0 { 0.0 } else { seen * (least - cost) };
                (best, least) = (at, cost);
            }
            excess += flow * (cost - least);
            seen += flow;
        }
        if excess > bearable {
            let (before, rest) = pair.routes.split_at_mut(best);
            if let [cheapest, after @ ..] = rest {
                let others = before.iter_mut().chain(after).filter(|route| route.flow > 0.0);
                others.for_each(|route| self.shift(route, cheapest));
            }
        }
        excess
    }

    /// Goes on in the direction in which the routes' flows have moved since they were `before`, for as long as that pays.
    ///
    /// Two pairs that should swap routes can each move only a little, until the other has made room on a steep link.
    /// Their flows then drift for thousands of passes, and this line search covers the distance at once.
    pub fn follow_drift(&mut self, pairs: &mut [Pair], before: &[f64]) {
        let mut longest = LONGEST_DRIFT;
        let mut drifting: Vec<(&mut Route, f64)> = Vec::new();
        let mut before = before.iter();
        for pair in pairs {
            let changes = Vec::from_iter(
                pair.routes.iter().zip(&mut before).map(|(route, before)| route.flow - before),
            );
            let falling = pair.routes.iter().zip(&changes).filter(|&(_, &change)| change < 0.0);
            let room = falling.map(|(route, change)| route.flow / -change).reduce(f64::min);
            if let Some(room) = room.filter(|&room| room >= SHORTEST_DRIFT) {
                longest = longest.min(room);
                drifting.extend(pair.routes.iter_mut().zip(changes));
            }
        }
        let mut drift: ByLink = index_vec![0.0; self.flows.len()];
        for (route, change) in &drifting {
            route.links.iter().for_each(|&link| drift[link] += change);
        }
        self.moved.clear();
        self.moved.extend(drift.into_iter_enumerated().filter(|&(_, change)| change != 0.0));
        if self.carry(0.0) <= 0.0 {
            return;
        }

        let mut length = longest;
        if self.carry(length) < 0.0 {
            let mut step = -0.5 * length;
            for _ in 0..BISECTIONS {
                length += step;
                step = (0.5 * step).copysign(self.carry(step));
            }
        }
        for (route, change) in drifting {
            route.flow = (route.flow + length * change).max(0.0);
        }
    }

    fn shift(&mut self, from: &mut Route, to: &mut Route) {
        self.moved.clear();
        to.links.iter().for_each(|&link| self.marks[link] += 1);
        from.links.iter().for_each(|&link| self.marks[link] -= 1);
        let (mut saving, mut slope) = (0.0, 0.0);
        for &link in from.links.iter().chain(&to.links) {
            let sign = f64::from(std::mem::take(&mut self.marks[link]));
            if sign != 0.0 {
                self.moved.push((link, sign));
                saving -= sign * self.costs[link];
                slope += self.slopes[link];
            }
        }
        if saving <= 0.0 {
            return;
        }
        // An empty road has no slope, so the first step onto it can be far too long.
        let mut step = from.flow.min(saving / slope);
        let mut left = self.carry(step);
        for _ in 0..MOST_HALVINGS {
            if left >= -0.5 * saving || step < 1e-12 * from.flow {
                break;
            }
            step *= 0.5;
            left = self.carry(-step);
        }
        from.flow -= step;
        to.flow += step;
    }

    /// Moves `step` trips, and returns what the next one would save.
    fn carry(&mut self, step: f64) -> f64 {
        let mut saving = 0.0;
        for &(link, sign) in &self.moved {
            self.flows[link] += sign * step;
            (self.costs[link], self.slopes[link]) = self.curves[link].at(self.flows[link]);
            saving -= sign * self.costs[link];
        }
        saving
    }
}
