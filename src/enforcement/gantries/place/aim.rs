//! What a placement is for, and which of two is better.

use super::{Cover, Placement, Site};
use crate::network::ByLink;

/// Numbers of gantries include those that already stand.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Aim {
    /// The most weight covered with so many gantries.
    Count(usize),
    /// The fewest gantries that cover this weight.
    Weight(f64),
    /// The most weight, less this much for each new gantry.
    Profit(f64),
}

impl Aim {
    /// More is better, and minus infinity misses the aim.
    pub fn score(self, cover: &Cover<'_>, covered: f64, count: usize) -> f64 {
        match self {
            Self::Count(wanted) if count == wanted => covered,
            Self::Weight(wanted) if covered >= wanted - cover.rounding => -(count as f64),
            Self::Profit(cost) => covered - cost * (count - cover.kept) as f64,
            _ => f64::NEG_INFINITY,
        }
    }

    /// How far a bound lies above a score, as a share of the score. What solvers cannot tell apart is 0.
    pub fn gap(self, cover: &Cover<'_>, score: f64, bound: f64) -> f64 {
        let rounding =
            if let Self::Weight(_) = self { 0.0 } else { 2e-8 * score.abs() + 2.0 * cover.rounding };
        if bound - score <= rounding { 0.0 } else { (bound - score) / score.abs() }
    }

    /// Ties go to fewer gantries, then to more weight, and then to longer links, as in the thesis's (2.3).
    pub fn prefers(self, cover: &Cover<'_>, one: &Placement, other: &Placement) -> bool {
        let ranks =
            |it: &Placement| [self.score(cover, it.covered, it.count), -(it.count as f64), it.covered, it.km];
        let roundings = [cover.rounding.min(0.5), 0.0, cover.rounding, 1e-9];
        let mut ranks = ranks(one).into_iter().zip(ranks(other)).zip(roundings);
        ranks
            .find(|((one, other), rounding)| (one - other).abs() > *rounding)
            .is_some_and(|((a, b), _)| a > b)
    }

    /// The most that any placement can score, if none covers more than `base` and the `loads` of its links.
    pub fn bound(self, cover: &Cover<'_>, base: f64, loads: &ByLink) -> f64 {
        let on = |site: Site| cover.links(site).map(|link| loads[link]);
        let (base, mut free): (f64, Vec<f64>) =
            (base + on(Site::Kept).sum::<f64>(), on(Site::Free).collect());
        free.sort_by(|a, b| b.total_cmp(a));
        let sums = free.iter().scan(base, |sum, load| {
            *sum += load;
            Some(*sum)
        });
        let scores = (cover.kept..)
            .zip([base].into_iter().chain(sums))
            .map(|(count, sum)| self.score(cover, sum, count));
        scores.fold(f64::NEG_INFINITY, f64::max)
    }
}
