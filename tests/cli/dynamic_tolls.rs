use crate::support::*;

fn run(scenario: impl AsRef<std::path::Path>, output: &std::path::Path, flags: &str) -> Run {
    with_flags(&[&"dynamic-tolls", &scenario.as_ref(), &"-o", &output], flags)
}

/// The order holds however little of the search there is time for.
#[test]
fn freer_tolls_are_never_worse_on_the_chen_network_and_the_sheets_add_up() {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("tolls.xlsx");
    let result = run(SCENARIO, &output, "--scheme time-varying,flow-dependent --time-limit 4").json();
    let hours = |scheme: &str| {
        let found = result["schemes"].as_array().unwrap().iter().find(|it| it["scheme"] == scheme);
        found.unwrap()["total_time"].as_f64().unwrap()
    };
    assert!(
        hours("flow-dependent").max(hours("time-varying")) <= hours("uniform")
            && hours("uniform") <= hours("none")
    );
    assert_near(&result["vehicles"], 34_600.0);
    let sheets = Sheets::read(output);
    let [trips, minutes] = ["Trips", "Minutes"].map(|header| sheets.numbers("Routes", header));
    let by_routes: f64 = trips.iter().zip(minutes).map(|(trips, minutes)| trips * minutes / 60.0).sum();
    assert!(trips.len() == 6 && (by_routes / hours("time-varying") - 1.0).abs() < 1e-3, "{by_routes}");
    assert!(sheets.numbers("Tolls", "Toll").iter().all(|toll| (0.0..=20.0 + 1e-9).contains(toll)));
}

#[test]
fn the_grids_least_value_is_the_result_and_is_charted() {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("tolls.xlsx");
    let result = run(
        SCENARIO,
        &output,
        "--scheme uniform --same-toll --search grid --demand-factor 0.25 --time-limit 600",
    )
    .json();
    let sheets = Sheets::read(&output);
    let hours: Vec<f64> = sheets.0["Surface"].iter().filter_map(|row| row[1].parse().ok()).collect();
    assert_eq!(hours.len(), 21);
    assert_near(&result["untolled_time"], hours[0]);
    assert_near(&result["total_time"], hours.into_iter().fold(f64::INFINITY, f64::min));
    assert!(parts(&output).iter().any(|(name, xml)| name.contains("charts/") && xml.contains("Surface!")));
}

#[test]
fn faults_name_their_cells() {
    let (folder, chen) = (tempfile::tempdir().unwrap(), Sheets::read(SCENARIO));
    for (scenario, said) in [
        (chen.clone().set("Links", "F2", "130"), "Links, cell F2: the critical speed"),
        (chen.clone().set("Links", "H3", "20"), "Links, cell H3: the road carries its capacity at 25.0"),
        (chen.clone().set("Demand", "C3", "0"), "Demand, cell C3"),
        (chen.clone().add("Demand", &["5", "1", "1", "9"]), "Demand, cell A48: no route leads from 5 to 1"),
        (chen.clone().setting("Logit", ""), "Logit is blank"),
        (chen.clone().set("Links", "J2", "no").set("Links", "J5", ""), "no link may get a toll"),
        (chen.clone().set("Links", "D2", "0.001").set("Links", "D3", "900"), "too much to keep track of"),
    ] {
        let run = run(scenario.save(folder.path().join("in.xlsx")), &folder.path().join("out.xlsx"), "");
        assert!(run.code == 2 && run.err.contains(said), "{}", run.err);
    }
}

#[test]
fn links_need_no_names() {
    let (folder, mut chen) = (tempfile::tempdir().unwrap(), Sheets::read(SCENARIO));
    chen.rows("Links").iter_mut().for_each(|row| drop(row.remove(0)));
    let [named, unnamed] = [SCENARIO.into(), chen.save(folder.path().join("in.xlsx"))].map(|scenario| {
        run(scenario, &folder.path().join("out.xlsx"), "--scheme none --time-limit 600").json()
    });
    assert_near(&unnamed["total_time"], named["total_time"].as_f64().unwrap());
}

#[test]
fn a_given_tariff_is_scored_as_the_search_scored_it() {
    let folder = tempfile::tempdir().unwrap();
    let [found, scored, own] = ["found.xlsx", "scored.xlsx", "own.csv"].map(|name| folder.path().join(name));
    let score = |tariff: &std::path::Path| {
        with_flags(&[&"dynamic-tolls", &SCENARIO, &"-o", &scored, &"--tariff", &tariff], "--time-limit 600")
    };
    let hours = |result: &serde_json::Value| result["total_time"].as_f64().unwrap();
    for scheme in ["flow-dependent", "time-varying"] {
        let best = run(SCENARIO, &found, &format!("--scheme {scheme} --time-limit 2")).json();
        let again = score(&found).json();
        assert!((hours(&again) / hours(&best) - 1.0).abs() < 1e-3);
    }

    std::fs::write(&own, "From,To,Level,Interval\n1,2,1,4\n1,2,3,2\n").unwrap();
    assert_eq!(score(&own).json()["tariff"][0]["levels"], serde_json::json!([0.0, 3.0, 3.0, 1.0]));

    std::fs::write(&own, "From,To,Level\n1,2,0\n").unwrap();
    let free = score(&own).json();
    assert_near(&free["untolled_time"], hours(&free));
    assert_near(&free["total_tolls"], 0.0);

    for (table, said) in [
        ("From,To,Level\n1,3,5\n", "cell A2: this link may not get a toll"),
        ("From,To,Level,Interval\n1,2,5,\n1,2,6,1\n", "cell A3: this link is already in row 2"),
        ("From,To,Level,Slope,Interval\n1,2,5,1,1\n1,2,6,,2\n", "cell D3: a link with a slope has one level"),
        ("From,To,Level,Slope,Interval\n1,2,-5,1,3\n", "cell D2: a link with a slope has one level"),
        ("From,To,Level,Toll cap\n1,2,5,7\n", "cell D2: the scenario has another cap"),
    ] {
        std::fs::write(&own, table).unwrap();
        let run = score(&own);
        assert!(run.code == 2 && run.err.contains(said), "{}", run.err);
    }
}
