//! Finding how often each gantry should be on, when only a few may be at once.

use std::path::{Path, PathBuf};
use std::time::Instant;

use serde::Serialize;

use super::Evaders;
use crate::app::Context;
use crate::app::files::output;
use crate::app::limits::{DEFAULT_SECONDS, Limits};
use crate::app::network::{Traffic, TrafficFigures, read_network};
use crate::app::response::{FilePath, Status, seconds_since};
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::base::message::message;
use crate::enforcement::gantries::strategy::study::{Guess, Study};
use crate::enforcement::gantries::strategy::{Pcover, StrategyParameters};
use crate::enforcement::gantries::{Built, Detours, links_of};
use crate::network::Network;
use crate::sheets::read::gantries::read_placement;
use crate::sheets::report::gantries::{save_strategy, words};

pub struct Request {
    pub network: PathBuf,
    pub traffic: Traffic,
    /// A table of the gantries' links.
    pub gantries: PathBuf,
    /// How many gantries are on at any moment.
    pub active: usize,
    /// Every gantry gets at least this share of an equal turn.
    pub basic_share: f64,
    /// By how much more than enough drivers are to be deterred.
    pub margin: f64,
    /// How far drivers misjudge, from 0 (they see the truth) to 1 (they take all turns to be equal).
    pub perception: Option<f64>,
    pub evaders: Evaders,
    /// What an evader pays at each gantry that is on.
    pub fine: f64,
    /// Without one, the strategy goes beside the network.
    pub output: Option<PathBuf>,
    pub limits: Limits,
}

#[derive(Serialize)]
pub struct Response {
    pub status: Status,
    pub gantries: usize,
    pub active: usize,
    pub perception: Option<f64>,
    /// A day's toll and fines.
    pub revenue: f64,
    pub toll: f64,
    pub fines: f64,
    pub evasion_share: f64,
    pub payers: f64,
    /// The same if an undecided driver does what earns the least.
    pub revenue_ties_lost: f64,
    pub payers_ties_lost: f64,
    pub margin: f64,
    /// The revenue of equal turns for all.
    pub uniform_revenue: f64,
    pub objective: f64,
    pub bound: f64,
    pub gap: Option<f64>,
    /// What a wrong guess of the perception costs.
    pub guesses: Vec<Guess>,
    #[serde(flatten)]
    pub traffic: TrafficFigures,
    pub notes: Vec<String>,
    pub seconds: f64,
    pub output: FilePath,
    #[serde(skip)]
    pub summary: Vec<String>,
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let started = Instant::now();
    let &Request { active, basic_share, margin, perception, evaders, fine, .. } = request;
    let network = read_network(&request.network, context)?;
    let gantries = read_enough(&network, &request.gantries, active, context)?;
    let count = links_of(&gantries).count();
    let output = output(request.output.as_deref(), &[&request.network, &request.gantries], "strategy")?;
    let trips = request.traffic.trips(&network, &request.network)?;

    let detours = Detours { share: evaders.detour, bypass_factor: Some(evaders.bypass_factor) };
    let game =
        Pcover::new(&network, &trips, &gantries, StrategyParameters { fine, detours, active, basic_share });
    let weight = Study::weight(perception, margin);
    let study = request.limits.search(context, started, DEFAULT_SECONDS, weight, |timetable| {
        Study::new(&game, perception, margin, timetable)
    });
    let written = save_strategy(&study, &output)?;
    let notes = context.note(&study.notes);
    Ok(Response {
        summary: vec![words::strategy(&study), words::strategy_proof(&study)],
        status: Status::of_gap(study.solution.gap()),
        gantries: count,
        active,
        perception,
        revenue: study.takings.revenue,
        toll: study.takings.toll,
        fines: study.takings.fines,
        evasion_share: study.takings.evasion_share,
        payers: study.takings.payers,
        revenue_ties_lost: study.takings.revenue_ties_lost,
        payers_ties_lost: study.takings.payers_ties_lost,
        margin,
        uniform_revenue: study.uniform.revenue,
        objective: study.solution.value,
        bound: study.solution.bound,
        gap: study.solution.gap(),
        guesses: study.guesses,
        traffic: TrafficFigures::new(&network, &trips),
        notes,
        seconds: seconds_since(started),
        output: context.written(&output, written),
    })
}

/// The placement, if so many of its gantries can be `active`.
pub(in crate::app) fn read_enough(
    network: &Network,
    path: &Path,
    active: usize,
    context: &Context<'_>,
) -> Result<Built, Error> {
    let gantries = context.told(read_placement(network, path)?);
    let count = links_of(&gantries).count();
    if count < active {
        let cause =
            say!("it lists {}, too few for {active} to be on at once", words::gantries(count), active);
        return Err(Problem::in_file(path, cause, message!("too-few-gantries-remedy")).into());
    }
    Ok(gantries)
}
