//! Tiny areas with limits on nights in a row, on windows and on staffing, and the planner on them.

use std::fmt::Write;

use fastrand::Rng;

use super::tiny::Tiny;
use super::{annealed, brute_force, by_the_mip_alone, planned, priced_bound, seeds, to_the_end};
use crate::rostering::solve::{Options, plan};

const RULES: [&str; 3] = ["nights-in-a-row", "window-limit", "staffing"];

/// One row of the sheet Staffing.
#[derive(Debug, Clone)]
pub struct Staffing {
    /// Nothing for every day.
    pub day: Option<i32>,
    /// Nothing for both tour windows.
    pub window: Option<usize>,
    pub least: Option<usize>,
    pub most: Option<usize>,
    pub weight: Option<i32>,
}

pub fn text(value: Option<impl ToString>) -> String {
    value.map_or(String::new(), |value| value.to_string())
}

impl Tiny {
    pub fn with_office_rules(mut self, seed: u64) -> Self {
        let rng = &mut Rng::with_seed(!seed);
        self.nights_in_a_row = rng.bool().then(|| rng.i32(1..=2));
        for person in &mut self.people {
            person.nights_in_a_row = (rng.u8(..5) == 0).then(|| rng.i32(0..=3));
            for window in 0..self.windows.len() {
                if rng.u8(..5) == 0 {
                    person.window_limits.push((window, rng.usize(..=self.days as usize / 2)));
                }
            }
        }
        for _ in 0..rng.usize(..=2) {
            let tours = rng.usize(1..=self.teams.len());
            let is_least = rng.bool();
            self.staffing.push(Staffing {
                day: (rng.u8(..4) > 0).then(|| rng.i32(0..self.days)),
                window: rng.bool().then(|| rng.usize(..2)),
                least: is_least.then_some(tours),
                most: (!is_least).then_some(tours - 1),
                weight: (rng.u8(..3) == 0).then(|| rng.i32(1..300)),
            });
        }
        self
    }

    /// The sheets Limits and Staffing.
    pub fn office_sheets(&self) -> [String; 2] {
        let mut limits = "Inspector,Window,Max duties,From,To\n".to_owned();
        for (at, person) in self.people.iter().enumerate() {
            for (window, most) in &person.window_limits {
                let dates = person
                    .terms
                    .limited_days
                    .map_or(",".into(), |(first, last)| format!("{},{}", self.date(first), self.date(last)));
                writeln!(limits, "I{at},W{window},{most},{dates}").unwrap();
            }
        }
        let mut staffing = "Windows,From,Min tours,Max tours,Under weight,Over weight\n".to_owned();
        for row in &self.staffing {
            let cells = [
                text(row.window.map(|window| format!("W{window}"))),
                text(row.day.map(|day| self.date(day))),
                text(row.least),
                text(row.most),
                text(row.least.and(row.weight)),
                text(row.most.and(row.weight)),
            ];
            writeln!(staffing, "{}", cells.join(",")).unwrap();
        }
        [limits, staffing]
    }

    /// Whether the teams' tour windows keep the rows without a weight, and what the others cost.
    pub fn staffed(&self, teams: [&[Option<usize>]; 2]) -> (bool, f64) {
        let mut is_kept = true;
        let mut cost = 0.0;
        for row in &self.staffing {
            for day in (0..self.days).filter(|&day| row.day.is_none_or(|own| own == day)) {
                let windows = teams.iter().filter_map(|team| team[day as usize]);
                let tours = windows.filter(|&window| row.window.is_none_or(|own| own == window)).count();
                let off = row.least.unwrap_or(0).saturating_sub(tours)
                    + tours.saturating_sub(row.most.unwrap_or(9));
                is_kept &= off == 0 || row.weight.is_some();
                cost += off as f64 * f64::from(row.weight.unwrap_or(0));
            }
        }
        (is_kept, cost)
    }

    /// The same area with one of the three rules left blank.
    fn without(mut self, rule: &str) -> Self {
        match rule {
            "nights-in-a-row" => {
                self.nights_in_a_row = None;
                self.people.iter_mut().for_each(|person| person.nights_in_a_row = None);
            }
            "window-limit" => self.people.iter_mut().for_each(|person| person.window_limits.clear()),
            _ => self.staffing.retain(|row| row.weight.is_some()),
        }
        self
    }
}

fn areas(count: u64) -> impl Iterator<Item = (u64, Tiny)> {
    seeds(count).map(|seed| (seed, Tiny::random(seed).with_office_rules(seed)))
}

#[test]
fn the_plan_the_mip_and_the_bound_agree_with_brute_force() {
    let mut with_roster = 0;
    for (seed, tiny) in areas(200) {
        let area = tiny.area();
        let optimum = brute_force::optimum(&tiny, "");
        assert_eq!([planned(&area), by_the_mip_alone(&area)], [optimum; 2], "seed {seed}");
        assert!(optimum.is_none_or(|optimum| priced_bound(&area) >= optimum), "seed {seed}");
        with_roster += usize::from(optimum.is_some());
    }
    assert!(with_roster > 40, "{with_roster}");
}

/// No roster without the rule is worth more than that area's optimum, so a bound below it has felt the rule.
#[test]
fn where_a_rule_binds_the_search_alone_keeps_it_and_the_bound_feels_it() {
    for rule in RULES {
        let binding = areas(5000).filter_map(|(_, tiny)| {
            let optimum = brute_force::optimum(&tiny, "")?;
            let without = brute_force::optimum(&tiny.clone().without(rule), "")?;
            (without > optimum).then_some((tiny, optimum, without))
        });
        let mut reached = 0;
        let mut tightened = 0;
        for (tiny, optimum, without) in binding.take(10) {
            reached += usize::from(annealed(&tiny.area()) == Some(optimum));
            tightened += usize::from(priced_bound(&tiny.area()) < without);
        }
        assert!(reached >= 7 && tightened >= 5, "{rule}: {reached} and {tightened} of 10");
    }
}

#[test]
fn a_rule_that_alone_leaves_no_roster_is_cited_in_every_clash() {
    for rule in RULES {
        let is_to_blame = |(_, tiny): &(u64, Tiny)| {
            brute_force::optimum(tiny, "").is_none() && brute_force::optimum(tiny, rule).is_some()
        };
        let mut tried = 0;
        for (seed, tiny) in areas(5000).filter(is_to_blame).take(4) {
            let area = tiny.area();
            let clashes = plan(&area, &to_the_end(), |_| {}).clashes;
            let is_cited = clashes.iter().all(|clash| clash.rules.iter().any(|cited| cited.rule == rule));
            assert!(!clashes.is_empty() && is_cited, "seed {seed}: {rule} {clashes:?}");
            tried += 1;
        }
        assert_eq!(tried, 4, "{rule}");
    }
}

#[test]
fn relaxing_never_bends_nights_in_a_row_or_a_barred_window() {
    let mut bent = 0;
    for (seed, tiny) in areas(300).filter(|(_, tiny)| brute_force::optimum(tiny, "").is_none()).take(40) {
        let area = tiny.area();
        let Some(roster) = plan(&area, &Options { relax: true, ..to_the_end() }, |_| {}).roster else {
            continue;
        };
        for (person, duties) in tiny.people.iter().zip(&roster.duties) {
            assert!(
                duties.iter().all(|duty| !person.window_limits.contains(&(duty.window.index(), 0))),
                "seed {seed}"
            );
        }
        let rules: Vec<&str> = roster.breaches().iter().map(|breach| breach.rule).collect();
        assert!(!rules.contains(&"nights-in-a-row"), "seed {seed}");
        bent += usize::from(rules.contains(&"staffing") || rules.contains(&"window-limit"));
    }
    assert!(bent > 3, "{bent}");
}
