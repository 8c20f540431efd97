//! Second-best tolls, against a closed form, a grid and the system optimum; and other cases of analysts.

use std::path::Path;

use crate::support::*;

fn roads(links: &[&str], demand: &str) -> Sheets {
    let links = [&["Link|From|To|Free-flow time|Capacity|B|Power|Toll-free"], links].concat();
    Sheets(Default::default()).sheet("Links", &links).sheet("Demand", &["Origin|Destination|Trips", demand])
}

fn tolls(folder: &Path, roads: &Sheets, flags: &str) -> Run {
    let roads = roads.save(folder.join("roads.xlsx"));
    with_flags(&[&"tolls", &roads, &"-o", &folder.join("tolls.xlsx"), &"--time-limit", &"600"], flags)
}

/// Of two like pairs of parallel roads in a row, only one has a tollable road. Its first-best toll is half the difference
/// of the free-flow times.
#[test]
fn one_tollable_road_of_two_gains_half_of_the_saving() {
    let folder = tempfile::tempdir().unwrap();
    let links =
        ["a|S|T|10|100|1|1|no", "b|S|T|15|100|1|1|yes", "c|T|U|10|100|1|1|yes", "d|T|U|15|100|1|1|yes"];
    let two = roads(&links, "S|U|200");
    let result = tolls(folder.path(), &two, "--value-of-time 2").json();
    assert_eq!([&result["scheme"], &result["status"]], ["second-best", "feasible"]);
    for (field, expected) in [("max_toll", 2.5), ("max_toll_euros", 5.0), ("share_of_saving", 0.5)] {
        assert!((result[field].as_f64().unwrap() - expected).abs() < 5e-3, "{result}");
    }
    assert!((Sheets::read(folder.path().join("tolls.xlsx")).numbers("Tolls", "Toll")[0] - 2.5).abs() < 5e-3);
    let first_best = tolls(folder.path(), &two, "--scheme minsys");
    assert!(first_best.code == 3 && first_best.err.contains("--scheme second-best"), "{}", first_best.err);
}

#[test]
fn with_all_links_tollable_they_reach_the_system_optimum() {
    let folder = tempfile::tempdir().unwrap();
    let result = tolls(folder.path(), &Sheets::read(CITY), "--scheme second-best").json();
    // Hearn and Ramana's Table 1.
    assert!((result["tolled_time"].as_f64().unwrap() - 2253.92).abs() < 0.01, "{result}");
    assert_eq!(result["status"], "optimal");
}

#[test]
fn tolls_that_tie_a_worse_route_get_the_same_verdict_in_any_order() {
    let folder = tempfile::tempdir().unwrap();
    let mut links = ["a|S|T|1|1|0|1|no", "b|S|T|1|1|0|1|no", "c|S|T|2|1|0|1|no"];
    let verdicts = [(); 3].map(|()| {
        links.rotate_left(1);
        let result = tolls(folder.path(), &roads(&links, "S|T|1"), "--scheme scp").json();
        ["status", "confirmed", "notes"].map(|field| result[field].clone())
    });
    assert!(verdicts.iter().all(|it| *it == verdicts[0] && it[0] == "feasible"), "{verdicts:?}");
}

#[test]
fn trucks_without_a_route_do_not_count_towards_the_share_and_mixed_units_are_told() {
    let folder = tempfile::tempdir().unwrap();
    let network = two_roads().add("Demand", &["C", "A", "100000"]).save(folder.path().join("roads.xlsx"));
    let targets = folder.path().join("targets.xlsx");
    assert_near(&game(&network, &targets, "--teams 1 --traffic-share 0.7").json()["trucks"], 300.0);
    let mixed = game(&network, &targets, "--teams 1 --strategy stackelberg --goal payers --fine-weight 0.5");
    assert!(mixed.err.contains("adds euros of fines to a count of trucks"));
}
