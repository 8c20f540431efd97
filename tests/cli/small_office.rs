//! An office of four in June 2027, which has no holiday in Hamburg. Everybody owes 8 h from Monday to Friday.
//!
//! The 1st is a Tuesday. E pays 8 h, L 7.5 h, N 9 h and the office duty O 6 h.

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::support::*;

pub const DAYS: u32 = 30;
pub const ABSENCES: &str = "Inspector|From|To|Kind|Share";

pub fn june(day: u32) -> String {
    format!("2027-06-{day:02}")
}

pub fn is_weekday(day: u32) -> bool {
    ![5, 6].contains(&(day % 7))
}

pub fn area() -> Sheets {
    let mut traffic =
        vec![format!("Section|Day|{}", Vec::from_iter((0..24).map(|hour| hour.to_string())).join("|"))];
    for (section, day) in ["S1", "S2"]
        .into_iter()
        .flat_map(|it| ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"].map(|day| (it, day)))
    {
        traffic.push(format!("{section}|{day}{}", if day == "Sun" { "|10" } else { "|100" }.repeat(24)));
    }
    let settings = [
        "Setting|Value",
        "Area|Harbour",
        "First day|2027-06-01",
        "Last day|2027-06-30",
        "Time zone|Europe/Berlin",
        "State|HH",
        "Leg hours|3",
        "Min rest hours|11",
        "Max days in a row|6",
        "Forward rotation penalty|0",
        "Backward rotation penalty|0",
    ];
    let inspectors = [
        "Inspector|Name|Personnel number|Team|Weekly hours|Account start|Account min|Account max|Tours alone",
        "A|Ada Arndt|0071|T1|40|0|-200|200|yes",
        "B|Bo Behr|0072|T1|40|0|-200|200|yes",
        "C|Cem Celik|0073|T2|40|0|-200|200|yes",
        "D|Dora Dahl|0074|T2|40|0|-200|200|yes",
    ];
    let windows = [
        "Window|Kind|Start|End|Break minutes|Legs|Break after leg",
        "E|tour|06:00|14:30|30|2|1",
        "L|tour|14:00|22:00|30|2|1",
        "N|tour|21:00|06:45|45|2|1",
        "O|office|08:00|14:00|0",
    ];
    Sheets(Default::default())
        .sheet("Settings", &settings)
        .sheet("Sections", &["Section|From|To", "S1|Harburg|Stillhorn", "S2|Stillhorn|Moorfleet"])
        .sheet("Teams", &["Team|Depot|Sections", "T1|Harburg|S1", "T2|Moorfleet|S2"])
        .sheet("Inspectors", &inspectors)
        .sheet("Windows", &windows)
        .sheet("Traffic", &Vec::from_iter(traffic.iter().map(String::as_str)))
        .sheet("Absences", &[ABSENCES])
}

/// A folder for one test.
pub struct Office(tempfile::TempDir);

impl Office {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn folder(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder().join(name)
    }

    pub fn file(&self, name: &str, text: &str) -> PathBuf {
        std::fs::write(self.path(name), text).unwrap();
        self.path(name)
    }

    /// Writes `area.xlsx` with these absences, each as inspector, first day, last day and kind.
    pub fn with_absences(&self, absences: &[(&str, u32, u32, &str)]) -> PathBuf {
        self.save(area(), absences)
    }

    pub fn save(&self, area: Sheets, absences: &[(&str, u32, u32, &str)]) -> PathBuf {
        let add = |area: Sheets, &(who, first, last, kind): &(&str, u32, u32, &str)| {
            area.add("Absences", &[who, &june(first), &june(last), kind])
        };
        absences.iter().fold(area, add).save(self.path("area.xlsx"))
    }

    /// A roster made by hand. Everybody has E from Monday to Friday, but for the `cells` of some people and days.
    pub fn by_hand(&self, cells: &[(&str, std::ops::RangeInclusive<u32>, &str)]) -> PathBuf {
        let mut text = format!("Inspector,{}\n", Vec::from_iter((1..=DAYS).map(june)).join(","));
        for who in ["A", "B", "C", "D"] {
            let cell = |day: u32| {
                let own = cells.iter().rfind(|it| it.0.contains(who) && it.1.contains(&day));
                own.map_or(if is_weekday(day) { "E" } else { "" }, |it| it.2)
            };
            text += &format!("{who},{}\n", Vec::from_iter((1..=DAYS).map(cell)).join(","));
        }
        self.file("by-hand.csv", &text)
    }

    /// Runs a command on `area.xlsx` and a roster. It must not fail for its input.
    pub fn run(&self, command: &str, roster: &Path, output: &str, flags: &str) -> Run {
        let run = from_roster(command, self.path("area.xlsx"), roster, &self.path(output), flags);
        assert!(run.code < 2, "{command}: {}", run.err);
        run
    }

    /// The roster as `check` writes it.
    pub fn checked(&self, roster: &Path, output: &str) -> PathBuf {
        self.run("check", roster, output, "");
        self.path(output)
    }

    pub fn replanned(&self, roster: &Path, from: u32, output: &str) -> PathBuf {
        self.run("replan", roster, output, &format!("--from {} --time-limit 600", june(from)));
        self.path(output)
    }

    pub fn totals(&self, roster: &Path, who: &str) -> Value {
        self.run("accounts", roster, "pay.csv", "").inspector(who)
    }

    /// Owed, worked, credited and the account's end.
    pub fn account(&self, roster: &Path, who: &str) -> [f64; 4] {
        let totals = self.totals(roster, who);
        ["owed", "worked", "credited", "end"].map(|key| totals[key].as_f64().unwrap())
    }
}

/// Types into the grid of a roster that tollplan wrote.
pub fn typed(mut roster: Sheets, who: &str, days: std::ops::RangeInclusive<u32>, text: &str) -> Sheets {
    let row = roster.rows("Roster").iter_mut().find(|row| row[1] == who).unwrap();
    days.for_each(|day| row[2 + day as usize] = text.to_owned());
    roster
}

pub fn grid_cell(roster: &Sheets, who: &str, day: u32) -> String {
    roster.0["Roster"].iter().find(|row| row[1] == who).unwrap()[2 + day as usize].clone()
}
