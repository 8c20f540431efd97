//! Gantries that are out of order.
//!
//! Outages cut the period into *stretches*, and each is drawn by itself. In a stretch, a gantry that is out has the
//! probability 0, and each of the others  min(1, c · its own),  with the one factor c that keeps the number that are on.
//! A gantry makes up for no lost time afterwards, because drivers go by the chances of the moment.

use std::collections::BTreeSet;
use std::ops::Range;

use super::ScheduleSpec;
use crate::base::calendar::{Minutes, overlap};

/// A gantry that has no probability is switched on only where the others are too few.
const LAST_RESORT: f64 = 1e-12;

/// Times are minutes since 1970 in UTC.
#[derive(Debug, Clone)]
pub struct Outage {
    pub gantry: usize,
    pub minutes: Range<Minutes>,
}

/// A time in which the same gantries work. It is no shorter than an activation.
pub struct Stretch {
    pub minutes: Range<Minutes>,
    pub is_out: Vec<bool>,
    /// They add up to the number of gantries that are on, unless too few work.
    pub chances: Vec<f64>,
}

impl ScheduleSpec {
    /// In order. Where two ends of outages lie closer than the shortest activation, a gantry rests a little longer.
    pub fn stretches(&self) -> Vec<Stretch> {
        let all = self.minutes();
        let ends = BTreeSet::from_iter(self.outages.iter().flat_map(|it| [it.minutes.start, it.minutes.end]));
        let mut cuts = vec![all.start];
        for end in ends.into_iter().filter(|&end| all.start < end && end < all.end) {
            let earliest = cuts[cuts.len() - 1] + self.shortest;
            if end > cuts[cuts.len() - 1] {
                cuts.push(end.max(earliest));
            }
        }
        cuts.retain(|&cut| cut == all.start || cut + self.shortest <= all.end);
        cuts.push(all.end);
        let chances = self.chances();
        let stretch = |minutes: Range<Minutes>| {
            let mut is_out = vec![false; chances.len()];
            self.outages
                .iter()
                .filter(|it| overlap(&it.minutes, &minutes))
                .for_each(|it| is_out[it.gantry] = true);
            Stretch { minutes, chances: without(&chances, &is_out, self.active()), is_out }
        };
        cuts.windows(2).map(|pair| stretch(pair[0]..pair[1])).collect()
    }

    /// The minutes for which gantries would have been on while they are out.
    pub fn minutes_lost(&self) -> f64 {
        let chances = self.chances();
        let lost = |stretch: Stretch| {
            let out = chances.iter().zip(&stretch.is_out).filter(|(_, is_out)| **is_out);
            out.fold(0.0, |sum, (chance, _)| sum + chance * stretch.minutes.len() as f64)
        };
        self.stretches().into_iter().map(lost).sum()
    }
}

/// Fills the places from the likeliest gantry down, so that those which reach 1 leave the rest to the others.
fn without(chances: &[f64], is_out: &[bool], active: usize) -> Vec<f64> {
    if !is_out.contains(&true) {
        return chances.to_vec();
    }
    let weight = |gantry: usize| chances[gantry].max(LAST_RESORT);
    let mut working = Vec::from_iter((0..chances.len()).filter(|&gantry| !is_out[gantry]));
    working.sort_by(|&a, &b| weight(a).total_cmp(&weight(b)));
    // Summed from the smallest up, so that the smallest are not lost in rounding.
    let sums = Vec::from_iter(working.iter().scan(0.0, |sum, &gantry| {
        *sum += weight(gantry);
        Some(*sum)
    }));
    let mut new = vec![0.0; chances.len()];
    let mut places = active as f64;
    for (gantry, sum) in working.into_iter().zip(sums).rev() {
        new[gantry] = (places * weight(gantry) / sum).min(1.0);
        places -= new[gantry];
    }
    new
}
