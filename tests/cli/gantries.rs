use std::path::{Path, PathBuf};

use crate::support::*;

fn gantries(command: &str, input: &Path, output: &Path, flags: &str) -> Run {
    with_flags(&[&"gantries", &command, &input, &"-o", &output], flags)
}

fn table(folder: &Path, name: &str, text: &str) -> PathBuf {
    std::fs::write(folder.join(name), text).unwrap();
    folder.join(name)
}

fn strategy(network: &Path, links: &Path, output: &Path, flags: &str) -> Run {
    with_flags(&[&"gantries", &"strategy", &network, &"--gantries", &links, &"-o", &output], flags)
}

#[test]
fn the_thesis_three_roads_earn_200_and_with_misjudgement_240() {
    let folder = tempfile::tempdir().unwrap();
    let (network, output) = (folder.path(), folder.path().join("strategy.xlsx"));
    let links = table(network, "Links.csv", "Link,From,To,Length km\ne1,A,B,160\ne2,C,D,40\ne3,E,F,40");
    table(network, "Demand.csv", "Origin,Destination,Trucks\nA,B,7\nC,D,7\nE,F,7");
    let run = |flags: &str| {
        strategy(network, &links, &output, &format!("--active 1 --toll-per-km 1 --fine 200 {flags}")).json()
    };
    let exact = run("");
    assert_near(&exact["revenue"], 7.0 * 200.0);
    assert_near(&exact["uniform_revenue"], 7.0 * (200.0 / 3.0 + 80.0));
    assert!(!Sheets::read(&output).0.contains_key("Wrong guess"));

    let misjudged = run("--perception 3/7");
    assert_near(&misjudged["revenue"], 7.0 * 240.0);
    assert_near(&misjudged["bound"], 7.0 * 240.0);
    let sheets = Sheets::read(&output);
    assert_eq!(sheets.0["Gantries"][0][..2], ["Link", "Probability"]);
    sheets
        .numbers("Gantries", "Probability")
        .into_iter()
        .zip([0.8, 0.1, 0.1])
        .for_each(|(found, chance)| assert_near(&found.into(), chance));
    // Planned for 3/7 and met by drivers who see the truth, the two short roads yield their fines of 20.
    assert_near(&misjudged["guesses"][2]["revenues"][0], 7.0 * 200.0);
    assert_eq!(sheets.0["Wrong guess"].len(), 4 + 36);
}

/// From A to B the toll-free road is 4 % longer, so only a detour below that lets L01 cover its 100 trucks.
#[test]
fn each_kind_of_placement_is_what_a_pencil_says() {
    let folder = tempfile::tempdir().unwrap();
    let (network, output) =
        (two_roads().save(folder.path().join("roads.xlsx")), folder.path().join("placement.xlsx"));
    let place = |flags: &str| {
        let result = gantries("place", &network, &output, flags).json();
        let links: Vec<String> =
            Sheets::read(&output).0["Gantries"][1..].iter().map(|row| row[0].clone()).collect();
        (links.join(" "), result["covered_share"].as_f64().unwrap(), result["bound"].as_f64().unwrap())
    };
    assert_eq!(place("--count 1"), ("L03".into(), 0.75, 0.75));
    assert_eq!(place("--count 2 --detour 0.04"), ("L01 L03".into(), 0.75, 0.75));
    assert_eq!(place("--cover-share 0.8 --detour 0.039"), ("L01 L03".into(), 1.0, 2.0));
    assert_eq!(place("--count 1 --detour 1").1, 0.0);
    assert_eq!(place("--count 1 --detour 0.5 --bypass-factor 1.5").0, "L01");
    assert_eq!(place("--count 1 --detour 1 --model cut").0, "L03");
    assert_eq!(place("--gantry-cost 150 --truck-value 1 --detour 0").0, "L03");
    assert_eq!(place("--gantry-cost 1700 --detour 0").0, "L01 L03");

    let standing = table(folder.path(), "standing.csv", "Road;Link\nA1;L01\n");
    let with = |flag: &str, flags: &str| {
        with_flags(&[&"gantries", &"place", &network, &"-o", &output, &flag, &standing], flags)
    };
    assert_near(&with("--score", "--detour 0").json()["covered_share"], 0.25);
    assert_near(&with("--keep", "--count 1").json()["covered_share"], 0.0);
    assert!(with("--keep", "--count 0").err.contains("includes them"));

    std::fs::remove_file(&output).unwrap();
    let beyond = gantries("place", &network, &output, "--cover-share 0.8");
    assert!(beyond.code == 3 && beyond.err.contains("75.0 %") && !output.exists(), "{}", beyond.err);
    assert_eq!(gantries("place", &network, &output, "--count 3").code, 2);
}

#[test]
fn a_faulty_list_of_gantries_is_named_by_its_cell() {
    let folder = tempfile::tempdir().unwrap();
    let (network, output) =
        (two_roads().save(folder.path().join("roads.xlsx")), folder.path().join("out.xlsx"));
    let links = table(folder.path(), "list.csv", "Link\nL01\nL30\nL02\nL01\n");
    let errors = strategy(&network, &links, &output, "--active 1").json()["errors"].clone();
    let causes: Vec<String> =
        errors.as_array().unwrap().iter().map(|it| format!("{} {}", it["cell"], it["cause"])).collect();
    assert!(
        causes.len() == 3
            && causes[0].contains("A3")
            && causes[1].contains("toll-free")
            && causes[2].contains("row 2"),
        "{causes:?}"
    );

    let sheet = |rows: &[&str]| rows.iter().map(|row| vec![row.to_string()]).collect();
    let mut book =
        Sheets([("Notes".into(), sheet(&["Of 2027"])), ("Tabelle1".into(), sheet(&["Link", "L03"]))].into());
    assert_eq!(
        strategy(&network, &book.save(folder.path().join("one.xlsx")), &output, "--active 1").json()["gantries"],
        1
    );
    assert!(
        strategy(&network, &folder.path().join("one.xlsx"), &output, "--active 2").err.contains("too few")
    );
    book.0.insert("Tabelle2".into(), sheet(&["Link", "L01"]));
    assert!(
        strategy(&network, &book.save(folder.path().join("two.xlsx")), &output, "--active 1")
            .err
            .contains("both Tabelle1 and Tabelle2")
    );

    for (rows, words) in [
        ("L01,0.5\nL03,0.7", "add up to 1.200"),
        ("L01,0.5\nL03,0.5\nSumme,1", "cell A4: \"Summe\" looks like the total"),
        ("L01,1\nL03,0.01", "were adjusted to make 1"),
    ] {
        let chances = table(folder.path(), "chances.csv", &format!("Link,Probability\n{rows}\n"));
        let run = gantries("schedule", &chances, &output, "--from 2027-10-01 --to 2027-10-01");
        assert!(run.err.contains(words), "{}", run.err);
    }
}

/// A gantry that is on for a fiftieth of the time adds 6 to the fine from B to C, whose toll is 10.
#[test]
fn teams_go_where_the_gantries_leave_room() {
    let folder = tempfile::tempdir().unwrap();
    let (network, targets) =
        (two_roads().save(folder.path().join("roads.xlsx")), folder.path().join("targets.xlsx"));
    let chances = table(folder.path(), "strategy.csv", "Link,Probability\nL03,0.02\n");
    let result = with_flags(
        &[&"game", &network, &"--gantries", &chances, &"-o", &targets],
        &format!("{ROUND_TERMS} --teams 0.2"),
    )
    .json();
    assert_near(&result["without_teams"]["revenue"], 1800.0);
    assert_near(&result["revenue"], 3200.0);
    assert_near(&Sheets::read(&targets).numbers("Controls", "Probability")[2].into(), 4.0 / 30.0);
}

#[test]
fn a_schedule_crosses_the_clock_change_and_only_a_seed_repeats_it() {
    use calamine::{DataType, Reader};
    let folder = tempfile::tempdir().unwrap();
    let chances =
        table(folder.path(), "strategy.csv", "Link;Probability\n=1+1;1\nnever;0\nA;0,333\nB;0,666\n");
    let draw = |flags: &str| {
        let output = folder.path().join("schedule.xlsx");
        let result =
            gantries("schedule", &chances, &output, &format!("--from 30.10.2027 --to 2027-10-31 {flags}"))
                .json();
        assert_eq!((&result["minutes"], &result["active"]), (&(49 * 60).into(), &2.into()));
        let range = calamine::open_workbook_auto(output).unwrap().worksheet_range("Activations").unwrap();
        // In minutes from the start of 30 October.
        let minute = |cell: &calamine::Data| {
            ((cell.get_datetime().unwrap().as_f64() - 46690.0) * 1440.0).round() as i32
        };
        range
            .rows()
            .skip(1)
            .map(|row| (row[0].to_string(), [1, 2, 3, 4].map(|at| minute(&row[at]))))
            .collect::<Vec<_>>()
    };
    let rows = draw("--seed 7 --min-minutes 25");
    assert_eq!(rows[0], ("=1+1".into(), [0, 48 * 60, -120, 47 * 60]));
    for (before, (link, [start, end, start_utc, end_utc])) in rows[1..].iter().zip(&rows[2..]) {
        let offset = |utc: i32| if utc < 25 * 60 { 120 } else { 60 };
        assert!(
            link != "never" && *link != before.0 && *start_utc == before.1[3] && end_utc - start_utc >= 25
        );
        assert_eq!([start - start_utc, end - end_utc], [offset(*start_utc), offset(*end_utc)]);
    }
    assert_eq!(rows, draw("--seed 7 --min-minutes 25"));
    assert_ne!(draw(""), draw(""));
}

#[test]
fn a_roster_lists_the_activations_of_its_own_links_and_days() {
    let folder = tempfile::tempdir().unwrap();
    let header = "Link,Start,End,Start UTC,End UTC\n";
    let row = |link: &str, day: &str, utc: u32| {
        format!("{link},{day} 10:00,{day} 10:30,{day} {utc}:00,{day} {utc}:30\n")
    };
    let plan = |rows: &[String]| {
        let (schedule, roster) = (
            table(folder.path(), "schedule.csv", &(header.to_owned() + &rows.concat())),
            folder.path().join("roster.xlsx"),
        );
        let run = with_flags(
            &[&"plan", &TEMPLATE, &"--gantries", &schedule, &"-o", &roster],
            "--gap 0.05 --time-limit 600",
        );
        (run.err, Sheets::read(roster).0["Activations"][1..].to_vec())
    };
    let (warnings, rows) = plan(&[
        row("L01", "2027-02-27", 9),
        row("L01", "2027-03-02", 9),
        "far,2027-02-01 01:00,2027-05-01 02:00,2027-02-01 00:00,2027-05-01 00:00\n".into(),
        row("L01", "2027-05-01", 8),
    ]);
    assert!(warnings.is_empty() && rows.len() == 1, "{warnings} {rows:?}");
    assert_eq!(rows[0][1..], ["L01", "2027-03-02", "2027-03-02", "30"]);
    let (warnings, _) = plan(&[row("L01", "2027-02-27", 10), row("L01", "2027-05-01", 8)]);
    assert!(
        warnings.contains("does not cover") && warnings.contains("in row 2 the local times"),
        "{warnings}"
    );
}

/// Simplified, the trips from A to B vanish, as the two are a kilometre apart.
#[test]
fn a_simplified_search_still_finds_few_gantries_for_all_trucks() {
    let folder = tempfile::tempdir().unwrap();
    let chain: String = (0..2100).map(|at| format!("L{at},N{at},N{},5\n", at + 1)).collect();
    let trips: String = (1..=2100).map(|at| format!("N0,N{at},1\n")).collect();
    table(folder.path(), "Links.csv", &format!("Link,From,To,Length km\nshort,A,B,1\n{chain}"));
    table(folder.path(), "Demand.csv", &format!("Origin,Destination,Trucks\nA,B,1\n{trips}"));
    let output = folder.path().join("out.xlsx");
    let result = gantries("place", folder.path(), &output, "--cover-share 1 --simplify --model cut").json();
    assert_eq!(result["gantries"], 2);
}
