//! The MIP as Borndörfer, Sagnol and Swarat print it, with their equation numbers: a binary for every
//! tour, and one for every inspector and every two duties that may follow each other.
//!
//! It is the benchmark's baseline, so nothing is tightened. The rules that the paper lacks add their rows.

use std::collections::BTreeMap;

use good_lp::{Expression, Variable};

use super::{Mip, shortlist};
use crate::rostering::area::{Area, Duty, InspectorId, TeamId, WindowId};
use crate::rostering::rules::forms::{Form, Resource};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::objective::{choice_cost, succession_cost};

/// With more tours, or more arcs, than this the model would fill an office computer's memory.
const MOST_VARIABLES: usize = 4_000_000;

/// The left side of (11), for each team and tour duty.
type Coupling = BTreeMap<(TeamId, Duty), Expression>;

impl Mip {
    /// Nothing if the model would be too large.
    pub fn as_in_the_paper(instance: &Instance<'_>) -> Option<Self> {
        let area = instance.area;
        let mut mip = Self::default();
        let mut coupling = Coupling::new();
        let tours = shortlist::complete(instance, MOST_VARIABLES, &|| false)?;
        for tours in tours.chunk_by(|a, b| (a.team, a.duty.date) == (b.team, b.duty.date)) {
            let mut of_the_day = Expression::default();
            for tour in tours {
                let z = mip.model.binary(instance.value_of(tour)); // (1), (4)
                mip.model.add_tour(tour, z);
                mip.model.outings.push((tour.team, tour.duty, z));
                let crew = instance.teams[tour.team].crew(instance.slots.of(tour.duty)).riders.len() as f64;
                coupling.entry((tour.team, tour.duty)).or_default().add_mul(crew, z);
                of_the_day += z;
            }
            mip.model.rows.push(of_the_day.leq(1)); // (2)
        }
        mip.add_shares(instance);
        for id in area.inspectors.indices() {
            mip.add_pairs(instance, id, &mut coupling);
            if mip.model.variables.len() > tours.len() + MOST_VARIABLES {
                return None;
            }
        }
        mip.model.rows.extend(coupling.into_values().map(|sum| sum.eq(0))); // (11)
        // The paper has rows of its own for the paid time, which are weaker than ours.
        for form in instance
            .model
            .forms
            .iter()
            .filter(|it| !matches!(it, Form::Resource(_, Resource::PaidInPeriod(_))))
        {
            mip.model.add_rows(area, &instance.past, form);
        }
        mip.model.add_table(instance, true); // (3) is among these
        Some(mip)
    }

    fn add_shares(&mut self, instance: &Instance<'_>) {
        let model = &mut self.model;
        for &(id, share) in &instance.mix.windows {
            let above = |share: f64| -> Expression {
                model
                    .outings
                    .iter()
                    .filter(|it| instance.area.is_in_mix(it.1))
                    .map(|&(_, duty, z)| (f64::from(duty.window == id) - share) * z)
                    .sum()
            };
            model.rows.extend([above(share.least).geq(0), above(share.most).leq(0)]);
        }
    }

    fn add_pairs(&mut self, instance: &Instance<'_>, id: InspectorId, coupling: &mut Coupling) {
        let area = instance.area;
        let period = area.period();
        let inspector = &area.inspectors[id];
        let allows =
            |day: usize, window: Option<WindowId>| instance.model.allows(id, period.date(day), window);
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
                    if pair.is_none_or(|(u, v)| instance.model.may_follow(id, u, v)) {
                        let penalty = pair.map_or(0.0, |(u, v)| succession_cost(area, id, u, v));
                        let x = self.model.binary(-penalty - cost_of_choices(area, id, tail, head)); // (5), (10)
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
        let (least, most) = instance.model.people[id].paid_in_period.clone().into_inner();
        self.model.rows.extend([paid.clone().leq(most), paid.geq(least)]); // (8), (9)
        for &(duty, x) in duties.iter().filter(|(duty, _)| area.windows[duty.window].is_tour()) {
            let team = area.team_of(id, duty.date);
            if inspector.is_trainee {
                let tours = self.model.outings.iter().filter(|it| (it.0, it.1) == (team, duty));
                self.model.rows.push(tours.map(|it| it.2).sum::<Expression>().geq(x));
            } else {
                *coupling.entry((team, duty)).or_default() -= x;
            }
        }
        self.model.duties.push(duties);
    }
}

/// For the days off between two duties, and for the later duty.
fn cost_of_choices(area: &Area, id: InspectorId, tail: Option<Duty>, head: Option<Duty>) -> f64 {
    let dates = area.period().dates().filter(|&date| {
        tail.is_none_or(|tail| tail.date < date) && head.is_none_or(|head| date <= head.date)
    });
    dates.map(|date| choice_cost(area, id, date, head.filter(|it| it.date == date).map(|it| it.window))).sum()
}
