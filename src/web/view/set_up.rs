//! The form that begins a new office.

use chrono::Months;
use maud::{Markup, html};
use serde_json::json;

use super::Tab;
use super::widgets::{self, help};
use crate::app::desk::set_up::{DEPOT_COLUMNS, SECTION_COLUMNS, STAFF_COLUMNS, WINDOW_COLUMNS};
use crate::base::calendar::{Period, State};
use crate::base::language::tr;
use crate::base::message::{Message, Value, message};
use crate::sheets::report::words;

/// A new office may begin so many months before the present one, and so many after it.
const MONTHS_AROUND: u32 = 12;

pub fn card() -> Markup {
    let windows = message!("page-set-up-windows-example").to_string();
    let form = html! {
        form id="begin-form" data-act=(json!({ "action": "begin" })) data-then=(json!({ "tab": Tab::Tables, "sheet": "Inspectors" })) {
            (help(message!("page-begin-help")))
            ol.steps {
                li { (place_and_month()) }
                li { (list("staff", message!("page-set-up-staff"), &STAFF_COLUMNS, "")) (help(message!("page-set-up-staff-help"))) }
                li { (list("depots", message!("page-set-up-depots"), &DEPOT_COLUMNS, "")) (help(message!("page-set-up-depots-help"))) }
                li { (list("sections", message!("page-set-up-sections"), &SECTION_COLUMNS, "")) (help(message!("page-set-up-sections-help"))) }
                li { (list("windows", message!("page-set-up-windows"), &WINDOW_COLUMNS, &windows)) (help(message!("page-set-up-windows-help"))) }
            }
            (help(message!("page-set-up-law")))
            div.row { button.primary id="begin" { (message!("page-begin")) } }
        }
    };
    widgets::card(message!("page-begin-heading"), form)
}

fn list(name: &str, heading: Message, columns: &[&str], text: &str) -> Markup {
    html! {
        label.list {
            span { b { (heading) } ": " (Vec::from_iter(columns.iter().map(|it| tr(it))).join("; ")) }
            textarea id={ "begin-" (name) } name=(name) rows=(if columns.len() > 1 { 5 } else { 2 }) spellcheck="false" { (text) }
        }
    }
}

fn place_and_month() -> Markup {
    let present = Period::month_of(chrono::Local::now().date_naive());
    let earliest = Period::month_of(present.first - Months::new(MONTHS_AROUND));
    let months = std::iter::successors(Some(earliest), |month| Some(month.next()))
        .take(2 * MONTHS_AROUND as usize + 1);
    html! {
        div.row {
            label.field { (tr("Name")) input id="begin-name" name="name" required pattern=".*\\S.*" maxlength="60"; }
            label.field {
                (tr("State"))
                select id="begin-state" name="state" required {
                    option value="" { "–" }
                    @for code in State::CODES { option value=(code) { (message!("page-state", code = Value::Variant(code))) } }
                }
            }
            label.field {
                (message!("page-first-month"))
                select id="begin-month" name="first" {
                    @for month in months { option value=(month.first) selected[month == present.next()] { (words::month(month)) } }
                }
            }
        }
    }
}
