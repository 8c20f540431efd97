use std::collections::BTreeSet;

use crate::support::*;

const AREA: &str = "fixtures/rhineland.xlsx";
const ROSTER: &str = "fixtures/rhineland-checked.xlsx";

/// The rows that only one of two rosters has, by their first `columns`.
fn differences(one: &Sheets, other: &Sheets, sheet: &str, columns: usize) -> Vec<Vec<String>> {
    let [one, other] =
        [one, other].map(|it| it.0[sheet].iter().map(|row| row[..columns].to_vec()).collect::<BTreeSet<_>>());
    one.symmetric_difference(&other).cloned().collect()
}

#[test]
fn a_sick_note_changes_its_own_team_only_and_nothing_before_it() {
    let folder = tempfile::tempdir().unwrap();
    let area = Sheets::read(AREA).add("Absences", &["I03", "2027-03-16", "2027-03-18", "sick"]);
    let (area, output) = (area.save(folder.path().join("area.xlsx")), folder.path().join("new.xlsx"));
    let result = from_roster("replan", &area, ROSTER, &output, "--from 15.03.2027 --time-limit 6000").json();
    assert_eq!((result["status"].as_str(), check(&area, &output).code), (Some("optimal"), 0));

    let (old, new) = (Sheets::read(ROSTER), Sheets::read(&output));
    let cells: BTreeSet<Vec<String>> =
        differences(&old, &new, "Duties", 3).iter().map(|row| row[..2].to_vec()).collect();
    assert!(cells.len() >= 2 && result["changes"] == cells.len(), "{cells:?}");
    assert!(cells.iter().all(|cell| ["I03", "I04"].contains(&cell[0].as_str())), "{cells:?}");
    assert!(differences(&old, &new, "Tours", 5).iter().all(|row| row[1].as_str() >= "2027-03-15"));
    let listed = new.0["Changes"][4..]
        .iter()
        .filter(|row| row[3] != row[4])
        .map(|row| vec![row[0].clone(), row[2].clone()]);
    assert_eq!(listed.collect::<BTreeSet<_>>(), cells);
    assert_eq!(parts(&output).values().map(|xml| xml.matches(">Was: ").count()).sum::<usize>(), cells.len());

    let again =
        from_roster("replan", &area, &output, &folder.path().join("again.xlsx"), "--from 2027-03-01").json();
    assert_eq!((&again["changes"], &again["route_changes"]), (&0.into(), &0.into()));
}

#[test]
fn what_cannot_be_mended_is_named_and_bent_only_on_request() {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("new.xlsx");
    let replan = |area: Sheets, flags: &str| {
        from_roster(
            "replan",
            area.save(folder.path().join("area.xlsx")),
            SMALL_ROSTER,
            &output,
            &format!("{flags} --time-limit 6000"),
        )
    };
    assert_eq!(replan(Sheets::read(SMALL), "--from 2027-03-01").code, 2);

    let more = || Sheets::read(SMALL).set("Sections", "G5", "20");
    let refused = replan(more(), "--from 2027-02-12");
    assert!(refused.code == 3 && refused.err.contains("S04 gets") && !output.exists(), "{}", refused.err);
    let bent = replan(more(), "--from 2027-02-12 --relax").json();
    assert_eq!(
        (bent["status"].as_str(), bent["bends"][0]["rule"].as_str()),
        (Some("relaxed"), Some("quota"))
    );
    assert_eq!(check(folder.path().join("area.xlsx"), &output).json()["violations"], bent["bends"]);
}

#[test]
fn a_cell_with_two_duties_is_one_change() {
    let folder = tempfile::tempdir().unwrap();
    let roster = Sheets::read(SMALL_ROSTER)
        .add("Duties", &["I01", "2027-02-01", "D"])
        .save(folder.path().join("old.xlsx"));
    let result = from_roster(
        "replan",
        SMALL,
        roster,
        &folder.path().join("new.xlsx"),
        "--from 2027-02-01 --time-limit 6000",
    )
    .json();
    assert_eq!((&result["changes"], &result["status"]), (&1.into(), &"optimal".into()));
}

#[test]
fn a_work_limit_repeats_a_replan() {
    let folder = tempfile::tempdir().unwrap();
    let sick = ["I03", "2027-03-16", "2027-03-18", "sick"];
    let area = Sheets::read(AREA).add("Absences", &sick).save(folder.path().join("area.xlsx"));
    let tours = ["one.xlsx", "other.xlsx"].map(|name| {
        let output = folder.path().join(name);
        let run = from_roster("replan", &area, ROSTER, &output, "--from 2027-03-15 --work-limit 20");
        assert!(run.code == 0 && run.json()["changes"].as_u64() > Some(0), "{}", run.err);
        Sheets::read(output).rows("Tours").clone()
    });
    assert_eq!(tours[0], tours[1]);
}

#[test]
fn in_a_long_period_a_sick_note_leaves_the_later_months_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let mut area = Sheets::read(TEMPLATE).setting("Last day", "2027-06-30");
    area.rows("Inspectors")[1..].iter_mut().for_each(|row| row[7].clear());
    let planned = with_flags(
        &[&"plan", &area.save(path("healthy.xlsx")), &"-o", &path("old.xlsx")],
        "--gap 1 --work-limit 2",
    );
    assert_eq!(planned.code, 0, "{}", planned.err);
    let ill = area.add("Absences", &["I04", "2027-03-15", "2027-03-21", "sick"]).save(path("area.xlsx"));
    let result = from_roster(
        "replan",
        &ill,
        path("old.xlsx"),
        &path("new.xlsx"),
        "--from 2027-03-15 --time-limit 6000",
    )
    .json();
    assert!(result["changes"].as_u64() > Some(0) && check(&ill, path("new.xlsx")).code == 0, "{result}");
    let changed = differences(&Sheets::read(path("old.xlsx")), &Sheets::read(path("new.xlsx")), "Duties", 3);
    assert!(changed.iter().all(|row| row[1].as_str() < "2027-04-22"), "{changed:?}");
}
