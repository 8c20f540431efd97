//! What the two rules on the least length of a run share. An inspector's own value replaces the area's.
//!
//! They look at the dates from the inspector's earliest history to the period's last day. A run that touches either
//! end of these is exempt, and so is one whose next date lies before the period.
//!
//! Sickness excuses a run that it cuts short: a run of work that begins just after a sick date or ends on one of the two
//! dates before one, and a run of days off that holds one. The second date is for the night that would have run into it.

use std::collections::HashSet;

use chrono::NaiveDate;

use super::citation::{Bend, Citation, TURN_OF_SETTINGS};
use super::forms::{Form, ShortestRun};
use super::{Finding, each_inspector};
use crate::base::calendar::{Period, shift};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, InspectorId, Personal, Provisions};
use crate::rostering::roster::Roster;

/// One of the two rules.
#[derive(Clone, Copy)]
pub struct LeastRun {
    /// The name of its setting, and of its column of Inspectors.
    pub setting: &'static str,
    pub values: fn(&Provisions) -> &Personal<usize>,
    pub values_mut: fn(&mut Provisions) -> &mut Personal<usize>,
    /// Whether it is about dates with a duty start, or without.
    pub works: bool,
}

impl LeastRun {
    /// Nothing if any run will do.
    pub fn least(self, area: &Area, id: Option<InspectorId>) -> Option<usize> {
        (self.values)(&area.provisions).get(id).filter(|&least| least > 1)
    }

    /// An inspector's runs that are not exempt.
    fn runs(self, roster: &Roster<'_>, id: InspectorId) -> Vec<Period> {
        let period = roster.area.period();
        let duties = roster.with_outside(id);
        let first = duties.first().map_or(period.first, |duty| duty.date.min(period.first));
        let works = |date: &NaiveDate| duties.binary_search_by_key(date, |duty| duty.date).is_ok();
        let dates: Vec<NaiveDate> = Period { first, last: period.last }.dates().collect();
        let runs = dates
            .chunk_by(|date, next| works(date) == works(next))
            .filter(|run| works(&run[0]) == self.works);
        let runs = runs.map(|run| Period { first: run[0], last: run[run.len() - 1] });
        runs.filter(|run| run.first > first && run.last < period.last && shift(run.last, 1) >= period.first)
            .filter(|&run| !self.is_excused(run, |date| roster.is_sick(id, date)))
            .collect()
    }

    fn is_excused(self, run: Period, is_sick: impl Fn(NaiveDate) -> bool) -> bool {
        if self.works {
            [shift(run.first, -1), shift(run.last, 1), shift(run.last, 2)].into_iter().any(is_sick)
        } else {
            run.dates().any(is_sick)
        }
    }

    /// All runs shorter than `least` that sickness excuses, and whose next date lies in the period.
    fn excused_runs(self, area: &Area, id: InspectorId, least: usize) -> HashSet<Period> {
        let ending_before = |next: NaiveDate| {
            (1..least as i32).map(move |length| Period { first: shift(next, -length), last: shift(next, -1) })
        };
        let runs = area.period().dates().flat_map(ending_before);
        runs.filter(|&run| self.is_excused(run, |date| area.inspectors[id].is_sick(date))).collect()
    }

    /// A run is marked on the date on which it begins. `sentence` gets the inspector, the run and the least length.
    pub fn check(
        self,
        roster: &Roster<'_>,
        sentence: impl Fn(&String, Period, usize) -> Message,
    ) -> Vec<Finding> {
        let area = roster.area;
        each_inspector(roster, |id, inspector| {
            let Some(least) = self.least(area, Some(id)) else { return Vec::new() };
            let too_short = self.runs(roster, id).into_iter().filter(|run| run.days() < least);
            too_short
                .map(|run| (sentence(inspector, run, least), vec![run.first.max(area.period().first)]))
                .collect()
        })
    }

    pub fn declare<'a>(self, area: &Area) -> Vec<Form<'a>> {
        let form = |id| {
            let least = self.least(area, Some(id))?;
            Some(Form::ShortRun(
                id,
                ShortestRun { works: self.works, least, excused: self.excused_runs(area, id, least) },
            ))
        };
        area.inspectors.indices().filter_map(form).collect()
    }

    /// Cites the own value of `whom`, or the value for all. `statement` gets that inspector's name and the least length.
    pub fn cite<'a>(
        self,
        area: &'a Area,
        whom: Option<InspectorId>,
        statement: impl Fn(Option<&String>, usize) -> Message,
    ) -> Option<Citation<'a>> {
        let least = self.least(area, whom)?;
        let name = whom.map(|id| &area.inspectors[id].name);
        let own = &(self.values)(&area.provisions).own;
        let is_bound = move |&id: &InspectorId| whom.map_or(!own.contains(id), |whom| whom == id);
        let excess = move |roster: &Roster<'_>| {
            let runs = area.inspectors.indices().filter(is_bound).flat_map(|id| self.runs(roster, id));
            runs.map(|run| least.saturating_sub(run.days())).max().unwrap_or(0) as f64
        };
        let remedy = move |steps: u32, _| {
            let column = Value::Name(self.setting);
            let to = least - steps as usize;
            match name {
                Some(of) => message!("set-cell", column, of, to),
                None => message!("set-setting", setting = column, to),
            }
        };
        let citation = Citation::new(TURN_OF_SETTINGS - 5, statement(name, least), move |area, loosening| {
            (self.values_mut)(&mut area.provisions).set(whom, Some(loosening.lower(least)));
        });
        Some(Citation { about: whom, ..citation.bending(Bend::new(25, excess, remedy)) })
    }
}
