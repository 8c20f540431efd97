//! The words that offices use for our things, in both languages. They are only read, never written.
//!
//! Each line of `everyday.tsv` has a key and its words, the surest first. A key is the name of a column, or has the
//! form `topic:meaning`.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::names::spelt_out;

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
    KEYS.get(&plain(text)).map_or(&[], Vec::as_slice)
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
