//! How long an office of many years takes to open a month. The baseline is the same month from its two workbooks.
//!
//! The office gets the area, and then for each month a roster in a fixed pattern, an export of absences, the clock times of
//! every duty, a published version and a close.

#[expect(dead_code, reason = "no figure of a JSON is read here")]
mod command;
mod process;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::time::Instant;

use calamine::Reader;
use chrono::{Datelike, Months, NaiveDate};
use clap::Parser;
use fastrand::Rng;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Parser)]
struct Arguments {
    /// A calendar month, such as large.xlsx of the benchmark `generate`
    area: PathBuf,
    #[arg(long, default_value_t = 10)]
    years: u32,
    /// It must not exist yet, and is left for a look at the page
    #[arg(long, default_value = "target/office")]
    folder: PathBuf,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> Result<()> {
    process::serve(command::ROLE, command::work)?;
    let Arguments { area, years, folder, .. } = Arguments::parse();
    std::fs::create_dir(&folder)?;
    let office = folder.join("office.tollplan");
    let run = |words: &str, files: &[&Path], flags: &str| {
        let paths =
            [office.as_path()].into_iter().chain(files.iter().copied()).map(|it| it.display().to_string());
        let arguments = [words.to_owned()]
            .into_iter()
            .chain(paths)
            .chain(flags.split_whitespace().chain(["--json"]).map(String::from));
        command::work((command::PROGRAM.into(), arguments.collect()))
    };
    let imported = run("import", &[&area], "")?;
    let first: NaiveDate = imported["files"][0]["first_day"].as_str().ok_or("no area")?.parse()?;
    let staff = Staff::of(&area)?;
    let mut rng = Rng::with_seed(0);
    let months = Vec::from_iter((0..12 * years).map(|count| first + Months::new(count)));
    let flag = |month: NaiveDate| format!("--month {}", month.format("%Y-%m"));
    for &month in &months {
        let files = staff.write_month(month, &folder, &mut rng)?;
        run("import", &files.each_ref().map(PathBuf::as_path), &flag(month))?;
        run("publish", &[], &flag(month))?;
        if Some(&month) != months.last() {
            run("close", &[], &format!("{} -o {}", flag(month), folder.join("payroll.csv").display()))?;
            std::fs::remove_dir_all(folder.join("office-copies"))?;
        }
    }

    println!(
        "{} inspectors, {years} years, {} MB",
        staff.inspectors.len(),
        office.metadata()?.len() / 1_000_000
    );
    println!("| task | seconds | MB |\n|---|--:|--:|");
    let timed = |task: &str, words: &str, inputs: &[&Path], flags: &str, output: &str| -> Result<()> {
        let started = Instant::now();
        let (_, megabytes) = command::run(words, inputs, flags, &folder.join(output))?;
        println!("| {task} | {:.2} | {megabytes:.0} |", started.elapsed().as_secs_f64());
        Ok(())
    };
    let last = flag(months[months.len() - 1]);
    let middle = flag(months[months.len() / 2]);
    run("export", &[], &format!("{last} -o {}", folder.join("last").display()))?;
    let workbooks = ["area.xlsx", "roster.xlsx"].map(|name| folder.join("last").join(name));
    timed(
        "the last month's payroll file from its workbooks",
        "accounts",
        &workbooks.each_ref().map(PathBuf::as_path),
        "",
        "payroll.csv",
    )?;
    timed(
        "the same from the office, with the corrections of all months",
        "accounts",
        &[&office],
        &last,
        "payroll.csv",
    )?;
    for (task, month) in
        [("opening the last month on the page", &last), ("opening a month in the middle", &middle)]
    {
        println!("| {task} | {:.2} | |", opening(&office, month)?);
    }
    let booking = folder.join("Bookings.csv");
    std::fs::write(&booking, format!("Inspector,Date,Hours\n{},{first},1", staff.inspectors[0].0))?;
    run("import", &[&booking], &flag(first))?;
    timed("that payroll file after a change to the first month", "accounts", &[&office], &last, "payroll.csv")
}

/// The seconds until `open` has read the month and prints its address.
fn opening(office: &Path, month: &str) -> Result<f64> {
    let started = Instant::now();
    let mut open = std::process::Command::new(command::PROGRAM);
    open.args(["open", "--no-browser"]).arg(office).args(month.split(' '));
    let mut program =
        open.stdout(std::process::Stdio::piped()).stderr(std::process::Stdio::null()).spawn()?;
    std::io::Read::read_exact(program.stdout.as_mut().ok_or("no output")?, &mut [0])?;
    let seconds = started.elapsed().as_secs_f64();
    program.kill()?;
    program.wait()?;
    Ok(seconds)
}

struct Staff {
    /// Each with their team's number.
    inspectors: Vec<(String, usize)>,
    teams: Vec<String>,
    sections: Vec<String>,
    /// The first window, which is one of tours.
    window: String,
    legs: usize,
}

impl Staff {
    fn of(area: &Path) -> Result<Self> {
        let mut book = calamine::open_workbook_auto(area)?;
        let mut column = |sheet: &str, name: &str| -> Result<Vec<String>> {
            let cells = book.worksheet_range(sheet)?;
            let at = cells
                .headers()
                .and_then(|all| all.iter().position(|it| it == name))
                .ok_or("a column is missing")?;
            Ok(cells.rows().skip(1).map(|row| row[at].to_string()).collect())
        };
        let teams = column("Teams", "Team")?;
        let numbers = column("Inspectors", "Team")?
            .into_iter()
            .filter_map(|own| teams.iter().position(|team| *team == own));
        let inspectors = column("Inspectors", "Inspector")?.into_iter().zip(numbers).collect();
        let window = column("Windows", "Window")?.remove(0);
        Ok(Self {
            inspectors,
            teams,
            sections: column("Sections", "Section")?,
            window,
            legs: column("Windows", "Legs")?[0].parse()?,
        })
    }

    /// Each team has five duties in seven days, and each inspector is ill once.
    fn write_month(&self, first: NaiveDate, folder: &Path, rng: &mut Rng) -> Result<[PathBuf; 3]> {
        let headers = [
            "Inspector,Date,Window",
            "Team,Date,Window,Leg,Section",
            "Inspector,From,To,Kind",
            "Inspector,Date,Start,End",
        ];
        let mut texts = headers.map(|header| format!("{header}\n"));
        let [duties, tours, absences, times] = &mut texts;
        let dates = |team: usize| {
            let all = first.iter_days().take_while(|date| date.month() == first.month());
            all.filter(move |date| (date.num_days_from_ce() as usize + team) % 7 < 5)
        };
        for (who, team) in &self.inspectors {
            let ill = first + chrono::Days::new(rng.u64(..28));
            writeln!(absences, "{who},{ill},{ill},sick")?;
            for date in dates(*team) {
                writeln!(duties, "{who},{date},{}", self.window)?;
                if date != ill {
                    writeln!(times, "{who},{date},06:{:02},14:{:02}", rng.u8(..10), rng.u8(20..40))?;
                }
            }
        }
        for ((number, team), section) in self.teams.iter().enumerate().zip(self.sections.iter().cycle()) {
            for date in dates(number) {
                (1..=self.legs)
                    .try_for_each(|leg| writeln!(tours, "{team},{date},{},{leg},{section}", self.window))?;
            }
        }
        std::fs::create_dir_all(folder.join("roster"))?;
        let paths = ["roster/Duties.csv", "roster/Tours.csv", "Absences.csv", "Times.csv"]
            .map(|name| folder.join(name));
        paths.iter().zip(texts).try_for_each(|(path, text)| std::fs::write(path, text))?;
        Ok(["roster", "Absences.csv", "Times.csv"].map(|name| folder.join(name)))
    }
}
