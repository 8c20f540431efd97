//! The columns of a network file. The format fixes their order, but some files have others, and name them in a comment.

use super::text::{Line, Text};
use crate::base::error::Problem;
use crate::base::language::say;
use crate::sheets::table::{Fault, not_read};

/// The names that each column goes by, in the format's order. The first seven must be there.
const NAMES: [&[&str]; 10] = [
    &["initnode", "init", "tail", "tailnode", "from", "fromnode", "a", "anode"],
    &["termnode", "term", "head", "headnode", "to", "tonode", "bnode"],
    &["capacity", "cap"],
    &["length", "len", "distance"],
    &["freeflowtime", "fft", "fftt", "fftime", "ftime"],
    &["b", "alpha"],
    &["power", "beta"],
    &["speed", "speedlimit"],
    &["toll", "tolls"],
    &["type", "linktype"],
];
const NEEDED: usize = 7;
const TOLL: usize = 8;

pub struct Columns {
    /// Where the two nodes, capacity, length, free-flow time, B and power stand.
    pub needed: [usize; NEEDED],
    pub toll: Option<usize>,
    pub warnings: Vec<Problem>,
}

impl Columns {
    /// `wants_tolls` says whether tolls have a weight.
    pub fn of(text: &Text, wants_tolls: bool) -> Result<Self, Problem> {
        let usual = Self { needed: std::array::from_fn(|at| at), toll: Some(TOLL), warnings: Vec::new() };
        let is_header = |(_, names): &(Line<'_>, Vec<String>)| {
            names.len() >= NEEDED && names.iter().filter(|name| column_named(name).is_some()).count() >= 4
        };
        let Some((line, names)) =
            text.comments_above_body().map(|line| (line, names(line.text))).filter(is_header).last()
        else {
            return Ok(usual);
        };
        let meanings: Vec<Option<usize>> = names.iter().map(|name| column_named(name)).collect();
        let named = |column: usize| meanings.iter().position(|&it| it == Some(column));
        let mut needed = usual.needed;
        for (column, position) in needed.iter_mut().enumerate() {
            match (named(column), meanings[column]) {
                (Some(at), _) => *position = at,
                // A name that we do not know is taken for that of the usual column.
                (None, None) if (0..NEEDED).all(|other| named(other).is_none_or(|at| at == other)) => {}
                (None, _) => {
                    let cause = say!("this header has no column {}", NAMES[column][0]);
                    let remedy = "give each link a line with its two nodes, capacity, length, free-flow time, B and power";
                    return Err(line.problem(Fault::new(cause, remedy)));
                }
            }
        }
        let unread = (0..names.len()).filter(|at| meanings[*at].is_none() && !needed.contains(at));
        let unread: Vec<(&str, String)> = unread.map(|at| (names[at].as_str(), String::new())).collect();
        let mut warnings = Vec::new();
        if !unread.is_empty() {
            warnings.push(
                line.problem(Fault::new(not_read(&unread), "if one of them is the toll, call it toll")),
            );
        }
        if wants_tolls && named(TOLL).is_none() {
            warnings.push(line.problem(Fault::new(
                "there is no column of tolls, so --toll-weight changes nothing",
                "leave the flag out",
            )));
        }
        Ok(Self { needed, toll: named(TOLL), warnings })
    }
}

fn column_named(name: &str) -> Option<usize> {
    let without_unit = name.split(['(', '[']).next().unwrap_or_default();
    let letters: String = without_unit.chars().filter(char::is_ascii_alphabetic).collect();
    NAMES.iter().position(|names| names.iter().any(|known| known.eq_ignore_ascii_case(&letters)))
}

/// Tabs part the names. Where spaces do, words that are one name together stay together, and units are dropped.
fn names(comment: &str) -> Vec<String> {
    let comment = comment.trim_end_matches([';', ' ', '\t']);
    if comment.matches('\t').count() + 1 >= NEEDED {
        return comment
            .split('\t')
            .map(str::trim)
            .filter(|name| !name.is_empty())
            .map(str::to_owned)
            .collect();
    }
    let words: Vec<&str> =
        comment.split_whitespace().filter(|word| !word.starts_with(['(', '['])).take(100).collect();
    let mut names = Vec::new();
    let mut rest = &words[..];
    while !rest.is_empty() {
        let length = (2..=rest.len().min(3))
            .rev()
            .find(|&length| {
                column_named(&rest[..length].concat()).is_some() && !rest[..length - 1].concat().contains('(')
            })
            .unwrap_or(1);
        names.push(rest[..length].join(" "));
        rest = &rest[length..];
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_with_spaces_in_them_stay_whole() {
        let found = names(
            "Init node Term node Capacity (veh/h) Length Free Flow Time B Power Speed limit Toll Type ;",
        );
        assert_eq!(
            Vec::from_iter(found.iter().map(|name| column_named(name))),
            Vec::from_iter((0..10).map(Some))
        );
    }
}
