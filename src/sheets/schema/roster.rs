//! The sheets of a roster workbook that are read back.

use crate::rostering::area::{Area, TeamId, WindowId};
use crate::sheets::table::{ColumnSpec as Column, SheetSpec};

/// Each further column is headed by a date.
pub const GRID: SheetSpec = SheetSpec {
    name: "Roster",
    required: false,
    help: "It has a row for each inspector and a column for each date.",
    columns: &[Column::required("Inspector", "An ID from the area's Inspectors sheet.")],
};

/// Between the windows in one cell of the grid.
pub const AND: char = '+';
/// Between a window and the team with which its inspector stands in.
pub const WITH: char = '@';

/// A cell of the grid, such as `E1`, `E1+N1` or `E1@T03`.
pub fn cell_text(area: &Area, windows: &[WindowId], stand_in: Option<TeamId>) -> String {
    let names: Vec<&str> = windows.iter().map(|&window| area.windows[window].name.as_str()).collect();
    let host = stand_in.map(|team| format!("{WITH}{}", area.teams[team].name));
    names.join(&AND.to_string()) + &host.unwrap_or_default()
}

/// A hidden list of the grid's cells, which shows whether the grid or Duties has been edited.
pub const AS_WRITTEN: SheetSpec = SheetSpec {
    name: "As written",
    required: false,
    help: "",
    columns: &[
        Column::required("Inspector", ""),
        Column::required("Date", ""),
        Column::required("Window", ""),
        Column::required("Absence", ""),
        Column::added("Team", ""),
        Column::added("Share", "").numeric(),
        Column::added("Label", ""),
    ],
};

/// A hidden list of what the roster had planned on the dates whose absences have changed since.
pub const AS_PLANNED: SheetSpec = SheetSpec {
    name: "Planned before",
    required: false,
    help: "",
    columns: &[
        Column::required("Inspector", ""),
        Column::required("Date", ""),
        // The share that was lifted, the hours that were lost, and 1 if these were a night's.
        Column::required("Share", "").numeric(),
        Column::required("Hours", "").numeric(),
        Column::required("Night", "").numeric(),
        // What the sheet Credits had.
        Column::required("Credited", "").numeric(),
        // An absence that no other file has: its kind's place among ours, from 0, and its share.
        Column::required("Code", "").numeric(),
        Column::required("Part of day", "").numeric(),
        // 1, in a row of its own.
        Column::required("Made by hand", "").numeric(),
    ],
};

pub const DUTIES: SheetSpec = SheetSpec {
    name: "Duties",
    required: true,
    help: "A roster lists each duty there. The area comes first on the command line, then the roster.",
    columns: &[
        Column::required("Inspector", "An ID from the area's Inspectors sheet."),
        Column::required("Date", "The date on which the duty starts."),
        Column::required("Window", "A window from the area's Windows sheet."),
        Column::added("Team", "For a stand-in: the team with which they drive on that date."),
    ],
};

/// The columns that tollplan adds to the Duties sheet for its readers. The same goes for the others of this kind.
pub const BESIDE_DUTIES: [&str; 3] = ["Start", "End", "Paid hours"];

pub const CREDITS: SheetSpec = SheetSpec {
    name: "Credits",
    required: false,
    help: "It lists the dates of absence that came after the roster was out.",
    columns: &[
        Column::required("Inspector", "An ID from the area's Inspectors sheet."),
        Column::required("Date", "The date of absence. Its hours stay owed."),
        Column::required("Hours", "The paid hours of the duty lost, or 0 for a free day.").numeric(),
    ],
};

pub const TOURS: SheetSpec = SheetSpec {
    name: "Tours",
    required: true,
    help: "A roster lists each leg of each tour there.",
    columns: &[
        Column::required("Team", "A team from the area's Teams sheet."),
        Column::required("Date", "The date on which the tour starts."),
        Column::required("Window", "A window from the area's Windows sheet."),
        Column::required("Leg", "The leg's number in its tour, from 1."),
        Column::required("Section", "A section from the area's Sections sheet."),
    ],
};

pub const BESIDE_TOURS: [&str; 9] = [
    "Start",
    "End",
    "Trucks",
    "Drive out at",
    "Control from",
    "Control to",
    "Break from",
    "Break to",
    "Back at depot",
];

/// With Tours, this says how long each link is controlled, without the area at hand.
pub const SECTION_LINKS: SheetSpec = SheetSpec {
    name: "Section links",
    required: true,
    help: "A roster has it if its area's Sections sheet lists Links, so fill those in and plan again.",
    columns: &[
        Column::required("Section", "A section of the area."),
        Column::required("Links", "Its links in the road network, with commas."),
        Column::required("Area", "The area's name."),
        Column::required("First day", "The first date of the roster."),
        Column::required("Last day", "The last date of the roster."),
        Column::required("Leg hours", "How long a leg lasts.").numeric(),
        Column::added("Area file", "The way from the roster's folder to the area that it was made for."),
    ],
};

/// With Bands, this says what a roster that was planned against the drivers aims at.
pub const SECTION_PROFITS: SheetSpec = SheetSpec {
    name: "Section profits",
    required: false,
    help: "",
    columns: &[
        Column::required("Section", "A section of the area."),
        Column::required("Band", "A band from the sheet Bands."),
        Column::required("Profit of an hour", "").numeric(),
    ],
};

pub const BESIDE_SECTION_PROFITS: [&str; 5] =
    ["Control hours", "Probability", "Trucks an hour", "Evaders an hour", "Toll unpaid"];

/// Only the page's drafts from before there were offices have it.
pub const PINS: SheetSpec = SheetSpec {
    name: "Pins",
    required: false,
    help: "",
    columns: &[Column::required("Inspector", ""), Column::required("Date", "")],
};
