//! At most `Teams per section` teams control one section at any moment.
//!
//! A crowd is largest when a leg starts. For each section and start:  Σ z over the legs under way ≤ limit.

use std::collections::BTreeMap;

use good_lp::Expression;

use super::{Fault, Model, Rule, crew_on};
use crate::base::calendar::{DAY, Minutes, shift};
use crate::base::language::{clock_text, date_text};
use crate::base::language::{counted, say, tr};
use crate::rostering::area::{Area, SectionId};
use crate::rostering::roster::{Leg, Roster, Tour};

pub struct TeamsPerSection;

/// The positions in `legs` of those under way on a section at each moment when one starts there.
fn crowds(area: &Area, legs: impl Iterator<Item = Leg>) -> Vec<(SectionId, Minutes, Vec<usize>)> {
    let mut starts: BTreeMap<(SectionId, Minutes), Vec<usize>> = BTreeMap::new();
    for (position, leg) in legs.enumerate() {
        starts.entry((leg.section, area.leg_minutes(leg.duty, leg.number).start)).or_default().push(position);
    }
    let crowd = |&(section, moment): &(SectionId, Minutes)| {
        let under_way = starts.range((section, moment - area.settings.leg + 1)..=(section, moment));
        (section, moment, under_way.flat_map(|(_, legs)| legs).copied().collect())
    };
    starts.keys().map(crowd).collect()
}

impl Rule for TeamsPerSection {
    fn name(&self) -> &'static str {
        "teams-per-section"
    }

    fn statement(&self, area: &Area) -> Option<String> {
        Some(say!(
            "At most {} on a section at any moment.",
            counted(area.settings.teams_per_section?, "team")
        ))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault> {
        let area = roster.area;
        let Some(most) = area.settings.teams_per_section else { return Vec::new() };
        let legs: Vec<Leg> = roster.tours.iter().flat_map(Tour::each_leg).collect();
        let too_large =
            crowds(area, legs.iter().copied()).into_iter().filter(|(_, _, crowd)| crowd.len() > most);
        too_large
            .map(|(section, moment, crowd)| {
                let teams: Vec<&str> =
                    crowd.iter().map(|&at| area.teams[legs[at].team].name.as_str()).collect();
                let (date, time) = (date_text(shift(area.period().first, moment / DAY)), clock_text(moment));
                let section = &area.sections[section].name;
                let message = say!(
                    "{section} has {} at {time} on {date}, may have {}",
                    teams.join(tr(" and ")),
                    counted(most, "team"),
                    section,
                    time,
                    date
                );
                (
                    message,
                    crowd.iter().flat_map(|&at| crew_on(area, legs[at].team, legs[at].duty.date)).collect(),
                )
            })
            .collect()
    }

    fn add_rows(&self, area: &Area, model: &mut Model) {
        let Some(most) = area.settings.teams_per_section else { return };
        for (_, _, crowd) in crowds(area, model.legs.iter().map(|&(leg, _)| leg)) {
            let mut teams: Vec<_> = crowd.iter().map(|&at| model.legs[at].0.team).collect();
            teams.sort_unstable();
            teams.dedup();
            if teams.len() > most {
                model
                    .rows
                    .push(crowd.iter().map(|&at| model.legs[at].1).sum::<Expression>().leq(most as f64));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn legs_that_overlap_in_part_crowd_a_section() {
        // E has legs from 06:00 and 10:00, D from 08:30 and 12:30.
        let month = || {
            Example::march_2027()
                .with(|area| area.settings.teams_per_section = Some(1))
                .tour("T01", 2, "E", "S1 S2")
        };
        assert_eq!(
            month().tour("T02", 2, "D", "S1 S1").violations(),
            ["teams-per-section: S1 has T01 and T02 at 08:30 on Tue 2 March, may have 1 team"]
        );
        assert_eq!(month().tour("T02", 2, "E", "S2 S1").violations(), [""; 0]);
    }
}
