//! Typing, pasting and removing in an editor.

use std::collections::BTreeSet;
use std::path::Path;

use super::{Editor, Line};
use crate::app::office::tables::people;
use crate::base::error::Problem;
use crate::base::message::{Message, message};
use crate::sheets::read::area::document::meaning;
use crate::sheets::schema::area::{INSPECTORS, SETTINGS, key_columns};
use crate::sheets::table::document::Content;
use crate::sheets::table::parse::Style;
use crate::sheets::table::{ColumnSpec, SheetSpec, clipboard, is_called};

/// A text for a cell. The row after a table's last is a new one.
pub struct Typed<'t> {
    pub row: usize,
    pub column: usize,
    pub text: &'t str,
}

fn refusal(cause: Message) -> Problem {
    Problem::in_file(Path::new(""), cause, "")
}

/// A text that cannot be read stays as it is, for the reader to find fault with.
fn content(
    style: &Style,
    spec: &SheetSpec,
    column: &ColumnSpec,
    setting: Option<&str>,
    text: &str,
) -> Content {
    let read = style.read(text, |cell| Ok(meaning(spec, column, setting, cell)));
    let content = read.and_then(Result::ok).unwrap_or_default();
    if content == Content::Blank && !text.trim().is_empty() { text.into() } else { content }
}

impl Editor {
    /// The texts are read as the cells of one sheet are. A cell that is locked stays, and that is an error if all are.
    pub fn enter(&mut self, spec: &'static SheetSpec, typed: &[Typed<'_>]) -> Result<(), Problem> {
        let texts = |at: usize| typed.iter().filter(|it| it.column == at).map(|it| it.text.trim()).collect();
        let columns =
            Vec::from_iter(spec.columns.iter().enumerate().map(|(at, it)| (texts(at), it.is_numeric)));
        let style = Style::of(&columns, false);
        let people = (spec.name != INSPECTORS.name).then(|| people(&self.document(&[&INSPECTORS])));
        let mut locks = Vec::new();
        for &Typed { row, column, text } in typed {
            let lines = &mut self.table_mut(spec).lines;
            if row == lines.len() && spec.name != SETTINGS.name {
                lines.push(Line::default());
            }
            let table = self.table(spec);
            let (line, column) = table
                .lines
                .get(row)
                .zip(spec.columns.get(column))
                .ok_or_else(|| refusal(message!("editor-beyond-table")))?;
            if text.trim() == self.text(table, line, column) {
                continue;
            }
            if let Some(lock) = self.lock(spec, line, column.name) {
                locks.push(lock);
                continue;
            }
            let mut content = content(&style, spec, column, line.row.text("Setting"), text);
            if let Some(people) = people.as_ref().filter(|_| column.name == "Inspector") {
                content = people.find(&content.to_string()).map_or(content, |id| people.id(id).into());
            }
            self.table_mut(spec).lines[row].row.set(column.name, content);
        }
        locks.pop().filter(|_| locks.len() + 1 == typed.len()).map_or(Ok(()), |lock| Err(refusal(lock)))
    }

    /// Pastes a block at a cell. One with headings goes into the columns that they name: each row into the row with its key,
    /// or else into a new one. Returns the headings that name no column.
    pub fn paste(
        &mut self,
        spec: &'static SheetSpec,
        (row, column): (usize, usize),
        block: &[Vec<String>],
    ) -> Result<Vec<String>, Problem> {
        let Some(columns) = clipboard::headings(spec, block) else {
            let cells = block.iter().enumerate().flat_map(|(down, cells)| {
                let typed = move |(across, text)| Typed {
                    row: row + down,
                    column: column + across,
                    text: String::as_str(text),
                };
                cells.iter().enumerate().map(typed)
            });
            let cells = cells.filter(|it| it.column < spec.columns.len() || !it.text.is_empty());
            return self.enter(spec, &Vec::from_iter(cells)).map(|()| Vec::new());
        };
        let table = self.table(spec);
        let keys = key_columns(spec);
        let mut next_new = table.lines.len();
        let read = |at: usize, text: &str| {
            let column = &spec.columns[at];
            content(&Style::of(&[(vec![text], column.is_numeric)], false), spec, column, None, text)
        };
        let mut taken = BTreeSet::new();
        let mut typed = Vec::new();
        for cells in block[1..].iter().filter(|cells| cells.iter().any(|text| !text.trim().is_empty())) {
            let mut own =
                Vec::from_iter(columns.iter().zip(cells).filter_map(|(&column, text)| Some((column?, text))));
            own.sort_by_key(|it| it.0);
            let has_key = |line: &Line| {
                let is_same = |(at, column): (usize, &ColumnSpec)| {
                    let text = own.iter().find(|it| it.0 == at).map_or("", |it| it.1.trim());
                    let is_of_ours = ["Setting", "Day"].contains(&column.name);
                    text == self.text(table, line, column)
                        || keys.is_empty() && line.row.cells.get(column.name) == Some(&read(at, text))
                        || is_of_ours && line.row.text(column.name).is_some_and(|name| is_called(name, text))
                };
                // In a sheet without keys, a row that is there already is not added again.
                let telling = if keys.is_empty() { spec.columns } else { keys };
                telling.iter().enumerate().all(is_same)
            };
            // A key that the block repeats gets a row of its own, which the reader then finds fault with.
            let row = (0..table.lines.len())
                .find(|&at| has_key(&table.lines[at]) && taken.insert(at))
                .unwrap_or(next_new);
            next_new += usize::from(row == next_new);
            typed.extend(own.into_iter().map(|(column, text)| Typed { row, column, text }));
        }
        self.enter(spec, &typed)?;
        let unread =
            block[0].iter().zip(&columns).filter(|(text, column)| column.is_none() && !text.is_empty());
        Ok(unread.map(|(text, _)| text.clone()).collect())
    }

    pub fn remove(&mut self, spec: &'static SheetSpec, rows: &BTreeSet<usize>) -> Result<(), Problem> {
        if spec.name == SETTINGS.name {
            return Err(refusal(message!("editor-setting-locked")));
        }
        let table = self.table_mut(spec);
        for &row in rows.range(..table.lines.len()).rev() {
            table.removed.extend(table.lines.remove(row).saved);
        }
        Ok(())
    }
}
