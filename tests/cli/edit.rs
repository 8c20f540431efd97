use std::path::{Path, PathBuf};

use crate::support::*;

/// The known roster of the small area, as tollplan writes it. I01 is in row 6 of its grid, and 1 February in D.
fn written(folder: &Path) -> Sheets {
    let path = folder.join("written.xlsx");
    assert_eq!(from_roster("check", SMALL, SMALL_ROSTER, &path, "").code, 0);
    Sheets::read(path)
}

fn saved(folder: &Path, sheets: &Sheets) -> PathBuf {
    sheets.save(folder.join("edited.xlsx"))
}

fn grid_alone(mut sheets: Sheets) -> Sheets {
    sheets.0.retain(|name, _| name == "Roster");
    sheets
}

fn messages(run: &Run) -> Vec<String> {
    run.json()["violations"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["message"].as_str().unwrap().into())
        .collect()
}

#[test]
fn an_edit_made_and_saved_in_libreoffice_comes_back() {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("checked.xlsx");
    let run = from_roster("check", SMALL, "fixtures/small-edited.xlsx", &output, "");
    assert_eq!((run.code, &run.json()["edits"], &run.json()["routed"]), (1, &2.into(), &1.into()));
    assert!(
        messages(&run)
            .iter()
            .any(|it| it == "I01 has OFFICE on Thu 4 February, but is absent on Thu 4 February")
    );

    let (before, after) = (Sheets::read(SMALL_ROSTER), Sheets::read(&output));
    let is_new = |row: &&Vec<String>| !before.0["Duties"].iter().any(|old| old[..3] == row[..3]);
    let new: Vec<String> = after.0["Duties"].iter().filter(is_new).map(|row| row[..3].join(" ")).collect();
    assert_eq!(new, ["I01 2027-02-01 L", "I01 2027-02-04 OFFICE"]);
    assert!(after.0["Breaches"].iter().any(|row| row[0] == "absence" && row[3] == "G6"));
    assert!(
        parts(&output).iter().any(|(name, xml)| name.contains("comments") && xml.contains("but is absent"))
    );
    let worked = |sheets: &Sheets| sheets.0["Accounts"][4][7].parse::<f64>().unwrap();
    assert!((worked(&after) - worked(&written(folder.path())) - 7.8).abs() < 1e-9);
    // The copy is the same roster, and is no longer an edited one.
    let again = check(SMALL, &output).json();
    assert_eq!((&again["violations"], &again["edits"]), (&run.json()["violations"], &0.into()));
}

#[test]
fn whichever_of_grid_and_list_was_changed_counts_and_a_disagreement_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let roster = written(folder.path());
    let run = |sheets: Sheets| check(SMALL, saved(folder.path(), &sheets));
    let (in_grid, in_list) =
        (|it: Sheets| it.set("Roster", "D6", "office"), |it: Sheets, to| it.set("Duties", "C2", to));

    // The grid takes the tour with it, and the list does not.
    let is_missed = |run: &Run| messages(run).iter().any(|it| it.starts_with("I01 is missing from the tour"));
    let (grid, list) = (run(in_grid(roster.clone())), run(in_list(roster.clone(), "OFFICE")));
    assert!(!is_missed(&grid) && grid.json()["objective"].as_f64() < Some(SMALL_OBJECTIVE - 1000.0));
    assert!(is_missed(&list) && list.json()["edits"] == 0);
    assert_eq!(run(in_grid(in_list(roster.clone(), "OFFICE"))).json(), grid.json());

    let both = run(in_grid(in_list(roster.clone(), "N2")));
    assert_eq!(both.code, 2);
    assert!(
        both.err
            .contains("sheet Roster, cell D6: I01 has OFFICE here on Mon 1 February, but N2 on the Duties"),
        "{}",
        both.err
    );
    let mut without_memory = in_grid(roster);
    without_memory.0.remove("As written");
    assert!(run(without_memory).err.contains("cell D6"));
}

#[test]
fn no_edit_is_passed_over_in_silence() {
    let folder = tempfile::tempdir().unwrap();
    let roster = written(folder.path());
    for (sheet, cell, text, code, said) in [
        ("Roster", "D6", "OFICE", 2, "cell D6: there is no window \"OFICE\""),
        ("Roster", "G6", "E1 + L", 1, "I01 starts both E1 and L"),
        ("Roster", "D6", "sick", 0, "cell D6: only this roster has the absence of I01 on Mon 1 February"),
        ("Roster", "B7", "", 2, "cell B7: this row holds duties, but no inspector"),
        ("Roster", "B7", "I01", 2, "cell B7: inspector \"I01\" is already in row 6"),
        ("Roster", "A6", "T03", 0, "cell A6: I01 is in team T01"),
        ("Roster", "R6", "E1", 2, "cell R5: this column holds duties"),
        ("Roster", "E5", "2027-02-01", 2, "cell E5: 2027-02-01 already heads a column"),
        ("Roster", "E5", "2027-03-02", 2, "cell E5: 2027-03-02 is outside the period"),
        ("Roster", "G6", "", 0, "cell G6: the area has another entry for I01"),
        ("Roster", "E5", "02.02.", 0, "\"violations\":[]"),
        ("Tours", "F2", "07:07", 0, "cell F2: Start is not that of leg 1"),
        ("Duties", "D2", "07:07", 0, "cell D2: Start is not that of the window"),
        ("Duties", "F2", "9", 0, "cell F2: Paid hours is not that of the window"),
    ] {
        let run = check(SMALL, saved(folder.path(), &roster.clone().set(sheet, cell, text)));
        assert!(
            run.code == code && (run.err.contains(said) || run.out.contains(said)),
            "{said}: {} {}{}",
            run.code,
            run.err,
            run.out
        );
    }
    for name in ["Roster (2)", "March"] {
        let run = check(SMALL, saved(folder.path(), &roster.clone().rename("Roster", name)));
        assert!(run.err.contains("call the grid that is to count Roster"), "{}", run.err);
    }
    let copy = folder.path().join("copy.xlsx");
    from_roster("check", SMALL, saved(folder.path(), &roster.clone().set("Roster", "D6", "sick")), &copy, "");
    assert!(check(SMALL, copy).err.contains("only this roster has the absence"));
    let mut shorter = roster;
    shorter.rows("Roster").remove(9);
    assert!(check(SMALL, saved(folder.path(), &shorter)).err.contains("the grid lacks I05"));
}

#[test]
fn a_grid_made_by_hand_gets_tours_as_good_as_the_planners_and_is_set_beside_them() {
    let folder = tempfile::tempdir().unwrap();
    let mut grid = grid_alone(written(folder.path())).rename("Roster", "Tabelle1");
    let rows = grid.rows("Tabelle1");
    *rows = rows[4..10].iter().map(|row| row[1..17].to_vec()).collect();
    (1..=14).for_each(|day| rows[0][1 + day] = day.to_string());
    let output = folder.path().join("both.xlsx");
    let run = from_roster(
        "check",
        SMALL,
        saved(folder.path(), &grid),
        &output,
        &format!("--compare {SMALL_ROSTER}"),
    );
    let (result, mut both) = (run.json(), Sheets::read(&output));
    assert_eq!((run.code, result["compared"]["objective"].as_f64()), (0, Some(SMALL_OBJECTIVE)));
    assert!(result["objective"].as_f64() > Some(0.995 * SMALL_OBJECTIVE), "{result}");
    assert_eq!(both.0["Comparison"][4][2], SMALL_OBJECTIVE.to_string());
    let on_first = Sheets::read(SMALL_ROSTER).0["Tours"].iter().filter(|row| row[4] == "S01").count();
    assert_eq!(both.rows("By section")[4][5], (2 * on_first).to_string());

    let csv = grid.save_csv(folder.path().join("csv"), b';', |text| text.into()).join("Tabelle1.csv");
    assert_eq!(check(SMALL, csv).json()["objective"], result["objective"]);
}
