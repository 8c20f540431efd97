//! The MIP, as `--write-mps` writes it, in other solvers with their default settings.

use std::ffi::CString;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::{Result, process};

pub const ROLE: &str = "--baseline-process";

/// OR-Tools has no program of its own for an MPS file. This prints the lines that HiGHS does. In MPS, 1e30 is infinite.
const CP_SAT: &str = "\
import sys
from ortools.linear_solver.python import model_builder as mb
model, solver = mb.Model(), mb.Solver('sat')
model.import_from_mps_file(sys.argv[1])
for variable in model.get_variables():
    if variable.upper_bound >= 1e30:
        variable.upper_bound = float('inf')
    if variable.lower_bound <= -1e30:
        variable.lower_bound = -float('inf')
solver.set_time_limit_in_seconds(float(sys.argv[2]))
status = solver.solve(model)
assert status != mb.SolveStatus.MODEL_INVALID, solver.status_string
if status in (mb.SolveStatus.OPTIMAL, mb.SolveStatus.FEASIBLE):
    print('Primal bound', solver.objective_value)
    print('Dual bound', solver.best_objective_bound)";

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub enum Peer {
    Cbc,
    /// The program `highs`.
    Highs,
    /// The package `ortools` of the program `python3`.
    CpSat,
}

impl Peer {
    fn is_installed(self) -> bool {
        let (program, arguments) = match self {
            Self::Cbc => return true,
            Self::Highs => ("highs", &["--version"][..]),
            Self::CpSat => ("python3", &["-c", "import ortools"][..]),
        };
        Command::new(program).args(arguments).output().is_ok_and(|it| it.status.success())
    }
}

pub enum Baseline {
    NotInstalled,
    /// The form is too large to write.
    TooLarge,
    Tried {
        columns: usize,
        best: Option<Solution>,
        megabytes: f64,
    },
}

/// As the solver reports it.
#[derive(Serialize, Deserialize)]
pub struct Solution {
    pub objective: f64,
    pub gap: f64,
}

/// `form` is a value of `--mps-form`.
pub fn measure(area: &Path, peer: Peer, form: &str, seconds: u32) -> Result<Baseline> {
    if !peer.is_installed() {
        return Ok(Baseline::NotInstalled);
    }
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
    let (best, megabytes) = process::watch(ROLE, &(peer, &model, seconds), patience)?;
    Ok(Baseline::Tried { columns, best: best.flatten(), megabytes })
}

pub fn work((peer, file, seconds): (Peer, String, u32)) -> Result<Option<Solution>> {
    let limit = seconds.to_string();
    let output = match peer {
        Peer::Cbc => return in_cbc(file, seconds),
        Peer::Highs => Command::new("highs").args(["--time_limit", &limit, &file]).output()?,
        Peer::CpSat => Command::new("python3").args(["-c", CP_SAT, &file, &limit]).output()?,
    };
    if !output.stderr.is_empty() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    let text = String::from_utf8(output.stdout)?;
    let figure = |label: &str| {
        let value = text.lines().rev().find_map(|line| line.trim().strip_prefix(label))?;
        value.trim().parse::<f64>().ok().map(|minimised| -minimised)
    };
    let bound = figure("Dual bound").unwrap_or(f64::INFINITY);
    let objective = figure("Primal bound").filter(|it| it.is_finite());
    Ok(objective.map(|objective| Solution { objective, gap: (bound - objective) / objective.abs() }))
}

fn in_cbc(file: String, seconds: u32) -> Result<Option<Solution>> {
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
