//! Who evades, and what a strategy then earns.

use serde::{Deserialize, Serialize};

use crate::network::{ByLink, LinkId, TripId, Trips, along};

/// Trucks of one trip that evade on one route.
#[derive(Debug, Clone)]
pub struct Evasion {
    pub trip: TripId,
    pub trucks: f64,
    /// At least the links on which it can be fined.
    pub route: Vec<LinkId>,
}

/// A day's figures under the drivers' best responses. An undecided driver does what is best for the authority.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
pub struct Takings {
    /// Toll and fines.
    pub revenue: f64,
    pub toll: f64,
    pub fines: f64,
    /// Of all trucks.
    pub evasion_share: f64,
    /// What drivers pay in toll, fines and detours: the objective of the Nash LP (5), less the cost of
    /// driving all shortest paths.
    pub burden: f64,
    /// Trucks that pay.
    pub payers: f64,
    /// The revenue and the payers if an undecided driver does what earns the least.
    pub revenue_ties_lost: f64,
    pub payers_ties_lost: f64,
}

impl Takings {
    /// `evasions` are whole trips, in order. The burden has no detours yet, and no driver is undecided.
    pub fn of(trips: &Trips, evasions: &[Evasion], fines: &ByLink) -> Self {
        let (mut takings, mut evaders) = (Self::default(), 0.0);
        let mut evading = evasions.iter().peekable();
        for (id, trip) in trips.all.iter_enumerated() {
            if let Some(evasion) = evading.next_if(|evasion| evasion.trip == id) {
                takings.fines += trip.trucks * along(&evasion.route, fines);
                evaders += trip.trucks;
            } else {
                takings.toll += trip.trucks * trip.toll;
                takings.payers += trip.trucks;
            }
        }
        let revenue = takings.toll + takings.fines;
        let evasion_share = if evaders > 0.0 { evaders / (evaders + takings.payers) } else { 0.0 };
        Self {
            revenue,
            burden: revenue,
            evasion_share,
            revenue_ties_lost: revenue,
            payers_ties_lost: takings.payers,
            ..takings
        }
    }

    /// The same, with the figures of the response in which all ties are `lost`.
    pub fn or_if(self, lost: Self) -> Self {
        // The two responses count as equal what differs by rounding.
        let revenue_ties_lost = lost.revenue.min(self.revenue);
        Self { revenue_ties_lost, payers_ties_lost: lost.payers.min(self.payers), ..self }
    }
}
