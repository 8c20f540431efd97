//! Beginning with little: one figure of traffic for each section, and pasted lists.

use serde_json::json;

use crate::desk::Desk;
use crate::support::*;

/// The first station has 100 buses among its heavy vehicles.
const YEARLY: &str = "DZ_Nr;DTV_SV_MobisSo_Q;Koor_WGS84_N;DTV_Bus_Ri1;DTV_Bus_Ri2\n5001;12.100;51,2;60;40\n5002;8.000;51,3;;\n";

fn with_stations() -> Sheets {
    Sheets::read(TEMPLATE).set("Sections", "J2", "5001").set("Sections", "J3", "5001, 5002")
}

#[test]
fn the_yearly_file_alone_gives_the_week_that_trucks_a_day_stand_for() {
    let folder = tempfile::tempdir().unwrap();
    with_stations().save(folder.path().join("area.xlsx"));
    std::fs::write(folder.path().join("Jawe.csv"), YEARLY).unwrap();
    let run = tollplan_in(folder.path(), ["traffic", "area.xlsx", "Jawe.csv", "-o", "traffic.xlsx"]);
    assert_eq!(run.code, 0, "{}", run.err);
    let mut written = Sheets::read(folder.path().join("traffic.xlsx"));
    assert_eq!(written.rows("Trucks a day")[1..3], [["S01", "12000"], ["S02", "10000"]]);
    let rows = written.rows("Traffic")[..=16].to_vec();
    let week: f64 = rows[1..8].iter().flat_map(|row| &row[2..]).map(|it| it.parse::<f64>().unwrap()).sum();
    assert!((week - 7.0 * 12_000.0).abs() < 1.0, "{week}");

    let typed = with_stations().set("Sections", "K2", "12000").set("Sections", "K3", "10000");
    let roster = folder.path().join("roster.xlsx");
    let planned =
        with_flags(&[&"plan", &typed.save(folder.path().join("typed.xlsx")), &"-o", &roster], "--gap 0.5");
    let mut counted = typed.set("Sections", "K2", "").set("Sections", "K3", "3000");
    *counted.rows("Traffic") = rows;
    let checked = check(counted.save(folder.path().join("counted.xlsx")), &roster);
    let [one, other] = [planned.json(), checked.json()].map(|it| it["objective"].as_f64().unwrap());
    assert!((one - other).abs() < 1e-4 * one, "{one} and {other}");
    assert!(
        checked.err.contains("cell K3") && checked.err.contains("has rows on Traffic"),
        "{}",
        checked.err
    );
}

#[test]
fn a_section_without_any_traffic_and_a_yearly_file_without_stations_get_their_remedies() {
    let folder = tempfile::tempdir().unwrap();
    let area = Sheets::read(TEMPLATE).set("Sections", "K4", "").save(folder.path().join("area.xlsx"));
    let run = plan(&area, &folder.path().join("roster.xlsx"));
    assert!(run.code == 2 && run.err.contains("cell K4: section S03 has no traffic"), "{}", run.err);
    std::fs::write(folder.path().join("Jawe.csv"), YEARLY).unwrap();
    let run = tollplan_in(folder.path(), ["traffic", "area.xlsx", "Jawe.csv"]);
    assert!(run.code == 2 && run.err.contains("under Stations"), "{}", run.err);
}

#[test]
fn the_yearly_file_fills_the_column_on_the_page() {
    let folder = tempfile::tempdir().unwrap();
    with_stations().save(folder.path().join("area.xlsx"));
    let desk = Desk::open(folder.path(), &["area.xlsx"]);
    desk.upload("Jawe2022.csv", YEARLY.as_bytes());
    let last =
        Vec::from_iter(desk.table("Sections").iter().map(|row| row.rsplit('|').next().unwrap().to_owned()));
    assert_eq!(last, ["12000", "10000", "13400", "9600", "8500"]);
}

#[test]
fn lists_with_and_without_headings_become_tables_and_a_fault_stays_at_its_cell() {
    let folder = tempfile::tempdir().unwrap();
    let desk = Desk::open(folder.path(), &[]);
    let begin = |staff: &str| {
        json!({
            "action": "begin", "name": "Nord", "state": "HH", "first": "2027-06-01", "staff": staff,
            "depots": "Harburg\nMaschen",
            "sections": "Lkw am Tag\tAbschnitt\tVon\tBis\r\n9000\tA\tHarburg\tStillhorn\r\nviele\tB\tStillhorn\tMaschen\r\n",
        })
    };
    assert!(desk.attempt(begin("Ada; 39; T1; 4")).to_string().contains("more cells than"));
    assert!(!folder.path().join("tollplan-areas").exists());

    desk.act(begin("Arndt, Ada; 38,5\n\nBo\nCem; ; T01\nDora\n"));
    let faults = desk.tab("tables").texts("#faults li").join("\n");
    assert!(faults.starts_with("Sections 2") && faults.contains("viele"), "{faults}");
    desk.act(json!({ "action": "type", "sheet": "Sections", "cells": [[1, 10]], "text": "7000" }));
    assert_eq!(
        desk.table("Inspectors"),
        [
            "I01|Arndt, Ada|T02|38.5|0|-10|15",
            "I02|Bo|T02|39|0|-10|15",
            "I03|Cem|T01|39|0|-10|15",
            "I04|Dora|T03|39|0|-10|15"
        ]
    );
    assert_eq!(desk.table("Teams"), ["T02|Harburg|A, B", "T01|Maschen|A, B", "T03|Harburg|A, B"]);
    assert_eq!(desk.tab("grid").texts("#question").concat(), "");
}
