use std::collections::BTreeMap;
use std::path::Path;

use crate::support::*;

fn number(text: &str) -> f64 {
    text.parse().unwrap()
}

#[test]
fn statements_payroll_and_the_rosters_accounts_agree() {
    let folder = tempfile::tempdir().unwrap();
    let awkward =
        |path| Sheets::read(path).map(|cell| cell.replace("I01", "=1/2").replace("Inspector 02", "-x,\"y\""));
    let (area, roster) = (
        awkward(SMALL).save(folder.path().join("a.xlsx")),
        awkward(SMALL_ROSTER).save(folder.path().join("r.xlsx")),
    );
    let [book, csv, checked] = ["s.xlsx", "p.csv", "c.xlsx"].map(|name| folder.path().join(name));
    for (command, output) in [("accounts", &book), ("accounts", &csv), ("check", &checked)] {
        assert_eq!(from_roster(command, &area, &roster, output, "").code, 0);
    }
    let (sheets, accounts) = (Sheets::read(&book).0, Sheets::read(&checked).0["Accounts"].clone());
    let payroll: Vec<csv::StringRecord> =
        csv::Reader::from_path(&csv).unwrap().records().map(Result::unwrap).collect();
    assert_eq!((&payroll[0][0], &payroll[1][1]), ("'=1/2", "'-x,\"y\""));
    for (at, name) in ["_1_2", "I02", "I03", "I04", "I05"].into_iter().enumerate() {
        let (days, total, end) = (&sheets[name][5..19], &sheets[name][19], number(&accounts[4 + at][8]));
        for found in [&days[13][7], &total[7], &sheets["Overview"][4 + at][5], &payroll[at][7]] {
            assert!((number(found) - end).abs() < 1e-9, "{name}: {found} for {end}");
        }
        // A late duty has two hours after 21:00, and the two nights lose their break from six and eight.
        let at_night = |window: &str| {
            [("L", 2.0), ("N1", 5.25), ("N2", 7.25)].iter().find(|it| it.0 == window).map_or(0.0, |it| it.1)
        };
        let beyond = [("N1", 3.0), ("N2", 5.25)].iter().find(|it| it.0 == days[13][1]).map_or(0.0, |it| it.1);
        let night = days.iter().map(|day| at_night(&day[1])).sum::<f64>() - beyond;
        assert_eq!([number(&total[13]), number(&payroll[at][8])], [night; 2], "{name}");
    }
    assert!(parts(&book)["xl/worksheets/sheet2.xml"].contains("<f>SUM(F6:F19)</f>"));
}

#[test]
fn any_name_is_harmless_in_every_file_and_a_debt_stays_a_number() {
    let folder = tempfile::tempdir().unwrap();
    let ids =
        ["@x", "QA/Prod'", "qa/prod'", "one\ntwo", "An ID that is far longer than a sheet's name can be"];
    let awkward = |path| {
        Sheets::read(path)
            .map(|cell| (1..=5).find(|n| cell == format!("I0{n}")).map_or(cell, |n| ids[n - 1]).into())
    };
    let (area, roster) = (
        awkward(SMALL).save(folder.path().join("a.xlsx")),
        awkward(SMALL_ROSTER).save(folder.path().join("r.xlsx")),
    );
    let [book, csv, checked, calendars] =
        ["s.xlsx", "p.csv", "c.xlsx", "cal"].map(|name| folder.path().join(name));
    for (command, output) in
        [("accounts", &book), ("accounts", &csv), ("check", &checked), ("calendars", &calendars)]
    {
        assert_eq!(from_roster(command, &area, &roster, output, "").code, 0);
    }
    let sheets = Sheets::read(&book).0;
    assert_eq!((sheets.len(), file_names(&calendars).len()), (6, 5));
    assert!(ids.iter().all(|id| sheets.values().any(|rows| rows[0][0].ends_with(&format!("({id})")))));
    let payroll: Vec<csv::StringRecord> =
        csv::Reader::from_path(&csv).unwrap().records().map(Result::unwrap).collect();
    assert_eq!((&payroll[0][0], &payroll[0][4], &payroll[3][0]), ("'@x", "-1.80", ids[3]));
    assert_near(&check(&area, &checked).json()["objective"], SMALL_OBJECTIVE);
}

#[test]
fn windows_that_break_the_statute_are_pointed_out() {
    let folder = tempfile::tempdir().unwrap();
    let said = |end: &str, pause: &str| {
        let area = Sheets::read(SMALL).set("Windows", "D2", end).set("Windows", "E2", pause);
        let err = check(area.save(folder.path().join("area.xlsx")), SMALL_ROSTER).err;
        ["cell D2", "asks for 30", "asks for 45"].map(|words| err.contains(words))
    };
    assert_eq!(said("15:30", "30"), [false; 3]);
    assert_eq!(said("16:45", "45"), [false; 3]);
    assert_eq!(said("16:46", "45"), [true, false, false]);
    assert_eq!(said("15:00", "29"), [false, true, false]);
    assert_eq!(said("15:31", "30"), [false, false, true]);
}

/// Three periods, joined, must be a legal roster of one long period that ends with the same balances.
#[test]
fn rolled_over_periods_keep_the_rules_across_their_ends_and_the_balances_add_up() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str, round: usize| folder.path().join(format!("{name}{round}.xlsx"));
    let first = Sheets::read(SMALL)
        .setting("Last day", "2027-02-10")
        .add("Absences", &["I04", "2027-02-19", "2027-02-23", "leave"]);
    let first = (2..=7).fold(first, |area, row| area.set("Sections", &format!("G{row}"), "1"));
    let first = first.add("Fixed", &["I05", "2027-02-22", "OFFICE"]).set("Inspectors", "I1", "Phone").set(
        "Inspectors",
        "I3",
        "0221",
    );
    first.save(path("area", 0));
    let mut joined = Sheets(
        ["Duties", "Tours"]
            .map(|name| (name.into(), Sheets::read(SMALL_ROSTER).0[name][..1].to_vec()))
            .into(),
    );
    for round in 0..3 {
        assert_eq!(plan(&path("area", round), &path("roster", round)).code, 0);
        assert_eq!(
            from_roster("next", path("area", round), path("roster", round), &path("area", round + 1), "")
                .code,
            0
        );
        for (name, columns) in [("Duties", 3), ("Tours", 5)] {
            joined.rows(name).extend(
                Sheets::read(path("roster", round)).0[name][1..].iter().map(|row| row[..columns].to_vec()),
            );
        }
    }
    let whole = (2..=6).fold(first.setting("Last day", "2027-03-02"), |area, row| {
        area.set("Inspectors", &format!("H{row}"), "")
    });
    let (whole, joined) = (whole.save(path("whole", 0)), joined.save(path("joined", 0)));
    let result = from_roster("check", &whole, &joined, &path("checked", 0), "").json();
    assert_eq!(result["violations"], serde_json::json!([]));
    let last = Sheets::read(path("area", 3));
    for (start, account) in last
        .numbers("Inspectors", "Account start")
        .into_iter()
        .zip(&Sheets::read(path("checked", 0)).0["Accounts"][4..])
    {
        assert_near(&start.into(), number(&account[8]));
    }
    let phone = last.0["Inspectors"][0].iter().position(|header| header == "Phone").unwrap();
    assert_eq!(last.0["Inspectors"][2][phone], "0221");
    assert_eq!((last.0["Absences"].len(), &last.0["Settings"][2][1][..]), (1, "2027-03-03"));
    assert_eq!(
        from_roster("next", path("area", 0), path("roster", 0), &path("area", 1), "").code,
        2,
        "an area is never replaced"
    );
}

/// Each event's properties by its ID, as another library reads them.
fn events(path: &Path) -> BTreeMap<String, BTreeMap<String, String>> {
    let calendar = ical::IcalParser::new(&std::fs::read(path).unwrap()[..]).next().unwrap().unwrap();
    let events = calendar.events.into_iter().map(|event| {
        event
            .properties
            .into_iter()
            .map(|it| (it.name, it.value.unwrap_or_default()))
            .collect::<BTreeMap<_, _>>()
    });
    events.map(|event| (event["UID"].clone(), event)).collect()
}

#[test]
fn a_calendar_updates_and_cancels_its_events_and_shows_places_only_on_request() {
    let folder = tempfile::tempdir().unwrap();
    let name = "Früh; a,b\\n";
    let awkward =
        |path| Sheets::read(path).map(|cell| if cell == "OFFICE" { name.into() } else { cell.into() });
    let (area, calendars) =
        (awkward(SMALL).save(folder.path().join("area.xlsx")), folder.path().join("calendars"));
    let write = |roster: &Sheets, flags: &str| {
        assert_eq!(
            from_roster(
                "calendars",
                &area,
                roster.save(folder.path().join("roster.xlsx")),
                &calendars,
                flags
            )
            .code,
            0
        );
        events(&calendars.join("I01.ics"))
    };
    let roster = awkward(SMALL_ROSTER);
    let before = write(&roster, "");
    assert_eq!(before.len(), roster.0["Duties"].iter().filter(|row| row[0] == "I01").count());
    assert_eq!(file_names(&calendars).len(), 5);
    assert!(!std::fs::read_to_string(calendars.join("I01.ics")).unwrap().contains("S0"));

    let mut changed = roster.clone().set("Duties", "C2", name);
    changed.rows("Duties").remove(2);
    let after = write(&changed, "");
    assert!(after.keys().eq(before.keys()));
    let (old, new): (Vec<_>, Vec<_>) = (before.values().collect(), after.values().collect());
    assert_eq!((&new[0]["DTSTART"][..], &new[0]["DTEND"][..]), ("20270201T070000Z", "20270201T151800Z"));
    assert_eq!((&new[0]["SUMMARY"][..], &new[1]["STATUS"][..]), ("Duty Früh\\; a\\,b\\\\n", "CANCELLED"));
    assert!((0..2).all(|at| number(&new[at]["SEQUENCE"]) > number(&old[at]["SEQUENCE"])));
    assert_eq!(new[2..], old[2..]);
    assert_eq!(write(&changed, ""), after);
    assert!(
        write(&roster, "--with-places")
            .values()
            .any(|event| event.get("DESCRIPTION").is_some_and(|it| it.contains("(S0")))
    );

    let other = awkward(SMALL).setting("Area", "Other").save(folder.path().join("other.xlsx"));
    assert_eq!(from_roster("calendars", other, folder.path().join("roster.xlsx"), &calendars, "").code, 2);
    std::fs::write(calendars.join("I02.ics"), "somebody's own").unwrap();
    assert_eq!(from_roster("calendars", &area, folder.path().join("roster.xlsx"), &calendars, "").code, 2);
    assert_eq!(std::fs::read_to_string(calendars.join("I02.ics")).unwrap(), "somebody's own");
}
