//! The first sheet of a game or a score: what it earns and how sure that is, in plain words.

use rust_xlsxwriter::{Worksheet, XlsxError};

use super::words;
use crate::base::language::{say, tr};
use crate::enforcement::game::Game;
use crate::enforcement::game::planned::Comparison;
use crate::enforcement::game::study::{Strategy, Study};
use crate::enforcement::strategy::Takings;
use crate::sheets::report::network;
use crate::sheets::report::network::NO_ROUTE;
use crate::sheets::report::page::Page;
use crate::sheets::report::sheet::headed_page;
use crate::sheets::report::style::{AMOUNT, SHARE, WHOLE};

const SHEETS: [(&str, &str); 13] = [
    ("Revenue", "Toll and fines, beside those of other ways to spread the teams."),
    ("Map", "Where the teams are."),
    ("Top links", "The links with the most control."),
    ("By band", "When the teams are out, and how many trucks evade then."),
    ("More teams", "What more or fewer teams would earn."),
    ("Fine weight", "How much revenue it costs to have more drivers pay."),
    ("Rosters", "The rosters that were scored, and their hours."),
    ("Controls", "The chance that a team is on each link."),
    ("Controls by band", "The same in each band. Controls has the mean over the week."),
    ("Bands", "The parts of the week that drivers tell apart."),
    ("Evaders", "Who still evades, and by which route, with the most toll lost first."),
    ("Equilibrium", "How evaders would spread if undecided drivers did not favour the authority."),
    NO_ROUTE,
];

pub fn of_study(study: &Study<'_>, sheets: &[Worksheet]) -> Result<Worksheet, XlsxError> {
    let remark = say!(
        "Strategy: {}. Drivers know the chances of a control, and do what is cheapest.",
        words::strategy(study.strategy)
    );
    let mut page =
        Page::new(headed_page("Summary", "Where to control", &remark, false)?, &words::verdict(study))?;
    takings(&mut page, study.game, &study.takings)?;
    if let (Some(proof), Some(sentence)) = (&study.proof, words::proof(study)) {
        let goal = if let Strategy::Stackelberg(goal) = study.strategy {
            words::goal(goal)
        } else {
            tr("burden").into()
        };
        network::proof(&mut page, proof, &goal)?;
        page.text(&sentence)?;
    }
    study.notes.iter().try_for_each(|note| page.text(&note.to_string()))?;
    terms(&mut page, study.game, study.budget.teams)?;
    if study.basic_share > 0.0 {
        let meaning = tr("Every tolled link gets at least this much of an equal turn.");
        page.figure("Basic share", study.basic_share.into(), SHARE, meaning)?;
    }
    network::margin(&mut page, study.margin)?;
    page.other_sheets(&SHEETS, sheets)
}

pub fn of_score(score: &Comparison<'_>, sheets: &[Worksheet]) -> Result<Worksheet, XlsxError> {
    let remark = if score.has_others {
        tr(
            "Drivers know the chances of a control, and do what is cheapest. The controls elsewhere count too.",
        )
    } else {
        tr(
            "Drivers know the chances of a control, and do what is cheapest. Links outside the rosters have no controls.",
        )
    };
    let mut page =
        Page::new(headed_page("Summary", "What the rosters earn", remark, false)?, &words::score(score))?;
    takings(&mut page, score.game, &score.planned.takings)?;
    page.heading("Revenue from the same control hours")?;
    if score.has_others || score.game.gantries.is_some() {
        page.figure(
            "Without the rosters",
            score.without_rosters.revenue.into(),
            WHOLE,
            "From the other controls alone.",
        )?;
    }
    page.figure(
        "Following the traffic",
        score.proportional.takings.revenue.into(),
        WHOLE,
        "On the rosters' links, in proportion to their trucks.",
    )?;
    page.figure(
        "Ideal on their links",
        score.ideal.takings.revenue.into(),
        WHOLE,
        "The best spread found, with no duty rules, depots or quotas.",
    )?;
    page.figure(
        "Ideal anywhere",
        score.ideal_anywhere.takings.revenue.into(),
        WHOLE,
        "The same with every team free to go to any link.",
    )?;
    score.notes.iter().try_for_each(|note| page.text(&note.to_string()))?;
    terms(&mut page, score.game, score.teams)?;
    page.other_sheets(&SHEETS, sheets)
}

fn takings(page: &mut Page, game: &Game<'_>, takings: &Takings) -> Result<(), XlsxError> {
    network::takings(page, &game.trips, takings)?;
    page.figure(
        "Burden",
        takings.burden.into(),
        WHOLE,
        "What drivers bear: the revenue, and the cost of their detours.",
    )?;
    Ok(())
}

/// The game's terms, with so many `teams` on the road.
pub fn terms(page: &mut Page, game: &Game<'_>, teams: f64) -> Result<(), XlsxError> {
    let Game { terms, roads: network, .. } = *game;
    page.heading("What it rests on")?;
    let roads = say!("On the road at any moment, on {} tolled {0|link|links}.", network.tolled_links());
    page.figure("Teams", teams.into(), AMOUNT, &roads)?;
    if let Some(gantries) = &game.gantries {
        let among = say!(
            "At any moment, of {}. Their fines count too.",
            gantries.iter().filter(|&&it| it > 0.0).count()
        );
        page.figure("Gantries that are on", gantries.iter().sum::<f64>().into(), AMOUNT, &among)?;
    }
    network::traffic(page, network, &game.trips)?;
    if game.bands.are_several() {
        page.figure(
            "Bands",
            game.bands.count().into(),
            WHOLE,
            "Parts of the week, in each of which drivers know the controls.",
        )?;
    }
    page.figure("Fine", terms.fine.into(), AMOUNT, "Euros, for each time that an evader is checked.")?;
    page.figure(
        "Check rate",
        terms.check_rate.into(),
        SHARE,
        "Of the trucks that pass a team, unless the link has its own.",
    )?;
    page.figure("Cost per km", terms.cost_per_km.into(), AMOUNT, "Euros, for a detour.")?;
    if game.gantries.is_some() {
        network::two_credits(page)?;
    }
    Ok(())
}
