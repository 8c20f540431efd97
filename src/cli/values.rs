//! The values of flags. A decimal comma is as good as a point.

use std::num::NonZeroUsize;

use chrono::{Datelike, Months, NaiveDate};

use crate::base::calendar::{Period, YEARS, shift};
use crate::sheets::table::parse;

/// A sweep has at most this many points.
const MOST_POINTS: usize = 100;

pub fn positive(text: &str) -> Result<f64, String> {
    decimal(ungrouped(text, ',')?)
        .filter(|&limit| limit > 0.0 && limit <= 1e9)
        .ok_or_else(|| "give a number above 0".into())
}

pub fn amount(text: &str) -> Result<f64, String> {
    decimal(ungrouped(text, ',')?)
        .filter(|amount| (0.0..=1e6).contains(amount))
        .ok_or_else(|| "give a number from 0 to 1000000".into())
}

/// Negative too, and as large as the tolls of a whole network.
pub fn sum(text: &str) -> Result<f64, String> {
    decimal(ungrouped(text, ',')?)
        .filter(|sum| sum.abs() <= 1e15)
        .ok_or_else(|| "give a number, such as 500".into())
}

/// A calendar month such as `2027-03` or `03.2027`, or one date.
pub fn month(text: &str) -> Result<Period, String> {
    let mut first = ["%Y-%m", "%m.%Y", "%m/%Y"].into_iter().filter_map(|form| {
        NaiveDate::parse_from_str(&format!("{} 1", text.trim()), &format!("{form} %d")).ok()
    });
    match first.find(|first| YEARS.contains(&first.year())) {
        Some(first) => Ok(Period { first, last: shift(first + Months::new(1), -1) }),
        None => {
            let date = parse::flag(text, parse::date)
                .map_err(|_| "give a month, such as 2027-03, or a date in it")?;
            Ok(Period { first: date, last: date })
        }
    }
}

pub fn count(text: &str) -> Result<usize, String> {
    text.parse().ok().filter(|&count| count > 0).ok_or_else(|| "give a whole number of at least 1".into())
}

pub fn threads(text: &str) -> Result<NonZeroUsize, String> {
    let threads = text.parse().ok().filter(|threads: &NonZeroUsize| threads.get() <= 256);
    threads.ok_or_else(|| "give a whole number from 1 to 256".into())
}

pub fn factor(text: &str) -> Result<f64, String> {
    amount(text)
        .ok()
        .filter(|&factor| factor >= 1.0)
        .ok_or_else(|| "give a number of at least 1, such as 2".into())
}

/// Whole cents have no third decimal, so here a point before three digits is in doubt too.
pub fn euros(text: &str) -> Result<f64, String> {
    amount(ungrouped(text, '.')?)
}

/// Refuses a number in which `mark` could stand for thousands as well as for decimals.
fn ungrouped(text: &str, mark: char) -> Result<&str, String> {
    let numbers = text.trim().split_once(mark).filter(|(_, after)| after.len() == 3);
    match numbers.map(|(before, after)| (before.parse::<u16>(), after.parse::<u16>())) {
        Some((Ok(before @ 1..=999), Ok(after))) => Err(format!(
            "this could mean {before}{after:03} or about {before}; write it without a thousands separator, \
             or with other than three decimals"
        )),
        _ => Ok(text),
    }
}

/// `0.25`, `25%` or `1/4`
pub fn fraction(text: &str) -> Result<f64, String> {
    let (above, below) =
        text.split_once('/').or(text.strip_suffix('%').zip(Some("100"))).unwrap_or((text, "1"));
    let value = decimal(above).zip(decimal(below)).map(|(above, below)| above / below);
    value
        .filter(|value| (0.0..=1.0).contains(value))
        .ok_or_else(|| "give a fraction from 0 to 1, such as 0.01 for 1 %".into())
}

pub fn positive_fraction(text: &str) -> Result<f64, String> {
    fraction(text)
        .ok()
        .filter(|&value| value > 0.0)
        .ok_or_else(|| "give a fraction above 0 and up to 1, such as 0.8".into())
}

/// In rising order.
#[derive(Clone, Default)]
pub struct Sweep(pub Vec<f64>);

/// `FROM:TO:STEP`, with both ends, each from 0 to `most`.
pub fn sweep(text: &str, most: f64) -> Result<Sweep, String> {
    let numbers: Option<Vec<f64>> = text.split(':').map(decimal).collect();
    let Some(&[from, to, step]) = numbers.as_deref() else {
        return Err("give FROM:TO:STEP, three numbers with colons between them".into());
    };
    if !(0.0 <= from && from <= to && to <= most && step > 0.0 && step.is_finite()) {
        return Err(format!("let it run upwards, within 0 to {most}, in steps above 0"));
    }
    let steps = ((to - from) / step - 1e-9).ceil().max(0.0);
    if steps >= MOST_POINTS as f64 {
        return Err(format!("take longer steps: a sweep has at most {MOST_POINTS} points"));
    }
    let points = (0..steps as usize).map(|at| ((from + at as f64 * step) * 1e9).round() / 1e9);
    Ok(Sweep(points.chain([to]).collect()))
}

fn decimal(text: &str) -> Option<f64> {
    text.trim().replace(',', ".").parse().ok().map(|number: f64| number + 0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sweep_has_both_ends_and_round_points() {
        assert_eq!(sweep("0:0,4:0.1", 1.0).unwrap().0, [0.0, 0.1, 0.2, 0.3, 0.4]);
        assert_eq!(sweep("40:52:5", 99.0).unwrap().0, [40.0, 45.0, 50.0, 52.0]);
        assert_eq!(sweep("3:3:1", 99.0).unwrap().0, [3.0]);
        for wrong in ["1,2,3", "2:1:1", "0:2:1", "0:1:0", "0:1:0.001", "nan:1:1"] {
            assert!(sweep(wrong, 1.0).is_err(), "{wrong}");
        }
    }

    #[test]
    fn a_thousands_separator_is_never_taken_for_a_decimal_mark() {
        assert!(euros("1.000").unwrap_err().contains("could mean 1000 or about 1"));
        assert!([euros("1,500"), amount("1,000"), positive("3,600")].iter().all(Result::is_err));
        assert_eq!([amount("0,176"), amount("2.125"), euros("1,50")], [Ok(0.176), Ok(2.125), Ok(1.5)]);
    }

    #[test]
    fn a_fraction_has_three_spellings() {
        assert_eq!(["0,25", "25 %", "1/4"].map(|text| fraction(text).unwrap()), [0.25; 3]);
        assert!(["25", "1/0", "0/0", "-0.1"].iter().all(|text| fraction(text).is_err()));
    }
}
