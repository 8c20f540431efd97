//! What the texts of a roster by duty mean: the label of a line, and the people in a cell.

use std::collections::HashSet;
use std::ops::Range;

use crate::rostering::area::{Absence, Inspector};
use crate::sheets::read::people::{People, heading_rank};
use crate::sheets::table::everyday::{means, plain};
use crate::sheets::table::{Field, is_called};

/// No label is longer, in bytes.
const LONGEST_LABEL: usize = 100;
const OF_SUMS: [&str; 7] = ["anzahl", "summe", "gesamt", "besetzung", "count", "sum", "total"];
/// What may stand beside a duty in its label, as in `E 6–14 Uhr` and `E Platz 2`.
const OF_LABELS: [&str; 6] = ["uhr", "h", "bis", "to", "platz", "seat"];
const VACANT: [&str; 6] = ["", "0", "nn", "offen", "unbesetzt", "vacant"];
/// These always stand between two people.
const BETWEEN_PEOPLE: [&str; 10] = ["/", "+", ";", "&", "|", " und ", " u. ", " and ", " - ", " – "];
/// These may also stand within one name, as in `Müller, Anna`.
const WITHIN_NAMES: [&str; 2] = [",", "\n"];
/// `Müller, Anna, Dr.` has three.
const MOST_PIECES_A_NAME: usize = 3;

/// What a text means in a cell of a grid.
#[derive(Clone, Copy, PartialEq)]
pub enum Word {
    Window,
    Absence(Absence),
    /// A day without a duty or an absence.
    Free,
}

#[derive(Clone, PartialEq)]
pub enum Label {
    /// A window or an absence, as a grid would have it. It is loose if the label has other words as well.
    Duty {
        text: String,
        is_loose: bool,
    },
    /// That of remarks, of sums, or of those who have a free day.
    Aside,
    Unknown,
}

/// What the reader of a roster by duty knows beforehand.
pub struct Words<'w> {
    pub people: &'w People,
    pub meaning: &'w dyn Fn(&str) -> Option<Word>,
    /// The names of the area's windows.
    pub windows: Vec<&'w String>,
    /// In their [`plain`] forms.
    first_names: HashSet<String>,
    last_names: HashSet<String>,
}

impl<'w> Words<'w> {
    pub fn new(
        people: &'w People,
        inspectors: &[Inspector],
        windows: Vec<&'w String>,
        meaning: &'w dyn Fn(&str) -> Option<Word>,
    ) -> Self {
        let first_and_last = |inspector: &Inspector| {
            let name = inspector.full_name.as_ref()?;
            let (first, last) =
                name.split_once(',').map(|(last, first)| (first, last)).or(name.rsplit_once(' '))?;
            Some((plain(first), plain(last)))
        };
        let (first_names, last_names) = inspectors.iter().filter_map(first_and_last).unzip();
        Self { people, meaning, windows, first_names, last_names }
    }

    fn duty(&self, text: &str) -> Option<Word> {
        (self.meaning)(text).filter(|&word| word != Word::Free)
    }

    pub fn label(&self, text: &str) -> Label {
        if text.len() > LONGEST_LABEL {
            return Label::Unknown;
        }
        match (self.meaning)(text) {
            Some(Word::Free) => return Label::Aside,
            Some(_) => return Label::Duty { text: text.to_owned(), is_loose: false },
            None => {}
        }
        if heading_rank(text).is_some() || words(text).any(is_aside) {
            return Label::Aside;
        }
        let joined: String = text.split_whitespace().collect();
        match (self.duty(&joined), self.duty_within(text)) {
            (Some(_), None) => Label::Duty { text: joined, is_loose: false },
            (None, Some(span)) => self.label_around(text, span),
            // With the windows E and E1, the label `E 1` could be either.
            _ => Label::Unknown,
        }
    }

    /// The longest duty with which a label starts, or its brackets do.
    fn duty_within(&self, text: &str) -> Option<Range<usize>> {
        let is_within_word = |at: usize| {
            text[..at].ends_with(char::is_alphanumeric) && text[at..].starts_with(char::is_alphanumeric)
        };
        let edges = text.char_indices().map(|it| it.0).chain([text.len()]);
        let edges: Vec<usize> = edges.filter(|&at| !is_within_word(at)).collect();
        let may_start = |&at: &usize| {
            text[at..].starts_with(char::is_alphanumeric)
                && (text[..at].ends_with('(') || words(&text[..at]).all(is_decoration))
        };
        edges.iter().copied().filter(may_start).find_map(|start| {
            let ends = edges
                .iter()
                .rev()
                .filter(|&&end| end > start && text[..end].ends_with(char::is_alphanumeric));
            ends.map(|&end| start..end).find(|span| self.duty(&text[span.clone()]).is_some())
        })
    }

    fn label_around(&self, text: &str, span: Range<usize>) -> Label {
        let duty = &text[span.clone()];
        let after = &text[span.end..];
        let others =
            Vec::from_iter(words(&text[..span.start]).chain(words(after)).filter(|it| !is_decoration(it)));
        let is_other_duty = |word: &&str| {
            self.duty(word).is_some_and(|other| other == Word::Window || Some(other) != self.duty(duty))
        };
        // E-Learning is no kind of E.
        let is_compound = after.starts_with('-') && words(after).next().is_some_and(|it| !is_decoration(it));
        if is_compound || others.iter().any(is_other_duty) {
            return Label::Unknown;
        }
        Label::Duty { text: duty.to_owned(), is_loose: !others.is_empty() }
    }

    /// Whether a cell could head a line of people.
    pub fn is_label(&self, field: &Field<'_>) -> bool {
        field.text().is_some_and(|text| matches!(self.label(&text), Label::Duty { .. }))
    }

    /// Whether a cell's text stands for an empty seat.
    pub fn is_vacant(&self, text: &str) -> bool {
        let is_free = matches!((self.meaning)(text), Some(Word::Free | Word::Absence(Absence::Off)));
        !self.is_known(text) && (is_free || VACANT.contains(&plain(text).as_str()))
    }

    fn is_known(&self, name: &str) -> bool {
        !self.people.matching(name).is_empty()
    }

    pub fn names_somebody(&self, field: &Field<'_>) -> bool {
        field.text().is_some_and(|text| self.names(&text).iter().any(|name| self.is_known(name)))
    }

    /// The names in a cell, those of strangers too.
    pub fn names<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let mut names = Vec::new();
        if self.is_vacant(text) {
            return names;
        }
        let pieces = pieces(text);
        let mut rest = &pieces[..];
        while let Some(first) = rest.first() {
            let run = |count: usize| text[first.start..rest[count - 1].end].trim();
            let counts = 2..=rest.len().min(MOST_PIECES_A_NAME);
            let count = counts.rev().find(|&count| self.is_one_name(run(count))).unwrap_or(1);
            names.extend(self.apart(run(count)));
            rest = &rest[count..];
        }
        names.retain(|name| self.is_known(name) || !VACANT.contains(&plain(name).as_str()));
        names
    }

    fn is_one_name(&self, text: &str) -> bool {
        if BETWEEN_PEOPLE.iter().any(|it| text.contains(it)) {
            return self.is_id(text);
        }
        // Elsewhere a second line is a remark on a name, but here it may be the next person.
        self.is_known(&text.replace('\n', " ")) || self.is_inverted_name(text)
    }

    /// One person's last name and another's first, as in `Öz, Anna`, is likelier a stranger than those two.
    fn is_inverted_name(&self, text: &str) -> bool {
        let Some((last, first)) = text.split_once(',') else { return false };
        let is_only = |name: &str, kind: &HashSet<String>, other: &HashSet<String>| {
            kind.contains(&plain(name)) && !other.contains(&plain(name)) && !self.is_id(name.trim())
        };
        is_only(last, &self.last_names, &self.first_names)
            && is_only(first, &self.first_names, &self.last_names)
    }

    fn is_id(&self, text: &str) -> bool {
        self.people.find(text).is_some_and(|id| self.people.id(id) == text)
    }

    /// Spaces separate only IDs and numbers. Two known words may still be the name of a stranger.
    fn apart<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let is_code = |word: &str| self.is_id(word) || (is_number(word) && self.is_known(word));
        if !self.is_known(text) && text.split_whitespace().all(is_code) {
            return text.split_whitespace().collect();
        }
        vec![text]
    }
}

/// A number may be a person's, but also a seat's or a sum.
pub fn is_number(text: &str) -> bool {
    text.parse::<f64>().is_ok()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty())
}

fn is_aside(word: &str) -> bool {
    means("heading:remark", word) || means("heading:week", word) || OF_SUMS.contains(&plain(word).as_str())
}

/// A time, the number of a seat, or a word such as Schicht.
fn is_decoration(word: &str) -> bool {
    word.starts_with(|letter: char| letter.is_ascii_digit())
        || OF_LABELS.contains(&plain(word).as_str())
        || is_called("Window", word)
        || means("Window", word)
}

/// Where the texts between the separators stand.
fn pieces(text: &str) -> Vec<Range<usize>> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for (at, _) in text.char_indices() {
        let mut separators = BETWEEN_PEOPLE.iter().chain(&WITHIN_NAMES);
        if let Some(separator) = separators.find(|it| at >= start && text[at..].starts_with(**it)) {
            pieces.push(start..at);
            start = at + separator.len();
        }
    }
    pieces.push(start..text.len());
    pieces.retain(|piece| !text[piece.clone()].trim().is_empty());
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_words(test: impl Fn(&Words<'_>)) {
        let staff = [("A", "Anna Müller"), ("B", "Ben Müller"), ("7", "Cem Öz"), ("K/2", "Dora Lang-Roth")];
        let inspector = |(id, name): (&str, &str)| Inspector {
            name: id.into(),
            full_name: Some(name.into()),
            ..Inspector::default()
        };
        let meaning = |text: &str| match text {
            "E" | "E1" | "L" | "N2" => Some(Word::Window),
            "U" | "Urlaub" => Some(Word::Absence(Absence::Leave)),
            "krank" => Some(Word::Absence(Absence::Sick)),
            "x" => Some(Word::Free),
            _ => None,
        };
        let inspectors = staff.into_iter().map(inspector).collect();
        let people = People::new(&inspectors, true);
        test(&Words::new(&people, &inspectors.raw, Vec::new(), &meaning));
    }

    #[test]
    fn a_cell_is_cut_between_people_and_never_within_a_name() {
        with_words(|words| {
            for (text, names) in [
                ("Müller, Anna", &["Müller, Anna"][..]),
                ("Müller, Anna, Müller, B., Öz", &["Müller, Anna", "Müller, B.", "Öz"]),
                ("Anna, Öz", &["Anna", "Öz"]),
                ("Anna\nMüller\nÖz", &["Anna\nMüller", "Öz"]),
                ("Anna / Müller", &["Anna", "Müller"]),
                ("Öz und Lang-Roth; A+B", &["Öz", "Lang-Roth", "A", "B"]),
                ("K/2, 007", &["K/2", "007"]),
                ("A B 7", &["A", "B", "7"]),
                ("Öz, Anna", &["Öz, Anna"]),
                ("Anna Öz", &["Anna Öz"]),
                ("Öz, krank", &["Öz", "krank"]),
                ("Öz / N.N.", &["Öz"]),
                ("x", &[]),
            ] {
                assert_eq!(words.names(text), names, "{text}");
            }
        });
    }

    #[test]
    fn a_label_gives_its_duty_only_where_that_is_clear() {
        with_words(|words| {
            let duty = |text: &str, is_loose| Label::Duty { text: text.into(), is_loose };
            for text in
                ["L", "L 2", "L/2", "2. L", "L\n14:00–23:00 Uhr", "Schicht L", "L-Dienst", "L (Platz 1)"]
            {
                assert!(words.label(text) == duty("L", false), "{text}");
            }
            assert!(words.label("N 2") == duty("N2", false));
            assert!(words.label("Spätdienst (L)") == duty("L", true));
            assert!(words.label("Urlaub (U)") == duty("Urlaub", true));
            for text in ["E 1", "E/L", "Urlaub / krank", "E-Learning", "Ersatz L", "Spät"] {
                assert!(words.label(text) == Label::Unknown, "{text}");
            }
            for text in ["Bemerkung", "Anzahl L", "x"] {
                assert!(words.label(text) == Label::Aside, "{text}");
            }
        });
    }
}
