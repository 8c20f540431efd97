//! How fast the equilibrium is found, beside AequilibraE, and what the toll schemes come to.

#[path = "../command.rs"]
mod command;
#[path = "../process.rs"]
mod process;
mod referee;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use calamine::{DataType, Reader};
use clap::Parser;
use command::figure;
use referee::Network;
use serde::Deserialize;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Assigns and prices TNTP networks. Each is named by what comes before _net.tntp and _trips.tntp
#[derive(Parser)]
struct Arguments {
    /// The folder with the files
    folder: Option<PathBuf>,
    /// Solve these to a gap of 1e-10; weights for length and toll may follow
    #[arg(long, value_name = "NAME[:LENGTH:TOLL]", num_args = 1..)]
    assign: Vec<String>,
    /// The same, and also to 1e-5 beside AequilibraE
    #[arg(long, value_name = "NAME[:LENGTH:TOLL]", num_args = 1..)]
    race: Vec<String>,
    /// Price these
    #[arg(long, value_name = "NAME:SCHEME,...", num_args = 1..)]
    price: Vec<String>,
    /// Find second-best tolls on so many of the links with the most delay
    #[arg(long, value_name = "NAME:LINKS", num_args = 1..)]
    second_best: Vec<String>,
    /// Find the dynamic tolls of this scenario, by descent and on the grid
    #[arg(long, value_name = "FILE")]
    scenario: Option<PathBuf>,
    /// Another build of tollplan, which solves the same networks to 1e-10
    #[arg(long, value_name = "PROGRAM")]
    baseline: Option<PathBuf>,
    /// A Python that has the package aequilibrae
    #[arg(long, default_value = "python3")]
    python: PathBuf,
    #[arg(long, default_value_t = 2)]
    threads: usize,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Deserialize)]
struct AequilibraeRun {
    flows: Vec<f64>,
    seconds: f64,
}

fn main() -> Result<()> {
    process::serve(command::ROLE, command::work)?;
    let arguments = Arguments::parse();
    let Some(folder) = &arguments.folder else {
        eprintln!("Name a folder of TNTP files: cargo bench --bench tolls -- FOLDER --assign SiouxFalls");
        return Ok(());
    };
    let (scratch, threads) = (tempfile::tempdir()?, arguments.threads);
    let output = scratch.path().join("result.xlsx");
    let files = |name: &str| ["net", "trips"].map(|kind| folder.join(format!("{name}_{kind}.tntp")));

    println!(
        "| network | links | Beckmann | gap | s | MB | baseline, s | to 1e-5: gap | s | AequilibraE: gap | s | times sooner |"
    );
    println!("|---|{}", "--:|".repeat(11));
    for (order, races) in
        arguments.assign.iter().map(|it| (it, false)).chain(arguments.race.iter().map(|it| (it, true)))
    {
        let parts: Vec<&str> = order.split(':').chain(["0", "0"]).collect();
        let ([net, trips], length, toll) = (files(parts[0]), parts[1].parse()?, parts[2].parse()?);
        let network = Network::read(&net, &trips, length, toll)?;
        let flags = |gap: &str| {
            format!(
                "--gap {gap} --time-limit 600 --threads {threads} --length-weight {length} --toll-weight {toll}"
            )
        };
        let assign = |gap: &str| -> Result<(Vec<f64>, f64, f64)> {
            let (result, megabytes) = command::run("assign", &[&net, &trips], &flags(gap), &output)?;
            Ok((flows_in(&output)?, figure(&result, "seconds"), megabytes))
        };
        // Sampling the memory takes time from both cores, so the times are of runs that nothing watches.
        let time = |program: &Path| -> Result<f64> {
            let line = command::line(program, "assign", &[&net, &trips], &flags("1e-10"), &output);
            Ok(figure(&command::work(line)?, "seconds"))
        };
        let (flows, _, megabytes) = assign("1e-10")?;
        let (beckmann, gap) = (network.beckmann(&flows), network.gap(&flows));
        let seconds = time(Path::new(command::PROGRAM))?;
        print!(
            "| {} | {} | {beckmann:.4} | {gap:.0e} | {seconds:.3} | {megabytes:.0} |",
            parts[0],
            flows.len()
        );
        if let Some(program) = &arguments.baseline {
            print!(" {:.3}", time(program)?);
        }
        print!(" |");
        if races {
            let ((flows, seconds, _), aequilibrae) =
                (assign("1e-5")?, run_aequilibrae(&arguments, &network, scratch.path())?);
            let gaps = [&flows, &aequilibrae.flows].map(|flows| network.gap(flows));
            println!(
                " {:.1e} | {seconds:.2} | {:.1e} | {:.1} | {:.0} |",
                gaps[0],
                gaps[1],
                aequilibrae.seconds,
                aequilibrae.seconds / seconds
            );
        } else {
            println!(" | | | | |");
        }
    }

    println!(
        "\n| network | scheme | system optimum | solved again | total tolls | highest toll | booths | at least | s | MB |"
    );
    println!("|---|---|{}", "--:|".repeat(8));
    for (name, schemes) in arguments.price.iter().filter_map(|order| order.split_once(':')) {
        for scheme in schemes.split(',') {
            let ([net, trips], flags) = (files(name), format!("--scheme {scheme} --threads {threads}"));
            let (result, megabytes) = command::run("tolls", &[&net, &trips], &flags, &output)?;
            let [time, again, total, highest, booths, seconds] =
                ["total_time", "tolled_time", "total_tolls", "max_toll", "booths", "seconds"]
                    .map(|it| figure(&result, it));
            let bound = result["booth_bound"].as_u64().map_or_else(String::new, |bound| bound.to_string());
            println!(
                "| {name} | {scheme} | {time:.4} | {again:.4} | {total:.3} | {highest:.3} | {booths} | {bound} | {seconds:.1} | {megabytes:.0} |"
            );
        }
    }

    println!(
        "\n| network | tollable links | no tolls | second-best | system optimum | share of the saving | s |"
    );
    println!("|---|{}", "--:|".repeat(6));
    for (name, count) in arguments.second_best.iter().filter_map(|order| order.split_once(':')) {
        let [net, trips] = files(name);
        let (optimum, _) = command::run("assign", &[&net, &trips], "--system-optimum", &output)?;
        command::run("assign", &[&net, &trips], "", &output)?;
        let tollable = scratch.path().join("tollable.csv");
        let network = Network::read(&net, &trips, 0.0, 0.0)?;
        std::fs::write(&tollable, network.most_delayed(&flows_in(&output)?, count.parse()?))?;
        let inputs = [&net, &trips, Path::new("--tollable"), &tollable];
        let flags = format!("--scheme second-best --threads {threads}");
        let (result, _) = command::run("tolls", &inputs, &flags, &output)?;
        let [before, after, share, seconds] =
            ["untolled_time", "tolled_time", "share_of_saving", "seconds"].map(|it| figure(&result, it));
        let least = figure(&optimum, "total_time");
        println!("| {name} | {count} | {before:.2} | {after:.2} | {least:.2} | {share:.3} | {seconds:.1} |");
    }

    println!("\n| scheme | total time, h | tolls tried | s | MB | tariff |\n|---|--:|--:|--:|--:|---|");
    let schemes = [
        "none",
        "uniform --same-toll",
        "uniform",
        "uniform --search grid",
        "time-varying",
        "flow-dependent --same-toll",
        "flow-dependent --search grid",
        "flow-dependent",
    ];
    let Some(scenario) = &arguments.scenario else { return Ok(()) };
    for scheme in schemes {
        let flags = format!("--scheme {scheme} --threads {threads}");
        let (result, megabytes) = command::run("dynamic-tolls", &[scenario], &flags, &output)?;
        let [hours, trials, seconds] = ["total_time", "trials", "seconds"].map(|it| figure(&result, it));
        println!(
            "| {scheme} | {hours:.1} | {trials} | {seconds:.1} | {megabytes:.0} | {} |",
            result["tariff"]
        );
    }
    Ok(())
}

fn flows_in(workbook: &Path) -> Result<Vec<f64>> {
    let sheet = calamine::open_workbook_auto(workbook)?.worksheet_range("Flows")?;
    Ok(sheet.rows().skip(1).filter_map(|row| row[2].as_f64()).collect())
}

fn run_aequilibrae(arguments: &Arguments, network: &Network, scratch: &Path) -> Result<AequilibraeRun> {
    let (order, result) = (scratch.join("order.json"), scratch.join("aequilibrae.json"));
    std::fs::write(&order, serde_json::to_vec(network)?)?;
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/tolls/run_aequilibrae.py");
    let mut python = Command::new(&arguments.python);
    let run = python
        .args([&script, &order, &result])
        .arg(arguments.threads.to_string())
        .stdout(Stdio::null())
        .output()?;
    if !run.status.success() {
        return Err(String::from_utf8_lossy(&run.stderr).into());
    }
    Ok(serde_json::from_slice(&std::fs::read(result)?)?)
}
