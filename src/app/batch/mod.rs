//! Planning many areas into one folder: side by side, each on its own, and none of them twice.

mod folder;
pub mod inputs;
mod job;
mod record;
mod together;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use super::Context;
use crate::base::budget::MOST_THREADS;
use crate::base::error::Error;
use crate::rostering::area::Area;
use crate::rostering::solve::Options;
use crate::sheets::outcome::Outcome;
use crate::sheets::read::area::Extras;
pub use folder::Folder;
use job::Job;
pub use together::{Input, Member, Together, run_together};

pub struct Batch {
    /// In the order of the inputs.
    pub outcomes: Vec<Outcome>,
    pub summary: Result<PathBuf, Error>,
    /// Nothing unless the areas were planned against the drivers, and one has a roster.
    pub together: Option<Together>,
}

/// The limits in `options` hold for each area, and the threads are shared.
pub fn run(
    inputs: &[PathBuf],
    extras: &Extras,
    folder: &Path,
    options: &Options,
    context: &Context<'_>,
) -> Result<Batch, Error> {
    let folder = &Folder::open(folder)?;
    let names = folder.names(inputs);
    let jobs: Vec<Job<'_>> =
        inputs.iter().zip(&names).map(|(path, name)| Job::new(path, name, folder)).collect();
    // All are read first, so that every fault shows at once.
    let open: Vec<(&Job<'_>, Area)> =
        jobs.iter().filter_map(|job| Some((job, job.prepare(extras, options, context)?))).collect();

    let next = AtomicUsize::new(0);
    std::thread::scope(|scope| {
        for threads in share(options.threads, open.len()) {
            let (open, next, options) = (&open, &next, Options { threads, ..options.clone() });
            scope.spawn(move || {
                while let Some((job, area)) = open.get(next.fetch_add(1, Ordering::Relaxed)) {
                    job.run(area, &options, context);
                }
            });
        }
    });
    let outcomes: Vec<Outcome> = jobs.iter().filter_map(Job::outcome).collect();
    let summary = folder.summarise(names.iter().cloned().zip(outcomes.iter().cloned()).collect(), None);
    Ok(Batch { outcomes, summary, together: None })
}

/// The threads of each area that is planned at one time. Cores do more on separate areas than on one.
fn share(cores: NonZeroUsize, areas: usize) -> impl Iterator<Item = NonZeroUsize> {
    let lanes = areas.min(cores.get());
    (0..lanes)
        .filter_map(move |lane| NonZeroUsize::new((cores.get() + lane) / lanes))
        .map(|threads| threads.min(MOST_THREADS))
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
