//! What is printed or passed round gives no reason for an absence.

use std::path::Path;

use serde_json::json;

use crate::desk::Desk;
use crate::small_office::*;
use crate::support::*;

const KNOWN: [(&str, u32, u32, &str); 3] =
    [("A", 1, 4, "Mutterschutz"), ("B", 7, 8, "Kur"), ("D", 28, 29, "Urlaub")];
const LATE: [(&str, u32, u32, &str); 4] = [
    ("C", 15, 16, "Kind krank"),
    ("A", 21, 22, "sick"),
    ("D", 9, 9, "Entzugsklinik"),
    ("B", 24, 24, "Gleittag"),
];
const REASONS: [&str; 12] = [
    "mutterschutz",
    "kur",
    "urlaub",
    "leave",
    "krank",
    "krankheit",
    "sick",
    "sickness",
    "ill",
    "entzugsklinik",
    "gleittag",
    "reha",
];

/// The reasons in any part of a workbook: cells, hidden sheets, notes and charts.
fn reasons_in(workbook: &Path) -> Vec<&'static str> {
    let text = parts(workbook).into_values().collect::<String>().to_lowercase();
    let words: std::collections::BTreeSet<&str> =
        text.split(|letter: char| !letter.is_alphabetic()).collect();
    REASONS.into_iter().filter(|reason| words.contains(reason)).collect()
}

fn sensitive_area() -> Sheets {
    area().sheet("Absence kinds", &["Kind|Counts as", "Entzugsklinik|sick"])
}

/// A roster with all of these absences, and one more that was typed into its grid.
fn sensitive_roster(office: &Office) -> std::path::PathBuf {
    office.save(sensitive_area(), &[&KNOWN[..], &LATE].concat());
    office.by_hand(&[
        ("A", 1..=4, "Mutterschutz"),
        ("B", 7..=8, "Kur"),
        ("D", 28..=29, "U"),
        ("C", 2..=2, "Reha"),
    ])
}

#[test]
fn no_sheet_of_a_roster_or_a_hand_out_has_a_reason_and_hr_still_gets_them() {
    for (language, neutral) in [("en", "absent"), ("de", "abwesend")] {
        let office = Office::new();
        let by_hand = sensitive_roster(&office);
        let language = format!("--language {language}");
        office.run("check", &by_hand, "checked.xlsx", &language);
        office.run(
            "replan",
            &by_hand,
            "replanned.xlsx",
            &format!("--from 2027-06-14 --time-limit 600 {language}"),
        );
        office.run("handouts", &office.path("replanned.xlsx"), ".", &language);
        let planned = with_flags(
            &[&"plan", &office.path("area.xlsx"), &"-o", &office.path("planned.xlsx")],
            &format!("--gap 0.05 {language}"),
        );
        assert_eq!(planned.code, 0);
        for name in ["checked", "replanned", "planned", "wall", "T1", "T2"] {
            let workbook = office.path(&format!("{name}.xlsx"));
            assert_eq!(reasons_in(&workbook), [""; 0], "{name} {language}");
            assert!(parts(&workbook)["xl/sharedStrings.xml"].contains(neutral), "{name}");
        }
        for roster in ["checked.xlsx", "replanned.xlsx"].map(|name| office.path(name)) {
            office.run("accounts", &roster, "statements.xlsx", "");
            let told = reasons_in(&office.path("statements.xlsx"));
            assert!(["mutterschutz", "kur", "entzugsklinik"].iter().all(|it| told.contains(it)), "{told:?}");
            assert_eq!(office.totals(&roster, "C")["sick_days"], 1.0);
            for who in ["A", "C", "D"] {
                assert_eq!(office.account(&roster, who)[3], 0.0, "{who}");
            }
        }
    }
}

#[test]
fn the_wall_has_the_grid_alone_and_reads_back_and_a_team_gets_only_its_own() {
    for language in ["en", "de"] {
        let office = Office::new();
        let area = office.with_absences(&[("A", 8, 8, "sick"), ("D", 14, 18, "leave")]);
        let cells = [("A", 8..=8, "K"), ("CD", 8..=8, ""), ("C", 8..=8, "E@T1"), ("D", 14..=18, "U")];
        let roster = office.checked(&office.by_hand(&cells), "roster.xlsx");
        let result = office.run("handouts", &roster, "out", &format!("--language {language}")).json();
        assert_eq!(file_names(&office.path("out")), ["T1.xlsx", "T2.xlsx", "wall.xlsx"]);
        assert_eq!(result["teams"][1]["team"], "T2");

        let text = |name: &str| {
            Sheets::read(office.path(name)).0.into_values().flatten().flatten().collect::<Vec<_>>().join(" ")
        };
        let wall = text("out/wall.xlsx");
        assert_eq!(Sheets::read(office.path("out/wall.xlsx")).0.len(), 1);
        assert!(!["Harburg", "S1", "176"].iter().any(|it| wall.contains(it)), "{wall}");
        assert!(wall.contains(if language == "en" { "works council" } else { "Betriebsrat" }));
        let read_back = check(&area, office.path("out/wall.xlsx"));
        assert_eq!(
            (read_back.code, &read_back.json()["objective"]),
            (0, &check(&area, &roster).json()["objective"]),
            "{}",
            read_back.err
        );
        assert_eq!(office.account(&office.path("out/wall.xlsx"), "D"), office.account(&roster, "D"));

        assert!(!["Dora", "Moorfleet"].iter().any(|it| text("out/T1.xlsx").contains(it)));
        // C stands in with T1 once, and is told where that tour goes.
        assert_eq!(text("out/T2.xlsx").matches("(S1)").count(), 2);
        assert!(!text("out/T2.xlsx").contains("Ada"));
        assert_eq!(office.run("handouts", &roster, "out", "").code, 0);
    }
}

#[test]
fn the_page_shows_the_planner_the_reasons_and_hands_out_none() {
    let office = Office::new();
    sensitive_roster(&office);
    let desk = Desk::open(office.folder(), &["area.xlsx", "by-hand.csv"]);
    assert_eq!(desk.roster()["cells"][0][0], json!("Mutterschutz"));
    assert_eq!(reasons_in(&desk.download("wall", office.path("wall.xlsx"))), [""; 0]);
    // A duty that is struck out on the page is not worked, so the wall does not show it.
    assert_eq!(grid_cell(&Sheets::read(office.path("wall.xlsx")), "A", 21), "absent");
    assert_eq!(
        Vec::from_iter(parts(desk.download("teams", office.path("teams.zip"))).into_keys()),
        ["T1.xlsx", "T2.xlsx"]
    );
}
