//! The sheets of what happens in a month, and the columns by which any row chooses its dates.

use crate::sheets::table::{ColumnSpec as Column, SheetSpec};

pub const FROM: Column =
    Column::added("From", "The first date of the row. With no dates, it holds for the whole period.");
pub const TO: Column = Column::added("To", "Its last date, if it is for more than one.");
pub const DAYS: Column =
    Column::added("Days", "The weekdays that it is for, with commas, such as Sat, Sun. Blank is all.");
pub const WEEK: Column = Column::added(
    "Week of month",
    "1 to 5, or last. With Days Tue, 3 is each month's third Tuesday. Blank is all.",
);

/// The same column in a sheet that has always had it.
pub const fn original(column: Column) -> Column {
    Column { is_added: false, ..column }
}

pub const CLOSURES: SheetSpec = SheetSpec {
    name: "Closures",
    required: false,
    help: "It lists when a section has roadworks, or a team has no car. A row is one unbroken span, unless it names Days.",
    columns: &[
        Column::optional("Section", "The section that cannot be controlled. Teams may still drive through."),
        Column::optional("Team", "The team that cannot tour. A row names a section or a team."),
        Column::required("From", "The first date of the closure."),
        original(TO),
        Column::optional("Start", "The clock time at which it starts on From. Blank is 00:00."),
        Column::optional("End", "The clock time at which it ends on To. Blank is the end of that date."),
        Column::optional(
            "Days",
            "For a closure that repeats: the weekdays on which it runs from Start to End.",
        ),
        original(WEEK),
    ],
};

pub const ACTIONS: SheetSpec = SheetSpec {
    name: "Actions",
    required: false,
    help: "It lists joint actions, for which several teams stay on one section. The planner chooses the teams.",
    columns: &[
        Column::required("Name", "What the roster calls it."),
        Column::required("Section", "A section from the Sections sheet."),
        Column::required("Date", "The date on which the action starts."),
        Column::required("Start", "The clock time from which the teams are there."),
        Column::required("End", "The clock time at which it ends; on the next day if not after the start."),
        Column::required("Teams", "How many teams must take part.").numeric(),
        Column::optional("Place", "Where they meet, for the tour sheets."),
    ],
};

pub const APPOINTMENTS: SheetSpec = SheetSpec {
    name: "Appointments",
    required: false,
    help: "It lists meetings and courses. Each is a fixed duty for those of the named who are there on that date.",
    columns: &[
        Column::required("Who", "Either all, or teams and inspectors, with commas."),
        original(FROM),
        original(TO),
        original(DAYS),
        original(WEEK),
        Column::required("Window", "A window from the Windows sheet."),
    ],
};
