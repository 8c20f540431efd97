//! The parts of the objective that couple teams: targets and fairness.

use good_lp::{Expression, variable};

use super::Mip;
use crate::rostering::area::{Area, Fairness};

impl Mip {
    pub(super) fn add_aims(&mut self, area: &Area) {
        self.add_targets(area);
        if let Some(fairness) = area.weighed_fairness() {
            (0..Fairness::LOADS.len()).for_each(|load| self.add_balances(area, fairness, load));
        }
    }

    fn add_targets(&mut self, area: &Area) {
        let Some(targets) = area.targets.as_ref().filter(|targets| targets.bonus > 0.0) else { return };
        let model = &mut self.model;
        let mut legs = vec![Expression::default(); area.sections.len()];
        model.legs.iter().for_each(|&(leg, z)| legs[leg.section.index()] += z);
        let (all, mut sum) = (model.variables.add(variable().min(0)), Expression::default());
        for (legs, &share) in legs.into_iter().zip(&targets.shares) {
            let [count, within] = [(); 2].map(|()| model.variables.add(variable().min(0)));
            model.rows.extend([legs.eq(count), (within - count).leq(0), (share * all).geq(within)]);
            self.objective.add_mul(targets.bonus, within);
            sum += count;
        }
        model.rows.push(sum.eq(all));
    }

    fn add_balances(&mut self, area: &Area, fairness: &Fairness, load: usize) {
        let model = &mut self.model;
        let mut sums = vec![Expression::default(); area.teams.len()];
        for &(team, _, y) in model.outings.iter().filter(|&&(_, duty, _)| area.loads(duty)[load] > 0.0) {
            sums[team.index()] += y;
        }
        let tours = model
            .variables
            .add_vector(variable().integer().clamp(0, area.period().days() as f64), sums.len());
        model.rows.extend(sums.into_iter().zip(&tours).map(|(sum, &tours)| sum.eq(tours)));
        let all = model.variables.add(variable().min(0));
        model.rows.push(area.inspectors.iter().map(|it| tours[it.team.index()]).sum::<Expression>().eq(all));
        for (inspector, shares) in area.inspectors.iter().zip(&fairness.shares) {
            let balance = inspector.balances[load] + tours[inspector.team.index()] - shares[load] * all;
            let [size, cost] = [(); 2].map(|()| model.variables.add(variable().min(0)));
            model.rows.extend([balance.clone().leq(size), (-balance).leq(size)]);
            let slopes = (1..=Fairness::STEEPEST).map(f64::from);
            model.rows.extend(slopes.map(|slope| (slope * size - slope * slope / 2.0).leq(cost)));
            self.objective.add_mul(-fairness.weight, cost);
        }
    }
}
