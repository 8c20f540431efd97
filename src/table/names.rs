//! Matching what people type against the names that are known.

use std::collections::HashMap;

use super::{Fault, Field, parse};
use crate::language::{german_names, plural, say, tr};

/// Whether `typed` is one of our names for a sheet, column, setting or value, in either language and whatever its
/// case, spaces and underscores. An umlaut may be spelt out.
pub fn is_called(ours: &str, typed: &str) -> bool {
    is_spelt(ours, typed) || german_names(ours).any(|name| is_spelt(name, typed))
}

/// Which of the columns that answer to our name is meant. The name that we write wins over a synonym, as `Art` does
/// over `Grund`. Of two equals, the second is at fault.
pub fn column_called<At: Copy>(ours: &str, columns: &[(At, &str)]) -> Result<Option<At>, (At, Fault)> {
    let is_written =
        |typed: &str| is_spelt(ours, typed) || german_names(ours).take(1).any(|it| is_spelt(it, typed));
    let has_written = columns.iter().any(|it| is_written(it.1));
    let mut best = columns.iter().filter(|it| !has_written || is_written(it.1));
    match (best.next(), best.next()) {
        (Some(&(_, first)), Some(&(at, second))) => {
            let cause = if is_spelt(first, second) {
                say!("a second column is called \"{}\"", tr(ours))
            } else {
                say!("both \"{first}\" and \"{second}\" can mean \"{}\"", tr(ours), first, second)
            };
            Err((at, Fault::new(cause, "rename or remove one of the two")))
        }
        (only, _) => Ok(only.map(|it| it.0)),
    }
}

fn is_spelt(name: &str, typed: &str) -> bool {
    let plain = |name| {
        letters(name).filter(|&c| c != '.').flat_map(|c| {
            let spelt = [('ä', 'a', 'e'), ('ö', 'o', 'e'), ('ü', 'u', 'e'), ('ß', 's', 's')]
                .into_iter()
                .find(|it| it.0 == c);
            spelt
                .map_or([Some(c), None], |(_, first, second)| [Some(first), Some(second)])
                .into_iter()
                .flatten()
        })
    };
    plain(name).eq(plain(typed))
}

/// The one of our names of which `typed` is most likely a slip, and its spelling in that language.
pub fn closest_of_ours<'a>(
    typed: &str,
    ours: impl IntoIterator<Item = &'a str>,
) -> Option<(&'a str, &'a str)> {
    // A short word is too easily another word.
    let german = |name: &'a str| {
        german_names(name).next().filter(|it| it.chars().count() > 4).map(|it| (name, it as &str))
    };
    let spellings: Vec<(&str, &str)> =
        ours.into_iter().flat_map(|name| [Some((name, name)), german(name)]).flatten().collect();
    let near = closest(typed, spellings.iter().map(|it| it.1))?;
    spellings.into_iter().find(|it| it.1 == near)
}

/// What is left of a name without its case, spaces, hyphens and underscores.
fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|&c| !c.is_whitespace() && !matches!(c, '_' | '-')).flat_map(char::to_lowercase)
}

/// The known name of which `typed` is most likely a slip, if any is near enough.
pub fn closest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed: String = letters(typed).take(100).collect();
    let mut sorted: Vec<char> = typed.chars().collect();
    sorted.sort_unstable();
    let distance = |name: &str| {
        let name: String = letters(name).take(100).collect();
        let edits = strsim::osa_distance(&typed, &name);
        let lost_zeros = name.trim_start_matches('0') == typed.trim_start_matches('0');
        let near = edits <= (name.chars().count() / 4).max(1) || lost_zeros;
        // Of equally near names, one with the same characters is the likeliest: "T31" for "T13".
        let mut others: Vec<char> = name.chars().collect();
        others.sort_unstable();
        near.then_some((!lost_zeros, edits, others != sorted))
    };
    known
        .into_iter()
        .filter_map(|name| Some((distance(name)?, name)))
        .min_by_key(|found| found.0)
        .map(|found| found.1)
}

/// The IDs that one sheet defines, for the sheets that refer to them.
pub struct Names<Id> {
    what: &'static str,
    sheet: &'static str,
    names: Vec<String>,
    ids: HashMap<String, (Id, u32)>,
    /// False if the sheet could not be read. References to it are then no news.
    pub complete: bool,
}

impl<Id: Copy + From<usize>> Names<Id> {
    pub fn new(what: &'static str, sheet: &'static str) -> Self {
        Self { what: tr(what), sheet: tr(sheet), names: Vec::new(), ids: HashMap::new(), complete: true }
    }

    pub fn of<'a>(
        what: &'static str,
        sheet: &'static str,
        names: impl IntoIterator<Item = &'a String>,
    ) -> Self {
        let mut known = Self::new(what, sheet);
        for name in names {
            known.push(name.clone(), 0);
        }
        known
    }

    fn push(&mut self, name: String, row: u32) {
        self.ids.insert(name.clone(), (Id::from(self.names.len()), row));
        self.names.push(name);
    }

    /// Gives the next ID to the name in `field`, unless it is blank or taken.
    pub fn define(&mut self, field: &Field<'_>) -> Option<String> {
        self.define_as(field.required(parse::text)?, field)
    }

    /// The same for a name that a blank `field` stands for.
    pub fn define_as(&mut self, name: String, field: &Field<'_>) -> Option<String> {
        if let Some((_, row)) = self.ids.get(&name) {
            let cause = say!("{} \"{name}\" is already in row {row}", self.what, name, row);
            field.report(Fault::new(cause, say!("give each {} one row and a name of its own", self.what)));
            return None;
        }
        self.push(name.clone(), field.row_number());
        Some(name)
    }

    /// The ID that a cell names.
    pub fn read(&self, field: &Field<'_>) -> Option<Id> {
        self.find(&field.required(parse::text)?, field)
    }

    /// The ID of `name`, which stands in `field`.
    pub fn find(&self, name: &str, field: &Field<'_>) -> Option<Id> {
        let id = self.ids.get(name).map(|&(id, _)| id);
        if id.is_none() && self.complete {
            let remedy = match closest(name, self.names.iter().map(String::as_str)) {
                Some(near) => say!("the {} sheet has \"{near}\"", self.sheet, near),
                None => say!("correct it, or add it to the {} sheet", self.sheet),
            };
            field.report(Fault::new(say!("there is no {} \"{name}\"", self.what, name), remedy));
        }
        id
    }
}

/// The first spelling of each place, with its row. Roads meet only at places spelt alike, so a slip would
/// cut the network.
pub struct Spellings {
    what: &'static str,
    firsts: HashMap<String, (String, String, u32)>,
}

impl Spellings {
    pub fn new(what: &'static str) -> Self {
        Self { what, firsts: HashMap::new() }
    }

    pub fn note(&mut self, place: &str, field: &Field<'_>) {
        // "1-11" and "11-1" are two places, so what stands between digits counts.
        let words = place.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
        let sign = if place.starts_with('-') { "-" } else { "" };
        let key =
            format!("{sign}{} {}", letters(place).collect::<String>(), words.collect::<Vec<_>>().join(" "));
        let (what, sheet) = (tr(self.what), field.sheet());
        let (first, first_sheet, row) = self
            .firsts
            .entry(key)
            .or_insert_with(|| (place.to_owned(), sheet.to_owned(), field.row_number()));
        if first != place {
            let elsewhere =
                if first_sheet == sheet { String::new() } else { say!(" of {first_sheet}", first_sheet) };
            let cause = say!(
                "the {what} \"{place}\" is spelt \"{first}\" in row {row}{elsewhere}",
                what,
                place,
                first,
                row,
                elsewhere
            );
            field.report(Fault::new(
                cause,
                say!("spell it one way, or give two {} clearly different names", plural(self.what)),
            ));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn our_own_name_for_a_column_wins_over_a_synonym() {
        assert_eq!(column_called("Kind", &[(0, "Grund"), (1, "ART")]).ok(), Some(Some(1)));
        let (at, fault) =
            column_called("Inspector", &[(0, "Personalnummer"), (1, "Mitarbeiter")]).unwrap_err();
        assert_eq!(
            (at, &fault.cause[..]),
            (1, "both \"Personalnummer\" and \"Mitarbeiter\" can mean \"Inspector\"")
        );
    }

    #[test]
    fn suggests_only_what_is_near() {
        assert_eq!(closest("T31", ["T01", "T11", "T13"]), Some("T13"));
        assert_eq!(closest("7", ["1", "007"]), Some("007"));
        assert_eq!(closest("Absense", ["Fixed", "Absences"]), Some("Absences"));
        assert_eq!(closest("Notes", ["Fixed", "Absences"]), None);
    }
}
