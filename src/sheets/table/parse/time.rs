//! Dates, times of day and time zones.

use std::ops::RangeInclusive;

use chrono::{Datelike, Month, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Weekday};
use chrono_tz::{TZ_VARIANTS, Tz};

use super::{Cell, Fault, Style, Value, closest};
use crate::base::calendar::{DAY, HOUR, Minutes, YEARS, shift};
use crate::base::language::day_text;
use crate::base::language::{german_names, say};
use crate::sheets::table::is_called;

/// A date cell, a serial number, `2027-03-01` or `01.03.2027`.
pub fn date(cell: Cell<'_>) -> Result<NaiveDate, Fault> {
    date_in(cell, YEARS)
}

/// The same for the start or end of a service, which may lie decades away or be HR's `31.12.9999`.
pub fn distant_date(cell: Cell<'_>) -> Result<NaiveDate, Fault> {
    date_in(cell, 1950..=9999)
}

fn date_in(cell: Cell<'_>, years: RangeInclusive<i32>) -> Result<NaiveDate, Fault> {
    let from_serial = |serial: f64| {
        // A formula can leave a date a hair short of its midnight.
        (0.0..3e6).contains(&serial).then(|| shift(epoch(cell.style), (serial + 1e-6) as i32))
    };
    let date = match cell.value {
        Value::Moment(serial) | Value::Number(serial) => from_serial(*serial),
        Value::Text(text) => match text.parse::<u32>() {
            Ok(serial) => from_serial(serial.into()),
            Err(_) => {
                let (weekday, text) = plain(text);
                let date =
                    date_from_text(&text, cell.style.is_day_first)?.or_else(|| date_with_month_name(&text));
                date.filter(|date| weekday.is_none_or(|weekday| weekday == date.weekday()))
            }
        },
        _ => None,
    };
    date.filter(|date| years.contains(&date.year())).ok_or_else(|| {
        let cause = say!("{} is not a date from {} to {}", cell.shown(), years.start(), years.end());
        Fault::new(cause, "write it as 2027-03-01 or 01.03.2027")
    })
}

/// `Mo., 22. 3. 2027, 06:00 Uhr` is Monday and `22.3.2027 06:00`.
fn plain(text: &str) -> (Option<Weekday>, String) {
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(0));
    let mut weekdays = (0..7).filter_map(|day| Weekday::try_from(day).ok());
    let weekday = weekdays.find(|day| !word.is_empty() && is_called(&day.to_string(), word));
    let text = if weekday.is_some() { rest.trim_start_matches(['.', ',', ' ']) } else { text };
    (weekday, text.trim_end_matches("Uhr").trim_end().replace(". ", ".").replace(", ", " "))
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
        Value::Text(text) => clock_minutes(
            plain(text).1.rsplit([' ', 'T']).next().filter(|_| text.contains(':')).unwrap_or("0:00"),
            ':',
        ),
        _ => None,
    };
    let fault = || {
        Fault::new(
            say!("{} is not a date with a time", cell.shown()),
            "write it as 2027-03-01 06:00 or 01.03.2027 06:00",
        )
    };
    let (date, minutes) = date(cell).ok().zip(minutes.filter(|&minutes| minutes <= DAY)).ok_or_else(fault)?;
    Ok(date.and_time(NaiveTime::MIN) + TimeDelta::minutes(minutes.into()))
}

/// A time zone by its name, in any case.
pub fn zone(cell: Cell<'_>) -> Result<Tz, Fault> {
    let name = super::text(cell)?;
    TZ_VARIANTS.into_iter().find(|zone| zone.name().eq_ignore_ascii_case(&name)).ok_or_else(|| {
        let example = closest(&name, TZ_VARIANTS.iter().map(|zone| zone.name())).unwrap_or("Europe/Berlin");
        Fault::new(
            say!("there is no time zone \"{name}\"", name),
            say!("write a name such as {example}", example),
        )
    })
}

/// `4 Feb 2027`, `4. März 2027`, `04-Mrz-27` or `February 4, 2027`, perhaps with a time after it.
fn date_with_month_name(text: &str) -> Option<NaiveDate> {
    let text = text.rsplit_once(' ').filter(|it| clock_minutes(it.1, ':').is_some()).map_or(text, |it| it.0);
    let parts = text.split([' ', '.', ',', '-', '/']).filter(|part| !part.is_empty());
    let [first, second, year] = parts.collect::<Vec<&str>>()[..] else { return None };
    let (day, name) = if first.starts_with(char::is_alphabetic) { (second, first) } else { (first, second) };
    let century = [(2, 2000), (4, 0)].into_iter().find(|it| it.0 == year.len() && day.len() <= 2)?.1;
    NaiveDate::from_ymd_opt(century + year.parse::<i32>().ok()?, month_named(name)?, day.parse().ok()?)
}

/// The number of a month, from three or more of the letters of its name in either language.
pub fn month_named(word: &str) -> Option<u32> {
    let word = word.to_lowercase().replace("mrz", "mär").replace("ae", "ä");
    let is_meant = |month: &u8| {
        let english = Month::try_from(*month).map_or("", |month| month.name());
        german_names(english).chain([english]).any(|full| full.to_lowercase().starts_with(&word))
    };
    (1..=12).filter(|_| word.chars().count() >= 3).find(is_meant).map(u32::from)
}

/// Whether a date such as 14/03/2027 has its day first, if it is a date in one order only.
pub(super) fn shows_day_first(text: &str) -> Option<bool> {
    let has_year_last = text.split([' ', 'T']).next()?.split(['-', '/']).nth(2)?.len() == 4;
    let date = date_from_text(text, None).ok().flatten().filter(|date| has_year_last && date.day() > 12)?;
    Some(text.split(['-', '/']).next()?.parse() == Ok(date.day()))
}

fn date_from_text(text: &str, is_day_first: Option<bool>) -> Result<Option<NaiveDate>, Fault> {
    let (date, time) = text.split_once([' ', 'T']).unwrap_or((text, "0:00"));
    let parts: Vec<&str> = date.split(['-', '.', '/']).collect();
    let numbers: Option<Vec<u16>> = parts.iter().map(|part| part.parse::<u16>().ok()).collect();
    let (Some(&[a, b, c]), Some(_)) = (numbers.as_deref(), clock_minutes(time, ':')) else { return Ok(None) };
    let ymd =
        |year: u16, month: u16, day: u16| NaiveDate::from_ymd_opt(year.into(), month.into(), day.into());
    match (parts[0].len(), parts[2].len(), date.contains('.')) {
        (4, ..) => Ok(ymd(a, b, c)),
        (_, 4, true) => Ok(ymd(c, b, a)),
        (_, 2, true) => Ok(ymd(2000 + c, b, a)),
        (_, 4, false) => match (ymd(c, b, a), ymd(c, a, b)) {
            (one @ Some(_), Some(_)) if is_day_first == Some(true) => Ok(one),
            (Some(_), other @ Some(_)) if is_day_first == Some(false) => Ok(other),
            (Some(one), Some(other)) if one != other => Err(Fault::new(
                say!("\"{text}\" could mean {} or {}", day_text(one), day_text(other), text),
                say!("write it as {one} or {other}", one, other),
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
        Value::Text(text) => match text.strip_suffix("Uhr").map_or(&text[..], str::trim_end) {
            clock if clock.contains(':') => twelve_hour_clock(clock).or_else(|| clock_minutes(clock, ':')),
            hour if hour.len() < text.len() && !hour.contains('.') => {
                clock_minutes(&format!("{hour}:00"), ':')
            }
            // "0.25" could be 00:25 as well as a quarter of a day.
            dotted if dotted.starts_with("0.") && dotted.len() == 4 && dotted != "0.00" => None,
            fraction if fraction == "0" || fraction.starts_with("0,") || fraction.starts_with("0.") => {
                fraction.replace(',', ".").parse().ok().map(from_fraction)
            }
            dotted => clock_minutes(dotted, '.'),
        },
        _ => None,
    };
    minutes.filter(|minutes| (0..=DAY).contains(minutes)).ok_or_else(|| {
        Fault::new(say!("{} is not a time of day", cell.shown()), "write it with a colon, such as 06:00")
    })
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

/// `H:MM`, `H:MM:SS` or `H:MM:SS.fff`, rounded to the minute.
pub(super) fn clock_minutes(text: &str, separator: char) -> Option<Minutes> {
    let parts: Vec<&str> = text.split(separator).collect();
    let below_60 = |part: &str| part.parse::<u8>().ok().filter(|&value| part.len() == 2 && value < 60);
    let (hours, minutes, seconds) = match parts[..] {
        [hours, minutes] => (hours, minutes, 0),
        [hours, minutes, seconds] if separator == ':' => {
            let (whole, fraction) = seconds.split_once(['.', ',']).unwrap_or((seconds, ""));
            (hours, minutes, below_60(whole).filter(|_| fraction.bytes().all(|it| it.is_ascii_digit()))?)
        }
        _ => return None,
    };
    let hours = Minutes::from(hours.parse::<u16>().ok()?);
    Some(hours * HOUR + Minutes::from(below_60(minutes)?) + Minutes::from(seconds >= 30))
}
