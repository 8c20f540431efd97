//! Many runs of `plan` in a row, of which some are ended by Ctrl-C and some are killed. None may crash, leave a
//! process behind, or leave a workbook that is half written or illegal. It needs signals, which Windows lacks.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use clap::Parser;
use sysinfo::{Pid, ProcessRefreshKind, ProcessesToUpdate, Signal, System, UpdateKind};
use tollplan::{Area, Roster};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// A solver's process has this long to notice that its parent is gone.
const GRACE: Duration = Duration::from_secs(2);
/// Every process of a run inherits this variable.
const MARK: &str = "TOLLPLAN_ENDURANCE";

/// Plans the areas in turn, with two threads
#[derive(Parser)]
struct Arguments {
    #[arg(value_name = "AREA", default_values = ["fixtures/small.xlsx", "fixtures/rhineland.xlsx"])]
    areas: Vec<PathBuf>,
    #[arg(long, default_value_t = 50)]
    runs: usize,
    /// The time limit of each
    #[arg(long, default_value_t = 4.0)]
    seconds: f64,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Ending {
    ByItself,
    CtrlC,
    Killed,
    /// As soon as its temporary file shows that it writes.
    KilledWhileWriting,
}

const ENDINGS: [Ending; 5] =
    [Ending::ByItself, Ending::CtrlC, Ending::Killed, Ending::CtrlC, Ending::KilledWhileWriting];

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let (folder, mut random) = (tempfile::tempdir()?, fastrand::Rng::with_seed(0));
    let mut results: Vec<(Ending, bool)> = Vec::new();
    for run in 0..arguments.runs {
        let (at, ending) = (run % arguments.areas.len(), ENDINGS[run % ENDINGS.len()]);
        // Each area keeps its file, so that a run also replaces the roster of an earlier one.
        let (area, roster) = (&arguments.areas[at], folder.path().join(format!("{at}.xlsx")));
        let before = std::fs::read(&roster).ok();
        let delay = Duration::from_secs_f64(arguments.seconds * (0.05 + 0.9 * random.f64()));
        let status = plan(area, &roster, (run, arguments.seconds), ending, delay)?;
        let is_new = std::fs::read(&roster).ok() != before;
        let is_in_order = match status.code() {
            Some(0) => is_new,
            Some(3) => ending == Ending::CtrlC && !is_new,
            Some(_) => false,
            None => {
                status.to_string().contains("SIGKILL")
                    && ending != Ending::ByItself
                    && ending != Ending::CtrlC
            }
        };
        let is_legal = !roster.exists() || Roster::read(&Area::read(area)?, &roster)?.violations().is_empty();
        let strays = strays();
        if !is_in_order || !is_legal || strays > 0 {
            return Err(format!(
                "run {run}, {ending:?}: {status}, legal: {is_legal}, stray processes: {strays}"
            )
            .into());
        }
        results.push((ending, is_new));
    }
    println!("| ending | runs | wrote a roster |\n|---|--:|--:|");
    for ending in [Ending::ByItself, Ending::CtrlC, Ending::Killed, Ending::KilledWhileWriting] {
        let own = || results.iter().filter(|it| it.0 == ending);
        println!("| {ending:?} | {} | {} |", own().count(), own().filter(|it| it.1).count());
    }
    println!(
        "\nNo crash, no stray process, no broken or illegal workbook. Temporary files left: {}",
        temporary(folder.path())
    );
    Ok(())
}

fn plan(
    area: &Path,
    roster: &Path,
    (seed, seconds): (usize, f64),
    ending: Ending,
    delay: Duration,
) -> Result<ExitStatus> {
    let (flags, folder) =
        (format!("--threads 2 --gap 0 --seed {seed} --time-limit {seconds} -o"), roster.with_file_name(""));
    let (mut command, known) = (Command::new(env!("CARGO_BIN_EXE_tollplan")), temporary(&folder));
    command.arg("plan").arg(area).args(flags.split(' ')).arg(roster).env(MARK, "1");
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
    std::thread::sleep(delay);
    match ending {
        Ending::ByItself => {}
        Ending::CtrlC => {
            _ = processes().process(Pid::from_u32(child.id())).and_then(|it| it.kill_with(Signal::Interrupt))
        }
        Ending::Killed => child.kill()?,
        Ending::KilledWhileWriting => {
            while temporary(&folder) == known && child.try_wait()?.is_none() {
                std::thread::yield_now();
            }
            child.kill()?;
        }
    }
    Ok(child.wait()?)
}

fn temporary(folder: &Path) -> usize {
    folder
        .read_dir()
        .into_iter()
        .flatten()
        .flatten()
        .filter(|it| it.path().extension().is_some_and(|it| it == "tmp"))
        .count()
}

fn processes() -> System {
    let (mut system, wanted) =
        (System::new(), ProcessRefreshKind::nothing().with_environ(UpdateKind::Always).without_tasks());
    system.refresh_processes_specifics(ProcessesToUpdate::All, true, wanted);
    system
}

fn strays() -> usize {
    let (started, mark) = (Instant::now(), format!("{MARK}=1"));
    loop {
        let count = processes()
            .processes()
            .values()
            .filter(|it| it.environ().iter().any(|entry| *entry == *mark))
            .count();
        if count == 0 || started.elapsed() > GRACE {
            return count;
        }
        std::thread::sleep(Duration::from_millis(50));
    }
}
