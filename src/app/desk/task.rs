//! The searches of the desk. Each runs on a thread of its own, and is one of the use cases that the commands run.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use chrono::NaiveDate;

use super::{Desk, Month, Outcome, Recorder, Version, pinned, refusal};
use crate::app::files::RosterFiles;
use crate::app::planning::{Settings, secret_seed};
use crate::app::{Context, plan_one, replan};
use crate::base::budget::DEFAULT_GAP;
use crate::base::error::Error;
use crate::base::language::Language;
use crate::sheets::output::{Output, create_folder};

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
        let month = self.month.as_mut().ok_or_else(super::no_area)?;
        month.area()?;
        let old = if order == SearchKind::Plan { None } else { Some(month.now()?.clone()) };
        old.iter().try_for_each(|version| month.save_draft(version))?;
        create_folder(&month.folder.path)?;
        let files = month.folder.with_draft();
        let output = Output::numbered(&month.folder.path.join("search.xlsx"))?.path().to_owned();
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
                    mend(replan::Request { files, from, output: Some(output), relax, time_limit }, &context)
                }
                _ => plan(files, output, (settings, relax), &context),
            };
            let crashed = |_| Err(refusal("the search has failed", "try again").into());
            let outcome = catch_unwind(AssertUnwindSafe(search)).unwrap_or_else(crashed);
            shared.lock().unwrap_or_else(PoisonError::into_inner).finish(order, outcome);
        });
        self.running = Some(running);
        self.outcome = None;
        self.revision += 1;
        Ok(())
    }

    fn finish(&mut self, order: SearchKind, outcome: Result<Outcome, Error>) {
        self.running = None;
        self.revision += 1;
        let Some(month) = &mut self.month else { return };
        let is_replan = matches!(order, SearchKind::Replan(_));
        let taken = outcome.and_then(|mut outcome| {
            if let Some(path) = outcome.written.take() {
                outcome.version = Some(read_result(month, &path, is_replan)?);
            }
            outcome.version.take_if(|_| !is_replan).map(|version| month.commit(version)).transpose()?;
            Ok(outcome)
        });
        let outcome = taken.unwrap_or_else(|error| Outcome { errors: error.0, ..Outcome::default() });
        self.outcome = Some(Outcome { is_replan, ..outcome });
    }

    /// Takes the roster that a replan has proposed.
    pub fn take_proposal(&mut self) -> Result<(), Error> {
        let proposal = self.outcome.as_ref().and_then(|outcome| outcome.version.clone());
        self.edit(|month| {
            month.commit(proposal.ok_or_else(|| refusal("there is no proposal", "replan first"))?)
        })
    }
}

/// The file has done its job once it is read. It is written anew when the roster is handed over.
fn read_result(month: &Month, path: &Path, keeps_pins: bool) -> Result<Version, Error> {
    let mut version = month.read_roster(path, &Recorder::default())?;
    version.workbook = std::fs::read(path).ok().map(Arc::new);
    version.pins.extend(month.now.iter().filter(|_| keeps_pins).flat_map(|now| &now.pins));
    std::fs::remove_file(path).ok();
    Ok(version)
}

fn plan(
    files: RosterFiles,
    output: PathBuf,
    (settings, relax): (Settings, bool),
    context: &Context<'_>,
) -> Result<Outcome, Error> {
    let RosterFiles { area, additions, .. } = files;
    let response = plan_one::run(
        &plan_one::Request { area, additions, output: Some(output), settings, relax, model: None },
        context,
    )?;
    let bends = response.bends.iter().map(ToString::to_string);
    Ok(Outcome {
        status: Some(response.status),
        verdict: response.verdict,
        lines: bends.chain(response.notes).chain(response.summary).collect(),
        written: response.output.map(|path| path.0),
        ..Outcome::default()
    })
}

fn mend(request: replan::Request, context: &Context<'_>) -> Result<Outcome, Error> {
    let response = replan::run(&request, context)?;
    let breaches = response.past.iter().chain(&response.bends).map(ToString::to_string);
    Ok(Outcome {
        status: Some(response.status),
        verdict: response.verdict,
        lines: breaches.chain(response.notes).chain(response.earnings).collect(),
        changes: response.changed,
        route_changes: response.route_changes.unwrap_or(0),
        written: response.output.map(|path| path.0),
        ..Outcome::default()
    })
}
