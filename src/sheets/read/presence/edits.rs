//! What edits of a roster's grid do to its tours, as far as that is clear without the area.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Datelike, NaiveDate};

use super::Outing;
use crate::base::calendar::Period;
use crate::base::language::tr;
use crate::rostering::area::AbsenceKinds;
use crate::sheets::read::roster::is_no_duty;
use crate::sheets::schema::roster::{AND, AS_WRITTEN, GRID, WITH};
use crate::sheets::table::{Book, Fault, Field, is_called, parse};

/// A cell's windows in lower case, and the team with which they are driven if that is another.
#[derive(Default, PartialEq)]
struct Shown {
    windows: BTreeSet<String>,
    host: Option<String>,
}

/// The `planned` tours that nobody works any more. Each cell that may call for a new tour is reported as a fault.
pub fn follow(book: &Book, period: Period, planned: &BTreeSet<Outing>) -> BTreeSet<Outing> {
    let Some((grid, written)) = book.table(&GRID).zip(as_written(book)) else { return BTreeSet::new() };
    let labels: BTreeSet<String> = book
        .table(&AS_WRITTEN)
        .iter()
        .flat_map(|it| it.rows())
        .filter_map(|row| row.field("Label").text())
        .collect();
    let headers = grid.other_headers();
    let of_team = headers.iter().find(|it| it.attempt(parse::text).is_some_and(|it| is_called("Team", &it)));
    let is_office = |window: &String| {
        planned.iter().all(|(_, _, driven)| driven != window)
            && written.values().any(|shown| shown.windows.contains(window))
    };
    let windows: BTreeSet<&String> = written.values().flat_map(|shown| &shown.windows).collect();
    let mut worked: BTreeSet<Outing> = BTreeSet::new();
    let mut edited: BTreeSet<(String, NaiveDate)> = BTreeSet::new();
    for row in grid.rows() {
        let Some(inspector) = row.field("Inspector").attempt(parse::text) else { continue };
        let own_team = of_team.and_then(|header| row.under(header).attempt(parse::text));
        for header in &headers {
            let Some(date) = date_of(period, header).filter(|&date| period.contains(date)) else { continue };
            let field = row.under(header);
            let before = written.get(&(inspector.clone(), date));
            let now = shown(
                &field.text().filter(|text| !labels.contains(text)).unwrap_or_default(),
                before,
                &windows,
            );
            let team = now.host.clone().or(own_team.clone()).unwrap_or_default();
            let outings: Vec<Outing> =
                now.windows.iter().map(|it| (team.clone(), date, it.clone())).collect();
            if *before.unwrap_or(&Shown::default()) != now {
                let teams = [own_team.clone(), now.host, before.and_then(|it| it.host.clone())];
                edited.extend(teams.into_iter().flatten().map(|team| (team, date)));
                if own_team.is_none() || outings.iter().any(|it| !planned.contains(it) && !is_office(&it.2)) {
                    field.report(Fault::new(
                        tr("this cell was changed, and its tour has no route without the roster's area"),
                        "name the area with --area, or write the roster anew with tollplan check -o",
                    ));
                }
            }
            worked.extend(outings);
        }
    }
    let is_dropped =
        |outing: &&Outing| edited.contains(&(outing.0.clone(), outing.1)) && !worked.contains(*outing);
    planned.iter().filter(is_dropped).cloned().collect()
}

/// A date, or as much of one as only one date of the period has: `7` or `07.03.`
fn date_of(period: Period, header: &Field<'_>) -> Option<NaiveDate> {
    let text = header.text().unwrap_or_default();
    let numbers: Vec<Option<u32>> =
        text.trim_end_matches('.').split('.').map(|part| part.parse().ok()).collect();
    let fits =
        |date: &NaiveDate| numbers == [Some(date.day())] || numbers == [Some(date.day()), Some(date.month())];
    let mut dates = period.dates().filter(fits);
    dates.next().filter(|_| dates.next().is_none()).or_else(|| header.attempt(parse::date))
}

/// What a cell's text means. A window that it had `before` may have any name, and the roster's `windows` come before HR's codes.
fn shown(text: &str, before: Option<&Shown>, windows: &BTreeSet<&String>) -> Shown {
    let whole = text.to_lowercase();
    if before.is_some_and(|before| before.windows.contains(&whole)) {
        return Shown { windows: [whole].into(), host: None };
    }
    if text.is_empty() || (is_no_duty(&AbsenceKinds::new(), text) && !windows.contains(&whole)) {
        return Shown::default();
    }
    let (windows, host) =
        text.rsplit_once(WITH).map_or((text, None), |(windows, team)| (windows, Some(team)));
    Shown {
        windows: windows.split(AND).map(|window| window.trim().to_lowercase()).collect(),
        host: host.map(|team| team.trim().to_owned()),
    }
}

/// The cells with a duty, by inspector and date. Nothing if tollplan did not write the workbook.
fn as_written(book: &Book) -> Option<BTreeMap<(String, NaiveDate), Shown>> {
    let mut cells: BTreeMap<(String, NaiveDate), Shown> = BTreeMap::new();
    for row in book.table(&AS_WRITTEN)?.rows() {
        let [inspector, window, host] =
            ["Inspector", "Window", "Team"].map(|it| row.field(it).attempt(parse::text));
        if let (Some(inspector), Some(date), Some(window)) =
            (inspector, row.field("Date").attempt(parse::date), window)
        {
            let cell = cells.entry((inspector, date)).or_default();
            cell.windows.insert(window.to_lowercase());
            cell.host = cell.host.take().or(host);
        }
    }
    Some(cells)
}
