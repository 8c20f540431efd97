//! Presolve: plain reasons why an area can have no roster. Each is a proof by itself.

use std::collections::BTreeSet;

use index_vec::IndexVec;

use super::instance::Instance;
use super::objective::dearest_arc;
use super::subproblem::{LabelSetting, Splicer, Subproblem, Values};
use crate::base::calendar::Minutes;
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Duty, InspectorId, TeamId};
use crate::rostering::roster::Roster;
use crate::rostering::rules::forms::{Limit, TourCount};
use crate::rostering::rules::{RULES, breaches_of};

/// How hard presolve looks, and how much it says.
struct Parameters {
    /// The beams in the search for any month at all. The next is tried while there is neither a month nor a proof.
    thorough_beams: [usize; 3],
    /// No beam is tried that would keep more labels over all days.
    most_labels: usize,
    /// The widest beam of a first try, and in the search for the most tours, whose bound is true with any beam.
    quick_beam: usize,
    /// On so many first days, where history binds, a tour counts as possible only if each of its crew has a month with it.
    probed_days: usize,
    most_reasons: usize,
}

const PARAMETERS: Parameters = Parameters {
    thorough_beams: [216, 7_776, 46_656],
    most_labels: 2_000_000,
    quick_beam: 6,
    probed_days: 3,
    most_reasons: 6,
};

/// The reasons of the simplest kind that has any. None of them does not mean that there is a roster.
pub fn find(instance: &Instance<'_>, is_over: &dyn Fn() -> bool) -> Vec<Message> {
    let area = instance.area;
    let mut reasons = breaches_of_fixed_duties(area);
    let mut probe = Probe::default();
    let mut has_no_path = |subproblem: &Subproblem| {
        probe.is_proven_empty(instance, subproblem, &paid_minutes(instance, subproblem), is_over)
    };
    if reasons.is_empty() {
        let stuck = area.inspectors.indices().filter(|&id| has_no_path(&instance.own_subproblems[id]));
        reasons.extend(stuck.map(|id| about_inspector(instance, id)));
    }
    if reasons.is_empty() {
        let stuck = area.teams.indices().filter(|&team| has_no_path(&instance.teams[team].months.relaxed));
        reasons.extend(stuck.map(|team| about_team(area, team)));
    }
    if reasons.is_empty() {
        reasons.extend(visits_out_of_reach(instance, is_over));
        reasons.extend(
            instance.model.tour_counts().filter_map(|count| tours_out_of_reach(instance, count, is_over)),
        );
    }
    let needs_tours = instance.model.least_visits.iter().any(|&least| least > 0);
    if needs_tours && instance.totals.iter().skip(1).all(Option::is_none) {
        reasons.push(message!("presolve-no-total"));
    }
    if reasons.len() > PARAMETERS.most_reasons {
        let more = reasons.split_off(PARAMETERS.most_reasons - 1).len();
        reasons.push(message!("presolve-more-reasons", more));
    }
    reasons
}

/// The search for any month at all, with working memory that is kept between calls.
#[derive(Default)]
struct Probe {
    labelling: LabelSetting,
    splicer: Splicer,
}

impl Probe {
    /// Whether it is certain that no path takes only choices that `values` allows. The cheap searches come first.
    fn is_proven_empty(
        &mut self,
        instance: &Instance<'_>,
        subproblem: &Subproblem,
        values: &Values,
        is_over: &dyn Fn() -> bool,
    ) -> bool {
        let slots = &instance.slots;
        let mut verdict = |beam: usize| {
            let found = self.labelling.best(slots, subproblem, values, beam);
            (found.path.is_some() || found.bound == f64::NEG_INFINITY).then_some(found.path.is_none())
        };
        if !instance.is_long()
            && let Some(is_empty) = verdict(PARAMETERS.quick_beam)
        {
            return is_empty;
        }
        if is_over() || self.splicer.finds_legal_month(slots, subproblem, values) {
            return false;
        }
        let is_affordable = |&beam: &usize| beam * slots.days <= PARAMETERS.most_labels && !is_over();
        PARAMETERS.thorough_beams.into_iter().take_while(is_affordable).find_map(verdict).unwrap_or(false)
    }
}

/// Each choice is worth its paid time, which steers a path towards the least that it must reach.
fn paid_minutes(instance: &Instance<'_>, subproblem: &Subproblem) -> Values {
    let mut values = Values::default();
    values.reset(&instance.slots);
    for day in 0..instance.slots.days {
        values.set(day, None, 0.0);
        for slot in
            instance.slots.on(day).iter().filter(|slot| subproblem.offers(day, Some(slot.duty.window)))
        {
            values.set(day, Some(slot.duty.window), slot.paid.into());
        }
    }
    values
}

fn fixed_in_period(area: &Area, id: InspectorId) -> impl Iterator<Item = Duty> {
    area.inspectors[id].fixed_duties().filter(|duty| area.period().contains(duty.date))
}

/// The breaches of the fixed duties that no further duty can mend.
fn breaches_of_fixed_duties(area: &Area) -> Vec<Message> {
    let duties = area.inspectors.indices().map(|id| fixed_in_period(area, id).collect()).collect();
    let roster = Roster::new(area, duties, Vec::new());
    let rules = RULES.iter().filter(|rule| rule.outlasts_more_duties());
    let breaches = rules.flat_map(|rule| breaches_of(*rule, &roster));
    breaches
        .map(|it| message!("presolve-fixed-duties", breach = it.message, rule = Value::Name(it.rule)))
        .collect()
}

fn about_inspector(instance: &Instance<'_>, id: InspectorId) -> Message {
    let area = instance.area;
    let inspector = &area.inspectors[id].name;
    let (least, most) = instance.model.people[id].paid_in_period.clone().into_inner();
    let fixed: Minutes = fixed_in_period(area, id).map(|duty| area.paid(duty)).sum();
    if fixed > most {
        return message!("presolve-too-many-fixed-hours", inspector, excess = Value::Hours(fixed - most));
    }
    message!("presolve-no-month", inspector, least = Value::Hours(least.max(0)), most = Value::Hours(most))
}

fn about_team(area: &Area, team: TeamId) -> Message {
    let crew = Value::all(area.teams[team].members.iter().map(|&id| &area.inspectors[id].name));
    message!("presolve-no-common-month", crew, team = &area.teams[team].name)
}

/// At most how many tours each team can drive.
fn most_tours(instance: &Instance<'_>, is_over: &dyn Fn() -> bool) -> IndexVec<TeamId, usize> {
    let slots = &instance.slots;
    // A tour is worth four times as much as all arcs of a crew can cost, so rounding the bound counts the tours.
    let most_cost = dearest_arc(instance.area) * 4.0 * (slots.days + 1) as f64;
    let worth = 4.0 * most_cost + 1.0;
    let mut labelling = LabelSetting::default();
    let mut values = Values::default();
    let of_team = |team: TeamId| {
        if is_over() {
            return slots.days;
        }
        values.reset(slots);
        for day in 0..slots.days {
            values.set(day, None, 0.0);
            instance.tour_slots(team, day).for_each(|slot| values.set(day, Some(slot.duty.window), worth));
        }
        let bound =
            labelling.best(slots, &instance.teams[team].months.relaxed, &values, PARAMETERS.quick_beam).bound;
        (bound / worth + 0.5) as usize
    };
    instance.teams.indices().map(of_team).collect()
}

/// The sections that need more visits than their teams can drive tours.
fn visits_out_of_reach(instance: &Instance<'_>, is_over: &dyn Fn() -> bool) -> Vec<Message> {
    let area = instance.area;
    if instance.model.least_visits.iter().all(|&least| least == 0) {
        return Vec::new();
    }
    let most_tours = most_tours(instance, is_over);
    let mut reasons = Vec::new();
    for (id, &needed) in instance.model.least_visits.iter_enumerated() {
        let section = &area.sections[id].name;
        let teams: Vec<TeamId> =
            area.teams.indices().filter(|&team| area.teams[team].sections.contains(&id)).collect();
        let most: usize = teams.iter().map(|&team| most_tours[team]).sum();
        if most < needed {
            reasons.push(if teams.is_empty() {
                message!("presolve-section-without-team", section, needed)
            } else {
                message!("presolve-too-few-visits", section, needed, most)
            });
        }
    }
    reasons
}

/// Whether a team might drive a tour.
fn might_drive(instance: &Instance<'_>, team: TeamId, duty: Duty, is_over: &dyn Fn() -> bool) -> bool {
    let day = instance.area.period().offset(duty.date) as usize;
    let months = &instance.teams[team].months.relaxed;
    if !months.offers(day, Some(duty.window)) {
        return false;
    }
    if day >= PARAMETERS.probed_days {
        return true;
    }
    let mut probe = Probe::default();
    let mut cannot_work_it = |id: InspectorId| {
        let subproblem = &instance.own_subproblems[id];
        let mut values = paid_minutes(instance, subproblem);
        let choices = instance.area.windows.indices().map(Some).chain([None]);
        for other in choices.filter(|&window| window != Some(duty.window)) {
            values.set(day, other, f64::NEG_INFINITY);
        }
        probe.is_proven_empty(instance, subproblem, &values, is_over)
    };
    let slot = instance.slots.get(day, duty.window);
    let mut members = instance.area.teams[team].members.iter().enumerate();
    !members.any(|(seat, &id)| months.is_aboard(seat, slot) && cannot_work_it(id))
}

/// A set of tours that must have more than the teams can drive, at one a day each.
fn tours_out_of_reach(
    instance: &Instance<'_>,
    count: &TourCount,
    is_over: &dyn Fn() -> bool,
) -> Option<Message> {
    let (Limit::AtLeast(needed), None) = (count.limit, count.weight) else { return None };
    let area = instance.area;
    let mut team_days = BTreeSet::new();
    for &duty in &count.duties {
        for team in area.teams.indices() {
            let is_wanted = team_days.len() < needed && !team_days.contains(&(team, duty.date));
            if is_wanted && might_drive(instance, team, duty, is_over) {
                team_days.insert((team, duty.date));
            }
        }
    }
    if team_days.len() >= needed {
        return None;
    }
    let windows = BTreeSet::from_iter(count.duties.iter().map(|duty| duty.window));
    let dates = BTreeSet::from_iter(count.duties.iter().map(|duty| duty.date));
    Some(message!(
        "presolve-too-few-tours",
        windows = Value::list(windows.into_iter().map(|id| &area.windows[id].name)),
        dates = Value::List(dates.into_iter().map(Value::Date).collect()),
        needed,
        most = team_days.len()
    ))
}
