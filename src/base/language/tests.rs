use std::collections::BTreeSet;
use std::path::Path;

use super::*;

/// The source without its line continuations and escapes.
pub fn source(folder: &Path) -> String {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let text = |path: std::path::PathBuf| match path.extension() {
        _ if path.is_dir() => source(&path),
        Some(ending) if ending == "rs" && !path.to_string_lossy().ends_with("tests.rs") => {
            std::fs::read_to_string(path).unwrap()
        }
        _ => String::new(),
    };
    let all: String = paths.map(text).collect::<String>().replace('\r', "");
    all.split("\\\n").map(str::trim_start).collect::<String>().replace("\\\"", "\u{1}").replace("\\n", "\n")
}

fn places(text: &str) -> (BTreeSet<&str>, usize) {
    let all = || text.split('{').skip(1).map(|part| part.split(['}', ':']).next().unwrap());
    (all().collect(), all().filter(|name| name.is_empty()).count())
}

#[test]
fn every_message_has_a_german_one_with_the_same_places() {
    let (source, mut seen) = (source(Path::new("src")), 0);
    for call in source.split("say!(").skip(1).chain(source.split(" tr(").chain(source.split("(tr(")).skip(1))
    {
        let Some((english, rest)) = call.trim_start().strip_prefix('"').and_then(|call| call.split_once('"'))
        else {
            continue;
        };
        let english = english.replace('\u{1}', "\"");
        let german = german_names(&english).next().unwrap_or_else(|| panic!("no German for: {english}"));
        assert_eq!(places(german), places(&english), "{english}");
        let arguments = rest.split(';').next().unwrap();
        assert!(places(&english).0.iter().all(|name| *name == "0" || arguments.contains(name)), "{english}");
        seen += 1;
    }
    assert!(seen > 400, "{seen}");
}

#[test]
fn no_line_of_the_messages_is_left_over_or_repeated() {
    let source = source(Path::new("src")).replace('\u{1}', "\"");
    let english = |line: &str| line.split('\t').next().unwrap().replace("\\n", "\n");
    let is_used = |text: &String| source.contains(text) || text.starts_with("Control and traffic");
    assert_eq!(
        TEXTS.into_iter().flat_map(str::lines).map(english).filter(|text| !is_used(text)).collect::<Vec<_>>(),
        [""; 0]
    );
    assert_eq!([NAMES].into_iter().chain(TEXTS).flat_map(str::lines).count(), GERMAN.len());
}

#[test]
fn a_users_braces_stay_as_they_are() {
    let (name, end) = ("{end}", 1.256);
    assert_eq!(
        fill("{} {name} {end:.2} {0}", &[("x", &7), ("name", &name), ("end", &end)]),
        "7 {end} 1.26 7"
    );
}
