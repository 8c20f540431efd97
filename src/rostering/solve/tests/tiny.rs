//! Tiny random areas in plain numbers. They reach the product only as CSV files, and the oracles share no
//! code with it.

use std::fmt::Write;

use chrono::{Datelike, NaiveDate, TimeDelta};
use fastrand::Rng;

use super::events::Events;
use super::office::{Staffing, text};
use super::terms::{Driving, Sequences, Terms};
use crate::rostering::area::Area;

pub const LEG: i32 = 120;

#[derive(Debug, Clone)]
pub struct Window {
    /// Minutes after midnight; the end may be on the next day.
    pub start: i32,
    pub end: i32,
    pub pause: i32,
    pub legs: usize,
    /// Per cent.
    pub shares: (usize, usize),
}

#[derive(Debug, Clone)]
pub struct Person {
    pub team: usize,
    pub weekly_hours: i32,
    /// Start, min and max, in hours.
    pub account: (i32, i32, i32),
    pub max_nights: Option<usize>,
    pub nights_in_a_row: Option<i32>,
    /// A window, and the most duties in it.
    pub window_limits: Vec<(usize, usize)>,
    /// A day, and whether it is leave rather than a day off.
    pub absence: Option<(i32, bool)>,
    /// Day and window.
    pub fixed: Vec<(i32, usize)>,
    pub terms: Terms,
    pub wishes: Vec<Wish>,
    /// Of nights, lates and weekends.
    pub balances: [f64; 3],
    /// For a replan: each day's window so far, and what a change of it costs.
    pub earlier: Vec<(Option<usize>, f64)>,
    /// For a replan: what each duty costs that the person has fewer than before.
    pub loss_weight: f64,
}

#[derive(Debug, Clone)]
pub struct Wish {
    pub days: (i32, i32),
    /// A window and whether it is wanted, or else days off.
    pub window: Option<(usize, bool)>,
    pub weight: i32,
}

/// Section n joins the junctions n and n + 1. Days count from `first`.
#[derive(Debug, Clone)]
pub struct Tiny {
    pub first: NaiveDate,
    /// With the days ahead, which are the last `ahead` of them.
    pub days: i32,
    pub ahead: i32,
    /// The weight of an hour, and the tolerance in hours.
    pub cost_of_hours: (i32, i32),
    pub holiday: i32,
    pub min_rest: i32,
    pub day_off_rest: Option<i32>,
    pub days_in_a_row: i32,
    pub weekly_hours: Option<i32>,
    pub free_weekends: Option<usize>,
    pub one_team_a_section: bool,
    pub no_night_before_leave: bool,
    pub nights_in_a_row: Option<i32>,
    pub staffing: Vec<Staffing>,
    pub events: Events,
    pub sequences: Sequences,
    pub driving: Option<Driving>,
    pub penalties: (i32, i32),
    pub windows: Vec<Window>,
    pub quotas: Vec<usize>,
    /// Each section's share in eighths, and the weight.
    pub targets: Option<([usize; 3], f64)>,
    pub fairness: Option<i32>,
    /// For a replan: the team, day and route of each tour that is past.
    pub driven: Vec<(usize, i32, Vec<usize>)>,
    /// By section, kind of day and hour.
    pub traffic: Vec<[[i32; 24]; 8]>,
    pub teams: Vec<Vec<usize>>,
    pub people: Vec<Person>,
}

fn maybe<T>(rng: &mut Rng, one_in: u32, value: impl FnOnce(&mut Rng) -> T) -> Option<T> {
    (rng.u32(..one_in) == 0).then(|| value(rng))
}

impl Tiny {
    /// Small enough for brute force: three days for two teams, four for one.
    pub fn random(seed: u64) -> Self {
        Self::sized(seed, |teams| 5 - teams as i32)
    }

    pub fn sized(seed: u64, days: impl Fn(usize) -> i32) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let teams = [vec![vec![0, 1, 2]], vec![vec![0, 1], vec![1, 2]], vec![vec![0, 1], vec![0, 1]]]
            [rng.usize(..3)]
        .clone();
        let days = days(teams.len());
        // The clocks change on two of these Sundays.
        let sunday: NaiveDate = ["2027-03-28", "2027-10-31", "2027-06-13"][rng.usize(..3)].parse().unwrap();
        let same_lengths = rng.bool();
        let mut window = |starts: &[i32], legs: usize| {
            let start = 60 * starts[rng.usize(..starts.len())] + maybe(rng, 5, |_| 30).unwrap_or(0);
            let shares = (
                maybe(rng, 4, |rng| rng.usize(10..50)).unwrap_or(0),
                maybe(rng, 4, |rng| rng.usize(50..80)).unwrap_or(100),
            );
            let (length, pause) =
                if same_lengths { (540, 45) } else { (60 * rng.i32(6..=10), [0, 30, 37][rng.usize(..3)]) };
            Window {
                start,
                end: start + length,
                pause,
                legs,
                shares: if legs > 0 { shares } else { (0, 100) },
            }
        };
        let mut windows =
            vec![window(&[5, 6, 8], 2), window(&[7, 14, 18, 22], 2 + seed as usize % 2), window(&[8, 12], 0)];
        windows.truncate(if rng.u32(..6) == 0 { 2 } else { 3 });

        let mut people = Vec::new();
        for team in 0..teams.len() {
            for _ in 0..rng.usize(1..=2) {
                let mut fixed: Vec<(i32, usize)> = Vec::new();
                for (day, one_in) in [(-2, 4), (-1, 3), (rng.i32(0..days), 6), (days, 5), (days + 1, 5)] {
                    fixed.extend(maybe(rng, one_in, |rng| (day, rng.usize(..windows.len()))));
                }
                people.push(Person {
                    team,
                    weekly_hours: [20, 30, 39][rng.usize(..3)],
                    account: (rng.i32(-4..4), rng.i32(-20..1), rng.i32(6..30)),
                    max_nights: maybe(rng, 2, |rng| rng.usize(0..=days as usize / 3)),
                    absence: maybe(rng, 3, |rng| (rng.i32(0..=days), rng.bool())),
                    fixed,
                    nights_in_a_row: None,
                    window_limits: Vec::new(),
                    terms: Terms::default(),
                    wishes: Vec::new(),
                    balances: [0.0; 3],
                    earlier: Vec::new(),
                    loss_weight: 0.0,
                });
            }
        }
        Self {
            first: sunday - TimeDelta::days(rng.i64(0..=i64::from(days))),
            days,
            ahead: 0,
            cost_of_hours: (0, 0),
            holiday: rng.i32(0..12),
            min_rest: rng.i32(9..=13),
            day_off_rest: maybe(rng, 2, |rng| rng.i32(33..=46)),
            days_in_a_row: rng.i32(2..=5),
            weekly_hours: maybe(rng, 3, |rng| rng.i32(16..=6 * days + 8)),
            free_weekends: maybe(rng, 4, |_| 1),
            one_team_a_section: rng.bool(),
            penalties: (rng.i32(0..60), rng.i32(0..400)),
            quotas: (0..3)
                .map(|at| {
                    if teams.iter().flatten().any(|&own| own == at) {
                        maybe(rng, 3, |rng| rng.usize(1..days as usize)).unwrap_or(0)
                    } else {
                        0
                    }
                })
                .collect(),
            traffic: (0..3)
                .map(|_| rng.i32(10..100))
                .collect::<Vec<_>>()
                .iter()
                .map(|&most| [[0; 24]; 8].map(|day| day.map(|_| rng.i32(0..most))))
                .collect(),
            no_night_before_leave: rng.bool(),
            nights_in_a_row: None,
            staffing: Vec::new(),
            events: Events::default(),
            sequences: Sequences::default(),
            driving: None,
            targets: None,
            fairness: None,
            driven: Vec::new(),
            windows,
            teams,
            people,
        }
    }

    pub fn with_targets(mut self, seed: u64) -> Self {
        let (mut rng, mut eighths) = (Rng::with_seed(seed), [0; 3]);
        (0..4).for_each(|_| eighths[rng.usize(..3)] += 2);
        self.targets = Some((eighths, [0.125, 0.5, 1.0, 4.0][rng.usize(..4)]));
        self
    }

    pub fn with_preferences(mut self, seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        self.fairness = (rng.u32(..4) > 0).then(|| rng.i32(10..200));
        for person in &mut self.people {
            person.balances =
                [(); 3].map(|()| f64::from(rng.i32(-12..12)) / [4.0, 1.0][usize::from(rng.u8(..8) == 0)]);
            for _ in 0..rng.usize(..3) {
                let (first, window) = (rng.i32(-1..=self.days), rng.usize(..self.windows.len()));
                let window = (rng.u32(..3) > 0).then(|| (window, rng.bool()));
                person.wishes.push(Wish {
                    days: (first, first + rng.i32(0..3)),
                    window,
                    weight: rng.i32(1..300),
                });
            }
        }
        self
    }

    /// Without the rules that the paper's model lacks.
    pub fn with_the_papers_rules(mut self) -> Self {
        (self.days_in_a_row, self.weekly_hours, self.free_weekends, self.one_team_a_section) =
            (99, None, None, false);
        self.no_night_before_leave = false;
        for person in &mut self.people {
            (person.max_nights, person.fixed) = (None, Vec::new());
        }
        self
    }

    /// The days of the period itself.
    pub fn written(&self) -> i32 {
        self.days - self.ahead
    }

    pub fn date(&self, day: i32) -> NaiveDate {
        self.first + TimeDelta::days(day.into())
    }

    /// 0 is Monday.
    pub fn weekday(&self, day: i32) -> i32 {
        self.date(day).weekday().num_days_from_monday() as i32
    }

    pub fn area(&self) -> Area {
        let or_blank = |value: Option<i32>| value.map_or(String::new(), |value| value.to_string());
        let mut settings = format!(
            "Setting,Value\nArea,tiny\nFirst day,{}\nLast day,{}\nTime zone,Europe/Berlin\nLeg hours,2\nMin rest hours,{}\n\
             Day-off rest hours,{}\nMax days in a row,{}\nMax weekly hours,{}\nMin free weekends,{}\nTeams per section,{}\n\
             Forward rotation penalty,{}\nBackward rotation penalty,{}\n",
            self.first,
            self.date(self.written() - 1),
            self.min_rest,
            or_blank(self.day_off_rest),
            self.days_in_a_row,
            or_blank(self.weekly_hours),
            or_blank(self.free_weekends.map(|count| count as i32)),
            or_blank(self.one_team_a_section.then_some(1)),
            self.penalties.0,
            self.penalties.1,
        );
        self.targets
            .into_iter()
            .for_each(|(_, weight)| writeln!(settings, "Target weight,{weight}").unwrap());
        writeln!(settings, "Fairness weight,{}", self.fairness.unwrap_or(0)).unwrap();
        let (weight, tolerance) = self.cost_of_hours;
        writeln!(
            settings,
            "Account weight,{weight}\nAccount tolerance,{tolerance}\nDays ahead,{}",
            self.ahead
        )
        .unwrap();
        writeln!(settings, "Max nights in a row,{}", or_blank(self.nights_in_a_row)).unwrap();
        if self.no_night_before_leave {
            settings += "No night before leave,yes\n";
        }
        let mut sections = "Section,From,To,Min tours,Target share,Length km\n".to_owned();
        let mut traffic =
            format!("Section,Day{}\n", (0..24).map(|hour| format!(",{hour}")).collect::<String>());
        for (at, quota) in self.quotas.iter().enumerate() {
            let share =
                self.targets.map_or(String::new(), |(eighths, _)| (eighths[at] as f64 / 8.0).to_string());
            let km = text(self.driving.as_ref().map(|it| it.km[at]));
            writeln!(sections, "S{at},J{at},J{},{quota},{share},{km}", at + 1).unwrap();
            for (day, hours) in "Mon Tue Wed Thu Fri Sat Sun Holiday".split(' ').zip(self.traffic[at]) {
                writeln!(traffic, "S{at},{day},{}", hours.map(|trucks| trucks.to_string()).join(","))
                    .unwrap();
            }
        }
        let mut teams = "Team,Depot,Sections\n".to_owned();
        for (at, own) in self.teams.iter().enumerate() {
            let depot = self.driving.as_ref().map_or(1, |it| it.depots[at]);
            writeln!(
                teams,
                "T{at},J{depot},\"{}\"",
                own.iter().map(|at| format!("S{at},")).collect::<String>()
            )
            .unwrap();
        }
        let mut windows =
            "Window,Kind,Start,End,Break minutes,Legs,Min share,Max share,Break after leg,Not after\n"
                .to_owned();
        for (at, Window { start, end, pause, legs, shares: (min, max) }) in self.windows.iter().enumerate() {
            let [start, end] = [start, end].map(|minute| format!("{}:{:02}", minute / 60 % 24, minute % 60));
            let placed =
                text(self.driving.as_ref().filter(|it| it.has_placed_breaks && *legs > 0).map(|_| 1));
            let not_after =
                text(self.sequences.not_after.filter(|it| it.0 == at).map(|it| format!("W{}", it.1)));
            writeln!(
                windows,
                "W{at},{},{start},{end},{pause},{legs},{min}%,{max}%,{placed},{not_after}",
                if *legs > 0 { "tour" } else { "office" }
            )
            .unwrap();
        }
        let mut inspectors =
            "Inspector,Team,Weekly hours,Account start,Account min,Account max,Max nights,Night balance,Late balance,Weekend balance,Max nights in a row,".to_owned() + Self::TERMS + "\n";
        let mut wishes = "Inspector,From,To,Wish,Window,Weight\n".to_owned();
        let (mut absences, mut fixed) =
            ("Inspector,From,To,Kind,Share\n".to_owned(), "Inspector,Date,Window,Team,Route\n".to_owned());
        for (at, person) in self.people.iter().enumerate() {
            let ((start, min, max), nights) =
                (person.account, or_blank(person.max_nights.map(|nights| nights as i32)));
            writeln!(
                inspectors,
                "I{at},T{},{},{start},{min},{max},{nights},{},{},{}",
                person.team,
                person.weekly_hours,
                person.balances.map(|it| it.to_string()).join(","),
                or_blank(person.nights_in_a_row),
                self.terms_of(person)
            )
            .unwrap();
            for Wish { days: (first, last), window, weight } in &person.wishes {
                let what = window.map_or("day off,".into(), |(window, is_wanted)| {
                    format!("{}wanted,W{window}", if is_wanted { "" } else { "un" })
                });
                writeln!(wishes, "I{at},{},{},{what},{weight}", self.date(*first), self.date(*last)).unwrap();
            }
            if let Some((day, is_leave)) = person.absence {
                writeln!(
                    absences,
                    "I{at},{0},{0},{1},{2}",
                    self.date(day),
                    if self.sick_day(person).is_some() {
                        "sick"
                    } else if is_leave {
                        "leave"
                    } else {
                        "off"
                    },
                    text(person.terms.half_day.then_some("50%"))
                )
                .unwrap();
            }
            for &(day, window) in &person.fixed {
                let host =
                    text((person.terms.stands_in == Some(day)).then(|| format!("T{}", 1 - person.team)));
                let route = self
                    .events
                    .route
                    .iter()
                    .filter(|it| (it.0, it.1) == (at, (day, window)))
                    .flat_map(|it| &it.2);
                let route = Vec::from_iter(route.map(|section| format!("S{section}"))).join(",");
                writeln!(fixed, "I{at},{},W{window},{host},\"{route}\"", self.date(day)).unwrap();
            }
        }
        let holidays = format!("Date,Name\n{},Feast\n", self.date(self.holiday));

        let [limits, staffing] = self.office_sheets();
        let [more_settings, contracts] = self.settings_and_contracts();
        let [closures, actions] = self.event_sheets();
        settings += &more_settings;

        let folder = tempfile::tempdir().unwrap();
        let names =
            "Settings Sections Traffic Teams Windows Inspectors Absences Fixed Holidays Wishes Limits Staffing Contracts Closures Actions".split(' ');
        for (name, text) in names.zip([
            settings, sections, traffic, teams, windows, inspectors, absences, fixed, holidays, wishes,
            limits, staffing, contracts, closures, actions,
        ]) {
            std::fs::write(folder.path().join(format!("{name}.csv")), text).unwrap();
        }
        Area::read(folder.path()).unwrap_or_else(|error| panic!("{error}"))
    }
}
