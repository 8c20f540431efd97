//! Finding how traffic spreads over congested roads.

use std::path::PathBuf;
use std::time::Instant;

use serde::Serialize;

use super::Context;
use super::files::output;
use super::limits::{DEFAULT_SECONDS, Limits};
use super::response::{FilePath, Status, seconds_since};
use super::roads::RoadFiles;
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::congestion::assign::Traffic;
use crate::sheets::read::roads::lists;
use crate::sheets::report::tolls::{save_flows, words};

pub struct Request {
    pub files: RoadFiles,
    /// Whether all trips together are to take the least time, and not each its own.
    pub system_optimum: bool,
    /// A table of tolls to charge.
    pub tolls: Option<PathBuf>,
    /// Without one, the flows go beside the roads.
    pub output: Option<PathBuf>,
    pub limits: Limits,
}

#[derive(Serialize)]
pub struct Response {
    /// `Optimal` if the flows have reached the gap that was asked for.
    pub status: Status,
    pub total_time: f64,
    pub total_cost: f64,
    pub total_tolls: f64,
    /// Beckmann's objective, which the user equilibrium minimises.
    pub beckmann: f64,
    pub gap: f64,
    pub rounds: usize,
    pub notes: Vec<String>,
    pub seconds: f64,
    pub output: FilePath,
    #[serde(skip)]
    pub summary: Vec<String>,
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let started = Instant::now();
    let roads = request.files.read(context)?;
    let mut tolls = None;
    if let Some(path) = &request.tolls {
        let (listed, warnings) = lists::tolls(&roads.network, path)?;
        context.warn_of(&warnings);
        tolls = Some(listed);
    }
    let mut inputs = request.files.paths();
    inputs.extend(request.tolls.as_deref());
    let output = output(request.output.as_deref(), &inputs, "flows")?;

    let traffic = request.limits.search(context, started, DEFAULT_SECONDS, 1.0, |timetable| {
        timetable.step(tr("equilibrium"), 1.0, |effort| {
            Traffic::new(&roads, tolls, request.system_optimum, effort)
        })
    });
    if let Some(path) = &request.tolls
        && let Some(cycle) = traffic.paying_cycle()
    {
        let nodes = cycle.iter().map(|&link| roads.network.name_of(roads.network.links[link].from));
        let cause = say!(
            "these subsidies pay drivers to circle for ever through {}",
            Vec::from_iter(nodes).join(", ")
        );
        return Err(Problem::in_file(path, cause, "make the subsidies on that circle smaller").into());
    }
    let written = save_flows(&traffic, &output)?;
    let assignment = &traffic.assignment;
    let shortfall = words::loose(assignment.gap, request.limits.gap);
    let status = Status::of_solution(shortfall.is_none());
    let notes = context.note(shortfall);
    Ok(Response {
        status,
        total_time: roads.total_time(&assignment.flows),
        total_cost: roads.total_cost(&assignment.flows),
        total_tolls: traffic.total_tolls(),
        beckmann: traffic.beckmann(),
        gap: assignment.gap,
        rounds: assignment.rounds,
        notes,
        seconds: seconds_since(started),
        output: context.written(&output, written),
        summary: vec![words::traffic(&traffic)],
    })
}
