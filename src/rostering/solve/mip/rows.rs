//! The rows of each form in which rules declare themselves. Forbidden duties and successions need none, since the
//! flows run through the duty graphs.

use std::collections::{BTreeMap, BTreeSet};

use good_lp::{Expression, variable};
use index_vec::IndexVec;

use super::formulation::Formulation;
use crate::base::calendar::{Minutes, monday_of, shift};
use crate::rostering::area::{Area, Duty, InspectorId, SectionId, TeamId, WindowId};
use crate::rostering::rules::forms::{Coupling, Form, Resource, Share};
use crate::rostering::solve::past::Past;

impl Formulation {
    /// A limit that the `past` alone exceeds is raised to what the past has used.
    pub fn add_rows(&mut self, area: &Area, past: &Past, form: &Form<'_>) {
        match *form {
            Form::Forbidden(_) | Form::Succession(_) => {}
            Form::Run(id, run) => self.limit_run(area, past, id, run),
            Form::ShortRun(id, ref run) => self.complete_runs(area, past, id, run),
            Form::Resource(id, ref resource) => self.limit_resource(area, past, id, resource),
            Form::Coupling(ref coupling) => self.couple(area, past, coupling),
        }
    }

    fn limit_resource(&mut self, area: &Area, past: &Past, id: InspectorId, resource: &Resource) {
        match *resource {
            Resource::PaidInPeriod(ref allowed) => {
                let paid = |duty: Duty| area.paid_into_account(id, duty);
                self.limit_paid(area, past, id, paid, 1, *allowed.end());
                self.limit_paid(area, past, id, paid, -1, *allowed.start());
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
            Resource::Duties { windows, most } => {
                let used = past.duties[id].iter().filter(|duty| windows.contains(duty.window)).count();
                let duties = self.count_duties(id, |duty| windows.contains(duty.window));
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
        for saturday in area.period().weekends() {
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

    fn couple(&mut self, area: &Area, past: &Past, coupling: &Coupling) {
        match *coupling {
            Coupling::Crews => self.tie_tours_to_crews(),
            Coupling::Shares(ref shares) => self.limit_shares(area, shares),
            Coupling::Visits { section, least } => {
                let visits = self.visits.iter().filter(|&&(visited, _)| visited == section);
                self.rows.push(visits.map(|&(_, v)| v).sum::<Expression>().geq(least as f64));
            }
            Coupling::Presence { most } => self.limit_presence(area, past, most),
            // These are among the objective's terms.
            Coupling::Tours(_) => {}
        }
    }

    /// For each team and slot:  Σ z over the first legs = y. The riders share the one variable y, which is tighter than
    /// summing their own duties against the tours.
    fn tie_tours_to_crews(&mut self) {
        let mut driven: BTreeMap<(TeamId, Duty), Expression> = BTreeMap::new();
        for (leg, z) in self.legs.iter().filter(|(leg, _)| leg.number == 0) {
            *driven.entry((leg.team, leg.duty)).or_default() += *z;
        }
        for &(team, duty, y) in &self.outings {
            self.rows.push(driven.remove(&(team, duty)).unwrap_or_default().eq(y));
        }
    }

    /// With n a window's tours and N all tours, both whole:  least · N ≤ n ≤ most · N.
    fn limit_shares(&mut self, area: &Area, shares: &IndexVec<WindowId, Share>) {
        let whole_number = variable().integer().clamp(0, self.outings.len() as f64);
        let total = self.variables.add(whole_number.clone());
        self.rows.push(self.count_tours(|_| true).eq(total));
        for id in area.tour_windows() {
            let tours = self.variables.add(whole_number.clone());
            self.rows.push(self.count_tours(|duty| duty.window == id).eq(tours));
            self.rows.push((shares[id].least * total - Share::TOLERANCE).leq(tours));
            self.rows.push((shares[id].most * total + Share::TOLERANCE).geq(tours));
        }
    }

    /// A crowd is largest when a leg starts. For each section and start:  Σ z over the legs under way ≤ most.
    fn limit_presence(&mut self, area: &Area, past: &Past, most: usize) {
        let mut starts: BTreeMap<(SectionId, Minutes), Vec<_>> = BTreeMap::new();
        for &(leg, z) in &self.legs {
            let start = area.timeline(leg.duty).leg(leg.number).start;
            starts.entry((leg.section, start)).or_default().push((leg, z));
        }
        for &(section, moment) in starts.keys() {
            let under_way = starts.range((section, moment - area.settings.leg + 1)..=(section, moment));
            let crowd = under_way.flat_map(|(_, legs)| legs);
            let teams: BTreeSet<TeamId> = crowd.clone().map(|(leg, _)| leg.team).collect();
            if teams.len() > most {
                let used = crowd.clone().filter(|(leg, _)| leg.duty.date < past.from).count();
                self.rows.push(crowd.map(|&(_, z)| z).sum::<Expression>().leq(most.max(used) as f64));
            }
        }
    }
}
