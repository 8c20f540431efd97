//! One control area and one period: validated once when it is read, then trusted.

mod absence;
mod clause;
mod contract;
mod crew;
mod duty;
mod events;
mod fairness;
mod horizon;
mod hours;
mod profits;
mod provisions;
mod shift;
mod targets;
mod timeline;
mod traffic;
mod window_set;
mod wishes;

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::Arc;

use chrono::NaiveDate;
use chrono_tz::Tz;
use index_vec::{IndexVec, define_index_type};

pub(crate) use absence::{Absence, AbsenceKinds, Away};
pub(crate) use clause::{Clause, Source};
pub(crate) use contract::{Contract, Eves, PayScheme, WorkingWeek};
pub(crate) use crew::{Alone, StandIns, standing_in};
pub(crate) use duty::{Duty, Spans};
pub(crate) use events::{Action, Closed, Closure};
pub(crate) use fairness::{Fairness, Loads};
pub(crate) use horizon::{Horizon, MOST_DAYS_AHEAD};
pub(crate) use hours::CostOfHours;
pub(crate) use profits::SectionProfits;
pub(crate) use provisions::{OwnValues, Personal, Provisions, StaffingRow, WindowLimitRow};
pub(crate) use shift::{Booking, Clocked, Shift};
pub(crate) use targets::Targets;
pub(crate) use timeline::LEAST_CONTROL;
pub(crate) use traffic::Traffic;
pub(crate) use window_set::{MAX_WINDOWS, WindowSet};
pub(crate) use wishes::{Wish, WishKind};

use crate::base::calendar::{Minutes, Period};
use crate::base::error::Problem;

define_index_type! { pub(crate) struct SectionId = u32; }
define_index_type! { pub(crate) struct TeamId = u32; DEFAULT = TeamId::new(0); }
define_index_type! { pub(crate) struct InspectorId = u32; }
define_index_type! { pub(crate) struct WindowId = u32; }

/// The most inspectors in one vehicle.
pub(crate) const MAX_CREW: usize = 2;
/// Absences are known for so many days after the period: the one on which its last night ends, and the next.
pub(crate) const DAYS_AFTER: i32 = 2;
/// They are known for so many days before it, which is further than its history bears on it.
pub(crate) const DAYS_BEHIND: i32 = 31;
/// The most legs in one tour.
pub(crate) const MAX_LEGS: usize = 24;

/// A control area: its sections, staff, rules and traffic, for one period.
#[derive(Debug, Clone)]
pub struct Area {
    pub(crate) settings: Settings,
    pub(crate) sections: IndexVec<SectionId, Section>,
    pub(crate) teams: IndexVec<TeamId, Team>,
    pub(crate) inspectors: IndexVec<InspectorId, Inspector>,
    pub(crate) windows: IndexVec<WindowId, Window>,
    /// The state's holidays around the period and those of the Holidays sheet, with their names.
    pub(crate) holidays: BTreeMap<NaiveDate, String>,
    /// The holidays on which trucks are banned, and which therefore have the traffic of a holiday.
    pub(crate) truck_bans: BTreeSet<NaiveDate>,
    pub(crate) spans: Spans,
    /// Those of the Fixed sheet, from the period's first day on.
    pub(crate) stand_ins: StandIns,
    pub(crate) targets: Option<Targets>,
    /// Only the planner's own copies of an area have any.
    pub(crate) profits: Option<Arc<SectionProfits>>,
    pub(crate) fairness: Option<Fairness>,
    /// In order of start, if a schedule was given.
    pub(crate) gantries: Option<Vec<GantryTime>>,
    pub(crate) provisions: Provisions,
    /// The latitude and longitude of those junctions that the area places.
    pub(crate) positions: BTreeMap<String, (f64, f64)>,
    pub(crate) absence_kinds: AbsenceKinds,
    /// The cells that restrict its rosters, in the order of their sheets.
    pub(crate) sources: Vec<Source>,
    /// The file that all its sheets were read from, if there is one.
    pub(crate) file: Option<PathBuf>,
    pub(crate) warnings: Vec<Problem>,
}

#[derive(Debug, Clone)]
pub(crate) struct Settings {
    pub name: String,
    pub period: Period,
    pub zone: Tz,
    pub leg: Minutes,
    pub min_rest: Minutes,
    pub day_off_rest: Option<Minutes>,
    pub max_days_in_a_row: usize,
    pub max_weekly: Option<Minutes>,
    pub min_free_weekends: Option<usize>,
    pub teams_per_section: Option<usize>,
    pub forward_penalty: f64,
    pub backward_penalty: f64,
    /// In km/h. Without it, a tour needs no time for the way.
    pub driving_speed: Option<f64>,
    pub eves: Option<Eves>,
    pub breaks_are_paid: bool,
    pub horizon: Horizon,
    pub cost_of_hours: CostOfHours,
}

#[derive(Debug, Clone)]
pub(crate) struct Section {
    pub name: String,
    pub road: Option<String>,
    /// From, the junctions between, and To.
    pub junctions: Vec<String>,
    pub length_km: Option<f64>,
    /// Its quota, which closures have shrunk.
    pub min_tours: usize,
    /// The same as the sheet has it.
    pub typed_tours: usize,
    /// Their names in a road network, each once.
    pub links: Vec<String>,
    pub traffic: Traffic,
}

/// When a gantry on a section is switched on. Times are minutes since 1970.
#[derive(Debug, Clone)]
pub(crate) struct GantryTime {
    pub section: SectionId,
    pub link: String,
    pub start: Minutes,
    pub end: Minutes,
}

#[derive(Debug, Clone)]
pub(crate) struct Team {
    pub name: String,
    pub depot: String,
    pub sections: Vec<SectionId>,
    /// Its inspectors on the period's first day, with its trainees. [`Area::crew`] says who drives a given tour.
    pub members: Vec<InspectorId>,
    /// Those who come from another team later.
    pub newcomers: Vec<InspectorId>,
    /// The minutes from its depot to each section. Empty without a driving speed.
    pub drives: IndexVec<SectionId, Minutes>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Inspector {
    pub name: String,
    pub full_name: Option<String>,
    /// Where HR knows them by another than their ID.
    pub personnel_number: Option<String>,
    /// On the period's first day. [`Inspector::team_on`] knows later ones.
    pub team: TeamId,
    pub contract: Contract,
    /// A trainee may ride on their team's tours, and counts for no crew.
    pub is_trainee: bool,
    /// Whether they may be alone in the car. Without a word on it, they may only in a team of one.
    pub tours_alone: Option<Alone>,
    pub pay_scheme: PayScheme,
    /// Whether they are a night worker by ArbZG § 2 (5). Without a word on it, their nights decide.
    pub is_night_worker: Option<bool>,
    /// The night duties in the year of the period's first day, before it.
    pub nights_so_far: usize,
    /// These three are in hours, which need not be whole minutes.
    pub account_start: f64,
    pub account_min: f64,
    pub account_max: f64,
    /// Where the account should end, within its limits.
    pub account_target: f64,
    /// The hours that a roster's credits add to the account. Only the planner's own copies of an area have any.
    pub credited: f64,
    pub max_nights: Option<usize>,
    /// Only those in the period, the [`DAYS_BEHIND`], and the days ahead with the [`DAYS_AFTER`] them.
    pub absences: BTreeMap<NaiveDate, Away>,
    /// What the office calls each of those, where that is not our word for its kind.
    pub absence_labels: BTreeMap<NaiveDate, String>,
    /// The dates of sickness that bar no duty any more, and still excuse short runs. Only a loosened area has any.
    pub waived_sickness: BTreeSet<NaiveDate>,
    /// The minutes of a date's duty that `credited` holds already: those of a lost night, or all where the clock has
    /// counted the date. Only a replan's area has any.
    pub prepaid: BTreeMap<NaiveDate, Minutes>,
    /// Inside the period and outside it, but for those inside that sickness overrides.
    pub fixed: BTreeMap<NaiveDate, WindowId>,
    /// The dates on which such a duty is an appointment, which any absence overrides.
    pub appointed: BTreeSet<NaiveDate>,
    /// The appointments of the days ahead.
    pub appointments_ahead: Vec<Duty>,
    /// The office duties among those, as they were read. They stay possible on a part day if their row is bent.
    pub fixed_office: BTreeSet<Duty>,
    /// The duties in windows that are only fixed which the planner may choose all the same. Only its own copies of an
    /// area have any.
    pub offered: BTreeSet<Duty>,
    /// The dates on which no duty may start, because the planner has pinned their free day. Each says whether no night may
    /// run into it either.
    pub pinned_free: BTreeMap<NaiveDate, bool>,
    /// Where their depot differs from the area: the holiday's name, or nothing for a working day.
    pub local_days: BTreeMap<NaiveDate, Option<String>>,
    /// Only those that a duty of the period can deny.
    pub wishes: Vec<Wish>,
    /// Those for later dates, which count in the days ahead.
    pub wishes_ahead: Vec<Wish>,
    /// Before the period.
    pub balances: Loads,
    /// In the year of the period's first day, before it.
    pub free_sundays: Option<usize>,
    /// How many of the area's free weekends they go without, where that rule is bent.
    pub waived_weekends: usize,
    /// The tours that go without them although they are available. Only a loosened area has any.
    pub stays_behind: BTreeSet<Duty>,
    /// The last date for each replacement rest day that an earlier period has left due.
    pub rest_days_due: Vec<NaiveDate>,
    /// What earlier periods have left to be evened out.
    pub surplus: Option<Surplus>,
    /// The rows of Times for each date of the period and the one before, in order. They replace that date's duty.
    pub clocked: BTreeMap<NaiveDate, Vec<Clocked>>,
    /// Those of the period.
    pub bookings: Vec<Booking>,
    /// In days a year.
    pub leave_entitlement: Option<f64>,
    /// In days, before the period.
    pub leave_left: Option<f64>,
    /// The first date of an unbroken sickness that lasts until the period begins.
    pub sick_since: Option<NaiveDate>,
}

/// Work beyond the statute's average of eight hours a working day.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Surplus {
    pub hours: f64,
    /// The date since which there has been some on every day.
    pub since: NaiveDate,
}

#[derive(Debug, Clone)]
pub(crate) struct Window {
    pub name: String,
    /// Wall-clock minutes after the midnight that starts the duty's date. The end can be beyond 24:00.
    pub start: Minutes,
    pub end: Minutes,
    pub break_minutes: Minutes,
    /// None for an office window.
    pub legs: usize,
    pub min_share: f64,
    pub max_share: f64,
    /// The number of legs before the break, from 1, if the break is placed.
    pub break_after_leg: Option<usize>,
    /// The windows that may not be worked on the date before.
    pub not_after: WindowSet,
    /// Whether it is worked only where a row of Fixed or an edit says so.
    pub is_only_fixed: bool,
}

impl Area {
    /// What was read but may not be what its author meant, such as a sheet that is not used.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    pub(crate) fn period(&self) -> Period {
        self.settings.period
    }

    /// Every window on every date of the period, by date and then window.
    pub(crate) fn duties(&self) -> impl Iterator<Item = Duty> {
        self.period().dates().flat_map(|date| self.windows.indices().map(move |window| Duty { date, window }))
    }

    pub(crate) fn tour_windows(&self) -> impl Iterator<Item = WindowId> + Clone {
        self.windows.indices().filter(|&window| self.windows[window].is_tour())
    }

    /// The tour windows that the planner chooses from.
    pub(crate) fn windows_of_mix(&self) -> impl Iterator<Item = WindowId> + Clone {
        self.tour_windows().filter(|&window| !self.windows[window].is_only_fixed)
    }

    /// Whether the planner may give an inspector a duty. In a window that is only fixed, they or a rider of their team's
    /// tour must have it in Fixed. So it is on a date with clock times, whose hours no duty can change.
    pub(crate) fn may_choose(&self, id: InspectorId, duty: Duty) -> bool {
        let window = &self.windows[duty.window];
        let has_it = |id: InspectorId| {
            let inspector = &self.inspectors[id];
            inspector.fixed.get(&duty.date) == Some(&duty.window) || inspector.offered.contains(&duty)
        };
        let rides_with_it = || {
            let team = self.team_of(id, duty.date);
            window.is_tour()
                && self.riders(team, duty).into_iter().chain(self.trainees_with(team, duty.date)).any(has_it)
        };
        if self.inspectors[id].clocked.contains_key(&duty.date) {
            return has_it(id);
        }
        !window.is_only_fixed || has_it(id) || rides_with_it()
    }

    pub(crate) fn is_holiday(&self, date: NaiveDate) -> bool {
        self.holidays.contains_key(&date)
    }

    /// The name of the holiday that an inspector has on a date.
    pub(crate) fn holiday_of(&self, id: InspectorId, date: NaiveDate) -> Option<&String> {
        self.inspectors[id].local_days.get(&date).map_or(self.holidays.get(&date), Option::as_ref)
    }

    /// Whether a leg on `to` may follow one on `from`.
    pub(crate) fn are_neighbours(&self, from: SectionId, to: SectionId) -> bool {
        self.sections[from].junctions.iter().any(|junction| self.sections[to].junctions.contains(junction))
    }
}

impl Inspector {
    /// The least and the most hours with which the account may end. One that starts beyond a limit need not get back
    /// within it, and must get no worse.
    pub fn account_limits(&self) -> (f64, f64) {
        (self.account_min.min(self.account_start), self.account_max.max(self.account_start))
    }

    /// The duties of the Fixed sheet, in order of date.
    pub fn fixed_duties(&self) -> impl DoubleEndedIterator<Item = Duty> + Clone {
        self.fixed.iter().map(|(&date, &window)| Duty { date, window })
    }

    /// The history before the period and the promises after it.
    pub fn duties_outside(&self, period: Period) -> impl Iterator<Item = Duty> + Clone {
        self.fixed_duties().filter(move |duty| !period.contains(duty.date))
    }
}

impl Window {
    pub fn is_tour(&self) -> bool {
        self.legs > 0
    }
}
