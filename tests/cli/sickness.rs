//! Sickness after the roster is out: credits in every command, a past that cannot be mended, and stand-ins.

use std::path::{Path, PathBuf};

use crate::support::*;

fn end(area: &Path, roster: &Path, who: &str) -> serde_json::Value {
    let folder = tempfile::tempdir().unwrap();
    from_roster("accounts", area, roster, &folder.path().join("pay.csv"), "").inspector(who)["end"].clone()
}

fn replan(area: &Path, roster: &Path, output: &Path, from: &str) -> Run {
    from_roster("replan", area, roster, output, &format!("--from {from} --time-limit 600"))
}

fn credits(roster: &Path) -> Vec<String> {
    Sheets::read(roster).rows("Credits")[1..].iter().map(|row| row[..3].join(" ")).collect()
}

#[test]
fn a_rostered_saturday_is_credited_and_the_credit_survives_every_command() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let area = case("sick-on-saturday/area.xlsx");
    let old = case("sick-on-saturday/roster.xlsx");
    assert_eq!(replan(&area, &old, &path("new.xlsx"), "2027-02-06").code, 0);
    assert_eq!(credits(&path("new.xlsx")), ["I04 2027-02-06 8.25"]);
    assert_eq!(from_roster("check", &area, path("new.xlsx"), &path("checked.xlsx"), "").code, 0);
    assert_eq!(replan(&area, &path("checked.xlsx"), &path("again.xlsx"), "2027-02-03").json()["changes"], 0);
    // The same, for a roster that is written anew while it still has the duty.
    assert_eq!(from_roster("check", &area, &old, &path("kept.xlsx"), "").code, 1);
    assert_eq!(replan(&area, &path("kept.xlsx"), &path("late.xlsx"), "2027-02-06").code, 0);
    for roster in [old, path("new.xlsx"), path("again.xlsx"), path("kept.xlsx"), path("late.xlsx")] {
        assert_near(&end(&area, &roster, "I04"), 5.25);
    }
    assert_eq!(from_roster("next", &area, path("again.xlsx"), &path("next.xlsx"), "").code, 0);
    assert_eq!(Sheets::read(path("next.xlsx")).numbers("Inspectors", "Account start")[3], 5.25);
}

#[test]
fn a_low_account_needs_no_duty_to_make_up_for_sickness() {
    let folder = tempfile::tempdir().unwrap();
    let area = case("sick-on-saturday/area-low-account.xlsx");
    let new = folder.path().join("new.xlsx");
    let result = replan(&area, &case("sick-on-saturday/roster.xlsx"), &new, "2027-02-05").json();
    let own = result["changed"].as_array().unwrap().iter().filter(|change| change["inspector"] == "I04");
    assert!(own.clone().count() > 0 && own.clone().all(|change| change["after"].is_null()), "{result}");
    assert_near(&end(&area, &new, "I04"), -3.95);
}

/// The template's area and a roster for it.
fn planned(folder: &Path) -> PathBuf {
    let roster = folder.join("roster.xlsx");
    assert_eq!(plan(Path::new(TEMPLATE), &roster).code, 0);
    roster
}

#[test]
fn falling_ill_on_any_date_leaves_the_account_where_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let roster = planned(folder.path());
    let before = end(Path::new(TEMPLATE), &roster, "I05").as_f64().unwrap();
    for day in 1..=31 {
        let date = format!("2027-03-{day:02}");
        let area = Sheets::read(TEMPLATE)
            .add("Absences", &["I05", &date, &date, "sick"])
            .save(folder.path().join("area.xlsx"));
        assert_near(&end(&area, &roster, "I05"), before);
    }
}

#[test]
fn sick_typed_into_the_grid_is_credited_stays_off_and_can_be_taken_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let area = case("edits/base");
    assert_eq!(from_roster("check", &area, case("edits/grid.csv"), &path("roster.xlsx"), "").code, 0);
    let before = end(&area, &path("roster.xlsx"), "I1").as_f64().unwrap();
    let typed = Sheets::read(path("roster.xlsx")).set("Roster", "G6", "sick").save(path("typed.xlsx"));
    assert_eq!(replan(&area, &typed, &path("new.xlsx"), "2027-03-03").code, 0);
    assert_eq!(credits(&path("new.xlsx")), ["I1 2027-03-04 7.25"]);
    assert_eq!(Sheets::read(path("new.xlsx")).0["Roster"][5][6], "absent");
    assert_near(&end(&area, &path("new.xlsx"), "I1"), before);

    let recovered = Sheets::read(path("new.xlsx")).set("Roster", "G6", "E").save(path("recovered.xlsx"));
    assert_near(&end(&area, &recovered, "I1"), before);
}

#[test]
fn sickness_that_only_a_grid_made_by_hand_shows_lifts_its_hours_and_keeps_the_day_free() {
    let folder = tempfile::tempdir().unwrap();
    let new = folder.path().join("new.xlsx");
    let run = replan(&case("edits/base"), &case("edits/grid-sick.csv"), &new, "2027-03-03");
    assert!(run.code == 0 && run.err.contains("only this roster has the absence of I1"), "{}", run.err);
    assert!(Sheets::read(&new).0["Duties"].iter().all(|row| row[..2] != ["I1", "2027-03-04"]));
    let owed = |who: &str| {
        from_roster("accounts", case("edits/base"), &new, &folder.path().join("pay.csv"), "").inspector(who)["owed"].as_f64().unwrap()
    };
    assert!((owed("I1") - 0.8 * owed("I2")).abs() < 1e-9);
}

#[test]
fn a_breach_in_the_past_is_reported_and_the_rest_is_replanned() {
    let folder = tempfile::tempdir().unwrap();
    let new = folder.path().join("new.xlsx");
    let run = replan(&case("edits/sick"), &case("edits/grid-past.csv"), &new, "2027-03-05");
    let result = run.json();
    assert_eq!(
        (run.code, &result["status"], &result["bends"]),
        (0, &"optimal".into(), &serde_json::json!([]))
    );
    assert_eq!(result["past"][0]["message"], "I2 has E on Tue 2 March, but T1 has no such tour");
    assert_eq!(check(case("edits/sick"), &new).json()["violations"], result["past"]);
    assert_eq!(credits(&new), ["I1 2027-03-05 7.25"]);
}

/// Wednesday needs a tour on S1, which only T1 has, and T1 loses I1 to sickness.
#[test]
fn a_stand_in_saves_a_tour_that_a_rule_needs_and_is_carried_on() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let healthy = Sheets::read(TEMPLATE)
        .setting("First day", "2027-03-03")
        .setting("Last day", "2027-03-03")
        .sheet("Teams", &["Team|Depot|Sections", "T1|Leverkusen|S01", "T2|Heumar|S02"])
        .sheet(
            "Inspectors",
            &[
                "Inspector|Team|Weekly hours|Account start|Account min|Account max",
                "I1|T1|39|0|-10|10",
                "I2|T1|39|0|-10|10",
                "I3|T2|39|0|-10|10",
            ],
        )
        .sheet(
            "Sections",
            &[
                "Section|From|To|Length km|Trucks a day|Min tours",
                "S01|Leverkusen|Heumar|20|12300|1",
                "S02|Heumar|Bonn|20|15000",
            ],
        )
        .sheet("Windows", &["Window|Kind|Start|End|Break minutes|Legs", "E|tour|06:00|12:00|0|3"])
        .sheet("Fixed", &["Inspector|Date|Window|Team"])
        .sheet("Absences", &["Inspector|From|To|Kind"]);
    assert_eq!(plan(&healthy.save(path("healthy.xlsx")), &path("roster.xlsx")).code, 0);

    let ill = healthy.add("Absences", &["I1", "2027-03-03", "2027-03-03", "sick"]);
    let area = ill.save(path("area.xlsx"));
    let result = replan(&area, &path("roster.xlsx"), &path("new.xlsx"), "2027-03-03").json();
    assert_eq!(result["changed"][1]["after"], "E@T1", "{result}");
    let new = Sheets::read(path("new.xlsx"));
    assert_eq!((&*new.0["Duties"][2][0], &*new.0["Duties"][2][6]), ("I3", "T1"));
    assert_eq!(from_roster("check", &area, path("new.xlsx"), &path("checked.xlsx"), "").code, 0);
    assert_eq!(replan(&area, &path("checked.xlsx"), &path("again.xlsx"), "2027-03-03").json()["changes"], 0);

    // The same by an edit of the grid, and by the Fixed sheet.
    let edited = Sheets::read(path("roster.xlsx")).set("Roster", "D6", "sick").set("Roster", "D8", "E @ T1");
    assert_eq!(check(&area, edited.save(path("edited.xlsx"))).json()["objective"], result["objective"]);
    assert_eq!(check(&area, path("edited.xlsx")).code, 0);
    assert_eq!(plan(&area, &path("none.xlsx")).code, 3);
    let fixed = ill.add("Fixed", &["I3", "2027-03-03", "E", "T1"]).save(path("fixed.xlsx"));
    assert_eq!(plan(&fixed, &path("planned.xlsx")).json()["objective"], result["objective"]);
}

#[test]
fn a_fixed_night_before_leave_is_blamed_on_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let run = plan(&case("edits/nbl"), &folder.path().join("roster.xlsx"));
    assert!(run.code == 3 && run.err.contains("before leave") && !run.err.contains("account"), "{}", run.err);
}
