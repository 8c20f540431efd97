//! Tours that can be driven: the drives and the break on paper, solo tours, and faults in the columns for them.

use std::path::Path;

use crate::support::*;

const TINY: &str = "fixtures/office-tiny.xlsx";
/// Proven by another solver, and confirmed by an independent checker.
const TINY_OPTIMUM: f64 = 71_993.92;

#[test]
fn an_area_with_every_rule_of_the_office_reaches_its_known_optimum() {
    let folder = tempfile::tempdir().unwrap();
    let roster = folder.path().join("roster.xlsx");
    let planned = with_flags(&[&"plan", &TINY, &"-o", &roster], "--gap 0 --time-limit 600").json();
    let known = check(TINY, "fixtures/office-tiny-checked.xlsx").json();
    for figure in [&planned["objective"], &planned["bound"], &known["objective"]] {
        assert!((figure.as_f64().unwrap() - TINY_OPTIMUM).abs() < 0.01, "{figure}");
    }
    assert_eq!(known["violations"], serde_json::json!([]));
}

/// One tour of T03 from Heumar, alone on the far side of the ring: S01 lies 15 km away, which is 12 minutes.
fn one_tour(folder: &Path, speed: &str) -> (std::path::PathBuf, std::path::PathBuf) {
    let area = Sheets::read(TEMPLATE).setting("Driving speed km/h", speed).set("Teams", "C4", "S01, S02");
    let legs = ["S01", "S02", "S02", "S01"]
        .iter()
        .zip(1..)
        .map(|(section, leg)| format!("T03|2027-03-06|Early|{leg}|{section}"));
    let tours = Vec::from_iter(["Team|Date|Window|Leg|Section".to_owned()].into_iter().chain(legs));
    let roster = Sheets(Default::default())
        .sheet("Duties", &["Inspector|Date|Window", "I05|2027-03-06|Early"])
        .sheet("Tours", &Vec::from_iter(tours.iter().map(String::as_str)));
    (area.save(folder.join("area.xlsx")), roster.save(folder.join("roster.xlsx")))
}

#[test]
fn the_day_shows_the_drive_out_each_leg_the_break_and_the_drive_home() {
    let folder = tempfile::tempdir().unwrap();
    let (area, roster) = one_tour(folder.path(), "40");
    let checked = folder.path().join("checked.xlsx");
    from_roster("check", &area, &roster, &checked, "");
    let sheets = Sheets::read(&checked).0;
    let day = "06:00–06:23  Drive from Heumar to S01\n\
               06:23–08:00  A1, Köln-West – Leverkusen (S01)\n\
               08:00–10:00  A3, Leverkusen – Heumar (S02)\n\
               10:00–10:45  Break\n\
               10:45–12:45  A3, Leverkusen – Heumar (S02)\n\
               12:45–14:37  A1, Köln-West – Leverkusen (S01)\n\
               14:37–15:00  Drive back to Heumar";
    assert!(sheets["Team tours"].concat().iter().any(|cell| cell == day), "{:?}", sheets["Team tours"]);
    let times = Vec::from_iter(sheets["Tours"][1..].iter().map(|row| row[8..].join(" ")));
    assert_eq!(
        times,
        ["06:00 06:23 08:00   ", " 08:00 10:00 10:00 10:45 ", " 10:45 12:45   ", " 12:45 14:37   15:00"]
    );

    let calendars = folder.path().join("calendars");
    from_roster("calendars", &area, &roster, &calendars, "--with-places");
    let text = std::fs::read_to_string(calendars.join("I05.ics")).unwrap().replace("\r\n ", "");
    assert!(
        ["Drive from Heumar", "10:00–10:45  Break", "Drive back"].iter().all(|step| text.contains(step)),
        "{text}"
    );

    let pay = folder.path().join("pay.csv");
    assert_near(
        &from_roster("accounts", &area, &roster, &pay, "").inspector("I05")["saturday_after_13"],
        2.0,
    );
    let pay = std::fs::read_to_string(pay).unwrap();
    assert!(pay.contains("Holiday hours,Credited,Saturday after 13:00,Leave days,Sick days"), "{pay}");
}

#[test]
fn a_leg_that_the_drive_eats_up_breaks_the_route() {
    let folder = tempfile::tempdir().unwrap();
    let has_breach = |speed| {
        let (area, roster) = one_tour(folder.path(), speed);
        check(area, roster).json()["violations"].as_array().unwrap().iter().any(|it| it["rule"] == "route")
    };
    // The drives take 90 and 91 minutes, of a leg of 120.
    assert_eq!(["10", "9.95"].map(has_breach), [false, true]);
}

#[test]
fn a_route_that_was_never_saved_is_not_published_and_an_empty_calendar_is_valid() {
    let folder = tempfile::tempdir().unwrap();
    let run =
        from_roster("calendars", case("edits/base"), case("edits/grid.csv"), folder.path(), "--with-places");
    assert!(run.err.contains("5 tours have no saved route"), "{}", run.err);
    let read = || std::fs::read_to_string(folder.path().join("I1.ics")).unwrap();
    assert!(
        read().contains("SUMMARY:Duty E") && !read().contains("DESCRIPTION") && !read().contains("METHOD")
    );

    let idle = folder.path().join("idle.csv");
    std::fs::write(&idle, "Inspector,1,2,3,4,5,6,7\nI1,-,,,,,,\nI2,O,,,,,,\n").unwrap();
    for _ in 0..2 {
        from_roster("calendars", case("edits/base"), &idle, folder.path(), "");
        assert_eq!(read().matches("SUMMARY:Cancelled: Duty E").count(), 5);
    }
    std::fs::remove_file(folder.path().join("I1.ics")).unwrap();
    for _ in 0..2 {
        assert_eq!(from_roster("calendars", case("edits/base"), &idle, folder.path(), "").code, 0);
        let calendar = ical::IcalParser::new(read().as_bytes()).next().unwrap().unwrap();
        assert_eq!((calendar.events.len(), calendar.timezones.len()), (0, 1));
    }
}

#[test]
fn a_fault_in_a_column_of_the_office_names_its_cell() {
    let folder = tempfile::tempdir().unwrap();
    let template = || Sheets::read(TEMPLATE);
    for (area, cell, cause) in [
        (template().set("Inspectors", "O2", "Mon, Tuxday"), "O2", "is not a day of the week"),
        (
            template().set("Inspectors", "M2", "2027-03-09").set("Inspectors", "N2", "2027-03-08"),
            "N2",
            "service ends",
        ),
        (template().set("Inspectors", "R2", "3"), "S2", "is blank"),
        (template().set("Windows", "I2", "5"), "I2", "has no leg 5"),
        (template().set("Windows", "I2", "4"), "I2", "drives home"),
        (template().set("Windows", "E2", "61"), "I2", "do not fit"),
        (template().set("Windows", "J2", "Lat"), "J2", "there is no window"),
        (template().set("Absences", "E2", "0"), "E2", "is no absence"),
        (template().set("Fixed", "D4", "T03"), "D4", "is an office window"),
        (template().set("Sections", "F2", ""), "F2", "Driving speed km/h needs"),
        (template().set("Teams", "B2", "Nowhere"), "B2", "no section has the junction"),
        (template().set("Sections", "C6", "Siegen"), "C4", "no way along the sections"),
        (
            template()
                .add("Contracts", &["I01", "2027-03-09", "30"])
                .add("Contracts", &["I01", "2027-03-09", "20"]),
            "B3",
            "already changes",
        ),
    ] {
        let run = check(area.save(folder.path().join("area.xlsx")), SMALL_ROSTER);
        let error = &run.json()["errors"][0];
        assert!(
            run.code == 2 && error["cell"] == cell && error["cause"].as_str().unwrap().contains(cause),
            "{error}"
        );
    }
}
