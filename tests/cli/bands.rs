//! Bands, ties, margins and basic shares in `game`, `score`, `traffic` and `plan --targets`.

use std::path::{Path, PathBuf};

use crate::support::*;

const HEADER: &str = "Band|Days|From|To|Share";
/// A quarter of the hours with 80 % of the trucks.
const BUSY_AND_QUIET: [&str; 3] = [HEADER, "Busy|Mon-Sun|06:00|12:00|0.8", "Quiet|Mon-Sun|12:00|06:00|0.2"];

fn with_bands(folder: &Path, rows: &[&str]) -> PathBuf {
    two_roads().sheet("Bands", rows).save(folder.join("roads.xlsx"))
}

/// A team on L03 for a third of the time makes its 300 trucks pay. A twelfth of a team is that in the busy band alone.
#[test]
fn a_game_puts_its_teams_into_the_band_that_pays_and_writes_both_sheets() {
    let folder = tempfile::tempdir().unwrap();
    let targets = folder.path().join("targets.xlsx");
    let flags = format!("--teams {} {ROUND_TERMS}", 1.0 / 12.0);
    let result = game(with_bands(folder.path(), &BUSY_AND_QUIET), &targets, &flags).json();
    assert_near(&result["revenue"], 0.8 * 3000.0);
    assert_near(&result["payers"], 0.8 * 300.0);
    assert_near(&result["payers_ties_lost"], 0.0);
    assert_eq!(result["pairs"], 2);

    let written = Sheets::read(&targets);
    assert_eq!(written.0["Controls by band"][0][..3], ["Link", "Band", "Probability"]);
    assert_eq!(written.0["Controls by band"][5][..2], ["L03", "Busy"]);
    assert_near(&written.numbers("Controls by band", "Probability")[4].into(), 1.0 / 3.0);
    assert_near(&written.numbers("Controls", "Probability")[2].into(), 1.0 / 12.0);

    // The workbook's own sheet Bands says the same, and takes the place of the network's.
    let plain = two_roads().save(folder.path().join("plain.xlsx"));
    let flags = format!("{flags} --bands {}", targets.display());
    assert_near(&game(plain, &folder.path().join("again.xlsx"), &flags).json()["revenue"], 2400.0);
}

#[test]
fn a_band_with_several_rows_has_its_share_once_in_each_or_in_parts() {
    let folder = tempfile::tempdir().unwrap();
    for shares in [["0.2", ""], ["", "20 %"], ["0.2", "0.2"], ["0.05", "0.15"], ["0.1", "0.1"]] {
        let [early, late] = [
            format!("Quiet|Mo-So|00:00|06:00|{}", shares[0]),
            format!("Quiet|Mo-So|12:00|24:00|{}", shares[1]),
        ];
        let network = with_bands(folder.path(), &[HEADER, &early, BUSY_AND_QUIET[1], &late]);
        let flags = format!("--teams {} {ROUND_TERMS}", 1.0 / 12.0);
        assert_near(&game(network, &folder.path().join("targets.xlsx"), &flags).json()["revenue"], 2400.0);
    }
}

#[test]
fn bands_that_do_not_divide_the_week_are_refused_at_their_cell() {
    let folder = tempfile::tempdir().unwrap();
    for (second, expected) in [
        ("Quiet|Mon-Sun|11:00|06:00|0.2", "cell C3: Mon 11:00 is also in row 2"),
        ("Quiet|Mon-Sun|12:00|05:30|0.2", "no row covers Mon 05:30 to Mon 06:00"),
        ("Quiet|Mon-Sun|12:00|06:00|0.3", "cell E2: the bands' shares add up to 110.0 %"),
        ("Quiet|Mon-Sun|12:00|06:00|", "cell E3: the band Quiet has no share"),
        ("Quiet|Holiday|12:00|06:00|0.2", "cell B3: \"Holiday\" is not a day of the week"),
    ] {
        let network = with_bands(folder.path(), &[HEADER, BUSY_AND_QUIET[1], second]);
        let run = game(network, &folder.path().join("targets.xlsx"), "--teams 1");
        assert!(run.code == 2 && run.err.contains(expected), "{expected}\n{}", run.err);
    }
}

/// Nash leaves the 100 trucks from A to B undecided between a fine of 4 and a detour that costs 4.
#[test]
fn a_margin_keeps_what_lost_ties_would_cost() {
    let folder = tempfile::tempdir().unwrap();
    let network = two_roads().save(folder.path().join("roads.xlsx"));
    let targets = folder.path().join("targets.xlsx");
    let exact = game(&network, &targets, &format!("--teams {} {ROUND_TERMS}", 14.0 / 30.0)).json();
    assert_near(&exact["revenue"], 3400.0);
    assert_near(&exact["revenue_ties_lost"], 3000.0);
    assert!(Sheets::read(&targets).0["Summary"].iter().any(|row| row[0].contains("it is €3,000")));

    // L03 gets 2 % more than it needs, and L01 stays below the detour's cost.
    let cautious =
        game(&network, &targets, &format!("--teams {} {ROUND_TERMS} --margin 0.02", 14.0 / 30.0)).json();
    assert_near(&cautious["revenue_ties_lost"], 3000.0 + 100.0 * (14.0 - 10.2));
    assert_near(&cautious["payers_ties_lost"], 300.0);
    assert_near(&cautious["bound"], 3400.0);
    assert_eq!(cautious["status"], "optimal");
}

#[test]
fn a_margin_for_gantries_keeps_their_payers() {
    let folder = tempfile::tempdir().unwrap();
    let placement = folder.path().join("placement.csv");
    std::fs::write(&placement, "Link\nL01\nL02\nL03\nL04\nL07\nL08\nL11\nL12\n").unwrap();
    let output = folder.path().join("strategy.xlsx");
    let [exact, cautious] = ["0", "0.02"].map(|margin| {
        let words: [&dyn AsRef<std::ffi::OsStr>; 7] =
            [&"gantries", &"strategy", &NETWORK, &"--gantries", &placement, &"-o", &output];
        with_flags(&words, &format!("--active 1 --fine 100 --time-limit 600 --margin {margin}")).json()
    });
    let figure = |result: &serde_json::Value, field: &str| result[field].as_f64().unwrap();
    assert!(figure(&exact, "payers_ties_lost") < figure(&exact, "payers"));
    assert_near(&cautious["payers_ties_lost"], figure(&cautious, "payers"));
    assert_near(&cautious["bound"], figure(&exact, "revenue"));
    assert!(figure(&cautious, "revenue_ties_lost") >= figure(&exact, "revenue") / 1.02 - 1e-6);
    assert!(
        Sheets::read(&output).0["Summary"]
            .iter()
            .any(|row| row[0].contains("credit the same gantries differently"))
    );
}

#[test]
fn a_basic_share_reaches_every_tolled_link_in_every_band() {
    let folder = tempfile::tempdir().unwrap();
    let targets = folder.path().join("targets.xlsx");
    let run = game(
        with_bands(folder.path(), &BUSY_AND_QUIET),
        &targets,
        &format!("--teams 0.1 {ROUND_TERMS} --basic-share 0.5"),
    );
    // Half of an equal turn is 0.025, a fine of 0.75. The other 0.05 teams are 0.2 more on L03 while it is busy.
    assert_near(&run.json()["revenue"], 400.0 * 0.75 + 0.8 * 300.0 * 6.0);
    let chances = Sheets::read(&targets).numbers("Controls by band", "Probability");
    for (found, expected) in chances.into_iter().zip([0.025, 0.025, 0.0, 0.0, 0.225, 0.025]) {
        assert_near(&found.into(), expected);
    }
}

#[test]
fn a_score_counts_each_minute_in_its_band() {
    let folder = tempfile::tempdir().unwrap();
    let tours = [
        "Team|Date|Window|Leg|Section|Start|Control from|Control to",
        "T1|2027-03-01|N|1|S|23:00|23:30|01:00",
        "T1|2027-03-01|N|2|S|01:00|01:00|03:00",
        "T2|2027-03-01|E|1|S|05:00|05:15|07:00",
    ];
    let links = ["Section|Links|Area|First day|Last day|Leg hours", "S|L03|West|2027-03-01|2027-03-02|2"];
    let roster = Sheets([].into())
        .sheet("Tours", &tours)
        .sheet("Section links", &links)
        .save(folder.path().join("roster.xlsx"));
    let network = with_bands(folder.path(), &BUSY_AND_QUIET);
    let result =
        with_flags(&[&"score", &network, &roster], &format!("{ROUND_TERMS} --time-limit 600")).json();
    assert_near(&result["control_hours"], 5.25);
    assert_near(&result["fines"], 300.0 * 30.0 * (0.8 * 1.0 / 12.0 + 0.2 * 4.25 / 36.0));
    assert_near(&result["teams"], 5.25 / 48.0);
}

#[test]
fn traffic_gives_the_bands_their_shares() {
    let folder = tempfile::tempdir().unwrap();
    let hours = (1..=5).flat_map(|section| (0..7 * 24).map(move |hour| (section, 2 + hour / 24, hour % 24)));
    let rows: String = hours
        .map(|(at, day, hour)| {
            format!("S0{at},2026-03-0{day} {hour:02}:00,{}\n", if (6..12).contains(&hour) { 120 } else { 10 })
        })
        .collect();
    let counts = folder.path().join("counts.csv");
    std::fs::write(&counts, format!("Section,Time,Trucks\n{rows}")).unwrap();
    let output = folder.path().join("traffic.xlsx");
    let usual = with_flags(&[&"traffic", &TEMPLATE, &counts, &"-o", &output], "").json();
    assert_eq!(usual["bands"][1]["band"], "Morning");
    assert_near(&usual["bands"][1]["share"], 5.0 * 720.0 / (7.0 * 900.0));

    let hours = folder.path().join("hours.csv");
    std::fs::write(
        &hours,
        "Band,Days,From,To,Share\nBusy,Mon-Sun,06:00,12:00,\nQuiet,Mon-Sun,12:00,06:00,\n",
    )
    .unwrap();
    assert_eq!(with_flags(&[&"traffic", &TEMPLATE, &counts, &"--bands", &hours, &"-o", &output], "").code, 0);
    let network = two_roads().save(folder.path().join("roads.xlsx"));
    let flags = format!("--teams {} {ROUND_TERMS} --bands {}", 1.0 / 12.0, output.display());
    assert_near(&game(network, &folder.path().join("targets.xlsx"), &flags).json()["revenue"], 0.8 * 3000.0);
}

#[test]
fn targets_by_band_move_the_legs_in_time() {
    let folder = tempfile::tempdir().unwrap();
    let links = ["L01", "L03", "L05", "L07", "L09"];
    let late_legs = |band: &str| {
        let mean = if band == "Busy" { 0.1 } else { 0.3 };
        let weekly: Vec<String> =
            ["Link|Probability".into()].into_iter().chain(links.map(|it| format!("{it}|{mean}"))).collect();
        let by_band: Vec<String> = ["Link|Band|Probability".into()]
            .into_iter()
            .chain(links.map(|it| format!("{it}|{band}|0.4")))
            .collect();
        let targets = Sheets([].into())
            .sheet("Bands", &BUSY_AND_QUIET)
            .sheet("Controls", &Vec::from_iter(weekly.iter().map(String::as_str)))
            .sheet("Controls by band", &Vec::from_iter(by_band.iter().map(String::as_str)))
            .save(folder.path().join("targets.xlsx"));
        let roster = folder.path().join("roster.xlsx");
        let run = with_flags(
            &[&"plan", &TEMPLATE, &"--targets", &targets, &"-o", &roster],
            "--gap 0.05 --time-limit 600",
        );
        assert!(!run.err.contains("week's mean"), "{}", run.err);
        let starts =
            Sheets::read(&roster).0["Tours"][1..].iter().map(|leg| leg[5].clone()).collect::<Vec<_>>();
        let late = starts.iter().filter(|start| !("05:00".."11:00").contains(&start.as_str())).count() as f64;
        let share = late / starts.len() as f64;
        let misplaced = if band == "Busy" { share } else { 1.0 - share };
        assert!(run.json()["targets"]["distance_by_band"].as_f64().unwrap() >= misplaced - 1e-9);
        share
    };
    assert!(late_legs("Quiet") > late_legs("Busy") + 0.15);
}

#[test]
fn an_area_without_a_probability_is_planned_for_its_traffic() {
    let folder = tempfile::tempdir().unwrap();
    let targets = Sheets([].into())
        .sheet("Controls", &["Link|Probability", "L01|0", "L20|1"])
        .save(folder.path().join("t.xlsx"));
    let roster = folder.path().join("roster.xlsx");
    let run = with_flags(
        &[&"plan", &TEMPLATE, &"--targets", &targets, &"-o", &roster],
        "--gap 0.05 --time-limit 600",
    );
    assert!(run.code == 0 && run.err.contains("so it is planned for its traffic"), "{}", run.err);
    assert_eq!(run.json()["objective"], check(TEMPLATE, &roster).json()["objective"]);
}
