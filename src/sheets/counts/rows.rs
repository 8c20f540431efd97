//! What the rows of an hourly file mean.

use std::path::Path;

use chrono::{DateTime, Datelike, NaiveDateTime, Timelike};
use rustc_hash::FxHashMap;

use super::bast::{self, Reading};
use super::blocks::{Block, Item, in_cell};
use super::tally::{Count, is_count, occurrences};
use super::{Counts, Source};
use crate::base::calendar::YEARS;
use crate::base::error::Problem;
use crate::base::language::{say, tr};
use crate::sheets::table::parse;
use crate::sheets::table::parse::Style;
use crate::sheets::table::{Fault, column_called, is_called};

/// So many of a file's first rows show how it writes numbers and dates.
const STYLE_ROWS: usize = 20_000;
const MOST_REMEMBERED_TIMES: usize = 200_000;
const SERIAL_OF_1970: f64 = 25_569.0;
/// BASt's columns for the buses and their flags, which not every table has.
const BUSES: [&str; 4] = ["Bus_R1", "Bus_R2", "K_Bus_R1", "K_Bus_R2"];

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Bast,
    BySection,
    ByStation,
}

impl Form {
    /// With the positions of its columns, or of one that is there twice.
    pub fn of(names: &[String]) -> Option<Result<(Self, Vec<usize>), Faulty>> {
        let forms: [(Self, &[&str]); 3] = [
            (Self::Bast, &["Zst", "Datum", "Stunde", "Lkw_R1", "Lkw_R2", "K_Lkw_R1", "K_Lkw_R2"]),
            (Self::BySection, &["Section", "Time", "Trucks"]),
            (Self::ByStation, &["Station", "Time", "Trucks"]),
        ];
        let position = |ours: &&str| {
            let names = names.iter().map(String::as_str).enumerate();
            column_called(ours, &names.filter(|it| is_called(ours, it.1)).collect::<Vec<_>>()).transpose()
        };
        forms.into_iter().find_map(|(form, columns)| {
            let mut positions: Vec<_> = columns.iter().map(position).collect::<Option<_>>()?;
            let buses: Option<Vec<_>> = BUSES.iter().map(position).collect();
            positions.extend(buses.filter(|_| form == Self::Bast).into_iter().flatten());
            Some(positions.into_iter().collect::<Result<_, _>>().map(|positions| (form, positions)))
        })
    }
}

pub struct Rows<'r, 'a> {
    path: &'r Path,
    form: Form,
    counts: &'r mut Counts<'a>,
    style: Option<Style>,
    /// The same times come again for each section.
    times: FxHashMap<String, NaiveDateTime>,
    last: Option<(Source, Count)>,
}

/// With the number of its column.
type Faulty = (usize, Fault);

impl<'r, 'a> Rows<'r, 'a> {
    pub fn new(path: &'r Path, form: Form, counts: &'r mut Counts<'a>) -> Self {
        counts.begin(path);
        Self { path, form, counts, style: None, times: FxHashMap::default(), last: None }
    }

    /// For a last row that is cut short. BASt's rows go hour by hour, so it was that of the next one.
    pub fn add_cut(self) {
        if let Some((source, count)) = self.last {
            self.counts.add_cut(source, count.invalid_after());
        }
    }

    pub fn add(&mut self, block: &Block<'_>) -> Result<(), Problem> {
        let texts =
            |at: usize| block.columns[at].1.iter().take(STYLE_ROWS).filter_map(|item| item.text()).collect();
        self.style.get_or_insert_with(|| Style::of(&[(texts(1), false), (texts(2), true)], false));
        let mut items: Vec<Item<'_>> = Vec::new();
        for row in 0..block.columns[0].1.len() {
            items.clear();
            items.extend(block.columns.iter().map(|column| column.1[row]));
            self.add_row(&items).map_err(|(column, fault)| {
                in_cell(self.path, block.first_row + row, block.columns[column].0, fault)
            })?;
        }
        Ok(())
    }

    fn add_row(&mut self, items: &[Item<'_>]) -> Result<(), Faulty> {
        let name = match items[0] {
            Item::Text(text) => parse::flag(text, parse::text).unwrap_or_default(),
            Item::Number(number) => number.to_string(),
            _ if items.iter().all(|item| matches!(item, Item::Blank)) => return Ok(()),
            _ => {
                return Err((
                    0,
                    Fault::new("the row does not say where it was counted", "fill it in, or remove the row"),
                ));
            }
        };
        let count = if self.form == Form::Bast { bast(items) } else { self.long(items) }?;
        let source =
            if self.form == Form::BySection { Source::Section(name.clone()) } else { Source::station(&name) };
        if self.form == Form::Bast {
            self.last = Some((source.clone(), count));
        }
        self.counts.add(source, &name, count).map_err(|fault| (0, fault))
    }

    fn long(&mut self, items: &[Item<'_>]) -> Result<Count, Faulty> {
        let (time, style) =
            (self.time(items[1]).map_err(|fault| (1, fault))?, self.style.unwrap_or_default());
        if (time.minute(), time.second()) != (0, 0) {
            return Err((
                1,
                Fault::new(say!("{time} is not the start of an hour", time), "add the counts up by the hour"),
            ));
        }
        let trucks = match items[2] {
            // A word such as NaN is no count, but digits that cannot be read are a misunderstanding.
            Item::Text(text)
                if text.parse::<i32>().is_err()
                    && !text.starts_with('#')
                    && text.contains(|c: char| c.is_ascii_digit()) =>
            {
                style.read(text, parse::number(-1e12, 1e12)).transpose().map_err(|fault| (2, fault))?
            }
            item => item.number(),
        };
        // Some exports fill the hour that the clocks skip with a zero. A real count shows another clock.
        let exists = occurrences(self.counts.area.zone, time.date(), time.hour()) > 0;
        if !exists && trucks.is_some_and(|trucks| trucks > 0.0) {
            let remedy =
                tr("if the times are not local ones, add their offset, as in 2027-03-28 02:00+01:00");
            return Err((1, Fault::new(say!("the clocks skip {time}", time), remedy)));
        }
        Ok(Count {
            date: time.date(),
            hour: time.hour(),
            trucks: trucks.filter(|trucks| exists && is_count(trucks)),
            is_estimated: false,
        })
    }

    /// On the area's clock.
    fn time(&mut self, item: Item<'_>) -> Result<NaiveDateTime, Fault> {
        let (zone, fault) = (self.counts.area.zone, || {
            Fault::new("this is not a date with a time", "write it as 2027-03-01 06:00")
        });
        let time = match item {
            Item::Local(seconds) => DateTime::from_timestamp(seconds, 0).map(|it| it.naive_utc()),
            Item::Utc(seconds) => {
                DateTime::from_timestamp(seconds, 0).map(|it| it.with_timezone(&zone).naive_local())
            }
            Item::Text(text) if self.times.contains_key(text) => self.times.get(text).copied(),
            Item::Text(text) if text.contains(" 24:") || text.contains("T24:") => {
                let cause = tr("24:00 shows that this table names the end of each hour");
                return Err(Fault::new(cause, tr("name the start of each hour, from 00:00 to 23:00")));
            }
            Item::Text(text) if text.contains(':') => {
                let iso = text.replace("UTC", "Z").replacen(' ', "T", 1).replace(' ', "");
                let zoned = DateTime::parse_from_str(&iso, "%Y-%m-%dT%H:%M:%S%.f%#z")
                    .or_else(|_| DateTime::parse_from_str(&iso, "%Y-%m-%dT%H:%M%#z"));
                let time =
                    match zoned.map(|it| it.with_timezone(&zone).naive_local()).or_else(|_| iso.parse()) {
                        Ok(time) => time,
                        Err(_) => {
                            self.style.unwrap_or_default().read(text, parse::moment).ok_or_else(fault)??
                        }
                    };
                if self.times.len() == MOST_REMEMBERED_TIMES {
                    self.times.clear();
                }
                Some(*self.times.entry(text.to_owned()).or_insert(time))
            }
            // A spreadsheet's serial number.
            Item::Text(text) => text.replace(',', ".").parse::<f64>().ok().and_then(|days| {
                DateTime::from_timestamp((((days - SERIAL_OF_1970) * 1440.0).round() * 60.0) as i64, 0)
                    .map(|it| it.naive_utc())
            }),
            _ => None,
        };
        time.filter(|time| YEARS.contains(&time.year())).ok_or_else(fault)
    }
}

/// The items are the station, the date and the hour, and then for each class two values and their two flags.
fn bast(items: &[Item<'_>]) -> Result<Count, Faulty> {
    let readings = |first: usize| {
        let one = |at: usize| {
            Some(Reading { value: items.get(at)?.number(), flag: items.get(at + 2)?.text().unwrap_or("-") })
        };
        one(first).zip(one(first + 1)).map(<[Reading<'_>; 2]>::from)
    };
    let [heavy, buses] = [readings(3), readings(7)];
    bast::count(
        items[1].number(),
        items[2].number(),
        heavy.as_slice().as_flattened(),
        buses.as_slice().as_flattened(),
    )
}

impl<'a> Item<'a> {
    fn text(self) -> Option<&'a str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// Of a text, only a plain whole number.
    fn number(self) -> Option<f64> {
        if let Self::Number(number) = self {
            Some(number)
        } else {
            self.text()?.parse::<i32>().ok().map(f64::from)
        }
    }
}
