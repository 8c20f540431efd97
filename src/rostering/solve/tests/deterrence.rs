//! Planning against the drivers, and to targets by band, against every roster of tiny areas on tiny networks.

use std::collections::BTreeMap;

use fastrand::Rng;
use index_vec::index_vec;

use super::brute_force::{HalfHours, by_half_hours};
use super::tiny::Tiny;
use super::{by_the_mip_alone, planned, priced_bound, seeds, to_the_end};
use crate::base::calendar::HOUR;
use crate::base::plane::Tangent;
use crate::enforcement::game::Goal;
use crate::enforcement::game::presence::{Deployment, Elsewhere, Post, Presence};
use crate::enforcement::game::softened::Softened;
use crate::enforcement::game::tests::tiny::{Tiny as Roads, two_bands};
use crate::network::LinkId;
use crate::rostering::area::{Area, Targets};
use crate::rostering::roster::Roster;
use crate::rostering::rules::score::Score;
use crate::rostering::solve::deterrence::{Country, Drivers};
use crate::rostering::solve::{self, Options};

const MORNING_SHARE: f64 = 0.6;

/// One euro is one truck.
impl Drivers for Softened<'_> {
    fn look_for_routes(&mut self, hours: &[f64]) {
        Softened::look_for_routes(self, hours);
    }

    fn answer(&self, hours: &[f64], softness: f64) -> Tangent {
        Softened::answer(self, hours, softness)
    }
}

/// Without traffic, the value of a roster is its penalties alone.
fn quiet(mut tiny: Tiny) -> Tiny {
    tiny.traffic.fill([[0; 24]; 8]);
    tiny
}

/// Plans the areas together under some `options`. Returns the objective, its bound and the burden's bound, and then the
/// best objective and the highest burden of all legal rosters. Nothing if an area has no roster.
fn against_brute_force(seed: u64, tinies: &[Tiny], options: &Options) -> Option<([f64; 3], [f64; 2])> {
    let mut rng = Rng::with_seed(seed);
    let roads = Roads::random(seed, 5, 8, 7, 8);
    let (network, drivers) = (roads.network(), roads.drivers());
    let tolled: Vec<LinkId> = network.links.indices().filter(|&link| network.links[link].is_tolled).collect();
    let mut section = || {
        let count = rng.usize(1..=2);
        rng.choose_multiple(tolled.iter().copied(), count)
    };
    let links: Vec<[Vec<LinkId>; 3]> = tinies.iter().map(|_| std::array::from_fn(|_| section())).collect();
    let clock_hours = 12.0 * f64::from(tinies[0].days);
    let burden = |half_hours: &[HalfHours]| {
        let in_band = |band: usize| {
            let mut chances = vec![0.0; roads.links.len()];
            for (links, count) in links.iter().flatten().zip(half_hours.iter().flatten()) {
                let each = f64::from(count[band]) / 2.0 / links.len() as f64 / clock_hours;
                links
                    .iter()
                    .for_each(|link| chances[link.index()] = f64::min(chances[link.index()] + each, 1.0));
            }
            roads.respond(&drivers, &chances, Goal::PROFIT).burden
        };
        MORNING_SHARE * in_band(0) + (1.0 - MORNING_SHARE) * in_band(1)
    };
    let mut all: Vec<(Vec<HalfHours>, f64)> = vec![(Vec::new(), 0.0)];
    for tiny in tinies {
        let own: BTreeMap<HalfHours, f64> = by_half_hours(tiny);
        let longer = all.iter().flat_map(|(so_far, sum)| {
            own.iter().map(move |(&it, value)| ([&so_far[..], &[it]].concat(), sum + value))
        });
        all = longer.collect();
    }
    let worths = all
        .iter()
        .map(|(half_hours, value)| (burden(half_hours), value))
        .map(|(burden, value)| [burden + value, burden]);
    let best = worths.reduce(|a, b| [a[0].max(b[0]), a[1].max(b[1])])?;

    let areas: Vec<Area> = tinies.iter().map(Tiny::area).collect();
    let starts: Vec<Roster<'_>> =
        areas.iter().map(|area| solve::plan(area, &to_the_end(), |_| {}).roster.unwrap()).collect();
    let game = roads.game_in(&network, two_bands(12 * HOUR, MORNING_SHARE));
    let presence = |(area, links): (&Area, &[Vec<LinkId>; 3])| {
        let post = |links: &Vec<LinkId>| Post {
            name: String::new(),
            links: links.clone(),
            hours: index_vec![0.0; 2],
        };
        Presence {
            file: "".into(),
            area: String::new(),
            period: area.period(),
            sections: links.iter().map(post).collect(),
        }
    };
    let presences: Vec<Presence> = areas.iter().zip(&links).map(presence).collect();
    let deployment = Deployment::new(&game, &presences, &Elsewhere::default());
    let mut softened = Softened::new(&game, &deployment, &presences, Vec::new());
    let found = Country { starts: &starts, bands: &game.bands, options, watch: &|_| {} }.plan(&mut softened);

    assert!(found.rosters.iter().all(|roster| roster.breaches().is_empty()), "seed {seed}");
    let half_hours = |roster: &Roster<'_>| {
        let hours = roster.hours_by_band(&game.bands);
        std::array::from_fn(|section| [0, 1].map(|band| (2.0 * hours[section][band]).round() as u32))
    };
    let penalties: f64 = found.rosters.iter().map(|roster| Score::of(roster).penalties()).sum();
    let objective = burden(&Vec::from_iter(found.rosters.iter().map(half_hours))) - penalties;
    Some(([objective, found.bound.unwrap(), found.burden_bound.unwrap()], best))
}

/// One area of three days, or two of two days each.
fn tinies(seed: u64) -> Vec<Tiny> {
    if !seed.is_multiple_of(3) {
        let tiny = Tiny::sized(seed, |_| 3);
        return vec![quiet(if seed % 3 == 1 { tiny.with_preferences(seed) } else { tiny })];
    }
    let first = quiet(Tiny::sized(seed, |_| 2));
    let second = Tiny { first: first.first, ..quiet(Tiny::sized(seed + 1, |_| 2)) };
    vec![first, second]
}

#[test]
fn both_bounds_hold_and_the_search_mostly_finds_the_optimum() {
    let mut optimal = 0;
    for seed in seeds(60) {
        let options = Options { work_limit: Some(0.25), ..to_the_end() };
        let Some(([objective, bound, burden_bound], [optimum, highest])) =
            against_brute_force(seed, &tinies(seed), &options)
        else {
            continue;
        };
        assert!(
            objective <= optimum + 1e-6 && bound >= optimum - 1e-6 && burden_bound >= highest - 1e-6,
            "seed {seed}"
        );
        optimal += usize::from(objective >= optimum - 0.01 * optimum.abs() - 1e-6);
    }
    assert!(optimal > 15, "{optimal}");
}

/// Legs start at even hours here, so each lies wholly before or after noon.
#[test]
fn with_targets_by_band_the_plan_the_mip_and_the_bound_agree_with_brute_force() {
    let mut with_roster = 0;
    for seed in seeds(50) {
        let mut rng = Rng::with_seed(seed);
        let mut tiny = quiet(Tiny::sized(seed, |_| 3));
        for window in &mut tiny.windows {
            let earlier = window.start % (2 * HOUR);
            window.start -= earlier;
            window.end -= earlier;
        }
        let mut eighths = [[0.0; 2]; 3];
        (0..4).for_each(|_| eighths[rng.usize(..3)][rng.usize(..2)] += 2.0);
        let worth = |(half_hours, value): (HalfHours, f64)| {
            let legs = half_hours.as_flattened().iter().map(|&count| f64::from(count) / 4.0);
            let all: f64 = legs.clone().sum();
            value
                + 80.0
                    * legs
                        .zip(eighths.as_flattened())
                        .map(|(legs, eighths)| legs.min(eighths / 8.0 * all))
                        .sum::<f64>()
        };
        let optimum = by_half_hours(&tiny).into_iter().map(worth).reduce(f64::max);

        let shares =
            eighths.iter().map(|section| section.iter().map(|eighths| eighths / 8.0).collect()).collect();
        let targets = Targets { bands: two_bands(12 * HOUR, 0.5), shares, bonus: 80.0 };
        let area = Area { targets: Some(targets), ..tiny.area() };
        assert_eq!([planned(&area), by_the_mip_alone(&area)], [optimum; 2], "seed {seed}");
        assert!(optimum.is_none_or(|optimum| priced_bound(&area) >= optimum - 1e-6), "seed {seed}");
        with_roster += usize::from(optimum.is_some());
    }
    assert!(with_roster > 15, "{with_roster}");
}
