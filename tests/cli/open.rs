//! `open`: the page's requests, edits, files and searches.

use serde_json::{Value, json};

use crate::desk::Desk;
use crate::support::*;

const FILES: [&str; 2] = ["area.xlsx", "roster.xlsx"];

fn small() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (from, to) in [SMALL, SMALL_ROSTER].into_iter().zip(FILES) {
        std::fs::write(folder.path().join(to), std::fs::read(from).unwrap()).unwrap();
    }
    folder
}

fn set(who: &str, date: &str, text: &str) -> Value {
    json!({ "action": "set", "cells": [[who, date]], "text": text, "with_partners": true })
}

fn cell(roster: &Value, inspector: usize, day: usize) -> &str {
    roster["cells"][inspector][day].as_str().unwrap()
}

#[test]
fn a_request_without_the_key_or_from_elsewhere_is_refused() {
    let folder = small();
    let desk = Desk::open(folder.path(), &FILES);
    let Desk { host, key, .. } = &desk;
    let other_key = Desk::open(folder.path(), &[]).key.clone();
    for (head, status) in [
        (format!("GET /{key}/ HTTP/1.1\r\nHost: {host}"), 200),
        (format!("POST /{key}/state HTTP/1.1\r\nHost: {host}\r\nOrigin: http://{host}"), 200),
        (format!("GET / HTTP/1.1\r\nHost: {host}"), 403),
        (format!("POST /state HTTP/1.1\r\nHost: {host}"), 403),
        (format!("POST /{other_key}/state HTTP/1.1\r\nHost: {host}"), 403),
        (format!("POST /{key}/state HTTP/1.1\r\nHost: other.example"), 403),
        (format!("POST /{key}/state HTTP/1.1\r\nHost: {host}\r\nOrigin: http://other.example"), 403),
        (format!("POST /{key}/state HTTP/1.1\r\nHost: {host}\r\nOrigin: null"), 403),
        (format!("GET /{key}/state HTTP/1.1\r\nHost: {host}"), 404),
        (format!("GET /{key}/area.xlsx HTTP/1.1\r\nHost: {host}"), 404),
        (format!("GET /{key}/../area.xlsx HTTP/1.1\r\nHost: {host}"), 404),
    ] {
        let (found, body) = desk.ask(&head, b"{}");
        assert_eq!(found, status, "{head}");
        assert!(status == 200 || body.len() < 40);
    }
}

#[test]
fn no_request_reaches_another_file_and_uploads_have_the_files_limits() {
    let outer = small();
    let folder = outer.path().join("desk");
    std::fs::create_dir(&folder).unwrap();
    let desk = Desk::open(&folder, &[]);
    assert!(desk.attempt(json!({ "action": "reopen", "name": "../../area.xlsx" }))[0].is_string());
    assert_eq!(desk.tab("start").texts("h1"), ["tollplan"]);

    desk.upload("../../up.xlsx", &std::fs::read(SMALL).unwrap());
    assert_eq!(desk.tab("start").texts("h1"), ["small"]);
    assert_eq!(file_names(&folder.join("tollplan-areas")), ["up.tollplan", "up.xlsx"]);
    assert_eq!(file_names(outer.path()), ["area.xlsx", "desk", "roster.xlsx"]);
    assert_eq!(desk.send("upload", b"{\"name\":\"a\",\"role\":\"..\"}\nx").0, 400);

    assert!(desk.upload("leave.csv", &vec![b';'; 33 << 20]).to_string().contains("larger than 32 MB"));
    assert!(desk.upload("big.xlsx", &vec![0; (100 << 20) + 1]).to_string().contains("larger than 100 MB"));
    assert_eq!(desk.tab("start").texts("h1"), ["small"]);
}

#[test]
fn idle_connections_and_the_cookies_of_other_programs_keep_nobody_out() {
    let folder = small();
    let desk = Desk::open(folder.path(), &FILES);
    let Desk { host, key, .. } = &desk;
    let _idle = Vec::from_iter((0..100).map(|_| std::net::TcpStream::connect(host).unwrap()));
    let head = format!("GET /{key}/ HTTP/1.1\r\nHost: {host}\r\nCookie: other={}", "x".repeat(64 << 10));
    assert_eq!(desk.ask(&head, b"").0, 200);
}

#[test]
fn an_edit_on_an_older_state_is_refused_and_a_kill_loses_none() {
    let folder = small();
    let desk = Desk::open(folder.path(), &FILES);
    let mut of_other_tab = set("I04", "2027-02-07", "D");
    of_other_tab["revision"] = desk.revision();
    desk.act(set("I02", "2027-02-01", "d"));
    let refused = desk.post("act", of_other_tab);
    assert!(refused["errors"][0].as_str().unwrap().contains("another tab"));
    desk.act(json!({ "action": "pin", "cells": [["I01", "2027-02-07"]] }));
    let note = json!({ "inspector": "I04", "first": "2027-02-03", "last": "2027-02-03" });
    let before = desk.act(json!({ "action": "sick-note", "note": note })).roster();
    drop(desk);

    let after = Desk::open(folder.path(), &FILES).roster();
    assert_eq!([cell(&after, 1, 0), cell(&after, 2, 0), cell(&after, 3, 6)], ["D", "D", ""]);
    assert_eq!(after, before);
    for (from, to) in [SMALL, SMALL_ROSTER].into_iter().zip(FILES) {
        assert!(std::fs::read(from).unwrap() == std::fs::read(folder.path().join(to)).unwrap(), "{to}");
    }
}

#[test]
fn a_workbook_that_is_saved_again_is_read_again() {
    let folder = small();
    let desk = Desk::open(folder.path(), &FILES);
    desk.act(set("I02", "2027-02-01", "D"));
    Sheets::read(SMALL).set("Inspectors", "D3", "many").save(folder.path().join(FILES[0]));
    assert_eq!(desk.tab("start").texts("#errors td")[1..3], ["Inspectors", "D3"]);
    Sheets::read(SMALL).set("Inspectors", "B3", "Mended").save(folder.path().join(FILES[0]));
    let mended = desk.roster();
    assert_eq!((mended["inspectors"][1].as_str(), cell(&mended, 1, 0)), (Some("I02 Mended"), "D"));

    // A roster that is saved again counts, and undo leads back to the edits.
    Sheets::read(SMALL_ROSTER).save(folder.path().join(FILES[1]));
    assert_eq!(cell(&desk.roster(), 1, 0), "L");
    assert_eq!(cell(&desk.act(json!({ "action": "undo" })).roster(), 1, 0), "D");
}

#[test]
fn pinned_cells_outlast_planning_and_a_clash_is_explained() {
    let folder = small();
    let desk = Desk::open(folder.path(), &FILES);
    desk.act(set("I02", "2027-02-02", ""));
    desk.act(set("I01", "2027-02-01", "D"));
    desk.act(json!({ "action": "pin", "cells": [["I02", "2027-02-02"], ["I01", "2027-02-01"]] }));
    let around_pins = json!({ "action": "plan", "seconds": 600, "relax": false, "around_pins": true });
    let planned = desk.search(around_pins.clone()).roster();
    assert_eq!([cell(&planned, 1, 1), cell(&planned, 0, 0)], ["", "D"], "{}", desk.outcome());
    assert_eq!(check(SMALL, desk.download("roster", folder.path().join("planned.xlsx"))).code, 0);

    let days = Vec::from_iter((1..=14).map(|day| json!(["I01", format!("2027-02-{day:02}")])));
    desk.act(json!({ "action": "set", "cells": days, "text": "", "with_partners": false }));
    desk.act(json!({ "action": "pin", "cells": days }));
    let outcome = desk.search(around_pins).outcome();
    assert!(
        outcome.contains("These pins cannot all hold")
            && outcome.contains("The free day of Inspector 01 (I01) on"),
        "{outcome}"
    );
    assert!(!outcome.contains("Fixed") && !outcome.contains("(I02)"), "{outcome}");
}

#[test]
fn a_sick_note_reaches_the_papers_as_it_does_through_the_commands() {
    let folder = small();
    let path = |name: &str| folder.path().join(name);
    let desk = Desk::open(folder.path(), &FILES);
    let accounts = desk.roster()["accounts"].take();
    let note = json!({ "inspector": "I01", "first": "2027-02-11", "last": "2027-02-16" });
    desk.act(json!({ "action": "sick-note", "note": note }));
    let taken_back = desk.act(json!({ "action": "take-back", "note": note })).roster();
    assert_eq!((&taken_back["breaches"], &taken_back["accounts"]), (&json!([]), &accounts));
    let ill = desk.act(json!({ "action": "undo" })).roster();
    assert_eq!(ill["gaps"], json!([[0, 10]]));
    assert_near(&ill["accounts"][0], accounts[0].as_f64().unwrap());

    let proposed = desk
        .search(json!({ "action": "replan", "seconds": 600, "relax": true, "from": "2027-02-11" }))
        .roster();
    assert_eq!(cell(&proposed, 0, 10), "N1");
    assert_eq!(
        cell(&desk.act(json!({ "action": "answer-proposal", "agrees": true })).roster(), 0, 10),
        "sick"
    );
    let roster = desk.download("roster", path("new.xlsx"));
    std::fs::write(path("notes.csv"), "Inspector,From,To,Kind\nI01,2027-02-11,2027-02-16,sick").unwrap();
    let flags = format!("--more-absences {}", path("notes.csv").display());
    from_roster("accounts", SMALL, &roster, &path("command.csv"), &flags);
    assert_eq!(
        std::fs::read(desk.download("payroll", path("page.csv"))).unwrap(),
        std::fs::read(path("command.csv")).unwrap()
    );
    from_roster("next", SMALL, &roster, &path("command.xlsx"), &flags);
    let next = Sheets::read(desk.download("next-area", path("page.xlsx")));
    assert_eq!(next, Sheets::read(path("command.xlsx")));
    assert_eq!(next.0["Absences"][1][..4], ["I01", "2027-02-11", "2027-02-16", "sick"]);
}
