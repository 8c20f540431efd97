//! What the use cases about the game have in common: the game that is played.

use std::path::{Path, PathBuf};

use super::Context;
use super::batch::inputs::rosters_in;
use super::network::Traffic;
use crate::base::calendar::Bands;
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::base::message::{Message, Value, message};
use crate::enforcement::game::{Game, GameParameters};
use crate::network::{Network, Trips};
use crate::sheets::read::gantries::read_chances;
use crate::sheets::read::made_for::{self, Rates};
use crate::sheets::read::{bands, presence};
use crate::sheets::report;

/// Each band is a game of its own. Beyond so many trips or links in all of them, memory would run short.
const MOST_TRIPS: usize = 2_000_000;
const MOST_LINKS: usize = 500_000;

#[derive(Clone)]
pub struct GameTerms {
    pub terms: GameParameters,
    pub traffic: Traffic,
    /// A strategy or a schedule for gantries, which then check evaders too.
    pub gantries: Option<PathBuf>,
    /// They take the place of the network's own.
    pub bands: Option<PathBuf>,
}

/// The files of a game in which rosters are planned or scored.
#[derive(Clone, Copy)]
pub(super) struct Rosters<'r> {
    /// The rosters whose figures are wanted. There are none if they are still to be planned.
    pub own: &'r [PathBuf],
    /// A game's targets, other rosters, or folders of those.
    pub elsewhere: &'r [PathBuf],
}

impl GameTerms {
    /// The German toll for a heavy Euro 6 truck since December 2023, and the standard fine for its carrier.
    pub const USUAL: Self = Self {
        terms: GameParameters { fine: 480.0, check_rate: 0.1, cost_per_km: 1.0 },
        traffic: Traffic { toll_per_km: 0.348, share: 1.0 },
        gantries: None,
        bands: None,
    };

    pub(super) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.gantries.iter().chain(&self.bands).map(PathBuf::as_path)
    }

    /// `path` is the network's. If neither these terms nor the network have bands, a game with `rosters` takes their
    /// [default bands](Rosters::default_bands), and any other game has one band.
    pub(super) fn game<'a>(
        &self,
        network: &'a Network,
        path: &Path,
        rosters: Option<Rosters<'_>>,
        context: &Context<'_>,
    ) -> Result<Game<'a>, Error> {
        let given = self.bands.as_deref().map(bands::read).transpose()?.map(|read| context.told(read));
        let trips = self.traffic.trips(network, path)?;
        let check_size = |bands: &Bands| self.check_size(bands, network, &trips, path);
        let bands = match (given.or_else(|| network.bands.clone()), rosters) {
            (Some(bands), _) => bands,
            (None, Some(rosters)) => context.told(rosters.default_bands(check_size)),
            (None, None) => Bands::whole_week(),
        };
        check_size(&bands)?;
        let files = self.gantries.iter().cloned().chain(rosters.into_iter().flat_map(Rosters::files));
        context.warn_of(&self.other_rates(files));
        let game = Game::new(network, bands, &trips, self.terms);
        Ok(match &self.gantries {
            Some(strategy) => game.with_gantries(context.told(read_chances(network, strategy)?)),
            None => game,
        })
    }

    fn check_size(
        &self,
        bands: &Bands,
        network: &Network,
        trips: &Trips,
        path: &Path,
    ) -> Result<(), Problem> {
        let count = bands.count();
        let fits = count * trips.pairs() <= MOST_TRIPS && count * network.links.len() <= MOST_LINKS;
        if fits || !bands.are_several() {
            return Ok(());
        }
        let cause = say!(
            "{count} bands are too many for {} {0|pair|pairs} on {} {1|link|links}",
            trips.pairs(),
            network.links.len(),
            count
        );
        let remedy = message!("too-many-bands-remedy");
        Err(Problem::in_file(self.bands.as_deref().unwrap_or(path), cause, remedy))
    }

    /// Warnings about the `files` that were made for another toll or fine. Of files with the same rates, the first is named.
    fn other_rates(&self, files: impl Iterator<Item = PathBuf>) -> Vec<Problem> {
        let now = Rates { toll_per_km: self.traffic.toll_per_km, fine: self.terms.fine };
        let mut seen = vec![now];
        let mut warnings = Vec::new();
        for file in files {
            let Some(then) = made_for::rates(&file).filter(|rates| !seen.contains(rates)) else { continue };
            seen.push(then);
            let cause = message!("made-for-other-rates", then = worded(then), now = worded(now));
            let flags = format!("--toll-per-km {} --fine {}", then.toll_per_km, then.fine);
            warnings.push(warning(&file, &cause, &message!("made-for-other-rates-remedy", flags)));
        }
        warnings
    }
}

impl Rosters<'_> {
    fn files(self) -> impl Iterator<Item = PathBuf> {
        self.own.iter().cloned().chain(self.elsewhere.iter().flat_map(|path| rosters_in(path)))
    }

    /// The bands with which the own rosters were planned, if they agree on any, and otherwise the six usual ones.
    ///
    /// Nobody has asked for these bands, so they must cause no error. Where they would, the whole week is one band, and a
    /// warning says why.
    fn default_bands(self, check_size: impl Fn(&Bands) -> Result<(), Problem>) -> (Bands, Vec<Problem>) {
        let planned: Vec<(&PathBuf, Bands)> =
            self.own.iter().filter_map(|file| Some((file, made_for::bands(file)?))).collect();
        let agreed = planned.first().filter(|(_, first)| planned.iter().all(|(_, bands)| bands == first));
        let usual = report::bands::usual();
        let bands = agreed.map(|(_, bands)| bands).filter(|bands| bands.are_several()).unwrap_or(&usual);

        let one_band = |file: &Path, reason: Message, remedy: Message| {
            let cause = message!("week-is-one-band", reason);
            (Bands::whole_week(), vec![warning(file, &cause, &remedy)])
        };
        if let Err(problem) = check_size(bands) {
            let cause = message!("week-is-one-band", reason = problem.cause.clone()).to_string();
            return (Bands::whole_week(), vec![Problem { cause, ..problem }]);
        }
        if let Some((file, _)) = agreed.filter(|(_, bands)| !bands.are_several()) {
            return one_band(
                file,
                message!("planned-without-bands"),
                message!("planned-without-bands-remedy"),
            );
        }
        let mut unplanned = self.files().filter(|file| planned.iter().all(|(own, _)| *own != file));
        if let Some(file) = unplanned.find(|file| presence::lacks_times(file)) {
            return one_band(&file, message!("legs-without-times"), message!("legs-without-times-remedy"));
        }
        (bands.clone(), Vec::new())
    }
}

fn worded(rates: Rates) -> Message {
    message!("toll-and-fine", toll = Value::Decimals(rates.toll_per_km, 3), fine = Value::Number(rates.fine))
}

fn warning(file: &Path, cause: &Message, remedy: &Message) -> Problem {
    Problem::in_file(file, cause.to_string(), remedy.to_string())
}
