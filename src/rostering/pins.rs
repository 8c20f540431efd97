//! The cells of a roster that the planner has pinned, as rules for a search.

use chrono::NaiveDate;

use super::roster::{Breach, Cell, Pins, Roster};
use crate::base::calendar::shift;
use crate::base::origin::Origin;
use crate::rostering::area::{Area, Clause, Duty, Source};
use crate::rostering::rules::closure::Closure;
use crate::rostering::rules::fixed::Fixed;
use crate::rostering::rules::route::Route;
use crate::rostering::rules::{Rule, breaches_of};

impl Roster<'_> {
    /// A copy of the roster's `area` in which each pinned duty from a date on is a fixed one with its route, and each pinned
    /// free day stays free. A duty that an absence bars is not held, nor is a route that can no longer be driven.
    ///
    /// The error is a pinned cell that has two duties, or that contradicts the sheet Fixed.
    pub(crate) fn with_pins(&self, mut area: Area, pins: &Pins, from: NaiveDate) -> Result<Area, Cell> {
        let of_routes =
            [&Route as &dyn Rule, &Closure, &Fixed].into_iter().flat_map(|rule| breaches_of(rule, self));
        let off_course = Vec::from_iter(of_routes.flat_map(|breach: Breach| breach.places));
        let mut sources = Vec::new();
        for &(id, date) in pins.iter().filter(|cell| cell.1 >= from) {
            let duty = self.window(id, date).map(|window| Duty { date, window });
            if duty.is_some_and(|duty| self.barring_absence(id, duty).is_some()) {
                continue;
            }
            let inspector = &mut area.inspectors[id];
            let fixed = inspector.fixed.get(&date).copied();
            if self.is_doubled(id, date) || fixed.is_some_and(|fixed| Some(fixed) != self.window(id, date)) {
                return Err((id, date));
            }
            if fixed.is_none() {
                let origin = Origin { sheet: "Roster", places: Vec::new() };
                sources.push(Source { clause: Clause::Pin(id, date), origin });
            }
            let Some(duty) = duty else {
                let eve = shift(date, -1);
                let is_eve_settled =
                    eve < from || pins.contains(&(id, eve)) || inspector.fixed.contains_key(&eve);
                inspector.pinned_free.insert(date, !is_eve_settled);
                continue;
            };
            inspector.fixed.insert(date, duty.window);
            inspector.fixed_office.extend((!self.area.windows[duty.window].is_tour()).then_some(duty));
            area.stand_ins.extend(self.stand_in(id, date).map(|host| ((date, id), host)));
            let tour = self.tour_of(id, duty).filter(|_| !off_course.contains(&(id, Some(date))));
            area.provisions.routes.extend(tour.map(|tour| ((tour.team, duty), tour.legs.clone())));
        }
        area.sources.splice(..0, sources);
        Ok(area)
    }
}
