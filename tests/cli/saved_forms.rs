//! The same area, saved in other ways, scores a known roster the same.

use std::path::Path;

use crate::support::*;

fn assert_same(area: &Path) {
    let run = check(area, SMALL_ROSTER);
    assert_eq!(run.code, 0, "{}{}", run.out, run.err);
    assert_near(&run.papers_objective(), SMALL_OBJECTIVE);
}

fn german(cell: &str) -> String {
    match (cell.parse::<chrono::NaiveDate>(), cell.parse::<f64>()) {
        (Ok(date), _) => date.format("%d.%m.%Y").to_string(),
        (_, Ok(_)) => cell.replace('.', ","),
        _ => cell.replace("J3", "Hermsdorf-Süd"),
    }
}

#[test]
fn csv_folders_in_each_encoding() {
    let folder = tempfile::tempdir().unwrap();
    let (plain, german) = (Sheets::read(SMALL), Sheets::read(SMALL).map(german));
    assert_same(&plain.save_csv(folder.path().join("utf8"), b',', |text| text.into()));
    assert_same(
        &german.save_csv(folder.path().join("marked"), b';', |text| format!("\u{feff}{text}").into()),
    );
    assert_same(
        &german.save_csv(folder.path().join("ansi"), b';', |text| text.chars().map(|c| c as u8).collect()),
    );
    let utf16 = |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_same(&german.save_csv(folder.path().join("utf16"), b'\t', utf16));
}

#[test]
fn titles_margins_reordered_columns_and_stray_cells() {
    let folder = tempfile::tempdir().unwrap();
    let mut area = Sheets::read(SMALL).rename("Teams", "teams ");
    for rows in area.0.values_mut() {
        rows[0].iter_mut().for_each(|header| *header = format!(" {} ", header.to_uppercase()));
        rows.iter_mut()
            .for_each(|row| *row = [String::new()].into_iter().chain(row.drain(..).rev()).collect());
        rows.insert(2, Vec::new());
        rows.splice(0..0, [vec!["February".to_owned()], Vec::new()]);
    }
    let mut workbook = area.workbook();
    workbook.worksheet_from_name("Traffic").unwrap().write(1_048_575, 16_383, "x").unwrap();
    workbook.save(folder.path().join("area.xlsx")).unwrap();
    assert_same(&folder.path().join("area.xlsx"));
}

#[test]
fn a_merged_cell_holds_for_all_its_rows() {
    let folder = tempfile::tempdir().unwrap();
    let mut workbook = Sheets::read(SMALL).workbook();
    workbook
        .worksheet_from_name("Inspectors")
        .unwrap()
        .merge_range(2, 2, 3, 2, "T02", &Default::default())
        .unwrap();
    workbook.save(folder.path().join("area.xlsx")).unwrap();
    assert_same(&folder.path().join("area.xlsx"));
}

#[test]
fn serial_dates_follow_the_workbooks_epoch() {
    let folder = tempfile::tempdir().unwrap();
    let epoch: chrono::NaiveDate = "1904-01-01".parse().unwrap();
    let serial = |cell: &str| {
        cell.parse().map_or(cell.to_owned(), |date: chrono::NaiveDate| (date - epoch).num_days().to_string())
    };
    let path = Sheets::read(SMALL).map(serial).save(folder.path().join("area.xlsx"));
    patch(&path, |xml| xml.replace("<workbookPr ", "<workbookPr date1904=\"1\" "));
    assert_same(&path);
}

#[test]
fn an_id_may_be_a_number_here_and_text_there() {
    let folder = tempfile::tempdir().unwrap();
    let rename = |cell: &str| cell.replace("I01", "1001").replace("I02", "0100");
    let area = Sheets::read(SMALL).map(rename).save(folder.path().join("area.xlsx"));
    let roster =
        Sheets::read(SMALL_ROSTER)
            .map(rename)
            .save_csv(folder.path().join("roster"), b',', |text| text.into());
    assert_eq!(check(area, roster).code, 0);
}

#[test]
fn a_holiday_without_its_own_traffic_has_sundays() {
    let folder = tempfile::tempdir().unwrap();
    let objective = |area: &Sheets| {
        check(area.save(folder.path().join("area.xlsx")), SMALL_ROSTER).json()["objective"].as_f64().unwrap()
    };
    let mut area = Sheets::read(SMALL).add("Holidays", &["2027-02-02", "Feast"]);
    area.rows("Traffic").retain(|row| row[1] != "Holiday");
    let without = objective(&area);
    let sundays: Vec<_> = area.rows("Traffic").iter().filter(|row| row[1] == "Sun").cloned().collect();
    area.rows("Traffic")
        .extend(sundays.into_iter().map(|row| [&row[..1], &["Holiday".into()], &row[2..]].concat()));
    assert!(without < SMALL_OBJECTIVE && without == objective(&area));
}

/// Each has a merged team, a duration of 39:00 and a formula, below a title.
#[test]
fn libreoffices_xls_and_ods_whatever_they_are_called() {
    let folder = tempfile::tempdir().unwrap();
    for (ending, other) in [("xls", "xlsx"), ("ods", "xls")] {
        let path = format!("fixtures/small-saved.{ending}");
        assert_same(path.as_ref());
        std::fs::copy(path, folder.path().join(format!("area.{other}"))).unwrap();
        assert_same(&folder.path().join(format!("area.{other}")));
    }
}

#[test]
fn the_epoch_of_1904_outlasts_the_element_that_newer_excels_add() {
    let folder = tempfile::tempdir().unwrap();
    let epoch: chrono::NaiveDate = "1904-01-01".parse().unwrap();
    let mut workbook = Sheets::read(SMALL).workbook();
    let format = rust_xlsxwriter::Format::new().set_num_format("dd.mm.yyyy");
    for (name, rows) in &Sheets::read(SMALL).0 {
        for (row, column, date) in (0..).zip(rows).flat_map(|(row, cells)| {
            (0..).zip(cells).filter_map(move |(column, cell)| {
                Some((row, column, cell.parse::<chrono::NaiveDate>().ok()?))
            })
        }) {
            let serial = (date - epoch).num_days() as f64;
            workbook
                .worksheet_from_name(name)
                .unwrap()
                .write_number_with_format(row, column, serial, &format)
                .unwrap();
        }
    }
    let path = folder.path().join("area.xlsx");
    workbook.save(&path).unwrap();
    let extension = "<extLst><ext uri=\"x\" xmlns:x15=\"x\"><x15:workbookPr chartTrackingRefBase=\"1\"/></ext></extLst></workbook>";
    patch(&path, |xml| {
        xml.replace("<workbookPr ", "<workbookPr date1904=\"1\" ").replace("</workbook>", extension)
    });
    assert_same(&path);
}

#[test]
fn each_sheet_can_come_from_a_file_of_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let mut area = Sheets::read(SMALL);
    let staff = Sheets([("Tabelle1".into(), area.0.remove("Inspectors").unwrap())].into())
        .save(folder.path().join("staff.xlsx"));
    let (area, leave) = (area.save(folder.path().join("area.xlsx")), folder.path().join("leave.csv"));
    std::fs::write(&leave, "Mitarbeiter;Von;Bis;Art\nI01;01.02.2027;01.02.2027;krank\n").unwrap();
    let [staff_flag, leave_flag] = [("inspectors", &staff), ("Abwesenheiten", &leave)]
        .map(|(name, file)| format!("{name}={}", file.display()));
    let run = |command: &str, more: &[&dyn AsRef<std::ffi::OsStr>]| {
        with_flags(
            &[
                &[&command as &dyn AsRef<std::ffi::OsStr>, &area, &SMALL_ROSTER, &"--sheet", &staff_flag],
                more,
            ]
            .concat(),
            "",
        )
    };
    assert_near(&run("check", &[]).json()["objective"], SMALL_OBJECTIVE);
    assert!(run("check", &[&"--sheet", &leave_flag]).out.contains("is absent on Mon 1 February"));
    assert!(run("check", &[&"--sheet", &staff_flag]).err.contains("already replaced"));
    assert!(run("accounts", &[&"-o", &staff]).err.contains("overwrite its own input"));
    assert!(
        run("check", &[&"--sheet", &format!("Fixed={}", staff.display())])
            .err
            .contains("staff.xlsx, sheet Tabelle1")
    );
    std::fs::write(&leave, "").unwrap();
    assert!(run("check", &[&"--sheet", &leave_flag]).err.contains("the file is empty"));
    run("next", &[&"-o", &folder.path().join("next.xlsx")]);
    assert_eq!(Sheets::read(folder.path().join("next.xlsx")).rows("Inspectors").len(), 6);
}

#[test]
fn a_holiday_can_be_added_taken_away_or_kept_by_one_depot() {
    let folder = tempfile::tempdir().unwrap();
    let owed = |rows: &[&[&str]]| {
        let mut area = Sheets::read(SMALL)
            .setting("State", "BY")
            .setting("First day", "2027-01-04")
            .set("Teams", "B2", "Augsburg");
        *area.rows("Holidays") = vec![["Date", "Observed", "Depots"].map(str::to_owned).into()];
        let area = rows
            .iter()
            .fold(area, |area, row| area.add("Holidays", row))
            .save(folder.path().join("area.xlsx"));
        let result = from_roster("accounts", area, SMALL_ROSTER, &folder.path().join("out.csv"), "").json();
        [0, 3].map(|at| result["inspectors"][at]["owed"].as_f64().unwrap())
    };
    let (plain, a_day) = (owed(&[]), Sheets::read(SMALL).numbers("Inspectors", "Weekly hours"));
    let days = |owed: [f64; 2]| {
        [(0, 0), (1, 3)].map(|(at, row)| (5.0 * (owed[at] - plain[at]) / a_day[row]).round())
    };
    assert_eq!(days(owed(&[&["2027-01-06", "nein"]])), [1.0, 1.0]);
    assert_eq!(days(owed(&[&["2027-01-07"]])), [-1.0, -1.0]);
    assert_eq!(days(owed(&[&["2027-01-07", "", "Augsburg"]])), [-1.0, 0.0]);
}

#[test]
fn an_xls_file_may_hold_an_archive_as_it_holds_its_theme() {
    let folder = tempfile::tempdir().unwrap();
    let mut theme = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    theme.start_file("theme/theme1.xml", zip::write::SimpleFileOptions::default()).unwrap();
    let mut bytes =
        [std::fs::read("fixtures/small-saved.xls").unwrap(), theme.finish().unwrap().into_inner()].concat();
    bytes.resize(bytes.len().next_multiple_of(512), 0);
    std::fs::write(folder.path().join("area.xls"), bytes).unwrap();
    assert_same(&folder.path().join("area.xls"));
}

#[test]
fn a_strict_workbook_has_its_times_as_iso_text() {
    let folder = tempfile::tempdir().unwrap();
    let area = Sheets::read(SMALL).set("Windows", "C2", "0.123").set("Windows", "D2", "0.456");
    let area = area.set("Windows", "C3", "08:00:00.000").save(folder.path().join("area.xlsx"));
    patch(&area, |xml| {
        xml.replace("><v>0.123<", " t=\"d\"><v>06:00:00.000<")
            .replace("><v>0.456<", " t=\"d\"><v>14:59:59.9999999999984025<")
    });
    assert_same(&area);
}
