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

use std::ops::Range;

use fastrand::Rng;

use super::{Admm, Firmness};
use crate::base::calendar::Bands;
use crate::rostering::area::Area;
use crate::rostering::roster::Leg;
use crate::rostering::rules::rows::{Add, Cost, Entries, Family, Row, Tuning};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lns::Draft;
use crate::rostering::solve::mix::TOTAL;

/// The parabola of one cell, in trucks and hours. The curvature is above 0.
#[derive(Clone, Copy)]
pub struct Anchor {
    pub slope: f64,
    pub curvature: f64,
}

pub struct Anchored<'s, 'a> {
    admm: Admm<'s, 'a>,
    /// The rows of the cells.
    cells: Range<usize>,
}

impl<'s, 'a> Anchored<'s, 'a> {
    /// The further rows that its instance needs: the hours of control by section and then band. Only the anchors give them
    /// a cost.
    pub fn cells(area: &'a Area, bands: &'a Bands) -> Family<'a> {
        let entries = |leg: Leg, add: Add<'_>| {
            if area.is_ahead(leg.duty.date) {
                return;
            }
            for (band, hours) in area.band_hours(bands, leg.duty, leg.number, leg.drive(area)) {
                add(leg.section.index() * bands.count() + band.index(), hours);
            }
        };
        let rows = vec![Row::new(0.0, Cost::NONE); area.sections.len() * bands.count()];
        Family::new(rows, Entries::TeamLegs(Box::new(entries)), Tuning::default())
    }

    /// With no tours yet.
    pub fn new(instance: &'s Instance<'a>, bands: &Bands, rng: Rng) -> Self {
        let first = instance.mix.rows();
        Self {
            admm: Admm::new(instance, rng),
            cells: first..first + instance.area.sections.len() * bands.count(),
        }
    }

    pub fn draft(&self) -> &Draft {
        &self.admm.draft
    }

    /// Holds the search to the total of tours that is nearest to `total` and fits the mix.
    pub fn hold(&mut self, total: usize) {
        let totals = self.admm.instance.mix.totals.iter().flatten().map(|counts| counts.total);
        self.admm.hold(totals.min_by_key(|other| other.abs_diff(total)).unwrap_or(0));
    }

    /// Lets the total of tours go where the next sweep takes it.
    pub fn release(&mut self) {
        self.hold(self.admm.draft.total);
        let Admm { instance, rows, .. } = &mut self.admm;
        if !instance.mix.is_free() {
            rows.set_multiplier(TOTAL, instance.mix.neutral_multiplier(|row| rows.multiplier(row)));
        }
    }

    /// One sweep, with each cell anchored at the hours that it has now.
    pub fn sweep(
        &mut self,
        firmness: Firmness,
        anchors: impl Iterator<Item = Anchor>,
        is_over: &dyn Fn() -> bool,
    ) {
        let common = firmness.stiffness * self.admm.instance.scale;
        for (row, anchor) in self.cells.clone().zip(anchors) {
            self.admm.rows.anchor(row, -anchor.slope, anchor.curvature / common);
        }
        self.admm.sweep(firmness, is_over);
    }

    /// The hours of control that its draft has in each cell.
    pub fn hours(&self) -> impl Iterator<Item = f64> {
        // Adding and taking out the same hours can leave a rounding error below zero.
        self.admm.draft.levels[self.cells.clone()].iter().map(|hours| hours.max(0.0))
    }
}
