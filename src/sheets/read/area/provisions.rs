//! The settings, personal columns and sheets of single rules.

use std::collections::HashMap;
use std::ops::ControlFlow;

use index_vec::IndexVec;

use super::selection;
use crate::base::calendar::{Minutes, Period};
use crate::base::language::{say, tr};
use crate::base::origin::{Origin, Place};
use crate::rostering::area::{
    Clause, InspectorId, OwnValues, Provisions, Source, StaffingRow, Window, WindowId, WindowLimitRow,
    WindowSet,
};
use crate::sheets::read::people::{People, Roll};
use crate::sheets::schema::area::{INSPECTORS, SETTINGS};
use crate::sheets::schema::rules::{
    LIMITS, MAX_DAYS_IN_A_ROW, MAX_NIGHTS_IN_A_ROW, MAX_WEEKLY_HOURS, MIN_DAYS_IN_A_ROW, MIN_DAYS_OFF,
    MIN_FREE_WEEKENDS, NO_NIGHT_BEFORE_LEAVE, REST_AFTER_NIGHTS, STAFFING,
};
use crate::sheets::table::{Book, Fault, Field, Names, Row, Values, parse};

const MIN_TOURS: &str = "Min tours";
const MAX_TOURS: &str = "Max tours";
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
    /// How many settings, own values and rows have been read.
    count: usize,
}

/// What the rows of a rule's sheet may refer to.
pub struct Known<'k> {
    /// The period with its days ahead. Nothing if the settings are faulty.
    pub planned: Option<Period>,
    pub people: &'k People,
    pub window_names: &'k Names<WindowId>,
    pub windows: &'k IndexVec<WindowId, Window>,
}

impl Found {
    pub fn read_settings(&mut self, values: &Values<'_>) {
        if let Some(field) = values.field(NO_NIGHT_BEFORE_LEAVE).filter(|field| !field.is_blank()) {
            self.count += 1;
            if field.optional(parse::yes_or_no) == Some(true) {
                self.provisions.no_night_before_leave = true;
                self.add_source(Clause::NightBeforeLeave, SETTINGS.name, field);
            }
        }
        self.provisions.max_nights_in_a_row.for_all =
            self.setting(values, MAX_NIGHTS_IN_A_ROW, Clause::NightsInARow(None), count(0));
        self.provisions.rest_after_nights.for_all =
            self.setting(values, REST_AFTER_NIGHTS, Clause::RestAfterNights(None), hours(0.0));
        self.provisions.min_days_in_a_row.for_all =
            self.setting(values, MIN_DAYS_IN_A_ROW, Clause::MinDaysInARow(None), count(0));
        self.provisions.min_days_off.for_all =
            self.setting(values, MIN_DAYS_OFF, Clause::MinDaysOff(None), count(0));
    }

    /// Reads an inspector's own values from their row.
    pub fn read_personal(&mut self, id: InspectorId, row: Row<'_>) {
        let most = self.own(row, MAX_NIGHTS_IN_A_ROW, Clause::NightsInARow(Some(id)), count(0));
        set_if_given(&mut self.provisions.max_nights_in_a_row.own, id, most);
        let rest = self.own(row, REST_AFTER_NIGHTS, Clause::RestAfterNights(Some(id)), hours(0.0));
        set_if_given(&mut self.provisions.rest_after_nights.own, id, rest);
        let least = self.own(row, MIN_DAYS_IN_A_ROW, Clause::MinDaysInARow(Some(id)), count(0));
        set_if_given(&mut self.provisions.min_days_in_a_row.own, id, least);
        let least = self.own(row, MIN_DAYS_OFF, Clause::MinDaysOff(Some(id)), count(0));
        set_if_given(&mut self.provisions.min_days_off.own, id, least);
        let most = self.own(row, MAX_DAYS_IN_A_ROW, Clause::OwnDaysInARow(id), count(1));
        set_if_given(&mut self.provisions.max_days_in_a_row, id, most);
        let most = self.own(row, MAX_WEEKLY_HOURS, Clause::OwnWeeklyHours(id), hours(1.0));
        set_if_given(&mut self.provisions.max_weekly, id, most);
        let least = self.own(row, MIN_FREE_WEEKENDS, Clause::OwnFreeWeekends(id), count(0));
        set_if_given(&mut self.provisions.min_free_weekends, id, least);
    }

    pub fn read_sheets(&mut self, book: &Book, known: &Known<'_>) {
        if self.read_window_limits(book, known).is_continue() {
            self.read_staffing(book, known);
        }
    }

    fn setting<T>(
        &mut self,
        values: &Values<'_>,
        name: &str,
        clause: Clause,
        read: impl Fn(&Field<'_>) -> Option<T>,
    ) -> Option<T> {
        self.value(SETTINGS.name, values.field(name)?, clause, read)
    }

    fn own<T>(
        &mut self,
        row: Row<'_>,
        column: &str,
        clause: Clause,
        read: impl Fn(&Field<'_>) -> Option<T>,
    ) -> Option<T> {
        self.value(INSPECTORS.name, &row.field(column), clause, read)
    }

    /// The value of a cell, which becomes the source of `clause`. Nothing if it is blank or faulty.
    fn value<T>(
        &mut self,
        sheet: &'static str,
        field: &Field<'_>,
        clause: Clause,
        read: impl Fn(&Field<'_>) -> Option<T>,
    ) -> Option<T> {
        if field.is_blank() {
            return None;
        }
        self.count += 1;
        let value = read(field)?;
        self.add_source(clause, sheet, field);
        Some(value)
    }

    /// Breaks off if the area has too many provisions.
    fn read_window_limits(&mut self, book: &Book, known: &Known<'_>) -> ControlFlow<()> {
        let Some(table) = book.table(&LIMITS) else { return ControlFlow::Continue(()) };
        let roll = Roll::new(known.people, &table);
        let mut row_numbers = HashMap::new();
        for row in table.rows().filter(|&row| roll.counts(row)) {
            let inspector = roll.read(row);
            let window = known.window_names.read(&row.field("Window"));
            let limit = row.field("Max duties");
            let most = limit.required(parse::whole(0, LARGEST_LIMIT)).map(|most| most as usize);
            let dates = selection::read(row, known.planned).filter(|_| !selection::is_blank(row));
            let (Some(inspector), Some(window)) = (inspector, window) else { continue };
            let first = row.field("Inspector");
            if let Some(earlier) = row_numbers.insert((inspector, window, dates), first.row_number()) {
                first.report(Fault::new(
                    say!("row {earlier} already sets this limit", earlier),
                    "remove one of the two rows",
                ));
            }
            self.count_rows(1, &first)?;
            self.add_source(Clause::WindowLimit(self.provisions.window_limits.len()), LIMITS.name, &limit);
            self.provisions.window_limits.push(WindowLimitRow { inspector, window, dates, most });
        }
        ControlFlow::Continue(())
    }

    /// Rows may overlap, and then all of them hold.
    fn read_staffing(&mut self, book: &Book, known: &Known<'_>) {
        let Some(table) = book.table(&STAFFING) else { return };
        for row in table.rows() {
            let windows = tour_windows(&row.field("Windows"), known);
            let least = count(0)(&row.field(MIN_TOURS));
            let most = count(0)(&row.field(MAX_TOURS));
            let under_weight = weight(row, "Under weight", MIN_TOURS);
            let over_weight = weight(row, "Over weight", MAX_TOURS);
            check_tour_limits(row, least, most);
            let selected = selection::read(row, known.planned).zip(known.planned);
            let dates =
                Vec::from_iter(selected.into_iter().flat_map(|(dates, planned)| dates.within(planned)));
            if self.count_rows(dates.len(), &row.field("From")).is_break() {
                return;
            }
            for date in dates {
                let at = self.provisions.staffing.len();
                if most.is_some() {
                    self.add_source(Clause::MaxStaffing(at), STAFFING.name, &row.field(MAX_TOURS));
                }
                if least.is_some() {
                    self.add_source(Clause::MinStaffing(at), STAFFING.name, &row.field(MIN_TOURS));
                }
                self.provisions.staffing.push(StaffingRow {
                    date,
                    windows,
                    least,
                    most,
                    under_weight,
                    over_weight,
                });
            }
        }
    }

    /// Counts `more` rows. If they are too many, it reports that at `field` and breaks off.
    fn count_rows(&mut self, more: usize, field: &Field<'_>) -> ControlFlow<()> {
        self.count += more;
        if self.count <= MOST_PROVISIONS {
            return ControlFlow::Continue(());
        }
        let cause = say!(
            "the rows up to here set more than {MOST_PROVISIONS} limits, counted for each date",
            MOST_PROVISIONS
        );
        field.report(Fault::new(cause, "use fewer rows, or plan a shorter period"));
        ControlFlow::Break(())
    }

    fn add_source(&mut self, clause: Clause, sheet: &'static str, field: &Field<'_>) {
        let origin = Origin { sheet, places: vec![Place::Cell(field.address())] };
        self.sources.push(Source { clause, origin });
    }
}

/// A blank cell leaves the inspector with the area's value.
fn set_if_given<T: Copy>(values: &mut OwnValues<T>, id: InspectorId, value: Option<T>) {
    if value.is_some() {
        values.set(id, value);
    }
}

/// Reads a whole number from `least` up.
fn count(least: i32) -> impl Fn(&Field<'_>) -> Option<usize> {
    move |field| field.optional(parse::whole(least, LARGEST_LIMIT)).map(|count| count as usize)
}

/// Reads hours from `least` up to a week.
fn hours(least: f64) -> impl Fn(&Field<'_>) -> Option<Minutes> {
    move |field| field.optional(parse::minutes(least, HOURS_A_WEEK))
}

/// The trucks for each tour by which the column `limit` is missed.
fn weight(row: Row<'_>, column: &str, limit: &'static str) -> Option<f64> {
    let field = row.field(column);
    let weight = field.optional(parse::number(0.0, HEAVIEST_WEIGHT));
    if weight.is_some() && row.field(limit).is_blank() {
        let cause = say!("this weight counts for nothing, because {} is blank", tr(limit));
        field.warn(Fault::new(cause, "fill in the limit, or leave the weight blank"));
    }
    weight
}

fn check_tour_limits(row: Row<'_>, least: Option<usize>, most: Option<usize>) {
    let field = row.field(MIN_TOURS);
    if field.is_blank() && row.field(MAX_TOURS).is_blank() {
        let remedy = say!("fill in {} or {}, or remove the row", tr(MIN_TOURS), tr(MAX_TOURS));
        field.report(Fault::new("this row sets no limit", remedy));
    }
    if let (Some(least), Some(most)) = (least, most)
        && least > most
    {
        let cause = say!("{}, {least}, is above {}, {most}", tr(MIN_TOURS), tr(MAX_TOURS), least, most);
        field.report(Fault::new(cause, "correct one of the two"));
    }
}

/// The tour windows that a cell lists. A blank cell means all of them.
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
