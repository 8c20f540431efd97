//! The part of a gantry schedule that falls into an area and its period.

use std::collections::HashMap;

use crate::base::calendar::{DAY, Minutes, elapsed_minute, wall_clock};
use crate::base::error::Problem;
use crate::base::language::{say, tr};
use crate::base::message::message;
use crate::rostering::area::{Area, GantryTime, SectionId};
use crate::sheets::read::activations::{ACTIVATIONS, Activations};

impl Area {
    pub(super) fn add_gantries(&mut self, schedule: &Activations) {
        let (zone, period) = (self.settings.zone, self.period());
        let (from, to) = (elapsed_minute(zone, period.first, 0), elapsed_minute(zone, period.last, DAY));
        let mut sections: HashMap<&String, Vec<SectionId>> = HashMap::new();
        for (id, section) in self.sections.iter_enumerated() {
            section.links.iter().for_each(|link| sections.entry(link).or_default().push(id));
        }
        let own = || schedule.rows.iter().filter(|it| sections.contains_key(&it.link));
        let mut times: Vec<GantryTime> = Vec::new();
        for it in own().filter(|it| it.elapsed[0] < to && it.elapsed[1] > from) {
            let [start, end] = it.elapsed;
            times.extend(sections[&it.link].iter().map(|&section| GantryTime {
                section,
                link: it.link.clone(),
                start,
                end,
            }));
        }
        times.sort_by_key(|it| (it.start, it.section));

        let name = &self.settings.name;
        let mut warn = |cause: String, remedy: &str| {
            let sheet = Some(tr(ACTIVATIONS.name).into());
            self.warnings.push(Problem { sheet, ..Problem::in_file(&schedule.file, cause, remedy) });
        };
        if own().next().is_none() {
            let remedy = tr("if the area has gantries, list their links in the column Links of its sections");
            warn(say!("no gantry is on a link of {name}", name), remedy);
        } else if first_pause(schedule, from) < to {
            let cause = say!("the schedule does not cover all of {} to {}", period.first, period.last);
            warn(cause, &say!("draw one for the period of {name}", name));
        }
        if let Some(odd) = own().find(|it| it.elapsed.map(|minute| wall_clock(zone, minute)) != it.local) {
            let cause = say!(
                "in row {} the local times are not the UTC times in {zone}, the time zone of {name}",
                odd.row,
                zone,
                name
            );
            warn(cause, &message!("gantry-times-differ-remedy").to_string());
        }
        self.gantries = Some(times);
    }
}

/// The first minute from `from` on in which no gantry at all is on.
fn first_pause(schedule: &Activations, from: Minutes) -> Minutes {
    let mut times: Vec<[Minutes; 2]> = schedule.rows.iter().map(|it| it.elapsed).collect();
    times.sort_unstable();
    times
        .into_iter()
        .fold(from, |reached, [start, end]| if start <= reached { reached.max(end) } else { reached })
}
