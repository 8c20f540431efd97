//! The bound from one plane above the burden. Under a plane the areas part, and each has linear section profits:
//!
//! ```text
//! B(h) − penalties  ≤  constant + Σ_areas max over legal rosters (slopes · h − penalties).
//! ```
//!
//! The [Lagrangian dual](crate::rostering::solve::lagrangian) bounds each of these maxima.

use rayon::prelude::*;

use super::{Allowed, Country, profits};
use crate::base::budget::{Deadline, limit_of};
use crate::base::plane::Plane;
use crate::rostering::area::Area;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::dual::LagrangianDual;

/// After this many steps an area's bound has little more to give.
const MOST_STEPS: usize = 400;
const STEPS_PER_UNIT_OF_WORK: f64 = 200.0;

/// The bound on the objective in these `areas`, which have the legal rosters of the country's. It is infinite after Ctrl-C.
pub fn of(country: &Country<'_, '_>, areas: &[Area], plane: &Plane, allowed: Allowed<'_>) -> f64 {
    let steps = allowed.work.map_or(usize::MAX, |units| (units * STEPS_PER_UNIT_OF_WORK) as usize);
    let turns = areas.len().div_ceil(rayon::current_num_threads());
    let seconds = limit_of(allowed.deadline.seconds_left() / turns as f64);
    let of_area = |(at, area): (usize, &Area)| {
        let priced = area.with_profits(profits(country.bands, &plane.slopes[country.cells(at)]));
        descend(&priced, steps.min(MOST_STEPS), allowed.deadline.at_most(seconds))
    };
    let bounds: Vec<f64> = areas.par_iter().with_max_len(1).enumerate().map(of_area).collect();
    plane.constant + bounds.iter().sum::<f64>()
}

/// The first bound is found even if time is up, so that a short run has one too.
fn descend(area: &Area, steps: usize, deadline: Deadline<'_>) -> f64 {
    let is_interrupted = || deadline.is_interrupted();
    let Some(instance) = Instance::new(area, &is_interrupted) else { return f64::INFINITY };
    let mut dual = LagrangianDual::new(&instance, instance.scale);
    dual.begin(&is_interrupted);
    let highest = |dual: &LagrangianDual<'_>| {
        let bounds = dual.bounds.iter().copied().enumerate();
        bounds.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, f64::INFINITY))
    };
    for _ in (0..steps).take_while(|_| !deadline.is_over()) {
        dual.step(highest(&dual).0, &|| deadline.is_over());
    }
    highest(&dual).1
}
