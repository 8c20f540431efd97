use std::path::Path;

use crate::support::*;

#[test]
fn the_result_is_legal_and_its_bound_is_above_a_known_roster() {
    let folder = tempfile::tempdir().unwrap();
    let roster = folder.path().join("roster.xlsx");
    let run = plan(Path::new(SMALL), &roster);
    assert_eq!((run.code, &*run.other_than_statute()), (0, ""));
    let [objective, bound, gap, seconds] =
        ["objective", "bound", "gap", "seconds"].map(|key| run.json()[key].as_f64().unwrap());
    assert!(bound >= SMALL_OBJECTIVE && seconds > 0.0);
    assert!(gap <= 0.05 && (gap - (bound - objective) / objective).abs() < 1e-12);
    assert_eq!(run.json()["status"], if gap <= 0.001 { "optimal" } else { "feasible" });
    let checked = check(SMALL, &roster);
    assert_eq!((checked.code, checked.json()["objective"].as_f64()), (0, Some(objective)));
}

/// With a gap of zero, only CBC can close the last of it, and it runs in a child process.
#[test]
fn the_solver_process_proves_an_optimum_and_prints_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let area = (2..=7).fold(Sheets::read(SMALL).setting("Last day", "2027-02-04"), |area, row| {
        area.set("Sections", &format!("G{row}"), "1").set("Windows", &format!("G{row}"), "")
    });
    let area = area.set("Traffic", "K2", "300.25").save(folder.path().join("area.xlsx"));
    let run = tollplan(&[
        &"plan",
        &area,
        &"--gap",
        &"0",
        &"--threads",
        &"1",
        &"--seed",
        &"7",
        &"--time-limit",
        &"600",
        &"--json",
    ]);
    assert_eq!(
        (&*run.other_than_statute(), run.json()["status"].as_str(), run.json()["gap"].as_f64()),
        ("", Some("optimal"), Some(0.0))
    );
}

/// The limit is long enough for CBC to take part.
#[test]
fn a_seed_and_a_work_limit_give_the_same_roster_on_any_number_of_threads() {
    let folder = tempfile::tempdir().unwrap();
    let result = |seed: &str, threads: &str| {
        let (area, roster) = ("fixtures/rhineland.xlsx", folder.path().join("roster.xlsx"));
        let json = tollplan(&[
            &"plan",
            &area,
            &"-o",
            &roster,
            &"--work-limit",
            &"6",
            &"--seed",
            &seed,
            &"--threads",
            &threads,
            &"--json",
        ])
        .json();
        let mut sheets = Sheets::read(roster);
        (sheets.rows("Duties").clone(), sheets.rows("Tours").clone(), json["bound"].as_f64().unwrap())
    };
    let first = result("1", "2");
    assert!(first == result("1", "1") && first == result("1", "5"));
    assert!(first != result("2", "2"));
}

#[test]
fn the_model_is_written_even_where_there_is_no_roster_but_never_over_a_workbook() {
    let folder = tempfile::tempdir().unwrap();
    let area = Sheets::read(SMALL).set("Sections", "G2", "999").save(folder.path().join("area.xlsx"));
    let model = folder.path().join("model.mps");
    let run = tollplan(&[&"plan", &area, &"--write-mps", &model, &"--json"]);
    assert_eq!((run.code, run.json()["status"].as_str()), (3, Some("infeasible")));
    let text = std::fs::read_to_string(model).unwrap();
    assert!(text.contains(" leg_3_20270202_1_4_") && text.ends_with("ENDATA\n"));

    let run = tollplan(&[&"plan", &area, &"--write-mps", &area]);
    assert!(run.code == 2 && run.err.contains("end in .mps"), "{}", run.err);
    assert_eq!(file_names(folder.path()), ["area.xlsx", "model.mps"]);
}

#[test]
fn by_default_it_writes_beside_the_input_and_spares_an_earlier_roster() {
    let folder = tempfile::tempdir().unwrap();
    let area = Sheets::read(SMALL).save_csv(folder.path().join("feb.27"), b',', |text| text.into());
    for _ in 0..2 {
        let run = tollplan(&[&"plan", &area, &"--gap", &"0.5"]);
        assert!(run.code == 0 && run.out.starts_with("This roster keeps your rules"), "{}", run.out);
    }
    assert_eq!(file_names(folder.path()), ["feb.27", "feb.27-roster-2.xlsx", "feb.27-roster.xlsx"]);
}

#[test]
fn an_output_that_will_not_do_is_refused_before_planning() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    // Planning would end with status 3, so a refusal shows that it never began.
    let area = Sheets::read(SMALL).set("Sections", "G2", "999").save(at("area.xlsx"));
    let bytes = std::fs::read(&area).unwrap();
    std::fs::hard_link(&area, at("link.xlsx")).unwrap();
    std::fs::create_dir(at("sub")).unwrap();
    for (output, cause) in [
        ("area.xlsx", "its own input"),
        ("sub/../area.xlsx", "its own input"),
        ("link.xlsx", "its own input"),
        ("nowhere/roster.xlsx", "there is no folder"),
        ("link.xlsx/", "this is a file"),
        ("roster.csv", "end in .xlsx"),
    ] {
        let run = plan(&area, &at(output));
        assert!(run.code == 2 && run.err.contains(cause), "{output}: {}", run.err);
    }
    assert_eq!(std::fs::read(&area).unwrap(), bytes);
    assert_eq!(file_names(folder.path()), ["area.xlsx", "link.xlsx", "sub"]);
}

#[test]
fn senseless_flags_are_usage_errors() {
    for (flag, value) in [
        ("--time-limit", "0"),
        ("--time-limit", "NaN"),
        ("--time-limit", "inf"),
        ("--gap", "-1"),
        ("--gap", "5"),
        ("--threads", "0"),
        ("--work-limit", "0"),
        ("--mps-form", "paper"),
    ] {
        let run = tollplan(&[&"plan", &SMALL, &flag, &value]);
        assert!(run.code == 2 && run.err.contains(flag), "{}", run.err);
    }
}

#[test]
fn a_team_without_a_list_gets_the_sections_within_the_radius() {
    let folder = tempfile::tempdir().unwrap();
    let roster = folder.path().join("roster.xlsx");
    // From J4 it is 42.2 km to J5, where S02, S03 and S04 start, and 110.9 km to J3, where the others do.
    for (radius, sections) in
        [("42", "S01"), ("42.2", "S01, S02, S03, S04"), ("111", "S01, S02, S03, S04, S05, S06")]
    {
        let area = Sheets::read(SMALL).set("Teams", "C2", "").setting("Depot radius km", radius);
        assert_eq!(plan(&area.save(folder.path().join("area.xlsx")), &roster).code, 0);
        let heading = Sheets::read(&roster).rows("Team tours")[4][0].clone();
        assert!(heading.ends_with(&format!("Depot J4; sections {sections}")), "{heading}");
    }
}

#[test]
fn the_rule_of_no_night_before_leave_is_kept_and_cited_only_when_it_is_on() {
    let folder = tempfile::tempdir().unwrap();
    let (path, roster) = (folder.path().join("area.xlsx"), folder.path().join("roster.xlsx"));
    let night = Sheets::read(TEMPLATE).add("Fixed", &["I01", "2027-03-20", "Night"]);
    assert_eq!(
        plan(&night.clone().setting("No night before leave", "no").save(path.clone()), &roster).code,
        0
    );
    night.setting("No night before leave", "yes").save(path.clone());
    assert_eq!(check(&path, &roster).json()["violations"][0]["rule"], "night-before-leave");
    let refused = plan(&path, &roster);
    assert!(refused.code == 3 && refused.err.contains("day before leave (Settings B31)"), "{}", refused.err);
    Sheets::read(TEMPLATE).setting("No night before leave", "yes").save(path.clone());
    assert_eq!((plan(&path, &roster).code, check(&path, &roster).code), (0, 0));
}

#[cfg(unix)]
#[test]
fn ctrl_c_writes_the_best_roster_so_far() {
    use std::process::{Command, Stdio};
    let folder = tempfile::tempdir().unwrap();
    let (area, roster) = ("fixtures/rhineland.xlsx", folder.path().join("roster.xlsx"));
    // Waits twice as long each time, until the signal comes after a first roster.
    let output = (0..7).find_map(|attempt| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tollplan"));
        command.args(["plan", area, "--gap", "0", "--time-limit", "100000", "--json", "-o"]).arg(&roster);
        let child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        std::thread::sleep(std::time::Duration::from_secs(2 << attempt));
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
        Some(child.wait_with_output().unwrap()).filter(|output| output.status.success())
    });
    let result: serde_json::Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
    assert_eq!(result["status"], "feasible");
    let checked = check(area, &roster);
    assert_eq!((checked.code, &checked.json()["objective"]), (0, &result["objective"]));
}
