use crate::support::*;

#[test]
fn it_agrees_with_an_independent_checker_on_legal_rosters() {
    for (area, roster, objective) in [
        (SMALL, SMALL_ROSTER, SMALL_OBJECTIVE),
        ("fixtures/rhineland.xlsx", "fixtures/rhineland-checked.xlsx", 1_643_291.0),
    ] {
        let run = check(area, roster);
        assert_eq!((run.code, run.json()["objective"].as_f64()), (0, Some(objective)));
        assert_eq!(run.json()["violations"], serde_json::json!([]));
    }
}

#[test]
fn each_rule_is_reported_by_its_name() {
    let (area, roster) = (|| Sheets::read(SMALL), || Sheets::read(SMALL_ROSTER));
    let mut no_first_duty = roster();
    no_first_duty.rows("Duties").remove(1);
    let mut no_first_leg = roster();
    no_first_leg.rows("Tours").remove(1);
    let mut all_on_one_section = roster();
    all_on_one_section.rows("Tours").iter_mut().skip(1).for_each(|row| row[4] = "S02".into());
    let no_quotas = (2..=7).fold(area(), |area, row| area.set("Sections", &format!("G{row}"), ""));
    let no_nights = (2..=6).fold(area(), |area, row| area.set("Inspectors", &format!("H{row}"), "0"));
    let cases = [
        (
            "one-duty-a-day",
            area().set("Inspectors", "G2", "99"),
            roster().add("Duties", &["I01", "2027-02-01", "OFFICE"]),
        ),
        ("rest", area().setting("Min rest hours", "16"), roster()),
        ("day-off-rest", area().setting("Day-off rest hours", "100"), roster()),
        ("days-in-a-row", area().setting("Max days in a row", "2"), roster()),
        ("weekly-hours", area().setting("Max weekly hours", "30"), roster()),
        ("absence", area().add("Absences", &["I01", "2027-02-01", "2027-02-01", "off"]), roster()),
        ("crew", area().set("Inspectors", "F2", "-99"), no_first_duty),
        ("route", area().set("Sections", "G7", ""), no_first_leg),
        ("fixed", area().add("Fixed", &["I01", "2027-02-01", "OFFICE"]), roster()),
        ("account", area().set("Inspectors", "E2", "50"), roster()),
        ("nights", no_nights, roster()),
        ("free-weekends", area().setting("Min free weekends", "2"), roster()),
        ("quota", area().set("Sections", "G2", "99"), roster()),
        ("duty-mix", area().set("Windows", "H2", "0.1"), roster()),
        ("teams-per-section", no_quotas, all_on_one_section),
    ];
    let folder = tempfile::tempdir().unwrap();
    for (rule, area, roster) in cases {
        let run =
            check(area.save(folder.path().join("area.xlsx")), roster.save(folder.path().join("roster.xlsx")));
        let mut rules: Vec<_> = run.json()["violations"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["rule"].as_str().unwrap().to_owned())
            .collect();
        rules.dedup();
        assert_eq!((run.code, rules), (1, vec![rule.to_owned()]), "{}", run.out);
    }
}

#[test]
fn what_is_not_of_this_area_is_bad_input() {
    let folder = tempfile::tempdir().unwrap();
    let roster = Sheets::read(SMALL_ROSTER)
        .set("Duties", "A2", "I10")
        .set("Duties", "B3", "2027-03-01")
        .set("Tours", "D2", "2");
    let run = check(SMALL, roster.save(folder.path().join("roster.xlsx")));
    assert_eq!(run.code, 2);
    for expected in [
        "sheet Duties, cell A2: there is no inspector \"I10\"\n  help: the Inspectors sheet has \"I01\"",
        "sheet Duties, cell B3: 2027-03-01 is outside the period",
        "sheet Tours, cell D2: this tour repeats or skips a leg number",
    ] {
        assert!(run.err.contains(expected), "{}", run.err);
    }
}
