//! The tab Help: the manual's pages for planners and for HR.

use maud::{Markup, PreEscaped, html};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use serde::Deserialize;
use serde_json::json;

use super::Tab;
use super::widgets::go;
use crate::base::language::is_german;
use crate::base::message::message;

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Guide {
    #[default]
    Planner,
    Hr,
}

pub fn tab(guide: Guide) -> Markup {
    let text = match (guide, is_german()) {
        (Guide::Planner, false) => include_str!("../../../docs/planner.md"),
        (Guide::Planner, true) => include_str!("../../../docs/de/planung.md"),
        (Guide::Hr, false) => include_str!("../../../docs/hr.md"),
        (Guide::Hr, true) => include_str!("../../../docs/de/personal.md"),
    };
    // The page has no other part of the manual, so a link is only its text.
    let is_kept =
        |event: &Event<'_>| !matches!(event, Event::Start(Tag::Link { .. }) | Event::End(TagEnd::Link));
    let mut body = String::new();
    pulldown_cmark::html::push_html(&mut body, Parser::new_ext(text, Options::ENABLE_TABLES).filter(is_kept));
    html! {
        div.narrow {
            div.row {
                (go("guide-planner", message!("page-guide-planner"), json!({ "tab": Tab::Help })))
                (go("guide-hr", message!("page-guide-hr"), json!({ "tab": Tab::Help, "guide": "hr" })))
            }
            article.card id="guide" { (PreEscaped(body)) }
        }
    }
}
