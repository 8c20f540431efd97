use std::cell::OnceCell;
use std::fmt::Display;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::*;
use crate::base::budget::Deadline;
use crate::congestion::pricing::{Lack, PricingOptions, Scheme, Study};
use crate::congestion::{dot, plus};
use crate::milp::testing::{failure_causes, missing_program};
use crate::milp::{Lp, LpColumn, LpRow};

/// The paper's toll set, with a row for every route and no subsidies. Makes the revenue least, or the `peak`.
fn least(roads: &Roads, flows: &ByLink, is_open: &dyn Fn(usize) -> bool, peak: bool) -> Option<f64> {
    let (network, costs, mut lp) = (&roads.network, roads.costs(flows), Lp::new(1));
    let (links, total, free) = (flows.len(), roads.total_cost(flows), f64::INFINITY);
    let column =
        |max: f64, cost: f64, entry: f64| LpColumn { min: 0.0, max, cost, entries: vec![(0, entry)] };
    let tolls = flows
        .iter()
        .enumerate()
        .map(|(at, &flow)| column(if is_open(at) { free } else { 0.0 }, if peak { 0.0 } else { flow }, flow));
    let levels = network.demands.iter().map(|it| column(free, 0.0, -it.trucks));
    lp.add_columns(&Vec::from_iter(tolls.chain(levels).chain([column(
        free,
        f64::from(u8::from(peak)),
        0.0,
    )])));
    lp.set_row(0, -free, -total * (1.0 - 1e-9));
    for (at, demand) in network.demands.iter().enumerate() {
        for route in all_routes(network, demand.origin, demand.destination, &[]) {
            let entries = route.iter().map(|link| (link.index(), 1.0)).chain([(links + at, -1.0)]).collect();
            lp.add_rows(&[LpRow { min: -along(&route, &costs), max: free, entries }]);
        }
    }
    let top = links + network.demands.len();
    lp.add_rows(&Vec::from_iter((0..links).map(|at| LpRow {
        min: -free,
        max: 0.0,
        entries: vec![(at, 1.0), (top, -1.0)],
    })));
    let values = lp.solve(&|| false).ok()?.values;
    Some(if peak { values[top] } else { flows.iter().zip(values).map(|(flow, toll)| flow * toll).sum() })
}

fn study<'a>(roads: &'a Roads, terms: &'a PricingOptions) -> Study<'a> {
    let study = patiently(1e-12, terms.weight(), |timetable| Study::new(roads, terms, timetable));
    assert_eq!(study.notes, []);
    study
}

#[test]
fn minsys_minmax_and_mintb_equal_the_papers_programs_on_any_tollable_links() {
    let terms = PricingOptions {
        value_of_time: None,
        schemes: vec![Scheme::Minsys, Scheme::Minmax, Scheme::Mintb],
        may_fall_back: false,
        revenue: 0.0,
        bounds: None,
    };
    let mut impossible = 0;
    for seed in seeds(60) {
        let (mut roads, mut random) = (roads(seed, 3, 6, false), fastrand::Rng::with_seed(seed));
        roads.network.links.iter_mut().for_each(|link| link.is_tolled = seed % 2 == 0 || random.u8(..3) > 0);
        let (study, is_tollable) = (study(&roads, &terms), |at: usize| roads.network.links[at].is_tolled);
        let (flows, total) =
            (&study.optimum.assignment.flows, roads.total_cost(&study.optimum.assignment.flows));
        let Some(revenue) = least(&roads, flows, &is_tollable, false) else {
            assert!(study.prices.iter().all(|it| matches!(it, Err(Lack::Impossible))), "seed {seed}");
            impossible += 1;
            continue;
        };
        let [minsys, minmax, mintb] = [0, 1, 2].map(|at| study.prices[at].as_ref().unwrap());
        assert!((minsys.total_tolls - revenue).abs() <= 1e-5 * total, "seed {seed}");
        let peak = least(&roads, flows, &is_tollable, true).unwrap();
        assert!((minmax.max_toll() - peak).abs() <= 1e-4 * total / roads.trips(), "seed {seed}");
        let fewer = (0_u32..1 << flows.len()).filter(|set| set.count_ones() as usize + 1 == mintb.booths());
        let mut fewer =
            fewer.map(|set| least(&roads, flows, &|at| is_tollable(at) && set >> at & 1 == 1, false));
        assert!(fewer.all(|it| it.is_none()) && mintb.booth_bound == Some(mintb.booths()), "seed {seed}");
    }
    assert!((2..28).contains(&impossible), "{impossible}");
}

#[test]
fn every_scheme_makes_its_flows_an_equilibrium_and_pays_nobody_to_circle() {
    let mut bounded = [0, 0];
    for seed in seeds(60) {
        let (roads, mut random) = (roads(seed, 4, 9, seed % 3 == 0), fastrand::Rng::with_seed(seed));
        let bounds = roads
            .network
            .by_link(|_| if random.u8(..5) == 0 { 10.0 + 50.0 * random.f64() } else { f64::INFINITY });
        // Proving the fewest booths is slow, and has its own test.
        let schemes = Scheme::ALL.into_iter().filter(|it| !it.counts_booths() || seed % 20 == 1);
        let terms = PricingOptions {
            value_of_time: None,
            schemes: schemes.collect(),
            may_fall_back: false,
            revenue: 500.0,
            bounds: Some(bounds.clone()),
        };
        let study = study(&roads, &terms);
        for (scheme, price) in study.schemes() {
            let place = format!("seed {seed}, {scheme:?}");
            if scheme == Scheme::Bounded && price.as_ref().is_err_and(|&lack| lack == Lack::Impossible) {
                bounded[0] += 1;
                continue;
            }
            let (price, flows) =
                (price.as_ref().expect(&place), &study.target(scheme).unwrap().assignment.flows);
            let (costs, total) = (plus(&roads.costs(flows), &price.tolls), roads.total_cost(flows));
            assert!(study.is_sound(price) && excess(&roads, flows, &costs).abs() <= 1e-5 * total, "{place}");
            assert!(cheapest_cycle(&roads.network, &costs) >= -1e-9, "{place}");
            assert!(price.is_confirmed() || seed % 3 == 0, "{place}");
            match scheme {
                Scheme::Revenue => {
                    assert!((dot(&price.tolls, flows) - 500.0).abs() <= 1e-5 * total, "{place}")
                }
                Scheme::Robinhood | Scheme::MintbRobinhood => {
                    assert!(price.total_tolls.abs() <= 1e-5 * total, "{place}")
                }
                Scheme::Bounded => {
                    let is_kept = |at: LinkId| {
                        flows[at] < bounds[at] + 1e-3
                            && (price.tolls[at] == 0.0 || flows[at] > bounds[at] - 1e-3)
                    };
                    assert!(flows.indices().all(is_kept), "{place}");
                    bounded[1] += usize::from(price.booths() > 0);
                }
                _ => {}
            }
        }
    }
    assert!(bounded.iter().all(|&count| count > 2), "{bounded:?}");
}

#[test]
fn without_cbc_the_fewest_booths_are_valid_tolls_with_one_note() {
    let terms = PricingOptions {
        value_of_time: None,
        schemes: vec![Scheme::Mintb],
        may_fall_back: false,
        revenue: 0.0,
        bounds: None,
    };
    let mut noted = 0;
    for seed in seeds(10) {
        let roads = roads(seed, 3, 6, false);
        // With no proof the search would never end, so it is interrupted after the first failure.
        let interrupt = AtomicBool::new(false);
        let watched: OnceCell<&Timetable<'_>> = OnceCell::new();
        let watch = |_: &dyn Display, _: f64, _: f64| {
            interrupt.store(!watched.get().unwrap().failures().is_empty(), Ordering::Relaxed);
        };
        let deadline = Deadline::after(Duration::MAX, &interrupt);
        let timetable = Timetable::new(deadline, terms.weight(), 1e-12, missing_program(), &watch);
        let study = Study::new(&roads, &terms, watched.get_or_init(|| &timetable));

        let price = study.prices[0].as_ref().unwrap();
        assert!(study.is_sound(price), "seed {seed}");
        assert_eq!(price.booth_bound, Some(0), "seed {seed}");
        if price.booths() > 0 {
            assert_eq!(failure_causes(&study.notes), ["solver-not-started"], "seed {seed}");
            noted += 1;
        }
    }
    assert!(noted > 0);
}

#[test]
fn second_best_tolls_on_two_of_the_nine_nodes_links_are_as_good_as_a_grid() {
    let read = || {
        crate::sheets::read::roads::tables::read("templates/city.xlsx".as_ref(), Weights::default()).unwrap()
    };
    for pair in [[5, 10], [2, 5], [5, 11], [0, 8], [10, 16]] {
        let mut roads = read();
        roads.network.links.iter_mut().enumerate().for_each(|(at, link)| link.is_tolled = pair.contains(&at));
        let terms = PricingOptions {
            schemes: vec![Scheme::SecondBest],
            may_fall_back: false,
            revenue: 0.0,
            bounds: None,
            value_of_time: None,
        };
        let study = patiently(1e-10, terms.weight(), |timetable| Study::new(&roads, &terms, timetable));
        let price = study.prices[0].as_ref().ok().unwrap();
        assert!(study.is_sound(price) && price.is_confirmed());
        let on_grid = (0..41 * 41).map(|at| {
            let mut tolls = roads.network.by_link(|_| 0.0);
            tolls[pair[0]] = 0.4 * f64::from(at / 41);
            tolls[pair[1]] = 0.4 * f64::from(at % 41);
            roads.total_time(&Assignment::new(&roads, &curve::selfish(&roads, &tolls), exact()).flows)
        });
        let least = on_grid.fold(f64::INFINITY, f64::min);
        assert!(roads.total_time(&price.resolved) <= least * (1.0 + 1e-8), "{pair:?}: {least}");
    }
}
