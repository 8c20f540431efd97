//! `tollplan tolls`

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use serde_json::{Value, json};

use super::{GAP_HELP, RoadsInput, distinct};
use crate::base::error::{Error, Problem};
use crate::cli::running::{DEFAULT_SECONDS, Running};
use crate::cli::values::sum;
use crate::cli::{Exit, joined, output, print, seconds_since, show, tell, tell_notes, warn_of};
use crate::congestion::pricing::{Lack, Price, Scheme, Study, Terms};
use crate::congestion::roads::lists;
use crate::congestion::roads::schema::{BOUNDS, TOLLABLE};
use crate::sheets::report::tolls::{save_tolls, words};
use crate::sheets::table::{SheetSpec, has_sheet};

/// Find tolls under which drivers take the routes that are best for all
#[derive(clap::Args)]
#[command(
    mut_arg("gap", |gap| gap.default_value("1e-10").help(GAP_HELP)),
    after_help = "Ctrl-C stops early and writes the best tolls so far.

Examples:
  tollplan tolls city.xlsx -o tolls.xlsx
  tollplan tolls SiouxFalls_net.tntp SiouxFalls_trips.tntp --scheme minsys,minmax --tollable links.csv"
)]
pub struct Arguments {
    /// The workbook to write [default: ROADS-tolls.xlsx beside the roads]
    #[arg(short, long, value_name = "TOLLS.xlsx")]
    output: Option<PathBuf>,
    /// Which of the valid tolls to take; any after a comma stand beside the first [default: all]
    #[arg(long, value_name = "SCHEME", value_delimiter = ',', ignore_case = true)]
    scheme: Vec<Scheme>,
    /// The only links that may get a toll: any table with From and To [default: the roads' sheet Tollable, or all]
    #[arg(long, value_name = "FILE")]
    tollable: Option<PathBuf>,
    /// What the scheme revenue collects, in units of time
    #[arg(long, value_name = "AMOUNT", value_parser = sum, allow_negative_numbers = true)]
    revenue: Option<f64>,
    /// For the scheme bounded: any table with From, To and Max flow [default: the roads' sheet Bounds]
    #[arg(long, value_name = "FILE")]
    bounds: Option<PathBuf>,
    #[command(flatten)]
    input: RoadsInput,
    #[command(flatten)]
    pub running: Running,
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let (started, mut roads) = (arguments.running.start(), arguments.input.read()?);
    if let Some(path) = arguments.list(&arguments.tollable, &TOLLABLE) {
        warn_of(&lists::limit_tollable(&mut roads.network, path)?);
    }
    let bounds = arguments
        .list(&arguments.bounds, &BOUNDS)
        .map(|path| lists::bounds(&roads.network, path))
        .transpose()?;
    bounds.iter().for_each(|(_, warnings)| warn_of(warnings));
    let schemes = arguments.schemes(bounds.is_some())?;
    let terms = Terms { schemes, revenue: arguments.revenue.unwrap_or(0.0), bounds: bounds.map(|it| it.0) };
    let inputs = arguments.input.paths(&[&arguments.tollable, &arguments.bounds]);
    let output = output(arguments.output.as_deref(), &inputs, "tolls")?;
    let study = arguments
        .running
        .timed(started, DEFAULT_SECONDS, terms.weight(), |it| Study::new(&roads, &terms, it));
    let notes = words::notes(&study, arguments.running.gap);
    let json = || {
        let schemes: Vec<Value> =
            study.schemes().map(|(scheme, price)| figures(&study, scheme, price)).collect();
        let own = json!({
            "untolled_time": roads.total_time(&study.untolled.flows),
            "schemes": schemes,
            "notes": notes,
            "seconds": seconds_since(started),
        });
        joined([schemes[0].clone(), own])
    };
    let price = match &study.prices[0] {
        Ok(price) => price,
        &Err(lack) => {
            tell(words::lack(&study, terms.schemes[0], lack));
            arguments.running.json.then(json).into_iter().for_each(print);
            return Ok(Exit::NoSolution);
        }
    };
    let written = save_tolls(&study, price, &notes, &output)?;
    tell_notes(&notes);
    let sentences = [words::tolls(&study, price), words::proof(price)];
    Ok(show(&output, &written, arguments.running.json.then(json), sentences))
}

impl Arguments {
    /// The file that a flag names, or else the roads if they have that sheet.
    fn list<'a>(&'a self, flag: &'a Option<PathBuf>, spec: &SheetSpec) -> Option<&'a Path> {
        let RoadsInput { roads, trips, .. } = &self.input;
        flag.as_deref().or_else(|| (trips.is_none() && has_sheet(roads, spec.name)).then_some(roads))
    }

    fn schemes(&self, has_bounds: bool) -> Result<Vec<Scheme>, Problem> {
        let need = |scheme: Scheme| match scheme {
            Scheme::Revenue if self.revenue.is_none() => {
                Some(("the scheme revenue needs an amount", "give it, as in --revenue 500"))
            }
            Scheme::Bounded if !has_bounds => Some((
                "the scheme bounded needs bounds",
                "name a table with From, To and Max flow, as in --bounds bounds.csv",
            )),
            _ => None,
        };
        // A flag that serves one scheme asks for it.
        let implied = [self.revenue.map(|_| Scheme::Revenue), self.bounds.as_ref().map(|_| Scheme::Bounded)];
        let all = Scheme::value_variants()
            .iter()
            .copied()
            .filter(|&it| self.scheme.is_empty() && need(it).is_none());
        let schemes = distinct(
            self.scheme.iter().copied().chain(implied.into_iter().flatten()).chain(all).chain([Scheme::Mscp]),
        );
        match schemes.iter().find_map(|&scheme| need(scheme)) {
            Some((cause, remedy)) => Err(Problem::in_file(&self.input.roads, cause, remedy)),
            None => Ok(schemes),
        }
    }
}

fn figures(study: &Study<'_>, scheme: Scheme, price: &Result<Price, Lack>) -> Value {
    let (price, target) =
        match price.as_ref().map_err(|&lack| lack).and_then(|it| Ok((it, study.target(scheme)?))) {
            Ok(found) => found,
            Err(Lack::Impossible) => return json!({ "scheme": scheme, "status": "infeasible" }),
            Err(Lack::Unknown) => return json!({ "scheme": scheme, "status": "unknown" }),
        };
    let is_best = target.is_tight()
        && price.is_confirmed()
        && price.margin == 0.0
        && price.booth_bound.is_none_or(|it| it >= price.booths());
    json!({
        "scheme": scheme,
        "status": if is_best { "optimal" } else { "feasible" },
        "total_time": study.roads.total_time(&target.assignment.flows),
        "total_cost": study.roads.total_cost(&target.assignment.flows),
        "total_tolls": price.total_tolls,
        "max_toll": price.max_toll(),
        "booths": price.booths(),
        "booth_bound": price.booth_bound,
        "gap": target.assignment.gap,
        "tolled_time": study.roads.total_time(&price.resolved),
        "confirmed": price.is_confirmed(),
    })
}
