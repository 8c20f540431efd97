//! A subproblem's resource limits as linear rows over its arcs:  least_r ≤ Σ_a amount(a, r) ≤ most_r.
//!
//! Time is counted in duties of the mean length, so that all amounts are about 1 and all prices are alike in size.

use super::Subproblem;
use super::graph::Arc;
use super::resource_limits::{Counted, End};
use crate::base::calendar::Minutes;
use crate::rostering::solve::slots::{Slot, Slots};

/// An amount by which a sum of lengths may miss its limit through rounding. A minute is far more.
const TOLERANCE: f64 = 1e-7;

/// The rows. Those of the ledgers' paid time in the period come first.
pub struct LinearResources {
    /// The least and the most of each.
    pub limits: Vec<(f64, f64)>,
    /// For the paid time of each ledger, the corners of a convex function that never overrates its end cost.
    hulls: Vec<Vec<(f64, f64)>>,
    /// The minutes that count as 1.
    unit: f64,
    /// What slot s uses is `uses[starts[s]..starts[s + 1]]`.
    starts: Vec<u32>,
    uses: Vec<(u32, f64)>,
    /// The rows of busy weekends, each with its position among the subproblem's counts.
    weekends: Vec<(usize, usize)>,
}

impl LinearResources {
    pub fn new(slots: &Slots, subproblem: &Subproblem) -> Self {
        let Subproblem { seating, limits, graph, .. } = subproblem;
        let offered_on =
            |day: usize| slots.on(day).iter().filter(move |it| graph.offers(day, Some(it.duty.window)));
        let lengths: Vec<f64> = (0..slots.days).flat_map(offered_on).map(|slot| slot.paid.into()).collect();
        let unit = (lengths.iter().sum::<f64>() / lengths.len() as f64).max(1.0);
        let mut rows = Self {
            limits: Vec::new(),
            hulls: Vec::new(),
            unit,
            starts: vec![0],
            uses: Vec::new(),
            weekends: Vec::new(),
        };
        let mut add_row = |least: f64, most: f64| {
            rows.limits.push((least, most));
            rows.limits.len() - 1
        };
        let duties = |minutes: Minutes| f64::from(minutes) / unit;

        for ledger in &limits.ledgers {
            add_row(duties(ledger.totals.least()), duties(ledger.totals.most()));
            rows.hulls.push(
                ledger.totals.hull().into_iter().map(|(minutes, cost)| (duties(minutes), cost)).collect(),
            );
        }
        let mut week_rows: Vec<Vec<usize>> = Vec::new();
        for ledger in limits.ledgers.iter().filter(|_| limits.limits_weeks) {
            week_rows
                .push(ledger.weeks.iter().map(|&most| add_row(f64::NEG_INFINITY, duties(most))).collect());
        }
        let mut count_rows = Vec::new();
        for (at, count) in limits.counts.iter().enumerate().filter(|(_, it)| it.room < slots.days as i32) {
            let row = add_row(f64::NEG_INFINITY, count.room.into());
            match count.of {
                Counted::Duties(_) => count_rows.push((row, count)),
                Counted::Weekends(_) => rows.weekends.push((row, at)),
            }
        }

        for day in 0..slots.days {
            for slot in slots.on(day) {
                let is_offered = graph.offers(day, Some(slot.duty.window));
                for ledger in (0..seating.ledgers).filter(|&it| is_offered && seating.counts(it, slot)) {
                    let week_row = week_rows.get(ledger).map(|weeks| weeks[slots.weeks[day]]);
                    rows.uses.extend(
                        (!slot.is_ahead)
                            .then_some(ledger)
                            .into_iter()
                            .chain(week_row)
                            .map(|it| (it as u32, duties(slot.paid))),
                    );
                }
                let taken =
                    count_rows.iter().filter(|(_, count)| is_offered && count.takes(seating, slot, 0));
                rows.uses.extend(taken.map(|&(row, _)| (row as u32, 1.0)));
                rows.starts.push(rows.uses.len() as u32);
            }
        }
        rows
    }

    /// What a slot uses on every arc.
    pub fn of_slot(&self, slot: &Slot) -> &[(u32, f64)] {
        &self.uses[self.starts[slot.index] as usize..self.starts[slot.index + 1] as usize]
    }

    /// Calls `add` with what an arc of `day` uses beyond its slot: weekends, and the time of office duties.
    pub fn each_extra(
        &self,
        slots: &Slots,
        subproblem: &Subproblem,
        day: usize,
        arc: &Arc,
        mut add: impl FnMut(usize, f64),
    ) {
        let Subproblem { seating, limits, .. } = subproblem;
        if arc.opens_weekend != 0
            && let Some(slot) = arc.slot(slots, day)
        {
            let opened = self
                .weekends
                .iter()
                .filter(|&&(_, at)| limits.counts[at].takes(seating, slot, arc.opens_weekend));
            opened.for_each(|&(row, _)| add(row, 1.0));
        }
        if arc.hides_office() {
            for ledger in 0..seating.ledgers {
                add(ledger, f64::from(seating.office_minutes(ledger, slots, day, arc)) / self.unit);
            }
        }
    }

    /// Calls `add` with each row that an arc of `day` uses, and the amount.
    pub fn each_use(
        &self,
        slots: &Slots,
        subproblem: &Subproblem,
        day: usize,
        arc: &Arc,
        mut add: impl FnMut(usize, f64),
    ) {
        if let Some(slot) = arc.slot(slots, day) {
            self.of_slot(slot).iter().for_each(|&(row, amount)| add(row as usize, amount));
        }
        self.each_extra(slots, subproblem, day, arc, add);
    }

    /// Sets `usage` to what a whole path uses of each row.
    pub fn measure(&self, slots: &Slots, subproblem: &Subproblem, path: &[Arc], usage: &mut Vec<f64>) {
        usage.clear();
        usage.resize(self.limits.len(), 0.0);
        for (day, arc) in path.iter().enumerate() {
            self.each_use(slots, subproblem, day, arc, |row, amount| usage[row] += amount);
        }
    }

    /// How far a usage lies above a row's limits, or with a minus sign below them.
    pub fn excess(&self, row: usize, usage: f64) -> f64 {
        let (least, most) = self.limits[row];
        let excess = usage - usage.clamp(least.min(most), most);
        if excess.abs() > TOLERANCE { excess } else { 0.0 }
    }

    /// How far a path with this usage is from being legal. A total of paid time that lies within its limits, but that
    /// no office duties complete, counts as half a duty.
    pub fn violation(&self, subproblem: &Subproblem, usage: &[f64]) -> f64 {
        let excess: f64 = usage.iter().enumerate().map(|(row, &usage)| self.excess(row, usage).abs()).sum();
        let mut ledgers = subproblem.limits.ledgers.iter().zip(usage);
        let is_allowed = ledgers.all(|(limits, &usage)| limits.totals.cost(self.minutes(usage)).is_finite());
        if is_allowed { excess } else { excess + 0.5 }
    }

    /// The usage that a row would have by itself under a price, with its cost: it maximises  price · usage − cost. Of
    /// several such, it is the one nearest to `usage`.
    pub fn preferred(&self, row: usize, price: f64, usage: f64) -> (f64, f64) {
        let (least, most) = self.limits[row];
        let Some(hull) = self.hulls.get(row).filter(|hull| !hull.is_empty()) else {
            let nearest = if price == 0.0 { usage } else { f64::INFINITY.copysign(price) };
            return (nearest.clamp(least.min(most), most), 0.0);
        };
        let gain = |pair: &[(f64, f64)]| price * (pair[1].0 - pair[0].0) - (pair[1].1 - pair[0].1);
        let at = hull.windows(2).take_while(|pair| gain(pair) > 0.0).count();
        match hull.get(at + 1) {
            Some(&(next, cost)) if price == 0.0 && cost == hull[at].1 => {
                (usage.clamp(hull[at].0, next), cost)
            }
            _ => hull[at],
        }
    }

    pub fn end(&self, subproblem: &Subproblem, usage: &[f64]) -> End {
        subproblem.limits.end(|ledger| self.minutes(usage[ledger]))
    }

    /// The end cost of one row.
    pub fn cost(&self, subproblem: &Subproblem, row: usize, usage: f64) -> f64 {
        subproblem.limits.ledgers.get(row).map_or(0.0, |ledger| ledger.totals.cost_near(self.minutes(usage)))
    }

    fn minutes(&self, duties: f64) -> Minutes {
        (duties * self.unit).round() as Minutes
    }
}
