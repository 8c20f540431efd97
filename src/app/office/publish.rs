//! Publishing a period's roster as a numbered version, and who must be told what.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::draft::{Draft, KeptDuty};
use super::month::Month;
use super::store::{Paper, Record};
use super::timeline::Timeline;
use crate::app::Context;
use crate::base::calendar::Period;
use crate::base::error::Error;
use crate::base::language::tr;
use crate::base::message::{Message, Value, message};
use crate::rostering::area::Area;
use crate::rostering::roster::Pins;
use crate::rostering::roster::Roster;
use crate::sheets::schema::roster::{AND, WITH};

#[derive(Serialize, Deserialize)]
struct Version {
    published: NaiveDate,
    /// Without the duties that an absence has taken.
    roster: Draft,
}

#[derive(Serialize)]
pub struct Response {
    pub version: usize,
    /// False if nothing has changed since that version.
    pub is_new: bool,
    /// What has changed since the version before. The first has no such changes.
    pub tell: Vec<Notice>,
}

/// What one inspector must be told. It gives no reason.
#[derive(Serialize)]
pub struct Notice {
    pub inspector: String,
    pub name: Option<String>,
    pub changes: Vec<Change>,
}

#[derive(Serialize)]
pub struct Change {
    pub date: NaiveDate,
    /// Nothing on a day without a duty.
    pub before: Option<Day>,
    pub after: Option<Day>,
    pub message: Message,
}

#[derive(Clone, Default, PartialEq, Serialize)]
pub struct Day {
    /// As the grid shows it.
    pub duty: String,
    /// The others in the car.
    pub with: Vec<String>,
    pub route: Vec<String>,
}

pub fn run(month: &std::sync::Arc<Month>, context: &Context<'_>) -> Result<Response, Error> {
    let session = month.files_alone().open_as_it_is(context)?.session;
    let roster = session.roster();
    month.office.write(|record| {
        let timeline = month.timeline_if_unchanged(record)?;
        let count = timeline.versions(month.period);
        let tell = last_version(record, &timeline, month.period)?.map(|last| notices(&last, &roster));
        if tell.as_ref().is_some_and(Vec::is_empty) {
            return Ok(Response { version: count, is_new: false, tell: Vec::new() });
        }
        let version = Version { published: chrono::Local::now().date_naive(), roster: as_worked(&roster) };
        record.keep(Paper::Version, &key(month.period, count + 1), &version)?;
        record.raise_stamp()?;
        Ok(Response { version: count + 1, is_new: true, tell: tell.unwrap_or_default() })
    })
}

/// Who has not been told: the changes since the last version or, without one, since the roster was planned or imported.
pub fn untold(record: &Record<'_>, roster: &Roster<'_>) -> Result<Vec<Notice>, Error> {
    let period = roster.area.period();
    let earlier = match last_version(record, &Timeline::of(record)?, period)? {
        Some(version) => Some(version),
        None => Draft::load_base(record, period)?,
    };
    Ok(earlier.map(|earlier| notices(&earlier, roster)).unwrap_or_default())
}

/// How many cells of the grid differ from the roster as it was planned or imported.
pub fn edited_cells(record: &Record<'_>, roster: &Roster<'_>) -> Result<usize, Error> {
    let base = Draft::load_base(record, roster.area.period())?;
    Ok(base.map_or(0, |base| changes(&base, &Draft::of(roster, &Pins::new())).values().map(Vec::len).sum()))
}

/// What changes for whom if one roster takes the place of another.
pub fn between(earlier: &Roster<'_>, later: &Roster<'_>) -> Vec<Notice> {
    let [before, after] = [earlier, later].map(|roster| Draft::of(roster, &Pins::new()));
    named(later.area, changes(&before, &after))
}

/// A version as it went out.
pub struct Published {
    pub date: NaiveDate,
    /// For each inspector that it has.
    pub days: BTreeMap<String, BTreeMap<NaiveDate, Day>>,
    /// Since the version before.
    pub changes: BTreeMap<String, Vec<Change>>,
}

pub fn published(record: &Record<'_>, period: Period, number: usize) -> Result<Option<Published>, Error> {
    let version = |number: usize| record.paper::<Version>(Paper::Version, &key(period, number));
    let Some(Version { published, roster }) = version(number)? else { return Ok(None) };
    let mut own = BTreeMap::from_iter(roster.lines.keys().map(|who| (who.clone(), BTreeMap::new())));
    for ((who, date), day) in days(&roster) {
        own.entry(who.clone()).or_default().insert(date, day);
    }
    let changes =
        version(number.saturating_sub(1))?.map(|before| changes(&before.roster, &roster)).unwrap_or_default();
    Ok(Some(Published { date: published, days: own, changes }))
}

/// The dates on which a period's versions were published, in order.
pub fn dates(record: &Record<'_>, period: Period) -> Result<Vec<NaiveDate>, Error> {
    #[derive(Deserialize)]
    struct Dated {
        published: NaiveDate,
    }
    let versions =
        (1..).map_while(|number| record.paper::<Dated>(Paper::Version, &key(period, number)).transpose());
    versions.map(|version| Ok(version?.published)).collect()
}

fn key(period: Period, number: usize) -> String {
    format!("{}/{number}", period.first)
}

fn last_version(record: &Record<'_>, timeline: &Timeline, period: Period) -> Result<Option<Draft>, Error> {
    Ok(record.paper::<Version>(Paper::Version, &key(period, timeline.versions(period)))?.map(|it| it.roster))
}

fn as_worked(roster: &Roster<'_>) -> Draft {
    Draft::of(&roster.as_worked(), &Pins::new())
}

fn notices(earlier: &Draft, roster: &Roster<'_>) -> Vec<Notice> {
    named(roster.area, changes(earlier, &as_worked(roster)))
}

pub fn named(area: &Area, changes: BTreeMap<String, Vec<Change>>) -> Vec<Notice> {
    let name = |id: &String| area.inspectors.iter().find(|it| it.name == *id)?.full_name.clone();
    changes
        .into_iter()
        .map(|(inspector, changes)| Notice { name: name(&inspector), inspector, changes })
        .collect()
}

/// For each inspector who has any.
pub fn changes(earlier: &Draft, later: &Draft) -> BTreeMap<String, Vec<Change>> {
    let [earlier, later] = [earlier, later].map(days);
    let mut changes: BTreeMap<String, Vec<Change>> = BTreeMap::new();
    for cell @ &(who, date) in BTreeSet::from_iter(earlier.keys().chain(later.keys())) {
        let [before, after] = [&earlier, &later].map(|days| days.get(cell).cloned());
        if before != after {
            let message = sentence(date, before.as_ref(), after.as_ref());
            changes.entry(who.clone()).or_default().push(Change { date, before, after, message });
        }
    }
    changes
}

fn days(draft: &Draft) -> BTreeMap<(&String, NaiveDate), Day> {
    let duties =
        || draft.lines.iter().flat_map(|(who, line)| line.duties.iter().map(move |duty| (who, duty)));
    let mut crews: BTreeMap<(&String, NaiveDate, &String), Vec<&String>> = BTreeMap::new();
    for (who, KeptDuty(date, window, team, _)) in duties() {
        team.iter().for_each(|team| crews.entry((team, *date, window)).or_default().push(who));
    }
    let mut days: BTreeMap<(&String, NaiveDate), Day> = BTreeMap::new();
    for (who, KeptDuty(date, window, team, stands_in)) in duties() {
        let day = days.entry((who, *date)).or_default();
        day.duty.extend((!day.duty.is_empty()).then_some(AND));
        day.duty += window;
        let Some(team) = team else { continue };
        day.duty.extend(stands_in.then(|| format!("{WITH}{team}")));
        day.with.extend(
            crews[&(team, *date, window)].iter().filter(|other| **other != who).map(|other| (*other).clone()),
        );
        let tour =
            draft.tours.get(team).into_iter().flatten().find(|tour| (tour.0, &tour.1) == (*date, window));
        day.route.extend(tour.into_iter().flat_map(|tour| tour.2.clone()));
    }
    days
}

fn sentence(date: NaiveDate, before: Option<&Day>, after: Option<&Day>) -> Message {
    let duty = |day: Option<&Day>| day.map_or(tr("free").to_owned(), |day| day.duty.clone());
    match (before, after) {
        (Some(old), Some(new)) if old.duty == new.duty && old.with == new.with => {
            message!("notice-route", date, duty = &new.duty)
        }
        (Some(old), Some(new)) if old.duty == new.duty && new.with.is_empty() => {
            message!("notice-alone", date, duty = &new.duty)
        }
        (Some(old), Some(new)) if old.duty == new.duty => {
            message!("notice-crew", date, duty = &new.duty, crew = Value::all(&new.with))
        }
        (Some(_), None) => message!("notice-dropped", date, before = duty(before)),
        _ => message!("notice-duty", date, before = duty(before), after = duty(after)),
    }
}
