//! HR's exports of absences, as they come. In the small area, I04 owes 7.8 hours on each of ten working days.

use std::path::Path;

use crate::support::*;

/// Runs `accounts` with a file in place of the sheet Absences. Its lines have `|` between their cells.
fn accounts_of(area: &Sheets, lines: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let export = folder.path().join("export.csv");
    std::fs::write(&export, lines.join("\r\n").replace('|', ";")).unwrap();
    with_export(&area.save(folder.path().join("area.xlsx")), &export)
}

fn with_export(area: &Path, export: &Path) -> Run {
    let sheet = format!("Absences={}", export.display());
    let roster = roster_without_duties(export.parent().unwrap());
    with_flags(
        &[&"accounts", &area, &roster, &"-o", &export.with_file_name("pay.csv"), &"--sheet", &sheet],
        "",
    )
}

fn accounts(lines: &[&str]) -> Run {
    accounts_of(&Sheets::read(SMALL), lines)
}

#[track_caller]
fn assert_days_lifted(run: &Run, days: f64) {
    assert_near(&run.inspector("I04")["owed"], 7.8 * (10.0 - days));
}

#[test]
fn a_part_of_a_day_counts_however_it_is_said() {
    for (header, row, days) in [
        ("Zeitraum", "01.02.2027|01.02.2027|nachmittags", 0.5),
        ("Zeitraum", "01.02.2027|02.02.2027|ganztägig", 2.0),
        ("Anzahl der Arbeitstage", "01.02.2027|01.02.2027|0,5", 0.5),
        ("Days", "01.02.2027|08.02.2027|6", 6.0),
        ("Half day", "01.02.2027|01.02.2027|x", 0.5),
        ("Half day", "01.02.2027|01.02.2027|no", 1.0),
        ("Anteil", "01.02.2027|01.02.2027|halber Tag", 0.5),
        ("Stunden", "01.02.2027|01.02.2027|1,95", 0.25),
        ("Dauer", "01.02.2027|01.02.2027|3:54", 0.5),
        ("Dauer|Einheit", "01.02.2027|01.02.2027|0,78|Stunden", 0.1),
        ("Dauer (min)", "01.02.2027|01.02.2027|117", 0.25),
        ("Uhrzeit von|Uhrzeit bis", "01.02.2027|01.02.2027|13:00|14:57", 0.25),
        ("Half day start|Half day end|Days", "01.02.2027|03.02.2027|yes|no|2,5", 2.5),
        ("", "01.02.2027 08:00|01.02.2027 11:54", 0.5),
        ("", "01.02.2027 00:00|02.02.2027 23:59", 2.0),
        ("", "01.02.2027 08:00|02.02.2027 17:00", 2.0),
        ("", "01.02.2027 13:00|03.02.2027 12:00", 2.0),
    ] {
        let run = accounts(&[
            &format!("Mitarbeiter|Art der Abwesenheit|Von|Bis|{header}"),
            &format!("I04|Urlaub|{row}"),
        ]);
        assert_eq!(run.code, 0, "{header} {row}: {}", run.err);
        assert_days_lifted(&run, days);
        assert!(!run.err.contains("not read"), "{header}: {}", run.err);
    }
    assert_days_lifted(
        &accounts(&["Person|Datum|Von|Bis|Typ", "I04|01.02.2027|08:00|11:54|U", "I04|02.02.2027|||U"]),
        1.5,
    );
}

#[test]
fn a_part_of_a_day_that_is_not_clear_is_refused() {
    for (header, row, said) in [
        (
            "Tage",
            "01.02.2027|03.02.2027|2,5",
            "cell E2: this is 2.5 in days, but the row's dates take 3 working days",
        ),
        ("Tage", "01.02.2027|01.02.2027|7,8", "cell E2: 7.8 days do not fit into 1 date"),
        (
            "Zeitraum|Tage",
            "01.02.2027|01.02.2027|ganztägig|0,5",
            "cell E2: this and cell F2 give different parts",
        ),
        ("Ganztägig", "01.02.2027|01.02.2027|nein", "cell E2: this is no whole day"),
        ("", "01.02.2027 16:30|03.02.2027", "cell C2: it is not clear how much of the day"),
    ] {
        let run = accounts(&[&format!("Mitarbeiter|Art|Von|Bis|{header}"), &format!("I04|Urlaub|{row}")]);
        assert!(run.code == 2 && run.err.contains(said), "{header} {row}: {}", run.err);
    }
    let fewer = accounts(&["Mitarbeiter|Art|Von|Bis|Tage", "I04|Urlaub|01.02.2027|05.02.2027|3"]);
    assert!(
        fewer.code == 0 && fewer.err.contains("this is 3 in days, but the row's dates take 5"),
        "{}",
        fewer.err
    );
}

#[test]
fn only_approved_requests_count() {
    let rows = |header: &str, statuses: [&str; 4]| {
        let row = |(day, status)| format!("I04|2027-02-0{day}|2027-02-0{day}|leave|{status}");
        let lines = Vec::from_iter(
            [format!("Inspector|From|To|Kind|{header}")].into_iter().chain((1..).zip(statuses).map(row)),
        );
        accounts(&Vec::from_iter(lines.iter().map(String::as_str)))
    };
    let run = rows("Status", ["Approved", "Rejected", "storniert", "beantragt"]);
    assert_days_lifted(&run, 1.0);
    assert!(
        run.err.contains("rows 3, 4 are rejected or cancelled")
            && run.err.contains("row 5 is not yet approved"),
        "{}",
        run.err
    );
    assert_days_lifted(&rows("Genehmigt", ["ja", "x", "", "nein"]), 2.0);
    assert_days_lifted(&rows("Storniert am", ["", "", "20.01.2027", ""]), 3.0);

    let unknown = rows("Status", ["Approved", "zebra", "", ""]);
    assert!(unknown.code == 2 && unknown.err.contains("cell E3: it is not clear whether"), "{}", unknown.err);
    let own = rows("Status", ["told", "told", "", ""]);
    assert!(own.code == 0 && own.err.contains("the column \"Status\" is not read"), "{}", own.err);

    let folder = tempfile::tempdir().unwrap();
    let fixed =
        Sheets::read(SMALL).sheet("Fixed", &["Inspector|Date|Window|Status", "I04|2027-02-01|N2|cancelled"]);
    assert_eq!(check(fixed.save(folder.path().join("area.xlsx")), SMALL_ROSTER).code, 0);
}

#[test]
fn people_are_found_by_number_or_by_a_name_that_only_one_has() {
    let names = ["Anna Weber", "Ben Weber", "Cem Öz", "Dana Müller", "Eli Roth"];
    let mut area = Sheets::read(SMALL).set("Inspectors", "I1", "Personalnummer");
    for (row, name) in (2..).zip(names) {
        area = area.set("Inspectors", &format!("B{row}"), name).set(
            "Inspectors",
            &format!("I{row}"),
            &format!("470{row}"),
        );
    }
    let leave = |header: &str, who: &str| {
        accounts_of(&area, &[&format!("{header}|Von|Bis|Art"), &format!("{who}|01.02.2027|01.02.2027|U")])
    };
    for (header, who) in [
        ("Pers.-Nr.", "00004705"),
        ("Name", "MUELLER, Dana"),
        ("Employee", "D. Müller"),
        ("Vorname|Nachname", "Dana|Müller"),
        ("Mitarbeiter|Personalnummer", "Dana Müller|4705"),
        ("Employee ID|Name|Vorname", "X9|Müller|Dana"),
    ] {
        let run = leave(header, who);
        assert_eq!(run.code, 0, "{header}: {}", run.err);
        assert_days_lifted(&run, 1.0);
    }
    assert!(leave("Name", "Weber").err.contains("cell A2: \"Weber\" could mean I01 or I02"));
    assert!(
        leave("Personalnummer|Name", "4705|Eli Roth")
            .err
            .contains("\"Eli Roth\" is I05, but this counts for I04")
    );
}

#[test]
fn hrs_kinds_keep_their_labels_and_only_leave_is_leave() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let area = Sheets::read(SMALL)
        .add("Absences", &["I04", "2027-02-01", "2027-02-01", "Elternzeit"])
        .add("Absences", &["I05", "2027-02-01", "2027-02-01", "Überstundenabbau"])
        .add("Absences", &["I02", "2027-02-10", "2027-02-10", "Ehrenamt"]);
    let refused = check(area.save(path("area.xlsx")), SMALL_ROSTER);
    assert!(refused.code == 2 && refused.err.contains("add the row: Ehrenamt | other"), "{}", refused.err);

    let area = area
        .sheet("Abwesenheitsarten", &["Art|Zählt als|Anteil", "ehrenamt|Urlaub|50 %"])
        .save(path("area.xlsx"));
    let run =
        from_roster("accounts", &area, roster_without_duties(folder.path()), &path("statements.xlsx"), "");
    for (who, owed, leave_days) in [("I04", 70.2, 0.0), ("I05", 78.0, 0.0), ("I02", 74.1, 0.5)] {
        assert_near(&run.inspector(who)["owed"], owed);
        assert_near(&run.inspector(who)["leave_days"], leave_days);
    }
    let has = |file: &str, text: &str| {
        Sheets::read(path(file)).0.values().flatten().flatten().any(|cell| cell.starts_with(text))
    };
    assert!(has("statements.xlsx", "Elternzeit") && has("statements.xlsx", "Ehrenamt 50"));

    from_roster("check", &area, SMALL_ROSTER, &path("roster.xlsx"), "");
    assert!(
        Sheets::read(path("roster.xlsx")).0["Roster"].iter().any(|row| row[1] == "I04" && row[3] == "absent")
    );
    let again = check(&area, path("roster.xlsx"));
    assert_eq!((again.json()["edits"].as_u64(), again.other_than_statute()), (Some(0), String::new()));
    let without = check(SMALL, path("roster.xlsx"));
    assert!(
        without.code == 0
            && without.err.contains("an absence of I02 on Wed 10 February that the area no longer has"),
        "{}",
        without.err
    );
}

#[test]
fn next_months_area_has_what_an_export_or_a_plan_said() {
    let folder = tempfile::tempdir().unwrap();
    let next = |rows: &[&str]| {
        let area = Sheets::read(SMALL).sheet("Absences", rows).save(folder.path().join("area.xlsx"));
        let output = folder.path().join("next.xlsx");
        drop(std::fs::remove_file(&output));
        assert_eq!(from_roster("next", area, SMALL_ROSTER, &output, "").code, 0);
        Vec::from_iter(Sheets::read(output).0["Absences"].iter().map(|row| row.join("|")))
    };
    let export = [
        "Name|Von|Bis|Art|Status",
        "Inspector 04|15.02.2027 08:00|15.02.2027 11:54|EU|genehmigt",
        "Inspector 05|16.02.2027|17.02.2027|U|offen",
    ];
    assert_eq!(
        next(&export),
        [
            "Inspector|From|To|Kind|Share|Status",
            "I04|2027-02-15|2027-02-15|EU|0.5|genehmigt",
            "I05|2027-02-16|2027-02-17|U||offen"
        ]
    );
    assert_eq!(
        next(&["Februar", "Name|13|14|15|16|17", "I04|||U|U|U½"])[1..],
        ["I04|2027-02-15|2027-02-16|U|", "I04|2027-02-17|2027-02-17|U½|0.5"]
    );
}

#[test]
fn entry_and_exit_dates_under_hrs_headings() {
    let area =
        Sheets::read(SMALL).set("Inspectors", "I1", "Eintritt am").set("Inspectors", "J1", "Exit date");
    let area = area.set("Inspectors", "I2", "01.09.1994").set("Inspectors", "J2", "31.12.9999").set(
        "Inspectors",
        "I5",
        "02.02.2027",
    );
    assert_days_lifted(&accounts_of(&area, &["Inspector|From|To|Kind"]), 1.0);
}

#[test]
fn a_table_is_told_by_its_content() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let text = "\u{feff}Mitarbeiter\tVon\tBis\tArt\r\nI04\t01.02.2027\t01.02.2027\tUrlaub\r\n";
    for name in ["leave.txt", "leave.tsv", "leave.xls", "leave"] {
        std::fs::write(path(name), Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes))).unwrap();
        assert_days_lifted(&with_export(SMALL.as_ref(), &path(name)), 1.0);
    }
    let mut workbook = Sheets(Default::default())
        .sheet("Export", &["Person|Von|Bis|Art", "I04|2027-02-01|2027-02-01|U"])
        .workbook();
    let mut chart = rust_xlsxwriter::Chart::new(rust_xlsxwriter::ChartType::Bar);
    chart.add_series().set_values("Export!$A$1:$A$2");
    workbook.add_chartsheet().insert_chart(0, 0, &chart).unwrap();
    workbook.save(path("workbook.csv")).unwrap();
    assert_days_lifted(&with_export(SMALL.as_ref(), &path("workbook.csv")), 1.0);

    std::fs::write(path("page.xls"), "<html><table><tr><td>I04</td></tr></table></html>").unwrap();
    assert!(with_export(SMALL.as_ref(), &path("page.xls")).err.contains("this is a web page"));
}
