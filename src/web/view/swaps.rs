//! The dialog in which a duty is swapped or given away.

use maud::{Markup, Render, html};
use serde_json::{Value as Json, json};

use super::cell_panel::Selection;
use super::widgets::{self, change, help, list_table, more, signed};
use super::{Planned, View, grid};
use crate::app::summary::with_names;
use crate::base::language::{date_text, tr};
use crate::base::message::{Message, message};
use crate::rostering::swap::{Outlook, Swap};
use crate::sheets::report::words;

/// Of the legal swaps.
const MOST_LISTED: usize = 200;

pub(super) fn dialog(planned: &Planned<'_>, view: &View) -> Option<Markup> {
    let Planned { month, area, roster, pins } = planned;
    let Selection { inspector, date, .. } = Selection::of(planned, view)?;
    let all = month.swaps((inspector, date)).ok()?;
    let is_pinned = |it: &Outlook| pins.contains(&(it.swap.colleague, date));
    let (legal, mut barred): (Vec<&Outlook>, Vec<&Outlook>) =
        all.iter().partition(|it| it.breach.is_none() && !is_pinned(it));
    barred.sort_by_key(|it| it.swap.colleague);
    barred.dedup_by_key(|it| it.swap.colleague);
    let objective = roster.objective();
    let colleague = |it: &Outlook| words::person(&area.inspectors[it.swap.colleague]);
    let legal_rows = html! {
        @for (at, it) in legal.iter().take(MOST_LISTED).enumerate() {
            tr {
                th scope="row" { (colleague(it)) @if !it.is_within_reach { " " small { (message!("page-further-away")) } } }
                td { (terms(planned, it.swap)) }
                td { (signed(it.accounts[0], 2)) " / " (signed(it.accounts[1], 2)) }
                td { @if let Some(new) = it.objective.filter(|_| !month.is_against_drivers) { (change(new - objective)) } }
                td { (widgets::act(&format!("swap-{at}"), message!("page-choose"), order(planned, it.swap))) }
            }
        }
    };
    let barred_rows = html! {
        @for it in &barred {
            tr {
                th scope="row" { (colleague(it)) }
                td { (terms(planned, it.swap)) }
                td {
                    @match &it.breach {
                        Some(breach) => { (tr(breach.rule)) ": " (with_names(area, &breach.message)) }
                        None => (message!("page-mark-pinned")),
                    }
                }
                td {
                    @if it.breach.as_ref().is_none_or(|breach| !["absence", "contract"].contains(&breach.rule)) {
                        button.link type="button" data-act=(order(planned, it.swap)) { (message!("page-choose-anyway")) }
                    }
                }
            }
        }
    };
    let [who, way, choice] =
        [message!("page-colleague"), message!("page-in-return"), message!("page-choice")];
    let trucks: &dyn Render = if month.is_against_drivers { &"–" } else { &message!("page-trucks") };
    let body = html! {
        @if legal.is_empty() {
            p id="no-swap" { (message!("page-no-swap")) }
        } @else {
            (help(message!("page-swap-help")))
            div id="swaps" { (list_table(&[&who, &way, &message!("page-both-accounts"), trucks, &choice], legal_rows)) }
            (more(legal.len(), MOST_LISTED))
        }
        @if !barred.is_empty() {
            details id="barred" open[legal.is_empty()] {
                summary { (message!("page-barred", count = barred.len())) }
                (list_table(&[&who, &way, &message!("page-rules"), &choice], barred_rows))
            }
        }
    };
    let duty = grid::text(roster, inspector, date);
    let inspector = words::person(&area.inspectors[inspector]);
    Some(widgets::dialog(message!("page-swap-heading", inspector, duty, date = date_text(date)), body))
}

fn terms(planned: &Planned<'_>, swap: Swap) -> Message {
    let Some(duty) = swap.in_return else { return message!("page-swap-for-nothing") };
    let window = &planned.area.windows[duty.window].name;
    let team = &planned.area.teams[planned.roster.team_of(swap.colleague, duty.date)].name;
    if duty.date == swap.duty.date {
        message!("page-swap-same-day", window, team)
    } else {
        message!("page-swap-other-day", window, team, date = duty.date)
    }
}

fn order(planned: &Planned<'_>, swap: Swap) -> Json {
    let [inspector, colleague] = [swap.inspector, swap.colleague].map(|id| &planned.area.inspectors[id].name);
    let in_return = swap.in_return.map(|duty| duty.date);
    json!({ "action": "swap", "cell": [inspector, swap.duty.date], "colleague": colleague, "in_return": in_return })
}
