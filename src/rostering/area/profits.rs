//! Section profits that take the place of the traffic: what an hour of control is worth against the drivers.

use std::sync::Arc;

use index_vec::IndexVec;

use super::{Area, Duty, SectionId};
use crate::base::calendar::{BandId, Bands, ByBand, Minutes};

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct SectionProfits {
    pub bands: Bands,
    /// In trucks.
    pub per_hour: IndexVec<SectionId, ByBand>,
}

impl SectionProfits {
    /// What a leg earns on a section that lies a `drive` from the depot.
    pub fn of_leg(&self, area: &Area, section: SectionId, duty: Duty, leg: usize, drive: Minutes) -> f64 {
        let parts = area.band_hours(&self.bands, duty, leg, drive);
        parts.map(|(band, hours)| hours * self.per_hour[section][band]).sum()
    }
}

impl Area {
    /// The hours that a leg controls in one band after another.
    pub(crate) fn band_hours(
        &self,
        bands: &Bands,
        duty: Duty,
        leg: usize,
        drive: Minutes,
    ) -> impl Iterator<Item = (BandId, f64)> {
        bands.split(self.period().first, self.timeline(duty).control(leg, drive))
    }

    /// The same area, in which control earns these profits, and neither trucks nor a bonus for targets.
    pub(crate) fn with_profits(&self, profits: Arc<SectionProfits>) -> Self {
        Self { profits: Some(profits), targets: None, ..self.clone() }
    }

    /// The same area with the same legal rosters, none of which pays any penalty.
    pub(crate) fn without_penalties(&self) -> Self {
        let mut area = self.without_preferences();
        area.settings.cost_of_hours.weight = 0.0;
        area.settings.forward_penalty = 0.0;
        area.settings.backward_penalty = 0.0;
        for row in &mut area.provisions.staffing {
            // A limit without a weight must hold, and so it stays without one.
            row.under_weight = row.under_weight.map(|_| 0.0);
            row.over_weight = row.over_weight.map(|_| 0.0);
        }
        area
    }
}
