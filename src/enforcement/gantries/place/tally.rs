//! A placement under change, with what building or removing each single gantry would be worth.
//!
//! It knows only the routes that evaders have been seen to take, so it errs on the hopeful side until it has
//! [learnt](Tally::learn) what they do about the placement in hand.

use index_vec::{IndexVec, index_vec};

use super::{Cover, Site};
use crate::enforcement::gantries::Built;
use crate::network::{ByLink, LinkId, TripId};

pub struct Tally<'a> {
    cover: &'a Cover<'a>,
    pub built: Built,
    pub count: usize,
    pub covered: f64,
    /// For each free site, the weight that is covered with a gantry there and not without.
    pub stakes: ByLink,
    trips: IndexVec<TripId, Known>,
    routes: Vec<Route>,
    /// The free sites of all routes, each route's from the highest hurdle down.
    sites: Vec<LinkId>,
    through: IndexVec<LinkId, Vec<u32>>,
    stale: Vec<TripId>,
}

#[derive(Clone, Default)]
struct Known {
    routes: Vec<u32>,
    /// The sites that have the trip's weight at stake.
    hinges: Vec<LinkId>,
    is_covered: bool,
    is_stale: bool,
}

struct Route {
    /// Its gantries' hurdles less its slack. Above 0 it is no escape.
    margin: f64,
    /// The highest hurdle of its sites.
    highest: f64,
    trip: TripId,
    sites: (u32, u32),
}

impl<'a> Tally<'a> {
    pub fn new(cover: &'a Cover<'a>, built: Built) -> Self {
        let mut tally = Self {
            cover,
            count: built.iter().filter(|&&is_built| is_built).count(),
            built,
            covered: 0.0,
            stakes: cover.network.by_link(|_| 0.0),
            trips: index_vec![Known::default(); cover.trips.all.len()],
            routes: Vec::new(),
            sites: Vec::new(),
            through: index_vec![Vec::new(); cover.sites.len()],
            stale: Vec::new(),
        };
        cover.trips.all.iter_enumerated().for_each(|(id, trip)| tally.add(id, trip.shortest.clone()));
        tally
    }

    /// Makes `covered` true. Returns whether it was too high.
    pub fn learn(&mut self) -> bool {
        let (cover, mut escapes) = (self.cover, Vec::new());
        let covered = cover.survey(&self.built, |id, tree| {
            if self.trips[id].is_covered {
                escapes.push((id, tree.route(cover.network, cover.trips.all[id].destination)));
            }
        });
        let has_news = covered < self.covered - cover.rounding;
        escapes.into_iter().for_each(|(id, route)| self.add(id, route));
        self.covered = covered;
        has_news
    }

    fn add(&mut self, trip: TripId, mut links: Vec<LinkId>) {
        let (cover, at, first) = (self.cover, self.routes.len() as u32, self.sites.len() as u32);
        let hurdles: f64 =
            links.iter().filter(|&&link| self.built[link]).map(|&link| cover.hurdles[link]).sum();
        let margin = hurdles - cover.slack(&cover.trips.all[trip], cover.km(&links));
        links.retain(|&link| cover.sites[link] == Site::Free);
        links.sort_unstable_by(|&a, &b| cover.hurdles[b].total_cmp(&cover.hurdles[a]));
        links.iter().for_each(|&link| self.through[link].push(at));
        let highest = links.first().map_or(0.0, |&link| cover.hurdles[link]);
        self.sites.extend(links);
        self.routes.push(Route { margin, highest, trip, sites: (first, self.sites.len() as u32) });
        self.trips[trip].routes.push(at);
        self.refresh(trip);
    }

    /// Builds a gantry on a free site, or removes it.
    pub fn flip(&mut self, link: LinkId) {
        self.built[link] ^= true;
        self.count = if self.built[link] { self.count + 1 } else { self.count - 1 };
        let change = self.cover.hurdles[link] * if self.built[link] { 1.0 } else { -1.0 };
        for &at in &self.through[link] {
            let route = &mut self.routes[at as usize];
            let (low, high) = (route.margin + change.min(0.0), route.margin + change.max(0.0));
            route.margin += change;
            // A route that is far from turning, before and after, changes nothing.
            if low <= route.highest && high > -route.highest && !self.trips[route.trip].is_stale {
                self.trips[route.trip].is_stale = true;
                self.stale.push(route.trip);
            }
        }
        while let Some(trip) = self.stale.pop() {
            self.refresh(trip);
        }
    }

    fn refresh(&mut self, trip: TripId) {
        let (weight, hurdles, built) = (self.cover.weights[trip], &self.cover.hurdles, &self.built);
        let Known { routes, hinges, is_covered, is_stale } = &mut self.trips[trip];
        hinges.drain(..).for_each(|link| self.stakes[link] -= weight);
        let routes = routes.iter().map(|&at| &self.routes[at as usize]);
        let sites =
            |route: &Route| self.sites[route.sites.0 as usize..route.sites.1 as usize].iter().copied();
        let mut escapes = routes.clone().filter(|route| route.margin <= 0.0);
        let first_escape = escapes.next();
        if let Some(first) = first_escape {
            let closing = |route: &Route| {
                let needed = -route.margin;
                sites(route).take_while(move |&link| hurdles[link] > needed)
            };
            hinges.extend(closing(first).filter(|&link| !built[link]));
            while let Some(other) = escapes.next().filter(|_| !hinges.is_empty()) {
                hinges.retain(|&link| closing(other).any(|it| it == link));
            }
        } else {
            for route in routes.filter(|route| route.margin <= route.highest) {
                for link in sites(route).take_while(|&link| hurdles[link] >= route.margin) {
                    if built[link] && !hinges.contains(&link) {
                        hinges.push(link);
                    }
                }
            }
        }
        hinges.iter().for_each(|&link| self.stakes[link] += weight);
        self.covered += weight * (f64::from(first_escape.is_none()) - f64::from(*is_covered));
        (*is_covered, *is_stale) = (first_escape.is_none(), false);
    }
}
