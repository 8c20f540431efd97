//! An office of four in June 2027, which has no holiday in Hamburg. Everybody owes 8 h from Monday to Friday.
//!
//! The 1st is a Tuesday. E pays 8 h, L 7.5 h, N 9 h and the office duty O 6 h.

use std::path::{Path, PathBuf};

use chrono::{Datelike, NaiveDate};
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

pub const OFFICE: &str = "area.tollplan";

/// The same area in another month of 2027.
pub fn in_month(area: Sheets, month: u32) -> Sheets {
    let dates = dates_of(month);
    area.setting("First day", &dates[0].to_string()).setting("Last day", &dates[dates.len() - 1].to_string())
}

pub fn dates_of(month: u32) -> Vec<NaiveDate> {
    NaiveDate::from_ymd_opt(2027, month, 1)
        .unwrap()
        .iter_days()
        .take_while(|date| date.month() == month)
        .collect()
}

/// The office's file.
impl Office {
    /// With June's area, and rosters up to the `last` month in which everybody has E from Monday to Friday.
    pub fn until(last: u32) -> Self {
        let office = Self::new();
        office.with_absences(&[]);
        let rosters = Vec::from_iter((6..=last).map(|month| office.plain_roster(month)));
        office.done(&format!("import {OFFICE} area.xlsx {}", rosters.join(" ")));
        office
    }

    /// Returns the name of its file.
    pub fn plain_roster(&self, month: u32) -> String {
        let weekdays = dates_of(month).into_iter().filter(|date| date.weekday().number_from_monday() < 6);
        let rows = weekdays.flat_map(|date| ["A", "B", "C", "D"].map(|who| format!("{who},{date},E\n")));
        let name = format!("roster-{month}.csv");
        self.file(&name, &format!("Inspector,Date,Window\n{}", String::from_iter(rows)));
        name
    }

    /// Runs a command line with `--json` in its folder.
    pub fn command(&self, line: &str) -> Run {
        tollplan_in(self.folder(), line.split_whitespace().chain(["--json"]))
    }

    #[track_caller]
    pub fn done(&self, line: &str) -> Run {
        let run = self.command(line);
        assert_eq!(run.code, 0, "{line}: {}", run.err);
        run
    }

    /// `accounts` for a month, with its payroll file in `pay.csv`.
    #[track_caller]
    pub fn payroll(&self, month: u32) -> Run {
        self.done(&format!("accounts {OFFICE} --month 2027-{month:02} -o pay.csv"))
    }

    #[track_caller]
    pub fn figure(&self, month: u32, who: &str, key: &str) -> f64 {
        self.payroll(month).inspector(who)[key].as_f64().unwrap()
    }
}
