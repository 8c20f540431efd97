//! The spot-checking game of Borndörfer, Buwaya, Sagnol and Swarat.
//!
//! The authority puts a team on each link with some probability. A driver then pays the toll and takes the
//! shortest path, or evades on the route whose detour and expected fines cost least. All costs here are
//! those beyond driving the shortest path.
//!
//! Each band of the week is a game of its own, on a [layer](Network::layered) of the network that has the band's share
//! of the trucks. So a sum over all trips is a mean day's, and a *link* below is one of the roads' links in one band.

pub mod appraisal;
pub mod ascent;
mod evaders;
mod goal;
mod nash;
pub mod planned;
pub mod presence;
mod response;
pub mod softened;
mod stackelberg;
pub mod study;
#[cfg(test)]
pub mod tests;

pub use goal::Goal;
pub use nash::Nash;

use std::sync::Arc;

use crate::base::calendar::{BandId, Bands};
use crate::enforcement::strategy::{Budget, Takings};
use crate::network::{ByLink, Link, LinkId, Network, Tree, Trip, TripId, Trips, along};

/// What things cost, in euros.
#[derive(Debug, Clone, Copy)]
pub struct GameParameters {
    pub fine: f64,
    pub check_rate: f64,
    pub cost_per_km: f64,
}

#[derive(Clone)]
pub struct Game<'a> {
    pub roads: &'a Network,
    pub bands: Bands,
    /// The roads once for each band.
    pub network: Arc<Network>,
    pub terms: GameParameters,
    pub trips: Arc<Trips>,
    /// The chance that a gantry is on, for each of the roads' links, if there are any.
    pub gantries: Option<ByLink>,
    /// The fine that an evader must expect from them on each link.
    standing: ByLink,
    /// The fine that an evader must expect on each link while a team is there.
    risks: ByLink,
    km: ByLink,
}

/// A strategy with what it earns.
pub struct Scored {
    pub chances: ByLink,
    pub takings: Takings,
    /// For the best of some kind: no strategy of that kind has more revenue.
    pub bound: Option<f64>,
}

impl<'a> Game<'a> {
    /// `trips` are those of a day on the `roads`.
    pub fn new(roads: &'a Network, bands: Bands, trips: &Trips, terms: GameParameters) -> Self {
        let rate =
            |link: &Link| if link.is_tolled { link.check_rate.unwrap_or(terms.check_rate) } else { 0.0 };
        let shares: Vec<f64> = bands.all.iter().map(|band| band.share).collect();
        let network = roads.layered(bands.count());
        Self {
            roads,
            bands,
            terms,
            trips: Arc::new(trips.layered(roads, &shares)),
            gantries: None,
            standing: network.by_link(|_| 0.0),
            risks: network.by_link(|link| terms.fine * rate(link)),
            km: network.by_link(|link| link.km),
            network: Arc::new(network),
        }
    }

    /// Teams then control beside gantries that are on with these probabilities, in every band.
    pub fn with_gantries(self, gantries: ByLink) -> Self {
        Self {
            standing: self.by_band_and_road(|_, link| self.terms.fine * gantries[link]),
            gantries: Some(gantries),
            ..self
        }
    }

    /// The game in which drivers have to be deterred by the `margin` more. They pay only if evading costs that much more
    /// than the toll, and take a detour unless it costs that much more than the fines that it avoids. In the true game,
    /// none of those who are undecided in this one is.
    pub fn with_margin(&self, margin: f64) -> Self {
        let factor = 1.0 + margin;
        let less = |fines: &ByLink| fines.iter().map(|fine| fine / factor).collect();
        let fine = self.terms.fine / factor;
        let terms =
            GameParameters { fine, cost_per_km: self.terms.cost_per_km / factor.powi(2), ..self.terms };
        Self { terms, standing: less(&self.standing), risks: less(&self.risks), ..self.clone() }
    }

    /// One of the roads' links in a band.
    pub fn link_in(&self, band: BandId, road: LinkId) -> LinkId {
        self.roads.link_in(band.index(), road)
    }

    /// A value for each of the roads' links in each band.
    pub fn by_band_and_road(&self, value: impl Fn(BandId, LinkId) -> f64) -> ByLink {
        let originals = self.network.links.indices().map(|link| self.roads.original_of(link));
        originals.map(|(layer, road)| value(BandId::new(layer), road)).collect()
    }

    /// For each of the roads' links, the sum of its `values` in all bands.
    pub fn summed(&self, values: &ByLink) -> ByLink {
        let sum = |road: LinkId| self.bands.all.indices().map(|band| values[self.link_in(band, road)]).sum();
        self.roads.links.indices().map(sum).collect()
    }

    /// The strategies with so many teams on the road, as a mean over the week's hours. That is at most the number of
    /// tolled links. Each gets at least the `basic_share` of an equal turn, in every band.
    pub fn budget(&self, teams: f64, basic_share: f64) -> Budget {
        let least = basic_share * teams / self.roads.tolled_links().max(1) as f64;
        let spans = self.bands.spans();
        Budget {
            teams,
            least: self.network.by_link(|link| least * f64::from(link.is_tolled)),
            most: self.network.by_link(|link| f64::from(link.is_tolled)),
            spans: self.by_band_and_road(|band, _| spans[band]),
        }
    }

    /// The baseline: controls that follow the traffic.
    pub fn proportional(&self, budget: &Budget) -> ByLink {
        budget.in_proportion(&self.trips.traffic(&self.network))
    }

    pub fn scored(&self, chances: ByLink) -> Scored {
        Scored { takings: self.takings(&chances), chances, bound: None }
    }

    /// The fine that an evader must expect on each link.
    pub fn fines(&self, chances: &ByLink) -> ByLink {
        chances
            .iter_enumerated()
            .map(|(link, chance)| self.standing[link] + self.risks[link] * chance)
            .collect()
    }

    pub fn detour_km(&self, trip: &Trip, route: &[LinkId]) -> f64 {
        (along(route, &self.km) - trip.km).max(0.0)
    }

    fn detour(&self, trip: &Trip, route: &[LinkId]) -> f64 {
        self.terms.cost_per_km * self.detour_km(trip, route)
    }

    /// Tells `found` of each trip with the least that evading costs it, and a tree that holds the route.
    /// Trips whose toll is less by more than `margin` are left out. With `ties`, of routes that are
    /// within its tolerance of each other the tree holds the one that has the least of its second measure.
    fn cheapest_routes(
        &self,
        fines: &ByLink,
        margin: impl Fn(&Trip) -> f64,
        ties: Option<(f64, &ByLink)>,
        mut found: impl FnMut(TripId, f64, &Tree),
    ) {
        let per_km = self.terms.cost_per_km;
        let costs: ByLink = self.km.iter().zip(fines).map(|(km, fine)| per_km * km + fine).collect();
        let reach = |trip: &Trip| per_km * trip.km + trip.toll + margin(trip);
        let mut tree = Tree::default();
        for (origin, trips) in self.trips.by_origin() {
            tree.grow(
                &self.network,
                origin,
                &costs,
                trips.clone().map(|(_, trip)| reach(trip)).fold(0.0, f64::max),
            );
            if let Some((tolerance, second)) = ties {
                tree.break_ties(&self.network, origin, &costs, tolerance, second);
            }
            for (id, trip) in trips.filter(|(_, trip)| tree.distance(trip.destination) <= reach(trip)) {
                found(id, (tree.distance(trip.destination) - per_km * trip.km).max(0.0), &tree);
            }
        }
    }
}
