//! From a cell to a value of the type that its column calls for. What could mean two things is refused.

mod number;
mod time;

pub use number::{hours, number, share, whole};
pub use time::{date, distant_date, moment, month_named, time, zone};

use chrono::NaiveDate;

use super::grid::Value;
use super::{Fault, closest, closest_of_ours, is_called};
use crate::base::calendar::{DAY, Minutes, Weekdays};
use crate::base::language::clock_text;
use crate::base::language::{marks, say, tr};

/// What the rest of a sheet says about how to read one cell.
#[derive(Debug, Clone, Copy, Default)]
pub struct Style {
    epoch_1904: bool,
    /// The decimal mark, if the sheet's numbers written as text show one and only one.
    decimal_mark: Option<char>,
    /// Whether dates such as 03/04/2027 have the day first, if the sheet's others show it.
    is_day_first: Option<bool>,
}

impl Style {
    /// `columns` has the texts of each column, and whether it is one of numbers.
    pub fn of(columns: &[(Vec<&str>, bool)], epoch_1904: bool) -> Self {
        let numbers = columns.iter().filter(|column| column.1).map(|column| &column.0);
        let shown = numbers.clone().flatten().filter_map(|text| number::decimal_mark_shown(text));
        let implied = numbers.filter_map(|texts| number::decimal_mark_implied(texts));
        let orders =
            columns.iter().flat_map(|column| &column.0).filter_map(|text| time::shows_day_first(text));
        Self { epoch_1904, decimal_mark: unanimous(shown.chain(implied)), is_day_first: unanimous(orders) }
    }

    /// Reads a text as a cell of such a sheet. Nothing if it is blank.
    pub fn read<T>(
        self,
        text: &str,
        parse: impl Fn(Cell<'_>) -> Result<T, Fault>,
    ) -> Option<Result<T, Fault>> {
        Some(parse(Cell { value: &Value::text(text)?, style: self }))
    }
}

fn unanimous<T: PartialEq>(mut all: impl Iterator<Item = T>) -> Option<T> {
    all.next().filter(|first| all.all(|other| other == *first))
}

/// A filled cell.
#[derive(Debug, Clone, Copy)]
pub struct Cell<'a> {
    pub(super) value: &'a Value,
    pub(super) style: Style,
}

impl Cell<'_> {
    /// The cell as the subject of a sentence on its fault.
    fn shown(self) -> String {
        let quoted = |text: &str| say!("\"{text}\"", text);
        match self.value {
            Value::Text(text) if text.chars().count() > 60 => {
                quoted(&format!("{}...", text.chars().take(60).collect::<String>()))
            }
            Value::Text(text) => quoted(text),
            Value::Number(number) if number.abs() >= 1e15 => marks(format!("{number:e}")),
            Value::Number(number) => marks(number.to_string()),
            _ => tr("a cell formatted as a date or time").to_owned(),
        }
    }
}

/// Reads the value of a flag as a cell with that text would be read.
pub fn flag<T>(text: &str, parse: impl Fn(Cell<'_>) -> Result<T, Fault>) -> Result<T, String> {
    let parsed = Style::default().read(text, parse).ok_or("it is blank")?;
    parsed.map_err(|fault| format!("{}; {}", fault.cause, fault.remedy))
}

/// Longer text would not fit beside other text in a cell of the roster.
const MAX_TEXT: usize = 10_000;

/// A name or an ID. A number counts as its digits, so that 1001 matches "1001".
pub fn text(cell: Cell<'_>) -> Result<String, Fault> {
    match cell.value {
        Value::Text(text) if text.chars().count() > MAX_TEXT => Err(Fault::new(
            say!("{} is not short enough", cell.shown()),
            say!("use at most {MAX_TEXT} characters", MAX_TEXT),
        )),
        Value::Text(text) => Ok(text.clone()),
        Value::Number(number) => Ok(number.to_string()),
        Value::Moment(days) if (0.0..1.0).contains(days) => {
            Ok(clock_text((days * f64::from(DAY)).round() as Minutes))
        }
        _ => Err(Fault::new(
            say!("{} is not a name", cell.shown()),
            "format the cell as text and type the name again",
        )),
    }
}

/// A cell whose meaning nobody knows.
#[derive(Debug, Clone, PartialEq)]
pub enum Raw {
    Text(String),
    Number(f64),
    /// A time or a duration, in days.
    Duration(f64),
    Moment(chrono::NaiveDateTime),
}

pub fn raw(cell: Cell<'_>) -> Result<Raw, Fault> {
    /// No duration is as long, and no date as early.
    const DAYS: f64 = 1000.0;
    Ok(match cell.value {
        Value::Text(text) | Value::Error(text) => Raw::Text(text.clone()),
        &Value::Number(number) => Raw::Number(number),
        &Value::Moment(days) if days < DAYS => Raw::Duration(days),
        &Value::Moment(days) => {
            let epoch = time::epoch(cell.style).and_time(chrono::NaiveTime::MIN);
            Raw::Moment(epoch + chrono::TimeDelta::minutes((days.min(2.9e6) * f64::from(DAY)).round() as i64))
        }
        Value::Uncalculated => {
            return Err(Fault::new(say!("{} is not a value", cell.shown()), "let the formula calculate"));
        }
    })
}

/// Between the items of a [`list`].
pub const SEPARATORS: [char; 3] = [',', ';', '\n'];

/// Names with commas between them. Semicolons and line breaks separate too.
pub fn list(cell: Cell<'_>) -> Result<Vec<String>, Fault> {
    let text = text(cell)?;
    Ok(text.split(SEPARATORS).map(str::trim).filter(|item| !item.is_empty()).map(str::to_owned).collect())
}

/// Days of the week with commas between them, or spans of them such as `Mon-Fri`.
pub fn weekdays(cell: Cell<'_>) -> Result<Weekdays, Fault> {
    let number = |word: &str| {
        Weekdays::NAMES.iter().position(|name| is_called(name, word.trim())).ok_or_else(|| {
            let remedy =
                say!("write some of {}, with commas between them", Weekdays::NAMES.map(tr).join(", "));
            Fault::new(say!("\"{word}\" is not a day of the week", word), remedy)
        })
    };
    let mut numbers = Vec::new();
    for item in list(cell)? {
        let (first, last) = item.split_once(['-', '–']).unwrap_or((&item, &item));
        let first = number(first)?;
        let days = (number(last)? + 7 - first) % 7;
        numbers.extend((first..=first + days).map(|number| number % 7));
    }
    if numbers.is_empty() {
        numbers.push(number(&text(cell)?)?);
    }
    Ok(Weekdays::of(numbers))
}

/// One date, or several with commas between them.
pub fn dates(cell: Cell<'_>) -> Result<Vec<NaiveDate>, Fault> {
    date(cell).map(|date| vec![date]).or_else(|fault| {
        let items = list(cell).map_err(|_| fault)?;
        items.iter().filter_map(|item| cell.style.read(item, date)).collect()
    })
}

/// Hours from `min` to `max` that are a whole number of minutes.
pub fn minutes(min: f64, max: f64) -> impl Fn(Cell<'_>) -> Result<Minutes, Fault> {
    move |cell| {
        let hours = hours(min, max)(cell)?;
        if (hours * 60.0 - (hours * 60.0).round()).abs() > 1e-4 {
            let cause = say!("{hours} hours are not a whole number of minutes", hours);
            return Err(Fault::new(cause, "write it as hours:minutes, such as 1:20"));
        }
        Ok((hours * 60.0).round() as Minutes)
    }
}

/// One of a few words, in any case.
pub fn choice<T: Copy>(options: &[(&str, T)]) -> impl Fn(Cell<'_>) -> Result<T, Fault> {
    move |cell| {
        let typed = text(cell).unwrap_or_default();
        options.iter().find(|(word, _)| is_called(word, &typed)).map(|&(_, value)| value).ok_or_else(|| {
            let words: Vec<&str> = options.iter().map(|&(word, _)| word).collect();
            let remedy = match closest_of_ours(&typed, words.iter().copied().filter(|word| word.len() > 3)) {
                Some((_, near)) => say!("write \"{near}\", if that is meant", near),
                None => tr("write one of these").to_owned(),
            };
            let choices = words.iter().copied().map(tr).collect::<Vec<&str>>().join(", ");
            Fault::new(say!("{} is not one of {choices}", cell.shown(), choices), remedy)
        })
    }
}

/// A tick in a column such as "Cancelled": yes or no, a cross, or the date on which it happened.
pub fn tick(cell: Cell<'_>) -> Result<bool, Fault> {
    let is_cross = text(cell).is_ok_and(|it| ["x", "X", "✓", "✔", "j", "J", "y", "Y"].contains(&it.as_str()));
    if is_cross || date(cell).is_ok() { Ok(true) } else { yes_or_no(cell) }
}

/// Also in German, and as Excel's truth values.
pub fn yes_or_no(cell: Cell<'_>) -> Result<bool, Fault> {
    match text(cell).unwrap_or_default().to_lowercase().as_str() {
        "yes" | "ja" | "true" | "wahr" | "1" => Ok(true),
        "no" | "nein" | "false" | "falsch" | "0" => Ok(false),
        _ => Err(Fault::new(say!("{} is not yes or no", cell.shown()), "write one of the two")),
    }
}

#[cfg(test)]
mod tests;
