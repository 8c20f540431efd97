//! The game against independent oracles, on seeded networks.

mod bands;
pub mod oracles;
pub mod tiny;

use super::stackelberg::Stackelberg;
use super::study::{Question, Strategy, Study};
use super::{Goal, Nash};
use crate::base::budget::Timetable;
use crate::enforcement::strategy::Budget;
use crate::milp::testing::{assert_near, failure_causes, hurried, missing_program, never, patient, seeds};
use crate::network::{ByLink, Trips, along};
use tiny::Tiny;

const GOALS: [Goal; 5] = [
    Goal::PROFIT,
    Goal::TOLL,
    Goal::PAYERS,
    Goal { fine_weight: 0.75, ..Goal::PROFIT },
    Goal { fine_weight: 0.1, ..Goal::PAYERS },
];

/// Meshes have many routes. On a long road it is the many trips that compete for the teams.
fn tiny(seed: u64) -> Tiny {
    let (nodes, links, demands) = [(3, 7, 4), (6, 5, 12), (4, 7, 4), (6, 6, 10)][seed as usize % 4];
    Tiny::random(seed, nodes, links, 5, demands)
}

/// Ties are where evaluators differ, and corners have the most.
#[test]
fn drivers_respond_as_they_do_when_every_route_is_tried() {
    for seed in seeds(150) {
        let tiny = tiny(seed);
        let (network, drivers) = (tiny.network(), tiny.drivers());
        let game = tiny.game(&network);
        assert_eq!(network.stranded().count(), tiny.demands.len() - drivers.len(), "seed {seed}");
        for (chances, goal) in oracles::corners(&tiny, &drivers).iter().step_by(7).zip(GOALS.iter().cycle()) {
            let expected = tiny.respond(&drivers, chances, *goal);
            let found = game.respond(&chances.iter().map(|chance| chance.max(0.0)).collect(), *goal).0;
            assert_near(found.toll, expected.toll, seed);
            assert_near(found.fines, expected.fines, seed);
            assert_near(found.burden, expected.burden, seed);
            assert_near(found.revenue_ties_lost, expected.revenue_ties_lost, seed);
            assert_near(found.payers_ties_lost, expected.payers_ties_lost, seed);
            assert_near(found.evasion_share, 1.0 - expected.payers / game.trips.trucks(), seed);
        }
    }
}

#[test]
fn nash_and_stackelberg_for_every_goal_equal_brute_force() {
    let mut beats_nash = [0; GOALS.len()];
    for seed in seeds(200) {
        let tiny = tiny(seed);
        let (network, drivers) = (tiny.network(), tiny.drivers());
        let game = tiny.game(&network);
        let budget = game.budget(tiny.teams, 0.0);
        let corners = oracles::corners(&tiny, &drivers);
        let best =
            |worth: &dyn Fn(&[f64]) -> f64| corners.iter().map(|corner| worth(corner)).fold(0.0, f64::max);
        let nash = Nash::solve(&game, &budget, patient());
        assert!(nash.solution.is_exact() && budget.allows(&nash.solution.chances), "seed {seed}");
        assert_near(nash.solution.value, best(&|it| tiny.respond(&drivers, it, Goal::PROFIT).burden), seed);
        for (goal, beaten) in GOALS.into_iter().zip(&mut beats_nash) {
            let worth = |chances: &[f64]| tiny.respond(&drivers, chances, goal).worth(goal);
            let (found, optimum) =
                (Stackelberg::solve(&game, &budget, goal, &nash, [], patient()), best(&worth));
            assert!(budget.allows(&found.chances), "seed {seed}");
            for value in [found.value, found.bound, worth(&found.chances.raw)] {
                assert_near(value, optimum, seed);
            }
            *beaten += usize::from(optimum > worth(&nash.solution.chances.raw) + 1e-3);
        }
    }
    assert!(beats_nash.iter().all(|&count| count >= 3), "{beats_nash:?}: Nash should not do for any goal");
}

/// The LP's bound is all that large networks get, and on tiny ones the MIP would hide a fault in it.
#[test]
fn the_concave_function_lies_above_every_goal() {
    for seed in seeds(100) {
        let tiny = tiny(seed);
        let (network, drivers) = (tiny.network(), tiny.drivers());
        let game = tiny.game(&network);
        for goal in GOALS {
            let ((objective, constant), mut routes) = (game.above(goal), game.shortest_routes());
            for corner in oracles::corners(&tiny, &drivers).iter().step_by(5) {
                let above =
                    constant + objective.value(&mut routes, &corner.iter().map(|it| it.max(0.0)).collect());
                assert!(
                    above >= tiny.respond(&drivers, corner, goal).worth(goal) - 1e-4,
                    "seed {seed}, {goal:?}"
                );
            }
        }
    }
}

#[test]
fn nash_equals_the_printed_lp_and_its_flows_are_an_equilibrium() {
    for seed in seeds(60) {
        let tiny = Tiny::random(seed, 14, 60, 55, 70);
        let network = tiny.network();
        let game = tiny.game(&network);
        let budget = game.budget(tiny.teams, 0.0);
        let nash = Nash::solve(&game, &budget, patient());
        let burden = oracles::burden_by_the_printed_lp(&tiny);
        assert!(nash.solution.is_exact(), "seed {seed}");
        assert_near(nash.solution.value, burden, seed);

        // If the flows bear the least burden, all are best responses; and no other strategy fines them more.
        let (mut fixed, mut loads) = (game.trips.toll(), network.by_link(|_| 0.0));
        for evasion in &nash.evasions {
            let trip = &game.trips.all[evasion.trip];
            fixed += evasion.trucks * (game.detour(trip, &evasion.route) - trip.toll);
            evasion.route.iter().for_each(|&link| loads[link] += evasion.trucks * tiny.risk(link.index()));
        }
        let fines = game.fines(&nash.solution.chances);
        let fined =
            |fines: &ByLink| nash.evasions.iter().map(|it| it.trucks * along(&it.route, fines)).sum::<f64>();
        assert_near(fixed + fined(&fines), burden, seed);
        assert_near(fixed + fined(&game.standing) + budget.most_of(&loads), burden, seed);
    }
}

#[test]
fn with_no_time_the_strategies_are_valid_and_the_bounds_true() {
    for seed in seeds(30) {
        let tiny = Tiny::random(seed, 14, 60, 55, 70);
        let network = tiny.network();
        let game = tiny.game(&network);
        let budget = game.budget(tiny.teams, 0.0);
        let nash = Nash::solve(&game, &budget, hurried());
        let exact = Nash::solve(&game, &budget, patient()).solution;
        assert!(nash.solution.bound >= exact.value - 1e-6, "seed {seed}");
        for goal in GOALS {
            let found = Stackelberg::solve(&game, &budget, goal, &nash, [], hurried());
            assert!(budget.allows(&found.chances), "seed {seed}");
            assert!(found.bound >= game.respond(&exact.chances, goal).0.worth(goal) - 1e-6, "seed {seed}");
        }
    }
}

#[test]
fn without_cbc_a_study_has_a_strategy_a_true_bound_and_one_note() {
    let mut noted = 0;
    for seed in seeds(40) {
        let tiny = tiny(seed);
        let network = tiny.network();
        let game = tiny.game(&network);
        let question = Question {
            strategy: Strategy::Stackelberg(Goal::TOLL),
            teams: tiny.teams,
            margin: 0.0,
            basic_share: 0.0,
            sweep_teams: vec![tiny.teams],
            sweep_fine_weight: Vec::new(),
        };
        let study = |program| {
            Study::new(
                &game,
                &question,
                &Timetable::new(never(), question.weight(), 0.0, program, &|_, _, _| {}),
            )
        };
        let sound = study(None);
        assert_eq!(sound.notes, [], "seed {seed}");

        let broken = study(missing_program());
        assert!(broken.budget.allows(&broken.chances), "seed {seed}");
        assert!(broken.proof.unwrap().bound >= sound.proof.unwrap().value - 1e-6, "seed {seed}");
        if !broken.notes.is_empty() {
            assert_eq!(failure_causes(&broken.notes), ["solver-not-started"], "seed {seed}");
            noted += 1;
        }
    }
    assert!(noted >= 3, "{noted}");
}

#[test]
fn the_baseline_follows_the_traffic_up_to_one_team_a_link() {
    let network = Tiny::random(0, 5, 4, 4, 1).network();
    let spread = |teams: f64| {
        let budget = Budget::new(teams, network.by_link(|_| 0.0), network.by_link(|_| 1.0));
        let traffic: ByLink = [60.0, 30.0, 10.0, 0.0].into_iter().collect();
        budget.in_proportion(&traffic).iter().map(|chance| (chance * 1e9).round() / 1e9).collect::<Vec<_>>()
    };
    assert_eq!(spread(1.0), [0.6, 0.3, 0.1, 0.0]);
    assert_eq!(spread(2.0), [1.0, 0.75, 0.25, 0.0]);
    assert_eq!(spread(3.5), [1.0, 1.0, 1.0, 0.5]);
}

#[test]
fn the_traffic_share_keeps_the_largest_demands_and_equal_ones_in_file_order() {
    let tiny = Tiny {
        demands: vec![(0, 1, 1.0), (2, 3, 3.0), (1, 2, 3.0), (0, 3, 3.0)],
        ..Tiny::random(0, 4, 3, 3, 1)
    };
    let network = tiny.network();
    let origins = |share: f64| {
        Trips::new(&network, share, 1.0).all.iter().map(|trip| trip.origin.index()).collect::<Vec<_>>()
    };
    assert_eq!(
        [1e-15, 0.3, 0.31, 0.9, 0.91].map(origins),
        [&[2][..], &[2], &[1, 2], &[0, 1, 2], &[0, 0, 1, 2]]
    );
}
