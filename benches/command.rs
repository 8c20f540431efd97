//! A whole command of tollplan, with its reading and writing, timed and weighed.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use serde_json::Value;

use crate::{Result, process};

pub const ROLE: &str = "--command-process";

/// The build of tollplan that is measured.
pub const PROGRAM: &str = env!("CARGO_BIN_EXE_tollplan");

/// A program and its arguments.
type Line = (PathBuf, Vec<String>);

/// `PROGRAM WORDS INPUTS FLAGS --json -o OUTPUT`
pub fn line(program: &Path, words: &str, inputs: &[&Path], flags: &str, output: &Path) -> Line {
    let paths = |paths: &[&Path]| paths.iter().map(|path| path.display().to_string()).collect::<Vec<_>>();
    let split = |text: &str| text.split_whitespace().map(str::to_owned).collect::<Vec<_>>();
    let arguments =
        [split(words), paths(inputs), split(flags), split("--json -o"), paths(&[output])].concat();
    (program.to_owned(), arguments)
}

/// Runs tollplan with that [`line()`]. Returns the JSON, and the peak of its megabytes.
pub fn run(words: &str, inputs: &[&Path], flags: &str, output: &Path) -> Result<(Value, f64)> {
    let line = line(Path::new(PROGRAM), words, inputs, flags, output);
    let (result, megabytes) = process::watch(ROLE, &line, Duration::from_secs(3600))?;
    Ok((result.ok_or("the command did not end")?, megabytes))
}

pub fn work((program, arguments): Line) -> Result<Value> {
    let output = Command::new(program).args(arguments).output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(serde_json::from_slice(&output.stdout)?)
}

pub fn figure(result: &Value, field: &str) -> f64 {
    result[field].as_f64().unwrap_or(f64::NAN)
}
