//! What the use cases about the game have in common: the game that is played.

use std::path::{Path, PathBuf};

use super::Context;
use super::network::Traffic;
use crate::base::calendar::Bands;
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::enforcement::game::{Game, Terms};
use crate::network::Network;
use crate::sheets::read::bands;
use crate::sheets::read::gantries::read_chances;

/// Each band is a game of its own. Beyond so many trips or links in all of them, memory would run short.
const MOST_TRIPS: usize = 2_000_000;
const MOST_LINKS: usize = 500_000;

#[derive(Clone)]
pub struct GameTerms {
    pub terms: Terms,
    pub traffic: Traffic,
    /// A strategy or a schedule for gantries, which then check evaders too.
    pub gantries: Option<PathBuf>,
    /// They take the place of the network's own.
    pub bands: Option<PathBuf>,
}

impl GameTerms {
    pub const USUAL: Self = Self {
        terms: Terms { fine: 300.0, check_rate: 0.1, cost_per_km: 1.0 },
        traffic: Traffic { toll_per_km: 0.176, share: 1.0 },
        gantries: None,
        bands: None,
    };

    pub(super) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.gantries.iter().chain(&self.bands).map(PathBuf::as_path)
    }

    /// `path` is the network's.
    pub(super) fn game<'a>(
        &self,
        network: &'a Network,
        path: &Path,
        context: &Context<'_>,
    ) -> Result<Game<'a>, Error> {
        let given = self.bands.as_deref().map(bands::read).transpose()?.map(|read| context.told(read));
        let bands = given.or_else(|| network.bands.clone()).unwrap_or_else(Bands::whole_week);
        let trips = self.traffic.trips(network, path)?;
        let count = bands.count();
        if bands.are_several()
            && (count * trips.pairs() > MOST_TRIPS || count * network.links.len() > MOST_LINKS)
        {
            let cause = say!(
                "{count} bands are too many for {} {0|pair|pairs} on {} {1|link|links}",
                trips.pairs(),
                network.links.len(),
                count
            );
            let remedy = tr("join bands with like traffic, or lower --traffic-share");
            return Err(Problem::in_file(self.bands.as_deref().unwrap_or(path), cause, remedy).into());
        }
        let game = Game::new(network, bands, &trips, self.terms);
        Ok(match &self.gantries {
            Some(strategy) => game.with_gantries(context.told(read_chances(network, strategy)?)),
            None => game,
        })
    }
}
