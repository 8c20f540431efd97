//! The tours of a window make up between `Min share` and `Max share` of all tours. A window that is only fixed has no
//! part in this.

use std::ops::RangeInclusive;

use super::citation::{Bend, Citation, TURN_OF_COUPLINGS};
use super::forms::{Form, Share};
use super::{Finding, Rule};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Clause, Window, WindowId};
use crate::rostering::roster::Roster;

pub struct DutyMix;

impl Rule for DutyMix {
    fn name(&self) -> &'static str {
        "duty-mix"
    }

    fn is_of_planning(&self) -> bool {
        true
    }

    fn is_of_tours_alone(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        let is_limited = |id: WindowId| area.windows[id].min_share > 0.0 || area.windows[id].max_share < 1.0;
        area.windows_of_mix().any(is_limited).then(|| message!("duty-mix-rule"))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let total = roster.total_of_mix();
        let finding = |id: WindowId| {
            let Window { name: window, min_share, max_share, .. } = &roster.area.windows[id];
            let tours = tours_in(roster, id);
            let share = percent(tours as f64 / total as f64);
            let message = if (tours as f64) < min_share * total as f64 - Share::TOLERANCE {
                message!("duty-mix-too-few", window, tours, total, share, limit = percent(*min_share))
            } else if tours as f64 > max_share * total as f64 + Share::TOLERANCE {
                message!("duty-mix-too-many", window, tours, total, share, limit = percent(*max_share))
            } else {
                return None;
            };
            Some((message, Vec::new()))
        };
        roster.area.windows_of_mix().filter_map(finding).collect()
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        vec![Form::Shares(area.windows.iter().map(share_of).collect())]
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        match clause {
            Clause::MinShare(id) | Clause::MaxShare(id) if area.windows[id].is_only_fixed => None,
            Clause::MinShare(id) => Some(cite_min(area, id)),
            Clause::MaxShare(id) => Some(cite_max(area, id)),
            _ => None,
        }
    }
}

fn share_of(window: &Window) -> Share {
    Share { least: window.min_share, most: window.max_share }
}

/// How many of `total` tours may be in `window`.
pub fn allowed_tours(window: &Window, total: usize) -> RangeInclusive<usize> {
    share_of(window).of(total)
}

pub fn tours_in(roster: &Roster<'_>, window: WindowId) -> usize {
    roster.accounted_tours().filter(|tour| tour.duty.window == window).count()
}

fn percent(share: f64) -> Value {
    Value::Number(100.0 * share)
}

/// By how many percentage points a window's tours lie above `share`.
fn points_above(roster: &Roster<'_>, window: WindowId, share: f64) -> f64 {
    match roster.total_of_mix() {
        0 => 0.0,
        all => 100.0 * (tours_in(roster, window) as f64 / all as f64 - share),
    }
}

fn cite_min(area: &Area, id: WindowId) -> Citation<'_> {
    let Window { name: window, min_share, .. } = &area.windows[id];
    let lowered = move |steps: u32| (min_share - f64::from(steps) / 100.0).max(0.0);
    let bend = Bend::new(
        70,
        move |roster| -points_above(roster, id, *min_share) - 1e-9,
        move |steps, _| {
            message!(
                "duty-mix-remedy",
                column = Value::Name("Min share"),
                window,
                to = percent(lowered(steps))
            )
        },
    );
    let statement = message!("duty-mix-clause-min", window, limit = percent(*min_share));
    Citation::new(TURN_OF_COUPLINGS, statement, move |area, loosening| {
        area.windows[id].min_share = lowered(loosening.steps)
    })
    .bending(Bend { holds_when_idle: true, ..bend })
}

fn cite_max(area: &Area, id: WindowId) -> Citation<'_> {
    let Window { name: window, max_share, .. } = &area.windows[id];
    let raised = move |steps: u32| (max_share + f64::from(steps) / 100.0).min(1.0);
    let bend = Bend::new(
        60,
        move |roster| points_above(roster, id, *max_share) - 1e-9,
        move |steps, _| {
            message!(
                "duty-mix-remedy",
                column = Value::Name("Max share"),
                window,
                to = percent(raised(steps))
            )
        },
    );
    let statement = message!("duty-mix-clause-max", window, limit = percent(*max_share));
    Citation::new(TURN_OF_COUPLINGS, statement, move |area, loosening| {
        area.windows[id].max_share = raised(loosening.steps)
    })
    .bending(Bend { holds_when_idle: true, ..bend })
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
