//! Scoring finished rosters against drivers who dodge controls, beside the ideal for the same hours.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::Instant;

use serde::Serialize;

use super::Context;
use super::batch::inputs::rosters_in;
use super::files::output;
use super::game_terms::GameTerms;
use super::limits::{DEFAULT_SECONDS, Limits};
use super::network::{TrafficFigures, read_network};
use super::response::{FilePath, seconds_since};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::enforcement::game::Scored;
use crate::enforcement::game::planned::{self, Comparison};
use crate::enforcement::strategy::Takings;
use crate::network::Network;
use crate::sheets::read::controls::{CONTROLS, Controls};
use crate::sheets::report;
use crate::sheets::report::game::words;

pub struct Request {
    pub network: PathBuf,
    pub game: GameTerms,
    /// Rosters, or folders of them.
    pub rosters: Vec<PathBuf>,
    /// A game's targets, for the links that no roster covers. Without them, those links have no controls.
    pub elsewhere: Option<PathBuf>,
    /// Without one, the workbook goes beside the network.
    pub output: Option<PathBuf>,
    pub limits: Limits,
}

#[derive(Serialize)]
pub struct Response {
    /// What the rosters earn.
    #[serde(flatten)]
    pub takings: Takings,
    /// The mean number of teams that they have on the road.
    pub teams: f64,
    pub control_hours: f64,
    /// What they add to the revenue, as a share of what the ideal adds, and of what its bound would.
    pub share_of_ideal: Option<f64>,
    pub share_of_bound: Option<f64>,
    /// The best spread of the same hours on the rosters' links, and on the whole network.
    pub ideal: Ideal,
    pub ideal_anywhere: Ideal,
    pub proportional: Takings,
    pub without_rosters: Takings,
    #[serde(flatten)]
    pub traffic: TrafficFigures,
    pub notes: Vec<String>,
    pub seconds: f64,
    pub output: FilePath,
    #[serde(skip)]
    pub summary: Vec<String>,
}

#[derive(Serialize)]
pub struct Ideal {
    #[serde(flatten)]
    pub takings: Takings,
    /// No spread of its kind has more revenue.
    pub bound: Option<f64>,
}

impl From<&Scored> for Ideal {
    fn from(scored: &Scored) -> Self {
        Self { takings: scored.takings, bound: scored.bound }
    }
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let started = Instant::now();
    let network = read_network(&request.network, context)?;
    let files: Vec<PathBuf> = request.rosters.iter().flat_map(|path| rosters_in(path)).collect();
    let rosters = crate::sheets::read::presence::read(&network, &files)?;
    for roster in &rosters {
        context.warn_of(&roster.warnings);
    }
    let elsewhere = request.elsewhere.as_deref().map(|path| controls_on(&network, path)).transpose()?;
    let mut inputs = vec![request.network.as_path()];
    inputs.extend(files.iter().chain(&request.elsewhere).chain(&request.game.gantries).map(PathBuf::as_path));
    let output = output(request.output.as_deref(), &inputs, "score")?;
    let game = request.game.game(&network, &request.network)?;

    let score = request.limits.search(context, started, DEFAULT_SECONDS, planned::WEIGHT, |timetable| {
        Comparison::new(&game, &rosters, elsewhere.as_ref(), timetable)
    });
    let written = report::save_score(&score, &output)?;
    let notes = context.note(&score.notes);
    Ok(Response {
        takings: score.planned.takings,
        teams: score.teams,
        control_hours: rosters.iter().flat_map(|roster| roster.hours.values()).sum(),
        share_of_ideal: score.share_of_ideal(),
        share_of_bound: score.share_of_bound(),
        ideal: Ideal::from(&score.ideal),
        ideal_anywhere: Ideal::from(&score.ideal_anywhere),
        proportional: score.proportional.takings,
        without_rosters: score.without_rosters,
        traffic: TrafficFigures::new(&network, &game.trips),
        notes,
        seconds: seconds_since(started),
        output: context.written(&output, written),
        summary: vec![words::score(&score), words::score_baseline(&score)],
    })
}

/// Controls on links that the network lacks were made for another one.
fn controls_on(network: &Network, path: &Path) -> Result<Controls, Error> {
    let controls = Controls::read(path)?;
    let known: HashSet<&String> = network.links.iter().map(|link| &link.name).collect();
    let Some(stranger) = controls.probabilities.keys().filter(|name| !known.contains(name)).min() else {
        return Ok(controls);
    };
    let cause = say!("the network has no link \"{stranger}\"", stranger);
    let problem = Problem::in_file(path, cause, tr("use the targets of this network"));
    Err(Problem { sheet: Some(tr(CONTROLS.name).into()), ..problem }.into())
}
