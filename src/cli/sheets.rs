//! What an area takes from other files.

use std::path::PathBuf;

use crate::app::files;
use crate::sheets::schema::area::SHEETS;
use crate::sheets::table::{Replacement, is_called};

#[derive(clap::Args)]
pub struct Sheets {
    /// Read one sheet of the area from a file of its own, such as Absences=leave.csv; may be repeated
    #[arg(long = "sheet", value_name = "NAME=FILE", value_parser = replacement, display_order = 90)]
    pub replacements: Vec<Replacement>,
}

/// For the commands that write a roster.
#[derive(clap::Args)]
pub struct Additions {
    /// Follow the targets in this workbook of `tollplan game`; give the same when the roster is checked or replanned
    #[arg(long, value_name = "TARGETS.xlsx")]
    pub targets: Option<PathBuf>,
    /// List the area's activations from this workbook of `tollplan gantries schedule` in the roster
    #[arg(long, value_name = "SCHEDULE.xlsx")]
    pub gantries: Option<PathBuf>,
}

impl Sheets {
    /// For a command that takes nothing else from other files.
    pub fn alone(self) -> files::Additions {
        files::Additions { sheets: self.replacements, ..files::Additions::default() }
    }

    pub fn with(self, Additions { targets, gantries }: Additions) -> files::Additions {
        files::Additions { sheets: self.replacements, targets, gantries }
    }
}

fn replacement(text: &str) -> Result<Replacement, String> {
    let (name, file) = text
        .split_once('=')
        .filter(|(_, file)| !file.is_empty())
        .ok_or("write it as in Absences=leave.csv")?;
    let spec = SHEETS.into_iter().find(|spec| is_called(spec.name, name));
    Ok((
        spec.ok_or_else(|| format!("an area's sheets are {}", SHEETS.map(|spec| spec.name).join(", ")))?,
        file.into(),
    ))
}
