//! The Credits sheet, and the credits for sickness that the roster did not know of.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use chrono::NaiveDate;

use super::Known;
use super::cells::{Absences, AsWritten, Cells};
use crate::base::calendar::{Minutes, shift};
use crate::base::error::Problem;
use crate::base::language::{date_text, say};
use crate::rostering::area::{Absence, Area, Duty, InspectorId};
use crate::rostering::roster::Credits;
use crate::sheets::read::people::Roll;
use crate::sheets::schema::roster::CREDITS;
use crate::sheets::table::{Book, Fault, parse};

/// A date can lose its own duty and the night before it.
const MOST_HOURS: f64 = 72.0;

/// What the file has now and had before.
pub struct Versions<'v> {
    pub now: &'v Cells,
    /// The Duties sheet, which an edit of the grid leaves as it was.
    pub listed: Option<&'v Cells>,
    pub as_written: Option<&'v AsWritten>,
    /// The absences that the grid shows.
    pub shown: &'v Absences,
}

/// The rows of the sheet. One for sickness that only the grid had goes when a duty is typed over it.
pub fn listed(book: &Book, known: &Known<'_>, versions: &Versions<'_>) -> Credits {
    let area = known.area;
    let mut credits = Credits::new();
    let mut rows = HashMap::new();
    let Some(table) = book.table(&CREDITS) else { return credits };
    let roll = Roll::new(&known.people, &table);
    for row in roll.rows() {
        let id = roll.read(row);
        let field = row.field("Date");
        let date = field.required(parse::date);
        let hours = row.field("Hours").required(parse::hours(0.0, MOST_HOURS));
        let (Some(id), Some(date), Some(hours)) = (id, date, hours) else { continue };
        // The last night runs into the day after the period.
        if date != shift(area.period().last, 1) {
            super::require_inside(area, date, &field);
        }
        let name = &area.inspectors[id].name;
        if let Some(earlier) = rows.insert((id, date), field.row_number()) {
            let cause = say!("{name} already has a credit on {date}, in row {earlier}", name, date, earlier);
            field.report(Fault::new(cause, "remove one of the two rows"));
        }
        let is_absent = area.inspectors[id].absences.contains_key(&date);
        let has_duty = !versions.now.on(id, date).is_empty();
        let was_sick =
            versions.as_written.is_some_and(|it| it.absences.get(&(id, date)) == Some(&Absence::Sick));
        if has_duty && !is_absent && was_sick {
            continue;
        }
        if has_duty && !is_absent && hours > 0.0 {
            let cause =
                say!("{name} works on {} and has a credit too, and both count", date_text(date), name);
            field.warn(Fault::new(cause, "remove the row, unless that is meant"));
        }
        credits.insert((id, date), hours);
    }
    credits
}

/// Adds each date of sickness that is news to the roster. Returns a warning wherever the file leaves that open.
pub fn add_news(area: &Area, path: &Path, versions: &Versions<'_>, credits: &mut Credits) -> Vec<Problem> {
    let mut warnings = Vec::new();
    for id in area.inspectors.indices() {
        let name = &area.inspectors[id].name;
        let dates = Vec::from_iter(sick_dates(area, id, versions));
        for spell in dates.chunk_by(|date, next| shift(*date, 1) == *next) {
            let when = date_text(spell[0]);
            let is_listed = spell.iter().any(|&date| credits.contains_key(&(id, date)));
            let is_shown = spell.iter().all(|&date| versions.shown.get(&(id, date)) == Some(&Absence::Sick));
            let is_recorded =
                spell.iter().all(|date| area.inspectors[id].absences.get(date) == Some(&Absence::Sick));
            // Without a record of what was written, only a duty shows that the roster came first.
            if versions.as_written.is_none() && !spell.iter().any(|&date| had_duty(area, id, date, versions))
            {
                if !is_listed && !is_recorded {
                    let cause = say!(
                        "the roster does not show which duty {name} lost by falling ill on {when}, so none is credited",
                        name,
                        when
                    );
                    warnings.push(Problem::in_file(
                        path,
                        cause,
                        "enter its paid hours on the sheet Credits, or the sickness in the area",
                    ));
                } else {
                    if !is_listed && !is_shown && area.period().contains(spell[0]) {
                        let cause = say!(
                            "the roster is taken to have known that {name} is sick from {when}, so those days owe no hours",
                            name,
                            when
                        );
                        warnings.push(Problem::in_file(
                            path,
                            cause,
                            "if it came first, list the days on the sheet Credits",
                        ));
                    }
                    continue;
                }
            }
            for &date in spell {
                credit(area, id, date, versions, credits);
            }
        }
    }
    warnings
}

/// Those of the area and those typed into the grid, up to the day into which the last night runs.
fn sick_dates(area: &Area, id: InspectorId, versions: &Versions<'_>) -> BTreeSet<NaiveDate> {
    let inspector = &area.inspectors[id];
    let recorded =
        inspector.absences.range(..=shift(area.period().last, 1)).map(|(&date, &kind)| (date, kind));
    let shown = versions
        .shown
        .range((id, NaiveDate::MIN)..=(id, NaiveDate::MAX))
        .map(|(&(_, date), &kind)| (date, kind));
    // What the grid has shown all along and the area no longer has is a sick note that was taken back.
    let was_shown =
        |date| versions.as_written.is_some_and(|it| it.absences.get(&(id, date)) == Some(&Absence::Sick));
    let typed = shown.filter(|&(date, _)| inspector.lifted_share(date) == 0.0 && !was_shown(date));
    recorded.chain(typed).filter(|&(_, kind)| kind == Absence::Sick).map(|(date, _)| date).collect()
}

impl Versions<'_> {
    fn before(&self) -> &Cells {
        self.as_written.map(|it| &it.duties).or(self.listed).unwrap_or(self.now)
    }
}

/// The duties among `cells` that touch a date.
fn touching(area: &Area, id: InspectorId, date: NaiveDate, cells: &Cells) -> Vec<Duty> {
    let duties = cells.duties(id, shift(date, -1)).chain(cells.duties(id, date));
    duties.filter(|&duty| area.dates_touched(duty).any(|touched| touched == date)).collect()
}

/// A fixed office duty on a part day says nothing, since it is allowed.
fn had_duty(area: &Area, id: InspectorId, date: NaiveDate, versions: &Versions<'_>) -> bool {
    let is_barred = |&duty: &Duty| {
        !area.inspectors[id].absences.contains_key(&date) || area.barring_absence(id, duty).is_some()
    };
    [versions.before(), versions.now]
        .into_iter()
        .any(|cells| touching(area, id, date, cells).iter().any(is_barred))
}

/// Lists one date of sickness, if it is news, with the hours that leave the account where it was.
fn credit(area: &Area, id: InspectorId, date: NaiveDate, versions: &Versions<'_>, credits: &mut Credits) {
    let earlier = versions.as_written.and_then(|it| it.absences.get(&(id, date)).copied());
    let share = versions.as_written.and_then(|it| it.part_days.get(&(id, date)).copied()).unwrap_or(1.0);
    let lifted = if earlier.is_some_and(Absence::lifts_hours) { share } else { 0.0 };
    let is_known =
        lifted == 1.0 || (earlier == Some(Absence::Sick) && share == area.inspectors[id].absence_share(date));
    let is_ours = area.period().contains(date) || had_duty(area, id, date, versions);
    match credits.get(&(id, date)) {
        Some(&hours) if hours > 0.0 => return,
        None if is_known || !is_ours => return,
        _ => {}
    }
    // A duty that is still there is credited as it stands. A night that starts on a date of sickness belongs to that.
    let starts_sick = |duty: Duty| duty.date != date && credits.contains_key(&(id, duty.date));
    let is_gone = |&duty: &Duty| versions.now.on(id, duty.date).is_empty() && !starts_sick(duty);
    let gone = touching(area, id, date, versions.before()).into_iter().filter(is_gone);
    let mut hours = hours_of(area, gone);
    if !is_known {
        // The part of the day that another absence had lifted is owed again from now on.
        hours += lifted * area.hours_due(id, date);
    }
    if hours > 0.0 {
        let still_there =
            versions.now.duties(id, date).filter(|&duty| area.barring_absence(id, duty).is_some());
        hours += hours_of(area, still_there);
    }
    credits.insert((id, date), hours);
}

fn hours_of(area: &Area, duties: impl Iterator<Item = Duty>) -> f64 {
    f64::from(duties.map(|duty| area.paid(duty)).sum::<Minutes>()) / 60.0
}
