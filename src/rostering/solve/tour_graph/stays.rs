//! Prizes for *stays*, which a tour earns only with several legs on one section.
//!
//! Such a prize is no sum over arcs. So the graph is solved for each set S of stays that can be made together, with their
//! legs held to their sections:
//!
//! ```text
//! best = max over S of  Σ_{s ∈ S} prize_s + the longest path that makes all of S.
//! ```
//!
//! No prize is negative, so it does no harm that a path may make further stays unpaid.

use std::ops::Range;

use super::{TourGraph, TourValues};

#[derive(Clone)]
pub struct PricedStay {
    /// Their numbers.
    pub legs: Range<usize>,
    /// Of its section in the team's list.
    pub position: usize,
    pub prize: f64,
}

impl TourValues {
    /// The values of the tours that make a stay. Nothing if one of its legs is barred there.
    fn held_to(&self, stay: &PricedStay) -> Option<Self> {
        let sections = self.prizes.len() - 1;
        let mut held = Self { common: self.common + stay.prize, ..self.clone() };
        for leg in stay.legs.clone() {
            let values = &mut held.legs[leg * sections..][..sections];
            let kept = values[stay.position];
            if !kept.is_finite() {
                return None;
            }
            values.fill(f64::NEG_INFINITY);
            values[stay.position] = kept;
        }
        Some(held)
    }
}

impl TourGraph {
    /// The solved values of each set of stays that has a prize, with its best tour's value.
    pub(super) fn with_stays(&self, values: &TourValues) -> Vec<(f64, TourValues)> {
        let plain = TourValues { stays: Vec::new(), ..values.clone() };
        let mut sets: Vec<TourValues> = Vec::new();
        for stay in values.stays.iter().filter(|stay| stay.prize > 0.0) {
            let longer = Vec::from_iter(sets.iter().chain([&plain]).filter_map(|set| set.held_to(stay)));
            sets.extend(longer);
        }
        sets.into_iter()
            .map(|mut set| (self.best(&mut set), set))
            .filter(|(best, _)| best.is_finite())
            .collect()
    }
}
