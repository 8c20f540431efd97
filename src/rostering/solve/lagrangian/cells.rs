//! Which hours of control each leg adds to which *cell*. A cell is a section in a band, and they are numbered by section
//! and then band.

use index_vec::IndexVec;

use crate::base::calendar::Bands;
use crate::rostering::area::TeamId;
use crate::rostering::solve::instance::Instance;

pub struct Cells {
    pub count: usize,
    teams: IndexVec<TeamId, TeamCells>,
}

/// The entries of leg l on the team's section number s are `entries[starts[i]..starts[i + 1]]`, with i = l · sections + s.
struct TeamCells {
    sections: usize,
    starts: Vec<u32>,
    entries: Vec<(u32, f64)>,
}

impl Cells {
    pub fn new(instance: &Instance<'_>, bands: &Bands) -> Self {
        let area = instance.area;
        let of_team = |team: TeamId| {
            let sections = &area.teams[team].sections;
            let mut own = TeamCells { sections: sections.len(), starts: vec![0], entries: Vec::new() };
            let legs =
                instance.slots.all().iter().flat_map(|slot| (0..slot.legs.len()).map(|leg| (slot.duty, leg)));
            for (duty, leg) in legs {
                for &section in sections {
                    let first = section.index() * bands.count();
                    let parts = area.band_hours(bands, duty, leg, area.drive(team, section));
                    own.entries.extend(parts.map(|(band, hours)| ((first + band.index()) as u32, hours)));
                    own.starts.push(own.entries.len() as u32);
                }
            }
            own
        };
        Self {
            count: area.sections.len() * bands.count(),
            teams: area.teams.indices().map(of_team).collect(),
        }
    }

    /// The cells of a leg on the section at this `position` among the team's, each with its hours.
    pub fn of_leg(&self, team: TeamId, leg: usize, position: usize) -> impl Iterator<Item = (usize, f64)> {
        let TeamCells { sections, starts, entries } = &self.teams[team];
        let at = leg * sections + position;
        entries[starts[at] as usize..starts[at + 1] as usize]
            .iter()
            .map(|&(cell, hours)| (cell as usize, hours))
    }
}
