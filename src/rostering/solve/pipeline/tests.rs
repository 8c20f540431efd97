//! Side runs with a solver that fails, and plans without a limit.

use std::num::NonZeroUsize;
use std::time::Duration;

use crate::AreaBuilder;
use crate::rostering::area::Area;
use crate::rostering::solve::{Options, Solution, Status, plan};

/// One inspector and one section for three days, of which the section needs a tour on so many.
pub fn three_days(min_tours: i32) -> AreaBuilder {
    let area = Area::builder().setting("Area", "Ring").setting("Time zone", "Europe/Berlin");
    let area = area.setting("First day", "2027-03-01").setting("Last day", "2027-03-03");
    let area = area.setting("Leg hours", 4).setting("Min rest hours", 11).setting("Max days in a row", 5);
    let area = area.setting("Forward rotation penalty", 0).setting("Backward rotation penalty", 0);
    let area = area.setting("Fairness weight", 0).setting("Days ahead", 0);
    let area = area.row("Sections").set("Section", "North").set("From", "A").set("To", "B");
    let area = area.set("Min tours", min_tours);
    let area = area.row("Teams").set("Team", "T1").set("Depot", "B").set("Sections", "North");
    let area = area.row("Inspectors").set("Inspector", "I1").set("Team", "T1").set("Weekly hours", 40);
    let area = area.set("Account start", 0).set("Account min", -40).set("Account max", 40);
    let area = area.row("Windows").set("Window", "Early").set("Kind", "tour").set("Legs", 2);
    let mut area = area.set("Start", "06:00").set("End", "14:30").set("Break minutes", 30);
    for day in ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"] {
        let row = area.row("Traffic").set("Section", "North").set("Day", day);
        area = (0..24).fold(row, |row, hour| row.set(&hour.to_string(), 100));
    }
    area
}

fn with_a_wish(area: AreaBuilder) -> AreaBuilder {
    area.row("Wishes").set("Inspector", "I1").set("Wish", "day off").set("Weight", 1)
}

/// Plans with a solver that cannot start. Any roster meets the gap, so a main run that is given one ends at once,
/// and only a side run calls the solver.
fn without_solver(area: &Area, relax: bool) -> Solution<'_> {
    let folder = tempfile::tempdir().unwrap();
    let options = Options {
        solver_program: Some(folder.path().join("missing-solver")),
        work_limit: Some(100.0),
        gap: f64::INFINITY,
        relax,
        ..Options::default()
    };
    plan(area, &options, |_| {})
}

fn assert_one_failure(solution: &Solution<'_>) {
    let failures: Vec<_> = solution.notes.iter().filter(|note| note.key == "search-lost-a-solver").collect();
    let [note] = failures[..] else { panic!("{:?}", solution.notes) };
    assert!(note.to_string().contains("missing-solver cannot be started"), "{note}");
}

#[test]
fn a_failure_in_the_first_try_of_a_relaxed_plan_is_reported() {
    let area = three_days(1).build().unwrap();
    let solution = without_solver(&area, true);
    assert!(solution.roster.is_some());
    assert_one_failure(&solution);
}

#[test]
fn a_failure_in_the_reference_run_is_reported() {
    let area = with_a_wish(three_days(1)).build().unwrap();
    let solution = without_solver(&area, false);
    assert!(solution.reference.is_some_and(|reference| reference.objective.is_some()));
    assert_one_failure(&solution);
}

/// Presolve ends the main run, before it can call the solver.
#[test]
fn failures_in_the_search_for_clashes_are_reported_once() {
    let area = three_days(4).build().unwrap();
    let solution = without_solver(&area, false);
    assert_eq!(solution.status, Status::Infeasible);
    assert_one_failure(&solution);
}

#[test]
fn the_longest_limits_do_not_overflow() {
    let possible = with_a_wish(three_days(1)).build().unwrap();
    let impossible = three_days(4).build().unwrap();
    for work_limit in [None, Some(1e15), Some(f64::MAX), Some(f64::INFINITY)] {
        let options = Options {
            time_limit: Duration::MAX,
            work_limit,
            threads: NonZeroUsize::MIN,
            ..Options::default()
        };
        assert_eq!(plan(&possible, &options, |_| {}).status, Status::Optimal, "{work_limit:?}");

        let explained = plan(&impossible, &options, |_| {});
        assert_eq!(explained.status, Status::Infeasible, "{work_limit:?}");
        assert!(!explained.clashes.is_empty(), "{work_limit:?}");

        let relaxed = plan(&impossible, &Options { relax: true, ..options }, |_| {});
        assert_eq!(relaxed.status, Status::Relaxed, "{work_limit:?}");
    }
}
