//! How fast the game is solved, beside the paper's LP (5) as printed, in Clp.
//!
//! Every run is a process of its own, so that its memory can be measured and Clp can be stopped.

mod baseline;
#[path = "../command.rs"]
mod command;
#[path = "../papers.rs"]
mod papers;
#[path = "../process.rs"]
mod process;
#[path = "../roads.rs"]
mod roads;

use std::path::PathBuf;
use std::time::Duration;

use clap::Parser;
use command::figure;
use papers::PAPERS;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Solves Nash at each traffic share, and Stackelberg for each goal at one
#[derive(Parser)]
struct Arguments {
    /// A folder with links.csv and demand.csv, separated by commas
    network: Option<PathBuf>,
    #[arg(long, default_value_t = 50.0)]
    teams: f64,
    #[arg(long, value_name = "FRACTION", num_args = 1.., default_values_t = [1.0 / 3.0, 0.8, 1.0])]
    shares: Vec<f64>,
    #[arg(long, value_name = "FRACTION", default_value_t = 0.8)]
    stackelberg_share: f64,
    /// When the baseline is stopped
    #[arg(long, value_name = "SECONDS", default_value_t = 300)]
    patience: u64,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> Result<()> {
    process::serve(command::ROLE, command::work)?;
    process::serve(baseline::ROLE, baseline::work)?;
    let arguments = Arguments::parse();
    let Some(network) = &arguments.network else {
        eprintln!("Name a network: cargo bench --bench game -- FOLDER");
        return Ok(());
    };
    let folder = tempfile::tempdir()?;
    let play = |share: f64, strategy: &str| {
        let flags =
            format!("{PAPERS} --teams {} --traffic-share {share} --strategy {strategy}", arguments.teams);
        command::run("game", &[network], &flags, &folder.path().join("targets.xlsx"))
    };

    println!(
        "| traffic share | pairs | burden | revenue | following the traffic | s | MB | baseline's burden | s | MB |"
    );
    println!("|{}", "--:|".repeat(10));
    for &share in &arguments.shares {
        let (result, megabytes) = play(share, "nash")?;
        let [pairs, burden, revenue, seconds] =
            ["pairs", "burden", "revenue", "seconds"].map(|field| figure(&result, field));
        let proportional = figure(&result["proportional"], "revenue");
        let patience = Duration::from_secs(arguments.patience);
        let (solved, its_megabytes) =
            process::watch::<(f64, f64)>(baseline::ROLE, &(network, arguments.teams, share), patience)?;
        let solved = solved.map_or_else(
            || format!("stopped | {}", arguments.patience),
            |(burden, seconds)| format!("{burden:.2} | {seconds:.1}"),
        );
        println!(
            "| {share:.2} | {pairs} | {burden:.2} | {revenue:.0} | {proportional:.0} | {seconds:.1} | {megabytes:.0} | {solved} | {its_megabytes:.0} |"
        );
    }

    println!("\n| goal | Nash | Stackelberg | bound | gap, % | s | MB |\n|---|{}", "--:|".repeat(6));
    let (nash, _) = play(arguments.stackelberg_share, "nash")?;
    for (goal, field) in [("profit", "revenue"), ("toll", "toll"), ("payers", "payers")] {
        let (result, megabytes) = play(arguments.stackelberg_share, &format!("stackelberg --goal {goal}"))?;
        let [value, bound, gap, seconds] =
            [field, "bound", "gap", "seconds"].map(|field| figure(&result, field));
        println!(
            "| {goal} | {:.0} | {value:.0} | {bound:.0} | {:.2} | {seconds:.0} | {megabytes:.0} |",
            figure(&nash, field),
            100.0 * gap
        );
    }
    Ok(())
}
