//! Entering a row of a table from the grid. One form serves every sheet, by its columns.

use maud::{Markup, html};
use serde_json::json;

use super::cell_panel::Selection;
use super::widgets::{self, act};
use super::{Planned, View};
use crate::app::office::editor::{Editor, Line};
use crate::base::language::{clock_text, tr};
use crate::base::message::{Message, message};
use crate::sheets::schema::area::{ABSENCES, WISHES, holds_clock_times, holds_dates};
use crate::sheets::schema::choices::Choices;
use crate::sheets::schema::events::{ACTIONS, CLOSURES};
use crate::sheets::schema::hours::{BOOKINGS, TIMES};
use crate::sheets::table::document::{Content, Row};
use crate::sheets::table::{ColumnSpec, SheetSpec};

/// Each with what one of its rows is called.
fn sheets() -> [(&'static SheetSpec, Message); 6] {
    [
        (&ABSENCES, message!("page-one-absence")),
        (&WISHES, message!("page-one-wish")),
        (&CLOSURES, message!("page-one-closure")),
        (&ACTIONS, message!("page-one-action")),
        (&TIMES, message!("page-one-time")),
        (&BOOKINGS, message!("page-one-booking")),
    ]
}

pub(super) fn buttons() -> Markup {
    html! {
        @for (spec, label) in sheets() {
            button id={ "add-" (spec.name) } type="button" data-dialog=(json!({ "kind": "entry", "sheet": spec.name })) { "+ " (label) }
        }
    }
}

/// The rows that are about the selected cell.
pub(super) fn entries(planned: &Planned<'_>, &Selection { inspector, date, .. }: &Selection) -> Markup {
    let Ok(editor) = planned.month.editor() else { return html! {} };
    let area = planned.area;
    let team = &area.teams[planned.roster.team_of(inspector, date)];
    let is_about_it = |spec: &SheetSpec, row: &Row| {
        let first = row.date("Date").or(row.date("From"));
        let last = row.date("To").or(first.filter(|_| spec.name != ABSENCES.name));
        let names = |column: &str, name: &String| row.text(column).is_none_or(|own| own == name);
        first.is_none_or(|first| first <= date)
            && last.is_none_or(|last| date <= last)
            && names("Inspector", &area.inspectors[inspector].name)
            && names("Team", &team.name)
            && team.sections.iter().any(|&id| names("Section", &area.sections[id].name))
    };
    html! {
        ul id="entries" {
            @for (spec, label) in sheets() {
                @let table = editor.table(spec);
                @for (row, line) in table.lines.iter().enumerate().filter(|(_, line)| is_about_it(spec, &line.row)) {
                    @let texts = spec.columns.iter().filter(|it| it.name != "Inspector").map(|column| editor.text(table, line, column));
                    li.row {
                        span { b { (label) } ": " (Vec::from_iter(texts.filter(|text| !text.is_empty())).join(", ")) }
                        button.link id={ "change-" (spec.name) "-" (row) } type="button"
                            data-dialog=(json!({ "kind": "entry", "sheet": spec.name, "row": row }))
                        { (message!("page-change")) }
                        (act(
                            &format!("remove-{}-{row}", spec.name),
                            message!("page-remove"),
                            json!({ "action": "remove-rows", "sheet": spec.name, "cells": [[row, 0]] }),
                        ))
                    }
                }
            }
        }
    }
}

pub(super) fn dialog(
    planned: &Planned<'_>,
    spec: &'static SheetSpec,
    row: Option<usize>,
    view: &View,
) -> Option<Markup> {
    let editor = planned.month.editor().ok()?;
    let (_, label) = sheets().into_iter().find(|it| it.0.name == spec.name)?;
    let line = match row {
        Some(row) => editor.table(spec).lines.get(row)?.clone(),
        None => Line::new(suggestion(planned, spec, &Selection::of(planned, view)?)),
    };
    let form = html! {
        (widgets::help(tr(spec.help)))
        form.entry id="entry-form" data-act=(json!({ "action": "enter", "sheet": spec.name, "row": row })) {
            @for (at, column) in spec.columns.iter().enumerate() {
                label for={ "field-" (at) } { (tr(column.name)) }
                (field(editor, spec, &line, at, column))
                small id={ "help-" (at) } { (tr(column.help)) }
            }
            button.primary id="enter" { (message!("page-save")) }
        }
    };
    Some(widgets::dialog(label, form))
}

/// What the selection says of a new row.
fn suggestion(planned: &Planned<'_>, spec: &SheetSpec, selection: &Selection) -> Row {
    let Planned { area, roster, .. } = planned;
    let duty = selection.duty(roster);
    let tour = duty.and_then(|duty| roster.tour_of(selection.inspector, duty));
    let window = duty.map(|duty| &area.windows[duty.window]).filter(|_| spec.name == TIMES.name);
    let content = |column: &str| match column {
        "Inspector" => Some(area.inspectors[selection.inspector].name.as_str().into()),
        "Date" => Some(Content::Date(selection.date)),
        "From" => Some(Content::Date(selection.dates.first)),
        "To" => Some(Content::Date(selection.dates.last)),
        "Kind" => Some("leave".into()),
        "Wish" => Some("day off".into()),
        "Weight" => Some(Content::Number(area.usual_tour().round())),
        "Section" => Some(area.sections[*tour?.legs.first()?].name.as_str().into()),
        "Start" => Some(clock_text(window?.start).as_str().into()),
        "End" => Some(clock_text(window?.end).as_str().into()),
        "Break minutes" => Some(Content::Number(window?.break_minutes.into())),
        _ => None,
    };
    Row::of(spec.columns.iter().filter_map(|column| Some((column.name, content(column.name)?))))
}

fn field(editor: &Editor, spec: &SheetSpec, line: &Line, at: usize, column: &ColumnSpec) -> Markup {
    let [id, help, name] = [format!("field-{at}"), format!("help-{at}"), format!("fields.{}", column.name)];
    let text = editor.text(editor.table(spec), line, column);
    let date = line.row.date(column.name);
    let mut choices = editor.choices(spec, column.name);
    if !choices.iter().any(|(value, _)| *value == text) && !text.is_empty() {
        choices.push((text.clone(), text.clone()));
    }
    html! {
        @if Choices::of(spec, column.name).is_some() {
            select id=(id) name=(name) aria-describedby=(help) {
                option value="" { "–" }
                @for (value, label) in choices { option value=(value) selected[value == text] { (label) } }
            }
        } @else if holds_dates(spec, column) && (date.is_some() || text.is_empty()) {
            input id=(id) name=(name) aria-describedby=(help) type="date" value=[date];
        } @else {
            input id=(id) name=(name) aria-describedby=(help) value=(text) placeholder=[holds_clock_times(column).then_some("hh:mm")];
        }
    }
}
