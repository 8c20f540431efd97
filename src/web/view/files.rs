//! The tab Files: beginning or opening an area, the files that go with it, and what is wrong with them.

use maud::{Markup, html};
use serde_json::json;

use super::widgets::{act, card, chooser, file_name, go, help, problem_table};
use super::{Tab, set_up};
use crate::app::desk::{Desk, Month, Workplace};
use crate::app::office::Role;
use crate::base::error::Problem;
use crate::base::language::tr;
use crate::base::message::message;
use crate::sheets::report::words;

pub fn tab(desk: &Desk) -> Markup {
    let Some(place) = &desk.place else {
        let welcome = html! { p.drop { (message!("page-welcome-help")) } (openers(desk)) };
        return html! { div.narrow { (card(message!("page-welcome"), welcome)) (set_up::card()) (head_office()) } };
    };
    let month = desk.month.as_ref();
    let errors = Vec::from_iter(place.errors.iter().chain(month.iter().flat_map(|month| &month.errors)));
    let (notes, warnings): (Vec<&Problem>, Vec<&Problem>) =
        month.iter().flat_map(|month| &month.notes.warnings).partition(|it| it.is_note);
    let remarks =
        Vec::from_iter(place.notes.remarks.iter().chain(month.iter().flat_map(|it| &it.notes.remarks)));
    let more = html! {
        @if let Some(month) = month { (added(month, |_| true)) }
        div.row {
            (chooser(message!("page-add-absences"), "Absences"))
            (chooser(message!("page-add-times"), "Times"))
            (chooser(message!("page-add-bookings"), "Bookings"))
            (chooser(message!("page-add-roster"), "Roster"))
        }
        (help(message!("page-more-files-help")))
    };
    html! {
        div.narrow {
            (area(desk, place))
            @if !errors.is_empty() { div id="errors" { (card(message!("page-errors"), problem_table(&errors))) } }
            @if !warnings.is_empty() { (card(message!("page-warnings"), problem_table(&warnings))) }
            @if !remarks.is_empty() {
                div id="taken" { (card(message!("page-taken"), html! { @for line in remarks { p.line { (line) } } })) }
            }
            @if !notes.is_empty() { (card(message!("page-notes"), problem_table(&notes))) }
            (card(message!("page-more-files"), more))
            (card(message!("page-another-area"), openers(desk)))
            (set_up::card()) (head_office())
        }
    }
}

fn area(desk: &Desk, place: &Workplace) -> Markup {
    let month = desk.month.as_ref();
    let area = month.and_then(|month| month.area.as_ref());
    let amendments = month.and_then(|month| month.office.amendments(month.period).ok()).unwrap_or(0);
    let has_roster = month.is_some_and(|month| month.now.is_some());
    let body = html! {
        @if let Some(area) = area {
            p {
                (message!(
                    "page-area-summary",
                    dates = words::period(area.period()),
                    inspectors = area.inspectors.len(),
                    sections = area.sections.len()
                ))
            }
        }
        @if let Some(workbook) = desk.workbook() {
            (help(message!("page-area-is")))
            p.path id="area-path" { (workbook.display()) }
            @if amendments > 0 { p id="amended" { (message!("page-amended")) } }
        } @else {
            (help(message!("page-area-is-kept")))
        }
        div.row {
            @if has_roster {
                button.primary id="next" type="button" data-go=(json!({ "tab": Tab::Grid })) { (message!("page-go-grid")) }
            } @else if area.is_some() {
                button.primary id="next" type="button" data-go=(json!({ "tab": Tab::Plan })) { (message!("page-go-plan")) }
            }
            @if desk.workbook().is_some() { (act("excel", message!("page-show-in-excel"), json!({ "action": "show-in-excel" }))) }
            @if area.is_some() { button id="download-area" type="button" data-download="area" { "⤓ " (message!("page-paper-area")) } }
            @if month.is_some_and(|month| month.may_redo) { (act("redo-step", message!("page-redo"), json!({ "action": "redo" }))) }
        }
        (help(message!("page-saved-in")))
        p.path id="office-path" { (place.office_path.display()) }
    };
    card(area.map_or_else(|| message!("page-tab-files").into(), |area| area.settings.name.clone()), body)
}

/// The files beside the area whose roles are `wanted`.
pub fn added(month: &Month, wanted: impl Fn(Role) -> bool) -> Markup {
    html! {
        @for (role, name) in month.added.iter().filter(|it| wanted(it.0)) {
            div.row.added data-role=(role.name()) {
                (tr(role.name())) ": " span { (name) }
                button type="button" data-act=(json!({ "action": "remove", "name": name })) { (message!("page-remove")) }
            }
        }
    }
}

fn openers(desk: &Desk) -> Markup {
    let open = desk.workbook().or(desk.place.as_ref().map(|place| place.office_path.clone())).map(file_name);
    let mut earlier = Vec::from_iter(desk.earlier_areas().iter().map(file_name));
    earlier.retain(|name| Some(name) != open.as_ref());
    html! {
        @if !earlier.is_empty() {
            div.row {
                (message!("page-earlier"))
                @for (at, name) in earlier.iter().enumerate() {
                    (act(&format!("earlier-{at}"), name, json!({ "action": "reopen", "name": name })))
                }
            }
        }
        div.row {
            (chooser(message!("page-open-area"), "Area"))
            button id="template" type="button" data-act=(json!({ "action": "template" })) data-then=(json!({ "tab": Tab::Start })) {
                (message!("page-template"))
            }
        }
    }
}

fn head_office() -> Markup {
    let body = html! {
        (help(message!("page-country-help")))
        div.row { (go("tab-country", message!("page-country-open"), json!({ "tab": Tab::Country }))) }
    };
    card(message!("page-tab-country"), body)
}
