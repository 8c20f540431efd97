//! What an import adds, changes and removes.

use std::collections::HashMap;

use chrono::NaiveDate;
use serde::Serialize;

use crate::app::office::draft::Draft;
use crate::app::office::loan::lacking;
use crate::app::office::publish;
use crate::app::office::role::Role;
use crate::app::office::source::{KeptRow, Source};
use crate::base::calendar::Period;
use crate::base::language::tr;
use crate::base::message::{Value, message};
use crate::sheets::report::words;
use crate::sheets::schema::area::{SHEETS, TRAFFIC, holds_dates};
use crate::sheets::schema::roster::GRID;
use crate::sheets::table::SheetSpec;
use crate::sheets::table::document::{Document, Row};

/// The JSON has so many of a file's changes, and its sentences so many.
const MOST_LISTED: usize = 1000;
const MOST_TOLD: usize = 20;

#[derive(Serialize)]
pub struct Report {
    /// As the office calls it.
    pub file: String,
    pub role: Role,
    pub first_day: NaiveDate,
    /// These count rows, or a roster's cells.
    pub added: usize,
    pub changed: usize,
    pub removed: usize,
    /// Those that remove or change something come first.
    pub changes: Vec<Change>,
    #[serde(skip)]
    period: Period,
}

#[derive(Serialize)]
pub struct Change {
    sheet: &'static str,
    kind: Kind,
    /// The cells that tell the row from others.
    row: String,
    cells: Vec<ChangedCell>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Removed,
    Changed,
    Added,
}

#[derive(Serialize)]
pub struct ChangedCell {
    column: &'static str,
    pub before: String,
    pub after: String,
}

impl Report {
    fn new(file: String, role: Role, period: Period, mut changes: Vec<Change>) -> Self {
        changes.sort_by_key(|change| change.kind);
        let count = |kind: Kind| changes.iter().filter(|change| change.kind == kind).count();
        let [added, changed, removed] = [Kind::Added, Kind::Changed, Kind::Removed].map(count);
        changes.truncate(MOST_LISTED);
        Self { file, role, first_day: period.first, added, changed, removed, changes, period }
    }

    /// Of a file that is kept as it is.
    pub(super) fn of_file(source: &Source) -> Self {
        Self::new(source.name.clone(), source.role, source.period, Vec::new())
    }

    pub(super) fn of_rows(source: &Source, old: &Document, new: &Document) -> Self {
        let changes = SHEETS.into_iter().flat_map(|spec| changes(spec, old.rows(spec), new.rows(spec)));
        Self::new(source.name.clone(), source.role, source.period, changes.collect())
    }

    pub(super) fn of_roster(file: String, period: Period, old: Option<&Draft>, new: &Draft) -> Self {
        let mut changes = Vec::new();
        for (who, own) in publish::changes(old.unwrap_or(&Draft::default()), new) {
            for publish::Change { date, before, after, .. } in own {
                let kind = if before.is_none() {
                    Kind::Added
                } else if after.is_none() {
                    Kind::Removed
                } else {
                    Kind::Changed
                };
                let [before, after] = [before, after].map(|day| day.unwrap_or_default());
                let cells = [
                    ("Duty", before.duty, after.duty),
                    ("Route", before.route.join(", "), after.route.join(", ")),
                ];
                let cells = Vec::from_iter(
                    cells.into_iter().filter(|it| it.1 != it.2).map(|(column, before, after)| ChangedCell {
                        column,
                        before,
                        after,
                    }),
                );
                changes.extend((!cells.is_empty()).then(|| Change {
                    sheet: GRID.name,
                    kind,
                    row: format!("{who}, {date}"),
                    cells,
                }));
            }
        }
        Self::new(file, Role::Roster, period, changes)
    }

    pub(super) fn has_changes_in(&self, sheet: &str) -> bool {
        self.changes.iter().any(|change| change.sheet == sheet)
    }

    /// Each row in which one column has changed.
    pub(super) fn changes_of(
        &self,
        sheet: &str,
        column: &str,
    ) -> impl Iterator<Item = (&String, &ChangedCell)> {
        let changes = self.changes.iter().filter(move |change| change.sheet == sheet);
        changes.filter_map(move |change| {
            Some((&change.row, change.cells.iter().find(|cell| cell.column == column)?))
        })
    }

    /// In sentences. A file that only adds many rows needs no list of them.
    pub fn lines(&self) -> Vec<String> {
        let (file, role, month) = (&self.file, Value::Name(self.role.name()), words::month(self.period));
        if Role::OF_THE_AIM.contains(&self.role) {
            return vec![message!("import-file", file, role, month).into()];
        }
        let Self { added, changed, removed, .. } = *self;
        let mut lines = vec![message!("import-counts", file, role, month, added, changed, removed).into()];
        let worth_telling = if added > MOST_TOLD { changed + removed } else { added + changed + removed };
        lines.extend(
            self.changes
                .iter()
                .take(worth_telling.min(MOST_TOLD))
                .map(|change| format!("  {}", change.line())),
        );
        lines.extend(
            (worth_telling > MOST_TOLD)
                .then(|| format!("  {}", message!("import-more", count = worth_telling - MOST_TOLD))),
        );
        lines
    }
}

impl Change {
    fn line(&self) -> String {
        let (sheet, row) = (Value::Name(self.sheet), &self.row);
        let shown = |text: &String| if text.is_empty() { "–".to_owned() } else { text.clone() };
        let cells = self.cells.iter().map(|cell| {
            Value::Text(format!("{} {} → {}", tr(cell.column), shown(&cell.before), shown(&cell.after)))
        });
        match self.kind {
            Kind::Added => message!("import-added", sheet, row),
            Kind::Removed => message!("import-removed", sheet, row),
            Kind::Changed => message!("import-changed", sheet, row, cells = Value::Clauses(cells.collect())),
        }
        .into()
    }
}

pub(super) fn document_of(rows: impl IntoIterator<Item = KeptRow>) -> Document {
    let mut document = Document::of(&SHEETS);
    for KeptRow { sheet, row, .. } in rows {
        if let Some(sheet) = document.0.iter_mut().find(|it| it.spec.name == sheet) {
            sheet.rows.push(row);
        }
    }
    document
}

/// A row that has gone and one that has come are one changed row if they have the same key.
fn changes(spec: &'static SheetSpec, old: &[Row], new: &[Row]) -> Vec<Change> {
    let mut gone: HashMap<String, Vec<&Row>> = HashMap::new();
    let is_filled = |row: &&Row| spec.columns[0].name != "Setting" || row.cells.len() > 1;
    for row in lacking(old, new).into_iter().filter(is_filled) {
        gone.entry(key(spec, row)).or_default().push(row);
    }
    let whole = |kind: Kind, row: &Row| {
        let cells = spec
            .columns
            .iter()
            .filter_map(|column| row.cells.get(column.name))
            .take(5)
            .map(ToString::to_string);
        Change { sheet: spec.name, kind, row: Vec::from_iter(cells).join(", "), cells: Vec::new() }
    };
    let mut changes = Vec::new();
    for row in lacking(new, old).into_iter().filter(is_filled) {
        let Some(earlier) = gone.get_mut(&key(spec, row)).and_then(Vec::pop) else {
            changes.push(whole(Kind::Added, row));
            continue;
        };
        let cell = |column: &'static str| {
            let [before, after] =
                [earlier, row].map(|row| row.cells.get(column).map(ToString::to_string).unwrap_or_default());
            (before != after).then_some(ChangedCell { column, before, after })
        };
        let cells = spec.columns.iter().filter_map(|column| cell(column.name)).collect();
        changes.push(Change { sheet: spec.name, kind: Kind::Changed, row: key(spec, row), cells });
    }
    let mut removed = Vec::from_iter(gone.into_values().flatten().map(|row| whole(Kind::Removed, row)));
    removed.sort_by(|one, other| one.row.cmp(&other.row));
    changes.into_iter().chain(removed).collect()
}

/// Its first cell with its first date, or with its day of the week.
fn key(spec: &SheetSpec, row: &Row) -> String {
    let second = spec
        .columns
        .iter()
        .skip(1)
        .find(|column| (!spec.required && holds_dates(spec, column)) || spec.name == TRAFFIC.name);
    let cells = [&spec.columns[0]].into_iter().chain(second).filter_map(|column| row.cells.get(column.name));
    let text = Vec::from_iter(cells.map(ToString::to_string)).join(", ");
    if spec.columns[0].name == "Setting" { tr(&text).to_owned() } else { text }
}
