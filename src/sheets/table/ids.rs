//! The names that users give to their own things.

use std::collections::HashMap;

use super::names::{closest, spelt_out};
use super::{Fault, Field, parse};
use crate::base::language::{plural, say, tr};

/// So few names are all offered to whoever misses them.
const MOST_LISTED: usize = 8;

/// The IDs that one sheet defines, for the sheets that refer to them.
pub struct Names<Id> {
    /// The name of the kind of thing, such as `team`. German sentences take it without an article or an ending.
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

    /// The ID of a name. Nothing is reported.
    pub fn get(&self, name: &str) -> Option<Id> {
        self.ids.get(name).map(|&(id, _)| id)
    }

    /// The ID that a cell names.
    pub fn read(&self, field: &Field<'_>) -> Option<Id> {
        self.find(&field.required(parse::text)?, field)
    }

    /// The ID of `name`, which stands in `field`.
    pub fn find(&self, name: &str, field: &Field<'_>) -> Option<Id> {
        let id = self.get(name);
        if id.is_none() && self.complete {
            let remedy = match closest(name, self.names.iter().map(String::as_str)) {
                Some(near) => say!("the {} sheet has \"{near}\"", self.sheet, near),
                None if (1..=MOST_LISTED).contains(&self.names.len()) => {
                    say!("write one of {}, or add it to the {} sheet", self.names.join(", "), self.sheet)
                }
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
            format!("{sign}{} {}", spelt_out(place).collect::<String>(), words.collect::<Vec<_>>().join(" "));
        let what = tr(self.what);
        let sheet = field.sheet();
        let (first, first_sheet, row) = self
            .firsts
            .entry(key)
            .or_insert_with(|| (place.to_owned(), sheet.to_owned(), field.row_number()));
        if first != place {
            let cause = if first_sheet == sheet {
                say!("the {what} \"{place}\" is spelt \"{first}\" in row {row}", what, place, first, row)
            } else {
                say!(
                    "the {what} \"{place}\" is spelt \"{first}\" in row {row} of {first_sheet}",
                    what,
                    place,
                    first,
                    row,
                    first_sheet
                )
            };
            field.report(Fault::new(
                cause,
                say!("spell it one way, or give two {} clearly different names", plural(self.what)),
            ));
        }
    }
}
