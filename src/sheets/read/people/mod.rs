//! Who is meant: an inspector by their ID, by their personnel number or, where only one has it, by their name.

mod naming;
mod remarks;
mod roll;
mod status;

use std::collections::HashMap;

use index_vec::IndexVec;

pub use naming::{Naming, heading_rank};
pub use roll::Roll;

use crate::base::language::say;
use crate::rostering::area::{Inspector, InspectorId};
use crate::sheets::schema::area::INSPECTORS;
use crate::sheets::table::{Fault, Field, Names, spelt_out};

/// No name is longer, in bytes.
const LONGEST_NAME: usize = 200;

type Index = HashMap<String, Vec<InspectorId>>;

pub struct People {
    names: Names<InspectorId>,
    ids: IndexVec<InspectorId, String>,
    by_id: Index,
    /// By the [`key`] of an ID, of a personnel number or of a whole name.
    by_whole: Index,
    /// By that of a first name, a last name, or either with the other's initial.
    by_part: Index,
}

impl People {
    /// `complete` is false if the Inspectors sheet could not be read. A stranger is then no news.
    pub fn new(inspectors: &IndexVec<InspectorId, Inspector>, complete: bool) -> Self {
        let mut names = Names::of("inspector", INSPECTORS.name, inspectors.iter().map(|it| &it.name));
        names.complete = complete;
        let [mut by_id, mut by_whole, mut by_part] = [(); 3].map(|()| Index::new());
        for (id, inspector) in inspectors.iter_enumerated() {
            let add = |index: &mut Index, key: String| {
                let known = index.entry(key).or_default();
                known.extend((known.last() != Some(&id)).then_some(id));
            };
            add(&mut by_id, inspector.name.clone());
            let full_name = inspector.full_name.as_deref();
            let bare_name = full_name.map(|name| remarks::without(name).unwrap_or(name));
            for whole in
                [Some(inspector.name.as_str()), inspector.personnel_number.as_deref(), full_name, bare_name]
            {
                whole.into_iter().for_each(|text| add(&mut by_whole, key(text)));
            }
            for part in bare_name.into_iter().flat_map(parts) {
                add(&mut by_part, part);
            }
        }
        let ids = inspectors.iter().map(|it| it.name.clone()).collect();
        Self { names, ids, by_id, by_whole, by_part }
    }

    pub fn id(&self, inspector: InspectorId) -> &str {
        &self.ids[inspector]
    }

    /// All who could be meant. A remark after a name does not count, unless it tells two people apart.
    pub fn matching(&self, text: &str) -> &[InspectorId] {
        let loosely = |text: &str| {
            let key = key(text);
            self.by_whole.get(&key).or_else(|| self.by_part.get(&key)).filter(|_| !key.is_empty())
        };
        let with_remark = || {
            let by_name = loosely(remarks::without(text)?)?;
            let by_all = loosely(&text.replace(remarks::BRACKETS, " "));
            Some(by_all.filter(|_| by_name.len() > 1).unwrap_or(by_name))
        };
        let by_words = || if text.len() > LONGEST_NAME { None } else { loosely(text).or_else(with_remark) };
        self.by_id.get(text).or_else(by_words).map_or(&[], Vec::as_slice)
    }

    pub fn find(&self, text: &str) -> Option<InspectorId> {
        if let &[only] = self.matching(text) { Some(only) } else { None }
    }

    /// The same, with a fault at `field` if that is nobody, or more than one.
    pub fn read(&self, text: &str, field: &Field<'_>) -> Option<InspectorId> {
        match *self.matching(text) {
            [only] => Some(only),
            [] => self.names.find(text, field),
            [one, other, ..] => {
                let cause = say!("\"{text}\" could mean {} or {}", self.id(one), self.id(other), text);
                field.report(Fault::new(cause, "write the ID or the personnel number"));
                None
            }
        }
    }
}

fn is_number(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split(|letter: char| letter.is_whitespace() || ",.;".contains(letter))
        .filter(|word| !word.is_empty())
}

/// `Müller, Anna` and `anna mueller` have the same key, and so have `004711` and `4711`.
fn key(text: &str) -> String {
    if is_number(text) {
        return text.trim_start_matches('0').to_owned();
    }
    let mut words: Vec<String> = words(text).map(|word| spelt_out(word).collect()).collect();
    // The order of numbers counts: 1.2 is not 2.1.
    if !words.iter().all(|word| is_number(word)) {
        words.sort_unstable();
    }
    words.join(" ")
}

/// The keys of the short forms of a name.
fn parts(name: &str) -> Vec<String> {
    let is_word = |word: &&str| word.chars().count() > 1 && word.starts_with(char::is_alphabetic);
    let all: Vec<&str> = words(name).collect();
    let ends = all.first().copied().filter(is_word).zip(all.last().copied().filter(is_word));
    let Some((first, last)) = ends.filter(|_| all.len() > 1) else { return Vec::new() };
    let initial = |word: &str| word.chars().take(1).collect::<String>();
    let forms = [
        format!("{first} {last}"),
        format!("{} {last}", initial(first)),
        format!("{first} {}", initial(last)),
    ];
    forms.iter().map(String::as_str).chain([first, last]).map(key).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_finds_its_inspector_only_where_nobody_else_has_it() {
        let inspector = |(id, name, number): (&str, &str, Option<&str>)| Inspector {
            name: id.into(),
            full_name: Some(name.into()),
            personnel_number: number.map(Into::into),
            ..Inspector::default()
        };
        let staff =
            [("A", "Anna Müller", Some("004711")), ("B", "Müller, Ben", None), ("12", "Cem Öz", None)];
        let people = People::new(&staff.into_iter().map(inspector).collect(), true);
        for (text, expected) in [
            ("A", Some("A")),
            ("4711", Some("A")),
            ("MUELLER, anna", Some("A")),
            ("B. Müller", Some("B")),
            ("Öz", Some("12")),
            ("0012", Some("12")),
            ("Müller", None),
            ("Anna Öz", None),
            ("0", None),
            ("Anna Müller (TZ)", Some("A")),
            ("Müller, Ben [30 h]", Some("B")),
            ("Öz, Cem 75%", Some("12")),
            ("Cem Öz - Teilzeit Mo-Mi", Some("12")),
            ("A. Müller TZ 19,5 Std.", Some("A")),
            ("Anna Müller*", Some("A")),
            ("Müller (Ben)", Some("B")),
            ("Müller (TZ)", None),
            ("Anna Müller 2", None),
            ("Anna Müller-Öz", None),
        ] {
            assert_eq!(people.find(text).map(|id| people.id(id)), expected, "{text}");
        }
    }
}
