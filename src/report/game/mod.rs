//! The workbooks of `game` and `score`.

mod lists;
mod map;
mod revenue;
mod summary;
mod sweeps;
pub mod words;

use rust_xlsxwriter::{DocProperties, Workbook, Worksheet, XlsxError};

use super::sheet::Column;
use super::style::WHOLE;
use crate::game::planned::Comparison;
use crate::game::study::{Strategy, Study};
use crate::network::ByLink;
use revenue::Line;

const PROBABILITY: &str = "0.0000";

const fn euros(header: &'static str) -> Column {
    Column::number(header, WHOLE).at_least(14.0)
}

pub fn study_workbook(study: &Study<'_>) -> Result<Workbook, XlsxError> {
    let (game, baseline) = (study.game, &study.baseline);
    let mut lines = vec![Line::new(words::strategy(Strategy::Proportional), baseline.takings, None)];
    if let (Some(nash), Strategy::Stackelberg(_)) = (&study.nash, study.strategy) {
        lines.push(Line::new(words::strategy(Strategy::Nash), game.takings(&nash.solution.chances), None));
    }
    if study.strategy != Strategy::Proportional {
        lines.push(Line::new(words::strategy(study.strategy), study.takings, None));
    }
    let other = ("Following the traffic", &baseline.chances);
    let equilibrium = study.nash.as_ref().filter(|_| study.strategy == Strategy::Nash);
    let (map, map_data) = map::sheets(game.network, &study.chances)?.unzip();
    let sheets = [
        Some(revenue::sheet(&lines, "Revenue against the baseline")?),
        map,
        Some(revenue::top_links(game, ("Probability", &study.chances), other)?),
        sweeps::teams(&study.by_teams)?,
        sweeps::fine_weight(&study.by_fine_weight)?,
        Some(lists::controls(game, &study.chances, other, &study.evasions)?),
        Some(lists::evaders("Evaders", game, &study.chances, &study.evasions)?),
        equilibrium
            .map(|nash| lists::evaders("Equilibrium", game, &study.chances, &nash.evasions))
            .transpose()?,
        lists::no_route(game.network)?,
    ];
    let sheets: Vec<Worksheet> = sheets.into_iter().flatten().collect();
    let summary = summary::of_study(study, &sheets)?;
    Ok(workbook("Where to control", [summary].into_iter().chain(sheets).chain(map_data)))
}

pub fn score_workbook(score: &Comparison<'_>) -> Result<Workbook, XlsxError> {
    let (game, planned) = (score.game, &score.planned.chances);
    let named = [
        ("Following the traffic", &score.proportional),
        ("These rosters", &score.planned),
        ("Ideal on their links", &score.ideal),
        ("Ideal anywhere", &score.ideal_anywhere),
    ];
    let lines = named.map(|(name, scored)| Line::new(name.into(), scored.takings, scored.bound));
    let own =
        |chances: &ByLink| chances.iter().zip(&score.budget.least).map(|(all, other)| all - other).collect();
    let (map, map_data) = map::sheets(game.network, planned)?.unzip();
    let sheets = [
        Some(revenue::sheet(&lines, "Revenue from the same control hours")?),
        map,
        Some(revenue::top_links(game, ("Planned", &own(planned)), ("Ideal", &own(&score.ideal.chances)))?),
        Some(lists::rosters(score.rosters)?),
        Some(lists::controls(game, planned, ("Ideal", &score.ideal.chances), &score.evasions)?),
        Some(lists::evaders("Evaders", game, planned, &score.evasions)?),
        lists::no_route(game.network)?,
    ];
    let sheets: Vec<Worksheet> = sheets.into_iter().flatten().collect();
    let summary = summary::of_score(score, &sheets)?;
    Ok(workbook("What the rosters earn", [summary].into_iter().chain(sheets).chain(map_data)))
}

fn workbook(title: &str, sheets: impl Iterator<Item = Worksheet>) -> Workbook {
    let mut workbook = Workbook::new();
    workbook.set_properties(&DocProperties::new().set_title(title).set_author("tollplan"));
    sheets.for_each(|sheet| workbook.push_worksheet(sheet));
    workbook
}
