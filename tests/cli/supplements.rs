//! What goes to HR: supplements by pay scheme, and the personnel number. Also the defaults that bear on a month's figures.

use serde_json::json;

use crate::small_office::*;
use crate::support::*;

/// A and B have L on Saturday the 12th, and N from Saturday the 19th and from Tuesday the 22nd.
///
/// L is 14:00 to 22:00 with a break from 17:00 to 17:30. N is 21:00 to 06:45 with a break from 00:00 to 00:45.
#[test]
fn each_pay_scheme_gets_its_own_hours_in_the_json_the_payroll_file_and_the_statements() {
    let office = Office::new();
    let roster = office.by_hand(&[
        ("AB", 1..=30, ""),
        ("AB", 12..=12, "L"),
        ("AB", 19..=19, "N"),
        ("AB", 22..=22, "N"),
    ]);
    let tvoed =
        json!({ "holiday": 0.0, "eve": 0.0, "sunday": 6.0, "saturday": 6.5, "night": 1.0 + 2.0 * 8.25 });
    let civil =
        json!({ "holiday": 0.0, "eve": 0.0, "sunday": 6.0, "saturday": 5.5, "night": 2.0 + 3.0 + 8.25 });
    let by_column = area().set("Inspectors", "J1", "Pay scheme").set("Inspectors", "J3", "Beamter");
    let by_setting = area().setting("Pay scheme", "civil servant").set("Inspectors", "J1", "Pay scheme").set(
        "Inspectors",
        "J2",
        "TVöD",
    );
    for area in [by_column, by_setting] {
        office.save(area, &[]);
        let run = office.run("accounts", &roster, "pay.csv", "");
        assert_eq!(
            [&run.inspector("A")["supplements"], &run.inspector("B")["supplements"]],
            [&tvoed, &civil]
        );
        assert_eq!(run.inspector("B")["personnel_number"], "0072");
        let payroll = std::fs::read_to_string(office.path("pay.csv")).unwrap();
        let row = "B,Bo Behr,2027-06-01,2027-06-30,0.00,176.00,25.50,-150.50,17.50,10.50,6.00,0.00,0.00,10.50,0.00,0.00,0,\
                   0072,civil servant,0.00,0.00,6.00,5.50,13.25,0.00,,0,";
        assert_eq!(payroll.lines().nth(2), Some(row));

        office.run("accounts", &roster, "statements.xlsx", "");
        let statements = Sheets::read(office.path("statements.xlsx")).0;
        let overview = statements["Overview"].iter().find(|row| row[0] == "B").unwrap();
        assert_eq!(
            (&overview[7..12], &*overview[17]),
            (&["0", "0", "6", "5.5", "13.25"].map(String::from)[..], "0072")
        );
        assert!(statements["B"][1][0].starts_with("Personnel number 0072."));
    }
}

#[test]
fn the_nights_of_the_year_are_carried_on() {
    let office = Office::new();
    office.save(area().set("Inspectors", "J1", "Nights this year").set("Inspectors", "J2", "20"), &[]);
    office.run("next", &office.by_hand(&[("AB", 11..=11, "N")]), "july.xlsx", "");
    assert_eq!(
        Sheets::read(office.path("july.xlsx")).numbers("Inspectors", "Nights this year"),
        [21.0, 1.0, 0.0, 0.0]
    );
}

/// One tour on the period's only day, which meets 600 trucks on a weekday and 60 under a ban.
#[test]
fn only_a_holiday_with_a_truck_ban_has_a_holidays_traffic() {
    let office = Office::new();
    for (state, date, row, trucks) in [
        ("ST", "2027-01-06", "", 600.0),
        ("MV", "2027-03-08", "", 600.0),
        ("SN", "2027-11-17", "", 600.0),
        ("BY", "2027-05-27", "", 60.0),
        ("HH", "2027-06-02", "2027-06-02|", 60.0),
        ("HH", "2027-06-02", "2027-06-02|no", 600.0),
    ] {
        let area = area().setting("State", state).setting("First day", date).setting("Last day", date);
        let area = office.save(area.sheet("Holidays", &["Date|Truck ban", row]), &[]);
        let roster = office.file("roster.csv", &format!("Date,Window,Inspector\n{date},E,A\n{date},E,B\n"));
        assert_eq!(check(area, &roster).papers_objective(), trucks, "{state} {date} {row}");
        assert_eq!(office.totals(&roster, "A")["supplements"]["holiday"], 8.0);
    }
}

#[test]
fn a_typed_no_to_tours_alone_holds_in_a_team_of_one() {
    let office = Office::new();
    for (word, has_tours) in [("no", false), ("", true)] {
        let with_trainee = area().add("Teams", &["T3", "Harburg", "S1"]);
        let area = office
            .save(with_trainee.add("Inspectors", &["E", "", "", "T3", "40", "0", "-200", "200", word]), &[]);
        assert_eq!(plan(&area, &office.path("roster.xlsx")).code, 0);
        assert_eq!(
            Sheets::read(office.path("roster.xlsx")).0["Tours"].iter().any(|row| row[0] == "T3"),
            has_tours
        );
        let alone = office.file("alone.csv", "Date,Window,Inspector\n2027-06-02,E,E\n");
        assert_eq!(check(&area, alone).code, i32::from(!has_tours));
    }
}
