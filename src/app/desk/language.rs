//! The language of the page. One that the planner has chosen is remembered in the office. Until then the browser's counts.

use super::{Desk, Notes};
use crate::app::office::{Office, files_of, is_office};
use crate::base::language::Language;

pub(super) struct Languages {
    /// By the planner, since the program started.
    chosen: Option<Language>,
    /// By the office that is open, or that was open last.
    remembered: Option<Language>,
    /// That of the errors and notes.
    worded: Language,
}

impl Languages {
    pub fn new() -> Self {
        Self { chosen: None, remembered: None, worded: Language::current() }
    }
}

impl Desk {
    pub fn language(&self) -> Option<Language> {
        self.languages.chosen.or(self.languages.remembered)
    }

    pub fn choose_language(&mut self, language: Language) {
        self.languages.chosen = Some(language);
        self.remember_language();
        self.revision += 1;
    }

    /// For a start without an office: that of the latest one in the desk's own folder.
    pub fn recall_language(&mut self) {
        let offices = files_of(&self.home).into_iter().filter(|path| is_office(path));
        let latest = offices.max_by_key(|path| path.metadata().and_then(|it| it.modified()).ok());
        self.languages.remembered = latest.and_then(|path| Office::open(&path).ok()?.language().ok()?);
    }

    /// Lets this thread speak the page's language. Errors and notes in another are worded anew, but for a `browser` that
    /// merely differs from another that shows the page too.
    pub fn speak(&mut self, browser: Language, is_arrival: bool) {
        let language = self.language().unwrap_or(browser);
        language.choose_for_page();
        if language == self.languages.worded
            || self.running.is_some()
            || !(is_arrival || self.language().is_some())
        {
            return;
        }
        if let Some(place) = &mut self.place {
            place.notes = Notes::default();
            place.look_again();
            place.follow();
        }
        let outcome = self.outcome.take();
        self.ask_again();
        self.load(None);
        self.outcome = outcome;
    }

    /// For a month that has just been read.
    pub(super) fn note_language(&mut self) {
        self.languages.worded = Language::current();
        self.remember_language();
    }

    fn remember_language(&mut self) {
        let Some(month) = &self.month else { return };
        match self.languages.chosen {
            // An office that cannot be written can still be read in any language.
            Some(language) => drop(month.office.remember(language)),
            None => {
                self.languages.remembered =
                    month.office.language().ok().flatten().or(self.languages.remembered)
            }
        }
    }
}
