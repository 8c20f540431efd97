//! The rules, one to a file: its statement, its check, the forms in which it declares itself, and its clauses.
//!
//! A check computes from the roster alone and never from the forms, so each is a test of the other.

pub mod citation;
pub mod forms;
mod least_run;
pub mod rows;
pub mod score;
#[cfg(test)]
pub mod trial;

use chrono::NaiveDate;

use crate::base::message::Message;
use crate::rostering::area::{Area, Clause, Duty, InspectorId};
use crate::rostering::roster::{Breach, Place, Roster, Tour};
use citation::Citation;
use forms::Form;

/// Declares each rule's module and lists its rule. `cargo fmt` does not look inside, so `.ci/run` checks the files.
macro_rules! register {
    ($($module:ident :: $rule:ident,)*) => {
        $(pub mod $module;)*

        pub const RULES: &[&dyn Rule] = &[$(&$module::$rule),*];
    };
}

register! {
    one_duty_a_day::OneDutyADay,
    rest::Rest,
    day_off_rest::DayOffRest,
    succession::Succession,
    days_in_a_row::DaysInARow,
    nights_in_a_row::NightsInARow,
    rest_after_nights::RestAfterNights,
    weekly_hours::WeeklyHours,
    contract::Contract,
    absence::Absence,
    night_before_leave::NightBeforeLeave,
    crew::Crew,
    route::Route,
    closure::Closure,
    fixed::Fixed,
    account::Account,
    nights::Nights,
    window_limit::WindowLimit,
    free_weekends::FreeWeekends,
    min_days_in_a_row::MinDaysInARow,
    min_days_off::MinDaysOff,
    quota::Quota,
    staffing::Staffing,
    action::Action,
    duty_mix::DutyMix,
    teams_per_section::TeamsPerSection,
}

/// What a check finds: a sentence, and the cells of the grid that it is about.
pub type Finding = (Message, Vec<Place>);

/// Everything that the program knows of one rule.
pub trait Rule: Sync {
    /// Its name in messages and in the JSON.
    fn name(&self) -> &'static str;

    /// Whether a planner may choose to bend it. All other rules are of law and contract.
    fn is_of_planning(&self) -> bool {
        false
    }

    /// Whether a breach stays, whatever duties are added. The fixed duties alone can then show that there is no roster.
    fn outlasts_more_duties(&self) -> bool {
        false
    }

    /// Whether it looks at the tours alone, and not at who rides on them.
    fn is_of_tours_alone(&self) -> bool {
        false
    }

    /// The rule in words, with the area's limits. Nothing if the area has it switched off.
    fn statement(&self, area: &Area) -> Option<Message>;

    /// Its breaches, from the roster alone.
    fn check(&self, roster: &Roster<'_>) -> Vec<Finding>;

    /// What its limits with a weight take from the roster's objective, again from the roster alone.
    fn cost(&self, _roster: &Roster<'_>) -> f64 {
        0.0
    }

    /// What it asks of the engines.
    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>>;

    /// Explains a clause, if that is one of its own.
    fn cite<'a>(&self, _area: &'a Area, _clause: Clause) -> Option<Citation<'a>> {
        None
    }
}

/// The rules of an area. In a test, it may have one beside the registered ones.
#[cfg_attr(not(test), expect(unused_variables))]
pub fn rules_of(area: &Area) -> impl Iterator<Item = &'static dyn Rule> + use<> {
    let rules = RULES.iter().copied();
    #[cfg(test)]
    let rules = rules.chain(trial::rule_of(area));
    rules
}

/// The forms of all rules, in the order of the registry.
pub fn declarations(area: &Area) -> Vec<Form<'_>> {
    rules_of(area).flat_map(|rule| rule.declare(area)).collect()
}

impl Roster<'_> {
    /// Every breach of a rule, found without a solver. A legal roster has none.
    pub(crate) fn breaches(&self) -> Vec<Breach> {
        rules_of(self.area).flat_map(|rule| breaches_of(rule, self)).collect()
    }
}

/// A breach that is `wanted`, if there is any. The rules that are named `first` are checked before the others.
pub fn first_breach(roster: &Roster<'_>, first: &[&str], wanted: impl Fn(&Breach) -> bool) -> Option<Breach> {
    let mut rules = RULES.to_vec();
    rules.retain(|rule| roster.checked.is_none() || !rule.is_of_tours_alone());
    rules.sort_by_key(|rule| first.iter().position(|name| *name == rule.name()).unwrap_or(first.len()));
    rules.into_iter().find_map(|rule| breaches_of(rule, roster).into_iter().find(&wanted))
}

pub fn breaches_of(rule: &dyn Rule, roster: &Roster<'_>) -> Vec<Breach> {
    let findings = rule.check(roster).into_iter();
    findings.map(|(message, places)| Breach { rule: rule.name(), message, places }).collect()
}

/// Whether the rule of this name is one that a planner may bend.
pub fn is_of_planning(name: &str) -> bool {
    RULES.iter().any(|rule| rule.name() == name && rule.is_of_planning())
}

/// A check that looks at each inspector alone. It gets their ID and name, and gives each of its messages with the
/// dates that it is about, if any.
fn each_inspector<'a, Findings: IntoIterator<Item = (Message, Vec<NaiveDate>)>>(
    roster: &Roster<'a>,
    check: impl Fn(InspectorId, &'a String) -> Findings,
) -> Vec<Finding> {
    let period = roster.area.period();
    let mut findings = Vec::new();
    let everybody = roster.area.inspectors.iter_enumerated();
    for (id, inspector) in everybody.filter(|(id, _)| roster.checked.is_none_or(|people| people.contains(id)))
    {
        for (message, dates) in check(id, &inspector.name) {
            let inside = dates.iter().filter(|&&date| period.contains(date));
            let mut places: Vec<Place> = inside.map(|&date| (id, Some(date))).collect();
            if places.is_empty() || dates.iter().any(|&date| date > period.last) {
                places.push((id, None));
            }
            findings.push((message, places));
        }
    }
    findings
}

/// An inspector's runs of consecutive dates with a duty that `counts`: those that meet the period and are longer
/// than `most`.
fn runs_longer_than(
    roster: &Roster<'_>,
    id: InspectorId,
    most: usize,
    counts: impl Fn(Duty) -> bool,
) -> Vec<Vec<NaiveDate>> {
    let duties = roster.with_outside(id);
    let mut dates = dates_of(duties.iter().filter(|&&duty| counts(duty)));
    dates.dedup();
    let runs = dates.chunk_by(|date, next| date.succ_opt() == Some(*next));
    let too_long = runs.filter(|run| run.len() > most);
    let ours = too_long.filter(|run| run.iter().any(|&date| roster.area.period().contains(date)));
    ours.map(<[NaiveDate]>::to_vec).collect()
}

/// The cells of the grid that show a tour.
fn places_of(roster: &Roster<'_>, tour: &Tour) -> Vec<Place> {
    let mut people = roster.all_aboard(tour.team, tour.duty);
    if people.is_empty() {
        people.extend(roster.area.members_on(tour.team, tour.duty.date));
    }
    people.iter().map(|&id| (id, Some(tour.duty.date))).collect()
}

fn dates_of<'a>(duties: impl IntoIterator<Item = &'a Duty>) -> Vec<NaiveDate> {
    duties.into_iter().map(|duty| duty.date).collect()
}
