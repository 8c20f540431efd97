//! The terms of the objective that couple teams, and the rows that have the same shape.
//!
//! A *tally* n counts some legs or some tours. A *term* k costs a convex function of its *excess*
//!
//! ```text
//! e_k = offset_k + sign_k · n[own_k] − share_k · n[pool_k].
//! ```
//!
//! Targets, fairness and limits on sets of tours all have this shape. A limit that must hold costs infinity.

use index_vec::{IndexVec, define_index_type, index_vec};

use crate::base::calendar::BandId;
use crate::rostering::area::{Area, Duty, Fairness, InspectorId, SectionId, TeamId};
use crate::rostering::solve::slots::{Slot, Slots};

define_index_type! { pub struct TallyId = u32; }
define_index_type! { pub struct TermId = u32; }

/// A number for each tally: its count, or its price.
pub type ByTally = IndexVec<TallyId, f64>;

/// Something that a roster has a number of.
pub enum Tally {
    /// The legs on a section in one of the targets' bands, or all legs.
    Legs(Option<(SectionId, BandId)>),
    /// The tours in these duties.
    Tours(Vec<Duty>, Counted),
}

/// What one tour adds to a tally of tours.
#[derive(Clone, Copy)]
pub enum Counted {
    Once,
    /// One for each inspector of its crew.
    ByInspector,
    /// One if this inspector is aboard, and else nothing.
    With(InspectorId),
}

impl Counted {
    fn weight(self, riders: &[InspectorId]) -> f64 {
        match self {
            Self::Once => 1.0,
            Self::ByInspector => riders.len() as f64,
            Self::With(id) => f64::from(riders.contains(&id)),
        }
    }
}

/// A convex cost of an excess e.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Cost {
    /// e ≤ 0 must hold.
    Infinite,
    /// weight · max(0, e)
    Linear(f64),
    /// under · max(0, −e) + over · max(0, e)
    Deviation { under: f64, over: f64 },
    /// weight · max over m = 0 … [`Cost::STEEPEST`] of (m · |e| − m² / 2)
    Progressive(f64),
}

impl Cost {
    /// The steepest slope of a progressive cost, in weights.
    pub const STEEPEST: u8 = Fairness::STEEPEST;

    /// What an excess costs in the objective. A row that must hold is no part of it, and costs nothing here.
    pub fn of(self, excess: f64) -> f64 {
        match self {
            Self::Infinite => 0.0,
            Self::Linear(weight) => weight * excess.max(0.0),
            Self::Deviation { under, over } => (over * excess).max(-under * excess),
            Self::Progressive(weight) => {
                let slope = excess.abs().round().min(Self::STEEPEST.into());
                weight * slope * (excess.abs() - slope / 2.0)
            }
        }
    }

    /// Its least and its greatest slope, between which its multiplier lies.
    pub fn slopes(self) -> (f64, f64) {
        match self {
            Self::Infinite => (0.0, f64::INFINITY),
            Self::Linear(weight) => (0.0, weight),
            Self::Deviation { under, over } => (-under, over),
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

/// One summand of the objective, or one row. The module's head has its equation.
pub struct Term {
    pub offset: f64,
    /// 1 or −1.
    pub sign: f64,
    pub own: TallyId,
    /// The tally of which `own` should be a share, and that share.
    pub pool: Option<(TallyId, f64)>,
    pub cost: Cost,
}

impl Term {
    /// Its excess, with the own tally from `counts` and the pool from `pools`.
    pub fn excess(&self, counts: &ByTally, pools: &ByTally) -> f64 {
        let due = self.pool.map_or(0.0, |(pool, share)| share * pools[pool]);
        self.offset + self.sign * counts[self.own] - due
    }

    /// Whether its cost is always a whole number.
    pub fn is_whole(&self) -> bool {
        match self.cost {
            Cost::Infinite => true,
            Cost::Linear(_) | Cost::Deviation { .. } => {
                let (least, most) = self.cost.slopes();
                self.pool.is_none() && [least, most, self.offset].iter().all(|amount| amount.fract() == 0.0)
            }
            Cost::Progressive(_) => false,
        }
    }
}

#[derive(Default)]
pub struct Terms {
    pub tallies: IndexVec<TallyId, Tally>,
    pub terms: IndexVec<TermId, Term>,
}

impl Terms {
    pub fn zeros(&self) -> ByTally {
        index_vec![0.0; self.tallies.len()]
    }

    pub fn counts_legs(&self, tally: TallyId) -> bool {
        matches!(self.tallies[tally], Tally::Legs(_))
    }

    /// Σ_k cost_k(e_k), without the rows that must hold.
    pub fn cost(&self, counts: &ByTally) -> f64 {
        self.terms.iter().fold(0.0, |sum, term| sum + term.cost.of(term.excess(counts, counts)))
    }

    /// The rows that must hold, each with how far the counts break it.
    pub fn breaches<'t>(&'t self, counts: &'t ByTally) -> impl Iterator<Item = (TermId, usize)> {
        let rows = self.terms.iter_enumerated().filter(|(_, term)| term.cost == Cost::Infinite);
        rows.map(|(id, term)| (id, term.excess(counts, counts).max(0.0).ceil() as usize))
    }

    /// The largest weight of a term on tours.
    pub fn heaviest_weight(&self) -> f64 {
        let weight = |term: &Term| match term.cost {
            _ if self.counts_legs(term.own) => 0.0,
            Cost::Infinite => 0.0,
            Cost::Linear(weight) | Cost::Progressive(weight) => weight,
            Cost::Deviation { under, over } => under.max(over),
        };
        self.terms.iter().map(weight).fold(0.0, f64::max)
    }
}

/// Which tallies each leg and each tour adds to, so that the hot loops need not look at the others.
pub struct Incidence {
    counts_legs: bool,
    /// The band of each of the slots' legs. Without targets there is one.
    bands: Vec<BandId>,
    of_legs: IndexVec<BandId, IndexVec<SectionId, Vec<TallyId>>>,
    /// By team: the entries of slot s are `entries[starts[s]..starts[s + 1]]`.
    of_tours: IndexVec<TeamId, TourEntries>,
    /// The terms whose own tally each is.
    pub terms_of: IndexVec<TallyId, Vec<TermId>>,
    /// All terms whose excess each tally enters, each with its factor ∂e/∂n.
    pub factors: IndexVec<TallyId, Vec<(TermId, f64)>>,
}

struct TourEntries {
    starts: Vec<u32>,
    entries: Vec<(TallyId, f64)>,
}

impl Incidence {
    pub fn new(area: &Area, slots: &Slots, terms: &Terms) -> Self {
        let band_count = area.targets.as_ref().map_or(1, |targets| targets.bands.count());
        let band_of =
            |duty, leg| area.targets.as_ref().map_or(BandId::new(0), |it| it.band_of(area, duty, leg));
        let bands =
            slots.all().iter().flat_map(|slot| (0..slot.legs.len()).map(|leg| band_of(slot.duty, leg)));
        let mut of_legs: IndexVec<BandId, IndexVec<SectionId, Vec<TallyId>>> =
            index_vec![index_vec![Vec::new(); area.sections.len()]; band_count];
        let mut of_slots: Vec<Vec<(TallyId, Counted)>> = vec![Vec::new(); slots.all().len()];
        for (id, tally) in terms.tallies.iter_enumerated() {
            match tally {
                Tally::Legs(Some((section, band))) => of_legs[*band][*section].push(id),
                Tally::Legs(None) => of_legs.iter_mut().flatten().for_each(|tallies| tallies.push(id)),
                Tally::Tours(duties, counted) => {
                    duties.iter().for_each(|&duty| of_slots[slots.of(duty).index].push((id, *counted)));
                }
            }
        }
        let of_team = |team: TeamId| {
            let mut own = TourEntries { starts: vec![0], entries: Vec::new() };
            for (slot, tallies) in slots.all().iter().zip(&of_slots) {
                let riders = if tallies.is_empty() { Vec::new() } else { area.riders(team, slot.duty) };
                let weighed = tallies.iter().map(|&(id, counted)| (id, counted.weight(&riders)));
                own.entries.extend(weighed.filter(|&(_, weight)| weight > 0.0));
                own.starts.push(own.entries.len() as u32);
            }
            own
        };
        let mut terms_of = index_vec![Vec::new(); terms.tallies.len()];
        let mut factors = index_vec![Vec::new(); terms.tallies.len()];
        for (id, term) in terms.terms.iter_enumerated() {
            terms_of[term.own].push(id);
            factors[term.own].push((id, term.sign));
            if let Some((pool, share)) = term.pool {
                factors[pool].push((id, -share));
            }
        }
        Self {
            counts_legs: of_legs.iter().flatten().any(|tallies| !tallies.is_empty()),
            bands: bands.collect(),
            of_legs,
            of_tours: area.teams.indices().map(of_team).collect(),
            terms_of,
            factors,
        }
    }

    /// Whether any tally counts legs.
    pub fn counts_legs(&self) -> bool {
        self.counts_legs
    }

    /// The bands by which legs are counted.
    pub fn bands(&self) -> impl Iterator<Item = BandId> + use<> {
        (0..self.of_legs.len()).map(BandId::new)
    }

    /// The band of one of a slot's [`legs`](Slot::legs).
    pub fn band_of(&self, leg: usize) -> BandId {
        self.bands[leg]
    }

    /// The tallies to which a leg in the band on the section adds one.
    pub fn in_band(&self, band: BandId, section: SectionId) -> &[TallyId] {
        &self.of_legs[band][section]
    }

    /// The same for one of a slot's legs.
    pub fn of_leg(&self, leg: usize, section: SectionId) -> &[TallyId] {
        self.in_band(self.bands[leg], section)
    }

    /// The tallies to which the team's tour in the slot adds, each with how much.
    pub fn of_tour(&self, team: TeamId, slot: &Slot) -> &[(TallyId, f64)] {
        let TourEntries { starts, entries } = &self.of_tours[team];
        &entries[starts[slot.index] as usize..starts[slot.index + 1] as usize]
    }
}
