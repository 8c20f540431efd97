//! Closures, actions, appointments, changes of team and outages of gantries, through the commands.

use std::path::{Path, PathBuf};

use crate::support::*;

/// The template's three teams in March 2027, with one event of each kind.
fn area() -> Sheets {
    let area = Sheets::read(TEMPLATE).add("Windows", &["Meeting", "office", "09:00", "13:00", "0"]);
    area.sheet(
        "Closures",
        &[
            "Section|Team|From|To|Start|End",
            "S02||2027-03-08|2027-03-21|20:00|05:00",
            "|T02|2027-03-23|2027-04-02||24:00",
        ],
    )
    .sheet(
        "Actions",
        &["Name|Section|Date|Start|End|Teams|Place", "=Customs|S03|2027-03-04|09:00|13:00|3|Rest area"],
    )
    .sheet(
        "Appointments",
        &["Who|From|Days|Week of month|Window", "all||Tue|3|Meeting", "T01, I05|2027-03-24|||Meeting"],
    )
    .sheet("Contracts", &["Inspector|From|Weekly hours|Team", "I03|2027-03-18||T03"])
    .sheet("Limits", &["Inspector|Window|Max duties|From|To", "I01|Early|1|2027-03-08|2027-03-19"])
    .sheet("Fixed", &["Inspector|Date|Window|Route", "I01|2027-03-31|Night|S03, S03, S01, S01"])
}

fn planned(area: &Sheets, folder: &Path) -> (PathBuf, PathBuf) {
    let area = area.save(folder.join("area.xlsx"));
    let roster = folder.join("roster.xlsx");
    let run = with_flags(&[&"plan", &area, &"-o", &roster], "--gap 0.3 --work-limit 60");
    assert_eq!(run.code, 0, "{}{}", run.out, run.err);
    (area, roster)
}

fn texts(path: impl AsRef<Path>, sheet: &str) -> String {
    Sheets::read(path).0[sheet].concat().join("\n")
}

#[test]
fn a_month_keeps_and_shows_its_events_and_the_next_carries_on() {
    let folder = tempfile::tempdir().unwrap();
    let (area, roster) = planned(&area(), folder.path());
    let sheets = Sheets::read(&roster);
    let legs = &sheets.0["Tours"][1..];
    let on = |first: &str, last: &str| {
        Vec::from_iter(legs.iter().filter(|leg| (first..=last).contains(&&leg[1][5..])))
    };
    assert!(on("03-09", "03-20").iter().all(|leg| leg[4] != "S02"));
    assert!(on("03-23", "03-31").iter().all(|leg| leg[0] != "T02"));
    assert_eq!(on("03-04", "03-04").iter().filter(|leg| leg[4] == "S03" && leg[3] != "1").count(), 9);
    let meetings = sheets.0["Duties"].iter().filter(|duty| duty[2] == "Meeting");
    let meetings = Vec::from_iter(meetings.map(|duty| format!("{} {}", duty[0], &duty[1][8..])));
    assert_eq!(
        meetings,
        ["I01 16", "I02 16", "I03 16", "I04 16", "I05 16", "I05 24"],
        "T01 is on leave on the 24th"
    );

    let grid = texts(&roster, "Roster");
    for sentence in [
        "Joint action: =Customs, on Thu 4 March from 09:00 to 13:00, with T01 and T02 and T03.",
        "Closure: S02 is closed from 20:00 on Mon 8 March to 05:00 on Sun 21 March.",
        "Closure: T02 has no car from Tue 23 March to Fri 2 April.",
        "Appointment: Meeting on Tue 16 March, Wed 24 March.",
        "I03 belongs to T03 from Thu 18 March on.",
    ] {
        assert!(grid.contains(sentence), "{sentence} in {grid}");
    }
    assert!(texts(&roster, "Team tours").contains("09:00–13:00  Joint action: =Customs, Rest area"));

    let calendars = folder.path().join("calendars");
    from_roster("calendars", &area, &roster, &calendars, "");
    let calendar = std::fs::read_to_string(calendars.join("I05.ics")).unwrap();
    assert!(calendar.contains("Duty Early: =Customs") && !calendar.contains("Rest area"));

    let april = folder.path().join("april.xlsx");
    assert_eq!(from_roster("next", &area, &roster, &april, "").code, 0);
    let next = Sheets::read(&april);
    assert_eq!(
        ["Closures", "Actions", "Appointments", "Limits"].map(|sheet| next.0[sheet].len() - 1),
        [1, 0, 1, 0]
    );
    assert!(
        next.0["Fixed"].contains(
            &["I02", "2027-03-31", "Night", "T01", "S03, S03, S01, S01"].map(String::from).to_vec()
        )
    );

    // Last month's night is on S01 from 02:45 to 06:45.
    let early = Sheets::read(&april).add("Fixed", &["I04", "2027-04-01", "Early", "", "S01, S01, S01, S01"]);
    let early = early
        .set("Closures", "B2", "T01")
        .set("Inspectors", "P5", "yes")
        .save(folder.path().join("early.xlsx"));
    let run = with_flags(&[&"plan", &early, &"-o", &folder.path().join("none.xlsx")], "--work-limit 60");
    assert_eq!(run.json()["status"], "infeasible", "{}", run.err);
    assert!(
        run.out.contains("teams-per-section") && run.out.contains("clear the Route of T02"),
        "{}",
        run.out
    );
}

#[test]
fn a_replan_keeps_an_action_and_the_past_of_a_change_of_team() {
    let folder = tempfile::tempdir().unwrap();
    let plain = area().sheet("Contracts", &["Inspector|From|Weekly hours"]);
    let (_, roster) = planned(&plain, folder.path());
    let swap = ["Inspector|From|Team", "I02|2027-03-03|T02", "I03|2027-03-03|T01"];
    let swapped = plain.sheet("Contracts", &swap).save(folder.path().join("swapped.xlsx"));
    let new = folder.path().join("new.xlsx");
    let run = from_roster("replan", &swapped, &roster, &new, "--from 2027-03-03 --time-limit 120");
    assert_eq!((run.code, &run.json()["past"]), (0, &serde_json::json!([])), "{}", run.out);
    assert_eq!(check(&swapped, &new).json()["violations"], serde_json::json!([]));
}

#[test]
fn german_words_and_csv_files_mean_the_same() {
    let folder = tempfile::tempdir().unwrap();
    let (clean, roster) = planned(&area(), folder.path());
    let german = area()
        .sheet(
            "Closures",
            &[
                "Team|Abschnitt|Von|Beginn|Bis|Ende",
                "|S02|8.3.2027|20 Uhr|21.03.27|5.00",
                "T02||Di, 23.03.2027||02.04.2027|",
            ],
        )
        .rename("Closures", "Sperrungen")
        .sheet(
            "Appointments",
            &[
                "Wer|Von|Tage|Woche im Monat|Schicht",
                "Alle||Dienstag|3.|Meeting",
                "T01; Inspector 5|24.03.2027|||Meeting",
            ],
        )
        .rename("Appointments", "Termine");
    let german = german.save_csv(folder.path().join("csv"), b';', |text| text.into());
    let grid = |area: &Path, name: &str| {
        let checked = folder.path().join(name);
        let run = from_roster("check", area, &roster, &checked, "");
        assert_eq!(run.code, 0, "{}{}", run.out, run.err);
        texts(checked, "Roster")
    };
    assert_eq!(grid(&german, "german.xlsx"), grid(&clean, "clean.xlsx"));
}

#[test]
fn a_bad_row_gets_its_cell_cause_and_remedy() {
    let folder = tempfile::tempdir().unwrap();
    for (sheet, cell, text, blamed, cause) in [
        ("Closures", "B2", "T01", "A2", "both a section and a team"),
        ("Closures", "A2", "", "A2", "neither a section nor a team"),
        ("Closures", "A2", "S20", "A2", "there is no section"),
        ("Closures", "D2", "2027-03-08", "F2", "does not end after it starts"),
        ("Closures", "C2", "", "C2", "From is blank"),
        ("Actions", "E2", "22:00", "E2", "no tour window has legs from 09:00 to 22:00"),
        ("Actions", "F2", "two", "F2", "two"),
        ("Appointments", "A2", "T01, T09", "A2", "no team or inspector \"T09\""),
        ("Appointments", "D2", "6", "D2", "no week of the month"),
        ("Appointments", "B3", "", "B3", "has no date"),
        ("Contracts", "D2", "T01", "D2", "team T01 already has I01 and I02 on Thu 18 March"),
        ("Contracts", "D2", "", "C2", "Weekly hours is blank"),
        ("Fixed", "D2", "S03, S01", "D2", "has 2 legs, but Night has 4"),
        ("Fixed", "D2", "S03, S03, S01, S04", "D2", "not one of its sections"),
        ("Inspectors", "P2", "at night", "P2", "yes, no, by day"),
    ] {
        let path = area().set(sheet, cell, text).save(folder.path().join("bad.xlsx"));
        let run = check(&path, folder.path().join("unread.xlsx"));
        let error = &run.json()["errors"][0];
        assert_eq!(
            (run.code, &error["sheet"], &error["cell"]),
            (2, &sheet.into(), &blamed.into()),
            "{error}"
        );
        assert!(error["cause"].as_str().unwrap().contains(cause) && error["remedy"] != "", "{error}");
    }
}

#[test]
fn a_gantry_that_is_out_stays_off_and_the_outage_has_its_price() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name)
    };
    let network = two_roads().save(folder.path().join("roads.xlsx"));
    let strategy = write("strategy.csv", "Link,Probability\nL01,0.5\nL03,0.5\n");
    let schedule = folder.path().join("schedule.xlsx");
    let draw = |outages: &str| {
        let outages = write("outages.csv", outages);
        let flags = format!("--from 2027-06-01 --to 2027-06-30 --seed 1 --detour 0 {ROUND_TERMS}");
        with_flags(
            &[
                &"gantries",
                &"schedule",
                &strategy,
                &"-o",
                &schedule,
                &"--outages",
                &outages,
                &"--network",
                &network,
            ],
            &flags,
        )
    };
    let run = draw("Strecke;Von;Bis\nL01;07.06.2027;08.06.2027\nL03;2027-06-30 12:00;\n");
    // Where the gantry is out, nobody pays: 2,000 a day from A, and 3,000 from B.
    assert_near(&run.json()["outage_euros"], 2.0 * 2000.0 + 0.5 * 3000.0);
    assert_near(&run.json()["outage_hours"], 0.5 * 60.0);
    let rows = &Sheets::read(&schedule).0["Activations"][1..];
    assert!(rows.iter().all(|row| row[0] != "L01" || row[1] != "2027-06-07" && row[1] != "2027-06-08"));

    let run = draw("Link,From,To\nL01,2027-06-07,2027-06-08\nL03,2027-06-08,2027-06-09\n");
    assert!(
        run.code == 2 && run.out.contains("from 00:00 on Tue 8 June, only 0 of the gantries work"),
        "{}",
        run.out
    );
}
