//! Writing a file so that no work is lost: tested beforehand, written whole or not at all, and put
//! elsewhere if its place is taken at the last moment.

mod rename;
mod spare;
#[cfg(windows)]
#[allow(unsafe_code)]
mod windows;

use std::ffi::OsString;
use std::fs::OpenOptions;
use std::io;
use std::path::{Path, PathBuf};

pub use rename::{folder, for_owner_beside, put_in_place, write_by_rename};
pub use spare::not_ours;

use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::sheets::table::kind::Kind;
use rename::{Readers, temporary_beside, write_for};

const WORKBOOK: &str = "xlsx";

/// A path at which a file could be written just now.
pub struct Output {
    path: PathBuf,
    may_replace: bool,
}

impl Output {
    /// `path`, whose file may be replaced, unless it is one of `inputs`, or any area or network.
    pub fn replacing(path: &Path, inputs: &[&Path]) -> Result<Self, Error> {
        Self::replacing_as(path, inputs, WORKBOOK)
    }

    /// The same for a result that is no roster, and so may replace neither one nor a workbook that tollplan did not write.
    pub fn replacing_own(path: &Path, inputs: &[&Path]) -> Result<Self, Error> {
        let output = Self::replacing(path, inputs)?;
        spare::rosters(path)?;
        Ok(output)
    }

    /// As [`Self::replacing`], for a file with another ending. Nothing is written into an input that is a folder of such files.
    pub fn replacing_as(path: &Path, inputs: &[&Path], ending: &str) -> Result<Self, Error> {
        let is_among_sheets =
            |input: &&Path| ending == "csv" && same_file::is_same_file(input, folder(path)).unwrap_or(false);
        if inputs.iter().any(is_among_sheets) {
            let cause = tr("the result would become a sheet of its own input");
            return Err(Problem::in_file(path, cause, "choose another folder").into());
        }
        if inputs.iter().any(|input| same_file::is_same_file(input, path).unwrap_or(false)) {
            return Err(Problem::in_file(
                path,
                "the result would overwrite its own input",
                "give the result another name",
            )
            .into());
        }
        spare::kinds(path, &[Kind::Area, Kind::Network, Kind::Scenario])?;
        Self::tested(path, ending, true)
    }

    /// `path`, for a MIP. Its ending keeps it from replacing a workbook.
    pub fn for_model(path: &Path) -> Result<Self, Error> {
        Self::tested(path, "mps", true)
    }

    /// `path`, where no file may be yet.
    pub fn new_file(path: &Path) -> Result<Self, Error> {
        if path.symlink_metadata().is_ok() {
            return Err(Problem::in_file(
                path,
                "this file already exists",
                "choose another name, or delete it first",
            )
            .into());
        }
        Self::tested(path, WORKBOOK, false)
    }

    /// `INPUT-KIND.xlsx` beside the input. An earlier result, which may have been edited, is left alone:
    /// the name is numbered instead.
    pub fn beside(input: &Path, kind: &str) -> Result<Self, Error> {
        let input = named(input);
        let mut name = stem(&input);
        name.push(format!("-{kind}.{WORKBOOK}"));
        Self::numbered(&input.with_file_name(name))
    }

    /// `path` or, if that is taken, a numbered name beside it.
    pub fn numbered(path: &Path) -> Result<Self, Error> {
        Self::tested(&free_name(path), WORKBOOK, false)
    }

    fn tested(path: &Path, ending: &str, may_replace: bool) -> Result<Self, Error> {
        let refuse = |cause: String, remedy: &str| Err(Problem::in_file(path, cause, remedy).into());
        if path.is_dir() {
            return refuse(
                tr("this is a folder").into(),
                &say!("name a file in it that ends in .{ending}", ending),
            );
        }
        if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(ending)) {
            let cause = if ending != "mps" {
                tr("Excel would not open a workbook under this name")
            } else {
                tr("a solver would not open a model under this name")
            };
            return refuse(cause.into(), &say!("let the name end in .{ending}", ending));
        }
        if !folder(path).is_dir() {
            return refuse(
                say!("there is no folder {}", folder(path).display()),
                tr("create it, or choose another"),
            );
        }
        if let Err(error) = temporary_beside(path) {
            return refuse(
                say!("nothing can be written in its folder: {}", error.kind()),
                tr("choose a folder that you may write to"),
            );
        }
        // Opening for writing changes nothing, and fails while Excel has the file open.
        match OpenOptions::new().write(true).open(path).and_then(|file| file.metadata()) {
            Ok(file) if file.permissions().readonly() => {
                refuse(tr("the file is write-protected").into(), tr("choose another name"))
            }
            Err(error) if error.kind() != io::ErrorKind::NotFound => refuse(
                say!("the file cannot be written: {error}", error),
                tr("close it if it is open in Excel, or choose another name"),
            ),
            _ => Ok(Self { path: path.to_owned(), may_replace }),
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Writes the file and returns where: at its path or, failing that, under a numbered name beside it or
    /// in the system's folder for temporary files.
    pub fn write(&self, bytes: &[u8]) -> Result<PathBuf, Error> {
        let Err(error) = write_by_rename(&self.path, bytes, self.may_replace) else {
            return Ok(self.path.clone());
        };
        let elsewhere = std::env::temp_dir().join(self.path.file_name().unwrap_or_default());
        // The file may show who was sick, and every user can look into the folder for temporary files.
        for (place, readers) in [(&self.path, Readers::AsOf(&self.path)), (&elsewhere, Readers::Owner)] {
            let path = free_name(place);
            if write_for(readers, &path, bytes, false).is_ok() {
                return Ok(path);
            }
        }
        let remedy = tr("make room on the disk, or choose another folder; any earlier file is unchanged");
        Err(Problem::in_file(&self.path, say!("the file cannot be written: {error}", error), remedy).into())
    }
}

pub fn create_folder(folder: &Path) -> Result<(), Problem> {
    std::fs::create_dir_all(folder).map_err(|error| unwritable(folder, &error))
}

pub fn unwritable(path: &Path, error: &io::Error) -> Problem {
    Problem::in_file(
        path,
        say!("it cannot be written: {error}", error),
        "choose a folder that you may write to",
    )
}

/// Replaces one of the files that tollplan keeps for itself. It is never written elsewhere.
pub fn keep(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    std::fs::create_dir_all(folder(path)).and_then(|()| write_by_rename(path, bytes, true)).map_err(|error| {
        let cause = say!("the file cannot be written: {error}", error);
        Problem::in_file(
            path,
            cause,
            "close it if it is open in Excel, and check that you may write to its folder",
        )
    })
}

/// Gives a file a numbered name, so that its own becomes free. Returns the new one.
pub fn set_aside(path: &Path) -> Result<PathBuf, Problem> {
    let aside = free_name(path);
    std::fs::rename(path, &aside).map(|()| aside).map_err(|error| {
        let cause = say!("the file cannot be written: {error}", error);
        Problem::in_file(
            path,
            cause,
            "close it if it is open in Excel, and check that you may write to its folder",
        )
    })
}

/// The relative way to a `file` from the folder of another, with slashes. Nothing if they lie on two drives.
pub fn way_to(file: &Path, other: &Path) -> Option<String> {
    let file = file.canonicalize().ok()?;
    let folder = std::path::absolute(other).ok()?.parent()?.canonicalize().ok()?;
    let common = folder.ancestors().find(|ancestor| file.starts_with(ancestor))?;
    let up = folder.strip_prefix(common).ok()?.iter().map(|_| Some(".."));
    let down = file.strip_prefix(common).ok()?.iter().map(|name| name.to_str());
    Some(up.chain(down).collect::<Option<Vec<&str>>>()?.join("/"))
}

/// A folder for passing files. They may show who was sick, so no other user can look into it.
pub fn scratch_folder() -> Result<tempfile::TempDir, Problem> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    builder.prefix("tollplan-").tempdir().map_err(|error| unwritable(&std::env::temp_dir(), &error))
}

/// The name of an input without its ending. A folder has none.
pub fn stem(input: &Path) -> OsString {
    let input = named(input);
    if input.is_dir() { input.file_name() } else { input.file_stem() }.unwrap_or_default().to_owned()
}

/// The path, spelt so that it ends in a name and not in `.` or `..`.
fn named(path: &Path) -> PathBuf {
    if path.file_name().is_some() {
        return path.to_owned();
    }
    // On Windows a canonical path starts with `\\?\`, which would show in messages.
    let whole = if cfg!(windows) { std::path::absolute(path) } else { path.canonicalize() };
    whole.unwrap_or_else(|_| path.to_owned())
}

/// `path`, or the first of `NAME-2.xlsx`, `NAME-3.xlsx` and so on that is not taken.
pub fn free_name(path: &Path) -> PathBuf {
    let numbered = (2_u32..).map(|number| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}"));
        path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
    });
    std::iter::once(path.to_owned())
        .chain(numbered)
        .find(|path| path.symlink_metadata().is_err())
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_taken_while_planning_does_not_lose_the_result() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("roster.xlsx");
        let output = Output::replacing(&path, &[]).unwrap();
        std::fs::create_dir(&path).unwrap();
        let written = output.write(b"result").unwrap();
        assert_eq!(written, folder.path().join("roster-2.xlsx"));
        assert_eq!(std::fs::read(written).unwrap(), b"result");
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 2, "no temporary file is left");
    }

    #[cfg(unix)]
    #[test]
    fn a_result_that_goes_elsewhere_gets_no_new_readers() {
        use std::os::unix::fs::PermissionsExt;
        let mode = |path: &Path| path.metadata().unwrap().permissions().mode() & 0o777;
        let folder = tempfile::tempdir().unwrap();
        // The folder's name is one that nothing else in the folder for temporary files has.
        let path = folder.path().join(folder.path().file_name().unwrap()).with_added_extension(WORKBOOK);
        let output = Output::new_file(&path).unwrap();

        std::fs::write(&path, b"other").unwrap();
        std::fs::set_permissions(&path, std::fs::Permissions::from_mode(0o640)).unwrap();
        assert_eq!(mode(&output.write(b"sick days").unwrap()), 0o640);

        folder.close().unwrap();
        let rescued = tempfile::TempPath::try_from_path(output.write(b"sick days").unwrap()).unwrap();
        assert_eq!(rescued.parent().unwrap(), std::env::temp_dir());
        assert_eq!(mode(&rescued), 0o600);
    }

    #[test]
    fn the_default_name_spares_a_file_that_appears_meanwhile() {
        let folder = tempfile::tempdir().unwrap();
        let output = Output::beside(&folder.path().join("may.2027.xlsx"), "roster").unwrap();
        assert_eq!(output.path(), folder.path().join("may.2027-roster.xlsx"));
        std::fs::write(output.path(), b"other").unwrap();
        assert_eq!(output.write(b"result").unwrap(), folder.path().join("may.2027-roster-2.xlsx"));
        assert_eq!(std::fs::read(output.path()).unwrap(), b"other");
    }
}
