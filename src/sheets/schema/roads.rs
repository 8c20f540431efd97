//! The sheets and columns of roads that congest, and of the lists of links that go with them.

use crate::sheets::table::{ColumnSpec as Column, SheetSpec};

pub const SHEETS: [&SheetSpec; 3] = [&LINKS, &DEMAND, &ZONES];

pub const FROM: Column = Column::required("From", "The node at which it starts.");
pub const TO: Column =
    Column::required("To", "The node at which it ends. Two links may join the same nodes.");
pub const LINK: Column =
    Column::optional("Link", "A name of its own. If blank, its place in the list of links: 1, 2 and so on.");
pub const ORIGIN: Column = Column::required("Origin", "The node at which the trips start.");
pub const DESTINATION: Column = Column::required("Destination", "The node at which they end.");

pub const LINKS: SheetSpec = SheetSpec {
    name: "Links",
    required: true,
    help: "It lists the roads, with a row for each direction.",
    columns: &[
        FROM,
        TO,
        Column::required(
            "Free-flow time",
            "The time on the empty road, say in minutes. Tolls come in this unit.",
        )
        .numeric(),
        Column::required("Capacity", "In vehicles, for the same period as the demand.").numeric(),
        Column::required("B", "Time = free-flow time × (1 + B × (flow / capacity) ^ power). Often 0.15.")
            .numeric(),
        Column::required("Power", "How sharply the time rises. Often 4.").numeric(),
        LINK,
        Column::optional("Toll-free", "yes if it must get no toll; no or blank otherwise."),
        Column::optional("Length", "It counts with --length-weight.").numeric(),
        Column::optional("Toll", "One that is already charged. It counts with --toll-weight.").numeric(),
    ],
};

pub const DEMAND: SheetSpec = SheetSpec {
    name: "Demand",
    required: true,
    help: "It lists the vehicles that drive from one node to another.",
    columns: &[
        ORIGIN,
        DESTINATION,
        Column::required("Trips", "How many vehicles, say in an hour.").numeric(),
    ],
};

pub const ZONES: SheetSpec = SheetSpec {
    name: "Zones",
    required: false,
    help: "It lists nodes at which a route may start or end, but which it may not pass through.",
    columns: &[Column::required("Node", "A node as the Links sheet names it.")],
};

pub const TOLLS: SheetSpec = SheetSpec {
    name: "Tolls",
    required: true,
    help: "It lists links with their tolls, as tollplan tolls writes it.",
    columns: &[
        FROM,
        TO,
        Column::required("Toll", "In units of time. A subsidy is negative.").numeric(),
        LINK,
    ],
};

/// The columns that tollplan adds to that list for its readers.
pub const BESIDE_TOLLS: [&str; 4] = ["Flow", "Time", "Flow without tolls", "Time without tolls"];

pub const TOLLABLE: SheetSpec = SheetSpec {
    name: "Tollable",
    required: true,
    help: "It lists the links that may get a toll.",
    columns: &[FROM, TO, LINK],
};

pub const BOUNDS: SheetSpec = SheetSpec {
    name: "Bounds",
    required: true,
    help: "It lists links with the most traffic that each should carry.",
    columns: &[
        FROM,
        TO,
        Column::required("Max flow", "In vehicles, for the same period as the demand.").numeric(),
        LINK,
    ],
};
