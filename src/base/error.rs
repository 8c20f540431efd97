//! What is wrong with a file, said so that its owner can mend it.

use std::fmt;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::base::language::{say, tr};

/// One fault in a file: where it is, its cause and its remedy.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Problem {
    /// The file, as the user named it.
    pub file: String,
    /// The sheet, unless the fault is the whole file's.
    pub sheet: Option<String>,
    /// The cell, such as `C7`, unless the fault is the whole sheet's.
    pub cell: Option<String>,
    /// The line, in a text file that is no table.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    /// What is wrong.
    pub cause: String,
    /// What would mend it.
    pub remedy: String,
    /// Whether it is a warning that only says how a file was understood.
    #[serde(skip)]
    pub(crate) is_note: bool,
}

impl Problem {
    /// A cause or remedy that is one of our own texts is translated.
    pub(crate) fn in_file(file: &Path, cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self {
            file: file.components().collect::<PathBuf>().display().to_string(),
            sheet: None,
            cell: None,
            line: None,
            is_note: false,
            cause: tr(&cause.into()).to_owned(),
            remedy: tr(&remedy.into()).to_owned(),
        }
    }

    pub(crate) fn leave_out(&mut self, folder: &Path) {
        if let Ok(name) = Path::new(&self.file).strip_prefix(folder) {
            self.file = name.display().to_string();
        }
    }

    pub(crate) fn unopened(file: &Path, error: &std::io::Error) -> Self {
        let cause = match error.kind() {
            std::io::ErrorKind::NotFound => tr("there is no such file or folder").to_owned(),
            _ => say!("the file cannot be opened: {error}", error),
        };
        Self::in_file(file, cause, "check the name, and that you may read the file")
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.file)?;
        if let Some(sheet) = &self.sheet {
            f.write_str(&say!(", sheet {sheet}", sheet))?;
        }
        if let Some(cell) = &self.cell {
            f.write_str(&say!(", cell {cell}", cell))?;
        }
        if let Some(line) = self.line {
            f.write_str(&say!(", line {line}", line))?;
        }
        f.write_str(&say!(": {}\n  help: {}", self.cause, self.remedy))
    }
}

/// Every problem that kept a file from being read or written.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error(pub(crate) Vec<Problem>);

impl Error {
    /// The problems, at least one.
    pub fn problems(&self) -> &[Problem] {
        &self.0
    }
}

impl Error {
    /// The same problems, with the files in a passing `folder` called by their names alone.
    pub(crate) fn without_folder(mut self, folder: &Path) -> Self {
        self.0.iter_mut().for_each(|problem| problem.leave_out(folder));
        self
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self(vec![problem])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<String> = self.0.iter().map(|problem| say!("error: {problem}", problem)).collect();
        f.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for Error {}
