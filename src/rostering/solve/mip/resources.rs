//! The rows of each inspector's own forms. Forbidden duties and successions need none, since the flows run through the
//! duty graphs.

use std::collections::BTreeSet;

use good_lp::{Expression, variable};

use super::formulation::Formulation;
use crate::base::calendar::{Minutes, monday_of, shift};
use crate::rostering::area::{Area, Duty, InspectorId};
use crate::rostering::rules::forms::{Form, Resource};
use crate::rostering::rules::rows::Cost;
use crate::rostering::solve::past::Past;

impl Formulation {
    /// A limit that the `past` alone exceeds is raised to what the past has used.
    pub fn add_rows(&mut self, area: &Area, past: &Past, form: &Form<'_>) {
        match *form {
            Form::Forbidden(_)
            | Form::Succession(_)
            | Form::ForbiddenLeg(_)
            | Form::Rows(_)
            | Form::Shares(_) => {}
            Form::Run(id, run) => self.limit_run(area, past, id, run),
            Form::ShortRun(id, ref run) => self.complete_runs(area, past, id, run),
            Form::Resource(id, ref resource) => self.limit_resource(area, past, id, resource),
        }
    }

    fn limit_resource(&mut self, area: &Area, past: &Past, id: InspectorId, resource: &Resource) {
        match *resource {
            Resource::PaidInPeriod(ref allowed) => {
                let paid = |duty: Duty| area.paid_into_account(id, duty);
                self.limit_paid(area, past, id, paid, 1, *allowed.end());
                self.limit_paid(area, past, id, paid, -1, *allowed.start());
            }
            Resource::PaidCost(hinge) => {
                let paid: Expression =
                    self.duties[id].iter().map(|&(duty, x)| area.paid_into_account(id, duty) * x).sum();
                self.pay((paid - hinge.at) * hinge.slope.signum(), Cost::above(hinge.slope.abs()));
            }
            Resource::PaidInWeek { most } => {
                for monday in area.period().weeks() {
                    let in_week = |duty: Duty| monday_of(duty.date) == monday;
                    let paid = |duty: Duty| if in_week(duty) { area.paid(duty) } else { 0 };
                    let outside: Minutes = area.inspectors[id].duties_outside(area.period()).map(paid).sum();
                    let used = past.duties[id].iter().copied().map(paid).sum();
                    // Too many hours outside the period are no breach of ours until we add to them.
                    self.limit_paid(area, past, id, paid, 1, (most - outside).max(used));
                }
            }
            Resource::Duties { counted, most } => {
                let used = past.duties[id].iter().filter(|&&duty| counted.contains(duty)).count();
                let duties =
                    self.count_duties(id, |duty| counted.contains(duty) && !area.is_ahead(duty.date));
                self.rows.push(duties.leq(most.max(used) as f64));
            }
            Resource::BusyWeekends { most } => self.limit_weekends(area, past, id, most),
        }
    }

    /// Adds  sign · Σ paid · x ≤ sign · limit  over an inspector's duties.
    ///
    /// Dividing the row by a duty's length and rounding down (a Chvátal–Gomory cut) gives the same limit in whole
    /// duties, which the LP would otherwise fill with a fraction of one. Fixed and past duties move to the right side
    /// first.
    fn limit_paid(
        &mut self,
        area: &Area,
        past: &Past,
        id: InspectorId,
        paid: impl Fn(Duty) -> Minutes,
        sign: i32,
        limit: Minutes,
    ) {
        let inspector = &area.inspectors[id];
        let fixed =
            inspector.fixed_duties().filter(|duty| (past.from..=area.period().last).contains(&duty.date));
        let settled = past.duties[id].iter().copied().chain(fixed);
        let room = sign * (limit - settled.map(&paid).sum::<Minutes>());
        let is_open = |duty: Duty| duty.date >= past.from && !inspector.fixed.contains_key(&duty.date);
        let open = self.duties[id].iter().filter(|&&(duty, _)| paid(duty) > 0 && is_open(duty));
        let terms: Vec<_> = open.map(|&(duty, x)| (sign * paid(duty), x)).collect();
        let lengths: BTreeSet<Minutes> = terms.iter().map(|(paid, _)| paid.abs().max(1)).chain([1]).collect();
        for length in lengths {
            let sum: Expression = terms.iter().map(|&(paid, x)| paid.div_euclid(length) * x).sum();
            self.rows.push(sum.leq(room.div_euclid(length)));
        }
    }

    /// With b = 1 for a busy weekend:  b ≥ Σ x over each date's duties that touch it,  and  Σ b ≤ most.
    fn limit_weekends(&mut self, area: &Area, past: &Past, id: InspectorId, most: usize) {
        let mut busy = Expression::default();
        let mut used = 0;
        for saturday in area.accounted().weekends() {
            let touches = |duty: Duty| area.touches_weekend(duty, saturday);
            let was_busy = past.duties[id].iter().copied().any(touches);
            let is_busy_anyway = was_busy || area.inspectors[id].duties_outside(area.period()).any(touches);
            used += usize::from(is_busy_anyway && past.from > area.period().first);
            let b = self.variables.add(variable().clamp(u8::from(is_busy_anyway), 1));
            for date in [-1, 0, 1].map(|days| shift(saturday, days)) {
                let open =
                    self.count_duties(id, |duty| duty.date == date && date >= past.from && touches(duty));
                self.rows.push(open.leq(b));
            }
            busy += b;
        }
        self.rows.push(busy.leq(most.max(used) as f64));
    }
}
