//! The Gantries sheet, as a placement and as a strategy have it.

use crate::sheets::table::{ColumnSpec as Column, SheetSpec};

const LINK: Column = Column::required("Link", "A link of the road network that has a gantry.");

pub const PLACEMENT: SheetSpec = SheetSpec {
    name: "Gantries",
    required: true,
    help: "It lists the links with a gantry in a column Link, as tollplan gantries place writes it.",
    columns: &[LINK],
};

pub const STRATEGY: SheetSpec = SheetSpec {
    name: "Gantries",
    required: true,
    help: "The workbook that tollplan gantries strategy writes has it.",
    columns: &[
        LINK,
        Column::required("Probability", "The share of the time for which the gantry is on, from 0 to 1. tollplan gantries strategy works it out.")
            .numeric(),
    ],
};
