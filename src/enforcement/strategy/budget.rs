//! The strategies that the authority can choose from: a probability q for each link, with
//!
//! ```text
//! least ≤ q ≤ most,   Σ span · q = the teams or gantries that are at work.
//! ```

use crate::network::{ByLink, LinkId};

#[derive(Debug, Clone)]
pub struct Budget {
    /// Between those that the two limits take.
    pub teams: f64,
    pub least: ByLink,
    pub most: ByLink,
    /// The share of all time for which each probability holds: that of its band. It is above 0.
    pub spans: ByLink,
}

impl Budget {
    /// For probabilities that hold all the time.
    pub fn new(teams: f64, least: ByLink, most: ByLink) -> Self {
        Self { teams, spans: most.iter().map(|_| 1.0).collect(), least, most }
    }

    /// The mean number of teams that a strategy has at work.
    pub fn teams_of(&self, chances: &ByLink) -> f64 {
        chances.iter().zip(&self.spans).map(|(chance, span)| span * chance).sum()
    }

    /// What a link gets above its least if all that have room get the same.
    pub fn mean_chance(&self) -> f64 {
        let open = self.spans.indices().filter(|&link| self.most[link] > self.least[link]);
        let span: f64 = open.map(|link| self.spans[link]).sum();
        if span > 0.0 { (self.teams - self.teams_of(&self.least)) / span } else { 0.0 }
    }

    /// The solver-free check of a strategy.
    pub fn allows(&self, chances: &ByLink) -> bool {
        chances.iter_enumerated().all(|(link, chance)| (self.least[link]..=self.most[link]).contains(chance))
            && (self.teams_of(chances) - self.teams).abs() <= 1e-9 * (self.teams + 1.0)
    }

    /// The strategy `point` + t · `direction`, cut off at the limits, for the t that gives the right sum.
    /// No direction is negative. If no t is enough, it comes as near as it can.
    pub fn slide(&self, point: &ByLink, direction: &ByLink) -> ByLink {
        let at = |link: LinkId, t: f64| {
            (point[link] + t * direction[link]).clamp(self.least[link], self.most[link])
        };
        let moving = || point.indices().filter(|&link| direction[link] > 0.0);
        let mut low =
            moving().map(|link| (self.least[link] - point[link]) / direction[link]).fold(0.0, f64::min);
        let mut high =
            moving().map(|link| (self.most[link] - point[link]) / direction[link]).fold(0.0, f64::max);
        let mut t = 0.0;
        for _ in 0..200 {
            let excess = point.indices().map(|link| self.spans[link] * at(link, t)).sum::<f64>() - self.teams;
            if excess.abs() <= 1e-13 * self.teams {
                break;
            }
            *(if excess > 0.0 { &mut high } else { &mut low }) = t;
            t = f64::midpoint(low, high);
        }
        point.indices().map(|link| at(link, t)).collect()
    }

    /// The strategy that a solver's rounded values stand for. Those at a limit stay there if they can.
    pub fn mend(&self, values: &ByLink) -> ByLink {
        let near = |link: LinkId| {
            [self.least[link], self.most[link]].into_iter().find(|limit| (limit - values[link]).abs() < 1e-12)
        };
        let point: ByLink = values
            .indices()
            .map(|link| near(link).unwrap_or(values[link]).clamp(self.least[link], self.most[link]))
            .collect();
        let inside =
            |link: LinkId| f64::from(self.least[link] < point[link] && point[link] < self.most[link]);
        self.evenly(&self.slide(&point, &point.indices().map(inside).collect()))
    }

    /// Gives each link teams in proportion to its weight. Those that are left when every link with a weight is full
    /// spread evenly over the others.
    pub fn in_proportion(&self, weights: &ByLink) -> ByLink {
        let direction = weights.iter().zip(&self.spans).map(|(weight, span)| weight / span).collect();
        self.evenly(&self.slide(&weights.iter().map(|_| 0.0).collect(), &direction))
    }

    fn evenly(&self, point: &ByLink) -> ByLink {
        self.slide(point, &point.iter().map(|_| 1.0).collect())
    }

    /// The most that Σ gain · probability can be.
    pub fn most_of(&self, gains: &ByLink) -> f64 {
        let mut links: Vec<LinkId> = gains.indices().collect();
        let of_a_team = |link: LinkId| gains[link] / self.spans[link];
        links.sort_by(|&a, &b| of_a_team(b).total_cmp(&of_a_team(a)));
        let mut left = self.teams - self.teams_of(&self.least);
        let gain = |link: LinkId| {
            let more = (self.most[link] - self.least[link]).min(left / self.spans[link]).max(0.0);
            left -= self.spans[link] * more;
            gains[link] * (self.least[link] + more)
        };
        links.into_iter().map(gain).sum()
    }
}
