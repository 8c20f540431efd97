//! Drawing the times at which each gantry is on, so that nobody can foresee them.

use std::path::{Path, PathBuf};
use std::time::Instant;

use chrono_tz::Tz;
use rand::SeedableRng;
use rand::rngs::{StdRng, SysRng};
use serde::Serialize;

use crate::app::Context;
use crate::app::files::output;
use crate::app::response::{FilePath, seconds_since};
use crate::base::calendar::{Minutes, Period};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::enforcement::gantries::schedule::{Schedule, ScheduleSpec};
use crate::sheets::read::gantries::read_strategy;
use crate::sheets::report::gantries::{save_schedule, words};
use crate::sheets::report::words::number;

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
    pub notes: Vec<String>,
    pub seconds: f64,
    pub output: FilePath,
    #[serde(skip)]
    pub summary: Vec<String>,
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let started = Instant::now();
    let order = ScheduleSpec {
        gantries: context.told(read_strategy(&request.strategy)?),
        period: request.period,
        zone: request.zone,
        shortest: request.shortest,
    };
    let output = output(request.output.as_deref(), &[&request.strategy], "schedule")?;
    require_writable(&order, output.path())?;
    let mut rng = match request.seed {
        Some(seed) => StdRng::seed_from_u64(seed),
        None => StdRng::try_from_rng(&mut SysRng).map_err(|error| {
            let cause = say!("the system gives no randomness: {error}", error);
            Problem::in_file(output.path(), cause, "give a long and secret --seed")
        })?,
    };
    let schedule = Schedule::draw(&order, &mut rng);
    let written = save_schedule(&schedule, &output)?;
    let notes = context.note(words::schedule_note(&schedule));
    Ok(Response {
        gantries: order.gantries.len(),
        active: order.active(),
        minutes: order.minutes().len(),
        activations: schedule.activations.len(),
        deviation: schedule.deviation(),
        notes,
        seconds: seconds_since(started),
        output: context.written(&output, written),
        summary: vec![words::schedule(&schedule)],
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
