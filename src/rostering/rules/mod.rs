//! The rules, one to a file: its statement, its check, its part of the MIP and its message.
//!
//! A check computes from the roster alone and never from the MIP's rows, so each is a test of the other.

mod model;

use chrono::NaiveDate;

pub use model::Model;

use super::roster::{Breach, Place, Roster};
use crate::rostering::area::{Area, Duty, InspectorId, TeamId, WindowId};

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
    days_in_a_row::DaysInARow,
    weekly_hours::WeeklyHours,
    absence::Absence,
    night_before_leave::NightBeforeLeave,
    crew::Crew,
    route::Route,
    fixed::Fixed,
    account::Account,
    nights::Nights,
    free_weekends::FreeWeekends,
    quota::Quota,
    duty_mix::DutyMix,
    teams_per_section::TeamsPerSection,
}

/// [`Rule::may_follow`] holds for any two duties whose dates are this many days apart, or more.
pub const REACH_DAYS: usize = 10;

/// A message, and the cells of the grid that it is about.
pub type Fault = (String, Vec<Place>);

/// The rules that a planner may choose to bend. All others are of law and contract.
pub const OF_PLANNING: [&str; 7] =
    ["fixed", "account", "nights", "free-weekends", "quota", "duty-mix", "teams-per-section"];

/// A rule enters the plan in one of three ways: it bars a choice on a date, it bars one duty after
/// another (both remove arcs from the duty graphs), or it adds rows to the MIP.
pub trait Rule: Sync {
    fn name(&self) -> &'static str;

    /// Its row among the schema's `RULE_SETTINGS`, if it has one.
    fn setting(&self) -> Option<&'static str> {
        None
    }

    /// The rule in words, with the area's limits. Nothing if the area has it switched off.
    fn statement(&self, area: &Area) -> Option<String>;

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault>;

    /// Whether an inspector may start `window` on `date` or, with no window, stay free.
    fn allows(&self, _area: &Area, _id: InspectorId, _date: NaiveDate, _window: Option<WindowId>) -> bool {
        true
    }

    /// Whether `later` may be an inspector's next duty after `earlier`.
    fn may_follow(&self, _area: &Area, _earlier: Duty, _later: Duty) -> bool {
        true
    }

    fn add_rows(&self, _area: &Area, _model: &mut Model) {}
}

pub fn breaches(roster: &Roster<'_>) -> Vec<Breach> {
    let of = |rule: &&dyn Rule| {
        let name = rule.name();
        rule.check(roster).into_iter().map(move |(message, places)| Breach { rule: name, message, places })
    };
    RULES.iter().flat_map(of).collect()
}

/// A check that looks at each inspector alone. Its messages follow the inspector's name, and each comes with
/// the dates that it is about, if any.
fn each_inspector<Messages: IntoIterator<Item = (String, Vec<NaiveDate>)>>(
    roster: &Roster<'_>,
    check: impl Fn(InspectorId) -> Messages,
) -> Vec<Fault> {
    let breach = |id: InspectorId, (message, dates): (String, Vec<NaiveDate>)| {
        let reaches_beyond = dates.iter().any(|&date| date > roster.area.period().last);
        let dates = dates.into_iter().filter(|&date| roster.area.period().contains(date));
        let mut places: Vec<Place> = dates.map(|date| (id, Some(date))).collect();
        places.extend((places.is_empty() || reaches_beyond).then_some((id, None)));
        (format!("{} {message}", roster.area.inspectors[id].name), places)
    };
    roster
        .area
        .inspectors
        .indices()
        .flat_map(|id| check(id).into_iter().map(move |it| breach(id, it)))
        .collect()
}

fn crew_on(area: &Area, team: TeamId, date: NaiveDate) -> impl Iterator<Item = Place> {
    area.teams[team].crew.iter().map(move |&id| (id, Some(date)))
}

fn dates_of<'a>(duties: impl IntoIterator<Item = &'a Duty>) -> Vec<NaiveDate> {
    duties.into_iter().map(|duty| duty.date).collect()
}
