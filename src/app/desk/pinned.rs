//! Planning the rest of a month anew, around the cells that the planner has pinned.

use super::{Outcome, Version, refusal};
use crate::app::Context;
use crate::app::files::RosterFiles;
use crate::app::office::Proof;
use crate::app::planning::{Settings, plan_observed};
use crate::base::error::{Error, Problem};
use crate::base::language::{date_text, say, tr};
use crate::rostering::area::{Area, Duty};
use crate::rostering::roster::{Breach, Roster};
use crate::rostering::rules::closure::Closure;
use crate::rostering::rules::fixed::Fixed;
use crate::rostering::rules::route::Route;
use crate::rostering::rules::{Rule, is_of_planning};
use crate::rostering::solve::{Options, Status};
use crate::sheets::read::roster::Pins;
use crate::sheets::report::words;

/// Pins hold duties with their routes. Late absences stay credited as they are.
pub fn plan(
    files: &RosterFiles,
    old: &Version,
    (settings, relax): (Settings, bool),
    context: &Context<'_>,
) -> Result<Outcome, Error> {
    let before = old.session.roster();
    let before = before.without_lost_duties(before.area.period().first);
    let area = with_pins(&before, &old.pins)?;
    let options = Options { relax, ..settings.options(Options::default().threads, context) };
    let roads = files.additions.read_roads(context)?;
    let arena = roads.as_ref().map(|roads| roads.arena(&[(&area, &files.area)], context)).transpose()?;
    let plan = match &arena {
        Some(arena) => arena.plan(&[&area], &options, context).plans.remove(0),
        None => plan_observed(&area, None, &options, context),
    };
    let mut outcome = Outcome {
        status: Some(plan.status),
        verdict: words::verdict(&plan),
        lines: plan.notes.clone(),
        ..Outcome::default()
    };
    outcome.lines.push(tr("This holds for rosters that keep the pinned cells.").into());
    let Some(found) = &plan.roster else { return Ok(outcome) };

    let roster = Roster { log: before.log.clone(), ..found.in_area(before.area) };
    let may_bend = |rule: &str| plan.status == Status::Relaxed && is_of_planning(rule);
    if let Some(violation) = roster.violations().iter().find(|violation| !may_bend(violation.rule)) {
        return Err(refusal(say!("the roster breaks a rule ({violation})", violation), "").into());
    }
    outcome.version = Some(old.with(old.session.with(roster)));
    outcome.lines.insert(0, words::figures(&plan));
    outcome.proof = Some(Proof {
        status: plan.status,
        verdict: outcome.verdict.clone(),
        lines: outcome.lines.clone(),
        is_replan: false,
        workbook: None,
    });
    Ok(outcome)
}

/// The area in which each pinned duty is a fixed one.
fn with_pins(roster: &Roster<'_>, pins: &Pins) -> Result<Area, Problem> {
    let mut area = roster.area_with_credits();
    // A route that can no longer be driven is not held.
    let is_of_route = |breach: &Breach| [Route.name(), Closure.name(), Fixed.name()].contains(&breach.rule);
    let off_course =
        Vec::from_iter(roster.breaches().into_iter().filter(is_of_route).flat_map(|breach| breach.places));
    // The searches pay every duty in full, so a date that is paid already keeps what it has, as if it were pinned.
    let prepaid =
        area.inspectors.iter_enumerated().flat_map(|(id, it)| it.prepaid.keys().map(move |&date| (id, date)));
    let held: Pins =
        prepaid.filter(|&(_, date)| area.period().contains(date)).chain(pins.iter().copied()).collect();
    for (id, date) in held {
        let window = roster.window(id, date);
        let inspector = &mut area.inspectors[id];
        if roster.is_doubled(id, date)
            || inspector.fixed.get(&date).is_some_and(|&fixed| Some(fixed) != window)
        {
            let cause =
                say!("the pinned cell of {} on {} breaks a rule by itself", inspector.name, date_text(date));
            return Err(refusal(cause, "change the cell, or take its pin out"));
        }
        if let Some(prepaid) = inspector.prepaid.remove(&date) {
            let paid = window.map_or(0, |window| roster.area.paid(Duty { date, window }));
            inspector.credited -= f64::from(prepaid.min(paid)) / 60.0;
        }
        let Some(window) = window else {
            inspector.pinned_free.insert(date);
            continue;
        };
        inspector.fixed.insert(date, window);
        inspector
            .fixed_office
            .extend((!roster.area.windows[window].is_tour()).then_some(Duty { date, window }));
        area.stand_ins.extend(roster.stand_in(id, date).map(|host| ((date, id), host)));
        let tour =
            roster.tour_of(id, Duty { date, window }).filter(|_| !off_course.contains(&(id, Some(date))));
        area.provisions.routes.extend(tour.map(|tour| ((tour.team, tour.duty), tour.legs.clone())));
    }
    Ok(area)
}
