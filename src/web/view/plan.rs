//! The tab Plan: starting a search, following it, and what it has come to.

use maud::{Markup, html};
use serde_json::json;

use super::widgets::{self, act, card, change, chooser, figure, help, number, problem_table, unit, whole};
use super::{Planned, Tab, View, files, links};
use crate::app::desk::{Desk, Month, Outcome, Running, SearchKind, SearchTerms, Worth};
use crate::app::office::{Role, Standing, publish};
use crate::base::language::date_text;
use crate::base::message::{Message, message};
use crate::rostering::roster::Breach;
use crate::rostering::solve::Status;
use crate::sheets::report::words;

pub(super) fn tab(
    desk: &Desk,
    month: &Month,
    planned: Option<(&Planned<'_>, &[Breach])>,
    view: &View,
) -> Markup {
    if let Some(running) = &desk.running {
        return html! { div.narrow { (progress(running, Some(month))) } };
    }
    let roster = planned.map(|it| it.0);
    html! {
           div.narrow {
               @if let Some(outcome) = &desk.outcome { (result(outcome, roster)) }
               @if let Some((planned, breaches)) = planned.filter(|it| !it.1.is_empty()) { (replan(desk, planned, breaches)) }
               (start(desk.terms, roster))
    (links::card(month, view))
               (aim(desk, month))
           }
       }
}

pub(super) fn progress(running: &Running, month: Option<&Month>) -> Markup {
    let notes = running.recorder.notes();
    let [seconds, limit] = [running.started.elapsed(), running.time_limit].map(|it| it.as_secs_f64());
    let is_bounded =
        !matches!(running.order, SearchKind::Replan(_)) && month.is_some_and(|it| !it.is_against_drivers);
    // The objective of a plan to targets has a bonus in it, which is no trucks.
    let counts_trucks =
        is_bounded && month.and_then(|it| it.area.as_ref()).is_some_and(|area| area.targets.is_none());
    let figure = |id: &str, value: Option<String>, label: Message| {
        html! { div.figure { b id=(id) { (value.as_deref().unwrap_or("–")) } (label) } }
    };
    let body = html! {
        progress id="progress" value=(seconds.min(limit)) max=(limit) aria-label=(message!("page-searching")) {}
        div.row {
            @if counts_trucks { (figure("live-worth", notes.objective.map(whole), message!("page-trucks"))) }
            @if is_bounded { (figure("live-gap", notes.gap.map(words::percent), message!("page-gap"))) }
            (figure("live-seconds", Some(format!("{} / {}", whole(seconds), whole(limit))), message!("page-seconds")))
        }
        div.row { button.primary id="stop" type="button" data-act=(json!({ "action": "stop" })) { (message!("page-stop")) } }
    };
    card(message!("page-searching"), body)
}

fn result(outcome: &Outcome, planned: Option<&Planned<'_>>) -> Markup {
    let summary = outcome.summary.get();
    let is_legal = matches!(outcome.status, Some(Status::Optimal | Status::Feasible));
    let has_found = is_legal || outcome.status == Some(Status::Relaxed);
    let answer = |agrees: bool| json!({ "action": "answer-proposal", "agrees": agrees });
    html! {
        @if let Some([old, new]) = outcome.falls_short {
            section.card.asking id="falls-short" role="status" {
                h2 { "⚠ " (message!("page-falls-short")) }
                p { (message!("page-falls-short-figures", unit = unit(old), old = figure(old), new = figure(new))) }
                div.row {
                    button.primary id="keep" type="button" data-act=(answer(false)) { (message!("page-keep-mine")) }
                    (act("take", message!("page-take-new"), answer(true)))
                }
            }
        } @else {
            section.card.good[is_legal].bad[!is_legal] id="outcome" role="status" data-status=[outcome.status.map(|it| json!(it))] {
                @if !summary.verdict.is_empty() { h2 { (if is_legal { "✓ " } else { "⚠ " }) (summary.verdict) } }
                @for line in &summary.lines { p.line { (line) } }
                @if !outcome.errors.is_empty() { (problem_table(&Vec::from_iter(&outcome.errors))) }
                @if let Some((proposal, planned)) = outcome.version.as_ref().zip(planned) {
                    @let new = proposal.session.roster();
                    @if !planned.month.is_against_drivers {
                        p { (message!("page-proposal-cost", trucks = change(Worth::trucks(&new) - Worth::trucks(&planned.roster)))) }
                    }
                    (widgets::notices(planned.area, &publish::between(&planned.roster, &new)))
                    div.row {
                        button.primary id="take" type="button" data-act=(answer(true)) data-then=(json!({ "tab": Tab::Grid })) {
                            (message!("page-take-changes"))
                        }
                        (act("keep", message!("page-decline"), answer(false)))
                    }
                } @else if has_found {
                    div.row { button.primary id="next" type="button" data-go=(json!({ "tab": Tab::Grid })) { (message!("page-go-grid")) } }
                }
            }
        }
    }
}

/// They begin as the last search had them.
fn term_fields(id: &str, terms: SearchTerms) -> Markup {
    html! {
        div.row {
            label.field {
                (message!("page-most-seconds"))
                input id={ (id) "seconds" } name="seconds" type="number" required min="1" max=(SearchTerms::MOST_SECONDS) value=(terms.seconds);
            }
            label { input id={ (id) "relax" } name="relax" type="checkbox" checked[terms.relax]; " " (message!("page-relax")) }
        }
    }
}

pub(super) fn replan(desk: &Desk, planned: &Planned<'_>, breaches: &[Breach]) -> Markup {
    let period = planned.area.period();
    let of_gap = planned.roster.gaps().first().map(|gap| gap.duty.date);
    let of_breach = breaches.iter().flat_map(|it| &it.places).filter_map(|place| place.1).min();
    let today = Some(chrono::Local::now().date_naive()).filter(|&date| period.contains(date));
    let first = of_gap.or(of_breach).or(today).unwrap_or(period.first);
    let form = html! {
        (help(message!("page-replan-help")))
        form id="replan-form" data-act=(json!({ "action": "replan" })) data-then=(json!({ "tab": Tab::Plan })) {
            (term_fields("replan-", desk.terms))
            div.row {
                label.field {
                    (message!("page-replan-from"))
                    select id="replan-from" name="from" {
                        @for date in period.dates() { option value=(date) selected[date == first] { (date_text(date)) } }
                    }
                }
                button.primary id="replan" { (message!("page-replan")) }
            }
        }
    };
    card(message!("page-replan-heading"), form)
}

fn start(terms: SearchTerms, planned: Option<&Planned<'_>>) -> Markup {
    let pins = planned.map_or(0, |it| it.pins.len());
    let edits =
        planned.and_then(|it| it.month.office.read(|record| publish::edited_cells(record, &it.roster)).ok());
    let is_out = planned.is_some_and(|it| it.month.standing() > Standing::Draft);
    let question = |dropped_pins: usize| {
        let count = edits.unwrap_or(0);
        let losses = [
            is_out.then(|| message!("page-plan-drops-published")),
            (count > 0).then(|| message!("page-plan-drops-edits", count)),
            (dropped_pins > 0).then(|| message!("page-plan-drops-pins", count = dropped_pins)),
        ];
        let losses = words::paragraph(losses.map(|it| it.map(String::from)));
        (!losses.is_empty()).then(|| format!("{losses} {}", message!("page-plan-question")))
    };
    let order = |around_pins: bool| json!({ "action": "plan", "around_pins": around_pins });
    let form = html! {
        (help(message!("page-plan-help")))
        form id="plan-form" data-then=(json!({ "tab": Tab::Plan })) {
            (term_fields("", terms))
            div.row {
                @if pins > 0 { button id="plan-rest" data-act=(order(true)) data-confirm=[question(0)] { (message!("page-plan-rest")) } }
                button.primary[planned.is_none()] id="plan" data-act=(order(false)) data-confirm=[question(pins)] {
                    @if planned.is_some() { (message!("page-plan-anew")) } @else { (message!("page-tab-plan")) }
                }
            }
        }
    };
    card(message!("page-plan-heading"), form)
}

fn aim(desk: &Desk, month: &Month) -> Markup {
    let body = html! {
        (help(message!("page-aim-help")))
        (files::added(month, |role| Role::OF_THE_AIM.contains(&role)))
        div.row { (chooser(message!("page-add-briefing"), "Briefing")) (chooser(message!("page-add-targets"), "Targets")) (chooser(message!("page-add-network"), "Network")) }
        @if let Some(terms) = desk.game_terms().ok().filter(|_| month.has_own_terms()) {
            form.row id="terms-form" data-act=(json!({ "action": "game-terms" })) {
                (number("toll", message!("page-toll"), terms.toll_per_km))
                (number("fine", message!("page-fine"), terms.fine))
                (number("check_rate", message!("page-check-rate"), 100.0 * terms.check_rate))
                button id="save-terms" { (message!("page-save")) }
            }
        }
    };
    card(message!("page-aim"), body)
}
