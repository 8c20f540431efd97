//! Dynamic network loading: where the vehicles are at each step, given when they set out on which route.
//!
//! Who enters a link at the start of step k leaves it at `exits[k]`, by the speed at the link's density of that
//! moment. The vehicles that enter during a step leave evenly between two such times. Where the density falls so
//! fast that later ones would overtake, they follow instead.

use index_vec::IndexVec;

use super::{Road, Scenario};
use crate::network::LinkId;

/// For each of [`Scenario::routes`], the vehicles that set out in each step.
pub type Departures = Vec<Vec<f64>>;

#[derive(Clone, Default)]
pub struct Load {
    pub lanes: IndexVec<LinkId, Lane>,
    /// The vehicles that have reached the end of each route.
    pub arrived: Vec<f64>,
    /// The first link of each route, and its place among that link's legs.
    starts: Vec<(LinkId, usize)>,
}

/// The history of a link. Times are in steps.
#[derive(Clone, Default)]
pub struct Lane {
    /// At the start of each step.
    pub vehicles: Vec<f64>,
    pub exits: Vec<f64>,
    /// During each step.
    pub entering: Vec<f64>,
    pub leaving: Vec<f64>,
    /// Where each route that uses the link goes next.
    legs: Vec<Onward>,
    /// The entering vehicles of each step, leg by leg.
    packets: Vec<f64>,
    /// The first step whose vehicles have not all left.
    front: usize,
}

#[derive(Clone, Copy)]
enum Onward {
    Leg(LinkId, usize),
    End(usize),
}

impl Load {
    /// With empty roads.
    pub fn new(scenario: &Scenario) -> Self {
        let mut load =
            Self { lanes: scenario.roads.iter().map(|_| Lane::default()).collect(), ..Self::default() };
        for (route, links) in scenario.routes().enumerate() {
            let first = links.iter().rfold(Onward::End(route), |onward, &link| {
                load.lanes[link].legs.push(onward);
                Onward::Leg(link, load.lanes[link].legs.len() - 1)
            });
            if let Onward::Leg(link, leg) = first {
                load.starts.push((link, leg));
            }
        }
        load
    }

    /// Starts afresh, and goes on until the last vehicle has arrived.
    pub fn run(&mut self, scenario: &Scenario, departures: &Departures) {
        self.lanes.iter_mut().for_each(Lane::clear);
        self.arrived = vec![0.0; departures.len()];
        let (step_hours, mut busy_until) = (scenario.step_hours(), scenario.departures() as f64);
        let mut moving: Vec<f64> = Vec::new();
        for step in 0.. {
            for (lane, &road) in self.lanes.iter_mut().zip(&scenario.roads) {
                lane.start_step(road, step_hours);
                if step > 0 && lane.entering[step - 1] > 0.0 {
                    busy_until = busy_until.max(lane.exits[step]);
                }
            }
            for (&(link, leg), vehicles) in self.starts.iter().zip(departures) {
                self.lanes[link].enter(leg, vehicles.get(step).copied().unwrap_or(0.0));
            }
            for link in self.lanes.indices() {
                self.lanes[link].leave(&mut moving);
                for (leg, &vehicles) in moving.iter().enumerate() {
                    match self.lanes[link].legs[leg] {
                        Onward::Leg(next, leg) => self.lanes[next].enter(leg, vehicles),
                        Onward::End(route) => self.arrived[route] += vehicles,
                    }
                }
            }
            if step as f64 >= busy_until {
                break;
            }
        }
    }

    /// Of all vehicles together.
    pub fn hours(&self, scenario: &Scenario) -> f64 {
        let of_lane =
            |lane: &Lane| (0..).zip(&lane.entering).map(|(step, it)| it * lane.stay(step)).sum::<f64>();
        self.lanes.iter().map(of_lane).sum::<f64>() * scenario.step_hours()
    }

    /// Whether all who set out have arrived, and have left each link in the order in which they entered.
    pub fn is_sound(&self, scenario: &Scenario, departures: &Departures) -> bool {
        let all = scenario.vehicles();
        let is_near = |a: f64, b: f64| (a - b).abs() <= 1e-9 * all;
        is_near(self.arrived.iter().sum(), all)
            && departures
                .iter()
                .zip(&self.arrived)
                .all(|(set_out, &arrived)| is_near(set_out.iter().sum(), arrived))
            && self.lanes.iter().all(|lane| lane.exits.is_sorted_by(|a, b| a < b))
    }
}

impl Lane {
    fn clear(&mut self) {
        [&mut self.vehicles, &mut self.exits, &mut self.entering, &mut self.leaving, &mut self.packets]
            .into_iter()
            .for_each(Vec::clear);
        self.front = 0;
    }

    fn start_step(&mut self, road: Road, step_hours: f64) {
        let step = self.exits.len();
        let last = step.checked_sub(1);
        let vehicles =
            last.map_or(0.0, |it| (self.vehicles[it] + self.entering[it] - self.leaving[it]).max(0.0));
        // Below the closest that the speeds themselves bring two vehicles, so it binds only on overtakers.
        let headway = 0.5 * road.min_speed / road.max_speed;
        let own = step as f64 + (road.hours(vehicles) / step_hours).max(1.0);
        self.exits.push(last.map_or(own, |it| own.max(self.exits[it] + headway)));
        self.vehicles.push(vehicles);
        self.entering.push(0.0);
        self.packets.resize((step + 1) * self.legs.len(), 0.0);
    }

    fn enter(&mut self, leg: usize, vehicles: f64) {
        let step = self.exits.len() - 1;
        self.entering[step] += vehicles;
        self.packets[step * self.legs.len() + leg] += vehicles;
    }

    /// Puts the vehicles that leave during this step into `moving`, leg by leg.
    fn leave(&mut self, moving: &mut Vec<f64>) {
        let (step, legs) = (self.exits.len() - 1, self.legs.len());
        let (start, end) = (step as f64, step as f64 + 1.0);
        moving.clear();
        moving.resize(legs, 0.0);
        while self.front < step && self.exits[self.front] < end {
            let (first, last) = (self.exits[self.front], self.exits[self.front + 1]);
            let share = (last.min(end) - first.max(start)) / (last - first);
            moving
                .iter_mut()
                .zip(&self.packets[self.front * legs..])
                .for_each(|(sum, it)| *sum += share * it);
            if last > end {
                break;
            }
            self.front += 1;
        }
        self.leaving.push(moving.iter().sum());
    }

    /// When one who enters at `time` leaves.
    pub fn exit(&self, time: f64) -> f64 {
        let (step, last) = (time as usize, self.exits.len() - 1);
        if step >= last {
            return self.exits[last].max(time + self.exits[0]);
        }
        self.exits[step] + (time - step as f64) * (self.exits[step + 1] - self.exits[step])
    }

    /// The mean time on the link of those who enter in a step.
    pub fn stay(&self, step: usize) -> f64 {
        let middle = step as f64 + 0.5;
        self.exit(middle) - middle
    }
}
