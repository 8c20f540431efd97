//! Running the program, and workbooks as text that a test can edit.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::io::Read;
use std::path::{Path, PathBuf};

use calamine::{Data, Reader};
use serde_json::Value;

pub const TEMPLATE: &str = "templates/area.xlsx";
pub const NETWORK: &str = "templates/network.xlsx";
pub const CITY: &str = "templates/city.xlsx";
pub const SCENARIO: &str = "templates/scenario.xlsx";
pub const SMALL: &str = "fixtures/small.xlsx";
pub const SMALL_ROSTER: &str = "fixtures/small-checked.xlsx";
/// What an independent checker makes of that roster.
pub const SMALL_OBJECTIVE: f64 = 186_596.0;

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    /// Standard error without the warnings about the statute, of which an area with unplaced breaks has many.
    pub fn other_than_statute(&self) -> String {
        self.err.lines().filter(|line| !line.contains("ArbZG") && !line.ends_with("sheet Statute")).collect()
    }

    /// The objective without the cost of hours and fairness, for an area that cannot be given other settings.
    pub fn papers_objective(&self) -> Value {
        let json = self.json();
        let parts = ["/objective", "/hours/penalty", "/preferences/fairness_penalty"];
        parts.iter().filter_map(|part| json.pointer(part)?.as_f64()).sum::<f64>().into()
    }

    /// One inspector's totals, from `accounts`.
    pub fn inspector(&self, who: &str) -> Value {
        let all = self.json()["inspectors"].as_array().unwrap_or_else(|| panic!("{}", self.err)).clone();
        all.into_iter().find(|it| it["inspector"] == who).unwrap()
    }

    /// Fails unless standard output is one JSON value and nothing else.
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("not JSON: {}\n{}", self.out, self.err))
    }
}

/// One of the small inputs with a known right value.
pub fn case(name: &str) -> PathBuf {
    Path::new("fixtures/cases").join(name)
}

/// A roster for [`SMALL`] in which nobody but I01 has a duty, so that every absence of the others was known to it.
pub fn roster_without_duties(folder: &Path) -> PathBuf {
    let path = folder.join("no-duties.csv");
    std::fs::write(&path, "Date,Window,Inspector\n2027-02-12,OFFICE,I01\n").unwrap();
    path
}

pub fn tollplan(arguments: &[&dyn AsRef<OsStr>]) -> Run {
    tollplan_in(Path::new("."), arguments)
}

pub fn tollplan_in(folder: &Path, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Run {
    let mut program = std::process::Command::new(env!("CARGO_BIN_EXE_tollplan"));
    let output = program.args(arguments).current_dir(folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let run = Run { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) };
    assert!(!run.err.contains("panicked"), "{}", run.err);
    run
}

/// Plans to a wide gap, so that the run ends by itself on a machine of any speed.
pub fn plan(area: &Path, roster: &Path) -> Run {
    tollplan(&[&"plan", &area, &"-o", &roster, &"--gap", &"0.05", &"--time-limit", &"600", &"--json"])
}

/// Runs with `flags`, which have spaces between them, and `--json`.
pub fn with_flags(arguments: &[&dyn AsRef<OsStr>], flags: &str) -> Run {
    let flags: Vec<&str> = flags.split_whitespace().chain(["--json"]).collect();
    tollplan(
        &arguments
            .iter()
            .copied()
            .chain(flags.iter().map(|flag| flag as &dyn AsRef<OsStr>))
            .collect::<Vec<_>>(),
    )
}

pub fn game(network: impl AsRef<Path>, targets: &Path, flags: &str) -> Run {
    with_flags(&[&"game", &network.as_ref(), &"-o", &targets, &"--time-limit", &"600"], flags)
}

#[track_caller]
pub fn assert_near(found: &Value, expected: f64) {
    assert!(
        found.as_f64().is_some_and(|found| (found - expected).abs() < 1e-6 * (expected.abs() + 1.0)),
        "{found} for {expected}"
    );
}

/// The sheet Bands for drivers who know no time of day.
pub const ONE_BAND: [&str; 2] = ["Band|Days|From|To|Share", "Week|Mon-Sun|00:00|24:00|100 %"];

/// The round terms for which the values on [`two_roads`] are worked out. A team on a link then means a fine of 30.
pub const ROUND_TERMS: &str = "--toll-per-km 0.2 --fine 300";

/// A has a tolled road of 100 km to B, and a toll-free one of 104 km. A second tolled road, of 50 km, leads
/// from B to C. At 0.2 a km, 100 trucks from A to B owe 20 each, and 300 from B to C owe 10.
pub fn two_roads() -> Sheets {
    let sheet = |text: &str| text.lines().map(|line| line.split(',').map(str::to_owned).collect()).collect();
    let links = sheet("Link,From,To,Length km,Toll-free\nL01,A,B,100,no\nL02,A,B,104,yes\nL03,B,C,50,");
    Sheets(
        [("Links".into(), links), ("Demand".into(), sheet("Origin,Destination,Trucks\nA,B,100\nB,C,300"))]
            .into(),
    )
}

pub fn check(area: impl AsRef<Path>, roster: impl AsRef<Path>) -> Run {
    tollplan(&[&"check", &area.as_ref(), &roster.as_ref(), &"--json"])
}

/// Runs a command that takes an area and a roster, and writes `output`.
pub fn from_roster(
    command: &str,
    area: impl AsRef<Path>,
    roster: impl AsRef<Path>,
    output: &Path,
    flags: &str,
) -> Run {
    with_flags(&[&command, &area.as_ref(), &roster.as_ref(), &"-o", &output], flags)
}

/// Each sheet's rows, with dates in ISO form and times as `HH:MM`.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheets(pub BTreeMap<String, Vec<Vec<String>>>);

impl Sheets {
    pub fn read(path: impl AsRef<Path>) -> Self {
        let text = |cell: &Data| match cell {
            Data::DateTime(moment) => match moment.to_ymd_hms_milli() {
                (.., hour, minute, _, _) if moment.as_f64() < 1.0 => format!("{hour:02}:{minute:02}"),
                (year, month, day, ..) => format!("{year}-{month:02}-{day:02}"),
            },
            other => other.to_string(),
        };
        let sheets = calamine::open_workbook_auto(path).unwrap().worksheets().into_iter();
        Self(
            sheets
                .map(|(name, range)| (name, range.rows().map(|row| row.iter().map(text).collect()).collect()))
                .collect(),
        )
    }

    pub fn rows(&mut self, sheet: &str) -> &mut Vec<Vec<String>> {
        self.0.get_mut(sheet).unwrap()
    }

    /// The numbers below a header in row 1.
    pub fn numbers(&self, sheet: &str, header: &str) -> Vec<f64> {
        let column = self.0[sheet][0].iter().position(|name| name == header).unwrap();
        self.0[sheet][1..].iter().map(|row| row[column].parse().unwrap()).collect()
    }

    /// Sets a cell in the columns A to Z.
    pub fn set(mut self, sheet: &str, cell: &str, text: &str) -> Self {
        let (column, row) = (usize::from(cell.as_bytes()[0] - b'A'), cell[1..].parse::<usize>().unwrap() - 1);
        let rows = self.rows(sheet);
        rows.resize(rows.len().max(row + 1), Vec::new());
        let width = rows[row].len().max(column + 1);
        rows[row].resize(width, String::new());
        rows[row][column] = text.to_owned();
        self
    }

    pub fn setting(mut self, name: &str, value: &str) -> Self {
        self.rows("Settings").retain(|row| row[0] != name);
        self.add("Settings", &[name, value])
    }

    pub fn add(mut self, sheet: &str, row: &[&str]) -> Self {
        self.rows(sheet).push(row.iter().map(ToString::to_string).collect());
        self
    }

    /// Replaces or adds a sheet. Each row has `|` between its cells.
    pub fn sheet(mut self, name: &str, rows: &[&str]) -> Self {
        self.0.insert(
            name.to_owned(),
            rows.iter().map(|row| row.split('|').map(str::to_owned).collect()).collect(),
        );
        self
    }

    pub fn map(mut self, change: impl Fn(&str) -> String) -> Self {
        self.0.values_mut().flatten().flatten().for_each(|cell| *cell = change(cell));
        self
    }

    pub fn rename(mut self, from: &str, to: &str) -> Self {
        let rows = self.0.remove(from).unwrap();
        self.0.insert(to.to_owned(), rows);
        self
    }

    /// Numbers become number cells, and all else text.
    pub fn workbook(&self) -> rust_xlsxwriter::Workbook {
        let mut workbook = rust_xlsxwriter::Workbook::new();
        for (name, rows) in &self.0 {
            let sheet = workbook.add_worksheet().set_name(name).unwrap();
            for (row, cells) in (0..).zip(rows) {
                for (column, text) in (0..).zip(cells) {
                    match text.parse::<f64>() {
                        Ok(number) if number.is_finite() && number.to_string() == *text => {
                            sheet.write(row, column, number)
                        }
                        _ => sheet.write(row, column, text),
                    }
                    .unwrap();
                }
            }
        }
        workbook
    }

    pub fn save(&self, path: PathBuf) -> PathBuf {
        self.workbook().save(&path).unwrap();
        path
    }

    pub fn save_csv(&self, folder: PathBuf, separator: u8, encode: impl Fn(&str) -> Vec<u8>) -> PathBuf {
        std::fs::create_dir(&folder).unwrap();
        for (name, rows) in &self.0 {
            let mut writer = csv::WriterBuilder::new()
                .delimiter(separator)
                .flexible(true)
                .terminator(csv::Terminator::CRLF)
                .from_writer(Vec::new());
            rows.iter().for_each(|row| writer.write_record(row).unwrap());
            let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
            std::fs::write(folder.join(format!("{name}.csv")), encode(&text)).unwrap();
        }
        folder
    }
}

/// The XML files inside a workbook, by name.
pub fn parts(path: impl AsRef<Path>) -> BTreeMap<String, String> {
    let mut archive = zip::ZipArchive::new(std::fs::File::open(path).unwrap()).unwrap();
    let count = archive.len();
    let part = |at| {
        let (mut file, mut bytes) = (archive.by_index(at).unwrap(), Vec::new());
        file.read_to_end(&mut bytes).unwrap();
        (file.name().unwrap().to_string(), String::from_utf8_lossy(&bytes).into_owned())
    };
    (0..count).map(part).collect()
}

/// Rewrites the XML inside a workbook, for what no writer of ours would save.
pub fn patch(path: &Path, change: impl Fn(&str) -> String) {
    let parts = parts(path);
    let mut archive = zip::ZipWriter::new(std::fs::File::create(path).unwrap());
    for (name, text) in parts {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut archive, change(&text).as_bytes()).unwrap();
    }
    archive.finish().unwrap();
}

pub fn file_names(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}
