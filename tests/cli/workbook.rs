use calamine::{Data, Reader};

use crate::support::*;

const AWKWARD_NAME: &str = "=1+1 & <b>";

fn planned(folder: &std::path::Path) -> (std::path::PathBuf, f64) {
    let area =
        Sheets::read(SMALL).map(|cell| cell.replace("I01", "=A1*").replace("Inspector 01", AWKWARD_NAME));
    let roster = folder.join("roster.xlsx");
    let area = area.setting("Area", AWKWARD_NAME).save(folder.join("area.xlsx"));
    let objective = plan(&area, &roster).json()["objective"].as_f64().unwrap();
    assert_eq!(check(&area, &roster).code, 0);
    (roster, objective)
}

fn number(text: &str) -> f64 {
    text.parse().unwrap()
}

#[test]
fn every_sheet_tells_the_same_story() {
    let folder = tempfile::tempdir().unwrap();
    let (path, objective) = planned(folder.path());
    let sheets = Sheets::read(&path).0;
    let (duties, legs) = (&sheets["Duties"][1..], &sheets["Tours"][1..]);

    let grid = &sheets["Roster"];
    let mut shown = Vec::new();
    for row in &grid[5..10] {
        let cells =
            row.iter().zip(&grid[4]).skip(3).filter(|(cell, _)| !["", "absent"].contains(&cell.as_str()));
        shown.extend(cells.map(|(window, date)| vec![row[1].clone(), date.clone(), window.clone()]));
    }
    assert_eq!(shown, duties.iter().map(|row| row[..3].to_vec()).collect::<Vec<_>>());
    assert_eq!(grid[5][6..9], ["absent"; 3]);

    // The first inspector owes 8 days of 6 h: two of the ten working days are leave.
    let account = &sheets["Accounts"][4];
    let worked: f64 = duties
        .iter()
        .filter(|row| row[0] == account[0])
        .map(|row| if row[2] == "OFFICE" { 7.8 } else { 8.25 })
        .sum();
    for (cell, expected) in account[5..11].iter().zip([-1.8, 48.0, worked, -1.8 + worked - 48.0, -10.0, 15.0])
    {
        assert!((number(cell) - expected).abs() < 1e-9, "{account:?}");
    }

    let sum = |sheet: &str, column: usize| {
        sheets[sheet][4..]
            .iter()
            .filter(|row| !row[column].is_empty())
            .map(|row| number(&row[column]))
            .sum::<f64>()
    };
    for sheet in ["By section", "By hour", "By weekday"] {
        assert_eq!((sum(sheet, 1), sum(sheet, 2)), (sum("By section", 1), 2.0 * legs.len() as f64));
        assert!((sum(sheet, 3) - 1.0).abs() < 1e-9 && (sum(sheet, 4) - 1.0).abs() < 1e-9);
    }
    assert_eq!(4.0 * sum("Duty mix", 2), legs.len() as f64);
    let summary = |label: &str| number(&sheets["Summary"].iter().find(|row| row[0] == label).unwrap()[1]);
    assert_eq!((summary("Objective"), summary("Trucks met")), (objective, sum("Team tours", 5)));

    let (first_leg, first_tour) = (&legs[0], &sheets["Team tours"][5]);
    assert!(
        first_tour[4].starts_with(&first_leg[5]) && first_tour[4].contains(&format!("({})", first_leg[4])),
        "{first_tour:?}"
    );
}

#[test]
fn it_is_ready_for_screen_and_print_and_text_stays_text() {
    let folder = tempfile::tempdir().unwrap();
    let (path, _) = planned(folder.path());
    let parts = parts(&path);
    let sheets: Vec<_> = parts.iter().filter(|(name, _)| name.starts_with("xl/worksheets/sheet")).collect();
    assert_eq!(sheets.len(), 15);
    // The last is the hidden copy of Duties.
    for (name, xml) in sheets.into_iter().filter(|(name, _)| !name.ends_with("sheet15.xml")) {
        assert!(
            xml.contains("state=\"frozen\"")
                && xml.contains("paperSize=\"9\"")
                && xml.contains("fitToPage=\"1\""),
            "{name}"
        );
        assert!(!xml.contains("<f>1+1") && !xml.contains("<f>A1*"), "{name}");
    }
    assert_eq!(parts.keys().filter(|name| name.starts_with("xl/charts/chart")).count(), 6);

    let mut workbook = calamine::open_workbook_auto(&path).unwrap();
    let grid = workbook.worksheet_range("Roster").unwrap();
    assert_eq!(grid.get_value((5, 2)), Some(&Data::String(AWKWARD_NAME.into())));
    assert!(matches!(grid.get_value((4, 3)), Some(Data::DateTime(_))));
    assert!(matches!(workbook.worksheet_range("Duties").unwrap().get_value((1, 1)), Some(Data::DateTime(_))));
}

#[test]
fn a_long_period_is_printed_a_month_to_a_page() {
    let folder = tempfile::tempdir().unwrap();
    let area = Sheets::read(SMALL).setting("Last day", "2027-04-10").save(folder.path().join("area.xlsx"));
    let roster = folder.path().join("roster.xlsx");
    assert_eq!(plan(&area, &roster).code, 0);
    let grid = &parts(&roster)["xl/worksheets/sheet2.xml"];
    // Three columns of names, 28 days of February and 31 of March.
    assert!(
        grid.contains("<brk id=\"31\"") && grid.contains("<brk id=\"62\"") && !grid.contains("fitToPage")
    );
    let cells = Sheets::read(&roster).rows("Roster").concat();
    assert_eq!(cells.iter().filter(|cell| *cell == "Weekend").count(), 3, "a legend on each page");
}
