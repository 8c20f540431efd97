//! Tours for duties that somebody else has chosen.
//!
//! It is the search with its duties held still. It counts moves and has a seed of its own, so every command
//! that reads a roster gives it the same tours.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{Annealer, Draft, MOVES_A_BATCH, Penalties};
use crate::base::calendar::shift;
use crate::rostering::area::{Duty, TeamId};
use crate::rostering::roster::Roster;
use crate::rostering::solve::geometric::between;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::multipliers::Multipliers;
use crate::rostering::solve::past::Past;

const MOVES_A_TOUR: usize = 1000;
const MOST_MOVES: usize = 500_000;
/// A move frees one tour, and up to this many of its neighbours' on that day.
const MOST_PARTNERS: usize = 3;
/// The first and the last temperature, as shares of what a good tour earns.
const HOT: f64 = 0.02;
const COLD: f64 = 0.001;

/// Adds a tour for each of the `outings`, unless its team has no route or is out already on that date. The
/// roster's own tours stay. The firm rows come first, then the other hard rows, then the objective.
pub fn with_routes<'a>(roster: &Roster<'a>, outings: &[(TeamId, Duty)]) -> Roster<'a> {
    if outings.is_empty() {
        return roster.clone();
    }
    let area = roster.area_as_planned(roster.area);
    // No duty may change, so the whole period is taken as past. The crews' graphs then have one path, and are quick to build.
    let past = Past::of(roster, shift(area.period().last, 1));
    let instance = Instance::with(&area, past, None, &|| false).expect("no deadline");
    let mut draft = Draft::of_tours(&instance, &roster.tours);
    let mut open: BTreeSet<(TeamId, usize)> = BTreeSet::new();
    for &(team, duty) in outings {
        let slot = instance.slots.of(duty);
        if let Some(route) = instance.teams[team].best_route(slot)
            && draft.teams[team].windows[slot.day].is_none()
        {
            draft.set_tour(&instance, team, slot.day, Some(duty.window), &route);
            open.insert((team, slot.day));
        }
    }
    let draft = best_routes(&instance, draft, &open);
    let routed = open.iter().filter_map(|&(team, day)| {
        draft.tour(&instance, team, day).map(|(slot, route)| instance.tour(team, slot, route))
    });
    roster.with(roster.duties.clone(), roster.tours.iter().cloned().chain(routed).collect())
}

/// Anneals the routes of the `open` teams and days.
fn best_routes(instance: &Instance<'_>, mut best: Draft, open: &BTreeSet<(TeamId, usize)>) -> Draft {
    let multipliers = Multipliers::zero(instance);
    let penalties = Penalties::new(instance, &multipliers, None);
    let mut search =
        Annealer::new(instance, &multipliers, penalties, Some(best.clone()), Rng::with_seed(0), &|| false);
    let faults = |draft: &Draft| {
        let breaches: f64 = draft.breaches(instance, draft.total).map(|(_, excess)| excess.abs()).sum();
        (draft.firm_excess, breaches, -draft.objective(instance))
    };
    let mut fewest = faults(&best);
    let outings = Vec::from_iter(open);
    let moves = (MOVES_A_TOUR * open.len()).min(MOST_MOVES);
    for done in 0..moves {
        let Annealer { step, rng, .. } = &mut search;
        let &(team, day) = outings[rng.usize(..outings.len())];
        step.teams = vec![team];
        step.days = vec![day];
        step.only_routes = true;
        for _ in 0..rng.usize(..=MOST_PARTNERS) {
            let other = rng.choice(&instance.teams[team].neighbours).copied();
            let other = other.filter(|other| open.contains(&(*other, day)) && !step.teams.contains(other));
            step.teams.extend(other);
        }
        let temperature = instance.scale * between(HOT, COLD, done as f64 / moves as f64);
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
