//! The objective as the check states it: profit, and any bonus for targets, less what rotations, limits with a
//! weight, hours, denied wishes and uneven shares cost.
//!
//! The engines have their own statement in `solve/objective.rs`, so that each is a test of the other.

use std::cmp::Ordering;

use super::account::MissedHours;
use super::rules_of;
use crate::rostering::area::Area;
use crate::rostering::roster::{Roster, Tour};

#[derive(Debug, Clone, Copy, Default)]
pub struct Score {
    pub profit: f64,
    pub bonus: f64,
    pub forward_rotations: usize,
    pub backward_rotations: usize,
    pub penalty: f64,
    /// For the limits with a weight that it misses.
    pub missed_limits: f64,
    /// For the hours by which accounts miss their targets, and for idle desk duty.
    pub hours: f64,
    pub wishes: f64,
    pub unfairness: f64,
}

impl Score {
    pub fn of(roster: &Roster<'_>) -> Self {
        let area = roster.area;
        let profit = match &area.profits {
            Some(profits) => {
                let hours = roster.hours_by_band(&profits.bands);
                let cells = hours.iter().flatten().zip(profits.per_hour.iter().flatten());
                cells.fold(0.0, |sum, (hours, per_hour)| sum + hours * per_hour)
            }
            None => roster
                .tours
                .iter()
                .fold(0.0, |sum, tour| sum + area.worth_of(tour.duty.date) * tour.profit(area)),
        };
        let bonus = area
            .targets
            .as_ref()
            .map_or(0.0, |targets| targets.bonus * targets.legs_within(&roster.legs_by_band(targets)));
        let unfairness = area.weighed_fairness().map_or(0.0, |it| it.total_cost(area, &roster.loads()));
        let missed_limits = rules_of(area).fold(0.0, |sum, rule| sum + rule.cost(roster));
        let hours = area.settings.cost_of_hours.weight * MissedHours::of(roster).weighed();
        let mut score = Self { profit, bonus, missed_limits, hours, unfairness, ..Self::default() };
        for (id, inspector) in area.inspectors.iter_enumerated() {
            for wish in &inspector.wishes {
                score.wishes += wish.weight * roster.denials(id, wish) as f64;
            }
        }
        for (earlier, later) in area.inspectors.indices().flat_map(|id| roster.successions(id)) {
            score.penalty += area.rotation_penalty(earlier, later);
            match area.rotation(earlier, later) {
                Ordering::Greater => score.forward_rotations += 1,
                Ordering::Less => score.backward_rotations += 1,
                Ordering::Equal => {}
            }
        }
        score
    }

    pub fn objective(self) -> f64 {
        self.without_preferences() - self.wishes - self.unfairness
    }

    /// All that it pays, in trucks.
    pub fn penalties(self) -> f64 {
        self.penalty + self.missed_limits + self.hours + self.wishes + self.unfairness
    }

    pub fn without_preferences(self) -> f64 {
        self.profit + self.bonus - self.penalty - self.missed_limits - self.hours
    }
}

impl Roster<'_> {
    /// The trucks that pass during control, and any bonus for targets, less the penalties for rotations, hours,
    /// denied wishes and uneven shares.
    pub fn objective(&self) -> f64 {
        Score::of(self).objective()
    }
}

impl Tour {
    /// The trucks that pass during its legs.
    pub fn profit(&self, area: &Area) -> f64 {
        self.each_leg().map(|leg| leg.profit(area)).sum()
    }
}

#[cfg(test)]
mod tests {
    use crate::base::calendar::Period;
    use crate::rostering::area::{Wish, WishKind};
    use crate::rostering::example::{Example, date};

    // In the example, an hour has 100 trucks for each day since Monday, or 700 on a holiday, plus its number.

    #[test]
    fn a_leg_earns_each_clock_hour_pro_rata() {
        let month = Example::march_2027().tour("T02", 1, "D", "S1 S1");
        assert_eq!(month.roster().objective(), 8.0 / 2.0 + (9..=15).sum::<i32>() as f64 + 16.0 / 2.0);
    }

    #[test]
    fn hours_after_midnight_take_the_row_of_their_own_date() {
        let into_good_friday = Example::march_2027().tour("T02", 25, "N", "S1 S1");
        assert_eq!(into_good_friday.roster().objective(), f64::from(322 + 323 + (700..=705).sum::<i32>()));
    }

    #[test]
    fn a_wished_day_off_between_two_nights_is_denied_once() {
        let wish = Wish {
            dates: Period { first: date(9), last: date(9) }.into(),
            kind: WishKind::DayOff,
            weight: 500.0,
        };
        let month = Example::march_2027().with(|area| area.inspectors[0].wishes.push(wish));
        assert_eq!(
            month.duty("I01", 8, "22:00-07:00").duty("I01", 9, "22:00-07:00").roster().objective(),
            -500.0
        );
    }

    #[test]
    fn each_change_of_start_from_one_date_to_the_next_is_paid_for() {
        let month = Example::march_2027()
            .fixed("I01", 0, "06:00-10:00")
            .duty("I01", 1, "08:00-12:00")
            .duty("I01", 2, "08:00-13:00")
            .duty("I01", 3, "07:00-12:00")
            .duty("I01", 5, "06:00-10:00");
        assert_eq!(month.roster().objective(), -(10.0 + 100.0));
    }
}
