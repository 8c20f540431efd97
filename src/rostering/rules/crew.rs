//! Every tour duty belongs to a tour of the inspector's team of that date. A tour has all the available members of
//! its team, and either as many people as the team or one who tours alone. A trainee may ride along, and counts for nothing.

use super::forms::Form;
use super::{Finding, Rule, each_inspector, places_of};
use crate::base::message::{Message, message};
use crate::rostering::area::{Alone, Area, InspectorId};
use crate::rostering::roster::{Roster, Tour};

pub struct Crew;

impl Rule for Crew {
    fn name(&self) -> &'static str {
        "crew"
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        let has_solo_tours = area
            .inspectors
            .iter()
            .any(|inspector| inspector.tours_alone.is_some_and(|it| it != Alone::Never));
        Some(if has_solo_tours { message!("crew-rule-with-solo-tours") } else { message!("crew-rule") })
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        let mut findings = each_inspector(roster, |id, inspector| {
            let tour_duties = roster.duties[id].iter().filter(|duty| area.windows[duty.window].is_tour());
            tour_duties.filter(move |&&duty| roster.tour_of(id, duty).is_none()).map(move |duty| {
                let message = message!(
                    "crew-without-tour",
                    inspector,
                    window = &area.windows[duty.window].name,
                    date = duty.date,
                    team = &area.teams[roster.team_of(id, duty.date)].name
                );
                (message, vec![duty.date])
            })
        });
        findings.extend(roster.tours.iter().flat_map(|tour| faults(roster, tour)));
        findings
    }

    /// Every engine keeps it by construction: the team's table says who rides on each tour.
    fn declare<'a>(&self, _: &'a Area) -> Vec<Form<'a>> {
        Vec::new()
    }
}

/// Those who are missing from a tour or, if nobody is, that it has too few or too many.
fn faults(roster: &Roster<'_>, tour: &Tour) -> Vec<Finding> {
    if roster.has_crew(tour.team, tour.duty) {
        return Vec::new();
    }
    let area = roster.area;
    let team = &area.teams[tour.team].name;
    let window = &area.windows[tour.duty.window].name;
    let date = tour.duty.date;
    let missing = roster.missing(tour.team, tour.duty);
    if !missing.is_empty() {
        let finding = |id: InspectorId| {
            let inspector = &area.inspectors[id].name;
            (message!("crew-incomplete", inspector, team, window, date), vec![(id, Some(date))])
        };
        return missing.into_iter().map(finding).collect();
    }
    let message = match roster.aboard(tour.team, tour.duty)[..] {
        [] => message!("crew-empty", team, window, date),
        [id] => message!("crew-alone", inspector = &area.inspectors[id].name, team, window, date),
        ref aboard => {
            let seats = area.seats(tour.team, date);
            message!("crew-too-large", team, window, date, people = aboard.len(), seats)
        }
    };
    vec![(message, places_of(roster, tour))]
}

#[cfg(test)]
mod tests {
    use crate::rostering::area::Absence::Off;
    use crate::rostering::area::{Alone, InspectorId};
    use crate::rostering::example::{Example, date};

    #[test]
    fn a_tour_needs_the_whole_crew() {
        let month = Example::march_2027().tour("T01", 2, "E", "S1 S1");
        assert_eq!(month.violations(), [""; 0]);
        assert_eq!(
            month.without_duties("I02").violations(),
            ["crew: I02 is missing from the tour of T01 in E on Tue 2 March"]
        );
    }

    #[test]
    fn one_who_tours_alone_may_do_so_only_while_the_partner_is_not_available() {
        let month = || Example::march_2027().tour("T01", 2, "E", "S1 S1").without_duties("I02");
        let alone = || month().with(|area| area.inspectors[0].tours_alone = Some(Alone::Always));
        assert_eq!(alone().absent("I02", 2, Off).violations(), [""; 0]);
        assert_eq!(alone().violations().len(), 1);
        assert_eq!(
            month().absent("I02", 2, Off).violations(),
            ["crew: I01 is alone on the tour of T01 in E on Tue 2 March, and may not tour alone"]
        );
    }

    #[test]
    fn a_stand_in_fills_an_empty_seat_and_no_other() {
        let month = || {
            let month =
                Example::march_2027().tour("T01", 2, "E", "S1 S1").duty("I03", 2, "E").fixed("I03", 2, "E");
            month.with(|area| _ = area.stand_ins.insert((date(2), InspectorId::new(2)), 0.into()))
        };
        assert_eq!(month().without_duties("I02").absent("I02", 2, Off).violations(), [""; 0]);
        assert_eq!(
            month().violations(),
            ["crew: the tour of T01 in E on Tue 2 March has 3 people, but the team has 2"]
        );
    }

    #[test]
    fn by_day_is_from_six_to_twenty_in_a_team_of_one_too() {
        let month = |window| {
            Example::march_2027()
                .with(|area| area.inspectors[2].tours_alone = Some(Alone::ByDay))
                .tour("T02", 2, window, "S1 S1")
        };
        assert_eq!(month("E").violations(), [""; 0]);
        assert_eq!(
            month("N").violations(),
            ["crew: I03 is alone on the tour of T02 in N on Tue 2 March, and may not tour alone"]
        );
    }

    #[test]
    fn a_tour_duty_needs_a_tour() {
        let month = Example::march_2027().duty("I03", 2, "E");
        assert_eq!(month.violations(), ["crew: I03 has E on Tue 2 March, but T02 has no such tour"]);
    }
}
