//! What finding a strategy and scoring rosters have in common: the game that is played.

use std::path::{Path, PathBuf};

use super::network::Traffic;
use crate::base::error::Error;
use crate::enforcement::game::{Game, Terms};
use crate::network::Network;
use crate::sheets::read::gantries::read_chances;

pub struct GameTerms {
    pub terms: Terms,
    pub traffic: Traffic,
    /// A strategy for gantries, which then check evaders too.
    pub gantries: Option<PathBuf>,
}

impl GameTerms {
    /// `path` is the network's.
    pub(super) fn game<'a>(&self, network: &'a Network, path: &Path) -> Result<Game<'a>, Error> {
        let game = Game::new(network, self.traffic.trips(network, path)?, self.terms);
        Ok(match &self.gantries {
            Some(strategy) => game.with_gantries(read_chances(network, strategy)?),
            None => game,
        })
    }
}
