//! A credit follows its absence. June has 22 working days, which owe 176 h.

use serde_json::json;

use crate::desk::Desk;
use crate::small_office::*;
use crate::support::*;

#[test]
fn an_extended_sick_note_leaves_the_account_of_a_roster_made_by_hand() {
    let office = Office::new();
    // The roster knew of the first nine working days.
    for absences in [&[("A", 1, 13, "sick"), ("A", 14, 25, "sick")][..], &[("A", 1, 25, "sick")]] {
        office.with_absences(absences);
        for known in ["", "K", "x"] {
            let roster = office.by_hand(&[("A", 1..=13, known)]);
            assert_eq!(office.account(&roster, "A"), [104.0, 24.0, 80.0, 0.0], "{absences:?} {known}");
            assert_eq!(
                office.account(&office.replanned(&roster, 14, "new.xlsx"), "A"),
                [104.0, 24.0, 80.0, 0.0]
            );
        }
    }
    office.with_absences(&[("A", 7, 11, "leave"), ("A", 10, 16, "sick")]);
    for known in ["", "U"] {
        assert_eq!(office.account(&office.by_hand(&[("A", 7..=11, known)]), "A"), [136.0, 112.0, 24.0, 0.0]);
    }
}

#[test]
fn sickness_on_a_free_day_of_a_roster_made_by_hand_stays_owed() {
    let office = Office::new();
    let roster = office.by_hand(&[("AB", 9..=9, ""), ("AB", 12..=12, "E")]);
    for (last, credited) in [(9, 0.0), (11, 16.0)] {
        office.with_absences(&[("A", 9, last, "sick")]);
        assert_eq!(office.account(&roster, "A"), [176.0, 176.0 - credited, credited, 0.0]);
    }
}

#[test]
fn leave_that_a_roster_made_by_hand_knew_may_be_entered_after_it() {
    let office = Office::new();
    office.with_absences(&[]);
    let roster = office.checked(&office.by_hand(&[("AB", 7..=11, "")]), "roster.xlsx");
    office.with_absences(&[("A", 7, 11, "leave")]);
    assert_eq!(office.account(&roster, "A"), [136.0, 136.0, 0.0, 0.0]);
}

#[test]
fn a_credit_goes_with_its_absence_and_comes_back_with_it() {
    let office = Office::new();
    office.with_absences(&[("A", 15, 17, "sick")]);
    let replanned = office.replanned(&office.by_hand(&[]), 15, "replanned.xlsx");
    office.with_absences(&[("A", 15, 17, "Gleittag")]);
    for text in ["absent", "", "off"] {
        let roster = typed(Sheets::read(&replanned), "A", 15..=17, text).save(office.path("edited.xlsx"));
        assert_eq!(office.account(&roster, "A"), [176.0, 152.0, 0.0, -24.0], "{text}");
        assert_eq!(office.totals(&roster, "A")["sick_days"], 0.0);
    }
    office.with_absences(&[]);
    let withdrawn = office.checked(&replanned, "withdrawn.xlsx");
    assert_eq!(office.account(&withdrawn, "A"), [176.0, 152.0, 0.0, -24.0]);
    assert!(!Sheets::read(&withdrawn).0.contains_key("Credits"));
    office.with_absences(&[("A", 15, 16, "sick")]);
    assert_eq!(office.account(&withdrawn, "A"), [176.0, 152.0, 16.0, -8.0]);
}

#[test]
fn the_hours_on_the_sheet_credits_may_be_corrected() {
    let office = Office::new();
    office.with_absences(&[("A", 15, 16, "sick")]);
    let replanned = office.replanned(&office.by_hand(&[]), 15, "replanned.xlsx");
    let corrected = Sheets::read(replanned).set("Credits", "C2", "5").add("Credits", &["B", &june(15), "3"]);
    let checked = office.checked(&corrected.save(office.path("corrected.xlsx")), "checked.xlsx");
    assert_eq!(office.account(&checked, "A"), [176.0, 160.0, 13.0, -3.0]);
    assert_eq!(office.account(&checked, "B"), [176.0, 176.0, 0.0, 0.0]);
}

#[test]
fn the_date_of_a_lost_night_counts_once() {
    let office = Office::new();
    office.with_absences(&[]);
    let roster = office.checked(&office.by_hand(&[("AB", 11..=11, "N")]), "roster.xlsx");
    office.with_absences(&[("A", 12, 13, "sick")]);
    for (duty, worked) in [("N", 9.0), ("", 0.0), ("O", 6.0)] {
        let edited = typed(Sheets::read(&roster), "A", 11..=11, duty).save(office.path("edited.xlsx"));
        let expected = [176.0, 168.0 + worked, 9.0 - worked, 1.0];
        assert_eq!(office.account(&edited, "A"), expected, "{duty}");
        assert_eq!(office.account(&office.checked(&edited, "checked.xlsx"), "A"), expected, "{duty}");
    }
    // Friday needs a tour, B may not drive alone, and A's account has no room for a Friday that counts twice.
    let tight = area()
        .set("Inspectors", "H2", "1")
        .set("Inspectors", "I3", "no")
        .sheet("Staffing", &["From|Min tours", "2027-06-11|2"]);
    office.save(tight, &[("A", 12, 13, "sick")]);
    let result = office.run("replan", &roster, "new.xlsx", "--from 2027-06-11 --time-limit 600").json();
    assert_eq!((&result["status"], &result["changes"]), (&json!("optimal"), &json!(2)));
    assert_eq!(office.account(&office.path("new.xlsx"), "A")[3], 1.0);
}

#[test]
fn every_absence_that_lifts_hours_follows_the_roster() {
    let office = Office::new();
    office.with_absences(&[]);
    let roster = office.checked(&office.by_hand(&[("AB", 9..=9, ""), ("AB", 12..=12, "L")]), "roster.xlsx");
    for (kind, leave_days) in [("Urlaub", 3.0), ("Fortbildung", 0.0), ("Kind krank", 0.0)] {
        office.with_absences(&[("A", 9, 12, kind)]);
        for roster in [roster.clone(), office.replanned(&roster, 9, "new.xlsx")] {
            assert_eq!(office.account(&roster, "A"), [176.0, 152.0, 23.5, -0.5], "{kind}");
            assert_eq!(office.totals(&roster, "A")["leave_days"], leave_days);
        }
    }
}

#[test]
fn sickness_overrides_a_fixed_duty_and_excuses_the_runs_that_it_cuts_short() {
    let office = Office::new();
    let strict = || {
        let area = area().setting("Min days in a row", "3").setting("Min days off in a row", "2");
        area.sheet("Fixed", &["Inspector|Date|Window", "A|2027-06-08|E"])
    };
    office.save(strict(), &[]);
    let roster = office.checked(&office.by_hand(&[]), "roster.xlsx");
    let cleared = typed(Sheets::read(&roster), "A", 8..=8, "").save(office.path("cleared.xlsx"));
    let rules = |run: Run| {
        Vec::from_iter(run.json()["violations"].as_array().unwrap().iter().map(|it| it["rule"].clone()))
    };
    let area = office.save(strict(), &[("A", 8, 8, "training")]);
    assert_eq!(rules(check(&area, &cleared)).len(), 3);

    office.save(strict(), &[("A", 8, 8, "sick")]);
    assert_eq!(check(&area, &cleared).code, 0);
    assert_eq!(
        office.run("replan", &roster, "new.xlsx", "--from 2027-06-02 --time-limit 600").json()["changes"],
        1
    );
    assert_eq!(plan(&area, &office.path("planned.xlsx")).code, 0);

    office.save(strict(), &[]);
    let only_typed = typed(Sheets::read(&roster), "A", 8..=8, "krank").save(office.path("typed.xlsx"));
    assert_eq!(check(&area, &only_typed).code, 0);
    assert_eq!(
        office.run("replan", &only_typed, "new.xlsx", "--from 2027-06-02 --time-limit 600").json()["changes"],
        0
    );
}

#[test]
fn a_duty_of_the_history_that_an_absence_touches_earns_nothing_and_is_told_of() {
    let office = Office::new();
    let with_history = || area().sheet("Fixed", &["Inspector|Date|Window", "A|2027-05-31|N"]);
    let roster = office.by_hand(&[("AB", 1..=1, "")]);
    office.save(with_history(), &[]);
    // From midnight to 06:00, less the break that follows the first leg.
    assert_eq!(office.totals(&roster, "A")["supplements"]["night"], 5.25);
    office.save(with_history().add("Absences", &["A", "2027-05-30", "2027-05-31", "sick"]), &[]);
    let run = office.run("accounts", &roster, "pay.csv", "");
    assert_eq!(run.inspector("A")["supplements"]["night"], 0.0);
    assert!(run.err.contains("the statement of the period before has changed"), "{}", run.err);
}

fn note(action: &str, who: &str, first: u32, last: u32) -> serde_json::Value {
    json!({ "action": action, "note": { "inspector": who, "first": june(first), "last": june(last) } })
}

#[test]
fn on_the_page_a_credit_outlives_delete_and_the_taking_back_of_another_note() {
    let office = Office::new();
    office.with_absences(&[]);
    office.by_hand(&[]);
    let desk = Desk::open(office.folder(), &["area.xlsx", "by-hand.csv"]);
    let end = || desk.roster()["accounts"][0].clone();
    desk.act(note("sick-note", "A", 15, 16));
    desk.act(note("sick-note", "A", 16, 17));
    desk.act(json!({ "action": "set", "cells": [["A", june(15)], ["A", june(16)]], "text": "", "with_partners": false }));
    desk.act(json!({ "action": "cover", "cell": ["A", june(17)], "choice": { "way": "alone" } }));
    assert_eq!(end(), 0.0);
    let payroll = std::fs::read_to_string(desk.download("payroll", office.path("pay.csv"))).unwrap();
    assert!(payroll.contains("A,Ada Arndt,2027-06-01,2027-06-30,0.00,176.00,152.00,0.00,"), "{payroll}");

    desk.act(note("take-back", "A", 15, 16));
    assert_eq!(end(), -8.0);
    desk.act(note("take-back", "A", 16, 17));
    assert_eq!(end(), -24.0);
    desk.act(json!({ "action": "sick-note", "note": { "inspector": "A", "first": june(15), "last": null } }));
    assert_eq!(end(), 0.0);
    assert_eq!(desk.roster()["gaps"].as_array().unwrap().len(), 9);
    assert_eq!(desk.act(note("sick-note", "A", 15, 17)).roster()["gaps"], json!([]));
}

#[test]
fn a_partner_who_is_ill_too_is_no_cover() {
    let office = Office::new();
    let area = office.with_absences(&[("A", 15, 15, "sick"), ("B", 15, 15, "sick")]);
    let roster = office.by_hand(&[]);
    let result = with_flags(&[&"stand-ins", &area, &roster], "--inspector A --date 2027-06-15").json();
    assert_eq!((&result["partner_may_tour_alone"], &result["options"]), (&json!(false), &json!([])));
    let desk = Desk::open(office.folder(), &["area.xlsx", "by-hand.csv"]);
    let page = desk.tab("sick");
    let ways =
        page.all("#ways table")[0].all("button").into_iter().map(|it| it.order()["choice"]["way"].take());
    assert_eq!(Vec::from_iter(ways), ["dropped"]);
}

/// The first release wrote these, with the figures that it gave for them.
#[test]
fn the_credits_of_earlier_rosters_and_drafts_still_count() {
    let folder = tempfile::tempdir().unwrap();
    let stored = |name: &str| case("first-credits").join(name);
    let totals = |roster: &std::path::Path, flags: &str| {
        let run = from_roster("accounts", stored("area.xlsx"), roster, &folder.path().join("pay.csv"), flags);
        ["A", "C"].map(|who| {
            ["owed", "credited", "end", "sick_days"].map(|key| run.inspector(who)[key].as_f64().unwrap())
        })
    };
    // A's sickness was typed into the grid. C's is a sick note of the page, and has cost a night.
    let expected = [[176.0, 16.0, 0.0, 2.0], [176.0, 17.0, 1.0, 2.0]];
    let notes = format!("--more-absences {}", stored("area-sick-notes.xlsx").display());
    for roster in [stored("roster.xlsx"), stored("draft.xlsx")] {
        assert_eq!(totals(&roster, &notes), expected);
        let checked = folder.path().join("checked.xlsx");
        from_roster("check", stored("area.xlsx"), &roster, &checked, &notes);
        assert_eq!(totals(&checked, &notes), expected);
    }
}
