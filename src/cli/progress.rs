//! The line that shows a terminal how a run is going. Anything else gets nothing.

use std::time::Duration;

use indicatif::{MultiProgress, ProgressBar, ProgressStyle};

use crate::app::Search;
use crate::base::budget;
use crate::base::language::tr;
use crate::base::message::message;
use crate::rostering::solve::Progress;
use crate::sheets::report::words::{number, percent};

/// How often a line that keeps its own time is drawn.
const TICK: Duration = Duration::from_millis(200);

pub struct ProgressLine(ProgressBar);

impl ProgressLine {
    /// A line of its own, or a named one among others.
    pub fn new(search: Search, among: Option<(&MultiProgress, &str)>) -> Self {
        let mut bar = match search {
            Search::Plan { time_limit } => bar(time_limit),
            Search::Replan { time_limit } | Search::Study { time_limit } => bar(Some(time_limit)),
        };
        if let Some((lines, name)) = among {
            bar = lines.add(bar).with_prefix(format!("{name}  "));
        }
        match search {
            // The planner reports often enough to keep its line moving.
            Search::Plan { .. } => {}
            Search::Replan { .. } => {
                bar.set_style(bar.style().template("{elapsed}  {wide_msg}").expect("a valid template"));
                bar.set_message(tr("replanning"));
                bar.enable_steady_tick(TICK);
            }
            Search::Study { .. } => bar.enable_steady_tick(TICK),
        }
        Self(bar)
    }

    pub fn show_step(&self, step: &str, value: f64, bound: f64) {
        let elapsed = self.0.elapsed();
        let seconds = elapsed.as_secs().to_string();
        let step = step.to_owned();
        let best = number(value.round());
        let line = match budget::gap(value, bound).filter(|_| bound != value) {
            Some(gap) => message!("progress-step-with-gap", seconds, step, best, gap = percent(gap.abs())),
            None => message!("progress-step", seconds, step, best),
        };
        self.0.set_position(elapsed.as_millis() as u64);
        self.0.set_message(line.to_string());
    }

    pub fn show(&self, progress: Progress) {
        let seconds = format!("{:.0}", progress.seconds);
        let line = match (progress.objective.map(number), progress.gap.map(percent)) {
            (Some(best), Some(gap)) => message!("progress-roster-with-gap", seconds, best, gap),
            (Some(best), None) => message!("progress-roster", seconds, best),
            (None, _) => message!("progress-no-roster", seconds),
        };
        self.0.set_position((progress.seconds * 1000.0) as u64);
        self.0.set_message(line.to_string());
    }
}

fn bar(limit: Option<Duration>) -> ProgressBar {
    let template = if limit.is_some() { "[{bar:16}] {prefix}{wide_msg}" } else { "{prefix}{wide_msg}" };
    let style = ProgressStyle::with_template(template).expect("a valid template").progress_chars("=> ");
    ProgressBar::new(limit.unwrap_or_default().as_millis() as u64).with_style(style)
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
