//! Handing an address to the browser, or a workbook to Excel.

use std::ffi::OsStr;
use std::io;
use std::process::{Command, Stdio};

/// Tries each of the system's ways until one starts.
pub fn launch(target: &OsStr) -> io::Result<()> {
    let mut failure = io::ErrorKind::NotFound.into();
    for mut command in open::commands(target) {
        set_free(&mut command);
        match command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn() {
            Ok(mut child) => {
                std::thread::spawn(move || child.wait());
                return Ok(());
            }
            Err(error) => failure = error,
        }
    }
    Err(failure)
}

/// What tollplan starts ends with it, but Excel must not: it may hold unsaved work.
#[cfg(windows)]
fn set_free(command: &mut Command) {
    use windows_sys::Win32::System::Threading::{CREATE_BREAKAWAY_FROM_JOB, CREATE_NO_WINDOW};
    std::os::windows::process::CommandExt::creation_flags(
        command,
        CREATE_BREAKAWAY_FROM_JOB | CREATE_NO_WINDOW,
    );
}

/// Ctrl-C ends all of a terminal's group of processes.
#[cfg(not(windows))]
fn set_free(command: &mut Command) {
    std::os::unix::process::CommandExt::process_group(command, 0);
}
