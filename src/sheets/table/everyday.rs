//! The words that offices use for our things, in both languages. They are only read, never written.
//!
//! Each line of `everyday.tsv` has a key and its words, the surest first. A key is the name of a column, or has the
//! form `topic:meaning`.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::names::{is_called, spelt_out};

/// Nothing longer is one of the words.
const LONGEST: usize = 60;

/// For each word in its [`plain`] form: the keys that it stands for, and its place in their lines.
static KEYS: LazyLock<HashMap<String, Vec<(&'static str, usize)>>> = LazyLock::new(|| {
    let mut keys: HashMap<String, Vec<(&str, usize)>> = HashMap::new();
    for line in include_str!("everyday.tsv").lines() {
        let key = line.split('\t').next().unwrap_or_default();
        for (place, word) in line.split('\t').enumerate() {
            keys.entry(plain(word)).or_default().push((key, place));
        }
    }
    keys
});

/// A text without what people vary: case, spaces, umlauts and punctuation.
pub fn plain(text: &str) -> String {
    spelt_out(text).filter(|letter| !".:,*()[]?'’".contains(*letter)).collect()
}

/// What a text can stand for, each with how sure that is. The lower number is the surer.
pub(super) fn keys(text: &str) -> &'static [(&'static str, usize)] {
    if text.len() > LONGEST {
        return &[];
    }
    let text = plain(text);
    match KEYS.get(&text) {
        Some(keys) => keys,
        None if heads_a_family(&text) => &[("Kind", usize::MAX)],
        None => &[],
    }
}

/// Whether a [`plain`] text heads the kinds of one family of absences, as `Art der Krankmeldung` and `Sick leave type` do.
fn heads_a_family(text: &str) -> bool {
    const BEFORE: [&str; 8] =
        ["artder", "artdes", "grundder", "grunddes", "typder", "typeof", "kindof", "reasonfor"];
    const AFTER: [&str; 5] = ["art", "typ", "grund", "type", "reason"];
    let is_family = |word: &str| {
        let is_ours = ["sick", "leave", "training"].iter().any(|ours| is_called(ours, word));
        let keys = KEYS.get(word).map_or(&[][..], Vec::as_slice);
        // The short words are codes, and the start of many other words.
        word.len() > 3 && (is_ours || keys.iter().any(|it| it.0.starts_with("absence:") || it.0 == "Kind"))
    };
    let before = BEFORE.iter().filter_map(|words| text.strip_prefix(words));
    let after = AFTER.iter().filter_map(|word| text.strip_suffix(word));
    // German joins its words with an s.
    before.chain(after).any(|word| is_family(word) || word.strip_suffix('s').is_some_and(is_family))
}

pub(super) fn rank(key: &str, text: &str) -> Option<usize> {
    keys(text).iter().find(|it| it.0 == key).map(|it| it.1)
}

pub fn means(key: &str, text: &str) -> bool {
    rank(key, text).is_some()
}

/// The value of the first key that a text stands for.
pub fn meaning<T: Copy>(options: &[(&str, T)], text: &str) -> Option<T> {
    let keys = keys(text);
    options.iter().find(|(key, _)| keys.iter().any(|it| it.0 == *key)).map(|it| it.1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_of_one_family_heads_its_kinds_after_that_family() {
        for heading in
            ["Art der Krankmeldung", "Krankheitsart", "Art des Urlaubs", "Fortbildungsart", "Sickness type"]
        {
            assert!(means("Kind", heading), "{heading}");
        }
        for heading in ["Start", "Art der Bescheinigung", "Vertragsart", "Kart"] {
            assert!(!means("Kind", heading), "{heading}");
        }
    }

    #[test]
    fn no_word_has_two_meanings_in_one_topic() {
        for (word, keys) in KEYS.iter() {
            for topic in ["status:", "part:", "unit:", "absence:"] {
                let mut meanings =
                    Vec::from_iter(keys.iter().map(|it| it.0).filter(|it| it.starts_with(topic)));
                meanings.dedup();
                assert!(meanings.len() < 2, "{word}: {meanings:?}");
            }
        }
    }
}
