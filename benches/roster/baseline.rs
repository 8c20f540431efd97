//! The MIP, as `--write-mps` writes it, in CBC with its default settings.

use std::ffi::CString;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::{Result, process};

pub const ROLE: &str = "--baseline-process";

pub enum Baseline {
    /// The form is too large to write.
    TooLarge,
    Tried {
        columns: usize,
        best: Option<Solution>,
        megabytes: f64,
    },
}

/// As CBC reports it.
#[derive(Serialize, Deserialize)]
pub struct Solution {
    pub objective: f64,
    pub gap: f64,
}

/// `form` is a value of `--mps-form`.
pub fn measure(area: &Path, form: &str, seconds: u32) -> Result<Baseline> {
    let folder = tempfile::tempdir()?;
    let model = folder.path().join("model.mps");
    let mut export = Command::new(env!("CARGO_BIN_EXE_tollplan"));
    export
        .arg("plan")
        .arg(area)
        .args(["--time-limit", "0.001", "--mps-form", form, "--write-mps"])
        .arg(&model);
    let message =
        String::from_utf8(export.arg("-o").arg(folder.path().join("roster.xlsx")).output()?.stderr)?;
    if !model.exists() {
        return if message.contains("too large") { Ok(Baseline::TooLarge) } else { Err(message.into()) };
    }
    let columns = std::fs::read_to_string(&model)?.lines().filter(|line| line.starts_with(" UP ")).count();
    // CBC does not watch the clock inside an LP, and needs time to read the file.
    let patience = Duration::from_secs_f64(1.5 * f64::from(seconds));
    let (best, megabytes) = process::watch(ROLE, &(&model, seconds), patience)?;
    Ok(Baseline::Tried { columns, best: best.flatten(), megabytes })
}

pub fn work((file, seconds): (String, u32)) -> Result<Option<Solution>> {
    let mut model = coin_cbc::raw::Model::new();
    model.read_mps(&CString::new(file)?);
    model.set_parameter(c"timeMode", c"elapsed");
    model.set_parameter(c"sec", &CString::new(seconds.to_string())?);
    model.solve();
    let (objective, bound) = (-model.obj_value(), -model.best_possible_value());
    // After a time-out, the values may be an LP's.
    let is_whole = |(at, value): (usize, &f64)| !model.is_integer(at) || (value - value.round()).abs() < 1e-4;
    let is_roster = objective.abs() < 1e30 && model.col_solution().iter().enumerate().all(is_whole);
    Ok(is_roster.then(|| Solution { objective, gap: (bound - objective) / objective.abs() }))
}
