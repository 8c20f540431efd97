//! The totals of paid time with which a ledger may end the period, and the *end cost* of each.
//!
//! A path need not show all duties. The end cost of its total m is therefore that of the best office duties to add:
//!
//! ```text
//! end cost(m) = Σ over those who share the ledger of  min over the additions a that keep their limits of  cost(m + a).
//! ```
//!
//! The additions ignore which days the path leaves free, so this never overrates a cost.

use crate::base::calendar::Minutes;
use crate::rostering::solve::model::PersonalLimits;

#[derive(Clone, Copy)]
struct Total {
    minutes: Minutes,
    cost: f64,
    /// The least cost of this and all smaller totals, and of this and all larger ones.
    least_below: f64,
    least_above: f64,
}

/// In ascending order.
pub struct Totals(Vec<Total>);

/// What one inspector asks of a ledger's total.
pub struct Completion<'a> {
    pub limits: &'a PersonalLimits,
    /// The paid minutes of their duties that are certain, and that the total leaves out.
    pub hidden: Minutes,
    /// What their optional office duties can add up to, in ascending order.
    pub additions: Vec<Minutes>,
}

impl Completion<'_> {
    fn cost(&self, total: Minutes) -> Option<f64> {
        let allowed = &self.limits.paid_in_period;
        let paid = |added: &Minutes| total + self.hidden + added;
        let wants_more = |paid: Minutes| {
            let falls = || self.limits.cost_of(paid + 1) < self.limits.cost_of(paid);
            paid < *allowed.start() || paid < *allowed.end() && falls()
        };
        // The cost is convex, so the best addition is the first that wants no more, or the one before.
        let first = self.additions.partition_point(|added| wants_more(paid(added)));
        let nearest = self.additions[first.saturating_sub(1)..].iter().take(2).map(paid);
        nearest.filter(|paid| allowed.contains(paid)).map(|paid| self.limits.cost_of(paid)).reduce(f64::min)
    }
}

impl Totals {
    /// Those of the `possible` totals, in ascending order, that everybody can complete.
    pub fn new(possible: &[Minutes], completions: &[Completion<'_>]) -> Self {
        let total = |&minutes: &Minutes| {
            let cost = completions.iter().map(|it| it.cost(minutes)).sum::<Option<f64>>()?;
            Some(Total { minutes, cost, least_below: cost, least_above: cost })
        };
        let mut totals: Vec<Total> = possible.iter().filter_map(total).collect();
        for at in 1..totals.len() {
            totals[at].least_below = totals[at].cost.min(totals[at - 1].least_below);
        }
        for at in (1..totals.len()).rev() {
            totals[at - 1].least_above = totals[at - 1].cost.min(totals[at].least_above);
        }
        Self(totals)
    }

    pub fn least(&self) -> Minutes {
        self.0.first().map_or(0, |total| total.minutes)
    }

    /// Negative if there is none.
    pub fn most(&self) -> Minutes {
        self.0.last().map_or(-1, |total| total.minutes)
    }

    /// Whether no smaller one of the `possible` totals is barred or dearer, so that less time used is never worse.
    pub fn has_no_floor(&self, possible: &[Minutes]) -> bool {
        self.0
            .iter()
            .zip(possible)
            .all(|(total, &minutes)| total.minutes == minutes && total.cost <= total.least_above)
    }

    /// Infinite if the total is not allowed.
    pub fn cost(&self, minutes: Minutes) -> f64 {
        self.0
            .binary_search_by_key(&minutes, |total| total.minutes)
            .map_or(f64::INFINITY, |at| self.0[at].cost)
    }

    /// The cost of the next total that is allowed, or else of the largest.
    pub fn cost_near(&self, minutes: Minutes) -> f64 {
        let at = self.0.partition_point(|total| total.minutes < minutes);
        self.0.get(at).or(self.0.last()).map_or(0.0, |total| total.cost)
    }

    /// No total from `least` to `most` costs less.
    pub fn least_cost(&self, least: Minutes, most: Minutes) -> f64 {
        let first = self.0.partition_point(|total| total.minutes < least);
        let end = self.0.partition_point(|total| total.minutes <= most);
        if first < end { self.0[first].least_above.max(self.0[end - 1].least_below) } else { f64::INFINITY }
    }

    /// The corners of the greatest convex function that lies below all costs, by Andrew's monotone chain.
    pub fn hull(&self) -> Vec<(Minutes, f64)> {
        let mut corners: Vec<(Minutes, f64)> = Vec::new();
        for total in &self.0 {
            let slope_from =
                |(minutes, cost): (Minutes, f64)| (total.cost - cost) / f64::from(total.minutes - minutes);
            while let [.., before, last] = corners[..]
                && slope_from(last) <= slope_from(before) + 1e-12
            {
                corners.pop();
            }
            corners.push((total.minutes, total.cost));
        }
        corners
    }
}
