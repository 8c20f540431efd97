//! Handing an address to the browser, or a workbook to Excel.
//!
//! What is opened must outlive tollplan, since it may hold unsaved work.

use std::ffi::OsStr;
use std::io;
use std::time::Duration;

/// Some launchers stay for as long as the program that they have opened. One that has not failed by now has worked.
const PATIENCE: Duration = Duration::from_secs(2);

/// Tries each of the system's launchers until one works. Each gets a session of its own, which Ctrl-C does not reach.
#[cfg(not(windows))]
pub fn launch(target: &OsStr) -> io::Result<()> {
    open::that_detached_with_timeout(target, PATIENCE)
}

/// Tries each of the system's launchers until one works.
///
/// `open` would start them inside the job that ends with tollplan, and it has no way to pass the flag that frees them.
#[cfg(windows)]
pub fn launch(target: &OsStr) -> io::Result<()> {
    let mut outcome = Err(io::ErrorKind::NotFound.into());
    for launcher in open::commands(target) {
        outcome = run_outside_job(launcher);
        if outcome.is_ok() {
            break;
        }
    }
    outcome
}

#[cfg(windows)]
fn run_outside_job(mut launcher: std::process::Command) -> io::Result<()> {
    use std::os::windows::process::CommandExt;
    use std::process::Stdio;

    use windows_sys::Win32::System::Threading::{CREATE_BREAKAWAY_FROM_JOB, CREATE_NO_WINDOW};

    launcher.creation_flags(CREATE_BREAKAWAY_FROM_JOB | CREATE_NO_WINDOW);
    let mut child = launcher.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
    // Explorer's exit status says nothing, and it shows its failures to the user itself.
    if launcher.get_program() == "explorer.exe" {
        return Ok(());
    }
    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(move || sender.send(child.wait()));
    match receiver.recv_timeout(PATIENCE) {
        Ok(Ok(status)) if !status.success() => Err(io::Error::other(status.to_string())),
        _ => Ok(()),
    }
}
