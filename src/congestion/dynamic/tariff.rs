//! What is charged on entering a link, and the families of such rules that a search chooses among.

use index_vec::IndexVec;

use super::Scenario;
use super::load::Load;
use crate::network::LinkId;

/// What a toll may depend on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scheme {
    /// No tolls
    None,
    /// One toll for each link, all day
    Uniform,
    /// A toll for each link and interval
    TimeVarying,
    /// A toll for each link that rises or falls with its density
    FlowDependent,
}

impl Scheme {
    pub const ALL: [Self; 4] = [Self::None, Self::Uniform, Self::TimeVarying, Self::FlowDependent];

    /// The scheme that names a tariff best.
    pub fn of(tariff: &Tariff) -> Self {
        if tariff.iter().any(|rate| rate.slope != 0.0) {
            Self::FlowDependent
        } else if tariff.iter().any(|rate| rate.levels.len() > 1) {
            Self::TimeVarying
        } else {
            Self::Uniform
        }
    }
}

/// `slope · density + level`, kept between 0 and the cap.
#[derive(Debug, Clone, Default)]
pub struct Rate {
    pub slope: f64,
    /// For each interval. The last holds from then on, and none means no toll.
    pub levels: Vec<f64>,
}

pub type Tariff = IndexVec<LinkId, Rate>;

/// For each link, the toll in each step of a load. Empty if it has none.
pub type Charges = IndexVec<LinkId, Vec<f64>>;

pub fn charges(scenario: &Scenario, tariff: &Tariff, load: &Load) -> Charges {
    let of_link = |(link, rate): (LinkId, &Rate)| {
        let Some(&last) = rate.levels.last() else { return Vec::new() };
        let toll = |(step, vehicles): (usize, &f64)| {
            let level = rate.levels.get(step / scenario.steps).copied().unwrap_or(last);
            (rate.slope * vehicles / scenario.roads[link].km + level).clamp(0.0, scenario.cap)
        };
        load.lanes[link].vehicles.iter().enumerate().map(toll).collect()
    };
    tariff.iter_enumerated().map(of_link).collect()
}

/// The mean toll of a step's worth of vehicles whose middle enters at `time`.
pub fn charge_at(charges: &[f64], time: f64) -> f64 {
    let (place, Some(&last)) = ((time - 0.5).max(0.0), charges.last()) else { return 0.0 };
    match charges.get(place as usize..) {
        Some(&[before, after, ..]) => before + (place - (place as usize) as f64) * (after - before),
        _ => last,
    }
}

/// The tariffs of a scheme, as points with some coordinates for each group of links. All are in euros: a
/// flow-dependent toll has its line's height on the empty road and at the jam density.
#[derive(Clone, Copy)]
pub struct Family<'a> {
    pub scenario: &'a Scenario,
    pub scheme: Scheme,
    /// Whether all tollable links are one group.
    pub is_shared: bool,
}

impl Family<'_> {
    /// How many caps a line may lie above or below the tolls that can be charged. This limits its steepness.
    const OVERSHOOT: f64 = 10.0;

    pub fn groups(self) -> usize {
        if self.is_shared { 1 } else { self.scenario.tollable().count() }
    }

    /// The coordinates of a group.
    pub fn width(self) -> usize {
        match self.scheme {
            Scheme::None => 0,
            Scheme::Uniform => 1,
            Scheme::TimeVarying => self.scenario.intervals,
            Scheme::FlowDependent => 2,
        }
    }

    pub fn clamp(self, coordinate: f64) -> f64 {
        let (cap, beyond) =
            (self.scenario.cap, if self.scheme == Scheme::FlowDependent { Self::OVERSHOOT } else { 0.0 });
        coordinate.clamp(0.0 - beyond * cap, cap + beyond * cap)
    }

    /// The point that charges these uniform tolls, one for each group.
    pub fn constant(self, tolls: &[f64]) -> Vec<f64> {
        tolls.iter().flat_map(|&toll| std::iter::repeat_n(toll, self.width())).collect()
    }

    /// The mean over the tollable links.
    pub fn jam_density(self) -> f64 {
        let scenario = self.scenario;
        scenario.tollable().map(|link| scenario.roads[link].jam_density).sum::<f64>()
            / scenario.tollable().count() as f64
    }

    pub fn tariff(self, point: &[f64]) -> Tariff {
        let mut tariff: Tariff = self.scenario.roads.iter().map(|_| Rate::default()).collect();
        for (link, own) in self.scenario.tollable().zip(point.chunks(self.width().max(1)).cycle()) {
            tariff[link] = match (self.scheme, own) {
                (Scheme::FlowDependent, &[empty, jammed]) => {
                    Rate { slope: (jammed - empty) / self.jam_density(), levels: vec![empty] }
                }
                _ => Rate { slope: 0.0, levels: own.to_vec() },
            };
        }
        tariff
    }
}
