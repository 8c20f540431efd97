use fastrand::Rng;

use super::{Trip, bits, detours, trips};
use crate::base::budget::{Effort, Solvers};
use crate::enforcement::game::tests::tiny::Tiny;
use crate::enforcement::gantries::Built;
use crate::enforcement::gantries::place::{Brief, Siting, Wish};
use crate::milp::testing::{assert_near, failure_causes, hurried, missing_program, patient, seeds};
use crate::network::Trips;

/// The objective with more as better, and then what breaks ties. Nothing if the placement misses the wish.
fn ranks(tiny: &Tiny, trips: &[Trip], wish: Wish, kept: u32, built: u32) -> Option<[f64; 3]> {
    let sum = |worth: &dyn Fn(&Trip) -> f64, of: u32| {
        trips
            .iter()
            .filter(|trip| of == u32::MAX || trip.ways.iter().all(|way| way & of != 0))
            .map(|it| it.trucks * worth(it))
            .sum::<f64>()
    };
    let share = |worth: &dyn Fn(&Trip) -> f64| sum(worth, built) / sum(worth, u32::MAX).max(1e-300);
    let (count, km) = (
        f64::from(built.count_ones()),
        (0..tiny.links.len()).filter(|at| built >> at & 1 == 1).map(|at| tiny.links[at].km).sum(),
    );
    match wish {
        Wish::Count { gantries, long_trip_weight } => {
            (count == gantries as f64).then(|| [share(&|it| it.km.powf(long_trip_weight)), 0.0, km])
        }
        Wish::Share(wanted) => (share(&|_| 1.0) >= wanted - 1e-12).then(|| [-count, share(&|_| 1.0), km]),
        Wish::Profit { gantry_cost, truck_value } => Some([
            sum(&|it| truck_value.unwrap_or(it.toll), built)
                - gantry_cost * (count - f64::from(kept.count_ones())),
            -count,
            km,
        ]),
        Wish::Score => (built == kept).then(|| [share(&|_| 1.0), 0.0, km]),
    }
}

/// Calls `compare` with each siting, its ranks and the best ranks of all placements.
fn each_case(count: u64, effort: Effort<'_>, mut compare: impl FnMut(u64, &Siting<'_>, [f64; 3], [f64; 3])) {
    for seed in seeds(count) {
        let (nodes, links, demands) = [(4, 9, 6), (7, 8, 14), (5, 12, 10), (7, 12, 20)][seed as usize % 4];
        let (tiny, rng) = (Tiny::random(seed, nodes, links, links, demands), &mut Rng::with_seed(seed));
        let (network, detours) = (tiny.network(), detours(rng));
        let (own_trips, trips) = (Trips::new(&network, 1.0, tiny.toll_per_km), trips(&tiny, detours));
        let tolled: Built = tiny.links.iter().map(|link| link.is_tolled).collect();
        let kept: Built =
            tolled.iter().map(|&is_tolled| is_tolled && seed % 3 == 0 && rng.u8(..5) == 0).collect();
        let (tolled, standing) = (bits(&tolled), bits(&kept));
        let gantries = (standing.count_ones() + rng.u32(..5)).min(tolled.count_ones()) as usize;
        let wishes = [
            Wish::Count { gantries, long_trip_weight: [0.0, 0.0, 0.5, 1.0][rng.usize(..4)] },
            Wish::Share([0.0, 0.2, 0.4, 0.5, 0.7, 1.0][rng.usize(..6)]),
            Wish::Profit {
                gantry_cost: [0.0, 100.0, 400.0, 1500.0][rng.usize(..4)],
                truck_value: rng.bool().then_some(5.0),
            },
            Wish::Score,
        ];
        for wish in wishes {
            let all = (0..=tolled).filter(|built| built & !tolled == 0 && built & standing == standing);
            let rounded = |ranks: &[f64; 3]| ranks.map(|rank| (rank * 1e7).round() as i64);
            let best =
                all.filter_map(|built| ranks(&tiny, &trips, wish, standing, built)).max_by_key(rounded);
            let brief = Brief { wish, kept: &kept, detours, simplifies: seed % 5 == 0, seed };
            match (Siting::new(&network, &own_trips, brief, effort), best) {
                (Ok(siting), Some(best)) => {
                    assert!(siting.is_sound(), "seed {seed}");
                    let found = ranks(&tiny, &trips, wish, standing, bits(&siting.placement.built)).unwrap();
                    assert_near(siting.objective(), found[0].abs(), seed);
                    compare(seed, &siting, found, best);
                }
                (siting, best) => assert_eq!(siting.is_ok(), best.is_some(), "seed {seed}"),
            }
        }
    }
}

#[test]
fn every_model_equals_brute_force_down_to_the_length_of_the_links() {
    let mut covering = 0;
    each_case(150, patient(), |seed, siting, found, best| {
        found.into_iter().zip(best).for_each(|(found, best)| assert_near(found, best, seed));
        assert_near(siting.bound().unwrap_or(best[0]), best[0].abs(), seed);
        assert_eq!(siting.gap(), (siting.wish != Wish::Score).then_some(0.0), "seed {seed}");
        assert_eq!(siting.notes, [], "seed {seed}");
        covering += usize::from(siting.covered_share > 0.0);
    });
    assert!(covering > 150, "{covering}");
}

#[test]
fn with_no_time_the_placement_meets_the_wish_and_the_bound_is_true() {
    each_case(40, hurried(), |seed, siting, _, best| {
        let sign = if let Wish::Share(_) = siting.wish { -1.0 } else { 1.0 };
        assert!(siting.bound().is_none_or(|bound| sign * bound >= best[0] - 1e-9), "seed {seed}");
    });
}

#[test]
fn without_cbc_the_placement_meets_the_wish_with_a_true_bound_and_one_note() {
    let solvers = Solvers::new(missing_program());
    // Any gap will do, so that the search ends when the prover has done what it can.
    let effort = Effort { solvers: &solvers, gap: f64::INFINITY, ..patient() };
    each_case(4, effort, |seed, siting, _, best| {
        let sign = if let Wish::Share(_) = siting.wish { -1.0 } else { 1.0 };
        assert!(siting.bound().is_none_or(|bound| sign * bound >= best[0] - 1e-9), "seed {seed}");
        assert_eq!(failure_causes(&siting.notes), ["solver-not-started"], "seed {seed}");
    });
}
