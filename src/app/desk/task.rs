//! The searches of the desk. Each runs on a thread of its own, and is one of the use cases that the commands run.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use chrono::NaiveDate;

use super::{Desk, Outcome, Recorder, Version, pinned, refusal};
use crate::app::files::RosterFiles;
use crate::app::planning::{Settings, secret_seed};
use crate::app::{Context, plan_one, replan};
use crate::base::budget::DEFAULT_GAP;
use crate::base::error::Error;
use crate::base::language::Language;
use crate::sheets::output::scratch_folder;
use crate::sheets::read::roster::Pins;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SearchKind {
    /// The whole month.
    Plan,
    /// All that is not pinned.
    PlanRest,
    /// The fewest changes from a date on. Its roster is only a proposal.
    Replan(NaiveDate),
}

pub struct Running {
    pub order: SearchKind,
    pub started: Instant,
    pub time_limit: Duration,
    pub recorder: Arc<Recorder>,
    cancel: Arc<AtomicBool>,
}

impl Running {
    /// The search ends soon, and keeps the best that it has.
    pub fn stop(&self) {
        self.cancel.store(true, Ordering::Relaxed);
    }
}

impl Desk {
    /// `shared` is this desk, to which the search reports back.
    pub fn start(
        &mut self,
        shared: &Arc<Mutex<Self>>,
        order: SearchKind,
        time_limit: Duration,
        relax: bool,
    ) -> Result<(), Error> {
        self.require_idle()?;
        let month = self.month()?;
        month.area()?;
        let old = if order == SearchKind::Plan { None } else { Some(month.now()?.clone()) };
        let stored = month.stored()?;
        let files = stored.files();
        let scratch = scratch_folder()?;
        let output = scratch.path().join("roster.xlsx");
        // A roster that an outsider can reproduce deters nobody.
        let seed = if files.additions.drivers.is_some() { secret_seed(&files.area)? } else { 0 };
        let settings = Settings { time_limit, work_limit: None, gap: DEFAULT_GAP, seed, threads: None };

        let running = Running {
            order,
            started: Instant::now(),
            time_limit,
            recorder: Arc::default(),
            cancel: Arc::default(),
        };
        let recorder = Arc::clone(&running.recorder);
        let cancel = Arc::clone(&running.cancel);
        let solver_program = self.solver_program.clone();
        let shared = Arc::clone(shared);
        let language = Language::current();
        std::thread::spawn(move || {
            // A search may word its result on a thread of its own.
            language.choose();
            language.choose_for_thread();
            let context = Context { observer: &*recorder, cancel, solver_program };
            let search = || match (order, &old) {
                (SearchKind::PlanRest, Some(old)) => pinned::plan(&files, old, (settings, relax), &context),
                (SearchKind::Replan(from), _) => {
                    let pins = old.iter().flat_map(|old| old.pins.clone()).collect();
                    mend(
                        &replan::Request { files, from, output: Some(output), relax, time_limit },
                        pins,
                        &context,
                    )
                }
                _ => plan(files, output, (settings, relax), &context),
            };
            let crashed = |_| Err(refusal("the search has failed", "try again").into());
            let outcome = catch_unwind(AssertUnwindSafe(search)).unwrap_or_else(crashed);
            drop(scratch);
            let outcome = outcome.map(|outcome| Outcome { stored: Some(stored), ..outcome });
            shared.lock().unwrap_or_else(PoisonError::into_inner).finish(order, outcome);
        });
        self.running = Some(running);
        self.outcome = None;
        self.revision += 1;
        Ok(())
    }

    /// What other programs have changed meanwhile counts for the new roster.
    fn finish(&mut self, order: SearchKind, outcome: Result<Outcome, Error>) {
        let is_replan = matches!(order, SearchKind::Replan(_));
        let taken = outcome.and_then(|outcome| {
            if is_replan {
                Ok(outcome)
            } else {
                keep(&outcome).map(|()| Outcome { version: None, ..outcome })
            }
        });
        let outcome = taken.unwrap_or_else(|error| Outcome { errors: error.0, ..Outcome::default() });
        let has_roster = !is_replan && outcome.proof.is_some();
        self.running = None;
        self.load(None);
        // A roster's proof is loaded with it, unless the area has changed and it no longer holds.
        if !has_roster {
            self.outcome = Some(Outcome { is_replan, ..outcome });
        }
    }

    /// Takes the roster that a replan has proposed.
    pub fn take_proposal(&mut self) -> Result<(), Error> {
        self.require_idle()?;
        keep(
            self.outcome
                .as_ref()
                .filter(|it| it.version.is_some())
                .ok_or_else(|| refusal("there is no proposal", "replan first"))?,
        )?;
        self.load(None);
        Ok(())
    }
}

fn keep(outcome: &Outcome) -> Result<(), Error> {
    let Some((version, stored)) = outcome.version.as_ref().zip(outcome.stored.as_ref()) else {
        return Ok(());
    };
    stored.keep(&version.session, &version.pins, outcome.proof.as_ref())
}

fn plan(
    files: RosterFiles,
    output: PathBuf,
    (settings, relax): (Settings, bool),
    context: &Context<'_>,
) -> Result<Outcome, Error> {
    let RosterFiles { area, additions, month, .. } = files;
    let request =
        plan_one::Request { area, additions, month, output: Some(output), settings, relax, model: None };
    let response = plan_one::run(&request, context)?;
    let outcome = Outcome::of_search(response.proof(), response.status, response.verdict, response.notes);
    Ok(Outcome { version: response.session.map(|session| Version { session, pins: Pins::new() }), ..outcome })
}

fn mend(request: &replan::Request, pins: Pins, context: &Context<'_>) -> Result<Outcome, Error> {
    let response = replan::run(request, context)?;
    let outcome = Outcome::of_search(response.proof(), response.status, response.verdict, response.notes);
    Ok(Outcome {
        changes: response.changed,
        route_changes: response.route_changes.unwrap_or(0),
        version: response.session.map(|session| Version { session, pins }),
        ..outcome
    })
}
