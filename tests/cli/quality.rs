//! The gate on quality: a change must not make full-size rosters, or their bounds, worse.
//!
//! Under a work limit the result does not depend on the machine's speed or load. The limits lie just outside
//! what six seeds reach, and a tenth of the effort misses them. `docs/reference/benchmarks.md` has those figures.

use std::path::Path;

use crate::support::*;

const OFFICE: &str = "fixtures/office-rhineland.xlsx";
const WORK_LIMIT: &str = "3";

/// `TOLLPLAN_TEST_ROUND=1`, `2` and so on try other seeds, and `--nocapture` shows their figures.
fn hold(area: impl AsRef<Path>, least_objective: f64, highest_bound: f64) {
    let area = area.as_ref();
    let seed = std::env::var("TOLLPLAN_TEST_ROUND").unwrap_or_else(|_| "0".into());
    let folder = tempfile::tempdir().unwrap();
    let roster = folder.path().join("roster.xlsx");
    let flags = format!("--work-limit {WORK_LIMIT} --gap 0 --seed {seed}");
    let result = with_flags(&[&"plan", &area, &"-o", &roster], &flags).json();
    let objective = result["objective"].as_f64().expect("a roster");
    let bound = result["bound"].as_f64().expect("a bound");
    println!("objective {objective:.0}, bound {bound:.0}");
    assert!(objective >= least_objective, "the objective has fallen to {objective}");
    assert!(bound <= highest_bound, "the bound has risen to {bound}");

    let checked = check(area, &roster);
    assert_eq!(checked.code, 0);
    assert_near(&checked.json()["objective"], objective);
}

#[test]
fn a_month_with_a_loose_mix_keeps_its_objective_and_bound() {
    hold("fixtures/rhineland.xlsx", 1_642_000.0, 1_648_600.0);
}

#[test]
fn a_month_with_a_tight_mix_keeps_its_objective_and_bound() {
    hold("fixtures/franconia.xlsx", 1_817_000.0, 1_829_600.0);
}

#[test]
fn an_office_month_keeps_its_objective_and_bound() {
    let folder = tempfile::tempdir().unwrap();
    let zero = |area: Sheets, name| area.setting(name, "0");
    let area =
        ["Account weight", "Fairness weight", "Days ahead"].into_iter().fold(Sheets::read(OFFICE), zero);
    hold(area.save(folder.path().join("area.xlsx")), 1_518_000.0, 1_546_800.0);
}

#[test]
fn an_office_month_with_all_defaults_keeps_its_objective_and_bound() {
    hold(OFFICE, 1_440_000.0, 1_548_000.0);
}

#[test]
fn a_month_with_fairness_keeps_its_objective_and_bound() {
    let folder = tempfile::tempdir().unwrap();
    let area = Sheets::read("fixtures/rhineland.xlsx").setting("Fairness weight", "2000");
    hold(area.save(folder.path().join("area.xlsx")), 1_596_000.0, 1_636_300.0);
}

/// The rows leave almost no choice in the number of tours, and on one date they take every team that is there.
#[test]
fn a_tightly_staffed_month_keeps_its_objective_and_bound() {
    let folder = tempfile::tempdir().unwrap();
    let rows = ["Days|Min tours|Max tours", "Mon, Tue, Wed, Thu, Fri|6|6", "Sat, Sun|4|5"];
    let area = Sheets::read("fixtures/rhineland.xlsx").sheet("Staffing", &rows);
    hold(area.save(folder.path().join("area.xlsx")), 1_318_000.0, 1_352_800.0);
}
