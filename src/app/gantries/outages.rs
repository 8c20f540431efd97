//! What the outages of gantries cost against the drivers.

use std::path::{Path, PathBuf};

use super::Evaders;
use crate::app::Context;
use crate::app::network::{Traffic, read_network};
use crate::base::calendar::DAY;
use crate::base::error::Error;
use crate::enforcement::gantries::Detours;
use crate::enforcement::gantries::schedule::ScheduleSpec;
use crate::enforcement::gantries::strategy::{Pcover, StrategyParameters};
use crate::sheets::read::gantries::read_placement;

/// The drivers, as the strategy was planned against them.
pub struct Drivers {
    pub network: PathBuf,
    pub traffic: Traffic,
    pub evaders: Evaders,
    pub fine: f64,
}

/// Σ over the stretches of  their days · (a day's revenue under the strategy − that under their own chances).
pub fn euros_lost(
    order: &ScheduleSpec,
    strategy: &Path,
    drivers: &Drivers,
    context: &Context<'_>,
) -> Result<f64, Error> {
    let network = read_network(&drivers.network, context)?;
    let (gantries, _) = read_placement(&network, strategy)?;
    let trips = drivers.traffic.trips(&network, &drivers.network)?;
    let detours =
        Detours { share: drivers.evaders.detour, bypass_factor: Some(drivers.evaders.bypass_factor) };
    let terms = StrategyParameters { fine: drivers.fine, detours, active: order.active(), basic_share: 0.0 };
    let game = Pcover::new(&network, &trips, &gantries, terms);
    let revenue = |chances: &[f64]| {
        let of_link = |name: &String| {
            order.gantries.iter().position(|(link, _)| link == name).map_or(0.0, |at| chances[at])
        };
        let by_link = network.links.iter().map(|link| of_link(&link.name)).collect();
        game.respond(&by_link, &[0.0])[0].0.revenue
    };
    let usual = revenue(&order.chances());
    let hit = order.stretches().into_iter().filter(|stretch| stretch.is_out.contains(&true));
    Ok(hit
        .fold(0.0, |sum, it| sum + (usual - revenue(&it.chances)) * it.minutes.len() as f64 / f64::from(DAY)))
}
