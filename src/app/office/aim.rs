//! What an office's rosters aim at: the targets, the network and the gantries that it keeps, and the game's terms.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use tempfile::TempDir;

use super::role::Role;
use super::source::{Source, text};
use super::store::{ALWAYS, Kind, Paper, Query, Record};
use super::tables::without_lists;
use super::timeline::Timeline;
use crate::app::drivers::{Against, EUROS_PER_TRUCK};
use crate::app::files::Additions;
use crate::app::game_terms::GameTerms;
use crate::app::network::Traffic;
use crate::base::calendar::Period;
use crate::base::error::Error;
use crate::enforcement::game::GameParameters;
use crate::sheets::output::{keep, scratch_folder};
use crate::sheets::schema::area::SECTIONS;
use crate::sheets::table::document::Document;

/// As the flags of those names give them.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Terms {
    pub fine: f64,
    pub check_rate: f64,
    cost_per_km: f64,
    pub toll_per_km: f64,
    traffic_share: f64,
    euros_per_truck: f64,
}

impl Terms {
    /// Of a toll or a fine.
    pub const MOST_EUROS: f64 = 1e6;

    pub fn of(game: &GameTerms, euros_per_truck: f64) -> Self {
        let GameParameters { fine, check_rate, cost_per_km } = game.terms;
        Self {
            fine,
            check_rate,
            cost_per_km,
            toll_per_km: game.traffic.toll_per_km,
            traffic_share: game.traffic.share,
            euros_per_truck,
        }
    }

    pub fn save(self, record: &Record<'_>) -> Result<(), Error> {
        record.replace(Kind::Terms, ALWAYS, [("", self)])
    }

    pub fn load(record: &Record<'_>) -> Result<Self, Error> {
        let kept = record.facts(Kind::Terms, Query::OwnedBy(""))?.pop();
        Ok(kept.map_or(Self::of(&GameTerms::USUAL, EUROS_PER_TRUCK), |it| it.fact))
    }
}

/// The readers take files, so a period's are laid out in a folder for as long as this lives.
#[derive(Default)]
pub struct Aim {
    pub additions: Additions,
    /// It is the same if the files and the terms are.
    pub fingerprint: String,
    /// A briefing's counts only once some section has its links.
    pub network: Option<PathBuf>,
    /// The terms are then the briefing's, and not the office's.
    pub is_briefed: bool,
    folder: Option<TempDir>,
}

impl Aim {
    pub fn of(record: &Record<'_>, timeline: &Timeline, period: Period) -> Result<Self, Error> {
        let mut sources = timeline.additions(period);
        sources.retain(|source| Role::OF_THE_AIM.contains(&source.role));
        // Of a briefing and the files that it stands for, the later counts.
        let rank = |source: &&Source| (source.period.first, source.key);
        let latest = sources
            .iter()
            .copied()
            .filter(|it| [Role::Briefing, Role::Network, Role::Targets].contains(&it.role))
            .max_by_key(rank);
        let briefing = latest.filter(|it| it.role == Role::Briefing);
        sources.retain(|source| {
            briefing.map_or(source.role != Role::Briefing, |briefing| rank(source) >= rank(&briefing))
        });
        if sources.is_empty() {
            return Ok(Self::default());
        }
        let folder = scratch_folder()?;
        let mut files = Vec::new();
        for source in &sources {
            // The name comes from the office's file, and must not lead out of the folder.
            let path = folder.path().join(super::safe_name(&source.name));
            keep(&path, &record.bytes(Paper::File, &source.digest)?.unwrap_or_default())?;
            files.push((source.role, path));
        }
        let own = |role: Role| files.iter().filter(move |it| it.0 == role).map(|it| it.1.clone());
        let briefing = own(Role::Briefing).next();
        let all = |role: Role| {
            let stands_in = own(role).next().is_none()
                && [Role::Network, Role::Gantries, Role::Elsewhere].contains(&role);
            own(role).chain(briefing.clone().filter(|_| stands_in))
        };
        let has_links =
            |document: Document| document.rows(&SECTIONS).iter().any(|row| row.cells.contains_key("Links"));
        let is_tied = briefing.is_none() || has_links(without_lists(record, timeline, period)?);
        let [mut targets, network, gantries, bands] =
            [Role::Targets, Role::Network, Role::Gantries, Role::Bands].map(|role| all(role).next());
        let briefed = briefing
            .as_ref()
            .map(|path| Additions::default().briefed(path))
            .transpose()?
            .and_then(|it| it.drivers);
        let terms =
            briefed.map_or_else(|| Terms::load(record), |it| Ok(Terms::of(&it.game, it.euros_per_truck)))?;
        let Terms { fine, check_rate, cost_per_km, toll_per_km, traffic_share, euros_per_truck } = terms;
        let game = GameTerms {
            terms: GameParameters { fine, check_rate, cost_per_km },
            traffic: Traffic { toll_per_km, share: traffic_share },
            gantries: gantries.clone(),
            bands: bands.clone(),
        };
        // Beside a network, the targets stand for the controls elsewhere, unless those are given.
        let drivers = network.clone().filter(|_| is_tied).map(|network| {
            let mut elsewhere = Vec::from_iter(all(Role::Elsewhere));
            elsewhere.extend(targets.take().filter(|_| elsewhere.is_empty()));
            Against { network, game, elsewhere, euros_per_truck }
        });
        // A strategy for gantries counts only against the drivers.
        let gantries = gantries
            .filter(|path| drivers.is_some() || crate::sheets::read::activations::Activations::are_in(path));
        Ok(Self {
            additions: Additions { targets, bands, gantries, drivers, ..Additions::default() },
            fingerprint: text(&(terms, Vec::from_iter(sources.iter().map(|it| &it.digest)))),
            network,
            is_briefed: briefing.is_some(),
            folder: Some(folder),
        })
    }

    /// The faults of its files, under the names that their owner knows.
    pub fn renamed(&self, error: Error) -> Error {
        self.folder.iter().fold(error, |error, folder| error.without_folder(folder.path()))
    }
}
