use std::path::{Path, PathBuf};

use crate::support::*;

/// One date's roster with legs of two hours, each section on the links of its name.
fn roster(folder: &Path, area: &str, date: &str, legs: &[(&str, usize)]) -> PathBuf {
    let row = |cells: &[&str]| cells.iter().map(ToString::to_string).collect::<Vec<_>>();
    let mut tours = vec![row(&["Team", "Date", "Window", "Leg", "Section", "Start"])];
    let mut links = vec![row(&["Section", "Links", "Area", "First day", "Last day", "Leg hours"])];
    for &(section, count) in legs {
        tours.extend(vec![row(&["T01", date, "E", "1", section, "08:00"]); count]);
        links.push(row(&[section, section, area, date, date, "2"]));
    }
    Sheets([("Tours".into(), tours), ("Section links".into(), links)].into())
        .save(folder.join(format!("{area}-{date}.xlsx")))
}

fn score(folder: &Path, others: &[&dyn AsRef<std::ffi::OsStr>]) -> Run {
    let network = two_roads().sheet("Bands", &ONE_BAND).save(folder.join("roads.xlsx"));
    let output = folder.join("score.xlsx");
    let first: [&dyn AsRef<std::ffi::OsStr>; 4] = [&"score", &network, &"-o", &output];
    with_flags(&[&first, others].concat(), &format!("{ROUND_TERMS} --time-limit 600"))
}

/// Six hours a day on a link are a fine of 7.50, which sends A to B round by the toll-free road.
#[test]
fn a_roster_earns_what_a_pencil_says_beside_the_ideal() {
    let folder = tempfile::tempdir().unwrap();
    let result =
        score(folder.path(), &[&roster(folder.path(), "West", "2027-03-01", &[("L01", 3), ("L03", 3)])])
            .json();
    assert_near(&result["teams"], 0.5);
    assert_near(&result["revenue"], 300.0 * 7.5);
    assert_near(&result["ideal"]["revenue"], 3400.0);
    assert_near(&result["share_of_ideal"], 2250.0 / 3400.0);
}

#[test]
fn areas_add_up_and_periods_average() {
    let folder = tempfile::tempdir().unwrap();
    let one = |area, date, legs| roster(folder.path(), area, date, &[legs]);
    let (first, second, other) = (
        one("East", "2027-03-01", ("L03", 1)),
        one("East", "2027-03-02", ("L03", 3)),
        one("West", "2027-03-01", ("L01, L02", 1)),
    );
    let result = score(folder.path(), &[&first, &second, &other]).json();
    assert_near(&result["fines"], 300.0 * 30.0 * 8.0 / 48.0 + 100.0 * 30.0 * 2.0 / 24.0);
    let twice = score(folder.path(), &[&first, &first]);
    assert!(twice.code == 2 && twice.err.contains("plans the same area on some of the same dates"));
}

#[test]
fn links_outside_the_rosters_can_keep_the_games_controls() {
    let folder = tempfile::tempdir().unwrap();
    let targets = folder.path().join("targets.xlsx");
    assert_eq!(
        game(
            two_roads().save(folder.path().join("roads.xlsx")),
            &targets,
            &format!("--teams 0.4 {ROUND_TERMS}")
        )
        .code,
        0
    );
    let result = score(
        folder.path(),
        &[&roster(folder.path(), "West", "2027-03-01", &[("L01", 1)]), &"--elsewhere", &targets],
    )
    .json();
    assert_near(&result["without_rosters"]["revenue"], 3000.0);
    assert_near(&result["revenue"], 3250.0);
    assert_near(&result["ideal"]["revenue"], 3250.0);
}

#[test]
fn a_planned_folder_is_scored_and_what_does_not_fit_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let rosters = folder.path().join("rosters");
    let hours = plan(TEMPLATE.as_ref(), &rosters).json()["areas"][0]["control_hours"].as_f64().unwrap();
    let run = with_flags(
        &[&"score", &NETWORK, &rosters, &"-o", &folder.path().join("score.xlsx")],
        "--time-limit 600",
    );
    assert_eq!((run.code, run.err.as_str()), (0, ""));
    assert_near(&run.json()["teams"], hours / (31.0 * 24.0));

    let stranger =
        score(folder.path(), &[&roster(folder.path(), "North", "2027-03-01", &[("L01", 1), ("X", 1)])]);
    assert!(stranger.code == 0 && stranger.err.contains("cell B3: the network has no link \"X\""));
    let foreign = score(folder.path(), &[&roster(folder.path(), "North", "2027-03-01", &[("X", 1)])]);
    assert!(foreign.code == 2 && foreign.err.contains("none of the roster's links"));
    assert!(score(folder.path(), &[&SMALL_ROSTER]).err.contains("sheet Section links: the sheet is missing"));
}

#[test]
fn rosters_that_do_not_belong_together_are_named() {
    let folder = tempfile::tempdir().unwrap();
    let first = roster(folder.path(), "West", "2027-03-01", &[("L01", 1), ("L03", 1)]);
    let draft = first.with_file_name("draft.xlsx");
    std::fs::rename(first, &draft).unwrap();
    let beside_draft =
        |area, date| score(folder.path(), &[&draft, &roster(folder.path(), area, date, &[("L03", 1)])]);
    assert!(beside_draft("West", "2027-03-01").err.contains("plans the same area"));
    let renamed = beside_draft("West 2", "2027-03-01");
    assert!(renamed.code == 0 && renamed.err.contains("covers mostly the same links"));
    assert!(
        beside_draft("East", "2027-04-01").json()["notes"][0].as_str().unwrap().contains("different dates")
    );
    assert_eq!(beside_draft("West", "2027-04-01").err, "");
    assert!(
        score(folder.path(), &[&tempfile::tempdir().unwrap().path()])
            .err
            .contains("no roster in this folder")
    );
}

#[test]
fn an_ideal_that_was_cut_short_is_not_called_the_ideal() {
    let folder = tempfile::tempdir().unwrap();
    let planned = roster(folder.path(), "West", "2027-03-01", &[("L01", 1), ("L03", 1), ("L05", 4)]);
    let run = tollplan(&[
        &"score",
        &NETWORK,
        &planned,
        &"--time-limit",
        &"1e-9",
        &"-o",
        &folder.path().join("score.xlsx"),
    ]);
    assert!(run.err.contains("The ideal anywhere was not finished"), "{}", run.err);
    assert!(run.out.contains("of the best spread found") && run.out.contains("at least"), "{}", run.out);
}
