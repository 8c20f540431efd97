use fastrand::Rng;

use super::{Trip, bits, detours, trips};
use crate::base::budget::Effort;
use crate::enforcement::game::tests::oracles::{Plane, meet};
use crate::enforcement::game::tests::tiny::Tiny;
use crate::enforcement::gantries::strategy::{Pcover, Search, StrategyParameters};
use crate::enforcement::gantries::{Built, Detours, links_of};
use crate::milp::testing::{assert_near, hurried, patient, seeds};
use crate::network::{ByLink, Trips};

/// The thesis's game, with a probability for each of `links`.
struct Plain {
    trips: Vec<Trip>,
    links: Vec<usize>,
    terms: StrategyParameters,
}

impl Plain {
    fn mean(&self) -> f64 {
        self.terms.active as f64 / self.links.len() as f64
    }

    /// The fine for each gantry on a way.
    fn factors(&self, way: u32) -> Vec<f64> {
        self.links.iter().map(|link| self.terms.fine * f64::from(way >> link & 1)).collect()
    }

    fn revenue(&self, chances: &[f64], alpha: f64) -> f64 {
        let fine = |way: u32, alpha: f64| {
            self.factors(way)
                .iter()
                .zip(chances)
                .map(|(fine, q)| fine * (alpha * self.mean() + (1.0 - alpha) * q))
                .sum::<f64>()
        };
        let earned = |trip: &Trip| {
            let tempting = trip.ways.iter().filter(|&&way| fine(way, alpha) < trip.toll - 1e-6);
            trip.trucks * tempting.map(|&way| fine(way, 0.0)).fold(trip.toll, f64::min)
        };
        self.trips.iter().map(earned).sum()
    }

    /// Every strategy at which enough planes meet, on each of which a probability is at a limit, two ways cost
    /// the same, or a way is or seems as dear as the toll. One of them is the best.
    fn corners(&self, alpha: f64) -> Vec<Vec<f64>> {
        let least = self.terms.basic_share * self.mean();
        let plane = |factors: Vec<f64>, side: f64| -> Plane { [factors, vec![side]].concat() };
        let mut planes: Vec<Plane> = Vec::new();
        for &link in &self.links {
            planes.extend([least, 1.0].map(|side| plane(self.factors(1 << link), self.terms.fine * side)));
        }
        for trip in &self.trips {
            for &way in &trip.ways {
                let (factors, even) =
                    (self.factors(way), self.factors(way).iter().sum::<f64>() * self.mean());
                planes.push(plane(factors.clone(), trip.toll));
                planes.push(plane(
                    factors.iter().map(|it| (1.0 - alpha) * it).collect(),
                    trip.toll - alpha * even,
                ));
                let less = |other: u32| factors.iter().zip(self.factors(other)).map(|(a, b)| a - b).collect();
                planes.extend(
                    trip.ways.iter().filter(|&&other| other < way).map(|&other| plane(less(other), 0.0)),
                );
            }
        }
        planes.sort_by(|a, b| a.partial_cmp(b).unwrap());
        planes.dedup();
        let mut points = Vec::new();
        meet(&mut vec![plane(vec![1.0; self.links.len()], self.terms.active as f64)], &planes, &mut points);
        points.retain(|point| point.iter().all(|q| (least - 1e-12..=1.0 + 1e-12).contains(q)));
        points
    }
}

fn each_case(count: u64, mut test: impl FnMut(u64, &Pcover<'_>, &Plain, f64)) {
    for seed in seeds(count) {
        let (nodes, links, demands) = [(4, 6, 6), (5, 4, 10), (5, 5, 10)][seed as usize % 3];
        let (mut tiny, rng) = (Tiny::random(seed, nodes, links, links, demands), &mut Rng::with_seed(seed));
        // Misjudgement frees time from cheap links for dear ones, if time is short.
        tiny.links.iter_mut().for_each(|link| link.km *= [0.25, 1.0, 3.0][rng.usize(..3)]);
        let mut links: Vec<usize> = (0..links).filter(|&at| tiny.links[at].is_tolled).collect();
        rng.shuffle(&mut links);
        let gantries: Built =
            (0..tiny.links.len()).map(|at| links.iter().take(4).any(|&it| it == at)).collect();
        let terms = StrategyParameters {
            fine: 1.0
                + (0.5 + 0.4 * rng.f64())
                    * tiny.toll_per_km
                    * links.iter().take(4).map(|&at| tiny.links[at].km).sum::<f64>(),
            // Misjudgement matters only to drivers who cannot miss all gantries.
            detours: Detours { share: 0.04 * f64::from(rng.u8(..4).pow(2)), ..detours(rng) },
            active: [1, 1, 1, 2, 4][rng.usize(..5)].min(bits(&gantries).count_ones() as usize),
            basic_share: [0.0, 0.05, 0.05, 0.5][rng.usize(..4)],
        };
        let network = tiny.network();
        let own_trips = Trips::new(&network, 1.0, tiny.toll_per_km);
        let links = links_of(&gantries).map(|link| link.index()).collect();
        let plain = Plain { trips: trips(&tiny, terms.detours), links, terms };
        test(
            seed,
            &Pcover::new(&network, &own_trips, &gantries, terms),
            &plain,
            [0.4, 0.6, 0.8, 1.0][rng.usize(..4)],
        );
    }
}

#[test]
fn drivers_respond_as_they_do_when_every_way_is_tried() {
    each_case(150, |seed, game, plain, alpha| {
        for corner in plain.corners(alpha).iter().step_by(11) {
            let mut chances: ByLink = game.network.by_link(|_| 0.0);
            plain.links.iter().zip(corner).for_each(|(&link, q)| chances[link] = q.max(0.0));
            for ((takings, _), alpha) in game.respond(&chances, &[0.0, alpha]).iter().zip([0.0, alpha]) {
                assert_near(takings.revenue, plain.revenue(corner, alpha), seed);
            }
        }
    });
}

#[test]
fn both_strategies_equal_brute_force_and_hurried_bounds_are_true() {
    let mut gains = 0;
    each_case(300, |seed, game, plain, alpha| {
        let corners = plain.corners(alpha);
        let best = |alpha: f64| corners.iter().map(|corner| plain.revenue(corner, alpha)).fold(0.0, f64::max);
        let (exact, routes) = game.solve(patient());
        let search = |effort: Effort<'_>| Search::solve(game, alpha, &routes, &exact.chances, effort);
        for (found, alpha) in [(&exact, 0.0), (&search(patient()), alpha)] {
            assert!(game.budget.allows(&found.chances), "seed {seed}");
            let chances: Vec<f64> = plain.links.iter().map(|&link| found.chances[link]).collect();
            for value in [found.value, found.bound, plain.revenue(&chances, alpha)] {
                assert_near(value, best(alpha), seed);
            }
        }
        // With any gap allowed the MIP's part is left out, so this bound is the LP's.
        for hurried in [hurried(), Effort { gap: f64::INFINITY, ..patient() }] {
            assert!(game.solve(hurried).0.bound >= best(0.0) - 1e-3, "seed {seed}");
            assert!(search(hurried).bound >= best(alpha) - 1e-3, "seed {seed}");
        }
        gains += usize::from(best(alpha) > best(0.0) + 1e-3);
    });
    assert!(gains >= 10, "{gains}");
}
