//! A month's published versions, as they went out.

use maud::{Markup, html};
use serde_json::json;

use super::grid::window_class;
use super::widgets::{self, card, day_heading, kind_of_day};
use super::{Planned, Tab};
use crate::app::desk::Month;
use crate::app::office::publish::{self, Day};
use crate::base::language::tr;
use crate::base::message::message;
use crate::sheets::report::words;
use crate::sheets::schema::roster::WITH;

pub(super) fn list(month: &Month) -> Markup {
    let dates = month.office.read(|record| publish::dates(record, month.period)).unwrap_or_default();
    html! {
        div.row id="versions" {
            @for (version, &date) in (1_usize..).zip(&dates) {
                @let label = message!("page-version", version, date = words::date_with_year(date));
                (widgets::go(&format!("version-{version}"), label, json!({ "tab": Tab::Papers, "version": version })))
            }
        }
    }
}

/// Its grid, in which the cells that differ from the version before are marked.
pub(super) fn one(Planned { month, area, .. }: &Planned<'_>, version: usize) -> Option<Markup> {
    let published = month.office.read(|record| publish::published(record, month.period, version)).ok()??;
    let name = |id: &String| area.inspectors.iter().find(|it| it.name == *id)?.full_name.clone();
    let colour = |day: &Day| {
        area.windows.position(|it| day.duty.split(WITH).next() == Some(&it.name)).map(window_class)
    };
    let order = month.order();
    let mut people = Vec::from_iter(&published.days);
    people.sort_by_cached_key(|(id, _)| {
        order.iter().position(|&it| area.inspectors[it].name == **id).unwrap_or(usize::MAX)
    });
    let grid = html! {
        table.cells.roster id="version" {
            thead { tr { th.inspector scope="col" { (tr("Inspector")) } @for date in area.period().dates() { (day_heading(area, date)) } } }
            tbody {
                @for (id, days) in people {
                    tr {
                        th.inspector scope="row" { b { (id) } " " (name(id).unwrap_or_default()) }
                        @for date in area.period().dates() {
                            @let day = days.get(&date);
                            @let is_changed = published.changes.get(id).is_some_and(|own| own.iter().any(|it| it.date == date));
                            td.(day.and_then(colour).as_deref().or(kind_of_day(area, date)).unwrap_or_default())
                                .long[day.is_some_and(|day| day.duty.chars().count() > 4)].changed[is_changed]
                                title=[day.map(|day| day.route.join(", "))]
                            { @if let Some(day) = day { (day.duty) } }
                        }
                    }
                }
            }
        }
    };
    let notices = publish::named(area, published.changes);
    let body = html! {
        div.row { (widgets::go("to-papers", html! { "← " (message!("page-tab-papers")) }, json!({ "tab": Tab::Papers }))) }
        div.wide tabindex="0" { (grid) }
        @if !notices.is_empty() {
            (widgets::help(message!("page-version-changes", version = version - 1)))
            (widgets::notices(area, &notices))
        }
    };
    let label = message!("page-version", version, date = words::date_with_year(published.date));
    Some(card(format!("{}: {label}", words::month(month.period)), body))
}
