//! Tables of typed cells, which no longer depend on a file's language, decimal mark or layout.
//!
//! A document stands between a user's files and a model. Its rows can be kept, merged and changed. It is then read as a
//! [`Book`], by the same readers as any file, and each fault is named at the cell in which it was typed.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;

use chrono::{NaiveDate, NaiveDateTime, NaiveTime};
use serde::{Deserialize, Serialize};

use super::grid::{Grid, Used, Value};
use super::parse::Raw;
use super::{Book, Home, SheetSpec, everyday};
use crate::base::calendar::{DAY, Minutes};
use crate::base::error::Problem;
use crate::base::language::{clock_text, marks, tr};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Content {
    Date(NaiveDate),
    /// Minutes after midnight, up to 24:00.
    Clock(Minutes),
    /// In days.
    Duration(f64),
    Moment(NaiveDateTime),
    #[serde(untagged)]
    Text(String),
    #[serde(untagged)]
    Number(f64),
    #[default]
    #[serde(untagged)]
    Blank,
}

impl From<Raw> for Content {
    fn from(raw: Raw) -> Self {
        match raw {
            Raw::Text(text) => Self::Text(text),
            Raw::Number(number) => Self::Number(number),
            Raw::Duration(days) => Self::Duration(days),
            Raw::Moment(moment) => Self::Moment(moment),
        }
    }
}

impl From<&str> for Content {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl fmt::Display for Content {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Blank => Ok(()),
            Self::Text(text) => f.write_str(text),
            Self::Number(number) => f.write_str(&marks(number.to_string())),
            Self::Date(date) => date.fmt(f),
            Self::Clock(DAY) => f.write_str("24:00"),
            Self::Clock(minute) => f.write_str(&clock_text(*minute)),
            Self::Duration(days) => f.write_str(&clock_text((days * f64::from(DAY)).round() as Minutes)),
            Self::Moment(moment) if moment.time() == NaiveTime::MIN => moment.date().fmt(f),
            Self::Moment(moment) => moment.fmt(f),
        }
    }
}

impl Content {
    fn value(&self) -> Option<Value> {
        match self {
            Self::Blank => None,
            Self::Text(text) => Some(Value::Text(text.clone())),
            &Self::Number(number) => Some(Value::Number(number)),
            &Self::Duration(days) => Some(Value::Moment(days)),
            Self::Date(_) | Self::Clock(_) | Self::Moment(_) => Some(Value::Text(self.to_string())),
        }
    }
}

pub type Cells = BTreeMap<String, Content>;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Row {
    /// The filled cells, by our name for their column.
    pub cells: Cells,
    /// Those in the user's own columns, each with its heading.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub own: Vec<(Content, Content)>,
    #[serde(skip)]
    pub home: Option<Home>,
}

impl Row {
    pub fn of<'c>(cells: impl IntoIterator<Item = (&'c str, Content)>) -> Self {
        let mut row = Self::default();
        cells.into_iter().for_each(|(column, content)| row.set(column, content));
        row
    }

    pub fn set(&mut self, column: &str, content: Content) {
        match content {
            Content::Blank => self.cells.remove(column),
            content => self.cells.insert(column.to_owned(), content),
        };
    }

    pub fn text(&self, column: &str) -> Option<&str> {
        if let Content::Text(text) = self.cells.get(column)? { Some(text) } else { None }
    }

    pub fn date(&self, column: &str) -> Option<NaiveDate> {
        if let &Content::Date(date) = self.cells.get(column)? { Some(date) } else { None }
    }

    /// The filled cell of one of the user's own columns, by a key of the everyday words.
    pub fn own_cell(&self, key: &str) -> Option<&Content> {
        let is_meant = |heading: &Content| {
            super::is_called(key, &heading.to_string()) || everyday::means(key, &heading.to_string())
        };
        self.own
            .iter()
            .find(|(heading, content)| *content != Content::Blank && is_meant(heading))
            .map(|it| &it.1)
    }
}

#[derive(Debug, Clone)]
pub struct Sheet {
    pub spec: &'static SheetSpec,
    /// The headings of the user's own columns. The rows may have more.
    pub own: Vec<Content>,
    pub rows: Vec<Row>,
}

impl Sheet {
    pub fn new(spec: &'static SheetSpec) -> Self {
        Self { spec, own: Vec::new(), rows: Vec::new() }
    }

    /// The headings of the user's own columns, and each row's cells under the spec's columns and then under those.
    pub fn table(&self) -> (Vec<Content>, Vec<Vec<Content>>) {
        let ours = self.spec.columns;
        let mut headings = self.own.clone();
        let mut own_cells: Vec<BTreeMap<usize, &Content>> = Vec::new();
        for row in &self.rows {
            let mut cells = BTreeMap::new();
            for (heading, content) in &row.own {
                // Two columns may have one heading, or none.
                let at = (0..headings.len()).find(|at| headings[*at] == *heading && !cells.contains_key(at));
                cells.insert(at.unwrap_or(headings.len()), content);
                headings.extend(at.is_none().then(|| heading.clone()));
            }
            own_cells.push(cells);
        }
        // Under "Approved", a blank would turn a row from elsewhere into an open request.
        let lacking = |heading: &Content| {
            if everyday::means("heading:approved", &heading.to_string()) {
                tr("yes").into()
            } else {
                Content::Blank
            }
        };
        let fillers = Vec::from_iter(headings.iter().map(lacking));
        let cells = |(row, own): (&Row, BTreeMap<usize, &Content>)| {
            let known = ours.iter().map(|column| row.cells.get(column.name).cloned().unwrap_or_default());
            let own = fillers
                .iter()
                .enumerate()
                .map(|(at, filler)| own.get(&at).copied().unwrap_or(filler).clone());
            known.chain(own).collect()
        };
        (headings, self.rows.iter().zip(own_cells).map(cells).collect())
    }

    fn grid(&self, path: &Path) -> Result<Grid, Problem> {
        let mut grid = Grid::new(path.to_owned(), tr(self.spec.name), Used::default());
        let (own, rows) = self.table();
        let header = Vec::from_iter(self.spec.columns.iter().map(|column| column.name.into()).chain(own));
        for (row, cells) in (0..).zip([header].iter().chain(&rows)) {
            for (column, value) in (0..).zip(cells).filter_map(|(column, it)| Some((column, it.value()?))) {
                let inserted = grid.insert(row, column, value);
                inserted.map_err(|it| it.problem(path, |reason| Problem::in_file(path, reason, "")))?;
            }
        }
        grid.homes =
            Some((1..).zip(&self.rows).filter_map(|(at, row)| Some((at, row.home.clone()?))).collect());
        Ok(grid)
    }
}

#[derive(Debug, Clone, Default)]
pub struct Document(pub Vec<Sheet>);

impl Document {
    /// Without any row.
    pub fn of(specs: &[&'static SheetSpec]) -> Self {
        Self(specs.iter().copied().map(Sheet::new).collect())
    }

    pub fn rows(&self, spec: &SheetSpec) -> &[Row] {
        self.0.iter().find(|sheet| sheet.spec.name == spec.name).map_or(&[], |sheet| &sheet.rows)
    }

    /// Whether a sheet has a row with this name in its first column.
    pub fn has(&self, spec: &SheetSpec, name: &str) -> bool {
        self.names(spec).any(|own| own == name)
    }

    pub fn names(&self, spec: &SheetSpec) -> impl Iterator<Item = &str> {
        let column = spec.columns[0].name;
        self.rows(spec).iter().filter_map(move |row| row.text(column))
    }

    pub fn rows_mut(&mut self, spec: &SheetSpec) -> &mut Vec<Row> {
        &mut self
            .0
            .iter_mut()
            .find(|sheet| sheet.spec.name == spec.name)
            .expect("a sheet of the document")
            .rows
    }

    /// `path` names the rows that have no home.
    pub fn book(&self, path: &Path) -> Result<Book, Problem> {
        let specs = Vec::from_iter(self.0.iter().map(|sheet| sheet.spec));
        let grids = self.0.iter().map(|sheet| sheet.grid(path)).collect::<Result<_, _>>()?;
        Ok(Book::of(path, &specs, grids))
    }
}
