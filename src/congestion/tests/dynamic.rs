use super::*;
use crate::congestion::dynamic::choice::Equilibrium;
use crate::congestion::dynamic::tariff::{Family, Scheme};
use crate::congestion::dynamic::{Pair, Road, Scenario, Study, TariffOptions};
use crate::network::Link;
use crate::sheets::read::scenario::read;

const MOTORWAY: Road = Road {
    km: 10.0,
    max_speed: 120.0,
    critical_speed: 80.0,
    min_speed: 10.0,
    critical_density: 25.0,
    jam_density: 150.0,
};

/// Parallel roads of these lengths. The first is tollable.
fn parallel(lengths: &[f64], rates: Vec<f64>) -> Scenario {
    let mut network = Network::default();
    let [from, to] = ["A", "B"].map(|name| network.add_node(name.into()));
    for (at, &km) in lengths.iter().enumerate() {
        network.add_link(Link { name: at.to_string(), from, to, km, is_tolled: at == 0, check_rate: None });
    }
    let roads = lengths.iter().map(|&km| Road { km, ..MOTORWAY }).collect();
    let (intervals, routes) = (rates.len(), network.links.indices().map(|link| vec![link]).collect());
    let pairs = vec![Pair { origin: from, destination: to, rates, routes }];
    Scenario {
        network,
        roads,
        pairs,
        intervals,
        interval_hours: 0.2,
        steps: 10,
        value_of_time: 10.0,
        logit: 0.2,
        cap: 20.0,
    }
}

fn settle(scenario: &Scenario, scheme: Scheme, point: &[f64]) -> Equilibrium {
    Equilibrium::new(scenario, &Family { scenario, scheme, is_shared: true }.tariff(point), 1e-7, &|| false)
}

#[test]
fn smulders_speed_passes_through_its_three_corners() {
    let speeds = [0.0, 12.5, 25.0, 25.0 + 1e-9, 50.0, 150.0, 900.0].map(|density| MOTORWAY.speed(density));
    let expected = [120.0, 100.0, 80.0, 80.0, 38.0, 10.0, 10.0];
    assert!(
        speeds.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-6),
        "{speeds:?}"
    );
}

#[test]
fn a_lone_vehicle_takes_the_free_flow_time() {
    let mut scenario = read("templates/scenario.xlsx".as_ref(), 1.0).unwrap();
    scenario.pairs.truncate(1);
    scenario.pairs[0]
        .rates
        .iter_mut()
        .enumerate()
        .for_each(|(at, rate)| *rate = if at == 3 { 5.0 } else { 0.0 });
    scenario.pairs[0].routes.drain(..3);
    // The longest of the four routes is left, through all five nodes.
    let km = 10.0 + 7.5 + 10.0 + 7.5;
    assert!((settle(&scenario, Scheme::None, &[]).total_hours - km / 120.0).abs() < 1e-12);
}

/// 1250 an hour are 12.5 a km at 100 km/h. Drivers do not count themselves, which is worth a little.
#[test]
fn steady_traffic_settles_where_flow_is_density_times_speed() {
    let found = settle(&parallel(&[100.0], vec![1250.0; 100]), Scheme::None, &[]);
    let lane = &found.load.lanes[0];
    assert!((lane.vehicles[900] / 100.0 - 12.5).abs() < 0.01 && (lane.stay(900) * 0.02 - 1.0).abs() < 0.001);
}

#[test]
fn on_empty_roads_the_split_is_the_logit_formulas() {
    let found = settle(&parallel(&[12.0, 36.0], vec![5.0]), Scheme::Uniform, &[7.0]);
    let share = 1.0 / (1.0 + (0.2_f64 * ((1.0 + 7.0) - 3.0)).exp());
    assert!((found.load.arrived[0] - share).abs() < 1e-6 && (found.total_tolls() - 7.0 * share).abs() < 1e-5);
}

/// By the cumulative counts alone: when a vehicle leaves, as many have left as had entered before it.
#[test]
fn vehicles_are_conserved_and_leave_in_the_order_in_which_they_entered() {
    for seed in seeds(40) {
        let (network, mut random) = (roads(seed, 4, 8, false).network, fastrand::Rng::with_seed(seed));
        let roads =
            network.links.iter().map(|_| Road { km: 2.5 + 15.0 * random.f64(), ..MOTORWAY }).collect();
        let pairs = network.demands.iter().map(|it| Pair {
            origin: it.origin,
            destination: it.destination,
            rates: (0..5).map(|_| [0.0, 500.0, 9000.0][random.usize(..3)]).collect(),
            routes: shortest_routes(&network, (it.origin, it.destination), &network.by_link(|_| 1.0), 3),
        });
        let scenario = Scenario { pairs: pairs.collect(), network, roads, ..parallel(&[], vec![0.0; 5]) };
        let found = settle(&scenario, Scheme::FlowDependent, &[0.0, 30.0]);
        assert!(found.load.is_sound(&scenario, &found.departures), "seed {seed}");
        let mut vehicle_steps = 0.0;
        for (link, lane) in found.load.lanes.iter_enumerated() {
            let sum = |counts: &[f64], end: f64| counts.iter().take(end as usize).sum::<f64>();
            for (step, &exit) in (0..).zip(&lane.exits) {
                let ahead = sum(&lane.entering, f64::from(step));
                assert!(
                    sum(&lane.leaving, exit.floor()) <= ahead + 1e-6
                        && ahead <= sum(&lane.leaving, exit.ceil()) + 1e-6,
                    "seed {seed}"
                );
                assert!(
                    exit - f64::from(step) >= scenario.roads[link].km / 120.0 / 0.02 - 1e-9,
                    "seed {seed}"
                );
            }
            vehicle_steps += lane.vehicles.iter().sum::<f64>();
        }
        assert!((vehicle_steps * 0.02 / found.total_hours - 1.0).abs() < 1e-3, "seed {seed}");
    }
}

#[test]
fn halving_the_step_hardly_changes_the_total_time() {
    let mut scenario = read("templates/scenario.xlsx".as_ref(), 1.0).unwrap();
    for (scheme, point) in
        [(Scheme::None, &[][..]), (Scheme::Uniform, &[10.0]), (Scheme::FlowDependent, &[2.0, 15.0])]
    {
        let [coarse, fine] = [10, 20].map(|steps| {
            scenario.steps = steps;
            settle(&scenario, scheme, point).total_hours
        });
        assert!((coarse / fine - 1.0).abs() < 0.005, "{coarse} and {fine}");
    }
}

#[test]
fn the_descent_is_no_worse_than_the_grid_and_freer_tolls_are_no_worse_than_uniform_ones() {
    let scenario = parallel(&[10.0, 16.0], vec![1000.0, 5000.0, 6000.0, 1000.0]);
    let hours = |schemes: &[Scheme], on_grid: bool| {
        let terms = TariffOptions { schemes: schemes.to_vec(), is_shared: false, on_grid, given: None };
        let study = patiently(1e-6, terms.weight(), |timetable| Study::new(&scenario, &terms, timetable));
        assert!(study.is_sound());
        Vec::from_iter(study.outcomes.iter().map(|it| it.equilibrium.total_hours))
    };
    let (found, grid) =
        (hours(&[Scheme::FlowDependent, Scheme::TimeVarying], false), hours(&[Scheme::FlowDependent], true));
    assert!(found[1] <= found[0] && found[2] < found[1] && found[3] < found[1], "{found:?}");
    assert!(
        found.iter().zip(&grid).all(|(found, grid)| *found <= grid * (1.0 + 1e-5)),
        "{found:?} and {grid:?}"
    );
}
