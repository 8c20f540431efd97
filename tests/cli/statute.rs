//! Warnings where a roster falls short of the Arbeitszeitgesetz, and what the next period needs for them.

use std::path::Path;

use serde_json::Value;

use crate::support::*;

fn about<'j>(result: &'j Value, rule: &str) -> Vec<&'j Value> {
    result["warnings"].as_array().unwrap().iter().filter(|warning| warning["rule"] == rule).collect()
}

#[test]
fn lax_settings_are_named_and_so_is_each_duty_below_the_statute() {
    let folder = tempfile::tempdir().unwrap();
    let area = case("statute/lax.xlsx");
    let area = Sheets::read(area)
        .sheet("Fixed", &["Inspector|Date|Window", "I02|2027-02-02|L", "I02|2027-02-03|E1"]);
    let area = area.save(folder.path().join("area.xlsx"));
    let roster = folder.path().join("roster.xlsx");
    let run = plan(&area, &roster);
    let result = run.json();
    assert_eq!((run.code, about(&result, "setting").len()), (0, 2));
    let short = "I02 has 7:00 h of rest before Wed 3 February, and ArbZG § 5 asks for 11:00 h";
    let expected =
        serde_json::json!({"rule": "rest", "inspector": "I02", "date": "2027-02-03", "message": short});
    assert!(about(&result, "rest").contains(&&expected), "{result}");
    assert_eq!(check(&area, &roster).json()["warnings"], result["warnings"]);
    let sheets = Sheets::read(&roster).0;
    assert!(sheets["Statute"].concat().iter().any(|cell| cell == short));
    // The terminal and the summary have only the first few of a kind.
    let first = about(&result, "rest")[0]["message"].as_str().unwrap();
    assert!(sheets["Summary"].concat().iter().any(|cell| cell == first));
    let told = [first, "Min rest hours", "Max days in a row"];
    assert!(told.iter().all(|text| run.err.contains(text)), "{}", run.err);
}

#[test]
fn a_tour_without_room_for_its_break_and_a_night_that_the_clocks_lengthen_are_warned_of() {
    let folder = tempfile::tempdir().unwrap();
    let roster = folder.path().join("roster.xlsx");
    let result = plan(&case("statute/nobreak.xlsx"), &roster).json();
    let lacks_room = |warning: &&Value| {
        warning["message"].as_str().unwrap().contains("leave no room for its break of 45 minutes")
    };
    assert!(about(&result, "break").iter().any(lacks_room), "{result}");
    let result = plan(&case("statute/dst.xlsx"), &roster).json();
    let long = about(&result, "daily-hours");
    assert!(
        !long.is_empty()
            && long.iter().all(|it| it["message"].as_str().unwrap().contains("works 11:00 h on Sat")),
        "{result}"
    );
}

#[test]
fn the_template_places_its_breaks() {
    let folder = tempfile::tempdir().unwrap();
    let result = plan(Path::new(TEMPLATE), &folder.path().join("roster.xlsx")).json();
    assert!(
        ["setting", "rest", "daily-hours", "break"].iter().all(|rule| about(&result, rule).is_empty()),
        "{result}"
    );
}

#[test]
fn a_rest_day_and_a_surplus_are_carried_on_until_a_free_day_settles_them() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let grid = |first: u32, days: &str| {
        let dates = Vec::from_iter((first..first + 7).map(|day| day.to_string())).join(",");
        std::fs::write(path("grid.csv"), format!("Inspector,{dates}\nI1,{days}\nI2,,,,,,,\n")).unwrap();
        path("grid.csv")
    };
    let carried = |area: &str| {
        let inspectors = Sheets::read(path(area)).0["Inspectors"].clone();
        let cell = |name: &str| {
            inspectors[1][inspectors[0].iter().position(|header| header == name).unwrap()].clone()
        };
        ["Rest days due", "Hours above average", "Above average since"].map(cell)
    };
    // Seven office days of 7.5 h: Sunday's hours all count above the average.
    assert_eq!(
        from_roster("next", case("edits/base"), grid(1, "O,O,O,O,O,O,O"), &path("2.xlsx"), "").code,
        0
    );
    assert_eq!(carried("2.xlsx"), ["2027-03-20", "7.5", "2027-03-07"]);

    let busy = grid(8, "O,O,O,O,O,O,O");
    assert_eq!(about(&check(path("2.xlsx"), &busy).json(), "rest-day").len(), 2);
    assert_eq!(from_roster("next", path("2.xlsx"), &busy, &path("3.xlsx"), "").code, 0);
    assert_eq!(carried("3.xlsx"), ["2027-03-20, 2027-03-27", "12", "2027-03-07"]);

    assert_eq!(from_roster("next", path("3.xlsx"), grid(15, "O,O,O,,,O,"), &path("4.xlsx"), "").code, 0);
    assert_eq!(carried("4.xlsx"), ["", "", ""]);
}
