//! The ways to cover one duty that its inspector cannot work, without changing any other day.

use chrono::NaiveDate;
use rayon::prelude::*;

use super::roster::account::Account;
use super::roster::{Breach, Roster};
use crate::rostering::area::{Duty, InspectorId, WindowId};
use crate::rostering::rules;

/// These rules are checked first. They bar most stand-ins, and an absence says more than what is broken with it.
pub(super) const LIKELY_BARS: [&str; 3] = ["absence", "contract", "account"];

/// A duty that is still in the roster, and that its inspector will not work.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Gap {
    pub inspector: InspectorId,
    pub duty: Duty,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Cover {
    /// The partner tours alone.
    Alone,
    StandIn(InspectorId),
    /// The tour is dropped, and the partner works this office window.
    Office(WindowId),
    /// The duty is dropped, and any partner has the day off.
    Dropped,
}

/// What a cover would lead to.
pub struct Way {
    pub cover: Cover,
    /// It is not worked out for a stand-in who is barred.
    pub objective: f64,
    /// The stand-in's or the partner's account at the end, in hours.
    pub account: Option<(InspectorId, f64)>,
    /// One that the roster does not have already. A legal way has none.
    pub breach: Option<Breach>,
    pub is_within_reach: bool,
}

pub struct Ways {
    /// Those that need no stand-in.
    pub own: Vec<Way>,
    /// One for each inspector without a duty on that date. The legal ones come first, and the best of them first.
    pub stand_ins: Vec<Way>,
    /// The others, each with their window.
    pub on_duty: Vec<(InspectorId, WindowId)>,
}

impl Roster<'_> {
    /// The duties that an absence bars, in order of date.
    pub(crate) fn gaps(&self) -> Vec<Gap> {
        let all = self.each_duty().map(|(inspector, duty)| Gap { inspector, duty });
        let mut gaps: Vec<Gap> =
            all.filter(|gap| self.barring_absence(gap.inspector, gap.duty).is_some()).collect();
        gaps.sort_by_key(|gap| gap.duty.date);
        gaps
    }

    /// The duty that starts on a date, or else the night that runs into it.
    pub(crate) fn gap_on(&self, inspector: InspectorId, date: NaiveDate) -> Option<Gap> {
        let touching =
            self.duties[inspector].iter().filter(|&&duty| self.area.dates_touched(duty).any(|it| it == date));
        touching.max_by_key(|duty| duty.date).map(|&duty| Gap { inspector, duty })
    }

    fn partners(&self, gap: Gap) -> Vec<InspectorId> {
        let mut aboard = self.all_aboard(self.team_of(gap.inspector, gap.duty.date), gap.duty);
        aboard.retain(|&id| id != gap.inspector && !self.is_of_trainee(gap));
        aboard
    }

    /// The tour goes on without a trainee, so that nobody else is concerned.
    fn is_of_trainee(&self, gap: Gap) -> bool {
        self.area.inspectors[gap.inspector].is_trainee
    }

    /// Whether somebody has the depot of a colleague's duty, or controls one of its sections with their own team.
    pub(super) fn is_within_reach(&self, id: InspectorId, colleague: InspectorId, duty: Duty) -> bool {
        let teams = &self.area.teams;
        let home = &teams[self.area.inspectors[id].team_on(duty.date)];
        let mut legs = self.tour_of(colleague, duty).into_iter().flat_map(|tour| &tour.legs);
        home.depot == teams[self.team_of(colleague, duty.date)].depot
            || legs.any(|leg| home.sections.contains(leg))
    }

    /// An inspector whom no absence bars from the duty is taken to have fallen ill on its date.
    pub(crate) fn covered(&self, gap: Gap, cover: Cover) -> Self {
        let Gap { inspector, duty } = gap;
        let team = self.team_of(inspector, duty.date);
        let mut new = self.clone();
        if self.barring_absence(inspector, duty).is_none() {
            new.log_sickness((inspector, duty.date));
        }
        new.remove_duty(inspector, duty);
        match cover {
            Cover::Alone => {}
            Cover::StandIn(other) => {
                new.duties[other].push(duty);
                new.stand_ins.extend(
                    (self.area.inspectors[other].team_on(duty.date) != team)
                        .then_some(((duty.date, other), team)),
                );
            }
            Cover::Office(_) | Cover::Dropped => {
                for partner in self.partners(gap) {
                    new.remove_duty(partner, duty);
                    if let Cover::Office(window) = cover {
                        new.duties[partner].push(Duty { window, ..duty });
                    }
                }
                new.tours.retain(|tour| (tour.team, tour.duty) != (team, duty) || self.is_of_trainee(gap));
            }
        }
        new.with(new.duties.clone(), new.tours.clone())
    }

    /// Stand-ins within reach come first, then those who leave the best objective, then those with the lowest account.
    pub(crate) fn ways(&self, gap: Gap) -> Ways {
        let area = self.area;
        let known = self.breaches();
        let partners = self.partners(gap);
        // A partner who is absent too has a gap of their own, and covers nothing.
        let counts = |&id: &InspectorId| !area.inspectors[id].is_trainee;
        let partner =
            partners.iter().copied().filter(counts).find(|&id| self.barring_absence(id, gap.duty).is_none());
        let tour = self.tour_of(gap.inspector, gap.duty).filter(|_| !self.is_of_trainee(gap));
        let way = |cover: Cover| {
            let stand_in = if let Cover::StandIn(id) = cover { Some(id) } else { None };
            let roster = match stand_in {
                Some(id) => self.trial([gap.inspector, id]).covered(gap, cover),
                None => self.covered(gap, cover),
            };
            let is_new = |breach: &Breach| !known.contains(breach);
            let breach = rules::first_breach(&roster, &LIKELY_BARS, is_new);
            Way {
                cover,
                objective: if stand_in.is_some() && breach.is_some() {
                    f64::NEG_INFINITY
                } else {
                    self.covered(gap, cover).objective()
                },
                account: stand_in.or(partner).map(|id| (id, Account::of(&roster, id).end())),
                breach,
                is_within_reach: stand_in.is_none_or(|id| self.is_within_reach(id, gap.inspector, gap.duty)),
            }
        };
        let offices = area
            .windows
            .indices()
            .filter(|&it| !area.windows[it].is_tour() && !area.windows[it].is_only_fixed)
            .map(Cover::Office);
        let with_partner = [Cover::Alone].into_iter().chain(offices).filter(|_| partner.is_some());
        let own = with_partner.chain([Cover::Dropped]).map(way).collect();

        let others = area
            .inspectors
            .indices()
            .filter(counts)
            .filter(|&id| tour.is_some() && id != gap.inspector && !partners.contains(&id));
        let (on_duty, free): (Vec<_>, Vec<_>) =
            others.partition(|&id| self.window(id, gap.duty.date).is_some());
        let mut stand_ins: Vec<Way> = free.into_par_iter().map(|id| way(Cover::StandIn(id))).collect();
        let rank = |way: &Way| (way.breach.is_some(), !way.is_within_reach);
        let hours = |way: &Way| way.account.map_or(0.0, |it| it.1);
        stand_ins.sort_by(|one, other| {
            rank(one)
                .cmp(&rank(other))
                .then(other.objective.total_cmp(&one.objective))
                .then(hours(one).total_cmp(&hours(other)))
        });
        let on_duty =
            on_duty.into_iter().filter_map(|id| Some((id, self.window(id, gap.duty.date)?))).collect();
        Ways { own, stand_ins, on_duty }
    }
}
