//! The tours of one day, each with its timeline.

use chrono::NaiveDate;
use serde::Serialize;

use crate::app::desk::Desk;
use crate::base::error::Error;
use crate::rostering::roster;
use crate::sheets::report::roster::{Activity, actions, steps};

#[derive(Serialize)]
pub struct Day {
    tours: Vec<Tour>,
}

#[derive(Serialize)]
struct Tour {
    team: String,
    depot: String,
    window: usize,
    crew: Vec<usize>,
    steps: Vec<Step>,
    actions: Vec<String>,
}

#[derive(Serialize)]
struct Step {
    kind: &'static str,
    /// Only of a control.
    section: Option<usize>,
    minutes: usize,
    line: String,
}

pub fn of_day(desk: &Desk, date: NaiveDate) -> Result<Day, Error> {
    let roster = desk.month()?.now()?.session.roster();
    let area = roster.area;
    let tour = |tour: &roster::Tour| {
        let steps = steps(area, tour).into_iter().map(|step| {
            let (kind, section) = match step.activity {
                Activity::Control(section) => ("control", Some(section.index())),
                Activity::Break => ("break", None),
                Activity::DriveOut(_) | Activity::DriveHome => ("drive", None),
            };
            Step { kind, section, minutes: step.minutes.len(), line: step.line }
        });
        Tour {
            team: area.teams[tour.team].name.clone(),
            depot: area.teams[tour.team].depot.clone(),
            window: tour.duty.window.index(),
            crew: roster.all_aboard(tour.team, tour.duty).iter().map(|id| id.index()).collect(),
            steps: steps.collect(),
            actions: actions(area, tour),
        }
    };
    Ok(Day { tours: roster.tours.iter().filter(|tour| tour.duty.date == date).map(tour).collect() })
}
