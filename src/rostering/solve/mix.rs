//! The windows' shares in whole tours: the *mix*.
//!
//! Once the total N of tours is fixed, each window's shares round inwards to whole counts. Much of the gap between the
//! LP and a roster is this rounding, so both the bound and the search take one total at a time.
//!
//! The mix has the first rows of the table, and their offsets depend on N. With n_w the tours in window w, they are
//!
//! ```text
//! Σ_w n_w − N = 0,   and for each w:   n_w − ⌊most_w · N⌋ ≤ 0,   ⌈least_w · N⌉ − n_w ≤ 0.
//! ```
//!
//! If the shares limit nothing, there are no such rows, and the total need never be fixed.

use std::ops::Range;

use index_vec::IndexVec;

use crate::rostering::area::{Area, Duty, WindowId};
use crate::rostering::rules::forms::Share;
use crate::rostering::rules::rows::{Add, Cost, Entries, Family, Row, Tuning};

/// The row of the total.
pub const TOTAL: usize = 0;

/// The total's multiplier has the furthest to go: up to a whole tour's profit, either way.
const STEP_OF_TOTAL: f64 = 10.0;
/// Every change of a window moves these rows, so that stiff ones would hold all tours in place.
const STIFFNESS: f64 = 0.6;

pub struct Mix {
    /// The tour windows with their shares, unless those limit nothing.
    pub windows: Vec<(WindowId, Share)>,
    /// For each total, the whole counts that keep the shares, if there are any.
    pub totals: Vec<Option<Counts>>,
    /// What each tour of the total adds to each row's offset, before rounding.
    per_tour: Vec<f64>,
}

/// The least and the most tours of each of the mix's windows, for one total.
#[derive(Debug, Clone)]
pub struct Counts {
    pub total: usize,
    pub limits: Vec<(usize, usize)>,
}

impl Mix {
    pub fn new(area: &Area, shares: &IndexVec<WindowId, Share>) -> Self {
        let mut windows: Vec<(WindowId, Share)> = area.windows_of_mix().map(|id| (id, shares[id])).collect();
        windows.retain(|_| area.windows_of_mix().any(|id| shares[id].least > 0.0 || shares[id].most < 1.0));
        let counts = |total: usize| {
            let limits: Vec<_> = windows.iter().map(|(_, share)| share.of(total).into_inner()).collect();
            let least: usize = limits.iter().map(|limit| limit.0).sum();
            let most: usize = limits.iter().map(|limit| limit.1).sum();
            let fits = limits.iter().all(|(least, most)| least <= most) && (least..=most).contains(&total);
            (fits || windows.is_empty()).then_some(Counts { total, limits })
        };
        let of_windows = windows.iter().flat_map(|(_, share)| [-share.most, share.least]);
        Self {
            totals: (0..=area.teams.len() * area.accounted().days()).map(counts).collect(),
            per_tour: windows.first().map(|_| -1.0).into_iter().chain(of_windows).collect(),
            windows,
        }
    }

    /// Its rows for the table, without their offsets.
    pub fn families<'a>(&self, area: &'a Area) -> [Family<'a>; 2] {
        let tuning = Tuning { stiffness: STIFFNESS, ..Tuning::default() };
        let total = vec![Row::new(0.0, Cost::EQUATION); self.rows().min(1)];
        let windows: Vec<WindowId> = self.windows.iter().map(|&(id, _)| id).collect();
        let limits = vec![Row::new(0.0, Cost::LIMIT); 2 * windows.len()];
        let of_total = |_, duty: Duty, add: Add<'_>| {
            if area.is_in_mix(duty) {
                add(0, 1.0);
            }
        };
        let of_window = move |_, duty: Duty, add: Add<'_>| {
            let Ok(at) = windows.binary_search(&duty.window) else { return };
            if area.is_in_mix(duty) {
                add(2 * at, 1.0);
                add(2 * at + 1, -1.0);
            }
        };
        [
            Family::new(total, Entries::Tours(Box::new(of_total)), Tuning { step: STEP_OF_TOTAL, ..tuning }),
            Family::new(limits, Entries::Tours(Box::new(of_window)), tuning),
        ]
    }

    /// How many rows it has.
    pub fn rows(&self) -> usize {
        self.per_tour.len()
    }

    pub fn is_free(&self) -> bool {
        self.windows.is_empty()
    }

    /// What a total adds to the offset of any row of the table.
    pub fn offset(&self, row: usize, total: usize) -> f64 {
        self.per_tour.get(row).map_or(0.0, |share| (share * total as f64 - Share::TOLERANCE).ceil())
    }

    /// The same without rounding.
    pub fn fractional_offset(&self, row: usize, total: usize) -> f64 {
        self.per_tour.get(row).map_or(0.0, |share| share * total as f64)
    }

    /// The total's multiplier at which N drops out of the Lagrangian, given those of the other rows.
    pub fn neutral_multiplier(&self, multiplier: impl Fn(usize) -> f64) -> f64 {
        (1..self.rows()).map(|row| multiplier(row) * self.per_tour[row]).sum()
    }

    /// The totals for which a bound holds that was proven for `total`.
    pub fn totals_like(&self, total: usize) -> Range<usize> {
        if self.is_free() { 0..self.totals.len() } else { total..total + 1 }
    }

    /// What the mix adds to the Lagrangian bound of each total, where a tour in window w pays π_w under the multipliers:
    ///
    /// ```text
    /// max Σ_w π_w · n_w  over the whole counts n within the limits that add up to the total.
    /// ```
    ///
    /// Filling the dearest windows first solves it. It is minus infinity for a total that has no such counts.
    pub fn bound_by_total(&self, multipliers: &[f64]) -> impl Fn(usize) -> f64 + use<'_> {
        let price = |at: usize| (at, multipliers[TOTAL] + multipliers[1 + 2 * at] - multipliers[2 + 2 * at]);
        let mut prices: Vec<(usize, f64)> = (0..self.windows.len()).map(price).collect();
        prices.sort_by(|a, b| b.1.total_cmp(&a.1));
        move |total| {
            let Some(Counts { limits, .. }) = &self.totals[total] else { return f64::NEG_INFINITY };
            let mut spare = total - limits.iter().map(|limit| limit.0).sum::<usize>();
            let mut value = 0.0;
            for &(at, price) in &prices {
                let (least, most) = limits[at];
                let extra = spare.min(most - least);
                spare -= extra;
                value += price * (least + extra) as f64;
            }
            value
        }
    }
}
