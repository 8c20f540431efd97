//! The gantries against brute force, on seeded networks.

mod place;
mod schedule;
mod strategy;

use fastrand::Rng;

use super::Detours;
use crate::enforcement::game::tests::tiny::Tiny;

/// A demand with a route, in plain numbers.
pub struct Trip {
    trucks: f64,
    km: f64,
    toll: f64,
    /// For every route and every choice of bypasses that is short enough: the links that it drives on, as bits.
    ways: Vec<u32>,
}

/// Lengths are whole, so these often meet the limit exactly.
fn detours(rng: &mut Rng) -> Detours {
    Detours {
        share: [0.0, 0.05, 0.1, 0.25, 0.5, 1.0][rng.usize(..6)],
        bypass_factor: [None, Some(1.0), Some(1.25), Some(1.5), Some(2.0), Some(2.0), Some(2.0)]
            [rng.usize(..7)],
    }
}

fn trips(tiny: &Tiny, detours: Detours) -> Vec<Trip> {
    let with_route = tiny.demands.iter().filter(|&&(from, to, _)| !tiny.routes(&[from], to).is_empty());
    let trip = |(&(from, to, trucks), toll): (&(usize, usize, f64), f64)| {
        let mut ways: Vec<(f64, u32)> = Vec::new();
        for route in tiny.routes(&[from], to) {
            for bypassed in 0..if detours.bypass_factor.is_some() { 1 << route.len() } else { 1 } {
                let step = |(km, links): (f64, u32), (at, &link): (usize, &usize)| match bypassed >> at & 1 {
                    1 => (km + detours.bypass_factor.unwrap() * tiny.links[link].km, links),
                    _ => (km + tiny.links[link].km, links | 1 << link),
                };
                ways.push(route.iter().enumerate().fold((0.0, 0), step));
            }
        }
        let km = ways.iter().map(|way| way.0).fold(f64::INFINITY, f64::min);
        ways.retain(|way| way.0 <= (1.0 + detours.share) * km + 1e-9);
        Trip { trucks, km, toll, ways: ways.into_iter().map(|way| way.1).collect() }
    };
    with_route.zip(tiny.drivers().iter().map(|driver| driver.toll)).map(trip).collect()
}

fn bits(built: &super::Built) -> u32 {
    super::links_of(built).map(|link| 1 << link.index()).sum()
}
