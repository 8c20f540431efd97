//! A period's tables, put together from an office's sources and from what the period before leaves.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use chrono::NaiveDate;
use serde::de::IgnoredAny;

use super::amendment::Amendment;
use super::entries;
use super::ledger::{self, Settled};
use super::role::{LISTS, Role};
use super::source::{KeptRow, Source, dates_of, text};
use super::store::{Kind, Query, Record, Stored};
use super::timeline::Timeline;
use crate::base::calendar::{Period, shift};
use crate::base::error::{Error, Problem};
use crate::base::message::{Value, message};
use crate::rostering::area::{AbsenceKinds, Area, DAYS_AFTER, DAYS_BEHIND, Inspector, MOST_DAYS_AHEAD};
use crate::sheets::hr::rollover::set_period;
use crate::sheets::read::area::Extras;
use crate::sheets::read::area::absences::meaning;
use crate::sheets::read::people::People;
use crate::sheets::report::words;
use crate::sheets::schema::area::{INSPECTORS, SHEETS};
use crate::sheets::table::document::{Document, Row, Sheet};

/// Sick pay ends after 78 weeks.
pub const LONGEST_SICKNESS_DAYS: i32 = 78 * 7;

pub struct Tables {
    pub document: Document,
    pub warnings: Vec<Problem>,
}

/// Which rows of the lists are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// Those that bear on the period.
    Period,
    /// Those for later periods too, as a workbook of the area has them.
    Onwards,
    /// The same, from the editions alone and without amendments.
    Editions,
}

impl Tables {
    pub fn of(record: &Record<'_>, timeline: &Timeline, period: Period, scope: Scope) -> Result<Self, Error> {
        Self::after(ledger::before(record, timeline, period)?.as_ref(), record, timeline, period, scope)
    }

    /// `before` is what the period before leaves, if that counts.
    pub fn after(
        before: Option<&Settled>,
        record: &Record<'_>,
        timeline: &Timeline,
        period: Period,
        scope: Scope,
    ) -> Result<Self, Error> {
        let mut tables = Self::before_carry(before.is_some(), record, timeline, period, scope)?;
        let Some(before) = before else { return Ok(tables) };
        let windows = before.carry.open(&mut tables.document, period);
        let mut warn = |cause, remedy| tables.warnings.push(Problem::in_file(record.path, cause, remedy));
        if !windows.is_empty() {
            warn(
                message!("office-history-lacks", names = Value::list(&windows)),
                message!("office-history-lacks-remedy"),
            );
        }
        if let Some(month) = before.unplanned.map(words::month) {
            warn(message!("office-unplanned", month), message!("office-unplanned-remedy"));
        }
        Ok(tables)
    }

    /// Without what the period before leaves, if it `follows` one.
    pub fn before_carry(
        follows: bool,
        record: &Record<'_>,
        timeline: &Timeline,
        period: Period,
        scope: Scope,
    ) -> Result<Self, Error> {
        let sheets = if scope == Scope::Editions { of_files } else { without_lists };
        let mut tables = Self { document: sheets(record, timeline, period)?, warnings: Vec::new() };
        let mut lists = Lists::new(record, timeline, period, scope, &tables.document);
        for (spec, kind) in LISTS {
            let days_behind = match (kind, follows) {
                (Kind::Absence, false) => LONGEST_SICKNESS_DAYS,
                (Kind::Absence, true) => DAYS_BEHIND,
                (Kind::Time, _) => 1,
                _ => 0,
            };
            *tables.document.rows_mut(spec) = lists.rows(kind, shift(period.first, -days_behind))?;
        }
        tables.warnings.append(&mut lists.warnings);
        if !lists.strangers.is_empty() {
            let cause = message!("office-strangers", names = Value::list(&lists.strangers));
            tables.warnings.push(Problem::in_file(record.path, cause, message!("office-strangers-remedy")));
        }
        set_period(&mut tables.document, period);
        Ok(tables)
    }

    pub fn area(&self, record: &Record<'_>) -> Result<Area, Error> {
        Area::of_book(&self.document.book(record.path)?, record.path, &Extras::default())
    }
}

/// A period's sheets with the page's amendments. The lists are empty.
pub fn without_lists(record: &Record<'_>, timeline: &Timeline, period: Period) -> Result<Document, Error> {
    let mut document = of_files(record, timeline, period)?;
    let mut near = 0;
    for amendment in Amendment::in_force(record, timeline, period)? {
        amendment.apply(&mut document, &mut near);
    }
    Ok(document)
}

/// The same for one period after another. Most periods have the sheets of the one before, which are not read again.
pub struct Succession {
    /// The first days for which there are amendments.
    amended: BTreeSet<NaiveDate>,
    /// The keys of the last period's sources, and the last of those days that it has reached.
    state: Option<(Vec<i64>, Option<NaiveDate>)>,
    document: Document,
}

impl Succession {
    pub fn new(record: &Record<'_>) -> Result<Self, Error> {
        let amendments = record.facts::<IgnoredAny>(Kind::Amendment, Query::OwnedBy(""))?;
        let amended = amendments.iter().map(|it| it.dates.first).collect();
        Ok(Self { amended, state: None, document: Document::default() })
    }

    /// Whether a period's sheets may differ from those of the last one that was asked about.
    pub fn moves_on(&mut self, timeline: &Timeline, period: Period) -> bool {
        let replacing =
            timeline.additions(period).into_iter().filter(|it| it.role.replaced_sheet().is_some());
        let keys = replacing.chain([timeline.edition(period)]).map(|it| it.key).collect();
        let state = Some((keys, self.amended.range(..=period.last).next_back().copied()));
        std::mem::replace(&mut self.state, state) != self.state
    }

    pub fn sheets(
        &mut self,
        record: &Record<'_>,
        timeline: &Timeline,
        period: Period,
    ) -> Result<&Document, Error> {
        if self.moves_on(timeline, period) {
            self.document = without_lists(record, timeline, period)?;
        }
        Ok(&self.document)
    }
}

/// The absences that touch a period, for those who are in its `sheets`.
pub fn absences(
    record: &Record<'_>,
    timeline: &Timeline,
    period: Period,
    sheets: &Document,
) -> Result<Vec<Row>, Error> {
    Lists::new(record, timeline, period, Scope::Period, sheets).rows(Kind::Absence, period.first)
}

/// The sheets of a period's edition, or of the files that take their place. The lists are empty.
pub fn of_files(record: &Record<'_>, timeline: &Timeline, period: Period) -> Result<Document, Error> {
    let mut document = Document::of(&SHEETS);
    let replacing = timeline.additions(period).into_iter().filter(|it| it.role.replaced_sheet().is_some());
    for source in [timeline.edition(period)].into_iter().chain(replacing) {
        for sheet in sheets_of(record, source)?.0 {
            if let Some(own) = document.0.iter_mut().find(|it| it.spec.name == sheet.spec.name) {
                *own = sheet;
            }
        }
    }
    Ok(document)
}

/// The sheets that a source has, without the rows of lists.
pub fn sheets_of(record: &Record<'_>, source: &Source) -> Result<Document, Error> {
    let mut document = source
        .role
        .replaced_sheet()
        .map_or_else(|| Document::of(&SHEETS), |spec| Document(vec![Sheet::new(spec)]));
    let mut rows: Vec<Stored<KeptRow>> = record.facts(Kind::Row, Query::OwnedBy(&source.owner()))?;
    rows.sort_by_key(|it| it.fact.line);
    let homes = source.homes();
    for Stored { fact: kept, .. } in rows {
        if let Some(sheet) = document.0.iter_mut().find(|sheet| sheet.spec.name == kept.sheet) {
            sheet.rows.push(homes(kept));
        }
    }
    for sheet in &mut document.0 {
        sheet.own = source.sheets.get(sheet.spec.name).map(|(_, own)| own.clone()).unwrap_or_default();
    }
    Ok(document)
}

pub fn people(document: &Document) -> People {
    let inspector = |row: &Row| Inspector {
        name: row.text("Inspector").unwrap_or_default().to_owned(),
        full_name: row.text("Name").map(str::to_owned),
        personnel_number: row.own_cell("Personnel number").map(ToString::to_string),
        ..Inspector::default()
    };
    People::new(&document.rows(&INSPECTORS).iter().map(inspector).collect(), true)
}

/// Chooses the rows of the lists that count in a period.
struct Lists<'l> {
    record: &'l Record<'l>,
    timeline: &'l Timeline,
    period: Period,
    scope: Scope,
    people: People,
    /// Those who have rows in the period, and are not in its area.
    strangers: BTreeSet<String>,
    warnings: Vec<Problem>,
}

impl<'l> Lists<'l> {
    fn new(
        record: &'l Record<'l>,
        timeline: &'l Timeline,
        period: Period,
        scope: Scope,
        sheets: &Document,
    ) -> Self {
        let people = people(sheets);
        Self { record, timeline, period, scope, people, strangers: BTreeSet::new(), warnings: Vec::new() }
    }

    /// The edition's own come first, and then those of the other sources in their order.
    fn rows(&mut self, kind: Kind, from: NaiveDate) -> Result<Vec<Row>, Error> {
        let last = match (self.scope, kind) {
            (Scope::Period, Kind::Time | Kind::Booking) => self.period.last,
            (Scope::Period, _) => shift(self.period.last, MOST_DAYS_AHEAD as i32 + DAYS_AFTER),
            _ => super::store::ALWAYS.last,
        };
        let edition = self.timeline.edition(self.period);
        let mut rows: Vec<(&Source, KeptRow)> = Vec::new();
        for mut stored in
            self.record.facts::<KeptRow>(kind, Query::Overlapping(Period { first: from, last }))?
        {
            let Some(source) = self.source_if_it_counts(&stored) else { continue };
            // Years of clock times would swamp a workbook.
            if kind == Kind::Time && source.role != Role::Area && stored.dates.first > self.period.last {
                continue;
            }
            let who = stored.fact.row.text("Inspector").unwrap_or_default().to_owned();
            match self.people.find(&who) {
                Some(id) => stored.fact.row.set("Inspector", self.people.id(id).into()),
                // A colleague who is yet to come.
                None if self.scope != Scope::Period
                    && stored.dates.first > shift(self.period.last, DAYS_AFTER) => {}
                None => {
                    self.strangers.extend(stored.dates.overlaps(self.period).then_some(who));
                    continue;
                }
            }
            if kind != Kind::Absence || !self.has_ended(&stored)? {
                rows.push((source, stored.fact));
            }
        }
        rows.sort_by_key(|(source, kept)| (source.key != edition.key, source.key, kept.line, kept.since));
        entries::strike(self.record, kind, Period { first: from, last }, &mut rows)?;
        let replaced = keep_latest(&mut rows, kind);
        self.warn_of_replaced(&replaced, &rows, kind);
        drop_copies(&mut rows);
        let mut homes = HashMap::new();
        Ok(rows
            .into_iter()
            .map(|(source, kept)| homes.entry(source.key).or_insert_with(|| source.homes())(kept))
            .collect())
    }

    /// A booking that counts otherwise than its file says must not do so in silence.
    fn warn_of_replaced(&mut self, replaced: &[(&Source, KeptRow)], rows: &[(&Source, KeptRow)], kind: Kind) {
        for (source, KeptRow { row, .. }) in replaced
            .iter()
            .filter(|(_, kept)| kind == Kind::Booking && dates_of(&kept.row).overlaps(self.period))
        {
            let mut successors =
                rows.iter().filter(|(_, kept)| subject(&kept.row, kind) == subject(row, kind));
            if successors.clone().any(|(_, kept)| kept.row.cells == row.cells) {
                continue;
            }
            let Some((later, _)) = successors.next() else { continue };
            let inspector = row.text("Inspector").unwrap_or_default().to_owned();
            let cause = message!(
                "office-booking-replaced",
                inspector,
                date = dates_of(row).first,
                name = &later.name
            );
            self.warnings.push(Problem::in_file(
                source.name.as_ref(),
                cause,
                message!("office-booking-replaced-remedy"),
            ));
        }
    }

    /// An edition speaks for all that earlier ones had said when it came. What is added to these afterwards counts.
    fn source_if_it_counts(&self, row: &Stored<KeptRow>) -> Option<&'l Source> {
        let source = self.timeline.source(&row.owner)?;
        let edition = self.timeline.edition(self.period);
        let counts = match source.role {
            Role::Area => source.period.first >= edition.period.first || row.fact.since > edition.key,
            _ => self.scope != Scope::Editions,
        };
        counts.then_some(source)
    }

    /// Whether an absence without an end has since been given one, by another source's row of its kind with the same first day.
    fn has_ended(&self, open: &Stored<KeptRow>) -> Result<bool, Error> {
        let row = &open.fact.row;
        if row.date("To").is_some() {
            return Ok(false);
        }
        let first = Period { last: open.dates.first, ..open.dates };
        let ends_it = |other: &Stored<KeptRow>| {
            let is_same =
                other.dates.first == first.first && other.fact.row.text("Inspector") == row.text("Inspector");
            is_same
                && kind_of(&other.fact.row) == kind_of(row)
                && other.owner != open.owner
                && other.fact.since > open.fact.since
                && other.fact.row.date("To").is_some()
        };
        Ok(self.record.facts(Kind::Absence, Query::Overlapping(first))?.iter().any(ends_it))
    }
}

/// Our word for the kind of an absence, or else the office's own.
fn kind_of(row: &Row) -> &str {
    let label = row.text("Kind").unwrap_or_default();
    meaning(&AbsenceKinds::new(), label).and_then(|it| it.kind).map_or(label, |kind| kind.word())
}

/// What a row of a list is about: an inspector, a first date, and the kind of an absence or the reason of a booking.
pub fn subject(row: &Row, kind: Kind) -> (Option<&str>, NaiveDate, &str) {
    let what = if kind == Kind::Absence { kind_of(row) } else { row.text("Reason").unwrap_or_default() };
    (row.text("Inspector"), dates_of(row).first, what)
}

/// Where two sources speak of one subject, the one that told of it last counts. Returns the rows of the other.
///
/// Absences do so only among the editions. HR's list may have the first note of a sickness that the page knows to be longer.
fn keep_latest<'s>(rows: &mut Vec<(&'s Source, KeptRow)>, kind: Kind) -> Vec<(&'s Source, KeptRow)> {
    let takes_part = |source: &Source| kind != Kind::Absence || source.role == Role::Area;
    let mut latest = BTreeMap::new();
    for (source, kept) in rows.iter().filter(|(source, _)| takes_part(source)) {
        let best = latest.entry(subject(&kept.row, kind)).or_insert((0, 0));
        *best = (kept.since, source.key).max(*best);
    }
    let is_replaced = |(source, kept): &(&Source, KeptRow)| {
        takes_part(source) && latest[&subject(&kept.row, kind)].1 != source.key
    };
    let mut flags = Vec::from_iter(rows.iter().map(is_replaced)).into_iter();
    rows.extract_if(.., |_| flags.next() == Some(true)).collect()
}

/// A row that several sources have counts as often as any one of them has it.
fn drop_copies(rows: &mut Vec<(&Source, KeptRow)>) {
    let mut kept_so_far: HashMap<String, usize> = HashMap::new();
    let mut in_source: HashMap<(i64, String), usize> = HashMap::new();
    rows.retain(|(source, kept)| {
        let cells = text(&kept.row.cells);
        let count = in_source.entry((source.key, cells.clone())).or_default();
        *count += 1;
        let most = kept_so_far.entry(cells).or_default();
        let is_new = *count > *most;
        *most = (*most).max(*count);
        is_new
    });
}
