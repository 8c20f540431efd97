//! An office through the commands: imports, months that follow each other, publishing, closing and exports.

use serde_json::{Value, json};

use crate::small_office::*;
use crate::support::*;

fn counts(run: &Run) -> [u64; 3] {
    ["added", "changed", "removed"].map(|key| run.json()["files"][0][key].as_u64().unwrap())
}

fn import(office: &Office, name: &str, text: &str) -> Run {
    office.file(name, text);
    office.done(&format!("import {OFFICE} {name}"))
}

/// Takes one duty from a month's plain roster.
fn clear(office: &Office, month: u32, who: &str, date: &str) {
    let name = format!("roster-{month}.csv");
    let text = std::fs::read_to_string(office.path(&name)).unwrap().replace(&format!("{who},{date},E\n"), "");
    assert_eq!(import(office, &name, &text).json()["files"][0]["removed"], 1);
}

#[test]
fn a_year_through_an_office_has_the_accounts_of_a_year_through_next() {
    let office = Office::new();
    let absences = [
        ABSENCES,
        "A|2027-03-22|2027-04-09|Urlaub",
        "C|2027-05-20|2027-07-14|sick",
        "D|2027-12-23|2027-12-23|leave|0.5",
        "B|2027-08-02|2027-08-03|off",
    ];
    let area = in_month(area(), 2)
        .setting("24 and 31 December", "half")
        .set("Inspectors", "J1", "Leave entitlement")
        .set("Inspectors", "J2", "30")
        .set("Inspectors", "K1", "Leave left")
        .set("Inspectors", "K2", "28")
        .set("Inspectors", "E3", "38.5")
        .sheet("Absences", &absences)
        .sheet("Contracts", &["Inspector|From|Weekly hours", "D|2027-09-15|32"])
        .sheet("Times", &["Inspector|Date|Start|End", "A|2027-10-31|21:00|07:10"])
        .sheet("Bookings", &["Inspector|Date|Hours", "B|2027-11-30|-7:10"]);
    area.save(office.path("area-0.xlsx"));
    office.done(&format!("import {OFFICE} area-0.xlsx"));
    for at in 0..12 {
        let month = format!("--month {}-{:02}", 2027 + (at + 1) / 12, (at + 1) % 12 + 1);
        office.done(&format!("plan {OFFICE} {month} --work-limit 0.3 -o roster.xlsx"));
        let by_files = office.done(&format!("accounts area-{at}.xlsx roster.xlsx -o files.csv"));
        let by_office = office.done(&format!("accounts {OFFICE} {month} -o office.csv"));
        assert_eq!(by_office.json()["inspectors"], by_files.json()["inspectors"], "{month}");
        office.done(&format!("export {OFFICE} {month} -o out"));
        let verdicts = [
            "out/area.xlsx out/roster.xlsx".to_owned(),
            format!("area-{at}.xlsx roster.xlsx"),
            format!("{OFFICE} {month}"),
        ];
        let [exported, of_files, own] = verdicts.map(|input| office.done(&format!("check {input}")).json());
        assert!(exported == own && of_files == own, "{month}: {exported} {of_files} {own}");
        office.done(&format!("next area-{at}.xlsx roster.xlsx -o area-{}.xlsx", at + 1));
    }
    let year = office.done(&format!("accounts {OFFICE} --year 2027"));
    let a = year.inspector("A");
    assert_eq!(a["months"].as_array().unwrap().len(), 11);
    // Three weeks, less Good Friday and Easter Monday.
    assert_eq!([&a["figures"]["leave_days"], &a["figures"]["leave_left"]], [13.0, 15.0]);
    assert_eq!(a["figures"]["end"], office.figure(12, "A", "end"));
    assert_eq!(year.inspector("C")["figures"]["sick_days_beyond_six_weeks"], 14.0);
    assert_eq!(Sheets::read(office.path("area-2027.xlsx")).0["A"].last().unwrap()[0], "Total");
}

#[test]
fn a_year_that_begins_in_june_sums_its_free_sundays() {
    let year = Office::until(8).done(&format!("accounts {OFFICE} --year 2027"));
    // Nobody works on a Sunday. June and July have four, and August has five.
    assert_eq!(year.inspector("A")["figures"]["free_sundays"], 13.0);
}

#[test]
fn a_duty_that_is_corrected_reaches_the_later_months_even_if_they_have_their_own_workbook() {
    let office = Office::until(8);
    office.done(&format!("next {OFFICE} --month 2027-06 -o july.xlsx"));
    assert_eq!(counts(&office.done(&format!("import {OFFICE} july.xlsx"))), [0, 0, 0]);
    clear(&office, 6, "A", "2027-06-21");
    assert_eq!([7, 8].map(|month| office.figure(month, "A", "start")), [-8.0; 2]);

    // July's workbook tells of a sickness that began in June.
    Sheets::read(office.path("july.xlsx"))
        .add("Absences", &["B", "2027-06-29", "2027-07-02", "sick"])
        .save(office.path("july.xlsx"));
    let run = office.done(&format!("import {OFFICE} july.xlsx"));
    assert!(run.err.contains("Account start of A is 0 h here, but June 2027 ends at -8 h"), "{}", run.err);
    assert_eq!([6, 7].map(|month| office.figure(month, "B", "sick_days")), [2.0; 2]);

    // What is added to June's workbook afterwards counts in July too, and a new contract in July's leaves June alone.
    office.with_absences(&[]);
    area().add("Absences", &["C", "2027-06-30", "2027-07-01", "sick"]).save(office.path("area.xlsx"));
    Sheets::read(office.path("july.xlsx")).set("Inspectors", "D5", "20").save(office.path("july.xlsx"));
    office.done(&format!("import {OFFICE} area.xlsx july.xlsx"));
    assert_eq!(office.figure(7, "C", "sick_days"), 1.0);
    assert_eq!([6, 7].map(|month| office.figure(month, "D", "owed")), [176.0, 88.0]);
}

#[test]
fn a_later_workbook_speaks_for_its_months_and_says_what_it_drops() {
    let office = Office::new();
    area()
        .add("Absences", &["A", "2027-06-28", "", "sick"])
        .add("Absences", &["B", "2027-07-12", "2027-07-16", "leave"])
        .save(office.path("area.xlsx"));
    office.done(&format!("import {OFFICE} area.xlsx {}", office.plain_roster(6)));
    in_month(area(), 7)
        .add("Absences", &["A", "2027-06-28", "2027-07-02", "sick"])
        .save(office.path("july.xlsx"));
    let changes = office.done(&format!("import {OFFICE} july.xlsx {}", office.plain_roster(7))).json()["files"][0]["changes"].take();
    assert_eq!([&changes[0]["kind"], &changes[0]["row"]], ["removed", "B, 2027-07-12, 2027-07-16, leave"]);
    assert_eq!([office.figure(7, "A", "sick_days"), office.figure(7, "B", "leave_days")], [2.0, 0.0]);
}

#[test]
fn a_file_that_is_read_again_replaces_its_own_rows_and_no_others() {
    let office = Office::until(7);
    let list = |rows: &str| format!("Personalnummer;Von;Bis;Art\n{rows}");
    import(&office, "other.csv", &list("73;01.06.2027;01.06.2027;krank"));
    assert_eq!(
        counts(&import(
            &office,
            "export.csv",
            &list("71;07.06.2027;08.06.2027;krank\n72;14.06.2027;14.06.2027;krank")
        )),
        [2, 0, 0]
    );
    let again = import(
        &office,
        "export.csv",
        &list(
            "71;07.06.2027;09.06.2027;krank\n74;28.06.2027;02.07.2027;krank\n74;01.06.2027;01.06.2027;krank",
        ),
    );
    assert_eq!(counts(&again), [2, 1, 1]);
    assert_eq!(
        again.json()["files"][0]["changes"][1]["cells"],
        json!([{ "column": "To", "before": "2027-06-08", "after": "2027-06-09" }])
    );

    // July's export has the name of June's, and lacks the sickness that began in June.
    assert!(
        import(&office, "export.csv", &list("72;05.07.2027;05.07.2027;krank")).err.contains("other months")
    );
    let sick = |month| ["A", "B", "C", "D"].map(|who| office.figure(month, who, "sick_days"));
    assert_eq!([sick(6), sick(7)], [[3.0, 0.0, 1.0, 4.0], [0.0, 1.0, 0.0, 2.0]]);
    assert_eq!(counts(&office.done(&format!("import {OFFICE} --remove export.csv"))), [0, 0, 3]);
    assert_eq!(sick(6), [0.0, 0.0, 1.0, 0.0]);
    office.done(&format!("undo {OFFICE}"));
    assert_eq!(sick(6), [3.0, 0.0, 1.0, 4.0]);
}

#[test]
fn clock_times_are_known_by_their_columns_and_the_last_word_on_a_date_counts() {
    let office = Office::until(7);
    let export = |end: &str| {
        format!("Pers.-Nr.;Name;Datum;Kommen;Gehen;Pause\n71;Arndt;01.06.2027;06:00;{end};0:30\n")
    };
    assert_eq!(import(&office, "clock.csv", &export("15:30")).json()["files"][0]["role"], "Times");
    assert_eq!(office.figure(7, "A", "start"), 1.0);
    import(&office, "corrected.csv", &export("15:00"));
    import(&office, "Buchungen.csv", "Kontrolleur;Datum;Stunden;Grund\nA;30.06.2027;-2,25;Auszahlung");
    assert_eq!(office.figure(7, "A", "start"), -1.75);
}

#[test]
fn what_contradicts_the_record_is_not_taken_unless_it_is_accepted() {
    let office = Office::until(6);
    office.done(&format!("publish {OFFICE} --month 2027-06"));
    let mut without_d = area();
    without_d.rows("Inspectors").pop();
    for (area, cause) in [
        (area().setting("Area", "Hills"), "this is the area \"Hills\""),
        (area().set("Inspectors", "F2", "5"), "A starts at 5 h here and at 0 h in the office"),
        (area().setting("First day", "2027-06-02"), "its roster would be dropped"),
        (without_d, "no longer has D"),
    ] {
        area.save(office.path("area.xlsx"));
        let before = std::fs::read(office.path(OFFICE)).unwrap();
        let run = office.command(&format!("import {OFFICE} area.xlsx"));
        assert!(run.code == 2 && run.err.contains(cause) && run.err.contains("--accept"), "{}", run.err);
        assert!(std::fs::read(office.path(OFFICE)).unwrap() == before);
    }
    assert!(office.payroll(6).err.contains("not as the office has it"));
    office.done(&format!("import {OFFICE} area.xlsx --accept"));
    assert_eq!(office.payroll(6).json()["inspectors"].as_array().unwrap().len(), 3);
    assert_eq!(office.done(&format!("check {OFFICE} --month 2027-06")).json()["violations"], json!([]));
}

#[test]
fn a_closed_month_keeps_its_figures_and_the_next_payroll_file_corrects_them_once() {
    let office = Office::until(8);
    let closed = office.done(&format!("close {OFFICE} --month 2027-06 -o june.csv")).json();
    assert_eq!(office.done(&format!("check {} --month 2027-06", closed["copy"].as_str().unwrap())).code, 0);
    assert_eq!(office.command(&format!("close {OFFICE} --month 2027-06")).code, 2);
    clear(&office, 6, "A", "2027-06-21");
    import(&office, "sick.csv", "Inspector,From,To,Kind\nB,2027-06-07,2027-06-08,sick");

    assert!(office.payroll(6).err.contains("has changed since it was closed"));
    let file = |name: &str| std::fs::read_to_string(office.path(name)).unwrap();
    assert_eq!(file("pay.csv"), file("june.csv"));
    office.done(&format!("close {OFFICE} --month 2027-07 -o july.csv"));
    let july = file("july.csv");
    let corrections = Vec::from_iter(july.lines().filter(|line| line.ends_with(",correction")));
    assert!(july.contains("A,Ada Arndt,2027-07-01,2027-07-31,-8.00,"), "{july}");
    assert!(
        corrections.len() == 2
            && corrections[0].starts_with("A,Ada Arndt,2027-06-01,2027-06-30,0.00,0.00,-8.00,-8.00,"),
        "{july}"
    );
    assert!(
        corrections[1].contains(",0.00,0.00,-16.00,0.00,0.00,0.00,0.00,0.00,16.00,0.00,0.00,2.00,2,"),
        "{july}"
    );
    assert_eq!(office.payroll(8).json()["corrections"], json!([]));

    office.done(&format!("import {OFFICE} --remove sick.csv"));
    let corrections = office.payroll(8).json()["corrections"].take();
    assert_eq!(
        (corrections.as_array().unwrap().len(), &corrections[0]["figures"]["sick_days"]),
        (1, &json!(-2.0))
    );
}

#[test]
fn each_version_says_who_must_be_told_what() {
    let office = Office::until(6);
    let publish = || office.done(&format!("publish {OFFICE} --month 2027-06")).json();
    assert_eq!(publish(), json!({ "version": 1, "is_new": true, "tell": [] }));
    assert_eq!(publish()["is_new"], false);
    assert!(office.command(&format!("plan {OFFICE} --month 2027-06")).err.contains("--anew"));
    import(&office, "sick.csv", "Inspector,From,To,Kind\nA,2027-06-15,2027-06-15,Kur");
    office.done(&format!("replan {OFFICE} --month 2027-06 --from 2027-06-15 --time-limit 600"));
    let second = publish();
    let told = |notice: &Value| {
        format!(
            "{} {}",
            notice["inspector"].as_str().unwrap(),
            notice["changes"][0]["message"].as_str().unwrap()
        )
    };
    assert_eq!(
        Vec::from_iter(second["tell"].as_array().unwrap().iter().map(told)),
        ["A Tue 15 June: no duty, was E", "B Tue 15 June: E, now alone"]
    );
    assert_eq!((&second["version"], office.figure(6, "A", "credited")), (&json!(2), 8.0));
}

#[test]
fn a_month_must_leave_its_rest_to_the_next_once_that_is_published() {
    let office = Office::until(7);
    let night =
        std::fs::read_to_string(office.path("roster-6.csv")).unwrap().replace("2027-06-30,E", "2027-06-30,N");
    import(&office, "roster-6.csv", &night);
    let codes = || [6, 7].map(|month| office.command(&format!("check {OFFICE} --month 2027-0{month}")).code);
    assert_eq!(codes(), [0, 1]);
    office.done(&format!("publish {OFFICE} --month 2027-07"));
    assert_eq!(codes(), [1, 1]);
}

#[test]
fn a_month_without_a_roster_passes_the_balances_on_and_says_so() {
    let office = Office::until(6);
    clear(&office, 6, "A", "2027-06-21");
    office.done(&format!("import {OFFICE} {}", office.plain_roster(8)));
    let run = office.payroll(8);
    assert!(
        run.inspector("A")["start"] == -8.0 && run.err.contains("July 2027 has no roster"),
        "{}",
        run.err
    );
    for (flags, cause) in [
        ("--month 2027-07", "has no roster yet"),
        ("--month 05.2027", "has no May 2027"),
        ("", "--month 2027-08"),
    ] {
        let run = office.command(&format!("accounts {OFFICE} {flags}"));
        assert!(run.code == 2 && run.err.contains(cause), "{}", run.err);
    }
}

#[test]
fn an_office_remembers_its_language_and_what_its_rosters_aim_at() {
    let office = Office::new();
    std::fs::copy(TEMPLATE, office.path("area.xlsx")).unwrap();
    std::fs::copy(NETWORK, office.path("roads.xlsx")).unwrap();
    office.done("game roads.xlsx --teams 2 --time-limit 600 -o targets.xlsx");
    office.done(&format!("import {OFFICE} area.xlsx targets.xlsx --language de"));
    let month = format!("{OFFICE} --month 2027-03");
    let planned = office.done(&format!("plan {month} --work-limit 0.5 -o roster.xlsx")).json();
    assert!(
        planned["targets"].is_object()
            && Sheets::read(office.path("roster.xlsx")).0.contains_key("Dienstplan")
    );
    assert_near(
        &office.done(&format!("check {month}")).json()["objective"],
        planned["objective"].as_f64().unwrap(),
    );

    let against = office.done(&format!("check {month} --network roads.xlsx --fine 200")).json();
    std::fs::remove_file(office.path("roads.xlsx")).unwrap();
    assert!(against["burden"].is_number());
    assert_eq!(office.done(&format!("check {month}")).json()["burden"], against["burden"]);
}

#[test]
fn calendars_keep_the_earlier_months_in_any_folder_and_an_export_replaces_no_edit() {
    let office = Office::until(7);
    office.done(&format!("calendars {OFFICE} --month 2027-06 -o one"));
    office.done(&format!("calendars {OFFICE} --month 2027-07 -o other"));
    assert_eq!(
        std::fs::read_to_string(office.path("other/A.ics")).unwrap().matches("BEGIN:VEVENT").count(),
        44
    );

    office.done(&format!("export {OFFICE} --month 2027-06 -o out"));
    area().save(office.path("out/area.xlsx"));
    assert!(
        office
            .command(&format!("export {OFFICE} --month 2027-07 -o out"))
            .err
            .contains("not as an export has left it")
    );
}

#[test]
fn an_exported_area_comes_back_without_doubling_or_keeping_what_other_files_have() {
    let office = Office::until(7);
    office.done(&format!("publish {OFFICE} --month 2027-07"));
    import(&office, "Bookings.csv", "Inspector,Date,Hours\nA,2027-06-30,-2\nB,2027-06-30,-2");
    import(&office, "sick.csv", "Inspector,From,To,Kind\nC,2027-06-07,2027-06-11,sick");
    office.done(&format!("export {OFFICE} --month 2027-06 -o out"));
    let back = || counts(&office.done(&format!("import {OFFICE} out/area.xlsx out/roster.xlsx")));
    assert_eq!(back(), [0, 0, 0]);
    import(&office, "Bookings.csv", "Inspector,Date,Hours\nA,2027-06-29,-3\nB,2027-06-30,-2");

    // These are 11 and 8 June, as Excel counts its days.
    patch(&office.path("out/area.xlsx"), |xml| xml.replace("<v>46549</v>", "<v>46546</v>"));
    assert_eq!(back(), [0, 1, 0]);
    assert_eq!(
        [
            office.figure(6, "A", "booked"),
            office.figure(6, "B", "booked"),
            office.figure(6, "C", "sick_days")
        ],
        [-3.0, -2.0, 2.0]
    );
}

#[test]
fn an_export_that_does_not_tell_its_month_removes_nothing_unasked_and_one_of_two_months_replaces_both() {
    let office = Office::until(7);
    let header = "Inspector,Date,Hours,Reason\n";
    import(&office, "hr.csv", &format!("{header}A,2027-06-30,-2,payout"));
    office.file("hr.csv", header);
    assert!(
        office
            .command(&format!("import {OFFICE} --sheet Bookings=hr.csv"))
            .err
            .contains("does not tell its month")
    );
    office.done(&format!("import {OFFICE} --sheet Bookings=hr.csv --month 2027-07"));
    import(&office, "hr.csv", &format!("{header}A,2027-07-30,-1,payout"));
    assert_eq!(office.figure(7, "A", "end"), -3.0);
    import(&office, "hr.csv", &format!("{header}A,2027-06-29,-2,payout\nA,2027-07-30,-1,payout"));
    assert_eq!(office.figure(7, "A", "end"), -3.0);

    import(&office, "corrected.csv", &format!("{header}A,2027-06-29,-4,payout"));
    let run = office.payroll(6);
    assert!(
        run.inspector("A")["booked"] == -4.0 && run.err.contains("corrected.csv has a later one"),
        "{}",
        run.err
    );
}

#[test]
fn only_a_row_that_says_something_else_of_the_same_thing_replaces_another() {
    let office = Office::until(6);
    import(&office, "open.csv", "Inspector,From,To,Kind\nA,2027-06-07,,sick");
    import(&office, "leave.csv", "Inspector,From,To,Kind\nA,2027-06-07,2027-06-08,leave");
    import(&office, "one.csv", "Inspector,Date,Start,End\nB,2027-06-01,06:00,16:30");
    import(&office, "other.csv", "Inspector,Date,Start,End\nB,2027-06-01,00:00,00:00");
    assert_eq!([office.figure(6, "A", "sick_days"), office.figure(6, "B", "end")], [18.0, 2.0]);
    office
        .file("Times.csv", "Inspector,Date,Kommen,Gehen,Kommen,Gehen\nB,2027-06-02,06:00,10:00,10:30,14:30");
    assert!(office.command(&format!("import {OFFICE} Times.csv")).err.contains("a row of its own"));
}

#[test]
fn a_later_workbook_corrects_an_earlier_ones_rows_for_good_and_a_leavers_half_day_stays_one() {
    let office = Office::until(7);
    let june = area()
        .add("Absences", &["A", "2027-07-12", "2027-07-16", "leave"])
        .sheet("Bookings", &["Inspector|Date|Hours", "B|2027-06-30|-2"]);
    june.save(office.path("area.xlsx"));
    office.done(&format!("import {OFFICE} area.xlsx"));
    let mut july = in_month(area(), 7).sheet("Bookings", &["Inspector|Date|Hours", "B|2027-06-30|-3"]);
    july.rows("Inspectors").pop();
    july.save(office.path("july.xlsx"));
    office.done(&format!("import {OFFICE} july.xlsx --accept"));
    june.set("Absences", "F1", "Remark").set("Absences", "F2", "asked for").save(office.path("area.xlsx"));
    office.done(&format!("import {OFFICE} area.xlsx"));
    import(&office, "half.csv", "Inspector,From,To,Kind,Half day\nD,2027-06-07,2027-06-07,leave,yes");
    assert_eq!(
        [
            office.figure(7, "A", "leave_days"),
            office.figure(6, "B", "booked"),
            office.figure(6, "D", "leave_days")
        ],
        [0.0, -3.0, 0.5]
    );
}

#[test]
fn undo_leaves_a_published_month_its_roster() {
    let office = Office::until(6);
    office.done(&format!("import {OFFICE} {}", office.plain_roster(7)));
    office.done(&format!("publish {OFFICE} --month 2027-07"));
    assert!(office.command(&format!("undo {OFFICE}")).err.contains("nothing was undone"));
    assert_eq!(office.figure(7, "A", "worked"), 176.0);
}
