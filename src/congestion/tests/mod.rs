//! Equilibria and tolls against every route, the paper's own LP and closed forms, on seeded networks.

mod dynamic;
mod pricing;

use super::assign::{Assignment, curve};
use super::roads::{Roads, Weights};
use crate::base::budget::{Effort, Timetable};
use crate::milp::testing::{hurried, never, patient, seeds};
use crate::network::{ByLink, Lengths, LinkId, Network, NodeId, Sweep, Tree, along, shortest_routes};
use crate::sheets::read::roads::tntp;

fn exact() -> Effort<'static> {
    Effort { gap: 1e-12, ..patient() }
}

fn patiently<T>(gap: f64, weight: f64, work: impl FnOnce(&Timetable<'_>) -> T) -> T {
    work(&Timetable::new(never(), weight, gap, None, &|_, _, _| {}))
}

/// A ring of through nodes with chords and parallel links, and three zones tied to it both ways. With `quirks`,
/// times, B and powers may be 0.
fn roads(seed: u64, ring: usize, chords: usize, quirks: bool) -> Roads {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut ends: Vec<(usize, usize)> = (0..ring).map(|at| (4 + at, 4 + (at + 1) % ring)).collect();
    for zone in 1..=3 {
        ends.extend([(zone, 4 + random.usize(..ring)), (4 + random.usize(..ring), zone)]);
    }
    ends.extend((0..chords).map(|_| (random.usize(1..4 + ring), random.usize(1..4 + ring))));
    let mut net = format!("<NUMBER OF LINKS> {}\n<FIRST THRU NODE> 4\n<END OF METADATA>\n", ends.len());
    for (from, to) in ends {
        let mut odd = |usual: f64| if quirks && random.u8(..5) == 0 { 0.0 } else { usual };
        let (free, b, power) = (odd(1.0), odd(0.15), odd(1.0));
        let (free, power) = (free * (1.0 + 9.0 * random.f64()), power * [1.0, 2.5, 4.0][random.usize(..3)]);
        net += &format!("{from} {to} {} 1 {free} {b} {power} 0 0 1.00 ;\n", random.u32(5..30));
    }
    let row = |origin| {
        format!(
            "Origin {origin}\n1 : {}; 2 : {}; 3 : {};\n",
            random.u8(..40),
            random.u8(1..40),
            random.u8(1..40)
        )
    };
    let trips = format!("<END OF METADATA>\n{}", [1, 2, 3].map(row).concat());
    let folder = tempfile::tempdir().unwrap();
    let [net, trips] = [("net", net), ("trips", trips)].map(|(name, text)| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name)
    });
    tntp::read(&net, &trips, Weights::default()).unwrap()
}

/// All that visit no node twice and pass no zone.
fn all_routes(network: &Network, from: NodeId, to: NodeId, seen: &[NodeId]) -> Vec<Vec<LinkId>> {
    if from == to {
        return vec![Vec::new()];
    } else if seen.contains(&from) || (!seen.is_empty() && network.nodes[from].is_zone) {
        return Vec::new();
    }
    let onward = |&(link, next): &(LinkId, NodeId)| {
        all_routes(network, next, to, &[seen, &[from]].concat())
            .into_iter()
            .map(move |rest| [vec![link], rest].concat())
    };
    network.nodes[from].out.iter().flat_map(onward).collect()
}

/// What all pay above their cheapest routes.
fn excess(roads: &Roads, flows: &ByLink, costs: &ByLink) -> f64 {
    let cheapest = roads.network.demands.iter().map(|it| {
        let routes = all_routes(&roads.network, it.origin, it.destination, &[]);
        it.trucks * routes.iter().map(|route| along(route, costs)).fold(f64::INFINITY, f64::min)
    });
    super::dot(flows, costs) - cheapest.sum::<f64>()
}

#[test]
fn no_route_is_cheaper_than_those_taken_and_the_optimum_is_no_worse() {
    for seed in seeds(200) {
        let roads = roads(seed, 5, 12, seed % 2 == 0);
        let selfish =
            Assignment::new(&roads, &curve::selfish(&roads, &roads.network.by_link(|_| 0.0)), exact());
        let social = Assignment::new(&roads, &curve::social(&roads), exact());
        assert!(selfish.is_sound(&roads) && social.is_sound(&roads), "seed {seed}");
        let total = roads.total_cost(&selfish.flows);
        assert!(
            excess(&roads, &selfish.flows, &roads.costs(&selfish.flows)).abs() <= 1e-10 * total,
            "seed {seed}"
        );
        let marginal = roads.at(&social.flows, |it, flow| it.time(flow) + it.harm(flow));
        assert!(excess(&roads, &social.flows, &marginal).abs() <= 1e-9 * total, "seed {seed}");
        assert!(roads.total_cost(&social.flows) <= total * (1.0 + 1e-10), "seed {seed}");
    }
}

#[test]
fn without_time_all_trips_are_on_the_roads_and_the_gap_is_true() {
    for seed in seeds(50) {
        let roads = roads(seed, 5, 12, false);
        let curves = curve::selfish(&roads, &roads.network.by_link(|_| 0.0));
        let found = Assignment::new(&roads, &curves, hurried());
        let (excess, total) =
            (excess(&roads, &found.flows, &roads.costs(&found.flows)), roads.total_cost(&found.flows));
        assert!(found.is_sound(&roads), "seed {seed}");
        assert!((found.gap - excess / (total - excess)).abs() <= 1e-9 * (1.0 + found.gap), "seed {seed}");
    }
}

#[test]
fn the_few_shortest_routes_are_the_first_of_all() {
    for seed in seeds(100) {
        let roads = roads(seed, 5, 12, true);
        let (network, lengths) = (&roads.network, roads.costs(&roads.network.by_link(|_| 0.0)));
        for demand in &network.demands {
            let all = all_routes(network, demand.origin, demand.destination, &[]);
            let mut expected: Vec<f64> = all.iter().map(|route| along(route, &lengths)).collect();
            expected.sort_by(f64::total_cmp);
            let found = shortest_routes(network, (demand.origin, demand.destination), &lengths, 6);
            assert_eq!(found.len(), all.len().min(6), "seed {seed}");
            for (at, route) in found.iter().enumerate() {
                assert!(all.contains(route) && !found[..at].contains(route), "seed {seed}");
                assert!((along(route, &lengths) - expected[at]).abs() < 1e-9, "seed {seed}");
            }
        }
    }
}

/// By trying every cycle.
fn cheapest_cycle(network: &Network, costs: &ByLink) -> f64 {
    let through = network
        .links
        .iter_enumerated()
        .filter(|(_, it)| !network.nodes[it.from].is_zone && !network.nodes[it.to].is_zone);
    let cycles = through.flat_map(|(id, it)| {
        all_routes(network, it.to, it.from, &[]).into_iter().map(move |back| costs[id] + along(&back, costs))
    });
    cycles.fold(f64::INFINITY, f64::min)
}

#[test]
fn a_negative_cycle_is_found_if_there_is_one() {
    let mut found = 0;
    for seed in seeds(200) {
        let (network, mut random) = (roads(seed, 5, 8, false).network, fastrand::Rng::with_seed(seed));
        let costs = network.by_link(|_| 10.0 * random.f64() - 3.0);
        let lengths = Lengths::new(&network, &costs);
        assert_eq!(lengths.cycles.is_empty(), cheapest_cycle(&network, &costs) >= 0.0, "seed {seed}");
        found += usize::from(!lengths.cycles.is_empty());
    }
    assert!((20..180).contains(&found), "{found}");
}

#[test]
fn a_regrown_tree_has_the_distances_of_a_new_one_and_routes_of_that_length() {
    for seed in seeds(40) {
        let (network, mut random) = (roads(seed, 30, 60, false).network, fastrand::Rng::with_seed(seed));
        let (origin, sweep) = (network.demands[0].origin, Sweep::new(&network));
        let (mut old, mut new, mut order) = (Tree::default(), Tree::default(), Default::default());
        for _ in 0..6 {
            let lengths: ByLink = network
                .links
                .iter()
                .map(|_| [0.0, 1.0, random.f64(), f64::INFINITY][random.usize(..7) % 4])
                .collect();
            sweep.regrow(&mut old, origin, &lengths, &mut order);
            new.grow(&network, origin, &lengths, f64::INFINITY);
            for node in network.nodes.indices() {
                assert_eq!(old.distance(node), new.distance(node), "seed {seed}");
                if new.distance(node).is_finite() {
                    assert_eq!(
                        along(&sweep.route(&old, node, &mut Vec::new()), &lengths),
                        new.distance(node),
                        "seed {seed}"
                    );
                }
            }
        }
    }
}
