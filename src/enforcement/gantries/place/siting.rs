//! From what the user wishes to a placement with its figures.

use index_vec::{IndexVec, index_vec};

use super::simplify::Simplified;
use super::{Aim, Cover, Placement, Site, place};
use crate::base::budget::Effort;
use crate::base::message::Message;
use crate::enforcement::gantries::{Built, Detours};
use crate::network::{Network, Trip, TripId, Trips};

/// Numbers of gantries include those that already stand.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Wish {
    /// A truck counts as its kilometres to the power of the weight.
    Count { gantries: usize, long_trip_weight: f64 },
    /// The fewest gantries that cover this share of the trucks.
    Share(f64),
    /// In euros a day. Without a value, a truck is worth its toll.
    Profit { gantry_cost: f64, truck_value: Option<f64> },
    /// Only the gantries that stand.
    Score,
}

#[derive(Clone, Copy)]
pub struct Brief<'a> {
    pub wish: Wish,
    /// A count is at least that of these, and at most that of the tolled links.
    pub kept: &'a Built,
    pub detours: Detours,
    pub simplifies: bool,
    pub seed: u64,
}

pub struct Siting<'a> {
    pub wish: Wish,
    pub cover: Cover<'a>,
    pub placement: Placement,
    /// Of the trucks.
    pub covered_share: f64,
    /// For each trip that is not covered, the kilometres of its way round all gantries.
    pub escapes: IndexVec<TripId, Option<f64>>,
    /// How a solver failed, if one did. The placement and its bound hold all the same.
    pub notes: Vec<Message>,
    /// With the most that any placement can score on it.
    aim: Option<(Aim, f64)>,
}

impl<'a> Siting<'a> {
    /// If no placement covers the share wished for, the error is the most that one can.
    pub fn new(
        network: &'a Network,
        trips: &'a Trips,
        brief: Brief<'_>,
        effort: Effort<'_>,
    ) -> Result<Self, f64> {
        let worth = |trip: &Trip| match brief.wish {
            Wish::Count { long_trip_weight, .. } => trip.km.powf(long_trip_weight),
            Wish::Profit { truck_value, .. } => truck_value.unwrap_or(trip.toll),
            Wish::Share(_) | Wish::Score => 1.0,
        };
        let weights = trips.all.iter().map(|trip| trip.trucks * worth(trip)).collect();
        let cover = Cover::new(network, trips, brief.detours, weights, brief.kept);
        let aim = match brief.wish {
            Wish::Count { gantries, .. } => Some(Aim::Count(gantries)),
            Wish::Share(share) => {
                let (aim, most) = (Aim::Weight(share * trips.trucks()), cover.everywhere().covered);
                Some(
                    Some(aim)
                        .filter(|aim| aim.score(&cover, most, 0).is_finite())
                        .ok_or(most / trips.trucks())?,
                )
            }
            Wish::Profit { gantry_cost, .. } => Some(Aim::Profit(gantry_cost)),
            Wish::Score => None,
        };
        let search = |aim: Aim| {
            let new = if let Aim::Count(count) = aim { count - cover.kept } else { 0 };
            let simplified = brief.simplifies.then(|| Simplified::new(&cover, new));
            let (built, bound) = place(
                &cover,
                simplified.as_ref().map(|it| it.cover(&cover)).as_ref(),
                aim,
                brief.seed,
                effort,
            );
            (built, (aim, bound))
        };
        let (built, aim) = aim.map(search).unzip();
        let built = built.unwrap_or_else(|| brief.kept.clone());

        let mut escapes = index_vec![None; trips.all.len()];
        let covered =
            cover.survey(&built, |id, tree| escapes[id] = Some(tree.distance(trips.all[id].destination)));
        let caught = trips.all.iter().zip(&escapes).filter(|(_, escape)| escape.is_none());
        let covered_share = caught.fold(0.0, |sum, (trip, _)| sum + trip.trucks) / trips.trucks();
        Ok(Self {
            wish: brief.wish,
            placement: Placement::new(&cover, built, covered),
            cover,
            covered_share,
            escapes,
            notes: effort.solvers.failures(),
            aim,
        })
    }

    /// The check that every placement passes before it is written.
    pub fn is_sound(&self) -> bool {
        let mut sites = self.cover.sites.iter().zip(&self.placement.built);
        sites.all(|(&site, &is_built)| site == Site::Free || is_built == (site == Site::Kept))
            && self.aim.is_none_or(|(aim, _)| self.score(aim).is_finite())
    }

    fn score(&self, aim: Aim) -> f64 {
        aim.score(&self.cover, self.placement.covered, self.placement.count)
    }

    /// The weighted share covered, the number of gantries, or the profit, as the wish is.
    pub fn objective(&self) -> f64 {
        self.aim.map_or(self.covered_share, |(aim, _)| self.shown(self.score(aim)))
    }

    /// No placement at all has a better objective.
    pub fn bound(&self) -> Option<f64> {
        self.aim.map(|(_, bound)| self.shown(bound))
    }

    /// Nothing where it is no number.
    pub fn gap(&self) -> Option<f64> {
        let (aim, bound) = self.aim?;
        Some(aim.gap(&self.cover, self.score(aim), bound)).filter(|gap| gap.is_finite())
    }

    fn shown(&self, score: f64) -> f64 {
        match self.wish {
            Wish::Count { .. } => score / self.cover.weights.iter().sum::<f64>().max(f64::MIN_POSITIVE),
            _ => score.abs(),
        }
    }
}
