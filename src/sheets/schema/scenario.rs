//! The sheets and columns of a scenario, each with its line of help.

use super::roads::{self, DESTINATION, FROM, LINK, ORIGIN, TO, ZONES};
use crate::sheets::table::{ColumnSpec as Column, SheetSpec};

pub const SHEETS: [&SheetSpec; 4] = [&SETTINGS, &LINKS, &DEMAND, &ZONES];

pub const SETTINGS: SheetSpec = SheetSpec {
    name: "Settings",
    required: true,
    help: "It says how time is divided, and how drivers choose.",
    columns: &[
        Column::required("Setting", "The name of the setting."),
        Column::required("Value", "Its value.").numeric(),
        Column::optional("Help", "What it means. It is not read."),
    ],
};

pub const SETTING_ROWS: [Column; 6] = [
    Column::required("Interval minutes", "How long an interval of the demand lasts."),
    Column::optional(
        "Steps per interval",
        "Traffic moves in this many steps, or more if a link is short. If blank, 10.",
    ),
    Column::required("Value of time", "What an hour is worth to a driver, in euros."),
    Column::required(
        "Logit",
        "How surely drivers take the cheapest route: at 0 not at all, at 5 nearly always.",
    ),
    Column::required("Toll cap", "The highest toll on a link, in euros."),
    Column::optional(
        "Routes per pair",
        "Drivers choose among this many of the quickest routes. If blank, 5.",
    ),
];

pub const LINKS: SheetSpec = SheetSpec {
    name: "Links",
    required: true,
    help: "It lists the roads, with a row for each direction.",
    columns: &[
        LINK,
        FROM,
        TO,
        Column::required("Length km", "Its length.").numeric(),
        Column::required("Max speed", "On the empty road, in km/h.").numeric(),
        Column::required("Critical speed", "When it carries its capacity, in km/h.").numeric(),
        Column::required("Min speed", "In a jam, in km/h.").numeric(),
        Column::required("Jam density", "The vehicles on a kilometre of a jam.").numeric(),
        Column::required("Capacity", "Vehicles an hour.").numeric(),
        Column::required("Tollable", "yes if it may get a toll; no or blank otherwise."),
    ],
};

pub const DEMAND: SheetSpec = SheetSpec {
    columns: &[
        ORIGIN,
        DESTINATION,
        Column::required("Interval", "When they set out: 1 is the first interval.").numeric(),
        Column::required("Vehicles per hour", "At what rate they set out.").numeric(),
    ],
    ..roads::DEMAND
};

pub const TARIFF: SheetSpec = SheetSpec {
    name: "Tariff",
    required: true,
    help: "The toll is level + slope × vehicles a km, but from 0 to the cap.",
    columns: &[
        FROM,
        TO,
        Column::required("Level", "The toll on the empty road, in euros.").numeric(),
        Column::optional("Slope", "What each vehicle a km adds, in euros. If blank, 0.").numeric(),
        Column::optional("Interval", "The first interval in which this level holds. If blank, 1.").numeric(),
        Column::optional("Toll cap", "The highest toll on a link, in euros.").numeric(),
        LINK,
    ],
};
