//! The workbooks of `assign`, `tolls` and `dynamic-tolls`.

mod dynamic;
mod flows;
mod gains;
mod pricing;
mod surface;
mod timeline;
pub mod words;

use std::path::PathBuf;

use super::sheet::Cell;
use super::{require, save};
use crate::base::error::Error;
use crate::congestion::assign::Traffic;
use crate::congestion::pricing::{Price, Study};
use crate::network::{LinkId, Network};
use crate::sheets::output::Output;

const FINE: &str = "#,##0.000";
const TINY: &str = "0.0E+00";

pub fn save_flows(traffic: &Traffic<'_>, output: &Output) -> Result<PathBuf, Error> {
    require(traffic.assignment.is_sound(traffic.roads), "the flows do not carry the demand", output)?;
    save(flows::workbook(traffic), output)
}

/// `price` is the study's first.
pub fn save_tolls(
    study: &Study<'_>,
    price: &Price,
    notes: &[String],
    output: &Output,
) -> Result<PathBuf, Error> {
    let is_sound = study.prices.iter().flatten().all(|price| study.is_sound(price));
    require(is_sound, "the tolls do not bring the flows about", output)?;
    save(pricing::workbook(study, price, notes), output)
}

pub fn save_dynamic_tolls(
    study: &crate::congestion::dynamic::Study<'_>,
    output: &Output,
) -> Result<PathBuf, Error> {
    require(study.is_sound(), "the flows do not carry the demand", output)?;
    save(dynamic::workbook(study), output)
}

/// A name that is a plain number stays one, so that Excel sorts it and finds it.
fn name(name: &str) -> Cell {
    let number = name.parse::<u32>().ok().filter(|number| number.to_string() == name);
    number.map_or_else(|| name.into(), |number| f64::from(number).into())
}

/// From and To.
fn ends(network: &Network, link: LinkId) -> [Cell; 2] {
    [network.links[link].from, network.links[link].to].map(|node| name(network.name_of(node)))
}

/// From, To, the `figures` and Link.
fn link_row(network: &Network, link: LinkId, figures: impl IntoIterator<Item = Cell>) -> Vec<Cell> {
    ends(network, link).into_iter().chain(figures).chain([name(&network.links[link].name)]).collect()
}
