//! The headings of days: `2027-02-01`, `Mo 1.2.`, `1 Feb`, `Mo 1` or `1`.

use chrono::Datelike;

use crate::base::calendar::Weekdays;
use crate::sheets::table::{Field, is_called, parse};

/// No heading of a day is longer, in bytes.
const LONGEST: usize = 60;

/// As much of a date as a heading gives.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Day {
    pub day: u32,
    pub month: Option<u32>,
    pub year: Option<i32>,
    /// From 0 for Monday.
    pub weekday: Option<usize>,
    /// Whether day and month may be the other way round, as in `2/1`.
    may_swap: bool,
}

impl Day {
    pub fn of(field: &Field<'_>) -> Option<Self> {
        if let Some(date) = field.attempt(parse::date) {
            return Some(Self {
                day: date.day(),
                month: Some(date.month()),
                year: Some(date.year()),
                ..Self::default()
            });
        }
        Self::of_text(&field.text()?)
    }

    fn of_text(text: &str) -> Option<Self> {
        if text.len() > LONGEST || text.contains(':') {
            return None;
        }
        let mut day = Self::default();
        let mut numbers: Vec<u32> = Vec::new();
        for token in tokens(text) {
            if let Ok(number) = token.parse() {
                numbers.push(number);
            } else if let Some(weekday) = weekday_named(token) {
                day.weekday = Some(weekday);
            } else if let Some(month) = parse::month_named(token) {
                day.month = Some(month);
            } else if numbers.is_empty() || (numbers.len() < 2 && !["st", "nd", "rd", "th"].contains(&token))
            {
                // Only a whole date may be followed by other words, such as the name of a holiday.
                return None;
            }
        }
        let year = |number: u32| i32::try_from(if number < 100 { 2000 + number } else { number }).ok();
        (day.day, day.month, day.year) = match (&numbers[..], day.month) {
            (&[number], month) => (number, month, None),
            (&[number, last], Some(month)) => (number, Some(month), year(last)),
            (&[number, month], None) => (number, Some(month), None),
            (&[first, month, number], None) if first > 31 => (number, Some(month), year(first)),
            (&[number, month, last], None) => (number, Some(month), year(last)),
            _ => return None,
        };
        day.may_swap = text.contains('/') && numbers.len() > 1 && numbers[0] <= 31;
        Some(day).filter(|day| day.is_possible() || (day.may_swap && day.swapped().is_possible()))
    }

    fn is_possible(self) -> bool {
        (1..=31).contains(&self.day)
            && self.month.is_none_or(|month| (1..=12).contains(&month))
            && self.year.is_none_or(|year| (2000..2100).contains(&year))
    }

    fn swapped(self) -> Self {
        match self.month.filter(|_| self.may_swap) {
            Some(month) => Self { day: month, month: Some(self.day), ..self },
            None => self,
        }
    }

    /// Whether `next` is the day after, or the Monday after a Friday.
    fn is_followed_by(self, next: Self) -> bool {
        let is_same_month = self.month == next.month;
        (is_same_month && (self.day + 1..=self.day + 3).contains(&next.day))
            || (self.day >= 26 && next.day <= 3)
    }
}

/// How many of the headings follow the one before them.
pub fn steps(days: &[(u32, Day)]) -> usize {
    days.windows(2).filter(|pair| pair[0].1.is_followed_by(pair[1].1)).count()
}

/// Headings such as `2/1`, `2/2` and `2/3` show by their order that the month comes first.
pub fn settle_order(days: &mut Vec<(u32, Day)>) {
    let swapped: Vec<(u32, Day)> = days.iter().map(|&(place, day)| (place, day.swapped())).collect();
    if steps(&swapped) > steps(days) {
        *days = swapped;
    }
    days.retain(|it| it.1.is_possible());
}

/// From 0 for Monday.
pub fn weekday_named(word: &str) -> Option<usize> {
    const SHORT_ENGLISH: [&str; 7] = ["mo", "tu", "we", "th", "fr", "sa", "su"];
    let short = SHORT_ENGLISH
        .iter()
        .position(|name| word.starts_with(char::is_uppercase) && word.eq_ignore_ascii_case(name));
    short.or_else(|| Weekdays::NAMES.iter().position(|name| is_called(name, word)))
}

/// Whether a letter is a weekday's first in either language.
pub fn is_initial(letter: &str, weekday: usize) -> bool {
    ["MDMDFSS", "MTWTFSS"].iter().any(|week| week[weekday..=weekday].eq_ignore_ascii_case(letter))
}

/// The runs of digits and the runs of letters.
pub fn tokens(text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    for mut word in text.split(|letter: char| !letter.is_alphanumeric()) {
        while let Some(first) = word.chars().next() {
            let end =
                word.find(|it: char| it.is_ascii_digit() != first.is_ascii_digit()).unwrap_or(word.len());
            tokens.push(&word[..end]);
            word = &word[end..];
        }
    }
    tokens
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headings_give_as_much_of_a_date_as_they_have() {
        let parts = |text| Day::of_text(text).map(|it| (it.day, it.month, it.year, it.weekday));
        assert_eq!(parts("Mo\n1.2."), Some((1, Some(2), None, Some(0))));
        assert_eq!(parts("3rd Feb"), Some((3, Some(2), None, None)));
        assert_eq!(parts("4th"), Some((4, None, None, None)));
        assert_eq!(parts("Th 4"), Some((4, None, None, Some(3))));
        assert_eq!(parts("Di, 01.02.27"), Some((1, Some(2), Some(2027), Some(1))));
        assert_eq!(parts("29.3. Ostermontag"), Some((29, Some(3), None, None)));
        for other in ["KW 5", "E1", "Februar 2027", "32", "6:00", "1.13.", "Mo"] {
            assert_eq!(parts(other), None, "{other}");
        }
    }
}
