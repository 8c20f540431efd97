//! One run of tollplan, with default options but for the seed, the time limit and the gap.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};
use tollplan::{Area, Options, Progress, Roster};

use crate::{Result, process};

pub const ROLE: &str = "--run-process";

#[derive(Serialize, Deserialize)]
pub struct Order {
    pub area: PathBuf,
    pub seed: u64,
    pub seconds: u32,
    /// Nothing for the default.
    pub gap: Option<f64>,
    /// Where the roster is written.
    pub roster: PathBuf,
}

/// A moment at which there was a legal roster. The seconds include reading the area.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Sample {
    pub seconds: f64,
    pub objective: f64,
    pub gap: Option<f64>,
}

pub struct Run {
    pub samples: Vec<Sample>,
    pub megabytes: f64,
}

pub fn measure(order: &Order) -> Result<Run> {
    let (samples, megabytes) =
        process::watch(ROLE, order, Duration::from_secs(u64::from(order.seconds) + 60))?;
    Ok(Run { samples: samples.ok_or("planning overran its time limit")?, megabytes })
}

pub fn work(order: Order) -> Result<Vec<Sample>> {
    let started = Instant::now();
    let area = Area::read(&order.area)?;
    let mut options = Options::default();
    options.time_limit = Duration::from_secs(order.seconds.into()).saturating_sub(started.elapsed());
    options.seed = order.seed;
    options.gap = order.gap.unwrap_or(options.gap);
    options.solver_program = Some(std::env::current_exe()?);

    let mut samples: Vec<Sample> = Vec::new();
    let mut sample = |progress: Progress| {
        let seconds = started.elapsed().as_secs_f64();
        samples.extend(progress.objective.map(|objective| Sample { seconds, objective, gap: progress.gap }));
    };
    let plan = tollplan::plan(&area, &options, &mut sample);
    sample(plan.progress);
    if plan.roster.is_some() {
        let written = Roster::read(&area, plan.save(&order.roster)?)?;
        if !written.violations().is_empty() || Some(written.objective()) != plan.progress.objective {
            return Err("the written roster fails its check".into());
        }
    }
    Ok(samples)
}
