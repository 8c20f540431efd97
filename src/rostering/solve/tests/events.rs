//! Tiny areas with closures, actions, fixed routes, dated limits and crews that change, and the planner on them.

use std::fmt::Write;
use std::ops::Range;

use fastrand::Rng;

use super::brute_force::{self, Month};
use super::declared::Tally;
use super::facts::Duty;
use super::terms::Terms;
use super::tiny::{LEG, Person, Tiny};
use super::{seeds, to_the_end};
use crate::rostering::roster::{Roster, Tour};
use crate::rostering::solve::replan::{open_breaches, replan};
use crate::rostering::solve::{Options, plan};

/// Minutes count from the period's start.
#[derive(Debug, Clone, Default)]
pub struct Events {
    /// A section or, with `true`, a team.
    closures: Vec<(bool, usize, Range<i32>)>,
    /// Each with its section and its number of teams.
    actions: Vec<(usize, usize, Range<i32>)>,
    /// A person, one of their fixed tours, and its sections.
    pub route: Option<(usize, Duty, Vec<usize>)>,
}

impl Tiny {
    pub fn with_closures(mut self, seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed ^ 0xC105);
        for _ in 0..rng.usize(1..=2) {
            let is_team = rng.u8(..3) == 0;
            let start = 30 * rng.i32(-8..48 * self.days);
            let of = rng.usize(..if is_team { self.teams.len() } else { 3 });
            self.events.closures.push((is_team, of, start..(start + 30 * rng.i32(1..100)).max(30)));
        }
        self
    }

    /// Each lies within the legs of some window, and well within its date.
    pub fn with_actions(mut self, seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed ^ 0xAC7);
        for _ in 0..rng.usize(1..=2) {
            let window = self.windows[..2]
                .iter()
                .filter(|it| it.start < 900)
                .nth(rng.usize(..2))
                .unwrap_or(&self.windows[0]);
            let first = rng.i32(0..4);
            let last = rng.i32(first + 1..=4 * window.legs as i32);
            let start = 1440 * rng.i32(0..self.days) + window.start;
            let section = *rng.choice(&self.teams[0]).unwrap();
            let teams = rng.usize(1..=self.teams.iter().filter(|own| own.contains(&section)).count());
            self.events.actions.push((section, teams, start + 30 * first..start + 30 * last));
        }
        self
    }

    fn with_route(mut self, seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed ^ 0x207E);
        let duty = (rng.i32(0..self.days), rng.usize(..2));
        self.people[0].fixed.retain(|fixed| fixed.0 != duty.0);
        self.people[0].fixed.push(duty);
        let mut routes = self.routes(0, duty.1, false);
        routes.retain(|route| self.control(0, duty, route).is_some());
        self.events.route = rng.choice(routes).map(|route| (0, duty, route));
        self
    }

    fn with_dated_limits(mut self, seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed ^ 0xDA7E);
        for person in &mut self.people {
            let first = rng.i32(0..self.days - 1);
            person.terms.limited_days = Some((first, rng.i32(first + 1..self.days)));
            person.window_limits = vec![(rng.usize(..2), rng.usize(..2))];
            person.terms.alone_by_day = rng.bool();
        }
        self
    }

    /// Somebody changes teams, two swap, or a successor joins.
    fn with_changing_crews(mut self, seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed ^ 0x5EA7);
        let day = rng.i32(1..self.days);
        for person in &mut self.people {
            person.terms.tours_alone = rng.u8(..4) > 0;
            person.fixed.retain(|fixed| !(0..self.days).contains(&fixed.0) || rng.u8(..3) == 0);
            person.account.1 -= 8;
        }
        let others = Vec::from_iter((0..self.people.len()).filter(|&at| self.people[at].team == 1));
        match others[..] {
            [] => {
                let terms = Terms { joins: Some(day), ..self.people[0].terms.clone() };
                self.people.push(Person { terms, fixed: Vec::new(), ..self.people[0].clone() });
                self.people[0].terms.leaves = Some(day - rng.i32(1..=2));
            }
            [_] if rng.bool() => self.people[0].terms.moves = Some(day),
            [other, ..] => [0, other].into_iter().for_each(|at| self.people[at].terms.moves = Some(day)),
        }
        self
    }

    fn with_trainee(mut self, seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed ^ 0x7EA1);
        self.people.truncate(3);
        let terms = Terms { is_trainee: true, ..Terms::default() };
        let fixed = Vec::from_iter((rng.u8(..4) == 0).then(|| (rng.i32(-1..self.days), rng.usize(..2))));
        let account = (0, rng.i32(-16..1), 30);
        self.people.push(Person { terms, fixed, account, absence: None, ..self.people[0].clone() });
        self
    }

    /// The sheets Closures and Actions.
    pub fn event_sheets(&self) -> [String; 2] {
        let date = |minute: i32| self.date(minute.div_euclid(1440));
        let time = |minute: i32| format!("{}:{:02}", minute.rem_euclid(1440) / 60, minute.rem_euclid(60));
        let mut closures = "Section,Team,From,Start,To,End\n".to_owned();
        for &(is_team, of, Range { start, end }) in &self.events.closures {
            let closed = if is_team { format!(",T{of}") } else { format!("S{of},") };
            writeln!(closures, "{closed},{},{},{},{}", date(start), time(start), date(end), time(end))
                .unwrap();
        }
        let mut actions = "Name,Section,Teams,Date,Start,End\n".to_owned();
        for &(section, teams, Range { start, end }) in &self.events.actions {
            writeln!(actions, "A,S{section},{teams},{},{},{}", date(start), time(start), time(end)).unwrap();
        }
        [closures, actions]
    }

    pub fn quota(&self, section: usize) -> usize {
        let is_closed = |day: &i32| {
            let mut own = self.events.closures.iter().filter(|it| (it.0, it.1) == (false, section));
            own.any(|(_, _, minutes)| (0..1440).all(|minute| minutes.contains(&(1440 * day + minute))))
        };
        self.quotas[section] * (0..self.written()).filter(|day| !is_closed(day)).count()
            / self.written() as usize
    }

    /// Whether a tour keeps the closures and the fixed route.
    pub fn may_drive(&self, team: usize, duty: Duty, route: &[usize], ignored: &str) -> bool {
        let window = &self.windows[duty.1];
        let is_barred = |(is_team, of, minutes): &(bool, usize, Range<i32>)| match is_team {
            true => {
                *of == team && (window.start..window.end).any(|it| minutes.contains(&(1440 * duty.0 + it)))
            }
            false => self
                .half_hours(duty, route)
                .iter()
                .any(|(at, section)| section == of && minutes.contains(&(30 * at))),
        };
        let is_held =
            |(at, fixed, _): &&(usize, Duty, Vec<usize>)| *fixed == duty && self.people[*at].team == team;
        (ignored == "closure" || !self.events.closures.iter().any(is_barred))
            && self.events.route.iter().filter(is_held).all(|(_, _, legs)| legs == route)
    }

    /// Whether enough teams stay for each action. The half hours of a break belong to the stay around them.
    pub fn holds_actions(&self, months: [&Month; 2]) -> bool {
        self.events.actions.iter().all(|(section, teams, minutes)| {
            let stays = |month: &&&Month| {
                let day = minutes.start / 1440;
                let Some(window) = month.windows[day as usize] else { return false };
                let route =
                    Vec::from_iter(month.routes[day as usize].iter().flatten().map(|&it| usize::from(it)));
                let half_hours = self.half_hours((day, window), &route);
                let mut stays = half_hours.chunk_by(|a, b| a.1 == b.1).filter(|stay| stay[0].1 == *section);
                stays.any(|stay| {
                    30 * stay[0].0 <= minutes.start && minutes.end <= 30 * stay[stay.len() - 1].0 + 30
                })
            };
            months.iter().filter(stays).count() >= *teams
        })
    }

    /// Whether an action lets two teams be on a section in a half hour.
    pub fn allows_two(&self, section: usize, half_hour: usize) -> bool {
        self.events.actions.iter().any(|(own, teams, minutes)| {
            debug_assert!(minutes.start % 1440 >= LEG && minutes.end % 1440 + LEG <= 1440);
            *own == section && *teams == 2 && minutes.start / 1440 == half_hour as i32 / 48
        })
    }
}

type Change = fn(Tiny, u64) -> Tiny;

fn varied(seed: u64) -> Tiny {
    let tiny = Tiny::random(seed);
    match seed % 5 {
        0 => tiny.with_cost_of_hours(seed),
        1 => tiny.with_driving(seed).with_targets(seed),
        2 => tiny.with_sequences(seed).with_cost_of_hours(seed),
        3 => tiny.with_preferences(seed),
        _ => tiny,
    }
}

fn every_engine_keeps(change: Change, count: u64) {
    let mut tally = Tally::default();
    for seed in seeds(count) {
        tally.compare(&change(varied(seed), seed), &varied(seed), seed);
    }
    tally.assert_that_it_mattered();
}

#[test]
fn every_engine_keeps_closures() {
    every_engine_keeps(Tiny::with_closures, 60);
}

#[test]
fn every_engine_keeps_actions() {
    every_engine_keeps(Tiny::with_actions, 90);
}

#[test]
fn every_engine_keeps_a_fixed_route() {
    every_engine_keeps(Tiny::with_route, 70);
}

#[test]
fn every_engine_keeps_dated_limits_and_tours_alone_by_day() {
    every_engine_keeps(Tiny::with_dated_limits, 70);
}

#[test]
fn every_engine_keeps_the_rules_of_those_who_change_teams() {
    every_engine_keeps(Tiny::with_changing_crews, 120);
}

#[test]
fn every_engine_keeps_the_rules_of_a_trainee() {
    every_engine_keeps(Tiny::with_trainee, 100);
}

/// An owner keeps their limits in a seat that changes hands only after the period.
#[test]
fn every_engine_keeps_a_change_of_crew_in_the_days_ahead() {
    let mut tally = Tally::default();
    for seed in seeds(100) {
        let plain = varied(seed).with_days_ahead(seed);
        let tiny = plain.clone().with_changing_crews(seed).with_days_ahead(seed);
        let optimum = brute_force::optimum(&tiny, "");
        tally.hold(&tiny.area().extended().unwrap(), optimum, brute_force::optimum(&plain, ""), seed);
    }
    tally.assert_that_it_mattered();
}

/// The legs in which two teams' months differ from a roster. Nothing if they differ in a window.
fn legs_changed(old: &Roster<'_>, months: [&Month; 2]) -> Option<f64> {
    let period = old.area.period();
    let tours: usize = months.iter().map(|month| month.windows.iter().flatten().count()).sum();
    let changed = |tour: &Tour| {
        let day = period.offset(tour.duty.date) as usize;
        let month = months[tour.team.index()];
        month.windows[day].filter(|&window| window == tour.duty.window.index())?;
        Some(
            tour.legs
                .iter()
                .zip(month.routes[day])
                .filter(|&(old, new)| new != Some(old.index() as u8))
                .count(),
        )
    };
    Some(old.tours.iter().map(changed).sum::<Option<usize>>().filter(|_| tours == old.tours.len())? as f64)
}

#[test]
fn where_new_routes_can_mend_the_news_a_replan_changes_no_duty_and_the_fewest_legs() {
    let changes: [Change; 6] = [
        Tiny::with_closures,
        Tiny::with_actions,
        Tiny::with_route,
        Tiny::with_dated_limits,
        Tiny::with_changing_crews,
        Tiny::with_closures,
    ];
    let (mut rerouted, mut moved) = (0, 0);
    for seed in seeds(240) {
        let before = Tiny::random(seed);
        let mut tiny = changes[seed as usize % changes.len()](before.clone(), seed);
        if tiny.people.len() > before.people.len() || brute_force::optimum(&before, "").is_none() {
            continue;
        }
        let area = tiny.area();
        let earlier = before.area();
        let options = Options { gap: 10.0, work_limit: Some(600.0), ..to_the_end() };
        let old = plan(&earlier, &options, |_| {}).roster.unwrap().in_area(&area);

        let found = replan(&old, tiny.date(0), &to_the_end());
        assert!(found.roster.iter().all(|it| open_breaches(it, tiny.date(0)).is_empty()), "seed {seed}");
        assert!(found.roster.is_some() || brute_force::optimum(&tiny, "").is_none(), "seed {seed}");

        (tiny.penalties, tiny.traffic) = ((0, 0), vec![[[0; 24]; 8]; 3]);
        for (person, id) in tiny.people.iter_mut().zip(area.inspectors.indices()) {
            let window = |date| (old.window(id, date).map(|it| it.index()), f64::INFINITY);
            person.earlier = area.period().dates().map(window).collect();
        }
        let Some(fewest) = brute_force::optimum_under(&tiny, "", &|months| legs_changed(&old, months)) else {
            moved += usize::from(found.roster.is_some());
            continue;
        };
        let new = found.roster.as_ref().unwrap();
        let legs = old.tours.iter().flat_map(Tour::each_leg).zip(new.tours.iter().flat_map(Tour::each_leg));
        assert_eq!(new.duties, old.duties, "seed {seed}");
        assert_eq!(legs.filter(|(old, new)| old != new).count() as f64, -fewest, "seed {seed}");
        rerouted += usize::from(fewest < 0.0);
    }
    assert!(rerouted > 10 && moved > 10, "{rerouted} {moved}");
}

#[test]
fn a_clash_cites_the_closure_or_the_action_and_relaxing_bends_no_closure() {
    for (rule, change) in [("closure", Tiny::with_closures as Change), ("action", Tiny::with_actions)] {
        let areas = seeds(3000).map(|seed| (seed, change(Tiny::random(seed), seed)));
        let is_to_blame = |(_, tiny): &(u64, Tiny)| {
            brute_force::optimum(tiny, "").is_none() && brute_force::optimum(tiny, rule).is_some()
        };
        let mut with_remedy = 0;
        for (seed, tiny) in areas.filter(is_to_blame).take(6) {
            let area = tiny.area();
            let clashes = plan(&area, &to_the_end(), |_| {}).clashes;
            let is_cited = clashes.iter().all(|clash| clash.rules.iter().any(|cited| cited.rule == rule));
            assert!(!clashes.is_empty() && is_cited, "seed {seed}: {clashes:?}");
            with_remedy += usize::from(!clashes[0].remedies.is_empty());
            let relaxed = plan(&area, &Options { relax: true, ..to_the_end() }, |_| {}).roster.unwrap();
            assert!(relaxed.breaches().iter().all(|breach| breach.rule != "closure"), "seed {seed}");
        }
        assert_eq!(with_remedy, 6, "{rule}");
    }
}
