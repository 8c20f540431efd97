//! Bands, margins and the softened drivers, against games without bands and against every route.

use fastrand::Rng;
use index_vec::index_vec;

use super::tiny::{Tiny, two_bands};
use super::{oracles, tiny};
use crate::base::calendar::{HOUR, Period};
use crate::enforcement::game::presence::{Deployment, Elsewhere, Post, Presence};
use crate::enforcement::game::softened::Softened;
use crate::enforcement::game::{Goal, Nash};
use crate::milp::testing::{assert_near, patient, seeds};
use crate::rostering::example::date;

/// Each band's best burden is concave in its teams, so a ternary search finds the best split.
#[test]
fn nash_with_two_bands_equals_the_best_split_of_the_teams_between_two_printed_lps() {
    for seed in seeds(12) {
        let tiny = Tiny::random(seed, 6, 14, 12, 12);
        let (span, share) = [(0.25, 0.1), (0.5, 0.8), (0.75, 0.5)][seed as usize % 3];
        let network = tiny.network();
        let tolled = network.tolled_links() as f64;
        let burden = |early: f64| {
            let late = ((tiny.teams - span * early) / (1.0 - span)).clamp(0.0, tolled);
            let [early, late] =
                [early, late].map(|teams| oracles::burden_by_the_printed_lp(&Tiny { teams, ..tiny.clone() }));
            share * early + (1.0 - share) * late
        };
        let mut low = ((tiny.teams - (1.0 - span) * tolled) / span).max(0.0);
        let mut high = (tiny.teams / span).min(tolled);
        for _ in 0..40 {
            let third = (high - low) / 3.0;
            if burden(low + third) < burden(high - third) { low += third } else { high -= third }
        }

        let game = tiny.game_in(&network, two_bands((24.0 * span) as i32 * HOUR, share));
        let budget = game.budget(tiny.teams, 0.0);
        let nash = Nash::solve(&game, &budget, patient()).solution;
        assert!(nash.is_exact() && budget.allows(&nash.chances), "seed {seed}");
        assert_near(nash.value, burden(low), seed);
    }
}

#[test]
fn whoever_pays_under_the_margin_pays_in_truth_whichever_way_ties_go() {
    let mut mattered = 0;
    for seed in seeds(400) {
        let tiny = tiny(seed);
        let network = tiny.network();
        let game = tiny.game(&network);
        let budget = game.budget(tiny.teams, 0.0);
        let cautious = game.with_margin(0.02);
        let chances = Nash::solve(&cautious, &budget, patient()).solution.chances;
        let truth = tiny.respond(&tiny.drivers(), &chances.raw, Goal::PROFIT);
        let planned = cautious.takings(&chances);
        assert!(truth.payers_ties_lost >= planned.payers - 1e-6, "seed {seed}");
        mattered += usize::from(planned.payers_ties_lost < planned.payers);
    }
    assert!(mattered > 8, "{mattered}");
}

#[test]
fn a_softened_answer_lies_above_the_burden_everywhere_and_a_sharp_one_touches_it() {
    for seed in seeds(60) {
        let mut rng = Rng::with_seed(seed);
        let tiny = tiny(seed);
        let (network, drivers) = (tiny.network(), tiny.drivers());
        let game = tiny.game_in(&network, two_bands(6 * HOUR, 0.3));
        let tolled: Vec<_> = network.links.indices().filter(|&link| network.links[link].is_tolled).collect();
        // The two sections may share a link.
        let lists = [&tolled[..tolled.len().div_ceil(2)], &tolled[tolled.len() / 2..]];
        let sections =
            lists.map(|links| Post { name: String::new(), links: links.to_vec(), hours: index_vec![0.0; 2] });
        let period = Period { first: date(1), last: date(2) };
        let rosters = [Presence { file: "".into(), area: String::new(), period, sections: sections.into() }];
        let deployment = Deployment::new(&game, &rosters, &Elsewhere::default());
        let burden = |hours: &[f64]| {
            let in_band = |band: usize, clock_hours: f64| {
                let mut chances = vec![0.0; tiny.links.len()];
                for (section, links) in lists.iter().enumerate() {
                    let each = hours[2 * section + band] / links.len() as f64 / clock_hours;
                    links
                        .iter()
                        .for_each(|link| chances[link.index()] = f64::min(chances[link.index()] + each, 1.0));
                }
                tiny.respond(&drivers, &chances, Goal::PROFIT).burden
            };
            0.3 * in_band(0, 12.0) + 0.7 * in_band(1, 36.0)
        };

        let mut softened = Softened::new(&game, &deployment, &rosters, Vec::new());
        let points: Vec<Vec<f64>> =
            (0..8).map(|_| (0..4).map(|_| 60.0 * rng.f64().powi(3)).collect()).collect();
        for point in &points {
            softened.look_for_routes(point);
            for softness in [0.0, 0.01, 0.5] {
                let tangent = softened.answer(point, softness);
                let height = |at: &[f64]| {
                    tangent.plane.constant
                        + tangent.plane.slopes.iter().zip(at).map(|(a, b)| a * b).sum::<f64>()
                };
                assert_near(tangent.value, burden(point), seed);
                assert!(points.iter().all(|other| height(other) >= burden(other) - 1e-6), "seed {seed}");
                if softness == 0.0 {
                    assert_near(height(point), burden(point), seed);
                }
            }
        }
    }
}
