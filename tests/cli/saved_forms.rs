//! The same area, saved in other ways, scores a known roster the same.

use std::path::Path;

use crate::support::*;

fn assert_same(area: &Path) {
    let run = check(area, SMALL_ROSTER);
    assert_eq!(
        (run.code, run.json()["objective"].as_f64()),
        (0, Some(SMALL_OBJECTIVE)),
        "{}{}",
        run.out,
        run.err
    );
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
