//! Swaps, routes, pins and restored duties on the page.

use serde_json::{Value, json};

use crate::desk::Desk;
use crate::small_office::*;
use crate::support::*;

fn set(cells: &[(&str, u32)], text: &str) -> Value {
    let cells = Vec::from_iter(cells.iter().map(|&(who, day)| json!([who, june(day)])));
    json!({ "action": "set", "cells": cells, "text": text, "with_partners": true })
}

fn pin(cells: &[(&str, u32)]) -> Value {
    json!({ "action": "pin", "cells": set(cells, "")["cells"] })
}

fn note(action: &str, who: &str, first: u32, last: u32) -> Value {
    json!({ "action": action, "note": { "inspector": who, "first": june(first), "last": june(last) } })
}

/// Everybody's cell.
fn day(roster: &Value, day: usize) -> Vec<&str> {
    roster["cells"].as_array().unwrap().iter().map(|own| own[day - 1].as_str().unwrap()).collect()
}

#[test]
fn a_swap_across_days_is_one_step_that_keeps_every_rule_and_every_account() {
    let office = Office::until(6);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    let before = desk.act(set(&[("C", 8), ("A", 10)], "")).roster();
    let cell = json!(["A", june(8)]);
    let dialog = desk.view(json!({ "tab": "grid", "selection": [cell, cell], "dialog": { "kind": "swap" } }));
    let mut orders = dialog.all("#swaps button").into_iter().map(|button| button.order());
    let after =
        desk.act(orders.find(|it| it["colleague"] == "C" && it["in_return"] == june(10)).unwrap()).roster();
    assert_eq!([day(&after, 8), day(&after, 10)], [["off", "E", "E@T1", ""], ["E@T2", "", "off", "E"]]);
    assert_eq!([&after["accounts"], &after["breaches"]], [&before["accounts"], &json!([])]);
    office.done(&format!("export {OFFICE} --month 2027-06 -o out"));
    assert_eq!(check(office.path("out/area.xlsx"), office.path("out/roster.xlsx")).code, 0);
    assert_eq!(desk.act(json!({ "action": "undo" })).roster(), before);
}

#[test]
fn taking_a_note_back_offers_the_duties_as_they_were_and_leaves_other_edits() {
    let office = Office::until(6);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    let mut before = desk.act(set(&[("A", 14)], "N")).act(set(&[("A", 15), ("C", 16)], "")).roster();
    desk.act(note("sick-note", "A", 15, 17));
    for (day, choice) in [
        (14, json!({ "way": "alone" })),
        (16, json!({ "way": "stand-in", "inspector": "C" })),
        (17, json!({ "way": "dropped" })),
    ] {
        desk.act(json!({ "action": "cover", "cell": ["A", june(day)], "choice": choice }));
    }
    desk.act(set(&[("C", 25)], "L")).act(note("take-back", "A", 15, 17));
    assert_eq!(desk.tab("sick").texts("#question dt"), ["Ada Arndt (A)", "Bo Behr (B)", "Cem Celik (C)"]);
    before["cells"][2][24] = "L".into();
    before["cells"][3][24] = "L".into();
    assert_eq!(desk.act(json!({ "action": "restore", "agrees": true })).roster()["cells"], before["cells"]);
    assert_eq!(office.figure(6, "A", "credited"), 0.0);
}

#[test]
fn no_night_runs_into_a_pinned_free_day_and_a_replan_keeps_the_pins() {
    let office = Office::until(6);
    // Only nights meet trucks, so the planner would take every one.
    let mut area = ["Account weight", "Fairness weight", "Days ahead"]
        .into_iter()
        .fold(area(), |area, name| area.setting(name, "0"));
    area.rows("Traffic").iter_mut().skip(1).for_each(|row| row[8..23].fill("0".into()));
    office.save(area, &[]);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    let free = [2, 9, 16, 23].map(|day| ("A", day));
    desk.act(set(&free, "")).act(pin(&free));
    let planned = desk
        .search(json!({ "action": "plan", "seconds": 600, "relax": false, "around_pins": true }))
        .roster();
    let own = Vec::from_iter((1..=30).map(|at| day(&planned, at)[0]));
    assert!(own.iter().filter(|it| **it == "N").count() > 10, "{own:?}");
    assert!(
        free.iter().all(|&(_, day)| own[day as usize - 1].is_empty() && own[day as usize - 2] != "N"),
        "{own:?}"
    );

    // A late duty before an early one leaves no rest, and either could give way.
    for (pinned, text) in [(8, "L"), (9, "E")] {
        let office = Office::until(6);
        let desk = Desk::open(office.folder(), &["area.xlsx"]);
        desk.act(set(&[("A", 8)], "L")).act(pin(&[("A", pinned)]));
        desk.search(json!({ "action": "replan", "seconds": 600, "relax": false, "from": june(1) }));
        let mended = desk.act(json!({ "action": "answer-proposal", "agrees": true })).roster();
        assert_eq!((day(&mended, pinned as usize)[0], &mended["breaches"]), (text, &json!([])));
    }
}

#[test]
fn a_clash_names_the_pins_that_make_it_and_no_others() {
    let office = Office::until(6);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    desk.act(set(&[("A", 8)], "L")).act(pin(&[("A", 3), ("A", 8), ("B", 9), ("C", 9), ("C", 12)]));
    let outcome = desk
        .search(json!({ "action": "plan", "seconds": 600, "relax": true, "around_pins": true }))
        .tab("plan");
    let pins =
        Vec::from_iter(outcome.texts("#outcome p").into_iter().filter(|line| line.contains("is pinned")));
    assert_eq!(
        pins,
        ["- L of Ada Arndt (A) on Tue 8 June is pinned.", "- E of Bo Behr (B) on Wed 9 June is pinned."]
    );
}
