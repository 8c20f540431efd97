//! The defaults that let one month follow another: the hours that people owe, the days ahead, and replans that keep the
//! healthy in work.

use std::path::{Path, PathBuf};

use crate::support::*;

/// The small area with the three settings blank, as a user has them.
fn usual() -> Sheets {
    let blank = |area: Sheets, name| area.setting(name, "");
    ["Account weight", "Fairness weight", "Days ahead"].into_iter().fold(Sheets::read(SMALL), blank)
}

fn planned(area: &Sheets, folder: &Path) -> (PathBuf, PathBuf, Run) {
    let (area, roster) = (area.save(folder.join("area.xlsx")), folder.join("roster.xlsx"));
    let run = with_flags(&[&"plan", &area, &"-o", &roster], "--work-limit 1");
    assert_eq!(run.code, 0, "{}", run.err);
    (area, roster, run)
}

fn account_ends(area: &Path, roster: &Path) -> Vec<f64> {
    let run = from_roster("accounts", area, roster, &roster.with_file_name("accounts.xlsx"), "");
    ["I01", "I02", "I03", "I04", "I05"].map(|who| run.inspector(who)["end"].as_f64().unwrap()).into()
}

#[test]
fn accounts_end_near_their_targets_and_what_they_miss_is_the_cost_of_hours() {
    let folder = tempfile::tempdir().unwrap();
    let area = usual()
        .set("Inspectors", "I1", "Account target")
        .set("Inspectors", "I2", "-8")
        .setting("Account tolerance", "3");
    let (path, roster, run) = planned(&area, folder.path());
    let targets = [-8.0, 0.0, 0.0, 0.0, 0.0];
    let distances = Vec::from_iter(
        account_ends(&path, &roster).iter().zip(targets).map(|(end, target)| (end - target).abs()),
    );
    assert!(distances.iter().all(|&distance| distance < 6.0), "{distances:?}");

    let result = run.json();
    let heaviest = (0..24).flat_map(|hour| area.numbers("Traffic", &hour.to_string())).fold(0.0, f64::max);
    let missed: f64 = distances.iter().map(|distance| (distance - 3.0).max(0.0)).sum();
    assert_near(&result["hours"]["weight"], 2.0 * heaviest);
    assert_near(&result["hours"]["penalty"], 2.0 * heaviest * missed);
    assert_near(&check(&path, &roster).json()["objective"], result["objective"].as_f64().unwrap());
    assert!(result["preferences"]["fairness_weight"].as_f64() > Some(0.0));
    assert!(Sheets::read(&roster).0["Summary"].iter().any(|row| row[0] == "Cost of hours"));
}

#[test]
fn whoever_has_no_partner_gets_desk_duty_on_working_days_and_no_meeting() {
    let folder = tempfile::tempdir().unwrap();
    let mut area = usual().sheet("Absences", &["Inspector|From|To|Kind", "I04|2027-02-01|2027-02-07|leave"]);
    area.0.remove("Fixed");
    let area = area.add("Windows", &["MEET", "office", "09:00", "13:00", "0"]);
    let (path, roster, _) = planned(&area, folder.path());
    let duties = Sheets::read(&roster).0["Duties"].clone();
    let first_week =
        Vec::from_iter(duties.iter().filter(|row| row[0] == "I05" && row[1].as_str() <= "2027-02-07"));
    assert!(first_week.len() >= 3, "{first_week:?}");
    assert!(
        first_week.iter().all(|row| row[2] == "OFFICE" && row[1].as_str() <= "2027-02-05"),
        "{first_week:?}"
    );
    assert!(duties.iter().all(|row| row[2] != "MEET"));
    assert!(account_ends(&path, &roster)[4].abs() < 6.0);
}

/// Those days need every team, so none may come to them with a run that is too long or a rest that is due.
#[test]
fn the_period_ends_so_that_the_days_ahead_can_be_staffed() {
    let folder = tempfile::tempdir().unwrap();
    let rows = ["From|To|Min tours", "2027-02-15|2027-02-19|3"];
    let (area, roster, run) = planned(&usual().sheet("Staffing", &rows), folder.path());
    assert_eq!(run.json()["notes"], serde_json::json!([]));
    assert!(Sheets::read(&roster).0["Duties"][1..].iter().all(|row| row[1].as_str() <= "2027-02-14"));

    let next = folder.path().join("next.xlsx");
    assert_eq!(from_roster("next", &area, &roster, &next, "").code, 0);
    let run = with_flags(&[&"plan", &next, &"-o", &folder.path().join("next-roster.xlsx")], "--work-limit 1");
    assert_eq!(run.code, 0, "{}", run.err);
}

#[test]
fn days_ahead_that_cannot_be_staffed_are_named_and_the_period_is_planned() {
    let folder = tempfile::tempdir().unwrap();
    let (_, _, run) =
        planned(&usual().sheet("Staffing", &["From|To|Min tours", "2027-02-16|2027-02-16|4"]), folder.path());
    let notes = run.json()["notes"].to_string();
    assert!(notes.contains("days after the period") && notes.contains("16 February"), "{notes}");
}

#[test]
fn an_account_beyond_its_limit_is_a_warning_and_is_brought_back() {
    let folder = tempfile::tempdir().unwrap();
    let (area, roster, run) = planned(&usual().set("Inspectors", "E2", "200"), folder.path());
    assert!(run.err.contains("cell E2: the account of I01 starts at 200"), "{}", run.err);
    assert_eq!(check(&area, &roster).code, 0);
    assert!(account_ends(&area, &roster)[0] < 200.0);
}

#[test]
fn the_partner_of_somebody_who_is_ill_loses_no_duty() {
    let folder = tempfile::tempdir().unwrap();
    let area = usual()
        .add("Absences", &["I04", "2027-02-08", "2027-02-12", "sick"])
        .save(folder.path().join("area.xlsx"));
    let output = folder.path().join("new.xlsx");
    let run = from_roster("replan", &area, SMALL_ROSTER, &output, "--from 2027-02-08 --time-limit 6000");
    assert_eq!((run.code, check(&area, &output).code), (0, 0), "{}", run.err);
    let duties = |roster: &Path, who: &str| {
        Sheets::read(roster).0["Duties"].iter().filter(|row| row[0] == who).count()
    };
    assert!(duties(&output, "I04") < duties(SMALL_ROSTER.as_ref(), "I04"));
    for who in ["I01", "I02", "I03", "I05"] {
        assert!(duties(&output, who) >= duties(SMALL_ROSTER.as_ref(), who), "{who}");
    }
}
