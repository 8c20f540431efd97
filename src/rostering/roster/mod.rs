//! A roster, the rules that it must keep, and what it is worth.

pub(crate) mod account;
mod objective;
mod preferences;
mod spread;

use chrono::NaiveDate;
use index_vec::{IndexVec, index_vec};

pub(crate) use objective::Score;
pub(crate) use preferences::Preferences;
pub(crate) use spread::Spread;

use crate::base::message::Message;
use crate::rostering::area::{Area, Duty, InspectorId, Loads, SectionId, TeamId, WindowId};

/// Who works which window on which date, and where each tour goes. It belongs to one [`Area`].
#[derive(Debug, Clone)]
pub struct Roster<'a> {
    pub(crate) area: &'a Area,
    /// Each inspector's duties in the period, in order.
    pub(crate) duties: IndexVec<InspectorId, Vec<Duty>>,
    /// In order of team and date.
    pub(crate) tours: Vec<Tour>,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Tour {
    pub team: TeamId,
    pub duty: Duty,
    /// A section for each leg.
    pub legs: Vec<SectionId>,
}

/// A team's control of one section, as a part of a tour.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Leg {
    pub team: TeamId,
    pub duty: Duty,
    /// From 0.
    pub number: usize,
    pub section: SectionId,
}

/// One inspector's duty, by the names that the area gives.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlannedDuty<'a> {
    /// Who works it.
    pub inspector: &'a str,
    /// The date on which it starts.
    pub date: NaiveDate,
    /// Its window.
    pub window: &'a str,
    /// The section of each leg. An office duty has none.
    pub sections: Vec<&'a str>,
}

/// One breach of one rule.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Breach {
    pub rule: &'static str,
    /// Who breaks it, when, and by how much.
    pub message: Message,
    /// The cells of the grid that it is about.
    pub places: Vec<Place>,
}

/// An inspector on a date, or over the whole period.
pub(crate) type Place = (InspectorId, Option<NaiveDate>);

impl<'a> Roster<'a> {
    pub(crate) fn new(
        area: &'a Area,
        mut duties: IndexVec<InspectorId, Vec<Duty>>,
        mut tours: Vec<Tour>,
    ) -> Self {
        for own in &mut duties {
            own.sort_by_key(|duty| (duty.date, &area.windows[duty.window].name));
        }
        tours.sort();
        Self { area, duties, tours }
    }

    /// The same duties and tours, for an area that differs only in its limits and weights.
    pub(crate) fn in_area<'b>(&self, area: &'b Area) -> Roster<'b> {
        Roster { area, duties: self.duties.clone(), tours: self.tours.clone() }
    }

    /// The window that an inspector starts on a date.
    pub(crate) fn window(&self, id: InspectorId, date: NaiveDate) -> Option<WindowId> {
        self.duties[id].iter().find(|duty| duty.date == date).map(|duty| duty.window)
    }

    pub(crate) fn is_doubled(&self, id: InspectorId, date: NaiveDate) -> bool {
        self.duties[id].iter().filter(|duty| duty.date == date).count() > 1
    }

    pub(crate) fn tour(&self, team: TeamId, duty: Duty) -> Option<&Tour> {
        self.tours
            .binary_search_by_key(&(team, duty), |tour| (tour.team, tour.duty))
            .ok()
            .map(|at| &self.tours[at])
    }

    /// The tour that an inspector's duty belongs to.
    pub(crate) fn tour_of(&self, id: InspectorId, duty: Duty) -> Option<&Tour> {
        self.tour(self.area.team_of(id, duty.date), duty)
    }

    /// Each team's night, late and weekend tours.
    pub(crate) fn loads(&self) -> IndexVec<TeamId, Loads> {
        let mut loads = index_vec![[0.0; 3]; self.area.teams.len()];
        for tour in &self.tours {
            loads[tour.team].iter_mut().zip(self.area.loads(tour.duty)).for_each(|(sum, load)| *sum += load);
        }
        loads
    }

    /// All duties of the period, inspector by inspector and in order of date.
    pub fn duties(&self) -> impl Iterator<Item = PlannedDuty<'a>> {
        let area = self.area;
        area.inspectors.iter_enumerated().zip(&self.duties).flat_map(move |((id, inspector), duties)| {
            duties.iter().map(move |&duty| {
                let legs = self.tour_of(id, duty).into_iter().flat_map(|tour| &tour.legs);
                let sections = legs.map(|&id| area.sections[id].name.as_str()).collect();
                PlannedDuty {
                    inspector: &inspector.name,
                    date: duty.date,
                    window: &area.windows[duty.window].name,
                    sections,
                }
            })
        })
    }

    /// Every breach of a rule, found without a solver. A legal roster has none.
    pub(crate) fn breaches(&self) -> Vec<Breach> {
        super::rules::breaches(self)
    }

    /// The trucks that pass during control, and any bonus for targets, less the penalties for rotations, denied
    /// wishes and uneven shares.
    pub fn objective(&self) -> f64 {
        Score::of(self).objective()
    }

    /// The hours that teams spend on their sections.
    pub(crate) fn control_hours(&self) -> f64 {
        let legs: usize = self.tours.iter().map(|tour| tour.legs.len()).sum();
        legs as f64 * f64::from(self.area.settings.leg) / 60.0
    }

    pub(crate) fn legs_by_section(&self) -> IndexVec<SectionId, usize> {
        let mut legs = index_vec![0; self.area.sections.len()];
        self.tours.iter().flat_map(|tour| &tour.legs).for_each(|&section| legs[section] += 1);
        legs
    }

    /// Of all inspectors.
    pub(crate) fn paid_hours(&self) -> f64 {
        self.duties.iter().flatten().fold(0.0, |sum, &duty| sum + f64::from(self.area.paid(duty))) / 60.0
    }

    /// An inspector's duties in order, with the fixed ones outside the period.
    pub(crate) fn with_outside(&self, id: InspectorId) -> Vec<Duty> {
        let outside = self.area.inspectors[id].duties_outside(self.area.period());
        let mut duties: Vec<Duty> = outside.chain(self.duties[id].iter().copied()).collect();
        duties.sort_by_key(|duty| duty.date);
        duties
    }

    /// Each duty of an inspector with the next, unless both lie on the same side outside the period.
    pub(crate) fn successions(&self, id: InspectorId) -> Vec<(Duty, Duty)> {
        let period = self.area.period();
        let duties = self.with_outside(id);
        let pairs = duties.windows(2).map(|pair| (pair[0], pair[1]));
        pairs.filter(|(earlier, later)| later.date >= period.first && earlier.date <= period.last).collect()
    }
}

impl Tour {
    pub fn each_leg(&self) -> impl Iterator<Item = Leg> {
        let Self { team, duty, .. } = *self;
        self.legs.iter().enumerate().map(move |(number, &section)| Leg { team, duty, number, section })
    }

    /// The sections of the tour, each once.
    pub fn visits(&self) -> impl Iterator<Item = SectionId> {
        self.legs.iter().enumerate().filter(|&(leg, id)| !self.legs[..leg].contains(id)).map(|(_, &id)| id)
    }
}
