//! The tab Map: one day's tours, and the month's tours on each section against its quota.

use std::collections::BTreeSet;

use maud::{Markup, Render, html};
use serde_json::json;

use super::layout::{Labels, Layout, Point, SIZE};
use super::widgets::{card, help, list_table, whole};
use super::{Planned, Tab, View, cell_panel};
use crate::base::calendar::Bands;
use crate::base::language::{date_text, tr};
use crate::base::message::message;
use crate::rostering::area::{Area, SectionId, TeamId};
use crate::rostering::roster::{Roster, Tour};
use crate::rostering::rules::quota::visits;
use crate::sheets::report::words;

/// The style sheet has so many classes for the teams of a day.
const COLOURS: usize = 8;

/// How a section is drawn: lines from the widest to the narrowest, each with its class.
#[derive(Default)]
struct Look {
    lines: Vec<(String, f64)>,
    label: Option<String>,
}

pub(super) fn tab(Planned { area, roster, .. }: &Planned<'_>, view: &View) -> Markup {
    let period = area.period();
    let date = view.date.filter(|&date| period.contains(date)).unwrap_or(period.first);
    let team = area.teams.position(|team| Some(&team.name) == view.team.as_ref());
    let layout = Layout::of(area);
    let shown = Vec::from_iter(roster.tours.iter().filter(|tour| team.is_none_or(|team| team == tour.team)));
    let of_day = Vec::from_iter(shown.iter().copied().filter(|tour| tour.duty.date == date));
    let here = json!({ "tab": Tab::Map, "date": date, "team": view.team });
    let day = html! {
        (drawing(area, &layout, message!("page-day-map"), |section| of_teams(area, &of_day, section)))
        @if of_day.is_empty() { (help(message!("page-no-tour"))) }
        @for tour in &of_day {
            div.of-team.(colour(&of_day, tour.team)) { (cell_panel::timeline(roster, tour, None)) }
        }
    };
    html! {
        div.row {
            label.field {
                (tr("Team"))
                select id="map-team" name="team" data-go=(here) {
                    option value="" { (message!("page-all-teams")) }
                    @for (id, it) in area.teams.iter_enumerated() { option value=(it.name) selected[Some(id) == team] { (it.name) ", " (it.depot) } }
                }
            }
            label.field {
                (tr("Date"))
                select id="map-date" name="date" data-go=(here) {
                    @for other in period.dates() { option value=(other) selected[other == date] { (date_text(other)) } }
                }
            }
            span.help { "■ " (tr("Depot")) @if layout.is_sketch { ". " (message!("page-sketch")) } }
        }
        div.halves {
            div id="month-map" { (month(roster, &layout, team, &shown)) }
            div id="day-map" { (card(html! { (message!("page-day-map")) ": " (words::date_with_year(date)) }, day)) }
        }
    }
}

fn colour(tours: &[&Tour], team: TeamId) -> String {
    format!("team{}", tours.iter().position(|tour| tour.team == team).unwrap_or(0) % COLOURS)
}

fn of_teams(area: &Area, tours: &[&Tour], section: SectionId) -> Look {
    let teams =
        BTreeSet::from_iter(tours.iter().filter(|tour| tour.legs.contains(&section)).map(|tour| tour.team));
    let line = |(at, &team): (usize, &TeamId)| (colour(tours, team), 2.0 + 4.0 * (teams.len() - at) as f64);
    let names = Vec::from_iter(teams.iter().map(|&id| area.teams[id].name.as_str()));
    Look {
        lines: teams.iter().enumerate().map(line).collect(),
        label: (!teams.is_empty()).then(|| names.join(", ")),
    }
}

/// A quota counts the tours of all teams, also where one `team` is picked out.
fn month(roster: &Roster<'_>, layout: &Layout<'_>, team: Option<TeamId>, shown: &[&Tour]) -> Markup {
    let area = roster.area;
    let of_all = visits(roster);
    let picked = roster.with(roster.duties.clone(), shown.iter().copied().cloned().collect());
    let own = visits(&picked);
    let hours = picked.hours_by_band(&Bands::whole_week());
    let spare = |id: SectionId| of_all[id] as i64 - area.sections[id].min_tours as i64;
    let standing = |id: SectionId| match spare(id) {
        ..0 => "short",
        0 => "just",
        _ => "ample",
    };
    let most = own.iter().copied().max().unwrap_or(0).max(1) as f64;
    let look = |id: SectionId| {
        let section = &area.sections[id];
        let label = match team {
            Some(_) if own[id] == 0 => return Look::default(),
            None if section.min_tours > 0 => format!("{} {}/{}", section.name, own[id], section.min_tours),
            _ => format!("{} {}", section.name, own[id]),
        };
        Look { lines: vec![(standing(id).into(), 2.5 + 8.0 * own[id] as f64 / most)], label: Some(label) }
    };
    let mut order = Vec::from_iter(
        area.sections.indices().filter(|id| team.is_none_or(|team| area.teams[team].sections.contains(id))),
    );
    order.sort_by_key(|&id| spare(id));
    let rows = html! {
        @for id in order {
            @let section = &area.sections[id];
            tr.bad[spare(id) < 0] {
                th scope="row" { (section.name) }
                td { (words::stretch(section)) }
                td { (of_all[id]) @if spare(id) < 0 { " ↓" } }
                td { (section.min_tours) }
                @if team.is_some() { td { (own[id]) } }
                td { (whole(hours[id].iter().sum())) }
            }
        }
    };
    let names = ["Section", "Stretch", "Tours", "Min tours"].map(tr).into_iter();
    let names = Vec::from_iter(names.chain(team.map(|id| area.teams[id].name.as_str())).chain([tr("Hours")]));
    let body = html! {
        (drawing(area, layout, message!("page-month-map"), look))
        div.legend {
            span { i.short {} (message!("page-quota-missed")) }
            span { i.just {} (message!("page-quota-just")) }
            span { i.ample {} (message!("page-quota-ample")) }
        }
        (list_table(&Vec::from_iter(names.iter().map(|name| name as &dyn Render)), rows))
    };
    card(html! { (message!("page-month-map")) ": " (words::month(area.period())) }, body)
}

/// A label for which there is no room is left out. The sections' come first, and then the depots'.
fn drawing(area: &Area, layout: &Layout<'_>, title: impl Render, look: impl Fn(SectionId) -> Look) -> Markup {
    let way = |id: SectionId| {
        Vec::from_iter(area.sections[id].junctions.iter().filter_map(|name| layout.points.get(name.as_str())))
    };
    let looks = Vec::from_iter(area.sections.indices().map(|id| (id, way(id), look(id))));
    let is_depot = |name: &str| area.teams.iter().any(|team| team.depot == name);
    let mut junctions =
        Vec::from_iter(layout.points.iter().map(|(&name, &point)| (!is_depot(name), name, point)));
    junctions.sort_by_key(|it| it.0);
    let middle = |way: &[&Point]| {
        let [from, to] = [way[(way.len() - 1) / 2], way[((way.len() - 1) / 2 + 1).min(way.len() - 1)]];
        [from[0].midpoint(to[0]), from[1].midpoint(to[1])]
    };
    let mut labels = Labels::default();
    html! {
        svg viewBox={ "0 0 " (SIZE[0]) " " (SIZE[1]) } role="img" aria-label=(title) {
            @for (id, way, look) in &looks {
                @let points = Vec::from_iter(way.iter().map(|[x, y]| format!("{x},{y}"))).join(" ");
                g {
                    title { (area.sections[*id].name) ": " (words::stretch(&area.sections[*id])) }
                    polyline.idle points=(points) stroke-width="1.5" {}
                    @for (class, width) in &look.lines { polyline class=(class) points=(points) stroke-width=(width) {} }
                }
            }
            @for &(is_plain, _, [x, y]) in &junctions {
                @if is_plain { circle cx=(x) cy=(y) r="2.5" {} } @else { rect x=(x - 4.0) y=(y - 4.0) width="8" height="8" {} }
            }
            @for (label, way) in looks.iter().filter_map(|(_, way, look)| Some((look.label.as_ref()?, way))) {
                @if let Some([x, y]) = labels.place(label, middle(way), false) { text.label x=(x) y=(y) { (label) } }
            }
            @for &(_, name, point) in &junctions {
                @if let Some([x, y]) = labels.place(name, point, true) { text x=(x) y=(y) { (name) } }
            }
        }
    }
}
