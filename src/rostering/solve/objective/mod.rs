//! The objective as the engines state it. The bound, the search and the MIP all take it from here.
//!
//! ```text
//! max  Σ_legs (profit + bonus)  −  Σ_inspectors Σ_days (choice cost + succession cost)  −  Σ_k cost_k(e_k)
//! ```
//!
//! The first sum belongs to tours, and the second to the arcs of the duty graphs. The third couples teams: each of its
//! [terms] is a convex cost of a linear expression in a few tallies, so the objective is concave. The check has its own
//! statement in `roster/objective.rs`.

pub mod terms;

use chrono::NaiveDate;
use rustc_hash::FxHashMap;

use super::model::Model;
use super::slots::Slots;
use crate::base::calendar::Minutes;
use crate::rostering::area::{Area, Duty, Fairness, InspectorId, Targets, TeamId, WindowId};
use crate::rostering::rules::forms::{Limit, TourCount};
use terms::{Cost, Counted, Tally, Term, Terms};

/// The parts of an area's objective that are not in its slots and duty graphs.
pub struct Objective {
    /// What every leg earns on top of its trucks.
    pub leg_bonus: f64,
    pub terms: Terms,
}

impl Objective {
    pub fn new(area: &Area, model: &Model<'_>) -> Self {
        let mut objective = Self { leg_bonus: 0.0, terms: Terms::default() };
        if let Some(targets) = area.targets.as_ref().filter(|targets| targets.bonus > 0.0) {
            objective.add_targets(targets);
        }
        if let Some(fairness) = area.weighed_fairness() {
            objective.add_fairness(area, fairness);
        }
        let mut counts = model.tour_counts().peekable();
        while let Some(count) = counts.next() {
            if let Some(&most) = counts.peek()
                && let Some(cost) = deviation(count, most)
            {
                objective.add_tour_count(most, cost);
                counts.next();
            } else {
                objective.add_tour_count(count, count.weight.map_or(Cost::Infinite, Cost::Linear));
            }
        }
        objective
    }

    /// bonus · min(legs, share · all)  =  bonus · legs − bonus · max(0, legs − share · all)
    fn add_targets(&mut self, targets: &Targets) {
        self.leg_bonus = targets.bonus;
        let all = self.terms.tallies.push(Tally::Legs(None));
        for (section, shares) in targets.shares.iter_enumerated() {
            for (band, &share) in shares.iter_enumerated() {
                let own = self.terms.tallies.push(Tally::Legs(Some((section, band))));
                let pool = (share > 0.0).then_some((all, share));
                self.terms.terms.push(Term {
                    offset: 0.0,
                    sign: 1.0,
                    own,
                    pool,
                    cost: Cost::Linear(targets.bonus),
                });
            }
        }
    }

    /// An inspector's balance of a load is  the balance before + their tours − share · all inspectors' tours.
    fn add_fairness(&mut self, area: &Area, fairness: &Fairness) {
        // Partners who are always aboard together share the tally of the first.
        let first_alike = |id: InspectorId| {
            let team = area.inspectors[id].team;
            let members = &area.teams[team].members;
            let mut crews = area.duties().filter_map(|duty| area.crew(team, duty));
            let stands_in = area.stand_ins.keys().any(|(_, who)| members.contains(who));
            if !stands_in && crews.all(|crew| crew == *members) { members[0] } else { id }
        };
        let counted_as: Vec<InspectorId> = area.inspectors.indices().map(first_alike).collect();
        let counted =
            area.teams.iter().flat_map(|team| &team.members).filter(|&&id| counted_as[id.index()] == id);
        for load in 0..Fairness::LOADS.len() {
            let duties: Vec<Duty> = area.duties().filter(|&duty| area.loads(duty)[load] > 0.0).collect();
            let mut tally = |counted| self.terms.tallies.push(Tally::Tours(duties.clone(), counted));
            let all = tally(Counted::ByInspector);
            let own: FxHashMap<_, _> = counted.clone().map(|&id| (id, tally(Counted::With(id)))).collect();
            for ((inspector, shares), counted_as) in
                area.inspectors.iter().zip(&fairness.shares).zip(&counted_as)
            {
                self.terms.terms.push(Term {
                    offset: inspector.balances[load],
                    sign: 1.0,
                    own: own[counted_as],
                    pool: Some((all, shares[load])),
                    cost: Cost::Progressive(fairness.weight),
                });
            }
        }
    }

    /// The excess is  least − tours  or  tours − most. A limit that must hold is a term of infinite cost.
    fn add_tour_count(&mut self, count: &TourCount, cost: Cost) {
        let own = self.terms.tallies.push(Tally::Tours(count.duties.clone(), Counted::Once));
        let (offset, sign) = match count.limit {
            Limit::AtLeast(least) => (least as f64, -1.0),
            Limit::AtMost(most) => (-(most as f64), 1.0),
        };
        self.terms.terms.push(Term { offset, sign, own, pool: None, cost });
    }

    /// Whether every roster is worth a whole number, so that bounds may be rounded down.
    pub fn is_whole(&self, area: &Area, slots: &Slots) -> bool {
        let mut amounts = arc_costs(area).chain([self.leg_bonus]);
        slots.profits_are_whole()
            && amounts.all(|amount| amount.fract() == 0.0)
            && self.terms.terms.iter().all(Term::is_whole)
    }
}

/// Two limits with weights that ask for one exact number of tours are one term, with the excess of the second.
fn deviation(least: &TourCount, most: &TourCount) -> Option<Cost> {
    let is_exact = matches!((least.limit, most.limit), (Limit::AtLeast(a), Limit::AtMost(b)) if a == b);
    let cost = Cost::Deviation { under: least.weight?, over: most.weight? };
    (is_exact && least.duties == most.duties).then_some(cost)
}

/// The trucks that pass each section while a team controls it in a leg, or else the area's section profits. It is minus
/// infinity if the drive leaves too little of the leg.
pub fn leg_profits(area: &Area, team: TeamId, duty: Duty, leg: usize) -> impl Iterator<Item = f64> {
    let timeline = area.timeline(duty);
    let hours_after = move |drive: Minutes| -> Vec<(usize, usize, f64)> {
        timeline
            .control_hours(leg, drive)
            .map(|part| (area.day_kind(part.date), part.hour, part.share))
            .collect()
    };
    let mut hours: FxHashMap<Minutes, Vec<(usize, usize, f64)>> = FxHashMap::default();
    area.sections.iter_enumerated().map(move |(id, section)| {
        let drive = area.drive(team, id);
        if !timeline.leaves_control(leg, drive) {
            return f64::NEG_INFINITY;
        }
        if let Some(profits) = &area.profits {
            return profits.of_leg(area, id, duty, leg, drive);
        }
        let hours = hours.entry(drive).or_insert_with(|| hours_after(drive));
        hours.iter().map(|&(kind, hour, share)| share * section.traffic.0[kind][hour]).sum()
    })
}

/// What it costs that an inspector starts `window` on `date` or, with no window, stays free: the wishes denied.
pub fn choice_cost(area: &Area, id: InspectorId, date: NaiveDate, window: Option<WindowId>) -> f64 {
    area.wish_cost(id, date, window)
}

/// What it costs that `later` is an inspector's next duty after `earlier`: the rotation penalty, less the wishes that
/// both choices have paid for. With the cost of the later choice, it is never negative.
pub fn succession_cost(area: &Area, id: InspectorId, earlier: Duty, later: Duty) -> f64 {
    area.rotation_penalty(earlier, later) - area.wishes_denied_twice(id, earlier, later)
}

/// The amounts of which the costs of arcs are sums.
pub fn arc_costs(area: &Area) -> impl Iterator<Item = f64> {
    [area.settings.forward_penalty, area.settings.backward_penalty].into_iter().chain(area.wish_weights())
}

/// No arc of a duty graph costs more. A night can deny a wish on two dates.
pub fn dearest_arc(area: &Area) -> f64 {
    let wishes =
        area.inspectors.iter().map(|inspector| inspector.wishes.iter().map(|wish| 2.0 * wish.weight).sum());
    area.settings.forward_penalty.max(area.settings.backward_penalty) + wishes.fold(0.0, f64::max)
}

/// No legal roster is worth less, so a bound below this proves that there is none.
pub fn least_value(area: &Area) -> f64 {
    let days = area.period().days();
    let arcs = (area.inspectors.len() * (days + 1)) as f64;
    // A leg's bonus outweighs what the leg can add to the cost of a term on legs, so only those on tours count.
    let terms = Objective::new(area, &Model::new(area)).terms;
    let on_tours =
        terms.terms.iter().filter(|term| !terms.counts_legs(term.own) && term.cost != Cost::Infinite);
    let most_tours = (days * area.inspectors.len()) as f64;
    let dearest = |term: &Term| {
        let size = term.offset.abs() + most_tours;
        term.cost.of(size).max(term.cost.of(-size))
    };
    -dearest_arc(area) * arcs - on_tours.map(dearest).sum::<f64>()
}
