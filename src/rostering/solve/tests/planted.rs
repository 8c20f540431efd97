//! Areas with tight staffing on every day, made from a hidden roster. That roster meets every row, and
//! nothing else counts, so the optimum is 0.

use std::fmt::Write;

use chrono::{NaiveDate, TimeDelta};
use fastrand::Rng;

use super::legal_objective;
use crate::rostering::area::Area;
use crate::rostering::solve::{Options, Status, plan};

/// Name and hours. None may follow a later one.
const WINDOWS: [(&str, usize); 3] = [("E", 8), ("L", 8), ("N", 10)];

/// Runs of two to five duties in one window, between runs of two or three days off.
fn hidden_month(days: usize, rng: &mut Rng) -> Vec<Option<usize>> {
    let mut month = vec![None; rng.usize(..5)];
    while month.len() < days {
        month.extend(vec![Some(rng.usize(..WINDOWS.len())); rng.usize(2..=5)]);
        month.extend(vec![None; rng.usize(2..=3)]);
    }
    month.truncate(days);
    month
}

/// Each inspector is a team, and has no more hours, nights or weekends than the hidden roster takes.
fn area(inspectors: usize, weeks: usize, seed: u64) -> Area {
    let mut rng = Rng::with_seed(seed);
    let date = |day: usize| NaiveDate::from_ymd_opt(2027, 1, 4).unwrap() + TimeDelta::days(day as i64);
    let months = Vec::from_iter((0..inspectors).map(|_| hidden_month(7 * weeks, &mut rng)));
    let settings = format!(
        "Setting,Value\nArea,planted\nFirst day,{}\nLast day,{}\nTime zone,UTC\nLeg hours,1\nMin rest hours,11\n\
         Max days in a row,5\nMin days in a row,2\nMin days off in a row,2\nForward rotation penalty,0\n\
         Backward rotation penalty,0\n",
        date(0),
        date(7 * weeks - 1)
    );
    let mut traffic = format!("Section,Day{}\n", String::from_iter((0..24).map(|hour| format!(",{hour}"))));
    for day in "Mon Tue Wed Thu Fri Sat Sun".split(' ') {
        writeln!(traffic, "S,{day}{}", ",0".repeat(24)).unwrap();
    }
    let mut windows = "Window,Kind,Start,End,Break minutes,Legs,Not after\n".to_owned();
    for (at, (name, hours)) in WINDOWS.iter().enumerate() {
        let later = Vec::from_iter(WINDOWS[at + 1..].iter().map(|later| later.0)).join(",");
        writeln!(windows, "{name},tour,6:00,{}:00,0,1,\"{later}\"", 6 + hours).unwrap();
    }
    let mut teams = "Team,Depot,Sections\n".to_owned();
    let mut people =
        "Inspector,Team,Weekly hours,Account start,Account min,Account max,Min free weekends\n".to_owned();
    let mut limits = "Inspector,Window,Max duties\n".to_owned();
    for (at, month) in months.iter().enumerate() {
        let balance =
            month.iter().flatten().map(|&it| WINDOWS[it].1).sum::<usize>() as i32 - 40 * weeks as i32;
        let free_weekends = month.chunks(7).filter(|week| week[5..] == [None; 2]).count();
        writeln!(teams, "T{at},A,S").unwrap();
        writeln!(people, "I{at},T{at},40,0,{},{balance},{free_weekends}", balance - 8).unwrap();
        writeln!(limits, "I{at},N,{}", month.iter().filter(|&&it| it == Some(2)).count()).unwrap();
    }
    let mut staffing = "From,Windows,Min tours,Max tours,Under weight,Over weight\n".to_owned();
    for day in 0..7 * weeks {
        for (at, (name, _)) in WINDOWS.iter().enumerate() {
            let tours = months.iter().filter(|month| month[day] == Some(at)).count();
            writeln!(staffing, "{},{name},{tours},{tours},100,1", date(day)).unwrap();
        }
    }

    let folder = tempfile::tempdir().unwrap();
    let names = "Settings Sections Traffic Teams Windows Inspectors Limits Staffing".split(' ');
    let sections = "Section,From,To\nS,A,B\n".to_owned();
    for (name, text) in names.zip([settings, sections, traffic, teams, windows, people, limits, staffing]) {
        std::fs::write(folder.path().join(format!("{name}.csv")), text).unwrap();
    }
    Area::read(folder.path()).unwrap_or_else(|error| panic!("{error}"))
}

fn planned(area: &Area, work: f64) -> (Status, f64, Option<f64>) {
    let solution = plan(area, &Options { work_limit: Some(work), gap: 0.0, ..Options::default() }, |_| {});
    (solution.status, legal_objective(&solution.roster.unwrap()), solution.progress.bound)
}

#[test]
fn four_tight_weeks_are_staffed_exactly_with_proof() {
    for seed in 0..3 {
        assert_eq!(planned(&area(12, 4, seed), 10.0), (Status::Optimal, 0.0, Some(0.0)), "seed {seed}");
    }
}

/// Of some 1,700 tours, at most one is missing.
#[test]
fn twenty_tight_weeks_are_staffed_all_but_exactly_under_a_true_bound() {
    let (_, objective, bound) = planned(&area(20, 20, 1), 4.0);
    assert!(objective > -200.0, "{objective}");
    assert_eq!(bound, Some(0.0));
}
