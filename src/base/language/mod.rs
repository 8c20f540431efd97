//! The language of what is written. What is read may be in either.
//!
//! The edge's source speaks English. Each line of the catalogues has an English text, a tab and the German one. A name
//! may be followed by more tabs with other German words for it. A test fails for a text that has no line.
//!
//! A sentence is translated whole, and each of its variants has a line. Its arguments are values, names that need no
//! article or ending, and other whole sentences.

#[cfg(test)]
mod literals;
mod places;
#[cfg(test)]
mod sentence_tests;
#[cfg(test)]
mod tests;
mod time;
mod wording;

use std::cell::Cell;
use std::collections::HashMap;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

pub use places::fill;
pub use time::{clock_text, date_text, day_text, hours_text};

const NAMES: &str = include_str!("names.tsv");
const TEXTS: [&str; 5] = [
    include_str!("texts/common.tsv"),
    include_str!("texts/commands.tsv"),
    include_str!("texts/sheets.tsv"),
    include_str!("texts/controls.tsv"),
    include_str!("texts/rules.tsv"),
];

static IS_GERMAN: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// It overrides the process's language while a thread serves a browser.
    static OF_PAGE: Cell<Option<Language>> = const { Cell::new(None) };
}

static GERMAN: LazyLock<HashMap<String, Vec<String>>> = LazyLock::new(|| {
    let entry = |line: &str| {
        let mut texts = line.split('\t').map(|text| text.replace("\\n", "\n"));
        Some((texts.next()?, texts.collect()))
    };
    [NAMES].into_iter().chain(TEXTS).flat_map(str::lines).filter_map(entry).collect()
});

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Language {
    /// English
    En,
    /// Deutsch
    De,
}

impl Language {
    /// For the whole process, before anything is written.
    pub fn choose(self) {
        IS_GERMAN.store(self == Self::De, Ordering::Relaxed);
    }

    /// From now on, this thread words things for the page, in this language.
    pub fn choose_for_page(self) {
        OF_PAGE.set(Some(self));
    }

    /// By a tag such as `de-AT`.
    pub fn of_tag(tag: &str) -> Self {
        if tag.starts_with("de") { Self::De } else { Self::En }
    }

    pub fn current() -> Self {
        OF_PAGE.get().unwrap_or(if IS_GERMAN.load(Ordering::Relaxed) { Self::De } else { Self::En })
    }
}

/// Something that is worded for the page in each language, because it outlasts a switch between them.
#[derive(Debug, Clone, Default, serde::Serialize, serde::Deserialize)]
pub struct Bilingual<T> {
    en: T,
    de: T,
}

impl<T> Bilingual<T> {
    pub fn of(word: impl Fn() -> T) -> Self {
        let before = OF_PAGE.get();
        let [en, de] = [Language::En, Language::De].map(|language| {
            language.choose_for_page();
            word()
        });
        OF_PAGE.set(before);
        Self { en, de }
    }

    /// In the chosen language.
    pub fn get(&self) -> &T {
        if is_german() { &self.de } else { &self.en }
    }
}

pub fn is_german() -> bool {
    Language::current() == Language::De
}

/// One of our own texts, never a user's, in the chosen language.
pub fn tr(english: &str) -> &str {
    if is_german() { german_names(english).next().unwrap_or(english) } else { english }
}

pub fn german_names(english: &str) -> impl Iterator<Item = &'static str> + Clone + use<> {
    GERMAN.get(english).into_iter().flatten().map(String::as_str)
}

/// All names of sheets, columns, settings and values, in English.
pub fn our_names() -> impl Iterator<Item = &'static str> {
    NAMES.lines().filter_map(|line| line.split('\t').next())
}

/// Of a noun that takes an s.
pub fn plural(noun: &str) -> String {
    tr(&format!("{noun}s")).to_owned()
}

/// A number's digits with the language's decimal and thousands marks.
pub fn marks(english: String) -> String {
    let swapped = |c: char| [('.', ','), (',', '.')].into_iter().find(|it| it.0 == c).map_or(c, |it| it.1);
    if is_german() { english.chars().map(swapped).collect() } else { english }
}

/// As `format!` in the chosen language. A variable that the text names is listed after the other arguments.
/// `say!("{count} {count|tour|tours}", count)` picks a plural; [`places`] has all the forms.
macro_rules! say {
    ($text:literal $(, $argument:expr)* $(,)?) => {
        $crate::base::language::fill($crate::base::language::tr($text), &[$((stringify!($argument), &$argument)),*])
    };
}
pub(crate) use say;
