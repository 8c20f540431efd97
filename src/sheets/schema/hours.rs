//! The sheets on the hours as they really were.

use crate::sheets::table::{ColumnSpec as Column, SheetSpec};

const INSPECTOR: Column = Column::required("Inspector", "An ID from the Inspectors sheet.");

pub const TIMES: SheetSpec = SheetSpec {
    name: "Times",
    required: false,
    help: "It lists the hours really worked, as a time clock exports them. The rows of a date replace that date's duty.",
    columns: &[
        INSPECTOR,
        Column::required("Date", "The date on which the duty starts."),
        Column::required("Start", "The time at which the work began, such as 06:00."),
        Column::required("End", "The time at which the work ended; on the next day if before the start."),
        Column::optional(
            "Break minutes",
            "The break that was taken. If blank, the break of that date's window counts.",
        )
        .numeric(),
    ],
};

pub const BOOKINGS: SheetSpec = SheetSpec {
    name: "Bookings",
    required: false,
    help: "It lists hours that are added to an account or taken from it: payouts, forfeits and corrections.",
    columns: &[
        INSPECTOR,
        Column::required("Date", "The date on which the hours count."),
        Column::required("Hours", "The hours to add. A payout or a forfeit is a negative number.").numeric(),
        Column::optional("Reason", "What the statement says of it."),
    ],
};
