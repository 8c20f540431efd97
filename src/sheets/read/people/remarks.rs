//! What people write after a name, such as `(TZ)`, `75 %` or `- ab 15.3.`.

use crate::sheets::table::everyday::means;

pub const BRACKETS: [char; 4] = ['(', ')', '[', ']'];

/// A name without the remark that follows it. Nothing if it has none.
pub fn without(text: &str) -> Option<&str> {
    let marks = ["(", "[", "*", " - ", " – ", "\n"].into_iter().filter_map(|mark| text.find(mark));
    let spaces = text.match_indices(' ').map(|(at, _)| at);
    let end = marks.chain(spaces.filter(|&at| begins_remark(&text[at + 1..]))).min()?;
    Some(text[..end].trim_end_matches([' ', ',', ';', '/'])).filter(|name| !name.is_empty())
}

/// Whether the rest of a cell begins with a word for a kind of post, or is an amount of working time.
fn begins_remark(rest: &str) -> bool {
    let unit = rest.trim_start_matches(|letter: char| letter.is_ascii_digit() || ",. ".contains(letter));
    let is_amount = unit.len() < rest.len() && (unit == "%" || means("unit:hours", unit));
    is_amount || rest.split([' ', ',']).next().is_some_and(|word| means("remark:post", word))
}
