//! Planning the rest of a month anew, around the cells that the planner has pinned.

use super::{Outcome, Version, refusal};
use crate::app::Context;
use crate::app::files::RosterFiles;
use crate::app::office::Proof;
use crate::app::planning::{Settings, plan_observed};
use crate::app::replan::with_pins;
use crate::app::summary::Summary;
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::base::message::{Message, message};
use crate::rostering::area::{Area, Clause, Duty};
use crate::rostering::roster::{Pins, Roster};
use crate::rostering::rules::fixed::Fixed;
use crate::rostering::rules::{Rule, is_of_planning};
use crate::rostering::solve::iis::Clash;
use crate::rostering::solve::{Options, Status};
use crate::sheets::worded::Plan;

/// Beside the pins of a clash, so many other rules are named.
const MOST_RULES: usize = 8;
/// Without a clash, so many pins are.
const MOST_SUSPECTS: usize = 20;

/// Pins hold duties with their routes. Late absences stay credited as they are.
pub fn plan(
    files: &RosterFiles,
    old: &Version,
    (settings, relax): (Settings, bool),
    context: &Context<'_>,
) -> Result<Outcome, Error> {
    let before = old.session.roster();
    let before = before.without_lost_duties(before.area.period().first);
    let area = pinned_area(&before, &old.pins)?;
    let options = Options { relax, ..settings.options(Options::default().threads, context) };
    let roads = files.additions.read_roads(context)?;
    let arena = roads.as_ref().map(|roads| roads.arena(&[(&area, &files.area)], context)).transpose()?;
    let (mut plan, appraisal) = match &arena {
        Some(arena) => {
            let mut planned = arena.plan(&[&area], &options, context);
            (planned.plans.remove(0), planned.appraisal)
        }
        None => (plan_observed(&area, None, &options, context), None),
    };
    let Some(found) = &plan.roster else {
        if plan.status == Status::Infeasible {
            plan.messages = reasons(&plan, &area, &before);
        }
        return Ok(Outcome::of_search(plan.status, Summary::of_plan(&plan, &area, None), None));
    };

    let roster = Roster { log: before.log.clone(), ..found.in_area(before.area) };
    let may_bend = |rule: &str| plan.status == Status::Relaxed && is_of_planning(rule);
    if let Some(violation) = roster.violations().iter().find(|violation| !may_bend(violation.rule)) {
        return Err(refusal(say!("the roster breaks a rule ({violation})", violation), "").into());
    }
    plan.messages.insert(0, message!("pins-kept"));
    let proof = Proof::new(plan.status, &Summary::of_plan(&plan, &area, appraisal.as_ref()), false, None);
    Ok(Outcome { version: Some(old.with(old.session.with(roster))), ..Outcome::of(proof) })
}

/// The searches pay every duty in full, so a date that is paid already keeps what it has, as if it were pinned.
fn pinned_area(roster: &Roster<'_>, pins: &Pins) -> Result<Area, Problem> {
    let mut area = roster.area_with_credits();
    let period = area.period();
    let mut prepaid = Pins::new();
    for (id, inspector) in area.inspectors.iter_mut_enumerated() {
        for (date, minutes) in inspector.prepaid.extract_if(period.first..=period.last, |_, _| true) {
            let paid = roster.window(id, date).map_or(0, |window| roster.area.paid(Duty { date, window }));
            inspector.credited -= f64::from(minutes.min(paid)) / 60.0;
            prepaid.insert((id, date));
        }
    }
    let mut area = with_pins(roster, area, &(pins | &prepaid), period.first)?;
    for &(id, date) in prepaid.difference(pins) {
        area.sources.retain(|source| source.clause != Clause::Pin(id, date));
        area.inspectors[id].pinned_free.entry(date).and_modify(|is_whole| *is_whole = false);
    }
    Ok(area)
}

/// Why there is no roster, by the pins that are to blame.
fn reasons(plan: &Plan<'_>, area: &Area, roster: &Roster<'_>) -> Vec<Message> {
    if !plan.clashes.is_empty() {
        return plan.clashes.iter().flat_map(lines).collect();
    }
    let in_breach = Vec::from_iter(roster.breaches().into_iter().flat_map(|breach| breach.places));
    let pin = |clause: Clause| {
        let Clause::Pin(id, date) = clause else { return None };
        let is_sound = !in_breach.contains(&(id, Some(date))) && !in_breach.contains(&(id, None));
        Some((is_sound, (Fixed.cite(area, clause)?.statement)(&[])))
    };
    let mut pins = Vec::from_iter(area.sources.iter().filter_map(|source| pin(source.clause)));
    pins.sort_by_key(|&(is_sound, _)| is_sound);
    let pins = pins.into_iter().take(MOST_SUSPECTS).map(|(_, statement)| message!("pins-member", statement));
    [message!("pins-suspected")].into_iter().chain(pins).collect()
}

fn lines(clash: &Clash) -> Vec<Message> {
    let (pins, rules): (Vec<_>, Vec<_>) =
        clash.rules.iter().cloned().partition(|it| it.origin.places.is_empty());
    if pins.is_empty() {
        return clash.lines().collect();
    }
    let mut lines = vec![if pins.len() == 1 { message!("pins-clash-alone") } else { message!("pins-clash") }];
    lines.extend(pins.into_iter().map(|pin| message!("pins-member", statement = pin.message)));
    match rules.len() {
        0 => {}
        1..=MOST_RULES => {
            lines.push(message!("pins-clash-with"));
            lines.extend(Clash { rules, ..clash.clone() }.lines().skip(1));
        }
        count => lines.push(message!("pins-clash-with-many", count)),
    }
    lines
}
