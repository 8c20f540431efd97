//! The table's rows in the MIP. A row's excess e is split into the linear pieces u of its cost:
//!
//! ```text
//! e = Σ u above zero − Σ u below zero,   and the objective pays each piece's slope.
//! ```
//!
//! A side that is barred has no piece. A side that is free has none either, and makes the row an inequality.

use std::collections::BTreeMap;

use good_lp::{Expression, Variable, variable};

use super::formulation::Formulation;
use crate::rostering::area::{Area, SectionId, TeamId};
use crate::rostering::roster::Leg;
use crate::rostering::rules::forms::Share;
use crate::rostering::rules::rows::Cost;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::mix::{Counts, Mix};
use crate::rostering::solve::table::Entry;

/// What a variable adds to a row. An entry of a whole tour stands with its first leg.
type Summand = (Leg, Variable, f64);

impl Formulation {
    /// Adds all rows but those of the mix. A model without routes leaves those on legs out, and so stays a relaxation.
    pub fn add_table(&mut self, instance: &Instance<'_>, has_routes: bool) {
        let table = &instance.table;
        let first_open = instance.area.period().offset(instance.past.from) as usize;
        let (settled, mut open) = self.summands(instance);
        self.add_stays(instance, has_routes, &mut open);
        let sum = |row: usize| {
            open[row].iter().map(|&(_, it, amount)| amount * it).sum::<Expression>() + settled[row]
        };
        let mut pools: BTreeMap<usize, Variable> = BTreeMap::new();
        for (at, row) in table.rows.iter().enumerate().skip(instance.mix.rows()) {
            // Nothing can mend a row that lies wholly in the past.
            if row.last_day < first_open
                || table.is_implied(row)
                || !has_routes && table.is_on_legs(row)
                || !row.pooled.is_empty()
            {
                continue;
            }
            let mut level = sum(at);
            if row.cost == Cost::LIMIT && row.share == 0.0 && !row.can_fall {
                // A limit that the past alone has exceeded admits nothing more, and asks for nothing back.
                let room = (-row.offset - settled[at]).max(0.0);
                if most_added(&open[at]) > room {
                    self.rows.push((level - settled[at]).leq(room));
                }
                continue;
            }
            if matches!(row.cost, Cost::Progressive(_)) && open[at].iter().all(|it| it.2 == 1.0) {
                // This count is worth branching on, since a progressive cost has its kinks between whole numbers.
                level = self.count(level - settled[at], open[at].len()) + settled[at];
            }
            if row.share != 0.0 {
                let pool = *pools.entry(row.pool).or_insert_with(|| self.variables.add(variable()));
                level.add_mul(-row.share, pool);
            }
            self.pay(level + row.offset, row.cost);
        }
        self.rows.extend(pools.into_iter().map(|(row, pool)| sum(row).eq(pool)));
    }

    /// With u = 1 for a stay that is made:  u ≤ y,  and  u ≤ Σ z of each of its legs on its section.
    fn add_stays(&mut self, instance: &Instance<'_>, has_routes: bool, open: &mut [Vec<Summand>]) {
        for &(team, duty, y) in &self.outings {
            for (stay, _) in instance.stays_of(team, instance.slots.of(duty)) {
                let u = self.variables.add(variable().clamp(0, 1));
                let leg = |number: usize| Leg { team, duty, number, section: stay.section };
                self.rows.push(Expression::from(u).leq(y));
                for leg in stay.legs.clone().map(leg).filter(|_| has_routes) {
                    let driven: Expression =
                        self.legs.iter().filter(|(other, _)| *other == leg).map(|&(_, z)| z).sum();
                    self.rows.push(driven.geq(u));
                }
                open[stay.row].push((leg(0), u, -1.0));
            }
        }
    }

    /// For each row: what the past has added to it, and what the open variables can, in the order of their legs.
    fn summands(&self, instance: &Instance<'_>) -> (Vec<f64>, Vec<Vec<Summand>>) {
        let table = &instance.table;
        let mut settled = vec![0.0; table.rows.len()];
        let mut open: Vec<Vec<Summand>> = vec![Vec::new(); table.rows.len()];
        let mut enter = |leg: Leg, variable: Variable, entries: &[Entry]| {
            for &(row, amount) in entries {
                if leg.duty.date < instance.past.from {
                    settled[row] += amount;
                } else {
                    open[row].push((leg, variable, amount));
                }
            }
        };
        for &(team, duty, y) in &self.outings {
            let leg = Leg { team, duty, number: 0, section: SectionId::new(0) };
            enter(leg, y, table.of_tour(team, instance.slots.of(duty)));
        }
        for &(leg, z) in &self.legs {
            // A tour of the past may have more legs than its window.
            if let Some(position) = instance.slots.of(leg.duty).legs.clone().nth(leg.number) {
                enter(leg, z, table.of_leg(leg.team, position)(leg.section));
            }
        }
        self.visits
            .iter()
            .for_each(|&(leg, v)| enter(leg, v, table.of_visit(instance.slots.of(leg.duty), leg.section)));
        open.iter_mut().for_each(|summands| summands.sort_by_key(|summand| summand.0));
        (settled, open)
    }

    /// Lets the objective pay the cost of an excess.
    pub fn pay(&mut self, mut excess: Expression, cost: Cost) {
        let is_free_below = cost.slopes().0 == 0.0;
        for sign in if is_free_below { &[1.0][..] } else { &[1.0, -1.0] } {
            for (length, slope) in cost.pieces(*sign).into_iter().filter(|(_, slope)| slope.is_finite()) {
                let piece = self.variables.add(variable().clamp(0, length));
                excess.add_mul(-sign, piece);
                self.objective.add_mul(-slope, piece);
            }
        }
        self.rows.push(if is_free_below { excess.leq(0) } else { excess.eq(0) });
    }

    /// A whole variable that equals a sum of so many binaries.
    pub fn count(&mut self, sum: Expression, most: usize) -> Variable {
        let count = self.variables.add(variable().integer().clamp(0, most as f64));
        self.rows.push(sum.eq(count));
        count
    }

    /// With n a window's tours and N all tours, both whole:  least · N ≤ n ≤ most · N.
    pub fn add_mix(&mut self, area: &Area, mix: &Mix) {
        let total = self.count(self.count_tours(|duty| area.is_in_mix(duty)), self.outings.len());
        for &(window, share) in &mix.windows {
            let tours = self.count(
                self.count_tours(|duty| duty.window == window && area.is_in_mix(duty)),
                self.outings.len(),
            );
            self.rows.push((share.least * total - Share::TOLERANCE).leq(tours));
            self.rows.push((share.most * total + Share::TOLERANCE).geq(tours));
        }
    }

    /// Holds the total, and each window to its whole limits for that total.
    pub fn fix_counts(&mut self, area: &Area, mix: &Mix, counts: &Counts) {
        self.rows.push(self.count_tours(|duty| area.is_in_mix(duty)).eq(counts.total as f64));
        for (&(window, _), &(least, most)) in mix.windows.iter().zip(&counts.limits) {
            let tours = self.count_tours(|duty| duty.window == window && area.is_in_mix(duty));
            self.rows.extend([tours.clone().geq(least as f64), tours.leq(most as f64)]);
        }
    }

    /// For each team and slot:  Σ z over the first legs = y. The riders share the one variable y, which is tighter than
    /// summing their own duties against the tours.
    pub fn tie_tours_to_crews(&mut self) {
        let mut driven: BTreeMap<(TeamId, _), Expression> = BTreeMap::new();
        for (leg, z) in self.legs.iter().filter(|(leg, _)| leg.number == 0) {
            *driven.entry((leg.team, leg.duty)).or_default() += *z;
        }
        for &(team, duty, y) in &self.outings {
            self.rows.push(driven.remove(&(team, duty)).unwrap_or_default().eq(y));
        }
    }
}

/// The most that the summands add up to, where a team drives one tour a day, and each of its legs on one section.
fn most_added(summands: &[Summand]) -> f64 {
    let of_leg = |leg: &[Summand]| leg.iter().map(|summand| summand.2).fold(0.0, f64::max);
    let of_tour = |tour: &[Summand]| tour.chunk_by(|a, b| a.0.number == b.0.number).map(of_leg).sum();
    let of_day = |day: &[Summand]| day.chunk_by(|a, b| a.0.duty == b.0.duty).map(of_tour).fold(0.0, f64::max);
    summands.chunk_by(|(a, ..), (b, ..)| (a.team, a.duty.date) == (b.team, b.duty.date)).map(of_day).sum()
}
