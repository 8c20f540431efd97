//! Errors and warnings, in no more lines than a person can use. `--json` has all the errors.

use std::collections::HashMap;

use super::print::tell;
use crate::app::Warning;
use crate::base::error::Problem;
use crate::base::language::{say, tr};
use crate::rostering::hr::statement::FREE_SUNDAYS;

const MOST_SHOWN: usize = 200;
/// One wrong name or month would otherwise fill the screen.
const MOST_ALIKE: usize = 5;

pub fn error_lines(problems: &[Problem]) -> impl Iterator<Item = String> {
    let (shown, more) = some_of(problems);
    let lines = shown.into_iter().map(|problem| say!("error: {problem}", problem));
    lines.chain((more > 0).then(|| say!("... and {more} more errors", more)))
}

pub fn warn_of(warnings: &[Problem]) {
    let more = warnings.len().saturating_sub(MOST_SHOWN);
    for warning in warnings.iter().take(MOST_SHOWN) {
        tell(if warning.is_note { say!("note: {}", warning) } else { say!("warning: {warning}", warning) });
    }
    if more > 0 {
        tell(say!("... and {more} more warnings", more));
    }
}

pub fn warning_line(warning: &Warning<'_>) -> String {
    match warning {
        Warning::WrittenElsewhere { wanted, written } => {
            let wanted = wanted.display();
            let written = written.display();
            say!("warning: {wanted} could not be written, so the file is {written}", wanted, written)
        }
        Warning::IllegalRoster { violations, first } => {
            let count = *violations;
            say!(
                "warning: the roster has {count} {count|violation|violations}, which tollplan check lists. The first is {first}",
                count,
                first
            )
        }
        Warning::TargetsLeftOut => tr(
            "warning: the roster was planned to targets; give the same --targets to get the same objective",
        )
        .into(),
        Warning::GantriesLeftOut => {
            tr("warning: the roster lists gantry activations; give the same --gantries to keep them").into()
        }
        Warning::TooFewFreeSundays { inspector: name } => say!(
            "warning: {name} can no longer have {FREE_SUNDAYS} free Sundays this year (ArbZG § 11)",
            name,
            FREE_SUNDAYS
        ),
        Warning::RoutesNotSaved { tours } => say!(
            "warning: {tours} {tours|tour has|tours have} no saved route, and so no places; write the roster with tollplan check -o first",
            tours
        ),
        Warning::SheetNotCarriedOver { sheet } => {
            say!("warning: the sheet {sheet} is not carried over; copy it in if you need it", sheet)
        }
        Warning::GoalIgnored => {
            tr("warning: --goal and --fine-weight count only with --strategy stackelberg").into()
        }
        Warning::MarginIgnored => tr("warning: --margin does not count with --strategy proportional").into(),
        Warning::DriversLeftOut => {
            tr("warning: the roster was planned against the drivers; give the same --network to see what it earns now").into()
        }
        Warning::Counts(note) => say!("warning: {note}", note),
    }
}

/// Those to show, and how many others there are. Two are alike if they differ only in their cell and in dates.
fn some_of(problems: &[Problem]) -> (Vec<&Problem>, usize) {
    let mut counts: HashMap<(&str, &Option<String>, Vec<&str>), usize> = HashMap::new();
    let news = problems.iter().filter(|problem| {
        let words = problem.cause.split(' ').filter(|word| word.parse::<chrono::NaiveDate>().is_err());
        let count = counts.entry((&problem.file, &problem.sheet, words.collect())).or_default();
        *count += 1;
        *count <= MOST_ALIKE
    });
    let shown: Vec<&Problem> = news.take(MOST_SHOWN).collect();
    let more = problems.len() - shown.len();
    (shown, more)
}
