//! The MIP as Borndörfer, Sagnol and Swarat print it, with their equation numbers: a binary for every
//! tour, and one for every inspector and every two duties that may follow each other.
//!
//! It is the benchmark's baseline, so nothing is tightened. The rules that the paper lacks add their rows.

use std::collections::BTreeMap;

use good_lp::{Expression, Variable};

use super::{Mip, shortlist};
use crate::rostering::area::{Area, Duty, InspectorId, TeamId, WindowId};
use crate::rostering::roster::account::allowed_minutes;
use crate::rostering::rules::RULES;
use crate::rostering::solve::instance::Instance;

/// The rules whose own rows are tighter than the paper's.
const STATED_HERE: [&str; 3] = ["crew", "account", "duty-mix"];
/// With more tours, or more arcs, than this the model would fill an office computer's memory.
const MOST_VARIABLES: usize = 4_000_000;

/// The left side of (11), for each team and tour duty.
type Coupling = BTreeMap<(TeamId, Duty), Expression>;

impl Mip {
    /// Nothing if the model would be too large.
    pub fn as_in_the_paper(instance: &Instance<'_>) -> Option<Self> {
        let area = instance.area;
        let (mut mip, mut coupling) = (Self::default(), Coupling::new());
        let tours = shortlist::complete(instance, MOST_VARIABLES, &|| false)?;
        for tours in tours.chunk_by(|a, b| (a.team, a.duty.date) == (b.team, b.duty.date)) {
            let mut of_the_day = Expression::default();
            for tour in tours {
                let z = mip.binary(tour.profit(area)); // (1), (4)
                mip.model.add_tour(tour, z);
                mip.model.outings.push((tour.team, tour.duty, z));
                let crew = area.teams[tour.team].crew.len() as f64;
                coupling.entry((tour.team, tour.duty)).or_default().add_mul(crew, z);
                of_the_day += z;
            }
            mip.model.rows.push(of_the_day.leq(1)); // (2)
        }
        mip.add_shares(area);
        for id in area.inspectors.indices() {
            mip.add_pairs(area, id, &mut coupling);
            if mip.model.variables.len() > tours.len() + MOST_VARIABLES {
                return None;
            }
        }
        mip.model.rows.extend(coupling.into_values().map(|sum| sum.eq(0))); // (11)
        for rule in RULES.iter().filter(|rule| !STATED_HERE.contains(&rule.name())) {
            rule.add_rows(area, &mut mip.model); // (3) is the quota's
        }
        mip.add_aims(area);
        Some(mip)
    }

    fn add_shares(&mut self, area: &Area) {
        let model = &mut self.model;
        for id in area.tour_windows() {
            let above = |share: f64| -> Expression {
                model.outings.iter().map(|&(_, duty, z)| (f64::from(duty.window == id) - share) * z).sum()
            };
            let window = &area.windows[id];
            model.rows.extend([above(window.min_share).geq(0), above(window.max_share).leq(0)]);
        }
    }

    fn add_pairs(&mut self, area: &Area, id: InspectorId, coupling: &mut Coupling) {
        let (period, inspector) = (area.period(), &area.inspectors[id]);
        let allows = |day: usize, window: Option<WindowId>| {
            RULES.iter().all(|rule| rule.allows(area, id, period.date(day), window))
        };
        // Layer 0 is the source, with the last duty before the period; the last layer is the sink.
        let mut layers: Vec<Vec<Option<Duty>>> =
            vec![vec![inspector.fixed_duties().rfind(|duty| duty.date < period.first)]];
        layers.extend((0..period.days()).map(|day| {
            let windows = area.windows.indices().filter(|&window| allows(day, Some(window)));
            windows.map(|window| Some(Duty { date: period.date(day), window })).collect()
        }));
        layers.push(vec![inspector.fixed_duties().find(|duty| duty.date > period.last)]);

        let mut duties: Vec<(Duty, Variable)> = Vec::new();
        let mut inflows: BTreeMap<Option<Duty>, Expression> = BTreeMap::new();
        for (layer, tails) in layers.iter().enumerate().take(period.days() + 1) {
            let next_fixed = (layer..period.days()).find(|&day| !allows(day, None)).unwrap_or(period.days());
            for &tail in tails {
                let mut outflow = Expression::default();
                for &head in layers[layer + 1..=next_fixed + 1].iter().flatten() {
                    let pair = tail.zip(head);
                    if pair.is_none_or(|(u, v)| RULES.iter().all(|rule| rule.may_follow(area, u, v))) {
                        let penalty = pair.map_or(0.0, |(u, v)| area.rotation_penalty(u, v));
                        let x = self.binary(-penalty - wish_cost(area, id, tail, head)); // (5), (10)
                        outflow += x;
                        *inflows.entry(head).or_default() += x;
                        duties.extend(tail.filter(|_| layer > 0).map(|duty| (duty, x)));
                    }
                }
                let inflow = if layer == 0 { 1.into() } else { inflows.remove(&tail).unwrap_or_default() };
                self.model.rows.push(outflow.eq(inflow)); // (6), (7)
            }
        }
        let paid: Expression = duties.iter().map(|&(duty, x)| area.paid(duty) * x).sum();
        let (least, most) = allowed_minutes(area, id).into_inner();
        self.model.rows.extend([paid.clone().leq(most), paid.geq(least)]); // (8), (9)
        for &(duty, x) in duties.iter().filter(|(duty, _)| area.windows[duty.window].is_tour()) {
            *coupling.entry((inspector.team, duty)).or_default() -= x;
        }
        self.model.duties.push(duties);
    }
}

/// For the days off between two duties, and for the later duty.
fn wish_cost(area: &Area, id: InspectorId, tail: Option<Duty>, head: Option<Duty>) -> f64 {
    let dates = area.period().dates().filter(|&date| {
        tail.is_none_or(|tail| tail.date < date) && head.is_none_or(|head| date <= head.date)
    });
    dates.map(|date| area.wish_cost(id, date, head.filter(|it| it.date == date).map(|it| it.window))).sum()
}
