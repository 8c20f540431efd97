//! Who works each outing.
//!
//! As a rule an outing has one crew, and its y is the very x of each rider. A replan also offers *options*, in which
//! an inspector stands in with another team. With s = 1 for an option taken, r = 1 for a member who rides with their
//! own team, and n the sum of an outing's r and s,
//!
//! ```text
//! s ≤ y,    y − the member's s on that date ≤ r ≤ y,    n ≤ seats · y,
//! n + (seats − 1) · the r and s of those who tour alone ≥ seats · y.
//! ```
//!
//! A trainee rides with t ≤ y, and is no part of n.

use std::collections::BTreeMap;

use good_lp::{Expression, Variable, variable};

use super::formulation::{Formulation, Outings, StandIn};
use crate::rostering::area::{Duty, InspectorId};
use crate::rostering::solve::instance::Instance;

/// The ways in which an inspector can work a tour duty.
pub type Rides = BTreeMap<(InspectorId, Duty), Vec<Variable>>;

impl Formulation {
    /// Seats the crews of the outings. An option counts only if its outing is among them.
    pub fn seat_crews(&mut self, instance: &Instance<'_>, outings: &Outings, options: &[StandIn]) -> Rides {
        for &option in options.iter().filter(|option| outings.contains_key(&(option.team, option.duty))) {
            self.stand_ins.push((option, self.variables.add(variable().binary())));
        }
        let mut rides = Rides::new();
        for (&(team, duty), &y) in outings {
            let crew = instance.teams[team].crew(instance.slots.of(duty));
            let mut aboard: Vec<(InspectorId, Variable)> = Vec::new();
            for &id in &crew.riders {
                aboard.push((id, self.ride(id, duty, y)));
            }
            for &(option, s) in
                self.stand_ins.iter().filter(|(option, _)| (option.team, option.duty) == (team, duty))
            {
                self.rows.push(Expression::from(s).leq(y));
                aboard.push((option.inspector, s));
            }
            if !(crew.is_complete && aboard.iter().all(|&(_, ride)| ride == y)) {
                let drives_alone = |id| instance.area.may_drive_alone(id, team, duty);
                self.fill_seats(crew.size as f64, drives_alone, y, &aboard);
            }
            for &id in &crew.trainees {
                let t = self.variables.add(variable().binary());
                self.rows.push(Expression::from(t).leq(y));
                aboard.push((id, t));
            }
            for (id, ride) in aboard {
                rides.entry((id, duty)).or_default().push(ride);
            }
        }
        rides
    }

    /// The r of a rider, which is y itself unless they may stand in elsewhere.
    fn ride(&mut self, id: InspectorId, duty: Duty, y: Variable) -> Variable {
        let is_elsewhere = |option: &StandIn| option.inspector == id && option.duty.date == duty.date;
        let elsewhere: Vec<Variable> =
            self.stand_ins.iter().filter(|it| is_elsewhere(&it.0)).map(|it| it.1).collect();
        if elsewhere.is_empty() {
            return y;
        }
        let r = self.variables.add(variable().binary());
        self.rows.push(Expression::from(r).leq(y));
        self.rows.push((elsewhere.into_iter().sum::<Expression>() + r).geq(y));
        r
    }

    fn fill_seats(
        &mut self,
        seats: f64,
        drives_alone: impl Fn(InspectorId) -> bool,
        y: Variable,
        aboard: &[(InspectorId, Variable)],
    ) {
        // In a team of one, somebody who may not drive alone fills no seat.
        let weight = |id: InspectorId| if drives_alone(id) { seats } else { (seats - 1.0).min(1.0) };
        self.rows.push(aboard.iter().map(|&(_, ride)| ride).sum::<Expression>().leq(seats * y));
        self.rows.push(aboard.iter().map(|&(id, ride)| weight(id) * ride).sum::<Expression>().geq(seats * y));
    }
}
