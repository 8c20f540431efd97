//! How much of each day an absence takes. An export says so by a share, a word, clock times, or a count of days or hours.

use chrono::{NaiveDate, Timelike};

use super::{Office, Spell};
use crate::base::calendar::{DAY, HOUR, Minutes, Period, shift};
use crate::base::language::{clock_text, marks, say};
use crate::rostering::area::Eves;
use crate::sheets::table::parse::{self, Cell};
use crate::sheets::table::{Fault, Field, Row, Table, Unit, everyday};

const HALF: f64 = 0.5;
/// Two cells of a row may put the part of a day this far apart, as "morning" and 08:00 to 12:30 do.
const TOLERANCE: f64 = 0.25;
/// A count of days that was worked out from rounded hours may be off by this much.
const ROUNDING: f64 = 0.05;
/// An absence of several days that starts or ends within these hours takes half of that day.
const MIDDAY: std::ops::RangeInclusive<Minutes> = 11 * HOUR..=14 * HOUR;
/// It takes the whole day if it starts by the first of these, or ends from the second on.
const WORKING_DAY: [Minutes; 2] = [9 * HOUR, 15 * HOUR];

fn part_named(cell: Cell<'_>) -> Result<f64, Fault> {
    let word = parse::text(cell)
        .ok()
        .and_then(|it| everyday::meaning(&[("part:whole", 1.0), ("part:half", HALF)], &it));
    word.map_or_else(|| parse::share(cell), Ok)
}

/// Under a heading such as "Half day", a tick says the same as a word.
fn half_if_ticked(cell: Cell<'_>) -> Result<f64, Fault> {
    parse::tick(cell).map(|is_half| if is_half { HALF } else { 1.0 }).or_else(|_| part_named(cell))
}

/// Of a column Share.
pub fn share(field: &Field<'_>) -> Option<f64> {
    let share = field.optional(part_named)?;
    if share == 0.0 {
        field.report(Fault::new(
            "a share of 0 is no absence",
            "leave it blank for the whole day, or remove the row",
        ));
    }
    Some(share)
}

fn amount(cell: Cell<'_>) -> Result<f64, Fault> {
    parse::hours(0.0, 1e6)(cell)
}

fn unit(cell: Cell<'_>) -> Result<Unit, Fault> {
    let text = parse::text(cell)?;
    let unit = Unit::named(&text).filter(|unit| [Unit::Days, Unit::Hours, Unit::Minutes].contains(unit));
    unit.ok_or_else(|| {
        Fault::new(say!("\"{text}\" is no unit of an absence", text), "write days, hours or minutes")
    })
}

/// The headers of the further columns that a list has.
pub struct Columns<'a> {
    part: Option<Field<'a>>,
    half: Option<Field<'a>>,
    whole: Option<Field<'a>>,
    /// For the first date and for the last.
    halves: [Option<Field<'a>>; 2],
    pub times: [Option<Field<'a>>; 2],
    /// Each with the unit that its heading or its values show.
    amounts: Vec<(Field<'a>, Unit)>,
    unit: Option<Field<'a>>,
}

/// The share of the first date, of each date between, and of the last.
type Shares = [f64; 3];

impl<'a> Columns<'a> {
    pub fn of(list: &'a Table<'a>) -> Self {
        let units = [
            ("heading:days", Unit::Days),
            ("heading:hours", Unit::Hours),
            ("heading:minutes", Unit::Minutes),
        ];
        let mut amounts = Vec::from_iter(
            units.iter().filter_map(|&(key, unit)| Some((list.other_column(key, amount)?, unit))),
        );
        let unit = list.other_column("heading:unit", unit);
        let duration = list.other_column("heading:duration", amount);
        amounts.extend(
            duration
                .map(|header| (header, if unit.is_some() { Unit::Days } else { unit_shown(list, &header) })),
        );
        let part = list.other_column("heading:part", part_named);
        Self {
            part: part.filter(|part| duration.is_none_or(|it| it.column() != part.column())),
            half: list.other_column("heading:half", half_if_ticked),
            whole: list.other_column("heading:whole", parse::tick),
            halves: ["heading:first-half", "heading:last-half"]
                .map(|key| list.other_column(key, half_if_ticked)),
            times: ["heading:start-time", "heading:end-time"].map(|key| list.other_column(key, parse::time)),
            amounts,
            unit,
        }
    }

    pub fn headers(&self) -> impl Iterator<Item = Field<'a>> {
        let single =
            [self.part, self.half, self.whole, self.unit].into_iter().chain(self.halves).chain(self.times);
        single.flatten().chain(self.amounts.iter().map(|it| it.0))
    }

    /// Cuts a row's dates into stretches that each have one share. `given` is that of the column Share or of the kind.
    pub fn stretches(
        &self,
        spell: &Spell<'a>,
        ends: [Field<'a>; 2],
        given: Option<f64>,
        office: &Office<'_>,
    ) -> Vec<(Period, f64)> {
        let Some(row) = spell.row else { return Vec::new() };
        let Period { first, last } = spell.dates;
        let day_hours = |date| office.inspectors[spell.inspector].contract.terms_on(date).day_hours();
        let counted = self.counted_days(row, spell.dates, day_hours(first));

        // All that the row says, the surest first.
        let mut said: Vec<(Field<'a>, Shares)> =
            Vec::from_iter(given.map(|share| (row.field("Share"), [share; 3])));
        if first == last {
            said.extend(
                counted.iter().filter(|it| it.1 > 0.0).map(|&(field, days)| (field, [days.min(1.0); 3])),
            );
        }
        said.extend(self.by_words(row, first == last));
        said.extend(self.by_times(row, ends, spell.dates, day_hours(first)));
        let shares = said.first().map_or([1.0; 3], |it| it.1);
        let differs =
            |other: &Shares| shares.iter().zip(other).any(|(one, other)| (one - other).abs() > TOLERANCE);
        if let Some((field, _)) = said.iter().find(|it| differs(&it.1)) {
            let cause = say!("this and cell {} give different parts of the day", said[0].0.address());
            field.report(Fault::new(cause, "make the two agree"));
        }
        if let Some(field) =
            self.whole.map(|it| row.under(&it)).filter(|it| it.optional(parse::tick) == Some(false))
            && shares == [1.0; 3]
            && said.is_empty()
        {
            field.report(Fault::new(
                "this is no whole day, but the row does not say how much of it",
                SHARE_REMEDY,
            ));
        }

        let middle = Period { first: shift(first, 1), last: shift(last, -1) };
        let all = [
            (Period { first, last: first }, shares[0]),
            (middle, shares[1]),
            (Period { first: last, last }, shares[2]),
        ];
        let mut stretches: Vec<(Period, f64)> = Vec::new();
        for (dates, share) in
            all.into_iter().take(if first == last { 1 } else { 3 }).filter(|it| it.0.first <= it.0.last)
        {
            match stretches.last_mut() {
                Some(before) if before.1 == share => before.0.last = dates.last,
                _ => stretches.push((dates, share)),
            }
        }
        counted.iter().take(1).for_each(|(field, days)| check_count(field, *days, &stretches, spell, office));
        stretches
    }

    /// Whether a row counts more days than it has before its last date, so that this date must be one of them.
    pub fn counts_last_date(&self, spell: &Spell<'a>, office: &Office<'_>) -> bool {
        let Some(row) = spell.row else { return false };
        let Period { first, last } = spell.dates;
        let contract = &office.inspectors[spell.inspector].contract;
        let earlier = Vec::from_iter(spell.dates.dates().filter(|&date| date < last));
        let working =
            earlier.iter().filter(|&&date| contract.owes_on(date) && !office.holidays.contains_key(&date));
        // HR counts either calendar days or working days.
        let counts = [earlier.len(), working.count()].map(|days| days as f64);
        let counted = self.counted_days(row, spell.dates, contract.terms_on(first).day_hours());
        counted
            .first()
            .is_some_and(|&(_, days)| days > counts[1] + ROUNDING && (days - counts[0]).abs() > ROUNDING)
    }

    /// The row's counts, each in days.
    fn counted_days(&self, row: Row<'a>, dates: Period, day_hours: f64) -> Vec<(Field<'a>, f64)> {
        let own_unit = self.unit.and_then(|header| row.under(&header).optional(unit));
        let in_days = |(at, &(header, of_column)): (usize, &(Field<'a>, Unit))| {
            let field = row.under(&header);
            let amount = field.optional(amount)?;
            let days = match own_unit.filter(|_| at + 1 == self.amounts.len()).unwrap_or(of_column) {
                Unit::Days if amount > dates.days() as f64 => {
                    let count = dates.days();
                    let cause = say!(
                        "{} {0|day does|days do} not fit into {count} {count|date|dates}",
                        marks(amount.to_string()),
                        count
                    );
                    field.report(Fault::new(
                        cause,
                        "correct the dates; if these are hours, head the column Hours",
                    ));
                    return None;
                }
                Unit::Days => amount,
                Unit::Minutes => amount / 60.0 / day_hours,
                _ => amount / day_hours,
            };
            Some((field, days)).filter(|_| days.is_finite())
        };
        self.amounts.iter().enumerate().filter_map(in_days).collect()
    }

    fn by_words(&self, row: Row<'a>, is_one_date: bool) -> Vec<(Field<'a>, Shares)> {
        let mut said = Vec::new();
        if let Some(field) = self.part.map(|header| row.under(&header)) {
            said.extend(
                field.optional(part_named).filter(|&share| share > 0.0).map(|share| (field, [share; 3])),
            );
        }
        if let Some(field) = self.half.map(|header| row.under(&header)) {
            // That it is no half day does not make it a whole one.
            said.extend(
                field.optional(half_if_ticked).filter(|&share| share < 1.0).map(|share| (field, [share; 3])),
            );
        }
        let fields = self.halves.map(|header| Some(row.under(&header?)));
        let [first, last] =
            fields.map(|field| field.and_then(|it| it.optional(half_if_ticked)).unwrap_or(1.0));
        if let Some(field) = fields[usize::from(first == 1.0)].filter(|_| first.min(last) < 1.0) {
            said.push((field, if is_one_date { [first.min(last); 3] } else { [first, 1.0, last] }));
        }
        said
    }

    /// Clock times stand in columns of their own, or in the cells of the dates.
    fn by_times(
        &self,
        row: Row<'a>,
        ends: [Field<'a>; 2],
        dates: Period,
        day_hours: f64,
    ) -> Option<(Field<'a>, Shares)> {
        let [start, end] = [0, 1].map(|at| {
            let own = self.times[at].map(|header| row.under(&header)).filter(|field| !field.is_blank());
            let in_date =
                || ends[at].attempt(parse::moment).map(|it| (it.num_seconds_from_midnight() / 60) as Minutes);
            let minute = own.map_or_else(in_date, |field| field.optional(parse::time));
            // Midnight and the minute before it only mark the ends of a date.
            (own.unwrap_or(ends[at]), minute.filter(|minute| (1..DAY - 1).contains(minute)))
        });
        if dates.first == dates.last
            && let (Some(from), Some(to)) = (start.1, end.1)
        {
            if to < from {
                end.0.report(Fault::new("the absence ends before it starts", "correct one of the two times"));
            }
            // The same time twice is a time zone's doing.
            return (from < to).then(|| (start.0, [(f64::from(to - from) / 60.0 / day_hours).min(1.0); 3]));
        }
        if start.1 == end.1 && start.1.is_none_or(|minute| minute <= WORKING_DAY[0]) {
            return None;
        }
        let first = edge_share(start, |minute| minute <= WORKING_DAY[0]);
        let last = edge_share(end, |minute| minute >= WORKING_DAY[1]);
        let field = if first < 1.0 { start.0 } else { end.0 };
        (first.min(last) < 1.0)
            .then_some((field, if dates.first == dates.last { [HALF; 3] } else { [first, 1.0, last] }))
    }
}

const SHARE_REMEDY: &str = "give that date a row of its own, with its Share";

/// The share of the first or last of several dates, by its clock time.
fn edge_share((field, minute): (Field<'_>, Option<Minutes>), is_whole: impl Fn(Minutes) -> bool) -> f64 {
    let Some(minute) = minute.filter(|&minute| !is_whole(minute)) else { return 1.0 };
    let time = clock_text(minute);
    if MIDDAY.contains(&minute) {
        field.note(Fault::new(
            say!("{time} is taken for midday, so this date counts half", time),
            SHARE_REMEDY,
        ));
    } else {
        field.report(Fault::new(
            say!("it is not clear how much of the day an absence takes that starts or ends at {time}", time),
            SHARE_REMEDY,
        ));
    }
    HALF
}

/// A heading such as "Duration" means days, unless some value is a time or is more than its row has dates.
fn unit_shown(list: &Table<'_>, header: &Field<'_>) -> Unit {
    let shows_hours = |row: Row<'_>| {
        let date = |name: &str| list.has_column(name).then(|| row.field(name).attempt(parse::date)).flatten();
        let dates =
            date("To").zip(date("From")).map_or(1, |(last, first)| (last - first).num_days().abs() + 1);
        let field = row.under(header);
        let is_time = field.attempt(parse::number(0.0, 1e6)).is_none();
        field.attempt(amount).is_some_and(|amount| is_time || amount > dates as f64)
    };
    if !list.rows().any(shows_hours) {
        return Unit::Days;
    }
    header
        .note(Fault::new("this column is read as hours", "if it is in another unit, say so in its heading"));
    Unit::Hours
}

/// HR may count more days than the contract has, as for a shift worker. Fewer mean that some day is not taken whole.
fn check_count(
    field: &Field<'_>,
    days: f64,
    stretches: &[(Period, f64)],
    spell: &Spell<'_>,
    office: &Office<'_>,
) {
    let inspector = &office.inspectors[spell.inspector];
    let is_sure_workday = |date: &NaiveDate| {
        let is_holiday = office.holidays.contains_key(date) || inspector.local_days.contains_key(date);
        inspector.contract.owes_on(*date) && !is_holiday && !Eves::is_eve(*date)
    };
    // Holidays are known for little more than the period.
    if spell.dates.last > shift(office.period.last, 300)
        || spell.dates.first < shift(office.period.first, -31)
    {
        return;
    }
    let taken =
        |&(dates, share): &(Period, f64)| share * dates.dates().filter(is_sure_workday).count() as f64;
    let taken: f64 = stretches.iter().map(taken).sum();
    let has_parts = stretches.iter().any(|it| it.1 < 1.0);
    let has_eve = spell.dates.dates().any(Eves::is_eve);
    let [hr, ours] = [days, taken].map(|count| marks(((count * 100.0).round() / 100.0).to_string()));
    let cause =
        say!("this is {hr} in days, but the row's dates take {ours} working {ours|day|days}", hr, ours);
    let is_fraction = (days - days.round()).abs() > ROUNDING;
    if is_fraction && !has_parts && !has_eve && (days - taken).abs() < 1.0 && days < taken {
        field.report(Fault::new(cause, "give the date that is not taken whole a row of its own"));
    } else if days < taken - ROUNDING - if has_parts { TOLERANCE } else { 0.0 } {
        field.warn(Fault::new(cause, "the dates count; check them, and the inspector's Working days"));
    }
}
