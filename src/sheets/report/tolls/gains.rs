//! Who gains from tolls, pair by pair.

use rust_xlsxwriter::{Worksheet, XlsxError};

use super::{FINE, name};
use crate::congestion::Gain;
use crate::network::Network;
use crate::sheets::report::network::long_list;
use crate::sheets::report::page::Page;
use crate::sheets::report::sheet::{Cell, Column};
use crate::sheets::report::style::{AMOUNT, SHARE};

pub const SHEET: (&str, &str) =
    ("Who gains", "What a trip of each pair costs before and after, with the greatest losses first.");

pub fn sheet(network: &Network, gains: &[Gain]) -> Result<Worksheet, XlsxError> {
    let mut gains: Vec<&Gain> = gains.iter().collect();
    gains.sort_by(|a, b| (a.trips * a.net()).total_cmp(&(b.trips * b.net())));
    let row = |(gain, row): (&Gain, u32)| {
        let ends = [gain.origin, gain.destination].map(|node| name(network.name_of(node)));
        let each = Cell::formula(format!("=D{row}-E{row}-F{row}"), gain.net());
        let all = Cell::formula(format!("=C{row}*G{row}"), gain.trips * gain.net());
        ends.into_iter()
            .chain([gain.trips, gain.before, gain.after, gain.toll].map(Cell::from))
            .chain([each, all])
            .collect()
    };
    let [before, after, toll, each] =
        ["Cost before", "Cost after", "Toll a trip", "Gain a trip"].map(|it| Column::number(it, FINE));
    let [trips, all] = ["Trips", "Gain in all"].map(|it| Column::number(it, AMOUNT).at_least(13.0));
    let columns =
        [Column::text("Origin"), Column::text("Destination"), trips, before, after, toll, each, all];
    long_list(SHEET.0, &columns, &Vec::from_iter(gains.into_iter().zip(2..).map(row)))
}

pub fn figures(page: &mut Page, gains: &[Gain]) -> Result<(), XlsxError> {
    let share = |is_meant: fn(f64) -> bool| {
        let meant = gains.iter().filter(|it| it.net().abs() > 1e-6 * it.before && is_meant(it.net()));
        Cell::from(meant.fold(0.0, |sum, it| sum + it.trips) / gains.iter().map(|it| it.trips).sum::<f64>())
    };
    page.heading(SHEET.0)?;
    page.figure(
        "Trips that gain",
        share(|net| net > 0.0),
        SHARE,
        "Their pair saves more time than it pays.",
    )?;
    page.figure("Trips that lose", share(|net| net < 0.0), SHARE, "Before any of the money is given back.")?;
    let net = gains.iter().fold(0.0, |sum, it| sum + it.trips * it.net());
    page.figure(
        "Gain in all",
        net.into(),
        AMOUNT,
        "The time that drivers save, less the tolls that they pay.",
    )
    .map(drop)
}
