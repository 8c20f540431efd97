//! Planning many areas into one folder: side by side, each on its own, and none of them twice.

mod folder;
pub mod inputs;
mod record;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::area::Area;
use crate::error::{Error, Problem};
use crate::outcome::{Outcome, Standing};
use crate::output::Output;
use crate::plan::{self, Ending, MOST_THREADS, Options, Progress};
use crate::report::{self, words};
use folder::Folder;
use record::{Order, Record};

/// Whoever follows a run. Several threads call it.
pub trait Watcher: Sync {
    fn warning(&self, warning: &Problem);
    /// Returns what to tell of the area's progress.
    fn begin(&self, name: &str) -> impl FnMut(Progress);
    fn end(&self, outcome: &Outcome);
}

pub struct Batch {
    /// In the order of the inputs.
    pub outcomes: Vec<Outcome>,
    pub summary: Result<PathBuf, Error>,
}

/// One area and its place in the folder.
struct Job<'a> {
    path: &'a Path,
    name: &'a str,
    folder: &'a Folder,
    outcome: OnceLock<Outcome>,
}

/// The limits in `options` hold for each area, and the threads are shared.
pub fn run(
    inputs: &[PathBuf],
    folder: &Path,
    options: &Options,
    watcher: &impl Watcher,
) -> Result<Batch, Error> {
    let folder = &Folder::open(folder)?;
    let names = folder.names(inputs);
    let jobs: Vec<Job<'_>> = inputs
        .iter()
        .zip(&names)
        .map(|(path, name)| Job { path, name, folder, outcome: OnceLock::new() })
        .collect();
    // All are read first, so that every fault shows at once.
    let open: Vec<(&Job<'_>, Area)> =
        jobs.iter().filter_map(|job| Some((job, job.prepare(options, watcher)?))).collect();

    let next = AtomicUsize::new(0);
    std::thread::scope(|scope| {
        for threads in share(options.threads, open.len()) {
            let (open, next, options) = (&open, &next, Options { threads, ..options.clone() });
            scope.spawn(move || {
                while let Some((job, area)) = open.get(next.fetch_add(1, Ordering::Relaxed)) {
                    job.end(job.plan(area, &options, watcher), watcher);
                }
            });
        }
    });
    let outcomes: Vec<Outcome> = jobs.into_iter().filter_map(|job| job.outcome.into_inner()).collect();
    let summary = folder.summarise(names.iter().cloned().zip(outcomes.iter().cloned()).collect());
    Ok(Batch { outcomes, summary })
}

/// The threads of each area that is planned at one time. Cores do more on separate areas than on one.
fn share(cores: NonZeroUsize, areas: usize) -> impl Iterator<Item = NonZeroUsize> {
    let lanes = areas.min(cores.get());
    (0..lanes)
        .filter_map(move |lane| NonZeroUsize::new((cores.get() + lane) / lanes))
        .map(|threads| threads.min(MOST_THREADS))
}

impl Job<'_> {
    fn end(&self, outcome: Outcome, watcher: &impl Watcher) {
        watcher.end(self.outcome.get_or_init(|| outcome));
    }

    /// Returns the area if it is to be planned, and else ends the job.
    fn prepare(&self, options: &Options, watcher: &impl Watcher) -> Option<Area> {
        let area = Area::read(self.path)
            .inspect_err(|error| {
                self.end(self.remember(None, Outcome::new(self.path, None).failed(error)), watcher)
            })
            .ok()?;
        area.warnings().iter().for_each(|warning| watcher.warning(warning));
        let (order, roster) = (Order::new(&area, options), self.folder.roster(self.name));
        let unplanned = Outcome::new(self.path, Some(&area));
        let earlier =
            self.folder.record(self.name).and_then(|record| record.still_good(&area, &order, &roster));
        let outcome = match (earlier, Output::replacing(&roster, None)) {
            (Some(earlier), _) => Outcome { area: unplanned.area, ..earlier },
            (None, Err(error)) => unplanned.failed(&error),
            (None, Ok(_)) => return Some(area),
        };
        self.end(outcome, watcher);
        None
    }

    fn plan(&self, area: &Area, options: &Options, watcher: &impl Watcher) -> Outcome {
        let unplanned = Outcome::new(self.path, Some(area));
        if options.interrupt.load(Ordering::Relaxed) {
            return Outcome {
                notes: vec!["The run was stopped before this area's turn.".into()],
                ..unplanned
            };
        }
        let plan = plan::plan(area, options, watcher.begin(self.name));
        let mut outcome = unplanned.clone().planned(&plan);
        let order = Some(Order::new(area, options));
        let Some(roster) = &plan.roster else {
            outcome.notes.insert(0, words::verdict(&plan));
            return self.remember(order.filter(|_| outcome.status == Standing::Infeasible), outcome);
        };
        let path = self.folder.roster(self.name);
        let saved = self.folder.making_room(&path).and_then(|(output, kept)| {
            outcome
                .notes
                .extend(kept.map(|kept| format!("The roster that it replaces is now {}.", kept.display())));
            report::save_roster(&plan, &output)
        });
        if plan.ending == Ending::Interrupt {
            outcome.notes.push("Planning was interrupted; the next run plans this area again.".into());
        }
        match saved {
            Ok(written) => {
                let is_finished = plan.ending != Ending::Interrupt && written == path;
                self.remember(order.filter(|_| is_finished), outcome.with_roster(roster, &written))
            }
            Err(error) => self.remember(None, unplanned.failed(&error)),
        }
    }

    fn remember(&self, finished: Option<Order>, mut outcome: Outcome) -> Outcome {
        let roster = self.folder.roster(self.name);
        if outcome.output.is_none() && roster.exists() {
            outcome
                .notes
                .push(format!("{} is from an earlier run, and may no longer hold.", roster.display()));
        }
        let record = Record::new(self.path, finished, outcome);
        self.folder.remember(self.name, &record);
        record.outcome
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_core_is_idle_or_used_twice() {
        for (cores, areas) in (1..=8).flat_map(|cores| (1..12).map(move |areas| (cores, areas))) {
            let lanes: Vec<usize> =
                share(NonZeroUsize::new(cores).unwrap(), areas).map(NonZeroUsize::get).collect();
            assert_eq!((lanes.len(), lanes.iter().sum()), (areas.min(cores), cores));
        }
    }
}
