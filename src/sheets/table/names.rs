//! Matching what people type against the names that are known.

use super::Fault;
use crate::base::language::{german_names, say, tr};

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
    let plain = |name| spelt_out(name).filter(|&c| c != '.');
    plain(name).eq(plain(typed))
}

/// Its [`letters`], with two for each umlaut.
pub fn spelt_out(name: &str) -> impl Iterator<Item = char> {
    letters(name).flat_map(|c| {
        let spelt = [('ä', 'a', 'e'), ('ö', 'o', 'e'), ('ü', 'u', 'e'), ('ß', 's', 's')]
            .into_iter()
            .find(|it| it.0 == c);
        spelt.map_or([Some(c), None], |(_, first, second)| [Some(first), Some(second)]).into_iter().flatten()
    })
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
