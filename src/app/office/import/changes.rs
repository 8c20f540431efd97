//! Taking in the changes that were made to the tables on the page, and letting a file overrule them.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::Importer;
use crate::app::office::amendment::{Amendment, Change, key};
use crate::app::office::editor::{Changes, RowChange};
use crate::app::office::entries::{self, List};
use crate::app::office::month::overtaken;
use crate::app::office::role::{LISTS, Role};
use crate::app::office::source::dates_of;
use crate::app::office::store::{ALWAYS, Kind, Paper, Stored};
use crate::app::office::tables::{Succession, of_files};
use crate::app::office::timeline::Timeline;
use crate::base::calendar::Period;
use crate::base::error::{Error, Problem};
use crate::base::message::{Value, message};
use crate::sheets::schema::area::{SHEETS, key_columns, sheet_called};
use crate::sheets::table::SheetSpec;
use crate::sheets::table::document::Row;

impl Importer<'_> {
    pub(super) fn take_changes(&mut self, changes: &Changes) -> Result<(), Error> {
        let record = self.record;
        if record.stamp() != changes.stamp {
            return Err(overtaken(record).into());
        }
        let timeline = Timeline::of(record)?;
        let shown = changes.period.first;
        // A change that names a date counts from the period of that date.
        let first_day_of = |date: NaiveDate| {
            let first = date.min(shown);
            timeline.containing(first).map(|it| it.first).or(timeline.first_day()).unwrap_or(shown)
        };
        let mut from = shown;
        for spec in SHEETS {
            let rows = Vec::from_iter(changes.rows.iter().filter(|it| it.sheet == spec.name));
            if Role::Sheet(spec).list().is_some() {
                let mut list = List::new(record, &timeline, spec);
                for (row, successor) in
                    rows.iter().filter_map(|it| Some((it.before.as_ref()?, it.after.as_ref())))
                {
                    list.remove(row, successor)?;
                }
                let added = rows.iter().filter_map(|it| it.after.as_ref());
                entries::add(record, spec, added.clone().cloned())?;
                let periods = added.filter_map(|row| timeline.containing(dates_of(row).first));
                periods.for_each(|period| _ = self.touched.entry(period.first).or_default());
                continue;
            }
            for (first, change) in amendments(spec, &rows, shown, first_day_of) {
                Amendment::add(record, spec, first, change)?;
                from = from.min(first);
            }
        }
        let mut succession = Succession::new(record)?;
        for &period in timeline.periods.iter().filter(|period| period.first >= from) {
            if succession.moves_on(&timeline, period) {
                self.touched.entry(period.first).or_default();
            }
        }
        record.keep(Paper::Unsaved, &shown.to_string(), &[(); 0])
    }

    /// Where a file has changed a row of a list that the page had changed before, the file counts.
    pub(super) fn overrule_entries(&mut self, timeline: &Timeline) -> Result<(), Error> {
        for (spec, _) in LISTS {
            for row in List::new(self.record, timeline, spec).overrule()? {
                let inspector = row.text("Inspector").unwrap_or_default().to_owned();
                let cause = message!(
                    "import-overrules-entry",
                    sheet = Value::Name(spec.name),
                    inspector,
                    date = dates_of(&row).first
                );
                self.warnings.push(Problem::in_file(
                    self.record.path,
                    cause,
                    message!("import-overrules-page-remedy"),
                ));
            }
        }
        Ok(())
    }

    /// Where the files of a touched period have changed since `last_step`, they count in the place of the page's amendments.
    pub(super) fn overrule_amendments(&mut self, last_step: i64) -> Result<(), Error> {
        let record = self.record;
        let mut amendments = Amendment::until(record, ALWAYS)?;
        if amendments.is_empty() {
            return Ok(());
        }
        let earlier = record.after_step(last_step, || Timeline::of(record))?;
        let timeline = Timeline::of(record)?;
        let counts = Vec::from_iter(amendments.iter().map(|it| it.fact.overruled_by.len()));
        let is_known = |period: &Period| earlier.first_day().is_some_and(|first| first <= period.first);
        for period in self.touched.keys().filter_map(|&first| timeline.containing(first)).filter(is_known) {
            let old = record.after_step(last_step, || of_files(record, &earlier, period))?;
            let new = of_files(record, &timeline, period)?;
            let mut lost: BTreeMap<(&str, &String), usize> = BTreeMap::new();
            for Stored { dates, fact: Amendment { sheet, order, change, overruled_by }, .. } in
                &mut amendments
            {
                let Some(spec) = sheet_called(sheet) else { continue };
                let source = timeline.source_of(sheet, period);
                let was_overruled = overruled_by.contains(&earlier.source_of(sheet, period).key);
                let is_lent = self.lent.get(&source.key).is_some_and(|orders| orders.contains(order));
                let now = change.subject_in(spec, new.rows(spec));
                let has_spoken = change.subject_in(spec, old.rows(spec)) != now;
                if overruled_by.contains(&source.key) {
                    continue;
                }
                if !(was_overruled || is_lent || has_spoken) {
                    for passed in change.passed_on(spec, old.rows(spec), new.rows(spec)) {
                        Amendment::add(record, spec, dates.first.max(period.first), passed)?;
                    }
                    continue;
                }
                overruled_by.push(source.key);
                if change.is_lost_in(spec, new.rows(spec)) && !was_overruled && !is_lent {
                    *lost.entry((spec.name, &source.name)).or_default() += 1;
                }
            }
            self.warnings.extend(lost.into_iter().map(|((sheet, file), count)| {
                let cause = message!("import-overrules-page", sheet = Value::Name(sheet), count);
                Problem::in_file(file.as_ref(), cause, message!("import-overrules-page-remedy"))
            }));
        }
        for (amendment, _) in
            amendments.iter().zip(counts).filter(|(it, count)| it.fact.overruled_by.len() > *count)
        {
            record.remove(Kind::Amendment, amendment)?;
            record.add(Kind::Amendment, "", amendment.dates, &amendment.fact)?;
        }
        Ok(())
    }
}

/// What the changed `rows` of a sheet come to, each with the first day from which it holds. Rows are paired by their keys,
/// wherever they stand, so that a list that was pasted in another order changes only what differs.
fn amendments(
    spec: &SheetSpec,
    rows: &[&RowChange],
    shown: NaiveDate,
    first_day_of: impl Fn(NaiveDate) -> NaiveDate,
) -> Vec<(NaiveDate, Change)> {
    let is_keyed = !key_columns(spec).is_empty();
    let from = |row: &Row| if is_keyed { shown } else { first_day_of(dates_of(row).first) };
    let of_cells = |old: &Row, new: &Row| {
        let dated = |change: Change| match &change {
            Change::Set { column, .. } if ["Joins", "Leaves"].contains(&column.as_str()) => {
                let dates = [old, new].into_iter().filter_map(|row| row.date(column));
                (first_day_of(dates.min().unwrap_or(shown)), change)
            }
            _ => (shown, change),
        };
        Vec::from_iter(Change::of_cells(spec, old, new).into_iter().map(dated))
    };
    let mut gone = Vec::from_iter(rows.iter().map(|it| it.before.as_ref().map(|row| (key(spec, row), row))));
    let mut changes = Vec::new();
    let mut come = Vec::new();
    for (at, new) in rows.iter().enumerate().filter_map(|(at, it)| Some((at, it.after.as_ref()?))) {
        let own = key(spec, new);
        match gone.iter_mut().find_map(|old| old.take_if(|(key, _)| *key == own)) {
            Some((_, old)) => changes.extend(of_cells(old, new)),
            None => come.push((at, new)),
        }
    }
    for (at, new) in come {
        let to = key(spec, new);
        let rekeyed = |old: &Row| {
            let mut row = old.clone();
            row.cells.retain(|column, _| !key(spec, old).contains_key(column));
            row.cells.extend(to.clone());
            row
        };
        let is_same_row = |(_, old): &mut (_, &Row)| {
            let has_same_name = old.text("Name").is_some() && old.text("Name") == new.text("Name");
            (is_keyed && has_same_name || rekeyed(old).cells == new.cells) && from(old) == from(new)
        };
        if let Some((key, old)) = gone[at].take_if(is_same_row) {
            changes.push((from(new), Change::Rekey { key, to: to.clone() }));
            changes.extend(Change::of_cells(spec, &rekeyed(old), new).into_iter().map(|it| (shown, it)));
        } else {
            // Another row must not take over what stands in the user's own columns.
            let own = new.own.iter().filter(|_| !is_keyed).cloned().collect();
            changes.push((from(new), Change::Add(Row { own, ..new.clone() })));
        }
    }
    gone.into_iter().flatten().map(|(key, old)| (from(old), Change::Remove(key))).chain(changes).collect()
}
