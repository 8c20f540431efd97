//! The tables as the page edits them, beside the files that they came from.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::absence_sequences::seeds;
use crate::desk::Desk;
use crate::small_office::*;
use crate::support::*;

const NAME: usize = 1;
const HOURS: usize = 3;

fn typed(sheet: &str, row: usize, column: usize, text: &str) -> Value {
    json!({ "action": "type", "sheet": sheet, "cells": [[row, column]], "text": text })
}

/// `|` stands for a tab.
fn pasted(sheet: &str, row: usize, lines: &[&str]) -> Value {
    let text = lines.join("\r\n").replace('|', "\t") + "\r\n";
    json!({ "action": "paste-into-table", "sheet": sheet, "cells": [[row, 0]], "text": text })
}

fn removed(sheet: &str, row: usize) -> Value {
    json!({ "action": "remove-rows", "sheet": sheet, "cells": [[row, 0]] })
}

fn faults(desk: &Desk) -> String {
    desk.tab("tables").texts("#faults li").join("\n")
}

fn staff(desk: &Desk) -> Vec<String> {
    desk.table("Inspectors").iter().map(|row| Vec::from_iter(row.split('|').take(4)).join("|")).collect()
}

#[test]
fn a_change_holds_from_its_month_on_and_reaches_the_commands() {
    let office = Office::until(8);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    desk.show(7).act(typed("Inspectors", 0, HOURS, "37:30"));
    // Each month has 22 working days.
    assert_eq!([6, 7, 8].map(|month| office.figure(month, "A", "owed")), [176.0, 165.0, 165.0]);
    assert_eq!(office.figure(8, "A", "start"), 11.0);
    assert!(
        desk.attempt(typed("Inspectors", 0, 4, "5")).to_string().contains("follows from the month before")
    );
    assert!(
        desk.act(typed("Inspectors", 0, 0, "X"))
            .tab("tables")
            .texts("#faults")
            .concat()
            .contains("has an account")
    );
    desk.act(json!({ "action": "undo" })).act(json!({ "action": "undo" }));
    assert_eq!(office.figure(8, "A", "owed"), 176.0);
}

#[test]
fn changes_with_faults_count_nowhere_outlive_a_kill_and_are_saved_together() {
    let office = Office::until(6);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    desk.act(pasted("Inspectors", 4, &["E|Eva Ernst|T3|38,5|0|-200|200"]));
    assert!(faults(&desk).starts_with("Inspectors 5: There is no team"), "{}", faults(&desk));
    assert_eq!(office.payroll(6).json()["inspectors"].as_array().unwrap().len(), 4);
    drop(desk);

    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    assert!(desk.tab("grid").texts("#question").concat().contains("do not count yet: 1"));
    desk.act(pasted("Teams", 2, &["T3|Harburg|S1"]));
    assert_eq!(desk.roster()["inspectors"][4], "E Eva Ernst");
    assert!((office.figure(6, "E", "owed") - 22.0 * 7.7).abs() < 1e-9);
    assert_eq!(desk.act(json!({ "action": "undo" })).table("Teams").len(), 2);
}

#[test]
fn a_list_with_headings_finds_its_rows_and_columns_and_a_blank_line_moves_nothing() {
    let office = Office::until(6);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    desk.act(pasted("Inspectors", 0, &["Wochenstunden|Schuhgröße|Mitarbeiter", "30|44|D", "35,5|39|B"]));
    assert_eq!(
        staff(&desk),
        ["A|Ada Arndt|T1|40", "B|Bo Behr|T1|35.5", "C|Cem Celik|T2|40", "D|Dora Dahl|T2|30"]
    );
    let names = json!({ "action": "paste-into-table", "sheet": "Inspectors", "cells": [[0, NAME]], "text": "One\r\n\r\n=3\r\n" });
    assert_eq!(staff(desk.act(names))[..3], ["A|One|T1|40", "B|T1|35.5|0", "C|=3|T2|40"]);

    // The same rows in another order leave each person's own columns with them.
    desk.act(pasted("Inspectors", 0, &["B|Bo|T1|35,5", "A|Ada|T1|40"]));
    office.payroll(6);
    let payroll = std::fs::read_to_string(office.path("pay.csv")).unwrap();
    assert!(payroll.lines().any(|line| line.starts_with("A,Ada,") && line.contains("0071")), "{payroll}");
}

#[test]
fn a_row_that_was_removed_stays_away_until_its_file_has_lost_it_too() {
    let office = Office::until(6);
    let leave = ("A", 7, 8, "leave");
    let days = || office.figure(6, "A", "leave_days");
    office.with_absences(&[leave]);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    desk.act(typed("Absences", 0, 2, "9.6.2027"));
    assert_eq!(days(), 3.0);
    office.with_absences(&[leave, ("B", 1, 1, "leave")]);
    assert_eq!(desk.table("Absences"), ["A|2027-06-07|2027-06-09|leave", "B|2027-06-01|2027-06-01|leave"]);
    desk.act(removed("Absences", 0));
    assert_eq!(days(), 0.0);

    office.with_absences(&[]);
    assert!(desk.table("Absences").is_empty());
    office.with_absences(&[leave]);
    assert_eq!((desk.table("Absences").len(), days()), (1, 2.0));
}

#[test]
fn one_of_a_dates_two_clock_times_changes_alone_and_no_row_is_for_a_stranger() {
    let office = Office::until(6);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    desk.upload(
        "times.csv",
        b"Inspector,Date,Start,End,Break minutes\nA,2027-06-01,06:00,10:00,0\nA,2027-06-01,11:00,15:00,0",
    );
    desk.act(typed("Times", 1, 3, "16:00"));
    assert_eq!(office.figure(6, "A", "end"), 1.0);
    desk.act(removed("Times", 1));
    assert_eq!(office.figure(6, "A", "end"), -4.0);

    let booking = |who: &str| json!({ "action": "enter", "sheet": "Bookings", "fields": { "Inspector": who, "Date": "2027-09-01", "Hours": "2" } });
    assert!(desk.attempt(booking("Nobody"))[0].as_str().unwrap().contains("Nobody"));
    assert_eq!(desk.act(booking("Arndt")).table("Bookings"), ["A|2027-09-01|2"]);
}

#[test]
fn a_row_with_dates_counts_in_its_own_month_wherever_it_is_entered() {
    let office = Office::until(7);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    desk.show(7).act(pasted("Closures", 0, &["S1||2027-07-06"]));
    assert_eq!(desk.roster()["breaches"].as_array().unwrap().len(), 1);
    assert_eq!(desk.act(typed("Closures", 0, 2, "2027-06-08")).roster()["breaches"], json!([]));
    assert!(desk.show(6).roster()["breaches"][0].as_str().unwrap().contains("8 June"));
}

#[test]
fn a_change_that_takes_duties_is_a_question() {
    let office = Office::until(6);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    for (agrees, left) in [(false, 4), (true, 3)] {
        assert!(
            desk.act(removed("Inspectors", 3)).tab("tables").texts("#question li")[0]
                .contains("no longer has D")
        );
        desk.act(json!({ "action": "answer", "agrees": agrees }));
        assert_eq!((staff(&desk).len(), desk.tab("grid").texts("#question").concat()), (left, String::new()));
    }
}

#[test]
fn a_workbook_that_the_office_has_written_takes_over_the_pages_changes() {
    let office = Office::new();
    let desk = Desk::open(office.folder(), &[]);
    desk.act(json!({ "action": "begin", "name": "Nord/Süd", "state": "BY", "first": "2027-06-01" }));
    desk.act(pasted("Inspectors", 5, &["I06|New|T03|39|0|-10|10"])).act(pasted(
        "Wishes",
        0,
        &["I06|||day off||5"],
    ));
    let written = desk.download("area", office.path("written.xlsx"));
    assert_eq!(desk.upload("written.xlsx", &std::fs::read(&written).unwrap()), json!([]));
    assert_eq!([staff(&desk).len(), desk.table("Wishes").len()], [6, 1]);
    assert_eq!(file_names(&office.path("tollplan-areas")), ["Süd.tollplan", "written.xlsx"]);

    let mut edited = Sheets::read(&written);
    edited.rows("Wishes").pop();
    edited.save(office.path("tollplan-areas/written.xlsx"));
    assert_eq!([staff(&desk).len(), desk.table("Wishes").len()], [6, 0]);
}

/// The model is a map in which the page and the file write alike, each only what they change.
#[test]
fn of_the_page_and_the_workbook_whichever_changed_a_cell_last_counts() {
    for seed in seeds(8) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let office = Office::new();
        let mut file = area().sheet("Junctions", &["Junction|Latitude|Longitude"]);
        file.save(office.path("area.xlsx"));
        let desk = Desk::open(office.folder(), &["area.xlsx"]);
        let mut model: BTreeMap<String, [u8; 2]> = BTreeMap::new();
        let mut story = String::new();
        for _ in 0..25 {
            let name = ["Harburg", "Stillhorn"][rng.usize(..2)].to_owned();
            let (column, value, removes) = (rng.usize(..2), rng.u8(1..4), rng.u8(..4) == 0);
            if rng.bool() {
                story += &format!("page {name} {column} {value} {removes}; ");
                match desk.table("Junctions").iter().position(|row| row.starts_with(&name)) {
                    None => {
                        desk.act(pasted("Junctions", model.len(), &[&format!("{name}|{value}|{value}")]));
                        model.insert(name, [value; 2]);
                    }
                    Some(row) if removes => {
                        desk.act(removed("Junctions", row));
                        model.remove(&name);
                    }
                    Some(row) => {
                        desk.act(typed("Junctions", row, 1 + column, &value.to_string()));
                        model.entry(name).and_modify(|cells| cells[column] = value);
                    }
                }
            } else {
                story += &format!("file {name} {column} {value} {removes}; ");
                let rows = file.rows("Junctions");
                match rows.iter().position(|row| row[0] == name) {
                    None => {
                        rows.push(vec![name.clone(), value.to_string(), value.to_string()]);
                        model.insert(name, [value; 2]);
                    }
                    Some(row) if removes => {
                        rows.remove(row);
                        model.remove(&name);
                    }
                    Some(row) if rows[row][1 + column] != value.to_string() => {
                        rows[row][1 + column] = value.to_string();
                        model.entry(name).and_modify(|cells| cells[column] = value);
                    }
                    Some(_) => {}
                }
                file.save(office.path("area.xlsx"));
                office.done(&format!("import {OFFICE} area.xlsx"));
            }
            let mut shown = desk.table("Junctions");
            shown.sort();
            assert_eq!(
                shown,
                Vec::from_iter(model.iter().map(|(name, [one, other])| format!("{name}|{one}|{other}"))),
                "{story}"
            );
        }
    }
}

#[test]
fn a_row_of_a_list_counts_once_whichever_of_the_page_and_its_file_changed_it_last() {
    let office = Office::until(6);
    let others = ("B", 7, 11, "leave");
    office.with_absences(&[("A", 7, 11, "leave"), others]);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    let days = || (desk.table("Absences").len(), office.figure(6, "A", "leave_days"));
    desk.act(typed("Absences", 0, 2, "14.6.2027")).act(typed("Absences", 0, 2, "15.6.2027"));
    assert_eq!(days(), (2, 7.0));
    assert_eq!(desk.act(json!({ "action": "undo" })).table("Absences")[0], "A|2027-06-07|2027-06-14|leave");
    office.with_absences(&[("A", 7, 8, "leave"), others]);
    assert_eq!(days(), (2, 2.0));

    // Another person's row with the same dates keeps no strike alive.
    office.with_absences(&[("A", 7, 11, "leave"), others]);
    assert_eq!(days(), (2, 5.0));
    desk.act(removed("Absences", 0));
    office.with_absences(&[others]);
    assert_eq!(days(), (1, 0.0));
    office.with_absences(&[("A", 7, 11, "leave"), others]);
    assert_eq!(days(), (2, 5.0));
}

#[test]
fn a_removed_row_uncovers_none_that_it_had_replaced_and_a_list_pasted_twice_counts_once() {
    let office = Office::until(6);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    desk.upload("one.csv", b"Inspector,Date,Start,End\nA,2027-06-01,06:00,10:00\n");
    desk.upload("two.csv", b"Inspector,Date,Start,End\nA,2027-06-01,06:00,12:00\n");
    assert!(desk.act(removed("Times", 0)).table("Times").is_empty());

    let bookings = pasted("Bookings", 0, &["Inspector|Date|Hours|Reason", "A|7.6.2027|5,5|x"]);
    assert_eq!(desk.act(bookings.clone()).act(bookings).table("Bookings").len(), 1);
}

#[test]
fn a_month_with_unsaved_changes_is_not_published_and_a_last_day_reaches_its_own_month() {
    let office = Office::until(7);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    desk.show(7).act(typed("Inspectors", 0, HOURS, "abc"));
    assert!(desk.attempt(json!({ "action": "publish" })).to_string().contains("do not count yet: 1"));
    desk.act(json!({ "action": "undo" }));
    desk.act(pasted("Inspectors", 0, &["Inspector|Leaves", "D|15.6.2027"]));
    desk.act(json!({ "action": "answer", "agrees": true }));
    assert_eq!(office.figure(6, "D", "owed"), 88.0);
}
