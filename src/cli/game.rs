//! `tollplan game`

use std::path::PathBuf;

use super::Exit;
use super::game_flags::Flags;
use super::print::{print_json, print_summary};
use super::terminal::Terminal;
use super::values::{Sweep, amount, fraction, sweep};
use crate::app::game::{self, Request};
use crate::base::error::Error;

/// Find where controls pay against drivers who dodge them, as targets for the roster
#[derive(clap::Args)]
#[command(
    after_help = "Ctrl-C stops early and writes the best strategy so far. Each point of a sweep adds 15 s to the
default time limit.

Examples:
  tollplan game roads.xlsx --teams 2 -o targets.xlsx
  tollplan game roads.xlsx --teams 2 --strategy stackelberg --goal toll
  tollplan game roads.xlsx --teams 2 --margin 0.02 --basic-share 0.1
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
    /// Plan as if drivers had to be deterred by this much more, such as 0.02, so that no tie or small error costs toll
    #[arg(long, value_name = "FRACTION", default_value_t = 0.0, value_parser = fraction, allow_negative_numbers = true)]
    margin: f64,
    /// Give every tolled link at least this share of an equal turn
    #[arg(long, value_name = "FRACTION", default_value_t = 0.0, value_parser = fraction, allow_negative_numbers = true)]
    basic_share: f64,
    /// Also chart what each strategy earns with these numbers of teams
    #[arg(long, value_name = "FROM:TO:STEP", value_parser = |text: &str| sweep(text, 1e6))]
    sweep_teams: Option<Sweep>,
    /// Also chart how toll and fines trade off over these fine weights, such as 0:1:0.25
    #[arg(long, value_name = "FROM:TO:STEP", value_parser = |text: &str| sweep(text, 1.0))]
    sweep_fine_weight: Option<Sweep>,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum StrategyName {
    /// Make evading as dear as it can be; exact and quick
    Nash,
    /// The best for --goal, started from nash
    Stackelberg,
    /// Follow the traffic; the baseline
    Proportional,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum GoalName {
    /// Toll and fines
    Profit,
    /// Toll alone
    Toll,
    /// The number of trucks that pay
    Payers,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    arguments.flags.running.size_thread_pool();
    let request = Request {
        network: arguments.network,
        game: arguments.flags.terms(),
        teams: arguments.teams,
        strategy: match arguments.strategy {
            StrategyName::Nash => game::StrategyName::Nash,
            StrategyName::Stackelberg => game::StrategyName::Stackelberg,
            StrategyName::Proportional => game::StrategyName::Proportional,
        },
        goal: arguments.goal.map(|goal| match goal {
            GoalName::Profit => game::GoalName::Profit,
            GoalName::Toll => game::GoalName::Toll,
            GoalName::Payers => game::GoalName::Payers,
        }),
        fine_weight: arguments.fine_weight,
        margin: arguments.margin,
        basic_share: arguments.basic_share,
        sweep_teams: arguments.sweep_teams.unwrap_or_default().0,
        sweep_fine_weight: arguments.sweep_fine_weight.unwrap_or_default().0,
        output: arguments.output,
        limits: arguments.flags.running.limits(),
    };
    let response = game::run(&request, &terminal.context())?;
    if terminal.json {
        print_json(&response);
    } else {
        print_summary(&response.summary, &response.output);
    }
    Ok(Exit::Done)
}
