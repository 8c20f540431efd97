//! Kinds of absence: ours, HR's everyday words and codes, and those of the sheet Absence kinds.

use std::collections::HashMap;

use crate::base::language::{german_names, say, tr};
use crate::rostering::area::{Absence, AbsenceKinds};
use crate::sheets::schema::area::ABSENCE_KINDS;
use crate::sheets::table::everyday::{self, plain};
use crate::sheets::table::parse::{self, Cell};
use crate::sheets::table::{Book, Fault, closest_of_ours, is_called};

/// For a kind such as working from home, which is no absence.
const PRESENT: &str = "present";
/// What stands before or after a kind to make it half a day, as in `U½`.
const HALVES: [&str; 5] = ["½", "1/2", "/2", "0,5", "0.5"];

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Meaning {
    /// Nothing if it is no absence.
    pub kind: Option<Absence>,
    /// Nothing unless the kind itself is for a part of a day.
    pub share: Option<f64>,
}

/// The office's own `kinds` come first, so that it can give a common word another meaning.
pub fn meaning(kinds: &AbsenceKinds, text: &str) -> Option<Meaning> {
    let whole = |text: &str| {
        let own = kinds.get(&plain(text)).map(|&(kind, share)| Meaning { kind, share });
        own.or_else(|| Some(Meaning { kind: built_in(text)?, share: None }))
    };
    whole(text).or_else(|| {
        let by_sign = HALVES.iter().find_map(|half| text.strip_prefix(half).or(text.strip_suffix(half)));
        // "Urlaub (halber Tag)" and "leave, morning"
        let by_word =
            || text.split_once(['(', ',']).filter(|it| everyday::means("part:half", it.1)).map(|it| it.0);
        let rest = by_sign.or_else(by_word)?;
        Some(Meaning { share: Some(0.5), ..whole(rest)? })
    })
}

fn built_in(text: &str) -> Option<Option<Absence>> {
    let ours = Absence::WORDS.iter().find(|(word, _)| is_called(word, text)).map(|&(_, kind)| Some(kind));
    let words = [
        ("absence:leave", Some(Absence::Leave)),
        ("absence:sick", Some(Absence::Sick)),
        ("absence:training", Some(Absence::Training)),
        ("absence:off", Some(Absence::Off)),
        ("absence:other", Some(Absence::Other)),
        ("absence:none", None),
    ];
    ours.or_else(|| everyday::meaning(&words, text))
}

/// Whether a label is the word that tollplan writes, in either language.
pub fn is_ours(label: &str) -> bool {
    let mut words = Absence::WORDS.iter().flat_map(|(word, _)| german_names(word).take(1).chain([*word]));
    words.any(|word| plain(word) == plain(label))
}

/// A cell's text with its meaning. The fault of an unknown kind shows the row that would map it.
pub fn labelled(kinds: &AbsenceKinds) -> impl Fn(Cell<'_>) -> Result<(String, Meaning), Fault> {
    move |cell| {
        let text = parse::text(cell)?;
        let Some(meaning) = meaning(kinds, &text) else {
            return Err(unknown(&text.chars().take(60).collect::<String>()));
        };
        Ok((text, meaning))
    }
}

fn unknown(text: &str) -> Fault {
    let words = Absence::WORDS.map(|(word, _)| word);
    let cause = say!("\"{text}\" is no known kind of absence", text);
    let sheet = tr(ABSENCE_KINDS.name);
    let [kind, counts_as] = [0, 1].map(|at| tr(ABSENCE_KINDS.columns[at].name));
    let example = tr(Absence::Other.word());
    let row = say!(
        "on the area's sheet {sheet}, under {kind} | {counts_as}, add the row: {text} | {example}. {counts_as}: {}",
        tr(ABSENCE_KINDS.columns[1].help),
        sheet,
        kind,
        counts_as,
        text,
        example
    );
    match closest_of_ours(text, words.into_iter().filter(|word| word.len() > 3)) {
        Some((_, near)) => {
            Fault::new(cause, say!("write \"{near}\", if that is meant; or else, {row}", near, row))
        }
        None => Fault::new(cause, row),
    }
}

pub fn read(book: &Book) -> AbsenceKinds {
    let mut kinds = AbsenceKinds::new();
    let mut rows: HashMap<String, u32> = HashMap::new();
    let choices = Vec::from_iter(
        Absence::WORDS.map(|(word, kind)| (word, Some(kind))).into_iter().chain([(PRESENT, None)]),
    );
    let counting = |cell: Cell<'_>| {
        parse::choice(&choices)(cell).or_else(|fault| built_in(&parse::text(cell)?).ok_or(fault))
    };
    for row in book.table(&ABSENCE_KINDS).iter().flat_map(|table| table.rows()) {
        let field = row.field("Kind");
        let label = field.required(parse::text);
        let kind = row.field("Counts as").required(counting);
        let share = super::parts::share(&row.field("Share"));
        let Some((label, kind)) = label.zip(kind) else { continue };
        if is_ours(&label) && built_in(&label) != Some(kind) {
            field.report(Fault::new(
                say!("\"{label}\" has a meaning of its own", label),
                "use another word for it",
            ));
        } else if let Some(first) = rows.insert(plain(&label), field.row_number()) {
            field.report(Fault::new(
                say!("\"{label}\" is already in row {first}", label, first),
                "remove one of the two rows",
            ));
        }
        kinds.insert(plain(&label), (kind, share));
    }
    kinds
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn own_kinds_come_first_and_halves_are_understood() {
        let kinds = AbsenceKinds::from([("dienstreise".to_owned(), (None, None))]);
        let read = |text| meaning(&kinds, text).map(|it| (it.kind, it.share));
        assert_eq!(read("Dienstreise"), Some((None, None)));
        assert_eq!(read("ueberstunden-abbau"), Some((Some(Absence::Off), None)));
        for half in ["U½", "1/2 U", "U/2", "Urlaub (halber Tag)"] {
            assert_eq!(read(half), Some((Some(Absence::Leave), Some(0.5))), "{half}");
        }
        assert_eq!(read("Zebra"), None);
    }
}
