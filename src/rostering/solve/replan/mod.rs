//! A legal roster as near as can be to one that no longer is, with the days before a date left as they were.
//!
//! In order: the fewest changed duties in the teams that break no rule, the fewest in the others, the fewest
//! changed legs, and the best objective.

mod mend;
mod shortlist;

use chrono::NaiveDate;

use super::{Options, Status};
use crate::base::budget::Deadline;
use crate::base::language::date_text;
use crate::base::language::{say, tr};
use crate::rostering::area::{InspectorId, WindowId};
use crate::rostering::roster::{Breach, Roster};
use crate::rostering::solve::iis;
use crate::rostering::solve::iis::{Finding, Inquiry};
use mend::Mending;

/// Of the time that is left, for finding what would have to bend, and for each question on the way.
const BENDING_SHARE: f64 = 0.7;
const QUESTION_SHARE: f64 = 0.1;

pub struct Replan<'a> {
    pub old: &'a Roster<'a>,
    pub from: NaiveDate,
    /// `Optimal` if it is proven that no fewer duties can change.
    pub status: Status,
    pub roster: Option<Roster<'a>>,
    pub notes: Vec<String>,
}

/// What became of an inspector's date: its duties, or only its tour's route.
pub struct Change {
    pub inspector: InspectorId,
    pub date: NaiveDate,
    pub before: Vec<WindowId>,
    pub after: Vec<WindowId>,
}

impl Change {
    pub fn is_of_duty(&self) -> bool {
        self.before != self.after
    }
}

pub fn replan<'a>(old: &'a Roster<'a>, from: NaiveDate, options: &Options) -> Replan<'a> {
    let deadline = Deadline::after(options.time_limit, &options.interrupt);
    let seconds_left = || deadline.seconds_left();
    let mend = |old: &Roster<'_>, seconds: f64, is_hasty: bool| {
        let (finding, is_fewest) = Mending::new(from, options, seconds, is_hasty).run(old);
        match finding {
            Finding::Roster(roster) if is_fewest => (Status::Optimal, Some((roster.duties, roster.tours))),
            Finding::Roster(roster) => (Status::Feasible, Some((roster.duties, roster.tours))),
            Finding::Impossible => (Status::Infeasible, None),
            Finding::Unknown => (Status::Unknown, None),
        }
    };
    let (status, parts) = mend(old, seconds_left() * if options.relax { 0.5 } else { 1.0 }, false);
    let roster = parts.map(|(duties, tours)| Roster::new(old.area, duties, tours));
    let mut replan = Replan { old, from, status, roster, notes: Vec::new() };
    if replan.roster.is_some() || (status == Status::Unknown && !options.relax) {
        return replan;
    }
    let past: Vec<Breach> = old.breaches().into_iter().filter(|it| lies_before(it, from)).collect();
    replan.notes.extend(past.iter().map(|it| {
        let last = it.places.iter().filter_map(|place| place.1).max().unwrap_or(from);
        say!(
            "Before {}, {} (rule {}). Start on {last} or earlier, or correct the files.",
            date_text(from),
            it.message,
            tr(it.rule),
            last
        )
    }));
    if !past.is_empty() && !options.relax {
        return replan;
    }
    let spare = (1.0 - BENDING_SHARE) * seconds_left();
    let Ok(nearest) = iis::nearest(Inquiry {
        area: old.area,
        find: &|area, seconds| Mending::new(from, options, seconds, true).run(&old.in_area(area)).0,
        seconds_left: &|| seconds_left() - spare,
        patience: QUESTION_SHARE * seconds_left(),
    }) else {
        return replan;
    };
    if !options.relax {
        replan.notes.extend(
            nearest
                .witness
                .breaches()
                .iter()
                .map(|it| say!("In the nearest, {} (rule {}).", it.message, tr(it.rule))),
        );
        replan.notes.push(tr("Change the area to allow that, or add --relax to write such a roster.").into());
        return replan;
    }
    let parts = mend(&old.in_area(&nearest.area), seconds_left(), false).1;
    let roster = parts.map_or(nearest.witness, |(duties, tours)| Roster::new(old.area, duties, tours));
    let status = if roster.breaches().is_empty() { Status::Feasible } else { Status::Relaxed };
    Replan { status, roster: Some(roster), notes: Vec::new(), ..replan }
}

/// Whether nothing from `from` on can mend it.
fn lies_before(breach: &Breach, from: NaiveDate) -> bool {
    let places = &breach.places;
    !places.is_empty() && places.iter().all(|&(_, date)| date.is_some_and(|date| date < from))
}

impl Replan<'_> {
    /// By inspector, then date.
    pub fn changes(&self) -> Vec<Change> {
        let (Some(new), area) = (&self.roster, self.old.area) else { return Vec::new() };
        let change = |inspector: InspectorId, date: NaiveDate| {
            let [(before, old_route), (after, new_route)] = [self.old, new].map(|roster| {
                let duties = roster.duties[inspector].iter().filter(|duty| duty.date == date);
                let tour =
                    duties.clone().find_map(|&duty| roster.tour(area.inspectors[inspector].team, duty));
                (duties.map(|duty| duty.window).collect::<Vec<WindowId>>(), tour)
            });
            (before != after || old_route != new_route).then_some(Change { inspector, date, before, after })
        };
        area.inspectors
            .indices()
            .flat_map(|id| area.period().dates().filter_map(move |date| change(id, date)))
            .collect()
    }

    /// The check that it passes before it is written, beside that of the rules.
    pub fn keeps_the_past(&self) -> bool {
        self.changes().iter().all(|change| change.date >= self.from)
    }
}
