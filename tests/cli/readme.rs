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
