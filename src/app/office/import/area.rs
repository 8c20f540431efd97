//! Taking in an area's workbook as an edition.

use super::report::{self, Report};
use super::{Importer, Known};
use crate::app::office::ledger::{self, Settled};
use crate::app::office::loan::{Loan, lacking};
use crate::app::office::role::{LISTS, Role};
use crate::app::office::source::{self, Source, dates_of};
use crate::app::office::store::Stored;
use crate::app::office::tables::{Scope, Tables, sheets_of, without_lists};
use crate::app::office::timeline::{Standing, Timeline};
use crate::base::calendar::{Period, shift};
use crate::base::error::{Error, Problem};
use crate::base::message::{Value, message};
use crate::rostering::area::Area;
use crate::sheets::read::area::Extras;
use crate::sheets::read::area::document::{Reader, Requests};
use crate::sheets::report::words;
use crate::sheets::schema::area::{INSPECTORS, SHEETS};
use crate::sheets::table::document::{Content, Document, Row};
use crate::sheets::table::{Book, Replacement, SheetSpec, address};

const START: &str = "Account start";

/// In hours. A statement shows two decimals.
const ROUNDING: f64 = 0.0051;

impl Importer<'_> {
    /// Some of the `others` may be sheets that the workbook lacks.
    pub(super) fn take_area(&mut self, file: &Known, others: &[&Known]) -> Result<(), Error> {
        let timeline = Timeline::of(self.record)?;
        let (area, mut document) = self.read_area(file, others, &timeline)?;
        self.warnings.extend_from_slice(area.warnings());
        let period = area.period();
        let editions = timeline.editions();
        let earlier = editions.iter().copied().find(|it| it.fact.period.first == period.first);
        let source = Source {
            area: Some(area.settings.name.clone()),
            ..self.source(file, Role::Area, period, &timeline, earlier)?
        };
        self.ask_if_another_area(file, &source, &timeline);

        let mut old = match earlier {
            Some(earlier) => report::document_of(earlier.fact.rows(self.record)?),
            None => self.as_earlier_editions_have(period, &timeline)?,
        };
        if let Some(loan) = Loan::to(&file.given.path, self.record)? {
            self.lent.insert(source.key, loan.amendments.clone());
            let gone = report::document_of(loan.take_back(&mut document, period, self.record, &timeline)?);
            for (spec, _) in LISTS {
                // The workbook was written without the rows that had passed.
                let passed = lacking(old.rows(spec), document.rows(spec))
                    .into_iter()
                    .filter(|row| dates_of(row).last < period.first);
                let passed = Vec::from_iter(passed.filter(|_| earlier.is_some()).cloned());
                document.rows_mut(spec).extend(passed);
                old.rows_mut(spec).extend_from_slice(gone.rows(spec));
            }
        }
        let mut new = document.clone();
        if let Some(before) = self.left_to(period, &timeline)?.filter(|it| it.has_roster && earlier.is_none())
        {
            before.carry.open(&mut new, period);
        }
        let report = Report::of_rows(&source, &old, &new);
        if let Some(earlier) = earlier {
            self.ask_if_other_starts(file, &report, (period, earlier.fact.way != source.way), &timeline)?;
        }
        self.warn_of_replaced_sheets(file, &report, period, &timeline);
        self.reports.push(report);

        for other in editions.into_iter().filter(|it| it.fact.period.first != period.first) {
            if other.fact.period.overlaps(period) && other.fact.way == source.way {
                source::remove(self.record, other)?;
            } else if other.fact.way.is_some() && other.fact.way == source.way {
                self.detach(other)?;
            }
        }
        self.touched.entry(period.first).or_default();
        source.store(self.record, earlier, &document)
    }

    /// The area with the sheets that other files have for it, and the workbook's own tables.
    fn read_area(
        &self,
        file: &Known,
        others: &[&Known],
        timeline: &Timeline,
    ) -> Result<(Area, Document), Error> {
        let path = &file.given.path;
        let sheet = |other: &&Known| {
            Some((other.role?.replaced_sheet()?, other.given.path.clone()))
                .filter(|_| other.month.is_none() || other.month == file.month)
        };
        let given: Vec<Replacement> = others.iter().filter_map(sheet).collect();
        let mut kept = Document::default();
        for source in file.month.iter().flat_map(|&period| timeline.additions(period)) {
            if source.role.replaced_sheet().is_some()
                && Some(source.period.first) == file.month.map(|it| it.first)
            {
                kept.0.extend(sheets_of(self.record, source)?.0);
            }
        }
        let replaced =
            Vec::from_iter(given.iter().map(|it| it.0.name).chain(kept.0.iter().map(|it| it.spec.name)));
        let mut book = Book::open_without(path, &SHEETS, &replaced)?;
        book.take_in(kept.book(self.record.path)?);
        let book = book.with(&given)?;
        let area =
            Area::of_book(&book, path, &Extras { kept_since: timeline.first_day(), ..Extras::default() })?;
        let reader = Reader::new(&area, Requests::Settled).since(timeline.first_day());
        let mut document = reader.document(&book);
        for sheet in document.0.iter_mut().filter(|sheet| replaced.contains(&sheet.spec.name)) {
            *sheet = reader
                .sheet(&Book::open(path, &[&SheetSpec { required: false, ..*sheet.spec }])?, sheet.spec);
        }
        Ok((area, document))
    }

    /// Whoever renames the area in its own workbook, before there is any roster, is asked nothing.
    fn ask_if_another_area(&mut self, file: &Known, source: &Source, timeline: &Timeline) {
        let Some(last) = timeline.editions().pop().map(|it| &it.fact) else { return };
        let is_known = timeline.editions().iter().any(|it| it.fact.area == source.area);
        if !is_known && (last.way != source.way || !timeline.drafted.is_empty()) {
            let [name, own] = [source, last].map(|it| it.area.clone().unwrap_or_default());
            let cause = message!("import-other-area", name, own);
            self.questions.push(Problem::in_file(
                &file.given.path,
                cause,
                message!("import-other-area-remedy"),
            ));
        }
    }

    /// What the period before leaves, if the office has one that ends where this one begins.
    fn left_to(&self, period: Period, timeline: &Timeline) -> Result<Option<Settled>, Error> {
        if timeline.begins(period) { ledger::before(self.record, timeline, period) } else { Ok(None) }
    }

    fn as_earlier_editions_have(&self, period: Period, timeline: &Timeline) -> Result<Document, Error> {
        if !timeline.begins(period) {
            return Ok(Document::of(&SHEETS));
        }
        Ok(Tables::of(self.record, timeline, period, Scope::Editions)?.document)
    }

    /// A typing error in a draft's own workbook may be mended without a question.
    pub(super) fn ask_if_other_starts(
        &mut self,
        file: &Known,
        report: &Report,
        (period, is_other_file): (Period, bool),
        timeline: &Timeline,
    ) -> Result<(), Error> {
        let is_settled =
            timeline.standing(period) > Standing::Draft || (is_other_file && timeline.has_roster(period));
        if is_settled && self.left_to(period, timeline)?.is_none() {
            for (inspector, cell) in report.changes_of(INSPECTORS.name, START) {
                let cause =
                    message!("import-other-start", inspector, before = &cell.before, after = &cell.after);
                self.questions.push(Problem::in_file(
                    &file.given.path,
                    cause,
                    message!("import-other-start-remedy"),
                ));
            }
        }
        Ok(())
    }

    fn warn_of_replaced_sheets(
        &mut self,
        file: &Known,
        report: &Report,
        period: Period,
        timeline: &Timeline,
    ) {
        for other in timeline.additions(period).into_iter().filter(|it| it.period.first == period.first) {
            let Some(spec) = other.role.replaced_sheet().filter(|spec| report.has_changes_in(spec.name))
            else {
                continue;
            };
            let cause = message!("import-sheet-replaced", sheet = Value::Name(spec.name), name = &other.name);
            self.warnings.push(Problem::in_file(
                &file.given.path,
                cause,
                message!("import-sheet-replaced-remedy", name = &other.name),
            ));
        }
    }

    /// Its file now holds another period, so the edition stays in the office alone.
    fn detach(&self, edition: &Stored<Source>) -> Result<(), Error> {
        Source { way: None, ..edition.fact.clone() }.store_without_rows(self.record, Some(edition))
    }

    /// Where the period before has a roster, its balances count and an edition's own do not.
    pub(super) fn warn_of_other_starts(&mut self) -> Result<(), Error> {
        let timeline = Timeline::of(self.record)?;
        for period in timeline.editions().into_iter().map(|it| it.fact.period) {
            let earlier = timeline.containing(shift(period.first, -1));
            if ![Some(period), earlier].iter().flatten().any(|it| self.touched.contains_key(&it.first)) {
                continue;
            }
            let Some((before, earlier)) = ledger::before(self.record, &timeline, period)?.zip(earlier) else {
                continue;
            };
            let other_start = |row: &Row| {
                let inspector = row.text("Inspector")?;
                let carried =
                    before.carry.inspectors.get(inspector)?.iter().find(|(column, _)| column == START)?;
                let (&Content::Number(typed), &Content::Number(end)) = (row.cells.get(START)?, &carried.1)
                else {
                    return None;
                };
                let home = row.home.as_ref().filter(|_| (typed - end).abs() > ROUNDING)?;
                let [typed, end] = [typed, end].map(Value::Number);
                let cause = message!(
                    "import-start-ignored",
                    inspector = inspector.to_owned(),
                    typed,
                    end,
                    month = words::month(earlier)
                );
                Some(Problem {
                    sheet: Some(home.layout.sheet.clone()),
                    cell: home.layout.columns.get(START).map(|&column| address(home.row, column)),
                    ..Problem::in_file(&home.layout.file, cause, message!("import-start-ignored-remedy"))
                })
            };
            self.warnings.extend(
                without_lists(self.record, &timeline, period)?
                    .rows(&INSPECTORS)
                    .iter()
                    .filter_map(other_start),
            );
        }
        Ok(())
    }
}
