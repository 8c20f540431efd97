//! Sets of clauses that cannot all hold, and of which none can be left out.
//!
//! Clauses are dropped, many at a time, for as long as it is still proven that there is no roster. So the set in
//! hand is a true clash at every moment.

use std::cmp::Reverse;
use std::mem::discriminant;

use serde::Serialize;

use super::loosen::{DROPPED, Steps, precedence};
use super::{Finding, Inquiry, words};
use crate::base::language::tr;
use crate::rostering::area::Clause;

const MOST_CLASHES: usize = 5;
const MOST_REMEDIES: usize = 3;
/// Of the time, the rest being for remedies.
const SEARCH_SHARE: f64 = 0.7;

#[derive(Debug, Clone, Serialize)]
pub struct Clash {
    pub rules: Vec<Cited>,
    /// Whether it is shown that without any one of them, the others can hold.
    pub is_smallest: bool,
    /// Each ends this clash by itself.
    pub remedies: Vec<String>,
}

#[derive(Debug, Clone, Serialize)]
pub struct Cited {
    pub rule: &'static str,
    pub message: String,
    pub sheet: &'static str,
    pub cells: String,
}

impl Clash {
    pub fn lines(&self) -> impl Iterator<Item = String> {
        let head = match (self.rules.len(), self.is_smallest) {
            (1, _) => tr("This cannot hold:"),
            (_, true) => tr("These cannot all hold, and none of them can be left out of the clash:"),
            (_, false) => tr("These cannot all hold. There was no time to see whether fewer clash:"),
        };
        let rules = self.rules.iter().map(|it| format!("- {} ({} {}).", it.message, it.sheet, it.cells));
        let remedies = (0..)
            .zip(&self.remedies)
            .map(|(at, it)| format!("{}: {it}", if at == 0 { tr("Remedy") } else { tr("Or") }));
        [head.to_owned()].into_iter().chain(rules).chain(remedies)
    }
}

/// It is proven that the area has no roster.
pub fn diagnose(inquiry: Inquiry<'_, '_>) -> Vec<Clash> {
    let sources = &inquiry.area.sources;
    let reserve = (1.0 - SEARCH_SHARE) * (inquiry.seconds_left)();
    let search = Inquiry { seconds_left: &|| (inquiry.seconds_left)() - reserve, ..inquiry };
    let can_bend = |at: &usize| precedence(sources[*at].clause).is_some();
    let (mut rest, mut found): (Steps, Vec<(Vec<usize>, bool)>) = (vec![0; sources.len()], Vec::new());
    while found.len() < MOST_CLASHES && (found.is_empty() || matches!(search.ask(&rest), Finding::Impossible))
    {
        let (members, is_smallest) =
            Shrinking { inquiry: search, steps: rest.clone(), is_smallest: true }.run();
        // A list of most of the area's cells would help nobody, nor would a second that is too long.
        let is_cut_short = !is_smallest && (search.seconds_left)() <= 0.0;
        if is_cut_short && (!found.is_empty() || 2 * members.len() > sources.len()) {
            break;
        }
        let is_last = !members.iter().any(can_bend);
        members.iter().copied().filter(can_bend).for_each(|at| rest[at] = DROPPED);
        found.push((members, is_smallest));
        if is_last {
            break;
        }
    }
    let clash = |(members, is_smallest): &(Vec<usize>, bool)| {
        let clauses: Vec<Clause> = members.iter().map(|&at| sources[at].clause).collect();
        let cite = |&at: &usize| {
            let (rule, message) = words::statement(inquiry.area, sources[at].clause, &clauses);
            Cited { rule, message, sheet: sources[at].sheet, cells: sources[at].cells.clone() }
        };
        let mut bendable: Vec<usize> = members.iter().copied().filter(can_bend).collect();
        bendable.sort_by_key(|&at| Reverse(precedence(sources[at].clause)));
        bendable.dedup_by_key(|at| discriminant(&sources[*at].clause));
        let remedies = |rest: &Steps| -> Vec<String> {
            bendable.iter().filter_map(|&at| remedy(inquiry, rest, members, at)).take(MOST_REMEDIES).collect()
        };
        let mut found = remedies(&rest);
        if found.is_empty() {
            let partial =
                remedies(&(0..rest.len()).map(|at| if can_bend(&at) { DROPPED } else { 0 }).collect())
                    .into_iter();
            found.extend(partial.map(|remedy| remedy + tr(" Other rules may ask for more.")));
        }
        Clash { rules: members.iter().map(cite).collect(), is_smallest: *is_smallest, remedies: found }
    };
    found.iter().map(clash).collect()
}

/// The least change of the clause `at` that leaves a roster, with its clash and what `rest` has kept.
fn remedy(inquiry: Inquiry<'_, '_>, rest: &Steps, members: &[usize], at: usize) -> Option<String> {
    let (mut steps, source) = (rest.clone(), &inquiry.area.sources[at]);
    members.iter().for_each(|&member| steps[member] = if member == at { DROPPED } else { 0 });
    let Finding::Roster(mut witness) = inquiry.ask(&steps) else { return None };
    let is_least = inquiry.tighten(&mut steps, &[at], &mut witness);
    // To drive no tour at all mends any clash of shares, and is no advice.
    let is_idle =
        witness.tours.is_empty() && members.iter().any(|&it| is_share(inquiry.area.sources[it].clause));
    let change = words::change(inquiry.area, source.clause, steps[at], is_least);
    (!is_idle).then(|| format!("{change} ({} {}).", source.sheet, source.cells))
}

fn is_share(clause: Clause) -> bool {
    matches!(clause, Clause::MinShare(_) | Clause::MaxShare(_))
}

struct Shrinking<'a, 'f> {
    inquiry: Inquiry<'a, 'f>,
    steps: Steps,
    is_smallest: bool,
}

impl Shrinking<'_, '_> {
    /// The numerous clauses go first, so that a clash is told by the few.
    fn run(mut self) -> (Vec<usize>, bool) {
        let clause = |at: usize| self.inquiry.area.sources[at].clause;
        let turn = |at: usize| match clause(at) {
            Clause::Outside(..) => 0,
            Clause::Fixed(..) => 1,
            Clause::FreeWeekends(_) => 2,
            Clause::Absence(..) => 3,
            Clause::Nights(_) => 4,
            Clause::AccountMin(_) => 5,
            Clause::AccountMax(_) => 6,
            Clause::Rest
            | Clause::DayOffRest
            | Clause::DaysInARow
            | Clause::WeeklyHours
            | Clause::Setting(_) => 7,
            Clause::TeamsPerSection | Clause::MinShare(_) | Clause::MaxShare(_) => 8,
            Clause::Quota(_) => 9,
        };
        let mut order: Vec<(u8, usize)> = self.members().into_iter().map(|at| (turn(at), at)).collect();
        order.sort_unstable();
        // Without the rules that couple teams, every later question is an easy one.
        self.try_without(&order.iter().filter(|it| it.0 >= 8).map(|it| it.1).collect::<Vec<usize>>());
        for alike in order.chunk_by(|a, b| a.0 == b.0) {
            self.shrink(
                &alike.iter().map(|it| it.1).filter(|&at| self.steps[at] == 0).collect::<Vec<usize>>(),
            );
        }
        (self.members(), self.is_smallest)
    }

    fn members(&self) -> Vec<usize> {
        (0..self.steps.len()).filter(|&at| self.steps[at] == 0).collect()
    }

    /// Whether they are gone. Nothing if it is unknown whether they could go.
    fn try_without(&mut self, clauses: &[usize]) -> Option<bool> {
        clauses.iter().for_each(|&at| self.steps[at] = DROPPED);
        let finding = if clauses.is_empty() { Finding::Impossible } else { self.inquiry.ask(&self.steps) };
        if matches!(finding, Finding::Impossible) {
            return Some(true);
        }
        clauses.iter().for_each(|&at| self.steps[at] = 0);
        matches!(finding, Finding::Roster(_)).then_some(false)
    }

    fn shrink(&mut self, clauses: &[usize]) {
        match self.try_without(clauses) {
            Some(true) => {}
            answer if clauses.len() == 1 => self.is_smallest &= answer.is_some(),
            _ => clauses.chunks(clauses.len().div_ceil(2)).for_each(|half| self.shrink(half)),
        }
    }
}
