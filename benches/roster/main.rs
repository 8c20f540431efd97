//! How soon rosters come and how good they are, beside other solvers on the same problem.
//!
//! Every run is a process of its own, so that its memory can be measured and CBC can be stopped.

mod baseline;
mod plot;
#[path = "../process.rs"]
mod process;
mod run;
mod table;

use std::path::{Path, PathBuf};

use clap::Parser;

use baseline::{Baseline, Peer};
use run::Run;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Each with its solver, and its `--mps-form`.
const BASELINES: [(&str, Peer, &str); 4] = [
    ("CBC, the paper's form", Peer::Cbc, "paper"),
    ("CBC", Peer::Cbc, "flows"),
    ("HiGHS", Peer::Highs, "flows"),
    ("CP-SAT", Peer::CpSat, "flows"),
];

/// Plans each area with each seed, once to a short and once to a long time limit
#[derive(Parser)]
struct Arguments {
    #[arg(value_name = "AREA", default_values = ["fixtures/small.xlsx", "fixtures/rhineland.xlsx"])]
    areas: Vec<PathBuf>,
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u64).range(1..))]
    seeds: u64,
    /// The short limit
    #[arg(long, value_name = "SECONDS", default_value_t = 10)]
    short: u32,
    /// The long limit
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    long: u32,
    /// The limit of each other solver
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    baseline_limit: u32,
    /// Where the rosters, the table and the plot go
    #[arg(long, value_name = "FOLDER", default_value = "target/benchmark")]
    output: PathBuf,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

/// All runs on one area.
struct Measured {
    name: String,
    /// By seed.
    short: Vec<Run>,
    long: Vec<Run>,
    baselines: Vec<(&'static str, Baseline)>,
}

fn main() -> Result<()> {
    tollplan::serve_solver();
    process::serve(run::ROLE, run::work)?;
    process::serve(baseline::ROLE, baseline::work)?;

    let arguments = Arguments::parse();
    for area in &arguments.areas {
        tollplan::Area::read(area).map_err(|error| error.problems()[0].to_string())?;
    }
    std::fs::create_dir_all(&arguments.output)?;
    let measured: Vec<Measured> =
        arguments.areas.iter().map(|area| measure(area, &arguments)).collect::<Result<_>>()?;
    let table = table::markdown(&measured, arguments.short, arguments.long);
    println!("{table}");
    std::fs::write(arguments.output.join("figures.md"), table)?;
    plot::draw(&measured, arguments.long, &arguments.output.join("gap.svg"))?;
    eprintln!("The table, the plot and every roster are in {}", arguments.output.display());
    Ok(())
}

fn measure(area: &Path, arguments: &Arguments) -> Result<Measured> {
    let name = area.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let runs = |seconds: u32| -> Result<Vec<Run>> {
        let run = |seed: u64| {
            eprintln!("{name}: seed {seed}, {seconds} s");
            let roster = arguments.output.join(format!("{name}-{seconds}s-seed{seed}.xlsx"));
            run::measure(&run::Trial {
                without: None,
                area: area.to_owned(),
                seed,
                seconds,
                gap: None,
                roster,
            })
        };
        (0..arguments.seeds).map(run).collect()
    };
    let (short, long) = (runs(arguments.short)?, runs(arguments.long)?);
    let baseline = |(label, peer, form)| {
        eprintln!("{name}: {label}");
        Ok((label, baseline::measure(area, peer, form, arguments.baseline_limit)?))
    };
    Ok(Measured { short, long, baselines: BASELINES.map(baseline).into_iter().collect::<Result<_>>()?, name })
}
