//! The drivers' answer to hours of control, softened so that it changes little when they do.
//!
//! A trip's choices are paying and its known routes. With the softness τ, the share of its trucks on choice c is
//!
//! ```text
//! p_c ∝ exp(−cost_c / τ).
//! ```
//!
//! Whatever the shares, no driver bears more than Σ p_c · cost_c. With the shares held still that is linear in the
//! hours, so it is a plane above the burden. Its slope for a section and band is the fines of the evaders who pass there.
//!
//! Hours are given by *cell*: by roster, then section, then band. Where the gantries' turns are open too, a tangent has a further
//! slope for each gantry, and the hours may be followed by what is added to each one's probability.

use rayon::prelude::*;

use super::presence::{Deployment, Presence};
use super::{Game, Goal};
use crate::base::plane::{Plane, Tangent};
use crate::enforcement::strategy::Routes;
use crate::network::{ByLink, LinkId, along};

/// A choice that costs this many τ more than the cheapest gets no trucks.
const FAR: f64 = 8.0;
/// A link takes one team. Its slope fades out within this many teams of that, times the softness.
const CAP_WIDTH: f64 = 1.0;

pub struct Softened<'a> {
    game: &'a Game<'a>,
    deployment: &'a Deployment,
    /// For each cell: its links, each with what an hour adds to its chance.
    cells: Vec<Vec<(LinkId, f64)>>,
    /// The roads whose gantries' turns are open, in order.
    gantries: Vec<LinkId>,
    routes: Routes,
    /// The unit of τ: what a truck owes on average.
    mean_toll: f64,
    /// One for each band.
    tables: Vec<Table>,
}

/// The choices of one band's trips, with only the links that the rosters can control.
#[derive(Default)]
struct Table {
    /// What the trips bear that have no route over such a link.
    untouched: f64,
    trips: Vec<OpenTrip>,
    routes: Vec<OpenRoute>,
    /// As links of the roads.
    links: Vec<u32>,
}

struct OpenTrip {
    trucks: f64,
    /// The cheapest choice that the rosters cannot make dearer. As a rule it is to pay.
    way_out: f64,
    /// Its routes end here in the table's, and begin where those of the trip before end.
    routes_end: u32,
}

struct OpenRoute {
    /// Its detour, and the fines from all other controls.
    cost: f64,
    links_start: u32,
    links_end: u32,
}

/// What one band's drivers do, with a number for each of the roads' links.
struct Flows {
    burden: f64,
    /// Σ trucks · p · cost, without the rosters' fines.
    constant: f64,
    evaders: Vec<f64>,
    /// By how many they fall for each euro of fines on the link.
    elasticity: Vec<f64>,
}

impl<'a> Softened<'a> {
    pub fn new(
        game: &'a Game<'a>,
        deployment: &'a Deployment,
        rosters: &[Presence],
        gantries: Vec<LinkId>,
    ) -> Self {
        let posts = rosters.iter().flat_map(|roster| &roster.sections);
        let cells = posts.flat_map(|post| {
            game.bands.all.indices().map(|band| deployment.of_an_hour(game, post, band).collect())
        });
        let mut this = Self {
            game,
            deployment,
            cells: cells.collect(),
            gantries,
            routes: game.shortest_routes(),
            mean_toll: game.trips.toll() / game.trips.trucks(),
            tables: Vec::new(),
        };
        this.look_for_routes(&vec![0.0; this.cells.len()]);
        this
    }

    /// Adds the routes that are cheapest under these hours. The value of an answer to them is then the exact burden.
    pub fn look_for_routes(&mut self, hours: &[f64]) {
        let game = self.game;
        let chances: ByLink = self.teams(hours).iter().map(|teams| teams.min(1.0)).collect();
        let mut fines = game.fines(&chances);
        self.add_gantries(hours, &mut fines.raw);
        game.above(Goal::PROFIT).0.drivers.discover(&mut self.routes, &fines);
        let standing = game.fines(&self.deployment.others);
        self.tables =
            (0..game.bands.count()).into_par_iter().map(|band| self.table(band, &standing)).collect();
    }

    /// Adds the fines of the probabilities that follow the `hours`.
    fn add_gantries(&self, hours: &[f64], fines: &mut [f64]) {
        for of_band in fines.chunks_mut(self.game.roads.links.len()) {
            for (road, chance) in self.gantries.iter().zip(&hours[self.cells.len()..]) {
                of_band[road.index()] += self.game.terms.fine * chance;
            }
        }
    }

    /// The mean number of teams on each link.
    fn teams(&self, hours: &[f64]) -> ByLink {
        let mut teams = self.deployment.others.clone();
        for (links, hours) in self.cells.iter().zip(hours) {
            links.iter().for_each(|&(link, chance)| teams[link] += hours * chance);
        }
        teams
    }

    fn table(&self, band: usize, standing: &ByLink) -> Table {
        let Game { trips, roads, .. } = self.game;
        let mut table = Table::default();
        for (id, trip) in trips.all.iter_enumerated().skip(band * trips.pairs()).take(trips.pairs()) {
            let first = table.routes.len();
            let mut way_out = trip.toll;
            for route in &self.routes.0[id] {
                let cost = route.detour + along(&route.links, standing);
                let links_start = table.links.len() as u32;
                let has_gantry =
                    |link: LinkId| self.gantries.binary_search(&roads.original_of(link).1).is_ok();
                let own =
                    route.links.iter().filter(|&&link| self.deployment.is_own(link) || has_gantry(link));
                table.links.extend(own.map(|&link| roads.original_of(link).1.raw()));
                let links_end = table.links.len() as u32;
                if links_end > links_start {
                    table.routes.push(OpenRoute { cost, links_start, links_end });
                } else {
                    way_out = way_out.min(cost);
                }
            }
            if table.routes.len() > first {
                table.trips.push(OpenTrip {
                    trucks: trip.trucks,
                    way_out,
                    routes_end: table.routes.len() as u32,
                });
            } else {
                table.untouched += trip.trucks * way_out;
            }
        }
        table
    }

    /// The burden on the known routes and a plane above it, in euros a day. τ is the `softness` times the mean toll.
    pub fn answer(&self, hours: &[f64], softness: f64) -> Tangent {
        let Game { risks, roads, .. } = self.game;
        let others = &self.deployment.others;
        let teams = self.teams(hours);
        let mut fines: Vec<f64> =
            teams.indices().map(|link| risks[link] * (teams[link].min(1.0) - others[link])).collect();
        self.add_gantries(hours, &mut fines);
        let tau = (softness * self.mean_toll).max(f64::MIN_POSITIVE.sqrt());
        let by_band = self.tables.par_iter().zip(fines.par_chunks(roads.links.len()));
        let flows: Vec<Flows> = by_band.map(|(table, fines)| table.flows(fines, tau)).collect();

        // min(1, teams) ≤ open · teams + (1 − open), for any `open` from 0 to 1.
        let width = (CAP_WIDTH * softness).max(1e-12);
        let open = |link: LinkId| (0.5 + (1.0 - teams[link]) / width).clamp(0.0, 1.0);
        let on = |link: LinkId| {
            let (band, road) = roads.original_of(link);
            (flows[band].evaders[road.index()], flows[band].elasticity[road.index()])
        };
        let at_the_cap = |link: LinkId| (1.0 - open(link)) * on(link).0 * risks[link] * (1.0 - others[link]);
        let constant =
            flows.iter().map(|it| it.constant).sum::<f64>() + teams.indices().map(at_the_cap).sum::<f64>();
        let slope = |&(link, chance): &(LinkId, f64)| open(link) * on(link).0 * risks[link] * chance;
        let curvature = |&(link, chance): &(LinkId, f64)| on(link).1 * (risks[link] * chance).powi(2);
        let fine = self.game.terms.fine;
        let of_gantries = |amounts: fn(&Flows) -> &[f64], factor: f64| {
            let sum = |road: &LinkId| factor * flows.iter().map(|it| amounts(it)[road.index()]).sum::<f64>();
            Vec::from_iter(self.gantries.iter().map(sum))
        };
        let slopes = self.cells.iter().map(|links| links.iter().map(slope).sum());
        let curvatures = self.cells.iter().map(|links| links.iter().map(curvature).sum());
        Tangent {
            value: flows.iter().map(|it| it.burden).sum(),
            plane: Plane { constant, slopes: slopes.chain(of_gantries(|it| &it.evaders, fine)).collect() },
            curvatures: curvatures.chain(of_gantries(|it| &it.elasticity, fine * fine)).collect(),
        }
    }
}

impl Table {
    /// `fines` are those that the rosters add on each of the roads' links.
    fn flows(&self, fines: &[f64], tau: f64) -> Flows {
        let mut flows = Flows {
            burden: self.untouched,
            constant: self.untouched,
            evaders: vec![0.0; fines.len()],
            elasticity: vec![0.0; fines.len()],
        };
        let links_of = |route: &OpenRoute| &self.links[route.links_start as usize..route.links_end as usize];
        // Each route's cost, until it is turned into its weight.
        let mut weights: Vec<f64> = Vec::new();
        let mut first = 0;
        for &OpenTrip { trucks, way_out, routes_end } in &self.trips {
            let routes = &self.routes[first..routes_end as usize];
            first = routes_end as usize;
            weights.clear();
            weights.extend(
                routes.iter().map(|route| {
                    links_of(route).iter().fold(route.cost, |sum, &at| sum + fines[at as usize])
                }),
            );
            let least = weights.iter().copied().fold(way_out, f64::min);
            let weight = |cost: f64| match (cost - least) / tau {
                0.0 => 1.0,
                FAR.. => 0.0,
                excess => (-excess).exp(),
            };
            weights.iter_mut().for_each(|cost| *cost = weight(*cost));
            let out = weight(way_out);
            let all = out + weights.iter().sum::<f64>();
            flows.burden += trucks * least;
            flows.constant += trucks * out / all * way_out;
            for (route, weight) in routes.iter().zip(&weights).filter(|&(_, &weight)| weight > 0.0) {
                let share = weight / all;
                let evaders = trucks * share;
                let elasticity = evaders * (1.0 - share) / tau;
                flows.constant += evaders * route.cost;
                for &at in links_of(route) {
                    flows.evaders[at as usize] += evaders;
                    flows.elasticity[at as usize] += elasticity;
                }
            }
        }
        flows
    }
}
