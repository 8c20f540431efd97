//! Every tour without listing any: a flow through the space-time graph of each team, date and window.
//!
//! ```text
//! Σ g into a leg's node = z = Σ g out of it
//! v ≤ y,  v ≤ the flow that enters the section from the depot or from another section
//! ```

use good_lp::{Expression, Variable, variable};

use super::Mip;
use crate::rostering::area::TeamId;
use crate::rostering::roster::Leg;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::slots::Slot;

impl Mip {
    /// The whole problem.
    pub fn over_all_tours(instance: &Instance<'_>) -> Self {
        let slots = instance.teams.indices().flat_map(|team| {
            let slots = (0..instance.slots.days).flat_map(move |day| instance.tour_slots(team, day));
            slots.map(move |slot| (team, slot))
        });
        Self::over(instance, &[], slots, None)
    }

    pub(super) fn add_tour_flow(&mut self, instance: &Instance<'_>, team: TeamId, slot: &Slot, y: Variable) {
        let area = instance.area;
        let sections = &instance.teams[team].sections;
        let mut layers: Vec<Vec<Variable>> = Vec::new();
        for (number, leg) in slot.legs.clone().enumerate() {
            let nodes = sections.iter().zip(instance.teams[team].profits(leg)).map(|(&section, &profit)| {
                let z = if profit.is_finite() {
                    self.model.binary(profit)
                } else {
                    self.model.variables.add(variable().clamp(0, 0))
                };
                self.model.legs.push((Leg { team, duty: slot.duty, number, section }, z));
                z
            });
            layers.push(nodes.collect());
        }

        let model = &mut self.model;
        let mut entering: Vec<Expression> = layers[0].iter().map(|&z| z.into()).collect();
        for pair in layers.windows(2) {
            let mut inflows = vec![Expression::default(); sections.len()];
            for (from, &z) in pair[0].iter().enumerate() {
                let mut outflow = Expression::default();
                for to in (0..sections.len()).filter(|&to| area.are_neighbours(sections[from], sections[to]))
                {
                    let g = model.variables.add(variable().clamp(0, 1));
                    outflow += g;
                    inflows[to] += g;
                    if to != from {
                        entering[to] += g;
                    }
                }
                model.rows.push(outflow.eq(z));
            }
            model.rows.extend(inflows.into_iter().zip(&pair[1]).map(|(inflow, &z)| inflow.eq(z)));
        }
        for (&section, entries) in sections.iter().zip(entering) {
            if !instance.table.of_visit(slot, section).is_empty() {
                let v = model.variables.add(variable().clamp(0, 1));
                model.rows.extend([entries.geq(v), Expression::from(y).geq(v)]);
                model.add_visit(team, slot.duty, section, v);
            }
        }
    }
}
