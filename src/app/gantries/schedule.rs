//! Drawing the times at which each gantry is on, so that nobody can foresee them.

use std::path::{Path, PathBuf};
use std::time::Instant;

use chrono::Timelike;
use chrono_tz::Tz;
use rand::SeedableRng;
use rand::rngs::{StdRng, SysRng};
use serde::Serialize;

use super::outages::{Drivers, euros_lost};
use crate::app::Context;
use crate::app::files::output;
use crate::app::response::{FilePath, seconds_since};
use crate::base::calendar::{Minutes, Period, wall_clock};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::base::message::{Value, message};
use crate::enforcement::gantries::schedule::{Schedule, ScheduleSpec};
use crate::sheets::read::gantries::{read_outages, read_strategy};
use crate::sheets::report::gantries::{save_schedule, words};
use crate::sheets::report::words::number;

/// By default, no activation has fewer minutes.
pub const SHORTEST: Minutes = 10;
const MOST_DAYS: usize = 366;
/// With more, the workbook would have too many cells to be read back.
const MOST_ACTIVATIONS: usize = 300_000;
const MOST_GANTRY_DAYS: usize = 1_000_000;

pub struct Request {
    /// A table of links with their probabilities.
    pub strategy: PathBuf,
    pub period: Period,
    pub zone: Tz,
    /// No activation is shorter. It is at least a minute.
    pub shortest: Minutes,
    /// A table of the gantries that are out of order.
    pub outages: Option<PathBuf>,
    /// With them, the outages get a price.
    pub drivers: Option<Drivers>,
    /// Whoever knows the seed knows the schedule. Without one, the system's randomness is used.
    pub seed: Option<u64>,
    /// Without one, the schedule goes beside the strategy.
    pub output: Option<PathBuf>,
}

#[derive(Serialize)]
pub struct Response {
    pub gantries: usize,
    /// How many of them are on at once.
    pub active: usize,
    /// The length of the period.
    pub minutes: usize,
    pub activations: usize,
    /// The most by which a gantry's share of the time misses its probability.
    pub deviation: f64,
    /// The hours for which gantries would have been on while they are out, and what that costs if a network was given.
    pub outage_hours: f64,
    pub outage_euros: Option<f64>,
    pub notes: Vec<String>,
    pub seconds: f64,
    pub output: FilePath,
    #[serde(skip)]
    pub summary: Vec<String>,
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let started = Instant::now();
    let mut order = ScheduleSpec {
        outages: Vec::new(),
        gantries: context.told(read_strategy(&request.strategy)?),
        period: request.period,
        zone: request.zone,
        shortest: request.shortest,
    };
    let network = request.drivers.as_ref().map(|drivers| &drivers.network);
    let inputs = Vec::from_iter(
        [Some(&request.strategy), request.outages.as_ref(), network]
            .into_iter()
            .flatten()
            .map(PathBuf::as_path),
    );
    let output = output(request.output.as_deref(), &inputs, "schedule")?;
    if let Some(path) = &request.outages {
        order.outages = context.told(read_outages(&order, path)?);
    }
    require_writable(&order, output.path())?;
    request.outages.iter().try_for_each(|path| require_enough_gantries(&order, path))?;
    let price = |drivers: &Drivers| euros_lost(&order, &request.strategy, drivers, context);
    let outage_euros = request.drivers.as_ref().map(price).transpose()?;
    let outages = words::outages(&order, outage_euros);
    let mut rng = match request.seed {
        Some(seed) => StdRng::seed_from_u64(seed),
        None => StdRng::try_from_rng(&mut SysRng).map_err(|error| {
            let cause = say!("the system gives no randomness: {error}", error);
            Problem::in_file(output.path(), cause, "give a long and secret --seed")
        })?,
    };
    let schedule = Schedule::draw(&order, &mut rng);
    let written = save_schedule(&schedule, outages.as_ref(), &output)?;
    let notes = context.note(words::schedule_note(&schedule));
    Ok(Response {
        gantries: order.gantries.len(),
        active: order.active(),
        minutes: order.minutes().len(),
        activations: schedule.activations.len(),
        deviation: schedule.deviation(),
        outage_hours: order.minutes_lost() / 60.0,
        outage_euros,
        notes,
        seconds: seconds_since(started),
        output: context.written(&output, written),
        summary: [words::schedule(&schedule)].into_iter().chain(outages).collect(),
    })
}

/// Refuses an order for which no schedule can be written to `file`.
fn require_writable(order: &ScheduleSpec, file: &Path) -> Result<(), Problem> {
    let Period { first, last } = order.period;
    if last < first {
        let cause = say!("--to {last} is before --from {first}", last, first);
        return Err(Problem::in_file(file, cause, tr("give the first day and the last")));
    }
    let days = order.period.days();
    if days > MOST_DAYS || days * order.gantries.len() > MOST_GANTRY_DAYS {
        let cause = say!("{} days are too many for one workbook", days);
        return Err(Problem::in_file(file, cause, tr("draw a month or a quarter at a time")));
    }
    let minutes = order.minutes().len();
    if minutes < order.shortest as usize {
        let cause = say!("the period has only {} minutes", minutes);
        return Err(Problem::in_file(file, cause, tr("lower --min-minutes")));
    }
    let activations = order.most_activations();
    if activations > MOST_ACTIVATIONS {
        let cause = say!("up to {} activations are too many for one workbook", number(activations as f64));
        return Err(Problem::in_file(file, cause, tr("take a shorter period, or raise --min-minutes")));
    }
    Ok(())
}

fn require_enough_gantries(order: &ScheduleSpec, outages: &Path) -> Result<(), Problem> {
    for stretch in order.stretches() {
        let left = stretch.is_out.iter().filter(|&&is_out| !is_out).count();
        if left < order.active() {
            let start = wall_clock(order.zone, stretch.minutes.start);
            let time = Value::Clock((start.num_seconds_from_midnight() / 60) as Minutes);
            let cause =
                message!("outages-too-many", time, date = start.date(), left, active = order.active());
            return Err(Problem::in_file(outages, cause, message!("outages-too-many-remedy")));
        }
    }
    Ok(())
}
