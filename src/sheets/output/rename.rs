//! Writing a file whole or not at all: into a temporary file beside it, which then takes its name.

use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use tempfile::{NamedTempFile, TempPath};

#[cfg(windows)]
use super::windows::{copy_permissions, is_held_open, restrict_to_owner, without_length_limit};

/// A virus scanner holds a new file for a moment. Excel holds one for longer than all of these together.
const PAUSES_MS: [u64; 4] = [10, 40, 150, 300];

/// Who may read a file that is written.
#[derive(Clone, Copy)]
pub enum Readers<'p> {
    /// Those who may read this file. If there is none, those who may read any new file.
    AsOf(&'p Path),
    /// On Windows, those who may read its folder.
    Owner,
}

pub fn write_by_rename(path: &Path, bytes: &[u8], may_replace: bool) -> io::Result<()> {
    write_for(Readers::AsOf(path), path, bytes, may_replace)
}

pub fn write_for(readers: Readers<'_>, path: &Path, bytes: &[u8], may_replace: bool) -> io::Result<()> {
    let path = without_length_limit(path);
    let mut file = match readers {
        Readers::AsOf(model) if model.is_file() => {
            let file = private_beside(&path)?;
            // Who may read a roster is its owner's choice. Not every file system can keep it.
            copy_permissions(&without_length_limit(model), file.path()).ok();
            file
        }
        Readers::AsOf(_) => temporary_beside(&path)?,
        Readers::Owner => private_beside(&path)?,
    };
    file.write_all(bytes)?;
    file.as_file().sync_all()?;

    put_in_place(file.into_temp_path(), &path, may_replace)
}

/// Gives a temporary file its name.
pub fn put_in_place(mut temporary: TempPath, path: &Path, may_replace: bool) -> io::Result<()> {
    let path = without_length_limit(path);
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

/// One that is to become an ordinary file.
pub fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    create_beside(&mut builder, path)
}

/// A temporary file is private by default.
fn private_beside(path: &Path) -> io::Result<NamedTempFile> {
    create_beside(&mut tempfile::Builder::new(), path)
}

/// An empty one that only its owner can read, also on Windows.
pub fn for_owner_beside(path: &Path) -> io::Result<TempPath> {
    let file = private_beside(path)?.into_temp_path();
    // Not every file system has access lists.
    #[cfg(windows)]
    restrict_to_owner(&file).ok();
    Ok(file)
}

fn create_beside(builder: &mut tempfile::Builder<'_, '_>, path: &Path) -> io::Result<NamedTempFile> {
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
    use std::os::unix::fs::{MetadataExt, chown};
    let model = from.metadata()?;
    // The mode's rights for a group are meant for this group. Only its members may give a file to it.
    chown(to, None, Some(model.gid())).ok();
    std::fs::set_permissions(to, model.permissions())
}

/// Only Windows refuses to replace a file that is open.
#[cfg(not(windows))]
fn is_held_open(_: &io::Error) -> bool {
    false
}
