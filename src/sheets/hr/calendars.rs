//! An iCalendar file for each inspector.
//!
//! An event's ID stands for the area, the inspector and the date, so a changed duty replaces the old one. An
//! earlier file is carried on: its other periods stay, and a duty that is gone is cancelled. The file names no
//! METHOD, since that would make it a message, which needs an organiser (RFC 5546 § 3.2.1).

use std::collections::BTreeMap;
use std::path::Path;

use chrono::{DateTime, NaiveDate, TimeDelta, Utc};
use icalendar::{Calendar, Class, Component, Event, EventLike, EventStatus, Property};
use sha2::{Digest, Sha256};

use crate::base::error::Problem;
use crate::base::language::{say, tr};
use crate::rostering::area::{Area, Duty, InspectorId};
use crate::rostering::roster::Roster;

const PRODUCT: &str = "-//tollplan//duty roster//EN";
/// An event's sequence is the seconds from here to its last change, so it rises even without the earlier file.
const EPOCH: i64 = 1_767_225_600;
const END: &str = "END:VCALENDAR";
/// A calendar needs a component (RFC 5545 § 3.6). One without any duty gets the zone of its times.
const ZONE: &str = "BEGIN:VTIMEZONE\r\nTZID:UTC\r\nBEGIN:STANDARD\r\nDTSTART:19700101T000000\r\nTZOFFSETFROM:+0000\r\n\
    TZOFFSETTO:+0000\r\nEND:STANDARD\r\nEND:VTIMEZONE\r\n";
/// What a reader sees of an event.
const SHOWN: [&str; 5] = ["DTSTART", "DTEND", "SUMMARY", "DESCRIPTION", "STATUS"];

/// By their IDs.
type Events = BTreeMap<String, Event>;

/// Nothing if tollplan did not write the text.
fn events_of(text: &str) -> Option<Events> {
    let calendar: Calendar = text.contains(PRODUCT).then(|| text.parse().ok())??;
    let events = calendar.components.iter().filter_map(|component| component.as_event());
    Some(events.filter_map(|it| Some((it.get_uid()?.to_owned(), it.clone()))).collect())
}

/// With the events of another calendar. Of two with one ID, the later counts.
pub fn with_those_of(mut events: Events, text: &str) -> Events {
    for (uid, event) in events_of(text).unwrap_or_default() {
        if events.get(&uid).is_none_or(|own| own.get_sequence() < event.get_sequence()) {
            events.insert(uid, event);
        }
    }
    events
}

/// One calendar with the events of two.
pub fn joined(one: &[u8], other: &[u8]) -> Vec<u8> {
    let texts = [one, other].map(String::from_utf8_lossy);
    text_of(texts.iter().fold(Events::new(), |events, text| with_those_of(events, text))).into_bytes()
}

/// The events of an inspector's file at `path`. None if there is no file.
pub fn earlier(area: &Area, id: InspectorId, path: &Path) -> Result<Events, Problem> {
    if path.symlink_metadata().is_err() {
        return Ok(Events::new());
    }
    let events = std::fs::read_to_string(path).ok().and_then(|text| events_of(&text)).ok_or_else(|| {
        Problem::in_file(
            path,
            "this is not a calendar that tollplan wrote",
            "move it away, or choose another folder",
        )
    })?;
    let is_ours = |uid: &str| {
        uid.get(..10).and_then(|date| date.parse().ok()).is_some_and(|date| area.period().contains(date))
    };
    let owner = owner(area, id);
    if events.keys().any(|uid| is_ours(uid) && !uid.ends_with(&owner)) {
        let cause = tr(
            "it has duties of this period for another area or inspector, or for this area under another name",
        );
        return Err(Problem::in_file(
            path,
            cause,
            "use a folder for each area, and keep the area's name within a period",
        ));
    }
    Ok(events)
}

/// How the IDs of an inspector's events end.
fn owner(area: &Area, id: InspectorId) -> String {
    let digest = Sha256::digest(format!("{}\n{}", area.settings.name, area.inspectors[id].name));
    digest[..10].iter().map(|byte| format!("{byte:02x}")).collect::<String>() + "@tollplan"
}

/// `places` says where a duty's tour goes, if that is to be shown.
pub fn file(
    roster: &Roster<'_>,
    id: InspectorId,
    mut events: Events,
    places: &dyn Fn(Duty) -> Option<String>,
    now: DateTime<Utc>,
) -> String {
    let (area, owner) = (roster.area, owner(roster.area, id));
    let uid = |date: NaiveDate, number: usize| format!("{date}-{number}-{owner}");
    for date in area.period().dates() {
        let mut duties = roster.duties_worked(id).filter(|duty| duty.date == date);
        for uid in (1..).map(|number| uid(date, number)) {
            let old = events.get(&uid);
            let mut event = match (duties.next(), old) {
                (Some(duty), _) => event(roster, id, duty, places(duty)),
                (None, Some(old)) => cancelled(old),
                (None, None) => break,
            };
            if old.is_none_or(|old| {
                SHOWN.iter().any(|key| old.property_value(key) != event.property_value(key))
            }) {
                let least =
                    old.and_then(Event::get_sequence).map_or(0, |sequence| sequence.saturating_add(1));
                let sequence = u32::try_from(now.timestamp() - EPOCH).unwrap_or(0).max(least);
                events.insert(uid.clone(), event.uid(&uid).sequence(sequence).timestamp(now).done());
            }
        }
    }
    text_of(events)
}

fn text_of(events: Events) -> String {
    let mut calendar = Calendar::empty();
    for (key, value) in [("VERSION", "2.0"), ("PRODID", PRODUCT)] {
        calendar.append_property(Property::new(key, value));
    }
    if events.is_empty() {
        return calendar.to_string().replace(END, &format!("{ZONE}{END}"));
    }
    calendar.extend(events.into_values());
    calendar.to_string()
}

/// Outlook shows a cancelled event like any other, so its title says so too.
fn cancelled(old: &Event) -> Event {
    let mut event = old.clone();
    if old.get_status() != Some(EventStatus::Cancelled) {
        event.summary(&say!("Cancelled: {}", old.get_summary().unwrap_or_default()));
    }
    event.status(EventStatus::Cancelled).remove_description().done()
}

/// Times are in UTC, which every program reads alike, also when the clocks change.
fn event(roster: &Roster<'_>, id: InspectorId, duty: Duty, places: Option<String>) -> Event {
    let span = roster.area.span(duty);
    let [start, end] =
        [span.start, span.end].map(|minute| DateTime::UNIX_EPOCH + TimeDelta::minutes(minute.into()));
    let printable = |text: &str| text.replace(|c: char| c.is_control() && c != '\n', " ");
    let mut event = Event::new();
    let mut title = vec![say!("Duty {}", roster.area.windows[duty.window].name)];
    title.extend(roster.actions_of(id, duty).map(|action| action.name.clone()));
    event.summary(&printable(&title.join(": ")));
    if let Some(places) = places {
        event.description(&printable(&places));
    }
    event.starts(start).ends(end).class(Class::Private).status(EventStatus::Confirmed).done()
}
