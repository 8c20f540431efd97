//! A new office from a few pasted lists, which are filled in to whole tables.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::Deserialize;

use super::{Desk, refusal};
use crate::app::new;
use crate::app::office::editor::{Editor, Typed};
use crate::app::office::safe_name;
use crate::base::calendar::Period;
use crate::base::error::{Error, Problem};
use crate::base::message::{Message, Value, message};
use crate::sheets::output::scratch_folder;
use crate::sheets::schema::area::{INSPECTORS, JUNCTIONS, SECTIONS, SETTINGS, TEAMS, WINDOWS};
use crate::sheets::table::{SheetSpec, clipboard};

/// The columns of each list that has no headings, in their order.
pub const STAFF_COLUMNS: [&str; 3] = ["Name", "Weekly hours", "Team"];
pub const DEPOT_COLUMNS: [&str; 1] = ["Depot"];
pub const SECTION_COLUMNS: [&str; 5] = ["Section", "From", "To", "Trucks a day", "Length km"];
pub const WINDOW_COLUMNS: [&str; 5] = ["Window", "Start", "End", "Break minutes", "Legs"];

/// What an inspector gets where the list is silent.
const OF_AN_INSPECTOR: [(&str, &str); 4] =
    [("Weekly hours", "39"), ("Account start", "0"), ("Account min", "-10"), ("Account max", "15")];

/// The least shares of all tour windows add up to this, unless the list has shares.
const LEAST_SHARES_PER_CENT: usize = 20;

/// Where one is left out, the example's table stays.
#[derive(Deserialize)]
pub struct Lists {
    staff: Option<String>,
    depots: Option<String>,
    sections: Option<String>,
    windows: Option<String>,
}

/// A row's texts, by their columns.
type Line = BTreeMap<&'static str, String>;

impl Desk {
    /// Begins an office that has no workbook, in the month of a `date`. Lists with faults stay unsaved, for the planner to mend
    /// at the cell. Returns what the planner should be told.
    pub fn begin(
        &mut self,
        name: &str,
        state: &str,
        date: NaiveDate,
        lists: &Lists,
    ) -> Result<Vec<Message>, Error> {
        self.require_idle()?;
        let mut unread = Vec::new();
        let staff = lines(lists.staff.as_deref(), &INSPECTORS, &STAFF_COLUMNS, &mut unread)?;
        let has_hours =
            |name: &&String| name.contains(',') && name.ends_with(|letter: char| letter.is_ascii_digit());
        if let Some(name) = staff.iter().filter_map(|line| line.get("Name")).find(has_hours) {
            return Err(refusal(message!("set-up-name-has-number", name), "").into());
        }
        let depots = lines(lists.depots.as_deref(), &TEAMS, &DEPOT_COLUMNS, &mut unread)?;
        let sections = lines(lists.sections.as_deref(), &SECTIONS, &SECTION_COLUMNS, &mut unread)?;
        let windows = lines(lists.windows.as_deref(), &WINDOWS, &WINDOW_COLUMNS, &mut unread)?;

        let scratch = scratch_folder()?;
        let path = scratch.path().join(safe_name(&format!("{}.xlsx", name.trim())));
        new::example(name.trim(), state, Period::month_of(date), &path)?;
        self.take_in_once(&path, None, false).map_err(|error| error.without_folder(scratch.path()))?;
        if [&staff, &depots, &sections, &windows].iter().any(|list| !list.is_empty()) {
            self.type_into_tables(|editor| {
                set_windows(editor, windows)?;
                let has_teams = [&staff, &depots, &sections].iter().any(|list| !list.is_empty());
                set_sections(editor, &sections)?;
                set_staff(editor, staff)?;
                if has_teams { set_teams(editor, &depots) } else { Ok(()) }
            })?;
        }
        Ok(Vec::from_iter(
            (!unread.is_empty()).then(|| message!("page-columns-left-out", names = Value::list(&unread))),
        ))
    }
}

/// Cells are parted by tabs, as Excel copies them, or else by semicolons. The `unread` get the headings that name no column.
fn lines(
    text: Option<&str>,
    spec: &SheetSpec,
    order: &[&'static str],
    unread: &mut Vec<String>,
) -> Result<Vec<Line>, Problem> {
    let text = text.unwrap_or_default();
    let separator = if text.contains('\t') { b'\t' } else { b';' };
    let mut block = clipboard::block_parted_by(text, separator).map_err(|cause| refusal(cause, ""))?;
    block.iter_mut().flatten().for_each(|cell| *cell = cell.trim().to_owned());
    block.retain(|cells| cells.iter().any(|cell| !cell.is_empty()));
    let columns: Vec<Option<&'static str>> = match clipboard::headings(spec, &block) {
        Some(found) => {
            let headings = block.remove(0).into_iter().zip(&found);
            unread.extend(headings.filter(|(text, at)| at.is_none() && !text.is_empty()).map(|it| it.0));
            found.iter().map(|at| Some(spec.columns[(*at)?].name)).collect()
        }
        None => order.iter().copied().map(Some).collect(),
    };
    let line = |cells: Vec<String>| {
        if cells.iter().skip(columns.len()).any(|cell| !cell.is_empty()) {
            let names = Value::List(columns.iter().flatten().map(|&name| Value::Name(name)).collect());
            return Err(refusal(message!("set-up-line-too-long", line = cells.join("; "), names), ""));
        }
        Ok(columns
            .iter()
            .zip(cells)
            .filter_map(|(column, text)| Some(((*column)?, text)))
            .filter(|it| !it.1.is_empty())
            .collect())
    };
    block.into_iter().map(line).collect()
}

fn replace(editor: &mut Editor, spec: &'static SheetSpec, lines: &[Line]) -> Result<(), Problem> {
    editor.remove(spec, &(0..editor.table(spec).lines.len()).collect())?;
    let typed = lines.iter().enumerate().flat_map(|(row, line)| {
        let cells = spec.columns.iter().enumerate();
        cells.map(move |(column, it)| Typed {
            row,
            column,
            text: line.get(it.name).map_or("", String::as_str),
        })
    });
    editor.enter(spec, &Vec::from_iter(typed))
}

/// The texts of a column, each once.
fn texts(editor: &Editor, spec: &SheetSpec, column: &str) -> Vec<String> {
    let mut texts: Vec<String> = Vec::new();
    for text in
        editor.table(spec).lines.iter().filter_map(|line| line.row.cells.get(column)).map(ToString::to_string)
    {
        texts.extend((!texts.contains(&text)).then_some(text));
    }
    texts
}

/// Gives each `size` lines that lack a cell in a column the same name: a letter, and a number that no line has.
fn number(lines: &mut [Line], column: &'static str, letter: char, size: usize) {
    let taken = Vec::from_iter(lines.iter().filter_map(|line| line.get(column).cloned()));
    let free = (1..).map(|number| format!("{letter}{number:02}")).filter(|name| !taken.contains(name));
    let names = free.flat_map(|name| std::iter::repeat_n(name, size));
    for (line, name) in lines.iter_mut().filter(|line| !line.contains_key(column)).zip(names) {
        line.insert(column, name);
    }
}

/// A duty without legs is one at the desk, and a tour has its break in the middle. Tours are spread over the day, so that no time is free of controls.
fn set_windows(editor: &mut Editor, mut windows: Vec<Line>) -> Result<(), Problem> {
    if windows.is_empty() {
        return Ok(());
    }
    let tours = windows.iter().filter(|line| line.contains_key("Legs")).count();
    let has_shares =
        windows.iter().any(|line| line.contains_key("Min share") || line.contains_key("Max share"));
    for line in &mut windows {
        let is_tour = line.contains_key("Legs");
        line.entry("Kind").or_insert_with(|| if is_tour { "tour" } else { "office" }.into());
        let [legs, minutes] =
            ["Legs", "Break minutes"].map(|column| line.get(column).and_then(|it| it.parse::<u32>().ok()));
        if let Some(legs) = legs.filter(|&legs| legs > 1 && minutes > Some(0)) {
            line.entry("Break after leg").or_insert_with(|| (legs / 2).to_string());
        }
        if is_tour && !has_shares && tours > 1 {
            line.insert("Min share", format!("{} %", LEAST_SHARES_PER_CENT / tours));
        }
    }
    replace(editor, &WINDOWS, &windows)
}

/// Drives can be worked out only if every section has its length.
fn set_sections(editor: &mut Editor, sections: &[Line]) -> Result<(), Problem> {
    if sections.is_empty() {
        return Ok(());
    }
    if sections.iter().any(|line| !line.contains_key("Length km")) {
        let block =
            [["Setting", "Value"], ["Driving speed km/h", ""]].map(|cells| cells.map(String::from).to_vec());
        editor.paste(&SETTINGS, (0, 0), &block)?;
    }
    replace(editor, &JUNCTIONS, &[])?;
    replace(editor, &SECTIONS, sections)
}

/// Those without a team drive in pairs, in the order of the list.
fn set_staff(editor: &mut Editor, mut staff: Vec<Line>) -> Result<(), Problem> {
    if staff.is_empty() {
        return Ok(());
    }
    number(&mut staff, "Inspector", 'I', 1);
    number(&mut staff, "Team", 'T', 2);
    for line in &mut staff {
        for (column, text) in OF_AN_INSPECTOR {
            line.entry(column).or_insert_with(|| text.into());
        }
    }
    replace(editor, &INSPECTORS, &staff)
}

/// The teams that the list does not name take its other depots in turn. Each may control every section.
fn set_teams(editor: &mut Editor, depots: &[Line]) -> Result<(), Problem> {
    let first = texts(editor, &SECTIONS, "From").into_iter().next().unwrap_or_default();
    let sections = texts(editor, &SECTIONS, "Section").join(", ");
    let mut in_turn = depots.iter().filter(|line| !line.contains_key("Team")).cycle();
    let named = depots.iter().filter_map(|line| line.get("Team").cloned());
    let mut names = texts(editor, &INSPECTORS, "Team");
    names.extend(Vec::from_iter(named.filter(|name| !names.contains(name))));
    let team = |name: String| {
        let own = depots.iter().find(|line| line.get("Team") == Some(&name));
        let mut line = own.or_else(|| in_turn.next()).cloned().unwrap_or_default();
        line.entry("Depot").or_insert_with(|| first.clone());
        line.entry("Sections").or_insert_with(|| sections.clone());
        line.insert("Team", name);
        line
    };
    replace(editor, &TEAMS, &Vec::from_iter(names.into_iter().map(team)))
}
