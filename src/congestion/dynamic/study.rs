//! The schemes side by side. Each search starts from the result of the simpler scheme, so it is never worse.

use super::choice::Equilibrium;
use super::search::{Search, Surface, Trial};
use super::tariff::{Family, Scheme, Tariff};
use super::{Pair, Scenario};
use crate::base::budget::{Effort, Timetable};
use crate::base::message::message;
use crate::congestion::Gain;

pub struct TariffOptions {
    /// The first is the result.
    pub schemes: Vec<Scheme>,
    pub is_shared: bool,
    pub on_grid: bool,
    /// A tariff of the first scheme, which is scored in place of any search.
    pub given: Option<Tariff>,
}

pub struct Outcome {
    pub scheme: Scheme,
    pub tariff: Tariff,
    pub equilibrium: Equilibrium,
    /// How many tariffs were tried.
    pub trials: usize,
    /// Whether the search ended before its time did.
    pub is_finished: bool,
    pub surface: Option<Surface>,
}

pub struct Study<'a> {
    pub scenario: &'a Scenario,
    pub terms: &'a TariffOptions,
    /// No tolls first, and the simpler schemes before the others.
    pub outcomes: Vec<Outcome>,
    /// What the equilibria should reach.
    pub gap: f64,
}

impl TariffOptions {
    /// The schemes that are searched, each with its share of the time.
    fn steps(&self) -> impl Iterator<Item = (Scheme, f64)> {
        let has_tolls = self.schemes.iter().any(|&scheme| scheme != Scheme::None);
        [(Scheme::Uniform, 1.0), (Scheme::FlowDependent, 2.0), (Scheme::TimeVarying, 3.0)].into_iter().filter(
            move |(scheme, _)| self.schemes.contains(scheme) || (has_tolls && *scheme == Scheme::Uniform),
        )
    }

    /// The equilibrium without tolls may take half of all, though it seldom needs much.
    pub fn weight(&self) -> f64 {
        2.0 * self.steps().map(|it| it.1).sum::<f64>().max(0.5)
    }
}

impl<'a> Study<'a> {
    pub fn new(scenario: &'a Scenario, terms: &'a TariffOptions, timetable: &Timetable<'_>) -> Self {
        let family = |scheme: Scheme| Family { scenario, scheme, is_shared: terms.is_shared };
        let weight = terms.weight() - terms.steps().map(|it| it.1).sum::<f64>();
        let tariff = family(Scheme::None).tariff(&[]);
        let equilibrium = timetable.step(message!("step-equilibrium"), weight, |it| {
            Equilibrium::new(scenario, &tariff, it.gap, &|| it.is_over())
        });
        // Where even that stays loose, the others are held to no more.
        let gap = if equilibrium.gap > timetable.gap { 2.0 * equilibrium.gap } else { timetable.gap };
        let mut uniform =
            Trial { point: vec![0.0; family(Scheme::Uniform).groups()], hours: equilibrium.total_hours };
        let mut outcomes = vec![Outcome::without_search(Scheme::None, tariff, equilibrium)];
        if let Some(tariff) = &terms.given {
            let equilibrium = timetable.step(message!("step-equilibrium"), terms.weight() - weight, |it| {
                Equilibrium::new(scenario, tariff, it.gap, &|| it.is_over())
            });
            outcomes.push(Outcome::without_search(terms.schemes[0], tariff.clone(), equilibrium));
            return Self { scenario, terms, outcomes, gap: timetable.gap };
        }
        for (scheme, weight) in terms.steps() {
            let (family, simpler) = (family(scheme), &outcomes[outcomes.len().min(2) - 1]);
            let start = Trial { point: family.constant(&uniform.point), ..uniform };
            let (best, trials, is_finished, surface) =
                timetable.step(message!("step-tolls"), weight, |effort| {
                    let mut search =
                        Search { family, effort: Effort { gap, ..effort }, best: start.clone(), trials: 0 };
                    let surface = terms.on_grid.then(|| search.grid());
                    if !terms.on_grid {
                        search.explore();
                    }
                    (search.best, search.trials, !effort.is_over(), surface)
                });
            let tariff = family.tariff(&best.point);
            let equilibrium = if best.point == start.point {
                simpler.equilibrium.clone()
            } else {
                Equilibrium::new(scenario, &tariff, gap, &|| false)
            };
            outcomes.push(Outcome { scheme, tariff, equilibrium, trials, is_finished, surface });
            if scheme == Scheme::Uniform {
                uniform = best;
            }
        }
        Self { scenario, terms, outcomes, gap: timetable.gap }
    }

    pub fn untolled(&self) -> &Outcome {
        &self.outcomes[0]
    }

    pub fn result(&self) -> &Outcome {
        self.outcomes.iter().find(|it| it.scheme == self.terms.schemes[0]).unwrap_or(self.untolled())
    }

    /// Of the result, in euros.
    pub fn gains(&self) -> Vec<Gain> {
        let (scenario, worth) = (self.scenario, self.scenario.value_of_time);
        let [before, after] = [self.untolled(), self.result()].map(|it| it.route_sums(scenario));
        let gain = |(at, pair): (usize, &Pair)| {
            let sum = |routes: &[[f64; 3]], which: usize| routes.iter().map(|it| it[which]).sum::<f64>();
            let [trips, hours, toll] = [0, 1, 2].map(|which| sum(&after[at], which));
            let (origin, destination, before) =
                (pair.origin, pair.destination, worth * sum(&before[at], 1) / trips);
            Gain { origin, destination, trips, before, after: worth * hours / trips, toll: toll / trips }
        };
        scenario.pairs.iter().enumerate().map(gain).collect()
    }

    /// Whether no vehicle is lost or overtakes, and tolls are only where and as high as they may be.
    pub fn is_sound(&self) -> bool {
        self.outcomes.iter().map(|it| &it.equilibrium).all(|it| {
            let mut links = self.scenario.network.links.iter().zip(&it.charges);
            it.load.is_sound(self.scenario, &it.departures)
                && links.all(|(link, tolls)| {
                    tolls.iter().all(|toll| link.is_tolled && (0.0..=self.scenario.cap).contains(toll))
                })
        })
    }
}

impl Outcome {
    fn without_search(scheme: Scheme, tariff: Tariff, equilibrium: Equilibrium) -> Self {
        Self { scheme, tariff, equilibrium, trials: 1, is_finished: true, surface: None }
    }

    /// For each route of each pair: its vehicles, and their hours and tolls in all.
    pub fn route_sums(&self, scenario: &Scenario) -> Vec<Vec<[f64; 3]>> {
        let mut routes = scenario.routes().zip(&self.equilibrium.departures).map(|(route, departures)| {
            departures.iter().enumerate().fold([0.0; 3], |sums, (step, vehicles)| {
                let (hours, toll) = self.equilibrium.trip(scenario, route, step);
                [sums[0] + vehicles, sums[1] + vehicles * hours, sums[2] + vehicles * toll]
            })
        });
        scenario.pairs.iter().map(|pair| routes.by_ref().take(pair.routes.len()).collect()).collect()
    }
}
