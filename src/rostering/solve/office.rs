//! Office duties around a team's tours: as few as the accounts need, and on working days if that costs
//! nothing.

use super::instance::Instance;
use super::subproblem::{LabelSetting, Values};
use crate::rostering::area::{Duty, InspectorId, TeamId, WindowId};

const WIDEST_BEAM: usize = 36;

/// A crew's office duties, the fixed ones too, and all its penalties.
#[derive(Debug, Clone, Default)]
pub struct Office {
    pub duties: Vec<(InspectorId, Duty)>,
    pub penalty: f64,
}

#[derive(Default)]
pub struct OfficePlanner {
    labelling: LabelSetting,
    values: Values,
}

impl OfficePlanner {
    /// Completes a team's `tours` to a legal month for each inspector, if it finds a way.
    pub fn complete(
        &mut self,
        instance: &Instance<'_>,
        team: TeamId,
        tours: &[Option<WindowId>],
    ) -> Option<Office> {
        let (area, slots) = (instance.area, &instance.slots);
        // All office duties together weigh less than one penalty or wish.
        let penalties = [area.settings.forward_penalty, area.settings.backward_penalty];
        let nuisance = penalties
            .into_iter()
            .chain(area.wish_weights())
            .filter(|&penalty| penalty > 0.0)
            .fold(100.0, f64::min)
            / (4 * slots.days) as f64;
        let mut office = Office::default();
        for &id in &area.teams[team].crew {
            let month = &instance.own_subproblems[id];
            self.values.reset(slots);
            for (day, &tour) in tours.iter().enumerate() {
                self.values.set(day, tour, 0.0);
                for slot in slots.on(day).iter().filter(|slot| tour.is_none() && slot.legs.is_empty()) {
                    if month.offers(day, Some(slot.duty.window)) {
                        let weight = if area.is_workday(id, slot.duty.date) { 1.0 } else { 3.0 };
                        self.values.set(day, Some(slot.duty.window), -weight * nuisance);
                    }
                }
            }
            let path = self.labelling.best(slots, month, &self.values, WIDEST_BEAM).path?;
            office.penalty += path.penalty;
            let days = path.windows.iter().enumerate().filter(|&(day, _)| tours[day].is_none());
            office.duties.extend(days.filter_map(|(day, &window)| Some((id, slots.get(day, window?).duty))));
        }
        Some(office)
    }
}
