//! The public holidays of the German states.
//!
//! Days that hold in only some municipalities (15 August in Bavaria, 8 August in Augsburg, Corpus Christi
//! in parts of Saxony and Thuringia) are left to the area's Holidays sheet.

use chrono::{Datelike, NaiveDate, Weekday};

use super::shift;

/// A German state, by its two-letter code.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct State(&'static str);

#[derive(Clone, Copy)]
enum When {
    Yearly { month: u32, day: u32, since: i32 },
    Once { year: i32, month: u32, day: u32 },
    AfterEaster(i32),
    WednesdayBefore23November,
}

const fn on(day: u32, month: u32) -> When {
    since(i32::MIN, day, month)
}

const fn since(since: i32, day: u32, month: u32) -> When {
    When::Yearly { month, day, since }
}

const fn once(year: i32, day: u32, month: u32) -> When {
    When::Once { year, month, day }
}

const ALL: &[&str] = &State::CODES;

const HOLIDAYS: &[(&str, When, &[&str])] = &[
    ("New Year's Day", on(1, 1), ALL),
    ("Epiphany", on(6, 1), &["BW", "BY", "ST"]),
    ("Women's Day", since(2019, 8, 3), &["BE"]),
    ("Women's Day", since(2023, 8, 3), &["MV"]),
    ("Good Friday", When::AfterEaster(-2), ALL),
    ("Easter Sunday", When::AfterEaster(0), &["BB"]),
    ("Easter Monday", When::AfterEaster(1), ALL),
    ("Labour Day", on(1, 5), ALL),
    ("Liberation Day", once(2020, 8, 5), &["BE"]),
    ("Liberation Day", once(2025, 8, 5), &["BE"]),
    ("Ascension Day", When::AfterEaster(39), ALL),
    ("Whit Sunday", When::AfterEaster(49), &["BB"]),
    ("Whit Monday", When::AfterEaster(50), ALL),
    ("Corpus Christi", When::AfterEaster(60), &["BW", "BY", "HE", "NW", "RP", "SL"]),
    ("Anniversary of the 1953 uprising", once(2028, 17, 6), &["BE"]),
    ("Assumption Day", on(15, 8), &["SL"]),
    ("World Children's Day", since(2019, 20, 9), &["TH"]),
    ("German Unity Day", on(3, 10), ALL),
    ("Reformation Day", on(31, 10), &["BB", "MV", "SN", "ST", "TH"]),
    ("Reformation Day", since(2018, 31, 10), &["HB", "HH", "NI", "SH"]),
    ("Reformation Day", once(2017, 31, 10), ALL),
    ("All Saints' Day", on(1, 11), &["BW", "BY", "NW", "RP", "SL"]),
    ("Repentance Day", When::WednesdayBefore23November, &["SN"]),
    ("Christmas Day", on(25, 12), ALL),
    ("Second Day of Christmas", on(26, 12), ALL),
];

/// The holidays that StVO § 30 (4) does not list. Trucks drive on them as on any other day.
const WITHOUT_TRUCK_BAN: [&str; 7] = [
    "Epiphany",
    "Women's Day",
    "Liberation Day",
    "Anniversary of the 1953 uprising",
    "Assumption Day",
    "World Children's Day",
    "Repentance Day",
];

impl State {
    pub const CODES: [&'static str; 16] =
        ["BB", "BE", "BW", "BY", "HB", "HE", "HH", "MV", "NI", "NW", "RP", "SH", "SL", "SN", "ST", "TH"];

    pub fn from_code(code: &str) -> Option<Self> {
        Self::CODES.into_iter().find(|known| known.eq_ignore_ascii_case(code)).map(Self)
    }

    /// The state's holidays in one year, with their names. Two can share a date.
    pub fn holidays(self, year: i32) -> impl Iterator<Item = (NaiveDate, &'static str)> {
        HOLIDAYS
            .iter()
            .filter(move |(_, _, states)| states.contains(&self.0))
            .filter_map(move |&(name, when, _)| Some((when.date(year)?, name)))
    }

    /// Those of them on which trucks are banned.
    pub fn truck_bans(self, year: i32) -> impl Iterator<Item = NaiveDate> {
        self.holidays(year).filter(|(_, name)| !WITHOUT_TRUCK_BAN.contains(name)).map(|(date, _)| date)
    }
}

impl When {
    fn date(self, year: i32) -> Option<NaiveDate> {
        let date = |month: u32, day: u32| NaiveDate::from_ymd_opt(year, month, day);
        match self {
            Self::Yearly { month, day, since } => date(month, day).filter(|_| year >= since),
            Self::Once { year: only, month, day } => date(month, day).filter(|_| year == only),
            Self::AfterEaster(days) => Some(shift(easter(year)?, days)),
            Self::WednesdayBefore23November => {
                date(11, 16)?.iter_days().find(|d| d.weekday() == Weekday::Wed)
            }
        }
    }
}

/// Easter Sunday by Gauss's formula in Lichtenberg's form: the Sunday after the spring full moon.
pub fn easter(year: i32) -> Option<NaiveDate> {
    let (century, cycle) = (year / 100, year % 19);
    let moon_shift = 15 + (3 * century + 3) / 4 - (8 * century + 13) / 25;
    let seed = (19 * cycle + moon_shift) % 30;
    let days_after_21_march = seed - (seed + cycle / 11) / 29;
    let full_moon = shift(NaiveDate::from_ymd_opt(year, 3, 21)?, days_after_21_march);
    full_moon.iter_days().skip(1).find(|date| date.weekday() == Weekday::Sun)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_holiday(state: &str, date: &str) -> bool {
        let date: NaiveDate = date.parse().unwrap();
        State::from_code(state).unwrap().holidays(date.year()).any(|(day, _)| day == date)
    }

    /// The table was printed by the Python package `holidays`; see `fixtures/README.md`.
    #[test]
    fn every_state_matches_an_independent_calendar() {
        let table = include_str!("../../../fixtures/holidays.txt");
        assert_eq!(table.lines().count(), 16 * 15);
        for line in table.lines() {
            let words: Vec<_> = line.split(' ').collect();
            let state = State::from_code(words[0]).unwrap();
            let mut days: Vec<_> = state
                .holidays(words[1].parse().unwrap())
                .map(|(d, _)| d.format("%m%d").to_string())
                .collect();
            days.sort();
            days.dedup();
            assert_eq!(days, words[2..], "{line}");
        }
    }

    /// The list of StVO § 30 (4) for 2027, and Brandenburg's two holidays that are Sundays.
    #[test]
    fn trucks_are_banned_on_the_days_that_the_ordinance_lists() {
        let everywhere = ["0101", "0326", "0329", "0501", "0506", "0517", "1003", "1225", "1226"];
        let regional = [
            ("0527", "BW BY HE NW RP SL"),
            ("1031", "BB HB HH MV NI SN ST SH TH"),
            ("1101", "BW BY NW RP SL"),
            ("0328", "BB"),
            ("0516", "BB"),
        ];
        for code in State::CODES {
            let own = regional.iter().filter(|it| it.1.contains(code)).map(|it| it.0);
            let mut expected = Vec::from_iter(own.chain(everywhere));
            expected.sort_unstable();
            let mut found =
                Vec::from_iter(State(code).truck_bans(2027).map(|it| it.format("%m%d").to_string()));
            found.sort();
            assert_eq!(found, expected, "{code}");
        }
    }

    #[test]
    fn first_years_and_one_off_days() {
        for (state, yes, no) in [
            ("BE", "2025-05-08", "2026-05-08"),
            ("BE", "2028-06-17", "2027-06-17"),
            ("BE", "2019-03-08", "2018-03-08"),
            ("MV", "2023-03-08", "2022-03-08"),
            ("TH", "2019-09-20", "2018-09-20"),
            ("SH", "2018-10-31", "2016-10-31"),
            ("BY", "2017-10-31", "2018-10-31"),
            ("SN", "2023-11-22", "2023-11-15"),
        ] {
            assert!(is_holiday(state, yes) && !is_holiday(state, no), "{state} {yes}");
        }
    }

    #[test]
    fn easter_in_the_years_that_need_the_formulas_exceptions() {
        for date in ["2008-03-23", "2038-04-25", "2049-04-18", "2076-04-19"] {
            let date: NaiveDate = date.parse().unwrap();
            assert_eq!(easter(date.year()), Some(date));
        }
    }
}
