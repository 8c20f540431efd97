//! How fast counts become a Traffic sheet, on generated files of BASt's size, beside a plain pass over them.

mod command;
mod process;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use chrono::{NaiveDate, NaiveTime};
use clap::Parser;
use command::figure;
use polars::prelude::{Column, DataFrame, DataType, ParquetWriter, TimeUnit};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const PLAIN: &str = "--plain-process";
const SETTINGS: &str = "Setting,Value\nArea,Benchmark\nFirst day,2027-03-01\nLast day,2027-03-31\nTime zone,UTC\nState,NW\n\
    Leg hours,2\nMin rest hours,11\nMax days in a row,6\nForward rotation penalty,0\nBackward rotation penalty,0\n";

/// Times tollplan traffic on station files, and on a long table in CSV and in Parquet
#[derive(Parser)]
struct Arguments {
    /// The sizes to try, at most 1000
    #[arg(long, num_args = 1.., default_values_t = [30, 300])]
    station_years: Vec<usize>,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> Result<()> {
    process::serve(command::ROLE, command::work)?;
    process::serve(PLAIN, plain)?;
    println!("| form | station-years | rows | files, MB | s | MB | plain: s |\n|---|{}", "--:|".repeat(6));
    for stations in Arguments::parse().station_years {
        let folder = tempfile::tempdir()?;
        let [area, bast, long, parquet] = generate(folder.path(), stations)?;
        for (form, counts, column) in
            [("station files", bast, Some(13)), ("long CSV", long, Some(2)), ("Parquet", parquet, None)]
        {
            let files: Vec<PathBuf> =
                std::fs::read_dir(&counts)?.flatten().map(|entry| entry.path()).collect();
            let size: u64 = files.iter().flat_map(|file| file.metadata()).map(|file| file.len()).sum();
            let (result, megabytes) =
                command::run("traffic", &[&area, &counts], "", &folder.path().join("out.xlsx"))?;
            let baseline = column
                .map(|column| process::watch::<f64>(PLAIN, &(&files[0].parent(), column), Duration::MAX));
            let baseline = baseline
                .transpose()?
                .and_then(|it| it.0)
                .map_or(String::new(), |seconds| format!("{seconds:.2}"));
            let (rows, seconds) = (&result["hours"], figure(&result, "seconds"));
            println!(
                "| {form} | {stations} | {rows} | {} | {seconds:.2} | {megabytes:.0} | {baseline} |",
                size / 1_000_000
            );
        }
    }
    Ok(())
}

/// The seconds that the csv crate takes just to add up one column.
fn plain((folder, column): (PathBuf, usize)) -> Result<f64> {
    let (started, mut sum) = (Instant::now(), 0_u64);
    for file in std::fs::read_dir(folder)? {
        for record in csv::ReaderBuilder::new().delimiter(b';').from_path(file?.path())?.records() {
            sum += record?[column].trim().parse::<u64>()?;
        }
    }
    std::hint::black_box(sum);
    Ok(started.elapsed().as_secs_f64())
}

/// Returns the folders of the area and of the three forms.
fn generate(folder: &Path, stations: usize) -> Result<[PathBuf; 4]> {
    let folders = ["area", "bast", "long", "parquet"].map(|name| folder.join(name));
    folders.iter().try_for_each(std::fs::create_dir)?;
    let (mut rng, mut sections) = (fastrand::Rng::with_seed(0), "Section,From,To,Stations\n".to_owned());
    let (mut long, mut names, mut times, mut counts) =
        ("Section;Time;Trucks\n".to_owned(), Vec::new(), Vec::new(), Vec::new());
    let others: String = (0..20).map(|at| format!(";Q{at};K_Q{at}")).collect();
    for station in 1..=stations {
        writeln!(sections, "S{station},J{station},J{},{station}", station + 1)?;
        let mut file = format!(
            "TKNR;Zst;Land;Strklas;Strnum;Datum;Wotag;Fahrtzw;Stunde;KFZ_R1;K_KFZ_R1;KFZ_R2;K_KFZ_R2;Lkw_R1;K_Lkw_R1;Lkw_R2;K_Lkw_R2{others}\r\n"
        );
        let dates = "2022-01-01".parse::<NaiveDate>()?.iter_days().take(365);
        for (date, hour) in dates.flat_map(|date| (0..24).map(move |hour| (date, hour))) {
            let [one, other] = [(); 2].map(|()| rng.u32(..900));
            let rest = ";  123;-".repeat(20);
            writeln!(
                file,
                "4508;{station};05;A;  40;{}; 6;w;{:02};  493;-;  466;-;{one:5};-;{other:5};-{rest}\r",
                date.format("%y%m%d"),
                hour + 1
            )?;
            writeln!(long, "S{station};{date} {hour:02}:00;{}", one + other)?;
            names.push(format!("S{station}"));
            times.push(date.and_time(NaiveTime::MIN).and_utc().timestamp_millis() + 3_600_000 * hour);
            counts.push(one + other);
        }
        std::fs::write(folders[1].join(format!("zst{station}.csv")), file)?;
    }
    std::fs::write(folders[0].join("Settings.csv"), SETTINGS)?;
    std::fs::write(folders[0].join("Sections.csv"), sections)?;
    std::fs::write(folders[2].join("counts.csv"), long)?;
    let times = Column::new("Time".into(), times).cast(&DataType::Datetime(TimeUnit::Milliseconds, None))?;
    let mut frame = DataFrame::new(
        names.len(),
        vec![Column::new("Section".into(), names), times, Column::new("Trucks".into(), counts)],
    )?;
    ParquetWriter::new(std::fs::File::create(folders[3].join("counts.parquet"))?).finish(&mut frame)?;
    Ok(folders)
}
