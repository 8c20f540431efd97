//! Listing every route that a driver might take, for the MIP.

use crate::enforcement::game::Game;
use crate::enforcement::game::response::TIE;
use crate::network::{LinkId, NodeId, Tree, Trip};

/// With more routes than this, CBC does not finish.
const MOST_ROUTES: usize = 1500;
/// Listing routes gives up after trying this many links.
const MOST_STEPS: usize = 2_000_000;

/// For each trip, the routes without a loop that a driver might prefer to paying. Nothing if they are too many.
pub fn all_routes(game: &Game<'_>) -> Option<Vec<Vec<Vec<LinkId>>>> {
    (game.trips.all.len() <= MOST_ROUTES).then_some(())?;
    let mut walk =
        Walk { game, tree: Tree::default(), back: Vec::new(), found: Vec::new(), routes: 0, steps: 0 };
    let mut all: Vec<Vec<Vec<LinkId>>> = Vec::new();
    for (origin, trips) in game.trips.by_origin() {
        walk.tree.grow(&game.network, origin, &game.km, f64::INFINITY);
        for (_, trip) in trips {
            walk.extend(trip, trip.destination, 0.0)?;
            all.push(std::mem::take(&mut walk.found));
        }
    }
    Some(all)
}

/// From a destination backwards, guided by the distances from the origin.
struct Walk<'a> {
    game: &'a Game<'a>,
    tree: Tree,
    back: Vec<LinkId>,
    found: Vec<Vec<LinkId>>,
    routes: usize,
    steps: usize,
}

impl Walk<'_> {
    fn extend(&mut self, trip: &Trip, node: NodeId, km: f64) -> Option<()> {
        let (links, least_km) = (&self.game.network.links, km + self.tree.distance(node));
        if least_km.is_infinite()
            || self.game.terms.cost_per_km * (least_km - trip.km).max(0.0) >= trip.toll - TIE
        {
            return Some(());
        }
        if node == trip.origin {
            self.found.push(self.back.iter().rev().copied().collect());
            self.routes += 1;
            return (self.routes <= MOST_ROUTES).then_some(());
        }
        for &(link, _) in &self.game.network.nodes[node].into {
            self.steps += 1;
            (self.steps <= MOST_STEPS && self.back.len() <= MOST_ROUTES).then_some(())?;
            self.back.push(link);
            if self.back.iter().all(|&later| links[later].to != links[link].from) {
                self.extend(trip, links[link].from, km + links[link].km)?;
            }
            self.back.pop();
        }
        Some(())
    }
}
