//! Many areas into one folder.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::support::*;

struct Office {
    _root: tempfile::TempDir,
    areas: PathBuf,
    rosters: PathBuf,
}

impl Office {
    fn with(names: &[&str]) -> Self {
        let root = tempfile::tempdir().unwrap();
        let office =
            Self { areas: root.path().join("areas"), rosters: root.path().join("out/2027.02"), _root: root };
        std::fs::create_dir(&office.areas).unwrap();
        for name in names {
            office.save(name, Sheets::read(SMALL));
        }
        office
    }

    fn save(&self, name: &str, area: Sheets) -> PathBuf {
        area.setting("Area", name).save(self.areas.join(format!("{name}.xlsx")))
    }

    fn plan_with(&self, arguments: &[&dyn AsRef<OsStr>]) -> Run {
        let usual: [&dyn AsRef<OsStr>; 6] =
            [&"plan", &"-o", &self.rosters, &"--time-limit", &"600", &"--json"];
        tollplan(&[&usual, arguments].concat())
    }

    fn plan(&self) -> Run {
        self.plan_with(&[&self.areas, &"--gap", &"0.05"])
    }

    /// The lines of the areas, and then that of the totals.
    fn summary(&self) -> Vec<Vec<String>> {
        Sheets::read(self.rosters.join("national-summary.xlsx")).rows("Areas")[4..].to_vec()
    }
}

fn each(run: &Run, field: &str) -> Vec<Value> {
    run.json()["areas"].as_array().unwrap().iter().map(|area| area[field].clone()).collect()
}

#[test]
fn a_bad_area_and_an_impossible_one_do_not_stop_the_others() {
    let office = Office::with(&["=a", "d"]);
    office.save("b", Sheets::read(SMALL).set("Inspectors", "C2", "T31"));
    office.save("c", Sheets::read(SMALL).set("Sections", "G2", "999"));
    std::fs::write(office.areas.join("e.xlsx"), "no workbook").unwrap();
    std::fs::write(office.areas.join("~$d.xlsx"), "Excel has d open").unwrap();
    let run = office.plan();
    assert!(run.code == 2 && run.err.contains("b.xlsx, sheet Inspectors, cell C2"), "{}", run.err);
    assert_eq!(each(&run, "status")[1..3], ["error", "infeasible"]);
    assert_eq!(each(&run, "errors")[1][0]["cell"], "C2");
    assert_eq!(
        file_names(&office.rosters),
        [".tollplan", "=a-roster.xlsx", "d-roster.xlsx", "national-summary.xlsx"]
    );

    let summary = office.summary();
    assert_eq!(
        summary.iter().map(|line| &line[0]).collect::<Vec<_>>(),
        ["=a", "b.xlsx", "c", "d", "e.xlsx", "All areas"]
    );
    let mut all = [0.0; 3];
    for (at, name) in [(0, "=a"), (3, "d")] {
        let roster = office.rosters.join(format!("{name}-roster.xlsx"));
        let checked = check(office.areas.join(format!("{name}.xlsx")), &roster);
        assert_eq!((checked.code, &checked.json()["objective"]), (0, &each(&run, "objective")[at]));
        let mut sheets = Sheets::read(roster);
        let legs = (sheets.rows("Tours").len() - 1) as f64;
        let paid = sheets.rows("Duties")[1..].iter().map(|row| row[5].parse::<f64>().unwrap()).sum();
        for (column, expected) in [legs / 4.0, legs * 2.0, paid].into_iter().enumerate() {
            assert!((summary[at][9 + column].parse::<f64>().unwrap() - expected).abs() < 1e-6);
            all[column] += expected;
        }
    }
    assert!((0..3).all(|column| (summary[5][9 + column].parse::<f64>().unwrap() - all[column]).abs() < 1e-6));

    for name in ["b.xlsx", "e.xlsx"] {
        std::fs::remove_file(office.areas.join(name)).unwrap();
    }
    let run = office.plan();
    assert_eq!((run.code, each(&run, "skipped"), office.summary().len()), (3, vec![true.into(); 3], 4));
}

#[test]
fn only_what_has_changed_is_planned_again_and_no_roster_is_lost() {
    let office = Office::with(&["changed", "deleted", "resaved", "spoilt"]);
    let roster = |name: &str| office.rosters.join(format!("{name}-roster.xlsx"));
    assert_eq!(office.plan().code, 0);
    office.save("changed", Sheets::read(SMALL).set("Traffic", "K2", "301"));
    std::fs::remove_file(roster("deleted")).unwrap();
    office.save("resaved", Sheets::read(SMALL).rename("Teams", "TEAMS"));
    let mut spoilt = Sheets::read(roster("spoilt"));
    spoilt.rows("Tours").truncate(5);
    spoilt.save(roster("spoilt"));
    let before = ["changed", "resaved", "spoilt"].map(|name| std::fs::read(roster(name)).unwrap());

    let run = office.plan();
    assert_eq!(run.code, 0);
    assert_eq!(each(&run, "skipped"), [false, false, true, false]);
    let earlier = office.rosters.join("earlier");
    assert_eq!(file_names(&earlier), ["changed-roster.xlsx", "spoilt-roster.xlsx"]);
    let after = [earlier.join("changed-roster.xlsx"), roster("resaved"), earlier.join("spoilt-roster.xlsx")];
    assert!(after.map(|path| std::fs::read(path).unwrap()) == before);
}

#[test]
fn a_legal_edit_is_kept_and_counted_and_so_is_an_edited_summary() {
    let office = Office::with(&["a"]);
    office.plan();
    std::fs::copy(SMALL_ROSTER, office.rosters.join("a-roster.xlsx")).unwrap();
    let summary = office.rosters.join("national-summary.xlsx");
    Sheets::read(&summary).set("Areas", "P5", "ask HR").save(summary);
    let run = office.plan();
    assert_eq!(
        (&each(&run, "skipped")[0], &each(&run, "objective")[0]),
        (&true.into(), &SMALL_OBJECTIVE.into())
    );
    assert_eq!(
        Sheets::read(office.rosters.join("earlier/national-summary.xlsx")).rows("Areas")[4][15],
        "ask HR"
    );
}

#[test]
fn asking_for_more_plans_again_and_asking_for_less_does_not() {
    let office = Office::with(&["a"]);
    let is_skipped = |gap: &str, seed: &str| {
        each(&office.plan_with(&[&office.areas, &"--gap", &gap, &"--seed", &seed]), "skipped")[0] == true
    };
    assert!(!is_skipped("0.2", "0") && is_skipped("0.3", "0") && !is_skipped("0.3", "1"));
    assert!(!is_skipped("0.004", "1") && is_skipped("0.2", "1"));
}

#[test]
fn planning_again_never_makes_a_roster_worse_and_an_undone_typo_costs_nothing() {
    let office = Office::with(&["a"]);
    let roster = office.rosters.join("a-roster.xlsx");
    assert_eq!(office.plan_with(&[&office.areas, &"--gap", &"0.2"]).code, 0);
    let best = office.areas.with_file_name("best.xlsx");
    assert_eq!(tollplan(&[&"plan", &SMALL, &"-o", &best, &"--gap", &"0", &"--time-limit", &"600"]).code, 0);
    std::fs::copy(&best, &roster).unwrap();
    // As if the first run had been interrupted.
    let record = office.rosters.join(".tollplan/a.json");
    let unfinished =
        std::fs::read_to_string(&record).unwrap().replace("finished\": true", "finished\": false");
    std::fs::write(record, unfinished).unwrap();
    let run = office.plan();
    assert!(run.code == 0 && run.out.contains("no better roster"), "{}", run.out);

    office.save("a", Sheets::read(SMALL).set("Inspectors", "C2", "T31"));
    assert_eq!(office.plan().code, 2);
    office.save("a", Sheets::read(SMALL));
    let run = office.plan();
    assert!(each(&run, "skipped") == [true] && !run.out.contains("no better roster"));
    assert!(std::fs::read(roster).unwrap() == std::fs::read(best).unwrap());
}

#[test]
fn a_renamed_area_counts_once_and_a_folder_without_settings_is_named() {
    let office = Office::with(&["a"]);
    office.plan();
    std::fs::rename(office.areas.join("a.xlsx"), office.areas.join("a final.xlsx")).unwrap();
    Sheets::read(SMALL)
        .rename("Settings", "Setings")
        .save_csv(office.areas.join("b"), b',', |text| text.into());
    std::fs::copy(SMALL_ROSTER, office.areas.join("last month.xlsx")).unwrap();
    let run = office.plan();
    assert!(run.code == 2 && run.err.contains("Setings"), "{}", run.err);
    assert_eq!(office.summary().iter().map(|line| &line[0]).collect::<Vec<_>>(), ["a", "b", "All areas"]);
}

#[test]
fn a_summary_that_cannot_be_replaced_stops_nothing() {
    let office = Office::with(&["a"]);
    office.plan();
    let summary = office.rosters.join("national-summary.xlsx");
    let mut permissions = summary.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(summary, permissions).unwrap();
    let run = office.plan();
    assert!(run.code == 0 && run.json()["summary"].as_str().unwrap().ends_with("national-summary-2.xlsx"));
}

/// As the tasks of a cluster do.
#[test]
fn separate_runs_add_up_to_one_summary_and_equal_names_stay_apart() {
    let office = Office::with(&["a", "b"]);
    std::fs::create_dir_all(&office.rosters).unwrap();
    let twin = Sheets::read(SMALL).save_csv(office.areas.join("A"), b',', |text| text.into());
    let alone = |area: &Path| assert_eq!(office.plan_with(&[&area, &"--gap", &"0.05"]).code, 0);
    std::thread::scope(|scope| {
        scope.spawn(|| alone(&office.areas.join("a.xlsx")));
        scope.spawn(|| alone(&office.areas.join("b.xlsx")));
        scope.spawn(|| alone(&twin));
    });
    assert_eq!(office.summary().len(), 4);
    assert_eq!(each(&office.plan(), "skipped"), [true; 3]);
    let mut rosters: Vec<String> =
        file_names(&office.rosters).iter().map(|name| name.to_lowercase()).collect();
    rosters.sort();
    assert_eq!(
        rosters,
        [".tollplan", "a-2-roster.xlsx", "a-roster.xlsx", "b-roster.xlsx", "national-summary.xlsx"]
    );
}

#[test]
fn rosters_beside_their_areas_are_not_taken_for_areas_nor_areas_for_rosters() {
    let mut office = Office::with(&["a", "a-roster"]);
    office.rosters = office.areas.clone();
    let bytes = std::fs::read(office.areas.join("a-roster.xlsx")).unwrap();
    assert_eq!(each(&office.plan(), "skipped"), [false; 2]);
    assert_eq!(each(&office.plan(), "skipped"), [true; 2]);
    // Nor is an area overwritten that this run does not name.
    std::fs::remove_dir_all(office.areas.join(".tollplan")).unwrap();
    assert_eq!(office.plan_with(&[&office.areas.join("a.xlsx"), &"--gap", &"0.05"]).code, 0);
    assert_eq!(std::fs::read(office.areas.join("a-roster.xlsx")).unwrap(), bytes);
}

#[test]
fn many_areas_need_a_folder() {
    let office = Office::with(&["a", "b"]);
    let file = office.areas.join("roster.xlsx");
    for run in [tollplan(&[&"plan", &office.areas]), tollplan(&[&"plan", &SMALL, &SMALL, &"-o", &file])] {
        assert!(run.code == 2 && run.err.contains("need a folder"), "{}", run.err);
    }
    assert_eq!(file_names(&office.areas), ["a.xlsx", "b.xlsx"]);
}

#[cfg(unix)]
#[test]
fn an_interrupted_run_goes_on_where_it_stopped() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};
    let office = Office::with(&["d"]);
    // It has a roster, which a stop before its turn must not cost it.
    assert_eq!(office.plan_with(&[&office.areas, &"--gap", &"0.5"]).code, 0);
    office.save("c", Sheets::read(SMALL));
    let two_days = (2..=7).fold(Sheets::read(SMALL).setting("Last day", "2027-02-02"), |area, row| {
        area.set("Sections", &format!("G{row}"), "").set("Windows", &format!("G{row}"), "")
    });
    office.save("a", two_days);
    office.save("b", Sheets::read("fixtures/rhineland.xlsx"));
    // The first area is soon proven, and the second never is.
    let mut command = Command::new(env!("CARGO_BIN_EXE_tollplan"));
    command.args(["plan", "--gap", "0", "--time-limit", "100000", "--threads", "1", "-o"]);
    let mut child = command.arg(&office.rosters).arg(&office.areas).stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(lines.next().unwrap().unwrap().contains("a-roster.xlsx"));
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(3));
    assert_eq!([&office.summary()[2][3], &office.summary()[3][3]], ["unknown", "feasible"]);

    let run = office.plan();
    assert_eq!(run.code, 0);
    assert_eq!(each(&run, "skipped")[..3], [true, false, false]);
}
