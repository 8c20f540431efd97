//! One area of many: whether it needs planning, and which roster stands in the folder afterwards.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::Ordering;

use super::folder::Folder;
use super::record::{PlanInputs, Planned, Record};
use crate::app::office::Month;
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
use crate::sheets::report::earnings::Earnings;
use crate::sheets::report::words;
use crate::sheets::worded::Plan;

pub struct Job<'a> {
    pub path: &'a Path,
    pub name: &'a str,
    /// If the path is an office's.
    month: Option<&'a Month>,
    folder: &'a Folder,
    outcome: OnceLock<Outcome>,
}

impl<'a> Job<'a> {
    pub fn new(path: &'a Path, name: &'a str, folder: &'a Folder) -> Self {
        Self { path, name, month: None, folder, outcome: OnceLock::new() }
    }

    pub fn of(self, month: Option<&'a Month>) -> Self {
        Self { month, ..self }
    }

    pub fn outcome(&self) -> Option<Outcome> {
        self.outcome.get().cloned()
    }

    /// Returns the area, or else ends the job.
    fn read(&self, extras: &Extras, context: &Context<'_>) -> Option<Area> {
        let area = self
            .month
            .map_or_else(|| Area::read_with(self.path, extras), |month| month.area_with(extras, context))
            .inspect_err(|error| self.end(self.fail(None, error), context))
            .ok()?;
        for warning in area.warnings() {
            context.warn_of(std::slice::from_ref(warning));
        }
        Some(area)
    }

    /// The same if its roster can be written, whatever the folder has.
    pub fn read_for_a_new_roster(&self, extras: &Extras, context: &Context<'_>) -> Option<Area> {
        let area = self.read(extras, context)?;
        let output = Output::replacing(&self.folder.roster(self.name), &[]);
        output.inspect_err(|error| self.end(self.fail(Some(&area), error), context)).ok()?;
        Some(area)
    }

    /// Ends the job with a plan that was made together with others. No later run takes its roster for finished work.
    pub fn end_with(
        &self,
        area: &Area,
        plan: &Plan<'_>,
        earnings: Option<Earnings<'_>>,
        context: &Context<'_>,
    ) {
        // The objective and the bound are those of all areas. The gap holds for this one too.
        let mut outcome = Outcome {
            objective: None,
            bound: None,
            state: self.month.and_then(|it| it.standing.word()).map(str::to_owned),
            ..Outcome::new(self.path, Some(area)).planned(plan)
        };
        let outcome = match &plan.roster {
            Some(roster) => match self.write(plan, roster, earnings, outcome) {
                Ok((outcome, _)) => {
                    self.folder.remember(self.name, &Record::new(self.path, Some(outcome.clone()), None));
                    outcome
                }
                Err(error) => self.fail(Some(area), &error),
            },
            None => {
                outcome.notes.insert(0, words::verdict(plan));
                self.remember(outcome, None)
            }
        };
        self.end(outcome, context);
    }

    /// Returns the area if it is to be planned, and else ends the job.
    pub fn prepare(&self, extras: &Extras, options: &Options, context: &Context<'_>) -> Option<Area> {
        let area = self.read(extras, context)?;
        let order = PlanInputs::new(&area, options);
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
    fn earlier(&self, area: &Area, order: &PlanInputs) -> Option<(Planned, Outcome)> {
        let planned = self.folder.record(self.name)?.result?;
        let outcome = planned.still_true(area, order, &self.folder.roster(self.name))?;
        Some((planned, Outcome { area: Outcome::new(self.path, None).area, ..outcome }))
    }

    fn plan(&self, area: &Area, options: &Options, context: &Context<'_>) -> Outcome {
        let order = PlanInputs::new(area, options);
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
        order: PlanInputs,
        outcome: Outcome,
    ) -> Result<Outcome, Error> {
        let is_finished = plan.ending != Ending::Interrupt;
        let (mut noted, in_place) = self.write(plan, roster, None, outcome)?;
        let result = in_place.map(|outcome| Planned { order, is_finished, outcome });
        if !is_finished {
            noted = noted.noting(tr("Planning was interrupted; the next run plans this area again."));
        }
        Ok(self.remember(noted, result))
    }

    /// Writes the roster. Returns its outcome with a note on the files, and without that if it has its proper name.
    fn write(
        &self,
        plan: &Plan<'_>,
        roster: &Roster<'_>,
        earnings: Option<Earnings<'_>>,
        outcome: Outcome,
    ) -> Result<(Outcome, Option<Outcome>), Error> {
        let path = self.folder.roster(self.name);
        let (output, kept) = self.folder.making_room(&path)?;
        let written = report::roster::save_plan(plan, earnings, &output)?;
        let mut outcome = outcome.with_roster(roster, &written);
        let in_place = (written == path).then(|| outcome.clone());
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
        Ok((outcome, in_place))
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
