//! The searches of the desk. Each runs on a thread of its own, and is one of the use cases that the commands run.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use chrono::NaiveDate;
use serde::Deserialize;

use super::{Desk, Outcome, Recorder, Version, Worth, pinned, refusal};
use crate::app::files::RosterFiles;
use crate::app::planning::{Settings, secret_seed};
use crate::app::{Context, plan_one, replan};
use crate::base::budget::DEFAULT_GAP;
use crate::base::error::Error;
use crate::base::language::Language;
use crate::rostering::roster::Pins;
use crate::sheets::output::scratch_folder;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SearchKind {
    /// The whole month.
    Plan,
    /// All that is not pinned.
    PlanRest,
    /// The fewest changes from a date on. Its roster is only a proposal.
    Replan(NaiveDate),
    /// Head office's month, which needs no office.
    Country,
}

#[derive(Clone, Copy, Deserialize)]
pub struct SearchTerms {
    pub seconds: u64,
    /// Whether planning rules may bend.
    pub relax: bool,
}

impl SearchTerms {
    pub const MOST_SECONDS: u64 = 24 * 3600;
}

impl Default for SearchTerms {
    fn default() -> Self {
        Self { seconds: 60, relax: false }
    }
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
        terms: SearchTerms,
    ) -> Result<(), Error> {
        self.require_idle()?;
        self.terms = terms;
        let time_limit = Duration::from_secs(terms.seconds.clamp(1, SearchTerms::MOST_SECONDS));
        let relax = terms.relax;
        let month = self.month()?;
        month.area()?;
        let old = if order == SearchKind::Plan { month.now.clone() } else { Some(month.now()?.clone()) };
        let stored = month.stored()?;
        let files = stored.files();
        let scratch = scratch_folder()?;
        let output = scratch.path().join("roster.xlsx");
        // A roster that an outsider can reproduce deters nobody.
        let seed = if files.additions.drivers.is_some() { secret_seed(&files.area)? } else { 0 };
        let settings = Settings { time_limit, work_limit: None, gap: DEFAULT_GAP, seed, threads: None };

        let work = move |context: &Context<'_>| {
            let search = || match (order, &old) {
                (SearchKind::PlanRest, Some(old)) => pinned::plan(&files, old, (settings, relax), context),
                (SearchKind::Replan(from), _) => {
                    let pins = old.iter().flat_map(|old| old.pins.clone()).collect();
                    mend(
                        &replan::Request {
                            files,
                            from,
                            output: Some(output),
                            relax,
                            time_limit,
                            work_limit: None,
                        },
                        pins,
                        context,
                    )
                }
                _ => plan(files, output, (settings, relax), context),
            };
            let mut outcome: Outcome = search()?;
            let both = old
                .as_ref()
                .zip(outcome.version.as_ref())
                .filter(|_| !matches!(order, SearchKind::Replan(_)));
            outcome.falls_short =
                both.map(|(old, new)| shortfall(&stored.files(), old, new, context)).transpose()?.flatten();
            drop(scratch);
            Ok(Outcome { stored: Some(stored), ..outcome })
        };
        self.outcome = None;
        self.run(shared, (order, time_limit), work, move |desk, outcome| desk.finish(order, outcome));
        Ok(())
    }

    /// Does `work` on a thread of its own, and gives its result to `finish`.
    pub(super) fn run<T>(
        &mut self,
        shared: &Arc<Mutex<Self>>,
        (order, time_limit): (SearchKind, Duration),
        work: impl FnOnce(&Context<'_>) -> Result<T, Error> + Send + 'static,
        finish: impl FnOnce(&mut Self, Result<T, Error>) + Send + 'static,
    ) {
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
            language.choose_for_page();
            let context = Context { observer: &*recorder, cancel, solver_program };
            let crashed = |_| Err(refusal("the search has failed", "try again").into());
            let result = catch_unwind(AssertUnwindSafe(|| work(&context))).unwrap_or_else(crashed);
            finish(&mut shared.lock().unwrap_or_else(PoisonError::into_inner), result);
        });
        self.running = Some(running);
        self.revision += 1;
    }

    /// What other programs have changed meanwhile counts for the new roster.
    fn finish(&mut self, order: SearchKind, outcome: Result<Outcome, Error>) {
        let is_replan = matches!(order, SearchKind::Replan(_));
        let taken = outcome.and_then(|outcome| {
            if is_replan || outcome.falls_short.is_some() {
                Ok(outcome)
            } else {
                keep(&outcome).map(|()| Outcome { version: None, ..outcome })
            }
        });
        let outcome = taken.unwrap_or_else(|error| Outcome { errors: error.0, ..Outcome::default() });
        let has_roster = outcome.version.is_none() && outcome.proof.is_some();
        self.running = None;
        self.load(None);
        // A roster's proof is loaded with it, unless the area has changed and it no longer holds.
        if !has_roster {
            self.outcome = Some(outcome);
        }
    }

    /// Takes the roster that a search has only proposed, or leaves it.
    pub fn answer_proposal(&mut self, agrees: bool) -> Result<(), Error> {
        self.require_idle()?;
        let proposal = self.outcome.as_ref().filter(|it| it.version.is_some());
        let proposal = proposal.ok_or_else(|| refusal("there is no proposal", "replan first"))?;
        if agrees {
            keep(proposal)?;
        }
        self.load(None);
        Ok(())
    }
}

/// The worth of both, if the `old` roster is legal and better than the `new`.
fn shortfall(
    files: &RosterFiles,
    old: &Version,
    new: &Version,
    context: &Context<'_>,
) -> Result<Option<[Worth; 2]>, Error> {
    let [old, new] = [old, new].map(|version| version.session.roster());
    if !old.breaches().is_empty() {
        return Ok(None);
    }
    let worths = [Worth::of(files, &old, context)?, Worth::of(files, &new, context)?];
    let lead = match worths {
        [Worth::Euros(Some(old)), Worth::Euros(Some(new))] => old - new,
        _ => old.objective() - new.objective(),
    };
    Ok((lead >= 0.5 || !new.breaches().is_empty()).then_some(worths))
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
    let outcome = Outcome::of_search(response.status, response.for_page.clone(), response.proof());
    Ok(Outcome { version: response.session.map(|session| Version { session, pins: Pins::new() }), ..outcome })
}

fn mend(request: &replan::Request, pins: Pins, context: &Context<'_>) -> Result<Outcome, Error> {
    let response = replan::run(request, context)?;
    let outcome = Outcome::of_search(response.status, response.for_page.clone(), response.proof());
    Ok(Outcome { version: response.session.map(|session| Version { session, pins }), ..outcome })
}
