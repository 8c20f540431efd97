//! Whether the planner finds a roster where there is one.
//!
//! A random small area is first planned with loose limits. Its accounts, shares, quotas and nights are then drawn tight
//! around that *planted* roster, and it is planned again with other traffic and another seed.

use std::time::{Duration, Instant};

use chrono::{Days, NaiveDate};
use clap::Parser;
use fastrand::Rng;
use tollplan::{Area, AreaBuilder, Options, Roster};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Lists the seeds of the areas that get no roster
#[derive(Parser)]
struct Arguments {
    #[arg(long, default_value_t = 2000)]
    areas: u64,
    #[arg(long, default_value_t = 0)]
    first_seed: u64,
    #[arg(long, value_name = "SECONDS", default_value_t = 5)]
    time_limit: u64,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

/// Each with its start, its end, its legs and its paid hours.
const WINDOWS: [(&str, &str, &str, u32, f64); 5] = [
    ("Early", "05:00", "13:30", 4, 8.0),
    ("Short", "08:00", "12:30", 2, 4.0),
    ("Day", "09:00", "18:30", 4, 9.0),
    ("Late", "14:00", "20:30", 3, 6.0),
    ("Night", "22:00", "06:30", 4, 8.0),
];
/// A Monday. No day of the weeks after it is a holiday, and the clocks do not change.
const FIRST_DAY: NaiveDate = NaiveDate::from_ymd_opt(2027, 7, 5).unwrap();

fn main() -> Result<()> {
    tollplan::serve_solver();
    let arguments = Arguments::parse();
    let (mut seconds, mut missed) = (Vec::new(), Vec::new());
    for seed in arguments.first_seed.. {
        if seconds.len() as u64 == arguments.areas {
            break;
        }
        let mut options = Options::default();
        options.gap = f64::INFINITY;
        options.time_limit = Duration::from_secs(arguments.time_limit);
        options.solver_program = Some(std::env::current_exe()?);
        let loose = area(seed, None)?;
        let Some(planted) = tollplan::plan(&loose, &options, |_| {}).roster else { continue };
        let tight = area(seed, Some(&planted))?;
        options.seed = 1;
        let started = Instant::now();
        let plan = tollplan::plan(&tight, &options, |_| {});
        seconds.push(started.elapsed().as_secs_f64());
        missed.extend(plan.roster.is_none().then(|| format!("{seed} ({:?})", plan.status)));
    }
    seconds.sort_by(f64::total_cmp);
    let [median, worst] = [seconds.len() / 2, seconds.len() - 1].map(|at| seconds[at]);
    println!(
        "{} of {} areas have a roster. The median is {median:.3} s, and the worst {worst:.2} s.",
        seconds.len() - missed.len(),
        seconds.len()
    );
    if missed.is_empty() {
        Ok(())
    } else {
        Err(format!("no roster for the seeds {}", missed.join(", ")).into())
    }
}

/// Both areas of a seed have the same people, roads and rules of law.
fn area(seed: u64, planted: Option<&Roster<'_>>) -> Result<Area> {
    let rng = &mut Rng::with_seed(seed);
    let own = &mut Rng::with_seed(2 * seed + u64::from(planted.is_some()));
    let weeks = rng.u64(2..=4);
    let duties = Vec::from_iter(planted.into_iter().flat_map(Roster::duties));
    let mut area = AreaBuilder::default()
        .setting("Area", "Planted")
        .setting("First day", FIRST_DAY.to_string().as_str())
        .setting("Last day", (FIRST_DAY + Days::new(7 * weeks - 1)).to_string().as_str())
        .setting("Time zone", "Europe/Berlin")
        .setting("Leg hours", 2)
        .setting("Min rest hours", 11)
        .setting("Day-off rest hours", 35)
        .setting("Max days in a row", rng.i32(4..=6))
        .setting("Min days in a row", rng.i32(1..=3))
        .setting("Min days off in a row", rng.i32(1..=3))
        .setting("Min free weekends", rng.i32(0..=1))
        .setting("Teams per section", rng.i32(1..=2))
        .setting("Forward rotation penalty", 150)
        .setting("Backward rotation penalty", 2000)
        .setting("Days ahead", 0);
    // The first member of each team stands for its tours.
    let tours = Vec::from_iter(duties.iter().filter(|it| it.inspector.ends_with("-0")));
    let first = rng.usize(..WINDOWS.len() - 1);
    for &(name, start, end, legs, _) in &WINDOWS[first..rng.usize(first + 1..=WINDOWS.len())] {
        area =
            area.row("Windows").set("Window", name).set("Kind", "tour").set("Start", start).set("End", end);
        area = area.set("Break minutes", 30).set("Legs", f64::from(legs));
        if !tours.is_empty() {
            let share = tours.iter().filter(|it| it.window == name).count() as f64 / tours.len() as f64;
            area = area
                .set("Min share", (share - 0.1 * own.f64()).max(0.0))
                .set("Max share", (share + 0.1 * own.f64()).min(1.0));
        }
    }
    let sections = Vec::from_iter((0..rng.usize(1..=5)).map(|at| format!("S{at}")));
    for (at, name) in sections.iter().enumerate() {
        let [from, to] = [rng.usize(..=at), at + 1].map(|junction| format!("J{junction}"));
        let visits = tours.iter().filter(|it| it.sections.contains(&name.as_str())).count();
        area = area
            .row("Sections")
            .set("Section", name.as_str())
            .set("From", from.as_str())
            .set("To", to.as_str());
        area = area.set("Min tours", visits.saturating_sub(own.usize(..3)) as f64);
        for day in ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"] {
            area = area.row("Traffic").set("Section", name.as_str()).set("Day", day);
            area = (0..24).fold(area, |area, hour| area.set(&hour.to_string(), own.i32(0..900)));
        }
    }
    for team in (0..rng.usize(1..=4)).map(|at| format!("T{at}")) {
        area = area
            .row("Teams")
            .set("Team", team.as_str())
            .set("Depot", "J0")
            .set("Sections", sections.join(", ").as_str());
        for id in (0..rng.usize(1..=2)).map(|at| format!("{team}-{at}")) {
            let weekly = [20.0, 30.0, 39.0][rng.usize(..3)];
            let worked = || duties.iter().filter(|duty| duty.inspector == id);
            let paid =
                worked().flat_map(|duty| WINDOWS.iter().filter(|it| it.0 == duty.window)).map(|it| it.4);
            let end = paid.sum::<f64>() - weekly * weeks as f64;
            let [min, max] = if planted.is_some() {
                [end - 3.0 * own.f64(), end + 3.0 * own.f64()]
            } else {
                [-160.0, 40.0]
            };
            area = area
                .row("Inspectors")
                .set("Inspector", id.as_str())
                .set("Team", team.as_str())
                .set("Weekly hours", weekly);
            area = area.set("Account start", 0).set("Account min", min).set("Account max", max);
            if planted.is_some() {
                area = area.set("Max nights", worked().filter(|duty| duty.window == "Night").count() as f64);
            }
        }
    }
    Ok(area.build()?)
}
