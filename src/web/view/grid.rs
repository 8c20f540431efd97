//! The tab Roster: the grid of inspectors by dates, with the breaches below it. `page/grid.js` moves the cursor in it.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use maud::{Markup, html};
use serde_json::json;

use super::widgets::{self, day_heading, go, help, kind_of_day, more, signed};
use super::{Planned, Tab, View, cell_panel};
use crate::app::summary::with_names;
use crate::base::language::tr;
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Duty, InspectorId, WindowId};
use crate::rostering::roster::account::Account;
use crate::rostering::roster::{Breach, Place, Roster};
use crate::rostering::rules::staffing;
use crate::sheets::report::roster::events;
use crate::sheets::report::{style, words};
use crate::sheets::schema::roster::cell_text;

/// The page lists no more than so many breaches, and says how many there are.
const MOST_LISTED: usize = 200;

/// What a cell can show beside its text. Each has a class of its name.
#[derive(Clone, Copy)]
enum Mark {
    Breach,
    Pinned,
    Fixed,
    Action,
    Absent,
    Barred,
    Half,
    Out,
}

impl Mark {
    const ALL: [(Self, &str); 8] = [
        (Self::Breach, "breach"),
        (Self::Pinned, "pinned"),
        (Self::Fixed, "fixed"),
        (Self::Action, "action"),
        (Self::Absent, "absent"),
        (Self::Barred, "barred"),
        (Self::Half, "half"),
        (Self::Out, "out"),
    ];

    fn meaning(self) -> Message {
        match self {
            Self::Breach => message!("page-mark-breach"),
            Self::Pinned => message!("page-mark-pinned"),
            Self::Fixed => message!("page-mark-fixed"),
            Self::Action => message!("page-mark-action"),
            Self::Absent => message!("page-mark-absent"),
            Self::Barred => message!("page-mark-barred"),
            Self::Half => message!("page-mark-half"),
            Self::Out => message!("page-mark-out"),
        }
    }
}

/// Each window's colour, and columns wide enough to tell the teams and the windows apart.
pub fn style(area: &Area) -> String {
    let names = BTreeSet::from_iter(area.windows.iter().map(|window| &window.name));
    let tells_apart = |&count: &usize| {
        BTreeSet::from_iter(names.iter().map(|name| String::from_iter(name.chars().take(count)))).len()
            == names.len()
    };
    let duty = (1..).find(tells_apart).unwrap_or(1);
    let team = area.teams.iter().map(|team| team.name.chars().count()).max().unwrap_or(1);
    let colour = |id: WindowId| {
        format!("#page .w{}{{background-color:#{:06X}}}", id.index(), style::window_rgb(area, id))
    };
    format!(
        ":root{{--team-letters:{team};--duty-letters:{duty}}}{}",
        String::from_iter(area.windows.indices().map(colour))
    )
}

pub fn window_class(id: WindowId) -> String {
    format!("w{}", id.index())
}

/// Its duties, or else its absence.
pub fn text(roster: &Roster<'_>, id: InspectorId, date: NaiveDate) -> String {
    let windows =
        Vec::from_iter(roster.duties[id].iter().filter(|duty| duty.date == date).map(|duty| duty.window));
    if windows.is_empty() {
        return words::reason(roster, id, date).unwrap_or_default().to_owned();
    }
    cell_text(roster.area, &windows, roster.stand_in(id, date))
}

pub(super) fn tab(planned: &Planned<'_>, breaches: &[Breach], view: &View) -> Markup {
    let Planned { month, area, .. } = planned;
    let set = |text: &str| json!({ "action": "set", "text": text });
    html! {
        div.sheet {
            div.row.tools {
                (widgets::steps(month.may_undo && !month.may_undo_typing(), month.may_redo && !month.may_undo_typing()))
                @for (id, window) in area.windows.iter_enumerated() {
                    button.window.(window_class(id)) id={ "window-" (id.index()) } type="button" title=(words::times(window))
                        data-cells=(set(&window.name))
                    { (window.name) }
                }
                button.window id="window-free" type="button" data-cells=(set("")) { (tr("free")) }
                label { input id="partners" type="checkbox" checked; " " (message!("page-with-partner")) }
                button id="pin" type="button" data-cells=(json!({ "action": "pin" })) { "◆ " (message!("page-pin")) }
                @if !planned.pins.is_empty() { (go("to-plan", html! { (message!("page-plan-rest")) " …" }, json!({ "tab": Tab::Plan }))) }
            }
            p.printed { (words::month(area.period())) }
            div.scroller id="roster" { (table(planned, breaches)) }
            (legend())
            div.panels { (cell_panel::chosen(planned, view)) (breach_panel(planned, breaches, true)) }
        }
    }
}

fn table(planned: &Planned<'_>, breaches: &[Breach]) -> Markup {
    let Planned { area, roster, .. } = planned;
    let dates = area.period().dates();
    let in_breach = BTreeSet::from_iter(breaches.iter().flat_map(|it| it.places.iter().copied()));
    let overdrawn = BTreeSet::from_iter(
        breaches.iter().filter(|it| it.rule == "account").flat_map(|it| &it.places).map(|it| it.0),
    );
    let order = planned.month.order();
    html! {
        table.cells.roster id="grid" role="grid" tabindex="0" aria-label=(message!("page-tab-roster")) aria-multiselectable="true"
            data-type=(json!({ "action": "set" })) data-paste=(json!({ "action": "paste" }))
        {
            thead { tr {
                th.team scope="col" { (tr("Team")) }
                th.inspector scope="col" { (tr("Inspector")) }
                @for date in dates.clone() { (day_heading(area, date)) }
                th.account scope="col" { (message!("page-account")) }
            } }
            tbody {
                @for (row, &id) in order.iter().enumerate() {
                    @let inspector = &area.inspectors[id];
                    @let team = &area.teams[inspector.team];
                    @let is_first = team.members.first() == Some(&id);
                    @let [least, most] = [inspector.account_min, inspector.account_max].map(Value::Number);
                    tr.first[is_first] data-key=(json!(inspector.name)) {
                        td.team title=(team.name) { @if is_first { (team.name) } }
                        th.inspector scope="row" title=(words::person(inspector)) {
                            b { (inspector.name) } " " (inspector.full_name.as_deref().unwrap_or_default())
                        }
                        @for (day, date) in dates.clone().enumerate() { (cell(planned, (id, date), (row, day), &in_breach)) }
                        td.account.bad[overdrawn.contains(&id)] title=(message!("page-account-limits", least, most)) {
                            (signed(Account::of(roster, id).end(), 2))
                        }
                    }
                }
            }
            tfoot { (staffing(roster)) }
        }
    }
}

fn cell(
    planned: &Planned<'_>,
    (id, date): (InspectorId, NaiveDate),
    (row, day): (usize, usize),
    in_breach: &BTreeSet<Place>,
) -> Markup {
    let Planned { area, roster, pins, .. } = planned;
    let inspector = &area.inspectors[id];
    let duty = roster.window(id, date).map(|window| Duty { date, window });
    let away = roster.away(id, date);
    let has = |&(mark, _): &(Mark, &str)| match mark {
        Mark::Breach => in_breach.contains(&(id, Some(date))),
        Mark::Pinned => pins.contains(&(id, date)),
        Mark::Fixed => inspector.fixed.contains_key(&date),
        Mark::Action => duty.is_some_and(|duty| roster.actions_of(id, duty).next().is_some()),
        Mark::Absent => away.is_some() && duty.is_none(),
        Mark::Barred => duty.is_some_and(|duty| roster.barring_absence(id, duty).is_some()),
        Mark::Half => away.is_some_and(|away| away.share < 1.0),
        Mark::Out => !inspector.contract.is_in_service(date),
    };
    let marks = Vec::from_iter(Mark::ALL.into_iter().filter(has));
    let text = text(roster, id, date);
    let is_long = text.chars().count() > 4;
    let colour = duty.map(|duty| window_class(duty.window));
    let background =
        colour.as_deref().map_or([kind_of_day(area, date), None], |colour| [Some("duty"), Some(colour)]);
    let classes =
        background.into_iter().flatten().chain(is_long.then_some("long")).chain(marks.iter().map(|it| it.1));
    let meanings = marks.iter().map(|it| it.0.meaning().to_string());
    let title = Vec::from_iter(is_long.then(|| text.clone()).into_iter().chain(meanings)).join(", ");
    html! {
        td id={ "cell-" (row) "-" (day) } role="gridcell" class=(Vec::from_iter(classes).join(" ")) title=[(!title.is_empty()).then_some(title)] {
            (text)
        }
    }
}

fn legend() -> Markup {
    let sample = |mark: Mark| if matches!(mark, Mark::Out) { "" } else { "Aa" };
    html! {
        div.legend id="legend" {
            @for (mark, class) in Mark::ALL { span { i class=(class) aria-hidden="true" { (sample(mark)) } (mark.meaning()) } }
            span { i { "@" } (message!("page-mark-stand-in")) }
            span { i { "+" } (message!("page-mark-doubled")) }
            span { i.weekend {} (message!("page-mark-weekend")) }
            span { i.holiday { "*" } (message!("page-mark-holiday")) }
            span { i.bad { "↓↑" } (message!("page-mark-staffing")) }
        }
    }
}

/// The tours that start on one date, with the least and the most that the area asks for.
#[derive(Clone, Default)]
struct Staffed {
    tours: usize,
    least: Option<usize>,
    most: Option<usize>,
}

/// A row for all tours, and one for each set of windows that the sheet Staffing has.
fn staffing(roster: &Roster<'_>) -> Markup {
    let area = roster.area;
    let period = area.period();
    let blank = || vec![Staffed::default(); period.days()];
    let mut rows: BTreeMap<Vec<WindowId>, Vec<Staffed>> = BTreeMap::from([(Vec::new(), blank())]);
    for (windows, date, least, most) in staffing::wanted(area).filter(|it| period.contains(it.1)) {
        let is_all = area.tour_windows().all(|window| windows.contains(window));
        let day = &mut rows.entry(windows.iter().filter(|_| !is_all).collect()).or_insert_with(blank)
            [period.offset(date) as usize];
        day.least = day.least.max(least);
        day.most = day.most.into_iter().chain(most).min();
    }
    for (windows, days) in &mut rows {
        let counted =
            roster.tours.iter().filter(|tour| windows.is_empty() || windows.contains(&tour.duty.window));
        counted.for_each(|tour| days[period.offset(tour.duty.date) as usize].tours += 1);
    }
    html! {
        @for (windows, days) in &rows {
            @let label = format!("{} {}", tr("Tours"), Value::list(windows.iter().map(|&id| &area.windows[id].name)));
            tr {
                td.team {}
                th.inspector scope="row" title=(label) { (label) }
                @for &Staffed { tours, least, most } in days {
                    @let sign = if Some(tours) < least { "↓" } else if most.is_some_and(|most| tours > most) { "↑" } else { "" };
                    @let wanted = least.or(most).map(|_| {
                        message!("page-wanted", least = least.unwrap_or(0), most = most.map_or("∞".into(), |it| it.to_string()))
                    });
                    td.bad[!sign.is_empty()] title=[wanted] { (tours) (sign) }
                }
                td.account {}
            }
        }
    }
}

/// Each breach leads to its cell. `is_whole` adds the statute's warnings and the month's events.
pub(super) fn breach_panel(planned: &Planned<'_>, breaches: &[Breach], is_whole: bool) -> Markup {
    let Planned { area, roster, .. } = planned;
    let cell = |&(id, date): &Place| json!([area.inspectors[id].name, date.unwrap_or(area.period().first)]);
    let statute = if is_whole { words::statute(&roster.statute_warnings()) } else { Vec::new() };
    let events = if is_whole {
        events::sentences(roster, &Vec::from_iter(area.inspectors.indices()))
    } else {
        Vec::new()
    };
    html! {
        section.card id="breaches" tabindex="0" {
            h2 {
                (message!("page-breach-count", count = breaches.len()))
                @if !breaches.is_empty() { (go("to-replan", html! { (message!("page-replan")) " …" }, json!({ "tab": Tab::Plan }))) }
            }
            @if breaches.is_empty() { (help(message!("page-no-breach"))) }
            ul {
                @for breach in breaches.iter().take(MOST_LISTED) {
                    li {
                        button.link type="button" data-go=(json!({ "tab": Tab::Grid, "jump": breach.places.first().map(cell) })) {
                            "⚠ " (tr(breach.rule)) ": " (with_names(area, &breach.message))
                        }
                    }
                }
            }
            (more(breaches.len(), MOST_LISTED))
            @if !statute.is_empty() {
                details { summary { (message!("page-statute")) } ul { @for (_, line) in statute { li { (line) } } } }
            }
            @if !events.is_empty() {
                div id="events" { h2 { (message!("page-events")) } ul { @for line in events { li { (line) } } } }
            }
        }
    }
}
