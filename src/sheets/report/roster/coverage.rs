//! Control against traffic: by section, by hour of the day and by weekday.

use chrono::NaiveDate;
use rust_xlsxwriter::{Worksheet, XlsxError};

use crate::base::language::clock_text;
use crate::base::language::tr;
use crate::rostering::area::{SectionId, Traffic};
use crate::rostering::roster::{Roster, Tour};
use crate::sheets::report::chart::Bars;
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, table, titled_page};
use crate::sheets::report::style::{ACCENT, DARK, PALE, SHARE, WHOLE};

/// What one of the three sheets is called.
struct Headings {
    name: &'static str,
    title: &'static str,
    /// Of the first column.
    header: &'static str,
}

const BY_SECTION: Headings =
    Headings { name: "By section", title: "Control and traffic by section", header: "Section" };
const BY_HOUR: Headings = Headings { name: "By hour", title: "Control and traffic by hour", header: "Hour" };
const BY_WEEKDAY: Headings =
    Headings { name: "By weekday", title: "Control and traffic by weekday", header: "Day" };

/// With `other`, its control stands beside the roster's.
pub fn sheets(roster: &Roster<'_>, other: Option<&Roster<'_>>) -> Result<[Worksheet; 3], XlsxError> {
    let sections = roster.area.sections.iter().map(|section| section.name.clone()).collect();
    let hours = (0..24).map(|hour| clock_text(60 * hour)).collect();
    let days = Traffic::DAYS.map(tr).map(str::to_owned).to_vec();
    Ok([
        sheet((roster, other), BY_SECTION, sections, |section, _, _| section.index())?,
        sheet((roster, other), BY_HOUR, hours, |_, _, hour| hour)?,
        sheet((roster, other), BY_WEEKDAY, days, |_, date, _| roster.area.day_kind(date))?,
    ])
}

/// `group` says to which label an hour on a section belongs.
fn sheet(
    (roster, other): (&Roster<'_>, Option<&Roster<'_>>),
    Headings { name, title, header }: Headings,
    labels: Vec<String>,
    group: impl Fn(SectionId, NaiveDate, usize) -> usize,
) -> Result<Worksheet, XlsxError> {
    let area = roster.area;
    let mut trucks = vec![0.0; labels.len()];
    for (date, hour) in area.period().dates().flat_map(|date| (0..24).map(move |hour| (date, hour))) {
        for section in area.sections.indices() {
            trucks[group(section, date, hour)] += area.trucks(section, date, hour);
        }
    }
    let control = |roster: &Roster<'_>| {
        let mut hours = vec![0.0; trucks.len()];
        for leg in roster.tours.iter().flat_map(Tour::each_leg) {
            area.timeline(leg.duty)
                .control_hours(leg.number, leg.drive(area))
                .for_each(|part| hours[group(leg.section, part.date, part.hour)] += part.share);
        }
        hours
    };
    let (hours, other_hours) = (control(roster), other.map(control));

    let (first, last) = (HEADER_ROW as usize + 2, HEADER_ROW as usize + 1 + labels.len());
    let share = |column: char, values: &[f64], at: usize| {
        let (sum, total) = (format!("SUM({column}${first}:{column}${last})"), values.iter().sum::<f64>());
        Cell::formula(
            format!("=IF({sum}=0,0,{column}{}/{sum})", first + at),
            if total == 0.0 { 0.0 } else { values[at] / total },
        )
    };
    let row = |(at, label): (usize, String)| {
        let own = [
            label.into(),
            trucks[at].into(),
            hours[at].into(),
            share('B', &trucks, at),
            share('C', &hours, at),
        ];
        own.into_iter()
            .chain(other_hours.iter().flat_map(|hours| [hours[at].into(), share('F', hours, at)]))
            .collect()
    };
    let rows: Vec<Vec<Cell>> = labels.into_iter().enumerate().map(row).collect();
    let columns = [
        Column::text(header),
        Column::number("Trucks", WHOLE).at_least(14.0),
        Column::number("Control hours", WHOLE),
        Column::number("Share of traffic", SHARE),
        Column::number("Share of control", SHARE),
        Column::number("Other's hours", WHOLE),
        Column::number("Other's share", SHARE),
    ];
    let (columns, series) = match other {
        Some(_) => (&columns[..], &[(3, PALE), (4, DARK), (6, ACCENT)][..]),
        None => (&columns[..5], &[(3, PALE), (4, DARK)][..]),
    };
    let mut sheet = titled_page(
        area,
        name,
        title,
        "Where the dark bar is the taller, control is denser than traffic.",
        true,
    )?;
    table(&mut sheet, HEADER_ROW, columns, &rows)?;
    Bars { title, axis_format: "0%", series }.insert(&mut sheet, columns.len(), rows.len())?;
    Ok(sheet)
}
