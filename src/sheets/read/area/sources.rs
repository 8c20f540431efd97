//! Where each clause of an area stands. The area has been read without a fault, so its IDs are in the order
//! of its rows.

use std::collections::HashMap;

use crate::base::origin::{Origin, Place};
use crate::rostering::area::{Area, Clause, InspectorId, Source};
use crate::sheets::read::people::{People, Roll};
use crate::sheets::schema::area::{CONTRACTS, FIXED, INSPECTORS, SECTIONS, SETTINGS, WINDOWS};
use crate::sheets::table::{Book, Row, SheetSpec, is_called, parse};

/// Each with the column of its cell, or with none if it is a whole row.
type Clauses = Vec<(Clause, &'static str)>;

/// `sources` are those that the readers have found themselves.
pub fn find(book: &Book, area: &Area, people: &People, mut sources: Vec<Source>) -> Vec<Source> {
    let mut each_row = |spec: &'static SheetSpec, clauses: &dyn Fn(usize, Row<'_>) -> Clauses| {
        for (at, row) in book.table(spec).iter().flat_map(|table| table.rows()).enumerate() {
            sources.extend(clauses(at, row).into_iter().map(|(clause, column)| {
                let place = match column {
                    "" => Place::Row(row.field(spec.columns[0].name).row_number()),
                    _ => Place::Cell(row.field(column).address()),
                };
                Source { clause, origin: Origin { sheet: spec.name, places: vec![place] } }
            }));
        }
    };
    let only_set = |all: &[(bool, Clause, &'static str)]| {
        all.iter().filter(|it| it.0).map(|&(_, clause, column)| (clause, column)).collect()
    };
    let [fixed_rows, contract_rows] = [&FIXED, &CONTRACTS].map(|spec| inspectors_by_row(book, spec, people));
    each_row(&FIXED, &|at, row| {
        Vec::from_iter(fixed_rows[at].and_then(|id| fixed(area, id, row)).map(|it| (it, "")))
    });
    each_row(&INSPECTORS, &|at, _| {
        let contract = &area.inspectors[at].contract;
        only_set(&[
            (true, Clause::AccountMin(at.into()), "Account min"),
            (true, Clause::AccountMax(at.into()), "Account max"),
            (area.inspectors[at].max_nights.is_some(), Clause::Nights(at.into()), "Max nights"),
            (contract.joins.is_some(), Clause::Service(at.into()), "Joins"),
            (contract.leaves.is_some(), Clause::Service(at.into()), "Leaves"),
            (contract.terms.working_days.is_some(), Clause::WorkingDays(at.into()), "Working days"),
        ])
    });
    each_row(&CONTRACTS, &|at, row| {
        // A clause has its cells on one sheet.
        let id = contract_rows[at].filter(|&id| area.inspectors[id].contract.terms.working_days.is_none());
        let id = id.filter(|_| !row.field("Working days").is_blank());
        Vec::from_iter(id.map(|id| (Clause::WorkingDays(id), "Working days")))
    });
    each_row(&WINDOWS, &|at, _| {
        let window = &area.windows[at];
        only_set(&[
            (window.is_tour() && window.min_share > 0.0, Clause::MinShare(at.into()), "Min share"),
            (window.is_tour() && window.max_share < 1.0, Clause::MaxShare(at.into()), "Max share"),
            (window.not_after.iter().next().is_some(), Clause::NotAfter(at.into()), "Not after"),
        ])
    });
    each_row(&SECTIONS, &|at, _| {
        only_set(&[(area.sections[at].min_tours > 0, Clause::Quota(at.into()), "Min tours")])
    });
    each_row(&SETTINGS, &|_, row| settings(area, row).into_iter().map(|clause| (clause, "Value")).collect());
    // A row that is repeated is one clause.
    let mut merged: Vec<Source> = Vec::new();
    let mut positions: HashMap<Clause, usize> = HashMap::new();
    for source in sources {
        let at = *positions.entry(source.clause).or_insert(merged.len());
        match merged.get_mut(at) {
            Some(first) => first.origin.places.extend(source.origin.places),
            None => merged.push(source),
        }
    }
    merged
}

/// For each row of a sheet. Nothing for one that does not count.
fn inspectors_by_row(book: &Book, spec: &'static SheetSpec, people: &People) -> Vec<Option<InspectorId>> {
    let Some(table) = book.table(spec) else { return Vec::new() };
    let roll = Roll::new(people, &table);
    table.rows().map(|row| roll.find(row).filter(|_| roll.counts(row))).collect()
}

fn fixed(area: &Area, id: InspectorId, row: Row<'_>) -> Option<Clause> {
    let date = row.field("Date").optional(parse::date)?;
    Some(if area.period().contains(date) { Clause::Fixed(id, date) } else { Clause::Outside(id, date) })
}

fn settings(area: &Area, row: Row<'_>) -> Vec<Clause> {
    let name = row.field("Setting").optional(parse::text).unwrap_or_default();
    let is = |setting: &str| is_called(setting, &name) && !row.field("Value").is_blank();
    if is("Min free weekends") {
        return area.inspectors.indices().map(Clause::FreeWeekends).collect();
    }
    let clauses = [
        ("Teams per section", Clause::TeamsPerSection),
        ("Min rest hours", Clause::Rest),
        ("Day-off rest hours", Clause::DayOffRest),
        ("Max days in a row", Clause::DaysInARow),
        ("Max weekly hours", Clause::WeeklyHours),
    ];
    clauses.into_iter().filter(|(setting, _)| is(setting)).map(|(_, clause)| clause).collect()
}
