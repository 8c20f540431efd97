//! Every command on an area, at a small, a usual and a tenfold size, as users call it.
//!
//! The commands on networks have benchmarks of their own. `desk.mjs` times the page on the files that this leaves.

mod areas;

use std::collections::BTreeMap;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use chrono::Days;
use clap::Parser;
use fastrand::Rng;
use tollplan::{Area, Roster};
use wait4::Wait4;

use areas::{FIRST_DAY, Shape};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Prints the seconds and the megabytes of each command
#[derive(Parser)]
struct Arguments {
    #[arg(default_value = "target/sweep")]
    folder: PathBuf,
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The limit of `plan`
    #[arg(long, value_name = "SECONDS", default_value_t = 10)]
    time_limit: u32,
    /// Another build of tollplan
    #[arg(long, default_value = env!("CARGO_BIN_EXE_tollplan"))]
    program: PathBuf,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

const SHAPES: [Shape; 3] = [
    Shape { name: "small", inspectors: 7, sections: 9, days: 31, leg_hours: 2 },
    Shape { name: "usual", inspectors: 21, sections: 15, days: 31, leg_hours: 2 },
    Shape { name: "tenfold", inspectors: 210, sections: 150, days: 31, leg_hours: 2 },
];

/// In this order. WHO is ill from DATE on, and has a tour then.
const LINES: [(&str, &str); 14] = [
    ("check", "check area.xlsx roster.xlsx"),
    ("check -o", "check area.xlsx roster.xlsx -o checked.xlsx"),
    ("stand-ins", "stand-ins area.xlsx roster.xlsx --inspector WHO --date DATE"),
    ("replan", "replan area.xlsx roster.xlsx --from DATE --more-absences sick.csv"),
    ("accounts", "accounts area.xlsx roster.xlsx"),
    ("handouts", "handouts area.xlsx roster.xlsx"),
    ("calendars", "calendars area.xlsx roster.xlsx"),
    ("next", "next area.xlsx roster.xlsx"),
    ("import", "import office.tollplan area.xlsx roster.xlsx"),
    ("publish", "publish office.tollplan --month 2027-10"),
    ("close", "close office.tollplan --month 2027-10"),
    ("export", "export office.tollplan --month 2027-10"),
    ("import of a list", "import office.tollplan sick.csv"),
    ("undo", "undo office.tollplan"),
];

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let rng = &mut Rng::with_seed(arguments.seed);
    let mut figures: BTreeMap<&str, Vec<[f64; 2]>> = BTreeMap::new();
    for shape in SHAPES {
        let folder = arguments.folder.join(format!("{}-{}", shape.name, arguments.seed));
        if folder.exists() {
            std::fs::remove_dir_all(&folder)?;
        }
        std::fs::create_dir_all(&folder)?;
        shape.write(&folder.join("area.xlsx"), rng)?;
        let mut run = |name, line: &str| -> Result<()> {
            figures.entry(name).or_default().push(measure(&arguments.program, &folder, line)?);
            Ok(())
        };
        run("plan", &format!("plan area.xlsx -o roster.xlsx --time-limit {}", arguments.time_limit))?;
        let (who, date) = fall_ill(&folder, rng)?;
        for (name, line) in LINES {
            run(name, &line.replace("WHO", &who).replace("DATE", &date))?;
        }
    }
    println!(
        "| command | small, s | MB | usual, s | MB | tenfold, s | MB | times as long | times the memory |"
    );
    println!("|---|{}", "--:|".repeat(8));
    for (name, sizes) in figures {
        let cells =
            Vec::from_iter(sizes.iter().map(|[seconds, megabytes]| format!("{seconds:.2} | {megabytes:.0}")));
        let [longer, larger] = [0, 1].map(|at| sizes[2][at] / sizes[1][at]);
        println!("| `{name}` | {} | {longer:.1} | {larger:.1} |", cells.join(" | "));
    }
    Ok(())
}

/// Writes a sick note of three days for somebody who has a tour in the second week.
fn fall_ill(folder: &Path, rng: &mut Rng) -> Result<(String, String)> {
    let area = Area::read(folder.join("area.xlsx"))?;
    let roster = Roster::read(&area, folder.join("roster.xlsx"))?;
    let week = FIRST_DAY + Days::new(7)..FIRST_DAY + Days::new(14);
    let tours =
        Vec::from_iter(roster.duties().filter(|it| !it.sections.is_empty() && week.contains(&it.date)));
    let tour = rng.choice(&tours).ok_or("nobody has a tour in the second week")?;
    let note = format!(
        "Inspector,From,To,Kind\n{},{},{},sick\n",
        tour.inspector,
        tour.date,
        tour.date + Days::new(2)
    );
    std::fs::write(folder.join("sick.csv"), note)?;
    Ok((tour.inspector.to_owned(), tour.date.to_string()))
}

/// The seconds, and the megabytes of the largest process.
fn measure(program: &Path, folder: &Path, line: &str) -> Result<[f64; 2]> {
    let log = folder.join("errors.txt");
    let mut command = Command::new(program);
    command.args(line.split(' ')).current_dir(folder).stdout(Stdio::null()).stderr(File::create(&log)?);
    let started = Instant::now();
    let used = command.spawn()?.wait4()?;
    if !used.status.success() {
        return Err(format!("{line}: {}", std::fs::read_to_string(log)?).into());
    }
    Ok([started.elapsed().as_secs_f64(), used.rusage.maxrss as f64 / 1e6])
}
