//! Hours as they were: clock times, bookings, paid breaks, leave and the six weeks of sick pay.

use serde_json::json;

use crate::small_office::*;
use crate::support::*;

const TIMES: &str = "Inspector|Date|Start|End|Break minutes";

fn with_times(office: &Office, rows: &[&str], absences: &[(&str, u32, u32, &str)]) {
    office.save(area().sheet("Times", &[&[TIMES], rows].concat()), absences);
}

#[test]
fn a_payout_is_booked_and_reaches_payroll_the_statement_and_the_next_month() {
    let office = Office::new();
    let bookings = ["Inspector|Date|Hours|Reason", "A|2027-06-25|-20|=paid out", "A|2027-07-05|1:30|"];
    office.save(area().set("Inspectors", "F2", "36").sheet("Bookings", &bookings), &[]);
    let roster = office.by_hand(&[]);
    let totals = office.totals(&roster, "A");
    assert_eq!(
        ["start", "worked", "owed", "booked", "end"].map(|key| &totals[key]),
        [36.0, 176.0, 176.0, -20.0, 16.0]
    );
    assert!(
        std::fs::read_to_string(office.path("pay.csv"))
            .unwrap()
            .lines()
            .nth(1)
            .unwrap()
            .ends_with(",-20.00,,0,")
    );
    office.run("accounts", &roster, "statements.xlsx", "");
    assert!(
        Sheets::read(office.path("statements.xlsx")).0["A"]
            .concat()
            .contains(&"Booking of -20 h: =paid out".into())
    );
    office.run("next", &roster, "july.xlsx", "");
    let july = Sheets::read(office.path("july.xlsx"));
    assert_eq!(
        (july.numbers("Inspectors", "Account start")[0], july.numbers("Bookings", "Hours")),
        (16.0, vec![1.5])
    );
}

#[test]
fn clock_times_replace_a_duty_in_the_account_the_supplements_and_the_statute() {
    let office = Office::new();
    let rows = [
        // 11 h with too short a break, and 9:30 h of rest before the next duty.
        "A|2027-06-01|09:00|20:30|30",
        // The window's break counts, and the gap between two rows is that break.
        "A|2027-06-03|06:00|15:30|",
        "A|2027-06-04|06:00|10:00|",
        "A|2027-06-04|10:30|14:30|",
        // A free Saturday's night, in two rows. No window gives it a break.
        "A|2027-06-05|22:00|01:00|",
        "A|2027-06-05|01:15|03:15|",
        "A|2027-06-07|00:00|00:00|",
        "Nobody|2027-08-02|06:00|14:00|0:30",
    ];
    with_times(&office, &rows, &[]);
    let roster = office.by_hand(&[]);
    let totals = office.totals(&roster, "A");
    assert_eq!(["planned", "worked", "end"].map(|key| &totals[key]), [176.0, 176.0 + 3.0 + 1.0 + 5.0, 9.0]);
    assert_eq!(["night", "sunday"].map(|key| &totals["supplements"][key]), [5.0, 3.0]);
    let warnings = check(office.path("area.xlsx"), &roster).json()["warnings"].take();
    let rules = Vec::from_iter(
        warnings
            .as_array()
            .unwrap()
            .iter()
            .map(|it| format!("{} {}", it["rule"].as_str().unwrap(), it["date"].as_str().unwrap())),
    );
    for expected in ["rest 2027-06-02", "daily-hours 2027-06-01", "break 2027-06-01"] {
        assert!(rules.iter().any(|rule| rule == expected), "{rules:?}");
    }
}

#[test]
fn whoever_falls_ill_at_work_is_credited_the_rest_of_the_duty() {
    let office = Office::new();
    with_times(&office, &["A|2027-06-08|06:00|09:00|0"], &[("A", 8, 8, "sick")]);
    let roster = office.by_hand(&[]);
    assert_eq!(office.account(&roster, "A"), [176.0, 171.0, 5.0, 0.0]);
    assert_eq!(office.account(&office.replanned(&roster, 8, "new.xlsx"), "A"), [176.0, 171.0, 5.0, 0.0]);
}

#[test]
fn the_last_night_by_the_clock_earns_its_supplement_in_the_next_month() {
    let office = Office::new();
    with_times(&office, &["A|2027-06-30|21:00|03:00|0"], &[]);
    office.run("next", &office.by_hand(&[("AB", 30..=30, "N")]), "july.xlsx", "");
    let july = office.done(&format!("accounts july.xlsx {} -o pay.csv", office.plain_roster(7)));
    assert_eq!(["A", "B"].map(|who| july.inspector(who)["supplements"]["night"].clone()), [3.0, 5.25]);
}

#[test]
fn a_plan_makes_up_for_clock_times_and_bookings() {
    let office = Office::new();
    let area = area()
        .sheet("Times", &[TIMES, "A|2027-06-01|06:00|16:45|45", "C|2027-06-02|06:00|16:30|"])
        .sheet("Fixed", &["Inspector|Date|Window", "C|2027-06-02|E"])
        .sheet("Bookings", &["Inspector|Date|Hours", "A|2027-06-02|30", "D|2027-06-02|-20"]);
    let area = office.save(area, &[]);
    let planned = with_flags(&[&"plan", &area, &"-o", &office.path("roster.xlsx")], "--work-limit 1");
    assert_near(
        &check(&area, office.path("roster.xlsx")).json()["objective"],
        planned.json()["objective"].as_f64().unwrap(),
    );
    for who in ["A", "B", "C", "D"] {
        assert!(office.account(&office.path("roster.xlsx"), who)[3].abs() < 12.0, "{who}");
    }
}

#[test]
fn a_paid_break_counts_in_the_account_and_not_in_the_statute() {
    let office = Office::new();
    let area =
        area().setting("Breaks count as work", "ja").sheet("Times", &[TIMES, "A|2027-06-01|06:00|16:45|45"]);
    let area = office.save(area, &[]);
    let roster = office.by_hand(&[]);
    assert_eq!(["A", "B"].map(|who| office.account(&roster, who)[1]), [21.0 * 8.5 + 10.75, 22.0 * 8.5]);
    assert_eq!(check(area, &roster).json()["warnings"], json!([]));
}

#[test]
fn leave_is_counted_down_and_granted_on_new_years_day() {
    let office = Office::new();
    let with_leave = |area: Sheets| {
        area.set("Inspectors", "J1", "Urlaubsanspruch")
            .set("Inspectors", "J2", "30")
            .set("Inspectors", "K1", "Resturlaub")
            .set("Inspectors", "K2", "1,5")
    };
    office.save(with_leave(area()), &[("A", 11, 14, "leave")]);
    let roster = office.by_hand(&[("A", 11..=14, "U")]);
    let run = office.run("accounts", &roster, "pay.csv", "");
    assert_eq!(["A", "B"].map(|who| run.inspector(who)["leave_left"].clone()), [json!(-0.5), json!(null)]);
    assert!(run.err.contains("A has overdrawn their leave by 0.5 days"), "{}", run.err);
    office.run("next", &roster, "july.xlsx", "");
    let left = |name: &str| {
        let rows = Sheets::read(office.path(name)).0.remove("Inspectors").unwrap();
        rows[1][rows[0].iter().position(|it| it == "Leave left").unwrap()].clone()
    };
    assert_eq!(left("july.xlsx"), "-0.5");

    office.save(in_month(with_leave(area()), 12), &[]);
    office.done(&format!("next area.xlsx {} -o january.xlsx", office.plain_roster(12)));
    assert_eq!(left("january.xlsx"), "31.5");
}

#[test]
fn an_unbroken_sickness_is_split_at_its_42nd_day_across_months() {
    let office = Office::new();
    let notes = [
        ABSENCES,
        "A|2027-05-11|2027-06-14|sick",
        "A|2027-06-15|2027-07-11|sick",
        "B|2027-04-01|2027-05-30|sick",
        "B|2027-06-01|2027-07-20|sick",
    ];
    area().sheet("Absences", &notes).save(office.path("area.xlsx"));
    let roster = office.by_hand(&[("AB", 1..=30, "K")]);
    let beyond = |run: Run| ["A", "B"].map(|who| run.inspector(who)["sick_days_beyond_six_weeks"].clone());
    // The 42nd days are 21 June and 12 July.
    assert_eq!(beyond(office.run("accounts", &roster, "pay.csv", "")), [9, 0]);
    office.run("next", &roster, "july.xlsx", "");
    assert_eq!(
        beyond(office.done(&format!("accounts july.xlsx {} -o pay.csv", office.plain_roster(7)))),
        [11, 8]
    );
}

#[test]
fn a_bad_row_of_times_gets_its_cell_and_cause() {
    let office = Office::new();
    let roster = office.by_hand(&[]);
    for (row, cell, cause) in [
        ("A|2027-06-01|13:00|18:00|", "C3", "overlap those in row 2"),
        ("A|2027-06-02|06:00||", "D3", "End is blank"),
        ("A|2027-06-02|06:00|06:00|", "D3", "ends at the minute"),
        ("A|2027-06-02|06:00|06:20|30", "E3", "break takes all"),
        ("A|2027-06-02|06:00|14:00|0.5", "E3", "is written in hours"),
        ("A|2027-06-02|06:00|14:00|1,00", "E3", "is written in hours"),
        ("X|2027-06-02|06:00|14:00|", "A3", "no inspector"),
    ] {
        with_times(&office, &["A|2027-06-01|06:00|14:30|30", row], &[]);
        let error = check(office.path("area.xlsx"), &roster).json()["errors"][0].take();
        assert!(error["cell"] == cell && error["cause"].as_str().unwrap().contains(cause), "{error}");
    }
}
