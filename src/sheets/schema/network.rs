//! The sheets and columns of a network, each with its line of help.

use crate::sheets::table::{ColumnSpec as Column, SheetSpec};

pub const SHEETS: [&SheetSpec; 4] = [&LINKS, &DEMAND, &NODES, &BANDS];

pub const LINKS: SheetSpec = SheetSpec {
    name: "Links",
    required: true,
    help: "It lists the roads, with a row for each direction.",
    columns: &[
        Column::required("Link", "A short name of its own, such as L01. An area's sections refer to it."),
        Column::required("From", "The node at which it starts."),
        Column::required("To", "The node at which it ends. Two links may join the same nodes."),
        Column::required("Length km", "Its length.").numeric(),
        Column::optional("Toll-free", "yes if it has no toll and no controls; no or blank otherwise."),
        Column::optional(
            "Check rate",
            "The share of passing trucks that a team here checks. If blank, --check-rate.",
        )
        .numeric(),
    ],
};

pub const DEMAND: SheetSpec = SheetSpec {
    name: "Demand",
    required: true,
    help: "It lists the trucks that drive from one node to another.",
    columns: &[
        Column::required("Origin", "The node at which the trips start."),
        Column::required("Destination", "The node at which they end."),
        Column::required("Trucks", "How many trucks a day.").numeric(),
    ],
};

pub const NODES: SheetSpec = SheetSpec {
    name: "Nodes",
    required: false,
    help: "It says where the nodes are, for the map.",
    columns: &[
        Column::required("Node", "A node as the Links sheet names it."),
        Column::required("Latitude", "Degrees north, such as 50.94.").numeric(),
        Column::required("Longitude", "Degrees east, such as 6.96.").numeric(),
    ],
};

pub const BANDS: SheetSpec = SheetSpec {
    name: "Bands",
    required: false,
    help: "It divides the week into parts in which drivers expect the same controls. Each hour is in one row.",
    columns: &[
        Column::required("Band", "A name, such as Night. Several rows may have the same."),
        Column::required(
            "Days",
            "Days of the week, such as Mon-Fri or Sat, Sun. A holiday counts as its weekday.",
        ),
        Column::required("From", "The time at which the row starts on each of these days."),
        Column::required(
            "To",
            "The time at which it ends, such as 24:00. One that is not later is on the next day.",
        ),
        Column::required("Share", "The band's part of the week's trucks. The shares add up to 100 %.")
            .numeric(),
    ],
};

/// The columns that tollplan adds for its readers to a list of links, such as Controls or Gantries.
pub const BESIDE_LINKS: [&str; 12] = [
    "From",
    "To",
    "Length km",
    "Toll-free",
    "New",
    "Probability",
    "Ideal",
    "Following the traffic",
    "Equilibrium",
    "Trucks on shortest paths",
    "Evaders",
    "Fines",
];
