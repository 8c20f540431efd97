//! CBC in a child process: both ends of the pipe.
//!
//! The request is one line of JSON on the child's standard input, and the answer one line on its standard
//! error. Its standard output, where CBC prints, goes nowhere.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::Sender;
use std::thread::JoinHandle;

use super::{Answer, Request, SolverError, cbc};

const WORKER_FLAG: &str = "--solver-process";

/// Lets this program stand in as [`Options::solver_program`](crate::Options::solver_program).
///
/// Call it first in `main`. If the process was started to solve, it does so and exits; else it returns.
pub fn serve_solver() {
    if std::env::args_os().nth(1).is_none_or(|argument| argument != WORKER_FLAG) {
        return;
    }
    let mut line = String::new();
    let request =
        std::io::stdin().read_line(&mut line).ok().and_then(|_| serde_json::from_str::<Request>(&line).ok());
    let Some(request) = request else { std::process::exit(2) };
    drop(line);
    let solve = move || {
        let answer = serde_json::to_string(&cbc::solve(&request)).unwrap_or_default();
        writeln!(std::io::stderr(), "\n{answer}").ok();
    };
    if std::thread::Builder::new().stack_size(cbc::STACK).spawn(solve).is_ok() {
        // The pipe closes when the parent goes, however it goes, and then nobody wants the answer.
        std::io::stdin().read_to_end(&mut Vec::new()).ok();
    }
    std::process::exit(0)
}

/// A running child, which is killed when this is dropped.
pub struct Worker {
    child: Child,
    _input: JoinHandle<ChildStdin>,
}

impl Worker {
    pub fn start(program: &Path, request: Request, answers: Sender<Answer>) -> Result<Self, SolverError> {
        let mut command = Command::new(program);
        command.arg(WORKER_FLAG).stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped());
        shield_from_ctrl_c(&mut command);
        let mut child = command.spawn().map_err(|error| SolverError::NotStarted {
            program: program.to_owned(),
            cause: error.to_string(),
        })?;
        let (mut stdin, stderr) = (child.stdin.take().expect("piped"), child.stderr.take().expect("piped"));
        let input = std::thread::spawn(move || {
            let mut line = serde_json::to_vec(&request).unwrap_or_default();
            line.push(b'\n');
            // A child that is gone shows as a missing answer.
            stdin.write_all(&line).ok();
            stdin
        });
        std::thread::spawn(move || {
            let mut lines = BufReader::new(stderr).split(b'\n').map_while(Result::ok);
            if let Some(answer) = lines.find_map(|line| serde_json::from_slice(&line).ok()) {
                answers.send(answer).ok();
            }
        });
        Ok(Self { child, _input: input })
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

/// Ctrl-C reaches a whole process group, and is the parent's to handle.
fn shield_from_ctrl_c(command: &mut Command) {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    #[cfg(windows)]
    {
        // A group of its own would still get Ctrl-Break. A process without a console gets neither key.
        const DETACHED_PROCESS: u32 = 0x8;
        std::os::windows::process::CommandExt::creation_flags(command, DETACHED_PROCESS);
    }
}
