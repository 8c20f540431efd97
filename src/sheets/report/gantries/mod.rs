//! The workbooks of the three `gantries` commands.

mod placement;
mod schedule;
mod strategy;
pub mod words;

use std::path::PathBuf;

use rust_xlsxwriter::XlsxError;

use super::page::Page;
use super::style::{AMOUNT, SHARE};
use super::{require, save};
use crate::base::error::Error;
use crate::enforcement::gantries::Detours;
use crate::enforcement::gantries::place::Siting;
use crate::enforcement::gantries::schedule::Schedule;
use crate::enforcement::gantries::strategy::study::Study;
use crate::sheets::output::Output;

pub fn save_placement(siting: &Siting<'_>, output: &Output) -> Result<PathBuf, Error> {
    require(siting.is_sound(), "the placement is not what was asked for", output)?;
    save(placement::workbook(siting), output)
}

pub fn save_strategy(study: &Study<'_>, output: &Output) -> Result<PathBuf, Error> {
    let is_sound = study.game.budget.allows(&study.solution.chances);
    require(is_sound, "the probabilities do not add up to the active gantries", output)?;
    save(strategy::workbook(study), output)
}

pub fn save_schedule(
    schedule: &Schedule<'_>,
    outages: Option<&String>,
    output: &Output,
) -> Result<PathBuf, Error> {
    require(schedule.is_sound(), "the activations do not fill the period", output)?;
    save(schedule::workbook(schedule, outages), output)
}

fn detours(page: &mut Page, detours: Detours) -> Result<(), XlsxError> {
    page.figure(
        "Detour",
        detours.share.into(),
        SHARE,
        "An evader drives at most this much further than is needed.",
    )?;
    match detours.bypass_factor {
        Some(factor) => page.figure(
            "Bypass factor",
            factor.into(),
            AMOUNT,
            "The way round a link, off the motorway, is this many times as long.",
        ),
        None => page.figure(
            "Bypass factor",
            "none".into(),
            "@",
            "The cut model: evaders stay on the network's links.",
        ),
    }
    .map(drop)
}
