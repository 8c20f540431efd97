//! How the editor shows a cell, and what may be put into it.

use super::{Editor, Line, Table};
use crate::base::language::{is_german, marks, tr};
use crate::base::message::{Message, message};
use crate::sheets::schema::area::{INSPECTORS, SETTINGS, holds_shares, setting_rows};
use crate::sheets::schema::choices::Choices;
use crate::sheets::table::document::Content;
use crate::sheets::table::{ColumnSpec, SheetSpec, is_called};

impl Table {
    /// The column, or the setting whose value a cell holds.
    pub fn subject(&self, line: Option<&Line>, column: &ColumnSpec) -> ColumnSpec {
        let setting =
            line.filter(|_| self.spec.name == SETTINGS.name).and_then(|line| line.row.text("Setting"));
        setting.and_then(|name| setting_rows().into_iter().find(|it| it.name == name)).unwrap_or(*column)
    }
}

impl Editor {
    /// What the period before leaves for a cell.
    fn carried(&self, spec: &SheetSpec, line: &Line, column: &str) -> Option<&Content> {
        let carry = self.carry.as_ref().filter(|_| spec.name == INSPECTORS.name)?;
        let cells = carry.inspectors.get(line.row.text("Inspector")?)?;
        cells.iter().find(|(name, _)| name == column).map(|(_, content)| content)
    }

    /// Why nothing can be typed into a cell.
    pub fn lock(&self, spec: &SheetSpec, line: &Line, column: &str) -> Option<Message> {
        match (column, line.row.text("Setting")) {
            ("Setting", _) => Some(message!("editor-setting-locked")),
            (_, Some("First day" | "Last day")) => Some(message!("editor-period-locked")),
            _ => self.carried(spec, line, column).map(|_| message!("editor-carried")),
        }
    }

    /// In the chosen language. Typed in again, it means the same.
    pub fn text(&self, table: &Table, line: &Line, column: &ColumnSpec) -> String {
        if let Some(&Content::Number(number)) = self.carried(table.spec, line, column.name) {
            return marks(((number * 100.0).round() / 100.0 + 0.0).to_string());
        }
        match self.carried(table.spec, line, column.name).or(line.row.cells.get(column.name)) {
            None => String::new(),
            Some(Content::Date(date)) if is_german() => date.format("%d.%m.%Y").to_string(),
            Some(Content::Number(share)) if holds_shares(column) => {
                format!("{} %", marks(((share * 1e10).round() / 1e8).to_string()))
            }
            Some(Content::Text(name)) if column.name == "Setting" => tr(name).into(),
            Some(Content::Text(text)) => {
                match Choices::of(table.spec, table.subject(Some(line), column).name) {
                    Some(Choices::Words(words) | Choices::Examples(words)) => words
                        .into_iter()
                        .find(|word| is_called(word, text))
                        .map_or(text.clone(), |word| tr(word).into()),
                    _ => text.clone(),
                }
            }
            Some(content) => content.to_string(),
        }
    }

    /// The name of the inspector whose ID a cell has.
    pub fn name_beside(&self, spec: &SheetSpec, line: &Line, column: &str) -> Option<&str> {
        let id = line.row.text(column).filter(|_| column == "Inspector" && spec.name != INSPECTORS.name)?;
        self.table(&INSPECTORS).lines.iter().find(|it| it.row.text("Inspector") == Some(id))?.row.text("Name")
    }

    /// The values that a column or a setting offers, each with its label.
    pub fn choices(&self, spec: &SheetSpec, name: &str) -> Vec<(String, String)> {
        let named = |line: &Line, other: &SheetSpec| {
            let id = line.row.text(other.columns[0].name)?;
            let label = line.row.text("Name").map_or_else(|| id.to_owned(), |name| format!("{name} ({id})"));
            Some((id.to_owned(), label))
        };
        match Choices::of(spec, name) {
            Some(Choices::NamesOf(other)) => {
                self.table(other).lines.iter().filter_map(|it| named(it, other)).collect()
            }
            Some(Choices::Words(words) | Choices::Examples(words)) => {
                words.into_iter().map(|word| (tr(word).into(), tr(word).into())).collect()
            }
            None => Vec::new(),
        }
    }
}
