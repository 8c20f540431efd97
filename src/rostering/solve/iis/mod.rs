//! What to do about an area that has no roster: name the rules that clash, or bend as few as will do.
//!
//! Both only ask whether the area has a roster once some of its clauses are loosened. Any planner can answer.

mod diagnose;
mod loosen;
mod relax;
mod words;

pub use diagnose::{Clash, diagnose};
pub use relax::nearest;

use crate::rostering::area::Area;
use crate::rostering::roster::Roster;
use loosen::{Steps, loosened, steps_needed};

pub enum Finding<'a> {
    Roster(Roster<'a>),
    /// It is proven that there is none.
    Impossible,
    Unknown,
}

/// Looks for any roster, for at most so many seconds.
pub type Finder<'f> = &'f dyn for<'a> Fn(&'a Area, f64) -> Finding<'a>;

#[derive(Clone, Copy)]
pub struct Inquiry<'a, 'f> {
    pub area: &'a Area,
    pub find: Finder<'f>,
    pub seconds_left: &'f dyn Fn() -> f64,
    /// The seconds that one question may take.
    pub patience: f64,
}

impl<'a> Inquiry<'a, '_> {
    /// A roster that it finds belongs to the area as it stands, whose rules it may break.
    fn ask(&self, steps: &Steps) -> Finding<'a> {
        let seconds = self.patience.min((self.seconds_left)());
        if seconds <= 0.0 {
            return Finding::Unknown;
        }
        match (self.find)(&loosened(self.area, steps), seconds) {
            Finding::Roster(roster) => Finding::Roster(roster.in_area(self.area)),
            Finding::Impossible => Finding::Impossible,
            Finding::Unknown => Finding::Unknown,
        }
    }

    /// Loosens the clauses at `positions` as little as leaves a roster, by bisecting them in turn. `witness` is
    /// one, before and after. Returns whether a step less is proven impossible for each. It is known that no
    /// step at all will not do.
    fn tighten(&self, steps: &mut Steps, positions: &[usize], witness: &mut Roster<'a>) -> bool {
        let needed = |witness: &Roster<'_>, at: usize| steps_needed(witness, self.area.sources[at].clause);
        let mut failures: Vec<(usize, u32, bool)> = positions.iter().map(|&at| (at, 0, true)).collect();
        while failures.iter().any(|&(at, too_few, _)| needed(witness, at) > too_few + 1) {
            for (at, too_few, is_proven) in &mut failures {
                if needed(witness, *at) > *too_few + 1 {
                    steps[*at] = u32::midpoint(*too_few, needed(witness, *at));
                    match self.ask(steps) {
                        Finding::Roster(roster) if needed(&roster, *at) <= steps[*at] => *witness = roster,
                        finding => {
                            (*too_few, *is_proven) = (steps[*at], matches!(finding, Finding::Impossible))
                        }
                    }
                }
                steps[*at] = needed(witness, *at);
            }
        }
        positions.iter().for_each(|&at| steps[at] = needed(witness, at));
        failures.iter().all(|&(at, too_few, is_proven)| is_proven && steps[at] > too_few)
    }
}
