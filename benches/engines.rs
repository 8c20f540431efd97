//! What each engine of the planner gains: the same areas with all of them, and with one after another switched off.

mod process;
#[path = "roster/run.rs"]
mod run;

use std::path::{Path, PathBuf};

use clap::Parser;
use tollplan::Engine;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Plans each area with `--gap 0`, and prints by how many per cent the objective and the bound are worse without an engine
#[derive(Parser)]
struct Arguments {
    areas: Vec<PathBuf>,
    /// The engines to switch off, one at a time
    #[arg(long, value_delimiter = ',', value_parser = engine, default_value = "admm,annealing,polish,branch-and-price,fixing,handover,primal-average,adaptive-shares")]
    without: Vec<Engine>,
    #[arg(long, default_value_t = 10)]
    seconds: u32,
    #[arg(long, default_value_t = 1)]
    seeds: u64,
    /// Where the rosters go
    #[arg(long, value_name = "FOLDER", default_value = "target/benchmark")]
    output: PathBuf,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

fn engine(name: &str) -> serde_json::Result<Engine> {
    serde_json::from_value(name.into())
}

/// Means over the seeds. They are no numbers if a run found no roster, or no bound.
#[derive(Default)]
struct Means {
    objective: f64,
    bound: f64,
    first_roster: f64,
    run_time: f64,
}

fn main() -> Result<()> {
    tollplan::serve_solver();
    process::serve(run::ROLE, run::work)?;
    let arguments = Arguments::parse();
    std::fs::create_dir_all(&arguments.output)?;
    println!(
        "| area | without | objective | worse, % | bound | worse, % | first roster, s | run time, s | MB |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|--:|--:|");
    for area in &arguments.areas {
        let mut with_all = None;
        for without in [None].into_iter().chain(arguments.without.iter().copied().map(Some)) {
            let (Means { objective, bound, first_roster, run_time }, megabytes) =
                measure(area, without, &arguments)?;
            let (best, lowest) = *with_all.get_or_insert((objective, bound));
            println!(
                "| {} | {} | {objective:.0} | {:.3} | {bound:.0} | {:.3} | {first_roster:.1} | {run_time:.1} | {megabytes:.0} |",
                area.file_stem().unwrap_or_default().display(),
                without.map_or(String::new(), |engine| format!("{engine:?}")),
                100.0 * (best - objective) / best.abs(),
                100.0 * (bound - lowest) / best.abs(),
            );
        }
    }
    Ok(())
}

/// Also returns the most megabytes of a run.
fn measure(area: &Path, without: Option<Engine>, arguments: &Arguments) -> Result<(Means, f64)> {
    let mut means = Means::default();
    let mut megabytes: f64 = 0.0;
    for seed in 0..arguments.seeds {
        let roster = arguments.output.join("engines.xlsx");
        let trial = run::Trial {
            area: area.to_owned(),
            seed,
            seconds: arguments.seconds,
            gap: Some(0.0),
            without,
            roster,
        };
        let run = run::measure(&trial)?;
        let share = |value: Option<f64>| value.unwrap_or(f64::NAN) / arguments.seeds as f64;
        let last = run.samples.last();
        means.objective += share(last.map(|last| last.objective));
        means.bound += share(last.and_then(|last| Some(last.objective + last.gap? * last.objective.abs())));
        means.first_roster += share(run.samples.first().map(|first| first.seconds));
        means.run_time += share(last.map(|last| last.seconds));
        megabytes = megabytes.max(run.megabytes);
    }
    Ok((means, megabytes))
}
