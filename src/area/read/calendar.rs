//! The sheets of dates: Absences, Fixed and Holidays.

use std::collections::{BTreeMap, HashMap};

use chrono::{Datelike, NaiveDate};
use index_vec::IndexVec;

use crate::area::schema::{ABSENCES, FIXED, HOLIDAYS};
use crate::area::{Absence, Inspector, InspectorId, WindowId};
use crate::calendar::{Period, State, date_text, shift};
use crate::table::{Book, Fault, Names, parse};

pub fn read_absences(
    book: &Book,
    inspectors: &mut IndexVec<InspectorId, Inspector>,
    names: &Names<InspectorId>,
    period: Option<Period>,
) {
    for row in book.table(&ABSENCES).iter().flat_map(|table| table.rows()) {
        let id = names.read(&row.field("Inspector"));
        let [from, to] = ["From", "To"].map(|column| row.field(column).required(parse::date));
        let kind = row.field("Kind").required(parse::choice(&Absence::WORDS));
        let (Some(from), Some(to)) = (from, to) else { continue };
        if to < from {
            let cause = format!("the absence ends on {to}, before it starts on {from}");
            row.field("To").report(Fault::new(cause, "correct one of the two dates"));
        }
        let (Some(id), Some(kind), Some(period)) = (id, kind, period) else { continue };
        let inspector = &mut inspectors[id];
        let mut clash = None;
        for date in
            from.max(period.first).iter_days().take_while(|&date| date <= to.min(shift(period.last, 1)))
        {
            let earlier = inspector.absences.insert(date, kind);
            clash = clash
                .or(earlier.filter(|earlier| earlier.is_credited() != kind.is_credited()).zip(Some(date)));
        }
        if let Some((earlier, date)) = clash {
            let (name, date) = (&inspector.name, date_text(date));
            let cause = format!(
                "{name} also has \"{}\" on {date} in a row above; this lower row counts",
                earlier.word()
            );
            row.field("Kind")
                .warn(Fault::new(cause, "remove the overlap: a day off stays owed, other absences do not"));
        }
    }
}

pub fn read_fixed(
    book: &Book,
    inspectors: &mut IndexVec<InspectorId, Inspector>,
    names: &Names<InspectorId>,
    windows: &Names<WindowId>,
) {
    let mut rows: HashMap<(InspectorId, NaiveDate), u32> = HashMap::new();
    for row in book.table(&FIXED).iter().flat_map(|table| table.rows()) {
        let id = names.read(&row.field("Inspector"));
        let field = row.field("Date");
        let date = field.required(parse::date);
        let (Some(id), Some(date), Some(window)) = (id, date, windows.read(&row.field("Window"))) else {
            continue;
        };
        let first_row = *rows.entry((id, date)).or_insert(field.row_number());
        if *inspectors[id].fixed.entry(date).or_insert(window) != window {
            let cause =
                format!("{} already has another duty on {date}, in row {first_row}", inspectors[id].name);
            field.report(Fault::new(cause, "an inspector starts one duty a day; remove one of the two rows"));
        }
    }
}

pub fn read_holidays(
    book: &Book,
    state: Option<State>,
    period: Option<Period>,
) -> BTreeMap<NaiveDate, String> {
    let mut holidays: BTreeMap<NaiveDate, String> = BTreeMap::new();
    for row in book.table(&HOLIDAYS).iter().flat_map(|table| table.rows()) {
        let name = row.field("Name").optional(parse::text).unwrap_or_else(|| "Holiday".to_owned());
        holidays.extend(row.field("Date").required(parse::date).map(|date| (date, name)));
    }
    if let (Some(state), Some(period)) = (state, period) {
        // A night that starts on 31 December ends on next year's first holiday.
        for (date, name) in
            (period.first.year()..=period.last.year() + 1).flat_map(|year| state.holidays(year))
        {
            holidays.entry(date).or_insert_with(|| name.to_owned());
        }
    }
    holidays
}
