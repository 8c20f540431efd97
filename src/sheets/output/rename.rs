//! Writing a file whole or not at all: into a temporary file beside it, which then takes its name.

use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use tempfile::NamedTempFile;

#[cfg(windows)]
use super::windows::{copy_permissions, is_held_open, without_length_limit};

/// A virus scanner holds a new file for a moment. Excel holds one for longer than all of these together.
const PAUSES_MS: [u64; 4] = [10, 40, 150, 300];

pub fn write_by_rename(path: &Path, bytes: &[u8], may_replace: bool) -> io::Result<()> {
    let path = without_length_limit(path);
    let mut file = temporary_beside(&path)?;
    if path.is_file() {
        // Who may read a roster is its owner's choice. Not every file system can keep it.
        copy_permissions(&path, file.path()).ok();
    }
    file.write_all(bytes)?;
    file.as_file().sync_all()?;

    let mut temporary = file.into_temp_path();
    let mut pauses = PAUSES_MS.into_iter();
    loop {
        let renamed = if may_replace { temporary.persist(&path) } else { temporary.persist_noclobber(&path) };
        let Err(failure) = renamed else { return Ok(()) };
        match pauses.next() {
            Some(pause) if is_held_open(&failure.error) => std::thread::sleep(Duration::from_millis(pause)),
            _ => return Err(failure.error),
        }
        temporary = failure.path;
    }
}

pub fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    // A temporary file is private by default, but this one is to become an ordinary file.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    builder.prefix(".tollplan-").suffix(".tmp").tempfile_in(without_length_limit(folder(path)))
}

pub fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

#[cfg(not(windows))]
fn without_length_limit(path: &Path) -> std::path::PathBuf {
    path.to_owned()
}

#[cfg(not(windows))]
fn copy_permissions(from: &Path, to: &Path) -> io::Result<()> {
    std::fs::set_permissions(to, from.metadata()?.permissions())
}

/// Only Windows refuses to replace a file that is open.
#[cfg(not(windows))]
fn is_held_open(_: &io::Error) -> bool {
    false
}
