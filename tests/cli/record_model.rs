//! Seeded sequences of imports, edits, sick notes, undos, publications, closes and restarts, against a plain model.
//!
//! Every month has its roster before any absence comes, so a sickness leaves each account where it was.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Datelike, NaiveDate};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::desk::Desk;
use crate::small_office::*;

const MONTHS: [u32; 3] = [6, 7, 8];
const PEOPLE: [&str; 4] = ["A", "B", "C", "D"];
const STEPS: usize = 40;

type Cell = (&'static str, NaiveDate);
/// With its last date.
type Sickness = (Cell, NaiveDate);

/// What undo takes back.
#[derive(Clone, Default, PartialEq)]
struct Facts {
    duties: BTreeMap<Cell, &'static str>,
    notes: BTreeSet<Sickness>,
    export: BTreeSet<Sickness>,
    /// In whole hours.
    bookings: BTreeMap<Cell, i32>,
    times: BTreeMap<Cell, i32>,
    /// A's.
    weekly_hours: i32,
}

fn is_weekday(date: NaiveDate) -> bool {
    date.weekday().number_from_monday() < 6
}

impl Facts {
    fn is_sick(&self, (who, date): Cell) -> bool {
        self.notes
            .iter()
            .chain(&self.export)
            .any(|&((ill, first), last)| ill == who && (first..=last).contains(&date))
    }

    /// What a month adds to an account.
    fn gain(&self, who: &'static str, month: u32) -> f64 {
        let of_date = |date: NaiveDate| {
            let cell = (who, date);
            let duty = self.duties.get(&cell).map_or(0.0, |window| if *window == "E" { 8.0 } else { 7.5 });
            let paid = match self.times.get(&cell).map(|&hours| f64::from(hours)) {
                Some(clocked) if self.is_sick(cell) => clocked.max(duty),
                clocked => clocked.unwrap_or(duty),
            };
            let owed = f64::from(if who == "A" { self.weekly_hours } else { 40 }) / 5.0;
            paid + f64::from(self.bookings.get(&cell).copied().unwrap_or(0))
                - if is_weekday(date) { owed } else { 0.0 }
        };
        dates_of(month).into_iter().map(of_date).sum()
    }

    fn end(&self, who: &'static str, month: u32) -> f64 {
        (MONTHS[0]..=month).map(|month| self.gain(who, month)).sum()
    }

    fn sick_days(&self, who: &'static str, month: u32) -> usize {
        dates_of(month).into_iter().filter(|&date| self.is_sick((who, date))).count()
    }

    fn worked(&self, month: u32) -> BTreeSet<(Cell, &'static str)> {
        self.duties
            .iter()
            .filter(|(cell, _)| cell.1.month() == month && !self.is_sick(**cell))
            .map(|(&cell, &window)| (cell, window))
            .collect()
    }

    /// Each has a row without effect in the first and in the last month, so that it is always the same file.
    fn files(&self) -> [(&'static str, String); 3] {
        let export = self.export.iter().map(|((who, first), last)| format!("{who},{first},{last},sick\n"));
        let bookings = self.bookings.iter().map(|((who, date), hours)| format!("{who},{date},{hours},x\n"));
        let times = self
            .times
            .iter()
            .map(|((who, date), hours)| format!("{who},{date},06:00,{:02}:00,0\n", 6 + hours));
        [
            (
                "Absences.csv",
                format!(
                    "Inspector,From,To,Kind\nD,2027-05-01,2027-05-01,off\nD,2027-09-04,2027-09-04,off\n{}",
                    String::from_iter(export)
                ),
            ),
            (
                "Bookings.csv",
                format!(
                    "Inspector,Date,Hours,Reason\nD,2027-06-01,0,\nD,2027-09-04,0,\n{}",
                    String::from_iter(bookings)
                ),
            ),
            (
                "Times.csv",
                format!(
                    "Inspector,Date,Start,End,Break minutes\nD,2027-05-01,06:00,07:00,0\nD,2027-09-04,06:00,07:00,0\n{}",
                    String::from_iter(times)
                ),
            ),
        ]
    }
}

struct Trial {
    office: Office,
    desk: Desk,
    rng: Rng,
    facts: Facts,
    earlier: Vec<Facts>,
    later: Vec<Facts>,
    published: BTreeMap<u32, Vec<BTreeSet<(Cell, &'static str)>>>,
    /// Each closed month's JSON of inspectors.
    closed: BTreeMap<u32, Value>,
    /// What the payroll files of the closed months have added to each account, with their corrections.
    handed_over: BTreeMap<String, f64>,
}

impl Trial {
    fn new(seed: u64) -> Self {
        let office = Office::new();
        let weekdays = MONTHS.into_iter().flat_map(dates_of).filter(|&date| is_weekday(date));
        let duties = weekdays.flat_map(|date| PEOPLE.map(|who| ((who, date), "E"))).collect();
        let facts = Facts { duties, weekly_hours: 40, ..Facts::default() };
        Self::write_area(&office, &facts);
        let lists = facts.files().map(|(name, text)| {
            office.file(name, &text);
            name
        });
        let rosters = MONTHS.map(|month| office.plain_roster(month));
        office.done(&format!("import {OFFICE} area.xlsx {} {}", lists.join(" "), rosters.join(" ")));
        let desk = Desk::open(office.folder(), &[OFFICE]);
        let rng = Rng::with_seed(seed);
        Self {
            office,
            desk,
            rng,
            facts,
            earlier: Vec::new(),
            later: Vec::new(),
            published: BTreeMap::new(),
            closed: BTreeMap::new(),
            handed_over: BTreeMap::new(),
        }
    }

    fn write_area(office: &Office, facts: &Facts) {
        office.save(area().set("Inspectors", "E2", &facts.weekly_hours.to_string()), &[]);
    }

    /// The dates crowd around the ends of the months.
    fn cell(&mut self) -> Cell {
        let end = *dates_of(MONTHS[self.rng.usize(..2)]).last().unwrap();
        (PEOPLE[self.rng.usize(..3)], end + chrono::TimeDelta::days(self.rng.i64(-4..5)))
    }

    fn on_page(&self, date: NaiveDate, action: Value) {
        self.desk.act(json!({ "action": "show-month", "first": date }));
        self.desk.act(action);
    }

    fn change(&mut self) {
        let before = self.facts.clone();
        let cell @ (who, date) = self.cell();
        let sickness = (cell, date + chrono::TimeDelta::days(self.rng.i64(0..4)));
        let note = |action: &str, &((who, first), last): &Sickness| json!({ "action": action, "note": { "inspector": who, "first": first, "last": last } });
        match self.rng.u8(..9) {
            0 | 1 if !self.facts.is_sick(cell) => {
                let text = match self.facts.duties.get(&cell) {
                    Some(&"E") => "L",
                    Some(_) if !is_weekday(date) => "",
                    _ => "E",
                };
                self.on_page(
                    date,
                    json!({ "action": "set", "cells": [[who, date]], "text": text, "with_partners": false }),
                );
                self.facts.duties.insert(cell, text);
                self.facts.duties.retain(|_, window| !window.is_empty());
            }
            0..=2 => {
                self.on_page(date, note("sick-note", &sickness));
                self.facts.notes.insert(sickness);
            }
            3 => {
                self.facts.notes.pop_first().iter().for_each(|it| self.on_page(it.0.1, note("take-back", it)))
            }
            4 => drop(self.facts.export.insert(sickness)),
            5 => drop(self.facts.export.pop_last()),
            6 => drop(self.facts.bookings.insert(cell, self.rng.i32(-9..9))),
            7 => drop(self.facts.times.insert(cell, self.rng.i32(1..10))),
            _ => {
                self.facts.weekly_hours = if before.weekly_hours == 40 { 35 } else { 40 };
                Self::write_area(&self.office, &self.facts);
                self.office.done(&format!("import {OFFICE} area.xlsx"));
            }
        }
        for ((name, text), (_, old)) in self.facts.files().into_iter().zip(before.files()) {
            if text != old {
                self.office.file(name, &text);
                self.office.done(&format!("import {OFFICE} {name}"));
            }
        }
        if self.facts != before {
            self.earlier.push(before);
            self.later.clear();
        }
    }

    fn retrace(&mut self, is_redo: bool) {
        let (from, to) =
            if is_redo { (&mut self.later, &mut self.earlier) } else { (&mut self.earlier, &mut self.later) };
        self.desk.act(json!({ "action": if is_redo { "redo" } else { "undo" } }));
        to.extend(from.pop().map(|facts| std::mem::replace(&mut self.facts, facts)));
    }

    fn publish(&mut self, month: u32) {
        let result = self.office.done(&format!("publish {OFFICE} --month 2027-0{month}")).json();
        let versions = self.published.entry(month).or_default();
        let now = self.facts.worked(month);
        let changed = BTreeSet::from_iter(
            versions.last().iter().flat_map(|last| last.symmetric_difference(&now)).map(|(cell, _)| cell.0),
        );
        let told = result["tell"].as_array().unwrap();
        assert!(
            changed.iter().all(|who| told.iter().any(|it| it["inspector"] == *who)),
            "{changed:?} {result}"
        );
        assert!(result["is_new"] == true || versions.last() == Some(&now));
        versions.extend((result["is_new"] == true).then_some(now));
        assert_eq!(result["version"], versions.len());
    }

    /// The first month that is open.
    fn close(&mut self) {
        let Some(&month) = MONTHS[..2].iter().find(|month| !self.closed.contains_key(month)) else { return };
        let shown = self.office.payroll(month).json();
        self.office.done(&format!("close {OFFICE} --month 2027-0{month} -o closed.csv"));
        for line in std::fs::read_to_string(self.office.path("closed.csv")).unwrap().lines().skip(1) {
            let cells = Vec::from_iter(line.split(','));
            let [start, end] = [4, 7].map(|at| cells[at].parse::<f64>().unwrap());
            *self.handed_over.entry(cells[0].into()).or_default() += end - start;
        }
        self.closed.insert(month, shown["inspectors"].clone());
    }

    fn verify(&mut self, story: &str) {
        let month = MONTHS[self.rng.usize(..3)];
        let shown = self.desk.act(json!({ "action": "show-month", "first": dates_of(month)[0] })).roster();
        assert_eq!(shown["accounts"], json!(PEOPLE.map(|who| self.facts.end(who, month))), "{story}");
        let payroll = self.office.payroll(month);
        if let Some(closed) = self.closed.get(&month) {
            return assert_eq!(&payroll.json()["inspectors"], closed, "{story}");
        }
        for who in PEOPLE {
            let totals = payroll.inspector(who);
            assert_eq!(
                (&totals["end"], &totals["sick_calendar_days"]),
                (&json!(self.facts.end(who, month)), &json!(self.facts.sick_days(who, month))),
                "{story}"
            );
            let corrections = payroll.json()["corrections"].take();
            let own = corrections.as_array().unwrap().iter().filter(|it| it["inspector"] == who);
            let pending: f64 = own.map(|it| it["figures"]["end"].as_f64().unwrap()).sum();
            let of_closed: f64 = self.closed.keys().map(|&month| self.facts.gain(who, month)).sum();
            assert_eq!(self.handed_over.get(who).unwrap_or(&0.0) + pending, of_closed, "{story}");
        }
    }
}

#[test]
fn nothing_that_was_acknowledged_is_lost_and_no_figure_is_stale() {
    let round: u64 = std::env::var("TOLLPLAN_TEST_ROUND").map_or(0, |round| round.parse().unwrap());
    for seed in 4 * round..4 * (round + 1) {
        let mut trial = Trial::new(seed);
        for step in 0..STEPS {
            match trial.rng.u8(..20) {
                0..=2 => trial.retrace(false),
                3 => trial.retrace(true),
                4 | 5 => trial.publish(MONTHS[step % 3]),
                6 => trial.close(),
                7 => trial.desk = Desk::open(trial.office.folder(), &[OFFICE]),
                _ => trial.change(),
            }
            trial.verify(&format!("seed {seed}, step {step}"));
        }
    }
}
