//! The README and the manual: their commands are run, and their links followed.

use std::path::Path;

use crate::support::*;

#[test]
fn the_first_command_plans_a_full_size_month() {
    let readme = std::fs::read_to_string("README.md").unwrap();
    let command = readme.lines().find(|line| line.starts_with("cargo ")).unwrap();
    let area = command.strip_prefix("cargo run --release -- plan ").unwrap();
    assert_eq!(Sheets::read(area).rows("Inspectors").len(), 1 + 22);

    let folder = tempfile::tempdir().unwrap();
    let roster = folder.path().join("roster.xlsx");
    let run = with_flags(&[&"plan", &area, &"-o", &roster], "--gap 0.1 --time-limit 600");
    // The worth of a roster that an independent checker has accepted. This run stops at a wide gap.
    assert!(run.json()["objective"].as_f64() >= Some(0.9 * 1_215_099.0), "{}", run.out);
    assert_eq!(check(area, &roster).code, 0);
}

/// Runs all of a page's commands in order, in a folder that is empty but for the user's hourly counts.
fn follow(page: &str) -> tempfile::TempDir {
    let (page, folder) = (std::fs::read_to_string(page).unwrap(), tempfile::tempdir().unwrap());
    let hours = (1..=5).flat_map(|section| (0..7 * 24).map(move |hour| (section, 2 + hour / 24, hour % 24)));
    let rows: String = hours
        .map(|(at, day, hour)| format!("S0{at},2026-03-0{day} {hour:02}:00,{}\n", 90 * at + hour))
        .collect();
    std::fs::write(folder.path().join("counts.csv"), format!("Section,Time,Trucks\n{rows}")).unwrap();
    for line in
        page.lines().filter_map(|line| line.strip_prefix("tollplan ")).filter(|line| line.contains(".xlsx"))
    {
        let words: Vec<&str> = line.split_whitespace().take_while(|&word| word != "#").collect();
        let hurry = (words[0] == "plan").then_some(["--gap", "0.05"]).into_iter().flatten();
        let run = tollplan_in(folder.path(), words.iter().copied().chain(hurry));
        assert!(run.code == 0 && !run.err.contains("warning"), "{line}: {}", run.err);
    }
    folder
}

#[test]
fn the_commands_lead_from_one_month_to_the_next() {
    let folder = follow("docs/reference/terminal.md");
    assert_eq!(Sheets::read(folder.path().join("april-roster.xlsx")).0["Roster"][4][3], "2027-04-01");
    let wrong_month = tollplan_in(folder.path(), ["check", "april.xlsx", "final.xlsx"]);
    assert!(wrong_month.code == 2 && wrong_month.err.lines().count() == 2, "{}", wrong_month.err);
}

#[test]
fn head_offices_way_leads_from_the_network_to_a_roster_a_score_and_tolls() {
    let folder = follow("docs/head-office.md");
    let [mut roster, mut schedule, mut score, mut tolls] =
        ["aimed.xlsx", "schedule.xlsx", "roads-score.xlsx", "tolls.xlsx"]
            .map(|name| Sheets::read(folder.path().join(name)));
    assert!(roster.0.contains_key("Targets") && roster.rows("Activations").len() > 1);
    let scheduled: Vec<&[String]> = schedule.rows("Activations").iter().map(|row| &row[..3]).collect();
    assert!(roster.rows("Activations").iter().all(|row| scheduled.contains(&&row[1..4])));
    assert_eq!([score.rows("Rosters").len(), tolls.rows("Tolls").len()], [2, 1 + 18]);
    assert!(folder.path().join("country/briefings/march-briefing.xlsx").exists());
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let pages = ["docs", "docs/de", "docs/reference"].into_iter().flat_map(|folder| {
        let names = file_names(Path::new(folder)).into_iter().filter(|name| name.ends_with(".md"));
        names.map(move |name| format!("{folder}/{name}"))
    });
    for page in pages.chain(["README.md".into(), "CHANGELOG.md".into(), "fixtures/README.md".into()]) {
        let text = std::fs::read_to_string(&page).unwrap();
        for link in text
            .split("](")
            .skip(1)
            .map(|rest| rest.split(')').next().unwrap())
            .filter(|it| !it.contains("://"))
        {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target =
                if file.is_empty() { page.clone().into() } else { Path::new(&page).with_file_name(file) };
            let content = String::from_utf8_lossy(&std::fs::read(target).expect(link)).to_lowercase();
            let is_meant = |line: &str| {
                line.starts_with('#')
                    && line.trim_start_matches(['#', ' ']).replace('.', "").replace(' ', "-") == heading
            };
            assert!(heading.is_empty() || content.lines().any(is_meant), "{page}: {link}");
        }
    }
}
