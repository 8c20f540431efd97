//! Finding tolls for a few links, for traffic that changes through the day.

use std::path::PathBuf;
use std::time::Instant;

use serde::Serialize;

use super::Context;
use super::files::output;
use super::limits::Limits;
use super::response::{FilePath, seconds_since};
use super::roads::distinct;
use crate::base::error::{Error, Problem};
use crate::congestion::dynamic::tariff::Scheme;
use crate::congestion::dynamic::{Outcome, Scenario, Study, TariffOptions};
use crate::sheets::read::roads::tariff;
use crate::sheets::read::scenario::read;
use crate::sheets::report::tolls::{save_dynamic_tolls, words};

const SECONDS_A_SCHEME: f64 = 25.0;

pub struct Request {
    pub scenario: PathBuf,
    /// All demand is multiplied by this.
    pub demand_factor: f64,
    /// There is at least one. The first is the result, and the others stand beside it.
    pub schemes: Vec<Scheme>,
    /// Whether all tollable links get the same toll, or the same line.
    pub same_toll: bool,
    /// Whether to try a grid of two numbers, and not to descend link by link.
    pub on_grid: bool,
    /// A table of tolls to score. The schemes and the search then play no part.
    pub tariff: Option<PathBuf>,
    /// Without one, the tolls go beside the scenario.
    pub output: Option<PathBuf>,
    /// The default time grows with the schemes.
    pub limits: Limits,
}

#[derive(Serialize)]
pub struct Response {
    /// The first scheme of the request.
    #[serde(flatten)]
    pub result: SchemeResult,
    pub untolled_time: f64,
    pub vehicles: f64,
    pub routes: usize,
    /// No tolls first, and the simpler schemes before the others.
    pub schemes: Vec<SchemeResult>,
    pub notes: Vec<String>,
    pub seconds: f64,
    pub output: FilePath,
    #[serde(skip)]
    pub summary: Vec<String>,
}

#[derive(Serialize)]
pub struct SchemeResult {
    pub scheme: Scheme,
    /// In hours.
    pub total_time: f64,
    pub total_tolls: f64,
    pub max_toll: f64,
    /// Of the equilibrium.
    pub gap: f64,
    /// How many tariffs were tried.
    pub trials: usize,
    /// For each link that has a toll.
    pub tariff: Vec<LinkRate>,
}

/// The toll is `slope · density + level`, with a level for each interval.
#[derive(Serialize)]
pub struct LinkRate {
    pub link: String,
    pub slope: f64,
    pub levels: Vec<f64>,
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let started = Instant::now();
    let path = request.scenario.as_path();
    let scenario = read(path, request.demand_factor)?;
    context.warn_of(&scenario.network.warnings);
    let mut terms = TariffOptions {
        schemes: distinct(&request.schemes),
        is_shared: request.same_toll,
        on_grid: request.on_grid,
        given: None,
    };
    if let Some(file) = &request.tariff {
        let (tariff, warnings) = tariff::read(&scenario, file)?;
        context.warn_of(&warnings);
        terms.schemes = vec![Scheme::of(&tariff)];
        terms.given = Some(tariff);
    }
    let tolled = terms.schemes.iter().filter(|&&scheme| scheme != Scheme::None).count();
    if tolled > 0 && scenario.tollable().next().is_none() {
        let remedy = "write yes under Tollable in the Links sheet";
        return Err(Problem::in_file(path, "no link may get a toll", remedy).into());
    }
    if terms.on_grid && terms.schemes.contains(&Scheme::TimeVarying) {
        let cause = "a grid has two numbers, and a time-varying toll has one for each interval";
        return Err(Problem::in_file(path, cause, "leave out --search grid").into());
    }
    let inputs = Vec::from_iter([path].into_iter().chain(request.tariff.as_deref()));
    let output = output(request.output.as_deref(), &inputs, "tolls")?;

    let default_seconds = SECONDS_A_SCHEME * tolled.max(1) as f64;
    let study = request.limits.search(context, started, default_seconds, terms.weight(), |timetable| {
        Study::new(&scenario, &terms, timetable)
    });
    let written = save_dynamic_tolls(&study, &output)?;
    let notes = context.note(words::dynamic_notes(&study));
    Ok(Response {
        result: SchemeResult::new(&scenario, study.result()),
        untolled_time: study.untolled().equilibrium.total_hours,
        vehicles: scenario.vehicles(),
        routes: scenario.routes().count(),
        schemes: study.outcomes.iter().map(|outcome| SchemeResult::new(&scenario, outcome)).collect(),
        notes,
        seconds: seconds_since(started),
        output: context.written(&output, written),
        summary: vec![words::dynamic(&study)],
    })
}

impl SchemeResult {
    fn new(scenario: &Scenario, outcome: &Outcome) -> Self {
        let mut tariff = Vec::new();
        for (rate, link) in outcome.tariff.iter().zip(&scenario.network.links) {
            if !rate.levels.is_empty() {
                tariff.push(LinkRate {
                    link: link.name.clone(),
                    slope: rate.slope,
                    levels: rate.levels.clone(),
                });
            }
        }
        Self {
            scheme: outcome.scheme,
            total_time: outcome.equilibrium.total_hours,
            total_tolls: outcome.equilibrium.total_tolls(),
            max_toll: outcome.equilibrium.max_toll(),
            gap: outcome.equilibrium.gap,
            trials: outcome.trials,
            tariff,
        }
    }
}
