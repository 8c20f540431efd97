//! Errors and warnings, in no more lines than a person can use. `--json` has all the errors.

use std::collections::HashMap;

use super::print::tell;
use crate::base::error::Problem;
use crate::base::language::say;

const MOST_SHOWN: usize = 200;
/// One wrong name or month would otherwise fill the screen.
const MOST_ALIKE: usize = 5;

pub fn error_lines(problems: &[Problem]) -> impl Iterator<Item = String> {
    let (shown, more) = some_of(problems);
    let lines = shown.into_iter().map(|problem| say!("error: {problem}", problem));
    lines.chain((more > 0).then(|| say!("... and {more} more {more|error|errors}", more)))
}

pub fn warn_of(warnings: &[Problem]) {
    let more = warnings.len().saturating_sub(MOST_SHOWN);
    for warning in warnings.iter().take(MOST_SHOWN) {
        tell(if warning.is_note { say!("note: {}", warning) } else { say!("warning: {warning}", warning) });
    }
    if more > 0 {
        tell(say!("... and {more} more {more|warning|warnings}", more));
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
