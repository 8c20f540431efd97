//! The line that shows a terminal how planning is going. Anything else gets nothing.

use indicatif::{MultiProgress, ProgressBar, ProgressStyle};

use crate::plan::{Options, Progress};
use crate::report::words::{number, percent};

pub struct ProgressLine(ProgressBar);

impl ProgressLine {
    /// A line of its own, or a named one among others.
    pub fn new(options: &Options, among: Option<(&MultiProgress, &str)>) -> Self {
        // The bar shows the time, which says nothing of when a work limit is reached.
        let template =
            if options.work_limit.is_some() { "{prefix}{wide_msg}" } else { "[{bar:16}] {prefix}{wide_msg}" };
        let style = ProgressStyle::with_template(template).expect("a valid template").progress_chars("=> ");
        let bar = ProgressBar::new(options.time_limit.as_millis() as u64).with_style(style);
        Self(match among {
            Some((lines, name)) => lines.add(bar).with_prefix(format!("{name}  ")),
            None => bar,
        })
    }

    pub fn show(&self, progress: Progress) {
        let best = progress
            .objective
            .map_or_else(|| "no roster yet".to_owned(), |objective| format!("best {}", number(objective)));
        let gap =
            progress.gap.map_or_else(String::new, |gap| format!("  gap {}  (Ctrl-C keeps it)", percent(gap)));
        self.0.set_position((progress.seconds * 1000.0) as u64);
        self.0.set_message(format!("{:.0} s  {best}{gap}", progress.seconds));
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
