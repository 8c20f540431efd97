//! What all commands have in common.

use crate::support::*;

fn help(command: &[String]) -> String {
    tollplan_in(".".as_ref(), command.iter().map(String::as_str).chain(["--help"])).out
}

/// The program itself, and every command below it.
fn commands(command: Vec<String>) -> Vec<Vec<String>> {
    let help = help(&command);
    let lines =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let below = lines.filter_map(|line| line.split_whitespace().next()).filter(|name| *name != "help");
    let below = below.flat_map(|name| commands([&command[..], &[name.to_owned()]].concat()));
    below.chain([command.clone()]).collect()
}

#[test]
fn every_help_has_an_example_whose_flags_exist() {
    let (all, folder) = (commands(Vec::new()), tempfile::tempdir().unwrap());
    assert!(all.len() > 18, "{all:?}");
    for command in all {
        let help = help(&command);
        let examples = help.split_once("\nExample").unwrap_or_else(|| panic!("{command:?}")).1;
        assert!(examples.contains(&format!("  tollplan {}", command.join(" "))), "{command:?}");
        // Without a file to miss, `open` serves its page until it is ended.
        let examples = examples.lines().filter_map(|line| line.strip_prefix("  tollplan "));
        for example in examples.filter(|example| *example != "open") {
            let words = example.split(' ').take_while(|word| ![">>", "|"].contains(word));
            let said = tollplan_in(tempfile::tempdir_in(&folder).unwrap().path(), words).err;
            assert!(said.is_empty() || said.contains("there is no such file"), "{example}: {said}");
        }
    }
}

#[test]
fn completions_know_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        let script = tollplan(&[&"completions", &shell]).out;
        assert!(
            ["dynamic-tolls", "schedule", "work-limit"].iter().all(|word| script.contains(word)),
            "{shell}"
        );
    }
}

/// So short that planning ends by itself.
fn three_days(area: impl AsRef<std::path::Path>, sheet: &str) -> Sheets {
    Sheets::read(area).set(sheet, "B4", "2027-03-03")
}

fn without_quotas(mut area: Sheets, sheet: &str) -> Sheets {
    area.rows(sheet)[1..].iter_mut().for_each(|row| row[6].clear());
    area
}

#[test]
fn a_dropped_area_is_planned_in_its_own_language_and_several_go_into_a_folder() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, german) = (folder.path(), folder.path().join("muster.xlsx"));
    tollplan(&[&"new", &"area", &german, &"--language", &"de"]);
    without_quotas(three_days(TEMPLATE, "Settings"), "Sections").save(folder.join("my area.xlsx"));
    without_quotas(three_days(german, "Einstellungen"), "Abschnitte").save(folder.join("gebiet.xlsx"));

    assert!(tollplan_in(folder, ["my area.xlsx"]).out.contains("Wrote my area-roster.xlsx"));
    assert_eq!(check(folder.join("my area.xlsx"), folder.join("my area-roster.xlsx")).code, 0);
    assert_eq!(tollplan_in(folder, ["gebiet.xlsx"]).code, 0);
    assert!(Sheets::read(folder.join("gebiet-roster.xlsx")).0.contains_key("Dienste"));
    assert_eq!(
        tollplan_in(folder, ["--language", "de", "gebiet.xlsx", "--json", "-o", "r.xlsx"]).json()["output"],
        "r.xlsx"
    );
    assert_eq!(tollplan_in(folder, ["my area.xlsx", "gebiet.xlsx"]).code, 0);
    assert!(folder.join("rosters/gebiet-roster.xlsx").exists());
    assert!(tollplan_in(folder, ["paln", "gebiet.xlsx"]).err.contains("'plan'"));
}

#[test]
fn a_workbook_of_another_kind_is_named_as_such_and_a_roster_is_not_overwritten_by_one() {
    let swapped = check(SMALL_ROSTER, SMALL);
    assert!(
        swapped.err.contains("this file holds a roster")
            && swapped.json()["errors"].as_array().unwrap().len() == 1
    );
    let folder = tempfile::tempdir().unwrap();
    let roster = folder.path().join("roster.xlsx");
    assert!(game(SMALL, &roster, "--teams 1").err.contains("this file holds an area"));
    assert!(plan(SCENARIO.as_ref(), &roster).err.contains("this file holds a scenario"));
    assert!(tollplan(&[&"dynamic-tolls", &SMALL]).err.contains("this file holds an area"));
    std::fs::copy(SMALL_ROSTER, &roster).unwrap();
    assert!(game(NETWORK, &roster, "--teams 1").err.contains("would overwrite a roster"));
    assert_eq!(check(SMALL, roster).code, 0);
}

#[test]
fn the_roster_of_another_month_gets_a_few_lines_and_all_its_faults_in_the_json() {
    let folder = tempfile::tempdir().unwrap();
    let later = Sheets::read(SMALL).setting("First day", "2027-06-01").setting("Last day", "2027-06-14");
    let run = check(later.save(folder.path().join("area.xlsx")), SMALL_ROSTER);
    assert!(run.err.lines().count() < 25 && run.err.contains("more errors"), "{}", run.err);
    assert!(run.json()["errors"].as_array().unwrap().len() > 50);
}
