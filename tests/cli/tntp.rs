//! TNTP files, with the oddities that published ones have.

use crate::support::*;

/// The quick way from 1 to 3 is through the zone 2. Two parallel links join 4 and 5, and the others take no time.
const NET: &str = "<NUMBER OF ZONES> 3\n<NUMBER OF NODES> 5\n<FIRST THRU NODE> 4\n<NUMBER OF LINKS> 7\n<END OF METADATA>\n\n\
    ~ init term capacity length time b power speed toll type ;\n\
    1 2 10 1 1 0 0 0 0 1 ;\n2 3 10 1 1 0 0 0 0 1 ;\n1 4 0 1 0 0.00000 0.00000 0 0 0.00000 ;\n\
    4 5 10 1 10 1 1 0 0 1 ;\n4 5 10 9 20 0.5 1 0 0 1 ;\n5 4 10 1 0 0.15 4 0 0 1 ;\n5 3 10 1 0 0.15 4 0 0 1 ;\n";
const TRIPS: &str =
    "<NUMBER OF ZONES> 3\n<TOTAL OD FLOW> 35.0\n<END OF METADATA>\n\nOrigin 1\n 2 : 5.0; 3 : 30.0;\n";

fn run(command: &str, net: &str, trips: &str, flags: &str) -> (Run, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let [net_file, trips_file, output] =
        ["net.tntp", "trips.tntp", "out.xlsx"].map(|it| folder.path().join(it));
    std::fs::write(&net_file, net).unwrap();
    std::fs::write(&trips_file, trips).unwrap();
    (with_flags(&[&command, &net_file, &trips_file, &"-o", &output], flags), folder)
}

fn flows(net: &str, flags: &str) -> Vec<f64> {
    let flows =
        Sheets::read(run("assign", net, TRIPS, flags).1.path().join("out.xlsx")).numbers("Flows", "Flow");
    flows.iter().map(|flow| (flow * 1e6).round() / 1e6).collect()
}

#[test]
fn zones_are_not_passed_through_zeros_are_taken_and_parallel_links_stay_apart() {
    assert_eq!(flows(NET, ""), [5.0, 0.0, 30.0, 20.0, 10.0, 0.0, 30.0]);
    assert_eq!(
        flows(&NET.replace('\n', "\r\n").replace(" 1 ;", "\t1;"), "--length-weight 0.5")[3..5],
        [22.0, 8.0]
    );
    assert_eq!(flows(&NET.replace("NODE> 4", "NODE> 1"), "")[..3], [35.0, 30.0, 0.0]);
}

#[test]
fn tolls_on_parallel_links_are_read_back_apart() {
    let (priced, folder) = run("tolls", NET, TRIPS, "--scheme minsys");
    assert_near(&priced.json()["total_tolls"], 5.0 * 17.5);
    let [net, trips, tolls, output] =
        ["net.tntp", "trips.tntp", "out.xlsx", "f.xlsx"].map(|it| folder.path().join(it));
    let again = with_flags(&[&"assign", &net, &trips, &"--tolls", &tolls, &"-o", &output], "").json();
    assert_near(&again["total_time"], 5.0 + 17.5 * 27.5 + 12.5 * 32.5);
}

#[test]
fn a_fault_is_told_with_its_line() {
    let stranded = TRIPS.replace("35.0", "36.0") + "Origin 3\n 1 : 1.0;\n";
    for (net, trips, said) in [
        (
            &*NET.replace("4 5 10 9", "4 5 ten 9"),
            TRIPS,
            "net.tntp, line 12: \"ten\" is no value for Capacity",
        ),
        (&NET.replace("9 20", "9 -20"), TRIPS, "net.tntp, line 12: \"-20\""),
        (&NET.replace("9 20", "9 NaN"), TRIPS, "net.tntp, line 12: \"NaN\""),
        (&NET.replace("5 3 10", "6 3 10"), TRIPS, "net.tntp, line 14: there is no node 6"),
        (&NET.replace("4 5 10 9", "4 5 0 9"), TRIPS, "net.tntp, line 12: at a capacity of 0"),
        (TRIPS, NET, "name the network file first"),
        (NET, &TRIPS.replace("3 : 30", "3 30"), "trips.tntp, line 6"),
        (NET, &stranded, "trips.tntp, line 8: no route leads from 3 to 1"),
    ] {
        let (run, folder) = run("assign", net, trips, "");
        assert!(run.code == 2 && run.err.contains(said), "{}", run.err);
        assert!(run.json()["errors"][0]["line"].is_u64() && !folder.path().join("out.xlsx").exists());
    }
}

#[test]
fn a_file_that_is_cut_off_anywhere_is_refused() {
    let nets = (0..NET.len() - 2).step_by(3).map(|end| (&NET[..end], TRIPS));
    for (net, trips) in nets.chain((0..TRIPS.len() - 5).map(|end| (NET, &TRIPS[..end]))) {
        let run = run("assign", net, trips, "").0;
        assert!(run.code == 2 && run.err.contains(", line "), "{net}\n{trips}\n{}", run.err);
    }
}

#[test]
fn columns_go_by_the_header_and_a_speed_is_no_toll() {
    let net = |header: &str, links: [&str; 2]| {
        format!(
            "<NUMBER OF LINKS> 2\n<END OF METADATA>\n~\t{}\t;\n{} ;\n{} ;\n",
            header.replace(' ', "\t"),
            links[0],
            links[1]
        )
    };
    let trips = "<END OF METADATA>\nOrigin 1\n 2 : 10;\n";
    let assigned = |net: &str| run("assign", net, trips, "--toll-weight 1").0;
    let usual = "init_node term_node capacity length free_flow_time b power speed";
    let links = ["1 2 9 1 5 0 4 120 90 2", "1 2 9 1 7 0 4 50 30 1"];

    let speeds = assigned(&net(&format!("{usual} critical_speed lanes"), links));
    assert_near(&speeds.json()["total_cost"], 50.0);
    assert!(
        speeds.err.contains("\"critical_speed\", \"lanes\"") && speeds.err.contains("no column of tolls"),
        "{}",
        speeds.err
    );
    assert_near(&assigned(&net(&format!("{usual} toll link_type"), links)).json()["total_cost"], 370.0);
    assert_near(&assigned(&net(&format!("{usual} lanes toll"), links)).json()["total_cost"], 70.0);
    let swapped = net("init_node term_node capacity free_flow_time length b power speed", links);
    assert_near(&assigned(&swapped).json()["total_cost"], 10.0);
}

#[test]
fn node_numbers_may_be_ids_and_one_cause_is_told_once() {
    let links = "70010 900 9 1 5 0 4 ;\n900 2146237932 9 1 7 0 4 ;\n";
    let net = |nodes: u32, links: &str| {
        format!("<NUMBER OF NODES> {nodes}\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n{links}")
    };
    let trips = "<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 70010\n 2146237932 : 10;\n";
    assert_near(&run("assign", &net(3, links), trips, "").0.json()["total_time"], 120.0);
    for faulty in [net(2, links), net(3, &links.replace(" 9 1 ", " 9 inf "))] {
        let run = run("assign", &faulty, trips, "").0;
        assert_eq!((run.code, run.err.matches("error:").count()), (2, 1), "{}", run.err);
    }
}

#[test]
fn a_network_may_have_more_links_than_sydney() {
    let chain: String = (1..=80_000).map(|node| format!("{node} {} 9 1 1 0 4 ;\n", node + 1)).collect();
    let net = format!("<NUMBER OF LINKS> 80000\n<END OF METADATA>\n{chain}");
    assert_near(
        &run("assign", &net, "<END OF METADATA>\nOrigin 1\n 80001 : 2;\n", "").0.json()["total_time"],
        160_000.0,
    );
}
