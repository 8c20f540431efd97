//! Replanning: the legal roster nearest to one that no longer is, with the days before a date left as they were.
//!
//! The objective is lexicographic:
//!
//! 1. the fewest changed duties in the teams that break no rule,
//! 2. the fewest changed duties in the other teams, which are the *affected* ones,
//! 3. the fewest changed legs,
//! 4. the best objective of planning, with the section profits of a roster that was planned against the drivers.
//!
//! First the duties that late absences bar are taken out, and credited. A breach that lies before the date is reported, and blocks nothing.
//!
//! [`mend`] searches for that roster. If there is none, [`iis::nearest`] finds out which rules would have to bend.

mod changes;
mod mend;
mod open_runs;
mod scope;
mod shortlist;
mod stand_ins;

use chrono::NaiveDate;

use super::iis::{self, Finding, Inquiry};
use super::{Options, Status};
use crate::base::budget::{Deadline, Solvers};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::Area;
use crate::rostering::roster::{Breach, Roster, lie_before};
pub use changes::Change;
use mend::{Goal, Mended, Mending};

// A share is one of the time that is left when the step begins.

/// The share of the first try with every rule, when rules may bend.
const UNBENT_SHARE: f64 = 0.5;
/// The share of the search for what would have to bend.
const BENDING_SHARE: f64 = 0.7;
/// The share of each question in that search.
const QUESTION_SHARE: f64 = 0.1;

/// The result of replanning.
pub struct Replan<'a> {
    /// The roster that was to be mended.
    pub old: &'a Roster<'a>,
    /// The first date that may change.
    pub from: NaiveDate,
    /// What was established. It is `Optimal` if it is proven that no fewer duties can change.
    pub status: Status,
    /// The new roster, if one was found.
    pub roster: Option<Roster<'a>>,
    /// Whether the MIP solver failed, so that more time would not help.
    pub solver_failed: bool,
    /// Why there is no roster, or what kept replanning from doing its best.
    pub notes: Vec<Message>,
}

/// Mends `old` from a date on, within the options' time limit. A work limit does not apply.
pub fn replan<'a>(old: &'a Roster<'a>, from: NaiveDate, options: &Options) -> Replan<'a> {
    let without_lost = old.without_lost_duties(from);
    let area = old.area_as_planned(&without_lost.area_with_credits());
    let replanner = Replanner {
        old: &without_lost.without_credits(&area),
        with_lost: &old.without_credits(&area),
        from,
        options,
        deadline: Deadline::after(options.time_limit, &options.interrupt),
        solvers: Solvers::new(options.solver_program.as_deref()),
    };
    let (status, roster, notes) = replanner.run();
    let roster = roster.map(|roster| Roster {
        log: old.log.clone(),
        section_profits: old.section_profits.clone(),
        ..roster.in_area(old.area)
    });
    let failures = replanner.solvers.failures();
    Replan {
        old,
        from,
        status,
        roster,
        solver_failed: !failures.is_empty(),
        notes: [failures, notes].concat(),
    }
}

/// The breaches that a change from a date on could mend.
pub fn open_breaches(roster: &Roster<'_>, from: NaiveDate) -> Vec<Breach> {
    roster.breaches().into_iter().filter(|breach| !lie_before(&breach.places, from)).collect()
}

/// What the steps of one replan share. Its rosters have no credits, and their area makes up for that.
struct Replanner<'a, 'o> {
    old: &'a Roster<'a>,
    with_lost: &'a Roster<'a>,
    from: NaiveDate,
    options: &'o Options,
    deadline: Deadline<'o>,
    solvers: Solvers<'o>,
}

impl<'a> Replanner<'a, '_> {
    /// What was established, the roster if there is one, and the notes.
    fn run(&self) -> (Status, Option<Roster<'a>>, Vec<Message>) {
        let may_bend = self.options.relax;
        let share = if may_bend { UNBENT_SHARE } else { 1.0 };
        let status = match self.mend(self.old.area, share * self.deadline.seconds_left(), Goal::Nearest) {
            Mended::Fewest(roster) => return (Status::Optimal, Some(roster), Vec::new()),
            Mended::Legal(roster) => return (Status::Feasible, Some(roster), Vec::new()),
            Mended::Impossible => Status::Infeasible,
            Mended::Unknown => Status::Unknown,
        };
        if may_bend {
            let roster = self.bent_roster();
            let status = match &roster {
                Some(roster) if open_breaches(roster, self.from).is_empty() => Status::Feasible,
                Some(_) => Status::Relaxed,
                None => status,
            };
            return (status, roster, Vec::new());
        }
        (status, None, if status == Status::Infeasible { self.explanation() } else { Vec::new() })
    }

    /// Mends the old roster under the rules of `area`, for at most so many seconds.
    fn mend<'r>(&self, area: &'r Area, seconds: f64, goal: Goal) -> Mended<'r> {
        let mending = Mending::new(self.from, self.options, &self.solvers, seconds, goal);
        mending.run(&self.old.in_area(area), &self.with_lost.in_area(area))
    }

    /// Calls `ask` with an inquiry into the loosened areas in which the old roster can be mended.
    fn inquire<T>(&self, ask: fn(Inquiry<'a, '_>) -> T) -> T {
        let deadline = self.deadline.share(BENDING_SHARE);
        ask(Inquiry {
            area: self.old.area,
            find: &|area, seconds| Finding::from(self.mend(area, seconds, Goal::AnyLegal)),
            seconds_left: &|| deadline.seconds_left(),
            patience: QUESTION_SHARE * self.deadline.seconds_left(),
        })
    }

    /// The nearest roster under rules that are bent as little as will do.
    fn bent_roster(&self) -> Option<Roster<'a>> {
        let nearest = self.inquire(iis::nearest).ok()?;
        match self.mend(&nearest.area, self.deadline.seconds_left(), Goal::Nearest) {
            Mended::Fewest(roster) | Mended::Legal(roster) => Some(roster.in_area(self.old.area)),
            Mended::Impossible | Mended::Unknown => Some(nearest.witness),
        }
    }

    /// Says what would have to bend for the old roster to be mended.
    fn explanation(&self) -> Vec<Message> {
        let Ok(nearest) = self.inquire(iis::nearest) else { return Vec::new() };
        let note =
            |it: Breach| message!("replan-nearest-breaks", breach = it.message, rule = Value::Name(it.rule));
        let mut notes: Vec<Message> =
            open_breaches(&nearest.witness, self.from).into_iter().map(note).collect();
        notes.push(message!("replan-allow-or-relax"));
        notes
    }
}

#[cfg(test)]
mod tests;
