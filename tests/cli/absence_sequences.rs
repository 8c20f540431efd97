//! Seeded sequences of entering, extending, shortening, converting and withdrawing absences, by every way in.
//!
//! Each must end in the account that the final absences and duties give when they are entered at once, and in the one
//! that [`expected_end`] works out from the first roster alone.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use serde_json::json;

use crate::desk::Desk;
use crate::small_office::*;
use crate::support::*;

const STEPS: usize = 7;
const KINDS: [&str; 6] = ["sick", "sick", "leave", "training", "other", "off"];
/// Leave that the first roster knew of. The partner has it too, so that nobody drives on those days.
const KNOWN: Entry = ("A", 14, 16, "leave");
const PARTNERS_LEAVE: Entry = ("B", 14, 16, "leave");

type Entry = (&'static str, u32, u32, &'static str);
/// A's window on each day that has one.
type Duties = BTreeMap<u32, String>;

pub fn seeds(count: u64) -> impl Iterator<Item = u64> {
    let round: u64 = std::env::var("TOLLPLAN_TEST_ROUND").map_or(0, |round| round.parse().unwrap());
    round * count..(round + 1) * count
}

/// Enters an absence of A, or changes one. They crowd into two weeks, so that they overlap.
fn change(entries: &mut Vec<Entry>, rng: &mut Rng) {
    let kind = KINDS[rng.usize(..KINDS.len())];
    let at = rng.usize(..entries.len().max(1));
    match (rng.u8(..7), entries.get_mut(at)) {
        (0, Some(entry)) => entry.2 = (entry.2 + rng.u32(1..4)).min(DAYS),
        (1, Some(entry)) => entry.1 = entry.1.saturating_sub(rng.u32(1..3)).max(2),
        (2, Some(entry)) if rng.bool() => entry.1 = rng.u32(entry.1..=entry.2),
        (2, Some(entry)) => entry.2 = rng.u32(entry.1..=entry.2),
        (3, Some(entry)) => entry.3 = kind,
        (4, Some(_)) => drop(entries.remove(at)),
        _ => {
            let first = rng.u32(7..20);
            entries.push(("A", first, first + rng.u32(..4), kind));
        }
    }
}

/// Sickness outranks the others, and otherwise the later entry counts.
fn kind_on(entries: &[Entry], day: u32) -> Option<&'static str> {
    let covering = entries.iter().filter(|entry| (entry.1..=entry.2).contains(&day));
    covering.map(|entry| entry.3).max_by_key(|&kind| kind == "sick")
}

fn duties(roster: &Path) -> Duties {
    let rows = Sheets::read(roster).0.remove("Duties").unwrap();
    rows.into_iter()
        .filter(|row| row[0] == "A")
        .map(|row| (row[1][8..].parse().unwrap(), row[2].clone()))
        .collect()
}

/// Each duty of the first roster is paid if it is worked, or if the first absence that it touches lifts hours.
fn expected_end(first: &Duties, last: &Duties, entries: &[Entry]) -> f64 {
    let hours = |window: Option<&String>| match window.map(String::as_str) {
        Some("E") => 8.0,
        Some("L") => 7.5,
        Some("N") => 9.0,
        Some(_) => 6.0,
        None => 0.0_f64,
    };
    let lifts = |day: u32| kind_on(entries, day).is_some_and(|kind| kind != "off");
    let of_day = |day: u32| {
        let was_known = (KNOWN.1..=KNOWN.2).contains(&day);
        let owed = if is_weekday(day) && !(was_known && lifts(day)) { 8.0 } else { 0.0 };
        let is_night_lost =
            first.get(&day).is_some_and(|it| it == "N") && kind_on(entries, day).is_none() && lifts(day + 1);
        let paid = match (lifts(day), is_night_lost) {
            (true, _) => hours(first.get(&day)),
            (false, true) => hours(first.get(&day)).max(hours(last.get(&day))),
            (false, false) => hours(last.get(&day)),
        };
        paid - owed
    };
    (1..=DAYS).map(of_day).sum()
}

struct Trial {
    office: Office,
    rng: Rng,
    entries: Vec<Entry>,
    /// As tollplan wrote it.
    first: PathBuf,
}

impl Trial {
    /// With a planned roster that has free weekdays, weekend duties and nights.
    fn planned(seed: u64) -> Self {
        let office = Office::new();
        let mut rng = Rng::with_seed(seed);
        let mut fixed = area().sheet("Fixed", &["Inspector|Date|Window"]).set("Inspectors", "H2", "-40");
        for day in [8, 11, 19] {
            fixed = fixed.add("Fixed", &["A", &june(day + rng.u32(..2)), ["N", "L"][rng.usize(..2)]]);
        }
        let area = office.save(fixed, &[KNOWN, PARTNERS_LEAVE]);
        let first = office.path("first.xlsx");
        assert_eq!(plan(&area, &first).code, 0);
        Self { office, rng, entries: vec![KNOWN], first }
    }

    /// Its maker has left the cells of the known leave blank.
    fn by_hand(seed: u64) -> (Self, PathBuf) {
        let office = Office::new();
        office.with_absences(&[KNOWN, PARTNERS_LEAVE]);
        let grid = office.by_hand(&[("AB", 14..=16, ""), ("AB", 11..=11, "N"), ("AB", 18..=19, "L")]);
        let first = office.checked(&grid, "first.xlsx");
        (Self { office, rng: Rng::with_seed(seed), entries: vec![KNOWN], first }, grid)
    }

    fn write_area(&self, entries: &[Entry]) {
        self.office.with_absences(&[entries, &[PARTNERS_LEAVE]].concat());
    }

    fn is_barred(&self, day: u32, window: &str) -> bool {
        kind_on(&self.entries, day).is_some() || (window == "N" && kind_on(&self.entries, day + 1).is_some())
    }

    /// `account` is what the sequence has led to, and `last` has its duties.
    fn verify(&self, account: [f64; 4], last: &Path, seed: u64) {
        let [first, last] = [&self.first, last].map(duties);
        let story = format!("seed {seed}: {:?}", self.entries);
        assert_eq!(account[3], expected_end(&first, &last, &self.entries), "{story}");

        self.write_area(&self.entries);
        let changed = (1..=DAYS).filter(|day| first.get(day) != last.get(day));
        let edit = |roster, day| typed(roster, "A", day..=day, last.get(&day).map_or("", String::as_str));
        let at_once = changed.fold(Sheets::read(&self.first), edit).save(self.office.path("at-once.xlsx"));
        assert_eq!(account, self.office.account(&at_once, "A"), "{story}");
    }

    /// After each change of the area the roster is left alone, written anew, cleared in the grid, or replanned.
    fn through_commands(mut self, mut roster: PathBuf, seed: u64) {
        for step in 0..STEPS {
            change(&mut self.entries, &mut self.rng);
            self.write_area(&self.entries);
            let next = format!("step-{step}.xlsx");
            roster = match self.rng.u8(..4) {
                0 if step > 0 => roster,
                1 => self.office.replanned(&roster, 1, &next),
                2 => {
                    let checked = self.office.checked(&roster, &next);
                    let barred =
                        duties(&checked).into_iter().filter(|(day, window)| self.is_barred(*day, window));
                    barred
                        .fold(Sheets::read(&checked), |roster, (day, _)| typed(roster, "A", day..=day, ""))
                        .save(checked)
                }
                _ => self.office.checked(&roster, &next),
            };
        }
        self.verify(self.office.account(&roster, "A"), &self.office.checked(&roster, "last.xlsx"), seed);
    }
}

#[test]
fn through_the_commands() {
    for seed in seeds(12) {
        let trial = Trial::planned(seed);
        let roster = trial.first.clone();
        trial.through_commands(roster, seed);
    }
}

#[test]
fn through_the_commands_with_a_roster_made_by_hand() {
    for seed in seeds(12) {
        let (trial, grid) = Trial::by_hand(seed);
        trial.through_commands(grid, seed);
    }
}

#[test]
fn through_the_grid() {
    for seed in seeds(12) {
        let mut trial = Trial::planned(seed);
        trial.write_area(&[KNOWN]);
        let mut roster = trial.first.clone();
        let mut own: Vec<Entry> = Vec::new();
        let is_open = |day: &u32| !(KNOWN.1..=KNOWN.2).contains(day);
        for step in 0..STEPS {
            let before = own.clone();
            change(&mut own, &mut trial.rng);
            let changed =
                (1..=DAYS).filter(is_open).filter(|&day| kind_on(&before, day) != kind_on(&own, day));
            let edit = |roster, day| typed(roster, "A", day..=day, kind_on(&own, day).unwrap_or_default());
            roster = changed.fold(Sheets::read(&roster), edit).save(trial.office.path("edited.xlsx"));
            if step + 1 < STEPS {
                roster = trial.office.checked(&roster, &format!("step-{step}.xlsx"));
            }
        }
        trial
            .entries
            .extend((1..=DAYS).filter(is_open).filter_map(|day| Some(("A", day, day, kind_on(&own, day)?))));
        trial.verify(trial.office.account(&roster, "A"), &trial.office.checked(&roster, "last.xlsx"), seed);
    }
}

/// Sickness is entered as notes, and every other kind is dropped as an export of its own.
#[test]
fn through_the_page() {
    for seed in seeds(12) {
        let mut trial = Trial::planned(seed);
        trial.write_area(&[]);
        let desk = Desk::open(trial.office.folder(), &["area.xlsx", "first.xlsx"]);
        let note = |action: &str, &(who, first, last, _): &Entry| {
            desk.act(json!({ "action": action, "note": { "inspector": who, "first": june(first), "last": june(last) } }));
        };
        let mut entered: Vec<Entry> = Vec::new();
        for _ in 0..STEPS {
            change(&mut trial.entries, &mut trial.rng);
            let is_sick = |entry: &&Entry| entry.3 == "sick";
            entered
                .iter()
                .filter(is_sick)
                .filter(|it| !trial.entries.contains(it))
                .for_each(|it| note("take-back", it));
            trial.entries.iter().filter(is_sick).for_each(|it| note("sick-note", it));
            let rows = trial
                .entries
                .iter()
                .filter(|it| !is_sick(it))
                .map(|it| format!("A,{},{},{}\n", june(it.1), june(it.2), it.3));
            let export = String::from_iter(["Inspector,From,To,Kind\n".to_owned()].into_iter().chain(rows));
            desk.act(json!({ "action": "remove", "role": "Absences", "name": "export.csv" }));
            desk.upload("export.csv", export.as_bytes());
            entered.clone_from(&trial.entries);

            for gap in desk.roster()["gaps"].as_array().unwrap().iter().filter(|gap| gap[0] == 0) {
                let cell = json!(["A", june(gap[1].as_u64().unwrap() as u32 + 1)]);
                match trial.rng.u8(..3) {
                    0 => desk
                        .act(json!({ "action": "set", "cells": [cell], "text": "", "with_partners": false })),
                    1 => desk.act(json!({ "action": "cover", "cell": cell, "choice": { "way": "dropped" } })),
                    _ => continue,
                };
            }
        }
        let payroll =
            std::fs::read_to_string(desk.download("payroll", trial.office.path("page.csv"))).unwrap();
        let row = Vec::from_iter(payroll.lines().nth(1).unwrap().split(','));
        let account = [5, 6, 12, 7].map(|at| row[at].parse().unwrap());
        trial.verify(account, &desk.download("roster", trial.office.path("last.xlsx")), seed);
    }
}
