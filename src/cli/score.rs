//! `tollplan score`

use std::path::{Path, PathBuf};

use serde_json::json;

use super::game_flags::Flags;
use super::network_run::{json_of, read_network};
use super::running::DEFAULT_SECONDS;
use super::{Exit, output, show, tell_notes, warn_of};
use crate::app::batch::inputs::rosters_in;
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::enforcement::game::Scored;
use crate::enforcement::game::planned;
use crate::enforcement::game::planned::Comparison;
use crate::network::Network;
use crate::sheets::read::controls::Controls;
use crate::sheets::report;
use crate::sheets::report::game::words;

/// Score finished rosters against drivers who dodge controls, beside the ideal for the same hours
#[derive(clap::Args)]
#[command(after_help = "Ctrl-C stops early and compares with the best ideal so far.

Examples:
  tollplan score roads.xlsx march-roster.xlsx --elsewhere targets.xlsx
  tollplan score roads.xlsx rosters -o score.xlsx")]
pub struct Arguments {
    /// The road network: a workbook, or a folder with one CSV file for each sheet
    network: PathBuf,
    /// Rosters that `tollplan plan` wrote, or folders of them
    #[arg(value_name = "ROSTER", required = true)]
    rosters: Vec<PathBuf>,
    /// The workbook to write [default: NETWORK-score.xlsx beside the network]
    #[arg(short, long, value_name = "SCORE.xlsx")]
    output: Option<PathBuf>,
    /// Take links that no roster covers to be controlled as in this workbook of `tollplan game` [default: not at all]
    #[arg(long, value_name = "TARGETS.xlsx")]
    elsewhere: Option<PathBuf>,
    #[command(flatten)]
    pub flags: Flags,
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let (started, path) = (arguments.flags.running.start(), arguments.network.as_path());
    let network = read_network(path)?;
    let files: Vec<PathBuf> = arguments.rosters.iter().flat_map(|path| rosters_in(path)).collect();
    let rosters = planned::read(&network, &files)?;
    rosters.iter().for_each(|roster| warn_of(&roster.warnings));
    let elsewhere = arguments.elsewhere.as_deref().map(|path| controls_on(&network, path)).transpose()?;
    let others = files.iter().chain(&arguments.elsewhere).chain(&arguments.flags.gantries);
    let inputs: Vec<&Path> = [path].into_iter().chain(others.map(PathBuf::as_path)).collect();
    let output = output(arguments.output.as_deref(), &inputs, "score")?;
    let game = arguments.flags.game(&network, path)?;
    let score = arguments.flags.running.timed(started, DEFAULT_SECONDS, planned::WEIGHT, |timetable| {
        Comparison::new(&game, &rosters, elsewhere.as_ref(), timetable)
    });
    let written = report::save_score(&score, &output)?;
    tell_notes(&score.notes);
    let json = arguments.flags.running.json.then(|| {
        let ideal = |ideal: &Scored| {
            let mut figures = json!(ideal.takings);
            figures["bound"] = json!(ideal.bound);
            figures
        };
        let others = json!({
            "teams": score.teams,
            "control_hours": rosters.iter().flat_map(|roster| roster.hours.values()).sum::<f64>(),
            "share_of_ideal": score.share_of_ideal(),
            "share_of_bound": score.share_of_bound(),
            "ideal": ideal(&score.ideal),
            "ideal_anywhere": ideal(&score.ideal_anywhere),
            "proportional": score.proportional.takings,
            "without_rosters": score.without_rosters,
            "notes": score.notes,
        });
        json_of(&network, &game.trips, started, [json!(score.planned.takings), others])
    });
    Ok(show(&output, &written, json, [words::score(&score), words::score_baseline(&score)]))
}

/// Controls on links that the network lacks were made for another one.
fn controls_on(network: &Network, path: &Path) -> Result<Controls, Error> {
    let controls = Controls::read(path)?;
    let known: std::collections::HashSet<&String> = network.links.iter().map(|link| &link.name).collect();
    let Some(stranger) = controls.probabilities.keys().filter(|name| !known.contains(name)).min() else {
        return Ok(controls);
    };
    let (cause, remedy) =
        (say!("the network has no link \"{stranger}\"", stranger), tr("use the targets of this network"));
    Err(Problem {
        sheet: Some(tr(crate::sheets::read::controls::CONTROLS.name).into()),
        ..Problem::in_file(path, cause, remedy)
    }
    .into())
}
