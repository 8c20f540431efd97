//! `tollplan new`

use std::path::PathBuf;

use super::{Exit, print};
use crate::error::Error;
use crate::language::say;
use crate::output::Output;
use crate::report;

/// Write an input workbook to fill in
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  tollplan new area march.xlsx\n  tollplan new network roads.xlsx")]
pub struct Arguments {
    #[command(subcommand)]
    kind: Kind,
}

#[derive(clap::Subcommand)]
enum Kind {
    /// An area, filled with a small example that can be planned as it is
    Area {
        /// The workbook to write; it must not exist yet
        file: PathBuf,
    },
    /// A road network with its demand, filled with a small example around that area
    Network {
        /// The workbook to write; it must not exist yet
        file: PathBuf,
    },
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let (written, command, flags) = match &arguments.kind {
        Kind::Area { file } => (report::save_area_template(&Output::new_file(file)?)?, "plan", ""),
        Kind::Network { file } => {
            (report::save_network_template(&Output::new_file(file)?)?, "game", " --teams 1")
        }
    };
    print(say!(
        "Wrote {0}. Put in your own data, then run: tollplan {command} \"{0}\"{flags}",
        written.display(),
        command,
        flags
    ));
    Ok(Exit::Done)
}
