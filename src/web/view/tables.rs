//! The tab Tables: every sheet of the area in one editor, which knows them only by their schema.

use std::collections::BTreeMap;

use maud::{Markup, html};
use serde_json::json;

use super::widgets::{self, act, capitalised, help, more, problem_table};
use super::{MOST_PROBLEMS, Planned, Position, Tab, View, grid};
use crate::app::desk::Month;
use crate::app::office::editor::{Editor, Remark, Table};
use crate::base::language::tr;
use crate::base::message::message;
use crate::rostering::roster::Breach;
use crate::sheets::report::words;
use crate::sheets::schema::area::{INSPECTORS, SETTINGS, key_columns};
use crate::sheets::table::document::Content;
use crate::sheets::table::{HELP_SHEET, SheetSpec};

/// A longer table is shown in pages, which a browser lays out in a moment.
const MOST_CELLS: usize = 4000;
/// Of the values that a cell offers.
const MOST_CHOICES: usize = 60;

fn rows_on_a_page(spec: &SheetSpec) -> usize {
    MOST_CELLS / spec.columns.len() / 10 * 10
}

/// The sheet that is wanted, or else the first with a fault.
fn shown(month: &Month, view: &View) -> &'static SheetSpec {
    let faulty = || month.remarks().iter().filter(|it| it.is_fault).find_map(|it| it.sheet);
    view.sheet.map(|it| it.0).or_else(faulty).unwrap_or(&INSPECTORS)
}

pub(super) fn tab(month: &Month, planned: Option<(&Planned<'_>, &[Breach])>, view: &View) -> Markup {
    let editor = match month.editor() {
        Ok(editor) => editor,
        Err(error) => {
            return widgets::card(message!("page-errors"), problem_table(&Vec::from_iter(error.problems())));
        }
    };
    let spec = shown(month, view);
    let table = editor.table(spec);
    let remarks = month.remarks();
    let is_fixed = spec.name == SETTINGS.name;
    let last_page = table.lines.len() / rows_on_a_page(spec);
    let page = view.page.min(last_page);
    let at = |page: usize| json!({ "tab": Tab::Tables, "sheet": spec.name, "page": page });
    let mut new_row = at(last_page);
    new_row["jump"] = json!([table.lines.len(), 0]);
    let may_undo = month.may_undo_typing() || month.may_undo;
    html! {
        div.tables {
            nav aria-label=(message!("page-tab-tables")) {
                @for other in &editor.tables {
                    @let name = other.spec.name;
                    @let is_faulty = remarks.iter().any(|it| it.is_fault && it.sheet.is_some_and(|sheet| sheet.name == name));
                    button.bad[is_faulty] id={ "sheet-" (name.replace(' ', "-")) } type="button"
                        data-go=(json!({ "tab": Tab::Tables, "sheet": name })) aria-current=[(name == spec.name).then_some("page")]
                    { @if is_faulty { "⚠ " } (tr(name)) small { (other.lines.len()) } }
                }
            }
            div.sheet {
                div.row.tools {
                    (widgets::steps(may_undo, month.may_redo && !month.may_undo_typing()))
                    @if !is_fixed {
                        (widgets::go("new-row", message!("page-new-row"), new_row))
                        button id="remove-rows" type="button" data-cells=(json!({ "action": "remove-rows", "sheet": spec.name })) {
                            (message!("page-remove-rows"))
                        }
                    }
                    @if last_page > 0 {
                        @for other in 0..=last_page {
                            button id={ "page-" (other) } type="button" data-go=(at(other)) aria-pressed=(other == page) {
                                (other * rows_on_a_page(spec) + 1) " …"
                            }
                        }
                    }
                    span.help { b { (tr(spec.name)) ". " } (tr(spec.help)) }
                }
                div.scroller id={ "table-" (spec.name.replace(' ', "-")) "-" (page) } { (cells(editor, table, remarks, page)) }
                div.panels {
                    (chosen(month, view))
                    @match planned.filter(|_| month.unsaved == 0 && remarks.iter().all(|it| !it.is_fault)) {
                        Some((planned, breaches)) if !breaches.is_empty() || remarks.is_empty() => (grid::breach_panel(planned, breaches, false)),
                        _ => (faults(month)),
                    }
                }
            }
        }
    }
}

/// The row after the last is for a new one.
fn cells(editor: &Editor, table: &Table, remarks: &[Remark], page: usize) -> Markup {
    let spec = table.spec;
    let first = page * rows_on_a_page(spec);
    let end = (table.lines.len() + usize::from(spec.name != SETTINGS.name)).min(first + rows_on_a_page(spec));
    let of_sheet = remarks.iter().filter(|it| it.sheet.is_some_and(|sheet| sheet.name == spec.name));
    let marked = BTreeMap::from_iter(of_sheet.filter_map(|it| Some((it.cell?, it))));
    let is_of_settings = spec.name == SETTINGS.name;
    let order = |action: &str| json!({ "action": action, "sheet": spec.name });
    let own = Vec::from_iter(table.own.iter().filter(|heading| **heading != Content::Blank));
    html! {
        table.cells.typed id="grid" role="grid" tabindex="0" aria-label=(tr(spec.name)) aria-multiselectable="true"
            data-type=(order("type")) data-paste=(order("paste-into-table"))
        {
            thead { tr {
                th.number scope="col" { "#" }
                @for (at, column) in spec.columns.iter().enumerate() {
                    th.optional[!column.required] scope="col" title=(tr(column.help)) data-key=(at) { (tr(column.name)) }
                }
                @if is_of_settings { th.optional scope="col" { (tr(HELP_SHEET)) } }
                @for heading in &own { th.optional scope="col" title=(message!("page-own-column")) { (heading) } }
            } }
            tbody {
                @for row in first..end {
                    @let line = table.lines.get(row);
                    tr data-key=(row) {
                        th.number scope="row" { @if line.is_some() { (row + 1) } @else { "+" } }
                        @for (at, column) in spec.columns.iter().enumerate() {
                            @let remark = marked.get(&(row, at));
                            td.fault[remark.is_some_and(|it| it.is_fault)]
                                .doubt[remark.is_some_and(|it| !it.is_fault)]
                                .unsaved[line.is_some_and(|line| line.is_unsaved(column.name))]
                                .locked[line.is_some_and(|line| editor.lock(spec, line, column.name).is_some())]
                                id={ "cell-" (row - first) "-" (at) } role="gridcell" title=[remark.map(|it| &it.cause)]
                                data-name=[line.and_then(|line| editor.name_beside(spec, line, column.name))]
                            { @if let Some(line) = line { (editor.text(table, line, column)) } }
                        }
                        @if is_of_settings { td.about { (tr(table.subject(line, &spec.columns[0]).help)) } }
                        @for heading in &own {
                            @let cell = line.and_then(|line| line.row.own.iter().find(|cell| cell.0 == **heading));
                            td.locked { @if let Some((_, content)) = cell { (content) } }
                        }
                    }
                }
            }
        }
    }
}

/// The help of the selected cell, what is wrong with it, and the values that it offers.
pub(super) fn chosen(month: &Month, view: &View) -> Markup {
    let Ok(editor) = month.editor() else { return html! {} };
    let spec = shown(month, view);
    let table = editor.table(spec);
    let (row, at) = match view.selection {
        Some([Position::Table(row, column), _]) => (row, column.min(spec.columns.len() - 1)),
        _ => (view.page * rows_on_a_page(spec), 0),
    };
    let line = table.lines.get(row);
    let subject = table.subject(line, &spec.columns[at]);
    let lock = line.and_then(|line| editor.lock(spec, line, spec.columns[at].name));
    let choices = editor.choices(spec, subject.name);
    html! {
        section.card id="chosen" tabindex="0" {
            h2 { (tr(subject.name)) @if !subject.required { " " small { (message!("page-optional")) } } }
            @for remark in month.remarks().iter().filter(|it| it.is_at(Some(spec), Some((row, at)))) {
                p.bad[remark.is_fault].doubt[!remark.is_fault] id="cell-fault" { "⚠ " (said(remark)) }
            }
            p { (tr(subject.help)) }
            @if let Some(lock) = lock {
                (help(lock))
            } @else if choices.len() <= MOST_CHOICES {
                div.row id="choices" {
                    @for (value, label) in choices {
                        button type="button" data-cells=(json!({ "action": "type", "sheet": spec.name, "text": value })) { (label) }
                    }
                }
            }
            @if !key_columns(spec).is_empty() { (help(message!("page-holds-from", month = words::month(month.period)))) }
            (help(message!("page-table-keys")))
        }
    }
}

fn said(remark: &Remark) -> String {
    format!("{}; {}", capitalised(&remark.cause), remark.remedy)
}

/// The faults or else the warnings, each leading to its cell.
fn faults(month: &Month) -> Markup {
    let remarks = month.remarks();
    let has_faults = remarks.iter().any(|it| it.is_fault);
    let place = |remark: &Remark| {
        let page = remark.sheet.zip(remark.cell).map_or(0, |(spec, (row, _))| row / rows_on_a_page(spec));
        json!({ "tab": Tab::Tables, "sheet": remark.sheet.map(|it| it.name), "page": page, "jump": remark.cell })
    };
    html! {
        section.card id="faults" tabindex="0" {
            h2 {
                @if month.unsaved > 0 {
                    "⚠ " (message!("page-unsaved", count = month.unsaved))
                } @else if has_faults {
                    (message!("page-errors"))
                } @else if remarks.is_empty() {
                    "✓ " (message!("page-tables-saved"))
                } @else {
                    (message!("page-warnings"))
                }
            }
            ul {
                @for remark in remarks.iter().take(MOST_PROBLEMS) {
                    li {
                        button.link type="button" data-go=(place(remark)) {
                            @if let Some(spec) = remark.sheet { (tr(spec.name)) @if let Some((row, _)) = remark.cell { " " (row + 1) } ": " }
                            (said(remark))
                        }
                    }
                }
            }
            (more(remarks.len(), MOST_PROBLEMS))
            @if month.unsaved > 0 {
                div.row {
                    @if !has_faults { (act("save-tables", message!("page-save"), json!({ "action": "save-tables" }))) }
                    button id="discard" type="button" data-act=(json!({ "action": "discard-unsaved" }))
                        data-confirm=(message!("page-discard-question", count = month.unsaved))
                    { (message!("page-discard")) }
                }
            } @else if month.now.is_none() && month.area.is_some() {
                div.row { (widgets::go("next", message!("page-go-plan"), json!({ "tab": Tab::Plan }))) }
            }
        }
    }
}
