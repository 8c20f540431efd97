//! The tours of a window make up between `Min share` and `Max share` of all tours.
//!
//! With n the window's tours and N all tours, both whole:  Min share · N ≤ n ≤ Max share · N.

use std::ops::RangeInclusive;

use good_lp::{Expression, variable};

use super::{Fault, Model, Rule};
use crate::base::language::{counted, marks, say, tr};
use crate::rostering::area::{Area, Window, WindowId};
use crate::rostering::roster::Roster;

pub struct DutyMix;

/// A share such as 0.1 is not exact in binary, so a count may miss its limit by this much.
const TOLERANCE: f64 = 1e-6;

/// How many of `total` tours may be in `window`.
pub fn allowed_tours(window: &Window, total: usize) -> RangeInclusive<usize> {
    let least = (window.min_share * total as f64 - TOLERANCE).ceil();
    let most = (window.max_share * total as f64 + TOLERANCE).floor();
    least as usize..=most as usize
}

pub fn tours_in(roster: &Roster<'_>, window: WindowId) -> usize {
    roster.tours.iter().filter(|tour| tour.duty.window == window).count()
}

impl Rule for DutyMix {
    fn name(&self) -> &'static str {
        "duty-mix"
    }

    fn statement(&self, area: &Area) -> Option<String> {
        let is_set = area
            .tour_windows()
            .any(|id| area.windows[id].min_share > 0.0 || area.windows[id].max_share < 1.0);
        is_set.then(|| tr("Each window's share of the tours is within its limits.").into())
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault> {
        let total = roster.tours.len();
        let percent = |share: f64| marks(((share * 1e4).round() / 100.0).to_string());
        let message = |id: WindowId| {
            let (window, tours) = (&roster.area.windows[id], tours_in(roster, id));
            let limit = if (tours as f64) < window.min_share * total as f64 - TOLERANCE {
                say!("needs at least {} %", percent(window.min_share))
            } else if tours as f64 > window.max_share * total as f64 + TOLERANCE {
                say!("may have at most {} %", percent(window.max_share))
            } else {
                return None;
            };
            let share = percent(tours as f64 / total as f64);
            Some(say!(
                "{} has {tours} of {} ({share} %), {limit}",
                window.name,
                counted(total, "tour"),
                tours,
                share,
                limit
            ))
        };
        roster.area.tour_windows().filter_map(message).map(|message| (message, Vec::new())).collect()
    }

    fn add_rows(&self, area: &Area, model: &mut Model) {
        let total = model.variables.add(variable().integer().clamp(0, model.outings.len() as f64));
        model.rows.push(model.outings.iter().map(|&(_, _, y)| y).sum::<Expression>().eq(total));
        for id in area.tour_windows() {
            let window = &area.windows[id];
            let outings = model.outings.iter().filter(|(_, duty, _)| duty.window == id);
            let tours = model.variables.add(variable().integer().clamp(0, model.outings.len() as f64));
            model.rows.push(outings.map(|&(_, _, y)| y).sum::<Expression>().eq(tours));
            model.rows.push((window.min_share * total - TOLERANCE).leq(tours));
            model.rows.push((window.max_share * total + TOLERANCE).geq(tours));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn both_limits_hold_and_may_be_met_exactly() {
        let month = Example::march_2027()
            .with(|area| (area.windows[0].max_share, area.windows[1].min_share) = (0.5, 0.5));
        let month = month.tour("T01", 2, "E", "S1 S1");
        assert_eq!(
            month.violations(),
            [
                "duty-mix: E has 1 of 1 tour (100 %), may have at most 50 %",
                "duty-mix: D has 0 of 1 tour (0 %), needs at least 50 %"
            ]
        );
        assert_eq!(month.tour("T01", 3, "D", "S1 S1").violations(), [""; 0]);
    }
}
