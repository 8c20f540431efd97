//! How near rosters come to best known values, beside the MIP in CBC.
//!
//! Every run is a process of its own, so that its memory can be measured and CBC can be stopped.

#[path = "roster/baseline.rs"]
mod baseline;
mod process;
#[path = "roster/run.rs"]
mod run;

use std::path::{Path, PathBuf};

use clap::Parser;
use serde::Deserialize;

use baseline::{Baseline, Peer};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const HEAD: &str = "\
| area | limit, s | best known | objective | behind, % | bound | first roster, s | run time, s | MB | CBC | its gap, % | its variables | its MB |
|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|";

/// Plans each area of a table with `--gap 0`, and compares the result with its best known objective
#[derive(Parser)]
struct Arguments {
    /// A CSV file with the columns `area` (a path from the file's folder), `best` (an objective) and `seconds`
    table: Option<PathBuf>,
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The most time that CBC gets, where an area's own is more; 0 leaves it out
    #[arg(long, value_name = "SECONDS", default_value_t = u32::MAX, hide_default_value = true)]
    baseline_limit: u32,
    /// Where the rosters and the table go
    #[arg(long, value_name = "FOLDER", default_value = "target/benchmark")]
    output: PathBuf,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Deserialize)]
struct Known {
    area: PathBuf,
    best: f64,
    seconds: u32,
}

fn main() -> Result<()> {
    tollplan::serve_solver();
    process::serve(run::ROLE, run::work)?;
    process::serve(baseline::ROLE, baseline::work)?;

    let arguments = Arguments::parse();
    let Some(table) = &arguments.table else {
        eprintln!("This benchmark needs a table of areas. See docs/reference/benchmarks.md.");
        return Ok(());
    };
    let rows: Vec<Known> = csv::Reader::from_path(table)?.deserialize().collect::<csv::Result<_>>()?;
    std::fs::create_dir_all(&arguments.output)?;
    let mut lines = vec![HEAD.to_owned()];
    println!("{HEAD}");
    for known in &rows {
        let area = table.parent().unwrap_or(Path::new("")).join(&known.area);
        let line = measure(&area, known, &arguments)?;
        println!("{line}");
        lines.push(line);
    }
    Ok(std::fs::write(arguments.output.join("known.md"), lines.join("\n") + "\n")?)
}

/// One line of the table. A bound below the best known roster is an error.
fn measure(area: &Path, known: &Known, arguments: &Arguments) -> Result<String> {
    let name = area.file_stem().unwrap_or_default().to_string_lossy();
    let run = run::measure(&run::Trial {
        without: None,
        area: area.to_owned(),
        seed: arguments.seed,
        seconds: known.seconds,
        gap: Some(0.0),
        roster: arguments.output.join(format!("{name}.xlsx")),
    })?;
    let mut ours = "no roster | | | |".to_owned();
    if let (Some(first), Some(last)) = (run.samples.first(), run.samples.last()) {
        let bound = last.gap.map(|gap| last.objective + gap * last.objective.abs());
        if bound.is_some_and(|bound| bound < known.best - 1e-6 * known.best.abs()) {
            return Err(format!("{name}: the bound {bound:?} is below the best known roster").into());
        }
        let behind = 100.0 * (known.best - last.objective) / known.best.abs();
        let bound = bound.map_or(String::new(), |bound| format!("{bound:.0}"));
        ours = format!(
            "{:.0} | {behind:.2} | {bound} | {:.1} | {:.1}",
            last.objective, first.seconds, last.seconds
        );
    }
    let theirs = in_cbc(area, known.seconds.min(arguments.baseline_limit))?;
    Ok(format!("| {name} | {} | {} | {ours} | {:.0} | {theirs} |", known.seconds, known.best, run.megabytes))
}

fn in_cbc(area: &Path, seconds: u32) -> Result<String> {
    if seconds == 0 {
        return Ok("not run | | |".to_owned());
    }
    let Baseline::Tried { columns, best, megabytes } = baseline::measure(area, Peer::Cbc, "flows", seconds)?
    else {
        return Ok("too large | | |".to_owned());
    };
    let result =
        best.map_or("no roster |".to_owned(), |it| format!("{:.0} | {:.2}", it.objective, 100.0 * it.gap));
    Ok(format!("{result} | {columns} | {megabytes:.0}"))
}
