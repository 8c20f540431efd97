//! The tab Sick note: entering sickness, and the ways to cover each duty that an absence bars.

use maud::{Markup, Render, html};
use serde_json::json;

use super::widgets::{self, card, change, help, list_table, signed};
use super::{Planned, Tab, View, grid, plan};
use crate::app::desk::Desk;
use crate::app::summary::with_names;
use crate::base::language::{date_text, tr};
use crate::base::message::{Message, message};
use crate::rostering::area::InspectorId;
use crate::rostering::cover::{Cover, Gap, Way};
use crate::rostering::roster::Breach;
use crate::sheets::report::words;
use crate::web::actions::Choice;

/// More stand-ins than this would push the other ways out of sight.
const FIRST_STAND_INS: usize = 5;

pub(super) fn tab(desk: &Desk, planned: &Planned<'_>, breaches: &[Breach], view: &View) -> Markup {
    let Planned { area, roster, .. } = planned;
    let gaps = roster.gaps();
    let is_of_inspector = |gap: &&Gap| Some(&area.inspectors[gap.inspector].name) == view.inspector.as_ref();
    let named = gaps.iter().filter(is_of_inspector).find(|gap| Some(gap.duty.date) >= view.date);
    let chosen = named.or(gaps.first()).copied();
    let list = html! {
        @if gaps.is_empty() { p.help id="no-gaps" { (message!("page-no-gaps")) } }
        ul.gaps {
            @for (at, &gap) in gaps.iter().enumerate() {
                @let view = json!({ "tab": Tab::Sick, "inspector": area.inspectors[gap.inspector].name, "date": gap.duty.date });
                li { button id={ "gap-" (at) } type="button" data-go=(view) aria-pressed=(Some(gap) == chosen) { (gap_text(planned, gap)) } }
            }
        }
    };
    html! {
        div.sided {
            div { (notes(planned)) (card(message!("page-gaps"), list)) }
            div {
                @if let Some(gap) = chosen { (ways(planned, gap)) }
                @if !breaches.is_empty() { (plan::replan(desk, planned, breaches)) }
            }
        }
    }
}

fn gap_text(planned: &Planned<'_>, Gap { inspector, duty }: Gap) -> String {
    let person = words::person(&planned.area.inspectors[inspector]);
    format!("{person}, {}: {}", date_text(duty.date), grid::text(&planned.roster, inspector, duty.date))
}

fn notes(Planned { month, area, .. }: &Planned<'_>) -> Markup {
    let period = area.period();
    let today =
        Some(chrono::Local::now().date_naive()).filter(|&date| period.contains(date)).unwrap_or(period.first);
    let person = |id: &String| {
        area.inspectors.iter().find(|it| it.name == *id).map_or_else(|| id.clone(), words::person)
    };
    let body = html! {
        form id="sick-form" data-act=(json!({ "action": "sick-note" })) {
            div.row {
                label.field {
                    (tr("Inspector"))
                    select id="sick-inspector" name="note.inspector" required {
                        option value="" { "–" }
                        @for it in &area.inspectors { option value=(it.name) { (words::person(it)) } }
                    }
                }
            }
            div.row {
                label.field { (tr("From")) input id="sick-first" name="note.first" type="date" required value=(today) max=(period.last); }
                label.field { (tr("To")) input id="sick-last" name="note.last" type="date" value=(today) max="2098-12-31" data-not-before="sick-first"; }
            }
            (help(message!("page-no-end-help")))
            div.row { button.primary id="sick-enter" { (message!("page-enter")) } }
        }
        ul id="sick-notes" {
            @for (at, note) in month.sick_notes.iter().enumerate() {
                li.row {
                    (person(&note.inspector)) ": " (words::date_with_year(note.first)) " – "
                    @match note.last { Some(last) => (words::date_with_year(last)), None => (message!("page-no-end")) }
                    button.link id={ "take-back-" (at) } type="button" data-act=(json!({ "action": "take-back", "note": note })) {
                        (message!("page-take-back"))
                    }
                }
            }
        }
    };
    card(message!("page-sick-heading"), body)
}

fn ways(planned: &Planned<'_>, gap: Gap) -> Markup {
    let Planned { month, area, roster, .. } = planned;
    let ways = roster.ways(gap);
    let objective = roster.objective();
    let person = |id: InspectorId| words::person(&area.inspectors[id]);
    let order = |cover: Cover| {
        let choice = match cover {
            Cover::Alone => Choice::Alone,
            Cover::StandIn(id) => Choice::StandIn { inspector: area.inspectors[id].name.clone() },
            Cover::Office(window) => Choice::Office { window: window.index() as u8 },
            Cover::Dropped => Choice::Dropped,
        };
        json!({ "action": "cover", "cell": [area.inspectors[gap.inspector].name, gap.duty.date], "choice": choice })
    };
    let row = |id: String, way: &Way| {
        let [name, effect] = describe(planned, way);
        html! {
            tr {
                th scope="row" { (name) }
                td { (effect) }
                td { @if !month.is_against_drivers { (change(way.objective - objective)) } }
                @match &way.breach {
                    Some(breach) => {
                        td { span.bad { "⚠ " (with_names(area, &breach.message)) } }
                        td { button.link id=(id) type="button" data-act=(order(way.cover)) { (message!("page-choose-anyway")) } }
                    }
                    None => {
                        td { "✓ " (message!("page-kept")) }
                        td { (widgets::act(&id, message!("page-choose"), order(way.cover))) }
                    }
                }
            }
        }
    };
    let (legal, barred): (Vec<&Way>, Vec<&Way>) = ways.stand_ins.iter().partition(|way| way.breach.is_none());
    let stand_ins =
        Vec::from_iter(legal.iter().enumerate().map(|(at, way)| row(format!("stand-in-{at}"), way)));
    let (first, further) = stand_ins.split_at(stand_ins.len().min(FIRST_STAND_INS));
    let own = |is_alone: bool| {
        let own = ways.own.iter().enumerate().filter(|(_, way)| (way.cover == Cover::Alone) == is_alone);
        html! { @for (at, way) in own { (row(format!("way-{at}"), way)) } }
    };
    let rows = html! { (own(true)) @for it in first { (it) } (own(false)) @for it in further { (it) } };
    let barred_rows = html! {
        @for way in &barred {
            @if let (Cover::StandIn(id), Some(breach)) = (way.cover, &way.breach) {
                tr {
                    th scope="row" { (person(id)) }
                    td { (with_names(area, &breach.message)) }
                    td {
                        @if !["absence", "contract"].contains(&breach.rule) {
                            button.link type="button" data-act=(order(way.cover)) { (message!("page-choose-anyway")) }
                        }
                    }
                }
            }
        }
        @for &(id, window) in &ways.on_duty {
            tr { th scope="row" { (person(id)) } td { (message!("page-on-duty", window = &area.windows[window].name)) } td {} }
        }
    };
    let [rules, choice] = [message!("page-rules"), message!("page-choice")];
    let trucks: &dyn Render = if month.is_against_drivers { &"–" } else { &message!("page-trucks") };
    let count = barred.len() + ways.on_duty.len();
    html! {
        section.card id="ways" {
            h2 { (message!("page-ways-for", duty = gap_text(planned, gap))) }
            (list_table(&[&message!("page-way"), &message!("page-what-changes"), trucks, &rules, &choice], rows))
            @if count > 0 {
                details id="barred" open[legal.is_empty()] {
                    summary { (message!("page-barred", count)) }
                    (list_table(&[&message!("page-colleague"), &rules, &choice], barred_rows))
                }
            }
        }
    }
}

/// What a way is called, and what else it changes.
fn describe(Planned { area, .. }: &Planned<'_>, way: &Way) -> [Message; 2] {
    let Some((id, hours)) = way.account else {
        return [message!("page-dropped"), message!("page-nothing-else")];
    };
    let inspector = words::person(&area.inspectors[id]);
    let account = signed(hours, 2);
    let depot = &area.teams[area.inspectors[id].team].depot;
    match way.cover {
        Cover::Alone => [message!("page-alone", inspector), message!("page-nothing-else")],
        Cover::StandIn(_) if way.is_within_reach => {
            [message!("page-stands-in", inspector), message!("page-near", depot, account)]
        }
        Cover::StandIn(_) => [message!("page-stands-in", inspector), message!("page-far", depot, account)],
        Cover::Office(window) => [
            message!("page-dropped"),
            message!("page-partner-office", inspector, window = &area.windows[window].name),
        ],
        Cover::Dropped => [message!("page-dropped"), message!("page-partner-free", inspector, account)],
    }
}
