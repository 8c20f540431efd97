use std::path::{Path, PathBuf};

use crate::support::*;

fn plan_to(area: impl AsRef<Path>, targets: &Path, roster: &Path) -> Run {
    with_flags(
        &[&"plan", &area.as_ref(), &"--targets", &targets, &"-o", &roster],
        "--gap 0.02 --time-limit 600",
    )
}

fn controls(folder: &Path, links: &[(&str, &str)]) -> PathBuf {
    let rows =
        [("Link", "Probability")].iter().chain(links).map(|row| vec![row.0.to_owned(), row.1.to_owned()]);
    Sheets([("Controls".into(), rows.collect())].into()).save(folder.join("targets.xlsx"))
}

/// From the Tours sheet alone.
fn distance(roster: &Path, shares: [f64; 5]) -> f64 {
    let legs = &Sheets::read(roster).0["Tours"][1..];
    let planned = |at: usize| {
        legs.iter().filter(|leg| leg[4] == format!("S0{}", at + 1)).count() as f64 / legs.len() as f64
    };
    (0..5).map(|at| (planned(at) - shares[at]).abs()).sum::<f64>() / 2.0
}

fn typed(shares: [f64; 5]) -> Sheets {
    (0..5).fold(Sheets::read(TEMPLATE), |area, at| {
        area.set("Sections", &format!("I{}", at + 2), &shares[at].to_string())
    })
}

#[test]
fn a_games_targets_reach_the_roster_in_two_commands() {
    let folder = tempfile::tempdir().unwrap();
    let (targets, roster) = (folder.path().join("targets.xlsx"), folder.path().join("roster.xlsx"));
    // Targets by band also ask for times of day that the windows may not have.
    let mut whole_week = Sheets::read(NETWORK);
    whole_week.0.remove("Bands");
    assert_eq!(game(whole_week.save(folder.path().join("network.xlsx")), &targets, "--teams 2").code, 0);
    let run = plan_to(TEMPLATE, &targets, &roster);
    assert_eq!((run.code, run.other_than_statute().as_str()), (0, ""));

    let links = Sheets::read(&targets).numbers("Controls", "Probability");
    let shares =
        std::array::from_fn(|at| (links[2 * at] + links[2 * at + 1]) / links[..10].iter().sum::<f64>());
    let result = run.json();
    assert_near(&result["targets"]["distance"], distance(&roster, shares));
    assert!(distance(&roster, shares) <= result["targets"]["forced_by_crowding"].as_f64().unwrap() + 0.05);
    let checked = with_flags(&[&"check", &TEMPLATE, &roster, &"--targets", &targets], "");
    assert_eq!((checked.code, &checked.json()["objective"]), (0, &result["objective"]));
    assert!(tollplan(&[&"check", &TEMPLATE, &roster]).err.contains("give the same --targets"));
    assert!(
        parts(&roster).values().any(|xml| xml.contains("Targets!$E$5:$E$9")),
        "the planned shares are charted"
    );
    assert!(plan_to(TEMPLATE, &targets, &targets).err.contains("overwrite its own input"));
}

#[test]
fn typed_shares_are_met_unless_they_weigh_nothing() {
    let (folder, shares) = (tempfile::tempdir().unwrap(), [0.2, 0.1, 0.2, 0.25, 0.25]);
    let [met, ignored] = ["", "0"].map(|weight| {
        let (area, roster) = (folder.path().join("area.xlsx"), folder.path().join("roster.xlsx"));
        typed(shares).setting("Target weight", weight).save(area.clone());
        assert_eq!(with_flags(&[&"plan", &area, &"-o", &roster], "--gap 0.02 --time-limit 600").code, 0);
        distance(&roster, shares)
    });
    assert!(met < 0.05 && ignored > 0.2, "{met} {ignored}");
}

#[test]
fn the_workbook_says_when_reach_allows_no_better() {
    let folder = tempfile::tempdir().unwrap();
    let roster = folder.path().join("roster.xlsx");
    // Only one team of the three reaches S04.
    let result = plan_to(TEMPLATE, &controls(folder.path(), &[("L07", "0.5")]), &roster).json();
    assert!(result["targets"]["forced_by_reach"].as_f64().unwrap() > 0.5);
    for sheet in ["Summary", "Targets"] {
        assert!(
            Sheets::read(&roster).0[sheet].iter().any(|row| row[0].contains("by the teams' reach")),
            "{sheet}"
        );
    }
}

#[test]
fn missing_links_and_probabilities_get_clear_messages() {
    let folder = tempfile::tempdir().unwrap();
    let message = |area: Sheets, links: &[(&str, &str)]| {
        let (area, targets) = (area.save(folder.path().join("area.xlsx")), controls(folder.path(), links));
        let run = with_flags(&[&"check", &area, &SMALL_ROSTER, &"--targets", &targets], "");
        run.err
            .lines()
            .filter(|line| line.contains("Sections") || line.contains("Controls"))
            .collect::<Vec<_>>()
            .join("\n")
    };
    let area = || Sheets::read(TEMPLATE);
    let linkless = (2..7).fold(area(), |area, row| area.set("Sections", &format!("H{row}"), ""));
    for (area, links, expected) in [
        (
            area().set("Sections", "H3", ""),
            [("L01", "0.5")],
            "cell H3: section S02 has no link, so its target is 0",
        ),
        (area(), [("L01", "0.5")], "has no link \"L02\", so that adds nothing to the target of S01"),
        (area().set("Sections", "H3", "L01"), [("L01", "0.5")], "cell H3: S02 shares the link \"L01\""),
        (area(), [("L01", "0")], "has no probability on any link of this area"),
        (area(), [("X", "0.5")], "has none of this area's links"),
        (linkless, [("L01", "0.5")], "cell H2: no section has a link"),
        (area(), [("L01", "7")], "sheet Controls, cell B2: 7 is not a share"),
        (typed([0.2; 5]), [("L01", "0.5")], "cell I2: the typed shares are not used"),
    ] {
        let found = message(area, &links);
        assert!(found.contains(expected), "{expected}\n{found}");
    }
    let run =
        plan(&typed([0.1; 5]).save(folder.path().join("area.xlsx")), &folder.path().join("roster.xlsx"));
    assert!(run.code == 2 && run.err.contains("cell I2: the target shares add up to 50.0 %"));
}

#[test]
fn in_a_folder_of_areas_new_targets_mean_new_rosters() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(TEMPLATE, folder.path().join("area.xlsx")).unwrap();
    let skipped = ["L01", "L01", "L03"].map(|link| {
        let targets = controls(folder.path(), &[(link, "0.5"), ("L07", "0.5"), ("L09", "0.5")]);
        let result = plan_to(folder.path(), &targets, &folder.path().join("rosters")).json();
        assert_eq!(result["areas"].as_array().unwrap().len(), 1, "the targets are no area");
        result["areas"][0]["skipped"].as_bool().unwrap()
    });
    assert_eq!(skipped, [false, true, false]);
}
