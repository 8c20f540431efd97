//! Rows that couple teams, as a rule or the objective declares them.
//!
//! Rows come in *families*. Row r of a family has the *excess*
//!
//! ```text
//! e_r = offset_r + n_r − share_r · Σ_k n_k,
//! ```
//!
//! where n_r is the sum of its entries over the roster's tours, legs, visits or stays, and k runs over the family. That last sum
//! is the family's *pool*. The roster pays a convex cost of each excess, and a limit that must hold is a cost of infinity.

use std::ops::Range;

use crate::base::message::Message;
use crate::rostering::area::{Duty, Fairness, SectionId, TeamId};
use crate::rostering::roster::Leg;

/// Takes a row's position in its family, and the amount that is added to it.
pub type Add<'f> = &'f mut dyn FnMut(usize, f64);

/// Says why there is no roster, given a row with a floor and the most that all teams can do for it.
pub type Shortfall<'a> = Box<dyn Fn(usize, usize) -> Message + Send + Sync + 'a>;

pub struct Family<'a> {
    pub rows: Vec<Row>,
    pub entries: Entries<'a>,
    pub tuning: Tuning,
    /// Without it, presolve leaves the family's floors to the engines.
    pub shortfall: Option<Shortfall<'a>>,
    /// Whether it only repeats what one inspector's own forms say, for the engines that plan team by team.
    pub is_implied: bool,
}

impl<'a> Family<'a> {
    pub fn new(rows: Vec<Row>, entries: Entries<'a>, tuning: Tuning) -> Self {
        Self { rows, entries, tuning, shortfall: None, is_implied: false }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Row {
    pub offset: f64,
    pub share: f64,
    pub cost: Cost,
}

impl Row {
    /// A row that has no share of the pool.
    pub fn new(offset: f64, cost: Cost) -> Self {
        Self { offset, share: 0.0, cost }
    }
}

/// What a roster adds to a family's rows.
#[expect(clippy::type_complexity, reason = "each signature is the variant's meaning")]
pub enum Entries<'a> {
    /// For each tour.
    Tours(Box<dyn Fn(TeamId, Duty, Add<'_>) + Send + Sync + 'a>),
    /// For each leg, given by its tour's duty, its number and its section.
    Legs(Box<dyn Fn(Duty, usize, SectionId, Add<'_>) + Send + Sync + 'a>),
    /// The same where the team matters. Each team then needs a table of its own.
    TeamLegs(Box<dyn Fn(Leg, Add<'_>) + Send + Sync + 'a>),
    /// A tour takes 1 from the row of each section that it visits, unless it lies in the days ahead.
    /// These rows must be floors, with no share and no cost
    /// below zero: the tour graphs may count a visit twice, and that must never make a tour look worse.
    Visits(Box<dyn Fn(SectionId) -> Option<usize> + Send + Sync + 'a>),
    /// A tour takes 1 from the row of each of these stays that it makes. These rows must be floors too.
    Stays(Vec<Stay>),
}

/// Several legs of one tour on one section, which count only all together.
#[derive(Debug, Clone)]
pub struct Stay {
    pub row: usize,
    pub duty: Duty,
    /// Their numbers.
    pub legs: Range<usize>,
    pub section: SectionId,
}

/// How the engines treat a family. It changes how soon they find rosters and bounds, and never what is legal or best.
#[derive(Debug, Clone, Copy)]
pub struct Tuning {
    /// The size of the subgradient steps on its multipliers.
    pub step: f64,
    /// Its penalty parameter in ADMM, as a multiple of the common one.
    pub stiffness: f64,
    pub repair: Repair,
}

/// What a unit of a row costs when the neighbourhood search puts a team back. U is a uniform draw from 0 to 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Repair {
    /// multiplier + U^power · (marginal cost − multiplier)
    Blended { power: i32 },
    /// U · marginal cost
    Marginal,
    /// The search never breaks it, because another route can always keep it. These rows must be plain upper limits.
    Firm,
}

impl Default for Tuning {
    fn default() -> Self {
        Self { step: 2.0, stiffness: 1.0, repair: Repair::Blended { power: 1 } }
    }
}

/// A convex cost of an excess e.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Cost {
    /// under · max(0, −e) + over · max(0, e). An infinite slope bars its side.
    Linear { under: f64, over: f64 },
    /// weight · max over m = 0 … [`Cost::STEEPEST`] of (m · |e| − m² / 2)
    Progressive(f64),
}

impl Cost {
    pub const NONE: Self = Self::above(0.0);
    /// e ≤ 0 must hold.
    pub const LIMIT: Self = Self::above(f64::INFINITY);
    /// e = 0 must hold.
    pub const EQUATION: Self = Self::Linear { under: f64::INFINITY, over: f64::INFINITY };
    /// The steepest slope of a progressive cost, in weights.
    pub const STEEPEST: u8 = Fairness::STEEPEST;

    /// weight · max(0, e)
    pub const fn above(weight: f64) -> Self {
        Self::Linear { under: 0.0, over: weight }
    }

    /// What an excess costs in the objective. A side that is barred is no part of it, and costs nothing here.
    pub fn of(self, excess: f64) -> f64 {
        match self {
            Self::Linear { under, over } => {
                let slope = if excess > 0.0 { over } else { -under };
                if slope.is_finite() { slope * excess } else { 0.0 }
            }
            Self::Progressive(weight) => {
                let slope = excess.abs().round().min(Self::STEEPEST.into());
                weight * slope * (excess.abs() - slope / 2.0)
            }
        }
    }

    /// Whether some excess is barred.
    pub fn is_hard(self) -> bool {
        let (least, most) = self.slopes();
        (most - least).is_infinite()
    }

    /// The excess if it is barred, and else 0.
    pub fn breach(self, excess: f64) -> f64 {
        let (least, most) = self.slopes();
        let slope = if excess > 0.0 { most } else { least };
        if slope.is_infinite() && excess.abs() > 1e-6 { excess } else { 0.0 }
    }

    /// Its least and its greatest slope, between which its multiplier lies.
    pub fn slopes(self) -> (f64, f64) {
        match self {
            Self::Linear { under, over } => (-under, over),
            Self::Progressive(weight) => {
                let steepest = weight * f64::from(Self::STEEPEST);
                (-steepest, steepest)
            }
        }
    }

    /// Its linear pieces from e = 0 outwards, on the side with this `sign`. Each is a length, and a cost for each unit.
    pub fn pieces(self, sign: f64) -> Vec<(f64, f64)> {
        let Self::Progressive(weight) = self else {
            let (least, most) = self.slopes();
            return vec![(f64::INFINITY, if sign > 0.0 { most } else { -least })];
        };
        let length = |slope: u8| match slope {
            0 => 0.5,
            Self::STEEPEST => f64::INFINITY,
            _ => 1.0,
        };
        (0..=Self::STEEPEST).map(|slope| (length(slope), weight * f64::from(slope))).collect()
    }

    /// The excess at which the tangent of this slope touches, which maximises  slope · e − cost(e).
    pub fn touching(self, slope: f64) -> f64 {
        match self {
            Self::Progressive(weight) if slope != 0.0 => {
                ((slope.abs() / weight).floor() + 0.5).copysign(slope)
            }
            _ => 0.0,
        }
    }
}
