//! `tollplan dynamic-tolls`

use std::path::PathBuf;

use serde_json::{Value, json};

use super::distinct;
use crate::base::error::{Error, Problem};
use crate::cli::running::Running;
use crate::cli::values::positive;
use crate::cli::{Exit, joined, output, seconds_since, show, tell_notes, warn_of};
use crate::congestion::dynamic::read::read;
use crate::congestion::dynamic::tariff::Scheme;
use crate::congestion::dynamic::{Outcome, Scenario, Study, Terms};
use crate::sheets::report::tolls::{save_dynamic_tolls, words};

const SECONDS_A_SCHEME: f64 = 25.0;

/// Find tolls for a few links, for traffic that changes through the day
#[derive(clap::Args)]
#[command(
    mut_arg("gap", |gap| gap.default_value("1e-5").help("An equilibrium is reached once no more than this share of drivers would change their route")),
    mut_arg("time_limit", |limit| limit.help("Stop after this much wall-clock time [default: 25 for each scheme]")),
    after_help = "Ctrl-C stops early and writes the best tolls so far.

Examples:
  tollplan dynamic-tolls rush-hour.xlsx --scheme flow-dependent -o tolls.xlsx
  tollplan dynamic-tolls rush-hour.xlsx --scheme uniform --search grid"
)]
pub struct Arguments {
    /// The scenario: a workbook, or a folder with one CSV file for each sheet
    scenario: PathBuf,
    /// The workbook to write [default: SCENARIO-tolls.xlsx beside the scenario]
    #[arg(short, long, value_name = "TOLLS.xlsx")]
    output: Option<PathBuf>,
    /// What a toll may depend on; any after a comma stand beside the first
    #[arg(
        long,
        value_name = "SCHEME",
        value_delimiter = ',',
        ignore_case = true,
        default_value = "flow-dependent"
    )]
    scheme: Vec<Scheme>,
    /// Give all tollable links the same toll, or the same line
    #[arg(long)]
    same_toll: bool,
    /// Multiply all demand by this
    #[arg(long, value_name = "FACTOR", default_value_t = 1.0, value_parser = positive, allow_negative_numbers = true)]
    demand_factor: f64,
    /// How to look for the tolls
    #[arg(long, value_name = "METHOD", ignore_case = true, default_value = "descent")]
    search: Method,
    #[command(flatten)]
    pub running: Running,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Method {
    /// Improve the best of some first guesses, link by link
    Descent,
    /// Try a grid of two numbers, and chart it
    Grid,
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let (started, path) = (arguments.running.start(), arguments.scenario.as_path());
    let scenario = read(path, arguments.demand_factor).inspect(|it| warn_of(&it.network.warnings))?;
    let schemes = distinct(arguments.scheme.iter().copied());
    let terms = Terms { schemes, is_shared: arguments.same_toll, on_grid: arguments.search == Method::Grid };
    let tolled = terms.schemes.iter().filter(|&&scheme| scheme != Scheme::None).count();
    if tolled > 0 && scenario.tollable().next().is_none() {
        return Err(Problem::in_file(
            path,
            "no link may get a toll",
            "write yes under Tollable in the Links sheet",
        )
        .into());
    } else if terms.on_grid && terms.schemes.contains(&Scheme::TimeVarying) {
        let cause = "a grid has two numbers, and a time-varying toll has one for each interval";
        return Err(Problem::in_file(path, cause, "leave out --search grid").into());
    }
    let output = output(arguments.output.as_deref(), &[path], "tolls")?;
    let seconds = SECONDS_A_SCHEME * tolled.max(1) as f64;
    let study =
        arguments.running.timed(started, seconds, terms.weight(), |it| Study::new(&scenario, &terms, it));
    let (written, notes) = (save_dynamic_tolls(&study, &output)?, words::dynamic_notes(&study));
    tell_notes(&notes);
    let json = arguments.running.json.then(|| {
        let own = json!({
            "untolled_time": study.untolled().equilibrium.total_hours,
            "vehicles": scenario.vehicles(),
            "routes": scenario.routes().count(),
            "schemes": Vec::from_iter(study.outcomes.iter().map(|it| figures(&scenario, it))),
            "notes": notes,
            "seconds": seconds_since(started),
        });
        joined([figures(&scenario, study.result()), own])
    });
    Ok(show(&output, &written, json, [words::dynamic(&study)]))
}

fn figures(scenario: &Scenario, outcome: &Outcome) -> Value {
    let rates = outcome.tariff.iter().zip(&scenario.network.links).filter(|it| !it.0.levels.is_empty());
    json!({
        "scheme": outcome.scheme,
        "total_time": outcome.equilibrium.total_hours,
        "total_tolls": outcome.equilibrium.total_tolls(),
        "max_toll": outcome.equilibrium.max_toll(),
        "gap": outcome.equilibrium.gap,
        "trials": outcome.trials,
        "tariff": Vec::from_iter(rates.map(|(it, link)| json!({ "link": link.name, "slope": it.slope, "levels": it.levels }))),
    })
}
