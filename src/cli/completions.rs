//! `tollplan completions`

use clap_complete::Shell;

use super::Exit;
use super::print::print;

/// Print a script that lets a shell complete commands and flags
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tollplan completions powershell | Out-String | Invoke-Expression    (put this line into $PROFILE)
  tollplan completions bash >> ~/.bashrc")]
pub struct Arguments {
    /// The shell
    shell: Shell,
}

pub fn run(arguments: &Arguments, mut program: clap::Command) -> Exit {
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(arguments.shell, &mut program, "tollplan", &mut script);
    print(String::from_utf8_lossy(&script));
    Exit::Done
}
