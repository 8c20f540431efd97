//! The terminal as the observer of a use case: it shows the events, and Ctrl-C cancels.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};

use indicatif::MultiProgress;

use super::print::{print, tell, tell_notes};
use super::problems::{error_lines, warn_of};
use super::progress::ProgressLine;
use crate::app::{Context, Event, Observer};
use crate::base::language::{Language, say, tr};
use crate::base::message::message;
use crate::sheets::outcome::Outcome;
use crate::sheets::report::words;

/// The status of a program that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

/// The line of each search that is running, by its area's name if it is one of many.
type Lines = HashMap<Option<String>, ProgressLine>;

pub struct Terminal {
    /// Whether standard output is kept for the response as JSON.
    pub json: bool,
    /// The one that a flag names.
    pub language: Option<Language>,
    cancel: Arc<AtomicBool>,
    ctrl_c: Once,
    lines: Mutex<Lines>,
    /// Keeps the lines of many areas below each other.
    stack: MultiProgress,
}

impl Terminal {
    pub fn new(json: bool, language: Option<Language>) -> Self {
        Self {
            json,
            language,
            cancel: Arc::default(),
            ctrl_c: Once::new(),
            lines: Mutex::default(),
            stack: MultiProgress::new(),
        }
    }

    pub fn context(&self) -> Context<'_> {
        Context {
            observer: self,
            cancel: Arc::clone(&self.cancel),
            solver_program: std::env::current_exe().ok(),
        }
    }

    /// From here on, the first Ctrl-C cancels and a second ends the program. Until then there is no result to keep,
    /// and the first one ends it.
    pub fn catch_ctrl_c(&self) {
        self.ctrl_c.call_once(|| {
            let cancel = Arc::clone(&self.cancel);
            let handler = move || {
                if cancel.swap(true, Ordering::Relaxed) {
                    std::process::exit(INTERRUPTED);
                }
            };
            if ctrlc::set_handler(handler).is_err() {
                tell(tr("warning: Ctrl-C cannot be caught here, and would end the run without a result"));
            }
        });
    }

    /// A panic in one area's run must not stop the others.
    fn lines(&self) -> MutexGuard<'_, Lines> {
        self.lines.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn show_outcome(&self, outcome: &Outcome) {
        error_lines(&outcome.errors).for_each(tell);
        if self.json {
            return;
        }
        let area = &outcome.area;
        let standing = words::standing(outcome.status).to_owned();
        let verdict = match outcome.gap.map(words::percent) {
            Some(gap) => message!("area-standing-with-gap", area, standing, gap),
            None => message!("area-standing", area, standing),
        };
        let file = match &outcome.output {
            Some(output) if outcome.skipped => say!(" Unchanged, kept {output}", output),
            Some(output) => say!(" Wrote {output}", output),
            None => String::new(),
        };
        print(format_args!("{verdict}{file}"));
        if let Some(count) = outcome.statute_warnings.filter(|&count| count > 0) {
            print(say!(
                "  It falls short of the Arbeitszeitgesetz in {count} {count|place|places}; see its sheet Statute.",
                count
            ));
        }
        outcome.notes.iter().for_each(|note| print(format_args!("  {note}")));
    }
}

impl Observer for Terminal {
    fn observe(&self, event: Event<'_>) {
        match event {
            Event::FileWarnings(warnings) => warn_of(warnings),
            Event::Warning(warning) => tell(warning.line()),
            Event::Edits { file, summary } => tell(format_args!("{}: {summary}", file.display())),
            Event::Notes(notes) => tell_notes(notes),
            Event::FirstResult(line) if !self.json => self.stack.suspend(|| print(line)),
            Event::FirstResult(_) => {}
            Event::ModelWritten(path) => {
                if !self.json {
                    print(say!("Wrote {}", path.display()));
                }
            }
            Event::SearchStarted { area, search } => {
                self.catch_ctrl_c();
                let line = ProgressLine::new(search, area.map(|name| (&self.stack, name)));
                self.lines().insert(area.map(str::to_owned), line);
            }
            Event::Planning { area, progress } => {
                if let Some(line) = self.lines().get(&area.map(str::to_owned)) {
                    line.show(progress);
                }
            }
            Event::Step { name, value, bound } => {
                if let Some(line) = self.lines().get(&None) {
                    line.show_step(&name.to_string(), value, bound);
                }
            }
            Event::SearchEnded { area } => {
                self.lines().remove(&area.map(str::to_owned));
            }
            Event::AreaEnded(outcome) => self.stack.suspend(|| self.show_outcome(outcome)),
        }
    }
}
