//! Planning many areas together against the drivers, into one folder. Each roster depends on all the others, and should
//! differ from run to run, so none of an earlier run is kept in its place.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Serialize;

use super::Batch;
use super::folder::Folder;
use super::job::Job;
use crate::app::Context;
use crate::app::drivers::{Figures, Roads};
use crate::app::office::Month;
use crate::base::error::Error;
use crate::base::language::say;
use crate::enforcement::game::appraisal::Appraisal;
use crate::rostering::area::Area;
use crate::rostering::solve::Options;
use crate::sheets::outcome::Outcome;
use crate::sheets::read::area::Extras;
use crate::sheets::report::earnings;

#[derive(Serialize)]
pub struct Together {
    /// The burden that the rosters add less their penalties, in trucks.
    pub objective: Option<f64>,
    pub bound: Option<f64>,
    pub gap: Option<f64>,
    #[serde(flatten)]
    pub figures: Figures,
    pub notes: Vec<String>,
    #[serde(skip)]
    pub in_words: String,
}

/// An area's file, or an office's with its month.
pub struct Input {
    pub path: PathBuf,
    pub month: Option<Arc<Month>>,
}

/// An area that was read, with its name in the folder and the position of its roster in the appraisal.
pub type Member<'m> = (&'m Area, &'m str, Option<usize>);

/// The limits in `options` hold for each area, and the threads are shared. If any area has a roster, `then` is given the result.
pub fn run_together(
    inputs: &[Input],
    (extras, roads): (&Extras, &Roads),
    folder: &Path,
    options: &Options,
    context: &Context<'_>,
    then: impl FnOnce(&Appraisal<'_>, &[Member<'_>]),
) -> Result<Batch, Error> {
    let folder = &Folder::open(folder)?;
    let names = folder.names(&Vec::from_iter(inputs.iter().map(|it| it.path.clone())));
    let jobs: Vec<Job<'_>> = inputs
        .iter()
        .zip(&names)
        .map(|(input, name)| Job::new(&input.path, name, folder).of(input.month.as_deref()))
        .collect();
    let open: Vec<(&Job<'_>, Area)> =
        jobs.iter().filter_map(|job| Some((job, job.read_for_a_new_roster(extras, context)?))).collect();
    let with_files: Vec<(&Area, &Path)> = open.iter().map(|(job, area)| (area, job.path)).collect();
    let arena = roads.arena(&with_files, context)?;

    let areas: Vec<&Area> = open.iter().map(|(_, area)| area).collect();
    let planned = arena.plan(&areas, options, context);
    let mut at = 0;
    let mut members = Vec::new();
    for ((job, area), plan) in open.iter().zip(&planned.plans) {
        let earnings = planned.appraisal.as_ref().map(|appraisal| arena.earnings(appraisal, at));
        job.end_with(area, plan, earnings, context);
        members.push((area, job.name, plan.roster.as_ref().map(|_| at)));
        at += usize::from(plan.roster.is_some());
    }

    if let Some(appraisal) = &planned.appraisal {
        then(appraisal, &members);
    }

    let progress = planned.plans.iter().find(|plan| plan.roster.is_some()).map(|plan| plan.progress);
    let together = planned.appraisal.as_ref().zip(progress).map(|(appraisal, progress)| {
        let missing = inputs.len() - appraisal.rosters.len();
        let left_out = (missing > 0).then(|| {
            say!("The figures leave out {missing} {missing|area|areas} without a roster, and drivers can dodge there.", missing)
        });
        Together {
            objective: progress.objective,
            bound: progress.bound,
            gap: progress.gap,
            figures: Figures::from(appraisal),
            notes: context.note(appraisal.notes.iter().map(ToString::to_string).chain(left_out)),
            in_words: earnings::words::earnings(appraisal),
        }
    });
    let outcomes: Vec<Outcome> = jobs.iter().filter_map(Job::outcome).collect();
    let named = names.iter().cloned().zip(outcomes.iter().cloned()).collect();
    Ok(Batch { summary: folder.summarise(named, planned.appraisal.as_ref()), outcomes, together })
}
