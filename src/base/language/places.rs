//! The places in a text of the catalogues, and the arguments that fill them.
//!
//! | place | is filled with |
//! |---|---|
//! | `{}` | the next of the first arguments |
//! | `{0}` | the argument at this position |
//! | `{name}` | the variable of this name, which is listed after the arguments for `{}` |
//! | `{name:.1}` | the number with so many decimals, and with the language's marks |
//! | `{name\|tour\|tours}` | the first words if the argument is 1, and else the second |
//!
//! Each language makes its own choices between singular and plural, and a choice may take in a verb or an article.

use std::fmt::Display;

use super::marks;

/// A piece of a text. An argument is given by its position in the call.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part<'t> {
    Words(&'t str),
    Value { argument: usize, decimals: Option<usize> },
    Plural { argument: usize, one: &'t str, other: &'t str },
}

/// Splits `text` for a call whose arguments are spelt as in `arguments`. The error is the first place that is
/// malformed or has no argument.
pub fn parts<'t>(text: &'t str, arguments: &[&str]) -> Result<Vec<Part<'t>>, &'t str> {
    let unnamed = text.matches("{}").count() + text.matches("{:").count();
    let mut next_unnamed = 0..unnamed;
    let mut position = |name: &str| {
        let position = match name.parse::<usize>() {
            Ok(position) => Some(position),
            Err(_) if name.is_empty() => next_unnamed.next(),
            Err(_) => (unnamed..arguments.len()).find(|&position| arguments[position] == name),
        };
        position.filter(|&position| position < arguments.len())
    };

    let mut parts = Vec::new();
    let mut rest = text;
    while let Some((words, opened)) = rest.split_once('{') {
        let (place, after) = opened.split_once('}').ok_or(opened)?;
        parts.push(Part::Words(words));
        parts.push(part(place, &mut position).ok_or(place)?);
        rest = after;
    }
    parts.push(Part::Words(rest));
    Ok(parts)
}

/// `place` is what stands between the braces, and `position` finds the argument of a name.
fn part<'t>(place: &'t str, mut position: impl FnMut(&str) -> Option<usize>) -> Option<Part<'t>> {
    match (&place.split('|').collect::<Vec<&str>>()[..], place.split_once(":.")) {
        ([_], None) => Some(Part::Value { argument: position(place)?, decimals: None }),
        ([_], Some((name, decimals))) => {
            Some(Part::Value { argument: position(name)?, decimals: Some(decimals.parse().ok()?) })
        }
        (&[name, one, other], _) if !name.is_empty() => {
            Some(Part::Plural { argument: position(name)?, one, other })
        }
        _ => None,
    }
}

/// `text` with its places filled. Each argument comes with its spelling in the call.
pub fn fill(text: &str, arguments: &[(&str, &dyn Display)]) -> String {
    let (spellings, values): (Vec<&str>, Vec<&dyn Display>) = arguments.iter().copied().unzip();
    let Ok(parts) = parts(text, &spellings) else {
        debug_assert!(false, "{text} does not fit {spellings:?}");
        return text.to_owned();
    };
    let word = |part: Part<'_>| match part {
        Part::Words(words) => words.to_owned(),
        Part::Value { argument, decimals: None } => values[argument].to_string(),
        Part::Value { argument, decimals: Some(decimals) } => {
            marks(format!("{:.decimals$}", values[argument]))
        }
        Part::Plural { argument, one, .. } if values[argument].to_string() == "1" => one.to_owned(),
        Part::Plural { other, .. } => other.to_owned(),
    };
    parts.into_iter().map(word).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_users_braces_stay_as_they_are() {
        let filled = fill("{} {name} {end:.2} {0}", &[("x", &7), ("name", &"{end}"), ("end", &1.256)]);
        assert_eq!(filled, "7 {end} 1.26 7");
    }

    #[test]
    fn only_one_takes_the_singular() {
        let sentence =
            |count: usize| fill("{count} {count|cell changes|cells change}.", &[("count", &count)]);
        assert_eq!([0, 1, 11].map(sentence), ["0 cells change.", "1 cell changes.", "11 cells change."]);
    }

    #[test]
    fn a_place_needs_an_argument_of_its_own_and_a_known_form() {
        for (text, faulty) in [
            ("{nam}", "nam"),
            ("{} {}", ""),
            ("{1}", "1"),
            ("{} {name}", "name"),
            ("{name:>5}", "name:>5"),
            ("{name|tours}", "name|tours"),
            ("{|tour|tours}", "|tour|tours"),
            ("{name", "name"),
        ] {
            assert_eq!(parts(text, &["name"]), Err(faulty), "{text}");
        }
    }
}
