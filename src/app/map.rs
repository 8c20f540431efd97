//! A network's links as the page draws them, and the links that an area's sections probably lie on.

use std::collections::BTreeSet;

use crate::network::{LinkId, Network, NodeId, Tree};
use crate::rostering::area::{Area, Section};

/// Latitude and longitude.
pub type Position = (f64, f64);

/// A junction that is further from every node is not on the network.
const NEAR_KM: f64 = 15.0;
const KM_A_DEGREE: f64 = 111.2;

#[derive(Clone)]
pub struct Stretch {
    pub link: String,
    pub nodes: [String; 2],
    /// Nothing unless both nodes have a position.
    pub ends: Option<[Position; 2]>,
}

impl Stretch {
    pub(super) fn of(network: &Network, link: LinkId) -> Self {
        let link = &network.links[link];
        let [from, to] = [link.from, link.to].map(|node| &network.nodes[node]);
        Self {
            link: link.name.clone(),
            nodes: [from.name.clone(), to.name.clone()],
            ends: from.position.zip(to.position).map(Into::into),
        }
    }
}

/// How an area lies on a network.
pub struct Ties {
    pub stretches: Vec<Stretch>,
    /// For each section, the tolled links of the shortest ways between its junctions, in both directions.
    pub suggested: Vec<Vec<String>>,
}

impl Ties {
    pub(super) fn of(area: &Area, network: &Network) -> Self {
        Self {
            stretches: network.links.indices().map(|link| Stretch::of(network, link)).collect(),
            suggested: area.sections.iter().map(|section| suggest(area, section, network)).collect(),
        }
    }
}

/// Nothing unless both ends of the section are on the network.
fn suggest(area: &Area, section: &Section, network: &Network) -> Vec<String> {
    let nodes = Vec::from_iter(section.junctions.iter().map(|name| node_of(area, name, network)));
    if [nodes.first(), nodes.last()].contains(&Some(&None)) {
        return Vec::new();
    }
    let km = network.by_link(|link| link.km);
    let mut tree = Tree::default();
    let mut links = BTreeSet::new();
    for pair in Vec::from_iter(nodes.into_iter().flatten()).windows(2) {
        for [from, to] in [[pair[0], pair[1]], [pair[1], pair[0]]] {
            tree.grow(network, from, &km, f64::INFINITY);
            links.extend(tree.route(network, to));
        }
    }
    links
        .into_iter()
        .map(|link| &network.links[link])
        .filter(|it| it.is_tolled)
        .map(|it| it.name.clone())
        .collect()
}

/// The node with a junction's name, or else the nearest.
fn node_of(area: &Area, junction: &str, network: &Network) -> Option<NodeId> {
    let nearest = || {
        let &place = area.positions.get(junction)?;
        let placed = network
            .nodes
            .iter_enumerated()
            .filter_map(|(id, node)| Some((id, km_between(place, node.position?))));
        placed.filter(|it| it.1 <= NEAR_KM).min_by(|a, b| a.1.total_cmp(&b.1)).map(|it| it.0)
    };
    network.nodes.position(|node| node.name == junction).or_else(nearest)
}

/// Over so short a way, the earth is flat.
fn km_between(one: Position, other: Position) -> f64 {
    KM_A_DEGREE * (one.0 - other.0).hypot((one.1 - other.1) * one.0.to_radians().cos())
}
