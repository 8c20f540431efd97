//! From tables or TNTP files to roads that congest. The limits and faults that both forms share are here.

pub mod lists;
pub mod tables;
pub mod tariff;
pub mod tntp;

use crate::base::language::{say, tr};
use crate::congestion::roads::Delay;
use crate::network::{Demand, Network};
use crate::sheets::table::Fault;

/// No time, length, toll, capacity or demand is larger.
const LARGEST: f64 = 1e12;
const HIGHEST_POWER: f64 = 20.0;
/// Sums of times must stay far from the end of the numbers.
const LONGEST_TIME: f64 = 1e200;

/// What is wrong with a link's capacity, in a network with this many `trips`.
fn capacity_fault(delay: Delay, trips: f64) -> Option<Fault> {
    let is_endless = !delay.is_constant() && (delay.capacity == 0.0 || delay.time(trips) > LONGEST_TIME);
    if !is_endless {
        return None;
    }
    let cause = say!("at a capacity of {}, the link's time has no end", delay.capacity);
    Some(Fault::new(cause, "give the real capacity, or a B of 0 for a time that never changes"))
}

fn no_route(network: &Network, demand: &Demand) -> Fault {
    let [origin, destination] = [demand.origin, demand.destination].map(|node| network.name_of(node));
    let remedy = if network.nodes.iter().any(|node| node.is_zone) {
        tr(
            "add the missing links, or remove these trips; a link runs one way only, and no route passes through a zone",
        )
    } else {
        tr("add the missing links, or remove these trips; a link runs one way only")
    };
    Fault::new(say!("no route leads from {origin} to {destination}", origin, destination), remedy)
}

fn no_trips() -> Fault {
    Fault::new("there is no trip between two different nodes", "add the demand")
}
