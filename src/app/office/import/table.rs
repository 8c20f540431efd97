//! Taking in a file with one table: a list that adds to the area's rows, or a sheet that takes the place of one of its own.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Datelike, Months, NaiveDate};

use super::report::{self, Report};
use super::{Importer, Known, Meant, Origin};
use crate::app::office::role::{LISTS, Role};
use crate::app::office::source::{self, Source, dates_of, digest};
use crate::app::office::store::Stored;
use crate::app::office::tables::{Scope, Tables};
use crate::app::office::timeline::Timeline;
use crate::base::calendar::{Period, shift};
use crate::base::error::{Error, Problem};
use crate::base::message::message;
use crate::rostering::area::Area;
use crate::sheets::read::area::Extras;
use crate::sheets::read::area::document::{Reader, Requests};
use crate::sheets::report::words;
use crate::sheets::schema::area::{ABSENCES, INSPECTORS};
use crate::sheets::table::document::{Document, Row, Sheet};
use crate::sheets::table::{Replacement, SheetSpec};

impl Importer<'_> {
    /// Sheets may name each other's rows, so all of a period are read together.
    pub(super) fn take_sheets(&mut self, files: &[&Known]) -> Result<(), Error> {
        for together in files.chunk_by(|one, other| one.month == other.month) {
            let meant = self.month_of(together[0])?;
            let given: Vec<Replacement> = together
                .iter()
                .filter_map(|it| Some((it.role?.replaced_sheet()?, it.given.path.clone())))
                .collect();
            let (old, sheets) = self.read_tables(&given, &meant.timeline, meant.period)?;
            for (file, sheet) in together.iter().zip(sheets) {
                let Meant { timeline, period } = self.month_of(file)?;
                let role = Role::Sheet(sheet.spec);
                let earlier = timeline
                    .sources
                    .iter()
                    .find(|it| it.fact.role == role && it.fact.period.first == period.first);
                let source = self.source(file, role, period, &timeline, earlier)?;
                let old =
                    Document(vec![Sheet { rows: old.rows(sheet.spec).to_vec(), ..Sheet::new(sheet.spec) }]);
                let new = Document(vec![sheet]);
                let report = Report::of_rows(&source, &old, &new);
                self.ask_if_other_starts(file, &report, (period, false), &timeline)?;
                self.reports.push(report);
                self.touched.entry(period.first).or_default();
                source.store(self.record, earlier, &new)?;
            }
        }
        Ok(())
    }

    pub(super) fn take_list(&mut self, file: &Known, role: Role, meant: &Meant) -> Result<(), Error> {
        let Meant { timeline, period } = meant;
        let document = Document(vec![self.read_list(file, role.list().unwrap_or(&ABSENCES), meant)?]);
        let months = months_of(&document).or(self.request.month.map(|_| *period));
        let earlier = self.earlier_lists(file, role, months, timeline)?;
        let months = months.or(earlier.first().map(|it| it.fact.period)).unwrap_or(*period);
        let source = self.source(file, role, months, timeline, earlier.first().copied())?;
        let mut old = Vec::new();
        for other in &earlier {
            old.extend(other.fact.rows(self.record)?);
        }
        let report = Report::of_rows(&source, &report::document_of(old), &document);
        if months_of(&document).is_none() && self.request.month.is_none() && report.removed > 0 {
            let cause = message!("import-list-unsure", months = words::month(months), count = report.removed);
            self.questions.push(Problem::in_file(
                &file.given.path,
                cause,
                message!("import-list-unsure-remedy"),
            ));
        }
        self.reports.push(report);
        let rows = document.0.iter().flat_map(|sheet| &sheet.rows);
        let count = rows.filter(|row| Some(shift(dates_of(row).last, 1)) < timeline.first_day()).count();
        if count > 0 {
            let note = Problem::in_file(
                &file.given.path,
                message!("import-rows-before", count),
                message!("import-rows-before-remedy"),
            );
            self.warnings.push(Problem { is_note: true, ..note });
        }
        for covered in timeline.drafted.iter().filter(|it| it.overlaps(months)).chain([period]) {
            self.touched.entry(covered.first).or_default();
        }
        earlier.iter().skip(1).try_for_each(|other| source::remove(self.record, other))?;
        source.store(self.record, earlier.first().copied(), &document)
    }

    /// The sources that a list replaces, the latest first. HR gives each month's export the same name, so one with other
    /// `months` is another file.
    fn earlier_lists<'t>(
        &mut self,
        file: &Known,
        role: Role,
        months: Option<Period>,
        timeline: &'t Timeline,
    ) -> Result<Vec<&'t Stored<Source>>, Error> {
        let lists = || timeline.sources.iter().rev().filter(|it| it.fact.role == role);
        let way = self.way(&file.given);
        let is_from_there = |it: &&Stored<Source>| match &file.given.origin {
            Origin::Dropped { renews } => renews.as_ref() == Some(&it.fact.name),
            _ => way.is_some() && it.fact.way == way,
        };
        let mut earlier = Vec::from_iter(lists().filter(is_from_there));
        let latest = earlier.first().map(|it| &it.fact);
        match months.filter(|_| role != Role::Notes) {
            Some(months) => earlier.retain(|it| months.overlaps(it.fact.period)),
            None => earlier.truncate(1),
        }
        let digest = digest(&file.given.path)?;
        earlier.extend(lists().find(|it| it.fact.digest == digest).filter(|_| earlier.is_empty()));
        if let Some(other) = latest.filter(|_| earlier.is_empty()) {
            let cause =
                message!("import-other-months", name = &other.name, months = words::month(other.period));
            let note = Problem::in_file(
                &file.given.path,
                cause,
                message!("import-other-months-remedy", name = &other.name),
            );
            self.warnings.push(Problem { is_note: true, ..note });
        }
        Ok(earlier)
    }

    /// A row of somebody whom the month's area lacks is read against the edition of its own date.
    fn read_list(
        &mut self,
        file: &Known,
        spec: &'static SheetSpec,
        Meant { timeline, period }: &Meant,
    ) -> Result<Sheet, Error> {
        let given = [(spec, file.given.path.clone())];
        let (tables, mut sheets) = self.read_tables(&given, timeline, *period)?;
        let mut sheet = sheets.remove(0);
        let is_stranger = |row: &Row| {
            tables.rows(&INSPECTORS).iter().all(|it| it.text("Inspector") != row.text("Inspector"))
        };
        let line = |row: &Row| row.home.as_ref().map(|home| home.row);
        let mut lines: BTreeMap<i64, (Period, BTreeSet<Option<u32>>)> = BTreeMap::new();
        for row in sheet.rows.iter().filter(|row| is_stranger(row)) {
            let own = timeline.containing(dates_of(row).first).map(|own| (timeline.edition(own).key, own));
            if let Some((key, own)) = own.filter(|&(key, _)| key != timeline.edition(*period).key) {
                lines.entry(key).or_insert((own, BTreeSet::new())).1.insert(line(row));
            }
        }
        for (own, lines) in lines.into_values() {
            let again = self.read_tables(&given, timeline, own)?.1.remove(0).rows;
            sheet.rows.retain(|row| !lines.contains(&line(row)));
            sheet.rows.extend(again.into_iter().filter(|row| lines.contains(&line(row))));
        }
        Ok(sheet)
    }

    /// Reads files as sheets of a period's area. Returns its tables as they are, and those of the files.
    fn read_tables(
        &mut self,
        files: &[Replacement],
        timeline: &Timeline,
        period: Period,
    ) -> Result<(Document, Vec<Sheet>), Error> {
        let path = self.record.path;
        let mut tables = Tables::of(self.record, timeline, period, Scope::Period)?;
        // The lists stay in the office when somebody leaves the staff, and then no longer bear on the period.
        if files.iter().any(|(spec, _)| spec.name == INSPECTORS.name) {
            LISTS.iter().for_each(|(spec, _)| tables.document.rows_mut(spec).clear());
        }
        let book = tables.document.book(path)?.with(files)?;
        let area =
            Area::of_book(&book, path, &Extras { kept_since: timeline.first_day(), ..Extras::default() })?;
        let names = Vec::from_iter(files.iter().map(|(_, file)| Problem::in_file(file, "", "").file));
        self.warnings.extend(area.warnings().iter().filter(|it| names.contains(&it.file)).cloned());
        let reader = Reader::new(&area, Requests::Settled).since(timeline.first_day());

        Ok((tables.document, files.iter().map(|(spec, _)| reader.sheet(&book, spec)).collect()))
    }
}

/// From the first to the last month that has a whole row of a list. A row that spans two may be in the export of either.
fn months_of(document: &Document) -> Option<Period> {
    let first_of_month = |date: NaiveDate| date.with_day(1).unwrap_or(date);
    let all = || document.0.iter().flat_map(|sheet| &sheet.rows).map(dates_of);
    let months = || {
        all()
            .filter(|it| first_of_month(it.first) == first_of_month(it.last))
            .map(|it| first_of_month(it.first))
    };
    Some(Period {
        first: months().min()?,
        last: shift(months().max()?.checked_add_months(Months::new(1))?, -1),
    })
}
