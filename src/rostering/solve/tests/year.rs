//! The cost of hours, fairness by the hours owed, and the days ahead, against brute force.

use fastrand::Rng;

use super::declared::Tally;
use super::tiny::Tiny;
use super::{brute_force, planned, seeds, to_the_end};
use crate::rostering::area::InspectorId;
use crate::rostering::solve::plan;

impl Tiny {
    pub fn with_cost_of_hours(mut self, seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed ^ 0x40C);
        self.cost_of_hours = ([8, 30, 120][rng.usize(..3)], rng.i32(0..6));
        self.people.iter_mut().for_each(|person| person.terms.account_target = rng.i32(-12..12));
        self
    }

    /// Its last days become days ahead. No duty is promised beyond them or needs them to be legal, and staffing, which
    /// would have a weight there, has one everywhere.
    pub fn with_days_ahead(mut self, seed: u64) -> Self {
        self.ahead = 1 + i32::from(seed.is_multiple_of(3) && self.days > 3);
        let first_ahead = self.written();
        for person in &mut self.people {
            person.fixed.retain(|&(day, _)| day <= first_ahead);
        }
        self.staffing.iter_mut().for_each(|row| row.weight = row.weight.or(Some(500)));
        self
    }
}

fn varied(seed: u64) -> Tiny {
    match seed % 4 {
        0 => Tiny::random(seed),
        1 => Tiny::random(seed).with_crews(seed),
        2 => Tiny::random(seed).with_sequences(seed),
        _ => Tiny::random(seed).with_office_rules(seed),
    }
}

#[test]
fn every_engine_prices_the_cost_of_hours() {
    let mut tally = Tally::default();
    for seed in seeds(120) {
        tally.compare(&varied(seed).with_cost_of_hours(seed), &varied(seed), seed);
    }
    tally.assert_that_it_mattered();
}

#[test]
fn every_engine_plans_the_days_ahead_with_hours_and_fairness() {
    let mut tally = Tally::default();
    for seed in seeds(120) {
        let plain = varied(seed).with_cost_of_hours(seed).with_preferences(seed);
        let plain = if seed % 5 == 0 { plain.with_targets(seed) } else { plain };
        let tiny = plain.clone().with_days_ahead(seed);
        let extended = tiny.area().extended().unwrap();
        tally.hold(&extended, brute_force::optimum(&tiny, ""), brute_force::optimum(&plain, ""), seed);
    }
    tally.assert_that_it_mattered();
}

/// The period's best roster by itself is often another, which leaves the days ahead less or nothing.
#[test]
fn the_written_period_is_the_start_of_the_best_roster_with_the_days_ahead() {
    let (mut binding, mut alone) = (0, 0);
    for seed in seeds(150) {
        let mut tiny = varied(seed).with_days_ahead(seed);
        let area = tiny.area();
        let optimum = brute_force::optimum(&tiny, "");
        let of_period = planned(&Tiny { days: tiny.written(), ahead: 0, ..tiny.clone() }.area());
        let solution = plan(&area, &to_the_end(), |_| {});
        assert_eq!(solution.roster.is_some(), of_period.is_some(), "seed {seed}");
        let Some(roster) = &solution.roster else { continue };
        assert_eq!(roster.breaches(), [], "seed {seed}");
        assert_eq!(
            [solution.progress.objective, solution.progress.bound],
            [Some(roster.objective()); 2],
            "seed {seed}"
        );
        if optimum.is_none() {
            assert!(solution.notes.iter().any(|note| note.key == "days-ahead-impossible"), "seed {seed}");
            assert_eq!(Some(roster.objective()), of_period, "seed {seed}");
            alone += 1;
            continue;
        }
        for (id, person) in tiny.people.iter_mut().enumerate() {
            let window = |date| roster.window(InspectorId::new(id), date).map(|window| window.index());
            person.earlier = area.period().dates().map(|date| (window(date), f64::INFINITY)).collect();
        }
        assert_eq!(brute_force::optimum(&tiny, ""), optimum, "seed {seed}");
        binding += usize::from(Some(roster.objective()) < of_period);
    }
    assert!(binding > 2 && alone > 0, "{binding} {alone}");
}
