//! Planning many areas together against the drivers, into one folder. Each roster depends on all the others, and should
//! differ from run to run, so none of an earlier run is kept in its place.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::Batch;
use super::folder::Folder;
use super::job::Job;
use crate::app::Context;
use crate::app::drivers::{Figures, Roads};
use crate::base::error::Error;
use crate::base::language::say;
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

/// The limits in `options` hold for each area, and the threads are shared.
pub fn run_together(
    inputs: &[PathBuf],
    (extras, roads): (&Extras, &Roads),
    folder: &Path,
    options: &Options,
    context: &Context<'_>,
) -> Result<Batch, Error> {
    let folder = &Folder::open(folder)?;
    let names = folder.names(inputs);
    let jobs: Vec<Job<'_>> =
        inputs.iter().zip(&names).map(|(path, name)| Job::new(path, name, folder)).collect();
    let open: Vec<(&Job<'_>, Area)> =
        jobs.iter().filter_map(|job| Some((job, job.read_for_a_new_roster(extras, context)?))).collect();
    let with_files: Vec<(&Area, &Path)> = open.iter().map(|(job, area)| (area, job.path)).collect();
    let arena = roads.arena(&with_files, context)?;

    let areas: Vec<&Area> = open.iter().map(|(_, area)| area).collect();
    let planned = arena.plan(&areas, options, context);
    let mut at = 0;
    for ((job, area), plan) in open.iter().zip(&planned.plans) {
        let earnings = planned.appraisal.as_ref().map(|appraisal| arena.earnings(appraisal, at));
        job.end_with(area, plan, earnings, context);
        at += usize::from(plan.roster.is_some());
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
