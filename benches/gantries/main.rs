//! How fast gantries are placed, given a strategy and scheduled, beside the thesis's plain methods.
//!
//! Every run is a process of its own, so that its memory can be measured and CBC can be stopped.

#[path = "../command.rs"]
mod command;
#[path = "../papers.rs"]
mod papers;
mod plain;
#[path = "../process.rs"]
mod process;
#[path = "../roads.rs"]
mod roads;

use std::path::{Path, PathBuf};
use std::time::Duration;

use calamine::{DataType, Reader};
use clap::Parser;
use command::figure;
use papers::PAPERS;
use plain::Problem;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Times the three gantries commands, and the thesis's methods for the same cases
#[derive(Parser)]
struct Arguments {
    /// A folder with links.csv, demand.csv and gantries.csv, separated by commas
    network: Option<PathBuf>,
    /// Traffic share, number of gantries and time limit
    #[arg(long, value_name = "SHARE:COUNT:SECONDS", num_args = 0.., default_values = ["0.1:20:60", "0.3333333333:120:300", "1:120:60"])]
    place: Vec<String>,
    /// Traffic share, perception and time limit
    #[arg(long, value_name = "SHARE:ALPHA:SECONDS", num_args = 0.., default_values = ["0.3333333333:0:60", "0.8:0:60", "1:0:60", "0.1:0.25:60", "0.8:0.25:60"])]
    strategy: Vec<String>,
    #[arg(long, default_value_t = 6)]
    active: usize,
    /// When a baseline is stopped
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    patience: u64,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> Result<()> {
    process::serve(command::ROLE, command::work)?;
    process::serve(plain::ROLE, plain::work)?;
    let arguments = Arguments::parse();
    let Some(network) = &arguments.network else {
        eprintln!("Name a network: cargo bench --bench gantries -- FOLDER");
        return Ok(());
    };
    let (folder, active) = (tempfile::tempdir()?, arguments.active);
    let [strategy, other] = ["strategy.xlsx", "other.xlsx"].map(|name| folder.path().join(name));
    let baseline = |share: f64, order: Problem, factor: f64| -> Result<String> {
        let patience = Duration::from_secs(arguments.patience);
        let (done, megabytes) =
            process::watch::<(f64, f64)>(plain::ROLE, &(network, share, order), patience)?;
        let stopped = || format!("stopped | {}", arguments.patience);
        let figures =
            done.map_or_else(stopped, |(value, seconds)| format!("{:.2} | {seconds:.1}", factor * value));
        Ok(format!("{figures} | {megabytes:.0}"))
    };
    let cost = |(result, megabytes): &(serde_json::Value, f64)| {
        format!("{:.2} | {:.1} | {megabytes:.0}", 100.0 * figure(result, "gap"), figure(result, "seconds"))
    };

    println!(
        "| traffic share | pairs | gantries | covered, % | gap, % | s | MB | plain: covered, % | s | MB |\n|{}",
        "--:|".repeat(10)
    );
    for case in &arguments.place {
        let [share, count, seconds] = numbers(case)?;
        let flags = format!("--traffic-share {share} --count {count} --time-limit {seconds}");
        let run = command::run("gantries place", &[network], &flags, &other)?;
        let (covered, plain) =
            (100.0 * figure(&run.0, "covered_share"), baseline(share, Problem::Place(count), 100.0)?);
        println!("| {share:.2} | {} | {count} | {covered:.2} | {} | {plain} |", run.0["pairs"], cost(&run));
    }

    println!(
        "\n| traffic share | perception | revenue | equal turns | gap, % | s | MB | plain: revenue | s | MB |\n|{}",
        "--:|".repeat(10)
    );
    for case in &arguments.strategy {
        let [share, perception, seconds] = numbers(case)?;
        let misjudged = if perception > 0.0 { format!("--perception {perception}") } else { String::new() };
        let flags =
            format!("{PAPERS} --traffic-share {share} --active {active} --time-limit {seconds} {misjudged}");
        let run = command::run(
            "gantries strategy",
            &[network, "--gantries".as_ref(), &network.join("gantries.csv")],
            &flags,
            &strategy,
        )?;
        let [revenue, uniform] = ["revenue", "uniform_revenue"].map(|field| figure(&run.0, field));
        let plain = baseline(share, Problem::Strategy { active: active as f64, perception }, 1.0)?;
        println!("| {share:.2} | {perception} | {revenue:.2} | {uniform:.0} | {} | {plain} |", cost(&run));
    }
    if strategy.exists() { schedule(&strategy, &other, active) } else { Ok(()) }
}

/// For the last strategy. Algorithm 3 gets turns of the same mean length.
fn schedule(strategy: &Path, output: &Path, active: usize) -> Result<()> {
    println!(
        "\n| seed | largest difference from a probability | s | MB | Algorithm 3: largest difference | s |\n|{}",
        "--:|".repeat(6)
    );
    let sheet = calamine::open_workbook_auto(strategy)?.worksheet_range("Gantries")?;
    let chances: Vec<f64> = sheet.rows().filter_map(|row| row[1].get_float()).collect();
    for seed in 0..3 {
        let flags = format!("--from 2027-10-01 --to 2027-10-31 --seed {seed}");
        let (result, megabytes) = command::run("gantries schedule", &[strategy], &flags, output)?;
        let [deviation, seconds, minutes, turns] =
            ["deviation", "seconds", "minutes", "activations"].map(|field| figure(&result, field));
        let (its_deviation, its_seconds) = plain::schedule(&chances, active, minutes, turns, seed);
        println!(
            "| {seed} | {deviation:.4} | {seconds:.2} | {megabytes:.0} | {its_deviation:.4} | {its_seconds:.3} |"
        );
    }
    Ok(())
}

fn numbers(case: &str) -> Result<[f64; 3]> {
    let numbers: Vec<f64> = case.split(':').map(str::parse).collect::<std::result::Result<_, _>>()?;
    Ok(numbers.try_into().map_err(|_| format!("{case} is not three numbers with colons between them"))?)
}
