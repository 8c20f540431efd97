//! Finding tolls under which drivers take the routes that are best for all.

use std::path::{Path, PathBuf};
use std::time::Instant;

use serde::Serialize;

use super::Context;
use super::files::output;
use super::limits::{DEFAULT_SECONDS, Limits};
use super::response::{FilePath, Status, seconds_since};
use super::roads::{RoadFiles, distinct};
use crate::base::error::{Error, Problem};
use crate::congestion::pricing::{Lack, Price, PricingOptions, Scheme, Study};
use crate::sheets::read::roads::lists;
use crate::sheets::report::tolls::{save_tolls, words};
use crate::sheets::schema::roads::{BOUNDS, TOLLABLE};
use crate::sheets::table::{SheetSpec, has_sheet};

/// Every first-best scheme, in the order in which a request that names none gets them.
const ALL_SCHEMES: [Scheme; 9] = [
    Scheme::Minsys,
    Scheme::Mscp,
    Scheme::Scp,
    Scheme::Minmax,
    Scheme::Robinhood,
    Scheme::Revenue,
    Scheme::Bounded,
    Scheme::Mintb,
    Scheme::MintbRobinhood,
];

pub struct Request {
    pub files: RoadFiles,
    /// The first is the result, and the others stand beside it. None means all that have what they need.
    pub schemes: Vec<Scheme>,
    /// A table of the only links that may get a toll. The default is the roads' own sheet, or all links.
    pub tollable: Option<PathBuf>,
    /// What the scheme `Revenue` collects, in units of time.
    pub revenue: Option<f64>,
    /// A table of the most flow on links, for the scheme `Bounded`. The default is the roads' own sheet.
    pub bounds: Option<PathBuf>,
    /// The euros that one unit of the links' time is worth.
    pub value_of_time: Option<f64>,
    /// Without one, the tolls go beside the roads.
    pub output: Option<PathBuf>,
    pub limits: Limits,
}

#[derive(Serialize)]
pub struct Response {
    /// The first of the schemes.
    #[serde(flatten)]
    pub result: SchemeResult,
    pub untolled_time: f64,
    pub schemes: Vec<SchemeResult>,
    pub notes: Vec<String>,
    pub seconds: f64,
    /// Nothing if the first scheme has no tolls. The summary then says why.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub output: Option<FilePath>,
    #[serde(skip)]
    pub summary: Vec<String>,
}

#[derive(Clone, Serialize)]
pub struct SchemeResult {
    pub scheme: Scheme,
    pub status: Status,
    /// Nothing if no tolls were found.
    #[serde(flatten)]
    pub figures: Option<Figures>,
}

#[derive(Clone, Serialize)]
pub struct Figures {
    /// Of the flows that the tolls are to bring about.
    pub total_time: f64,
    pub total_cost: f64,
    pub gap: f64,
    pub total_tolls: f64,
    pub max_toll: f64,
    /// The same two, if a value of time is given.
    pub total_tolls_euros: Option<f64>,
    pub max_toll_euros: Option<f64>,
    /// Of what the system optimum saves.
    pub share_of_saving: f64,
    pub booths: usize,
    /// No valid tolls have fewer booths.
    pub booth_bound: Option<usize>,
    /// The total time of the equilibrium, solved again under these tolls, and whether it confirms them.
    pub tolled_time: f64,
    pub confirmed: bool,
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let started = Instant::now();
    let mut roads = request.files.read(context)?;
    if let Some(path) = request.table(request.tollable.as_deref(), &TOLLABLE) {
        context.warn_of(&lists::limit_tollable(&mut roads.network, path)?);
    }
    let mut bounds = None;
    if let Some(path) = request.table(request.bounds.as_deref(), &BOUNDS) {
        let (listed, warnings) = lists::bounds(&roads.network, path)?;
        context.warn_of(&warnings);
        bounds = Some(listed);
    }
    let schemes = request.schemes(bounds.is_some())?;
    let terms = PricingOptions {
        schemes,
        // Whoever names no scheme wants the best tolls that can be had.
        may_fall_back: request.schemes.is_empty(),
        revenue: request.revenue.unwrap_or(0.0),
        bounds,
        value_of_time: request.value_of_time,
    };
    let mut inputs = request.files.paths();
    inputs.extend(request.tollable.as_deref());
    inputs.extend(request.bounds.as_deref());
    let output = output(request.output.as_deref(), &inputs, "tolls")?;

    let study = request.limits.search(context, started, DEFAULT_SECONDS, terms.weight(), |timetable| {
        Study::new(&roads, &terms, timetable)
    });
    let mut notes = words::notes(&study, request.limits.gap);
    for (scheme, price) in study.schemes().skip(1) {
        let was_wanted = request.schemes.contains(&scheme) || scheme == terms.schemes[0];
        if let (true, &Err(lack)) = (was_wanted, price) {
            notes.push(words::absent(scheme, lack));
        }
    }
    let (written, summary) = match &study.prices[0] {
        Ok(price) => {
            let written = save_tolls(&study, price, &notes, &output)?;
            context.note(&notes);
            (Some(context.written(&output, written)), vec![words::tolls(&study, price), words::proof(price)])
        }
        &Err(lack) => {
            let failures = study.notes.iter().map(ToString::to_string);
            (None, [words::lack(&study, study.schemes[0], lack)].into_iter().chain(failures).collect())
        }
    };
    let schemes: Vec<SchemeResult> =
        study.schemes().map(|(scheme, price)| SchemeResult::new(&study, scheme, price)).collect();
    Ok(Response {
        result: schemes[0].clone(),
        untolled_time: roads.total_time(&study.untolled.flows),
        schemes,
        notes,
        seconds: seconds_since(started),
        output: written,
        summary,
    })
}

impl Request {
    /// The file that is `named`, or else the roads if they have that sheet.
    fn table<'a>(&'a self, named: Option<&'a Path>, spec: &SheetSpec) -> Option<&'a Path> {
        let RoadFiles { roads, trips, .. } = &self.files;
        named.or_else(|| (trips.is_none() && has_sheet(roads, spec.name)).then_some(roads))
    }

    /// The schemes to price. `Mscp` is always among them.
    fn schemes(&self, has_bounds: bool) -> Result<Vec<Scheme>, Problem> {
        let mut schemes = self.schemes.clone();
        // An input that serves one scheme asks for it.
        if self.revenue.is_some() {
            schemes.push(Scheme::Revenue);
        }
        if self.bounds.is_some() {
            schemes.push(Scheme::Bounded);
        }
        if self.schemes.is_empty() {
            let is_possible = |&scheme: &Scheme| self.require_input(scheme, has_bounds).is_ok();
            schemes.extend(ALL_SCHEMES.into_iter().filter(is_possible));
        }
        schemes.push(Scheme::Mscp);
        for &scheme in &schemes {
            self.require_input(scheme, has_bounds)?;
        }
        Ok(distinct(&schemes))
    }

    fn require_input(&self, scheme: Scheme, has_bounds: bool) -> Result<(), Problem> {
        let refuse = |cause: &str, remedy: &str| Err(Problem::in_file(&self.files.roads, cause, remedy));
        match scheme {
            Scheme::Revenue if self.revenue.is_none() => {
                refuse("the scheme revenue needs an amount", "give it, as in --revenue 500")
            }
            Scheme::Bounded if !has_bounds => refuse(
                "the scheme bounded needs bounds",
                "name a table with From, To and Max flow, as in --bounds bounds.csv",
            ),
            _ => Ok(()),
        }
    }
}

impl SchemeResult {
    fn new(study: &Study<'_>, scheme: Scheme, price: &Result<Price, Lack>) -> Self {
        let (price, target) = match (price, study.target(scheme)) {
            (Ok(price), Ok(target)) => (price, target),
            (&Err(lack), _) | (_, Err(lack)) => {
                let status = match lack {
                    Lack::Impossible => Status::Infeasible,
                    Lack::Unknown => Status::Unknown,
                };
                return Self { scheme, status, figures: None };
            }
        };
        let has_fewest_booths = price.booth_bound.is_none_or(|bound| bound >= price.booths());
        let share_of_saving = study.share_saved(&target.assignment.flows);
        let is_optimal = study.is_proven_best(scheme)
            && target.is_tight()
            && price.is_confirmed()
            && price.margin == 0.0
            && has_fewest_booths;
        let figures = Figures {
            total_time: study.roads.total_time(&target.assignment.flows),
            total_cost: study.roads.total_cost(&target.assignment.flows),
            gap: target.assignment.gap,
            total_tolls: price.total_tolls,
            max_toll: price.max_toll(),
            total_tolls_euros: study.terms.value_of_time.map(|value| value * price.total_tolls),
            max_toll_euros: study.terms.value_of_time.map(|value| value * price.max_toll()),
            share_of_saving,
            booths: price.booths(),
            booth_bound: price.booth_bound,
            tolled_time: study.roads.total_time(&price.resolved),
            confirmed: price.is_confirmed(),
        };
        Self { scheme, status: Status::of_solution(is_optimal), figures: Some(figures) }
    }
}
