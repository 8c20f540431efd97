//! The strategies that the authority can choose from: a probability for each link, summing to the teams or
//! gantries that are at work.

use crate::network::{ByLink, LinkId, Network};

#[derive(Debug, Clone)]
pub struct Budget {
    /// Between the sums of the two limits.
    pub teams: f64,
    pub least: ByLink,
    pub most: ByLink,
}

impl Budget {
    /// `teams` is at most the number of tolled links.
    pub fn new(network: &Network, teams: f64) -> Self {
        Self {
            teams,
            least: network.by_link(|_| 0.0),
            most: network.by_link(|link| f64::from(link.is_tolled)),
        }
    }

    /// What a link gets above its least if all that have room get the same.
    pub fn mean_chance(&self) -> f64 {
        let open = self.most.iter().zip(&self.least).filter(|(most, least)| most > least).count();
        (self.teams - self.least.iter().sum::<f64>()) / open.max(1) as f64
    }

    /// The solver-free check of a strategy.
    pub fn allows(&self, chances: &ByLink) -> bool {
        chances.iter_enumerated().all(|(link, chance)| (self.least[link]..=self.most[link]).contains(chance))
            && (chances.iter().sum::<f64>() - self.teams).abs() <= 1e-9 * (self.teams + 1.0)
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
            let excess = point.indices().map(|link| at(link, t)).sum::<f64>() - self.teams;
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

    /// Teams that are left when every link with a weight is full spread evenly over the others.
    pub fn in_proportion(&self, weights: &ByLink) -> ByLink {
        self.evenly(&self.slide(&weights.iter().map(|_| 0.0).collect(), weights))
    }

    fn evenly(&self, point: &ByLink) -> ByLink {
        self.slide(point, &point.iter().map(|_| 1.0).collect())
    }

    /// The most that Σ gain · probability can be.
    pub fn most_of(&self, gains: &ByLink) -> f64 {
        let mut links: Vec<LinkId> = gains.indices().collect();
        links.sort_by(|&a, &b| gains[b].total_cmp(&gains[a]));
        let mut left = self.teams - self.least.iter().sum::<f64>();
        let gain = |link: LinkId| {
            let more = (self.most[link] - self.least[link]).min(left).max(0.0);
            left -= more;
            gains[link] * (self.least[link] + more)
        };
        links.into_iter().map(gain).sum()
    }
}
