//! What a front end lends to a use case.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::response::FilePath;
use super::{Event, Search, Warning};
use crate::base::error::Problem;
use crate::rostering::solve::Options;
use crate::sheets::output::Output;

/// Whoever follows a run. Several threads may call it at once.
pub trait Observer: Sync {
    fn observe(&self, event: Event<'_>);
}

pub struct Context<'a> {
    pub observer: &'a dyn Observer,
    /// Set this from any thread to stop a search. The use case still responds, with the best that it has.
    pub cancel: Arc<AtomicBool>,
    /// As [`Options::solver_program`].
    pub solver_program: Option<PathBuf>,
}

impl Context<'_> {
    /// For a step whose warnings a later one repeats.
    pub(super) fn quiet(&self) -> Context<'static> {
        struct Deaf;
        impl Observer for Deaf {
            fn observe(&self, _: Event<'_>) {}
        }
        Context { observer: &Deaf, cancel: self.cancel.clone(), solver_program: self.solver_program.clone() }
    }

    pub(super) fn report(&self, event: Event<'_>) {
        self.observer.observe(event);
    }

    pub(super) fn warn(&self, warning: Warning<'_>) {
        self.report(Event::Warning(warning));
    }

    /// What a reader has returned, once its warnings are told.
    pub(super) fn told<T>(&self, (read, warnings): (T, Vec<Problem>)) -> T {
        self.warn_of(&warnings);
        read
    }

    pub(super) fn warn_of(&self, warnings: &[Problem]) {
        if !warnings.is_empty() {
            self.report(Event::FileWarnings(warnings));
        }
    }

    /// Reports a study's notes, and returns them worded for its response.
    pub(super) fn note(&self, notes: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
        let notes: Vec<String> = notes.into_iter().map(|note| note.to_string()).collect();
        if !notes.is_empty() {
            self.report(Event::Notes(&notes));
        }
        notes
    }

    /// The file that was `written` for `output`, with a warning if it is not the one that was wanted.
    pub(super) fn written(&self, output: &Output, written: PathBuf) -> FilePath {
        if written != output.path() {
            self.warn(Warning::WrittenElsewhere { wanted: output.path(), written: &written });
        }
        FilePath(written)
    }

    /// The planner's default options, under this context's cancellation and solver program.
    pub(super) fn options(&self) -> Options {
        Options {
            interrupt: Arc::clone(&self.cancel),
            solver_program: self.solver_program.clone(),
            ..Options::default()
        }
    }

    /// Does `work` between the events of a search's start and end. The end is reported even if `work` panics.
    pub(super) fn searching<T>(&self, area: Option<&str>, search: Search, work: impl FnOnce() -> T) -> T {
        self.report(Event::SearchStarted { area, search });
        let _end = SearchEnd { observer: self.observer, area };
        work()
    }
}

/// Reports the end of a search when it is dropped.
struct SearchEnd<'a> {
    observer: &'a dyn Observer,
    area: Option<&'a str>,
}

impl Drop for SearchEnd<'_> {
    fn drop(&mut self) {
        self.observer.observe(Event::SearchEnded { area: self.area });
    }
}
