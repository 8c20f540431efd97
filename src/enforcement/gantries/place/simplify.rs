//! The thesis's simplification of section 4.1: fewer trips, and fewer sites to choose from.

use std::collections::BTreeMap;

use index_vec::{IndexVec, index_vec};
use petgraph::unionfind::UnionFind;

use super::{Cover, Site};
use crate::network::{ByTrip, Demand, Link, LinkId, NodeId, Trip, Trips};

/// The ends of a shorter link count as one place.
const CLOSE_KM: f64 = 2.0;

pub struct Simplified {
    trips: Trips,
    weights: ByTrip,
    sites: IndexVec<LinkId, Site>,
}

impl Simplified {
    /// Keeps at least `least_sites` free sites.
    pub fn new(cover: &Cover<'_>, least_sites: usize) -> Self {
        let homes = homes(cover);
        let mut pairs: BTreeMap<(NodeId, NodeId), f64> = BTreeMap::new();
        for (trip, weight) in cover.trips.all.iter().zip(&cover.weights) {
            *pairs.entry((homes[trip.origin], homes[trip.destination])).or_default() += weight;
        }
        let demands = (pairs.into_iter().filter(|((origin, destination), _)| origin != destination))
            .map(|((origin, destination), trucks)| Demand { origin, destination, trucks, has_route: true });
        let trips = Trips::of(cover.network, demands.collect(), 0.0);
        let sites = one_site_a_chain(cover, &trips);
        let are_enough = sites.iter().filter(|&&site| site == Site::Free).count() >= least_sites;
        let sites = if are_enough { sites } else { cover.sites.clone() };
        Self { weights: trips.all.iter().map(|trip| trip.trucks).collect(), trips, sites }
    }

    /// The links stay those of `whole`, so a placement means the same in both.
    pub fn cover<'a>(&'a self, whole: &Cover<'a>) -> Cover<'a> {
        let (weights, sites, hurdles) = (self.weights.clone(), self.sites.clone(), whole.hurdles.clone());
        Cover { trips: &self.trips, weights, sites, hurdles, ..*whole }
    }
}

/// Where each node's traffic goes: to the busier end of a short link, or nowhere else.
fn homes(cover: &Cover<'_>) -> IndexVec<NodeId, NodeId> {
    let mut traffic: IndexVec<NodeId, f64> = index_vec![0.0; cover.network.nodes.len()];
    for &Trip { origin, destination, trucks, .. } in &cover.trips.all {
        [origin, destination].into_iter().for_each(|node| traffic[node] += trucks);
    }
    let mut short: Vec<&Link> =
        cover.network.links.iter().filter(|link| link.km < CLOSE_KM && link.from != link.to).collect();
    short.sort_by(|a, b| a.km.total_cmp(&b.km));
    let mut homes: IndexVec<NodeId, NodeId> = traffic.indices().collect();
    let mut is_host: IndexVec<NodeId, bool> = index_vec![false; homes.len()];
    for &Link { from, to, .. } in short {
        let (guest, host) = if traffic[from] < traffic[to] { (from, to) } else { (to, from) };
        // No traffic moves twice, or a row of short links would carry it far.
        if homes[guest] == guest && homes[host] == host && !is_host[guest] {
            (homes[guest], is_host[host]) = (host, true);
        }
    }
    homes
}

/// Of a row of links that no trip can enter or leave halfway, only the longest stays free.
fn one_site_a_chain(cover: &Cover<'_>, trips: &Trips) -> IndexVec<LinkId, Site> {
    let (nodes, links) = (&cover.network.nodes, &cover.network.links);
    let mut is_end: IndexVec<NodeId, bool> = index_vec![false; nodes.len()];
    trips.all.iter().flat_map(|trip| [trip.origin, trip.destination]).for_each(|node| is_end[node] = true);
    let only = |roads: &[(LinkId, NodeId)], but: NodeId| {
        let mut others = roads.iter().filter(|&&(_, node)| node != but);
        others.next().copied().filter(|_| others.next().is_none())
    };
    let mut chains: UnionFind<usize> = UnionFind::new(links.len());
    for (id, link) in links.iter_enumerated().filter(|(_, link)| !is_end[link.to]) {
        if let Some((next, beyond)) = only(&nodes[link.to].out, link.from)
            && only(&nodes[link.to].into, beyond).is_some_and(|(before, _)| before == id)
        {
            chains.union(id.index(), next.index());
        }
    }
    let mut longest: BTreeMap<usize, LinkId> = BTreeMap::new();
    for link in cover.links(Site::Free) {
        let best = longest.entry(chains.find(link.index())).or_insert(link);
        *best = if links[link].km > links[*best].km { link } else { *best };
    }
    let mut sites = cover.sites.clone();
    cover.links(Site::Free).for_each(|link| sites[link] = Site::Barred);
    longest.into_values().for_each(|link| sites[link] = Site::Free);
    sites
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::enforcement::game::tests::tiny;
    use crate::enforcement::game::tests::tiny::Tiny;
    use crate::enforcement::gantries::Detours;

    /// A road 0 – 1 – 2 – 3 – 4, both ways, whose first link is short.
    #[test]
    fn close_nodes_share_their_traffic_and_a_chain_keeps_its_longest_link() {
        let link = |from: usize, to: usize| tiny::Link {
            from,
            to,
            km: [1.0, 10.0, 30.0, 20.0][from.min(to)],
            is_tolled: true,
            rate: None,
        };
        let links = (0..4).flat_map(|at| [link(at, at + 1), link(at + 1, at)]).collect();
        let network = Tiny {
            links,
            demands: vec![(0, 4, 5.0), (1, 4, 20.0), (0, 1, 1.0)],
            ..Tiny::random(0, 5, 8, 8, 1)
        }
        .network();
        let (trips, detours) =
            (Trips::new(&network, 1.0, 1.0), Detours { share: 0.1, bypass_factor: Some(2.0) });
        let weights = trips.all.iter().map(|trip| trip.trucks).collect();
        let cover = Cover::new(&network, &trips, detours, weights, &index_vec![false; 8]);
        let simplified = Simplified::new(&cover, 1);
        assert_eq!(
            simplified.trips.all.iter().map(|trip| (trip.km, trip.trucks)).collect::<Vec<_>>(),
            [(60.0, 25.0)]
        );
        assert_eq!(
            simplified.cover(&cover).links(Site::Free).map(LinkId::index).collect::<Vec<_>>(),
            [0, 1, 4, 5]
        );
        assert_eq!(Simplified::new(&cover, 5).sites, cover.sites);
    }
}
