use good_lp::{Expression, ProblemVariables, variable};

use super::testing::{failure_causes, hurried, missing_program, patient};
use super::*;
use crate::base::budget::{Effort, Solvers};

const WEIGHTS: [f64; 6] = [12.0, 7.0, 11.0, 8.0, 9.0, 5.0];
const GAINS: [f64; 6] = [24.0, 13.0, 23.0, 15.0, 16.0, 7.0];

fn knapsack(above: Option<f64>, empty_sum_at_least: f64) -> Request {
    let mut variables = ProblemVariables::new();
    let x = variables.add_vector(variable().binary(), 6);
    let sum = |factors: [f64; 6]| x.iter().zip(factors).map(|(&x, factor)| factor * x).sum::<Expression>();
    let rows = [sum(WEIGHTS).leq(26), Expression::default().geq(empty_sum_at_least)];
    Request {
        program: Program::maximise(&variables, &sum(GAINS), &rows),
        limit: Limit::Seconds(600.0),
        above,
        seed: 0,
        for_proof: true,
    }
}

fn best_by_brute_force() -> f64 {
    let sum = |set: usize, factors: [f64; 6]| {
        (0..6).filter(|bit| set >> bit & 1 == 1).map(|bit| factors[bit]).sum::<f64>()
    };
    (0..64).filter(|&set| sum(set, WEIGHTS) <= 26.0).map(|set| sum(set, GAINS)).fold(0.0, f64::max)
}

#[test]
fn the_built_in_cbc_is_the_one_that_is_linked() {
    assert_eq!(coin_cbc::raw::Model::version(), "2.10.12");
}

#[test]
fn it_maximises_and_a_cutoff_has_the_right_sign() {
    let best = best_by_brute_force();
    for above in [None, Some(best - 0.5)] {
        let answer = solve(knapsack(above, 0.0), None, &|| false).unwrap();
        assert!(answer.is_complete);
        assert_eq!(
            answer.values.unwrap().iter().zip(GAINS).map(|(x, gain)| x.round() * gain).sum::<f64>(),
            best
        );
    }
    let answer = solve(knapsack(Some(best + 0.5), 0.0), None, &|| false).unwrap();
    assert!(answer.is_complete && answer.values.is_none());
}

#[test]
fn a_huge_time_limit_is_no_limit() {
    for seconds in [Duration::MAX.as_secs_f64(), f64::MAX, f64::INFINITY] {
        let request = Request { limit: Limit::Seconds(seconds), ..knapsack(None, 0.0) };
        let answer = solve(request, None, &|| false).unwrap();
        assert!(answer.is_complete, "{seconds}");
        assert_eq!(answer.objective.map(f64::round), Some(best_by_brute_force()), "{seconds}");
    }
}

#[test]
fn an_empty_sum_cannot_reach_one() {
    let answer = solve(knapsack(None, 1.0), None, &|| false).unwrap();
    assert!(answer.is_complete && answer.values.is_none());
}

#[test]
fn values_that_break_a_row_or_are_fractions_are_no_solution() {
    let program = knapsack(None, 0.0).program;
    assert!(program.is_solved_by(&[1.0, 1.0, 0.0, 0.0, 0.0, 1.0]));
    assert!(!program.is_solved_by(&[1.0; 6]));
    assert!(!program.is_solved_by(&[0.5, 0.0, 0.0, 0.0, 0.0, 0.0]));
}

#[test]
fn a_worker_that_cannot_start_is_an_error_and_no_proof() {
    let error = solve(knapsack(None, 0.0), missing_program(), &|| false).unwrap_err();
    assert!(matches!(error, SolverError::NotStarted { .. }), "{error:?}");
}

#[test]
fn a_search_is_told_nothing_by_a_worker_that_cannot_start_and_the_user_is_told_once() {
    let solvers = Solvers::new(missing_program());
    let effort = Effort { solvers: &solvers, ..patient() };
    for _ in 0..2 {
        let answer = effort.prove(knapsack(None, 0.0).program, None);
        assert!(!answer.is_complete && answer.values.is_none());
    }
    assert_eq!(failure_causes(&solvers.failures()), ["solver-not-started"]);
    assert!(solvers.failures()[0].to_string().contains("no-such-program"));
}

/// min −x, with 1 ≤ x ≤ `max`.
fn lp_up_to(max: f64) -> Lp {
    let mut lp = Lp::new(1);
    lp.add_columns(&[LpColumn { min: 0.0, max, cost: -1.0, entries: vec![(0, 1.0)] }]);
    lp.set_row(0, 1.0, f64::INFINITY);
    lp
}

#[test]
fn columns_can_come_and_go_between_solves() {
    let mut lp = Lp::new(1);
    lp.set_row(0, 1.0, 1.0);
    let column = |cost: f64| LpColumn { min: 0.0, max: 0.75, cost, entries: vec![(0, 1.0)] };
    lp.add_columns(&[column(3.0), column(2.0)]);
    assert_eq!(lp.solve_primal(&|| false).unwrap().values, [0.25, 0.75]);
    lp.add_columns(&[column(1.0)]);
    lp.retain_columns(&[true, false, true]);
    let solution = lp.solve_primal(&|| false).unwrap();
    assert_eq!((solution.values, solution.duals), (vec![0.25, 0.75], vec![3.0]));
}

#[test]
fn a_failure_of_clp_is_reported_and_neither_a_time_out_nor_infeasibility_is() {
    let effort = patient();
    let late = Effort { solvers: effort.solvers, ..hurried() };
    assert_eq!(effort.optimum(&mut lp_up_to(2.0)).unwrap().values, [2.0]);
    assert_eq!(effort.optimum(&mut lp_up_to(0.5)).err(), Some(NoOptimum::Infeasible));
    assert_eq!(late.optimum(&mut lp_up_to(2.0)).err(), Some(NoOptimum::OutOfTime));
    assert_eq!(effort.solvers.failures(), []);

    assert_eq!(effort.optimum(&mut lp_up_to(f64::INFINITY)).err(), Some(NoOptimum::Failed));
    assert_eq!(failure_causes(&effort.solvers.failures()), ["solver-lost-accuracy"]);
}

#[cfg(unix)]
#[test]
fn a_worker_that_hangs_is_killed_and_one_that_dies_is_an_error() {
    use std::os::unix::fs::PermissionsExt;
    let folder = tempfile::tempdir().unwrap();
    let script = |name: &str, body: &str| {
        let path = folder.path().join(name);
        std::fs::write(&path, format!("#!/bin/sh\n{body}\n")).unwrap();
        std::fs::set_permissions(&path, std::fs::Permissions::from_mode(0o755)).unwrap();
        path
    };
    let marker = folder.path().join("pid");
    let hangs = script(
        "hangs",
        &format!("echo $$ > '{0}.new'; mv '{0}.new' '{0}'; exec sleep 3600", marker.display()),
    );
    let dies = script("dies", "exit 1");

    let answer = solve(knapsack(None, 0.0), Some(&hangs), &|| marker.exists()).unwrap();
    assert!(!answer.is_complete && answer.values.is_none());
    let probe = format!("kill -0 {} 2>/dev/null", std::fs::read_to_string(marker).unwrap().trim());
    assert!(!std::process::Command::new("sh").args(["-c", &probe]).status().unwrap().success());

    assert_eq!(solve(knapsack(None, 0.0), Some(&dies), &|| false).unwrap_err(), SolverError::NoAnswer);
}
