//! The search for the nearest legal roster, by ever larger MIPs.
//!
//! There are two stages. In the first only the affected teams may change their duties, and in the second all may.
//! Each stage maximises *nearness*, the weight of the duties and legs that stay as they were, less that of
//! the duties which people who are well lose:
//!
//! 1. A relaxation without routes bounds the weight of the duties that can be kept.
//! 2. MIPs with routes, each larger than the last, look for a roster that reaches this bound, with the fewest legs changed.
//! 3. A last MIP holds the nearness, and maximises the objective of planning.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use super::scope::{Scope, Stage, losses};
use super::{open_breaches, open_runs, shortlist, stand_ins};
use crate::base::calendar::shift;
use crate::milp::{Answer, Program};
use crate::rostering::area::{InspectorId, TeamId};
use crate::rostering::roster::{Breach, Roster, Tour};
use crate::rostering::solve::clock::Due;
use crate::rostering::solve::iis::Finding;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::metered::{Cbc, Purpose};
use crate::rostering::solve::mip::{Mip, StandIn};
use crate::rostering::solve::past::Past;
use crate::rostering::solve::slots::Slot;

/// With a roster in hand, no MIP runs beyond this share of the whole time, except the polish.
const IMPROVEMENT_SHARE: f64 = 0.05;
/// In a long period, a first try changes nothing later than so many days after the last breach begins.
const NEAR_DAYS: i32 = 31;
/// Without a roster, a MIP may still take this share of the whole time after that point.
const LATE_MIP_SHARE: f64 = 0.1;
/// The largest share of the time left for a MIP after which others may follow.
const MIP_SHARE: f64 = 0.3;
/// The largest share of the time left for a last MIP. CBC needs the rest to hand over what it has found.
const LAST_MIP_SHARE: f64 = 0.9;
/// The time for the best objective among the nearest rosters.
const POLISH_SECONDS: f64 = 0.5;

/// Which roster a mending looks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Nearest,
    AnyLegal,
}

/// The result of a mending, or of one of its stages.
pub enum Mended<'a> {
    /// A legal roster, with the proof that no fewer duties can change.
    Fewest(Roster<'a>),
    /// A legal roster without that proof.
    Legal(Roster<'a>),
    /// It is proven that there is no legal roster.
    Impossible,
    /// None was found, but one may exist.
    Unknown,
}

impl<'a> From<Mended<'a>> for Finding<'a> {
    fn from(mended: Mended<'a>) -> Self {
        match mended {
            Mended::Fewest(roster) | Mended::Legal(roster) => Self::Roster(roster),
            Mended::Impossible => Self::Impossible,
            Mended::Unknown => Self::Unknown,
        }
    }
}

/// One search for a legal roster near an old one.
#[derive(Clone, Copy)]
pub struct Mending<'o> {
    from: NaiveDate,
    cbc: Cbc<'o>,
    goal: Goal,
    /// The whole time.
    seconds: f64,
    deadline: Due<'o>,
    /// The end of the search for a nearer roster than the one in hand.
    improvement_deadline: Due<'o>,
}

/// How a MIP states the tours in its slots.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Routes {
    /// As a short list of tours, which is a heuristic.
    Listed,
    /// As flows, which allow every tour.
    Flows,
}

/// The nearest roster of a stage so far.
struct Candidate<'a> {
    roster: Roster<'a>,
    nearness: f64,
    /// The MIP in which it was found.
    mip: Mip,
}

impl<'o> Mending<'o> {
    /// A mending that starts now.
    pub fn new(from: NaiveDate, cbc: Cbc<'o>, deadline: Due<'o>, goal: Goal) -> Self {
        let improvement_deadline = deadline.share(IMPROVEMENT_SHARE);
        Self { from, cbc, goal, seconds: deadline.seconds_left(), deadline, improvement_deadline }
    }

    /// Mends `old` under the rules of its area. `with_lost` is the same with the duties that late absences have taken.
    pub fn run<'a>(&self, old: &Roster<'a>, with_lost: &Roster<'a>) -> Mended<'a> {
        let area = old.area;
        let breaches = open_breaches(old, self.from);
        if breaches.is_empty() {
            return Mended::Fewest(old.clone());
        }
        let Some(mut instance) =
            Instance::with(area, Past::of(old, self.from), None, &|| self.deadline.is_over())
        else {
            return Mended::Unknown;
        };
        let with_open_run = open_runs::inspectors(&instance);
        instance.past.broken_off = open_runs::broken_off(&instance, old, &with_open_run);
        let in_breach = breaches.iter().flat_map(|breach| &breach.places).map(|&(id, _)| id);
        let absent = area.inspectors.indices().filter(|&id| old.duties[id] != with_lost.duties[id]);
        let hit: BTreeSet<_> = in_breach.chain(absent).collect();
        let is_hit = |&team: &TeamId| instance.teams[team].people.iter().any(|id| hit.contains(id));
        let affected = &instance.teams.indices().filter(is_hit).collect::<BTreeSet<TeamId>>();
        let affected_people =
            &affected.iter().flat_map(|&team| instance.teams[team].people.clone()).collect();

        let is_well = |&id: &InspectorId| {
            let mut ahead = with_lost.duties[id].iter().filter(|duty| duty.date >= self.from);
            ahead.all(|&duty| area.is_available(id, duty) && !old.is_doubled(id, duty.date))
        };
        let healthy =
            &Vec::from_iter(area.inspectors.indices().filter(is_well).map(|id| (id, old.duties[id].len())));

        let whole_graphs = std::mem::take(&mut instance.duty_graphs);
        let run_until = |mending: &Self, instance: &mut Instance<'a>, stage: Stage, until: NaiveDate| {
            let scope =
                Scope { old, with_lost, from: self.from, until, affected, affected_people, healthy, stage };
            instance.duty_graphs =
                whole_graphs.iter_enumerated().map(|(id, graph)| scope.restrict(id, graph)).collect();
            mending.search(instance, &scope)
        };
        let last = area.period().last;
        let first_open = |breach: &Breach| {
            breach.places.iter().filter_map(|it| it.1).filter(|&date| date >= self.from).min()
        };
        let lost =
            with_lost.each_duty().filter(|(id, duty)| !old.duties[*id].contains(duty)).map(|it| it.1.date);
        let near = shift(
            breaches.iter().filter_map(first_open).chain(lost).fold(self.from, NaiveDate::max),
            NEAR_DAYS,
        );
        let run_stage = |mending: &Self, instance: &mut Instance<'a>, stage: Stage| {
            if near < last
                && let Mended::Fewest(roster) | Mended::Legal(roster) =
                    run_until(mending, instance, stage, near)
            {
                return Mended::Legal(roster);
            }
            run_until(mending, instance, stage, last)
        };
        let run_stages = |instance: &mut Instance<'a>| match run_stage(self, instance, Stage::AffectedTeams) {
            Mended::Impossible => run_stage(self, instance, Stage::Everyone),
            Mended::Unknown => match run_stage(self, instance, Stage::Everyone) {
                // The proof of the second stage counts only after that of the first.
                Mended::Fewest(roster) => Mended::Legal(roster),
                mended => mended,
            },
            // Keeping people in work comes before leaving the other teams alone.
            Mended::Fewest(first) | Mended::Legal(first)
                if self.goal == Goal::Nearest && losses(healthy, &first) > 0 =>
            {
                match run_stage(
                    &Self { deadline: self.improvement_deadline, ..*self },
                    instance,
                    Stage::Everyone,
                ) {
                    Mended::Fewest(second) => Mended::Fewest(second),
                    Mended::Legal(second) if losses(healthy, &second) < losses(healthy, &first) => {
                        Mended::Legal(second)
                    }
                    _ => Mended::Legal(first),
                }
            }
            mended => mended,
        };
        match run_stages(&mut instance) {
            // A run that some other rule keeps from going on is a breach in the past, too.
            Mended::Impossible if !with_open_run.is_subset(&instance.past.broken_off) => {
                instance.past.broken_off = with_open_run;
                run_stages(&mut instance)
            }
            mended => mended,
        }
    }

    /// Runs one stage, on an instance whose duty graphs the scope has restricted.
    fn search<'a>(&self, instance: &Instance<'a>, scope: &Scope<'_, 'a>) -> Mended<'a> {
        let old = scope.old;
        let settled = Vec::from_iter(old.tours.iter().filter(|tour| !scope.is_open(tour.duty.date)).cloned());
        let options = stand_ins::options(instance, scope);
        let mut open = shortlist::open_slots(instance, &options);
        open.retain(|(_, slot)| scope.is_open(slot.duty.date));

        // The relaxation's roster is the sketch, which has duties but no routes.
        let relaxation = without_routes(instance, &settled, &open, &options).counting_losses(scope.healthy);
        let seconds = MIP_SHARE * self.deadline.seconds_left();
        let answer = self.solve(nearness_program(&relaxation, scope), None, seconds);
        let sketch = answer.values.map(|values| relaxation.roster(instance, &values));
        // An upper bound on the weight of the duties that any roster keeps.
        let mut bound = None;
        if answer.is_complete {
            let Some(sketch) = &sketch else { return Mended::Impossible };
            bound = Some(scope.duties_kept(sketch));
        }

        let likely = likely_slots(&open, scope.with_lost, sketch.as_ref());
        let tries = [
            (&likely, Routes::Listed),
            (&open, Routes::Listed),
            (&likely, Routes::Flows),
            (&open, Routes::Flows),
        ];
        let mut best: Option<Candidate<'a>> = None;
        let mut has_tried_all_routes = false;
        for (slots, routes) in tries {
            let has_all_slots = slots.len() == open.len();
            let keeps_most_duties =
                best.as_ref().is_some_and(|best| Some(scope.duties_kept(&best.roster)) == bound);
            // In the first stage the open slots are few anyway. But the likely ones do for a roster that only lacks legs.
            if scope.stage == Stage::AffectedTeams && !has_all_slots && !keeps_most_duties {
                continue;
            }
            let is_exact = has_all_slots && routes == Routes::Flows;
            let seconds = match &best {
                Some(_) if self.goal == Goal::AnyLegal => break,
                Some(best)
                    if keeps_most_duties
                        && (has_tried_all_routes || scope.keeps_open_legs(instance, &best.roster)) =>
                {
                    break;
                }
                Some(_) => self.improvement_deadline.seconds_left(),
                None => self.seconds_for_a_first_roster(is_exact && scope.stage == Stage::Everyone),
            };
            if seconds <= 0.0 {
                break;
            }
            let mip = match routes {
                Routes::Listed => {
                    let ahead = shortlist::tours(instance, old, slots, scope.affected);
                    Mip::with_stand_ins(instance, &[&settled[..], &ahead].concat(), [], &options)
                }
                Routes::Flows => Mip::with_stand_ins(instance, &settled, slots.iter().copied(), &options),
            };
            let mip = mip.counting_losses(scope.healthy);
            // Nearness is a whole number.
            let to_beat = best.as_ref().map(|best| best.nearness + 0.5);
            let answer = self.solve(nearness_program(&mip, scope), to_beat, seconds);
            if let Some(roster) = legal_roster(instance, &mip, &answer)
                && let Some(nearness) = answer.objective
            {
                best = Some(Candidate { roster, nearness, mip });
            }
            has_tried_all_routes = keeps_most_duties && routes == Routes::Flows;
            if is_exact && answer.is_complete {
                let Some(best) = &best else { return Mended::Impossible };
                bound = Some(scope.duties_kept(&best.roster));
            }
        }

        let Some(best) = best else { return Mended::Unknown };
        let roster = match self.goal {
            Goal::Nearest => self.polish(instance, scope, best),
            Goal::AnyLegal => best.roster,
        };
        if Some(scope.duties_kept(&roster)) == bound { Mended::Fewest(roster) } else { Mended::Legal(roster) }
    }

    /// The time for a MIP while there is no roster yet.
    fn seconds_for_a_first_roster(&self, is_last_chance: bool) -> f64 {
        let left = self.deadline.seconds_left();
        if is_last_chance {
            return LAST_MIP_SHARE * left;
        }
        let wanted = self.improvement_deadline.seconds_left().max(LATE_MIP_SHARE * self.seconds);
        wanted.min(MIP_SHARE * left)
    }

    /// The roster with the best objective among those of the candidate's MIP that are as near as it.
    fn polish<'a>(&self, instance: &Instance<'a>, scope: &Scope<'_, 'a>, best: Candidate<'a>) -> Roster<'a> {
        let Candidate { roster, nearness, mut mip } = best;
        mip.hold(instance, mip.nearness(scope.old, &scope.weights(), scope.weight_of_loss()), nearness);
        let seconds = POLISH_SECONDS.min(LAST_MIP_SHARE * self.deadline.seconds_left());
        let answer = self.solve(mip.program(), None, seconds);
        let Some(polished) = legal_roster(instance, &mip, &answer) else { return roster };
        let is_as_near = scope.duties_kept(&polished) >= scope.duties_kept(&roster);
        let is_better = answer.is_complete || polished.objective() >= roster.objective();
        if is_as_near && is_better { polished } else { roster }
    }

    /// Asks CBC for a solution worth more than `above`, or for the proof that there is none.
    fn solve(&self, program: Program, above: Option<f64>, seconds: f64) -> Answer {
        if seconds <= 0.0 {
            return Answer::default();
        }
        self.cbc.solve(program, above, seconds, Purpose::Proof, &|| self.deadline.is_over())
    }
}

/// The relaxation in which an outing in an open slot visits all its team's sections at once.
fn without_routes(
    instance: &Instance<'_>,
    settled: &[Tour],
    open: &[(TeamId, &Slot)],
    options: &[StandIn],
) -> Mip {
    let driven = settled.iter().map(|tour| (tour.team, tour.duty, &tour.legs[..]));
    let ahead = open.iter().map(|&(team, slot)| (team, slot.duty, &instance.teams[team].sections[..]));
    Mip::over_duties(instance, driven.chain(ahead), options)
}

/// The open slots in which the team is out in the old roster or in the sketch.
fn likely_slots<'s>(
    open: &[(TeamId, &'s Slot)],
    old: &Roster<'_>,
    sketch: Option<&Roster<'_>>,
) -> Vec<(TeamId, &'s Slot)> {
    let is_likely = |&(team, slot): &(TeamId, &Slot)| {
        let is_out_in = |roster: &Roster<'_>| !roster.aboard(team, slot.duty).is_empty();
        is_out_in(old) || sketch.is_some_and(is_out_in)
    };
    open.iter().copied().filter(is_likely).collect()
}

/// The program that maximises the nearness of the MIP's rosters to the old one.
fn nearness_program(mip: &Mip, scope: &Scope<'_, '_>) -> Program {
    mip.program_for(&mip.nearness(scope.old, &scope.weights(), scope.weight_of_loss()))
}

/// The roster of an answer, if there is one and it passes the solver-free check from the first open date on.
fn legal_roster<'a>(instance: &Instance<'a>, mip: &Mip, answer: &Answer) -> Option<Roster<'a>> {
    let roster = mip.roster(instance, answer.values.as_ref()?);
    if open_breaches(&roster, instance.past.from).is_empty() { Some(roster) } else { None }
}
