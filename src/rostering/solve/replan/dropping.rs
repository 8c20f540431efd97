//! The answer that needs no search: the old roster without the duties that can no longer be worked.

use chrono::NaiveDate;

use super::open_breaches;
use crate::rostering::area::Duty;
use crate::rostering::roster::Roster;
use crate::rostering::rules::is_of_planning;

/// From a date on, drops each tour that lacks its crew, and then duties until no rule of law or contract is broken. The
/// result may break planning rules.
pub fn without_barred_duties<'a>(old: &Roster<'a>, from: NaiveDate) -> Roster<'a> {
    let mut roster = old.clone();
    loop {
        let lacks_crew = |team, duty: Duty| duty.date >= from && !roster.has_crew(team, duty);
        let mut fewer =
            roster.without(|id, duty| roster.tour_of(id, duty).is_some_and(|it| lacks_crew(it.team, duty)));
        fewer.tours.retain(|tour| !lacks_crew(tour.team, tour.duty));
        let breaches = open_breaches(&fewer, from).into_iter().filter(|breach| !is_of_planning(breach.rule));
        let places = breaches.flat_map(|breach| breach.places).filter_map(|(id, date)| Some((date?, id)));
        let Some(last) = places.filter(|&(date, id)| date >= from && fewer.window(id, date).is_some()).max()
        else {
            return fewer;
        };
        roster = fewer.without(|id, duty| (duty.date, id) == last);
    }
}
