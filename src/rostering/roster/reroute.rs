//! Moving one leg of a tour to another section.

use std::cmp::Ordering;

use super::{Leg, Tour};
use crate::rostering::area::{Area, SectionId};

/// The first legs of a route.
#[derive(Clone, Default)]
struct Start {
    legs: Vec<SectionId>,
    changes: usize,
    profit: f64,
}

impl Start {
    fn better(&self, other: &Self) -> Ordering {
        other.changes.cmp(&self.changes).then(self.profit.total_cmp(&other.profit))
    }
}

impl Tour {
    /// The route that can be driven with this leg on this section, and that changes the fewest other legs. Of those it is the
    /// one that meets the most trucks. Nothing if there is none.
    pub fn rerouted(&self, area: &Area, moved: usize, to: SectionId) -> Option<Vec<SectionId>> {
        // The best start for each section on which it can end.
        let mut starts = vec![Start::default()];
        for number in 0..area.windows[self.duty.window].legs {
            let extended = |section: SectionId| {
                let leg = Leg { team: self.team, duty: self.duty, number, section };
                if (number == moved && section != to) || !leg.leaves_control(area) {
                    return None;
                }
                let leads_there =
                    |it: &&Start| it.legs.last().is_none_or(|&last| area.are_neighbours(last, section));
                let mut start =
                    starts.iter().filter(leads_there).max_by(|one, other| one.better(other))?.clone();
                start.legs.push(section);
                start.changes += usize::from(self.legs.get(number) != Some(&section));
                start.profit += leg.profit(area);
                Some(start)
            };
            starts = area.teams[self.team].sections.iter().copied().filter_map(extended).collect();
        }
        starts.into_iter().max_by(Start::better).map(|it| it.legs).filter(|legs| moved < legs.len())
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::area::SectionId;
    use crate::rostering::example::Example;

    /// The example's sections lie in a row, and T02 has the first two.
    #[test]
    fn a_neighbouring_leg_follows_only_where_it_must() {
        let moved = |team, leg, to: usize| {
            let month = Example::march_2027().tour(team, 2, "E", "S1 S1");
            let roster = month.roster();
            let legs = roster.tours[0].rerouted(roster.area, leg, SectionId::new(to - 1))?;
            Some(Vec::from_iter(legs.iter().map(|id| id.index() + 1)))
        };
        assert_eq!(moved("T01", 1, 2), Some(vec![1, 2]));
        assert!(moved("T01", 1, 3).is_some_and(|legs| legs[0] != 1 && legs[1] == 3));
        assert_eq!([moved("T02", 1, 3), moved("T01", 2, 1)], [None, None]);
    }
}
