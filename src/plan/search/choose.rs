//! Which teams a move takes out, and for which days.

use fastrand::Rng;

use super::draft::Draft;
use crate::area::TeamId;
use crate::plan::instance::Instance;
use crate::plan::tune;

#[derive(Default)]
pub struct Move {
    /// In the order in which they are put back.
    pub teams: Vec<TeamId>,
    /// In order.
    pub days: Vec<usize>,
    /// Whether the teams keep their windows and change only their routes.
    pub only_routes: bool,
}

impl Move {
    pub fn everything(instance: &Instance<'_>, rng: &mut Rng) -> Self {
        let mut teams: Vec<TeamId> = instance.teams.indices().collect();
        rng.shuffle(&mut teams);
        Self { teams, days: (0..instance.slots.days).collect(), only_routes: false }
    }

    pub fn draw(&mut self, instance: &Instance<'_>, _draft: &Draft, rng: &mut Rng) {
        let days = instance.slots.days;
        self.days.clear();
        self.only_routes = rng.f64() < tune("routes", 0.3);
        let kind = rng.f64();
        let (stretches, longest) = if self.only_routes {
            (rng.usize(1..=2), 2)
        } else if kind < tune("whole", 0.02) {
            (1, 0)
        } else if kind < tune("whole", 0.02) + tune("two", 0.3) {
            (2, tune("len2", 5.0) as usize)
        } else {
            (1, tune("len1", 8.0) as usize)
        };
        for _ in 0..stretches {
            let length = if longest == 0 { 31 } else { rng.usize(1..=longest) };
            let first = if longest == 0 { rng.usize(0..=days.saturating_sub(length)) + length - 1 } else { rng.usize(0..days + length - 1) };
            self.days.extend((first + 1).saturating_sub(length)..(first + 1).min(days));
        }
        self.days.sort_unstable();
        self.days.dedup();

        let mut wanted = 1;
        let more = if self.only_routes { tune("moreroutes", 0.7) } else { tune("more", 0.55) };
        while wanted < 5 && rng.f64() < more + if wanted == 1 { tune("more1", 0.2) } else { 0.0 } {
            wanted += 1;
        }
        self.teams.clear();
        self.teams.push(TeamId::new(rng.usize(..instance.teams.len())));
        for _ in 0..3 * wanted {
            if self.teams.len() == wanted {
                break;
            }
            let neighbours = &instance.teams[self.teams[rng.usize(..self.teams.len())]].neighbours;
            let near = rng.choice(neighbours).copied().filter(|_| self.only_routes || rng.f64() < tune("near", 0.8));
            let team = near.unwrap_or_else(|| TeamId::new(rng.usize(..instance.teams.len())));
            if !self.teams.contains(&team) {
                self.teams.push(team);
            }
        }
        rng.shuffle(&mut self.teams);
    }
}
