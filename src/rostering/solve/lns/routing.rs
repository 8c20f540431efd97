//! Tours for duties that somebody else has chosen.
//!
//! It is the search with its duties held still. It counts moves and has a seed of its own, so every command
//! that reads a roster gives it the same tours.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{Annealer, Draft, MOVES_A_BATCH, Penalties};
use crate::base::calendar::shift;
use crate::rostering::area::{Duty, TeamId};
use crate::rostering::roster::{Roster, Tour};
use crate::rostering::solve::geometric::between;
use crate::rostering::solve::instance::{Instance, is_path};
use crate::rostering::solve::lagrangian::multipliers::Multipliers;
use crate::rostering::solve::past::Past;

/// How long and how hot the routing searches.
struct Parameters {
    moves_a_tour: usize,
    most_moves: usize,
    /// A move frees one tour, and up to this many of its neighbours' on that day.
    most_partners: usize,
    /// The first and the last temperature, as shares of what a good tour earns.
    hot: f64,
    cold: f64,
}

const PARAMETERS: Parameters =
    Parameters { moves_a_tour: 1000, most_moves: 500_000, most_partners: 3, hot: 0.02, cold: 0.001 };

/// Adds a tour for each of the `outings`, unless its team has no route or is out already on that date. The
/// roster's own tours stay. Less crowding comes first, then fewer missing visits, then the objective.
pub fn with_routes<'a>(roster: &Roster<'a>, outings: &[(TeamId, Duty)]) -> Roster<'a> {
    let area = roster.area;
    let mut taken = BTreeSet::new();
    let paths = roster.tours.iter().filter(|tour| is_path(area, tour));
    let mut tours: Vec<Tour> =
        paths.filter(|tour| taken.insert((tour.team, tour.duty.date))).cloned().collect();
    let mut open: BTreeSet<(TeamId, usize)> = BTreeSet::new();
    for &(team, duty) in outings {
        let Some(legs) = area.nearest_route(team, duty) else { continue };
        if taken.insert((team, duty.date)) {
            tours.push(Tour { team, duty, legs });
            open.insert((team, area.period().offset(duty.date) as usize));
        }
    }
    if open.is_empty() {
        return roster.clone();
    }
    let aimed = roster.aimed(area);
    // No duty may change, so the whole period is taken as past. The crews' graphs then have one path, and are quick to build.
    let past = Past::of(roster, shift(area.period().last, 1));
    let instance = Instance::after(&aimed, past, &|| false).expect("no deadline");
    let draft = best_routes(&instance, Draft::of_tours(&instance, &tours), &open);
    let routed = open.iter().filter_map(|&(team, day)| {
        Some(instance.tour(team, day, draft.teams[team].windows[day]?, &draft.teams[team].routes[day]))
    });
    roster.with(roster.duties.clone(), roster.tours.iter().cloned().chain(routed).collect())
}

/// Anneals the routes of the `open` teams and days.
fn best_routes(instance: &Instance<'_>, mut best: Draft, open: &BTreeSet<(TeamId, usize)>) -> Draft {
    let Parameters { moves_a_tour, most_moves, most_partners, hot, cold } = PARAMETERS;
    let multipliers = Multipliers::zero(instance);
    let no_tours = instance.totals[0].as_ref().expect("no tours fit any mix");
    let penalties = Penalties::new(instance, &multipliers, no_tours, false);
    let mut search =
        Annealer::new(instance, &multipliers, penalties, Some(best.clone()), Rng::with_seed(0), &|| false);
    let faults = |draft: &Draft| (draft.crowded, draft.missing_visits(instance), -draft.objective(instance));
    let mut fewest = faults(&best);
    let outings = Vec::from_iter(open);
    let moves = (moves_a_tour * open.len()).min(most_moves);
    for done in 0..moves {
        let Annealer { step, rng, .. } = &mut search;
        let &(team, day) = outings[rng.usize(..outings.len())];
        step.teams = vec![team];
        step.days = vec![day];
        step.only_routes = true;
        for _ in 0..rng.usize(..=most_partners) {
            let other = rng.choice(&instance.teams[team].neighbours).copied();
            let other = other.filter(|other| open.contains(&(*other, day)) && !step.teams.contains(other));
            step.teams.extend(other);
        }
        let temperature = instance.scale * between(hot, cold, done as f64 / moves as f64);
        let least = search.least_score(temperature);
        if search.try_move(temperature, least) && faults(&search.draft) < fewest {
            best = search.draft.clone();
            fewest = faults(&best);
        }
        if done % MOVES_A_BATCH == 0 {
            search.penalties.adapt(&search.draft);
        }
    }
    best
}
