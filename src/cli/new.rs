//! `tollplan new`

use std::path::PathBuf;

use super::{Exit, print};
use crate::error::Error;
use crate::output::Output;
use crate::report;

/// Write an input workbook to fill in
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tollplan new area march.xlsx")]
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
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let Kind::Area { file } = &arguments.kind;
    let written = report::save_area_template(&Output::new_file(file)?)?;
    print(format_args!(
        "Wrote {0}. Put in your own data, then run: tollplan plan \"{0}\"",
        written.display()
    ));
    Ok(Exit::Done)
}
