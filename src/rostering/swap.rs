//! The ways in which an inspector who is well can trade one duty with a colleague. No tour and no route changes.
//!
//! A tour has all members of its team who are available. So whoever gives a tour away, and drives none other that day,
//! is marked as *off*: free of duty, with the day's hours still owed.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rayon::prelude::*;

use super::area::{Absence, Away, Duty, InspectorId, TeamId};
use super::cover::LIKELY_BARS;
use super::roster::account::Account;
use super::roster::{Breach, Cell, Roster};
use super::rules;

/// The objective is worked out for so many of the legal swaps, which takes the whole roster each time.
const MOST_SCORED: usize = 40;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Swap {
    pub inspector: InspectorId,
    pub duty: Duty,
    pub colleague: InspectorId,
    /// The colleague's duty that the inspector takes, on the same date or on another.
    pub in_return: Option<Duty>,
}

/// What a swap would lead to.
pub struct Outlook {
    pub swap: Swap,
    /// One that the roster does not have already. A legal swap has none.
    pub breach: Option<Breach>,
    pub objective: Option<f64>,
    /// The inspector's and the colleague's at the end, in hours.
    pub accounts: [f64; 2],
    pub is_within_reach: bool,
}

impl Roster<'_> {
    /// Those with one colleague: the same date's duties if both have one, and else the duty alone or for any of the colleague's
    /// on a date on which the inspector has none. The nearest dates come first.
    pub(crate) fn swaps_with(&self, inspector: InspectorId, duty: Duty, colleague: InspectorId) -> Vec<Swap> {
        let [one, other] = [inspector, colleague].map(|id| &self.area.inspectors[id]);
        if colleague == inspector || one.is_trainee != other.is_trainee {
            return Vec::new();
        }
        let swap = |in_return| Swap { inspector, duty, colleague, in_return };
        if let Some(window) = self.window(colleague, duty.date) {
            let theirs = Duty { window, ..duty };
            let is_same = theirs == duty && self.seat(colleague, theirs) == self.seat(inspector, duty);
            return Vec::from_iter((!is_same).then(|| swap(Some(theirs))));
        }
        let mut theirs = self.duties[colleague].clone();
        theirs.retain(|it| {
            self.window(inspector, it.date).is_none() && self.barring_absence(colleague, *it).is_none()
        });
        theirs.sort_by_key(|it| (it.date - duty.date).abs());
        theirs.into_iter().map(Some).chain([None]).map(swap).collect()
    }

    /// The team with which a duty is driven. An office duty has none.
    fn seat(&self, id: InspectorId, duty: Duty) -> Option<TeamId> {
        self.area.windows[duty.window].is_tour().then(|| self.team_of(id, duty.date))
    }

    /// The roster after a swap, and the cells in which somebody must be off for it.
    pub(crate) fn swapped(&self, swap: Swap) -> (Self, Vec<Cell>) {
        let given = [(swap.inspector, swap.duty, swap.colleague)];
        let moves =
            given.into_iter().chain(swap.in_return.map(|duty| (swap.colleague, duty, swap.inspector)));
        let mut new = self.clone();
        moves.clone().for_each(|(giver, duty, _)| new.remove_duty(giver, duty));
        for (giver, duty, taker) in moves.clone() {
            new.duties[taker].push(duty);
            new.duties[taker].sort_by_key(|duty| duty.date);
            let host =
                self.seat(giver, duty).filter(|&it| it != self.area.inspectors[taker].team_on(duty.date));
            new.stand_ins.extend(host.map(|host| ((duty.date, taker), host)));
        }
        let is_missed = |&(giver, duty, _): &(InspectorId, Duty, InspectorId)| {
            new.window(giver, duty.date).is_none()
                && self.seat(giver, duty).is_some_and(|team| new.missing(team, duty).contains(&giver))
        };
        let off = moves.filter(is_missed).map(|(giver, duty, _)| (giver, duty.date)).collect();
        (new, off)
    }

    /// The same roster, in which these cells are off.
    fn swapped_with_days_off(&self, swap: Swap) -> Self {
        let (mut new, off) = self.swapped(swap);
        new.log.own.extend(off.into_iter().map(|cell| (cell, Away::whole(Absence::Off))));
        new
    }

    /// Every legal swap of a duty, and the first of each colleague who has no legal one. Those within reach come first, and
    /// then those that leave the best objective. `is_settled` tells the other dates whose cells must not change.
    pub(crate) fn swaps(
        &self,
        inspector: InspectorId,
        duty: Duty,
        is_settled: impl Fn(InspectorId, NaiveDate) -> bool + Sync,
    ) -> Vec<Outlook> {
        let known = self.breaches();
        let with = |colleague: InspectorId| {
            let trial = self.trial([inspector, colleague]);
            let outlook = |swap: Swap| {
                let new = trial.swapped_with_days_off(swap);
                let back = swap.in_return.is_none_or(|duty| self.is_within_reach(inspector, colleague, duty));
                Outlook {
                    swap,
                    breach: rules::first_breach(&new, &LIKELY_BARS, |breach| !known.contains(breach)),
                    objective: None,
                    accounts: [inspector, colleague].map(|id| Account::of(&new, id).end()),
                    is_within_reach: back && self.is_within_reach(colleague, inspector, duty),
                }
            };
            let is_open = |swap: &Swap| {
                let date = swap.in_return.map(|it| it.date).filter(|&date| date != duty.date);
                date.is_none_or(|date| !is_settled(inspector, date) && !is_settled(colleague, date))
            };
            let all = self.swaps_with(inspector, duty, colleague).into_iter().filter(is_open).map(outlook);
            let (legal, barred): (Vec<Outlook>, Vec<Outlook>) = all.partition(|it| it.breach.is_none());
            if legal.is_empty() { barred.into_iter().take(1).collect() } else { legal }
        };
        let colleagues = Vec::from_iter(self.area.inspectors.indices());
        let mut all: Vec<Outlook> = colleagues.into_par_iter().flat_map_iter(with).collect();

        // Each colleague's first swap is scored before anybody's second.
        let mut counts: BTreeMap<InspectorId, usize> = BTreeMap::new();
        let turn =
            |it: &Outlook| *counts.entry(it.swap.colleague).and_modify(|count| *count += 1).or_default();
        let turns = Vec::from_iter(all.iter().map(turn));
        let mut legal = Vec::from_iter(all.iter_mut().zip(turns).filter(|(it, _)| it.breach.is_none()));
        legal.sort_by_key(|(it, turn)| (!it.is_within_reach, *turn));
        legal.truncate(MOST_SCORED);
        legal
            .par_iter_mut()
            .for_each(|(it, _)| it.objective = Some(self.swapped_with_days_off(it.swap).objective()));

        let rank = |it: &Outlook| (it.breach.is_some(), !it.is_within_reach);
        let worth = |it: &Outlook| it.objective.unwrap_or(f64::NEG_INFINITY);
        all.sort_by(|one, other| rank(one).cmp(&rank(other)).then(worth(other).total_cmp(&worth(one))));
        all
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::app::session::Session;
    use crate::rostering::area::Area;

    #[test]
    fn the_quick_check_of_each_swap_agrees_with_the_whole_check() {
        let area = Area::read("fixtures/rhineland.xlsx").unwrap();
        let session = Session::open(&area, "fixtures/rhineland-checked.xlsx".as_ref()).unwrap().session;
        let roster = session.roster();
        let mut kinds = BTreeSet::new();
        for (inspector, duty) in roster.each_duty().step_by(37) {
            let listed = roster.swaps(inspector, duty, |_, _| false);
            let all = area.inspectors.indices().flat_map(|id| roster.swaps_with(inspector, duty, id));
            for swap in all {
                let new = roster.swapped_with_days_off(swap);
                let is_legal = new.breaches().is_empty();
                assert_eq!(
                    listed.iter().any(|it| it.swap == swap && it.breach.is_none()),
                    is_legal,
                    "{swap:?}"
                );
                assert_eq!(
                    (&new.tours, new.each_duty().count()),
                    (&roster.tours, roster.each_duty().count())
                );
                kinds.insert((is_legal, swap.in_return.map(|it| it.date == duty.date)));
            }
        }
        assert!(kinds.contains(&(true, Some(true))) && kinds.contains(&(true, Some(false))), "{kinds:?}");
    }
}
