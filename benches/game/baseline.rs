//! LP (5) as printed, with the default terms, in Clp with its default settings. It shares no code with tollplan.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::time::Instant;

use cbc_src as _;
use coin_cbc::{Col, Model};
use petgraph::algo::astar;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::Result;

pub const ROLE: &str = "--baseline-process";

const TOLL_PER_KM: f64 = 0.176;
const FINE: f64 = 300.0;
const CHECK_RATE: f64 = 0.1;

#[derive(serde::Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Link {
    from: String,
    to: String,
    #[serde(rename = "Length km")]
    km: f64,
    #[serde(rename = "Toll-free")]
    toll_free: Option<String>,
    #[serde(rename = "Check rate")]
    check_rate: Option<f64>,
}

#[derive(serde::Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Demand {
    origin: String,
    destination: String,
    trucks: f64,
}

/// The burden, and the seconds that Clp took.
pub fn work((folder, teams, share): (PathBuf, f64, f64)) -> Result<(f64, f64)> {
    let links: Vec<Link> = rows(&folder, "links.csv")?;
    let mut graph: DiGraph<(), &Link> = DiGraph::new();
    let mut nodes: HashMap<&String, NodeIndex> = HashMap::new();
    for link in &links {
        let [from, to] =
            [&link.from, &link.to].map(|name| *nodes.entry(name).or_insert_with(|| graph.add_node(())));
        graph.add_edge(from, to, link);
    }
    let is_tolled = |link: &Link| link.toll_free.as_deref() != Some("yes");
    let mut model = Model::default();
    let budget = model.add_row();
    model.set_row_equal(budget, teams); // (5g)
    let q: Vec<Col> = links.iter().map(|_| model.add_col()).collect();
    for (&q, link) in q.iter().zip(&links) {
        model.set_col_upper(q, f64::from(is_tolled(link))); // (5f)
        model.set_weight(budget, q, 1.0);
    }

    let (mut potentials, mut driving): (BTreeMap<NodeIndex, Vec<Col>>, f64) = Default::default();
    for demand in largest(rows(&folder, "demand.csv")?, share) {
        let (origin, destination) = (nodes[&demand.origin], nodes[&demand.destination]);
        let Some((km, path)) =
            astar(&graph, origin, |node| node == destination, |edge| edge.weight().km, |_| 0.0)
        else {
            continue;
        };
        let steps = path.windows(2).filter_map(|pair| {
            graph
                .edges_connecting(pair[0], pair[1])
                .map(|edge| *edge.weight())
                .min_by(|a, b| a.km.total_cmp(&b.km))
        });
        let toll = TOLL_PER_KM * steps.filter(|link| is_tolled(link)).map(|link| link.km).sum::<f64>();
        let y = potentials
            .entry(origin)
            .or_insert_with(|| graph.node_indices().map(|_| model.add_col()).collect());
        let (cost, row) = (model.add_col(), model.add_row());
        model.set_obj_coeff(cost, -demand.trucks); // (5a)
        model.set_col_upper(cost, km + toll); // (5e)
        model.set_row_upper(row, 0.0); // (5d)
        model.set_weight(row, cost, 1.0);
        model.set_weight(row, y[destination.index()], -1.0);
        driving += demand.trucks * km;
    }
    for (origin, y) in &potentials {
        model.set_col_upper(y[origin.index()], 0.0); // (5c)
        for (&q, link) in q.iter().zip(&links).filter(|(_, link)| link.from != link.to) {
            let row = model.add_row();
            model.set_row_upper(row, link.km); // (5b)
            model.set_weight(row, y[nodes[&link.to].index()], 1.0);
            model.set_weight(row, y[nodes[&link.from].index()], -1.0);
            model.set_weight(row, q, -FINE * link.check_rate.unwrap_or(CHECK_RATE));
        }
    }
    // With no integer column, CBC hands the model straight to Clp.
    let mut raw = model.to_raw();
    let started = Instant::now();
    raw.solve();
    Ok((-raw.obj_value() - driving, started.elapsed().as_secs_f64()))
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

fn rows<Row: serde::de::DeserializeOwned>(folder: &Path, name: &str) -> Result<Vec<Row>> {
    let file =
        std::fs::read_dir(folder)?.flatten().find(|entry| entry.file_name().eq_ignore_ascii_case(name));
    let mut reader = csv::Reader::from_path(file.ok_or_else(|| format!("there is no {name}"))?.path())?;
    Ok(reader.deserialize().collect::<csv::Result<_>>()?)
}
