use crate::support::*;

/// From A to B the toll is 34.80, and from B to C 17.40. A team on a link means a fine of 48 there.
#[test]
fn the_defaults_are_a_toll_of_34_8_cents_and_a_fine_of_480() {
    let folder = tempfile::tempdir().unwrap();
    let network = two_roads().save(folder.path().join("roads.xlsx"));
    let output = folder.path().join("output.xlsx");
    let result = game(&network, &output, "--teams 0.25").json();
    assert_near(&result["toll_if_all_paid"], 100.0 * 34.8 + 300.0 * 17.4);
    assert_near(&result["revenue"], 300.0 * 48.0 * 0.25);

    // Of 40 gantries on a ring, one is on. Each fines the 100 trucks that pass it alone by 480 / 40, below their toll.
    let rows = |header: &str, row: &dyn Fn(usize) -> String| -> Vec<Vec<String>> {
        let lines = [header.to_owned()].into_iter().chain((0..40).map(row));
        lines.map(|line| line.split('|').map(str::to_owned).collect()).collect()
    };
    let links = rows("Link|From|To|Length km", &|at| format!("L{at}|N{at}|N{}|100", (at + 1) % 40));
    let demand = rows("Origin|Destination|Trucks", &|at| format!("N{at}|N{}|100", (at + 1) % 40));
    let gantries = Sheets([("Gantries".into(), rows("Link", &|at| format!("L{at}")))].into());
    let gantries = gantries.save(folder.path().join("gantries.xlsx"));
    let ring = Sheets([("Links".into(), links), ("Demand".into(), demand)].into()).save(network);
    let words: [&dyn AsRef<std::ffi::OsStr>; 5] = [&"gantries", &"strategy", &ring, &"--gantries", &gantries];
    let result = with_flags(&words, "--active 1 --time-limit 600").json();
    assert_near(&result["toll_if_all_paid"], 40.0 * 100.0 * 34.8);
    assert_near(&result["uniform_revenue"], 40.0 * 100.0 * 12.0);
}

/// A team on a link means a fine of 30 for each evader there.
#[test]
fn each_strategy_earns_what_a_pencil_says() {
    let folder = tempfile::tempdir().unwrap();
    let (network, targets) =
        (two_roads().save(folder.path().join("roads.xlsx")), folder.path().join("targets.xlsx"));
    let play = |flags: &str| game(&network, &targets, &format!("{ROUND_TERMS} {flags}")).json();

    // A third of a team makes B to C pay. The rest fines A to B, just short of the detour of 4.
    let nash = play("--teams 0.4");
    for (field, value) in
        [("toll", 3000.0), ("fines", 200.0), ("revenue", 3200.0), ("burden", 3200.0), ("evasion_share", 0.25)]
    {
        assert_near(&nash[field], value);
    }
    let sheets = Sheets::read(&targets);
    assert_eq!(sheets.0["Controls"][0][..2], ["Link", "Probability"]);
    sheets
        .numbers("Controls", "Probability")
        .into_iter()
        .zip([0.4 - 1.0 / 3.0, 0.0, 1.0 / 3.0])
        .for_each(|(found, chance)| assert_near(&found.into(), chance));
    let evaders = |sheet: &str| {
        sheets.0[sheet][1..].iter().map(|row| [0, 1, 2, 6].map(|at| row[at].as_str())).collect::<Vec<_>>()
    };
    assert_eq!(evaders("Evaders"), [["A", "B", "100", "L01"]]);
    // As many evade on L03 as on L01, or the teams would rather move there.
    assert_eq!(evaders("Equilibrium"), [["A", "B", "100", "L01"], ["B", "C", "100", "L03"]]);

    // A quarter of a team on L01 drives all its trucks to the toll-free road.
    let baseline = play("--teams 1 --strategy proportional");
    assert_near(&baseline["revenue"], 3000.0);
    assert_near(&baseline["burden"], 3400.0);
    assert_eq!(Sheets::read(&targets).0["Evaders"][1][5..], ["4", "L02"]);
    let profit = play("--teams 1 --strategy stackelberg");
    assert_near(&profit["revenue"], 3400.0);
    assert_near(&profit["bound"], 3400.0);
    let payers = play("--teams 1 --strategy stackelberg --goal payers");
    assert_near(&payers["objective"], 300.0);
    assert_near(&payers["bound"], 300.0);
    assert_eq!((&payers["status"], &payers["goal"]), (&"optimal".into(), &"payers".into()));
}

#[test]
fn the_sweeps_keep_the_order_of_the_strategies_and_are_charted() {
    let folder = tempfile::tempdir().unwrap();
    let targets = folder.path().join("targets.xlsx");
    let run = game(NETWORK, &targets, "--teams 1 --sweep-teams 0:2:1 --sweep-fine-weight 0:1:0.5 --gap 0");
    assert_eq!((run.code, run.err.as_str()), (0, ""));
    let result = run.json();
    let (teams, weights) =
        (result["sweep_teams"].as_array().unwrap(), result["sweep_fine_weight"].as_array().unwrap());
    assert_eq!((teams.len(), weights.len()), (3, 3));
    for point in teams {
        for other in ["profit", "toll", "nash", "proportional"] {
            let no_less = |best: &serde_json::Value, field: &str| {
                best.as_f64().unwrap() >= point[other][field].as_f64().unwrap() - 1e-6
            };
            assert!(
                no_less(&point["bound"], "revenue")
                    && no_less(&point["profit"]["revenue"], "revenue")
                    && no_less(&point["toll"]["toll"], "toll")
            );
        }
    }
    assert_near(&teams[1]["nash"]["burden"], result["burden"].as_f64().unwrap());
    assert_near(&weights[0]["toll"], teams[1]["toll"]["toll"].as_f64().unwrap());
    assert_near(&weights[2]["revenue"], teams[1]["profit"]["revenue"].as_f64().unwrap());
    let charts = parts(&targets).into_keys().filter(|name| name.starts_with("xl/charts/chart")).count();
    assert_eq!(charts, 4 + 3 + 2, "revenue, map, top links and bands; teams; fine weight");
}

#[test]
fn names_stay_text_in_every_sheet_and_on_the_map() {
    let folder = tempfile::tempdir().unwrap();
    let roads = Sheets::read(NETWORK).map(|cell| cell.replace("Aachen", "=Nodes!A1").replace("L07", "=1+1"));
    let targets = folder.path().join("targets.xlsx");
    assert_eq!(game(roads.save(folder.path().join("roads.xlsx")), &targets, "--teams 1").code, 0);
    assert_eq!(Sheets::read(&targets).0["Controls"][7][0], "=1+1");
    assert!(parts(&targets).values().all(|xml| !xml.contains("f>Nodes!") && !xml.contains("f>1+1")));
}

#[test]
fn flags_that_cannot_be_met_are_refused_and_no_input_is_lost() {
    let folder = tempfile::tempdir().unwrap();
    let (network, targets) =
        (two_roads().save(folder.path().join("roads.xlsx")), folder.path().join("targets.xlsx"));
    for (flags, message) in [
        ("--teams 3", "has 2 tolled links, too few for 3 teams"),
        ("--teams 1 --sweep-teams 1:4:1", "too few for 4 teams"),
        ("--teams 1 --fine 1.000", "could mean 1000"),
        ("--teams -1", "give a number from 0"),
        ("--teams 1 --traffic-share 0", "above 0"),
        ("--teams 1 --fine-weight 2", "from 0 to 1"),
        ("--teams 1 --sweep-teams 1,2", "FROM:TO:STEP"),
    ] {
        let run = game(&network, &targets, flags);
        assert!(run.code == 2 && run.err.contains(message), "{flags}: {}", run.err);
    }
    assert!(game(&network, &network, "--teams 1").err.contains("overwrite its own input"));
    assert!(
        game(&network, &targets, "--teams 1 --goal toll").err.contains("only with --strategy stackelberg")
    );
    assert_eq!(tollplan(&[&"game", &network, &"--teams", &"1"]).code, 0);
    assert_eq!(file_names(folder.path()), ["roads-targets.xlsx", "roads.xlsx", "targets.xlsx"]);
}

#[test]
fn terms_of_zero_give_a_strategy_all_the_same() {
    let folder = tempfile::tempdir().unwrap();
    let targets = folder.path().join("targets.xlsx");
    for zero in ["--fine 0", "--toll-per-km 0", "--check-rate 0"] {
        for strategy in ["nash", "stackelberg", "stackelberg --goal payers", "proportional"] {
            assert_near(
                &game(NETWORK, &targets, &format!("--teams 2 {zero} --strategy {strategy}")).json()["revenue"],
                0.0,
            );
            assert_near(
                &Sheets::read(&targets).numbers("Controls", "Probability").iter().sum::<f64>().into(),
                2.0,
            );
        }
    }
}

#[test]
fn a_proven_optimum_of_zero_is_optimal() {
    let folder = tempfile::tempdir().unwrap();
    let flags = &format!("--teams 0.01 {ROUND_TERMS} --strategy stackelberg --goal toll");
    let result =
        game(two_roads().save(folder.path().join("roads.xlsx")), &folder.path().join("targets.xlsx"), flags)
            .json();
    assert_eq!((&result["status"], &result["objective"]), (&"optimal".into(), &0.0.into()));
}

/// All 100 trucks take the free road, which is 5 km longer, at a euro a kilometre.
#[test]
fn a_bound_that_is_all_detours_says_so_and_stackelberg_closes_it() {
    let folder = tempfile::tempdir().unwrap();
    let links = "Link,From,To,Length km,Toll-free\na,A,B,100,no\nf,A,B,105,yes\n";
    std::fs::create_dir(folder.path().join("roads")).unwrap();
    std::fs::write(folder.path().join("roads/Links.csv"), links).unwrap();
    std::fs::write(folder.path().join("roads/Demand.csv"), "Origin,Destination,Trucks\nA,B,100\n").unwrap();
    let play =
        |strategy| tollplan_in(folder.path(), ["game", "roads", "--teams", "1", "--strategy", strategy]).out;
    assert!(play("nash").contains("That limit includes €500 of detours"));
    assert!(play("stackelberg").contains("No strategy is better"));
}

#[test]
fn no_result_replaces_an_area_or_a_network() {
    let folder = tempfile::tempdir().unwrap();
    let other = folder.path().join("other.xlsx");
    for (original, what) in [(TEMPLATE, "an area"), (NETWORK, "a network")] {
        std::fs::copy(original, &other).unwrap();
        for run in [game(NETWORK, &other, "--teams 1"), plan(TEMPLATE.as_ref(), &other)] {
            assert!(run.code == 2 && run.err.contains(&format!("would overwrite {what}")), "{}", run.err);
        }
        assert_eq!(std::fs::read(&other).unwrap(), std::fs::read(original).unwrap());
    }
}
