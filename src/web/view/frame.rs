//! What stands around every tab: the document, its header, and the notices that wait for an answer.

use maud::{DOCTYPE, Markup, html};
use serde_json::json;

use super::widgets::{self, act, figure, go, sentence, unit};
use super::{Planned, Tab};
use crate::app::desk::{Desk, Month, Worth};
use crate::app::office::publish;
use crate::base::error::Problem;
use crate::base::language::{Language, is_german, tr};
use crate::base::message::{Message, message};
use crate::rostering::roster::Breach;
use crate::sheets::report::words;
use crate::sheets::table::limits;

/// The scripts find the few texts that they need by themselves on its body.
pub fn shell() -> Markup {
    html! {
        (DOCTYPE)
        html lang=(if is_german() { "de" } else { "en" }) {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width,initial-scale=1";
                title { "tollplan" }
                link rel="icon" href="icon.svg";
                link rel="stylesheet" href="desk.css";
                link rel="stylesheet" href="grid.css";
                script type="module" src="main.js" {}
            }
            body
                data-unreachable=(message!("page-unreachable"))
                data-ended=(message!("page-ended"))
                data-too-large=(message!("page-too-large", most = (limits::PACKED >> 20) as usize))
                data-largest=(limits::PACKED)
            {
                div id="page" {}
                input id="entry" autocomplete="off" tabindex="-1" aria-label=(message!("page-entry"));
                div id="messages" role="alert" hidden {
                    ul {}
                    button id="dismiss" type="button" { (message!("page-close")) }
                }
            }
        }
    }
}

impl Tab {
    /// Those in the header. Head office's is reached from the first.
    const ALL: [Self; 9] = [
        Self::Start,
        Self::Year,
        Self::Tables,
        Self::Plan,
        Self::Grid,
        Self::Map,
        Self::Sick,
        Self::Papers,
        Self::Help,
    ];

    pub(super) fn id(self, kind: &str) -> String {
        format!("{kind}-{}", json!(self).as_str().unwrap_or_default())
    }

    fn label(self) -> Message {
        match self {
            Self::Start => message!("page-tab-files"),
            Self::Year => message!("page-tab-year"),
            Self::Tables => message!("page-tab-tables"),
            Self::Plan => message!("page-tab-plan"),
            Self::Grid => message!("page-tab-roster"),
            Self::Map => message!("page-tab-map"),
            Self::Sick => message!("page-tab-sick"),
            Self::Papers => message!("page-tab-papers"),
            Self::Country => message!("page-tab-country"),
            Self::Help => message!("page-tab-help"),
        }
    }
}

pub(super) fn header(desk: &Desk, shown: Tab, planned: Option<(&Planned<'_>, &[Breach])>) -> Markup {
    let area = desk.month.as_ref().and_then(|month| month.area.as_ref());
    let is_idle = desk.running.is_none();
    let other = if is_german() { Language::En } else { Language::De };
    html! {
        header {
            h1 { (area.map_or("tollplan", |area| &area.settings.name)) }
            @if let Some(month) = &desk.month { (month_chooser(month, is_idle)) }
            nav {
                @for tab in Tab::ALL {
                    button id=(tab.id("tab")) type="button" data-go=(json!({ "tab": tab }))
                        aria-current=[(tab == shown).then_some("page")]
                        disabled[tab != shown && !(is_idle && tab.is_open(desk))]
                    { (tab.label()) }
                }
            }
            div id="standing" role="status" {
                @if let Some((planned, breaches)) = planned { (standing(planned, breaches.len())) }
            }
            (act("language", message!("page-other-language"), json!({ "action": "language", "language": other })))
            button id="end" type="button" { (message!("page-quit")) }
        }
    }
}

fn month_chooser(month: &Month, is_idle: bool) -> Markup {
    html! {
        select id="month" name="first" aria-label=(tr("Month")) data-act=(json!({ "action": "show-month" })) disabled[!is_idle] {
            @for &(period, standing) in &month.periods {
                option value=(period.first) selected[period == month.period] {
                    (words::month(period))
                    @if let Some(word) = standing.word() { " · " (tr(word)) }
                }
            }
        }
    }
}

fn standing(planned: &Planned<'_>, count: usize) -> Markup {
    let worth = planned.month.worth(&planned.roster);
    let help = match worth {
        Worth::Trucks(_) => message!("page-trucks-help"),
        Worth::Euros(_) => message!("page-euros-help"),
    };
    html! {
        @if count == 0 {
            span.good id="verdict" { "✓ " (message!("page-keeps-rules")) }
        } @else {
            span.bad id="verdict" { "⚠ " (message!("page-breach-count", count)) }
        }
        span title=(help) { (unit(worth)) " " b id="worth" { (figure(worth)) } }
    }
}

/// They stay above every tab until they are answered.
pub(super) fn notices(desk: &Desk, tab: Tab) -> Markup {
    let place = desk.place.as_ref();
    let question = place.and_then(|place| place.question.as_ref());
    let month = desk.month.as_ref();
    let unsaved = month.map_or(0, |month| month.unsaved);
    let answer = |action: &str, agrees: bool| json!({ "action": action, "agrees": agrees });
    let has_faults =
        place.is_some_and(|it| !it.errors.is_empty()) || month.is_some_and(|it| !it.errors.is_empty());
    html! {
        div id="question" role="alert" {
            @if let Some(question) = question {
                b { "⚠ " (message!("page-question")) }
                ul { @for it in &question.problems { li { (sentence(&Problem { file: String::new(), ..it.clone() })) } } }
                div.row {
                    (act("agree", message!("page-agree"), answer("answer", true)))
                    (act("decline", message!("page-decline"), answer("answer", false)))
                }
            } @else if unsaved > 0 && tab != Tab::Tables {
                div.row {
                    "⚠ " (message!("page-unsaved", count = unsaved))
                    (go("see-unsaved", message!("page-see-faults"), json!({ "tab": Tab::Tables })))
                }
            } @else if has_faults && tab != Tab::Start {
                div.row {
                    "⚠ " (message!("page-not-taken"))
                    (go("see-errors", message!("page-see-faults"), json!({ "tab": Tab::Start })))
                }
            }
            @if let Some((offer, now)) = desk.restoration.as_ref().zip(month.and_then(|it| it.now.as_ref())) {
                b { (message!("page-restore-question")) }
                div.row {
                    (act("restore", message!("page-restore"), answer("restore", true)))
                    (act("leave", message!("page-decline"), answer("restore", false)))
                }
                (widgets::notices(now.session.area(), &publish::between(&now.session.roster(), &offer.session.roster())))
            }
        }
    }
}
