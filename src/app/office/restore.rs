//! Giving back the duties that an absence has cost, once that absence is gone. The journal says what they were.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use super::draft::{Draft, Line};
use super::store::{Kind, Office, Record};
use crate::app::session::Session;
use crate::base::calendar::{Period, shift};
use crate::base::error::Error;
use crate::rostering::area::{Duty, InspectorId};
use crate::rostering::roster::{Cell, Roster};
use crate::sheets::read::roster::Edit;

impl Office {
    /// The roster with the duties that absences on these `cells` have cost, each with its crew and its route. Nothing if there is
    /// no such duty.
    pub fn restored(&self, session: &Session, cells: &[Cell]) -> Result<Option<Session>, Error> {
        let area = session.area();
        // A night is lost to an absence on the next date.
        let starts = cells.iter().flat_map(|&(id, date)| [(id, shift(date, -1)), (id, date)]);
        let mut restored: Option<Session> = None;
        self.read(|record| {
            for (id, date) in
                BTreeSet::from_iter(starts).into_iter().filter(|it| area.period().contains(it.1))
            {
                let Some(draft) = before_loss(record, area.period(), &area.inspectors[id].name, date)? else {
                    continue;
                };
                let earlier = draft.roster(area, record.path).0;
                let now = restored.as_ref().unwrap_or(session);
                let duty = earlier.window(id, date).map(|window| Duty { date, window });
                let was_barred =
                    |&duty: &Duty| area.dates_touched(duty).any(|date| cells.contains(&(id, date)));
                if let Some(again) =
                    duty.filter(was_barred).and_then(|duty| with_duty(now, &earlier, id, duty))
                {
                    restored = Some(again);
                }
            }
            Ok(())
        })?;
        Ok(restored)
    }
}

/// The draft just before an inspector lost a date's duty during an absence, unless the period has been planned anew since.
fn before_loss(
    record: &Record<'_>,
    period: Period,
    who: &str,
    date: NaiveDate,
) -> Result<Option<Draft>, Error> {
    let lines = record.history::<Line>(Kind::Line, who, period)?;
    let has_duty = |(_, line): &(i64, Line)| line.duties.iter().any(|duty| duty.0 == date);
    let Some((step, line)) = lines.iter().rposition(has_duty).and_then(|last| lines.get(last + 1)) else {
        return Ok(None);
    };
    let was_absent = line.known.iter().any(|it| it.0 == date || it.0 == shift(date, 1));
    let planned = record.history::<serde::de::IgnoredAny>(Kind::Base, "", period)?.pop();
    if !was_absent || planned.is_some_and(|(planned, _)| planned >= *step) {
        return Ok(None);
    }
    record.after_step(step - 1, || Draft::load(record, period))
}

/// Whoever rides on that duty's tour now or did so `earlier` gets their earlier cell back, unless they are absent.
fn with_duty(session: &Session, earlier: &Roster<'_>, id: InspectorId, duty: Duty) -> Option<Session> {
    let now = session.roster();
    if now.barring_absence(id, duty).is_some() {
        return None;
    }
    let date = duty.date;
    let team = earlier.team_of(id, date);
    let riders = [&now, earlier].into_iter().flat_map(|roster| roster.all_aboard(team, duty));
    let edit = |inspector: InspectorId| {
        let window = earlier.window(inspector, date);
        let is_barred =
            window.is_some_and(|window| now.barring_absence(inspector, Duty { date, window }).is_some());
        let stand_in = earlier.stand_in(inspector, date);
        (!is_barred).then(|| Edit { inspector, date, windows: window.into_iter().collect(), stand_in })
    };
    let mut session = session.clone();
    session
        .edit(&Vec::from_iter(BTreeSet::from_iter(riders.chain([id])).into_iter().filter_map(edit)))
        .ok()?;
    let mut roster = session.roster();
    let own = roster.tours.iter_mut().find(|tour| (tour.team, tour.duty) == (team, duty));
    if let Some((own, tour)) = own.zip(earlier.tour(team, duty)) {
        own.legs.clone_from(&tour.legs);
    }
    Some(session.with(roster))
}
