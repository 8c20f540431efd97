//! The forms in which a rule declares itself. The engines consume these, and know no rule by name.
//!
//! Below, x[i,d,w] = 1 if inspector i starts window w on date d.

use std::collections::{BTreeSet, HashSet};
use std::ops::RangeInclusive;

use chrono::NaiveDate;
use index_vec::IndexVec;

use super::rows::Family;
use crate::base::calendar::{Minutes, Period, Selection, shift};
use crate::rostering::area::{Duty, InspectorId, WindowId, WindowSet};
use crate::rostering::roster::Leg;

/// A [`Form::Succession`] says nothing of two duties whose dates are this many days apart, or more.
pub const REACH_DAYS: usize = 10;

/// Whether an inspector must not start a window on a date or, with no window, must not stay free.
pub type IsForbidden<'a> = Box<dyn Fn(InspectorId, NaiveDate, Option<WindowId>) -> bool + Send + Sync + 'a>;

/// Whether the second duty may be an inspector's next after the first.
pub type MayFollow<'a> = Box<dyn Fn(InspectorId, Duty, Duty) -> bool + Send + Sync + 'a>;

/// One part of what a rule asks.
pub enum Form<'a> {
    /// Forbidden duties: x[i,d,w] = 0. They have no arc in the duty graph.
    Forbidden(IsForbidden<'a>),
    /// A sequence of two duties. The duty graph's nodes remember what the last duty bars.
    Succession(MayFollow<'a>),
    /// A sequence of many duties, which an automaton counts.
    Run(InspectorId, LongestRun),
    /// Another such sequence, which a further duty can mend as well as break.
    ShortRun(InspectorId, ShortestRun),
    /// A resource of one person, which labels carry along a path.
    Resource(InspectorId, Resource),
    /// Legs that no tour may have. They are masked in the team's table.
    ForbiddenLeg(Box<dyn Fn(Leg) -> bool + Send + Sync + 'a>),
    /// Rows that couple teams, which the bound relaxes and the search penalises.
    Rows(Family<'a>),
    /// Each window's tours, as a share of all tours.
    Shares(IndexVec<WindowId, Share>),
}

/// For any `most` + 1 consecutive dates D that meet the period:  Σ_{d ∈ D, w ∈ windows} x[i,d,w] ≤ `most`.
///
/// Fixed duties outside the period count. A day off in place of a duty never breaks this, which the bound relies on
/// when it leaves optional office duties out.
#[derive(Debug, Clone, Copy)]
pub struct LongestRun {
    pub windows: WindowSet,
    pub most: usize,
}

/// With r[d] = 1 if date d has a duty start (or, for days off, none), a run that begins on d goes on, unless it has
/// ended at a length j that is *excused*:
///
/// ```text
/// r[d] − r[d−1] ≤ r[d+k] + Σ_{j < k, j excused} (1 − r[d+j])
/// ```
///
/// This holds for each length k = 1 … least − 1 that is not excused, where d + k lies in the period.
///
/// The dates count from the inspector's earliest duty before the period, or else from the period's first, and the run
/// on that date is exempt. A day off in place of a duty can break this. So a graph that leaves optional office duties
/// out gives a bound only if it leaves this out too.
#[derive(Debug, Clone)]
pub struct ShortestRun {
    /// Whether it is a run of dates with a duty, or of dates without.
    pub works: bool,
    pub least: usize,
    /// The shorter runs that are allowed all the same.
    pub excused: HashSet<Period>,
}

impl ShortestRun {
    /// Whether a run of this length may end just before `date`.
    pub fn may_end(&self, length: usize, date: NaiveDate) -> bool {
        let run = Period { first: shift(date, -(length as i32)), last: shift(date, -1) };
        length == 0 || length >= self.least || self.excused.contains(&run)
    }

    /// How long the run is that ends just before `date`, counted up to `least`, which an exempt run has at once.
    /// `earlier` are the dates before it with a duty start, and `first` is the period's first.
    pub fn length_before(&self, date: NaiveDate, earlier: &BTreeSet<NaiveDate>, first: NaiveDate) -> usize {
        let known_from = earlier.first().map_or(first, |&earliest| earliest.min(first));
        let mut length = 0;
        while length < self.least {
            let day = shift(date, -1 - length as i32);
            if day < known_from {
                return self.least;
            }
            if earlier.contains(&day) != self.works {
                break;
            }
            length += 1;
        }
        length
    }
}

/// Something that an inspector's duties use up, with its limits. The days ahead count only in a week.
#[derive(Debug, Clone)]
pub enum Resource {
    /// Σ_{d,w} paid(d,w) · x[i,d,w] lies in the range.
    PaidInPeriod(RangeInclusive<Minutes>),
    /// The same sum has a cost. Several of these add up to any convex one.
    PaidCost(Hinge),
    /// For each week W:  Σ_{d ∈ W, w} paid(d,w) · x[i,d,w] ≤ `most`, with the fixed duties outside the period.
    PaidInWeek { most: Minutes },
    /// Σ_{(d,w) ∈ counted} x[i,d,w] ≤ `most`.
    Duties { counted: DutySet, most: usize },
    /// Duties touch at most `most` of the period's whole weekends.
    BusyWeekends { most: usize },
}

/// The duties in some windows, on some dates or on all.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct DutySet {
    pub windows: WindowSet,
    pub dates: Option<Selection>,
}

impl DutySet {
    pub fn contains(self, duty: Duty) -> bool {
        self.windows.contains(duty.window) && self.dates.is_none_or(|dates| dates.contains(duty.date))
    }
}

/// The cost  max(0, slope · (paid minutes − at)). With a negative slope it is paid for falling short.
#[derive(Debug, Clone, Copy)]
pub struct Hinge {
    pub at: f64,
    pub slope: f64,
}

impl Hinge {
    pub fn of(self, minutes: Minutes) -> f64 {
        (self.slope * (f64::from(minutes) - self.at)).max(0.0)
    }
}

/// The least and the largest share of all tours, each from 0 to 1.
#[derive(Debug, Clone, Copy)]
pub struct Share {
    pub least: f64,
    pub most: f64,
}

impl Share {
    /// A share such as 0.1 is not exact in binary, so a count may miss its limit by this much.
    pub const TOLERANCE: f64 = 1e-6;

    /// The whole numbers n with  least · total ≤ n ≤ most · total.
    pub fn of(self, total: usize) -> RangeInclusive<usize> {
        let least = (self.least * total as f64 - Self::TOLERANCE).ceil();
        let most = (self.most * total as f64 + Self::TOLERANCE).floor();
        least as usize..=most as usize
    }
}
