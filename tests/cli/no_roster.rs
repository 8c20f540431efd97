use crate::support::*;

/// What the program says of an area that it proves impossible.
fn refusal(area: Sheets) -> String {
    let folder = tempfile::tempdir().unwrap();
    let run = plan(&area.save(folder.path().join("area.xlsx")), &folder.path().join("roster.xlsx"));
    let json = run.json();
    assert_eq!((run.code, json["status"].as_str()), (3, Some("infeasible")), "{}", run.err);
    assert!(json["objective"].is_null() && json["bound"].is_null() && json["gap"].is_null());
    assert_eq!(file_names(folder.path()), ["area.xlsx"]);
    run.err
}

#[test]
fn a_plain_cause_is_named() {
    let small = || Sheets::read(SMALL);
    let everyone_away = (1..=5).fold(small(), |area, n| {
        area.add("Absences", &[&format!("I0{n}"), "2027-02-01", "2027-02-09", "leave"])
    });
    for (area, expected) in [
        (
            small().add("Fixed", &["I01", "2027-02-05", "OFFICE"]),
            "I01 has OFFICE on Fri 5 February, but is absent",
        ),
        (small().set("Inspectors", "D2", "80"), "I01 needs 119:48 h to 144:48 h of duties"),
        (small().add("Fixed", &["I02", "2027-02-10", "E1"]), "I02 and I03 must tour together as T02"),
        (
            small().set("Teams", "C2", "S01").set("Teams", "C3", "S01"),
            "S04 needs 3 tours, but no team has it",
        ),
        (everyone_away.set("Sections", "G2", "30"), "S01 needs 30 tours, but its teams can drive"),
        (
            small().set("Windows", "G2", "0.5").set("Windows", "G3", "0.5"),
            "no number of tours fits every Min share",
        ),
    ] {
        let said = refusal(area);
        assert!(said.contains(expected), "{said}");
    }
}

#[test]
fn a_clash_is_told_by_its_cells_with_a_remedy_that_works() {
    let folder = tempfile::tempdir().unwrap();
    let said = refusal(Sheets::read(SMALL).add("Fixed", &["I01", "2027-02-05", "OFFICE"]));
    let cited: Vec<&str> = said.lines().filter_map(|line| line.strip_prefix("  - ")).collect();
    assert!(
        cited.len() == 2
            && cited[0].starts_with("I01 is absent from Thu 4 February")
            && cited[0].ends_with("(Absences row 2)."),
        "{said}"
    );
    assert!(cited[1].starts_with("I01 has a fixed duty, OFFICE on Fri 5 February (Fixed row "), "{said}");

    let asking = |tours: usize| {
        Sheets::read(SMALL).set("Teams", "C2", "S01").set("Sections", "G5", &tours.to_string())
    };
    let said = refusal(asking(30));
    let most: usize = said
        .split("Remedy: S04 can get ")
        .nth(1)
        .and_then(|it| it.split(' ').next()?.parse().ok())
        .expect(&said);
    assert_eq!(
        plan(&asking(most).save(folder.path().join("area.xlsx")), &folder.path().join("roster.xlsx")).code,
        0
    );
}

#[test]
fn relax_writes_the_nearest_roster_and_lists_its_bends_first() {
    let folder = tempfile::tempdir().unwrap();
    let (area, roster) = (folder.path().join("area.xlsx"), folder.path().join("roster.xlsx"));
    let relax = |sheets: Sheets| {
        with_flags(
            &[&"plan", &sheets.save(area.clone()), &"-o", &roster],
            "--relax --gap 0.05 --work-limit 600",
        )
        .json()
    };
    assert_eq!(relax(Sheets::read(SMALL))["bends"], serde_json::json!([]));

    let result = relax(Sheets::read(SMALL).add("Fixed", &["I01", "2027-02-05", "OFFICE"]));
    let bend = "I01 does not work the fixed OFFICE on Fri 5 February";
    assert_eq!(result["bends"], serde_json::json!([{ "rule": "fixed", "message": bend }]));
    assert!(result["status"] == "relaxed" && result["bound"].is_null());
    assert_eq!(check(&area, &roster).json()["violations"], result["bends"]);
    assert_eq!(Sheets::read(&roster).0["Summary"][5][..2], ["fixed", bend]);
}

#[test]
fn relax_gives_up_the_nights_share_and_not_the_tours() {
    let folder = tempfile::tempdir().unwrap();
    let area = (2..=6).fold(Sheets::read(SMALL), |area, row| area.set("Inspectors", &format!("H{row}"), "0"));
    let (area, roster) = (area.save(folder.path().join("area.xlsx")), folder.path().join("roster.xlsx"));
    let result = with_flags(&[&"plan", &area, &"-o", &roster], "--relax --gap 0.05 --work-limit 600").json();
    assert!(result["bends"].as_array().unwrap().iter().all(|bend| bend["rule"] == "duty-mix"), "{result}");
    assert!(result["objective"].as_f64() > Some(0.9 * SMALL_OBJECTIVE));
}

#[test]
fn prices_prove_a_full_size_clash_of_mix_and_nights() {
    let area = (2..=22).fold(Sheets::read("fixtures/rhineland.xlsx"), |area, row| {
        area.set("Inspectors", &format!("H{row}"), "0")
    });
    assert!(refusal(area).contains("No roster can keep all the rules"));
}

#[test]
fn prices_prove_that_full_size_quotas_are_too_many_together() {
    let area = (2..=16).fold(Sheets::read("fixtures/rhineland.xlsx"), |area, row| {
        area.set("Sections", &format!("G{row}"), "36")
    });
    // Some 230 tours of two legs cannot make 540 visits.
    let area = (2..=7)
        .fold(area.setting("Leg hours", "4"), |area, row| area.set("Windows", &format!("F{row}"), "2"));
    assert!(refusal(area).contains("No roster can keep all the rules"));
}

#[test]
fn running_out_of_time_proves_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let run = tollplan(&[
        &"plan",
        &SMALL,
        &"-o",
        &folder.path().join("roster.xlsx"),
        &"--time-limit",
        &"1e-9",
        &"--json",
    ]);
    assert_eq!((run.code, run.json()["status"].as_str()), (3, Some("unknown")));
    assert_eq!(file_names(folder.path()), [""; 0]);
}
