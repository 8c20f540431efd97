//! Head office's month, and the briefings that it writes.

use std::path::Path;

use serde_json::{Value, json};

use crate::desk::Desk;
use crate::support::*;

/// The example network is so small that the usual fine would deter everybody.
const TERMS: &str = "--fine 60";

fn run(folder: &Path, line: &str) -> Run {
    tollplan_in(folder, line.split_whitespace().chain(["--json"]))
}

fn done(folder: &Path, line: &str) -> Value {
    let run = run(folder, line);
    assert_eq!(run.code, 0, "{line}: {}", run.err);
    run.json()
}

fn figure(result: &Value, field: &str) -> f64 {
    result[field].as_f64().unwrap_or_else(|| panic!("{field}: {result}"))
}

/// Two areas on the same roads, of which South has an office with a published month, and three gantries.
fn two_areas() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for name in ["North", "South"] {
        Sheets::read(TEMPLATE).setting("Area", name).save(folder.path().join(format!("{name}.xlsx")));
    }
    std::fs::copy(NETWORK, folder.path().join("roads.xlsx")).unwrap();
    std::fs::write(folder.path().join("gantries.csv"), "Link\nL01\nL04\nL07\n").unwrap();
    done(folder.path(), "import South.tollplan South.xlsx");
    folder
}

fn country(folder: &Path) -> Value {
    let files = "roads.xlsx North.xlsx South.tollplan --gantries gantries.csv";
    done(folder, &format!("country {files} --active 1 {TERMS} --time-limit 6 -o out"))
}

#[test]
fn the_figures_are_those_of_score_and_no_turns_beat_the_bound() {
    let scratch = two_areas();
    let folder = scratch.path();
    done(folder, "plan South.tollplan --month 2027-03 --gap 0.5");
    done(folder, "publish South.tollplan --month 2027-03");
    let result = country(folder);
    assert_eq!(
        [&result["areas"][0]["state"], &result["areas"][1]["state"]],
        [&Value::Null, &json!("published")]
    );
    let accounts = done(folder, "accounts North.xlsx out/North-roster.xlsx");
    let ends = accounts["inspectors"].as_array().unwrap().iter().map(|it| figure(it, "end"));
    assert!((figure(&result["areas"][0], "account_hours") - ends.sum::<f64>()).abs() < 0.05);

    let score =
        |gantries: &str| done(folder, &format!("score roads.xlsx out --gantries {gantries} {TERMS} --gap 1"));
    assert_near(&score("out/gantries-schedule.xlsx")["revenue"], figure(&result, "revenue"));
    for [one, two, three] in [[0.9, 0.05, 0.05], [0.05, 0.9, 0.05], [0.05, 0.05, 0.9], [0.34, 0.33, 0.33]] {
        std::fs::write(
            folder.join("other.csv"),
            format!("Link,Probability\nL01,{one}\nL04,{two}\nL07,{three}\n"),
        )
        .unwrap();
        assert!(figure(&score("other.csv"), "burden") <= figure(&result, "joint_bound"));
    }
}

#[test]
fn a_briefing_gives_an_area_the_countrys_figures_and_fits_no_other() {
    let scratch = two_areas();
    let folder = scratch.path();
    let revenue = figure(&country(folder), "revenue");
    let checked =
        run(folder, "check North.xlsx out/North-roster.xlsx --briefing out/briefings/North-briefing.xlsx");
    assert_eq!(checked.other_than_statute(), "");
    assert_near(&checked.json()["revenue"], revenue);

    for line in [
        "check North.xlsx out/North-roster.xlsx --briefing out/briefings/South-briefing.xlsx",
        "import South.tollplan out/briefings/North-briefing.xlsx",
    ] {
        let refused = run(folder, line);
        assert!(refused.code == 2 && refused.err.contains("this briefing is for"), "{line}: {}", refused.err);
    }
    done(folder, "import South.tollplan out/briefings/South-briefing.xlsx out/South-roster.xlsx");
    assert_near(&done(folder, "check South.tollplan --month 2027-03")["revenue"], revenue);
    assert!(done(folder, "plan South.tollplan --month 2027-04 --work-limit 0.3")["revenue"].is_number());

    // Each month keeps the terms of its own briefing, and later gantries take the place of its own.
    done(
        folder,
        "country roads.xlsx South.tollplan --month 2027-04 --gantries gantries.csv --active 1 --time-limit 1 -o april",
    );
    done(folder, "import South.tollplan april/briefings/South-briefing.xlsx");
    assert_near(&done(folder, "check South.tollplan --month 2027-03")["revenue"], revenue);
    std::fs::write(folder.join("few.csv"), "Link,Probability\nL02,0.01\n").unwrap();
    done(folder, "import South.tollplan --month 2027-03 --gantries few.csv");
    assert!(figure(&done(folder, "check South.tollplan --month 2027-03"), "revenue") < revenue);
}

#[test]
fn an_area_of_another_month_is_refused_before_anything_is_written() {
    let scratch = two_areas();
    let line = "country roads.xlsx North.xlsx South.tollplan --month 2027-04 --gantries gantries.csv --active 1 -o out";
    let refused = run(scratch.path(), line);
    assert!(refused.code == 2 && refused.err.contains("April 2027"), "{}", refused.err);
    assert!(!scratch.path().join("out").exists());
}

#[test]
fn a_folder_stands_for_each_area_once_and_takes_no_second_run_with_fewer() {
    let scratch = two_areas();
    let folder = scratch.path();
    std::fs::create_dir(folder.join("areas")).unwrap();
    for name in ["North.xlsx", "South.xlsx", "South.tollplan"] {
        std::fs::rename(folder.join(name), folder.join("areas").join(name)).unwrap();
    }
    let line = |areas: &str| {
        format!("country roads.xlsx {areas} --gantries gantries.csv --active 1 --time-limit 1 -o areas")
    };
    for _ in 0..2 {
        assert_eq!(done(folder, &line("areas"))["areas"].as_array().unwrap().len(), 2);
    }
    assert!(run(folder, &line("areas/North.xlsx")).err.contains("not named now: South"));
    assert!(run(folder, &line("areas/North.xlsx --month 2027-05")).err.contains("May 2027"));
}

#[test]
fn the_page_suggests_the_links_that_a_briefing_needs() {
    let scratch = two_areas();
    let folder = scratch.path();
    country(folder);
    let mut area = Sheets::read(folder.join("North.xlsx"));
    let links = Vec::from_iter(area.rows("Sections")[1..].iter_mut().map(|row| std::mem::take(&mut row[7])));
    area.save(folder.join("bare.xlsx"));
    let desk = Desk::open(folder, &["bare.xlsx"]);
    desk.upload("briefing.xlsx", &std::fs::read(folder.join("out/briefings/North-briefing.xlsx")).unwrap());
    assert!(desk.tab("start").texts("td").concat().contains("does not count yet"));

    desk.act(json!({ "action": "take-links" }));
    for (row, links) in desk.table("Sections").iter().zip(links) {
        assert!(row.contains(&format!("|{links}|")), "{row}");
    }
    assert!(!desk.tab("start").texts("td").concat().contains("does not count yet"));
}
