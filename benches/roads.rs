//! A network for the baselines, with the papers' toll. It shares no code with tollplan.

#![allow(dead_code, reason = "each benchmark uses a part")]

use std::collections::HashMap;
use std::path::Path;

use petgraph::algo::astar;
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::Result;
use crate::papers::PAPERS;

#[derive(serde::Deserialize)]
#[serde(rename_all = "PascalCase")]
pub struct Link {
    #[serde(rename = "Link")]
    pub name: String,
    from: String,
    to: String,
    #[serde(rename = "Length km")]
    pub km: f64,
    #[serde(rename = "Toll-free")]
    toll_free: Option<String>,
    #[serde(rename = "Check rate")]
    pub check_rate: Option<f64>,
}

#[derive(serde::Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Demand {
    origin: String,
    destination: String,
    trucks: f64,
}

pub struct Trip {
    pub origin: NodeIndex,
    pub destination: NodeIndex,
    pub trucks: f64,
    pub shortest: Vec<EdgeIndex>,
    pub km: f64,
    pub toll: f64,
}

pub struct Roads {
    pub graph: DiGraph<(), Link>,
    pub trips: Vec<Trip>,
}

impl Link {
    pub fn is_tolled(&self) -> bool {
        self.toll_free.as_deref() != Some("yes")
    }
}

impl Roads {
    pub fn read(folder: &Path, share: f64) -> Result<Self> {
        let (mut roads, mut nodes) = (Self { graph: DiGraph::new(), trips: Vec::new() }, HashMap::new());
        for link in rows::<Link>(folder, "links.csv")? {
            let [from, to] = [&link.from, &link.to]
                .map(|name| *nodes.entry(name.clone()).or_insert_with(|| roads.graph.add_node(())));
            roads.graph.add_edge(from, to, link);
        }
        for Demand { origin, destination, trucks } in largest(rows(folder, "demand.csv")?, share) {
            let (origin, destination, graph) = (nodes[&origin], nodes[&destination], &roads.graph);
            if let Some((km, shortest)) = roads.path(origin, destination, |link| graph[link].km) {
                let tolled = shortest.iter().map(|&link| &graph[link]).filter(|link| link.is_tolled());
                let toll = PAPERS.toll_per_km * tolled.map(|link| link.km).sum::<f64>();
                roads.trips.push(Trip { origin, destination, trucks, shortest, km, toll });
            }
        }
        Ok(roads)
    }

    /// The shortest, with its length.
    pub fn path(
        &self,
        from: NodeIndex,
        to: NodeIndex,
        length: impl Fn(EdgeIndex) -> f64,
    ) -> Option<(f64, Vec<EdgeIndex>)> {
        let (sum, nodes) = astar(&self.graph, from, |node| node == to, |edge| length(edge.id()), |_| 0.0)?;
        let link = |pair: &[NodeIndex]| {
            self.graph
                .edges_connecting(pair[0], pair[1])
                .map(|edge| edge.id())
                .min_by(|&a, &b| length(a).total_cmp(&length(b)))
        };
        Some((sum, nodes.windows(2).filter_map(link).collect()))
    }
}

fn largest(mut demands: Vec<Demand>, share: f64) -> Vec<Demand> {
    demands.sort_by(|a, b| b.trucks.total_cmp(&a.trucks));
    let mut missing = share * demands.iter().map(|demand| demand.trucks).sum::<f64>();
    demands.retain(|demand| {
        missing -= demand.trucks;
        demand.trucks > 0.0 && missing + demand.trucks > 0.0
    });
    demands
}

pub fn rows<Row: serde::de::DeserializeOwned>(folder: &Path, name: &str) -> Result<Vec<Row>> {
    let file =
        std::fs::read_dir(folder)?.flatten().find(|entry| entry.file_name().eq_ignore_ascii_case(name));
    let mut reader = csv::Reader::from_path(file.ok_or_else(|| format!("there is no {name}"))?.path())?;
    Ok(reader.deserialize().collect::<csv::Result<_>>()?)
}
