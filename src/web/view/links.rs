//! Tying an area's sections to the links of its road network.

use maud::{Markup, Render, html};
use serde_json::json;

use super::roads::{self, Stroke};
use super::widgets::{self, act, go, help, list_table};
use super::{Tab, View};
use crate::app::desk::Month;
use crate::base::language::tr;
use crate::base::message::message;
use crate::sheets::report::words;

/// Once every section has its links, the map is drawn only if it is asked for.
pub(super) fn card(month: &Month, view: &View) -> Markup {
    let Some(area) = month.area.as_ref().filter(|_| month.has_network()) else { return html! {} };
    let is_wanted = view.links || area.sections.iter().any(|section| section.links.is_empty());
    let Some(ties) = is_wanted.then(|| month.ties()).flatten() else {
        return html! { div.row { (go("show-links", message!("page-links-heading"), json!({ "tab": Tab::Plan, "links": true }))) } };
    };
    let sections = || area.sections.iter().zip(&ties.suggested);
    let open = || sections().filter(|(section, _)| section.links.is_empty());
    let mut strokes = Vec::new();
    for stretch in &ties.stretches {
        let link = &stretch.link;
        let tied = area.sections.iter().find(|section| section.links.contains(link)).map(|it| (it, "ample"));
        let found = tied.or_else(|| open().find(|it| it.1.contains(link)).map(|it| (it.0, "just")));
        strokes.push(match found {
            Some((section, class)) => {
                Stroke { stretch, class, width: 5.0, title: format!("{link}: {}", section.name) }
            }
            None => Stroke { stretch, class: "idle", width: 1.5, title: link.clone() },
        });
    }
    strokes.sort_by(|a, b| a.width.total_cmp(&b.width));
    let places = Vec::from_iter(area.positions.iter().map(|(name, &position)| (name.as_str(), position)));
    let rows = html! {
        @for (section, suggested) in sections() {
            tr {
                th scope="row" { (section.name) }
                td { (words::stretch(section)) }
                td { (section.links.join(", ")) }
                td { (suggested.join(", ")) }
            }
        }
    };
    let headings: [&dyn Render; 4] =
        [&tr("Section"), &tr("Stretch"), &tr("Links"), &message!("page-links-suggested")];
    let body = html! {
        (help(message!("page-links-help")))
        (roads::map(message!("page-links-heading"), &strokes, |it| it.class != "idle", &places))
        div.legend { span { i.ample {} (tr("Links")) } span { i.just {} (message!("page-links-suggested")) } }
        div id="ties" { (list_table(&headings, rows)) }
        @if open().any(|it| it.1.is_empty()) { (help(message!("page-links-lack-positions"))) }
        div.row {
            @if open().any(|it| !it.1.is_empty()) { (act("take-links", message!("page-links-take"), json!({ "action": "take-links" }))) }
            (go("edit-links", tr("Sections"), json!({ "tab": Tab::Tables, "sheet": "Sections" })))
            (go("edit-junctions", tr("Junctions"), json!({ "tab": Tab::Tables, "sheet": "Junctions" })))
        }
    };
    widgets::card(message!("page-links-heading"), body)
}
