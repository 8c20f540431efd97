//! The sheets, columns and settings of an area workbook, each with its line of help. The reader, its
//! messages and the template all draw on this one list.

use super::events::{ACTIONS, APPOINTMENTS, CLOSURES, DAYS, WEEK};
use super::hours::{BOOKINGS, TIMES};
use super::rules::{LIMITS, PERSONAL_COLUMNS, RULE_SETTINGS, STAFFING};
use crate::sheets::table::{ColumnSpec as Column, SheetSpec};

/// All sheets, in the template's order: the common ones, and then those of single rules.
pub const SHEETS: [&SheetSpec; 20] = [
    &SETTINGS,
    &SECTIONS,
    &TEAMS,
    &INSPECTORS,
    &CONTRACTS,
    &WINDOWS,
    &TRAFFIC,
    &ABSENCES,
    &FIXED,
    &WISHES,
    &HOLIDAYS,
    &JUNCTIONS,
    &ABSENCE_KINDS,
    &LIMITS,
    &STAFFING,
    &CLOSURES,
    &ACTIONS,
    &APPOINTMENTS,
    &TIMES,
    &BOOKINGS,
];

/// The Inspectors sheet's column for each load.
pub const BALANCES: [&str; 3] = ["Night balance", "Late balance", "Weekend balance"];

pub const EVES: &str = "24 and 31 December";

pub const ACCOUNT_TARGET: &str = "Account target";
pub const PAID_BREAKS: &str = "Breaks count as work";
pub const LEAVE_LEFT: &str = "Leave left";
pub const SICK_SINCE: &str = "Sick since";
pub const PAY_SCHEME: &str = "Pay scheme";
pub const NIGHTS_SO_FAR: &str = "Nights this year";

pub const SETTINGS: SheetSpec = SheetSpec {
    name: "Settings",
    required: true,
    help: "It holds the period and the rules that are the same for everyone.",
    columns: &[
        Column::required("Setting", "The name of the setting."),
        Column::required("Value", "Its value. A blank optional value switches its rule off.").numeric(),
    ],
};

/// All rows of the Settings sheet.
pub fn setting_rows() -> Vec<Column> {
    [SETTING_ROWS, RULE_SETTINGS].concat()
}

const SETTING_ROWS: &[Column] = &[
    Column::required("Area", "The area's name, for headings."),
    Column::required("First day", "The first date to plan."),
    Column::required("Last day", "The last date to plan."),
    Column::required("Time zone", "The zone of all clock times, such as Europe/Berlin."),
    Column::optional(
        "State",
        "The two-letter code of a German state, such as NW. Its holidays are built in.",
    ),
    Column::required("Leg hours", "How long a team controls one section before it may move on."),
    Column::required("Min rest hours", "The least rest from the end of a duty to the start of the next."),
    Column::optional(
        "Day-off rest hours",
        "The least rest between two duties with a free date between them.",
    ),
    Column::required("Max days in a row", "The most consecutive dates on which an inspector starts a duty."),
    Column::optional("Max weekly hours", "The most paid hours in one week, Monday to Sunday."),
    Column::optional("Min free weekends", "How many of the period's whole weekends each inspector has free."),
    Column::optional("Teams per section", "The most teams on one section at the same moment."),
    Column::required(
        "Forward rotation penalty",
        "Trucks you would give up to spare one inspector a later start than the day before.",
    ),
    Column::required(
        "Backward rotation penalty",
        "Trucks you would give up to spare one inspector an earlier start than the day before.",
    ),
    Column::optional(
        "Depot radius km",
        "A team with no sections listed gets those that come this near its depot, by road.",
    ),
    Column::optional(
        "Target weight",
        "How strongly targets count against traffic: 0 not at all, 1 (or blank) before any traffic.",
    ),
    Column::optional(
        "Fairness weight",
        "Trucks you would give up to spare one inspector a night, late or weekend tour beyond their share. Blank is a quarter of a usual tour's.",
    ),
    Column::optional(
        "Driving speed km/h",
        "With a speed, a tour starts and ends at its depot, and the drive is no control. It needs each Length km.",
    ),
    Column::optional(EVES, "What these two days owe: free (nothing), half or working (a whole day)."),
    Column::optional(
        PAY_SCHEME,
        "Whose rules say which hours earn a supplement: TVöD (or blank) or civil servant.",
    ),
    Column::optional(ACCOUNT_TARGET, "The hours with which each account should end. Blank is 0."),
    Column::optional(
        "Account tolerance",
        "The hours on either side of that target which cost nothing. Blank is 5.",
    ),
    Column::optional(
        "Account weight",
        "Trucks you would give up to spare an account each further hour. Blank is twice the largest value on Traffic.",
    ),
    Column::optional(
        "Days ahead",
        "How many dates after the period are planned with it, and not written. Blank is 7.",
    ),
    Column::optional(PAID_BREAKS, "yes if a duty's paid hours include its break."),
];

pub const SECTIONS: SheetSpec = SheetSpec {
    name: "Sections",
    required: true,
    help: "It lists the stretches of motorway that a team controls as one unit, both directions.",
    columns: &[
        Column::required("Section", "A short name of its own, such as S01."),
        Column::optional("Road", "The motorway, such as A3."),
        Column::required("From", "The junction at one end. Sections that share a junction are neighbours."),
        Column::required("To", "The junction at the other end."),
        Column::optional("Via", "Junctions between the two ends, in order, with commas."),
        Column::optional("Length km", "Its length. Needed with Depot radius km or Driving speed km/h.")
            .numeric(),
        Column::optional("Min tours", "The least number of tours that visit the section in the period.")
            .numeric(),
        Column::optional(
            "Links",
            "The section's links in a road network, with commas. Needed for a game's targets, and against the drivers.",
        ),
        Column::optional(
            "Target share",
            "The share of all legs that the section should get, such as 20 %. The column adds up to 100 %.",
        )
        .numeric(),
        Column::optional(
            "Stations",
            "The numbers of BASt's counting stations on it, with commas. Needed to take the traffic from BASt's counts.",
        ),
        Column::added(
            "Trucks a day",
            "Its trucks on a mean day of the year, in both directions. They stand in for its rows of Traffic.",
        )
        .numeric(),
    ],
};

pub const TEAMS: SheetSpec = SheetSpec {
    name: "Teams",
    required: true,
    help: "It lists the vehicles. Each has one or two inspectors, who tour together.",
    columns: &[
        Column::required("Team", "A short name of its own, such as T01."),
        Column::required("Depot", "The junction where the team is based."),
        Column::required(
            "Sections",
            "The sections it may control, with commas. If blank, those within Depot radius km.",
        ),
    ],
};

pub const INSPECTORS: SheetSpec = SheetSpec {
    name: "Inspectors",
    required: true,
    help: "It lists the staff with their contracts and working-time accounts.",
    columns: &INSPECTOR_COLUMNS,
};

/// The common columns, and then the settings that an inspector can have a value of their own for.
const INSPECTOR_COLUMNS: [Column; COMMON_INSPECTOR_COLUMNS.len() + PERSONAL_COLUMNS.len()] = {
    let mut columns = [COMMON_INSPECTOR_COLUMNS[0]; COMMON_INSPECTOR_COLUMNS.len() + PERSONAL_COLUMNS.len()];
    let mut filled = 0;
    while filled < COMMON_INSPECTOR_COLUMNS.len() {
        columns[filled] = COMMON_INSPECTOR_COLUMNS[filled];
        filled += 1;
    }
    while filled < columns.len() {
        columns[filled] = PERSONAL_COLUMNS[filled - COMMON_INSPECTOR_COLUMNS.len()];
        filled += 1;
    }
    columns
};

const COMMON_INSPECTOR_COLUMNS: &[Column] = &[
    Column::required("Inspector", "A short ID of their own, such as I01 or a staff number."),
    Column::optional("Name", "The name to show in the roster."),
    Column::required(
        "Team",
        "Their team, from the Teams sheet. A change of team belongs on the sheet Contracts.",
    ),
    Column::required("Weekly hours", "Contract hours, which the working days owe in equal parts.").numeric(),
    Column::required(
        "Account start",
        "The working-time account before the first day, in hours. May be negative.",
    )
    .numeric(),
    Column::required("Account min", "The lowest that the account may be after the last day, in hours.")
        .numeric(),
    Column::required("Account max", "The highest that the account may be after the last day, in hours.")
        .numeric(),
    Column::optional(
        "Max nights",
        "The most night duties in the period: those with over 2 h between 23:00 and 06:00.",
    )
    .numeric(),
    Column::optional(BALANCES[0], "Night tours so far beyond their fair share. It is carried on from month to month.")
        .numeric(),
    Column::optional(BALANCES[1], "The same for late tours: those that end after 20:00.").numeric(),
    Column::optional(BALANCES[2], "The same for tours that touch a Saturday or a Sunday.").numeric(),
    Column::optional("Free Sundays", "Sundays without a duty so far this year. It is carried on from month to month.")
        .numeric(),
    Column::added("Joins", "The first day in service."),
    Column::added("Leaves", "The last day in service."),
    Column::added(
        "Working days",
        "The only weekdays with duties, such as Mon, Tue, Wed. If blank, any day may have one and Mon to Fri owe the hours.",
    ),
    Column::added(
        "Tours alone",
        "yes if they may tour without a partner who is not available, or by day for 06:00 to 20:00. no holds in a team of one too.",
    ),
    Column::added(
        "Rest days due",
        "The last date for each replacement rest day still owed. It is carried on from month to month.",
    ),
    Column::added(
        SURPLUS[0],
        "Hours beyond the average of 8 a working day, still to even out. It is carried on from month to month.",
    )
    .numeric(),
    Column::added(SURPLUS[1], "The date since which there have been such hours."),
    Column::added(PAY_SCHEME, "TVöD or civil servant, where that differs from the setting."),
    Column::added(
        "Night worker",
        "yes or no, by ArbZG § 2 (5). If blank, the number of their nights decides.",
    ),
    Column::added(NIGHTS_SO_FAR, "Night duties so far this year. It is carried on from month to month.").numeric(),
    Column::added(ACCOUNT_TARGET, "Their own value in place of the setting of this name.").numeric(),
    Column::added("Trainee", "yes if they may ride on any tour of their team, and count for no crew."),
    Column::added("Leave entitlement", "The days of leave that each 1 January adds.").numeric(),
    Column::added(
        LEAVE_LEFT,
        "The days of leave that are left before the first day. They are counted down from month to month.",
    )
    .numeric(),
    Column::added(
        SICK_SINCE,
        "The first date of a sickness that lasts into the period. It is carried on from month to month.",
    ),
];

/// The Inspectors sheet's columns for the hours and the date of a surplus.
pub const SURPLUS: [&str; 2] = ["Hours above average", "Above average since"];

pub const CONTRACTS: SheetSpec = SheetSpec {
    name: "Contracts",
    required: false,
    help: "It lists changes of contract. From its date on, a row replaces the inspector's hours and working days, their team, or both.",
    columns: &[
        Column::required("Inspector", "An ID from the Inspectors sheet."),
        Column::required("From", "The first date of the new terms."),
        Column::optional("Weekly hours", "Contract hours, which the working days owe in equal parts.")
            .numeric(),
        Column::optional(
            "Working days",
            "The only weekdays with duties, such as Mon, Tue, Wed. If blank, any day may have one and Mon to Fri owe the hours.",
        ),
        Column::added("Team", "Their team from that date on. Such a row may leave Weekly hours blank."),
    ],
};

pub const WINDOWS: SheetSpec = SheetSpec {
    name: "Windows",
    required: true,
    help: "It lists the kinds of duty, each with a fixed start and end.",
    columns: &[
        Column::required("Window", "A short name of its own, as the roster shows it, such as E1."),
        Column::required("Kind", "Either tour (the team controls) or office (one inspector, no control)."),
        Column::required("Start", "The clock time at which the duty starts, such as 06:00."),
        Column::required("End", "The clock time at which it ends; on the next day if not after the start."),
        Column::required("Break minutes", "The unpaid break; 0 if there is none.").numeric(),
        Column::required("Legs", "How many legs a tour has, each of Leg hours. Blank for an office window."),
        Column::optional("Min share", "The least share of all tours that are in this window, such as 5 %.")
            .numeric(),
        Column::optional(
            "Max share",
            "The largest share of all tours that are in this window, such as 50 %.",
        )
        .numeric(),
        Column::added("Break after leg", "The leg that the break follows. Later legs start that much later.")
            .numeric(),
        Column::added("Not after", "The windows that may not be worked on the date before, with commas."),
        Column::added(
            "Only fixed",
            "yes if the planner never chooses it. Blank is yes for every office window but the first.",
        ),
    ],
};

pub const HOURS: [&str; 24] = [
    "0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13", "14", "15", "16", "17", "18",
    "19", "20", "21", "22", "23",
];

const TRAFFIC_COLUMNS: [Column; 26] = {
    let mut columns = [Column::required("Section", "A section from the Sections sheet."); 26];
    columns[1] =
        Column::required("Day", "Mon to Sun, one row each. Holiday is optional: without it, Sun is used.");
    let mut hour = 0;
    while hour < 24 {
        columns[2 + hour] =
            Column::required(HOURS[hour], "Trucks in the clock hour that starts then, both directions.")
                .numeric();
        hour += 1;
    }
    columns
};

pub const TRAFFIC: SheetSpec = SheetSpec {
    name: "Traffic",
    required: false,
    help: "It holds the trucks on each section, by day of the week and clock hour. A section without rows goes by its Trucks a day.",
    columns: &TRAFFIC_COLUMNS,
};

const ABSENT: Column = Column::required("Inspector", "An ID from the Inspectors sheet.");
const KIND_OF_ABSENCE: Column = Column::required(
    "Kind",
    "One of leave, sick, training, other (no hours are owed) and off (the hours stay owed), or HR's word for it.",
);
const PART_OF_DAY: Column =
    Column::added("Share", "The part of each day that it takes, such as 50 %. Blank is the whole day.")
        .numeric();

pub const ABSENCES: SheetSpec = SheetSpec {
    name: "Absences",
    required: false,
    help: "It lists the dates on which inspectors cannot work.",
    columns: &[
        ABSENT,
        Column::required("From", "The first date of the absence."),
        Column::required(
            "To",
            "Its last date, which is included. A sick note with no end yet may leave it blank.",
        ),
        KIND_OF_ABSENCE,
        PART_OF_DAY,
    ],
};

/// The same sheet as an export with a row for each date.
pub const ABSENCES_BY_DATE: SheetSpec =
    SheetSpec { columns: &[ABSENT, Column::required("Date", ""), KIND_OF_ABSENCE, PART_OF_DAY], ..ABSENCES };

pub const ABSENCE_KINDS: SheetSpec = SheetSpec {
    name: "Absence kinds",
    required: false,
    help: "It says how your office's own words and codes for absences count. The common ones need no row.",
    columns: &[
        Column::required("Kind", "The word or code, as your files have it."),
        Column::required(
            "Counts as",
            "One of leave, sick, training, other (no hours are owed), off (the hours stay owed) and present (no absence).",
        ),
        PART_OF_DAY,
    ],
};

pub const FIXED: SheetSpec = SheetSpec {
    name: "Fixed",
    required: false,
    help: "It lists duties that are settled. Add last month's final week, so that rest and weekly hours hold across the change of month.",
    columns: &[
        Column::required("Inspector", "An ID from the Inspectors sheet."),
        Column::required("Date", "The date on which the duty starts: in the period, before it or after it."),
        Column::required("Window", "A window from the Windows sheet."),
        Column::added("Team", "For a stand-in: the team with which they drive on that date."),
        Column::added("Route", "For a tour whose way is settled: the section of each leg, with commas."),
    ],
};

pub const WISHES: SheetSpec = SheetSpec {
    name: "Wishes",
    required: false,
    help: "It lists what inspectors would like. A wish is met if it costs fewer trucks than its weight.",
    columns: &[
        Column::required("Inspector", "An ID from the Inspectors sheet."),
        Column::optional("From", "The first date of the wish. With no dates, it holds every day."),
        Column::optional("To", "Its last date, if it is for more than one."),
        Column::required(
            "Wish",
            "One of day off, wanted (this window and no other) and unwanted (not this window).",
        ),
        Column::optional("Window", "The window that is wanted or unwanted."),
        Column::required(
            "Weight",
            "Trucks you would give up to meet it, for each date. A tour meets some thousands.",
        )
        .numeric(),
        DAYS,
        WEEK,
    ],
};

pub const HOLIDAYS: SheetSpec = SheetSpec {
    name: "Holidays",
    required: false,
    help: "It lists days to add to the state's public holidays, or to take from them.",
    columns: &[
        Column::required("Date", "The date of the holiday."),
        Column::optional("Name", "What the roster calls it."),
        Column::optional("Observed", "no makes a working day of one of the state's holidays."),
        Column::optional(
            "Depots",
            "For a local day: the depots whose teams it is for, with commas. It does not change the traffic.",
        ),
        Column::added(
            "Truck ban",
            "no if trucks may drive on that day, which then has the traffic of its weekday.",
        ),
    ],
};

pub const JUNCTIONS: SheetSpec = SheetSpec {
    name: "Junctions",
    required: false,
    help: "It says where the junctions are. The roster does not depend on it.",
    columns: &[
        Column::required("Junction", "A junction as the Sections sheet names it."),
        Column::required("Latitude", "Degrees north, such as 50.94.").numeric(),
        Column::required("Longitude", "Degrees east, such as 6.96.").numeric(),
    ],
};

pub fn holds_dates(spec: &SheetSpec, column: &Column) -> bool {
    match column.name {
        "From" | "To" => spec.name != SECTIONS.name,
        name => ["Date", "Joins", "Leaves", SURPLUS[1], SICK_SINCE].contains(&name),
    }
}

pub fn holds_clock_times(column: &Column) -> bool {
    ["Start", "End"].contains(&column.name)
}

pub fn holds_shares(column: &Column) -> bool {
    column.name.to_lowercase().ends_with("share")
}

/// The columns whose cells tell a row from all others. None where only the whole row does.
pub fn key_columns(spec: &SheetSpec) -> &'static [Column] {
    let is_named = spec.required || [TRAFFIC.name, JUNCTIONS.name, ABSENCE_KINDS.name].contains(&spec.name);
    &spec.columns[..usize::from(is_named) + usize::from(spec.name == TRAFFIC.name)]
}

pub fn sheet_called(name: &str) -> Option<&'static SheetSpec> {
    SHEETS.into_iter().find(|spec| spec.name == name)
}
