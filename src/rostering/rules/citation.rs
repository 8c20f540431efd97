//! What a rule says of one of its clauses, for the search for clashes and for `--relax`.

use crate::base::message::Message;
use crate::rostering::area::{Area, Clause, InspectorId};
use crate::rostering::roster::Roster;

/// So many steps leave nothing of any clause.
pub const DROPPED: u32 = 100_000;

/// The turn of the settings that hold for everyone. See [`Citation::turn`].
pub const TURN_OF_SETTINGS: u8 = 70;
/// Clauses from this turn on couple teams.
pub const TURN_OF_COUPLINGS: u8 = 80;

type Statement<'a> = Box<dyn Fn(&[InspectorId]) -> Message + 'a>;
type Loosen<'a> = Box<dyn Fn(&mut Area, Loosening<'_>) + 'a>;

/// One clause, as its rule explains it.
pub struct Citation<'a> {
    /// The inspector whom it is about, if it is about one. The statement's argument `inspector` then names them.
    pub about: Option<InspectorId>,
    /// What it says, given the inspectors whom its clash is about.
    pub statement: Statement<'a>,
    /// The search for a clash tries to do without the clauses of a lower turn first. Numerous clauses have low
    /// turns, so that a clash is told by the few.
    pub turn: u8,
    /// Changes a copy of the area so that it has all the rosters that it had, and perhaps more.
    pub loosen: Loosen<'a>,
    /// Nothing if a planner may not bend it.
    pub bend: Option<Bend<'a>>,
}

/// How far a clause is loosened.
#[derive(Clone, Copy)]
pub struct Loosening<'k> {
    /// At least one. A step is one tour, duty, weekend, team, hour or percentage point. A clause without a
    /// [`Bend`] is only ever [`DROPPED`].
    pub steps: u32,
    /// The clauses that stay as they are.
    pub kept: &'k [Clause],
}

impl Loosening<'_> {
    /// What becomes of an upper limit. Nothing if it is dropped.
    pub fn raise(self, most: usize) -> Option<usize> {
        (self.steps < DROPPED).then_some(most + self.steps as usize)
    }

    /// What becomes of a lower limit.
    pub fn lower(self, least: usize) -> usize {
        least.saturating_sub(self.steps as usize)
    }
}

/// How a clause of planning gives way.
pub struct Bend<'a> {
    /// Of two clauses that clash, the one with the higher number gives way. People come before the plan, and
    /// quotas before the mix, which a roster without tours would keep.
    pub precedence: u8,
    /// By how many steps a roster breaks the clause. Zero or less if it keeps it.
    pub excess: Box<dyn Fn(&Roster<'_>) -> f64 + 'a>,
    /// What to change in the cell to loosen it by so many steps, and whether fewer are proven not to do.
    pub remedy: Box<dyn Fn(u32, bool) -> Message + 'a>,
    /// Whether a roster without any tour keeps it whatever its value. Such a roster is then no advice.
    pub holds_when_idle: bool,
}

impl<'a> Citation<'a> {
    pub fn new(turn: u8, statement: Message, loosen: impl Fn(&mut Area, Loosening<'_>) + 'a) -> Self {
        let statement = Box::new(move |_: &[InspectorId]| statement.clone());
        Self { about: None, statement, turn, loosen: Box::new(loosen), bend: None }
    }

    pub fn about(self, inspector: InspectorId) -> Self {
        Self { about: Some(inspector), ..self }
    }

    pub fn bending(self, bend: Bend<'a>) -> Self {
        Self { bend: Some(bend), ..self }
    }
}

impl<'a> Bend<'a> {
    pub fn new(
        precedence: u8,
        excess: impl Fn(&Roster<'_>) -> f64 + 'a,
        remedy: impl Fn(u32, bool) -> Message + 'a,
    ) -> Self {
        Self { precedence, excess: Box::new(excess), remedy: Box::new(remedy), holds_when_idle: false }
    }
}
