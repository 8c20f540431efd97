use crate::support::*;

fn with_wishes(area: Sheets, rows: &[&str]) -> Sheets {
    let (mut area, rows) = (area, ["Inspector,From,To,Wish,Window,Weight"].iter().chain(rows));
    area.0.insert("Wishes".into(), rows.map(|row| row.split(',').map(str::to_owned).collect()).collect());
    area
}

#[test]
fn a_heavy_wish_is_met_a_light_one_is_not_and_the_cost_is_told() {
    let folder = tempfile::tempdir().unwrap();
    let area =
        with_wishes(Sheets::read(SMALL), &["I02,2027-02-02,2027-02-03,day off,,100000", "I04,,,Day Off,,1"]);
    let (area, roster) = (area.save(folder.path().join("area.xlsx")), folder.path().join("roster.xlsx"));
    let result = plan(&area, &roster).json();
    let (preferences, sheets) = (&result["preferences"], Sheets::read(&roster).0);
    assert_eq!((&preferences["wishes"], &preferences["wishes_met"]), (&2.into(), &1.into()));
    assert!(
        !sheets["Duties"]
            .iter()
            .any(|row| row[0] == "I02" && ["2027-02-02", "2027-02-03"].contains(&row[1].as_str()))
    );
    assert!(sheets["Wishes"][4][7] == "met" && sheets["Wishes"][5][7].starts_with("denied"));

    let plain = check(SMALL, &roster).json()["objective"].as_f64().unwrap();
    assert_near(&result["objective"], plain - preferences["wish_penalty"].as_f64().unwrap());
    assert!(
        preferences["most_cost"].as_f64() >= Some(SMALL_OBJECTIVE - plain) && preferences["cost"].is_number()
    );
}

#[test]
fn a_faulty_wish_is_named_by_its_cell() {
    let folder = tempfile::tempdir().unwrap();
    let rows = [
        "I01,2027-02-02,,wanted,,5",
        "I01,,2027-02-02,day off,,5",
        "I01,,,day off,E1,5",
        "I01,,,early,,5",
        "I01,,,unwanted,E1,",
    ];
    let run =
        check(with_wishes(Sheets::read(SMALL), &rows).save(folder.path().join("area.xlsx")), SMALL_ROSTER);
    let cells: Vec<_> =
        run.json()["errors"].as_array().unwrap().iter().map(|it| it["cell"].clone()).collect();
    assert_eq!(cells, ["E2", "B3", "E4", "D5", "F6"]);
}

#[test]
fn nights_are_shared_by_the_hours_owed_and_the_balances_carry_on() {
    let folder = tempfile::tempdir().unwrap();
    let area = Sheets::read(SMALL).setting("Fairness weight", "0").save(folder.path().join("area.xlsx"));
    let [roster, next] = ["roster.xlsx", "next.xlsx"].map(|name| folder.path().join(name));
    assert_near(&from_roster("check", &area, SMALL_ROSTER, &roster, "").json()["objective"], SMALL_OBJECTIVE);
    assert_eq!(from_roster("next", &area, &roster, &next, "").code, 0);

    let known = Sheets::read(SMALL_ROSTER);
    // I01 has two of its ten working days as leave.
    let hours = [48.0, 78.0, 78.0, 78.0, 78.0];
    let nights = |who: &str| {
        known.0["Duties"].iter().filter(|row| row[0].starts_with(who) && row[2].starts_with('N')).count()
            as f64
    };
    for (at, carried) in Sheets::read(&next).numbers("Inspectors", "Night balance").into_iter().enumerate() {
        let balance = nights(&format!("I0{}", at + 1)) - nights("I0") * hours[at] / hours.iter().sum::<f64>();
        assert_near(&carried.into(), balance);
        assert_near(&Sheets::read(&roster).0["Fairness"][4 + at][5].parse::<f64>().unwrap().into(), balance);
    }
}
