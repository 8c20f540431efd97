//! What titles and the names of sheets say about dates: a month, a year or a calendar week.

use chrono::{Datelike, NaiveDate};

use super::days::tokens;
use crate::base::calendar::YEARS;
use crate::sheets::table::everyday::means;
use crate::sheets::table::{Field, parse};

/// A longer text is a remark.
const LONGEST: usize = 120;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Title {
    pub text: String,
    pub months: Vec<u32>,
    pub years: Vec<i32>,
    pub weeks: Vec<u32>,
}

impl Title {
    /// A date stands for its month only if it is the first, as in a cell that is formatted to show the month.
    pub fn of(field: &Field<'_>) -> Option<Self> {
        let Some(date) = field.attempt(parse::date) else { return Self::of_text(&field.text()?) };
        let text = date.format("%m/%Y").to_string();
        (date.day() == 1).then(|| Self {
            text,
            months: vec![date.month()],
            years: vec![date.year()],
            weeks: Vec::new(),
        })
    }

    /// Nothing if it says nothing. Dates with their day, and what follows "Stand" or "as of", tell when it was made.
    pub fn of_text(text: &str) -> Option<Self> {
        let mut title = Self { text: text.to_owned(), ..Self::default() };
        let all = if text.len() > LONGEST { Vec::new() } else { tokens(text) };
        let is_issue = |at: usize| {
            means("heading:issued", all[at]) && (all[at] != "of" || all[..at].last() == Some(&"as"))
        };
        let words = &all[..(0..all.len()).find(|&at| is_issue(at)).unwrap_or(all.len())];
        let number = |at: usize| words.get(at).and_then(|word| word.parse::<u32>().ok());
        let year =
            |at: usize| number(at).and_then(|it| i32::try_from(it).ok()).filter(|it| YEARS.contains(it));
        let mut at = 0;
        while at < words.len() {
            let after_number = at > 0 && number(at - 1).is_some_and(|it| it <= 31);
            let before_number = number(at + 1).is_some_and(|it| it <= 31);
            if means("heading:week", words[at]) {
                // "KW 5 und 6" and "KW 5-8" both reach from the first number to the last.
                let near =
                    (at + 1..at + 4).take_while(|&it| words.get(it).is_some_and(|word| word.len() <= 3));
                let weeks: Vec<(usize, u32)> = near
                    .filter_map(|it| Some((it, number(it).filter(|&week| week <= 53)?)))
                    .take(2)
                    .collect();
                if let (Some(&(_, first)), Some(&(end, last))) = (weeks.first(), weeks.last()) {
                    title.weeks.extend((first..=last).chain([first, last]));
                    at = end + 1;
                    title.months.extend(words.get(at).and_then(|word| parse::month_named(word)));
                    continue;
                }
            } else if let Some(month) = parse::month_named(words[at]).filter(|_| !after_number) {
                title.months.push(month);
            } else if let Some(year) = year(at) {
                // 02/2027 and 2027-02 are months, and 01.02.2027 is a day.
                let is_day = (after_number
                    && at > 1
                    && (number(at - 2).is_some() || parse::month_named(words[at - 2]).is_some()))
                    || (before_number && number(at + 2).is_some());
                let beside = if after_number { number(at - 1) } else { number(at + 1) };
                title.years.extend((!is_day).then_some(year));
                title.months.extend(
                    beside.filter(|month| !is_day && title.weeks.is_empty() && (1..=12).contains(month)),
                );
            }
            at += 1;
        }
        title.weeks.sort_unstable();
        title.weeks.dedup();
        Some(title).filter(|it| !(it.months.is_empty() && it.years.is_empty() && it.weeks.is_empty()))
    }

    pub fn fits(&self, date: NaiveDate) -> bool {
        let week = date.iso_week();
        let is_in_year = self.years.contains(&date.year())
            || (!self.weeks.is_empty() && self.years.contains(&week.year()));
        (self.months.is_empty() || self.months.contains(&date.month()))
            && (self.years.is_empty() || is_in_year)
            && (self.weeks.is_empty() || self.weeks.contains(&week.week()))
    }

    pub fn is_only_a_year(&self) -> bool {
        self.months.is_empty() && self.weeks.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn titles_name_months_years_and_weeks() {
        let said = |text| Title::of_text(text).map(|it| (it.months, it.years, it.weeks));
        assert_eq!(said("Dienstplan März 2027"), Some((vec![3], vec![2027], vec![])));
        assert_eq!(said("Roster of March"), Some((vec![3], vec![], vec![])));
        assert_eq!(said("Plan 02/2027"), Some((vec![2], vec![2027], vec![])));
        assert_eq!(said("2027-02"), Some((vec![2], vec![2027], vec![])));
        assert_eq!(said("KW5-7"), Some((vec![], vec![], vec![5, 6, 7])));
        assert_eq!(said("KW 5 und 6 2027"), Some((vec![], vec![2027], vec![5, 6])));
        assert_eq!(said("Februar, Stand Januar 2026"), Some((vec![2], vec![], vec![])));
        for other in ["15.12.2026", "Gruppe Nord", "Erstellt im Januar", "Sheet1"] {
            assert_eq!(said(other), None, "{other}");
        }
    }
}
