//! The direction of imports, which `docs/architecture.md` describes.

use std::path::{Path, PathBuf};

/// Each layer with those that it may use. The three products do not use each other.
const LAYERS: [(&str, &[&str]); 10] = [
    ("base", &[]),
    ("milp", &["base"]),
    ("network", &["base"]),
    ("rostering", &["base", "milp"]),
    ("enforcement", &["base", "milp", "network"]),
    ("congestion", &["base", "milp", "network"]),
    ("sheets", &["base", "network", "rostering", "enforcement", "congestion"]),
    ("app", &["base", "milp", "network", "rostering", "enforcement", "congestion", "sheets"]),
    ("web", &["base", "rostering", "sheets", "app"]),
    ("cli", &["base", "network", "rostering", "enforcement", "congestion", "sheets", "app", "web"]),
];
const MODELS: [&str; 5] = ["milp", "network", "rostering", "enforcement", "congestion"];

/// The Rust files below a folder, without those of tests, which may build their inputs in any way.
fn files(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.file_stem().is_some_and(|stem| stem == "tests") {
            continue;
        }
        if path.is_dir() {
            found.extend(files(&path));
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            found.push(path);
        }
    }
    found
}

/// A layer's lines of code, each with its file. Comments and the tests at a file's end are left out.
fn code(layer: &str) -> Vec<(PathBuf, String)> {
    let mut lines = Vec::new();
    for file in files(&Path::new("src").join(layer)) {
        let text = std::fs::read_to_string(&file).unwrap();
        let own = text.lines().take_while(|line| *line != "mod tests {");
        let own = own.filter(|line| !line.trim_start().starts_with("//"));
        lines.extend(own.map(|line| (file.clone(), line.to_owned())));
    }
    lines
}

#[test]
fn every_folder_is_a_layer() {
    for entry in Path::new("src").read_dir().unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let is_known = ["lib.rs", "main.rs"].contains(&&*name) || LAYERS.iter().any(|layer| layer.0 == name);
        assert!(is_known, "{name} belongs in a layer");
    }
}

#[test]
fn a_layer_uses_only_those_below_it() {
    for (layer, below) in LAYERS {
        for (file, line) in code(layer) {
            for path in line.split("crate::").skip(1) {
                let used = path.split(|letter: char| !letter.is_alphanumeric()).next().unwrap();
                assert!(used == layer || below.contains(&used), "{}: {line}", file.display());
            }
        }
    }
}

#[test]
fn no_model_knows_a_language_or_a_flag() {
    for (file, line) in MODELS.into_iter().flat_map(code) {
        assert!(!line.contains("language::") && !line.contains("clap::"), "{}: {line}", file.display());
    }
}

/// The engines know the rules only as forms and as rows of one table, and the teams only from their tables.
#[test]
fn no_engine_names_a_rule_or_a_kind_of_row() {
    const ENGINES: [&str; 10] = [
        "admm",
        "lagrangian",
        "lns",
        "master",
        "mip",
        "portfolio",
        "replan",
        "subproblem",
        "office.rs",
        "presolve.rs",
    ];
    const WORDS: [&str; 14] = [
        "quota",
        "min_tours",
        "staffing",
        "presence",
        "crowd",
        "teams_per_section",
        "fairness",
        "targets",
        "provisions",
        ".settings",
        "].members",
        "inspectors[id].team",
        "nearest_route",
        "area.riders",
    ];
    let mut lines = 0;
    for (file, line) in code("rostering/solve") {
        if !file.iter().any(|part| ENGINES.iter().any(|&engine| part == engine)) {
            continue;
        }
        lines += 1;
        assert!(!WORDS.iter().any(|word| line.to_lowercase().contains(word)), "{}: {line}", file.display());
        let of_rules = line.split_once("rules::").map_or("rows", |(_, used)| used);
        let is_shared =
            ["forms", "rows", "{RULES", "is_of_planning"].iter().any(|name| of_rules.starts_with(name));
        assert!(is_shared, "{}: {line}", file.display());
    }
    assert!(lines > 1000, "the engines have moved");
}

#[test]
fn a_roster_knows_no_rule() {
    for (file, line) in code("rostering/roster").into_iter().chain(code("rostering/area")) {
        assert!(
            !line.contains("rules::") && !line.contains("rostering::rules"),
            "{}: {line}",
            file.display()
        );
    }
}
