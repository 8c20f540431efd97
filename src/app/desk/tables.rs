//! Changing a month's tables, and the terms of its game.

use std::sync::OnceLock;

use super::workplace::Subject;
use super::{Desk, Month, no_area, refusal};
use crate::app::office::editor::{Editor, Remark, RowChange, Typed};
use crate::app::office::import::Request;
use crate::app::office::{Standing, Terms};
use crate::base::error::{Error, Problem};
use crate::base::message::{Message, message};
use crate::rostering::area::Section;
use crate::sheets::schema::area::SECTIONS;
use crate::sheets::table::SheetSpec;
use crate::sheets::table::document::Cells;

/// A month's editor, which is read only once it is needed.
#[derive(Default)]
pub(super) struct Typing {
    editor: OnceLock<Result<Editor, Error>>,
    remarks: OnceLock<Vec<Remark>>,
    /// The editor of the month's last state, whose order of rows it keeps.
    earlier: Option<Editor>,
    /// What was unsaved before each change that is itself unsaved.
    undone_to: Vec<Vec<RowChange>>,
}

impl Typing {
    /// After any other step, that one is the next to be undone.
    pub fn forget_steps(&mut self) {
        self.undone_to.clear();
    }

    pub fn for_next_state(self) -> Self {
        Self { earlier: self.editor.into_inner().and_then(Result::ok).or(self.earlier), ..Self::default() }
    }
}

impl Month {
    /// It fails if the area of an earlier month has faults.
    pub fn editor(&self) -> Result<&Editor, Error> {
        let read = || {
            let mut editor = self.office.editor(self.period)?;
            self.typing.earlier.iter().for_each(|earlier| editor.order_as(earlier));
            Ok(editor)
        };
        self.typing.editor.get_or_init(read).as_ref().map_err(Error::clone)
    }

    /// What is wrong with its tables, or worth a look.
    pub fn remarks(&self) -> &[Remark] {
        self.typing.remarks.get_or_init(|| self.editor().map(Editor::check).unwrap_or_default())
    }

    pub fn may_undo_typing(&self) -> bool {
        !self.typing.undone_to.is_empty()
    }
}

impl Desk {
    /// Saves a change of the tables with all that is unsaved. If they have faults, it stays unsaved too. Returns what the planner
    /// should be told.
    pub fn type_into_tables(
        &mut self,
        change: impl FnOnce(&mut Editor) -> Result<(), Problem>,
    ) -> Result<Option<Message>, Error> {
        let (editor, remarks) = self.changed_tables(change)?;
        if remarks.iter().any(|it| it.is_fault) {
            return self.leave_unsaved(editor, remarks).map(|()| None);
        }
        match self.save_tables(&editor, remarks) {
            // Another month has faults with it.
            Err(error) => {
                let faults = error.problems().iter().map(|it| Remark::of(it, true)).collect();
                self.leave_unsaved(editor, faults).map(|()| None)
            }
            saved => saved,
        }
    }

    /// The same for a form, which keeps what has been typed by itself. Its faults are the error.
    pub fn enter_into_tables(
        &mut self,
        change: impl FnOnce(&mut Editor) -> Result<(), Problem>,
    ) -> Result<Option<Message>, Error> {
        let (editor, remarks) = self.changed_tables(change)?;
        self.require_saved()?;
        let faults =
            Vec::from_iter(remarks.iter().filter(|it| it.is_fault).map(|it| refusal(&it.cause, &it.remedy)));
        if faults.is_empty() { self.save_tables(&editor, remarks) } else { Err(Error(faults)) }
    }

    /// Types a text into each of some rows.
    pub(super) fn fill_column(
        &mut self,
        spec: &'static SheetSpec,
        name: &str,
        texts: &[(usize, String)],
    ) -> Result<(), Error> {
        let column = spec.columns.iter().position(|it| it.name == name).expect("a column of the sheet");
        let typed = Vec::from_iter(texts.iter().map(|(row, text)| Typed { row: *row, column, text }));
        self.type_into_tables(|editor| editor.enter(spec, &typed)).map(drop)
    }

    /// Gives the sections that have no links those that the map suggests.
    pub fn take_suggested_links(&mut self) -> Result<(), Error> {
        let month = self.month()?;
        let lines = &month.editor()?.table(&SECTIONS).lines;
        let suggested =
            month.area()?.sections.iter().zip(month.ties().into_iter().flat_map(|it| &it.suggested));
        let of_section = |(section, links): (&Section, &Vec<String>)| {
            let row = lines.iter().position(|line| line.row.text("Section") == Some(&section.name))?;
            section.links.is_empty().then(|| (row, links.join(", ")))
        };
        self.fill_column(&SECTIONS, "Links", &Vec::from_iter(suggested.filter_map(of_section)))
    }

    pub(super) fn require_saved(&self) -> Result<(), Problem> {
        match self.month()?.unsaved {
            0 => Ok(()),
            count => Err(refusal(message!("desk-unsaved-first", count), "")),
        }
    }

    fn changed_tables(
        &self,
        change: impl FnOnce(&mut Editor) -> Result<(), Problem>,
    ) -> Result<(Editor, Vec<Remark>), Error> {
        self.require_idle()?;
        let mut editor = self.month()?.editor()?.clone();
        change(&mut editor)?;
        let remarks = editor.check();
        Ok((editor, remarks))
    }

    /// `remarks` are the editor's warnings.
    fn save_tables(&mut self, editor: &Editor, remarks: Vec<Remark>) -> Result<Option<Message>, Error> {
        let month = self.month()?;
        let absent = month.absent_cells();
        let request = Request { changes: Some(editor.changes(month.stamp)), ..Request::default() };
        let place = self.place.as_mut().ok_or_else(no_area)?;
        if !place.import(request)? {
            return self.leave_unsaved(editor.clone(), remarks).map(|()| None);
        }
        place.question.take_if(|question| question.is_about_tables());
        // A file may have had faults only for lack of this change.
        if !place.errors.is_empty() {
            place.look_again();
            place.follow();
        }
        self.month_mut()?.typing.editor = Ok(editor.clone()).into();
        self.load(None);
        self.offer_restoration(absent)?;
        let month = self.month()?;
        let saved = month.editor()?;
        if rows(saved).eq(rows(editor)) {
            month.typing.remarks.get_or_init(|| remarks);
        }
        let filled = rows(editor).filter(|cells| !cells.is_empty()).count();
        let hidden = (rows(saved).count() < filled).then(|| message!("desk-row-not-shown"));
        Ok(hidden.or_else(|| {
            (month.standing() == Standing::Closed).then(|| message!("desk-closed-month-changed"))
        }))
    }

    fn leave_unsaved(&mut self, editor: Editor, remarks: Vec<Remark>) -> Result<(), Error> {
        if remarks.iter().any(|it| it.is_fault) {
            self.forget_question_about_tables();
        }
        let month = self.month_mut()?;
        let before = month.editor()?.unsaved();
        let unsaved = editor.unsaved();
        month.office.keep_unsaved(month.period, &unsaved)?;
        month.unsaved = unsaved.len();
        month.typing.undone_to.push(before);
        month.typing.editor = Ok(editor).into();
        month.typing.remarks = remarks.into();
        self.revision += 1;
        Ok(())
    }

    /// Takes back the last change that is unsaved.
    pub(super) fn undo_typing(&mut self) -> Result<(), Error> {
        let mut undone_to = std::mem::take(&mut self.month_mut()?.typing.undone_to);
        self.forget_question_about_tables();
        if let Some(unsaved) = undone_to.pop() {
            self.replace_unsaved(&unsaved)?;
            self.month_mut()?.typing.undone_to = undone_to;
        }
        Ok(())
    }

    pub fn discard_unsaved(&mut self) -> Result<(), Error> {
        self.replace_unsaved(&[])
    }

    fn replace_unsaved(&mut self, unsaved: &[RowChange]) -> Result<(), Error> {
        self.forget_question_about_tables();
        // The rows that come back take their own places.
        self.month_mut()?.typing = Typing::default();
        self.change(|month| month.office.keep_unsaved(month.period, unsaved))
    }

    fn forget_question_about_tables(&mut self) {
        if let Some(place) = &mut self.place {
            place.question.take_if(|question| question.is_about_tables());
        }
    }

    pub fn game_terms(&self) -> Result<Terms, Error> {
        self.month()?.office.read(Terms::load)
    }

    /// They hold for all months. The toll is in euros a kilometre, and the check rate is a share.
    pub fn set_game_terms(&mut self, toll_per_km: f64, fine: f64, check_rate: f64) -> Result<(), Error> {
        self.require_idle()?;
        let are_amounts = [toll_per_km, fine].iter().all(|euros| (0.0..=Terms::MOST_EUROS).contains(euros));
        if !are_amounts || !(0.0..=1.0).contains(&check_rate) {
            return Err(refusal(message!("desk-terms-out-of-range"), "").into());
        }
        let mut terms = self.game_terms()?;
        terms.toll_per_km = toll_per_km;
        terms.fine = fine;
        terms.check_rate = check_rate;
        let request = Request { terms: Some(terms), month: Some(self.month()?.period), ..Request::default() };
        self.place.as_mut().ok_or_else(no_area)?.import(request)?;
        self.load(None);
        Ok(())
    }
}

impl super::workplace::Question {
    pub fn is_about_tables(&self) -> bool {
        matches!(&self.about, Subject::Import(request) if request.changes.is_some())
    }
}

fn rows(editor: &Editor) -> impl Iterator<Item = &Cells> {
    editor.tables.iter().flat_map(|table| &table.lines).map(|line| &line.row.cells)
}
