//! Every `message!` in the source against the Fluent files of both languages.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};

use super::tests::source;
use super::wording::{ENGLISH_FILES, GERMAN_FILES};

/// Each key with the names of its arguments.
type Signatures = BTreeMap<String, BTreeSet<String>>;

fn add_variables(pattern: &Pattern<&str>, names: &mut BTreeSet<String>) {
    for element in &pattern.elements {
        let PatternElement::Placeable { expression } = element else { continue };
        let (Expression::Inline(inline) | Expression::Select { selector: inline, .. }) = expression;
        match inline {
            InlineExpression::VariableReference { id } => _ = names.insert(id.name.to_owned()),
            InlineExpression::StringLiteral { .. } => {}
            other => panic!("a sentence stands by itself, without {other:?}"),
        }
        if let Expression::Select { variants, .. } = expression {
            variants.iter().for_each(|variant| add_variables(&variant.value, names));
        }
    }
}

fn in_catalogue(files: &[&str]) -> Signatures {
    let mut signatures = Signatures::new();
    for entry in files.iter().flat_map(|file| fluent_syntax::parser::parse(*file).unwrap().body) {
        let Entry::Message(sentence) = entry else { continue };
        let mut names = BTreeSet::new();
        add_variables(&sentence.value.unwrap(), &mut names);
        assert_eq!(signatures.insert(sentence.id.name.to_owned(), names), None, "{}", sentence.id.name);
    }
    signatures
}

/// The names before the commas of a call, from after its key to its closing bracket.
fn argument_names(call: &str) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    let mut depth = 0;
    let mut is_in_text = false;
    for (at, character) in call.char_indices() {
        match character {
            '"' => is_in_text = !is_in_text,
            _ if is_in_text => {}
            '(' | '[' | '{' => depth += 1,
            ')' if depth == 0 => break,
            ')' | ']' | '}' => depth -= 1,
            ',' if depth == 0 => {
                let name =
                    call[at + 1..].trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next();
                names.extend(name.filter(|name| !name.is_empty()).map(str::to_owned));
            }
            _ => {}
        }
    }
    names
}

fn in_source() -> Signatures {
    let source = source(Path::new("src"));
    let code: Vec<&str> = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let mut signatures = Signatures::new();
    for call in code.join("\n").split("message!(").skip(1) {
        let Some((key, rest)) = call.trim_start().strip_prefix('"').and_then(|it| it.split_once('"')) else {
            continue;
        };
        let names = argument_names(rest);
        let earlier = signatures.insert(key.to_owned(), names.clone());
        assert!(earlier.is_none_or(|earlier| earlier == names), "two calls of {key} differ");
    }
    signatures
}

#[test]
fn every_message_has_a_sentence_in_each_language_with_just_its_arguments() {
    let used = in_source();
    for (language, files) in [("English", ENGLISH_FILES), ("German", GERMAN_FILES)] {
        let sentences = in_catalogue(&files);
        for key in used.keys().chain(sentences.keys()) {
            assert_eq!(used.get(key), sentences.get(key), "{key} in the source, and in {language}");
        }
    }
}

/// These are said by commands that the page does not run.
const OF_COMMANDS_ALONE: [&str; 15] = [
    "nash-unfinished",
    "sweep-nash-unfinished",
    "ideal-on-their-links-unfinished",
    "ideal-anywhere-unfinished",
    "strategy-unfinished",
    "planned-without-bands-remedy",
    "legs-without-times-remedy",
    "outages-too-many-remedy",
    "outages-euros-need-network",
    "handouts-routes-not-saved",
    "no-office-remedy",
    "office-needs-month-remedy",
    "office-with-roster-remedy",
    "office-plan-drops-remedy",
    "import-needs-accept",
];

#[test]
fn no_sentence_sends_a_user_of_the_page_to_a_flag_or_a_command() {
    let files = ENGLISH_FILES.iter().chain(&GERMAN_FILES);
    for entry in files.flat_map(|file| fluent_syntax::parser::parse(*file).unwrap().body) {
        let Entry::Message(sentence) = entry else { continue };
        let own = sentence.value.unwrap();
        let on_page = sentence.attributes.first().map_or(&own, |it| &it.value);
        let text = format!("{on_page:?}");
        let commands = ["plan", "replan", "check", "next", "import", "open", "accounts", "game", "score"];
        let names_one =
            text.contains(" --") || commands.iter().any(|it| text.contains(&format!("tollplan {it}")));
        assert!(!names_one || OF_COMMANDS_ALONE.contains(&sentence.id.name), "{}", sentence.id.name);

        let [mut given, mut used] = [BTreeSet::new(), BTreeSet::new()];
        add_variables(&own, &mut given);
        add_variables(on_page, &mut used);
        assert!(used.is_subset(&given), "{}", sentence.id.name);
    }
}
