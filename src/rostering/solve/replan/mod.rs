//! Replanning: the legal roster nearest to one that no longer is, with the days before a date left as they were.
//!
//! The objective is lexicographic:
//!
//! 1. the fewest changed duties in the teams that break no rule,
//! 2. the fewest changed duties in the other teams, which are the *affected* ones,
//! 3. the fewest changed legs,
//! 4. the best objective of planning.
//!
//! [`mend`] searches for that roster. If there is none, [`iis::nearest`] finds out which rules would have to bend.

mod changes;
mod mend;
mod scope;
mod shortlist;

use chrono::NaiveDate;

use super::failures::Failures;
use super::iis::{self, Finding, Inquiry};
use super::{Options, Status};
use crate::base::budget::Deadline;
use crate::base::message::{Message, Value, message};
use crate::rostering::roster::{Breach, Roster};
pub use changes::Change;
use mend::{Goal, Mended, Mending};

/// How a replan shares out its time. A share is one of the time that is left when the step begins.
struct Parameters {
    /// The share of the first try with every rule, when rules may bend.
    unbent_share: f64,
    /// The share of the search for what would have to bend.
    bending_share: f64,
    /// The share of each question in that search.
    question_share: f64,
}

const PARAMETERS: Parameters = Parameters { unbent_share: 0.5, bending_share: 0.7, question_share: 0.1 };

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
    /// Why there is no roster, or what kept replanning from doing its best.
    pub notes: Vec<Message>,
}

/// Mends `old` from a date on, within the options' time limit. A work limit does not apply.
pub fn replan<'a>(old: &'a Roster<'a>, from: NaiveDate, options: &Options) -> Replan<'a> {
    let replanner = Replanner {
        old,
        from,
        options,
        deadline: Deadline::after(options.time_limit, &options.interrupt),
        failures: Failures::default(),
    };
    let mut replan = replanner.run();
    replan.notes = [replanner.failures.notes(), replan.notes].concat();
    replan
}

/// What the steps of one replan share.
struct Replanner<'a, 'o> {
    old: &'a Roster<'a>,
    from: NaiveDate,
    options: &'o Options,
    deadline: Deadline<'o>,
    failures: Failures,
}

impl<'a> Replanner<'a, '_> {
    fn run(&self) -> Replan<'a> {
        let may_bend = self.options.relax;
        let share = if may_bend { PARAMETERS.unbent_share } else { 1.0 };
        let status = match self.mend(self.old, share * self.deadline.seconds_left(), Goal::Nearest) {
            Mended::Fewest(roster) => return self.with_roster(Status::Optimal, roster),
            Mended::Legal(roster) => return self.with_roster(Status::Feasible, roster),
            Mended::Impossible => Status::Infeasible,
            Mended::Unknown => Status::Unknown,
        };
        if may_bend {
            return match self.bent_roster() {
                Some(roster) if roster.breaches().is_empty() => self.with_roster(Status::Feasible, roster),
                Some(roster) => self.with_roster(Status::Relaxed, roster),
                None => self.without_roster(status, self.breaches_in_the_past()),
            };
        }
        let notes = if status == Status::Infeasible { self.explanation() } else { Vec::new() };
        self.without_roster(status, notes)
    }

    fn with_roster(&self, status: Status, roster: Roster<'a>) -> Replan<'a> {
        Replan { old: self.old, from: self.from, status, roster: Some(roster), notes: Vec::new() }
    }

    fn without_roster(&self, status: Status, notes: Vec<Message>) -> Replan<'a> {
        Replan { old: self.old, from: self.from, status, roster: None, notes }
    }

    /// Mends `old` under the rules of its own area, for at most so many seconds.
    fn mend<'r>(&self, old: &Roster<'r>, seconds: f64, goal: Goal) -> Mended<'r> {
        Mending::new(self.from, self.options, &self.failures, seconds, goal).run(old)
    }

    /// Calls `ask` with an inquiry into the loosened areas in which the old roster can be mended.
    fn inquire<T>(&self, ask: fn(Inquiry<'a, '_>) -> T) -> T {
        let deadline = self.deadline.share(PARAMETERS.bending_share);
        ask(Inquiry {
            area: self.old.area,
            find: &|area, seconds| Finding::from(self.mend(&self.old.in_area(area), seconds, Goal::AnyLegal)),
            seconds_left: &|| deadline.seconds_left(),
            patience: PARAMETERS.question_share * self.deadline.seconds_left(),
        })
    }

    /// The nearest roster under rules that are bent as little as will do.
    fn bent_roster(&self) -> Option<Roster<'a>> {
        let nearest = self.inquire(iis::nearest).ok()?;
        match self.mend(&self.old.in_area(&nearest.area), self.deadline.seconds_left(), Goal::Nearest) {
            Mended::Fewest(roster) | Mended::Legal(roster) => Some(roster.in_area(self.old.area)),
            Mended::Impossible | Mended::Unknown => Some(nearest.witness),
        }
    }

    /// Says why the old roster cannot be mended: what it breaks in the past, or else what would have to bend.
    fn explanation(&self) -> Vec<Message> {
        let past = self.breaches_in_the_past();
        if !past.is_empty() {
            return past;
        }
        let Ok(nearest) = self.inquire(iis::nearest) else { return Vec::new() };
        let note =
            |it: Breach| message!("replan-nearest-breaks", breach = it.message, rule = Value::Name(it.rule));
        let mut notes: Vec<Message> = nearest.witness.breaches().into_iter().map(note).collect();
        notes.push(message!("replan-allow-or-relax"));
        notes
    }

    /// A note for each breach that lies wholly before the first date that may change.
    fn breaches_in_the_past(&self) -> Vec<Message> {
        let note = |it: Breach| {
            let last = it.places.iter().filter_map(|&(_, date)| date).max().unwrap_or(self.from);
            message!(
                "replan-breach-in-the-past",
                from = self.from,
                breach = it.message,
                rule = Value::Name(it.rule),
                last = last.to_string(),
            )
        };
        self.old.breaches().into_iter().filter(|breach| lies_before(breach, self.from)).map(note).collect()
    }
}

/// Whether a breach concerns only dates before `from`, so that no change from then on can mend it.
fn lies_before(breach: &Breach, from: NaiveDate) -> bool {
    let places = &breach.places;
    !places.is_empty() && places.iter().all(|&(_, date)| date.is_some_and(|date| date < from))
}

#[cfg(test)]
mod tests;
