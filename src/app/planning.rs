//! What planning one area and planning many have in common.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use rand::TryRng;
use rand::rngs::SysRng;

use super::batch::inputs::areas_in;
use super::{Context, Event, Search};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::rostering::area::Area;
use crate::rostering::solve::{self, Options, Progress};
use crate::sheets::worded::Plan;

/// Plans the area's period. `watch` is told of the progress about ten times a second.
pub fn plan<'a>(area: &'a Area, options: &Options, watch: impl FnMut(Progress)) -> Plan<'a> {
    Plan::worded(solve::plan(area, options, watch))
}

/// Plans while the context's observer follows. An area among many has a `name`.
pub(super) fn plan_observed<'a>(
    area: &'a Area,
    name: Option<&str>,
    options: &Options,
    context: &Context<'_>,
) -> Plan<'a> {
    let time_limit = options.work_limit.is_none().then_some(options.time_limit);
    context.searching(name, Search::Plan { time_limit }, || {
        plan(area, options, |progress| context.report(Event::Planning { area: name, progress }))
    })
}

/// How to search for each area's roster. The fields are those of [`Options`].
#[derive(Debug, Clone, Copy)]
pub struct Settings {
    pub time_limit: Duration,
    pub work_limit: Option<f64>,
    pub gap: f64,
    pub seed: u64,
    /// Without a number, all cores are used, up to eight for an area.
    pub threads: Option<NonZeroUsize>,
}

impl Settings {
    pub(super) fn options(self, default_threads: NonZeroUsize, context: &Context<'_>) -> Options {
        Options {
            time_limit: self.time_limit,
            work_limit: self.work_limit,
            gap: self.gap,
            seed: self.seed,
            threads: self.threads.unwrap_or(default_threads),
            ..context.options()
        }
    }
}

/// A seed from the system's randomness. `path` names the work in an error.
pub fn secret_seed(path: &Path) -> Result<u64, Problem> {
    SysRng.try_next_u64().map_err(|error| {
        let cause = say!("the system gives no randomness: {error}", error);
        Problem::in_file(path, cause, "give a long and secret --seed")
    })
}

/// Which of the two use cases some paths ask for.
pub enum Scope<'a> {
    One { area: &'a Path },
    Many { folder: &'a Path },
}

impl<'a> Scope<'a> {
    /// `areas` has at least one path. Relaxing and writing a `model` are refused for a folder of rosters.
    pub fn of(
        areas: &'a [PathBuf],
        output: Option<&'a Path>,
        relax: bool,
        model: Option<&Path>,
    ) -> Result<Self, Error> {
        let first = &areas[0];
        let are_many = areas.len() > 1 || !areas_in(first).is_empty();
        let Some(folder) = output.filter(|output| means_folder(output, are_many)) else {
            if are_many {
                let cause = tr("several areas need a folder for their rosters");
                let remedy = tr("name one, as in: -o rosters");
                return Err(Problem::in_file(output.unwrap_or(first), cause, remedy).into());
            }
            return Ok(Self::One { area: first });
        };
        let remedy = tr("plan that area alone, with -o ROSTER.xlsx");
        if relax {
            let cause = tr("--relax is for one area and one roster only");
            return Err(Problem::in_file(folder, cause, remedy).into());
        }
        if let Some(model) = model {
            let cause = tr("a model is written for one area and one roster only");
            return Err(Problem::in_file(model, cause, remedy).into());
        }
        Ok(Self::Many { folder })
    }
}

/// A name with a dot, such as `2027.03`, is a folder's only if it must be.
fn means_folder(output: &Path, are_many: bool) -> bool {
    output.is_dir()
        || output.as_os_str().to_string_lossy().ends_with(std::path::is_separator)
        || output.extension().is_none_or(|ending| are_many && !ending.eq_ignore_ascii_case("xlsx"))
}
