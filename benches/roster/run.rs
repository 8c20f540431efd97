//! One run of tollplan, with default options but for the seed, the time limit, the gap and an engine that is off.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};
use tollplan::{Area, Engine, Options, Progress, Roster};

use crate::{Result, process};

pub const ROLE: &str = "--run-process";

#[derive(Serialize, Deserialize)]
pub struct Trial {
    pub area: PathBuf,
    pub seed: u64,
    pub seconds: u32,
    /// Nothing for the default.
    pub gap: Option<f64>,
    pub without: Option<Engine>,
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

pub fn measure(trial: &Trial) -> Result<Run> {
    let (samples, megabytes) =
        process::watch(ROLE, trial, Duration::from_secs(u64::from(trial.seconds) + 60))?;
    Ok(Run { samples: samples.ok_or("planning overran its time limit")?, megabytes })
}

pub fn work(trial: Trial) -> Result<Vec<Sample>> {
    let started = Instant::now();
    let area = Area::read(&trial.area)?;
    let mut options = Options::default();
    options.time_limit = Duration::from_secs(trial.seconds.into()).saturating_sub(started.elapsed());
    options.seed = trial.seed;
    options.gap = trial.gap.unwrap_or(options.gap);
    options.without = trial.without;
    options.solver_program = Some(std::env::current_exe()?);

    let mut samples: Vec<Sample> = Vec::new();
    let mut sample = |progress: Progress| {
        let seconds = started.elapsed().as_secs_f64();
        samples.extend(progress.objective.map(|objective| Sample { seconds, objective, gap: progress.gap }));
    };
    let plan = tollplan::plan(&area, &options, &mut sample);
    sample(plan.progress);
    if plan.roster.is_some() {
        let written = Roster::read(&area, plan.save(&trial.roster)?)?;
        if !written.violations().is_empty() || Some(written.objective()) != plan.progress.objective {
            return Err("the written roster fails its check".into());
        }
    }
    Ok(samples)
}
