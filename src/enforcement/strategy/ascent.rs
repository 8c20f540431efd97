//! A strategy near the top of an [`Objective`], by gradients of a smoothed version of it.
//!
//! From there, most trips have one clear choice, and the LP need only weigh the close ones.

use index_vec::index_vec;

use super::{Budget, Objective, Routes};
use crate::base::budget::Effort;
use crate::network::ByLink;

const STEPS: usize = 100;
const STEPS_BETWEEN_NEW_ROUTES: usize = 10;
/// As multiples of a link's mean probability.
const FIRST_STEP: f64 = 2.0;
const LAST_STEP: f64 = 0.05;

/// Each link has its own step size, as in Adam. The result is never worse than `start`.
pub fn climb(
    budget: &Budget,
    routes: &mut Routes,
    objective: &Objective<'_>,
    start: &ByLink,
    effort: Effort<'_>,
) -> ByLink {
    let (links, risk) = (start.len(), objective.mean_risk());
    let (mean, mut chances) = (budget.mean_chance(), start.clone());
    if effort.is_over() || mean * risk <= 1e-12 {
        return chances;
    }
    let (mut drift, mut square): (ByLink, ByLink) = (index_vec![0.0; links], index_vec![0.0; links]);
    for step in (0..STEPS).take_while(|_| !effort.is_over()) {
        let size = mean * FIRST_STEP * (LAST_STEP / FIRST_STEP).powf(step as f64 / STEPS as f64);
        let fines = objective.drivers.fines(&chances);
        if step % STEPS_BETWEEN_NEW_ROUTES == 0 {
            objective.drivers.discover(routes, &fines);
        }
        let mut gradient = gradient(routes, objective, &fines, size * risk);
        gradient.iter_mut().zip(&budget.spans).for_each(|(gain, span)| *gain /= span);
        // What a team earns where teams are. Only the difference from that moves any.
        let placed =
            || chances.indices().map(|link| budget.spans[link] * (chances[link] - budget.least[link]));
        let par = placed().zip(&gradient).map(|(teams, gain)| teams * gain).sum::<f64>()
            / placed().sum::<f64>().max(1e-300);
        let mut direction: ByLink = index_vec![0.0; links];
        for link in chances.indices() {
            let excess = gradient[link] - par;
            drift[link] += 0.2 * (excess - drift[link]);
            square[link] += (excess * excess - square[link]) / (step + 1).min(20) as f64;
            direction[link] = size / (square[link].sqrt() + 0.02 * par + 1e-12);
            chances[link] += direction[link] * (0.8 * drift[link] + 0.2 * excess);
        }
        chances = budget.slide(&chances, &direction);
    }
    let chances = budget.mend(&chances);
    if objective.value(routes, &chances) >= objective.value(routes, start) { chances } else { start.clone() }
}

/// A trip spreads over the choices whose levels are within `blur` of its least.
fn gradient(routes: &Routes, objective: &Objective<'_>, fines: &ByLink, blur: f64) -> ByLink {
    let mut trucks: ByLink = index_vec![0.0; fines.len()];
    let mut parts: Vec<f64> = Vec::new();
    for ((trip, routes), weight) in routes.0.iter_enumerated().zip(&objective.weights) {
        parts.clear();
        parts.extend(routes.iter().map(Some).chain([None]).map(|route| objective.level(trip, route, fines)));
        let least = parts.iter().copied().fold(f64::INFINITY, f64::min);
        parts.iter_mut().for_each(|part| *part = (1.0 - (*part - least) / blur).max(0.0).powi(2));
        let each = weight / parts.iter().sum::<f64>();
        for (route, part) in routes.iter().zip(&parts).filter(|&(_, &part)| part > 0.0) {
            let load = each * part * objective.drivers.line(trip, route).1;
            route.links.iter().for_each(|&link| trucks[link] += load);
        }
    }
    trucks
        .indices()
        .map(|link| objective.gains[link] + objective.drivers.risks()[link] * trucks[link])
        .collect()
}
