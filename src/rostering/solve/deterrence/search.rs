//! The search in which rosters and drivers move together.
//!
//! Planning a whole area for one set of evaders overshoots, because the evaders go elsewhere. So each area takes only one
//! sweep of [ADMM](crate::rostering::solve::admm) before the drivers answer again:
//!
//! ```text
//! repeat:  the drivers answer the hours of all drafts, softly, with a tangent
//!          the slopes and curvatures move part of the way to the tangent's
//!          each area sweeps once, with its cells anchored at their hours
//! ```
//!
//! Over a run the drivers grow sharper while ADMM's rows stiffen, and the drafts settle.

use fastrand::Rng;
use rayon::prelude::*;

use super::{Allowed, Checked, Country, Drivers, profits};
use crate::base::plane::{Plane, Tangent};
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;
use crate::rostering::rules::score::Score;
use crate::rostering::solve::admm::{Anchor, Anchored, Schedule};
use crate::rostering::solve::geometric::between;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lns::Draft;
use crate::rostering::solve::past::Past;
use crate::rostering::solve::presolve;

// A *point* is the share of it that has passed.

/// More sweeps than this gain next to nothing.
const MOST_SWEEPS: f64 = 2000.0;
/// What a unit of work allows, in sweeps times teams times days.
const TEAM_DAYS_PER_UNIT: f64 = 60_000.0;
/// How often the drivers look for new routes.
const SEARCHES_FOR_ROUTES: f64 = 40.0;
const FIRST_SOFTNESS: f64 = 0.05;
const LAST_SOFTNESS: f64 = 0.01;
/// How much of the way to the latest tangent the slopes and curvatures move.
const RATE: f64 = 0.15;
/// The anchors have this much of the curvature. With all of it, a team would seldom find a move worth its price, since
/// it cannot count on another team to make up for it. The closing sweeps rise to the second value.
const CAUTION: (f64, f64) = (0.3, 3.0);
/// The least curvature, as a share of an area's mean slope for each hour.
const LEAST_CURVATURE: f64 = 0.002;
/// Between these points each area's total of tours is free.
const FREE_TOTAL: (f64, f64) = (0.05, 0.6);
/// The tangents from this point on make the plane of the bound.
const AVERAGING: f64 = 0.3;
/// From this point on, the best legal drafts are kept.
const KEEPING: f64 = 0.7;
/// The closing sweeps go on to this point.
const END: f64 = 1.08;

pub struct Found<'a> {
    /// Nothing if the search was stopped before it began.
    pub best: Option<Checked<'a>>,
    /// The mean of the tangents.
    pub plane: Plane,
    /// Whether the limit left room for all its sweeps.
    pub is_complete: bool,
}

/// One area in the search.
struct Region<'s, 'a> {
    instance: &'s Instance<'a>,
    admm: Anchored<'s, 'a>,
    schedule: Schedule,
    /// What the instance pays for every hour. The anchors have the rest of the slopes.
    level: f64,
    /// Its latest legal roster.
    legal: Legal,
    /// Whether that is its draft.
    is_legal: bool,
}

#[derive(Clone)]
struct Legal {
    /// Nothing for the area's start.
    draft: Option<Draft>,
    hours: Vec<f64>,
    penalties: f64,
}

pub fn run<'a>(country: &Country<'_, 'a>, drivers: &mut dyn Drivers, allowed: Allowed<'_>) -> Found<'a> {
    let even = even_spread(country);
    drivers.look_for_routes(&even);
    let tangent = drivers.answer(&even, FIRST_SOFTNESS);
    let at_none = drivers.answer(&vec![0.0; even.len()], FIRST_SOFTNESS);
    let levels: Vec<f64> =
        (0..country.starts.len()).map(|at| level(country, at, &even, &tangent, &at_none)).collect();
    let levelled = |(at, start): (usize, &Roster<'_>)| {
        start.area.with_profits(profits(country.bands, &vec![levels[at]; country.cells(at).len()]))
    };
    let areas: Vec<Area> = country.starts.iter().enumerate().map(levelled).collect();
    let extended: Vec<Option<Area>> = areas.iter().map(Area::extended).collect();
    let is_over = || allowed.deadline.is_over();
    let instance =
        |area| Instance::with(area, Past::none(area), Some(Anchored::cells(area, country.bands)), &is_over);
    // An area whose days ahead plainly have no roster is planned without them.
    let instances = areas.par_iter().zip(&extended).map(|(area, extended)| {
        let ahead = extended.as_ref().and_then(instance);
        ahead.filter(|ahead| presolve::find(ahead, &is_over).is_empty()).or_else(|| instance(area))
    });
    let Some(instances) = instances.collect::<Option<Vec<_>>>() else {
        return Found { best: None, plane: tangent.plane, is_complete: false };
    };

    let mut rng = Rng::with_seed(country.options.seed);
    let region = |((instance, start), &level): ((_, &Roster<'_>), &f64)| {
        let mut admm = Anchored::new(instance, country.bands, rng.fork());
        admm.hold(start.total_of_mix());
        let hours = country.hours(std::slice::from_ref(start));
        let legal = Legal { draft: None, hours, penalties: Score::of(start).penalties() };
        Region { instance, admm, schedule: Schedule::draw(&mut rng), level, legal, is_legal: false }
    };
    let mut regions: Vec<Region<'_, '_>> =
        instances.iter().zip(country.starts).zip(&levels).map(region).collect();
    let (best, plane, is_complete) = sweep_and_answer(country, &mut regions, drivers, tangent, allowed);

    let roster = |((legal, instance), start): ((&Legal, &Instance<'_>), &Roster<'a>)| {
        let found = legal.draft.as_ref().and_then(|draft| draft.roster(instance));
        found.map_or_else(|| start.clone(), |roster| roster.cut_to(start.area))
    };
    let rosters = best.iter().zip(&instances).zip(country.starts).map(roster).collect();
    Found { best: country.check(rosters, drivers), plane, is_complete }
}

/// The loop of the module's head. Returns the best legal rosters that stood together, the mean plane, and whether
/// all sweeps were made.
fn sweep_and_answer(
    country: &Country<'_, '_>,
    regions: &mut [Region<'_, '_>],
    drivers: &mut dyn Drivers,
    mut smoothed: Tangent,
    allowed: Allowed<'_>,
) -> (Vec<Legal>, Plane, bool) {
    let team_days =
        regions.iter().map(|it| it.instance.teams.len() * it.instance.slots.days).sum::<usize>() as f64;
    let by_work = allowed.work.map(|units| units * TEAM_DAYS_PER_UNIT * regions.len() as f64 / team_days);
    let sweeps = by_work.unwrap_or(f64::INFINITY).clamp(1.0, MOST_SWEEPS);
    let seconds = allowed.deadline.seconds_left();
    let mut mean = smoothed.plane.clone();
    let mut samples = 0.0;
    let mut next_search = 0.0;
    let mut is_complete = false;
    let mut best = Best { objective: f64::NEG_INFINITY, rosters: Vec::new() };
    for sweep in (0..).map(f64::from).take_while(|_| !allowed.deadline.is_over()) {
        let of_time =
            if allowed.work.is_some() { 0.0 } else { 1.0 - allowed.deadline.seconds_left() / seconds };
        let point = END * f64::max(sweep / sweeps, of_time);
        if point >= END {
            is_complete = sweep >= MOST_SWEEPS;
            break;
        }
        regions.par_iter_mut().with_max_len(1).enumerate().for_each(|(at, region)| {
            region.sweep(point, &smoothed, country.cells(at), &|| allowed.deadline.is_over());
        });

        let hours: Vec<f64> = regions.iter().flat_map(|region| region.admm.hours()).collect();
        if point >= next_search {
            drivers.look_for_routes(&hours);
            next_search = point + 1.0 / SEARCHES_FOR_ROUTES;
        }
        let tangent = drivers.answer(&hours, between(FIRST_SOFTNESS, LAST_SOFTNESS, point.min(1.0)));
        (country.watch)(tangent.value);
        smoothed.approach(&tangent, if point < 1.0 { RATE } else { 1.0 });
        if (AVERAGING..1.0).contains(&point) {
            samples += 1.0;
            mean.approach(&tangent.plane, 1.0 / samples);
        }
        if point >= KEEPING {
            let are_legal = regions.iter().all(|region| region.is_legal);
            best.offer(regions, drivers, are_legal.then_some(tangent.value));
        }
    }
    best.offer(regions, drivers, None);
    (best.rosters, if samples > 0.0 { mean } else { smoothed.plane }, is_complete)
}

/// The best legal rosters that have stood together.
struct Best {
    objective: f64,
    rosters: Vec<Legal>,
}

impl Best {
    /// `burden` is that of the regions' legal rosters, if it is known.
    fn offer(&mut self, regions: &[Region<'_, '_>], drivers: &dyn Drivers, burden: Option<f64>) {
        let legal = || regions.iter().map(|region| &region.legal);
        let hours = || Vec::from_iter(legal().flat_map(|it| it.hours.iter().copied()));
        let burden = burden.unwrap_or_else(|| drivers.answer(&hours(), 0.0).value);
        let objective = burden - legal().map(|it| it.penalties).sum::<f64>();
        if objective > self.objective {
            *self = Self { objective, rosters: legal().cloned().collect() };
        }
    }
}

impl Region<'_, '_> {
    /// `cells` are its own among the tangent's.
    fn sweep(
        &mut self,
        point: f64,
        tangent: &Tangent,
        cells: std::ops::Range<usize>,
        is_over: &dyn Fn() -> bool,
    ) {
        if (FREE_TOTAL.0..FREE_TOTAL.1).contains(&point) {
            self.admm.release();
        }
        let closed = (point - 1.0).max(0.0) / (END - 1.0);
        let caution = between(CAUTION.0, CAUTION.1, closed);
        let anchors = cells.map(|cell| Anchor {
            slope: tangent.plane.slopes[cell] - self.level,
            curvature: caution * tangent.curvatures[cell] + LEAST_CURVATURE * self.level,
        });
        self.admm.sweep(self.schedule.at(point), anchors, is_over);
        let draft = self.admm.draft();
        self.is_legal = draft.is_legal(self.instance);
        if self.is_legal {
            let penalties = draft.penalties(self.instance);
            self.legal = Legal { hours: self.admm.hours().collect(), penalties, draft: Some(draft.clone()) };
        }
    }
}

/// The hours of each area's start, spread evenly over its sections and the week.
fn even_spread(country: &Country<'_, '_>) -> Vec<f64> {
    let spans = country.bands.spans();
    let mut hours = Vec::new();
    for start in country.starts {
        let each = start.control_hours() / start.area.sections.len() as f64;
        start.area.sections.iter().for_each(|_| hours.extend(spans.iter().map(|span| each * span)));
    }
    hours
}

/// What an hour of control earns in an area, against which ADMM measures its stiffness and noise. It is the mean slope under
/// the `even` spread. Where that deters nearly all, the slope of the first hours has a say.
fn level(country: &Country<'_, '_>, area: usize, even: &[f64], at_even: &Tangent, at_none: &Tangent) -> f64 {
    /// Of the slope without any control.
    const LEAST_SHARE: f64 = 0.02;
    let cells = country.cells(area);
    let hours: f64 = even[cells.clone()].iter().sum();
    let mean = |tangent: &Tangent| {
        let weight = |cell: usize| if hours > 0.0 { even[cell] / hours } else { 1.0 / cells.len() as f64 };
        cells.clone().map(|cell| weight(cell) * tangent.plane.slopes[cell]).sum::<f64>()
    };
    Some(mean(at_even).max(LEAST_SHARE * mean(at_none))).filter(|&level| level > 0.0).unwrap_or(1.0)
}
