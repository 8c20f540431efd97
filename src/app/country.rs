//! Head office's month: the gantries' strategy and schedule, and all areas' rosters, against the same drivers.
//!
//! The gantries' turns are chosen together with a free spread of each area's hours. The rosters are then planned beside the
//! schedule that is drawn from those turns. Each area gets a briefing, with which its office can plan by itself.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use rayon::prelude::*;
use serde::Serialize;

use super::batch::inputs::areas_in;
use super::batch::{self, Folder, Input, Member};
use super::drivers::{Against, Roads};
use super::files::Additions;
use super::gantries::{schedule, strategy};
use super::map::Stretch;
use super::office::{Office, Timeline, files_of, is_office};
use super::planning::Settings;
use super::response::FilePath;
use super::{Context, plan_many};
use crate::base::calendar::Period;
use crate::base::error::{Error, Problem};
use crate::base::message::{Message, Value, message};
use crate::enforcement::game::appraisal::Appraisal;
use crate::enforcement::game::ascent::Turns;
use crate::enforcement::game::presence::{Deployment, Elsewhere};
use crate::enforcement::gantries::links_of;
use crate::enforcement::gantries::strategy::{BASIC_SHARE, budget};
use crate::rostering::area::Area;
use crate::rostering::solve::Options;
use crate::sheets::output::keep;
use crate::sheets::read::area::{Extras, identity};
use crate::sheets::read::briefing::Briefing;
use crate::sheets::report::{country, words};

pub const DEFAULT_SECONDS: u64 = 240;
/// Of the time, the most for the gantries' turns.
const TURNS_SHARE: f64 = 0.15;
/// However short the limit, an area gets the time for a first roster.
const LEAST_FOR_AN_AREA: Duration = Duration::from_secs(1);

pub struct Request {
    /// Its game has no gantries, and there are no controls elsewhere.
    pub drivers: Against,
    /// Areas, offices, or folders of them. There is at least one path.
    pub areas: Vec<PathBuf>,
    /// That of the offices. The default is the first area's, or else the first office's latest.
    pub month: Option<Period>,
    /// A table of the gantries' links, and how many are on at any moment.
    pub gantries: PathBuf,
    pub active: usize,
    pub folder: PathBuf,
    /// The time limit holds for all areas together. A seed is also that of the schedule if `is_repeatable`.
    pub settings: Settings,
    pub is_repeatable: bool,
}

#[derive(Serialize)]
pub struct Response {
    #[serde(flatten)]
    pub rosters: plan_many::Response,
    /// No legal rosters have a higher burden or revenue, under any turns of the gantries.
    pub joint_bound: Option<f64>,
    pub strategy: FilePath,
    pub schedule: FilePath,
    pub briefings: Vec<FilePath>,
    /// Each link with the euros a day of toll that go unpaid on it.
    #[serde(skip)]
    pub unpaid: Vec<(Stretch, f64)>,
}

impl Response {
    pub fn bound_in_words(&self) -> Option<Message> {
        self.joint_bound.map(|euros| message!("country-bound", euros = words::number(euros.ceil())))
    }
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let started = Instant::now();
    let inputs = inputs(request)?;
    let roads = Roads::read(&request.drivers, context)?;
    let built = strategy::read_enough(&roads.network, &request.gantries, request.active, context)?;
    let turns =
        Turns { roads: links_of(&built).collect(), budget: budget(&built, request.active, BASIC_SHARE) };
    let areas = read_areas(&inputs, request.month, &roads, context)?;
    let folder = Folder::open(&request.folder)?;
    let others = folder.other_areas(&Vec::from_iter(inputs.iter().map(|it| it.path.as_path())));
    if !others.is_empty() {
        let cause = message!("country-folder-has-others", names = Value::list(&others));
        return Err(
            Problem::in_file(&request.folder, cause, message!("country-folder-has-others-remedy")).into()
        );
    }
    let cores = std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
    let options = request.settings.options(cores, context);

    let with_files =
        Vec::from_iter(areas.iter().zip(&inputs).map(|(area, input)| (area, input.path.as_path())));
    let for_turns = Options { time_limit: options.time_limit.mul_f64(TURNS_SHARE), ..options.clone() };
    // The warnings about the areas come once, when they are planned.
    let chances = roads.arena(&with_files, &context.quiet())?.turns(
        &turns,
        &Vec::from_iter(&areas),
        &for_turns,
        context,
    );
    let output = |name: &str| folder.making_room(&request.folder.join(name)).map(|it| it.0);
    let strategy =
        country::save_strategy(&roads.network, &turns, &chances, &output("gantries-strategy.xlsx")?)?;
    let schedule = draw(request, &strategy, &areas[0], output("gantries-schedule.xlsx")?.path(), context)?;

    let roads = roads.with_schedule(turns, &schedule.0);
    let extras = Additions { gantries: Some(schedule.0.clone()), ..Additions::default() }
        .read(Some(&roads), context)?;
    let lanes = areas.len().min(options.threads.get());
    let each =
        options.time_limit.saturating_sub(started.elapsed()).mul_f64(lanes as f64 / areas.len() as f64);
    let options = Options { time_limit: each.max(LEAST_FOR_AN_AREA), ..options };
    let mut found = (None, Vec::new(), Ok(Vec::new()));
    let batch = batch::run_together(
        &inputs,
        (&extras, &roads),
        &request.folder,
        &options,
        context,
        |appraisal, members| {
            let unpaid = appraisal.game.summed(&appraisal.planned.unpaid);
            let links =
                unpaid.iter_enumerated().map(|(road, &euros)| (Stretch::of(&roads.network, road), euros));
            let briefings = members.par_iter().map(|member| brief(request, appraisal, member)).collect();
            found = (appraisal.joint_bound, links.collect(), briefings);
        },
    )?;
    let (joint_bound, unpaid, briefings) = found;
    let rosters = plan_many::Response::of(batch, started);
    Ok(Response {
        rosters,
        joint_bound,
        strategy: FilePath(strategy),
        schedule,
        briefings: briefings?,
        unpaid,
    })
}

/// In a folder, an office takes the place of its workbooks.
fn inputs(request: &Request) -> Result<Vec<Input>, Error> {
    let opened = request.areas.iter().flat_map(|path| {
        let offices = Vec::from_iter(files_of(path).into_iter().filter(|file| is_office(file)));
        if offices.is_empty() {
            return vec![path.clone()];
        }
        let alone = areas_in(path).into_iter().filter(|area| !Office::for_area(area).exists());
        alone.chain(offices).collect()
    });
    let paths = plan_many::listed(&Vec::from_iter(opened))?;
    let of_areas = paths.iter().filter(|path| !is_office(path)).find_map(|path| identity(path));
    let mut dates = request.month.or(of_areas.map(|it| it.1));
    let mut input = |path: PathBuf| {
        let Some(office) = is_office(&path).then(|| Office::open(&path)).transpose()? else {
            return Ok(Input { path, month: None });
        };
        dates = dates.or(office.read(Timeline::of)?.latest());
        Ok(Input { month: dates.map(|dates| office.month(dates)).transpose()?, path })
    };
    paths.into_iter().map(&mut input).collect()
}

/// The gantries' turns depend on all areas, so the error lists the faults of all, and nothing is planned.
fn read_areas(
    inputs: &[Input],
    dates: Option<Period>,
    roads: &Roads,
    context: &Context<'_>,
) -> Result<Vec<Area>, Error> {
    let extras = Extras { network: Some(roads.names.clone()), ..Extras::default() };
    let mut areas: Vec<Area> = Vec::new();
    let mut problems = Vec::new();
    for Input { path, month } in inputs {
        let read = month
            .as_ref()
            .map_or_else(|| Area::read_with(path, &extras), |it| it.area_with(&extras, &context.quiet()));
        let first = areas.first().map(Area::period);
        match (read, first.or(dates)) {
            (Ok(area), Some(wanted))
                if !area.period().overlaps(wanted) || first.is_some_and(|it| it != area.period()) =>
            {
                let [own, wanted] = [area.period(), wanted].map(words::period);
                let cause = message!("country-other-period", own, wanted);
                problems.push(Problem::in_file(path, cause, message!("country-other-period-remedy")));
            }
            (Ok(area), _) => areas.push(area),
            (Err(error), _) => problems.extend(error.0),
        }
    }
    if problems.is_empty() { Ok(areas) } else { Err(Error(problems)) }
}

fn draw(
    request: &Request,
    strategy: &Path,
    area: &Area,
    output: &Path,
    context: &Context<'_>,
) -> Result<FilePath, Error> {
    let order = schedule::Request {
        strategy: strategy.to_owned(),
        period: area.period(),
        zone: area.settings.zone,
        shortest: schedule::SHORTEST,
        outages: None,
        drivers: None,
        seed: request.is_repeatable.then_some(request.settings.seed),
        output: Some(output.to_owned()),
    };
    Ok(schedule::run(&order, context)?.output)
}

fn brief(
    request: &Request,
    appraisal: &Appraisal<'_>,
    &(area, name, at): &Member<'_>,
) -> Result<FilePath, Error> {
    let Appraisal { game, rosters, .. } = appraisal;
    let others = Vec::from_iter((0..).zip(rosters).filter(|it| Some(it.0) != at).map(|it| it.1.clone()));
    let chances = Deployment::new(game, rosters, &Elsewhere::default()).chances(game, &others);
    let Against { game: terms, euros_per_truck, .. } = &request.drivers;
    let about = Briefing {
        area: area.settings.name.clone(),
        first_day: area.period().first,
        toll_per_km: terms.traffic.toll_per_km,
        terms: terms.terms,
        traffic_share: terms.traffic.share,
        euros_per_truck: *euros_per_truck,
    };
    let path = request.folder.join("briefings").join(format!("{name}-briefing.xlsx"));
    keep(&path, &country::briefing(&about, game, &chances, &path)?)?;
    Ok(FilePath(path))
}
