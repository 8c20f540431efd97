//! What the area's reader says of an editor's tables, cell by cell.

use std::path::Path;
use std::sync::Arc;

use super::{Editor, Line};
use crate::app::office::role::LISTS;
use crate::app::office::tables::people;
use crate::base::error::Problem;
use crate::base::language::tr;
use crate::base::message::{Message, message};
use crate::rostering::area::Area;
use crate::sheets::read::area::Extras;
use crate::sheets::schema::area::{INSPECTORS, SHEETS};
use crate::sheets::table::document::Document;
use crate::sheets::table::{Home, Layout, SheetSpec, address};

/// It stands for the file of a row that is in the editor.
const TYPED: &str = "?";

#[derive(Clone)]
pub struct Remark {
    /// Whether it keeps the tables from being saved.
    pub is_fault: bool,
    pub sheet: Option<&'static SheetSpec>,
    /// Its row and its column. Nothing for one about a whole table.
    pub cell: Option<(usize, usize)>,
    pub cause: String,
    pub remedy: String,
}

impl Editor {
    /// The faults or, if there is none, the warnings.
    pub fn check(&self) -> Vec<Remark> {
        let mut document = self.document(&SHEETS);
        for sheet in &mut document.0 {
            let columns =
                (0..).zip(sheet.spec.columns).map(|(at, column)| (column.name.to_owned(), at)).collect();
            let layout = Arc::new(Layout { file: TYPED.into(), sheet: tr(sheet.spec.name).into(), columns });
            for (at, row) in (0..).zip(&mut sheet.rows) {
                row.home = Some(Home { layout: Arc::clone(&layout), row: at });
            }
        }
        let mut faults = self.own_faults(&document);
        self.carry.iter().for_each(|carry| drop(carry.open(&mut document, self.period)));
        let nowhere = Path::new("");
        let read = document
            .book(nowhere)
            .map_err(Into::into)
            .and_then(|book| Area::of_book(&book, nowhere, &Extras::default()));
        match read {
            Ok(area) if faults.is_empty() => {
                return area.warnings().iter().map(|it| Remark::of(it, false)).collect();
            }
            Ok(_) => {}
            Err(error) => {
                let of_reader = Vec::from_iter(error.problems().iter().map(|it| Remark::of(it, true)));
                faults.retain(|own| of_reader.iter().all(|it| !it.is_at(own.sheet, own.cell)));
                faults.extend(of_reader);
            }
        }
        faults
    }

    /// A file may have these, but on the page each would lose something unseen.
    fn own_faults(&self, document: &Document) -> Vec<Remark> {
        let fault = |spec, row, cause: Message, remedy: Message| Remark {
            is_fault: true,
            sheet: Some(spec),
            cell: Some((row, 0)),
            cause: cause.into(),
            remedy: remedy.into(),
        };
        let changed = |spec| self.table(spec).lines.iter().enumerate().filter(|(_, line)| line.is_changed());
        let people = people(document);
        let mut faults = Vec::new();
        for (spec, _) in LISTS {
            for (row, line) in changed(spec) {
                let Some(name) = line.row.text("Inspector").filter(|name| people.find(name).is_none()) else {
                    continue;
                };
                let cause = message!("editor-stranger", name = name.to_owned());
                faults.push(fault(spec, row, cause, message!("editor-stranger-remedy")));
            }
        }
        let old_id = |line: &Line| line.saved.as_ref()?.text("Inspector").map(str::to_owned);
        for (row, line) in changed(&INSPECTORS).filter(|(_, line)| !line.row.cells.is_empty()) {
            let has_account =
                |id: &String| self.carry.as_ref().is_some_and(|it| it.inspectors.contains_key(id));
            if let Some(id) = old_id(line).filter(|id| has_account(id) && !document.has(&INSPECTORS, id)) {
                let cause = message!("editor-id-has-account", id);
                faults.push(fault(&INSPECTORS, row, cause, message!("editor-id-has-account-remedy")));
            }
        }
        faults
    }
}

impl Remark {
    pub fn of(problem: &Problem, is_fault: bool) -> Self {
        let sheet = SHEETS.into_iter().find(|spec| Some(tr(spec.name)) == problem.sheet.as_deref());
        let position = |cell: &String| {
            let row = cell.trim_start_matches(char::is_alphabetic).parse::<u32>().ok()?.checked_sub(1)?;
            let column = (0..sheet?.columns.len()).find(|&column| address(row, column as u32) == *cell)?;
            Some((row as usize, column))
        };
        let cell = problem.cell.as_ref().filter(|_| problem.file == TYPED).and_then(position);
        Self { is_fault, sheet, cell, cause: problem.cause.clone(), remedy: problem.remedy.clone() }
    }

    pub fn is_at(&self, sheet: Option<&SheetSpec>, cell: Option<(usize, usize)>) -> bool {
        self.cell == cell && self.sheet.map(|it| it.name) == sheet.map(|it| it.name)
    }
}
