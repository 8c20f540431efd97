//! The logit equilibrium, by successive averages: round i moves the route flows towards what drivers would choose
//! at the present costs, by the share i^(−2/3).

use super::Scenario;
use super::load::{Departures, Load};
use super::tariff::{Charges, Tariff, charge_at, charges};
use crate::network::LinkId;

const MOST_ROUNDS: usize = 1000;

#[derive(Clone)]
pub struct Equilibrium {
    pub departures: Departures,
    pub load: Load,
    pub charges: Charges,
    /// The share of all vehicles that would still change their route.
    pub gap: f64,
    pub total_hours: f64,
}

impl Equilibrium {
    /// Always starts from an even split, so that a tariff has one result however it was found.
    pub fn new(scenario: &Scenario, tariff: &Tariff, gap: f64, is_over: &dyn Fn() -> bool) -> Self {
        let even = scenario.pairs.iter().flat_map(|pair| {
            let share = scenario.step_hours() / pair.routes.len() as f64;
            let steps =
                pair.rates.iter().flat_map(move |rate| std::iter::repeat_n(rate * share, scenario.steps));
            std::iter::repeat_n(steps.collect(), pair.routes.len())
        });
        let (departures, load): (Departures, Load) = (even.collect(), Load::new(scenario));
        let mut chosen = departures.clone();
        let mut this = Self { departures, load, charges: Charges::new(), gap: 1.0, total_hours: 0.0 };
        for round in 1..=MOST_ROUNDS {
            this.load.run(scenario, &this.departures);
            this.charges = charges(scenario, tariff, &this.load);
            this.gap = this.choose(scenario, &mut chosen);
            if this.gap <= gap || round == MOST_ROUNDS || is_over() {
                break;
            }
            let share = (round as f64).powf(-2.0 / 3.0);
            let flows = this.departures.iter_mut().flatten().zip(chosen.iter().flatten());
            flows.for_each(|(flow, chosen)| *flow += share * (chosen - *flow));
        }
        Self { total_hours: this.load.hours(scenario), ..this }
    }

    /// The hours and the tolls of one who sets out in the middle of a step.
    pub fn trip(&self, scenario: &Scenario, route: &[LinkId], step: usize) -> (f64, f64) {
        let start = step as f64 + 0.5;
        let (end, toll) = route.iter().fold((start, 0.0), |(time, toll), &link| {
            (self.load.lanes[link].exit(time), toll + charge_at(&self.charges[link], time))
        });
        ((end - start) * scenario.step_hours(), toll)
    }

    /// The vehicles that enter and their toll, for each step on each tolled link.
    fn payments(&self) -> impl Iterator<Item = (&f64, &f64)> {
        self.load.lanes.iter().zip(&self.charges).flat_map(|(lane, tolls)| lane.entering.iter().zip(tolls))
    }

    pub fn total_tolls(&self) -> f64 {
        self.payments().fold(0.0, |sum, (vehicles, toll)| sum + vehicles * toll)
    }

    /// The highest that anybody pays.
    pub fn max_toll(&self) -> f64 {
        self.payments().filter(|(vehicles, _)| **vehicles > 0.0).fold(0.0, |most, (_, toll)| toll.max(most))
    }

    /// Puts what drivers would do at the present costs into `chosen`, and returns the gap.
    fn choose(&self, scenario: &Scenario, chosen: &mut Departures) -> f64 {
        let (mut first, mut moved, mut weights) = (0, 0.0, Vec::<f64>::new());
        for pair in &scenario.pairs {
            for step in (0..scenario.departures()).filter(|_| pair.routes.len() > 1) {
                let vehicles = pair.rates[step / scenario.steps] * scenario.step_hours();
                if vehicles == 0.0 {
                    continue;
                }
                let trips = pair.routes.iter().map(|route| self.trip(scenario, route, step));
                weights.clear();
                weights.extend(trips.map(|(hours, toll)| scenario.value_of_time * hours + toll));
                let least = weights.iter().copied().fold(f64::INFINITY, f64::min);
                weights.iter_mut().for_each(|cost| *cost = (scenario.logit * (least - *cost)).exp());
                let unit = vehicles / weights.iter().sum::<f64>();
                for (route, weight) in (first..).zip(&weights) {
                    chosen[route][step] = unit * weight;
                    moved += (unit * weight - self.departures[route][step]).max(0.0);
                }
            }
            first += pair.routes.len();
        }
        moved / scenario.vehicles()
    }
}
