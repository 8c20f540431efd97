//! The page on an office: the ways in which work could be lost between files, months and programs.

use serde_json::{Value, json};

use crate::desk::Desk;
use crate::small_office::*;
use crate::support::*;

fn set(who: &str, date: &str, text: &str) -> Value {
    json!({ "action": "set", "cells": [[who, date]], "text": text, "with_partners": false })
}

fn note(who: &str, first: &str, last: Option<&str>) -> Value {
    json!({ "action": "sick-note", "note": { "inspector": who, "first": first, "last": last } })
}

fn show(desk: &Desk, month: u32) -> Value {
    desk.show(month).roster()
}

fn cell(roster: &Value, inspector: usize, day: usize) -> &str {
    roster["cells"][inspector][day - 1].as_str().unwrap()
}

fn plan(desk: &Desk) -> Value {
    desk.search(json!({ "action": "plan", "seconds": 600, "relax": false, "around_pins": false })).roster()
}

/// It is planned in a moment.
fn easy(area: Sheets) -> Sheets {
    ["Account weight", "Fairness weight", "Days ahead"]
        .into_iter()
        .fold(area, |area, name| area.setting(name, "0"))
}

fn bytes(area: &Sheets) -> Vec<u8> {
    area.workbook().save_to_buffer().unwrap()
}

fn drop_roster(office: &Office, desk: &Desk, month: u32) {
    let name = office.plain_roster(month);
    desk.upload(&name, &std::fs::read(office.path(&name)).unwrap());
}

#[test]
fn the_next_months_area_under_the_same_name_is_a_fresh_month_and_the_first_is_kept() {
    let office = Office::new();
    let desk = Desk::open(office.folder(), &[]);
    desk.upload("area.xlsx", &bytes(&easy(area())));
    drop_roster(&office, &desk, 6);
    desk.upload("export.csv", b"Inspector,From,To,Kind\nC,2027-06-07,2027-06-08,leave");
    let june = desk.act(note("A", "2027-06-15", Some("2027-06-15"))).roster()["cells"].take();

    let july = in_month(easy(area()), 7).add("Absences", &["D", "2027-07-05", "2027-07-09", "leave"]);
    desk.upload("area.xlsx", &bytes(&july));
    assert_eq!((&*desk.month(), desk.roster()), ("2027-07-01", Value::Null));
    let planned = plan(&desk);
    assert_eq!((cell(&planned, 3, 5), desk.sick_notes()), ("leave", Vec::new()));
    assert_eq!(show(&desk, 6)["cells"], june);
    assert_eq!(file_names(&office.path("tollplan-areas")), ["area-2.xlsx", "area.tollplan", "area.xlsx"]);
}

#[test]
fn a_sickness_goes_on_into_the_next_month_whatever_hr_adds_there() {
    let office = Office::new();
    office.save(easy(area()), &[]);
    let desk = Desk::open(office.folder(), &["area.xlsx", &office.plain_roster(6)]);
    desk.act(note("A", "2027-06-28", None));
    show(&desk, 7);
    desk.upload("export.csv", b"Inspector,From,To,Kind\nC,2027-07-05,2027-07-09,leave");
    let july = plan(&desk);
    assert_eq!([cell(&july, 0, 1), cell(&july, 0, 30), cell(&july, 2, 5)], ["sick", "sick", "leave"]);
    // HR's row gives it its end.
    desk.upload("export.csv", b"Inspector,From,To,Kind\nA,2027-06-28,2027-07-09,krank");
    let ended = desk.roster();
    assert_eq!([cell(&ended, 0, 9), cell(&ended, 0, 10)], ["sick", ""]);
}

#[test]
fn a_sick_note_and_an_edit_in_one_month_reach_the_next_and_each_month_stays_as_it_was() {
    let office = Office::until(7);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    desk.act(note("A", "2027-06-30", Some("2027-07-07")));
    let june = desk.act(set("C", "2027-06-21", "")).roster();
    let july = show(&desk, 7);
    assert_eq!(july["gaps"], json!([[0, 0], [0, 1], [0, 4], [0, 5], [0, 6]]));
    assert_eq!(july["accounts"], json!([0.0, 0.0, -8.0, 0.0]));
    assert_eq!(show(&desk, 6), june);

    // Undo shows the month whose step it takes back.
    show(&desk, 7);
    assert_eq!(cell(&desk.act(json!({ "action": "undo" })).roster(), 2, 21), "E");
}

#[test]
fn the_next_months_calendars_keep_this_months_duties() {
    let office = Office::until(7);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    desk.download("calendars", office.path("june.zip"));
    show(&desk, 7);
    assert_eq!(
        parts(desk.download("calendars", office.path("july.zip")))["A.ics"]
            .matches("STATUS:CONFIRMED")
            .count(),
        44
    );
}

#[test]
fn edits_outlive_a_kill_whichever_files_are_named_next() {
    let office = Office::new();
    office.with_absences(&[]);
    let roster = office.plain_roster(6);
    Desk::open(office.folder(), &["area.xlsx", &roster]).act(set("A", "2027-06-01", "O"));
    office.done(&format!("next {OFFICE} --month 2027-06 -o july.xlsx"));
    let july = Desk::open(office.folder(), &["july.xlsx"]);
    assert!(july.tab("start").texts("#office-path")[0].ends_with(OFFICE) && july.month() == "2027-07-01");
    for files in [&["area.xlsx"][..], &["area.xlsx", &roster], &[OFFICE, "--month", "2027-06"]] {
        assert_eq!(cell(&Desk::open(office.folder(), files).roster(), 0, 1), "O", "{files:?}");
    }
}

#[test]
fn an_inspector_who_is_removed_brings_an_offer_to_drop_their_duties() {
    let office = Office::until(6);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    let mut without_d = area();
    without_d.rows("Inspectors").pop();
    without_d.save(office.path("area.xlsx"));
    let asked = desk.tab("start");
    assert!(asked.texts("#question li")[0].contains("no longer has D") && asked.all("#errors").is_empty());
    assert_eq!(cell(&desk.roster(), 3, 1), "E");
    let agreed = desk.act(json!({ "action": "answer", "agrees": true })).roster();
    assert_eq!([&agreed["accounts"], &agreed["breaches"]], [&json!([0.0, 0.0, 0.0]), &json!([])]);

    // With wholly other staff, nothing is left of the roster.
    area()
        .map(|text| if ["A", "B", "C", "D"].contains(&text) { format!("{text}2") } else { text.into() })
        .save(office.path("area.xlsx"));
    assert!(desk.act(json!({ "action": "answer", "agrees": true })).roster().is_null());
    assert_eq!(desk.tab("tables").texts("#cell-0-0"), ["A2"]);
}

#[test]
fn sick_notes_from_two_programs_all_count_even_during_a_search() {
    let office = Office::until(6);
    let desks = [(); 2].map(|()| Desk::open(office.folder(), &["area.xlsx"]));
    std::thread::scope(|scope| {
        for (desk, who) in desks.iter().zip(["A", "C"]) {
            scope.spawn(move || {
                (1..=20).for_each(|day| _ = desk.act(note(who, &june(day), Some(&june(day)))))
            });
        }
    });
    assert_eq!(desks[0].sick_notes().len(), 40);

    let office = Office::new();
    std::fs::copy("fixtures/office-rhineland.xlsx", office.path("area.xlsx")).unwrap();
    let desks = [(); 2].map(|()| Desk::open(office.folder(), &["area.xlsx"]));
    start_and_await_a_roster(&desks[0]);
    desks[1].act(note("I01", "2027-03-01", Some("2027-03-31")));
    let planned = desks[0].search(json!({ "action": "stop" })).roster();
    assert_eq!((&planned["gaps"][0][0], &*desks[0].outcome()), (&json!(0), ""));
}

fn start_and_await_a_roster(desk: &Desk) {
    desk.act(json!({ "action": "plan", "seconds": 6000, "relax": false, "around_pins": false }));
    while !desk.tab("plan").texts("#live-gap").concat().contains('%') {
        std::thread::sleep(std::time::Duration::from_millis(50));
    }
}

#[test]
fn quitting_during_a_search_keeps_its_roster_and_a_restart_keeps_the_gap_and_undo() {
    let office = Office::new();
    std::fs::copy("fixtures/office-rhineland.xlsx", office.path("area.xlsx")).unwrap();
    let mut desk = Desk::open(office.folder(), &["area.xlsx"]);
    start_and_await_a_roster(&desk);
    desk.quit();
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    let (planned, outcome) = (desk.roster(), desk.outcome());
    assert!(outcome.contains('%') && planned["breaches"] == json!([]), "{outcome}");
    desk.act(set("I01", "2027-03-07", "OFFICE"));
    drop(desk);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    assert_eq!(desk.outcome(), "");
    assert_eq!((desk.act(json!({ "action": "undo" })).roster(), desk.outcome()), (planned, outcome));
}

#[test]
fn a_column_of_the_planners_own_stays_in_the_file_of_sick_notes() {
    let office = Office::new();
    office.with_absences(&[]);
    let notes = Sheets(Default::default())
        .sheet("Absences", &["Inspector|From|To|Kind|Certificate", "A|2027-06-01|2027-06-01|sick|has come"]);
    let before = std::fs::read(notes.save(office.path("area-sick-notes.xlsx"))).unwrap();
    let desk = Desk::open(office.folder(), &["area.xlsx", &office.plain_roster(6)]);
    assert_eq!(desk.act(note("B", "2027-06-02", Some("2027-06-02"))).sick_notes().len(), 2);
    assert!(std::fs::read(office.path("area-sick-notes.xlsx")).unwrap() == before);
    office.done(&format!("export {OFFICE} --month 2027-06 -o out"));
    assert_eq!(Sheets::read(office.path("out/area.xlsx")).0["Absences"][1][5], "has come");
}

#[test]
fn an_edited_copy_is_not_replaced_by_its_original_without_a_question() {
    let office = Office::new();
    let desk = Desk::open(office.folder(), &[]);
    let named = |name: &str| area().set("Inspectors", "B2", name);
    let name = || desk.tab("tables").texts("#cell-0-1").concat();
    desk.upload("area.xlsx", &bytes(&area()));
    desk.upload("area.xlsx", &bytes(&named("Saved")));
    assert_eq!(name(), "Saved");
    named("In the copy").save(office.path("tollplan-areas/area.xlsx"));
    desk.upload("area.xlsx", &bytes(&named("In the original")));
    assert!(name() == "In the copy" && desk.tab("start").all("#question li").len() == 1);
    desk.act(json!({ "action": "answer", "agrees": true }));
    assert_eq!(name(), "In the original");
    assert_eq!(Sheets::read(office.path("tollplan-areas/area-2.xlsx")).0["Inspectors"][1][1], "In the copy");
}

#[test]
fn tours_that_are_covered_one_by_one_make_one_list_of_whom_to_tell() {
    let office = Office::until(6);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    desk.act(note("A", "2027-06-15", Some("2027-06-17")));
    desk.act(set("C", "2027-06-16", ""));
    for (day, choice) in [
        (15, json!({ "way": "alone" })),
        (16, json!({ "way": "stand-in", "inspector": "C" })),
        (17, json!({ "way": "dropped" })),
    ] {
        desk.act(json!({ "action": "cover", "cell": ["A", june(day)], "choice": choice }));
    }
    let told = || {
        let page = desk.tab("papers");
        Vec::from_iter(
            page.all("#untold dl").iter().flat_map(|list| list.texts("dd")).map(|line| line[4..].to_owned()),
        )
    };
    assert_eq!(
        told().join("; "),
        [
            "15 June: no duty, was E; 16 June: no duty, was E; 17 June: no duty, was E",
            "15 June: E, now alone; 16 June: E, now with Cem Celik (C); 17 June: no duty, was E",
            "16 June: E@T1, was E",
            "16 June: E, now alone",
        ]
        .join("; ")
    );
    desk.act(json!({ "action": "publish" }));
    assert_eq!(told(), [""; 0]);
}

#[test]
fn a_pinned_tour_keeps_its_route() {
    let office = Office::new();
    std::fs::copy(SMALL, office.path("area.xlsx")).unwrap();
    let mut roster = Sheets::read(SMALL_ROSTER);
    let tours = roster.rows("Tours");
    let first = tours[1].clone();
    let is_its_leg = |row: &Vec<String>| row[..3] == first[..3];
    let column = tours[0].iter().position(|it| it == "Section").unwrap();
    let route = Vec::from_iter(tours.iter().filter(|row| is_its_leg(row)).map(|row| row[column].clone()));
    roster.save(office.path("roster.xlsx"));
    let desk = Desk::open(office.folder(), &["area.xlsx", "roster.xlsx"]);
    desk.act(json!({ "action": "pin", "cells": [["I01", first[1]]] }));
    // Without the pin, the tour would leave this section.
    let mut area = Sheets::read(SMALL);
    area.rows("Traffic")
        .iter_mut()
        .filter(|row| row[0] == route[0])
        .for_each(|row| row[2..].fill("0".into()));
    area.save(office.path("area.xlsx"));
    desk.search(json!({ "action": "plan", "seconds": 600, "relax": false, "around_pins": true }));
    assert!(desk.outcome().contains("keep the pinned cells"));
    let after = Sheets::read(desk.download("roster", office.path("after.xlsx"))).0.remove("Tours").unwrap();
    assert_eq!(Vec::from_iter(after.iter().filter(|row| is_its_leg(row)).map(|row| row[4].clone())), route);
}
