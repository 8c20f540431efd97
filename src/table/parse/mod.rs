//! From a cell to a value of the type that its column calls for. What could mean two things is refused.

mod number;
mod time;

pub use number::{hours, number, share, whole};
pub use time::{date, moment, time, zone};

use super::grid::Value;
use super::{closest, same_name};
use crate::calendar::{DAY, Minutes, clock_text};

/// Why a cell cannot be used, and what would mend it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fault {
    pub cause: String,
    pub remedy: String,
}

impl Fault {
    pub fn new(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { cause: cause.into(), remedy: remedy.into() }
    }
}

/// What the rest of a sheet says about how to read one cell.
#[derive(Debug, Clone, Copy, Default)]
pub struct Style {
    epoch_1904: bool,
    /// The decimal mark, if the sheet's numbers written as text show one and only one.
    decimal_mark: Option<char>,
}

impl Style {
    pub(super) fn of<'a>(cells: impl Iterator<Item = &'a Value>, epoch_1904: bool) -> Self {
        let mut marks = cells.filter_map(|value| match value {
            Value::Text(text) => number::decimal_mark_shown(text),
            _ => None,
        });
        let decimal_mark = marks.next().filter(|&first| marks.all(|mark| mark == first));
        Self { epoch_1904, decimal_mark }
    }
}

/// A filled cell.
#[derive(Debug, Clone, Copy)]
pub struct Cell<'a> {
    pub(super) value: &'a Value,
    pub(super) style: Style,
}

impl Cell<'_> {
    /// The fault of a cell that is not `what` it should be.
    fn is_not(self, what: &str, remedy: impl Into<String>) -> Fault {
        let shown = match self.value {
            Value::Text(text) if text.chars().count() > 60 => {
                format!("\"{}...\"", text.chars().take(60).collect::<String>())
            }
            Value::Text(text) => format!("\"{text}\""),
            Value::Number(number) if number.abs() >= 1e15 => format!("{number:e}"),
            Value::Number(number) => number.to_string(),
            _ => "a cell formatted as a date or time".to_owned(),
        };
        Fault::new(format!("{shown} is not {what}"), remedy)
    }
}

/// Reads the value of a flag as a cell with that text would be read.
pub fn flag<T>(text: &str, parse: impl Fn(Cell<'_>) -> Result<T, Fault>) -> Result<T, String> {
    let value = Value::text(text).ok_or("it is blank")?;
    parse(Cell { value: &value, style: Style::default() })
        .map_err(|fault| format!("{}; {}", fault.cause, fault.remedy))
}

/// Longer text would not fit beside other text in a cell of the roster.
const MAX_TEXT: usize = 10_000;

/// A name or an ID. A number counts as its digits, so that 1001 matches "1001".
pub fn text(cell: Cell<'_>) -> Result<String, Fault> {
    match cell.value {
        Value::Text(text) if text.chars().count() > MAX_TEXT => {
            Err(cell.is_not("short enough", format!("use at most {MAX_TEXT} characters")))
        }
        Value::Text(text) => Ok(text.clone()),
        Value::Number(number) => Ok(number.to_string()),
        Value::Moment(days) if (0.0..1.0).contains(days) => {
            Ok(clock_text((days * f64::from(DAY)).round() as Minutes))
        }
        _ => Err(cell.is_not("a name", "format the cell as text and type the name again")),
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
        Value::Uncalculated => return Err(cell.is_not("a value", "let the formula calculate")),
    })
}

/// Between the items of a [`list`].
pub const SEPARATORS: [char; 3] = [',', ';', '\n'];

/// Names with commas between them. Semicolons and line breaks separate too.
pub fn list(cell: Cell<'_>) -> Result<Vec<String>, Fault> {
    let text = text(cell)?;
    Ok(text.split(SEPARATORS).map(str::trim).filter(|item| !item.is_empty()).map(str::to_owned).collect())
}

/// One of a few words, in any case.
pub fn choice<T: Copy>(options: &[(&str, T)]) -> impl Fn(Cell<'_>) -> Result<T, Fault> {
    move |cell| {
        let typed = text(cell).unwrap_or_default();
        options.iter().find(|(word, _)| same_name(word, &typed)).map(|&(_, value)| value).ok_or_else(|| {
            let words: Vec<&str> = options.iter().map(|&(word, _)| word).collect();
            let remedy = match closest(&typed, words.iter().copied().filter(|word| word.len() > 3)) {
                Some(near) => format!("write \"{near}\", if that is meant"),
                None => "write one of these".to_owned(),
            };
            cell.is_not(&format!("one of {}", words.join(", ")), remedy)
        })
    }
}

/// Also in German, and as Excel's truth values.
pub fn yes_or_no(cell: Cell<'_>) -> Result<bool, Fault> {
    match text(cell).unwrap_or_default().to_lowercase().as_str() {
        "yes" | "ja" | "true" | "wahr" | "1" => Ok(true),
        "no" | "nein" | "false" | "falsch" | "0" => Ok(false),
        _ => Err(cell.is_not("yes or no", "write one of the two")),
    }
}

#[cfg(test)]
mod tests;
