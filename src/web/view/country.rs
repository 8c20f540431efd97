//! Head office's view: its files, the run for the whole country, and where evading still pays.

use maud::{Markup, Render, html};
use serde_json::json;

use super::plan::progress;
use super::roads::{self, Stroke};
use super::widgets::{card, chooser, file_name, help, list_table, number, problem_table, signed, whole};
use crate::app::country::Response;
use crate::app::desk::{CountryTerms, Desk, HeadOffice, Part, SearchTerms};
use crate::base::language::tr;
use crate::base::message::message;
use crate::sheets::report::words;

/// So many of the links with the most unpaid toll are listed.
const MOST_LINKS: usize = 10;
/// A link that loses less than this share of what the worst one does is drawn as a plain road.
const LEAST_SHARE: f64 = 0.05;

pub fn tab(desk: &Desk) -> Markup {
    if let Some(running) = &desk.running {
        return html! { div.narrow { (progress(running, None)) } };
    }
    let HeadOffice { terms, result, notes, folder } = &desk.head_office;
    html! {
        div.narrow {
            @match result {
                Some(Ok(response)) => {
                    section.card id="country-result" role="status" {
                        h2 { (tr("National summary")) }
                        (summary(response))
                        div.row { button.primary id="download-country" type="button" data-download="country" { "⤓ " (message!("page-country-download")) } }
                        p.path { (folder.display()) }
                    }
                    @if !response.unpaid.is_empty() { (card(message!("page-country-unpaid"), unpaid(response))) }
                }
                Some(Err(error)) => div id="errors" { (card(message!("page-errors"), problem_table(&Vec::from_iter(error.problems())))) },
                None => {}
            }
            @if !notes.warnings.is_empty() { (card(message!("page-warnings"), problem_table(&Vec::from_iter(&notes.warnings)))) }
            (card(message!("page-tab-country"), html! { (files(desk)) (form(terms)) }))
        }
    }
}

fn files(desk: &Desk) -> Markup {
    html! {
        p.drop { (message!("page-country-files")) }
        div.row { (chooser(message!("page-country-add"), "Network")) }
        @for (part, name) in Part::ALL.into_iter().zip(["Network", "Gantries", "Areas"]) {
            div.row id={ "country-" (name) } {
                b { (tr(name)) ":" }
                @for name in desk.country_files(part).iter().map(file_name) {
                    button type="button" title=(message!("page-remove")) data-act=(json!({ "action": "remove-from-country", "name": name })) { (name) " ✕" }
                }
            }
        }
    }
}

fn form(terms: &CountryTerms) -> Markup {
    html! {
        form id="country-form" data-act=(json!({ "action": "country" })) {
            div.row {
                label.field { (tr("Gantries that are on")) input id="active" name="active" type="number" required min="1" value=(terms.active); }
                (number("toll", message!("page-toll"), terms.toll))
                (number("fine", message!("page-fine"), terms.fine))
                label.field {
                    (message!("page-most-seconds"))
                    input id="seconds" name="seconds" type="number" required min="1" max=(SearchTerms::MOST_SECONDS) value=(terms.seconds);
                }
                label.field { (message!("page-country-month")) input id="country-month" name="month" type="date" value=[terms.month]; }
            }
            div.row { button.primary id="plan-country" { (message!("page-tab-plan")) } }
        }
    }
}

fn summary(response: &Response) -> Markup {
    let rosters = &response.rosters;
    let names = ["Area", "Status", "Tours", "Accounts", "Statute warnings", "Standing"].map(tr);
    let count = |count: Option<usize>| count.map(|it| whole(it as f64)).unwrap_or_default();
    let rows = html! {
        @for area in &rosters.areas {
            tr.bad[area.output.is_none()] {
                th scope="row" { (area.name.clone().unwrap_or_else(|| file_name(&area.area))) }
                td { (words::standing(area.status)) @for note in &area.notes { br; (note) } }
                td { (count(area.tours)) }
                td { (area.account_hours.map(|it| signed(it, 1)).unwrap_or_default()) }
                td { (count(area.statute_warnings)) }
                td { (area.state.as_deref().map(tr).unwrap_or_default()) }
            }
        }
    };
    let errors = Vec::from_iter(rosters.areas.iter().flat_map(|it| &it.errors).chain(&rosters.errors));
    html! {
        @if let Some(together) = &rosters.together {
            @for line in [&together.in_words].into_iter().chain(&together.notes) { p.line { (line) } }
        }
        @if let Some(bound) = response.bound_in_words() { p.line { (bound) } }
        (list_table(&names.each_ref().map(|name| name as &dyn Render), rows))
        @if !errors.is_empty() { (problem_table(&errors)) }
    }
}

fn unpaid(response: &Response) -> Markup {
    let mut links = Vec::from_iter(&response.unpaid);
    links.sort_by(|a, b| a.1.total_cmp(&b.1));
    let most = links.last().map_or(0.0, |it| it.1).max(1.0);
    let strokes = links.iter().map(|(stretch, euros)| {
        let title = format!("{}: {}", stretch.link, whole(*euros));
        match euros / most {
            ..LEAST_SHARE => Stroke { stretch, class: "idle", width: 1.0, title },
            share => Stroke { stretch, class: "unpaid", width: 1.0 + 6.0 * share, title },
        }
    });
    let rows = html! {
        @for (stretch, euros) in links.iter().rev().take(MOST_LINKS).filter(|it| it.1 >= 0.5) {
            tr { th scope="row" { (stretch.link) } td { (stretch.nodes.join(" → ")) } td { (whole(*euros)) } }
        }
    };
    html! {
        (help(message!("page-country-unpaid-help")))
        div id="unpaid-map" { (roads::map(message!("page-country-unpaid"), &Vec::from_iter(strokes), |_| true, &[])) }
        (list_table(&[&tr("Link"), &tr("Stretch"), &tr("Toll unpaid")], rows))
    }
}
