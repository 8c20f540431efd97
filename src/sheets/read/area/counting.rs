//! As much of an area as it takes to work out its traffic.

use std::collections::BTreeSet;
use std::path::Path;

use chrono::NaiveDate;
use chrono_tz::Tz;

use super::{calendar, sections, settings};
use crate::base::calendar::{Period, YEARS};
use crate::base::error::{Error, Problem};
use crate::sheets::schema::area::{HOLIDAYS, SECTIONS, SETTINGS};
use crate::sheets::table::{Book, Replacement, parse};

pub struct Counting {
    pub name: String,
    pub period: Period,
    pub zone: Tz,
    /// Of all years.
    pub truck_bans: BTreeSet<NaiveDate>,
    /// Each with its stations.
    pub sections: Vec<(String, Vec<String>)>,
    pub warnings: Vec<Problem>,
}

impl Counting {
    pub fn read(path: &Path, sheets: &[Replacement]) -> Result<Self, Error> {
        let book = Book::open_with(path, &[&SETTINGS, &SECTIONS, &HOLIDAYS], sheets)?;
        let (given, table) =
            (settings::read(&book, &mut super::provisions::Found::default()), book.table(&SECTIONS));
        let (sections, _, rows) = sections::read(table.as_ref(), None);
        let stations = rows.iter().map(|row| row.field("Stations").optional(parse::list).unwrap_or_default());
        let sections = sections.into_iter().map(|section| section.name).zip(stations).collect();
        let truck_bans = calendar::read_holidays(&book, given.state, YEARS, |_, _, _| {}).truck_bans;
        let warnings = book.finish()?;
        let settings = given.settings.expect("a setting is missing only after a reported fault");
        Ok(Self {
            name: settings.name,
            period: settings.period,
            zone: settings.zone,
            truck_bans,
            sections,
            warnings,
        })
    }
}
