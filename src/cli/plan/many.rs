//! `tollplan plan` for many areas.

use std::num::NonZeroUsize;
use std::path::Path;
use std::time::Instant;

use indicatif::MultiProgress;

use super::Arguments;
use crate::app::batch;
use crate::app::batch::{Batch, Watcher, inputs};
use crate::base::error::{Error, Problem};
use crate::base::language::{counted, say, tr};
use crate::cli::progress::ProgressLine;
use crate::cli::{Exit, error_lines, print, print_json, seconds_since, tell};
use crate::rostering::solve::{Options, Progress};
use crate::sheets::outcome::{Outcome, Standing};
use crate::sheets::report::words;

pub fn run(arguments: &Arguments, folder: &Path) -> Result<Exit, Error> {
    let started = Instant::now();
    let inputs = inputs::list(&arguments.areas);
    if inputs.is_empty() {
        let cause = tr("there is no area here, only rosters or Excel's helper files");
        return Err(Problem::in_file(&arguments.areas[0], cause, "name the workbooks to plan from").into());
    }
    if let Some(Err(error)) = inputs.iter().all(|input| !input.exists()).then(|| inputs[0].metadata()) {
        return Err(Problem::unopened(&inputs[0], &error).into());
    }
    let extras = arguments.extras()?;
    let options = arguments.options(std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN));
    let terminal = Terminal { lines: MultiProgress::new(), options: &options, is_quiet: arguments.json };
    let Batch { outcomes, summary } = batch::run(&inputs, &extras, folder, &options, &terminal)?;

    let errors = summary.as_ref().err().map_or(&[][..], Error::problems);
    error_lines(errors).for_each(tell);
    let planned = outcomes.iter().filter(|outcome| outcome.output.is_some()).count();
    if arguments.json {
        print_json(&serde_json::json!({
            "areas": outcomes,
            "summary": summary.as_ref().ok().map(|path| path.display().to_string()),
            "seconds": seconds_since(started),
            "errors": errors,
        }));
    } else {
        print(say!("Legal rosters for {planned} of {}.", counted(outcomes.len(), "area"), planned));
        summary.iter().for_each(|path| print(say!("Wrote {}", path.display())));
    }
    Ok(if summary.is_err() || outcomes.iter().any(|outcome| outcome.status == Standing::Error) {
        Exit::BadInput
    } else if planned < outcomes.len() {
        Exit::NoSolution
    } else {
        Exit::Done
    })
}

struct Terminal<'a> {
    /// One for each area being planned.
    lines: MultiProgress,
    options: &'a Options,
    /// Whether standard output is kept for the JSON.
    is_quiet: bool,
}

impl Watcher for Terminal<'_> {
    fn warning(&self, warning: &Problem) {
        tell(say!("warning: {warning}", warning));
    }

    fn begin(&self, name: &str) -> impl FnMut(Progress) {
        let line = ProgressLine::new(self.options, Some((&self.lines, name)));
        move |progress| line.show(progress)
    }

    fn end(&self, outcome: &Outcome) {
        let gap = outcome.gap.map_or_else(String::new, |gap| say!(", gap {}", words::percent(gap)));
        let file = match (&outcome.output, outcome.skipped) {
            (Some(output), false) => say!(" Wrote {output}", output),
            (Some(output), true) => say!(" Unchanged, kept {output}", output),
            (None, _) => String::new(),
        };
        self.lines.suspend(|| {
            error_lines(&outcome.errors).for_each(tell);
            if !self.is_quiet {
                print(format_args!("{}: {}{gap}.{file}", outcome.area, words::standing(outcome.status)));
                outcome.notes.iter().for_each(|note| print(format_args!("  {note}")));
            }
        });
    }
}
