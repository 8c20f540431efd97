//! The figures as Markdown tables.

use crate::Measured;
use crate::baseline::Baseline;
use crate::run::{Run, Sample};

pub fn markdown(measured: &[Measured], short: u32, long: u32) -> String {
    let mut lines = vec![
        format!(
            "| area | first roster, s | objective at {short} s | gap, % | objective at {long} s | gap, % | run time, s | memory, MB |"
        ),
        format!("|---|{}", "--:|".repeat(7)),
    ];
    lines.extend(measured.iter().map(tollplan_line));
    lines.push("\n| area | solver | variables | objective | gap, % | memory, MB |".to_owned());
    lines.push(format!("|---|---|{}", "--:|".repeat(4)));
    for area in measured {
        let line = |(solver, baseline): &(&str, Baseline)| {
            format!("| {} | {solver} | {} |", area.name, cells_of(baseline))
        };
        lines.extend(area.baselines.iter().map(line));
    }
    lines.join("\n") + "\n"
}

fn tollplan_line(area: &Measured) -> String {
    let all = || area.short.iter().chain(&area.long);
    let at_end = |runs: &[Run], figure: fn(&Sample) -> Option<f64>, decimals: usize| {
        range(runs.iter().map(|run| run.samples.last().and_then(figure)), decimals)
    };
    let cells = [
        area.name.clone(),
        range(all().map(|run| Some(run.samples.first()?.seconds)), 1),
        at_end(&area.short, |end| Some(end.objective), 0),
        at_end(&area.short, |end| Some(100.0 * end.gap?), 3),
        at_end(&area.long, |end| Some(end.objective), 0),
        at_end(&area.long, |end| Some(100.0 * end.gap?), 3),
        at_end(&area.long, |end| Some(end.seconds), 0),
        number(all().map(|run| run.megabytes).fold(0.0, f64::max), 0),
    ];
    format!("| {} |", cells.join(" | "))
}

fn cells_of(baseline: &Baseline) -> String {
    let (columns, best, megabytes) = match baseline {
        Baseline::NotInstalled => return "not installed | | |".to_owned(),
        Baseline::TooLarge => return "too many to write | | |".to_owned(),
        Baseline::Tried { columns, best, megabytes } => (columns, best, megabytes),
    };
    let result = best.as_ref().map_or_else(
        || "no roster |".to_owned(),
        |best| format!("{} | {:.3}", number(best.objective, 0), 100.0 * best.gap),
    );
    format!("{} | {result} | {}", number(*columns as f64, 0), number(*megabytes, 0))
}

/// From the least to the greatest. Runs without the figure are counted.
fn range(values: impl Iterator<Item = Option<f64>>, decimals: usize) -> String {
    let all: Vec<Option<f64>> = values.collect();
    let ends = [f64::min, f64::max].map(|pick| all.iter().flatten().copied().reduce(pick));
    let mut ends: Vec<String> = ends.into_iter().flatten().map(|end| number(end, decimals)).collect();
    ends.dedup();
    match all.iter().filter(|value| value.is_none()).count() {
        0 => ends.join("–"),
        missing => format!("{} (none in {missing} of {})", ends.join("–"), all.len()),
    }
}

fn number(value: f64, decimals: usize) -> String {
    if decimals == 0 && value.round().abs() >= 1000.0 {
        let whole = value.round();
        return format!("{},{:03}", number((whole / 1000.0).trunc(), 0), whole.abs() % 1000.0);
    }
    format!("{value:.decimals$}")
}
