//! Planning against the drivers, and the commands that read such a roster afterwards.

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::support::*;

/// The example network is so small that the usual fine would deter everybody.
const TERMS: &str = "--fine 100";

fn against(area: impl AsRef<Path>, output: &Path, flags: &str) -> Run {
    let words: [&dyn AsRef<std::ffi::OsStr>; 6] =
        [&"plan", &area.as_ref(), &"--network", &NETWORK, &"-o", &output];
    with_flags(&words, &format!("{TERMS} --work-limit 0.5 {flags}"))
}

fn score(roster: &Path, flags: &str) -> Run {
    let output = roster.with_extension("score.xlsx");
    with_flags(
        &[&"score", &NETWORK, &roster, &"-o", &output],
        &format!("{TERMS} --time-limit 600 --gap 1 {flags}"),
    )
}

fn figure(result: &Value, field: &str) -> f64 {
    result[field].as_f64().unwrap_or_else(|| panic!("{field}: {result}"))
}

/// A copy of the template in the folder, with its roster against the drivers.
fn planned(folder: &Path) -> (PathBuf, PathBuf, Value) {
    let (area, roster) = (folder.join("area.xlsx"), folder.join("roster.xlsx"));
    std::fs::copy(TEMPLATE, &area).unwrap();
    let run = against(&area, &roster, "--seed 1");
    assert_eq!((run.code, run.other_than_statute().as_str()), (0, ""));
    (area, roster, run.json())
}

#[test]
fn one_command_beats_traffic_and_targets_and_its_figures_are_those_of_score() {
    let folder = tempfile::tempdir().unwrap();
    let (area, roster, result) = planned(folder.path());
    let scored = score(&roster, "").json();
    for field in ["burden", "revenue", "payers", "revenue_ties_lost", "payers_ties_lost"] {
        assert_near(&result[field], figure(&scored, field));
    }
    let checked = with_flags(&[&"check", &area, &roster, &"--network", &NETWORK], TERMS);
    assert_eq!((checked.code, checked.other_than_statute().as_str()), (0, ""));
    assert_near(&checked.json()["burden"], figure(&result, "burden"));
    assert!(check(&area, &roster).err.contains("give the same --network"));

    let (other, targets) = (folder.path().join("other.xlsx"), folder.path().join("targets.xlsx"));
    assert_eq!(game(NETWORK, &targets, &format!("{TERMS} --teams 1.5")).code, 0);
    for flags in [String::new(), format!("--targets {}", targets.display())] {
        assert_eq!(
            with_flags(&[&"plan", &area, &"-o", &other], &format!("--gap 0.05 --time-limit 600 {flags}"))
                .code,
            0
        );
        assert!(figure(&score(&other, "").json(), "burden") < figure(&result, "burden"), "{flags}");
    }
    assert!(figure(&result["for_traffic"], "revenue") < figure(&result, "revenue"));
    assert!(figure(&result, "revenue") <= figure(&result["ideal"], "revenue"));
    assert!((1.0..1.15).contains(&(figure(&result, "burden_bound") / figure(&result, "burden"))), "{result}");

    let sheets = Sheets::read(&roster);
    assert_near(
        &sheets.numbers("Section profits", "Control hours").iter().sum::<f64>().into(),
        figure(&scored, "control_hours"),
    );
    let line = sheets.0["Earnings"].iter().find(|row| row[0] == "As planned").unwrap();
    assert_near(&line[1].parse::<f64>().unwrap().into(), figure(&result, "revenue"));
    assert!(["Control and evaders", "Evading pays"].iter().all(|name| sheets.0.contains_key(*name)));
}

#[test]
fn without_a_seed_each_run_has_other_tours_and_with_one_the_same_on_any_threads() {
    let folder = tempfile::tempdir().unwrap();
    let tours = |flags: &str| {
        let roster = folder.path().join("roster.xlsx");
        assert_eq!(against(TEMPLATE, &roster, flags).code, 0);
        Sheets::read(roster).0["Tours"].clone()
    };
    assert_ne!(tours(""), tours(""));
    assert_eq!(tours("--seed 7 --threads 1"), tours("--seed 7 --threads 3"));
}

/// The first tour of the grid's first team: the cells of its crew, and their window.
fn first_tour(sheets: &Sheets) -> (Vec<(usize, usize)>, String) {
    let leg = sheets.0["Tours"].iter().find(|leg| leg[0] == "T01" && leg[1].as_str() > "2027-03-08").unwrap();
    let grid = &sheets.0["Roster"];
    let column = grid.iter().find_map(|row| row.iter().position(|cell| *cell == leg[1])).unwrap();
    let rows = (0..grid.len()).filter(|&row| grid[row][0] == "T01" && grid[row][column] == leg[2]);
    (rows.map(|row| (row, column)).collect(), leg[2].clone())
}

#[test]
fn score_follows_edits_of_the_grid_as_check_does() {
    let folder = tempfile::tempdir().unwrap();
    let (area, roster, _) = planned(folder.path());
    let hours = figure(&score(&roster, "").json(), "control_hours");
    let sheets = Sheets::read(&roster);
    let (cells, window) = first_tour(&sheets);
    let elsewhere = tempfile::tempdir().unwrap();
    let edited = |text: &str, folder: &Path| {
        let mut sheets = sheets.clone();
        cells.iter().for_each(|&(row, column)| sheets.rows("Roster")[row][column] = text.into());
        sheets.save(folder.join("edited.xlsx"))
    };
    let as_checked = |edited: &Path| {
        let checked = folder.path().join("checked.xlsx");
        from_roster("check", &area, edited, &checked, "");
        score(&checked, "").json()
    };

    // A tour that is taken away needs no area.
    let dropped = edited("", elsewhere.path());
    let result = score(&dropped, "").json();
    assert!(figure(&result, "control_hours") < hours - 1.0);
    assert_near(&result["burden"], figure(&as_checked(&dropped), "burden"));

    let other = if window == "Late" { "Early" } else { "Late" };
    let moved = edited(other, folder.path());
    let burden = figure(&as_checked(&moved), "burden");
    assert_near(&score(&moved, "").json()["burden"], burden);
    let sent = edited(other, elsewhere.path());
    let refused = score(&sent, "");
    assert!(refused.code == 2 && refused.err.contains("name the area with --area"), "{}", refused.err);
    assert_near(&score(&sent, &format!("--area {}", area.display())).json()["burden"], burden);
}

/// S01 has by far the least traffic of what the template's first team reaches, so only the profits can send it there.
#[test]
fn new_routes_and_replans_go_by_the_section_profits() {
    let folder = tempfile::tempdir().unwrap();
    let (area, roster, before) = planned(folder.path());
    let mut sheets = Sheets::read(&roster);
    let (cells, _) = first_tour(&sheets);
    let date = sheets.0["Roster"]
        .iter()
        .map(|row| row[cells[0].1].clone())
        .find(|it| it.starts_with("2027"))
        .unwrap();
    let sick =
        Sheets::read(&area).add("Absences", &[&sheets.0["Roster"][cells[0].0][1], &date, &date, "sick"]);
    let sick = sick.save(folder.path().join("sick.xlsx"));

    let new = folder.path().join("new.xlsx");
    let flags = format!("--from {date} --time-limit 600 --network {NETWORK} {TERMS}");
    let result = from_roster("replan", &sick, &roster, &new, &flags).json();
    assert_near(&result["burden"], figure(&score(&new, "").json(), "burden"));
    assert!(figure(&result, "burden") > 0.97 * figure(&before, "burden"));

    // Without its tour in the list, a team's duty is routed anew, by the profits that the workbook has.
    sheets.rows("Tours").retain(|leg| (leg[0].as_str(), &leg[1]) != ("T01", &date));
    let sections = ["S01", "S02"].map(|best| {
        let mut sheets = sheets.clone();
        sheets.rows("Section profits")[1..]
            .iter_mut()
            .for_each(|row| row[2] = u8::from(row[0] == best).to_string());
        let edited = sheets.save(folder.path().join("edited.xlsx"));
        assert_eq!(
            from_roster("replan", &area, edited, &new, &format!("--from {date} --time-limit 600")).code,
            0
        );
        let written = Sheets::read(&new);
        assert_eq!(
            written.numbers("Section profits", "Profit of an hour"),
            sheets.numbers("Section profits", "Profit of an hour")
        );
        let legs = written.0["Tours"].iter().filter(|leg| leg[0] == "T01" && leg[1] == date);
        legs.filter(|leg| leg[4] == best).count()
    });
    assert!(sections.iter().all(|&legs| legs > 0), "{sections:?}");
}

/// The template, and a second area on other links of the example network.
fn two_areas(folder: &Path) -> PathBuf {
    let areas = folder.join("areas");
    std::fs::create_dir(&areas).unwrap();
    std::fs::copy(TEMPLATE, areas.join("south.xlsx")).unwrap();
    let links = |at: usize| format!("L{}, L{}", 11 + 2 * at, 12 + 2 * at);
    let north = (0..5)
        .fold(Sheets::read(TEMPLATE), |area, at| area.set("Sections", &format!("H{}", at + 2), &links(at)));
    north.setting("Area", "North").save(areas.join("north.xlsx"));
    areas
}

#[test]
fn areas_are_planned_together_and_the_summary_adds_them_up() {
    let folder = tempfile::tempdir().unwrap();
    let (areas, rosters) = (two_areas(folder.path()), folder.path().join("rosters"));
    let run = against(&areas, &rosters, "");
    assert_eq!((run.code, run.other_than_statute().as_str()), (0, ""));
    let result = run.json();
    assert_near(&result["burden"], figure(&score(&rosters, "").json(), "burden"));
    let summary = Sheets::read(rosters.join("national-summary.xlsx"));
    let sums = summary.0["Earnings by area"].last().unwrap();
    assert_near(&sums[1].parse::<f64>().unwrap().into(), figure(&result["for_traffic"], "revenue"));
    assert_near(&sums[2].parse::<f64>().unwrap().into(), figure(&result, "revenue"));

    // One area alone takes the other from the folder, in which its own roster does not count.
    let alone = folder.path().join("alone.xlsx");
    let run = against(areas.join("south.xlsx"), &alone, &format!("--elsewhere {}", rosters.display()));
    assert!(run.err.contains("itself, and is left out"), "{}", run.err);
    let north = rosters.join("north-roster.xlsx");
    assert_near(&run.json()["without_rosters"]["revenue"], figure(&score(&north, "").json(), "revenue"));
    assert_near(&run.json()["burden"], figure(&score(&alone, &north.display().to_string()).json(), "burden"));

    // Such a roster is no finished work for a run that asks for traffic.
    let again = plan(&areas, &rosters).json();
    assert!(again["areas"].as_array().unwrap().iter().all(|area| area["skipped"] == false));
}

#[test]
fn gantries_check_too_from_a_strategy_or_a_schedule() {
    let folder = tempfile::tempdir().unwrap();
    let strategy = folder.path().join("strategy.csv");
    std::fs::write(&strategy, "Link,Probability\nL07,0.75\nL12,0.25\n").unwrap();
    let schedule = folder.path().join("schedule.xlsx");
    let words: [&dyn AsRef<std::ffi::OsStr>; 5] = [&"gantries", &"schedule", &strategy, &"-o", &schedule];
    assert_eq!(with_flags(&words, "--from 2027-03-01 --to 2027-03-31").code, 0);
    let roster = folder.path().join("roster.xlsx");
    for gantries in [strategy, schedule] {
        let flags = format!("--gantries {}", gantries.display());
        let result = against(TEMPLATE, &roster, &flags).json();
        assert!(figure(&result["without_rosters"], "burden") > 0.0);
        assert_near(&result["burden"], figure(&score(&roster, &flags).json(), "burden"));
    }
    assert!(Sheets::read(&roster).0["Activations"].len() > 1);
}

#[test]
fn what_does_not_fit_is_named_and_a_clash_is_still_explained_or_bent() {
    let folder = tempfile::tempdir().unwrap();
    let roster = folder.path().join("roster.xlsx");
    let saved = |area: Sheets| area.save(folder.path().join("area.xlsx"));
    let foreign =
        (2..7).fold(Sheets::read(TEMPLATE), |area, row| area.set("Sections", &format!("H{row}"), "X"));
    let run = against(saved(foreign), &roster, "");
    assert!(run.code == 2 && run.err.contains("cell H2: none of the area's links"), "{}", run.err);
    for flags in ["--targets t.xlsx", "--write-mps m.mps"] {
        assert!(against(TEMPLATE, &roster, flags).err.contains("cannot be used with"), "{flags}");
    }
    for flags in ["--fine 50", "--elsewhere t.xlsx", "--bands b.csv"] {
        assert!(with_flags(&[&"plan", &TEMPLATE], flags).err.contains("--network"), "{flags}");
    }

    let impossible = saved(Sheets::read(TEMPLATE).set("Sections", "G5", "90"));
    let run = against(&impossible, &roster, "");
    assert_eq!((run.code, &run.json()["status"]), (3, &"infeasible".into()));
    let words: [&dyn AsRef<std::ffi::OsStr>; 6] =
        [&"plan", &impossible, &"--network", &NETWORK, &"-o", &roster];
    let bent = with_flags(&words, "--fine 100 --relax --time-limit 600").json();
    assert_eq!((&bent["status"], &bent["burden_bound"]), (&"relaxed".into(), &Value::Null));
    assert!(figure(&bent, "burden") > figure(&bent["for_traffic"], "burden"));
}
