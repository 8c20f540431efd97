//! The thesis's methods as printed: rows on demand, one search for each pair, and every round solved afresh by
//! CBC with its default settings.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};
use std::path::PathBuf;
use std::time::Instant;

use cbc_src as _;
use coin_cbc::{Col, Model};
use petgraph::algo::dijkstra;
use petgraph::graph::EdgeIndex;
use petgraph::visit::{EdgeRef, Reversed};
use serde::{Deserialize, Serialize};

use crate::Result;
use crate::papers::PAPERS;
use crate::roads::{Roads, Trip, rows};

pub const ROLE: &str = "--plain-process";

const DETOUR: f64 = 0.1;
const BYPASS: f64 = 2.0;
const BASIC_SHARE: f64 = 0.05;
/// The thesis's ε, above CBC's tolerances.
const STRICTLY: f64 = 1e-5;

#[derive(Serialize, Deserialize)]
pub enum Problem {
    Place(f64),
    Strategy { active: f64, perception: f64 },
}

/// The share covered or the revenue, and the seconds that it took after reading.
pub fn work((folder, share, order): (PathBuf, f64, Problem)) -> Result<(f64, f64)> {
    let (roads, started) = (Roads::read(&folder, share)?, Instant::now());
    let value = match order {
        Problem::Place(count) => place(&roads, count),
        Problem::Strategy { active, perception } => {
            let gantries =
                rows::<(String,)>(&folder, "gantries.csv")?.into_iter().map(|(link,)| link).collect();
            strategy(&roads, &gantries, active, perception)
        }
    };
    Ok((value, started.elapsed().as_secs_f64()))
}

fn add_row(model: &mut Model, most: f64, terms: impl IntoIterator<Item = (Col, f64)>) {
    let row = model.add_row();
    model.set_row_upper(row, most);
    terms.into_iter().for_each(|(column, factor)| model.set_weight(row, column, factor));
}

/// IP (2.4), and its pricing problem.
fn place(roads: &Roads, count: f64) -> f64 {
    let (graph, mut model) = (&roads.graph, Model::default());
    let y: Vec<Col> = graph.edge_indices().map(|_| model.add_binary()).collect();
    graph.edge_weights().zip(&y).for_each(|(link, &y)| model.set_col_upper(y, f64::from(link.is_tolled())));
    add_row(&mut model, count, y.iter().map(|&y| (y, 1.0)));
    let covered: Vec<Col> = roads.trips.iter().map(|_| model.add_binary()).collect();
    roads.trips.iter().zip(&covered).for_each(|(trip, &it)| model.set_obj_coeff(it, -trip.trucks));
    let mut routes: Vec<(usize, Vec<EdgeIndex>)> =
        roads.trips.iter().map(|trip| trip.shortest.clone()).enumerate().collect();
    loop {
        for (at, route) in routes {
            let terms = route.iter().map(|link| (y[link.index()], -(BYPASS - 1.0) * graph[*link].km));
            let needed = (covered[at], (1.0 + DETOUR + STRICTLY) * roads.trips[at].km);
            add_row(&mut model, route.iter().map(|&link| graph[link].km).sum(), terms.chain([needed]));
        }
        let solution = model.solve();
        let length =
            |link: EdgeIndex| graph[link].km * if solution.col(y[link.index()]) > 0.5 { BYPASS } else { 1.0 };
        let escape = |(at, trip): (usize, &Trip)| {
            let (km, route) = roads.path(trip.origin, trip.destination, length)?;
            (solution.col(covered[at]) > 0.5 && km <= (1.0 + DETOUR) * trip.km).then_some((at, route))
        };
        routes = roads.trips.iter().enumerate().filter_map(escape).collect();
        if routes.is_empty() {
            return -solution.raw().obj_value() / roads.trips.iter().map(|trip| trip.trucks).sum::<f64>();
        }
    }
}

/// LP (3.1), or MIP (3.3) with a perception above 0.
fn strategy(roads: &Roads, gantries: &HashSet<String>, active: f64, perception: f64) -> f64 {
    let (mean, mut model) = (active / gantries.len() as f64, Model::default());
    let mut column = |least: f64, most: f64, gain: f64| {
        let column = model.add_col();
        model.set_col_lower(column, least);
        model.set_col_upper(column, most);
        model.set_obj_coeff(column, -gain);
        column
    };
    let q: Vec<Option<Col>> = roads
        .graph
        .edge_weights()
        .map(|link| gantries.contains(&link.name).then(|| column(BASIC_SHARE * mean, 1.0, 0.0)))
        .collect();
    let earned: Vec<Col> = roads.trips.iter().map(|trip| column(0.0, trip.toll, trip.trucks)).collect();
    add_row(&mut model, active, q.iter().flatten().map(|&q| (q, 1.0)));
    let mut known: HashSet<(usize, Vec<usize>)> = HashSet::new();
    loop {
        let (solution, before) = (model.solve(), known.len());
        let seeming = |q: &Option<Col>| {
            q.map(|q| PAPERS.fine * (perception * mean + (1.0 - perception) * solution.col(q)))
        };
        let fines: Vec<Option<f64>> = q.iter().map(seeming).collect();
        for (at, trip) in roads.trips.iter().enumerate() {
            let Some(passed) = cheapest(roads, trip, &fines) else { continue };
            let terms = |factor: f64| {
                passed.iter().filter_map(|&link| q[link]).map(move |q| (q, -PAPERS.fine * factor))
            };
            let fine: f64 = terms(-1.0).map(|(q, fine)| fine * solution.col(q)).sum();
            if fine > solution.col(earned[at]) - 1e-6 || !known.insert((at, passed.clone())) {
                continue;
            }
            if perception == 0.0 {
                add_row(&mut model, 0.0, terms(1.0).chain([(earned[at], 1.0)]));
            } else {
                let (tempts, even) =
                    (model.add_binary(), PAPERS.fine * perception * mean * passed.len() as f64);
                add_row(&mut model, even - trip.toll, terms(1.0 - perception).chain([(tempts, -trip.toll)]));
                add_row(
                    &mut model,
                    PAPERS.fine,
                    terms(1.0).chain([(earned[at], 1.0), (tempts, PAPERS.fine)]),
                );
            }
        }
        if known.len() == before {
            return -solution.raw().obj_value();
        }
    }
}

/// The gantries on the way with the least fine, if that is below the toll: label setting, with the distances
/// to the destination as a bound.
fn cheapest(roads: &Roads, trip: &Trip, fines: &[Option<f64>]) -> Option<Vec<usize>> {
    let to_go = dijkstra(Reversed(&roads.graph), trip.destination, None, |edge| edge.weight().km);
    let mut least_km = vec![f64::INFINITY; roads.graph.node_count()];
    let mut queue = BinaryHeap::from([Reverse((0, 0, trip.origin, Vec::new()))]);
    while let Some(Reverse((fine, km, node, passed))) = queue.pop() {
        let (fine, km) = (f64::from_bits(fine), f64::from_bits(km));
        let is_short = to_go.get(&node).is_some_and(|rest| km + rest <= (1.0 + DETOUR) * trip.km + 1e-7);
        if fine >= trip.toll - 1e-6 || km >= least_km[node.index()] || !is_short {
            continue;
        }
        if node == trip.destination {
            return Some(passed);
        }
        least_km[node.index()] = km;
        for edge in roads.graph.edges(node) {
            let (link, length) = (edge.id().index(), edge.weight().km);
            let mut go = |fine: f64, km: f64, passed: Vec<usize>| {
                queue.push(Reverse((fine.to_bits(), km.to_bits(), edge.target(), passed)))
            };
            go(fine, km + fines[link].map_or(length, |_| BYPASS * length), passed.clone());
            fines[link]
                .into_iter()
                .for_each(|more| go(fine + more, km + length, [&passed[..], &[link]].concat()));
        }
    }
    None
}

/// Algorithm 3, with about so many turns. Returns the largest difference of a share from its probability, and
/// the seconds.
pub fn schedule(chances: &[f64], active: usize, minutes: f64, turns: f64, seed: u64) -> (f64, f64) {
    let (started, mut rng) = (Instant::now(), fastrand::Rng::with_seed(seed));
    let unit = minutes * chances.len() as f64 / turns;
    let (mut slots, mut on): (Vec<(f64, Option<usize>)>, _) =
        (vec![(0.0, None); active], vec![0.0; chances.len()]);
    while let Some(free) =
        (0..active).filter(|&at| slots[at].0 < minutes).min_by(|&a, &b| slots[a].0.total_cmp(&slots[b].0))
    {
        let gantry = rng.usize(..chances.len());
        let slot = slots.iter().position(|slot| slot.1 == Some(gantry)).unwrap_or(free);
        let end = (slots[slot].0 + unit * chances[gantry]).min(minutes);
        on[gantry] += end - slots[slot].0;
        slots[slot] = (end, Some(gantry));
    }
    let deviation =
        on.iter().zip(chances).map(|(on, chance)| (on / minutes - chance).abs()).fold(0.0, f64::max);
    (deviation, started.elapsed().as_secs_f64())
}
