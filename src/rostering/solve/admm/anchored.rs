//! ADMM for a concave profit of the hours of control, of which it is told only a parabola for each cell.
//!
//! In one sweep, a cell whose hours change by a from their *anchor* earns
//!
//! ```text
//! slope · a − curvature / 2 · a²
//! ```
//!
//! on top of the instance's own profits. So each team sees what the teams before it have taken, and they do not all rush
//! to the cell with the highest slope.

use fastrand::Rng;

use super::{Admm, Firmness};
use crate::base::calendar::Bands;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::layout::{Layout, TOTAL};
use crate::rostering::solve::lns::Draft;

/// The parabola of one cell, in trucks and hours. The curvature is above 0.
#[derive(Clone, Copy)]
pub struct Anchor {
    pub slope: f64,
    pub curvature: f64,
}

pub struct Anchored<'s, 'a>(Admm<'s, 'a>);

impl<'s, 'a> Anchored<'s, 'a> {
    /// With no tours yet.
    pub fn new(instance: &'s Instance<'a>, bands: &Bands, rng: Rng) -> Self {
        Self(Admm::over(instance, Layout::new(instance, instance.scale).with_hours(instance, bands), rng))
    }

    pub fn draft(&self) -> &Draft {
        &self.0.draft
    }

    /// Holds the search to the total of tours that is nearest to `total` and fits the mix.
    pub fn hold(&mut self, total: usize) {
        let totals = self.0.instance.totals.iter().flatten();
        if let Some(counts) = totals.min_by_key(|counts| counts.total.abs_diff(total)) {
            self.0.hold(counts);
        }
    }

    /// Lets the total of tours go where the next sweep takes it.
    pub fn release(&mut self) {
        self.hold(self.0.draft.total());
        let Admm { instance, layout, rows, .. } = &mut self.0;
        let neutral = layout.neutral_price_of_total(instance, |row| rows.multiplier(row));
        rows.set_multiplier(TOTAL, neutral);
    }

    /// One sweep, with each cell anchored at the hours that it has now.
    pub fn sweep(
        &mut self,
        firmness: Firmness,
        anchors: impl Iterator<Item = Anchor>,
        is_over: &dyn Fn() -> bool,
    ) {
        let admm = &mut self.0;
        let common = firmness.stiffness * admm.instance.scale;
        for (row, anchor) in admm.layout.hours.clone().zip(anchors) {
            admm.rows.anchor(row, -anchor.slope, anchor.curvature / common);
        }
        admm.sweep(firmness, is_over);
    }

    /// The hours of control that a draft has in each cell.
    pub fn hours(&self, draft: &Draft) -> Vec<f64> {
        let Admm { instance, layout, .. } = &self.0;
        let mut sums = vec![0.0; layout.hours.len()];
        for (team, plan) in draft.teams.iter_enumerated() {
            for (day, (window, route)) in plan.windows.iter().zip(&plan.routes).enumerate() {
                let legs = window.map_or(0..0, |window| instance.slots.get(day, window).legs.clone());
                for (row, hours) in
                    legs.zip(route).flat_map(|(leg, &at)| layout.of_hours(team, leg, at.into()))
                {
                    sums[row - layout.hours.start] += hours;
                }
            }
        }
        sums
    }
}
