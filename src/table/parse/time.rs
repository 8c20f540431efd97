//! Dates, times of day and time zones.

use chrono::{Datelike, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};
use chrono_tz::{TZ_VARIANTS, Tz};

use super::{Cell, Fault, Style, Value, closest};
use crate::calendar::{DAY, HOUR, Minutes, YEARS, shift};

/// A date cell, a serial number, `2027-03-01` or `01.03.2027`.
pub fn date(cell: Cell<'_>) -> Result<NaiveDate, Fault> {
    let from_serial = |serial: f64| {
        // A formula can leave a date a hair short of its midnight.
        (0.0..1e6).contains(&serial).then(|| shift(epoch(cell.style), (serial + 1e-6) as i32))
    };
    let date = match cell.value {
        Value::Moment(serial) | Value::Number(serial) => from_serial(*serial),
        Value::Text(text) => match text.parse::<u32>() {
            Ok(serial) => from_serial(serial.into()),
            Err(_) => date_from_text(text)?,
        },
        _ => None,
    };
    date.filter(|date| YEARS.contains(&date.year())).ok_or_else(|| {
        let what = format!("a date from {} to {}", YEARS.start(), YEARS.end());
        cell.is_not(&what, "write it as 2027-03-01 or 01.03.2027")
    })
}

/// The date whose serial number is 0.
pub(super) fn epoch(style: Style) -> NaiveDate {
    let (year, month, day) = if style.epoch_1904 { (1904, 1, 1) } else { (1899, 12, 30) };
    NaiveDate::from_ymd_opt(year, month, day).expect("a date")
}

/// A date with a time of day, to the minute: a date cell, a serial number or `2027-03-01 06:00`.
pub fn moment(cell: Cell<'_>) -> Result<NaiveDateTime, Fault> {
    let minutes = match cell.value {
        Value::Moment(serial) | Value::Number(serial) => {
            Some(((serial - (serial + 1e-6).floor()) * f64::from(DAY)).round() as Minutes)
        }
        Value::Text(text) => clock_minutes(text.split_once([' ', 'T']).map_or("0:00", |(_, time)| time), ':'),
        _ => None,
    };
    let fault = || cell.is_not("a date with a time", "write it as 2027-03-01 06:00 or 01.03.2027 06:00");
    let (date, minutes) = date(cell).ok().zip(minutes.filter(|&minutes| minutes <= DAY)).ok_or_else(fault)?;
    Ok(date.and_time(NaiveTime::MIN) + TimeDelta::minutes(minutes.into()))
}

/// A time zone by its name, in any case.
pub fn zone(cell: Cell<'_>) -> Result<Tz, Fault> {
    let name = super::text(cell)?;
    TZ_VARIANTS.into_iter().find(|zone| zone.name().eq_ignore_ascii_case(&name)).ok_or_else(|| {
        let example = closest(&name, TZ_VARIANTS.iter().map(|zone| zone.name())).unwrap_or("Europe/Berlin");
        Fault::new(format!("there is no time zone \"{name}\""), format!("write a name such as {example}"))
    })
}

fn date_from_text(text: &str) -> Result<Option<NaiveDate>, Fault> {
    let (date, time) = text.split_once([' ', 'T']).unwrap_or((text, "0:00"));
    let parts: Vec<&str> = date.split(['-', '.', '/']).collect();
    let numbers: Option<Vec<u16>> = parts.iter().map(|part| part.parse().ok()).collect();
    let (Some(&[a, b, c]), Some(_)) = (numbers.as_deref(), clock_minutes(time, ':')) else { return Ok(None) };
    let ymd =
        |year: u16, month: u16, day: u16| NaiveDate::from_ymd_opt(year.into(), month.into(), day.into());
    match (parts[0].len(), parts[2].len(), date.contains('.')) {
        (4, ..) => Ok(ymd(a, b, c)),
        (_, 4, true) => Ok(ymd(c, b, a)),
        (_, 2, true) => Ok(ymd(2000 + c, b, a)),
        (_, 4, false) => match (ymd(c, b, a), ymd(c, a, b)) {
            (Some(one), Some(other)) if one != other => Err(Fault::new(
                format!("\"{text}\" could mean {} or {}", one.format("%-d %B"), other.format("%-d %B")),
                format!("write it as {one} or {other}"),
            )),
            (one, other) => Ok(one.or(other)),
        },
        _ => Ok(None),
    }
}

/// Minutes after midnight, from 0 to 24:00: a time cell, a fraction of a day, `6:00` or `06.00`.
pub fn time(cell: Cell<'_>) -> Result<Minutes, Fault> {
    let from_fraction = |days: f64| (days * f64::from(DAY)).round() as Minutes;
    let minutes = match cell.value {
        Value::Moment(days) => Some(from_fraction(*days)),
        // A plain 1 could be 01:00 as well as 24:00.
        Value::Number(days) if *days < 1.0 => Some(from_fraction(*days)),
        Value::Text(text) if text.contains(':') => {
            twelve_hour_clock(text).or_else(|| clock_minutes(text, ':'))
        }
        // "0.25" could be 00:25 as well as a quarter of a day.
        Value::Text(text) if !text.starts_with("0.") || text == "0.00" => clock_minutes(text, '.'),
        _ => None,
    };
    minutes
        .filter(|minutes| (0..=DAY).contains(minutes))
        .ok_or_else(|| cell.is_not("a time of day", "write it with a colon, such as 06:00"))
}

fn twelve_hour_clock(text: &str) -> Option<Minutes> {
    let text = text.to_ascii_uppercase();
    let (digits, offset) = text
        .strip_suffix("AM")
        .map(|rest| (rest, 0))
        .or(text.strip_suffix("PM").map(|rest| (rest, 12 * HOUR)))?;
    let minutes =
        clock_minutes(digits.trim_end(), ':').filter(|minutes| (HOUR..13 * HOUR).contains(minutes))?;
    Some(minutes % (12 * HOUR) + offset)
}

/// `H:MM` or `H:MM:SS`, rounded to the minute.
pub(super) fn clock_minutes(text: &str, separator: char) -> Option<Minutes> {
    let parts: Vec<&str> = text.split(separator).collect();
    let below_60 = |part: &str| part.parse::<u8>().ok().filter(|&value| part.len() == 2 && value < 60);
    let (hours, minutes, seconds) = match parts[..] {
        [hours, minutes] => (hours, minutes, 0),
        [hours, minutes, seconds] if separator == ':' => (hours, minutes, below_60(seconds)?),
        _ => return None,
    };
    let hours = Minutes::from(hours.parse::<u16>().ok()?);
    Some(hours * HOUR + Minutes::from(below_60(minutes)?) + Minutes::from(seconds >= 30))
}
