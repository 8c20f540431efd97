//! Replanning: the legal roster nearest to one that no longer is, with the days before a date left as they were.
//!
//! The objective is lexicographic:
//!
//! 1. the fewest duties lost by people who are well,
//! 2. the fewest changed duties in the teams that break no rule,
//! 3. the fewest changed duties in the other teams, which are the *affected* ones,
//! 4. the fewest changed legs,
//! 5. the best objective of planning, with the section profits of a roster that was planned against the drivers.
//!
//! First the duties that late absences bar are taken out, and credited. A breach that lies before the date is reported, and blocks nothing.
//!
//! [`mend`] searches for that roster. If there is none, [`iis::nearest`] finds out which rules would have to bend.
//! If neither ends in time, [`dropping`] still gives an answer.

mod changes;
mod dropping;
mod mend;
mod open_runs;
mod scope;
mod shortlist;
mod stand_ins;

use chrono::NaiveDate;

use super::clock::{Clock, Due, Limit};
use super::iis::{self, Finding, Inquiry};
use super::metered::Cbc;
use super::{Options, Status};
use crate::base::budget::Solvers;
use crate::base::message::{Message, Value, message};
use crate::rostering::area::Area;
use crate::rostering::roster::{Breach, Roster, lie_before};
use crate::rostering::rules::is_of_planning;
pub use changes::Change;
use mend::{Goal, Mended, Mending};

// A share is one of the time that is left when the step begins.

/// The share of the first try with every rule, when rules may bend or the roster had breaches before the news.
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

/// Mends `old` from a date on, within the options' limit.
pub fn replan<'a>(old: &'a Roster<'a>, from: NaiveDate, options: &Options) -> Replan<'a> {
    let without_lost = old.without_lost_duties(from);
    let mut area = old.area_as_planned(&without_lost.area_with_credits());
    for (id, duty) in old.each_duty() {
        area.inspectors[id].offered.insert(duty);
    }
    // Without an absence that costs a duty, the roster's breaches are themselves the news.
    let lenient = if without_lost.duties == old.duties { None } else { iis::bent_for(&area, old) };
    let solvers = Solvers::new(options.solver_program.as_deref());
    // What this thread has done before is not the replan's work.
    super::work::take();
    let clock = Clock::new(Limit::of(options));
    let replanner = Replanner {
        old: &without_lost.without_credits(&area),
        with_lost: &old.without_credits(&area),
        lenient: lenient.as_ref(),
        from,
        options,
        deadline: Due::at_end_of(&clock, &options.interrupt),
        cbc: Cbc { solvers: &solvers, clock: &clock, seed: 0 },
    };
    let (status, roster, notes) = replanner.run();
    let roster = roster.map(|roster| Roster {
        log: old.log.clone(),
        section_profits: old.section_profits.clone(),
        ..roster.in_area(old.area)
    });
    let failures = solvers.failures();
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
    /// The area in which the breaches that the roster had before the news are none, if it had any.
    lenient: Option<&'a Area>,
    from: NaiveDate,
    options: &'o Options,
    deadline: Due<'o>,
    cbc: Cbc<'o>,
}

impl<'a> Replanner<'a, '_> {
    /// What was established, the roster if there is one, and the notes.
    fn run(&self) -> (Status, Option<Roster<'a>>, Vec<Message>) {
        let may_bend = self.options.relax;
        let share = if may_bend { UNBENT_SHARE } else { 1.0 };
        let strict_share = if self.lenient.is_some() { UNBENT_SHARE } else { share };
        let mut is_impossible =
            match self.mend(self.old.area, strict_share * self.deadline.seconds_left(), Goal::Nearest) {
                Mended::Fewest(roster) => return (Status::Optimal, Some(roster), Vec::new()),
                Mended::Legal(roster) => return (Status::Feasible, Some(roster), Vec::new()),
                mended => matches!(mended, Mended::Impossible),
            };
        if let Some(lenient) = self.lenient {
            match self.mend(lenient, share * self.deadline.seconds_left(), Goal::Nearest) {
                Mended::Fewest(roster) | Mended::Legal(roster) => {
                    return self
                        .result(roster.in_area(self.old.area), vec![message!("replan-keeps-old-breaches")]);
                }
                mended => is_impossible = matches!(mended, Mended::Impossible),
            }
        }
        let dropped = dropping::without_barred_duties(self.old, self.from);
        if open_breaches(&dropped, self.from).is_empty() {
            return self.result(dropped, Vec::new());
        }
        let keeps_the_law =
            open_breaches(&dropped, self.from).iter().all(|breach| is_of_planning(breach.rule));
        let nearest =
            if may_bend { self.bent_roster() } else { self.inquire(iis::nearest).map(|it| it.witness) };
        match nearest {
            Some(roster) if may_bend || open_breaches(&roster, self.from).is_empty() => {
                self.result(roster, Vec::new())
            }
            None if may_bend && keeps_the_law => self.result(dropped, Vec::new()),
            nearest => {
                let status = if is_impossible { Status::Infeasible } else { Status::Unmended };
                (status, None, self.explanation(&nearest.unwrap_or(dropped)))
            }
        }
    }

    /// The result with a roster that is not proven to be the nearest, and that may bend planning rules.
    fn result(&self, roster: Roster<'a>, notes: Vec<Message>) -> (Status, Option<Roster<'a>>, Vec<Message>) {
        if open_breaches(&roster, self.from).is_empty() {
            return (Status::Feasible, Some(roster), Vec::new());
        }
        (Status::Relaxed, Some(roster), notes)
    }

    /// Mends the old roster under the rules of `area`, for at most so many seconds.
    fn mend<'r>(&self, area: &'r Area, seconds: f64, goal: Goal) -> Mended<'r> {
        let mending = Mending::new(self.from, self.cbc, self.deadline.at_most(seconds), goal);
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
        let nearest = self.inquire(iis::nearest)?;
        match self.mend(&nearest.area, self.deadline.seconds_left(), Goal::Nearest) {
            Mended::Fewest(roster) | Mended::Legal(roster) => Some(roster.in_area(self.old.area)),
            Mended::Impossible | Mended::Unknown => Some(nearest.witness),
        }
    }

    /// Says what the `nearest` roster breaks.
    fn explanation(&self, nearest: &Roster<'_>) -> Vec<Message> {
        let note =
            |it: Breach| message!("replan-nearest-breaks", breach = it.message, rule = Value::Name(it.rule));
        let mut notes: Vec<Message> = open_breaches(nearest, self.from).into_iter().map(note).collect();
        notes.push(message!("replan-allow-or-relax"));
        notes
    }
}

#[cfg(test)]
mod tests;
