//! The parts that several views share.

use std::path::Path;

use chrono::{Datelike, NaiveDate};
use maud::{Markup, Render, html};
use serde_json::{Value as Json, json};

use super::MOST_PROBLEMS;
use crate::app::desk::Worth;
use crate::app::office::publish::Notice;
use crate::app::summary::with_names;
use crate::base::calendar::is_weekend;
use crate::base::error::Problem;
use crate::base::language::{marks, tr};
use crate::base::message::{Message, message};
use crate::rostering::area::Area;
use crate::sheets::report::words;

pub fn act(id: &str, label: impl Render, order: Json) -> Markup {
    html! { button id=(id) type="button" data-act=(order) { (label) } }
}

pub fn go(id: &str, label: impl Render, view: Json) -> Markup {
    html! { button id=(id) type="button" data-go=(view) { (label) } }
}

pub fn card(heading: impl Render, body: Markup) -> Markup {
    html! { section.card { h2 { (heading) } (body) } }
}

pub fn help(text: impl Render) -> Markup {
    html! { p.help { (text) } }
}

pub fn dialog(heading: impl Render, body: Markup) -> Markup {
    html! {
        dialog id="dialog" aria-labelledby="dialog-heading" {
            h2 id="dialog-heading" { (heading) }
            (body)
            div.bad id="dialog-faults" role="alert" { ul {} }
            button id="dialog-close" type="button" data-dialog="null" { (message!("page-close")) }
        }
    }
}

/// `rows` are its `tr` elements.
pub fn list_table(headings: &[&dyn Render], rows: Markup) -> Markup {
    html! { table.list { thead { tr { @for heading in headings { th scope="col" { (heading.render()) } } } } tbody { (rows) } } }
}

impl Render for Message {
    fn render_to(&self, buffer: &mut String) {
        self.to_string().render_to(buffer);
    }
}

/// A button that asks for a file of some role.
pub fn chooser(label: Message, role: &str) -> Markup {
    html! {
        button id={ "choose-" (role) } type="button" data-choose=(role) { (label) }
        input id={ "file-" (role) } type="file" data-role=(role) multiple hidden;
    }
}

/// Undo and Redo. A double click on them counts twice.
pub fn steps(may_undo: bool, may_redo: bool) -> Markup {
    html! {
        button id="undo" type="button" data-act=(json!({ "action": "undo" })) data-repeats disabled[!may_undo] {
            "↶ " (message!("page-undo"))
        }
        button id="redo" type="button" data-act=(json!({ "action": "redo" })) data-repeats disabled[!may_redo] {
            "↷ " (message!("page-redo"))
        }
    }
}

pub fn file_name(path: impl AsRef<Path>) -> String {
    path.as_ref().file_name().unwrap_or_default().to_string_lossy().into_owned()
}

pub fn sentence(problem: &Problem) -> String {
    let joined = |parts: &[&str], between| {
        Vec::from_iter(parts.iter().copied().filter(|it| !it.is_empty())).join(between)
    };
    let [sheet, cell] = [&problem.sheet, &problem.cell].map(|it| it.as_deref().unwrap_or_default());
    let place = joined(&[&file_name(&problem.file), sheet, cell], ", ");
    let text = joined(&[&problem.cause, &problem.remedy], "; ");
    if place.is_empty() { capitalised(&text) } else { format!("{place}: {text}") }
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

pub fn problem_table(problems: &[&Problem]) -> Markup {
    let headings: [&dyn Render; 5] = [
        &message!("page-file"),
        &message!("page-sheet"),
        &message!("page-cell"),
        &message!("page-cause"),
        &message!("page-remedy"),
    ];
    let rows = html! {
        @for it in problems.iter().take(MOST_PROBLEMS) {
            tr {
                td { (file_name(&it.file)) }
                @for place in [&it.sheet, &it.cell] { td { (place.as_deref().unwrap_or_default()) } }
                td { (it.cause) }
                td { (it.remedy) }
            }
        }
    };
    html! { (list_table(&headings, rows)) (more(problems.len(), MOST_PROBLEMS)) }
}

/// Says how many of a list are not shown.
pub fn more(count: usize, shown: usize) -> Markup {
    html! { @if count > shown { (help(message!("import-more", count = count - shown))) } }
}

/// What changes for whom.
pub fn notices(area: &Area, notices: &[Notice]) -> Markup {
    html! {
        dl.notices tabindex="0" {
            @for notice in notices {
                dt { (person(&notice.inspector, notice.name.as_deref())) }
                @for change in &notice.changes { dd { (with_names(area, &change.message)) } }
            }
        }
    }
}

pub fn person(id: &str, name: Option<&str>) -> String {
    name.map_or_else(|| id.to_owned(), |name| format!("{name} ({id})"))
}

/// With its sign and so many decimals.
pub fn signed(value: f64, decimals: usize) -> String {
    let text = marks(format!("{:.decimals$}", value.abs()));
    let is_zero = !text.contains(|digit: char| ('1'..='9').contains(&digit));
    format!(
        "{}{text}",
        if is_zero {
            ""
        } else if value < 0.0 {
            "-"
        } else {
            "+"
        }
    )
}

pub fn whole(value: f64) -> String {
    words::number(value.round())
}

/// A difference of trucks.
pub fn change(trucks: f64) -> String {
    format!("{}{}", if trucks >= 0.5 { "+" } else { "" }, whole(trucks))
}

pub fn unit(worth: Worth) -> Message {
    match worth {
        Worth::Trucks(_) => message!("page-trucks"),
        Worth::Euros(_) => message!("page-euros"),
    }
}

pub fn figure(worth: Worth) -> String {
    worth.figure().map_or_else(|| "…".into(), whole)
}

/// The class of a date's column.
pub fn kind_of_day(area: &Area, date: NaiveDate) -> Option<&'static str> {
    area.is_holiday(date).then_some("holiday").or(is_weekend(date).then_some("weekend"))
}

/// The heading of a date's column.
pub fn day_heading(area: &Area, date: NaiveDate) -> Markup {
    let holiday = area.holidays.get(&date);
    let title = Vec::from_iter([words::date_with_year(date)].into_iter().chain(holiday.cloned())).join(": ");
    html! {
        th scope="col" class=[kind_of_day(area, date)] title=(title) data-key=(json!(date)) {
            small { (String::from_iter(tr(&date.format("%a").to_string()).chars().take(2))) }
            (date.day())
            @if holiday.is_some() { "*" }
        }
    }
}

/// A field for an amount.
pub fn number(name: &str, label: Message, value: f64) -> Markup {
    let value = (value * 1e9).round() / 1e9;
    html! { label.field { (label) input id=(name) name=(name) type="number" required min="0" step="any" value=(value); } }
}
