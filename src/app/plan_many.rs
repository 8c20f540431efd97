//! Planning many areas into one folder, with a summary of them all.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Instant;

use serde::Serialize;

use super::Context;
use super::batch::{self, Batch, Input, Together, inputs};
use super::files::Additions;
use super::planning::Settings;
use super::response::{FilePath, seconds_since};
use crate::base::error::{Error, Problem};
use crate::base::language::tr;
use crate::sheets::outcome::{Outcome, Standing};

pub struct Request {
    /// Areas, or folders of them. There is at least one path.
    pub areas: Vec<PathBuf>,
    /// They apply to every area.
    pub additions: Additions,
    pub folder: PathBuf,
    /// The limits hold for each area, and the threads are shared.
    pub settings: Settings,
}

#[derive(Serialize)]
pub struct Response {
    /// In the order of the request. An area at fault has its own errors, and does not stop the others.
    pub areas: Vec<Outcome>,
    /// The national summary, unless it could not be written.
    pub summary: Option<FilePath>,
    /// Why it could not.
    pub errors: Vec<Problem>,
    /// The figures of areas that were planned together against the drivers.
    #[serde(flatten)]
    pub together: Option<Together>,
    pub seconds: f64,
}

impl Response {
    pub(super) fn of(Batch { outcomes, summary, together }: Batch, started: Instant) -> Self {
        Self {
            together,
            areas: outcomes,
            errors: summary.as_ref().err().map(|error| error.problems().to_vec()).unwrap_or_default(),
            summary: summary.ok().map(FilePath),
            seconds: seconds_since(started),
        }
    }

    /// How many areas have a legal roster in the folder.
    pub fn planned(&self) -> usize {
        self.areas.iter().filter(|outcome| outcome.output.is_some()).count()
    }

    /// Whether any file needs mending.
    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty() || self.areas.iter().any(|outcome| outcome.status == Standing::Error)
    }
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let started = Instant::now();
    let inputs = listed(&request.areas)?;
    let roads = request.additions.read_roads(context)?;
    let extras = request.additions.read(roads.as_ref(), context)?;
    let cores = std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
    let options = request.settings.options(cores, context);
    let batch = match &roads {
        Some(roads) => {
            let inputs = Vec::from_iter(inputs.into_iter().map(|path| Input { path, month: None }));
            batch::run_together(&inputs, (&extras, roads), &request.folder, &options, context, |_, _| {})?
        }
        None => batch::run(&inputs, &extras, &request.folder, &options, context)?,
    };
    Ok(Response::of(batch, started))
}

/// The areas that some paths mean. It is an error if there is none.
pub(super) fn listed(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    let inputs = inputs::list(paths);
    if inputs.is_empty() {
        let cause = tr("there is no area here, only rosters or Excel's helper files");
        return Err(Problem::in_file(&paths[0], cause, "name the workbooks to plan from").into());
    }
    if inputs.iter().all(|input| !input.exists())
        && let Err(error) = inputs[0].metadata()
    {
        return Err(Problem::unopened(&inputs[0], &error).into());
    }
    Ok(inputs)
}
