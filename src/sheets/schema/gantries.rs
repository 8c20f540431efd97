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

pub const OUTAGES: SheetSpec = SheetSpec {
    name: "Outages",
    required: true,
    help: "It lists the gantries that are out of order, under Link, From and To.",
    columns: &[
        Column::required("Link", "A link of the strategy whose gantry is out of order."),
        Column::required(
            "From",
            "The first date of the outage, perhaps with a time, such as 2027-03-08 06:00.",
        ),
        Column::required("To", "Its last date, or the time at which it ends. Blank is until further notice."),
    ],
};
