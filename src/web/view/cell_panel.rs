//! The panel about the grid's selected cell: its tour, whose route can be changed, and what has been entered for it.

use chrono::NaiveDate;
use maud::{Markup, html};
use serde_json::json;

use super::grid::{self, window_class};
use super::widgets::help;
use super::{Planned, Position, View, forms};
use crate::base::calendar::Period;
use crate::base::language::{clock_text, date_text, tr};
use crate::base::message::message;
use crate::rostering::area::{Area, Duty, InspectorId};
use crate::rostering::roster::{Leg, Roster, Tour};
use crate::sheets::report::roster::{LegTimes, stops};
use crate::sheets::report::words;

/// The cell with the cursor, and the dates that are selected.
pub(super) struct Selection {
    pub inspector: InspectorId,
    pub date: NaiveDate,
    pub dates: Period,
}

impl Selection {
    /// Without one, it is the first cell.
    pub fn of(planned: &Planned<'_>, view: &View) -> Option<Self> {
        let cell = |position: &Position| match position {
            Position::Grid(inspector, date) => planned.month.cell(inspector, *date).ok(),
            Position::Table(..) => None,
        };
        let [cursor, anchor] = view.selection.as_ref().map_or([None; 2], |it| it.each_ref().map(cell));
        let (inspector, date) =
            cursor.or(planned.month.order().first().map(|&id| (id, planned.area.period().first)))?;
        let other = anchor.map_or(date, |it| it.1);
        Some(Self { inspector, date, dates: Period { first: date.min(other), last: date.max(other) } })
    }

    pub fn duty(&self, roster: &Roster<'_>) -> Option<Duty> {
        roster.window(self.inspector, self.date).map(|window| Duty { date: self.date, window })
    }
}

pub(super) fn chosen(planned: &Planned<'_>, view: &View) -> Markup {
    let Planned { area, roster, .. } = planned;
    let Some(selection) = Selection::of(planned, view) else { return html! {} };
    let Selection { inspector: id, date, dates } = selection;
    let who = &area.inspectors[id].name;
    let duty = selection.duty(roster);
    let text =
        Some(grid::text(roster, id, date)).filter(|it| !it.is_empty()).unwrap_or_else(|| tr("free").into());
    let is_gap = duty.is_some_and(|duty| roster.barring_absence(id, duty).is_some());
    let to_sick = json!({ "tab": "sick", "inspector": who, "date": date });
    html! {
        section.card id="chosen" tabindex="0" {
            h2 {
                (words::person(&area.inspectors[id])) ", " (date_text(date)) ": " (text)
                @if let Some(duty) = duty { " " (words::times(&area.windows[duty.window])) }
            }
            div.row {
                @if is_gap {
                    button.primary id="cover" type="button" data-go=(to_sick) { (message!("page-cover")) }
                } @else if duty.is_some() {
                    button.primary id="swap" type="button" data-dialog=(json!({ "kind": "swap" })) { (message!("page-swap")) }
                }
                button id="report-sick" type="button" data-then=(to_sick)
                    data-act=(json!({ "action": "sick-note", "note": { "inspector": who, "first": dates.first, "last": dates.last } }))
                { (message!("page-report-sick")) }
                (forms::buttons())
            }
            (forms::entries(planned, &selection))
            @if let Some(tour) = duty.and_then(|duty| roster.tour_of(id, duty)) {
                (timeline(roster, tour, Some(id)))
            } @else if duty.is_none() {
                (help(message!("page-grid-keys")))
            }
        }
    }
}

/// A bar for the day, and the same in lines. For a `rider`'s cell, each leg's section can be chosen.
pub(super) fn timeline(roster: &Roster<'_>, tour: &Tour, rider: Option<InspectorId>) -> Markup {
    let area = roster.area;
    let crew =
        roster.all_aboard(tour.team, tour.duty).into_iter().map(|id| words::person(&area.inspectors[id]));
    html! {
        div.tour {
            p { b { (area.teams[tour.team].name) ", " (area.windows[tour.duty.window].name) } ": " (Vec::from_iter(crew).join(", ")) }
            div.timeline {
                @for leg in tour.each_leg() {
                    @let times = LegTimes::of(area, leg);
                    @if times.drive_out.is_some_and(|it| !it.is_empty()) { span.drive aria-hidden="true" { "→" } }
                    span.leg.(window_class(tour.duty.window)) {
                        (clock_text(times.control.start)) " "
                        @if let Some(id) = rider { (sections(area, leg, id)) } @else { b { (area.sections[leg.section].name) } }
                    }
                    @if times.break_after.is_some() { span aria-hidden="true" { "‖" } }
                    @if times.drive_home.is_some_and(|it| !it.is_empty()) { span.drive aria-hidden="true" { "→" } }
                }
            }
            ul { @for line in stops(area, tour).lines() { li { (line) } } }
        }
    }
}

fn sections(area: &Area, leg: Leg, rider: InspectorId) -> Markup {
    let order = json!({ "action": "reroute", "cell": [area.inspectors[rider].name, leg.duty.date], "leg": leg.number });
    let own = &area.teams[leg.team].sections;
    let offered = own.iter().copied().chain((!own.contains(&leg.section)).then_some(leg.section));
    html! {
        select id={ "leg-" (leg.number) } name="section" data-act=(order) aria-label={ (tr("Leg")) " " (leg.number + 1) } {
            @for id in offered {
                @let section = &area.sections[id];
                option value=(section.name) selected[id == leg.section] { (section.name) " · " (words::stretch(section)) }
            }
        }
    }
}
