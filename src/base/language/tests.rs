//! The texts in the source against the catalogues. A literal is checked where it is written, so it does not matter
//! which function later looks it up, or whether any test runs that far.

use std::collections::BTreeSet;
use std::path::Path;

use super::literals::{self, Literal};
use super::places::{Part, parts};
use super::*;

/// Files whose texts are not translated.
const UNTRANSLATED_FILES: [&str; 8] = [
    // SQL.
    "src/app/office/store/mod.rs",
    "src/app/office/store/record.rs",
    // These answer clap, which speaks English and runs before the language is chosen.
    "src/cli/choices.rs",
    "src/cli/values.rs",
    "src/cli/sheets.rs",
    // An MPS file and its comments.
    "src/milp/mps.rs",
    "src/rostering/solve/mip/export.rs",
    // Tables whose cells are translated one by one.
    "src/sheets/report/template/area_example.rs",
];

/// Single words that stay as they are: proper names, Excel's names of a format and an attribute, and German that is only read.
const UNTRANSLATED_WORDS: [&str; 20] = [
    "Nash",
    "Logit",
    "Aachen",
    "Heumar",
    "Hilden",
    "Leverkusen",
    "Neuss",
    "Wuppertal",
    "General",
    "Jawe",
    "Zst",
    "Datum",
    "Stunde",
    "Uhr",
    "Lkw",
    "Bus",
    "Pkw",
    "Lzg",
    " und ",
    "Type",
];

/// How the other texts begin that stay as they are: clap's help and errors, the mark of our calendars, and a header of HTTP.
const UNTRANSLATED_BEGINNINGS: [&str; 6] = [
    "Examples:",
    "Stop once all trips",
    "it is blank",
    "write all, last-month",
    "-//tollplan//",
    "default-src",
];

/// Calls that look up an argument, with its position. Elsewhere, one word without a capital passes for a key.
const LOOKUPS: [(&str, usize); 6] = [
    ("tr", 0),
    ("counted", 1),
    ("Names::new", 0),
    ("Names::of", 0),
    ("Spellings::new", 0),
    ("Value::Name", 0),
];

/// Calls that look up the plural of an argument.
const PLURALS: [(&str, usize); 3] = [("counted", 1), ("plural", 0), ("Spellings::new", 0)];

/// The texts of these calls are for programmers.
const ASSERTIONS: [&str; 9] = [
    "expect",
    "panic!",
    "unreachable!",
    "assert!",
    "assert_eq!",
    "assert_ne!",
    "debug_assert!",
    "debug_assert_eq!",
    "debug_assert_ne!",
];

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

fn german(english: &str) -> Option<&'static str> {
    german_names(english).next()
}

/// Whether a text is one word with a capital, as our names are, or has a word and a space outside its places.
fn reads_as_english(text: &str) -> bool {
    let outside_places: String = text.split(['{', '}']).step_by(2).collect();
    let is_word = |word: &str| {
        let word = word.trim_end_matches(['.', ',', ':', ';']);
        word.len() > 2
            && word.starts_with(|first: char| first.is_ascii_alphabetic())
            && word.chars().skip(1).all(|letter| letter.is_ascii_lowercase())
    };
    let is_name = is_word(text) && text.starts_with(char::is_uppercase);
    is_name || (outside_places.contains(' ') && outside_places.split_whitespace().any(is_word))
}

fn stays_untranslated(literal: &Literal) -> bool {
    UNTRANSLATED_FILES.contains(&literal.file.as_str())
        || UNTRANSLATED_WORDS.contains(&literal.text.as_str())
        || UNTRANSLATED_BEGINNINGS.iter().any(|beginning| literal.text.starts_with(beginning))
        || literal.calls.iter().any(|call| ASSERTIONS.contains(&call.name.as_str()))
}

/// `arguments` are those after the text.
fn check_places(english: &str, german: &str, arguments: &[&str]) -> Result<(), String> {
    let english = parts(english, arguments).map_err(|place| format!("nothing fills {{{place}}}"))?;
    let german = parts(german, arguments).map_err(|place| format!("nothing fills the German {{{place}}}"))?;
    let is_used = |position: usize| {
        english.iter().chain(&german).any(|part| match *part {
            Part::Value { argument, .. } | Part::Plural { argument, .. } => argument == position,
            Part::Words(_) => false,
        })
    };
    if let Some(unused) = (0..arguments.len()).find(|&position| !is_used(position)) {
        return Err(format!("argument {unused} is not used"));
    }
    let [in_english, in_german] = [&english, &german]
        .map(|parts| parts.iter().filter(|part| matches!(part, Part::Value { .. })).collect::<BTreeSet<_>>());
    if in_english != in_german {
        return Err("the German shows other arguments".into());
    }
    Ok(())
}

fn check(literal: &Literal) -> Result<(), String> {
    let text = literal.text.as_str();
    if let Some(call) = literal.argument_of("say!", 0) {
        let arguments: Vec<&str> = call.arguments[1..].iter().map(String::as_str).collect();
        return check_places(text, german(text).ok_or("it has no German")?, &arguments);
    }
    let stands_in = |calls: &[(&str, usize)]| {
        calls.iter().any(|&(name, position)| literal.argument_of(name, position).is_some())
    };
    if stands_in(&PLURALS) && german(&format!("{text}s")).is_none() {
        return Err("its plural has no German".into());
    }
    if !stands_in(&LOOKUPS) && (!reads_as_english(text) || stays_untranslated(literal)) {
        return Ok(());
    }
    german(text).ok_or("it has no German")?;
    if text.contains('{') || literal.argument_of("format!", 0).is_some() {
        return Err("only say! translates a text with places".into());
    }
    Ok(())
}

#[test]
fn every_text_has_a_german_one_and_both_fit_the_arguments() {
    let literals = literals::in_folder(Path::new("src"));
    assert!(literals.iter().filter(|literal| literal.argument_of("say!", 0).is_some()).count() > 200);
    let fault = |literal: &Literal| check(literal).err().map(|fault| format!("{literal}: {fault}"));
    let faults: Vec<String> = literals.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn no_line_of_the_texts_is_left_over_or_repeated() {
    let used: BTreeSet<String> =
        literals::in_folder(Path::new("src")).into_iter().map(|literal| literal.text).collect();
    let english = |line: &str| line.split('\t').next().unwrap().replace("\\n", "\n");
    let left_over: Vec<String> =
        TEXTS.into_iter().flat_map(str::lines).map(english).filter(|text| !used.contains(text)).collect();
    assert!(left_over.is_empty(), "left over: {left_over:#?}");

    let mut seen = BTreeSet::new();
    let all = [NAMES].into_iter().chain(TEXTS).flat_map(str::lines).map(english);
    let repeated: Vec<String> = all.filter(|text| !seen.insert(text.clone())).collect();
    assert!(repeated.is_empty(), "repeated: {repeated:#?}");
}

/// "{} trips" would read "1 trips". A constant, written in capitals, is never 1.
#[test]
fn a_count_chooses_its_noun() {
    let nouns = ["trips", "pairs", "routes", "tours", "trucks", "gantries", "booths", "duties"];
    let is_bare = |english: &&str| {
        let mut places = english.split('{').skip(1).filter_map(|rest| rest.split_once("} "));
        let is_variable = |place: &str| !place.contains(|c: char| c == '|' || c.is_uppercase());
        places.any(|(place, after)| is_variable(place) && nouns.iter().any(|noun| after.starts_with(noun)))
    };
    assert_eq!(Vec::from_iter(GERMAN.keys().map(String::as_str).filter(is_bare)), [""; 0]);
}

#[test]
fn each_kind_of_slip_is_found() {
    for (code, expected) in [
        (r#"say!("row {}", join(&[a, b], ')', '"'),)"#, None),
        (r#"say!("row {}")"#, Some("nothing fills {}")),
        (r#"say!("row {}", row, column)"#, Some("argument 1 is not used")),
        (r#"f(say!("error: {problem}", problems), problem)"#, Some("nothing fills {problem}")),
        (r#"say!("error: {problem}", it.problem)"#, Some("nothing fills {problem}")),
        (r#"say!("{}?", row)"#, Some("it has no German")),
        (r#"tr("row {}")"#, Some("only say! translates a text with places")),
        (r#"format!("error: {problem}")"#, Some("only say! translates a text with places")),
        (r#"format!("{count} zebras")"#, Some("it has no German")),
        (r#"tr(if is_one { "tour" } else { "zebras" })"#, Some("it has no German")),
        (r#"table::Names::new("zebra", "Teams")"#, Some("it has no German")),
        (r#"counted(count, "rest")"#, Some("its plural has no German")),
        (r#"Fault::new("the file is empty", "feed the zebra")"#, Some("it has no German")),
        (r#"const HEADERS: [&'static str; 2] = ["Date", "Zebra"];"#, Some("it has no German")),
        (r#"#[cfg(test)] mod tests; const HELP: &str = "A zebra.";"#, Some("it has no German")),
        (r#"#[cfg(test)] mod tests { const HELP: &str = "A zebra."; }"#, None),
        (r#"#[arg(help = "A zebra.")] zebra.expect("a zebra") // "A zebra.""#, None),
    ] {
        let fault = literals::in_code("", code).iter().find_map(|literal| check(literal).err());
        assert_eq!(fault.as_deref(), expected, "{code}");
    }
    let lacking = check_places("{count} {count|tour|tours}", "{count|Tour|Touren}", &["count"]);
    assert_eq!(lacking.unwrap_err(), "the German shows other arguments");
}
