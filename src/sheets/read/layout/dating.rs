//! From the headings of a block to its dates.
//!
//! What a heading leaves open comes from the titles, from the block before, and last from the period. Every title and
//! every weekday must then agree with the dates.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use chrono::{Datelike, Months, NaiveDate, Weekday};

use super::blocks::{Block, Filled};
use super::days::{self, Day};
use super::titles::Title;
use crate::base::calendar::{Period, Weekdays};
use crate::base::language::{day_text, say, tr};
use crate::sheets::table::{Fault, Field};

/// Of a block's titles, only the nearest are looked at.
const MOST_TITLES: usize = 30;

/// A place of a block that a day heads.
#[derive(Clone, Copy)]
pub struct Dated<'a> {
    pub place: u32,
    /// Nothing for a day such as 30 February, or one whose month is not clear.
    pub date: Option<NaiveDate>,
    pub heading: Field<'a>,
    pub is_bare: bool,
}

/// A title, with the cell that holds it.
struct Claim<'a> {
    title: Title,
    field: Field<'a>,
    /// Where it stands, if it is one of several along the days and so holds from there on.
    place: Option<u32>,
}

pub struct Dating<'a> {
    period: Period,
    sheet_name: Option<Title>,
    /// The latest titles of the sheet that name a month or a year. They hold until the next ones.
    standing: Vec<Title>,
    /// Of the sheet so far.
    dates: Vec<Dated<'a>>,
    last_date: Option<NaiveDate>,
}

impl<'a> Dating<'a> {
    pub fn new(period: Period) -> Self {
        Self { period, sheet_name: None, standing: Vec::new(), dates: Vec::new(), last_date: None }
    }

    pub fn start_sheet(&mut self, name: Option<&str>) {
        self.sheet_name = name.and_then(Title::of_text);
        self.standing.clear();
    }

    pub fn end_sheet(&mut self) {
        let dates = std::mem::take(&mut self.dates);
        if let (Some(name), Some(first)) = (&self.sheet_name, dates.first()) {
            check_title(name, &first.heading, &dates);
        }
    }

    pub fn date(&mut self, block: &Block<'a>, ignores_titles: bool) -> Vec<Dated<'a>> {
        let fullness = |line: &&Filled<'_>| {
            (line.days.len(), line.days.iter().all(|it| it.1.year.is_some()), line.is_labelled)
        };
        let main = block.head.iter().max_by_key(fullness).unwrap_or(&block.head[0]);
        let claims = if ignores_titles { Vec::new() } else { claims(block, main) };
        let dates =
            if main.days.is_empty() { self.by_week(main, &claims) } else { self.by_days(main, &claims) };
        for claim in &claims {
            let from_there = claim.place.map(|place| dates.partition_point(|it| it.place < place));
            let meant = from_there.map_or(&dates[..], |at| &dates[at..dates.len().min(at + 1)]);
            check_title(&claim.title, &claim.field, meant);
        }
        block.head.iter().for_each(|line| check_head(line, &dates));
        if claims.iter().any(|it| it.title.weeks.is_empty()) {
            let titles = claims.into_iter().map(|it| it.title);
            // The year above the first month holds for the later ones too.
            self.standing.retain(Title::is_only_a_year);
            self.standing.truncate(MOST_TITLES);
            self.standing.extend(titles.filter(|title| title.weeks.is_empty()));
        }
        self.last_date = dates.iter().filter_map(|it| it.date).max();
        self.dates.extend(&dates);
        dates
    }

    fn titles<'t>(&'t self, claims: &'t [Claim<'_>]) -> impl Iterator<Item = &'t Title> {
        claims.iter().map(|it| &it.title).chain(&self.sheet_name).chain(&self.standing)
    }

    /// The years that the titles name, with those around them and around the period.
    fn years(&self, claims: &[Claim<'_>]) -> BTreeSet<i32> {
        let named = self.titles(claims).flat_map(|title| title.years.iter().copied()).take(3);
        named
            .chain([self.period.first.year(), self.period.last.year()])
            .flat_map(|year| year - 1..=year + 1)
            .collect()
    }

    /// Tries each month for the first heading, and takes the one that fits best.
    fn by_days(&self, main: &Filled<'a>, claims: &[Claim<'_>]) -> Vec<Dated<'a>> {
        let days = &main.days;
        let dated = |dates: Vec<Option<NaiveDate>>| {
            let one = |(&(place, day), date): (&(u32, Day), _)| Dated {
                place,
                date,
                heading: main.line.at(place),
                is_bare: day.month.is_none(),
            };
            days.iter().zip(dates).map(one).collect()
        };
        let is_run = 2 * days::steps(days) + 1 >= days.len();
        if days.iter().all(|it| it.1.year.is_some()) {
            return dated(dates_from(self.period.first, days, false));
        } else if !is_run && self.titles(claims).next().is_none() {
            return dated(days.iter().map(|it| self.only_date_of_period(it.1)).collect());
        }
        let months = self.years(claims).into_iter().flat_map(|year| (1..=12).map(move |month| (year, month)));
        let possible = months.filter(|&(_, month)| days[0].1.month.is_none_or(|own| own == month));
        let starts = possible.filter_map(|(year, month)| NaiveDate::from_ymd_opt(year, month, 1));
        let mut tried: Vec<_> = starts
            .map(|start| {
                let dates = dates_from(start, days, is_run);
                (self.fit(days, &dates, claims), Reverse((start - self.period.first).num_days().abs()), dates)
            })
            .collect();
        tried.sort_unstable();
        let Some((fit, _, best)) = tried.pop() else { return Vec::new() };
        let is_open = fit.in_period > 0 && tried.last().is_some_and(|it| it.0 == fit && it.2 != best);
        dated(if is_open { vec![None; days.len()] } else { best })
    }

    fn only_date_of_period(&self, day: Day) -> Option<NaiveDate> {
        let fits = |date: &NaiveDate| {
            date.day() == day.day
                && day.month.is_none_or(|it| it == date.month())
                && day.year.is_none_or(|it| it == date.year())
        };
        let mut dates = self.period.dates().filter(fits);
        let own =
            || NaiveDate::from_ymd_opt(day.year.unwrap_or(self.period.first.year()), day.month?, day.day);
        dates.next().filter(|_| dates.next().is_none()).or_else(own)
    }

    fn fit(&self, days: &[(u32, Day)], dates: &[Option<NaiveDate>], claims: &[Claim<'_>]) -> Fit {
        let fitting = |title: &Title| dates.iter().flatten().filter(|&&date| title.fits(date)).count();
        let holds = |claim: &&Claim<'_>| match claim.place {
            Some(place) => {
                let date = dates.get(days.partition_point(|it| it.0 < place)).copied().flatten();
                date.is_some_and(|date| claim.title.fits(date))
            }
            None => fitting(&claim.title) > 0,
        };
        let gap =
            dates.iter().flatten().next().zip(self.last_date).map(|(&first, last)| (first - last).num_days());
        let name_holds =
            self.sheet_name.as_ref().is_some_and(|name| self.dates.is_empty() && fitting(name) > 0);
        let in_period = dates.iter().flatten().filter(|&&date| self.period.contains(date)).count();
        Fit {
            titles_held: claims.iter().filter(holds).count() + usize::from(name_holds),
            goes_on: gap.is_some_and(|days| (1..=3).contains(&days)),
            standing_held: self.titles(&[]).filter(|title| fitting(title) > 0).count(),
            touches_period: in_period > 0,
            dates_in_titles: self.titles(claims).map(fitting).sum(),
            in_period,
            weekdays: days
                .iter()
                .zip(dates)
                .filter(|(day, date)| day.1.weekday.is_some() && day.1.weekday == date.map(weekday))
                .count(),
        }
    }

    /// Weekdays alone, under a title such as `KW 5`.
    fn by_week(&self, main: &Filled<'a>, claims: &[Claim<'_>]) -> Vec<Dated<'a>> {
        let week = self.titles(claims).find_map(|title| title.weeks.first().copied());
        let mondays = self
            .years(claims)
            .into_iter()
            .filter_map(|year| NaiveDate::from_isoywd_opt(year, week?, Weekday::Mon));
        let fit = |monday: &NaiveDate| {
            let titles =
                self.titles(claims).filter(|title| monday.iter_days().take(7).any(|date| title.fits(date)));
            (titles.count(), Reverse((*monday - self.period.first).num_days().abs()))
        };
        let mut next = mondays.max_by_key(fit);
        let dated = |(place, heading): (u32, Field<'a>)| {
            let named = days::weekday_named(&heading.text()?)?;
            let date = next.and_then(|next| next.iter_days().find(|&date| weekday(date) == named));
            next = date.and_then(|date| date.succ_opt());
            Some(Dated { place, date, heading, is_bare: true })
        };
        main.fields().filter_map(dated).collect()
    }
}

/// How well dates fit what is known. The first that differs decides.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    titles_held: usize,
    /// Whether they follow those of the block before.
    goes_on: bool,
    /// The titles of earlier blocks, and the name of the sheet.
    standing_held: usize,
    touches_period: bool,
    dates_in_titles: usize,
    in_period: usize,
    /// These come last, so that a wrong weekday is found out and does not move the block to another month.
    weekdays: usize,
}

fn weekday(date: NaiveDate) -> usize {
    date.weekday().num_days_from_monday() as usize
}

/// The dates of headings of which the first lies in the month of `start`. In a run, a lower day begins the next month.
fn dates_from(start: NaiveDate, days: &[(u32, Day)], is_run: bool) -> Vec<Option<NaiveDate>> {
    let mut month = start.with_day(1).unwrap_or(start);
    let mut day_before = 0;
    let date = |&(_, day): &(u32, Day)| {
        let ahead = match day.month {
            Some(own) if own + 6 < month.month() => own + 12 - month.month(),
            Some(own) => own.saturating_sub(month.month()),
            None => u32::from(day.day + 20 < day_before),
        };
        month = month.checked_add_months(Months::new(if is_run { ahead } else { 0 }))?;
        day_before = day.day;
        NaiveDate::from_ymd_opt(day.year.unwrap_or(month.year()), day.month.unwrap_or(month.month()), day.day)
    };
    days.iter().map(date).collect()
}

/// What the titles say, and the cells of the head that head nothing.
fn claims<'a>(block: &Block<'a>, main: &Filled<'a>) -> Vec<Claim<'a>> {
    let first_day = main.days.first().map_or(0, |it| it.0);
    let used: BTreeSet<u32> =
        block.body.iter().flat_map(|line| line.places.iter().skip(1).copied()).collect();
    let is_day = |place: u32| main.days.binary_search_by_key(&place, |it| it.0).is_ok();
    let mut claims = Vec::new();
    for line in block.titles.iter().rev().take(MOST_TITLES).chain(block.head.iter().take(MOST_TITLES)) {
        let is_head = !line.days.is_empty() || line.is_of_weekdays;
        let is_twin = 2 * line.days.len() >= main.days.len();
        let is_title = |place: u32| !is_head || if is_day(place) { !is_twin } else { !used.contains(&place) };
        let titles = line
            .fields()
            .filter(|it| is_title(it.0))
            .filter_map(|(place, field)| Some((place, field, Title::of(&field)?)));
        // A year among other cells may head a column of last year's leave.
        let is_alone = line.places.len() <= 2;
        let titles: Vec<_> =
            titles.filter(|it| is_alone || !it.2.is_only_a_year()).take(2 * MOST_TITLES).collect();
        let are_along = titles.iter().filter(|it| it.0 >= first_day).count() > 1;
        claims.extend(titles.into_iter().map(|(place, field, title)| Claim {
            title,
            field,
            place: are_along.then_some(place),
        }));
    }
    claims
}

/// A title must hold for at least one of its dates.
fn check_title(title: &Title, field: &Field<'_>, dated: &[Dated<'_>]) {
    let mut dates = dated.iter().filter_map(|it| it.date);
    if let Some(first) = dates.clone().next().filter(|_| !dates.any(|date| title.fits(date))) {
        let cause = say!("\"{}\" does not fit the dates, which start on {}", title.text, day_text(first));
        field.report(Fault::new(cause, "correct the heading or the dates"));
    }
}

/// The first weekday or day of a line that contradicts its date is a fault.
fn check_head(line: &Filled<'_>, dated: &[Dated<'_>]) {
    let is_twin = 2 * line.days.len() >= dated.len();
    for (place, date) in dated.iter().filter_map(|it| Some((it.place, it.date?))) {
        let field = line.line.at(place);
        let day = line
            .days
            .binary_search_by_key(&place, |it| it.0)
            .ok()
            .map(|at| line.days[at].1)
            .filter(|_| is_twin);
        let text = field.text().filter(|_| line.is_of_weekdays).unwrap_or_default();
        let named = day.and_then(|it| it.weekday).or(days::weekday_named(&text));
        let is_wrong_initial = text.len() == 1 && day.is_none() && !days::is_initial(&text, weekday(date));
        let cause = if is_wrong_initial || named.is_some_and(|named| named != weekday(date)) {
            say!(
                "this weekday does not fit {}, which is a {}",
                day_text(date),
                tr(Weekdays::NAMES[weekday(date)])
            )
        } else if day.is_some_and(|it| it.day != date.day() || it.month.is_some_and(|it| it != date.month()))
        {
            say!("this day does not fit {}, which heads the same cells", day_text(date))
        } else {
            continue;
        };
        return field.report(Fault::new(cause, "correct the heading or the dates"));
    }
}
