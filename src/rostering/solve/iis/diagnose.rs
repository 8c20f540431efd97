//! Sets of clauses that cannot all hold, and of which none can be left out.
//!
//! It is a deletion filter. Clauses are dropped, many at a time, for as long as it is still proven that there is no
//! roster. So the set in hand is a true clash at every moment.

use std::cmp::Reverse;

use serde::Serialize;

use super::clauses::{Clauses, Steps};
use super::{Finding, Inquiry};
use crate::base::message::{Message, Value, message};
use crate::base::origin::Origin;
use crate::rostering::area::{Alone, Area, InspectorId};
use crate::rostering::rules::citation::{DROPPED, TURN_OF_COUPLINGS};

const MOST_CLASHES: usize = 5;
/// In a longer clash, one line stands for all clauses of a kind.
const MOST_LINES: usize = 10;
/// For each clash.
const MOST_REMEDIES: usize = 3;
/// The share of the time for finding clashes. The rest is for their remedies.
const SEARCH_SHARE: f64 = 0.7;

/// Clauses that cannot all hold.
#[derive(Debug, Clone, Serialize)]
pub struct Clash {
    pub rules: Vec<Cited>,
    /// Whether it is shown that without any one of them, the others can hold.
    pub is_smallest: bool,
    /// Each ends this clash by itself.
    pub remedies: Vec<Message>,
}

/// One clause of a clash.
#[derive(Debug, Clone, Serialize)]
pub struct Cited {
    pub rule: &'static str,
    pub message: Message,
    #[serde(flatten)]
    pub origin: Origin,
}

impl Clash {
    /// The clash as a heading, a line for each clause or kind of clause, and a line for each remedy.
    pub fn lines(&self) -> impl Iterator<Item = Message> {
        let heading = match (self.rules.len(), self.is_smallest) {
            (1, _) => message!("clash-of-one"),
            (_, true) => message!("clash-smallest"),
            (_, false) => message!("clash-not-smallest"),
        };
        let is_long = self.rules.len() > MOST_LINES;
        let mut kinds: Vec<Vec<&Cited>> = Vec::new();
        for cited in &self.rules {
            let is_alike = |kind: &&mut Vec<&Cited>| {
                is_long
                    && (kind[0].message.key, kind[0].origin.sheet) == (cited.message.key, cited.origin.sheet)
            };
            match kinds.iter_mut().find(is_alike) {
                Some(kind) => kind.push(cited),
                None => kinds.push(vec![cited]),
            }
        }
        let rules = kinds.into_iter().map(|kind| {
            let (statement, origin) = (kind[0].message.clone(), Value::Origin(kind[0].origin.clone()));
            match kind.len() - 1 {
                0 => message!("clash-member", statement, origin),
                count => message!("clash-member-and-alike", statement, origin, count),
            }
        });
        let remedies = self.remedies.iter().cloned().enumerate().map(|(at, remedy)| match at {
            0 => message!("clash-first-remedy", remedy),
            _ => message!("clash-further-remedy", remedy),
        });
        [heading].into_iter().chain(rules).chain(remedies)
    }
}

/// The positions of a clash's clauses.
struct Members {
    positions: Vec<usize>,
    is_smallest: bool,
}

/// It is proven that the area has no roster.
pub fn diagnose(inquiry: Inquiry<'_, '_>) -> Vec<Clash> {
    let clauses = &Clauses::of(inquiry.area);
    let reserve = (1.0 - SEARCH_SHARE) * (inquiry.seconds_left)();
    let search = Inquiry { seconds_left: &|| (inquiry.seconds_left)() - reserve, ..inquiry };
    let (found, rest) = find_clashes(search, clauses);
    let clash = |members: &Members| Clash {
        rules: cite(inquiry.area, clauses, &members.positions),
        is_smallest: members.is_smallest,
        remedies: remedies(inquiry, clauses, &rest, &members.positions),
    };
    found.iter().map(clash).collect()
}

/// Finds a clash, drops its planning clauses, and looks again. Also returns the steps that are left at the end.
fn find_clashes(inquiry: Inquiry<'_, '_>, clauses: &Clauses<'_>) -> (Vec<Members>, Steps) {
    let mut rest = clauses.all_bent_by(0);
    let mut found: Vec<Members> = Vec::new();
    while found.len() < MOST_CLASHES
        && (found.is_empty() || matches!(inquiry.ask(clauses, &rest), Finding::Impossible))
    {
        let members = Filter { inquiry, clauses, steps: rest.clone(), is_smallest: true }.run();
        // A list of most of the area's cells would help nobody, nor would a second that is too long.
        let is_cut_short = !members.is_smallest && (inquiry.seconds_left)() <= 0.0;
        if is_cut_short && (!found.is_empty() || 2 * members.positions.len() > rest.len()) {
            break;
        }
        let bendable = bendable(clauses, &members.positions);
        bendable.iter().for_each(|&at| rest[at] = DROPPED);
        found.push(members);
        if bendable.is_empty() {
            break;
        }
    }
    (found, rest)
}

fn bendable(clauses: &Clauses<'_>, members: &[usize]) -> Vec<usize> {
    members.iter().copied().filter(|&at| clauses[at].citation.bend.is_some()).collect()
}

/// What each clause says. The first about an inspector also names a partner who is in the clash.
fn cite(area: &Area, clauses: &Clauses<'_>, members: &[usize]) -> Vec<Cited> {
    let involved: Vec<InspectorId> = members.iter().filter_map(|&at| clauses[at].citation.about).collect();
    let mut named: Vec<InspectorId> = Vec::new();
    let mut cited = Vec::new();
    for clause in members.iter().map(|&at| &clauses[at]) {
        let mut message = (clause.citation.statement)(&involved);
        if let Some(id) = clause.citation.about.filter(|id| !named.contains(id)) {
            named.push(id);
            name_partner(area, id, &involved, &mut message);
        }
        cited.push(Cited { rule: clause.rule, message, origin: clause.source.origin.clone() });
    }
    cited
}

fn name_partner(area: &Area, id: InspectorId, involved: &[InspectorId], statement: &mut Message) {
    let team = &area.teams[area.inspectors[id].team];
    let tour_together = |one: InspectorId, other: InspectorId| {
        area.inspectors[one].tours_alone != Some(Alone::Always)
            && !area.inspectors[one].is_trainee
            && !area.inspectors[other].is_trainee
    };
    let Some(&partner) = team
        .members
        .iter()
        .find(|&&other| other != id && involved.contains(&other) && tour_together(id, other))
    else {
        return;
    };
    let both = message!(
        "inspector-with-partner",
        inspector = &area.inspectors[id].name,
        partner = &area.inspectors[partner].name
    );
    if let Some((_, value)) = statement.arguments.iter_mut().find(|(name, _)| *name == "inspector") {
        *value = both.into();
    }
}

/// One remedy for each kind of clause in the clash, those that give way first. If none is enough with all that `rest`
/// has kept, those that end at least this clash.
fn remedies(
    inquiry: Inquiry<'_, '_>,
    clauses: &Clauses<'_>,
    rest: &Steps,
    members: &[usize],
) -> Vec<Message> {
    let mut candidates = bendable(clauses, members);
    candidates.sort_by_key(|&at| Reverse(clauses[at].precedence()));
    candidates.dedup_by_key(|at| clauses[*at].precedence());
    let changes = |rest: &Steps| -> Vec<(Message, Value)> {
        let change = |&at: &usize| {
            Some((
                least_change(inquiry, clauses, rest, members, at)?,
                Value::Origin(clauses[at].source.origin.clone()),
            ))
        };
        candidates.iter().filter_map(change).take(MOST_REMEDIES).collect()
    };
    let sufficient = changes(rest);
    if !sufficient.is_empty() {
        return sufficient
            .into_iter()
            .map(|(change, origin)| message!("clash-remedy", change, origin))
            .collect();
    }
    let partial = changes(&clauses.all_bent_by(DROPPED));
    partial.into_iter().map(|(change, origin)| message!("clash-remedy-in-part", change, origin)).collect()
}

/// The least change of the clause `at` that leaves a roster, with its clash and what `rest` has kept.
fn least_change(
    inquiry: Inquiry<'_, '_>,
    clauses: &Clauses<'_>,
    rest: &Steps,
    members: &[usize],
    at: usize,
) -> Option<Message> {
    let mut steps = rest.clone();
    members.iter().for_each(|&member| steps[member] = if member == at { DROPPED } else { 0 });
    let Finding::Roster(mut witness) = inquiry.ask(clauses, &steps) else { return None };
    let is_least = inquiry.tighten(clauses, &mut steps, &[at], &mut witness);
    let mut bends = members.iter().filter_map(|&member| clauses[member].citation.bend.as_ref());
    if witness.tours.is_empty() && bends.any(|bend| bend.holds_when_idle) {
        return None;
    }
    clauses[at].citation.bend.as_ref().map(|bend| (bend.remedy)(steps[at], is_least))
}

/// The deletion filter. The clauses with no steps are the clash so far.
struct Filter<'a, 'f, 'c> {
    inquiry: Inquiry<'a, 'f>,
    clauses: &'f Clauses<'c>,
    steps: Steps,
    is_smallest: bool,
}

impl Filter<'_, '_, '_> {
    fn run(mut self) -> Members {
        let clauses = self.clauses;
        let turn = |at: usize| clauses[at].citation.turn;
        let mut order = self.members();
        order.sort_by_key(|&at| turn(at));
        // Without the rules that couple teams, every later question is an easy one.
        let couplings: Vec<usize> =
            order.iter().copied().filter(|&at| turn(at) >= TURN_OF_COUPLINGS).collect();
        self.try_without(&couplings);
        for alike in order.chunk_by(|&a, &b| turn(a) == turn(b)) {
            let still_in: Vec<usize> = alike.iter().copied().filter(|&at| self.steps[at] == 0).collect();
            self.shrink(&still_in);
        }
        Members { positions: self.members(), is_smallest: self.is_smallest }
    }

    fn members(&self) -> Vec<usize> {
        self.clauses.positions().filter(|&at| self.steps[at] == 0).collect()
    }

    /// Whether they are gone. Nothing if it is unknown whether they could go.
    fn try_without(&mut self, positions: &[usize]) -> Option<bool> {
        if positions.is_empty() {
            return Some(true);
        }
        positions.iter().for_each(|&at| self.steps[at] = DROPPED);
        let finding = self.inquiry.ask(self.clauses, &self.steps);
        if matches!(finding, Finding::Impossible) {
            return Some(true);
        }
        positions.iter().for_each(|&at| self.steps[at] = 0);
        matches!(finding, Finding::Roster(_)).then_some(false)
    }

    /// Drops all of these clauses that can go: all at once, or else by halves.
    fn shrink(&mut self, positions: &[usize]) {
        match self.try_without(positions) {
            Some(true) => {}
            answer if positions.len() == 1 => self.is_smallest &= answer.is_some(),
            _ => positions.chunks(positions.len().div_ceil(2)).for_each(|half| self.shrink(half)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::origin::Place;

    #[test]
    fn a_long_clash_has_one_line_for_each_kind_and_a_short_one_for_each_clause() {
        let cited = |sheet, row| Cited {
            rule: "",
            message: message!("clash-of-one"),
            origin: Origin { sheet, places: vec![Place::Row(row)] },
        };
        let lines = |inspectors: u32| {
            let rules = (2..2 + inspectors).map(|row| cited("Inspectors", row)).chain([cited("Sections", 2)]);
            let clash = Clash { rules: rules.collect(), is_smallest: true, remedies: Vec::new() };
            Vec::from_iter(clash.lines().skip(1).map(|line| line.to_string()))
        };
        assert_eq!(lines(9).len(), 10);
        let [alike, single] = &lines(21)[..] else { panic!("{:?}", lines(21)) };
        assert!(alike.contains("20 more rows") && single.contains("Sections row 2"), "{alike} {single}");
    }
}
