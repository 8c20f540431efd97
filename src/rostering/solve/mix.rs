//! The duty mix in whole tours.
//!
//! Once the total number of tours is fixed, each window's shares round inwards to whole counts. Much of
//! the gap between the LP and a roster is this rounding, so both the bound and the search take one total
//! at a time.

use index_vec::IndexVec;

use crate::rostering::area::{Area, WindowId};
use crate::rostering::rules::duty_mix::allowed_tours;

/// The least and the most tours of each window, for one total.
#[derive(Debug, Clone)]
pub struct Counts {
    pub total: usize,
    pub limits: IndexVec<WindowId, (usize, usize)>,
}

impl Counts {
    /// Nothing if no whole counts keep the mix and add up to `total`.
    pub fn new(area: &Area, total: usize) -> Option<Self> {
        let limit = |window: &crate::rostering::area::Window| {
            if window.is_tour() { allowed_tours(window, total).into_inner() } else { (0, 0) }
        };
        let limits: IndexVec<WindowId, (usize, usize)> = area.windows.iter().map(limit).collect();
        let (least, most) = limits.iter().fold((0, 0), |sum, limit| (sum.0 + limit.0, sum.1 + limit.1));
        (limits.iter().all(|(least, most)| least <= most) && (least..=most).contains(&total))
            .then_some(Self { total, limits })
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

    /// The most that the allowed counts can be worth. `dearest_first` orders the windows by price.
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
