//! Work in a child process: a JSON order goes in and a JSON result comes out, while its memory is watched.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde::Serialize;
use serde::de::DeserializeOwned;
use sysinfo::{Pid, ProcessRefreshKind, ProcessesToUpdate, System};

use crate::Result;

const BETWEEN_SAMPLES: Duration = Duration::from_millis(50);

/// If this process was started for `role`, does the work and exits.
pub fn serve<Input: DeserializeOwned, Done: Serialize>(
    role: &str,
    work: fn(Input) -> Result<Done>,
) -> Result<()> {
    let arguments: Vec<String> = std::env::args().collect();
    if let [_, given, order, file] = &arguments[..]
        && given == role
    {
        std::fs::write(file, serde_json::to_vec(&work(serde_json::from_str(order)?)?)?)?;
        std::process::exit(0);
    }
    Ok(())
}

/// The result, or nothing if the child had to be stopped after `patience`, and the peak of the resident
/// megabytes of the child and its own children together.
pub fn watch<Done: DeserializeOwned>(
    role: &str,
    order: &impl Serialize,
    patience: Duration,
) -> Result<(Option<Done>, f64)> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("result.json");
    let mut command = Command::new(std::env::current_exe()?);
    let mut child =
        command.args([role, &serde_json::to_string(order)?]).arg(&file).stdout(Stdio::null()).spawn()?;
    let (started, pid) = (Instant::now(), Pid::from_u32(child.id()));
    let (mut system, mut peak) = (System::new(), 0.0_f64);
    while started.elapsed() < patience {
        if let Some(status) = child.try_wait()? {
            let json = std::fs::read(&file).map_err(|_| format!("{role} failed: {status}"))?;
            return Ok((Some(serde_json::from_slice(&json)?), peak));
        }
        let memory = ProcessRefreshKind::nothing().with_memory().without_tasks();
        system.refresh_processes_specifics(ProcessesToUpdate::All, true, memory);
        let family = system.processes().values().filter(|it| it.pid() == pid || it.parent() == Some(pid));
        peak = peak.max(family.map(|process| process.memory() as f64).sum::<f64>() / 1e6);
        std::thread::sleep(BETWEEN_SAMPLES);
    }
    system.processes().values().filter(|it| it.parent() == Some(pid)).for_each(|it| _ = it.kill());
    child.kill()?;
    child.wait()?;
    Ok((None, peak))
}
