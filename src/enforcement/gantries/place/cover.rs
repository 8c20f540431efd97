//! Which trips a placement covers. Every placement is scored here, by shortest paths and no solver.

use index_vec::IndexVec;

use crate::enforcement::gantries::{Built, Detours, links_of};
use crate::network::{ByLink, ByTrip, Link, LinkId, Network, Tree, Trip, TripId, Trips};

#[derive(Debug, Clone)]
pub struct Placement {
    pub built: Built,
    pub count: usize,
    /// The weight of the covered trips.
    pub covered: f64,
    /// The length of the links with a gantry.
    pub km: f64,
}

impl Placement {
    pub fn new(cover: &Cover<'_>, built: Built, covered: f64) -> Self {
        let km = links_of(&built).fold(0.0, |km, link| km + cover.network.links[link].km);
        Self { count: links_of(&built).count(), built, covered, km }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Site {
    Barred,
    Free,
    Kept,
}

pub struct Cover<'a> {
    pub network: &'a Network,
    pub trips: &'a Trips,
    pub detours: Detours,
    /// What covering each trip is worth.
    pub weights: ByTrip,
    pub sites: IndexVec<LinkId, Site>,
    /// How many gantries already stand.
    pub kept: usize,
    /// Weights this close are equal.
    pub rounding: f64,
    /// What a gantry on each link takes of a route's [slack](Self::slack).
    pub(super) hurdles: ByLink,
}

impl<'a> Cover<'a> {
    /// A gantry may be built on every tolled link.
    pub fn new(
        network: &'a Network,
        trips: &'a Trips,
        detours: Detours,
        weights: ByTrip,
        kept: &Built,
    ) -> Self {
        let site = |(link, &is_kept): (&Link, &bool)| match (is_kept, link.is_tolled) {
            (true, _) => Site::Kept,
            (_, true) => Site::Free,
            _ => Site::Barred,
        };
        Self {
            network,
            trips,
            detours,
            rounding: 1e-11 * weights.iter().sum::<f64>(),
            weights,
            sites: network.links.iter().zip(kept).map(site).collect(),
            kept: kept.iter().filter(|&&is_kept| is_kept).count(),
            hurdles: network
                .by_link(|link| detours.bypass_factor.map_or(1.0, |factor| (factor - 1.0) * link.km)),
        }
    }

    pub fn links(&self, site: Site) -> impl Iterator<Item = LinkId> + Clone {
        self.sites.indices().filter(move |&link| self.sites[link] == site)
    }

    /// The gantries that stand, and those on `links`.
    pub fn with(&self, links: impl IntoIterator<Item = LinkId>) -> Built {
        let mut built: Built = self.sites.iter().map(|&site| site == Site::Kept).collect();
        links.into_iter().for_each(|link| built[link] = true);
        built
    }

    /// No placement covers more.
    pub fn everywhere(&self) -> Placement {
        self.score(self.with(self.links(Site::Free)))
    }

    pub fn score(&self, built: Built) -> Placement {
        let covered = self.survey(&built, |_, _| {});
        Placement::new(self, built, covered)
    }

    /// The weight covered. `escape` is told of each other trip, with a tree that holds its way round all gantries.
    pub fn survey(&self, built: &Built, mut escape: impl FnMut(TripId, &Tree)) -> f64 {
        let length =
            |(link, &is_built): (&Link, &bool)| if is_built { self.detours.bypass_km(link) } else { link.km };
        let lengths: ByLink = self.network.links.iter().zip(built).map(length).collect();
        let (mut tree, mut covered) = (Tree::default(), 0.0);
        for (origin, trips) in self.trips.by_origin() {
            let reach = trips.clone().map(|(_, trip)| self.detours.longest_km(trip)).fold(0.0, f64::max);
            tree.grow(self.network, origin, &lengths, reach);
            for (id, trip) in trips {
                if tree.distance(trip.destination) > self.detours.longest_km(trip) {
                    covered += self.weights[id];
                } else {
                    escape(id, &tree);
                }
            }
        }
        covered
    }

    /// A route of this length is an escape unless the hurdles of its gantries add up to more.
    pub(super) fn slack(&self, trip: &Trip, km: f64) -> f64 {
        self.detours.bypass_factor.map_or(0.5, |_| self.detours.longest_km(trip) - km)
    }

    pub(super) fn km(&self, route: &[LinkId]) -> f64 {
        route.iter().map(|&link| self.network.links[link].km).sum()
    }

    /// The links of a route on which a covered trip needs a gantry, as few as can be: the evader spends the
    /// `slack` on going round the others, those with the highest `rank` first.
    pub(super) fn unavoidable(
        &self,
        mut links: Vec<LinkId>,
        mut slack: f64,
        rank: impl Fn(LinkId) -> f64,
    ) -> Box<[LinkId]> {
        links.sort_by(|&a, &b| rank(b).total_cmp(&rank(a)).then(self.hurdles[a].total_cmp(&self.hurdles[b])));
        links.retain(|&link| {
            let is_avoided = self.sites[link] != Site::Barred && self.hurdles[link] <= slack;
            slack -= if is_avoided { self.hurdles[link] } else { 0.0 };
            !is_avoided && self.sites[link] != Site::Barred
        });
        links.sort_unstable();
        links.into()
    }
}
