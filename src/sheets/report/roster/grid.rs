//! The month as a grid of inspectors by dates. It gets printed, so it gives no reason for any absence.

use chrono::{Datelike, NaiveDate};
use rust_xlsxwriter::{
    Color, DataValidation, Format, FormatAlign, FormatBorder, Note, Worksheet, XlsxError, utility,
};

use super::events;
use super::marks::{Mark, MarkKind};
use crate::base::calendar::is_weekend;
use crate::base::language::date_text;
use crate::base::language::tr;
use crate::base::message::message;
use crate::rostering::area::{Absence, Area, Duty, InspectorId, Team, WindowId};
use crate::rostering::roster::{Place, Roster};
use crate::sheets::report::sheet::{Cell, HEADER_ROW, titled_page, width_for};
use crate::sheets::report::{style, words};
use crate::sheets::schema::roster::{GRID, WITH, cell_text};

pub const NIGHTS: &str = "A night stands under the date on which it starts.";

const FIRST_DATE_COLUMN: u16 = 3;
const FIRST_ROW: u32 = HEADER_ROW + 2;
/// A longer period is printed a month to a page.
const MOST_DAYS_A_PAGE: usize = 35;
const MOST_ROWS_A_PAGE: usize = 40;
/// Widths in characters: of a date, of a column's padding, and of A4 within its margins, with some to spare.
const DATE_WIDTH: f64 = 4.7;
const PADDING: f64 = 0.72;
const PAGE_WIDTH: f64 = 134.0;
/// The dates that an entry of the legend spans.
const ENTRY_COLUMNS: usize = 7;

const WEEKEND: Color = style::SHADE;
const HOLIDAY: Color = style::BAD;

/// A whole period is marked at the inspector's ID.
fn position(area: &Area, (id, date): Place) -> (u32, u16) {
    let row = area.teams.iter().flat_map(|team| &team.members).position(|&other| other == id).unwrap_or(0);
    (FIRST_ROW + row as u32, date.map_or(1, |date| FIRST_DATE_COLUMN + area.period().offset(date) as u16))
}

pub fn address(area: &Area, place: Place) -> String {
    let (row, column) = position(area, place);
    utility::row_col_to_cell(row, column)
}

/// The grid of the roster's workbook, which invites edits.
pub fn sheet(roster: &Roster<'_>, marks: &[Mark]) -> Result<Worksheet, XlsxError> {
    let area = roster.area;
    let mut sheet = titled_page(area, GRID.name, "Duty roster", NIGHTS, true)?;
    write(&mut sheet, roster, area.teams.as_raw_slice(), marks)?;
    // Excel takes no long list. Other text may be typed, since check says what it makes of it.
    let names: Vec<&str> = area.windows.iter().map(|window| window.name.as_str()).collect();
    if let Some(list) = DataValidation::new()
        .allow_list_strings(&names)
        .ok()
        .filter(|_| !names.concat().contains([',', '\n']))
    {
        let last_row = FIRST_ROW + area.inspectors.len() as u32 - 1;
        let last_column = FIRST_DATE_COLUMN + area.period().days() as u16 - 1;
        sheet.add_data_validation(
            FIRST_ROW,
            FIRST_DATE_COLUMN,
            last_row,
            last_column,
            &list.show_error_message(false),
        )?;
    }
    Ok(sheet)
}

/// Writes the rows of some teams, and the legend. Returns the first free row below them.
pub fn write(
    sheet: &mut Worksheet,
    roster: &Roster<'_>,
    teams: &[Team],
    marks: &[Mark],
) -> Result<u32, XlsxError> {
    let area = roster.area;
    let mut shown: Vec<InspectorId> = teams.iter().flat_map(|team| team.members.clone()).collect();
    if let [team] = teams {
        shown.extend(&team.newcomers);
    }
    let names_width = write_header(sheet, area, &shown)?;
    for (row, &id) in (FIRST_ROW..).zip(&shown) {
        // Few inspectors get taller rows, which fill the page.
        sheet.set_row_height(row, (540 / shown.len() as u32).clamp(18, 26))?;
        let own: Vec<&Mark> = marks.iter().filter(|mark| mark.place.0 == id).collect();
        write_inspector(sheet, roster, id, &own, row)?;
    }
    let legend_row = FIRST_ROW + shown.len() as u32 + 1;
    let mut free_row = legend_row;
    let dates: Vec<NaiveDate> = area.period().dates().collect();
    let is_long = dates.len() > MOST_DAYS_A_PAGE;
    let mut breaks: Vec<u32> = Vec::new();
    let mut column = FIRST_DATE_COLUMN;
    for page in dates.chunk_by(|a, b| !is_long || a.month() == b.month()) {
        if !is_long || page.len() >= ENTRY_COLUMNS {
            let entries = legend(roster, &shown, page, marks);
            free_row = free_row.max(write_legend(sheet, entries, page.len(), (legend_row, column))?);
        }
        breaks.push(column.into());
        column += page.len() as u16;
    }
    for sentence in events::sentences(roster, &shown) {
        free_row += 1;
        Cell::from(sentence).write(sheet, free_row, 0, &Format::new().set_font_size(10))?;
    }
    if is_long {
        // Excel ignores page breaks on a sheet that it fits to the page.
        let scale = 100.0 * PAGE_WIDTH / (names_width + 31.0 * (DATE_WIDTH + PADDING));
        sheet.set_print_scale(scale as u16).set_vertical_page_breaks(&breaks[1..])?;
    } else {
        sheet.set_print_fit_to_pages(1, u16::from(shown.len() <= MOST_ROWS_A_PAGE));
    }
    sheet
        .set_freeze_panes(FIRST_ROW, FIRST_DATE_COLUMN)?
        .set_repeat_rows(0, FIRST_ROW - 1)?
        .set_repeat_columns(0, FIRST_DATE_COLUMN - 1)?;
    Ok(free_row + 1)
}

/// Returns the width of the columns before the dates.
fn write_header(sheet: &mut Worksheet, area: &Area, shown: &[InspectorId]) -> Result<f64, XlsxError> {
    let inspectors = || shown.iter().map(|&id| &area.inspectors[id]);
    let names: [(&str, Vec<&str>); 3] = [
        (tr("Team"), inspectors().map(|who| area.teams[who.team].name.as_str()).collect()),
        (tr("Inspector"), inspectors().map(|who| who.name.as_str()).collect()),
        (tr("Name"), inspectors().filter_map(|who| who.full_name.as_deref()).collect()),
    ];
    let mut names_width = 0.0;
    for (column, (header, texts)) in (0..).zip(names) {
        let width = width_for(texts.into_iter().chain([header]), 28) - 1.0;
        names_width += width + PADDING;
        sheet.set_column_width(column, width)?;
        sheet.write_blank(HEADER_ROW, column, &style::header())?;
        sheet.write_string_with_format(HEADER_ROW + 1, column, header, &style::header())?;
    }
    let is_one_month = area.period().first.with_day(1) == area.period().last.with_day(1);
    for (column, date) in (FIRST_DATE_COLUMN..).zip(area.period().dates()) {
        let colour = match (area.is_holiday(date), is_weekend(date)) {
            (true, _) => style::RED,
            (false, true) => style::MUTED,
            (false, false) => style::DARK,
        };
        let format = style::header().set_background_color(colour).set_align(FormatAlign::Center);
        Cell::Date(date).write(
            sheet,
            HEADER_ROW,
            column,
            &format.clone().set_num_format(tr("ddd")).set_font_size(9),
        )?;
        let format = if is_one_month {
            format.set_num_format("d")
        } else {
            format.set_num_format("d\\.m\\.").set_font_size(9)
        };
        Cell::Date(date).write(sheet, HEADER_ROW + 1, column, &format)?;
        sheet.set_column_width(column, DATE_WIDTH)?;
    }
    Ok(names_width)
}

fn write_inspector(
    sheet: &mut Worksheet,
    roster: &Roster<'_>,
    id: InspectorId,
    marks: &[&Mark],
    row: u32,
) -> Result<(), XlsxError> {
    let (area, inspector) = (roster.area, &roster.area.inspectors[id]);
    let ends_team = area.teams[inspector.team].members.last() == Some(&id);
    let ruled = |format: Format| if ends_team { format.set_border_bottom_color(style::GREY) } else { format };
    let write = |sheet: &mut Worksheet, column: u16, cell: Cell, format: Format| {
        let own = || marks.iter().filter(|mark| position(area, mark.place).1 == column);
        let Some(kind) = own().map(|mark| mark.kind).min() else {
            return cell.write(sheet, row, column, &format);
        };
        let text: String = own()
            .map(|mark| mark.note.as_str())
            .collect::<Vec<&str>>()
            .join("\n")
            .chars()
            .take(2000)
            .collect();
        let height = 30 + 18 * text.lines().map(|line| line.len() as u32 / 45 + 1).sum::<u32>();
        sheet.insert_note(
            row,
            column,
            &Note::new(text).add_author_prefix(false).set_width(320).set_height(height),
        )?;
        cell.write(sheet, row, column, &kind.style(format))
    };
    let labels: [Cell; 3] = [
        (&area.teams[inspector.team].name).into(),
        (&inspector.name).into(),
        inspector.full_name.as_ref().into(),
    ];
    for (column, label) in (0..).zip(labels) {
        write(sheet, column, label, ruled(style::body().set_shrink()))?;
    }
    for (column, date) in (FIRST_DATE_COLUMN..).zip(area.period().dates()) {
        let windows: Vec<WindowId> =
            roster.duties[id].iter().filter(|it| it.date == date).map(|it| it.window).collect();
        let (cell, format) = match (windows.first(), words::neutral_absence(roster, id, date)) {
            (Some(&window), _) => {
                let format = day_format().set_background_color(style::window_colour(area, window));
                let is_in_action = roster.actions_of(id, Duty { date, window }).next().is_some();
                let format = if is_in_action { as_action(format) } else { format };
                (
                    cell_text(area, &windows, roster.stand_in(id, date)).into(),
                    if inspector.fixed.contains_key(&date) { as_fixed(format) } else { format },
                )
            }
            (None, Some(label)) => (label.into(), as_absence(free_format(area, id, date))),
            (None, None) => (Cell::Blank, free_format(area, id, date)),
        };
        write(sheet, column, cell, ruled(format))?;
    }
    Ok(())
}

fn day_format() -> Format {
    let format = style::body()
        .set_border_left(FormatBorder::Thin)
        .set_border_left_color(style::LINE)
        .set_font_size(10)
        .set_shrink();
    format
        .set_border_right(FormatBorder::Thin)
        .set_border_right_color(style::LINE)
        .set_align(FormatAlign::Center)
}

fn free_format(area: &Area, id: InspectorId, date: NaiveDate) -> Format {
    match (area.holiday_of(id, date).is_some(), is_weekend(date)) {
        _ if !area.inspectors[id].contract.is_in_service(date) => out_of_service(),
        (true, _) => day_format().set_background_color(HOLIDAY),
        (false, true) => day_format().set_background_color(WEEKEND),
        (false, false) => day_format(),
    }
}

fn out_of_service() -> Format {
    day_format().set_background_color(style::PALE)
}

fn as_fixed(format: Format) -> Format {
    format.set_bold().set_underline(rust_xlsxwriter::FormatUnderline::Single)
}

fn as_action(format: Format) -> Format {
    format.set_bold().set_font_color(style::RED).set_underline(rust_xlsxwriter::FormatUnderline::Double)
}

fn as_absence(format: Format) -> Format {
    format.set_italic().set_font_color(style::GREY).set_font_size(9)
}

/// One kind of cell, with its meaning.
type Sample = (Cell, Format, String);

fn legend(roster: &Roster<'_>, shown: &[InspectorId], dates: &[NaiveDate], marks: &[Mark]) -> Vec<Sample> {
    let area = roster.area;
    let mut entries: Vec<Sample> = Vec::new();
    for (id, window) in area.windows.iter_enumerated() {
        let meaning =
            format!("{} {}", if window.is_tour() { tr("Tour") } else { tr("Office") }, words::times(window));
        entries.push((
            (&window.name).into(),
            day_format().set_background_color(style::window_colour(area, id)),
            meaning,
        ));
    }
    entries.push(("abc".into(), as_fixed(day_format()), tr("Fixed beforehand").into()));
    if area.actions().next().is_some() {
        entries.push(("abc".into(), as_action(day_format()), message!("legend-action").into()));
    }
    for (kind, meaning) in
        MarkKind::LEGEND.into_iter().filter(|it| marks.iter().any(|mark| mark.kind == it.0))
    {
        entries.push(("abc".into(), kind.style(day_format()), tr(meaning).into()));
    }
    if shown.iter().any(|&id| dates.iter().any(|&date| roster.absence(id, date).is_some())) {
        entries.push((
            tr(Absence::NEUTRAL_WORD).into(),
            as_absence(day_format()),
            message!("legend-absent").into(),
        ));
    }
    if roster.stand_ins.keys().any(|(_, id)| shown.contains(id)) {
        entries.push((WITH.to_string().into(), day_format(), tr("Drives with that team").into()));
    }
    if shown.iter().any(|&id| dates.iter().any(|&date| !area.inspectors[id].contract.is_in_service(date))) {
        entries.push((Cell::Blank, out_of_service(), tr("Not in service").into()));
    }
    entries.push((Cell::Blank, day_format().set_background_color(WEEKEND), tr("Weekend").into()));
    for (&date, name) in area.holidays.iter().filter(|(date, _)| dates.contains(date)) {
        entries.push((
            Cell::Blank,
            day_format().set_background_color(HOLIDAY),
            format!("{}: {name}", date_text(date)),
        ));
    }
    entries
}

/// Writes it in columns under a page's `days`. Returns the first free row.
fn write_legend(
    sheet: &mut Worksheet,
    entries: Vec<Sample>,
    days: usize,
    (first_row, first_column): (u32, u16),
) -> Result<u32, XlsxError> {
    let across = (days / ENTRY_COLUMNS).max(1);
    let down = entries.len().div_ceil(across);
    let text = Format::new().set_font_size(10).set_indent(1).set_align(FormatAlign::VerticalCenter);
    for (at, (sample, format, meaning)) in entries.into_iter().enumerate() {
        let (row, column) =
            (first_row + (at % down) as u32, first_column + (at / down * ENTRY_COLUMNS) as u16);
        sample.write(sheet, row, column, &format)?;
        Cell::from(meaning).write(sheet, row, column + 1, &text)?;
    }
    Ok(first_row + down as u32)
}
