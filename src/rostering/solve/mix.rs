//! The windows' shares in whole tours: the *mix*.
//!
//! Once the total number of tours is fixed, each window's shares round inwards to whole counts. Much of
//! the gap between the LP and a roster is this rounding, so both the bound and the search take one total
//! at a time.

use index_vec::IndexVec;

use super::model::Model;
use crate::rostering::area::{Area, WindowId};

/// The least and the most tours of each window, for one total.
#[derive(Debug, Clone)]
pub struct Counts {
    pub total: usize,
    pub limits: IndexVec<WindowId, (usize, usize)>,
}

impl Counts {
    /// Nothing if no whole counts keep the mix and add up to `total`.
    pub fn new(area: &Area, model: &Model<'_>, total: usize) -> Option<Self> {
        let limit = |id: WindowId| {
            if area.windows[id].is_tour() { model.shares[id].of(total).into_inner() } else { (0, 0) }
        };
        let limits: IndexVec<WindowId, (usize, usize)> = area.windows.indices().map(limit).collect();
        let least: usize = limits.iter().map(|limit| limit.0).sum();
        let most: usize = limits.iter().map(|limit| limit.1).sum();
        if limits.iter().any(|(least, most)| least > most) || !(least..=most).contains(&total) {
            return None;
        }
        Some(Self { total, limits })
    }

    pub fn allows(&self, tours: &IndexVec<WindowId, usize>) -> bool {
        self.limits.iter().zip(tours).all(|(&(least, most), tours)| (least..=most).contains(tours))
    }

    /// The price of the window that would get one more tour, or lose the last one.
    pub fn marginal_price(&self, dearest_first: &[(WindowId, f64)]) -> f64 {
        let mut filled: usize = self.limits.iter().map(|limit| limit.0).sum();
        let has_room =
            dearest_first.iter().filter(|&&(window, _)| self.limits[window].1 > self.limits[window].0);
        let mut marginal = has_room.filter(|&&(window, _)| {
            filled += self.limits[window].1 - self.limits[window].0;
            filled >= self.total
        });
        marginal.next().map_or(0.0, |&(_, price)| price)
    }

    /// max Σ_w price_w · n_w  over the counts n within the limits that add up to the total. Filling the windows in
    /// the order `dearest_first` solves it.
    pub fn best_value(&self, dearest_first: &[(WindowId, f64)]) -> f64 {
        let mut spare = self.total - self.limits.iter().map(|limit| limit.0).sum::<usize>();
        let value = |&(window, price): &(WindowId, f64)| {
            let (least, most) = self.limits[window];
            let extra = spare.min(most - least);
            spare -= extra;
            price * (least + extra) as f64
        };
        dearest_first.iter().map(value).sum()
    }
}
