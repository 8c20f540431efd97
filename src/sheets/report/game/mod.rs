//! The workbooks of `game` and `score`.

mod by_band;
mod lists;
pub mod summary;
mod sweeps;
pub mod words;

use rust_xlsxwriter::{Workbook, Worksheet, XlsxError};

use super::map::{self, Map};
use super::network::no_route;
use super::revenue::{self, Control, Line};
use super::{bands, workbook};
use crate::base::language::tr;
use crate::enforcement::game::planned::Comparison;
use crate::enforcement::game::study::{Strategy, Study};
use crate::network::ByLink;
use lists::Strategies;

pub fn study_workbook(study: &Study<'_>) -> Result<Workbook, XlsxError> {
    let (game, baseline) = (study.game, &study.baseline);
    let mut lines = vec![Line::new(words::strategy(Strategy::Proportional), baseline.takings, None)];
    lines.extend(study.without_teams.map(|takings| Line::new(tr("Gantries alone").into(), takings, None)));
    if let (Some(nash), Strategy::Stackelberg(_)) = (&study.nash, study.strategy) {
        lines.push(Line::new(words::strategy(Strategy::Nash), game.takings(&nash.solution.chances), None));
    }
    if study.strategy != Strategy::Proportional {
        lines.push(Line::new(words::strategy(study.strategy), study.takings, None));
    }
    let other = (tr("Following the traffic"), &baseline.chances);
    let strategies =
        Strategies { game, budget: &study.budget, chances: &study.chances, other, evasions: &study.evasions };
    let [own, others] = [&study.chances, other.1].map(|chances| strategies.mean(chances));
    // With a margin, the flows are those against another strategy.
    let equilibrium = study.nash.as_ref().filter(|_| study.strategy == Strategy::Nash && study.margin == 0.0);
    let (map, map_data) = map::sheets(game.roads, map_of(&own))?.unzip();
    let sheets = [
        Some(revenue::sheet(&lines, tr("Revenue against the baseline"), Control::Team)?),
        map,
        Some(revenue::top_links(game.roads, Control::Team, (tr("Probability"), &own), (other.0, &others))?),
        by_band::sheet(&strategies, tr("This strategy"))?,
        sweeps::teams(&study.by_teams)?,
        sweeps::fine_weight(&study.by_fine_weight)?,
        Some(lists::controls(&strategies)?),
        lists::controls_by_band(&strategies)?,
        game.bands.are_several().then(|| bands::sheet(&game.bands)).transpose()?,
        Some(lists::evaders("Evaders", game, &study.chances, &study.evasions)?),
        equilibrium
            .map(|nash| lists::evaders(tr("Equilibrium"), game, &study.chances, &nash.evasions))
            .transpose()?,
        no_route(game.roads)?,
    ];
    let sheets: Vec<Worksheet> = sheets.into_iter().flatten().collect();
    let summary = summary::of_study(study, &sheets)?;
    Ok(workbook("Where to control", [summary].into_iter().chain(sheets).chain(map_data)))
}

pub fn score_workbook(score: &Comparison<'_>) -> Result<Workbook, XlsxError> {
    let (game, planned) = (score.game, &score.planned.chances);
    let named = [
        (tr("Following the traffic"), &score.proportional),
        (tr("These rosters"), &score.planned),
        (tr("Ideal on their links"), &score.ideal),
        (tr("Ideal anywhere"), &score.ideal_anywhere),
    ];
    let lines = named.map(|(name, scored)| Line::new(name.into(), scored.takings, scored.bound));
    let other = (tr("Ideal"), &score.ideal.chances);
    let strategies =
        Strategies { game, budget: &score.budget, chances: planned, other, evasions: &score.evasions };
    let own = |chances: &ByLink| {
        strategies.mean(&chances.iter().zip(&score.budget.least).map(|(all, other)| all - other).collect())
    };
    let (map, map_data) = map::sheets(game.roads, map_of(&strategies.mean(planned)))?.unzip();
    let sheets = [
        Some(revenue::sheet(&lines, tr("Revenue from the same control hours"), Control::Team)?),
        map,
        Some(revenue::top_links(
            game.roads,
            Control::Team,
            (tr("Planned"), &own(planned)),
            (tr("Ideal"), &own(&score.ideal.chances)),
        )?),
        by_band::sheet(&strategies, tr("Planned"))?,
        Some(lists::rosters(score.rosters)?),
        Some(lists::controls(&strategies)?),
        lists::controls_by_band(&strategies)?,
        game.bands.are_several().then(|| bands::sheet(&game.bands)).transpose()?,
        Some(lists::evaders("Evaders", game, planned, &score.evasions)?),
        no_route(game.roads)?,
    ];
    let sheets: Vec<Worksheet> = sheets.into_iter().flatten().collect();
    let summary = summary::of_score(score, &sheets)?;
    Ok(workbook("What the rosters earn", [summary].into_iter().chain(sheets).chain(map_data)))
}

fn map_of(chances: &ByLink) -> Map<'static> {
    Map {
        title: tr("Where the teams are"),
        chart_title: tr("Chance that a team is on the link"),
        classes: map::by_chance(chances),
    }
}
