//! What rosters earn against the drivers, beside rosters for traffic and to targets, and how far one run gives away another.
//!
//! Every figure is that of `tollplan score`, whichever command wrote the roster.

mod command;
mod papers;
mod process;

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use calamine::{Data, DataType, Reader};
use chrono::{Datelike, NaiveDate, TimeDelta};
use clap::Parser;
use command::figure;
use papers::PAPERS;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// It suits the papers' toll and fine as tollplan's default suits today's.
const PAPERS_EUROS_PER_TRUCK: f64 = 3.0;

/// Plans the areas for traffic, to a game's targets, and twice against the drivers
#[derive(Parser)]
struct Arguments {
    network: Option<PathBuf>,
    /// Workbooks. They are planned together, unless --alone is given
    areas: Vec<PathBuf>,
    /// Plan each by itself, with the game's controls elsewhere
    #[arg(long)]
    alone: bool,
    /// With bands that start on the hour, and a row for each band with English days
    #[arg(long, value_name = "BANDS.csv")]
    bands: Option<PathBuf>,
    /// Of the game
    #[arg(long, default_value_t = 64.1)]
    teams: f64,
    /// For each area against the drivers
    #[arg(long, value_name = "SECONDS", default_value_t = 60.0)]
    time_limit: f64,
    /// For each area in the two baselines
    #[arg(long, value_name = "SECONDS", default_value_t = 60.0)]
    baseline_limit: f64,
    /// Count both limits in units of work, so that a busy machine gives the same rosters
    #[arg(long)]
    by_work: bool,
    /// The last run takes the next one
    #[arg(long)]
    seed: Option<u32>,
    /// Use tollplan's default toll and fine in place of the papers'
    #[arg(long)]
    today: bool,
    /// Leave the rosters in this empty folder, for other checks
    #[arg(long, value_name = "FOLDER")]
    keep: Option<PathBuf>,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

/// A section of one area in one clock hour.
type Place = (String, NaiveDate, u32);

fn main() -> Result<()> {
    process::serve(command::ROLE, command::work)?;
    let arguments = Arguments::parse();
    let (Some(network), Some(bands)) = (&arguments.network, &arguments.bands) else {
        eprintln!("Name the inputs: cargo bench --bench deterrence -- NETWORK AREA... --bands BANDS.csv");
        return Ok(());
    };
    let temporary = tempfile::tempdir()?;
    let folder = arguments.keep.as_deref().unwrap_or(temporary.path());
    let targets = folder.join("targets.xlsx");
    let rates = if arguments.today { String::new() } else { PAPERS.to_string() };
    let terms = format!("--bands {} {rates}", bands.display());
    let (game, megabytes) =
        command::run("game", &[network], &format!("--teams {} {terms}", arguments.teams), &targets)?;
    println!(
        "The game is {} after {:.1} s, in {megabytes:.0} MB.\n",
        game["status"],
        figure(&game, "seconds")
    );

    let elsewhere =
        if arguments.alone { format!("--elsewhere {}", targets.display()) } else { String::new() };
    let limit = if arguments.by_work { "--work-limit" } else { "--time-limit" };
    let seed =
        |later: u64| arguments.seed.map_or(String::new(), |it| format!("--seed {}", u64::from(it) + later));
    let baseline = format!("{limit} {} {}", arguments.baseline_limit, seed(0));
    let exchange =
        if arguments.today { String::new() } else { format!("--euros-per-truck {PAPERS_EUROS_PER_TRUCK}") };
    let against = format!(
        "{limit} {} --network {} {terms} {exchange} {elsewhere}",
        arguments.time_limit,
        network.display()
    );
    let runs = [
        ("for traffic", baseline.clone()),
        ("to targets", format!("{baseline} --targets {}", targets.display())),
        ("against the drivers", format!("{against} {}", seed(0))),
        ("the same again", format!("{against} {}", seed(1))),
    ];
    println!(
        "| areas | planned | revenue | ties lost | added | burden | its bound | rotation penalties | s | MB |"
    );
    println!("|---|---|{}", "--:|".repeat(8));
    let mut predictions = Vec::new();
    for (group, areas) in arguments.areas.chunks(if arguments.alone { 1 } else { usize::MAX }).enumerate() {
        let name = match areas {
            [one] => one.file_stem().unwrap_or_default().display().to_string(),
            many => many.len().to_string(),
        };
        let inputs: Vec<&Path> = areas.iter().map(PathBuf::as_path).collect();
        let mut written = Vec::new();
        for (run, (kind, flags)) in runs.iter().enumerate() {
            let output = folder.join(format!("rosters-{group}-{run}"));
            let (plan, megabytes) = command::run("plan", &inputs, flags, &output)?;
            let flags = format!("{terms} {elsewhere} --time-limit 0.001");
            let (score, _) = command::run("score", &[network, &output], &flags, &folder.join("score.xlsx"))?;
            let rosters = Rosters::read(&output)?;
            let [revenue, cautious, burden] =
                ["revenue", "revenue_ties_lost", "burden"].map(|field| figure(&score, field));
            let added = revenue - figure(&score["without_rosters"], "revenue");
            let bound = plan["burden_bound"].as_f64().map_or(String::new(), |bound| format!("{bound:.0}"));
            println!(
                "| {name} | {kind} | {revenue:.0} | {cautious:.0} | {added:.0} | {burden:.0} | {bound} | {:.0} | {:.0} | {megabytes:.0} |",
                rosters.penalties,
                figure(&plan, "seconds")
            );
            written.push(rosters);
        }
        predictions.push((name, prediction(&written[2], &written[3], &band_of_each_hour(bands)?)));
    }
    println!(
        "\n| areas | hits by the bands' rates, % | hits by the other run, % | Brier score better by, % |\n|---|--:|--:|--:|"
    );
    for (name, [by_rates, by_run, better]) in predictions {
        println!("| {name} | {:.1} | {:.1} | {:.1} |", 100.0 * by_rates, 100.0 * by_run, 100.0 * better);
    }
    Ok(())
}

/// What a folder of rosters has.
#[derive(Default)]
struct Rosters {
    /// The hours whose middle lies in a leg.
    controlled: HashSet<Place>,
    /// Every section, with the first and the last day of its roster.
    sections: Vec<(String, NaiveDate, NaiveDate)>,
    penalties: f64,
}

impl Rosters {
    fn read(folder: &Path) -> Result<Self> {
        let mut all = Self::default();
        for entry in folder.read_dir()? {
            let path = entry?.path();
            if path.to_string_lossy().ends_with("-roster.xlsx") {
                all.add(&path).ok_or("a roster cannot be read")?;
            }
        }
        Ok(all)
    }

    fn add(&mut self, path: &Path) -> Option<()> {
        let mut workbook = calamine::open_workbook_auto(path).ok()?;
        let name = |section: &Data| format!("{} {section}", path.file_name().unwrap_or_default().display());
        let serial = |cell: &Data| cell.get_datetime().map(|moment| moment.as_f64());
        let date = |days: f64| {
            NaiveDate::from_ymd_opt(1899, 12, 30).map(|epoch| epoch + TimeDelta::days(days as i64))
        };
        for row in workbook.worksheet_range("Section links").ok()?.rows().skip(1) {
            self.sections.push((name(&row[0]), date(serial(&row[3])?)?, date(serial(&row[4])?)?));
        }
        let mut first_start = 0.0;
        for row in workbook.worksheet_range("Tours").ok()?.rows().skip(1) {
            let [day, start, end] = [serial(&row[1])?, serial(&row[5])?, serial(&row[6])?];
            if row[3].as_f64()? == 1.0 {
                first_start = start;
            }
            let from = 24.0 * (day + start + f64::from(start < first_start));
            let to = from + 24.0 * (end - start).rem_euclid(1.0);
            for hour in (from - 0.499).ceil() as i64..(to - 0.499).ceil() as i64 {
                self.controlled.insert((name(&row[4]), date((hour / 24) as f64)?, (hour % 24) as u32));
            }
        }
        let summary = workbook.worksheet_range("Summary").ok()?;
        self.penalties += summary.rows().find(|row| row[0] == "Rotation penalties")?[1].as_f64()?;
        Some(())
    }
}

/// By weekday and hour.
fn band_of_each_hour(bands: &Path) -> Result<HashMap<(String, u32), String>> {
    let mut hours = HashMap::new();
    for row in csv::Reader::from_path(bands)?.records() {
        let row = row?;
        for day in row[1].split(',') {
            let range = row[2][..2].parse()?..row[3][..2].parse()?;
            hours.extend(range.map(|hour| ((day.trim().to_owned(), hour), row[0].to_owned())));
        }
    }
    Ok(hours)
}

/// An evader who holds the `known` rosters guesses where the `other` ones control.
///
/// Returns the share of the known controls that the other rosters would repeat by the rates of section and band alone, and
/// the share that they do repeat. The third figure is how much lower the mean squared error of a forecast is, if it mixes
/// the rate with the known rosters in the best proportion.
fn prediction(known: &Rosters, other: &Rosters, bands: &HashMap<(String, u32), String>) -> [f64; 3] {
    // For each section and band, whether each of the two controls in each of its hours.
    let mut cells: HashMap<(&String, &String), Vec<[f64; 2]>> = HashMap::new();
    for (section, first, last) in &known.sections {
        for (date, hour) in first
            .iter_days()
            .take_while(|date| date <= last)
            .flat_map(|date| (0..24).map(move |hour| (date, hour)))
        {
            let place = (section.clone(), date, hour);
            let both = [known, other].map(|rosters| f64::from(rosters.controlled.contains(&place)));
            cells.entry((section, &bands[&(date.weekday().to_string(), hour)])).or_default().push(both);
        }
    }
    let (mut controls, mut by_rates, mut by_run) = (0.0, 0.0, 0.0);
    let (mut covariance, mut variances) = (0.0, [0.0; 2]);
    for hours in cells.values() {
        let rates = [0, 1].map(|run| hours.iter().map(|both| both[run]).sum::<f64>() / hours.len() as f64);
        for &[first, second] in hours {
            controls += first;
            by_rates += first * rates[1];
            by_run += first * second;
            covariance += (first - rates[0]) * (second - rates[1]);
            variances[0] += (first - rates[0]).powi(2);
            variances[1] += (second - rates[1]).powi(2);
        }
    }
    [by_rates / controls, by_run / controls, covariance.powi(2) / (variances[0] * variances[1])]
}
