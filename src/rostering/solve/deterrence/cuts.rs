//! Kelley's cutting planes: the coupled MIP of all areas, with the burden as a variable below all planes seen so far.
//!
//! ```text
//! max  θ − penalties     s.t.  θ ≤ constant_k + slopes_k · h  for each plane k,  and each area's rules
//! ```
//!
//! Its optimum is a bound. The drivers' answer to its rosters is a new plane that is exact there, so the same rosters
//! come again only if they are the best. It is tried only where all tours can be listed, and are few.

use super::{Allowed, Country, Drivers, profits};
use crate::base::plane::Plane;
use crate::milp::{self, Limit, Request};
use crate::rostering::area::Area;
use crate::rostering::roster::{Roster, Score, Tour};
use crate::rostering::solve::failures::Failures;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lns::Draft;
use crate::rostering::solve::mip::joint::JointMip;
use crate::rostering::solve::mip::shortlist;

/// When the MIP is worth trying, and for how long.
struct Parameters {
    /// In all areas together.
    most_tours: usize,
    most_rounds: usize,
    /// What a unit of work allows.
    rounds_per_unit: f64,
    nodes_per_round: usize,
    /// Values closer than this share of their size count as equal.
    precision: f64,
}

const PARAMETERS: Parameters = Parameters {
    most_tours: 400,
    most_rounds: 300,
    rounds_per_unit: 20.0,
    nodes_per_round: 2000,
    precision: 1e-7,
};

pub struct Cuts<'c, 's, 'a> {
    country: &'c Country<'s, 'a>,
    planes: Vec<Plane>,
    failures: &'c Failures,
}

impl<'c, 's, 'a> Cuts<'c, 's, 'a> {
    pub fn new(country: &'c Country<'s, 'a>, first: &Plane, failures: &'c Failures) -> Self {
        Self { country, planes: vec![first.clone()], failures }
    }

    /// Looks for rosters of these `areas` whose objective is `above` a known one. Returns the best that it found, and a
    /// bound, which is infinite if no MIP was finished.
    pub fn settle(
        &mut self,
        areas: &[Area],
        drivers: &mut dyn Drivers,
        mut above: f64,
        allowed: Allowed<'_>,
    ) -> (Option<Vec<Roster<'a>>>, f64) {
        let country = self.country;
        let is_over = || allowed.deadline.is_over();
        let (mut best, mut bound) = (None, f64::INFINITY);
        let without_profits = |(at, area): (usize, &Area)| {
            area.with_profits(profits(country.bands, &vec![0.0; country.cells(at).len()]))
        };
        let areas: Vec<Area> = areas.iter().enumerate().map(without_profits).collect();
        let Some(parts) = few_tours(&areas, &is_over) else { return (best, bound) };
        let mut mip = JointMip::new(&parts, country.bands);
        self.planes.iter().for_each(|plane| mip.add_plane(plane));

        let rounds = allowed.work.map_or(usize::MAX, |units| (units * PARAMETERS.rounds_per_unit) as usize);
        for _ in (0..rounds.min(PARAMETERS.most_rounds)).take_while(|_| !is_over()) {
            let tolerance = PARAMETERS.precision * (above.abs() + 1.0);
            let answer = self.solve(&mip, above + tolerance, allowed);
            if answer.is_complete {
                bound = bound.min(answer.objective.unwrap_or(above).max(above));
            }
            let Some(values) = answer.values else { break };
            // Office duties cost the MIP nothing, so it scatters them.
            let tidy = |(roster, (instance, _)): (Roster<'_>, &(Instance<'_>, Vec<Tour>))| {
                let tidied =
                    Draft::of(instance, &roster).roster(instance).map(|it| it.in_area(instance.area));
                tidied.map(|it| (it.duties, it.tours)).unwrap_or((roster.duties, roster.tours))
            };
            let found = mip.rosters(&values).into_iter().zip(&parts).map(tidy).zip(&areas);
            let rosters: Vec<Roster<'_>> =
                found.map(|((duties, tours), area)| Roster::new(area, duties, tours)).collect();
            let hours = country.hours(&rosters);
            drivers.look_for_routes(&hours);
            let tangent = drivers.answer(&hours, 0.0);
            let objective = tangent.value - rosters.iter().map(|it| Score::of(it).penalties()).sum::<f64>();
            if objective > above {
                above = objective;
                best = Some(
                    rosters.iter().zip(country.starts).map(|(it, start)| it.in_area(start.area)).collect(),
                );
            }
            mip.add_plane(&tangent.plane);
            self.planes.push(tangent.plane);
            if !answer.is_complete || bound <= above + tolerance {
                break;
            }
        }
        (best, bound)
    }

    fn solve(&self, mip: &JointMip<'_, '_>, above: f64, allowed: Allowed<'_>) -> milp::Answer {
        let options = self.country.options;
        let limit = match allowed.work {
            Some(_) => Limit::Nodes(PARAMETERS.nodes_per_round),
            None => Limit::Seconds(allowed.deadline.seconds_left()),
        };
        let seed = options.seed as u32;
        let request = Request { program: mip.program(), limit, above: Some(above), seed, for_proof: true };
        self.failures.answer_of(milp::solve(request, options.solver_program.as_deref(), &|| {
            allowed.deadline.is_over()
        }))
    }
}

/// Each area's instance with all its tours. Nothing if they are too many.
fn few_tours<'a>(areas: &'a [Area], is_over: &dyn Fn() -> bool) -> Option<Vec<(Instance<'a>, Vec<Tour>)>> {
    let mut left = PARAMETERS.most_tours;
    let mut parts = Vec::new();
    for area in areas {
        if area.teams.len() * area.period().days() > left {
            return None;
        }
        let instance = Instance::new(area, is_over)?;
        let tours = shortlist::complete(&instance, left, is_over)?;
        left = left.checked_sub(tours.len())?;
        parts.push((instance, tours));
    }
    Some(parts)
}
