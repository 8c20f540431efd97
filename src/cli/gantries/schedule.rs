//! `tollplan gantries schedule`

use std::path::PathBuf;
use std::time::Instant;

use chrono::NaiveDate;
use chrono_tz::Tz;
use rand::SeedableRng;
use rand::rngs::{StdRng, SysRng};
use serde_json::json;

use crate::base::calendar::{DAY, Minutes, Period};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::cli::{Exit, output, seconds_since, show, tell_notes};
use crate::enforcement::gantries::list::read_strategy;
use crate::enforcement::gantries::schedule::{Order, Schedule};
use crate::sheets::report::gantries::{save_schedule, words};
use crate::sheets::report::words::number;
use crate::sheets::table::parse;

const MOST_DAYS: usize = 366;
/// With more, the workbook would have too many cells to be read back.
const MOST_ACTIVATIONS: usize = 300_000;
const MOST_GANTRY_DAYS: usize = 1_000_000;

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
    #[arg(long, value_name = "MINUTES", default_value_t = 10, value_parser = clap::value_parser!(Minutes).range(1..=i64::from(DAY)))]
    min_minutes: Minutes,
    /// The time zone of the days and the local times
    #[arg(long, value_name = "ZONE", default_value = "Europe/Berlin", value_parser = |text: &str| parse::flag(text, parse::zone))]
    time_zone: Tz,
    /// For tests only: whoever knows the seed knows the schedule [default: the system's randomness]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let (started, path) = (Instant::now(), arguments.strategy.as_path());
    let period = Period { first: arguments.from, last: arguments.to };
    let order = Order {
        gantries: read_strategy(path)?,
        period,
        zone: arguments.time_zone,
        shortest: arguments.min_minutes,
    };
    let output = output(arguments.output.as_deref(), &[path], "schedule")?;
    if let Some((cause, remedy)) = obstacle(&order) {
        return Err(Problem::in_file(output.path(), cause, remedy).into());
    }
    let rng = arguments
        .seed
        .map_or_else(|| StdRng::try_from_rng(&mut SysRng), |seed| Ok(StdRng::seed_from_u64(seed)));
    let mut rng = rng.map_err(|error| {
        Problem::in_file(
            output.path(),
            say!("the system gives no randomness: {error}", error),
            "give a long and secret --seed",
        )
    })?;
    let schedule = Schedule::draw(&order, &mut rng);
    let written = save_schedule(&schedule, &output)?;
    let notes: Vec<String> = words::schedule_note(&schedule).into_iter().collect();
    tell_notes(&notes);
    let json = arguments.json.then(|| {
        json!({
            "gantries": order.gantries.len(),
            "active": order.active(),
            "minutes": order.minutes().len(),
            "activations": schedule.activations.len(),
            "deviation": schedule.deviation(),
            "seconds": seconds_since(started),
            "notes": notes,
        })
    });
    Ok(show(&output, &written, json, [words::schedule(&schedule)]))
}

/// Why no such schedule can be written, and what would mend it.
fn obstacle(order: &Order) -> Option<(String, &'static str)> {
    let Period { first, last } = order.period;
    if last < first {
        Some((
            say!("--to {last} is before --from {first}", last, first),
            tr("give the first day and the last"),
        ))
    } else if order.period.days() > MOST_DAYS || order.period.days() * order.gantries.len() > MOST_GANTRY_DAYS
    {
        Some((
            say!("{} days are too many for one workbook", order.period.days()),
            tr("draw a month or a quarter at a time"),
        ))
    } else if order.minutes().len() < order.shortest as usize {
        Some((say!("the period has only {} minutes", order.minutes().len()), tr("lower --min-minutes")))
    } else if order.most_activations() > MOST_ACTIVATIONS {
        let cause = say!(
            "up to {} activations are too many for one workbook",
            number(order.most_activations() as f64)
        );
        Some((cause, tr("take a shorter period, or raise --min-minutes")))
    } else {
        None
    }
}
