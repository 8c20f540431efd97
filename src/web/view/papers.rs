//! The tab Hand over: publishing, the month's papers, and closing.

use maud::{Markup, html};
use serde_json::json;

use super::widgets::{self, card, help};
use super::{Planned, Tab, View, versions};
use crate::app::office::{Standing, publish};
use crate::base::message::{Message, message};
use crate::sheets::report::words;

/// Each with its label and what it is for.
fn papers() -> [(&'static str, Message, Message); 9] {
    [
        ("roster", message!("page-tab-roster"), message!("page-paper-roster-help")),
        ("wall", message!("page-paper-wall"), message!("page-paper-wall-help")),
        ("teams", message!("page-paper-teams"), message!("page-paper-teams-help")),
        ("statements", message!("page-paper-statements"), message!("page-paper-statements-help")),
        ("payroll", message!("page-paper-payroll"), message!("page-paper-payroll-help")),
        ("calendars", message!("page-paper-calendars"), message!("page-paper-calendars-help")),
        ("calendars-with-places", message!("page-paper-places"), message!("page-paper-places-help")),
        ("year", message!("page-paper-year"), message!("page-paper-year-help")),
        ("next-area", message!("page-paper-next"), message!("page-paper-next-help")),
    ]
}

pub(super) fn tab(planned: &Planned<'_>, breaches: usize, view: &View) -> Markup {
    if let Some(version) = view.version.and_then(|number| versions::one(planned, number)) {
        return version;
    }
    let downloads = html! {
        (help(message!("page-papers-help")))
        @if breaches > 0 { p.bad { "⚠ " (message!("page-papers-breaches", count = breaches)) } }
        @for (paper, label, about) in papers() {
            div.row.paper { button id={ "download-" (paper) } type="button" data-download=(paper) { "⤓ " (label) } span { (about) } }
        }
    };
    html! { div.narrow { (publishing(planned, breaches)) (card(message!("page-papers"), downloads)) (closing(planned)) } }
}

fn publishing(planned: &Planned<'_>, breaches: usize) -> Markup {
    let Planned { month, area, roster, .. } = planned;
    let version = month.versions;
    let untold = month.office.read(|record| publish::untold(record, roster)).unwrap_or_default();
    let heading = match (untold.is_empty(), version) {
        (true, 0) => message!("page-not-published"),
        (true, _) => message!("page-nobody-to-tell", version),
        (false, 0) => message!("page-changed-since-planned"),
        (false, _) => message!("page-changed-since-version", version),
    };
    let question = (breaches > 0).then(|| message!("page-publish-question", count = breaches));
    let body = html! {
        div id="untold" { (help(heading)) @if !untold.is_empty() { (widgets::notices(area, &untold)) } }
        div.row {
            button.primary id="publish" type="button" data-act=(json!({ "action": "publish" })) data-confirm=[question]
                disabled[version > 0 && untold.is_empty()]
            { (message!("page-publish", version = version + 1)) }
        }
        (versions::list(month))
    };
    card(message!("page-publishing"), body)
}

fn closing(Planned { month, .. }: &Planned<'_>) -> Markup {
    let is_closed = month.standing() == Standing::Closed;
    let next = month.periods.iter().find(|it| it.0.first > month.period.first);
    let body = html! {
        @if is_closed { (help(message!("page-is-closed"))) } @else { (help(message!("page-close-help"))) }
        div.row {
            @if !is_closed {
                button id="close-month" type="button" data-act=(json!({ "action": "close" })) data-download="payroll"
                    data-confirm=(message!("page-close-question", month = words::month(month.period)))
                { (message!("page-close-month")) }
            }
            @if let Some(&(next, _)) = next {
                button.primary[is_closed] id="next-month" type="button" data-act=(json!({ "action": "show-month", "first": next.first }))
                    data-then=(json!({ "tab": Tab::Grid }))
                { (message!("page-go-on", month = words::month(next))) }
            }
        }
    };
    card(message!("page-closing"), body)
}
