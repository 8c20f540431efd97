//! Taking in a file with one table: a list that adds to the area's rows, or a sheet that takes the place of one of its own.

use chrono::{Datelike, Months, NaiveDate};

use super::report::{self, Report};
use super::{Importer, Known, Meant, Origin};
use crate::app::office::role::Role;
use crate::app::office::source::{Source, dates_of, digest};
use crate::app::office::store::{ALWAYS, Stored};
use crate::app::office::tables::{Scope, Tables};
use crate::base::calendar::{Period, shift};
use crate::base::error::{Error, Problem};
use crate::base::message::message;
use crate::rostering::area::Area;
use crate::sheets::read::area::Extras;
use crate::sheets::read::area::document::{Reader, Requests};
use crate::sheets::report::words;
use crate::sheets::schema::area::ABSENCES;
use crate::sheets::table::Replacement;
use crate::sheets::table::document::{Document, Sheet};

impl Importer<'_> {
    /// Sheets may name each other's rows, so all of a period are read together.
    pub(super) fn take_sheets(&mut self, files: &[&Known]) -> Result<(), Error> {
        for together in files.chunk_by(|one, other| one.month == other.month) {
            let meant = self.month_of(together[0])?;
            let given: Vec<Replacement> = together
                .iter()
                .filter_map(|it| Some((it.role?.replaced_sheet()?, it.given.path.clone())))
                .collect();
            let (old, sheets) = self.read_tables(&given, &meant)?;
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
                self.reports.push(Report::of_rows(&source, &old, &new));
                self.touched.entry(period.first).or_default();
                source.store(self.record, earlier, &new)?;
            }
        }
        Ok(())
    }

    pub(super) fn take_list(&mut self, file: &Known, role: Role, meant: &Meant) -> Result<(), Error> {
        let Meant { timeline, period } = meant;
        let spec = role.list().unwrap_or(&ABSENCES);
        let document = Document(self.read_tables(&[(spec, file.given.path.clone())], meant)?.1);
        let months = months_of(&document);
        let lists = || timeline.sources.iter().rev().filter(|it| it.fact.role == role);
        let way = self.way(&file.given);
        let from_there = || lists().filter(|it| way.is_some() && it.fact.way == way);
        let digest = digest(&file.given.path)?;
        // HR gives each month's export the same name, so a file with other months is another file.
        let is_same = |it: &&Stored<Source>| {
            role == Role::Notes || months.is_none_or(|months| months.overlaps(it.fact.period))
        };
        let earlier = match &file.given.origin {
            Origin::Dropped { renews: Some(name) } => {
                lists().filter(|it| it.fact.name == *name).find(is_same)
            }
            _ => from_there().find(is_same),
        };
        let earlier = earlier.or_else(|| lists().find(|it| it.fact.digest == digest));
        if let Some(other) = from_there().next().filter(|_| earlier.is_none()) {
            let cause = message!(
                "import-other-months",
                name = &other.fact.name,
                months = words::month(other.fact.period)
            );
            let warning = Problem::in_file(
                &file.given.path,
                cause,
                message!("import-other-months-remedy", name = &other.fact.name),
            );
            self.warnings.push(Problem { is_note: true, ..warning });
        }
        let source = self.source(
            file,
            role,
            months.or(earlier.map(|it| it.fact.period)).unwrap_or(*period),
            timeline,
            earlier,
        )?;
        let old = earlier
            .map(|it| it.fact.rows(self.record))
            .transpose()?
            .map(report::document_of)
            .unwrap_or_default();
        self.reports.push(Report::of_rows(&source, &old, &document));
        for covered in timeline.drafted.iter().filter(|it| it.overlaps(source.period)).chain([period]) {
            self.touched.entry(covered.first).or_default();
        }
        source.store(self.record, earlier, &document)
    }

    /// Reads files as sheets of a period's area. Returns its tables as they are, and those of the files.
    fn read_tables(
        &mut self,
        files: &[Replacement],
        Meant { timeline, period }: &Meant,
    ) -> Result<(Document, Vec<Sheet>), Error> {
        let path = self.record.path;
        let tables = Tables::of(self.record, timeline, *period, Scope::Period)?;
        let book = tables.document.book(path)?.with(files)?;
        let area =
            Area::of_book(&book, path, &Extras { kept_since: timeline.first_day(), ..Extras::default() })?;
        let names = Vec::from_iter(files.iter().map(|(_, file)| Problem::in_file(file, "", "").file));
        self.warnings.extend(area.warnings().iter().filter(|it| names.contains(&it.file)).cloned());
        let reader = Reader::new(&area, Requests::Settled).since(timeline.first_day());

        Ok((tables.document, files.iter().map(|(spec, _)| reader.sheet(&book, spec)).collect()))
    }
}

/// From the first to the last month that has a whole row of a list or, without one, in which a row begins.
fn months_of(document: &Document) -> Option<Period> {
    let first_of_month = |date: NaiveDate| date.with_day(1).unwrap_or(date);
    let all = Vec::from_iter(
        document.0.iter().flat_map(|sheet| &sheet.rows).map(dates_of).filter(|it| it.first < ALWAYS.last),
    );
    let is_whole = |dates: &Period| first_of_month(dates.first) == first_of_month(dates.last);
    let has_whole = all.iter().any(is_whole);
    let months = || all.iter().filter(|it| is_whole(it) || !has_whole).map(|it| first_of_month(it.first));
    Some(Period { first: months().min()?, last: shift(months().max()? + Months::new(1), -1) })
}
