//! The settings and sheets that only their own rule looks at, as [provisions](crate::rostering::area::Provision).
//!
//! They are read, offered in the template, carried over to the next period and cited in clashes as they stand here.

use crate::sheets::table::{ColumnSpec as Column, SheetSpec};

/// A row of the Settings sheet, a column of Inspectors that replaces it for one person, or both. They have one name.
pub struct RuleSetting {
    pub takes: Takes,
    /// Nothing if the area's value is one of the common settings.
    pub row: Option<Column>,
    pub personal: Option<Column>,
}

/// The kind of a setting's value.
#[derive(Clone, Copy, PartialEq)]
pub enum Takes {
    YesOrNo,
    /// A whole number from this one up.
    Count(i32),
    /// Hours from this many up to a week.
    Hours(f64),
}

impl RuleSetting {
    /// A number for the area, which an inspector can have a value of their own for.
    const fn number(name: &'static str, takes: Takes, help: &'static str) -> Self {
        Self { row: Some(Column::optional(name, help).numeric()), ..Self::only_personal(name, takes) }
    }

    const fn only_personal(name: &'static str, takes: Takes) -> Self {
        let personal = Column::added(name, "Their own value in place of the setting of this name.").numeric();
        Self { takes, row: None, personal: Some(personal) }
    }
}

/// A sheet whose rows are provisions.
pub struct RuleSheet {
    pub spec: SheetSpec,
    /// What each of its columns holds.
    pub holds: &'static [Holds],
}

/// The kind of a column on a rule's sheet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holds {
    Inspector,
    Window,
    /// Tour windows with commas between them. Blank is all.
    TourWindows,
    /// With these three, a row holds for each date of the period from the first to the last that is one of the
    /// weekdays. A first date alone is that date, and no date or no weekday is all.
    FirstDate,
    LastDate,
    Weekdays,
    /// A lower limit, as a whole number.
    Least,
    /// An upper limit, as a whole number.
    Most,
    /// Trucks for each unit by which the named limit is missed.
    WeightOf(&'static str),
}

pub const RULE_SETTINGS: &[RuleSetting] = &[
    RuleSetting {
        takes: Takes::YesOrNo,
        row: Some(Column::optional(
            "No night before leave",
            "yes if no night duty may start or end on the day before a day of leave.",
        )),
        personal: None,
    },
    RuleSetting::number(
        "Max nights in a row",
        Takes::Count(0),
        "The most consecutive dates on which an inspector starts a night duty.",
    ),
    RuleSetting::number(
        "Rest after nights hours",
        Takes::Hours(0.0),
        "The least rest after a night duty, unless another night follows on the next date.",
    ),
    RuleSetting::number(
        "Min days in a row",
        Takes::Count(0),
        "The fewest consecutive dates on which an inspector starts a duty.",
    ),
    RuleSetting::number(
        "Min days off in a row",
        Takes::Count(0),
        "The fewest consecutive dates without a duty, absences included.",
    ),
    RuleSetting::only_personal("Max days in a row", Takes::Count(1)),
    RuleSetting::only_personal("Max weekly hours", Takes::Hours(1.0)),
    RuleSetting::only_personal("Min free weekends", Takes::Count(0)),
];

pub const RULE_SHEETS: &[RuleSheet] = &[
    RuleSheet {
        spec: SheetSpec {
            name: "Limits",
            required: false,
            help: "It limits how often an inspector works a window in the period.",
            columns: &[
                Column::required("Inspector", "An ID from the Inspectors sheet."),
                Column::required("Window", "A window from the Windows sheet."),
                Column::required("Max duties", "The most duties in that window. 0 bars it.").numeric(),
            ],
        },
        holds: &[Holds::Inspector, Holds::Window, Holds::Most],
    },
    RuleSheet {
        spec: SheetSpec {
            name: "Staffing",
            required: false,
            help: "It sets how many tours start on a date, in some windows or in all.",
            columns: &[
                Column::optional(
                    "From",
                    "The first date of the row. With no dates, it holds for the whole period.",
                ),
                Column::optional("To", "Its last date, if it is for more than one."),
                Column::optional(
                    "Days",
                    "The weekdays that it is for, with commas, such as Sat, Sun. Blank is all.",
                ),
                Column::optional(
                    "Windows",
                    "The tour windows that it counts together, with commas. Blank is all.",
                ),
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
            ],
        },
        holds: &[
            Holds::FirstDate,
            Holds::LastDate,
            Holds::Weekdays,
            Holds::TourWindows,
            Holds::Least,
            Holds::Most,
            Holds::WeightOf("Min tours"),
            Holds::WeightOf("Max tours"),
        ],
    },
];

/// How many of the settings have a personal column.
pub const fn personal_columns() -> usize {
    let mut count = 0;
    let mut at = 0;
    while at < RULE_SETTINGS.len() {
        count += RULE_SETTINGS[at].personal.is_some() as usize;
        at += 1;
    }
    count
}

impl RuleSheet {
    /// Its columns, each with what it holds.
    pub fn columns(&self) -> impl Iterator<Item = (&'static str, Holds)> {
        self.spec.columns.iter().map(|column| column.name).zip(self.holds.iter().copied())
    }

    /// The first column that holds this.
    pub fn column(&self, holds: Holds) -> Option<&'static str> {
        self.columns().find(|column| column.1 == holds).map(|column| column.0)
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        RULE_SHEETS.iter().find(|sheet| sheet.spec.name == name)
    }

    /// Its columns with dates.
    pub fn dates(&self) -> Vec<&'static str> {
        [Holds::FirstDate, Holds::LastDate].into_iter().filter_map(|holds| self.column(holds)).collect()
    }
}
