//! The search for the nearest legal roster, by ever larger MIPs.
//!
//! First only the teams that break a rule may change their duties, and then all. Each time, a MIP without routes
//! says how few changes could do. MIPs with routes then try to get by with as few.

use std::collections::BTreeSet;

use chrono::NaiveDate;
use index_vec::IndexVec;

use super::{lies_before, shortlist};
use crate::base::budget::{Deadline, limit_of};
use crate::milp;
use crate::milp::{Answer, Program};
use crate::rostering::area::{InspectorId, TeamId};
use crate::rostering::roster::{Roster, Tour};
use crate::rostering::solve::Options;
use crate::rostering::solve::duty_graph::DutyGraph;
use crate::rostering::solve::iis::Finding;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::mip::Mip;
use crate::rostering::solve::slots::Slot;

/// With a roster in hand, the search ends when this share of its time is gone.
const CONTENT_SHARE: f64 = 0.125;
/// The most that one MIP gets of the time that is left, unless it is the last.
const MIP_SHARE: f64 = 0.3;
/// For the best objective among the nearest rosters.
const POLISH_SECONDS: f64 = 1.0;

pub struct Mending<'o> {
    from: NaiveDate,
    options: &'o Options,
    deadline: Deadline<'o>,
    seconds: f64,
    /// Whether any legal roster will do.
    is_hasty: bool,
}

/// What may change in one go.
struct Scope<'s, 'a> {
    instance: &'s Instance<'a>,
    old: &'s Roster<'a>,
    affected: &'s BTreeSet<TeamId>,
    /// What a change of each inspector's duty weighs, against 1 for a leg.
    weights: IndexVec<InspectorId, f64>,
    is_everyone: bool,
}

impl<'o> Mending<'o> {
    pub fn new(from: NaiveDate, options: &'o Options, seconds: f64, is_hasty: bool) -> Self {
        Self {
            from,
            options,
            deadline: Deadline::after(limit_of(seconds), &options.interrupt),
            seconds,
            is_hasty,
        }
    }

    /// With a roster, also whether it is proven that no fewer duties can change.
    pub fn run<'a>(&self, old: &Roster<'a>) -> (Finding<'a>, bool) {
        let (area, breaches) = (old.area, old.breaches());
        if breaches.is_empty() {
            return (Finding::Roster(old.clone()), true);
        }
        if breaches.iter().any(|breach| lies_before(breach, self.from)) {
            return (Finding::Impossible, false);
        }
        let Some(mut instance) = Instance::new(area, &|| self.left(1.0) <= 0.0) else {
            return (Finding::Unknown, false);
        };
        let places = breaches.iter().flat_map(|breach| &breach.places);
        let affected: BTreeSet<TeamId> = places.map(|&(id, _)| area.inspectors[id].team).collect();
        let is_affected = |id: InspectorId| affected.contains(&area.inspectors[id].team);
        let own = 1.0
            + old
                .tours
                .iter()
                .filter(|it| it.duty.date >= self.from)
                .map(|it| it.legs.len() as f64)
                .sum::<f64>();
        let own_cells = area.inspectors.indices().filter(|&id| is_affected(id)).count()
            * area.period().dates().filter(|&date| date >= self.from).count();

        let (whole, mut is_proven) = (std::mem::take(&mut instance.duty_graphs), true);
        for is_everyone in [false, true] {
            let held = |(id, graph): (InspectorId, &DutyGraph)| {
                graph.without_dead_ends(|day, arc| {
                    let date = area.period().date(day);
                    (date >= self.from && (is_everyone || is_affected(id)))
                        || arc.window == old.window(id, date)
                })
            };
            instance.duty_graphs = whole.iter_enumerated().map(held).collect();
            let weight =
                |id| if is_everyone && !is_affected(id) { own * (own_cells + 1) as f64 } else { own };
            let weights = area.inspectors.indices().map(weight).collect();
            match self.search(&Scope { instance: &instance, old, affected: &affected, weights, is_everyone })
            {
                (Finding::Roster(roster), is_fewest) => {
                    return (Finding::Roster(roster), is_proven && is_fewest);
                }
                (finding, _) if is_everyone => return (finding, false),
                (finding, _) => is_proven = matches!(finding, Finding::Impossible),
            }
        }
        (Finding::Unknown, false)
    }

    fn search<'a>(&self, scope: &Scope<'_, 'a>) -> (Finding<'a>, bool) {
        let Scope { instance, old, .. } = *scope;
        let past: Vec<Tour> = old.tours.iter().filter(|tour| tour.duty.date < self.from).cloned().collect();
        let open = shortlist::open_slots(instance, self.from);
        let ahead =
            open.iter().map(|&(team, slot)| (team, slot.duty, &instance.area.teams[team].sections[..]));
        let relaxation =
            Mip::over_duties(instance, past.iter().map(|it| (it.team, it.duty, &it.legs[..])).chain(ahead));
        let program = relaxation.program_for(&relaxation.nearness(old, &scope.weights));
        let answer = self.solve(program, None, MIP_SHARE * self.left(1.0));
        let sketch = answer.values.map(|values| relaxation.roster(instance, &values));
        if answer.is_complete && sketch.is_none() {
            return (Finding::Impossible, false);
        }
        let mut most = sketch.as_ref().filter(|_| answer.is_complete).map(|sketch| scope.duties_kept(sketch));

        // Where everyone may change, the outings of the old roster and of the sketch are tried first.
        let is_likely = |&(team, slot): &(TeamId, &Slot)| {
            let first = instance.area.teams[team].crew[0];
            [Some(old), sketch.as_ref()].into_iter().flatten().any(|it| it.duties[first].contains(&slot.duty))
        };
        let likely: Vec<(TeamId, &Slot)> = open.iter().copied().filter(is_likely).collect();
        let tries = [(&likely, true), (&open, true), (&likely, false), (&open, false)];
        let mut best: Option<(Roster<'a>, Mip, f64)> = None;
        for (slots, is_listed) in tries.into_iter().filter(|it| scope.is_everyone || it.0.len() == open.len())
        {
            let is_complete = !is_listed && slots.len() == open.len();
            let seconds = match &best {
                Some((roster, ..)) if self.is_hasty || Some(scope.duties_kept(roster)) == most => break,
                Some(_) => self.left(CONTENT_SHARE),
                None if is_complete && scope.is_everyone => 0.9 * self.left(1.0),
                None => (MIP_SHARE * self.left(1.0)).min(self.left(CONTENT_SHARE).max(0.1 * self.seconds)),
            };
            if seconds <= 0.0 {
                break;
            }
            let mip = if is_listed {
                let ahead = shortlist::tours(instance, old, slots, self.from, scope.affected);
                Mip::new(instance, [&past[..], &ahead].concat(), None)
            } else {
                Mip::over(instance, &past, slots.iter().copied(), None)
            };
            let above = best.as_ref().map(|&(.., nearness)| nearness + 0.5);
            let answer = self.solve(mip.program_for(&mip.nearness(old, &scope.weights)), above, seconds);
            if let Some((roster, nearness)) = legal(instance, &mip, &answer).zip(answer.objective) {
                best = Some((roster, mip, nearness));
            }
            if is_complete && answer.is_complete {
                let Some((roster, ..)) = &best else { return (Finding::Impossible, false) };
                most = Some(scope.duties_kept(roster));
            }
        }
        let Some((mut roster, mut mip, nearness)) = best else { return (Finding::Unknown, false) };
        if !self.is_hasty {
            mip.hold(instance, mip.nearness(old, &scope.weights), nearness);
            let answer = self.solve(mip.program(), None, POLISH_SECONDS.min(0.9 * self.left(1.0)));
            let is_as_near = |better: &Roster<'_>| scope.duties_kept(better) >= scope.duties_kept(&roster);
            let is_better =
                |better: &Roster<'_>| answer.is_complete || better.objective() >= roster.objective();
            roster = legal(instance, &mip, &answer).filter(is_as_near).filter(is_better).unwrap_or(roster);
        }
        let is_fewest = Some(scope.duties_kept(&roster)) == most;
        (Finding::Roster(roster), is_fewest)
    }

    /// What is left of this share of the time.
    fn left(&self, share: f64) -> f64 {
        self.deadline.seconds_left() - (1.0 - share) * self.seconds
    }

    fn solve(&self, program: Program, above: Option<f64>, seconds: f64) -> Answer {
        if seconds <= 0.0 {
            return Answer::default();
        }
        milp::prove(program, above, seconds, self.options.solver_program.as_deref(), &|| {
            self.deadline.is_over()
        })
    }
}

fn legal<'a>(instance: &Instance<'a>, mip: &Mip, answer: &Answer) -> Option<Roster<'a>> {
    Some(mip.roster(instance, answer.values.as_ref()?)).filter(|roster| roster.breaches().is_empty())
}

impl Scope<'_, '_> {
    /// The weight of the cells that are as they were.
    fn duties_kept(&self, roster: &Roster<'_>) -> f64 {
        let kept = |id: InspectorId| {
            roster
                .area
                .period()
                .dates()
                .filter(|&date| {
                    roster.window(id, date) == self.old.window(id, date) && !self.old.is_doubled(id, date)
                })
                .count()
        };
        self.weights.iter_enumerated().map(|(id, weight)| weight * kept(id) as f64).sum()
    }
}
