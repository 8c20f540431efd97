//! The sheets and columns of a network, each with its line of help.

use crate::sheets::table::{ColumnSpec as Column, SheetSpec};

pub const SHEETS: [&SheetSpec; 3] = [&LINKS, &DEMAND, &NODES];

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
