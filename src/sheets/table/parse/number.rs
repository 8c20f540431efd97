//! Numbers, shares and hours, with a decimal point or a decimal comma.

use super::time::clock_minutes;
use super::{Cell, Fault, Style, Value};
use crate::base::language::{marks, say};

/// A number from `min` to `max`.
pub fn number(min: f64, max: f64) -> impl Fn(Cell<'_>) -> Result<f64, Fault> {
    move |cell| {
        let remedy = || {
            let [min, max] = [min, max].map(|limit| marks(limit.to_string()));
            say!("write a number from {min} to {max}", min, max)
        };
        match any_number(cell)? {
            Some(value) if (min..=max).contains(&value) => Ok(value),
            Some(_) => Err(Fault::new(say!("{} is not in the allowed range", cell.shown()), remedy())),
            None => Err(Fault::new(say!("{} is not a number", cell.shown()), remedy())),
        }
    }
}

/// A whole number from `min` to `max`.
pub fn whole(min: i32, max: i32) -> impl Fn(Cell<'_>) -> Result<i32, Fault> {
    move |cell| {
        // Of the two meanings of 1.234, only one is whole.
        let grouping = if let Value::Text(text) = cell.value {
            text.chars().find(|c| ['.', ','].contains(c))
        } else {
            None
        };
        let is_grouped =
            matches!(cell.value, Value::Text(text) if !text.ends_with("000")) && any_number(cell).is_err();
        let decimal_mark = grouping.filter(|_| is_grouped).map(|mark| if mark == '.' { ',' } else { '.' });
        let cell = Cell {
            style: Style { decimal_mark: decimal_mark.or(cell.style.decimal_mark), ..cell.style },
            ..cell
        };
        let value = number(min.into(), max.into())(cell)?;
        if (value - value.round()).abs() > 1e-9 {
            return Err(Fault::new(
                say!("{} is not a whole number", cell.shown()),
                say!("write a whole number from {min} to {max}", min, max),
            ));
        }
        Ok(value.round() as i32)
    }
}

/// Hours from `min` to `max`, as `38.5`, as `38:30` or as a duration cell.
pub fn hours(min: f64, max: f64) -> impl Fn(Cell<'_>) -> Result<f64, Fault> {
    move |cell| {
        let value = match cell.value {
            Value::Moment(days) => Some((days * 24.0 * 60.0).round() / 60.0),
            Value::Text(text) if text.contains(':') => {
                let (sign, digits) = split_sign(text);
                clock_minutes(digits, ':').map(|minutes| sign * f64::from(minutes) / 60.0)
            }
            _ => any_number(cell)?,
        };
        let remedy = || {
            let [min, max] = [min, max].map(|limit| marks(limit.to_string()));
            say!("write hours from {min} to {max}, as a number or as hours:minutes", min, max)
        };
        match value {
            Some(value) if (min..=max).contains(&value) => Ok(value),
            Some(_) => Err(Fault::new(say!("{} is not in the allowed range", cell.shown()), remedy())),
            None => Err(Fault::new(say!("{} is not a number of hours", cell.shown()), remedy())),
        }
    }
}

/// A share from 0 to 1, as `0.2` or as `20 %`.
pub fn share(cell: Cell<'_>) -> Result<f64, Fault> {
    let value = match cell.value {
        Value::Text(text) if text.ends_with('%') => {
            let digits = Value::Text(text[..text.len() - 1].trim_end().to_owned());
            any_number(Cell { value: &digits, ..cell })?.map(|percent| percent / 100.0)
        }
        _ => any_number(cell)?,
    };
    value.filter(|value| (0.0..=1.0).contains(value)).ok_or_else(|| {
        Fault::new(
            say!("{} is not a share", cell.shown()),
            "write a number from 0 to 1, such as 0.2, or a percentage, such as 20 %",
        )
    })
}

/// The cell's number, nothing if it holds none, or a fault if it could be two.
fn any_number(cell: Cell<'_>) -> Result<Option<f64>, Fault> {
    let text = match cell.value {
        Value::Number(number) => return Ok(Some(*number)),
        Value::Text(text) => text,
        _ => return Ok(None),
    };
    match (read(text, '.'), read(text, ','), cell.style.decimal_mark) {
        (Some(point), Some(comma), None) if point != comma => {
            let (small, large) = if point.abs() < comma.abs() { (point, comma) } else { (comma, point) };
            Err(Fault::new(
                say!("\"{text}\" could mean {large} or about {small:.1}", text, large, small),
                "write numbers without a thousands separator, and decimals with other than three places",
            ))
        }
        (_, Some(comma), Some(',')) => Ok(Some(comma)),
        (point, comma, _) => Ok(point.or(comma)),
    }
}

/// The decimal mark that `text` must be using, if it is a number under only one of the two.
pub(super) fn decimal_mark_shown(text: &str) -> Option<char> {
    match (read(text, '.'), read(text, ',')) {
        (Some(_), None) => Some('.'),
        (None, Some(_)) => Some(','),
        _ => None,
    }
}

/// The decimal mark of a column in which the other mark can only group thousands: it has 987 and 1.230, and no 1230.
/// Whatever prints 987 without decimals would print those of 1.230 without the zero.
pub(super) fn decimal_mark_implied(texts: &[&str]) -> Option<char> {
    let plain = texts.iter().filter(|text| text.bytes().all(|byte| byte.is_ascii_digit()));
    (plain.map(|text| text.len()).max() == Some(3)).then_some(())?;
    let is_either = |text: &&&str| {
        text.ends_with('0') && read(text, '.').zip(read(text, ',')).is_some_and(|(a, b)| a != b)
    };
    texts.iter().find(is_either).map(|text| if text.contains('.') { ',' } else { '.' })
}

/// `text` as a number whose decimal mark is `mark`. The other mark, or a space, may group thousands.
fn read(text: &str, mark: char) -> Option<f64> {
    let (sign, digits) = split_sign(text);
    let (integer, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
    let groups: Vec<&str> = integer.split(['.', ',', ' ', '\u{202f}', '\'']).collect();
    let first = groups[0];
    let is_grouped = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    let starts_as_number = digits.starts_with(|c: char| c.is_ascii_digit() || c == mark);
    if !starts_as_number || (groups.len() > 1 && !is_grouped) {
        return None;
    }
    let point = if digits.contains(mark) { "." } else { "" };
    let value: f64 = format!("{}{point}{fraction}", groups.concat()).parse().ok()?;
    value.is_finite().then_some(sign * value)
}

fn split_sign(text: &str) -> (f64, &str) {
    // Payroll systems write the minus last.
    match text
        .strip_prefix(['-', '\u{2212}'])
        .or(text.strip_suffix('-').filter(|rest| rest.ends_with(|c: char| c.is_ascii_digit())))
    {
        Some(rest) => (-1.0, rest),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    }
}
