//! The settings and sheets that only their own rule looks at, as [provisions](crate::rostering::area::Provisions).

use super::events::{DAYS, FROM, TO, WEEK, original};
use crate::sheets::table::{ColumnSpec as Column, SheetSpec};

pub const NO_NIGHT_BEFORE_LEAVE: &str = "No night before leave";
pub const MAX_NIGHTS_IN_A_ROW: &str = "Max nights in a row";
pub const REST_AFTER_NIGHTS: &str = "Rest after nights hours";
pub const MIN_DAYS_IN_A_ROW: &str = "Min days in a row";
pub const MIN_DAYS_OFF: &str = "Min days off in a row";
pub const MAX_DAYS_IN_A_ROW: &str = "Max days in a row";
pub const MAX_WEEKLY_HOURS: &str = "Max weekly hours";
pub const MIN_FREE_WEEKENDS: &str = "Min free weekends";

/// The rows of the Settings sheet that follow the common ones.
pub const RULE_SETTINGS: &[Column] = &[
    Column::optional(
        NO_NIGHT_BEFORE_LEAVE,
        "yes if no night duty may start or end on the day before a day of leave.",
    ),
    Column::optional(
        MAX_NIGHTS_IN_A_ROW,
        "The most consecutive dates on which an inspector starts a night duty.",
    )
    .numeric(),
    Column::optional(
        REST_AFTER_NIGHTS,
        "The least rest after a night duty, unless another night follows on the next date.",
    )
    .numeric(),
    Column::optional(MIN_DAYS_IN_A_ROW, "The fewest consecutive dates on which an inspector starts a duty.")
        .numeric(),
    Column::optional(MIN_DAYS_OFF, "The fewest consecutive dates without a duty, absences included.")
        .numeric(),
];

/// The columns of Inspectors that replace the setting of the same name for one person.
pub const PERSONAL_COLUMNS: &[Column] = &[
    personal(MAX_NIGHTS_IN_A_ROW),
    personal(REST_AFTER_NIGHTS),
    personal(MIN_DAYS_IN_A_ROW),
    personal(MIN_DAYS_OFF),
    personal(MAX_DAYS_IN_A_ROW),
    personal(MAX_WEEKLY_HOURS),
    personal(MIN_FREE_WEEKENDS),
];

const fn personal(name: &'static str) -> Column {
    Column::added(name, "Their own value in place of the setting of this name.").numeric()
}

pub const LIMITS: SheetSpec = SheetSpec {
    name: "Limits",
    required: false,
    help: "It limits how often an inspector works a window in the period.",
    columns: &[
        Column::required("Inspector", "An ID from the Inspectors sheet."),
        Column::required("Window", "A window from the Windows sheet."),
        Column::required("Max duties", "The most duties in that window. 0 bars it.").numeric(),
        FROM,
        TO,
        DAYS,
        WEEK,
    ],
};

pub const STAFFING: SheetSpec = SheetSpec {
    name: "Staffing",
    required: false,
    help: "It sets how many tours start on a date, in some windows or in all.",
    columns: &[
        original(FROM),
        original(TO),
        original(DAYS),
        Column::optional("Windows", "The tour windows that it counts together, with commas. Blank is all."),
        Column::optional("Min tours", "The least number of those tours on each date.").numeric(),
        Column::optional("Max tours", "The largest number of those tours on each date.").numeric(),
        Column::optional(
            "Under weight",
            "Trucks that each missing tour costs. If blank, Min tours must be met.",
        )
        .numeric(),
        Column::optional(
            "Over weight",
            "Trucks that each tour too many costs. If blank, Max tours must be kept.",
        )
        .numeric(),
        WEEK,
    ],
};
