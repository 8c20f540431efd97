//! HR's lists of absences as they come, and the files that must not be lost or passed over.

use serde_json::json;

use crate::desk::Desk;
use crate::small_office::*;
use crate::support::*;

/// `accounts` with an export, for a roster in which A has no duty.
fn with_export(office: &Office, export: &str) -> Run {
    let flags = format!("--more-absences {}", office.file("export.csv", export).display());
    from_roster(
        "accounts",
        office.with_absences(&[]),
        office.by_hand(&[("A", 1..=30, "")]),
        &office.path("pay.csv"),
        &flags,
    )
}

#[test]
fn an_end_at_midnight_leaves_out_the_day_that_then_begins() {
    let office = Office::new();
    const HEAD: &str = "Name;Von;Uhrzeit von;Bis;Uhrzeit bis;Art;Tage\n";
    for (rows, days) in [
        ("Ada Arndt;15.06.2027;00:00;18.06.2027;00:00;Urlaub", 3.0),
        ("Ada Arndt;15.06.2027;00:00;16.06.2027;00:00;Urlaub;1", 1.0),
        ("Ada Arndt;15.06.2027;12:00;17.06.2027;00:00;Urlaub", 1.5),
        ("Ada Arndt;15.06.2027;00:00;17.06.2027;24:00;Urlaub", 3.0),
        // The count of days, or a row of one date, shows that 00:00 is no time at all.
        ("Ada Arndt;15.06.2027;00:00;18.06.2027;00:00;Urlaub;4", 4.0),
        (
            "Ada Arndt;15.06.2027;00:00;18.06.2027;00:00;Urlaub\nAda Arndt;22.06.2027;00:00;22.06.2027;00:00;Urlaub",
            5.0,
        ),
    ] {
        assert_eq!(
            with_export(&office, &format!("{HEAD}{rows}")).inspector("A")["leave_days"],
            days,
            "{rows}"
        );
    }
    let in_the_date =
        with_export(&office, "Name;Von;Bis;Art\nAda Arndt;15.06.2027 00:00;18.06.2027 00:00;Urlaub");
    assert!(
        in_the_date.err.contains("warning") && in_the_date.err.contains("Fri 18 June is counted"),
        "{}",
        in_the_date.err
    );
}

#[test]
fn rows_outside_the_period_need_no_known_person_and_later_ones_are_carried_on() {
    let office = Office::new();
    let export = "Personalnummer;Von;Bis;Art\n0050;01.02.2027;05.02.2027;Urlaub\n0072;01.03.2027;01.03.2027;Jubiläum\n\
                  0071;07.06.2027;08.06.2027;Urlaub\n0090;02.08.2027;06.08.2027;Urlaub\n";
    let run = with_export(&office, export);
    assert_eq!((run.code, &run.inspector("A")["leave_days"]), (0, &json!(2.0)));
    assert!(run.err.contains("3 in all, lie outside the period"), "{}", run.err);
    office.run(
        "next",
        &office.path("by-hand.csv"),
        "july.xlsx",
        &format!("--more-absences {}", office.path("export.csv").display()),
    );
    assert_eq!(
        Sheets::read(office.path("july.xlsx")).0["Absences"][1][..4],
        ["0090", "2027-08-02", "2027-08-06", "Urlaub"]
    );

    let inside = with_export(&office, "Personalnummer;Von;Bis;Art\n0050;31.05.2027;01.06.2027;Urlaub\n");
    assert!(inside.code == 2 && inside.err.contains("0050"), "{}", inside.err);
}

#[test]
fn a_leave_plan_may_list_somebody_who_has_left_before_the_period() {
    let office = Office::new();
    let plan = |leaver: &str| {
        format!(
            "Name;28.05.2027;29.05.2027;30.05.2027;31.05.2027;01.06.2027;02.06.2027\nAda Arndt;;;;;U;U\nZoe Zander;{leaver}"
        )
    };
    let earlier = with_export(&office, &plan("U;;;U;;"));
    assert_eq!(earlier.inspector("A")["leave_days"], 2.0);
    assert!(earlier.err.contains("Zoe Zander"), "{}", earlier.err);
    assert_eq!(with_export(&office, &plan("U;;;U;U;")).code, 2);
}

#[test]
fn a_list_of_sick_notes_is_read_with_its_own_heading_and_words() {
    let office = Office::new();
    for heading in ["Art der Krankmeldung", "Krankheitsart", "Sickness type"] {
        let rows = "Ada Arndt (TZ);07.06.2027;09.06.2027;Folgebescheinigung\nArndt, Ada 75 %;14.06.2027;14.06.2027;Kind-Krankmeldung";
        let totals = with_export(&office, &format!("Name;Von;Bis;{heading}\n{rows}")).inspector("A");
        assert_eq!([&totals["sick_days"], &totals["owed"]], [3.0, 144.0], "{heading}");
    }
}

#[test]
fn an_absence_with_no_end_yet_lasts_and_is_carried_on_open() {
    let office = Office::new();
    for (end, kind) in
        [("", "krank"), ("offen", "krank"), ("31.12.9999", "Elternzeit"), ("bis auf Weiteres", "Elternzeit")]
    {
        let run = with_export(&office, &format!("Name;Von;Bis;Art\nAda Arndt;21.06.2027;{end};{kind}"));
        assert_eq!(run.inspector("A")["owed"], 112.0, "{end}");
        assert!(run.err.contains("has no end yet"), "{}", run.err);
        office.run(
            "next",
            &office.path("by-hand.csv"),
            &format!("july-{end}.xlsx"),
            &format!("--more-absences {}", office.path("export.csv").display()),
        );
        let roster = office.file("july.csv", "Date,Window,Inspector\n2027-07-01,O,B\n");
        let july = from_roster(
            "accounts",
            office.path(&format!("july-{end}.xlsx")),
            roster,
            &office.path("pay.csv"),
            "",
        );
        assert_eq!(july.inspector("A")["owed"], 0.0, "{end}");
    }
    assert_eq!(with_export(&office, "Name;Von;Bis;Art\nAda Arndt;21.06.2027;;Urlaub").code, 2);
}

#[test]
fn no_empty_or_unfitting_file_is_passed_over() {
    let office = Office::new();
    for empty in ["", "\u{feff}", "\r\n;;\r\n"] {
        let run = with_export(&office, empty);
        assert!(run.code == 2 && run.err.contains("the file is empty"), "{}", run.err);
    }
    assert_eq!(with_export(&office, "Artikel;Preis\nKaffee;3").code, 2);
    for idle in ["Name;Von;Bis;Art\n", "Name;Von;Bis;Art\nAda Arndt;21.06.2026;22.06.2026;Urlaub"] {
        assert!(
            with_export(&office, idle).err.contains("this file has no absence from Tue 1 June to"),
            "{idle}"
        );
    }
    let two_sheets =
        Sheets(Default::default()).sheet("Juni", &[ABSENCES]).sheet("Nachtrag", &["Ada fehlt am Montag"]);
    let flags = format!("--more-absences {}", two_sheets.save(office.path("two.xlsx")).display());
    assert!(
        office
            .run("accounts", &office.path("by-hand.csv"), "pay.csv", &flags)
            .err
            .contains("sheet Nachtrag: this sheet is not read")
    );
}

#[test]
fn a_file_made_by_hand_is_never_replaced_by_a_result_of_another_kind() {
    let office = Office::new();
    let area = office.with_absences(&[]);
    let roster = office.checked(&office.by_hand(&[]), "roster.xlsx");
    let grid = ["Name|1.6.|2.6.", "Ada|E|E"];
    for sheet in ["Roster", "Juni"] {
        let by_hand = Sheets(Default::default()).sheet(sheet, &grid).save(office.path("wall.xlsx"));
        for (command, output) in [
            ("accounts", &by_hand),
            ("next", &by_hand),
            ("handouts", &office.folder().to_owned()),
            ("accounts", &office.path("by-hand.csv")),
        ] {
            let run = from_roster(command, &area, &roster, output, "");
            assert!(run.code == 2 && run.err.contains("tollplan did not write"), "{command}: {}", run.err);
        }
        assert_eq!(Sheets::read(by_hand).0[sheet].len(), 2);
    }
    for output in ["pay.csv", "pay.csv", "statements.xlsx", "statements.xlsx"] {
        assert_eq!(office.run("accounts", &roster, output, "--language de").code, 0);
    }
}

#[test]
fn exports_that_are_dropped_on_the_page_add_to_the_area_and_to_each_other() {
    let office = Office::new();
    office.with_absences(&[("A", 1, 1, "leave")]);
    office.by_hand(&[("ABCD", 1..=1, "")]);
    let desk = Desk::open(office.folder(), &["area.xlsx", "by-hand.csv"]);
    let first_day = || Vec::from_iter((0..4).map(|who| desk.roster()["cells"][who][0].clone()));
    let export = |who: &str| format!("Inspector;Von;Bis;Art\n{who};01.06.2027;01.06.2027;Kur").into_bytes();
    for who in ["B", "C", "C"] {
        assert_eq!(desk.upload("export.csv", &export(who)), json!([]));
    }
    assert_eq!(first_day(), ["leave", "Kur", "Kur", ""]);
    for unfitting in [&b"Artikel;Preis\nKaffee;3"[..], b"", b"%PDF-1.7\0\0", &export("Nobody")] {
        assert!(desk.upload("export.csv", unfitting)[0].as_str().unwrap().starts_with("export.csv"));
        let page = desk.tab("start");
        assert_eq!([".added", "#errors"].map(|it| page.all(it).len()), [2, 0]);
    }
    desk.act(json!({ "action": "remove", "role": "Absences", "name": "export.csv" }));
    assert_eq!(first_day(), ["leave", "", "Kur", ""]);

    // The commands take several too.
    let flags = ["B", "D"].map(|who| {
        format!(
            "--more-absences {}",
            office.file(&format!("{who}.csv"), &String::from_utf8(export(who)).unwrap()).display()
        )
    });
    let run = office.run("accounts", &office.path("by-hand.csv"), "pay.csv", &flags.join(" "));
    assert_eq!(
        ["A", "B", "C", "D"].map(|who| run.inspector(who)["owed"].clone()),
        [168.0, 168.0, 176.0, 168.0]
    );
}
