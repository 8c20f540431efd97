//! The hours that contracts owe: fixed weekdays, joining, a change of hours, part days, and 24 and 31 December.

use std::path::Path;

use serde_json::Value;

use crate::support::*;

fn totals(area: impl AsRef<Path>, roster: impl AsRef<Path>, who: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let run = from_roster("accounts", area, roster, &folder.path().join("pay.csv"), "");
    run.inspector(who)
}

#[test]
fn leave_on_three_working_days_lifts_a_whole_week() {
    let own = totals(case("part-time/area.xlsx"), case("part-time/roster.xlsx"), "I01");
    assert_near(&own["owed"], 24.0);
    assert_near(&own["end"], 0.75);
    assert_near(&own["leave_days"], 3.0);
}

#[test]
fn somebody_who_joins_on_the_15th_has_no_duty_and_owes_nothing_before() {
    let folder = tempfile::tempdir().unwrap();
    let roster = folder.path().join("roster.xlsx");
    assert_eq!(plan(&case("joins/area.xlsx"), &roster).code, 0);
    let duties = Sheets::read(&roster).rows("Duties").split_off(1);
    let first = duties.iter().filter(|row| row[0] == "I05").map(|row| row[1].as_str()).min();
    assert!(first >= Some("2027-03-15"), "{first:?}");
    assert_near(&totals(case("joins/area.xlsx"), &roster, "I05")["owed"], 66.0);
}

#[test]
fn a_change_of_hours_belongs_on_the_sheet_contracts_and_counts_from_its_date() {
    let folder = tempfile::tempdir().unwrap();
    let roster = case("hours-change/roster.xlsx");
    let refused = check(case("hours-change/area.xlsx"), &roster);
    assert!(refused.code == 2 && refused.err.contains("on the sheet Contracts"), "{}", refused.err);

    let mut area = Sheets::read(case("hours-change/area.xlsx"));
    area.rows("Inspectors").pop();
    let area = area.sheet("Contracts", &["Inspector|From|Weekly hours", "I01|2027-02-08|20"]);
    let area = area.save(folder.path().join("area.xlsx"));
    assert_near(&totals(&area, &roster, "I01")["owed"], 38.0);

    let next = folder.path().join("next.xlsx");
    assert_eq!(from_roster("next", &area, &roster, &next, "").code, 0);
    assert_eq!(Sheets::read(next).0["Contracts"][1][..3], ["I01", "2027-02-08", "20"]);
}

#[test]
fn half_days_on_24_and_31_december_are_no_holidays() {
    let folder = tempfile::tempdir().unwrap();
    let roster = case("christmas-eve/roster.xlsx");
    for (area, code) in [("christmas-eve/area-half.xlsx", 2), ("christmas-eve/area.xlsx", 0)] {
        let run = from_roster("accounts", case(area), &roster, &folder.path().join("pay.csv"), "");
        assert!(
            run.code == code && run.err.contains("use the setting \"24 and 31 December\""),
            "{}",
            run.err
        );
    }
    let mut area = Sheets::read(case("christmas-eve/area.xlsx")).setting("24 and 31 December", "half");
    area.rows("Holidays").truncate(1);
    let area = area.save(folder.path().join("area.xlsx"));
    let own = totals(&area, &roster, "I01");
    assert_near(&own["owed"], 54.0);
    assert_near(&own["holiday"], 0.0);

    let next = folder.path().join("next.xlsx");
    assert_eq!(from_roster("next", &area, &roster, &next, "").code, 0);
    assert!(Sheets::read(next).0["Settings"].iter().any(|row| row[..2] == ["24 and 31 December", "half"]));
}

#[test]
fn a_blank_setting_for_those_days_is_warned_of_and_free_days_owe_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let roster = folder.path().join("roster.xlsx");
    let blank = case("statute/dec.xlsx");
    assert!(plan(&blank, &roster).err.contains("\"24 and 31 December\" is blank"));
    assert_near(&totals(&blank, &roster, "I02")["owed"], 62.4);
    let free =
        Sheets::read(blank).setting("24 and 31 December", "frei").save(folder.path().join("free.xlsx"));
    assert_near(&totals(&free, &roster, "I02")["owed"], 46.8);
}

#[test]
fn a_part_day_lifts_its_share_and_sickness_outranks_leave_in_any_order() {
    let folder = tempfile::tempdir().unwrap();
    let roster = folder.path().join("roster.xlsx");
    assert_eq!(plan(Path::new(TEMPLATE), &roster).code, 0);
    let before = totals(TEMPLATE, &roster, "I01");
    // I01 is on leave from 22 to 25 March, and has a fixed office duty on the 10th.
    let mut area =
        Sheets::read(TEMPLATE).add("Absences", &["I01", "2027-03-10", "2027-03-10", "leave", "50 %"]);
    area.rows("Absences").insert(1, ["I01", "2027-03-23", "2027-03-24", "sick"].map(String::from).into());
    let area = area.save(folder.path().join("area.xlsx"));
    // The roster is out, and the half day costs it no duty.
    assert_near(&totals(&area, &roster, "I01")["owed"], before["owed"].as_f64().unwrap());
    assert_eq!(check(&area, &roster).code, 0);
    assert_eq!(plan(&area, &roster).code, 0);
    let after = totals(&area, &roster, "I01");
    assert_near(&after["owed"], before["owed"].as_f64().unwrap() - 3.9);
    assert_near(&after["leave_days"], 2.5);
    assert_near(&after["sick_days"], 2.0);
}

#[test]
fn a_column_of_the_users_own_that_resembles_a_newer_one_is_only_warned_of() {
    let folder = tempfile::tempdir().unwrap();
    let area = Sheets::read(SMALL).set("Inspectors", "J1", "Leave").set("Inspectors", "J2", "30");
    let run = check(area.save(folder.path().join("area.xlsx")), SMALL_ROSTER);
    assert!(run.code == 0 && run.err.contains("\"Leave\" is not read"), "{}", run.err);
}

/// I21 needs 22 duties in June. With five in a row and two days off, only one pattern has as many, and it has no free
/// weekend.
#[test]
fn a_month_that_one_contract_just_cannot_fill_is_proven_impossible() {
    let folder = tempfile::tempdir().unwrap();
    let area = Sheets::read("fixtures/office-rhineland.xlsx")
        .setting("First day", "2027-06-01")
        .setting("Last day", "2027-06-30")
        .set("Inspectors", "E22", "-3.3")
        .sheet("Fixed", &["Inspector|Date|Window", "I21|2027-05-30|OFFICE", "I21|2027-05-31|D"]);
    let area = area.save(folder.path().join("area.xlsx"));
    let run = with_flags(&[&"plan", &area, &"-o", &folder.path().join("roster.xlsx")], "--work-limit 2");
    let result = run.json();
    assert_eq!((run.code, &result["status"]), (3, &"infeasible".into()));
    assert!(result["notes"][0].as_str().unwrap().contains("I21"), "{result}");
}

/// Everybody has worked from Monday to Thursday. A tour on Saturday needs a duty on Sunday to make a run of two, and
/// the week has no hours left for both.
#[test]
fn a_first_saturday_that_nobody_can_work_is_proven_impossible() {
    let folder = tempfile::tempdir().unwrap();
    let history = (1..=21).flat_map(|who| (26..=29).map(move |day| format!("I{who:02}|2027-04-{day}|E1")));
    let fixed = Vec::from_iter(["Inspector|Date|Window".to_owned()].into_iter().chain(history));
    let area = Sheets::read("fixtures/office-rhineland.xlsx")
        .setting("First day", "2027-05-01")
        .setting("Last day", "2027-05-31")
        .sheet("Fixed", &Vec::from_iter(fixed.iter().map(String::as_str)));
    let area = area.save(folder.path().join("area.xlsx"));
    let run = with_flags(&[&"plan", &area, &"-o", &folder.path().join("roster.xlsx")], "--work-limit 2");
    let result = run.json();
    assert_eq!((run.code, &result["status"]), (3, &"infeasible".into()));
    assert!(result["notes"][0].as_str().unwrap().contains("1 May"), "{result}");
}
