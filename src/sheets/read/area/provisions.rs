//! The settings, personal columns and sheets of single rules, by their kinds in the schema.

use std::collections::HashMap;

use chrono::NaiveDate;
use index_vec::IndexVec;

use crate::base::calendar::Period;
use crate::base::language::{say, tr};
use crate::base::origin::{Origin, Place};
use crate::rostering::area::{
    Clause, InspectorId, LimitId, Provision, Provisions, Source, VALUE, Window, WindowId, WindowSet,
};
use crate::sheets::read::people::{People, Roll};
use crate::sheets::schema::area::{INSPECTORS, SETTINGS};
use crate::sheets::schema::rules::{Holds, RULE_SETTINGS, RULE_SHEETS, RuleSheet, Takes};
use crate::sheets::table::{Book, Fault, Field, Names, Row, Values, parse};

const LARGEST_LIMIT: i32 = 1000;
const HOURS_A_WEEK: f64 = 168.0;
const HEAVIEST_WEIGHT: f64 = 1e7;
/// A row with dates counts once for each.
const MOST_PROVISIONS: usize = 100_000;

/// The provisions read so far, with the cell of each limit.
#[derive(Default)]
pub struct Found {
    pub provisions: Provisions,
    pub sources: Vec<Source>,
}

/// What the rows of a rule's sheet may refer to.
pub struct Known<'k> {
    /// Nothing if the settings are faulty.
    pub period: Option<Period>,
    pub people: &'k People,
    pub window_names: &'k Names<WindowId>,
    pub windows: &'k IndexVec<WindowId, Window>,
}

impl Found {
    pub fn read_settings(&mut self, values: &Values<'_>) {
        for setting in RULE_SETTINGS {
            if let Some(spec) = setting.row
                && let Some(field) = values.field(spec.name)
            {
                self.read_setting(spec.name, setting.takes, None, field);
            }
        }
    }

    /// From an inspector's row.
    pub fn read_personal(&mut self, id: InspectorId, row: Row<'_>) {
        for setting in RULE_SETTINGS {
            if let Some(column) = setting.personal {
                self.read_setting(column.name, setting.takes, Some(id), &row.field(column.name));
            }
        }
    }

    fn read_setting(
        &mut self,
        name: &'static str,
        takes: Takes,
        inspector: Option<InspectorId>,
        field: &Field<'_>,
    ) {
        if field.is_blank() {
            return;
        }
        let value = match takes {
            Takes::YesOrNo => field.optional(parse::yes_or_no).filter(|&yes| yes).map(i32::from),
            Takes::Count(least) => field.optional(parse::whole(least, LARGEST_LIMIT)),
            Takes::Hours(least) => field.optional(parse::minutes(least, HOURS_A_WEEK)),
        };
        let limits = value.map(|value| (VALUE, value as usize)).into_iter().collect();
        let sheet = if inspector.is_some() { INSPECTORS.name } else { SETTINGS.name };
        self.add(Provision { name, inspector, limits, ..Provision::default() }, sheet, |_| field.address());
    }

    pub fn read_sheets(&mut self, book: &Book, known: &Known<'_>) {
        for sheet in RULE_SHEETS {
            let Some(table) = book.table(&sheet.spec) else { continue };
            let mut subjects = HashMap::new();
            let roll = table.has_column("Inspector").then(|| Roll::new(known.people, &table));
            for row in table.rows().filter(|&row| roll.as_ref().is_none_or(|roll| roll.counts(row))) {
                let Some(provision) = provision(sheet, row, roll.as_ref(), known) else { continue };
                let first = row.field(sheet.spec.columns[0].name);
                let dates = dates(sheet, row, known.period);
                // Rows with dates may overlap, and then all hold. Without dates, a second row can only be a slip.
                let subject = (provision.inspector, provision.windows);
                if let Some(earlier) =
                    subjects.insert(subject, first.row_number()).filter(|_| sheet.dates().is_empty())
                {
                    first.report(Fault::new(
                        say!("row {earlier} already sets this limit", earlier),
                        "remove one of the two rows",
                    ));
                }
                if self.provisions.0.len() + dates.len() > MOST_PROVISIONS {
                    let cause = say!(
                        "the rows up to here set more than {MOST_PROVISIONS} limits, counted for each date",
                        MOST_PROVISIONS
                    );
                    return first.report(Fault::new(cause, "use fewer rows, or plan a shorter period"));
                }
                for date in dates {
                    self.add(Provision { date, ..provision.clone() }, sheet.spec.name, |column| {
                        row.field(column).address()
                    });
                }
            }
        }
    }

    fn add(&mut self, provision: Provision, sheet: &'static str, address: impl Fn(&str) -> String) {
        let id = self.provisions.0.next_idx();
        for &field in provision.limits.keys() {
            let origin = Origin { sheet, places: vec![Place::Cell(address(field))] };
            self.sources.push(Source { clause: Clause::Limit(LimitId { provision: id, field }), origin });
        }
        self.provisions.0.push(provision);
    }
}

fn limit(field: &Field<'_>) -> Option<usize> {
    field.optional(parse::whole(0, LARGEST_LIMIT)).map(|limit| limit as usize)
}

/// A row without its dates. Nothing if it names an inspector or a window that is not known.
fn provision(
    sheet: &RuleSheet,
    row: Row<'_>,
    roll: Option<&Roll<'_, '_>>,
    known: &Known<'_>,
) -> Option<Provision> {
    let mut provision = Provision { name: sheet.spec.name, ..Provision::default() };
    let mut is_known = true;
    for ((column, holds), spec) in sheet.columns().zip(sheet.spec.columns) {
        let field = row.field(column);
        match holds {
            Holds::Inspector => {
                provision.inspector = roll.and_then(|roll| roll.read(row));
                is_known &= provision.inspector.is_some();
            }
            Holds::Window => {
                let window = known.window_names.read(&field);
                provision.windows = window.into_iter().collect();
                is_known &= window.is_some();
            }
            Holds::TourWindows => provision.windows = tour_windows(&field, known),
            Holds::FirstDate | Holds::LastDate | Holds::Weekdays => {}
            Holds::Least | Holds::Most => {
                let value =
                    if spec.required && field.is_blank() { field.required(|_| Ok(0)) } else { limit(&field) };
                provision.limits.extend(value.map(|value| (column, value)));
            }
            Holds::WeightOf(limit) => {
                let weight = field.optional(parse::number(0.0, HEAVIEST_WEIGHT));
                provision.weights.extend(weight.map(|weight| (column, weight)));
                if weight.is_some() && row.field(limit).is_blank() {
                    let cause = say!("this weight counts for nothing, because {} is blank", tr(limit));
                    field.warn(Fault::new(cause, "fill in the limit, or leave the weight blank"));
                }
            }
        }
    }
    check_limits(sheet, row, &provision);
    is_known.then_some(provision)
}

/// For a sheet with a lower and an upper limit.
fn check_limits(sheet: &RuleSheet, row: Row<'_>, provision: &Provision) {
    let (Some(lower), Some(upper)) = (sheet.column(Holds::Least), sheet.column(Holds::Most)) else { return };
    let field = row.field(lower);
    if field.is_blank() && row.field(upper).is_blank() {
        let remedy = say!("fill in {} or {}, or remove the row", tr(lower), tr(upper));
        field.report(Fault::new("this row sets no limit", remedy));
    }
    if let (Some(least), Some(most)) = (provision.limit(lower), provision.limit(upper))
        && least > most
    {
        let cause = say!("{}, {least}, is above {}, {most}", tr(lower), tr(upper), least, most);
        field.report(Fault::new(cause, "correct one of the two"));
    }
}

fn tour_windows(field: &Field<'_>, known: &Known<'_>) -> WindowSet {
    let names = field.optional(parse::list).unwrap_or_default();
    if names.is_empty() {
        return known.windows.indices().filter(|&id| known.windows[id].is_tour()).collect();
    }
    let listed: WindowSet = names.iter().filter_map(|name| known.window_names.find(name, field)).collect();
    for window in listed.iter().map(|id| &known.windows[id]).filter(|window| !window.is_tour()) {
        let cause = say!("{} is an office window, and has no tours", window.name);
        field.report(Fault::new(cause, "name only windows of the kind tour"));
    }
    listed
}

/// The dates of the period that a row holds for. On a sheet without dates, that is once and for none.
fn dates(sheet: &RuleSheet, row: Row<'_>, period: Option<Period>) -> Vec<Option<NaiveDate>> {
    let [first, last] = sheet.dates()[..] else { return vec![None] };
    let weekdays =
        sheet.column(Holds::Weekdays).and_then(|column| row.field(column).optional(parse::weekdays));
    let named = super::calendar::optional_dates(&row.field(first), &row.field(last), period);
    let Some((named, period)) = named.zip(period) else { return Vec::new() };
    if named.last < period.first {
        let cause = say!("the row ends on {}, before the period", named.last);
        row.field(first).warn(Fault::new(cause, "correct its dates, or remove it"));
    }
    let is_meant =
        |&date: &NaiveDate| named.contains(date) && weekdays.is_none_or(|days| days.contains(date));
    period.dates().filter(is_meant).map(Some).collect()
}
