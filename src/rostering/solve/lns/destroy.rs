//! The destroy operators of the large neighbourhood search: which teams a move frees, and on which days.

use fastrand::Rng;

use crate::rostering::area::TeamId;
use crate::rostering::solve::instance::Instance;

/// A destroy operator.
struct Destroy {
    /// It is drawn with a probability in proportion to this.
    weight: u32,
    frees: Frees,
    /// The number of stretches of consecutive days that it frees. They may overlap.
    stretches: usize,
    /// The length of each stretch.
    days: Length,
}

/// What the repair may choose anew.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Frees {
    /// The routes alone. The teams keep their windows.
    Routes,
    /// The windows and the routes.
    Duties,
}

/// The length of a stretch of days.
#[derive(Clone, Copy)]
enum Length {
    /// A random length, from one day to so many.
    UpTo(usize),
    /// So many days, or the whole period if that is shorter.
    Exactly(usize),
}

const OPERATORS: [Destroy; 5] = [
    // Reroutes the tours of a day or two.
    Destroy { weight: 250, frees: Frees::Routes, stretches: 1, days: Length::UpTo(2) },
    // Moves a visit from one date to another.
    Destroy { weight: 250, frees: Frees::Routes, stretches: 2, days: Length::UpTo(2) },
    // Plans about a week anew.
    Destroy { weight: 395, frees: Frees::Duties, stretches: 1, days: Length::UpTo(8) },
    // Moves a tour from one week to another.
    Destroy { weight: 100, frees: Frees::Duties, stretches: 2, days: Length::UpTo(5) },
    // Plans a whole month anew.
    Destroy { weight: 5, frees: Frees::Duties, stretches: 1, days: Length::Exactly(31) },
];

// A move starts with one team, and wants one more for as long as a draw
// says so.

/// The most teams in a move.
const MAX_TEAMS: usize = 5;
/// The probability of one more team in a move that frees routes.
const GROWTH_FOR_ROUTES: f64 = 0.7;
/// The probability of one more team in a move that frees duties.
const GROWTH_FOR_DUTIES: f64 = 0.55;
/// What is added to either probability for the second team.
const SECOND_TEAM_BONUS: f64 = 0.2;
/// The probability that a further team is a neighbour, in a move that frees duties.
const NEIGHBOUR_PROBABILITY: f64 = 0.7;
/// The draws allowed for each team that is wanted. A team that is drawn twice counts once.
const DRAWS_PER_TEAM: usize = 3;

impl Destroy {
    /// Draws one of the [`OPERATORS`] by roulette wheel.
    fn draw(rng: &mut Rng) -> &'static Self {
        let total: u32 = OPERATORS.iter().map(|operator| operator.weight).sum();
        let mut ticket = rng.u32(..total);
        for operator in &OPERATORS {
            if ticket < operator.weight {
                return operator;
            }
            ticket -= operator.weight;
        }
        unreachable!("the ticket is less than the sum of the weights")
    }
}

/// The part of a draft that one step of the search destroys and repairs.
#[derive(Default)]
pub struct Move {
    /// The freed teams, in the order in which they are repaired.
    pub teams: Vec<TeamId>,
    /// The freed days, in ascending order.
    pub days: Vec<usize>,
    /// Whether the teams keep their windows and change only their routes.
    pub only_routes: bool,
}

impl Move {
    /// The move that frees every team on every day, with the teams in random order.
    pub fn everything(instance: &Instance<'_>, rng: &mut Rng) -> Self {
        let mut teams: Vec<TeamId> = instance.teams.indices().collect();
        rng.shuffle(&mut teams);
        Self { teams, days: (0..instance.slots.days).collect(), only_routes: false }
    }

    /// Replaces this move by a random one, and keeps its allocations.
    pub fn draw(&mut self, instance: &Instance<'_>, rng: &mut Rng) {
        let operator = Destroy::draw(rng);
        self.only_routes = operator.frees == Frees::Routes;
        self.days.clear();
        for _ in 0..operator.stretches {
            self.add_stretch(instance.slots.days, operator.days, rng);
        }
        self.days.sort_unstable();
        self.days.dedup();
        self.draw_teams(instance, rng);
    }

    /// Frees a random stretch of a period of `days` days.
    fn add_stretch(&mut self, days: usize, length: Length, rng: &mut Rng) {
        match length {
            Length::UpTo(longest) => {
                let length = rng.usize(1..=longest);
                // The stretch may overhang the period, so that the days at its ends come up as often as the others.
                let end = rng.usize(1..days + length);
                self.days.extend(end.saturating_sub(length)..end.min(days));
            }
            Length::Exactly(length) => {
                let first = rng.usize(..=days.saturating_sub(length));
                self.days.extend((first..days).take(length));
            }
        }
    }

    fn draw_teams(&mut self, instance: &Instance<'_>, rng: &mut Rng) {
        let wanted = self.draw_team_count(rng);
        self.teams.clear();
        self.teams.push(any_team(instance, rng));
        for _ in 0..DRAWS_PER_TEAM * wanted {
            if self.teams.len() == wanted {
                break;
            }
            let team = self.draw_partner(instance, rng);
            if !self.teams.contains(&team) {
                self.teams.push(team);
            }
        }
        rng.shuffle(&mut self.teams);
    }

    fn draw_team_count(&self, rng: &mut Rng) -> usize {
        let growth = if self.only_routes { GROWTH_FOR_ROUTES } else { GROWTH_FOR_DUTIES };
        let mut count = 1;
        while count < MAX_TEAMS {
            let bonus = if count == 1 { SECOND_TEAM_BONUS } else { 0.0 };
            if rng.f64() >= growth + bonus {
                break;
            }
            count += 1;
        }
        count
    }

    /// Draws a further team. It is mostly a neighbour of a freed team, with which it competes for sections.
    /// Any other team can still trade windows with them.
    fn draw_partner(&self, instance: &Instance<'_>, rng: &mut Rng) -> TeamId {
        let freed = self.teams[rng.usize(..self.teams.len())];
        match rng.choice(&instance.teams[freed].neighbours) {
            Some(&neighbour) if self.only_routes || rng.f64() < NEIGHBOUR_PROBABILITY => neighbour,
            _ => any_team(instance, rng),
        }
    }
}

fn any_team(instance: &Instance<'_>, rng: &mut Rng) -> TeamId {
    TeamId::new(rng.usize(..instance.teams.len()))
}
