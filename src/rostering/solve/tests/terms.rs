//! What a tiny area can have of contracts, crews, sequences and drives, and what that means by the rules' words.

use std::fmt::Write;

use fastrand::Rng;

use super::facts::Duty;
use super::office::text;
use super::tiny::{Person, Tiny};

/// Days count from the period's first.
#[derive(Debug, Clone, Default)]
pub struct Terms {
    pub tours_alone: bool,
    /// Whether `Tours alone` says no, where it does not say yes.
    pub never_alone: bool,
    /// Whether it says by day, where it says neither.
    pub alone_by_day: bool,
    pub is_trainee: bool,
    /// The day from which they are in the other team.
    pub moves: Option<i32>,
    /// The first and the last day that their rows of Limits count.
    pub limited_days: Option<(i32, i32)>,
    /// Whether an absence that lifts hours is sickness, and not leave.
    pub is_sick: bool,
    /// In hours.
    pub account_target: i32,
    pub joins: Option<i32>,
    pub leaves: Option<i32>,
    /// From 0 for Monday.
    pub working_days: Vec<i32>,
    /// A day, and the weekly hours from then on, with no fixed working days.
    pub change: Option<(i32, i32)>,
    /// Whether the person's absence is for half of its day.
    pub half_day: bool,
    /// The day of a fixed tour that is with the other team.
    pub stands_in: Option<i32>,
    pub days_in_a_row: Option<i32>,
    pub weekly_hours: Option<i32>,
    pub free_weekends: Option<usize>,
    /// The least runs of days off and of days with a duty.
    pub least_runs: [Option<i32>; 2],
}

#[derive(Debug, Clone, Default)]
pub struct Sequences {
    pub rest_after_nights: Option<i32>,
    /// Of days off, and of days with a duty.
    pub least_runs: [Option<i32>; 2],
    /// A window, and one that it may not follow.
    pub not_after: Option<(usize, usize)>,
}

/// The speed is 60 km/h, and all lengths and breaks are whole half hours.
#[derive(Debug, Clone)]
pub struct Driving {
    pub km: [i32; 3],
    /// Each team's junction.
    pub depots: [usize; 2],
    pub has_placed_breaks: bool,
}

impl Person {
    pub fn team_on(&self, day: i32) -> usize {
        if self.terms.moves.is_some_and(|from| from <= day) { 1 - self.team } else { self.team }
    }

    /// Whether the tours of one team do not settle their month.
    pub fn is_apart(&self) -> bool {
        self.terms.is_trainee || self.terms.moves.is_some()
    }

    pub fn is_limited_on(&self, day: i32) -> bool {
        self.terms.limited_days.is_none_or(|(first, last)| (first..=last).contains(&day))
    }
}

impl Tiny {
    /// With solo tours, contracts, half days and stand-ins.
    pub fn with_crews(mut self, seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed ^ 0xC4E7);
        let has_two_teams = self.teams.len() == 2;
        for at in 0..self.people.len() {
            let mut one_in = |n: u8| rng.u8(..n) == 0;
            let [joins, leaves, has_days, changes, stands_in] = [8, 8, 5, 8, 5].map(&mut one_in);
            let terms = Terms { tours_alone: !one_in(4), half_day: one_in(3), ..Terms::default() };
            let day = rng.i32(0..self.days);
            let working_days = (0..7).filter(|&weekday| has_days && (weekday == 2 || rng.bool())).collect();
            let person = &mut self.people[at];
            person.terms = Terms {
                joins: joins.then_some(day.min(1)),
                leaves: leaves.then_some(day.max(1)),
                working_days,
                change: changes.then_some((day, 25)),
                never_alone: (seed + at as u64).is_multiple_of(3),
                is_sick: seed.is_multiple_of(2),
                ..terms
            };
            person.account.1 -= 12;
            if stands_in && has_two_teams {
                person.fixed.retain(|&(fixed, _)| fixed != day);
                person.fixed.push((day, rng.usize(..2)));
                person.terms.stands_in = Some(day);
                let own_team = person.team;
                let host = self.people.iter_mut().find(|other| other.team != own_team).unwrap();
                host.absence = Some((day, true));
            }
        }
        self
    }

    /// With least runs, rest after nights, a barred succession, and values of one person.
    pub fn with_sequences(mut self, seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed ^ 0x5E9);
        let windows = self.windows.len();
        self.sequences = Sequences {
            rest_after_nights: rng.bool().then(|| rng.i32(24..=50)),
            least_runs: [3, 2].map(|one_in| (rng.u8(..one_in) == 0).then(|| rng.i32(2..=3))),
            not_after: rng.bool().then(|| (rng.usize(..windows), rng.usize(..windows))),
        };
        for person in &mut self.people {
            let terms = &mut person.terms;
            terms.least_runs = [(); 2].map(|()| (rng.u8(..6) == 0).then(|| rng.i32(1..=3)));
            terms.days_in_a_row = (rng.u8(..6) == 0).then(|| rng.i32(1..=6));
            terms.weekly_hours = (rng.u8(..6) == 0).then(|| rng.i32(10..=40));
            terms.free_weekends = (rng.u8(..6) == 0).then(|| rng.usize(0..=1));
            if rng.bool() {
                person.fixed.push((-4, 0));
            }
            person.terms.is_sick = !seed.is_multiple_of(3);
        }
        self
    }

    pub fn with_driving(mut self, seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed ^ 0xD81);
        for window in &mut self.windows {
            window.pause = 30 * rng.i32(1..=2);
            window.end =
                window.start + (120 * window.legs as i32).max(240) + window.pause + 30 * rng.i32(0..=2);
        }
        let km = [(); 3].map(|()| 30 * rng.i32(1..=4));
        self.driving =
            Some(Driving { km, depots: [(); 2].map(|()| rng.usize(..=3)), has_placed_breaks: rng.bool() });
        self
    }

    /// The minutes from a team's depot to a section, whose junctions are its own number and the next.
    pub fn drive(&self, team: usize, section: usize) -> i32 {
        let Some(Driving { km, depots, .. }) = &self.driving else { return 0 };
        let depot = depots[team];
        let between = if depot <= section { depot..section } else { section + 1..depot };
        km[between].iter().sum()
    }

    /// The weekly hours and the fixed working days of a day.
    fn contract<'p>(&self, person: &'p Person, day: i32) -> (i32, &'p [i32]) {
        match person.terms.change {
            Some((from, hours)) if from <= day => (hours, &[]),
            _ => (person.weekly_hours, &person.terms.working_days),
        }
    }

    fn is_in_service(&self, person: &Person, day: i32) -> bool {
        (person.terms.joins.unwrap_or(i32::MIN)..=person.terms.leaves.unwrap_or(i32::MAX)).contains(&day)
    }

    pub fn is_working_day(&self, person: &Person, day: i32) -> bool {
        let (_, days) = self.contract(person, day);
        let days = if days.is_empty() { &[0, 1, 2, 3, 4] } else { days };
        days.contains(&self.weekday(day)) && day != self.holiday
    }

    pub fn owed_in_period(&self, person: &Person) -> f64 {
        (0..self.written()).map(|day| self.owed_minutes(person, day)).sum()
    }

    fn owed_minutes(&self, person: &Person, day: i32) -> f64 {
        let (hours, days) = self.contract(person, day);
        if !self.is_working_day(person, day) || !self.is_in_service(person, day) {
            return 0.0;
        }
        let part = match person.absence {
            Some((absent, true)) if absent == day => 0.5 * f64::from(person.terms.half_day),
            _ => 1.0,
        };
        part * f64::from(60 * hours) / if days.is_empty() { 5.0 } else { days.len() as f64 }
    }

    pub fn keeps_contract(&self, person: &Person, duty: Duty) -> bool {
        let (_, days) = self.contract(person, duty.0);
        (days.is_empty() || days.contains(&self.weekday(duty.0)))
            && [duty.0, duty.0 + 1]
                .iter()
                .all(|&day| !self.touches(duty, day) || self.is_in_service(person, day))
    }

    pub fn keeps_absence(&self, person: &Person, duty: Duty) -> bool {
        let is_fixed_office = self.windows[duty.1].legs == 0 && person.fixed.contains(&duty);
        person
            .absence
            .is_none_or(|(day, _)| !self.touches(duty, day) || (person.terms.half_day && is_fixed_office))
    }

    /// The positions of the people aboard, or nothing if the team cannot tour in the duty.
    pub fn aboard(&self, team: usize, duty: Duty, ignored: &str) -> Option<Vec<usize>> {
        let is_member = |person: &Person| !person.terms.is_trainee && person.team_on(duty.0) == team;
        let rides = |person: &Person| match (is_member(person), person.terms.stands_in == Some(duty.0)) {
            (true, false) => {
                (ignored == "contract" || self.keeps_contract(person, duty))
                    && (ignored == "absence" || self.keeps_absence(person, duty))
            }
            (false, true) => person.fixed.contains(&duty),
            _ => false,
        };
        let aboard: Vec<usize> = (0..self.people.len()).filter(|&at| rides(&self.people[at])).collect();
        let seats = self.people.iter().filter(|person| is_member(person)).count();
        let is_crew = match aboard[..] {
            [only] => {
                let terms = &self.people[only].terms;
                let window = &self.windows[duty.1];
                let by_day = window.start >= 360 && window.end <= 1200;
                terms.tours_alone
                    || ignored == "crew"
                    || (!terms.never_alone && if terms.alone_by_day { by_day } else { seats == 1 })
            }
            _ => aboard.len() == 2 && seats >= 2,
        };
        is_crew.then_some(aboard)
    }

    /// A stand-in is never sick, so that their host's tour stays fixed.
    pub fn sick_day(&self, person: &Person) -> Option<i32> {
        let (day, lifts_hours) = person.absence?;
        (lifts_hours && person.terms.is_sick && person.terms.stands_in.is_none()).then_some(day)
    }

    /// Whether sickness overrides a fixed duty.
    pub fn is_excused(&self, person: &Person, duty: Duty) -> bool {
        self.sick_day(person).is_some() && !self.keeps_absence(person, duty)
    }

    /// Whether no run of days with a duty, or of days without, is too short. `all` are the duties in order.
    pub fn keeps_least_run(&self, person: &Person, all: &[Duty], works: bool) -> bool {
        let at = usize::from(works);
        let least = person.terms.least_runs[at].or(self.sequences.least_runs[at]).unwrap_or(0);
        let first = all.first().map_or(0, |duty| duty.0.min(0));
        let is_in_run = |day: i32| all.iter().any(|duty| duty.0 == day) == works;
        (first + 1..self.days).filter(|&day| is_in_run(day) && !is_in_run(day - 1)).all(|start| {
            let next = (start..self.days).find(|&day| !is_in_run(day));
            let is_excused = |next: i32| {
                self.sick_day(person).is_some_and(|sick| {
                    if works {
                        [start - 1, next, next + 1].contains(&sick)
                    } else {
                        (start..next).contains(&sick)
                    }
                })
            };
            next.is_none_or(|next| next < 0 || next - start >= least || is_excused(next))
        })
    }

    /// The rows to add to Settings, and the sheet Contracts.
    pub fn settings_and_contracts(&self) -> [String; 2] {
        let Sequences { rest_after_nights, least_runs: [off, on], .. } = self.sequences;
        let [rest, off, on] = [rest_after_nights, off, on].map(text);
        let speed = text(self.driving.as_ref().map(|_| 60));
        let settings = format!(
            "Rest after nights hours,{rest}\nMin days off in a row,{off}\nMin days in a row,{on}\nDriving speed km/h,{speed}\n"
        );
        let mut contracts = "Inspector,From,Weekly hours,Team\n".to_owned();
        for (at, person) in self.people.iter().enumerate() {
            if let Some((day, hours)) = person.terms.change {
                writeln!(contracts, "I{at},{},{hours},", self.date(day)).unwrap();
            }
            if let Some(day) = person.terms.moves {
                writeln!(contracts, "I{at},{},,T{}", self.date(day), 1 - person.team).unwrap();
            }
        }
        [settings, contracts]
    }

    pub const TERMS: &str = "Tours alone,Joins,Leaves,Working days,Max days in a row,Max weekly hours,Min free weekends,\
        Min days off in a row,Min days in a row,Account target,Trainee";

    /// A person's cells under [`Self::TERMS`].
    pub fn terms_of(&self, Person { terms, .. }: &Person) -> String {
        let weekdays = terms
            .working_days
            .iter()
            .map(|&day| ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"][day as usize]);
        let cells = [
            text(
                terms
                    .tours_alone
                    .then_some("yes")
                    .or(terms.never_alone.then_some("no"))
                    .or(terms.alone_by_day.then_some("by day")),
            ),
            text(terms.joins.map(|day| self.date(day))),
            text(terms.leaves.map(|day| self.date(day))),
            format!("\"{}\"", Vec::from_iter(weekdays).join(",")),
            text(terms.days_in_a_row),
            text(terms.weekly_hours),
            text(terms.free_weekends),
            text(terms.least_runs[0]),
            text(terms.least_runs[1]),
            terms.account_target.to_string(),
            text(terms.is_trainee.then_some("yes")),
        ];
        cells.join(",")
    }
}
