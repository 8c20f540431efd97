//! Workbooks of every released format open in this version, and those of a later one are refused.

use std::path::Path;

use calamine::Reader;

use crate::papers::{PAPERS, Rates};
use crate::support::*;

const SAMPLES: &str = "fixtures/format-1";

fn copies() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for name in file_names(SAMPLES.as_ref()) {
        std::fs::copy(Path::new(SAMPLES).join(&name), folder.path().join(&name)).unwrap();
    }
    folder
}

fn version(path: &Path) -> Vec<String> {
    let names = calamine::open_workbook_auto(path).unwrap().defined_names().to_vec();
    names.into_iter().map(|it| it.0).filter(|name| name.starts_with("tollplan_")).collect()
}

/// Each value is what the version that wrote the samples made of them.
#[test]
fn the_samples_of_format_1_are_read_whole_and_all_that_is_written_has_its_version() {
    let folder = copies();
    std::fs::write(folder.path().join("week.csv"), ONE_BAND.join("\n").replace('|', ",")).unwrap();
    let low_fine = Rates { fine: 50.0, ..PAPERS };
    for (command, field, value) in [
        ("check area.xlsx roster.xlsx -o a.xlsx", "/objective", 436_988.0),
        ("check area.ods roster.xlsx --sheet Traffic=traffic.xlsx", "/objective", 96_692.0),
        ("check area.xlsx roster.xlsx --targets targets.xlsx", "/targets/distance", 0.55695831),
        ("replan area.xlsx roster.xlsx --from 2027-03-30", "/changes", 0.0),
        ("accounts area.xlsx roster.xlsx", "/inspectors/4/end", 14.75),
        ("traffic area.xlsx counts.csv", "/hours", 840.0),
        (&format!("game network.xlsx --teams 2 {low_fine} --gantries strategy.xlsx"), "/burden", 221_756.8),
        (
            &format!("score network.xlsx roster.xlsx --elsewhere targets.xlsx {PAPERS} --bands week.csv"),
            "/revenue",
            109_857.83,
        ),
        ("gantries place network.xlsx --score placement.xlsx", "/covered_share", 0.83088235),
        (
            &format!("gantries strategy network.xlsx --gantries placement.xlsx --active 1 {low_fine}"),
            "/revenue",
            190_166.4,
        ),
        ("gantries schedule strategy.xlsx --from 2027-03-01 --to 2027-03-31", "/gantries", 6.0),
        ("assign city.xlsx --tolls tolls.xlsx", "/total_tolls", 887.57217),
        ("tolls city.xlsx --scheme mscp", "/total_tolls", 1_493.532_6),
        ("dynamic-tolls scenario.xlsx --scheme none", "/total_time", 53_562.581),
    ] {
        let run = tollplan_in(folder.path(), command.split(' ').chain(["--json"]));
        assert_eq!((run.code, &*run.other_than_statute()), (0, ""), "{command}");
        let found = if field == "/objective" {
            Some(run.papers_objective())
        } else {
            run.json().pointer(field).cloned()
        };
        assert_near(&found.expect(command), value);
    }
    let listed = tollplan_in(
        folder.path(),
        "check area.xlsx roster.xlsx --gantries schedule.xlsx -o b.xlsx".split(' '),
    );
    assert!(
        listed.code == 0 && Sheets::read(folder.path().join("b.xlsx")).rows("Activations").len() > 1,
        "{}",
        listed.err
    );
    assert_eq!(tollplan_in(folder.path(), ["next", "area.xlsx", "roster.xlsx"]).code, 0);
    let names = file_names(folder.path());
    assert!(names.len() > 24, "{names:?}");
    for name in names.iter().filter(|name| name.ends_with(".xlsx")) {
        assert_eq!(version(&folder.path().join(name)), ["tollplan_format_1"], "{name}");
    }
}

#[test]
fn a_file_that_was_made_for_another_toll_or_fine_is_used_with_a_warning() {
    let folder = copies();
    for (command, file) in [
        ("game network.xlsx --teams 2 --gantries strategy.xlsx", "strategy.xlsx"),
        ("score network.xlsx roster.xlsx --elsewhere targets.xlsx", "targets.xlsx"),
        ("check area.xlsx roster.xlsx --network network.xlsx --elsewhere targets.xlsx", "targets.xlsx"),
    ] {
        let run = tollplan_in(folder.path(), command.split(' '));
        let then = format!("{file}: this file was made for a toll of 0.176 euros a km");
        let now = "rest on a toll of 0.348 euros a km and a fine of 480 euros";
        assert!(run.code == 0 && run.err.contains(&then) && run.err.contains(now), "{command}: {}", run.err);
    }
}

#[test]
fn a_workbook_without_a_version_is_of_the_first() {
    assert_eq!((version(SMALL.as_ref()).len(), check(SMALL, SMALL_ROSTER).code), (0, 0));
}

#[test]
fn a_workbook_of_a_later_format_is_refused_by_whatever_reads_it() {
    for (name, command) in [
        ("area.xlsx", "plan area.xlsx"),
        ("area.ods", "plan area.ods"),
        ("roster.xlsx", "check area.xlsx roster.xlsx"),
        ("targets.xlsx", "plan area.xlsx --targets targets.xlsx"),
        ("traffic.xlsx", "plan area.xlsx --sheet Traffic=traffic.xlsx"),
        ("network.xlsx", "game network.xlsx --teams 1"),
        ("strategy.xlsx", "gantries schedule strategy.xlsx --from 2027-03-01 --to 2027-03-02"),
        ("tolls.xlsx", "assign city.xlsx --tolls tolls.xlsx"),
        ("scenario.xlsx", "dynamic-tolls scenario.xlsx"),
    ] {
        let folder = copies();
        patch(&folder.path().join(name), |xml| xml.replace("tollplan_format_1", "tollplan_format_2"));
        let run = tollplan_in(folder.path(), command.split(' '));
        assert!(run.code == 2 && run.err.contains(&format!("{name}: a newer tollplan wrote")), "{}", run.err);
    }
}
