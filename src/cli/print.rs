//! Results go to standard output, and all else to standard error.

use std::fmt::Display;
use std::io::Write;

use serde::Serialize;

use super::Exit;
use crate::app::response::FilePath;
use crate::base::language::say;
use crate::sheets::report::words;
use crate::sheets::worded::StatuteWarning;

/// A line of the result. A reader that has gone away is no reason to fail.
pub fn print(line: impl Display) {
    writeln!(std::io::stdout(), "{line}").ok();
}

/// Prints a response with its keys in order, and in ASCII alone. Windows PowerShell reads a program's output in the
/// console's code page, and would garble the umlauts of UTF-8.
pub fn print_json(response: &impl Serialize) {
    let json = serde_json::to_value(response).expect("every key of a response is a text");
    let mut ascii = String::new();
    for character in json.to_string().chars() {
        if character.is_ascii() {
            ascii.push(character);
        } else {
            ascii.extend(character.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")));
        }
    }
    print(ascii);
}

/// Prints the sentences of a result, and the file that it went to.
pub fn print_summary(summary: &[String], written: &FilePath) {
    summary.iter().for_each(print);
    print(say!("Wrote {}", written));
}

/// Says why there is no solution, and prints the response if JSON was asked for.
pub fn end_without_solution(reasons: &[String], json: Option<&impl Serialize>) -> Exit {
    reasons.iter().for_each(tell);
    if let Some(response) = json {
        print_json(response);
    }
    Exit::NoSolution
}

/// A line for the person at the terminal.
pub fn tell(line: impl Display) {
    writeln!(std::io::stderr(), "{line}").ok();
}

pub fn tell_notes(notes: &[String]) {
    notes.iter().for_each(|note| tell(format_args!("  {note}")));
}

/// Says on standard error where a roster falls short of the statute.
pub fn tell_statute(warnings: &[StatuteWarning]) {
    for (_, note) in words::statute(warnings) {
        tell(say!("warning: {note}", note));
    }
}
