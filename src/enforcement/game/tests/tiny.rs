//! Random networks in plain numbers, and the game on them by listing every route. They reach the product
//! only as CSV files, and share no code with it.

use std::fmt::Write;

use fastrand::Rng;

use crate::base::calendar::{Band, BandId, Bands, DAY, Minutes, WEEK};
use crate::enforcement::game::{Game, GameParameters, Goal};
use crate::network::{Network, Trips};
use crate::sheets::read::network;

#[derive(Debug, Clone, Copy)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub km: f64,
    pub is_tolled: bool,
    pub rate: Option<f64>,
}

#[derive(Debug, Clone)]
pub struct Tiny {
    pub nodes: usize,
    pub links: Vec<Link>,
    /// Origin, destination and trucks. The first has a route.
    pub demands: Vec<(usize, usize, f64)>,
    pub toll_per_km: f64,
    pub terms: GameParameters,
    pub teams: f64,
    /// The chance that a gantry is on, for each link.
    pub gantries: Vec<f64>,
}

/// A demand with a route.
pub struct Driver {
    pub trucks: f64,
    pub toll: f64,
    /// Each route's detour in euros, and its links.
    pub routes: Vec<(f64, Vec<usize>)>,
}

#[derive(Debug, Default)]
pub struct Sums {
    pub toll: f64,
    pub fines: f64,
    pub payers: f64,
    pub burden: f64,
    pub revenue_ties_lost: f64,
    pub payers_ties_lost: f64,
}

impl Tiny {
    /// Lengths are few and whole, so that ties are common. Links may be parallel, loops, or of no length.
    pub fn random(seed: u64, nodes: usize, links: usize, most_tolled: usize, demands: usize) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let link = |at: usize| {
            // A chain through all nodes comes first, and most other links run beside it.
            let from = if at + 1 < nodes { at } else { rng.usize(..nodes) };
            let to = if at + 1 < nodes {
                at + 1
            } else if rng.u32(..4) == 0 {
                rng.usize(..nodes)
            } else {
                (from + rng.usize(1..=2)).min(nodes - 1)
            };
            let km = if rng.u32(..25) == 0 { 0.0 } else { (20 * from.abs_diff(to) + rng.usize(..4)) as f64 };
            let is_tolled = at == 0 || (at < most_tolled && rng.u32(..8) > 0);
            Link {
                from,
                to,
                km,
                is_tolled,
                rate: [None, None, None, Some(0.05), Some(0.25), Some(0.0)][rng.usize(..6)],
            }
        };
        let links: Vec<Link> = (0..links).map(link).collect();
        let demand = |at: usize| {
            let (a, b) = if at == 0 { (0, nodes - 1) } else { (rng.usize(..nodes), rng.usize(..nodes)) };
            let (a, b) = if at > 0 && rng.u32(..6) == 0 { (a, b) } else { (a.min(b), a.max(b)) };
            (a, b, f64::from(rng.u32(1..200)))
        };
        let demands = (0..demands).map(demand).collect();
        let toll_per_km = [0.176, 0.25, 0.5][rng.usize(..3)];
        let terms = GameParameters {
            fine: [60.0, 100.0, 300.0][rng.usize(..3)],
            check_rate: 0.1,
            cost_per_km: [0.0, 0.5, 1.0, 1.0, 3.0][rng.usize(..5)],
        };
        let tolled = links.iter().filter(|link| link.is_tolled).count() as f64;
        let share = [0.0, 0.03, 0.06, 0.1, 0.15, 0.2, 0.25, 0.3, 0.5, 1.0][rng.usize(..10)];
        let gantry = |link: &Link| {
            f64::from(link.is_tolled && seed.is_multiple_of(3)) * [0.0, 0.0, 0.01, 0.04][rng.usize(..4)]
        };
        Self {
            gantries: links.iter().map(gantry).collect(),
            nodes,
            links,
            demands,
            toll_per_km,
            terms,
            teams: share * tolled,
        }
    }

    pub fn game<'a>(&self, network: &'a Network) -> Game<'a> {
        self.game_in(network, Bands::whole_week())
    }

    pub fn game_in<'a>(&self, network: &'a Network, bands: Bands) -> Game<'a> {
        Game::new(network, bands, &Trips::new(network, 1.0, self.toll_per_km), self.terms)
            .with_gantries(self.gantries.iter().copied().collect())
    }

    /// What the gantries on a route add to its fines.
    pub fn standing(&self, route: &[usize]) -> f64 {
        route.iter().map(|&at| self.terms.fine * self.gantries[at]).sum()
    }

    pub fn network(&self) -> Network {
        let mut links = "Link,From,To,Length km,Toll-free,Check rate\n".to_owned();
        for (at, Link { from, to, km, is_tolled, rate }) in self.links.iter().enumerate() {
            let (free, rate) =
                (if *is_tolled { "no" } else { "yes" }, rate.map_or(String::new(), |rate| rate.to_string()));
            writeln!(links, "L{at},N{from},N{to},{km},{free},{rate}").unwrap();
        }
        let mut demand = "Origin,Destination,Trucks\n".to_owned();
        self.demands
            .iter()
            .for_each(|(from, to, trucks)| writeln!(demand, "N{from},N{to},{trucks}").unwrap());
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("Links.csv"), links).unwrap();
        std::fs::write(folder.path().join("Demand.csv"), demand).unwrap();
        network::read(folder.path()).unwrap_or_else(|error| panic!("{error}"))
    }

    pub fn risk(&self, link: usize) -> f64 {
        let link = self.links[link];
        if link.is_tolled { self.terms.fine * link.rate.unwrap_or(self.terms.check_rate) } else { 0.0 }
    }

    pub fn routes(&self, seen: &[usize], to: usize) -> Vec<Vec<usize>> {
        if seen.last() == Some(&to) {
            return vec![Vec::new()];
        }
        let onward = self
            .links
            .iter()
            .enumerate()
            .filter(|(_, link)| Some(&link.from) == seen.last() && !seen.contains(&link.to));
        let routes = |(at, link): (usize, &Link)| {
            self.routes(&[seen, &[link.to]].concat(), to)
                .into_iter()
                .map(move |rest| [vec![at], rest].concat())
        };
        onward.flat_map(routes).collect()
    }

    pub fn drivers(&self) -> Vec<Driver> {
        let km = |route: &Vec<usize>, all: bool| {
            route
                .iter()
                .map(|&at| self.links[at])
                .filter(|link| all || link.is_tolled)
                .map(|link| link.km)
                .sum::<f64>()
        };
        let driver = |&(from, to, trucks): &(usize, usize, f64)| {
            let routes = self.routes(&[from], to);
            let lengths = routes.iter().map(|route| (km(route, true), km(route, false)));
            let (shortest, tolled) = lengths.min_by(|a, b| a.partial_cmp(b).unwrap())?;
            let routes = routes
                .into_iter()
                .map(|route| (self.terms.cost_per_km * (km(&route, true) - shortest), route));
            Some(Driver { trucks, toll: self.toll_per_km * tolled, routes: routes.collect() })
        };
        self.demands.iter().filter_map(driver).collect()
    }

    pub fn respond(&self, drivers: &[Driver], chances: &[f64], goal: Goal) -> Sums {
        let mut sums = Sums::default();
        for Driver { trucks, toll, routes } in drivers {
            let fines = |route: &Vec<usize>| {
                self.standing(route) + route.iter().map(|&at| self.risk(at) * chances[at]).sum::<f64>()
            };
            let least = routes.iter().map(|(detour, route)| detour + fines(route)).fold(*toll, f64::min);
            let cheapest = routes.iter().filter(|(detour, route)| detour + fines(route) <= least + 1e-7);
            let least_fines =
                cheapest.clone().map(|(_, route)| fines(route)).reduce(f64::min).filter(|_| *toll > 0.0);
            sums.revenue_ties_lost += trucks * least_fines.unwrap_or(*toll);
            sums.payers_ties_lost += trucks * f64::from(least_fines.is_none());
            let most_fines = cheapest.map(|(_, route)| fines(route)).fold(0.0, f64::max);
            sums.burden += trucks * least;
            if *toll <= least + 1e-7 && (!goal.counts_payers || goal.fine_weight * most_fines <= 1.0) {
                (sums.toll, sums.payers) = (sums.toll + trucks * toll, sums.payers + trucks);
            } else {
                sums.fines += trucks * most_fines;
            }
        }
        sums
    }
}

impl Sums {
    pub fn worth(&self, goal: Goal) -> f64 {
        goal.fine_weight * self.fines + if goal.counts_payers { self.payers } else { self.toll }
    }
}

/// The first band has each day's minutes before `turn`, and this `share` of the trucks.
pub fn two_bands(turn: Minutes, share: f64) -> Bands {
    let band = |name: &str, share: f64| Band { name: name.into(), share };
    let by_minute: Vec<BandId> =
        (0..WEEK).map(|minute| BandId::new(usize::from(minute % DAY >= turn))).collect();
    Bands::new([band("Early", share), band("Late", 1.0 - share)].into_iter().collect(), &by_minute)
}
