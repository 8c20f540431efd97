use crate::support::*;

/// Each error as `sheet cell: cause`, after making sure that nothing was written.
fn errors_in(path: &std::path::Path) -> Vec<String> {
    let before = file_names(path.parent().unwrap());
    let run = tollplan(&[&"plan", &path, &"--json"]);
    assert_eq!((run.code, file_names(path.parent().unwrap())), (2, before), "{}", run.err);
    let line = |error: &serde_json::Value| {
        let [file, sheet, cell, cause, remedy] =
            ["file", "sheet", "cell", "cause", "remedy"].map(|key| error[key].as_str().unwrap_or(""));
        assert!(
            !remedy.is_empty() && run.err.contains(&format!("error: {file}")) && run.err.contains(remedy)
        );
        format!("{sheet} {cell}: {cause}")
    };
    run.json()["errors"].as_array().unwrap().iter().map(line).collect()
}

fn errors(area: Sheets) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    errors_in(&area.save(folder.path().join("area.xlsx")))
}

fn small() -> Sheets {
    Sheets::read(SMALL)
}

#[test]
fn all_faults_come_at_once_and_none_brings_on_others() {
    let area = small()
        .set("Settings", "B5", "Europe/Berln")
        .set("Settings", "A11", "Max weakly hours")
        .set("Sections", "G3", "2.5")
        .set("Teams", "C2", "S01, S20")
        .set("Inspectors", "C2", "T10")
        .set("Inspectors", "D3", "")
        .set("Inspectors", "F4", "20")
        .set("Windows", "F2", "5")
        .set("Windows", "C3", "8 o'clock")
        .set("Windows", "H4", "50")
        .set("Traffic", "C2", "-1")
        .set("Traffic", "B3", "Tues")
        .set("Absences", "C2", "2027-02-01")
        .set("Absences", "D3", "zebra")
        .add("Fixed", &["I01", "2027-01-31", "L"]);
    assert_eq!(
        errors(area),
        [
            "Settings A11: there is no setting \"Max weakly hours\"",
            "Settings B5: there is no time zone \"Europe/Berln\"",
            "Sections G3: 2.5 is not a whole number",
            "Teams C2: there is no section \"S20\"",
            "Inspectors C2: there is no team \"T10\"",
            "Inspectors D3: Weekly hours is blank",
            "Inspectors F4: Account min, 20, is above Account max, 15",
            "Windows F2: 5 legs of 2:00 h do not fit into 9:00 h",
            "Windows C3: \"8 o'clock\" is not a time of day",
            "Windows H4: 50 is not a share",
            "Traffic C2: -1 is not in the allowed range",
            "Traffic B3: \"Tues\" is not one of Mon, Tue, Wed, Thu, Fri, Sat, Sun, Holiday",
            "Absences C2: the absence ends on 2027-02-01, before it starts on 2027-02-04",
            "Absences D3: \"zebra\" is no known kind of absence",
            "Fixed B11: I01 already has another duty on 2027-01-31, in row 2",
        ]
    );
}

#[test]
fn a_slip_in_a_name_never_switches_a_rule_off() {
    assert_eq!(
        errors(small().rename("Absences", "Absenses")),
        ["Absenses : the name looks like a misspelling of \"Absences\""]
    );
    assert_eq!(
        errors(small().set("Sections", "D3", "j5")),
        ["Sections D3: the junction \"j5\" is spelt \"J5\" in row 2"]
    );
    assert_eq!(
        errors(small().set("Inspectors", "H1", "Max night")),
        ["Inspectors H1: there is no column \"Max night\""]
    );

    let folder = tempfile::tempdir().unwrap();
    let area = small()
        .rename("Absences", "Urlaub")
        .set("Inspectors", "H1", "Nachtdienste")
        .set("Sections", "G1", "");
    let run = check(area.save(folder.path().join("area.xlsx")), SMALL_ROSTER);
    assert!(run.err.contains("cell G1: this column without a name is not read"), "{}", run.err);
    assert!(run.err.contains("sheet Urlaub: this sheet is not read"), "{}", run.err);
    assert!(run.err.contains("cell H1: the column \"Nachtdienste\" is not read"), "{}", run.err);
}

#[test]
fn what_is_missing_is_named_once() {
    let mut area = small().set("Windows", "E1", "");
    area.0.remove("Teams");
    area.rows("Settings").retain(|row| row[0] != "Leg hours");
    area.rows("Traffic").retain(|row| row[..2] != ["S02", "Sat"]);
    assert_eq!(
        errors(area),
        [
            "Teams : the sheet is missing",
            "Settings A18: the setting \"Leg hours\" is missing",
            "Windows I1: the column \"Break minutes\" is missing",
            "Traffic A49: section S02 has no traffic for Sat",
        ]
    );
}

#[test]
fn teams_have_one_or_two_inspectors_and_ids_are_unique() {
    assert_eq!(
        errors(small().set("Inspectors", "C5", "T02")),
        ["Inspectors C5: team T02 already has I02 and I03 on Mon 1 February"]
    );
    assert_eq!(errors(small().add("Teams", &["T04", "J3", "S01"])), ["Teams A5: team T04 has no inspector"]);
    assert_eq!(
        errors(small().add("Teams", &["T01", "J3", "S01"])),
        ["Teams A5: team \"T01\" is already in row 2"]
    );
    assert_eq!(errors(small().set("Teams", "C2", "")), ["Teams C2: team T01 has no sections"]);
}

#[test]
fn a_period_runs_forwards_and_for_a_year_at_most() {
    assert_eq!(
        errors(small().set("Settings", "B4", "2027-01-31")),
        ["Settings B4: the last day, 2027-01-31, is before the first, 2027-02-01"]
    );
    assert_eq!(
        errors(small().set("Settings", "B4", "2072-02-14")),
        ["Settings B4: the period has 16450 days"]
    );
}

#[test]
fn error_cells_and_uncalculated_formulas_are_not_blanks() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("area.xlsx");
    let mut workbook = small().workbook();
    let sheet = workbook.worksheet_from_name("Inspectors").unwrap();
    sheet.write_formula(1, 7, rust_xlsxwriter::Formula::new("=1/0").set_result("#DIV/0!")).unwrap();
    sheet.write_formula(2, 7, rust_xlsxwriter::Formula::new("=2+3").set_result("7777")).unwrap();
    sheet.write_formula(3, 7, rust_xlsxwriter::Formula::new("=\"\"").set_result("blank")).unwrap();
    workbook.save(&path).unwrap();
    patch(&path, |xml| xml.replace("<v>7777</v>", "<v></v>").replace("<v>blank</v>", "<v></v>"));
    assert_eq!(
        errors_in(&path),
        [
            "Inspectors H2: the cell shows the error #DIV/0!",
            "Inspectors H3: the cell holds a formula with no stored result"
        ]
    );
}

#[test]
fn files_that_are_no_workbook() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("area.xlsx");
    assert_eq!(errors_in(&path), [" : there is no such file or folder"]);
    for bytes in [&b""[..], b"Setting,Value", &std::fs::read(SMALL).unwrap()[..5000]] {
        std::fs::write(&path, bytes).unwrap();
        assert!(errors_in(&path)[0].contains("cannot be read as a workbook"));
    }
}

#[test]
fn csv_addresses_are_those_that_excel_shows() {
    let folder = tempfile::tempdir().unwrap();
    let area = small().set("Inspectors", "B2", "two\nlines").set("Inspectors", "D4", "x");
    let path = area.save_csv(folder.path().join("area"), b',', |text| format!("\r\n\r\n{text}").into_bytes());
    assert_eq!(errors_in(&path), ["Inspectors D6: \"x\" is not a number of hours"]);
    std::fs::write(path.join("Inspectors.csv"), "Inspector,Name\nI01,\"open\nI02,b\n").unwrap();
    assert_eq!(
        errors_in(&path),
        [" : the file cannot be read as CSV: a quotation mark in row 2 is never closed"]
    );
}

#[test]
fn a_list_without_quotation_marks_is_not_cut_to_its_first_item() {
    let folder = tempfile::tempdir().unwrap();
    let path = small().save_csv(folder.path().join("area"), b',', |text| {
        text.replacen("\"S01, S02, S03, S04, S06\"", "S01, S02", 1).into()
    });
    assert_eq!(errors_in(&path), ["Teams D2: this row has more values than the header has columns"]);
}

#[test]
fn a_decimal_comma_does_not_shift_a_row_into_its_blank_last_column() {
    let folder = tempfile::tempdir().unwrap();
    let area = small().set("Sections", "H2", "");
    let path =
        area.save_csv(folder.path().join("area"), b',', |text| text.replace("42.2,5,", "42,2,5,").into());
    assert_eq!(errors_in(&path), ["Sections H2: this row has more values than the header has columns"]);
}

#[test]
fn a_name_with_a_dot_does_not_settle_the_decimal_mark() {
    let area = small().map(|cell| cell.replace("S0", "3.")).set("Traffic", "C2", "1.435");
    let folder = tempfile::tempdir().unwrap();
    let path = area.save_csv(folder.path().join("area"), b';', |text| text.into());
    assert_eq!(errors_in(&path), ["Traffic C2: \"1.435\" could mean 1435 or about 1.4"]);
}
