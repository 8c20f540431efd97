//! What an area takes from other files.

use std::path::PathBuf;

use super::game_flags::Money;
use super::values::positive;
use crate::app::drivers::{Against, EUROS_PER_TRUCK};
use crate::app::files;
use crate::base::error::Error;
use crate::sheets::schema::area::SHEETS;
use crate::sheets::table::{Replacement, is_called};

#[derive(clap::Args)]
pub struct Sheets {
    /// Read one sheet of the area from a file of its own, such as Absences=leave.csv; may be repeated
    #[arg(long = "sheet", value_name = "NAME=FILE", value_parser = replacement, display_order = 90)]
    pub replacements: Vec<Replacement>,
    /// Count the absences in this file besides the area's own, such as an export of HR; may be repeated
    #[arg(long, value_name = "FILE", display_order = 91)]
    more_absences: Vec<PathBuf>,
}

/// For the commands that write a roster. They put it last among their flags, because it starts new headings in the help.
#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("aim").args(["targets", "network"])))]
#[command(group(clap::ArgGroup::new("terms").args(Money::FOR_A_NETWORK).multiple(true).requires("network")))]
#[command(group(clap::ArgGroup::new("of_bands").arg("bands").requires("aim")))]
pub struct Additions {
    /// Follow the targets in this workbook of `tollplan game`; give the same when the roster is checked or replanned
    #[arg(long, value_name = "TARGETS.xlsx")]
    targets: Option<PathBuf>,
    /// List the area's activations from this workbook of `tollplan gantries schedule` in the roster. With --network the
    /// gantries check evaders too, and the workbook of `tollplan gantries strategy` will do
    #[arg(long, value_name = "SCHEDULE.xlsx")]
    gantries: Option<PathBuf>,
    /// Set the roster against the drivers as this briefing of `tollplan country` has them
    #[arg(long, value_name = "BRIEFING.xlsx", conflicts_with_all = ["aim", "terms", "bands", "gantries", "elsewhere", "euros_per_truck"], help_heading = "Against the drivers")]
    briefing: Option<PathBuf>,
    /// Set the roster against drivers who learn its pattern, on this road network
    #[arg(long, value_name = "NETWORK", help_heading = "Against the drivers")]
    network: Option<PathBuf>,
    /// The controls in the rest of the country: the workbook of `tollplan game`, or other areas' rosters [default: none]
    #[arg(long, value_name = "TARGETS.xlsx|ROSTER", num_args = 1.., requires = "network", help_heading = "Against the drivers")]
    elsewhere: Vec<PathBuf>,
    /// The euros of burden on the drivers that are worth one truck of penalties, wishes or fairness
    #[arg(long, value_name = "EUROS", default_value_t = EUROS_PER_TRUCK, requires = "network", value_parser = positive,
          allow_negative_numbers = true, help_heading = "Against the drivers")]
    euros_per_truck: f64,
    #[command(flatten)]
    money: Money,
}

impl Sheets {
    /// For a command that takes nothing else from other files.
    pub fn alone(self) -> files::Additions {
        files::Additions {
            sheets: self.replacements,
            more_absences: self.more_absences,
            ..files::Additions::default()
        }
    }

    pub fn with(self, additions: Additions) -> Result<files::Additions, Error> {
        let Additions { targets, gantries, briefing, network, elsewhere, euros_per_truck, money } = additions;
        if let Some(path) = briefing {
            return self.alone().briefed(&path);
        }
        let game = money.terms(gantries.clone());
        let drivers = network.map(|network| Against { network, game, elsewhere, euros_per_truck });
        Ok(files::Additions { targets, bands: money.bands, gantries, drivers, ..self.alone() })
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
