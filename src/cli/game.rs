//! `tollplan game`

use std::path::PathBuf;

use serde_json::json;

use super::game_flags::Flags;
use super::network_run::{json_of, read_network};
use super::running::DEFAULT_SECONDS;
use super::values::{Sweep, amount, fraction, sweep};
use super::{Exit, output, show, tell, tell_notes};
use crate::base::budget::DEFAULT_GAP;
use crate::base::error::{Error, Problem};
use crate::base::language::{counted, say, tr};
use crate::enforcement::game::Goal;
use crate::enforcement::game::study::{MAIN_WEIGHT, Question, Strategy, Study};
use crate::network::Network;
use crate::sheets::report;
use crate::sheets::report::game::words;

/// Find where controls pay against drivers who dodge them, as targets for the roster
#[derive(clap::Args)]
#[command(
    after_help = "Ctrl-C stops early and writes the best strategy so far. Each point of a sweep adds 15 s to the
default time limit.

Examples:
  tollplan game roads.xlsx --teams 2 -o targets.xlsx
  tollplan game roads.xlsx --teams 2 --strategy stackelberg --goal toll
  tollplan game roads.xlsx --teams 2 --sweep-teams 1:5:1"
)]
pub struct Arguments {
    /// The road network: a workbook, or a folder with one CSV file for each sheet
    network: PathBuf,
    /// How many teams are on the road at any moment, on average
    #[arg(long, value_name = "K", value_parser = amount, allow_negative_numbers = true)]
    teams: f64,
    /// The workbook to write [default: NETWORK-targets.xlsx beside the network]
    #[arg(short, long, value_name = "TARGETS.xlsx")]
    output: Option<PathBuf>,
    /// How to spread the teams
    #[arg(long, default_value = "nash")]
    strategy: StrategyName,
    /// What stackelberg makes as large as it can [default: profit]
    #[arg(long)]
    goal: Option<GoalName>,
    /// How much of the fines counts towards that goal [default: 1 for profit, else 0]
    #[arg(long, value_name = "ALPHA", value_parser = fraction, allow_negative_numbers = true)]
    fine_weight: Option<f64>,
    /// Also chart what each strategy earns with these numbers of teams
    #[arg(long, value_name = "FROM:TO:STEP", value_parser = |text: &str| sweep(text, 1e6))]
    sweep_teams: Option<Sweep>,
    /// Also chart how toll and fines trade off over these fine weights, such as 0:1:0.25
    #[arg(long, value_name = "FROM:TO:STEP", value_parser = |text: &str| sweep(text, 1.0))]
    sweep_fine_weight: Option<Sweep>,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Clone, Copy, PartialEq, serde::Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
enum StrategyName {
    /// Make evading as dear as it can be; exact and quick
    Nash,
    /// The best for --goal, started from nash
    Stackelberg,
    /// Follow the traffic; the baseline
    Proportional,
}

#[derive(Clone, Copy, serde::Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
enum GoalName {
    /// Toll and fines
    Profit,
    /// Toll alone
    Toll,
    /// The number of trucks that pay
    Payers,
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let (started, path) = (arguments.flags.running.start(), arguments.network.as_path());
    let network = read_network(path)?;
    let question = arguments.question(&network)?;
    let gantries = arguments.flags.gantries.as_deref();
    let output = output(arguments.output.as_deref(), &[path, gantries.unwrap_or(path)], "targets")?;
    let game = arguments.flags.game(&network, path)?;
    let default_seconds = DEFAULT_SECONDS * question.weight() / MAIN_WEIGHT;
    let study = arguments.flags.running.timed(started, default_seconds, question.weight(), |timetable| {
        Study::new(&game, &question, timetable)
    });
    let written = report::save_study(&study, &output)?;
    tell_notes(&study.notes);
    let json = || json_of(&network, &game.trips, started, [json!(study.takings), arguments.json(&study)]);
    let sentences = [words::verdict(&study)].into_iter().chain(words::proof(&study));
    Ok(show(&output, &written, arguments.flags.running.json.then(json), sentences))
}

impl Arguments {
    fn question(&self, network: &Network) -> Result<Question, Error> {
        let [sweep_teams, sweep_fine_weight] =
            [&self.sweep_teams, &self.sweep_fine_weight].map(|it| it.clone().unwrap_or_default().0);
        let (most, links) =
            (sweep_teams.iter().fold(self.teams, |most, &teams| most.max(teams)), network.tolled_links());
        if most > links as f64 {
            let cause = say!(
                "the network has {}, too few for {}: a link takes one team",
                counted(links, "tolled link"),
                words::teams(most)
            );
            let remedy = match links {
                0 => tr("mark only the roads without a toll as Toll-free").into(),
                _ => say!("ask for at most {links}", links),
            };
            return Err(Problem::in_file(&self.network, cause, remedy).into());
        }
        if self.strategy != StrategyName::Stackelberg && (self.goal.is_some() || self.fine_weight.is_some()) {
            tell(tr("warning: --goal and --fine-weight count only with --strategy stackelberg"));
        }
        let goal = match self.goal.unwrap_or(GoalName::Profit) {
            GoalName::Profit => Goal::PROFIT,
            GoalName::Toll => Goal::TOLL,
            GoalName::Payers => Goal::PAYERS,
        };
        let strategy = match self.strategy {
            StrategyName::Nash => Strategy::Nash,
            StrategyName::Proportional => Strategy::Proportional,
            StrategyName::Stackelberg => Strategy::Stackelberg(Goal {
                fine_weight: self.fine_weight.unwrap_or(goal.fine_weight),
                ..goal
            }),
        };
        Ok(Question { strategy, teams: self.teams, sweep_teams, sweep_fine_weight })
    }

    fn json(&self, study: &Study<'_>) -> serde_json::Value {
        let (proof, gap) = (study.proof.as_ref(), study.proof.as_ref().and_then(|proof| proof.gap()));
        let (goal, is_optimal) = match study.strategy {
            Strategy::Stackelberg(goal) => (Some(goal), gap.is_some_and(|gap| gap <= DEFAULT_GAP)),
            _ => (None, study.nash.as_ref().is_some_and(|nash| nash.solution.is_exact())),
        };
        json!({
            "strategy": self.strategy,
            "goal": goal.map(|_| self.goal.unwrap_or(GoalName::Profit)),
            "fine_weight": goal.map(|goal| goal.fine_weight),
            "teams": self.teams,
            "status": if is_optimal { "optimal" } else { "feasible" },
            "objective": proof.map(|proof| proof.value),
            "bound": proof.map(|proof| proof.bound),
            "gap": gap,
            "proportional": study.baseline.takings,
            "without_teams": study.without_teams,
            "sweep_teams": study.by_teams,
            "sweep_fine_weight": study.by_fine_weight,
            "notes": study.notes,
        })
    }
}
