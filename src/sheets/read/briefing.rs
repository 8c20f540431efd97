//! The sheet that makes a workbook head office's briefing for one area.
//!
//! Its other sheets are those of a network, of a strategy for gantries and of a game's controls, and have their own readers.

use std::path::Path;

use chrono::NaiveDate;

use crate::base::error::{Error, Problem};
use crate::base::message::message;
use crate::enforcement::game::GameParameters;
use crate::sheets::table::{Book, ColumnSpec as Column, SheetSpec, has_sheet, parse};

/// It has one row.
pub const BRIEFING: SheetSpec = SheetSpec {
    name: "Briefing",
    required: true,
    help: "",
    columns: &[
        Column::required("Area", ""),
        Column::required("First day", ""),
        Column::required("Toll per km", "").numeric(),
        Column::required("Fine", "").numeric(),
        Column::required("Check rate", "").numeric(),
        Column::required("Cost per km", "").numeric(),
        Column::required("Traffic share", "").numeric(),
        Column::required("Euros per truck", "").numeric(),
    ],
};

const MOST_EUROS: f64 = 1e6;
/// Of a figure that must be above 0.
const LEAST: f64 = 1e-9;

#[derive(Clone)]
pub struct Briefing {
    pub area: String,
    pub first_day: NaiveDate,
    pub toll_per_km: f64,
    pub terms: GameParameters,
    pub traffic_share: f64,
    pub euros_per_truck: f64,
}

impl Briefing {
    pub fn is_in(path: &Path) -> bool {
        has_sheet(path, BRIEFING.name)
    }

    pub fn read(path: &Path) -> Result<Self, Error> {
        let unfit = || Problem::in_file(path, message!("no-briefing"), message!("briefing-remedy"));
        path.metadata().map_err(|error| Problem::unopened(path, &error))?;
        if !Self::is_in(path) {
            return Err(unfit().into());
        }
        let book = Book::open(path, &[&BRIEFING])?;
        let read = || {
            let table = book.table(&BRIEFING)?;
            let [row] = Vec::from_iter(table.rows())[..] else { return None };
            let number =
                |column: &str, least: f64, most: f64| row.field(column).required(parse::number(least, most));
            Some(Self {
                area: row.field("Area").required(parse::text)?,
                first_day: row.field("First day").required(parse::date)?,
                toll_per_km: number("Toll per km", 0.0, MOST_EUROS)?,
                terms: GameParameters {
                    fine: number("Fine", 0.0, MOST_EUROS)?,
                    check_rate: row.field("Check rate").required(parse::share)?,
                    cost_per_km: number("Cost per km", 0.0, MOST_EUROS)?,
                },
                traffic_share: number("Traffic share", LEAST, 1.0)?,
                euros_per_truck: number("Euros per truck", LEAST, MOST_EUROS)?,
            })
        };
        let briefing = read();
        book.finish()?;
        Ok(briefing.ok_or_else(unfit)?)
    }
}

/// A briefing for the area that is `meant` has every other area's own controls among those elsewhere.
pub fn require_area(path: &Path, meant: &str, own: &str) -> Result<(), Problem> {
    if meant == own {
        return Ok(());
    }
    let cause = message!("briefing-of-other-area", meant = meant.to_owned(), own = own.to_owned());
    Err(Problem::in_file(path, cause, message!("briefing-remedy")))
}
