//! A roster: its duties and tours, and the accounts that follow from them.

mod absences;
pub(crate) mod account;
mod credits;
mod crews;
mod hindsight;
mod news;
mod reroute;
mod shifts;
mod spread;

use std::ops::Range;
use std::sync::Arc;

use chrono::NaiveDate;
use index_vec::{IndexVec, index_vec};

pub(crate) use absences::{AbsenceLog, Cell};
pub(crate) use credits::Planned;
pub(crate) use news::Earlier;
pub(crate) use spread::Spread;

use crate::base::calendar::{Bands, ByBand, Minutes};
use crate::base::message::Message;
use crate::rostering::area::{
    Action, Area, Duty, InspectorId, Loads, SectionId, SectionProfits, StandIns, Targets, TeamId, WindowId,
};

/// Who works which window on which date, and where each tour goes. It belongs to one [`Area`].
#[derive(Debug, Clone)]
pub struct Roster<'a> {
    pub(crate) area: &'a Area,
    /// Each inspector's duties in the period, in order.
    pub(crate) duties: IndexVec<InspectorId, Vec<Duty>>,
    /// In order of team and date.
    pub(crate) tours: Vec<Tour>,
    /// Each is on a date on which its inspector has a tour duty.
    pub(crate) stand_ins: StandIns,
    pub(crate) log: AbsenceLog,
    /// The section profits, if it was planned against the drivers. New routes and replans then go by them.
    pub(crate) section_profits: Option<Arc<SectionProfits>>,
    /// The only inspectors whom the rules check. Nothing but in a [trial](Self::trial).
    pub(crate) checked: Option<[InspectorId; 2]>,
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

/// The cells that planning must leave as they are.
pub(crate) type Pins = std::collections::BTreeSet<Cell>;

/// An inspector on a date, or over the whole period.
pub(crate) type Place = (InspectorId, Option<NaiveDate>);

impl<'a> Roster<'a> {
    /// It has the stand-ins of the Fixed sheet whose duties it works, and no credit.
    pub(crate) fn new(
        area: &'a Area,
        mut duties: IndexVec<InspectorId, Vec<Duty>>,
        mut tours: Vec<Tour>,
    ) -> Self {
        for own in &mut duties {
            own.sort_by_key(|duty| (duty.date, &area.windows[duty.window].name));
        }
        tours.sort();
        let mut stand_ins = area.stand_ins.clone();
        stand_ins.retain(|&(date, id), _| {
            duties[id].contains(&Duty { date, window: area.inspectors[id].fixed[&date] })
        });
        Self {
            area,
            duties,
            tours,
            stand_ins,
            log: AbsenceLog::default(),
            section_profits: None,
            checked: None,
        }
    }

    /// Without any duty.
    pub(crate) fn empty(area: &'a Area) -> Self {
        Self::new(area, index_vec![Vec::new(); area.inspectors.len()], Vec::new())
    }

    /// The same roster with other duties and tours.
    pub(crate) fn with(&self, duties: IndexVec<InspectorId, Vec<Duty>>, tours: Vec<Tour>) -> Self {
        Self {
            stand_ins: self.stand_ins.clone(),
            log: self.log.clone(),
            section_profits: self.section_profits.clone(),
            checked: self.checked,
            ..Self::new(self.area, duties, tours)
        }
    }

    /// The same roster, for an area that differs only in its limits and weights.
    pub(crate) fn in_area<'b>(&self, area: &'b Area) -> Roster<'b> {
        let Self { duties, tours, stand_ins, log, section_profits, checked, .. } = self.clone();
        Roster { area, duties, tours, stand_ins, log, section_profits, checked }
    }

    /// As much of it as bears on two inspectors who trade seats, so that many trades are checked quickly. It has only the
    /// tours on which they ride.
    pub(crate) fn trial(&self, people: [InspectorId; 2]) -> Self {
        let ridden =
            people.iter().flat_map(|&id| self.duties[id].iter().filter_map(move |&it| self.tour_of(id, it)));
        let mut tours = Vec::from_iter(ridden.cloned());
        tours.sort();
        tours.dedup();
        Self {
            area: self.area,
            duties: self.duties.clone(),
            tours,
            stand_ins: self.stand_ins.clone(),
            log: self.log.clone(),
            section_profits: None,
            checked: Some(people),
        }
    }

    /// A copy of its `area` whose objective is the one that it was planned for.
    pub(crate) fn area_as_planned(&self, area: &Area) -> Area {
        self.section_profits.clone().map_or_else(|| area.clone(), |profits| area.with_profits(profits))
    }

    /// The part of an extended area's roster that lies in the period of the `area` itself.
    pub(crate) fn cut_to<'b>(&self, area: &'b Area) -> Roster<'b> {
        let mut roster = self.in_area(area);
        let last = area.period().last;
        roster.duties.iter_mut().for_each(|own| own.retain(|duty| duty.date <= last));
        roster.tours.retain(|tour| tour.duty.date <= last);
        roster.stand_ins.retain(|&(date, _), _| date <= last);
        roster
    }

    /// Its tours without those of the days ahead.
    pub(crate) fn accounted_tours(&self) -> impl Iterator<Item = &Tour> {
        self.tours.iter().filter(|tour| !self.area.is_ahead(tour.duty.date))
    }

    /// How many of its tours count in the duty mix.
    pub(crate) fn total_of_mix(&self) -> usize {
        self.tours.iter().filter(|tour| self.area.is_in_mix(tour.duty)).count()
    }

    /// By inspector and date.
    pub(crate) fn each_duty(&self) -> impl Iterator<Item = (InspectorId, Duty)> {
        self.duties.iter_enumerated().flat_map(|(id, duties)| duties.iter().map(move |&duty| (id, duty)))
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

    /// The tours that take part in an action.
    pub(crate) fn tours_at(&self, action: &Action) -> impl Iterator<Item = &Tour> {
        self.tours.iter().filter(|tour| self.area.joins(action, tour.duty, &tour.legs))
    }

    /// The actions in which an inspector's duty takes part.
    pub(crate) fn actions_of(&self, id: InspectorId, duty: Duty) -> impl Iterator<Item = &'a Action> {
        let area = self.area;
        area.actions().filter(move |action| {
            self.tour_of(id, duty).is_some_and(|tour| area.joins(action, duty, &tour.legs))
        })
    }

    /// Each inspector's night, late and weekend tours.
    pub(crate) fn loads(&self) -> IndexVec<InspectorId, Loads> {
        let mut loads = index_vec![[0.0; 3]; self.area.inspectors.len()];
        for tour in &self.tours {
            for id in self.aboard(tour.team, tour.duty) {
                loads[id].iter_mut().zip(self.area.loads(tour.duty)).for_each(|(sum, load)| *sum += load);
            }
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

    /// The hours in which teams control, without their drives.
    pub(crate) fn control_hours(&self) -> f64 {
        let controls = self.tours.iter().flat_map(Tour::each_leg).map(|leg| leg.control(self.area));
        controls.map(|minutes| minutes.len()).sum::<usize>() as f64 / 60.0
    }

    /// The same hours on each section in each band.
    pub(crate) fn hours_by_band(&self, bands: &Bands) -> IndexVec<SectionId, ByBand> {
        let area = self.area;
        let mut sums: IndexVec<SectionId, ByBand> =
            index_vec![index_vec![0.0; bands.count()]; area.sections.len()];
        for leg in self.tours.iter().flat_map(Tour::each_leg) {
            for (band, hours) in area.band_hours(bands, leg.duty, leg.number, leg.drive(area)) {
                sums[leg.section][band] += area.worth_of(leg.duty.date) * hours;
            }
        }
        sums
    }

    /// The legs on each section in each of the targets' bands.
    pub(crate) fn legs_by_band(&self, targets: &Targets) -> IndexVec<SectionId, ByBand> {
        let mut legs: IndexVec<SectionId, ByBand> =
            index_vec![index_vec![0.0; targets.bands.count()]; self.area.sections.len()];
        for leg in self.accounted_tours().flat_map(Tour::each_leg) {
            legs[leg.section][targets.band_of(self.area, leg.duty, leg.number)] += 1.0;
        }
        legs
    }

    pub(crate) fn legs_by_section(&self) -> IndexVec<SectionId, usize> {
        let mut legs = index_vec![0; self.area.sections.len()];
        self.tours.iter().flat_map(|tour| &tour.legs).for_each(|&section| legs[section] += 1);
        legs
    }

    /// Of all inspectors.
    pub(crate) fn paid_hours(&self) -> f64 {
        self.area.paid_hours(self.duties.iter().flatten().copied())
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

impl Leg {
    /// The minutes between its team's depot and its section.
    pub fn drive(self, area: &Area) -> Minutes {
        area.drive(self.team, self.section)
    }

    /// The wall-clock minutes in which it controls.
    pub fn control(self, area: &Area) -> Range<Minutes> {
        area.timeline(self.duty).control(self.number, self.drive(area))
    }

    /// Whether the drive from or to the depot leaves enough of it.
    pub fn leaves_control(self, area: &Area) -> bool {
        area.timeline(self.duty).leaves_control(self.number, self.drive(area))
    }

    /// The trucks that pass while it controls.
    pub fn profit(self, area: &Area) -> f64 {
        area.leg_profit(self.team, self.section, self.duty, self.number)
    }
}

/// Whether a breach at these places concerns only dates before `from`, so that no change from then on can mend it.
pub(crate) fn lie_before(places: &[Place], from: NaiveDate) -> bool {
    !places.is_empty() && places.iter().all(|&(_, date)| date.is_some_and(|date| date < from))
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
