//! The line that shows a terminal how planning is going. Anything else gets nothing.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::plan::Progress;
use crate::report::words::{number, percent};

pub struct ProgressLine(ProgressBar);

impl ProgressLine {
    pub fn new(time_limit: Duration) -> Self {
        let style = ProgressStyle::with_template("[{bar:16}] {wide_msg}")
            .expect("a valid template")
            .progress_chars("=> ");
        Self(ProgressBar::new(time_limit.as_millis() as u64).with_style(style))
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
