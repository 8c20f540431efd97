//! One formula for anybody's link flows, with a reader and shortest paths that are not tollplan's.

use std::path::Path;

use petgraph::algo::dijkstra;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;
use serde::Serialize;

use crate::Result;

#[derive(Serialize)]
pub struct Network {
    first_through: usize,
    links: Vec<Link>,
    /// Origin, destination and trips, in order of origin.
    trips: Vec<(usize, usize, f64)>,
}

#[derive(Serialize)]
struct Link {
    from: usize,
    to: usize,
    capacity: f64,
    free: f64,
    b: f64,
    power: f64,
    fixed: f64,
}

impl Network {
    pub fn read(net: &Path, trips: &Path, length_weight: f64, toll_weight: f64) -> Result<Self> {
        let (net, trips) = (std::fs::read_to_string(net)?, std::fs::read_to_string(trips)?);
        let first_through = net
            .lines()
            .find_map(|line| line.strip_prefix("<FIRST THRU NODE>"))
            .unwrap_or("1")
            .trim()
            .parse()?;
        let numbers = |text: &str| -> Vec<f64> {
            text.split([' ', '\t', '\r', '\n', ':', ';']).filter_map(|it| it.parse().ok()).collect()
        };
        let lines = net
            .lines()
            .filter(|line| line.trim_start().starts_with(|c: char| c.is_ascii_digit()))
            .map(numbers);
        let links = lines.map(|it| Link {
            from: it[0] as usize,
            to: it[1] as usize,
            capacity: it[2],
            free: it[4],
            b: it[5],
            power: it[6],
            fixed: length_weight * it[3] + toll_weight * it[8],
        });
        let trips = trips.split("Origin").skip(1).map(numbers).flat_map(|block| {
            Vec::from_iter(block[1..].chunks_exact(2).map(|it| (block[0] as usize, it[0] as usize, it[1])))
        });
        Ok(Self {
            first_through,
            links: links.collect(),
            trips: trips.filter(|it| it.2 > 0.0 && it.0 != it.1).collect(),
        })
    }

    pub fn beckmann(&self, flows: &[f64]) -> f64 {
        self.links.iter().zip(flows).map(|(link, &flow)| flow * link.cost(flow, link.power + 1.0)).sum()
    }

    /// The `count` links on which all trips together lose the most time to congestion, as a CSV file.
    pub fn most_delayed(&self, flows: &[f64], count: usize) -> String {
        let delay = |&(link, &flow): &(&Link, &f64)| flow * (link.cost(flow, 1.0) - link.cost(0.0, 1.0));
        let mut links: Vec<(&Link, &f64)> = self.links.iter().zip(flows).collect();
        links.sort_by(|one, other| delay(other).total_cmp(&delay(one)));
        let rows = links.iter().take(count).map(|(link, _)| format!("{},{}\n", link.from, link.to));
        std::iter::once("From,To\n".to_owned()).chain(rows).collect()
    }

    /// Total cost / shortest-path cost − 1.
    pub fn gap(&self, flows: &[f64]) -> f64 {
        let costs: Vec<f64> =
            self.links.iter().zip(flows).map(|(link, &flow)| link.cost(flow, 1.0)).collect();
        let edges =
            self.links.iter().zip(&costs).map(|(link, &cost)| (link.from as u32, link.to as u32, cost));
        let graph = DiGraph::<(), f64>::from_edges(edges);
        let of_origin = |trips: &[(usize, usize, f64)]| {
            let is_open = |node: usize| node >= self.first_through || node == trips[0].0;
            let distances = dijkstra(&graph, NodeIndex::new(trips[0].0), None, |edge| {
                if is_open(edge.source().index()) { *edge.weight() } else { f64::INFINITY }
            });
            trips.iter().map(|it| it.2 * distances[&NodeIndex::new(it.1)]).sum::<f64>()
        };
        let shortest: f64 = self.trips.chunk_by(|a, b| a.0 == b.0).map(of_origin).sum();
        costs.iter().zip(flows).map(|(cost, flow)| cost * flow).sum::<f64>() / shortest - 1.0
    }
}

impl Link {
    fn cost(&self, flow: f64, divisor: f64) -> f64 {
        self.fixed + self.free * (1.0 + self.b * (flow / self.capacity).powf(self.power) / divisor)
    }
}
