use crate::support::*;

#[test]
fn the_first_command_plans_a_full_size_month() {
    let readme = std::fs::read_to_string("README.md").unwrap();
    let command = readme.lines().find(|line| line.starts_with("cargo ")).unwrap();
    let area = command.strip_prefix("cargo run --release -- plan ").unwrap();
    assert_eq!(Sheets::read(area).rows("Inspectors").len(), 1 + 21);

    let folder = tempfile::tempdir().unwrap();
    let roster = folder.path().join("roster.xlsx");
    let result = plan(area.as_ref(), &roster).json();
    let known = check(area, area.replace(".xlsx", "-checked.xlsx")).json()["objective"].as_f64().unwrap();
    assert!(
        result["bound"].as_f64().unwrap() >= known && result["objective"].as_f64().unwrap() >= 0.95 * known
    );
    assert_eq!(check(area, &roster).code, 0);
}

/// Runs the first commands of a page in an empty folder.
fn follow(page: &str) -> tempfile::TempDir {
    let (page, folder) = (std::fs::read_to_string(page).unwrap(), tempfile::tempdir().unwrap());
    let lines = page.lines().skip_while(|line| !line.starts_with("tollplan "));
    for command in lines.map_while(|line| line.strip_prefix("tollplan ")) {
        let mut program = std::process::Command::new(env!("CARGO_BIN_EXE_tollplan"));
        let hurry = command.starts_with("plan").then_some(["--gap", "0.05"]).into_iter().flatten();
        let run = program.args(command.split(' ').chain(hurry)).current_dir(&folder).output().unwrap();
        assert!(run.status.success() && run.stderr.is_empty(), "{command}: {run:?}");
    }
    folder
}

#[test]
fn the_games_page_leads_from_the_templates_to_a_score() {
    assert_eq!(Sheets::read(follow("docs/game.md").path().join("roads-score.xlsx")).rows("Rosters").len(), 2);
}

#[test]
fn the_gantries_page_leads_from_the_network_to_the_roster_and_the_schedule() {
    let folder = follow("docs/gantries.md");
    let [mut roster, mut schedule] =
        ["roster.xlsx", "schedule.xlsx"].map(|name| Sheets::read(folder.path().join(name)));
    assert!(roster.0.contains_key("Targets") && roster.rows("Activations").len() > 1);
    let scheduled: Vec<&[String]> = schedule.rows("Activations").iter().map(|row| &row[..3]).collect();
    assert!(roster.rows("Activations").iter().all(|row| scheduled.contains(&&row[1..4])));
}

#[test]
fn the_months_page_leads_from_one_roster_to_the_next() {
    let folder = follow("docs/month.md");
    assert_eq!(Sheets::read(folder.path().join("april-roster.xlsx")).0["Roster"][4][3], "2027-04-01");
}
