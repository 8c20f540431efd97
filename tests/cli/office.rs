//! Nights in a row, the sheet Limits and the sheet Staffing, from the workbook to the roster and to the next month.

use std::path::Path;

use crate::support::*;

/// The template, with each of the three rules set so that it binds.
fn office() -> Sheets {
    Sheets::read(TEMPLATE)
        .setting("Max nights in a row", "1")
        .add("Limits", &["I05", "Early", "0"])
        .add("Limits", &["I01", "Day", "2"])
        .add("Staffing", &["", "", "Sat, Sun", "Early, Day", "1"])
        .add("Staffing", &["2027-03-16", "", "", "", "", "0"])
        .add("Staffing", &["2027-03-29", "2027-04-02", "", "Late", "3", "", "40"])
}

fn duties(roster: &Path) -> Vec<[String; 3]> {
    let rows = Sheets::read(roster).rows("Duties").split_off(1);
    rows.into_iter().map(|row| [0, 1, 2].map(|at| row[at].clone())).collect()
}

#[test]
fn a_planned_month_keeps_them_and_the_next_month_has_them_too() {
    let folder = tempfile::tempdir().unwrap();
    let area = office().save(folder.path().join("area.xlsx"));
    let roster = folder.path().join("roster.xlsx");
    let planned = plan(&area, &roster);
    assert_eq!((planned.code, planned.other_than_statute().as_str()), (0, ""));

    let duties = duties(&roster);
    let count = |who: &str, window: &str| duties.iter().filter(|it| it[0] == who && it[2] == window).count();
    assert!(count("I05", "Early") == 0 && count("I01", "Day") <= 2);
    let on = |day: usize| duties.iter().filter(move |it| it[1] == format!("2027-03-{day:02}"));
    assert!(on(16).all(|it| it[2] == "Office"));
    for day in [6, 7, 13, 14, 20, 21, 27, 28] {
        assert!(on(day).any(|it| it[2] == "Early" || it[2] == "Day"), "{day}");
    }
    for day in 1..31 {
        for night in on(day).filter(|it| it[2] == "Night") {
            assert!(!on(day + 1).any(|it| it[0] == night[0] && it[2] == "Night"), "{night:?}");
        }
    }

    // The last row has a weight. Each team has one inspector with an odd number.
    let is_late_tour = |it: &&[String; 3]| it[2] == "Late" && ["I01", "I03", "I05"].contains(&&*it[0]);
    let missing: usize = (29..=31).map(|day| 3 - on(day).filter(is_late_tour).count()).sum();
    let plain = check(TEMPLATE, &roster).json()["objective"].as_f64().unwrap();
    assert_near(&planned.json()["objective"], plain - 40.0 * missing as f64);

    let april = folder.path().join("april.xlsx");
    assert_eq!(from_roster("next", &area, &roster, &april, "").code, 0);
    let april = Sheets::read(april).0;
    assert_eq!(
        april["Limits"][1..],
        [["I05", "Early", "0", "", "", "", ""], ["I01", "Day", "2", "", "", "", ""]]
    );
    let rows: Vec<&[String]> = april["Staffing"][1..].iter().map(|row| &row[..5]).collect();
    assert_eq!(
        rows,
        [["", "", "Sat, Sun", "Early, Day", "1"], ["2027-03-29", "2027-04-02", "", "Late", "3"]]
    );
    assert!(april["Settings"].iter().any(|row| row[..2] == ["Max nights in a row", "1"]));
}

#[test]
fn a_day_that_cannot_be_staffed_is_cited_by_its_cell_and_bent_on_that_day_alone() {
    let folder = tempfile::tempdir().unwrap();
    // I05, who is all of T03, is off on 12 March.
    let area = Sheets::read(TEMPLATE).add("Staffing", &["2027-03-11", "2027-03-12", "", "", "3"]);
    let area = area.save(folder.path().join("area.xlsx"));
    let roster = folder.path().join("roster.xlsx");
    let refused = plan(&area, &roster);
    assert_eq!(refused.code, 3);
    assert!(
        refused.err.contains("Remedy: set Min tours for Fri 12 March to 2 (Staffing E2)."),
        "{}",
        refused.err
    );

    let relaxed = with_flags(&[&"plan", &area, &"-o", &roster], "--relax --gap 0.05 --time-limit 600").json();
    let bend = "Fri 12 March has 2 tours in Early, Day, Late, Night, needs 3";
    assert_eq!(relaxed["bends"], serde_json::json!([{ "rule": "staffing", "message": bend }]));
}

#[test]
fn a_sheet_with_few_columns_and_german_names_is_read() {
    let folder = tempfile::tempdir().unwrap();
    let mut area = Sheets::read(SMALL);
    area.0.insert("Besetzung".into(), Vec::new());
    let area = area.add("Besetzung", &["Wochentage", "Min. Touren"]).add("Besetzung", &["So", "9"]);
    let run = check(area.save(folder.path().join("area.xlsx")), SMALL_ROSTER);
    let violations = run.json()["violations"].as_array().unwrap().clone();
    assert_eq!(violations.len(), 2, "{}", run.err);
    assert!(
        violations
            .iter()
            .all(|it| it["rule"] == "staffing" && it["message"].as_str().unwrap().starts_with("Sun"))
    );
}

#[test]
fn a_faulty_row_is_named_by_its_cell() {
    let folder = tempfile::tempdir().unwrap();
    let faults: [(&str, &[&str], &str); 9] = [
        ("Limits", &["I09", "Early", "1"], "cell A4: there is no inspector"),
        ("Limits", &["I02", "Early", ""], "cell C4: Max duties is blank"),
        ("Limits", &["I02", "Early", "1.5"], "cell C4"),
        ("Limits", &["I01", "Day", "3"], "cell A4: row 3 already sets this limit"),
        ("Staffing", &["", "2027-03-05", "", "", "1"], "cell A5: From is blank"),
        ("Staffing", &["", "", "Mon-Fry", "", "1"], "cell C5: \"Fry\" is not a day of the week"),
        ("Staffing", &["", "", "", "Office", "1"], "cell D5: Office is an office window"),
        ("Staffing", &["", "", "", "", "2", "1"], "cell E5: Min tours, 2, is above Max tours, 1"),
        ("Staffing", &["", "", "Mon"], "cell E5: this row sets no limit"),
    ];
    for (sheet, row, cause) in faults {
        let area = office().add(sheet, row).save(folder.path().join("area.xlsx"));
        let run = plan(&area, &folder.path().join("roster.xlsx"));
        assert!(run.code == 2 && run.err.contains(&format!("sheet {sheet}, {cause}")), "{}", run.err);
    }
}
