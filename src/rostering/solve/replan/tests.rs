//! Replanning with a solver that fails, and without a limit.

use std::time::Duration;

use super::*;
use crate::rostering::example::date;
use crate::rostering::solve::pipeline::tests::three_days;
use crate::rostering::solve::plan;

/// The area of three days, with its only inspector sick on the second.
fn with_a_sick_day(min_tours: i32) -> Area {
    let absence = three_days(min_tours).row("Absences").set("Inspector", "I1").set("Kind", "sick");
    absence.set("From", "2027-03-02").set("To", "2027-03-02").build().unwrap()
}

/// The roster with a tour on each of the three days.
fn touring_daily(area: &Area) -> Roster<'_> {
    let before = three_days(3).build().unwrap();
    plan(&before, &Options::default(), |_| {}).roster.unwrap().in_area(area)
}

#[test]
fn a_solver_that_cannot_start_is_reported_once() {
    let area = with_a_sick_day(1);
    let old = touring_daily(&area);
    let folder = tempfile::tempdir().unwrap();
    for relax in [false, true] {
        let solver_program = Some(folder.path().join("missing-solver"));
        let found = replan(&old, date(1), &Options { relax, solver_program, ..Options::default() });
        assert_eq!(found.status, Status::Feasible, "without the sick day's tour, the roster is legal");
        let [note] = &found.notes[..] else { panic!("{:?}", found.notes) };
        assert_eq!(note.key, "search-lost-a-solver");
        assert!(note.to_string().contains("missing-solver cannot be started"), "{note}");
    }
}

#[test]
fn the_longest_limits_do_not_overflow() {
    let options =
        Options { time_limit: Duration::MAX, work_limit: Some(f64::INFINITY), ..Options::default() };
    let possible = with_a_sick_day(1);
    assert_eq!(replan(&touring_daily(&possible), date(1), &options).status, Status::Optimal);

    let impossible = with_a_sick_day(3);
    let old = touring_daily(&impossible);
    let explained = replan(&old, date(1), &options);
    assert_eq!(explained.status, Status::Infeasible);
    let keys: Vec<&str> = explained.notes.iter().map(|note| note.key).collect();
    assert_eq!(keys, ["replan-nearest-breaks", "replan-allow-or-relax"]);

    let relaxed = replan(&old, date(1), &Options { relax: true, ..options });
    assert_eq!(relaxed.status, Status::Relaxed);
}
