//! Which teams a move takes out, and for which days.

use fastrand::Rng;

use crate::rostering::area::TeamId;
use crate::rostering::solve::instance::Instance;

const MOST_TEAMS: usize = 5;
const LONGEST_STRETCH: usize = 31;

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

    pub fn draw(&mut self, instance: &Instance<'_>, rng: &mut Rng) {
        let days = instance.slots.days;
        self.days.clear();
        let kind = rng.u32(..1000);
        self.only_routes = kind < 500;
        match kind {
            0..250 => self.add_stretch(days, 2, rng),
            250..500 => (0..2).for_each(|_| self.add_stretch(days, 2, rng)),
            500..895 => self.add_stretch(days, 8, rng),
            // Two stretches let a tour move from one week to another.
            895..995 => (0..2).for_each(|_| self.add_stretch(days, 5, rng)),
            _ => self
                .days
                .extend((rng.usize(..=days.saturating_sub(LONGEST_STRETCH))..days).take(LONGEST_STRETCH)),
        }
        self.days.sort_unstable();
        self.days.dedup();
        self.draw_teams(instance, rng);
    }

    /// A stretch may overhang the period, so that the days at its ends come up as often as the others.
    fn add_stretch(&mut self, days: usize, longest: usize, rng: &mut Rng) {
        let length = rng.usize(1..=longest);
        let end = rng.usize(1..days + length);
        self.days.extend(end.saturating_sub(length)..end.min(days));
    }

    /// Mostly neighbours, who compete for sections; sometimes strangers, who can trade windows.
    fn draw_teams(&mut self, instance: &Instance<'_>, rng: &mut Rng) {
        let mut wanted = 1;
        while wanted < MOST_TEAMS
            && rng.f64() < if self.only_routes { 0.7 } else { 0.55 } + if wanted == 1 { 0.2 } else { 0.0 }
        {
            wanted += 1;
        }
        self.teams.clear();
        self.teams.push(TeamId::new(rng.usize(..instance.teams.len())));
        for _ in 0..3 * wanted {
            if self.teams.len() == wanted {
                break;
            }
            let neighbours = &instance.teams[self.teams[rng.usize(..self.teams.len())]].neighbours;
            let near = rng.choice(neighbours).copied().filter(|_| self.only_routes || rng.f64() < 0.7);
            let team = near.unwrap_or_else(|| TeamId::new(rng.usize(..instance.teams.len())));
            if !self.teams.contains(&team) {
                self.teams.push(team);
            }
        }
        rng.shuffle(&mut self.teams);
    }
}
