//! The Bands sheet, in the form in which it is read back.

use std::collections::BTreeMap;

use rust_xlsxwriter::{Worksheet, XlsxError};

use super::sheet::{Cell, Column, list};
use super::style::SHARE;
use crate::base::calendar::{BandId, Bands, DAY, HOUR, Minutes, Weekdays};
use crate::base::language::tr;
use crate::sheets::schema::network::BANDS;

/// The six usual bands, named in the user's language.
pub fn usual() -> Bands {
    let mut bands = Bands::usual();
    bands.all.iter_mut().for_each(|band| band.name = tr(&band.name).to_owned());
    bands
}

pub fn sheet(bands: &Bands) -> Result<Worksheet, XlsxError> {
    let [band, days, from, to] = ["Band", "Days", "From", "To"].map(Column::text);
    list(BANDS.name, &[band, days, from, to, Column::number("Share", SHARE)], &rows(bands))
}

/// No row passes midnight. A band has its share in its first row.
pub fn rows(bands: &Bands) -> Vec<Vec<Cell>> {
    let mut days: BTreeMap<(BandId, Minutes, Minutes), Vec<usize>> = BTreeMap::new();
    for (minutes, band) in bands.stretches() {
        for day in minutes.start / DAY..=(minutes.end - 1) / DAY {
            let from = (minutes.start - day * DAY).max(0);
            let to = (minutes.end - day * DAY).min(DAY);
            days.entry((*band, from, to)).or_default().push(day as usize);
        }
    }
    let time = |minute: Minutes| Cell::from(format!("{:02}:{:02}", minute / HOUR, minute % HOUR));
    let mut previous = None;
    let row = |((id, from, to), days): ((BandId, Minutes, Minutes), Vec<usize>)| {
        let band = &bands.all[id];
        let is_first = previous.replace(id) != Some(id);
        let days: Vec<&str> = Weekdays::of(days).names().map(tr).collect();
        vec![
            (&band.name).into(),
            days.join(", ").into(),
            time(from),
            time(to),
            is_first.then_some(band.share).into(),
        ]
    };
    days.into_iter().map(row).collect()
}
