//! Planning areas together against the drivers: first each for its traffic, then all at once, and then the appraisal.
//!
//! The rosters for traffic show that each area has a legal one, or why not. They are also what the result is set beside.

use std::num::NonZeroUsize;
use std::time::Instant;

use rayon::prelude::*;

use super::Arena;
use crate::app::{Context, Event, Search};
use crate::base::budget::{self, DEFAULT_GAP, Deadline, MOST_THREADS, limit_of};
use crate::base::language::tr;
use crate::enforcement::game::appraisal::Appraisal;
use crate::enforcement::game::ascent::Turns;
use crate::enforcement::game::presence::Deployment;
use crate::network::ByLink;
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;
use crate::rostering::rules::score::Score;
use crate::rostering::solve::deterrence::Country;
use crate::rostering::solve::{self, Options, Progress, Solution, Status};
use crate::sheets::worded::Plan;

/// How the limit is shared out.
struct Parameters {
    /// Of an area's limit, for its roster for traffic. That run ends sooner at this gap.
    traffic_share: f64,
    traffic_gap: f64,
    /// Of what is then left: for planning, and of the rest for the ideal. What remains is for scoring and writing.
    planning_share: f64,
    ideal_share: f64,
    /// Of the time for the gantries' turns, the most for one area's first roster.
    first_roster_share: f64,
}

const PARAMETERS: Parameters = Parameters {
    traffic_share: 0.1,
    traffic_gap: 0.02,
    planning_share: 0.88,
    ideal_share: 0.5,
    first_roster_share: 0.25,
};

pub struct Planned<'a, 'r> {
    /// One for each area. Those with a roster have the objective, the bound and the gap of all together.
    pub plans: Vec<Plan<'a>>,
    /// Of those with a roster, in their order. Nothing if there is none.
    pub appraisal: Option<Appraisal<'r>>,
}

impl<'r> Arena<'r> {
    /// The limits of the `options` hold for each area, and the threads are shared.
    pub(in crate::app) fn plan<'a>(
        &'r self,
        areas: &[&'a Area],
        options: &Options,
        context: &Context<'_>,
    ) -> Planned<'a, 'r> {
        let lanes = areas.len().clamp(1, options.threads.get());
        let time_limit = limit_of(options.time_limit.as_secs_f64() * areas.len() as f64 / lanes as f64);
        let is_timed = options.work_limit.is_none();
        let search = if is_timed { Search::Study { time_limit } } else { Search::Plan { time_limit: None } };
        let deadline =
            Deadline::after(if is_timed { time_limit } else { std::time::Duration::MAX }, &options.interrupt);
        let threads = NonZeroUsize::new(options.threads.get() / lanes).unwrap_or(NonZeroUsize::MIN);
        let work = || {
            let started = Instant::now();
            let own = Options { threads: threads.min(MOST_THREADS), ..options.clone() };
            let starts = areas.par_iter().with_max_len(1).map(|area| for_traffic(area, &own)).collect();
            let mut planned = self.together(starts, options, deadline, context);
            planned.plans.iter_mut().for_each(|plan| plan.progress.seconds = started.elapsed().as_secs_f64());
            planned
        };
        context.searching(None, search, || {
            match rayon::ThreadPoolBuilder::new().num_threads(options.threads.get()).build() {
                Ok(pool) => pool.install(work),
                Err(_) => work(),
            }
        })
    }

    /// The gantries' probabilities that go best with what the teams can do. A first legal roster says how many hours an area has.
    pub(in crate::app) fn turns(
        &self,
        turns: &Turns,
        areas: &[&Area],
        options: &Options,
        context: &Context<'_>,
    ) -> ByLink {
        let deadline = Deadline::after(options.time_limit, &options.interrupt);
        let each = options.time_limit.mul_f64(PARAMETERS.first_roster_share);
        let own =
            Options { gap: f64::INFINITY, time_limit: each, threads: NonZeroUsize::MIN, ..options.clone() };
        context.searching(None, Search::Study { time_limit: options.time_limit }, || {
            let first =
                areas.par_iter().with_max_len(1).filter_map(|area| solve::plan(area, &own, |_| {}).roster);
            let rosters: Vec<Roster<'_>> = first.collect();
            turns.beside(&self.game, &self.presences(&rosters), deadline)
        })
    }

    fn together<'a>(
        &'r self,
        solutions: Vec<Solution<'a>>,
        options: &Options,
        deadline: Deadline<'_>,
        context: &Context<'_>,
    ) -> Planned<'a, 'r> {
        let Self { game, elsewhere, trucks_per_euro, .. } = self;
        let starts: Vec<Roster<'_>> = solutions.iter().filter_map(Solution::legal_roster).collect();
        if starts.is_empty() {
            return Planned { plans: solutions.into_iter().map(Plan::worded).collect(), appraisal: None };
        }
        let of_traffic = self.presences(&starts);
        let deployment = Deployment::new(game, &of_traffic, elsewhere);
        let mut drivers = self.drivers(&deployment, &of_traffic);
        let options = Options {
            time_limit: limit_of(PARAMETERS.planning_share * deadline.seconds_left()),
            work_limit: options.work_limit.map(|units| (1.0 - PARAMETERS.traffic_share) * units),
            ..options.clone()
        };
        let watch = |burden: f64| {
            let value = burden / trucks_per_euro;
            context.report(Event::Step { name: &tr("against the drivers"), value, bound: value });
        };
        let result = Country { starts: &starts, bands: &game.bands, options: &options, watch: &watch }
            .plan(&mut drivers);

        let presences = self.presences(&result.rosters);
        let notes = deployment.notes(game, &presences, elsewhere);
        let deadline = deadline.share(PARAMETERS.ideal_share);
        let mut appraisal =
            Appraisal::new(game, (&deployment, &mut drivers.drivers), presences, Some(&of_traffic), deadline);
        appraisal.notes = [result.notes, notes].concat();
        // The bounds of a loosened area hold for that alone.
        let are_legal = solutions.iter().all(|solution| solution.loosened.is_none());
        let burden = appraisal.planned.takings.burden;
        appraisal.burden_bound =
            result.burden_bound.filter(|_| are_legal).map(|it| (it / trucks_per_euro).max(burden));

        let open = self.roads.turns.as_ref().zip(game.gantries.as_ref());
        let gain =
            open.map(|(turns, chances)| turns.most_gain(chances, &result.further_slopes) / trucks_per_euro);
        appraisal.joint_bound = appraisal.burden_bound.zip(gain).map(|(bound, gain)| bound + gain);

        let given = trucks_per_euro * appraisal.without_rosters.takings.burden;
        let penalties: f64 = result.rosters.iter().map(|roster| Score::of(roster).penalties()).sum();
        let objective = trucks_per_euro * burden - given - penalties;
        let bound = result.bound.filter(|_| are_legal).map(|bound| bound - given);
        let progress = progress(objective, bound, given);
        let is_optimal = progress.gap.is_some_and(|gap| gap <= options.gap.min(DEFAULT_GAP));
        let mut rosters = result.rosters.iter();
        let plan = |solution: &Solution<'a>| {
            let mut solution = solution.clone();
            if let Some(start) = &solution.roster {
                let roster = rosters.next().map(|roster| roster.in_area(start.area));
                solution.status = match &roster {
                    Some(roster) if !roster.breaches().is_empty() => Status::Relaxed,
                    _ if is_optimal => Status::Optimal,
                    _ => Status::Feasible,
                };
                solution = Solution { roster, progress, ending: result.ending, reference: None, ..solution };
            }
            Plan::worded(solution)
        };
        Planned { plans: solutions.iter().map(plan).collect(), appraisal: Some(appraisal) }
    }
}

/// Both values are what is left beside a `given` one, so they differ by its rounding errors at least.
fn progress(objective: f64, bound: Option<f64>, given: f64) -> Progress {
    let rounding = 1e-6 * objective.abs() + 1e-9 * (given + 1.0);
    let (bound, gap) = match bound {
        Some(bound) if bound <= objective + rounding => (Some(objective), Some(0.0)),
        _ => (bound, bound.and_then(|bound| budget::gap(objective, bound))),
    };
    Progress { objective: Some(objective), bound, gap, seconds: 0.0 }
}

/// Finding any roster, or why there is none, may take the area's whole limit. Making it a good one takes a small share.
fn for_traffic<'a>(area: &'a Area, options: &Options) -> Solution<'a> {
    let mut first = solve::plan(area, &Options { gap: f64::INFINITY, ..options.clone() }, |_| {});
    let Some(start) = first.legal_roster() else { return first };
    let options = Options {
        time_limit: options.time_limit.mul_f64(PARAMETERS.traffic_share),
        work_limit: options.work_limit.map(|units| PARAMETERS.traffic_share * units),
        gap: PARAMETERS.traffic_gap,
        ..options.clone()
    };
    let better = solve::improve(start, &options).in_area(area);
    first.roster = Some(better);
    first
}
