//! What to do about an area that has no roster: name an irreducible infeasible subsystem (IIS), which users know as a
//! *clash*, or bend as few rules as will do.
//!
//! Both only ask whether the area has a roster once some of its clauses are loosened. Any planner can answer, and each
//! rule explains its own clauses.

mod clauses;
mod diagnose;
mod relax;

pub use diagnose::{Clash, diagnose};
pub use relax::nearest;

use crate::rostering::area::Area;
use crate::rostering::roster::Roster;
use clauses::{Clauses, Steps};

/// The area with its planning rules bent just so far that `roster` keeps them. Nothing if it keeps them as they are.
pub fn bent_for(area: &Area, roster: &Roster<'_>) -> Option<Area> {
    let clauses = Clauses::of(area);
    let steps: Steps = clauses.positions().map(|at| clauses.steps_needed(at, roster)).collect();
    steps.iter().any(|&steps| steps > 0).then(|| clauses.loosened(&steps))
}

/// The answer to whether an area has a roster.
pub enum Finding<'a> {
    Roster(Roster<'a>),
    /// It is proven that there is none.
    Impossible,
    Unknown,
}

/// Looks for any roster, for at most so many seconds.
pub type Finder<'f> = &'f dyn for<'a> Fn(&'a Area, f64) -> Finding<'a>;

/// An area, and the means to ask about it.
#[derive(Clone, Copy)]
pub struct Inquiry<'a, 'f> {
    pub area: &'a Area,
    pub find: Finder<'f>,
    /// What is left of the planner's budget, in its own seconds, which may be units of work.
    pub seconds_left: &'f dyn Fn() -> f64,
    /// The seconds that one question may take.
    pub patience: f64,
}

/// What a bisection knows of one clause.
struct Bracket {
    at: usize,
    /// No roster was found with this many steps.
    too_few: u32,
    /// Whether there is proven to be none.
    is_proven: bool,
}

impl<'a> Inquiry<'a, '_> {
    /// A roster that it finds belongs to the area as it stands, whose rules it may break.
    fn ask(&self, clauses: &Clauses<'_>, steps: &Steps) -> Finding<'a> {
        let seconds = self.patience.min((self.seconds_left)());
        if seconds <= 0.0 {
            return Finding::Unknown;
        }
        match (self.find)(&clauses.loosened(steps), seconds) {
            Finding::Roster(roster) => Finding::Roster(roster.in_area(self.area)),
            Finding::Impossible => Finding::Impossible,
            Finding::Unknown => Finding::Unknown,
        }
    }

    /// Loosens the clauses at `positions` as little as leaves a roster, by bisecting them in turn. `witness` is
    /// one, before and after. Returns whether a step less is proven impossible for each. It is known that no
    /// step at all will not do.
    fn tighten(
        &self,
        clauses: &Clauses<'_>,
        steps: &mut Steps,
        positions: &[usize],
        witness: &mut Roster<'a>,
    ) -> bool {
        let is_open = |bracket: &Bracket, witness: &Roster<'_>| {
            clauses.steps_needed(bracket.at, witness) > bracket.too_few + 1
        };
        let mut brackets: Vec<Bracket> =
            positions.iter().map(|&at| Bracket { at, too_few: 0, is_proven: true }).collect();
        while brackets.iter().any(|bracket| is_open(bracket, witness)) {
            for bracket in &mut brackets {
                let at = bracket.at;
                if is_open(bracket, witness) {
                    steps[at] = u32::midpoint(bracket.too_few, clauses.steps_needed(at, witness));
                    match self.ask(clauses, steps) {
                        Finding::Roster(roster) if clauses.steps_needed(at, &roster) <= steps[at] => {
                            *witness = roster
                        }
                        finding => {
                            bracket.too_few = steps[at];
                            bracket.is_proven = matches!(finding, Finding::Impossible);
                        }
                    }
                }
                steps[at] = clauses.steps_needed(at, witness);
            }
        }
        positions.iter().for_each(|&at| steps[at] = clauses.steps_needed(at, witness));
        brackets.iter().all(|bracket| bracket.is_proven && steps[bracket.at] > bracket.too_few)
    }
}
