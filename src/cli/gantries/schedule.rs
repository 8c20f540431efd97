//! `tollplan gantries schedule`

use std::path::PathBuf;

use chrono::NaiveDate;
use chrono_tz::Tz;

use super::{Evaders, Penalty};
use crate::app::gantries::outages::Drivers;
use crate::app::gantries::schedule::{self, Request};
use crate::base::calendar::{DAY, Minutes, Period};
use crate::base::error::Error;
use crate::cli::Exit;
use crate::cli::print::{print_json, print_summary};
use crate::cli::terminal::Terminal;
use crate::cli::traffic_flags::Traffic;
use crate::sheets::table::parse;

/// Draw the times at which each gantry is on, so that nobody can foresee them
#[derive(clap::Args)]
#[command(after_help = "Example:
  tollplan gantries schedule strategy.xlsx --from 2027-10-01 --to 2027-10-31 -o schedule.xlsx")]
pub struct Arguments {
    /// The workbook of `tollplan gantries strategy`, or any table with the columns Link and Probability
    #[arg(value_name = "STRATEGY.xlsx")]
    strategy: PathBuf,
    /// The first day, such as 2027-10-01 or 01.10.2027
    #[arg(long, value_name = "DATE", value_parser = |text: &str| parse::flag(text, parse::date))]
    from: NaiveDate,
    /// The last day
    #[arg(long, value_name = "DATE", value_parser = |text: &str| parse::flag(text, parse::date))]
    to: NaiveDate,
    /// The workbook to write [default: STRATEGY-schedule.xlsx beside the strategy]
    #[arg(short, long, value_name = "SCHEDULE.xlsx")]
    output: Option<PathBuf>,
    /// No activation is shorter; rare gantries' are about twice as long
    #[arg(long, value_name = "MINUTES", default_value_t = schedule::SHORTEST, value_parser = clap::value_parser!(Minutes).range(1..=i64::from(DAY)))]
    min_minutes: Minutes,
    /// The time zone of the days and the local times
    #[arg(long, value_name = "ZONE", default_value = "Europe/Berlin", value_parser = |text: &str| parse::flag(text, parse::zone))]
    time_zone: Tz,
    /// The gantries that are out of order: any table with the columns Link, From and To
    #[arg(long, value_name = "FILE")]
    outages: Option<PathBuf>,
    /// The strategy's road network, to say in euros what the outages cost
    #[arg(long, value_name = "NETWORK", requires = "outages")]
    network: Option<PathBuf>,
    /// For tests only: whoever knows the seed knows the schedule [default: the system's randomness]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    evaders: Evaders,
    #[command(flatten)]
    penalty: Penalty,
    #[command(flatten)]
    traffic: Traffic,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    let request = Request {
        strategy: arguments.strategy,
        period: Period { first: arguments.from, last: arguments.to },
        zone: arguments.time_zone,
        shortest: arguments.min_minutes,
        outages: arguments.outages,
        drivers: arguments.network.map(|network| Drivers {
            network,
            traffic: (&arguments.traffic).into(),
            evaders: (&arguments.evaders).into(),
            fine: arguments.penalty.fine,
        }),
        seed: arguments.seed,
        output: arguments.output,
    };
    let response = schedule::run(&request, &terminal.context())?;
    if terminal.json {
        print_json(&response);
    } else {
        print_summary(&response.summary, &response.output);
    }
    Ok(Exit::Done)
}
