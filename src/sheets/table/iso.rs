//! Dates, times and durations in the ISO 8601 forms of ods files and of Excel's Strict workbooks.

use chrono::{NaiveDate, NaiveDateTime, NaiveTime, Timelike};

const SECONDS_A_DAY: f64 = 86_400.0;
/// The serial number of 1 January 1904.
const EPOCH_1904: f64 = 1462.0;
/// Programs disagree on the serial numbers before 1 March 1900, since Excel takes 1900 for a leap year.
const FIRST_SURE_SERIAL: f64 = 61.0;

/// `2027-03-01` or `2027-03-01T06:00:00`, in days from Excel's usual epoch.
pub fn serial(text: &str) -> Option<f64> {
    let text = text.trim_end_matches('Z');
    let moment = text
        .parse::<NaiveDateTime>()
        .or_else(|_| text.parse().map(|date: NaiveDate| date.and_time(NaiveTime::MIN)));
    let epoch = NaiveDate::from_ymd_opt(1899, 12, 30)?.and_time(NaiveTime::MIN);
    Some((moment.ok()? - epoch).num_milliseconds() as f64 / 1000.0 / SECONDS_A_DAY)
}

/// `PT39H30M00S` or `P1DT15H`.
pub fn days(text: &str) -> Option<f64> {
    let (sign, text) = text.strip_prefix('-').map_or((1.0, text), |rest| (-1.0, rest));
    let text = text.strip_prefix('P')?;
    let (whole_days, clock) = text.split_once('T').unwrap_or((text, ""));
    let mut seconds = 0.0;
    for (mut rest, units) in
        [(whole_days, &[('D', SECONDS_A_DAY)][..]), (clock, &[('H', 3600.0), ('M', 60.0), ('S', 1.0)])]
    {
        for &(letter, length) in units {
            if let Some((number, after)) = rest.split_once(letter) {
                seconds += length * number.parse::<f64>().ok()?;
                rest = after;
            }
        }
        if !rest.is_empty() {
            return None;
        }
    }
    Some(sign * seconds / SECONDS_A_DAY).filter(|days| days.is_finite())
}

/// The number that an ordinary workbook with this epoch would hold.
pub fn of_strict_cell(text: &str, epoch_1904: bool) -> Option<f64> {
    if let Ok(time) = text.trim_start_matches('T').trim_end_matches('Z').parse::<NaiveTime>() {
        return Some(
            (f64::from(time.num_seconds_from_midnight()) + f64::from(time.nanosecond()) / 1e9)
                / SECONDS_A_DAY,
        );
    }
    match serial(text) {
        Some(time) if (0.0..1.0).contains(&time) => Some(time),
        Some(date) if date < FIRST_SURE_SERIAL => None,
        Some(date) => Some(if epoch_1904 { date - EPOCH_1904 } else { date }),
        None => days(text),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strict_cells_are_excels_serial_numbers() {
        for (text, expected) in [
            ("06:00:00.000", Some(0.25)),
            ("11:59:59.9999999999984025", Some(0.5)),
            ("1899-12-30T18:00:00", Some(0.75)),
            ("2000-01-01", Some(36_526.0)),
            ("2000-01-01T12:00:00.000Z", Some(36_526.5)),
            ("PT39H", Some(1.625)),
            ("-P1DT0H90M", Some(-1.0625)),
            ("1900-01-01T15:00:00", None),
            ("P1Y", None),
        ] {
            let found = of_strict_cell(text, false).map(|days| (days * 1e6).round() / 1e6);
            assert_eq!(found, expected, "{text}");
        }
        assert_eq!(of_strict_cell("1904-01-02", true), Some(1.0));
    }
}
