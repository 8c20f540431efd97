//! Scoring finished rosters against drivers who dodge controls, beside the ideal for the same hours.

use std::path::PathBuf;
use std::time::Instant;

use serde::Serialize;

use super::batch::inputs::rosters_in;
use super::drivers::presence::{Reader, read_areas};
use super::files::output;
use super::game_terms::{GameTerms, Rosters};
use super::limits::{DEFAULT_SECONDS, Limits};
use super::network::{TrafficFigures, read_network};
use super::response::{FilePath, seconds_since};
use super::{Context, Event};
use crate::base::error::Error;
use crate::enforcement::game::Scored;
use crate::enforcement::game::planned::{self, Comparison};
use crate::enforcement::strategy::Takings;
use crate::sheets::read::links::LinkNames;
use crate::sheets::report;
use crate::sheets::report::game::words;

pub struct Request {
    pub network: PathBuf,
    pub game: GameTerms,
    /// Rosters, or folders of them.
    pub rosters: Vec<PathBuf>,
    /// Their areas, or folders of them, for rosters that cannot be read without.
    pub areas: Vec<PathBuf>,
    /// A game's targets for the links that no roster covers, or further rosters. Without any, those links have no controls.
    pub elsewhere: Vec<PathBuf>,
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
    let scored = Rosters { own: &files, elsewhere: &request.elsewhere };
    let game = request.game.game(&network, &request.network, Some(scored), context)?;
    let areas = read_areas(&request.areas)?;
    let reader = Reader { network: &LinkNames::of(&network), bands: &game.bands, areas: &areas, context };
    let rosters = reader.rosters(&files)?;
    let elsewhere = reader.elsewhere(&request.elsewhere, &rosters)?;
    let mut inputs = vec![request.network.as_path()];
    inputs.extend(files.iter().chain(&request.elsewhere).chain(&request.areas).map(PathBuf::as_path));
    inputs.extend(request.game.paths());
    let output = output(request.output.as_deref(), &inputs, "score")?;

    let score = request.limits.search(context, started, DEFAULT_SECONDS, planned::WEIGHT, |timetable| {
        let tell = |added| context.report(Event::FirstResult(&words::first_score(added)));
        Comparison::new(&game, &rosters, &elsewhere, timetable, tell)
    });
    let written = report::save_score(&score, &output)?;
    let notes = context.note(&score.notes);
    Ok(Response {
        takings: score.planned.takings,
        teams: score.teams,
        control_hours: rosters.iter().map(|roster| roster.hours().0).sum(),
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
