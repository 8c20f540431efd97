//! Finding where controls pay against drivers who dodge them, as targets for the roster.

use std::path::PathBuf;
use std::time::Instant;

use serde::Serialize;

use super::files::output;
use super::game_terms::GameTerms;
use super::limits::{DEFAULT_SECONDS, Limits};
use super::network::{TrafficFigures, read_network};
use super::response::{FilePath, Status, seconds_since};
use super::{Context, Warning};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::enforcement::game::Goal;
use crate::enforcement::game::study::{MAIN_WEIGHT, Question, Strategy, Study, TeamsPoint, WeightPoint};
use crate::enforcement::strategy::Takings;
use crate::network::Network;
use crate::sheets::report;
use crate::sheets::report::game::words;

pub struct Request {
    pub network: PathBuf,
    pub game: GameTerms,
    /// How many teams are on the road at any moment, on average.
    pub teams: f64,
    pub strategy: StrategyName,
    /// What Stackelberg maximises. The default is profit.
    pub goal: Option<GoalName>,
    /// How much of the fines counts towards the goal. The default is the goal's own weight.
    pub fine_weight: Option<f64>,
    /// By how much more than enough drivers are to be deterred.
    pub margin: f64,
    /// Every tolled link gets at least this share of an equal turn.
    pub basic_share: f64,
    /// Other numbers of teams and other fine weights to chart, in rising order.
    pub sweep_teams: Vec<f64>,
    pub sweep_fine_weight: Vec<f64>,
    /// Without one, the targets go beside the network.
    pub output: Option<PathBuf>,
    /// The default time grows with the points of the sweeps.
    pub limits: Limits,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum StrategyName {
    Nash,
    Stackelberg,
    Proportional,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum GoalName {
    #[default]
    Profit,
    Toll,
    Payers,
}

#[derive(Serialize)]
pub struct Response {
    pub strategy: StrategyName,
    /// Only Stackelberg has these two.
    pub goal: Option<GoalName>,
    pub fine_weight: Option<f64>,
    pub teams: f64,
    pub margin: f64,
    pub basic_share: f64,
    pub status: Status,
    /// The drivers' burden for Nash, and the goal for Stackelberg.
    pub objective: Option<f64>,
    pub bound: Option<f64>,
    pub gap: Option<f64>,
    #[serde(flatten)]
    pub takings: Takings,
    /// What controls earn that follow the traffic.
    pub proportional: Takings,
    /// What the gantries earn alone, if there are any.
    pub without_teams: Option<Takings>,
    pub sweep_teams: Vec<TeamsPoint>,
    pub sweep_fine_weight: Vec<WeightPoint>,
    #[serde(flatten)]
    pub traffic: TrafficFigures,
    pub notes: Vec<String>,
    pub seconds: f64,
    pub output: FilePath,
    #[serde(skip)]
    pub summary: Vec<String>,
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let started = Instant::now();
    let network = read_network(&request.network, context)?;
    request.require_enough_links(&network)?;
    let has_goal = request.goal.is_some() || request.fine_weight.is_some();
    if has_goal && request.strategy != StrategyName::Stackelberg {
        context.warn(Warning::GoalIgnored);
    }
    let mixes_units =
        request.goal == Some(GoalName::Payers) && request.fine_weight.is_some_and(|weight| weight > 0.0);
    if mixes_units && request.strategy == StrategyName::Stackelberg {
        context.warn(Warning::GoalInTwoUnits);
    }
    if request.margin > 0.0 && request.strategy == StrategyName::Proportional {
        context.warn(Warning::MarginIgnored);
    }
    let mut inputs = vec![request.network.as_path()];
    inputs.extend(request.game.paths());
    let output = output(request.output.as_deref(), &inputs, "targets")?;
    let game = request.game.game(&network, &request.network, None, context)?;

    let question = request.question();
    let default_seconds = DEFAULT_SECONDS * question.weight() / MAIN_WEIGHT;
    let study = request.limits.search(context, started, default_seconds, question.weight(), |timetable| {
        Study::new(&game, &question, timetable)
    });
    let written = report::save_study(&study, &output)?;
    let notes = context.note(&study.notes);

    let proof = study.proof.as_ref();
    let gap = proof.and_then(|proof| proof.gap());
    let goal = match study.strategy {
        Strategy::Stackelberg(goal) => Some(goal),
        Strategy::Nash | Strategy::Proportional => None,
    };
    let status = match goal {
        Some(_) => Status::of_gap(gap),
        None => Status::of_solution(study.nash.is_some() && study.is_nash_exact),
    };
    Ok(Response {
        summary: [words::verdict(&study)].into_iter().chain(words::proof(&study)).collect(),
        strategy: request.strategy,
        goal: goal.map(|_| request.goal.unwrap_or_default()),
        fine_weight: goal.map(|goal| goal.fine_weight),
        teams: request.teams,
        margin: study.margin,
        basic_share: request.basic_share,
        status,
        objective: proof.map(|proof| proof.value),
        bound: proof.map(|proof| proof.bound),
        gap,
        takings: study.takings,
        proportional: study.baseline.takings,
        without_teams: study.without_teams,
        sweep_teams: study.by_teams,
        sweep_fine_weight: study.by_fine_weight,
        traffic: TrafficFigures::new(&network, &game.trips),
        notes,
        seconds: seconds_since(started),
        output: context.written(&output, written),
    })
}

impl Request {
    fn require_enough_links(&self, network: &Network) -> Result<(), Problem> {
        let most = self.sweep_teams.iter().copied().fold(self.teams, f64::max);
        let links = network.tolled_links();
        if most <= links as f64 {
            return Ok(());
        }
        let cause = say!(
            "the network has {} tolled {0|link|links}, too few for {}: a link takes one team",
            links,
            words::teams(most)
        );
        let remedy = match links {
            0 => tr("mark only the roads without a toll as Toll-free").into(),
            _ => say!("ask for at most {links}", links),
        };
        Err(Problem::in_file(&self.network, cause, remedy))
    }

    fn question(&self) -> Question {
        let mut goal = match self.goal.unwrap_or_default() {
            GoalName::Profit => Goal::PROFIT,
            GoalName::Toll => Goal::TOLL,
            GoalName::Payers => Goal::PAYERS,
        };
        if let Some(fine_weight) = self.fine_weight {
            goal.fine_weight = fine_weight;
        }
        Question {
            strategy: match self.strategy {
                StrategyName::Nash => Strategy::Nash,
                StrategyName::Stackelberg => Strategy::Stackelberg(goal),
                StrategyName::Proportional => Strategy::Proportional,
            },
            teams: self.teams,
            margin: self.margin,
            basic_share: self.basic_share,
            sweep_teams: self.sweep_teams.clone(),
            sweep_fine_weight: self.sweep_fine_weight.clone(),
        }
    }
}
