//! One area of many: whether it needs planning, and which roster stands in the folder afterwards.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::Ordering;

use super::folder::Folder;
use super::record::{Order, Planned, Record};
use crate::app::planning::plan_observed;
use crate::app::{Context, Event};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;
use crate::rostering::solve::{Ending, Options};
use crate::sheets::outcome::{Outcome, Standing};
use crate::sheets::output::Output;
use crate::sheets::read::area::Extras;
use crate::sheets::report;
use crate::sheets::report::words;
use crate::sheets::worded::Plan;

pub struct Job<'a> {
    path: &'a Path,
    name: &'a str,
    folder: &'a Folder,
    outcome: OnceLock<Outcome>,
}

impl<'a> Job<'a> {
    pub fn new(path: &'a Path, name: &'a str, folder: &'a Folder) -> Self {
        Self { path, name, folder, outcome: OnceLock::new() }
    }

    pub fn into_outcome(self) -> Option<Outcome> {
        self.outcome.into_inner()
    }

    /// Returns the area if it is to be planned, and else ends the job.
    pub fn prepare(&self, extras: &Extras, options: &Options, context: &Context<'_>) -> Option<Area> {
        let area = Area::read_with(self.path, extras)
            .inspect_err(|error| self.end(self.fail(None, error), context))
            .ok()?;
        for warning in area.warnings() {
            context.warn_of(std::slice::from_ref(warning));
        }
        let order = Order::new(&area, options);
        let finished = self.earlier(&area, &order).filter(|(earlier, _)| earlier.answers(&order));
        let outcome = match (finished, Output::replacing(&self.folder.roster(self.name), &[])) {
            (Some((_, outcome)), _) => self.remember(outcome, None),
            (None, Err(error)) => self.fail(Some(&area), &error),
            (None, Ok(_)) => return Some(area),
        };
        self.end(outcome, context);
        None
    }

    /// Plans the area and ends the job. Not even a fault of ours may stop the other areas.
    pub fn run(&self, area: &Area, options: &Options, context: &Context<'_>) {
        let outcome = catch_unwind(AssertUnwindSafe(|| self.plan(area, options, context)));
        let crashed = |_| {
            let cause = tr("planning stopped on a fault in tollplan");
            let problem = Problem::in_file(self.path, cause, "try another --seed, and report the fault");
            self.fail(Some(area), &problem.into())
        };
        self.end(outcome.unwrap_or_else(crashed), context);
    }

    fn end(&self, outcome: Outcome, context: &Context<'_>) {
        context.report(Event::AreaEnded(self.outcome.get_or_init(|| outcome)));
    }

    /// An earlier result that still holds, with its outcome as of now.
    fn earlier(&self, area: &Area, order: &Order) -> Option<(Planned, Outcome)> {
        let planned = self.folder.record(self.name)?.result?;
        let outcome = planned.still_true(area, order, &self.folder.roster(self.name))?;
        Some((planned, Outcome { area: Outcome::new(self.path, None).area, ..outcome }))
    }

    fn plan(&self, area: &Area, options: &Options, context: &Context<'_>) -> Outcome {
        let order = Order::new(area, options);
        let unplanned = Outcome::new(self.path, Some(area));
        if options.interrupt.load(Ordering::Relaxed) {
            let outcome = self.earlier(area, &order).map_or(unplanned, |(_, outcome)| outcome);
            return outcome.noting(tr("The run was stopped before this area's turn."));
        }
        let plan = plan_observed(area, Some(self.name), options, context);
        let is_finished = plan.ending != Ending::Interrupt;
        let stays = |(earlier, outcome): &(Planned, Outcome)| {
            plan.progress.objective.is_none_or(|new| {
                outcome.objective >= Some(new) && (!is_finished || order.seeks_better(&earlier.order))
            })
        };
        if let Some((earlier, outcome)) = self.earlier(area, &order).filter(stays) {
            let result = (is_finished && order.seeks_better(&earlier.order)).then_some(Planned {
                order,
                is_finished,
                ..earlier
            });
            return self.remember(outcome.noting(tr("Planning again found no better roster.")), result);
        }
        let mut outcome = unplanned.planned(&plan);
        let Some(roster) = &plan.roster else {
            outcome.notes.insert(0, words::verdict(&plan));
            let proof = (outcome.status == Standing::Infeasible).then(|| Planned {
                order,
                is_finished,
                outcome: outcome.clone(),
            });
            return self.remember(outcome, proof);
        };
        self.save(&plan, roster, order, outcome).unwrap_or_else(|error| self.fail(Some(area), &error))
    }

    fn save(
        &self,
        plan: &Plan<'_>,
        roster: &Roster<'_>,
        order: Order,
        outcome: Outcome,
    ) -> Result<Outcome, Error> {
        let path = self.folder.roster(self.name);
        let is_finished = plan.ending != Ending::Interrupt;
        let (output, kept) = self.folder.making_room(&path)?;
        let written = report::roster::save_plan(plan, &output)?;
        let mut outcome = outcome.with_roster(roster, &written);
        let result = (written == path).then(|| Planned { order, is_finished, outcome: outcome.clone() });
        if written != path {
            let (path, written) = (path.display(), written.display());
            outcome = outcome.noting(say!(
                "{path} could not be written, so the roster is {written}.",
                path,
                written
            ));
        } else if let Some(kept) = kept {
            outcome = outcome.noting(say!("The roster that it replaces is now {}.", kept.display()));
        }
        if !is_finished {
            outcome = outcome.noting(tr("Planning was interrupted; the next run plans this area again."));
        }
        Ok(self.remember(outcome, result))
    }

    fn fail(&self, area: Option<&Area>, error: &Error) -> Outcome {
        self.remember(Outcome::new(self.path, area).failed(error), None)
    }

    /// Without a new `result`, the record keeps the one that it has.
    fn remember(&self, mut outcome: Outcome, result: Option<Planned>) -> Outcome {
        let roster = self.folder.roster(self.name);
        if outcome.output.is_none() && roster.exists() {
            outcome =
                outcome.noting(say!("{} is from an earlier run, and may no longer hold.", roster.display()));
        }
        let result = result.or_else(|| self.folder.record(self.name)?.result);
        self.folder.remember(self.name, &Record::new(self.path, Some(outcome.clone()), result));
        outcome
    }
}
