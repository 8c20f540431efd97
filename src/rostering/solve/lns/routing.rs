//! Tours for duties that somebody else has chosen.
//!
//! It is the search with its duties held still. It counts moves and has a seed of its own, so every command
//! that reads a roster gives it the same tours.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{Annealer, Draft, MOVES_A_BATCH, Penalties};
use crate::rostering::area::{Duty, TeamId};
use crate::rostering::roster::{Roster, Tour};
use crate::rostering::rules::route;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::multipliers::Multipliers;

const MOVES_A_TOUR: usize = 1000;
const MOST_MOVES: usize = 500_000;
const MOST_PARTNERS: usize = 3;
/// As shares of what a good tour earns.
const HOT: f64 = 0.02;
const COLD: f64 = 0.001;

/// Adds a tour for each of the `outings`, unless its team has no section or is out already on that date. The
/// roster's own tours stay. Less crowding comes first, then the quotas, then the objective.
pub fn with_routes<'a>(roster: &Roster<'a>, outings: &[(TeamId, Duty)]) -> Roster<'a> {
    let (area, mut taken) = (roster.area, BTreeSet::new());
    let is_sound = |tour: &&Tour| route::fault(area, tour).is_none() && !tour.legs.is_empty();
    let mut tours: Vec<Tour> = roster
        .tours
        .iter()
        .filter(is_sound)
        .filter(|it| taken.insert((it.team, it.duty.date)))
        .cloned()
        .collect();
    let mut open: BTreeSet<(TeamId, usize)> = BTreeSet::new();
    for &(team, duty) in outings {
        if let Some(&section) = area.teams[team].sections.first().filter(|_| taken.insert((team, duty.date)))
        {
            tours.push(Tour { team, duty, legs: vec![section; area.windows[duty.window].legs] });
            open.insert((team, area.period().offset(duty.date) as usize));
        }
    }
    let Some(instance) = Instance::new(area, &|| open.is_empty()) else { return roster.clone() };
    let draft = best_routes(&instance, Draft::of_tours(&instance, &tours), &open);
    let routed = open.iter().filter_map(|&(team, day)| {
        Some(instance.tour(team, day, draft.teams[team].windows[day]?, &draft.teams[team].routes[day]))
    });
    Roster::new(area, roster.duties.clone(), roster.tours.iter().cloned().chain(routed).collect())
}

fn best_routes(instance: &Instance<'_>, mut best: Draft, open: &BTreeSet<(TeamId, usize)>) -> Draft {
    let (prices, outings) = (Multipliers::zero(instance), Vec::from_iter(open));
    let penalties =
        Penalties::new(instance, &prices, instance.totals[0].as_ref().expect("no tours fit any mix"), false);
    let mut search =
        Annealer::new(instance, &prices, penalties, Some(best.clone()), Rng::with_seed(0), &|| false);
    let faults = |draft: &Draft| {
        let quotas = instance.area.sections.iter().zip(&draft.visits);
        let missing: usize = quotas.map(|(section, &visits)| section.min_tours.saturating_sub(visits)).sum();
        (draft.crowded, missing, -draft.objective(instance))
    };
    let (moves, mut fewest) = ((MOVES_A_TOUR * open.len()).min(MOST_MOVES), faults(&best));
    for done in 0..moves {
        let (Annealer { step, rng, .. }, temperature) =
            (&mut search, instance.scale * HOT * (COLD / HOT).powf(done as f64 / moves as f64));
        let &(team, day) = outings[rng.usize(..outings.len())];
        (step.teams, step.days, step.only_routes) = (vec![team], vec![day], true);
        for _ in 0..rng.usize(..=MOST_PARTNERS) {
            let other = rng.choice(&instance.teams[team].neighbours).copied();
            let other = other.filter(|other| open.contains(&(*other, day)) && !step.teams.contains(other));
            step.teams.extend(other);
        }
        let least = search.penalties.score(&search.draft) + temperature * search.rng.f64().ln();
        if search.try_move(temperature, least) && faults(&search.draft) < fewest {
            (best, fewest) = (search.draft.clone(), faults(&search.draft));
        }
        if done % MOVES_A_BATCH == 0 {
            search.penalties.adapt(&search.draft);
        }
    }
    best
}
