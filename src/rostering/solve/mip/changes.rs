//! The MIP with another objective: to stay near an earlier roster.

use std::collections::BTreeSet;

use good_lp::{Expression, variable};
use index_vec::IndexVec;

use super::{Mip, Outings, StandIn};
use crate::milp::Program;
use crate::rostering::area::{Duty, InspectorId, SectionId, TeamId};
use crate::rostering::roster::Roster;
use crate::rostering::solve::instance::Instance;

/// An office duty costs this much of what a good tour earns, so that there is none for nothing.
const NUISANCE: f64 = 1e-4;

impl Mip {
    /// A relaxation without routes, in which an outing visits all the sections listed with it.
    pub fn over_duties<'s>(
        instance: &Instance<'_>,
        listed: impl Iterator<Item = (TeamId, Duty, &'s [SectionId])>,
        options: &[StandIn],
    ) -> Self {
        let mut mip = Self::default();
        let mut outings = Outings::new();
        for (team, duty, sections) in listed {
            let y = mip.model.binary(0.0);
            outings.insert((team, duty), y);
            for section in BTreeSet::from_iter(sections) {
                mip.model.add_visit(team, duty, *section, y);
            }
        }
        mip.add_crews_and_rules(instance, outings, options, false);
        mip
    }

    /// Counts the duties that each of these inspectors has fewer than so many:  loss ≥ that number − Σ x.
    pub fn counting_losses(mut self, duties: &[(InspectorId, usize)]) -> Self {
        for &(id, count) in duties {
            let loss = self.model.variables.add(variable().integer().clamp(0, count as f64));
            self.model.rows.push((self.model.count_duties(id, |_| true) + loss).geq(count as f64));
            self.model.losses.push(loss);
        }
        self
    }

    /// Each duty lost takes `of_loss` from the nearness.
    /// It has 1 for each leg of `old` that stays, and an inspector's weight for each of their duties that stays, less
    /// that for each day off that does not. A date with two duties changes anyway, and a duty with another
    /// team does not stay.
    pub fn nearness(
        &self,
        old: &Roster<'_>,
        weights: &IndexVec<InspectorId, f64>,
        of_loss: f64,
    ) -> Expression {
        let mut nearness = -of_loss * self.model.losses.iter().sum::<Expression>();
        for (id, duties) in self.model.duties.iter_enumerated() {
            for &(duty, x) in duties.iter().filter(|(duty, _)| !old.is_doubled(id, duty.date)) {
                let is_with_own_team =
                    old.stand_in(id, duty.date) == old.area.stand_ins.get(&(duty.date, id)).copied();
                let stays = |window| f64::from(window == duty.window && is_with_own_team);
                nearness.add_mul(old.window(id, duty.date).map_or(-1.0, stays) * weights[id], x);
            }
        }
        for &(StandIn { inspector: id, team, duty }, s) in &self.model.stand_ins {
            if old.window(id, duty.date) == Some(duty.window) && !old.is_doubled(id, duty.date) {
                let sign = old.stand_in(id, duty.date).map_or(-1.0, |host| f64::from(host == team));
                nearness.add_mul(sign * weights[id], s);
            }
        }
        for &(leg, z) in &self.model.legs {
            if old
                .tour(leg.team, leg.duty)
                .is_some_and(|tour| tour.legs.get(leg.number) == Some(&leg.section))
            {
                nearness += z;
            }
        }
        nearness
    }

    pub fn program_for(&self, objective: &Expression) -> Program {
        Program::maximise(&self.model.variables, objective, &self.model.rows)
    }

    /// Leaves the rosters with at least this nearness, and the objective of planning.
    pub fn hold(&mut self, instance: &Instance<'_>, nearness: Expression, least: f64) {
        self.model.rows.push(nearness.geq(least - 0.5));
        for (id, &(duty, x)) in
            self.model.duties.iter_enumerated().flat_map(|(id, own)| own.iter().map(move |it| (id, it)))
        {
            let is_office = !instance.area.windows[duty.window].is_tour();
            let weight = if instance.area.is_workday(id, duty.date) { 1.0 } else { 3.0 };
            self.model.objective.add_mul(-f64::from(is_office) * weight * NUISANCE * instance.scale, x);
        }
    }
}
