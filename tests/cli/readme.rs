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

#[test]
fn the_games_page_leads_from_the_templates_to_a_score() {
    let (page, folder) = (std::fs::read_to_string("docs/game.md").unwrap(), tempfile::tempdir().unwrap());
    let lines = page.lines().skip_while(|line| !line.starts_with("tollplan "));
    for command in lines.map_while(|line| line.strip_prefix("tollplan ")) {
        let mut program = std::process::Command::new(env!("CARGO_BIN_EXE_tollplan"));
        let hurry = command.starts_with("plan").then_some(["--gap", "0.05"]).into_iter().flatten();
        let run = program.args(command.split(' ').chain(hurry)).current_dir(&folder).output().unwrap();
        assert!(run.status.success() && run.stderr.is_empty(), "{command}: {run:?}");
    }
    assert_eq!(Sheets::read(folder.path().join("roads-score.xlsx")).rows("Rosters").len(), 2);
}
