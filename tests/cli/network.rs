use crate::support::*;

#[test]
fn each_fault_is_named_with_its_cell_and_a_remedy() {
    let folder = tempfile::tempdir().unwrap();
    for (sheet, cell, text, cause) in [
        ("Links", "A3", "L01", "link \"L01\" is already in row 2"),
        ("Links", "B2", "", "From is blank"),
        ("Links", "B4", "b", "the node \"b\" is spelt \"B\" in row 2"),
        ("Links", "D2", "-1", "-1 is not in the allowed range"),
        ("Links", "E2", "maybe", "\"maybe\" is not yes or no"),
        ("Demand", "B2", "X", "there is no node \"X\""),
        ("Demand", "C3", "many", "\"many\" is not a number"),
    ] {
        let network = two_roads().set(sheet, cell, text).save(folder.path().join("roads.xlsx"));
        let run = game(network, &folder.path().join("targets.xlsx"), "--teams 1");
        let errors = run.json()["errors"].as_array().unwrap().clone();
        assert_eq!((run.code, errors.len()), (2, 1), "{}", run.err);
        assert_eq!([&errors[0]["sheet"], &errors[0]["cell"], &errors[0]["cause"]], [sheet, cell, cause]);
        assert!(errors[0]["remedy"].as_str().unwrap().len() > 10);
    }
    assert_eq!(file_names(folder.path()), ["roads.xlsx"]);
}

#[test]
fn pairs_with_no_route_are_reported_everywhere_and_change_no_figure() {
    let folder = tempfile::tempdir().unwrap();
    let targets = folder.path().join("targets.xlsx");
    let play = |roads: Sheets| {
        game(roads.save(folder.path().join("roads.xlsx")), &targets, &format!("--teams 0.4 {ROUND_TERMS}"))
    };
    let run = play(two_roads().add("Demand", &["C", "A", "7"]));
    assert!(
        run.err.contains("sheet Demand, cell A4: no route leads from C to A, so its 7 trucks are left out")
    );
    assert_eq!(
        run.json()["no_route"],
        serde_json::json!([{ "origin": "C", "destination": "A", "trucks": 7.0 }])
    );
    assert_eq!(Sheets::read(&targets).0["No route"][1], ["C", "A", "7"]);
    assert_near(&run.json()["evasion_share"], 0.25);

    let run = play(two_roads().set("Demand", "A2", "C").set("Demand", "C3", "0"));
    assert!(run.code == 2 && run.err.contains("no truck has a route"));
}

#[test]
fn a_german_csv_folder_gives_the_same_result() {
    let folder = tempfile::tempdir().unwrap();
    let burden = |network: &std::path::Path| {
        game(network, &folder.path().join("targets.xlsx"), "--teams 1").json()["burden"].clone()
    };
    let german =
        Sheets::read(NETWORK).map(|cell| if cell == "yes" { "ja".into() } else { cell.replace('.', ",") });
    let csv = german.save_csv(folder.path().join("roads"), b';', |text| {
        encoding_rs::WINDOWS_1252.encode(text).0.into_owned()
    });
    assert_near(&burden(&csv), burden(NETWORK.as_ref()).as_f64().unwrap());
}

#[test]
fn nodes_that_differ_between_their_digits_are_two() {
    let folder = tempfile::tempdir().unwrap();
    let roads = two_roads().map(|cell| match cell {
        "A" => "1-11".into(),
        "B" => "11-1".into(),
        "C" => "-1-11".into(),
        other => other.into(),
    });
    assert_eq!(
        game(roads.save(folder.path().join("roads.xlsx")), &folder.path().join("targets.xlsx"), "--teams 1")
            .code,
        0
    );
}

#[test]
fn a_misspelt_node_is_named_as_a_dead_end() {
    let folder = tempfile::tempdir().unwrap();
    let play = |roads: Sheets| {
        game(roads.save(folder.path().join("roads.xlsx")), &folder.path().join("targets.xlsx"), "--teams 1")
            .err
    };
    assert_eq!(play(two_roads()), "");
    let (from, to) = (two_roads().set("Links", "B3", "A."), two_roads().set("Links", "C3", "Bb"));
    assert!(play(from).contains("cell B3: no link leads to the node \"A.\", so no truck can drive L02"));
    assert!(play(to).contains("cell C3: no link leaves the node \"Bb\", so no truck can drive L02"));
}

#[test]
fn an_umlaut_is_the_same_as_one_character_or_two() {
    let folder = tempfile::tempdir().unwrap();
    let roads = two_roads().map(|cell| if cell == "B" { "Köln".into() } else { cell.into() });
    let roads = roads.set("Links", "B4", "Ko\u{308}ln").save(folder.path().join("roads.xlsx"));
    let run = game(roads, &folder.path().join("targets.xlsx"), "--teams 1");
    assert_eq!((run.err.as_str(), &run.json()["trucks"]), ("", &400.0.into()));
}

#[test]
fn rows_that_cannot_be_meant_get_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    for (roads, warning) in [
        (Sheets::read(NETWORK).add("Nodes", &["Achen", "50", "6"]), "no link starts or ends at \"Achen\""),
        (two_roads().add("Demand", &["B", "B", "5"]), "cell A4: trucks from B to B drive no link"),
        (
            two_roads().set("Links", "A3", "A3, north"),
            "cell A3: an area's Links would read \"A3, north\" as several",
        ),
    ] {
        let run = game(
            roads.save(folder.path().join("roads.xlsx")),
            &folder.path().join("targets.xlsx"),
            "--teams 1",
        );
        assert!(run.code == 0 && run.err.contains(warning), "{warning}\n{}", run.err);
    }
}

#[test]
fn pairs_without_a_route_do_not_count_towards_the_traffic_share() {
    let folder = tempfile::tempdir().unwrap();
    let revenue = |roads: Sheets| {
        let roads = roads.save(folder.path().join("roads.xlsx"));
        let run = game(roads, &folder.path().join("targets.xlsx"), "--teams 1 --traffic-share 0.5");
        run.json()["revenue"].as_f64().unwrap()
    };
    assert_eq!(revenue(two_roads().add("Demand", &["C", "A", "900"])), revenue(two_roads()));
}
