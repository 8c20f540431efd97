//! LP (5) as printed, with the default terms, in Clp with its default settings. It shares no code with tollplan.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Instant;

use cbc_src as _;
use coin_cbc::{Col, Model};
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;

use crate::Result;
use crate::papers::PAPERS;
use crate::roads::Roads;

pub const ROLE: &str = "--baseline-process";

const CHECK_RATE: f64 = 0.1;

/// The burden, and the seconds that Clp took.
pub fn work((folder, teams, share): (PathBuf, f64, f64)) -> Result<(f64, f64)> {
    let Roads { graph, trips } = Roads::read(&folder, share)?;
    let mut model = Model::default();
    let budget = model.add_row();
    model.set_row_equal(budget, teams); // (5g)
    let q: Vec<Col> = graph.edge_indices().map(|_| model.add_col()).collect();
    for (&q, link) in q.iter().zip(graph.edge_weights()) {
        model.set_col_upper(q, f64::from(link.is_tolled())); // (5f)
        model.set_weight(budget, q, 1.0);
    }

    let (mut potentials, mut driving): (BTreeMap<NodeIndex, Vec<Col>>, f64) = Default::default();
    for trip in &trips {
        let y = potentials
            .entry(trip.origin)
            .or_insert_with(|| graph.node_indices().map(|_| model.add_col()).collect());
        let (cost, row) = (model.add_col(), model.add_row());
        model.set_obj_coeff(cost, -trip.trucks); // (5a)
        model.set_col_upper(cost, trip.km + trip.toll); // (5e)
        model.set_row_upper(row, 0.0); // (5d)
        model.set_weight(row, cost, 1.0);
        model.set_weight(row, y[trip.destination.index()], -1.0);
        driving += trip.trucks * trip.km;
    }
    for (origin, y) in &potentials {
        model.set_col_upper(y[origin.index()], 0.0); // (5c)
        for edge in graph.edge_references().filter(|edge| edge.source() != edge.target()) {
            let (link, q, row) = (edge.weight(), q[edge.id().index()], model.add_row());
            model.set_row_upper(row, link.km); // (5b)
            model.set_weight(row, y[edge.target().index()], 1.0);
            model.set_weight(row, y[edge.source().index()], -1.0);
            model.set_weight(row, q, -PAPERS.fine * link.check_rate.unwrap_or(CHECK_RATE));
        }
    }
    // With no integer column, CBC hands the model straight to Clp.
    let mut raw = model.to_raw();
    let started = Instant::now();
    raw.solve();
    Ok((-raw.obj_value() - driving, started.elapsed().as_secs_f64()))
}
