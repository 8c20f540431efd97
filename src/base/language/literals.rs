//! The string literals of the program's source, each with the calls around it, for the tests of the catalogues.

use std::fmt;
use std::path::Path;

/// A string literal outside comments, attributes and tests.
pub struct Literal {
    /// With `/` between its folders.
    pub file: String,
    /// Without its escapes.
    pub text: String,
    /// The calls that it stands in, the innermost last.
    pub calls: Vec<Call>,
}

#[derive(Clone)]
pub struct Call {
    /// Without its modules: `tr`, `say!` or `Names::new`.
    pub name: String,
    /// Each as it is spelt if it is one word, and else empty.
    pub arguments: Vec<String>,
    /// The argument that holds the literal.
    pub position: usize,
}

impl Literal {
    /// The call of this name, if the literal stands in its argument at `position` and in no further call.
    pub fn argument_of(&self, name: &str, position: usize) -> Option<&Call> {
        self.calls.last().filter(|call| call.name == name && call.position == position)
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {:?}", self.file, self.text)
    }
}

/// Those of all Rust files in `folder` and below.
pub fn in_folder(folder: &Path) -> Vec<Literal> {
    let mut literals = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let file = path.to_string_lossy().replace('\\', "/");
        if file.ends_with("tests") || file.ends_with("tests.rs") || file.ends_with("language/literals.rs") {
            continue;
        }
        if path.is_dir() {
            literals.extend(in_folder(&path));
        } else if file.ends_with(".rs") {
            literals.extend(in_code(&file, &std::fs::read_to_string(&path).unwrap()));
        }
    }
    literals
}

pub fn in_code(file: &str, code: &str) -> Vec<Literal> {
    let tokens = Lexer { rest: &code.replace('\r', "") }.tokens();
    let mut literals = Vec::new();
    collect(file, &tokens, &[], &mut literals);
    literals
}

fn collect(file: &str, mut tokens: &[Token], calls: &[Call], literals: &mut Vec<Literal>) {
    loop {
        tokens = match tokens {
            [] => return,
            [Token::Mark('#'), Token::Group('[', attribute), rest @ ..] if is_for_tests(attribute) => {
                let is_last = |token: &Token| matches!(token, Token::Mark(';') | Token::Group('{', _));
                &rest[rest.iter().position(is_last).map_or(rest.len(), |last| last + 1)..]
            }
            [Token::Mark('#'), Token::Group('[', _), rest @ ..]
            | [Token::Mark('#'), Token::Mark('!'), Token::Group('[', _), rest @ ..] => rest,
            [
                Token::Word(owner),
                Token::Mark(':'),
                Token::Mark(':'),
                Token::Word(name),
                Token::Group('(', inside),
                rest @ ..,
            ] if owner.starts_with(char::is_uppercase) => {
                collect_from_call(file, &format!("{owner}::{name}"), inside, calls, literals);
                rest
            }
            [Token::Word(name), Token::Group('(', inside), rest @ ..] => {
                collect_from_call(file, name, inside, calls, literals);
                rest
            }
            [Token::Group(_, inside), rest @ ..] => {
                collect(file, inside, calls, literals);
                rest
            }
            [Token::Text(text), rest @ ..] => {
                literals.push(Literal { file: file.to_owned(), text: text.clone(), calls: calls.to_vec() });
                rest
            }
            [_, rest @ ..] => rest,
        };
    }
}

fn collect_from_call(file: &str, name: &str, inside: &[Token], outer: &[Call], literals: &mut Vec<Literal>) {
    let arguments: Vec<&[Token]> =
        inside.split(|token| *token == Token::Mark(',')).filter(|argument| !argument.is_empty()).collect();
    let spellings: Vec<String> = arguments.iter().copied().map(spelling).collect();
    for (position, argument) in arguments.into_iter().enumerate() {
        let call = Call { name: name.to_owned(), arguments: spellings.clone(), position };
        collect(file, argument, &[outer, &[call]].concat(), literals);
    }
}

/// Whether an attribute is `cfg(test)`.
fn is_for_tests(attribute: &[Token]) -> bool {
    attribute == [Token::Word("cfg".into()), Token::Group('(', vec![Token::Word("test".into())])]
}

fn spelling(argument: &[Token]) -> String {
    if let [Token::Word(word)] = argument { word.clone() } else { String::new() }
}

#[derive(PartialEq)]
enum Token {
    Text(String),
    /// A name, a keyword or a number. A macro's name has its `!`.
    Word(String),
    Mark(char),
    /// An opening bracket, and what stands between it and its partner.
    Group(char, Vec<Token>),
}

struct Lexer<'c> {
    rest: &'c str,
}

impl<'c> Lexer<'c> {
    /// Up to the bracket that closes the group, or to the end of the code.
    fn tokens(&mut self) -> Vec<Token> {
        let mut tokens = Vec::new();
        while let Some(first) = self.rest.chars().next() {
            if first.is_alphanumeric() || first == '_' {
                tokens.push(self.word_or_raw_text());
                continue;
            }
            self.take(first.len_utf8());
            match first {
                '/' if self.rest.starts_with('/') => _ = self.take_until("\n"),
                '/' if self.rest.starts_with('*') => _ = self.take_until("*/"),
                '"' => tokens.push(Token::Text(self.text())),
                '\'' => {
                    self.skip_character();
                    tokens.push(Token::Mark(first));
                }
                '(' | '[' | '{' => tokens.push(Token::Group(first, self.tokens())),
                ')' | ']' | '}' => break,
                _ if first.is_whitespace() => {}
                _ => tokens.push(Token::Mark(first)),
            }
        }
        tokens
    }

    fn take(&mut self, bytes: usize) -> &'c str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        taken
    }

    /// What stands before `end`, which is taken too.
    fn take_until(&mut self, end: &str) -> &'c str {
        let (taken, rest) = self.rest.split_once(end).unwrap_or((self.rest, ""));
        self.rest = rest;
        taken
    }

    fn word_or_raw_text(&mut self) -> Token {
        let is_beyond = |character: char| !character.is_alphanumeric() && !matches!(character, '_' | '!');
        let word = self.take(self.rest.find(is_beyond).unwrap_or(self.rest.len()));
        if matches!(word, "r" | "br") && self.rest.trim_start_matches('#').starts_with('"') {
            let hashes = self.take_until("\"");
            return Token::Text(self.take_until(&format!("\"{hashes}")).to_owned());
        }
        Token::Word(word.to_owned())
    }

    /// After an apostrophe, which may also begin a lifetime.
    fn skip_character(&mut self) {
        if self.rest.starts_with('\\') {
            self.take(2);
            self.take_until("'");
        } else if self.rest.chars().nth(1) == Some('\'') {
            self.take(self.rest.chars().next().map_or(0, char::len_utf8) + 1);
        }
    }

    /// After the opening quotation mark.
    fn text(&mut self) -> String {
        let mut text = String::new();
        loop {
            text += self.take(self.rest.find(['"', '\\']).unwrap());
            if self.take(1) == "\"" {
                return text;
            }
            match self.take(1) {
                "\n" => self.rest = self.rest.trim_start(),
                "n" => text.push('\n'),
                "r" => text.push('\r'),
                "t" => text.push('\t'),
                "u" => {
                    let code = u32::from_str_radix(&self.take_until("}")[1..], 16).unwrap();
                    text.extend(char::from_u32(code));
                }
                itself => text += itself,
            }
        }
    }
}
