//! The bands in which rosters are planned and scored on a network that has none.

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::papers::PAPERS;
use crate::support::*;

const USUAL: [&str; 6] = ["Night", "Morning", "Afternoon", "Evening", "Saturday", "Sunday"];
const PLAN: &str = "plan area.xlsx --network roads.xlsx --work-limit 0.5 --seed 1";
const CHECK: &str = "check area.xlsx roster.xlsx --network roads.xlsx";
const SCORE: &str = "score roads.xlsx roster.xlsx --time-limit 600 --gap 1";

/// A folder with the templates' area, their network without its bands, and `week.xlsx` with one band.
struct Office(tempfile::TempDir);

impl Office {
    fn new() -> Self {
        let office = Self(tempfile::tempdir().unwrap());
        std::fs::copy(TEMPLATE, office.path("area.xlsx")).unwrap();
        let mut roads = Sheets::read(NETWORK);
        roads.0.remove("Bands");
        roads.save(office.path("roads.xlsx"));
        Sheets([].into()).sheet("Bands", &ONE_BAND).save(office.path("week.xlsx"));
        office
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    #[track_caller]
    fn run(&self, command: &str) -> Run {
        let run = tollplan_in(self.0.path(), command.split_whitespace().chain(["--json"]));
        assert_eq!(run.code, 0, "{command}: {}", run.err);
        run
    }

    /// The result of a command that gives no warning.
    #[track_caller]
    fn quietly(&self, command: &str) -> Value {
        let run = self.run(command);
        assert_eq!(run.other_than_statute(), "", "{command}");
        run.json()
    }

    /// The names on a workbook's sheet Bands.
    fn bands(&self, name: &str) -> Vec<String> {
        let rows = Sheets::read(self.path(name)).0.remove("Bands").unwrap_or_default();
        rows.into_iter().skip(1).map(|row| row[0].clone()).collect()
    }

    /// Has the best stand-in take over some tour of the roster, in `new.xlsx`.
    fn choose_a_stand_in(&self, flags: &str) {
        let duties = Sheets::read(self.path("roster.xlsx")).0.remove("Duties").unwrap();
        let with_choice = |duty: &Vec<String>| {
            let command =
                format!("stand-ins area.xlsx roster.xlsx --inspector {} --date {}", duty[0], duty[1]);
            let ranking = tollplan_in(self.0.path(), command.split(' ').chain(["--json"])).json();
            Some(format!("{command} --choose {}", ranking["options"][0]["inspector"].as_str()?))
        };
        let command = duties[1..].iter().find_map(with_choice).unwrap();
        self.run(&format!("{command} --network roads.xlsx -o new.xlsx {flags}"));
    }
}

#[track_caller]
fn assert_same_takings(found: &Value, expected: &Value) {
    for field in ["burden", "revenue", "payers"] {
        assert_near(&found[field], expected[field].as_f64().unwrap());
    }
}

/// The share of a roster's legs that lie on the Sundays of March 2027.
fn share_of_sundays(roster: &Path) -> f64 {
    let sheets = Sheets::read(roster);
    let legs = &sheets.0["Tours"][1..];
    let on_sundays = legs.iter().filter(|leg| leg[1][8..].parse::<u32>().unwrap() % 7 == 0);
    on_sundays.count() as f64 / legs.len() as f64
}

#[test]
fn a_plan_takes_the_six_usual_bands_and_every_later_command_agrees() {
    let office = Office::new();
    let planned = office.quietly(&format!("{PLAN} -o roster.xlsx"));
    assert_eq!(office.bands("roster.xlsx"), USUAL);
    let replan = "replan area.xlsx roster.xlsx --network roads.xlsx --from 2027-03-20 --time-limit 600";
    for command in [CHECK, SCORE, replan] {
        assert_same_takings(&office.quietly(command), &planned);
    }
    office.choose_a_stand_in("");
    assert_eq!(office.bands("new.xlsx"), USUAL);

    office.quietly(&format!("{PLAN} --bands week.xlsx -o flat.xlsx"));
    assert!(office.bands("flat.xlsx").is_empty());
    let [usual, flat] = ["roster.xlsx", "flat.xlsx"].map(|name| share_of_sundays(&office.path(name)));
    assert!(usual < flat, "{usual} and {flat}");
}

#[test]
fn many_areas_take_them_too_and_a_game_does_not() {
    let office = Office::new();
    office.quietly("game roads.xlsx --teams 2 -o targets.xlsx");
    assert!(office.bands("targets.xlsx").is_empty());
    let planned = office.quietly(&format!("{PLAN} --elsewhere targets.xlsx -o all"));
    assert_eq!(office.bands("all/area-roster.xlsx"), USUAL);
    let score = "score roads.xlsx all --elsewhere targets.xlsx --time-limit 600 --gap 1";
    assert_same_takings(&office.quietly(score), &planned);
    // The game's controls stand in every band alike, so by themselves they earn what they do in one band.
    let flat = office.quietly(&format!("{score} --bands week.xlsx"));
    assert_same_takings(&planned["without_rosters"], &flat["without_rosters"]);
}

#[test]
fn a_roster_keeps_the_bands_that_it_was_planned_with() {
    let office = Office::new();
    let halves = [ONE_BAND[0], "Day|Mon-Sun|06:00|18:00|0.7", "Dark|Mon-Sun|18:00|06:00|0.3"];
    Sheets([].into()).sheet("Bands", &halves).save(office.path("halves.xlsx"));
    let planned = office.quietly(&format!("{PLAN} --bands halves.xlsx -o roster.xlsx"));
    for command in [CHECK, SCORE] {
        assert_same_takings(&office.quietly(command), &planned);
    }
    // Other bands renew the profits.
    office.choose_a_stand_in("--bands week.xlsx");
    assert!(office.bands("new.xlsx").is_empty());
}

#[test]
fn a_roster_of_one_band_and_other_rates_gives_its_own_figures_only_with_those_rates() {
    let office = Office::new();
    let planned = office.quietly(&format!("{PLAN} {PAPERS} --bands week.xlsx -o roster.xlsx"));
    for command in [CHECK, SCORE] {
        let run = office.run(&format!("{command} {PAPERS}"));
        assert_same_takings(&run.json(), &planned);
        assert!(run.err.contains("so the whole week counts as one band"), "{}", run.err);
        let run = office.run(&format!("{command} --bands week.xlsx"));
        assert!(run.err.contains(&format!("make it anew, or give {PAPERS}")), "{}", run.err);
    }
}

#[test]
fn legs_without_times_are_scored_in_one_band() {
    let office = Office::new();
    let links = ["Section|Links|Area|First day|Last day|Leg hours", "S|L07|West|2027-03-01|2027-03-07|2"];
    Sheets([].into())
        .sheet("Tours", &["Team|Date|Window|Leg|Section", "T1|2027-03-01|E|1|S"])
        .sheet("Section links", &links)
        .save(office.path("roster.xlsx"));
    let run = office.run(SCORE);
    assert!(run.err.contains("does not say when each leg starts"), "{}", run.err);
    assert_same_takings(&run.json(), &office.quietly(&format!("{SCORE} --bands week.xlsx")));
}

/// Six times 83,334 links are more than 500,000.
#[test]
fn a_network_that_is_too_large_for_six_bands_gets_one() {
    let office = Office::new();
    let mut roads = Sheets::read(office.path("roads.xlsx"));
    let byway = |at: usize| [&format!("B{at}"), "Neuss", "Hilden", "900", "yes"].map(str::to_owned).to_vec();
    roads.rows("Links").extend((0..83_334).map(byway));
    roads.save(office.path("roads.xlsx"));
    let run = office.run(&format!("{PLAN} -o roster.xlsx"));
    assert!(
        run.err.contains("6 bands are too many for 20 pairs on 83358 links, so the whole week"),
        "{}",
        run.err
    );
    assert!(office.bands("roster.xlsx").is_empty());
}
