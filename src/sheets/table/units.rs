//! The units that headings name, against those in which columns are read.

use super::everyday::{meaning, means};
use super::{Fault, is_called};
use crate::base::language::{german_names, say, tr};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Hours,
    Minutes,
    Days,
    Kilometres,
    /// One that no column is read in.
    Other,
}

impl Unit {
    pub fn named(word: &str) -> Option<Self> {
        let units = [
            ("unit:hours", Self::Hours),
            ("unit:minutes", Self::Minutes),
            ("unit:days", Self::Days),
            ("unit:km", Self::Kilometres),
            ("unit:other", Self::Other),
        ];
        meaning(&units, word)
    }

    /// Of one of our columns, as its name shows.
    fn of_column(name: &str) -> Option<Self> {
        if ["Account start", "Account min", "Account max"].contains(&name) {
            return Some(Self::Hours);
        }
        let words = [("hours", Self::Hours), ("minutes", Self::Minutes), ("km", Self::Kilometres)];
        let has = |word: &str| name.split(' ').any(|it| it.eq_ignore_ascii_case(word));
        words.into_iter().find(|it| has(it.0)).map(|it| it.1)
    }

    fn word(self) -> &'static str {
        match self {
            Self::Hours => "h",
            Self::Minutes => "min",
            Self::Kilometres => "km",
            Self::Days | Self::Other => "",
        }
    }
}

/// `Pause (min)` and `Pause in Minuten` are `Pause` with a unit.
fn split(heading: &str) -> Option<(&str, &str, Unit)> {
    let (stem, word) = heading.trim_end_matches([')', ']']).rsplit_once(['(', '[', ' ', '\n'])?;
    let stem = stem.trim_end_matches([' ', '(', '[']);
    let stem = stem.strip_suffix("in").filter(|rest| rest.ends_with([' ', '(', '['])).unwrap_or(stem);
    Some((stem.trim_end_matches([' ', '(', '[']), word, Unit::named(word)?))
}

/// Whether a heading is that of the column with a unit behind it. It is a fault if that is another unit.
pub(super) fn heads(column: &str, heading: &str) -> Option<Result<(), Fault>> {
    let (ours, (stem, word, unit)) = Unit::of_column(column).zip(split(heading))?;
    let names = german_names(column).map(|name| name as &str).chain([column]);
    let mut our_stems = names.filter_map(split).filter(|it| it.2 == ours);
    if !is_called(column, stem) && !means(column, stem) && !our_stems.any(|it| is_called(it.0, stem)) {
        return None;
    }
    Some(if unit == ours { Ok(()) } else { Err(contradiction(column, ours, word)) })
}

/// What is wrong if a title such as `all figures in minutes` stands above these columns.
pub(super) fn contradicts<'c>(title: &str, columns: impl Iterator<Item = &'c str>) -> Option<Fault> {
    let words: Vec<&str> = title.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty()).collect();
    let after_in = words.windows(2).filter(|pair| pair[0].eq_ignore_ascii_case("in") && pair[1].len() > 2);
    let named: Vec<(&str, Unit)> =
        after_in.filter_map(|pair| Some((pair[1], Unit::named(pair[1])?))).collect();
    let ours: Vec<(&str, Unit)> = columns.filter_map(|name| Some((name, Unit::of_column(name)?))).collect();
    if ours.iter().any(|(_, unit)| named.iter().any(|it| it.1 == *unit)) {
        return None;
    }
    let (&(word, _), &(column, unit)) = named.first().zip(ours.first())?;
    Some(contradiction(column, unit, word))
}

fn contradiction(column: &str, ours: Unit, theirs: &str) -> Fault {
    let column = tr(column);
    let unit = ours.word();
    Fault::new(
        say!("the heading says \"{theirs}\", but {column} is read in {unit}", theirs, column, unit),
        say!("convert the values to {unit}, and correct the heading", unit),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_behind_a_name_agrees_or_is_a_fault() {
        for (column, heading, agrees) in [
            ("Weekly hours", "Wochenstunden (h)", Some(true)),
            ("Weekly hours", "Wochenarbeitszeit in Minuten", Some(false)),
            ("Account start", "Kontostand [min]", Some(false)),
            ("Account start", "Account start (in hours)", Some(true)),
            ("Break minutes", "Pause (Std.)", Some(false)),
            ("Break minutes", "Break (min)", Some(true)),
            ("Length km", "Length miles", Some(false)),
            ("Length km", "Länge in m", Some(false)),
            ("Length km", "Width m", None),
            ("Account start", "Account min", None),
        ] {
            assert_eq!(heads(column, heading).map(|it| it.is_ok()), agrees, "{heading}");
        }
    }
}
