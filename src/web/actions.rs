//! What the page asks the desk to do. The views put these orders on their buttons and forms, as JSON.

use std::collections::BTreeMap;
use std::path::Path;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::{Site, launch};
use crate::app::desk::set_up::Lists;
use crate::app::desk::{CountryTerms, Desk, Month, Running, SearchKind, SearchTerms, refusal};
use crate::app::office::SickNote;
use crate::app::office::editor::Typed;
use crate::base::error::{Error, Problem};
use crate::base::language::{Language, say};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::WindowId;
use crate::rostering::cover::Cover;
use crate::rostering::roster;
use crate::sheets::schema::area::sheet_called;
use crate::sheets::table::{SheetSpec, clipboard, is_workbook};

#[derive(Deserialize)]
pub struct ActionRequest {
    /// The one that the page showed. If the desk has moved on, as in another tab, nothing is done.
    revision: u64,
    #[serde(flatten)]
    action: Action,
}

/// An inspector's ID, and a date.
type Cell = (String, NaiveDate);
/// A row and a column of a table.
type Position = (usize, usize);

/// One of an area's, by its English name.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "String")]
pub struct Sheet(pub &'static SheetSpec);

impl TryFrom<String> for Sheet {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        sheet_called(&name).map(Self).ok_or(name)
    }
}

#[derive(Deserialize)]
#[serde(tag = "action", rename_all = "kebab-case")]
enum Action {
    Begin {
        name: String,
        state: String,
        first: NaiveDate,
        #[serde(flatten)]
        lists: Lists,
    },
    Template,
    Country(CountryTerms),
    RemoveFromCountry {
        name: String,
    },
    TakeLinks,
    Reopen {
        name: String,
    },
    Remove {
        name: String,
    },
    Answer {
        agrees: bool,
    },
    Language {
        language: Language,
    },
    ShowMonth {
        first: NaiveDate,
    },
    Publish,
    Close,
    ShowInExcel,
    Plan {
        #[serde(flatten)]
        terms: SearchTerms,
        around_pins: bool,
    },
    Replan {
        #[serde(flatten)]
        terms: SearchTerms,
        from: NaiveDate,
    },
    Stop,
    AnswerProposal {
        agrees: bool,
    },
    /// The check rate is in per cent.
    GameTerms {
        toll: f64,
        fine: f64,
        check_rate: f64,
    },
    Set {
        cells: Vec<Cell>,
        text: String,
        with_partners: bool,
    },
    Paste {
        cells: Vec<Cell>,
        text: String,
        with_partners: bool,
    },
    Pin {
        cells: Vec<Cell>,
    },
    Reroute {
        cell: Cell,
        leg: usize,
        section: String,
    },
    Swap {
        cell: Cell,
        colleague: String,
        in_return: Option<NaiveDate>,
    },
    Undo,
    Redo,
    SickNote {
        note: SickNote,
    },
    TakeBack {
        note: SickNote,
    },
    Restore {
        agrees: bool,
    },
    Cover {
        cell: Cell,
        choice: Choice,
    },
    Type {
        sheet: Sheet,
        cells: Vec<Position>,
        text: String,
    },
    PasteIntoTable {
        sheet: Sheet,
        cells: Vec<Position>,
        text: String,
    },
    RemoveRows {
        sheet: Sheet,
        cells: Vec<Position>,
    },
    /// A form, with its fields by their columns. Without a row it is a new one.
    Enter {
        sheet: Sheet,
        row: Option<usize>,
        fields: BTreeMap<String, Option<String>>,
    },
    SaveTables,
    DiscardUnsaved,
    End,
}

/// A [`Cover`] as the page names it.
#[derive(Serialize, Deserialize)]
#[serde(tag = "way", rename_all = "kebab-case")]
pub enum Choice {
    Alone,
    StandIn { inspector: String },
    Office { window: u8 },
    Dropped,
}

/// Returns what the planner should be told.
pub fn carry_out(
    site: &Site,
    desk: &mut Desk,
    ActionRequest { revision, action }: ActionRequest,
) -> Result<Vec<String>, Error> {
    // These mean the same whatever else has changed.
    let stands_alone = matches!(
        action,
        Action::Stop
            | Action::End
            | Action::ShowInExcel
            | Action::Language { .. }
            | Action::ShowMonth { .. }
            | Action::SickNote { .. }
    );
    if revision != desk.revision && !stands_alone {
        return Err(refusal(
            "the month has just changed in another tab or in a file, so this was not done",
            "look at it, and try again",
        )
        .into());
    }
    let mut remarks: Vec<Message> = Vec::new();
    match action {
        Action::Begin { name, state, first, lists } => remarks = desk.begin(&name, &state, first, &lists)?,
        Action::Country(terms) => desk.start_country(&site.desk, terms)?,
        Action::RemoveFromCountry { name } => desk.remove_from_country(&name)?,
        Action::TakeLinks => desk.take_suggested_links()?,
        Action::Template => desk.begin_from_template()?,
        Action::Reopen { name } => desk.open_earlier(&name)?,
        Action::Remove { name } => desk.remove(&name)?,
        Action::Answer { agrees } => desk.answer(agrees)?,
        Action::Language { language } => desk.choose_language(language),
        Action::ShowMonth { first } => desk.show_month(first)?,
        Action::Publish => desk.publish()?,
        Action::Close => desk.close()?,
        Action::ShowInExcel => show_in_excel(&desk.workbook().unwrap_or_default())?,
        Action::Plan { terms, around_pins } => {
            desk.start(&site.desk, if around_pins { SearchKind::PlanRest } else { SearchKind::Plan }, terms)?;
        }
        Action::Replan { terms, from } => desk.start(&site.desk, SearchKind::Replan(from), terms)?,
        Action::Stop => desk.running.iter().for_each(Running::stop),
        Action::AnswerProposal { agrees } => desk.answer_proposal(agrees)?,
        Action::GameTerms { toll, fine, check_rate } => {
            desk.set_game_terms(toll, fine, check_rate / 100.0)?
        }
        Action::Set { cells, text, with_partners } => {
            desk.edit(|month| set(month, &cells, &text, with_partners))?
        }
        Action::Paste { cells, text, with_partners } => {
            let block = block(&text)?;
            desk.edit(|month| match (only_text(&block), cells.first()) {
                (None, Some((inspector, date))) => {
                    month.paste(month.cell(inspector, *date)?, &block, with_partners)
                }
                (text, _) => set(month, &cells, text.unwrap_or_default(), with_partners),
            })?;
        }
        Action::Pin { cells } => desk.edit(|month| month.pin(&found(month, &cells)?))?,
        Action::Reroute { cell: (inspector, date), leg, section } => {
            desk.edit(|month| month.reroute(month.cell(&inspector, date)?, leg, &section))?;
        }
        Action::Swap { cell, colleague, in_return } => desk.swap((&cell.0, cell.1), &colleague, in_return)?,
        Action::Undo => desk.retrace(false)?,
        Action::Redo => desk.retrace(true)?,
        Action::SickNote { note } => desk.enter_sick_note(&note)?,
        Action::TakeBack { note } => desk.take_back_sick_note(&note)?,
        Action::Restore { agrees } => desk.restore(agrees)?,
        Action::Cover { cell, choice } => desk.edit(|month| cover(month, &cell, choice))?,
        Action::Type { sheet, cells, text } => {
            remarks.extend(desk.type_into_tables(|editor| editor.enter(sheet.0, &filled(&cells, &text)))?);
        }
        Action::PasteIntoTable { sheet, cells, text } => {
            remarks = paste_into_table(desk, sheet.0, &cells, &text)?
        }
        Action::RemoveRows { sheet, cells } => {
            let rows = cells.iter().map(|&(row, _)| row).collect();
            remarks.extend(desk.type_into_tables(|editor| editor.remove(sheet.0, &rows))?);
        }
        Action::Enter { sheet: Sheet(spec), row, fields } => {
            remarks.extend(desk.enter_into_tables(|editor| {
                let row = row.unwrap_or(editor.table(spec).lines.len());
                let typed = spec.columns.iter().enumerate().filter_map(|(column, it)| {
                    Some(Typed { row, column, text: fields.get(it.name)?.as_deref().unwrap_or_default() })
                });
                editor.enter(spec, &Vec::from_iter(typed))
            })?)
        }
        Action::SaveTables => remarks.extend(desk.type_into_tables(|_| Ok(()))?),
        Action::DiscardUnsaved => desk.discard_unsaved()?,
        Action::End => drop(site.end.send(())),
    }
    Ok(remarks.iter().map(ToString::to_string).collect())
}

fn found(month: &Month, cells: &[Cell]) -> Result<Vec<roster::Cell>, Problem> {
    cells.iter().map(|(inspector, date)| month.cell(inspector, *date)).collect()
}

fn set(month: &mut Month, cells: &[Cell], text: &str, with_partners: bool) -> Result<(), Error> {
    month.set(&found(month, cells)?.into_iter().map(|cell| (cell, text)).collect(), with_partners)
}

fn cover(month: &mut Month, (inspector, date): &Cell, choice: Choice) -> Result<(), Error> {
    let cover = match choice {
        Choice::Alone => Cover::Alone,
        Choice::StandIn { inspector } => Cover::StandIn(month.cell(&inspector, *date)?.0),
        Choice::Office { window } => Cover::Office(WindowId::new(window.into())),
        Choice::Dropped => Cover::Dropped,
    };
    month.cover(month.gap(inspector, *date)?, cover)
}

fn block(text: &str) -> Result<Vec<Vec<String>>, Problem> {
    clipboard::block(text).map_err(|cause| refusal(cause, ""))
}

/// As in Excel, a single cell is pasted into all that are selected.
fn only_text(block: &[Vec<String>]) -> Option<&str> {
    if let [row] = block
        && let [text] = &row[..]
    {
        Some(text)
    } else {
        None
    }
}

fn filled<'t>(cells: &[Position], text: &'t str) -> Vec<Typed<'t>> {
    cells.iter().map(|&(row, column)| Typed { row, column, text }).collect()
}

fn paste_into_table(
    desk: &mut Desk,
    spec: &'static SheetSpec,
    cells: &[Position],
    text: &str,
) -> Result<Vec<Message>, Error> {
    let block = block(text)?;
    let mut unread = Vec::new();
    let remark = desk.type_into_tables(|editor| match (only_text(&block), cells.first()) {
        (None, Some(&first)) => editor.paste(spec, first, &block).map(|headings| unread = headings),
        (text, _) => editor.enter(spec, &filled(cells, text.unwrap_or_default())),
    })?;
    let left_out =
        (!unread.is_empty()).then(|| message!("page-columns-left-out", names = Value::list(&unread)));
    Ok(remark.into_iter().chain(left_out).collect())
}

/// The system goes by a file's ending, so only a workbook or a folder is handed to it.
fn show_in_excel(area: &Path) -> Result<(), Problem> {
    let launched = if is_workbook(area) || area.is_dir() {
        launch(area.as_os_str())
    } else {
        Err(std::io::ErrorKind::InvalidInput.into())
    };
    launched.map_err(|error| {
        Problem::in_file(area, say!("the file cannot be opened: {error}", error), "open it from its folder")
    })
}
