//! Lists without any format, for sheets that only tollplan reads.

use chrono::NaiveDate;
use rust_xlsxwriter::{Worksheet, XlsxError};

use crate::base::calendar::{Period, shift};
use crate::base::language::tr;
use crate::rostering::area::{Area, DAYS_AFTER};
use crate::sheets::table::SheetSpec;

#[derive(Clone, Copy)]
pub enum Plain<'t> {
    Blank,
    Text(&'t str),
    Number(f64),
}

/// The dates of a period and of the days ahead, as text.
pub struct Dates {
    period: Period,
    texts: Vec<String>,
}

impl Dates {
    pub fn of(area: &Area) -> Self {
        let period = Period { last: shift(area.period().last, DAYS_AFTER), ..area.period() };
        Self { period, texts: period.dates().map(|date| date.to_string()).collect() }
    }

    pub fn all(&self) -> impl Iterator<Item = NaiveDate> + use<> {
        self.period.dates()
    }

    pub fn contains(&self, date: NaiveDate) -> bool {
        self.period.contains(date)
    }

    pub fn text(&self, date: NaiveDate) -> Plain<'_> {
        Plain::Text(&self.texts[self.period.offset(date) as usize])
    }
}

/// The rows fill the first columns of the spec.
pub fn sheet<'t, const COLUMNS: usize>(
    spec: &SheetSpec,
    rows: impl Iterator<Item = [Plain<'t>; COLUMNS]>,
) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    sheet.set_name(tr(spec.name))?;
    let header = std::array::from_fn(|at| Plain::Text(tr(spec.columns[at].name)));
    for (row, cells) in (0..).zip([header].into_iter().chain(rows)) {
        for (column, cell) in (0..).zip(cells) {
            match cell {
                Plain::Blank => continue,
                Plain::Text(text) => sheet.write_string(row, column, text),
                Plain::Number(number) => sheet.write_number(row, column, number),
            }?;
        }
    }
    Ok(sheet)
}
