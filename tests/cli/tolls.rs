//! `assign` and `tolls` on the nine-node network, beside the values of Hearn and Ramana.

use serde_json::Value;

use crate::support::*;

#[track_caller]
fn assert_within(found: &Value, expected: f64, share: f64) {
    assert!((found.as_f64().unwrap() / expected - 1.0).abs() <= share, "{found} for {expected}");
}

fn run(command: &str, roads: impl AsRef<std::path::Path>, output: &std::path::Path, flags: &str) -> Run {
    with_flags(&[&command, &roads.as_ref(), &"-o", &output, &"--time-limit", &"600"], flags)
}

#[test]
fn equilibrium_and_optimum_have_the_published_values_on_any_number_of_threads() {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("flows.xlsx");
    assert_within(&run("assign", CITY, &output, "--system-optimum").json()["total_time"], 2253.918, 1e-6);
    let [one, three] =
        ["1", "3"].map(|threads| run("assign", CITY, &output, &format!("--threads {threads}")).json());
    assert_within(&one["beckmann"], 1820.4267, 3e-8);
    assert_within(&one["total_time"], 2455.84, 2e-5);
    assert!(one["gap"].as_f64().unwrap() <= 1e-10 && one["beckmann"] == three["beckmann"]);
    let sheets = Sheets::read(&output);
    assert_eq!(sheets.0["Flows"][0][..4], ["From", "To", "Flow", "Time"]);
    let total =
        sheets.numbers("Flows", "Flow").into_iter().zip(sheets.numbers("Flows", "Time")).map(|(a, b)| a * b);
    assert_near(&one["total_time"], total.sum());
}

#[test]
fn each_scheme_has_its_published_value_and_assign_confirms_it() {
    let folder = tempfile::tempdir().unwrap();
    let [tolls, flows] = ["tolls.xlsx", "flows.xlsx"].map(|name| folder.path().join(name));
    for (scheme, field, value) in [
        ("mscp", "total_tolls", 1493.458),
        ("mscp", "booths", 14.0),
        ("scp", "total_tolls", -2253.918),
        ("minsys", "total_tolls", 887.574),
        ("minmax", "max_toll", 8.0),
        ("robinhood", "total_time", 2253.918),
        ("revenue --revenue -300", "total_tolls", -300.0),
        ("mintb", "booths", 5.0),
        ("mintb-robinhood", "booths", 6.0),
    ] {
        let result = run("tolls", CITY, &tolls, &format!("--scheme {scheme}")).json();
        assert_within(&result[field], value, 1e-4);
        assert_eq!(result["confirmed"], true, "{scheme}");
        assert_eq!(Sheets::read(&tolls).0["Tolls"][0][..4], ["From", "To", "Toll", "Flow"]);
        let again = with_flags(&[&"assign", &CITY, &"--tolls", &tolls, &"-o", &flows], "--time-limit 600");
        assert_within(&again.json()["total_time"], 2253.918, 1e-4);
    }
}

#[test]
fn gains_add_up_to_the_time_saved_less_the_tolls() {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("tolls.xlsx");
    run("tolls", CITY, &output, "--scheme minsys,minmax");
    let sheets = Sheets::read(&output);
    let gain: f64 = sheets.numbers("Who gains", "Gain in all").iter().sum();
    assert!((gain - (2455.87 - 2253.918 - 887.574)).abs() < 0.01, "{gain}");
    assert_eq!(sheets.0["Side by side"][0][4..7], ["MINSYS", "MINMAX", "MSCP"]);
}

#[test]
fn too_few_tollable_links_or_too_tight_bounds_are_said_and_nothing_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("tolls.xlsx");
    let with = |sheet: &str, rows: &str| {
        let mut city = Sheets::read(CITY);
        city.0
            .insert(sheet.into(), rows.lines().map(|row| row.split(',').map(Into::into).collect()).collect());
        city.save(folder.path().join("city.xlsx"))
    };
    for (sheet, rows, scheme, said) in [
        ("Tollable", "From,To\n5,7", "minsys", "No valid MINSYS tolls exist on the tollable links"),
        ("Tollable", "From,To\n5,7", "mscp", "a link that is not tollable"),
        ("Bounds", "From,To,Max flow\n1,5,10\n1,6,19", "bounded", "No routes at all"),
    ] {
        let run = run("tolls", with(sheet, rows), &output, &format!("--scheme {scheme}"));
        assert!(
            run.code == 3 && run.err.contains(said) && run.json()["status"] == "infeasible",
            "{}",
            run.err
        );
        assert!(!output.exists());
    }
    let five = with("Tollable", "From,To\n2,5\n5,7\n6,8\n7,3\n9,7");
    assert_within(&run("tolls", five, &output, "--scheme minsys").json()["total_tolls"], 887.574, 1e-4);
    assert_eq!(
        run("tolls", with("Bounds", "From,To,Max flow\n5,7,15"), &output, "--scheme bounded").json()["booths"],
        1
    );
    assert!((Sheets::read(&output).numbers("Tolls", "Flow")[5] - 15.0).abs() < 1e-4);
    assert!(run("tolls", CITY, &output, "--scheme bounded").err.contains("--bounds"));
}

#[test]
fn subsidies_that_pay_for_circling_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    let tolls = folder.path().join("tolls.csv");
    std::fs::write(&tolls, "From,To,Toll\n7,8,-30\n8,7,-30\n").unwrap();
    let run = with_flags(&[&"assign", &CITY, &"--tolls", &tolls, &"-o", &folder.path().join("f.xlsx")], "");
    assert!(run.code == 2 && run.err.contains("circle for ever"), "{}", run.err);
}

#[test]
fn faults_in_a_workbook_name_their_cells() {
    let folder = tempfile::tempdir().unwrap();
    let city = Sheets::read(CITY)
        .set("Links", "D3", "0")
        .set("Links", "F4", "steep")
        .add("Demand", &["3", "1", "5"]);
    let said =
        run("assign", city.save(folder.path().join("city.xlsx")), &folder.path().join("f.xlsx"), "").err;
    for place in [
        "Links, cell D3: at a capacity of 0",
        "Links, cell F4",
        "Demand, cell A6: no route leads from 3 to 1",
    ] {
        assert!(said.contains(place), "{said}");
    }
}

#[test]
fn flows_with_a_wide_gap_confirm_and_prove_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let result = run("tolls", CITY, &folder.path().join("tolls.xlsx"), "--scheme mintb --gap 0.1").json();
    assert!(
        result["confirmed"] == false && result["booth_bound"] == 0 && result["status"] == "feasible",
        "{result}"
    );
}

/// Three parallel links take 10 + 0.02 v, 15 + 0.01 v and 18 + 0.01 v. A toll of 3.25 on the first is the best.
#[test]
fn second_best_tolls_say_why_they_came_and_stand_beside_their_own_flows() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    std::fs::create_dir(folder.path().join("roads")).unwrap();
    let links = "a,S,T,10,500,1,1\nb,S,T,15,1500,1,1\nc,S,T,18,1800,1,1\n";
    write("roads/Links.csv", &format!("Link,From,To,Free-flow time,Capacity,B,Power\n{links}"));
    write("roads/Demand.csv", "Origin,Destination,Trips\nS,T,1000\n");
    write("marked.csv", "Link,From,To,Tollable\na,S,T,yes\nb,S,T,no\nc,S,T,\n");
    let run = tollplan_in(folder.path(), ["tolls", "roads", "--tollable", "marked.csv", "-o", "tolls.xlsx"]);
    assert!(
        run.err.contains("MINSYS: no such tolls exist") && run.err.contains("better ones may exist"),
        "{}",
        run.err
    );
    let sheets = Sheets::read(folder.path().join("tolls.xlsx"));
    assert_within(&sheets.numbers("Tolls", "Toll")[0].into(), 3.25, 1e-3);
    assert_eq!(sheets.numbers("Side by side", "Flow"), sheets.numbers("Tolls", "Flow"));
}
