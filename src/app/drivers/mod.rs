//! Setting rosters against the drivers of a network. This is where the game's prices reach the roster.

mod planning;
pub mod presence;

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::Context;
use super::game_terms::{GameTerms, Rosters};
use super::network::read_network;
use crate::base::budget::{Deadline, limit_of};
use crate::base::error::Error;
use crate::base::plane::Tangent;
use crate::enforcement::game::Game;
use crate::enforcement::game::Goal;
use crate::enforcement::game::appraisal::Appraisal;
use crate::enforcement::game::ascent::Turns;
use crate::enforcement::game::presence::{Deployment, Elsewhere, Presence};
use crate::enforcement::game::softened::Softened;
use crate::enforcement::strategy::Takings;
use crate::network::Network;
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;
use crate::rostering::solve::deterrence::{self, Drivers};
use crate::sheets::read::links::LinkNames;
use crate::sheets::read::presence::of_roster;
use crate::sheets::report::earnings::Earnings;
use presence::Reader;

/// One more hour of control on a German motorway is then worth about as many trucks as it meets, so that penalties weigh
/// about as much as in a roster for traffic. That holds for the toll and the fine of [`GameTerms::USUAL`].
pub const EUROS_PER_TRUCK: f64 = 6.0;
/// For the ideal beside a roster that is checked or replanned.
const SECONDS_FOR_THE_IDEAL: f64 = 5.0;

/// The drivers that a request names.
#[derive(Clone)]
pub struct Against {
    pub network: PathBuf,
    pub game: GameTerms,
    /// A game's targets, rosters of other areas, or folders of those.
    pub elsewhere: Vec<PathBuf>,
    /// The euros of burden, over the whole period, that count as one truck.
    pub euros_per_truck: f64,
}

/// Their network, once it is read.
pub struct Roads {
    against: Against,
    pub network: Network,
    pub names: LinkNames,
    /// The gantries, if their turns are chosen with the rosters.
    turns: Option<Turns>,
}

/// The game in which some areas are planned, among the controls elsewhere.
pub struct Arena<'r> {
    roads: &'r Roads,
    game: Game<'r>,
    elsewhere: Elsewhere,
    /// What a euro a day of the burden counts in the objective.
    trucks_per_euro: f64,
}

/// The fields that the drivers add to a response. Money is in euros a day.
#[derive(Serialize)]
pub struct Figures {
    #[serde(flatten)]
    pub takings: Takings,
    /// No legal rosters have a higher burden.
    pub burden_bound: Option<f64>,
    /// Those of rosters that follow the traffic, and of the best spread found for the same hours.
    pub for_traffic: Option<Takings>,
    pub ideal: Takings,
    pub without_rosters: Takings,
}

/// The drivers as the planner knows them, in trucks.
struct InTrucks<'g> {
    drivers: Softened<'g>,
    trucks_per_euro: f64,
}

impl Drivers for InTrucks<'_> {
    fn look_for_routes(&mut self, hours: &[f64]) {
        self.drivers.look_for_routes(hours);
    }

    fn answer(&self, hours: &[f64], softness: f64) -> Tangent {
        self.drivers.answer(hours, softness).times(self.trucks_per_euro)
    }
}

impl Against {
    /// Its one file, if that is a briefing.
    pub(super) fn briefing(&self) -> Option<&PathBuf> {
        self.elsewhere.first().filter(|&path| *path == self.network)
    }

    pub(super) fn paths(&self) -> impl Iterator<Item = &Path> {
        [&self.network].into_iter().chain(&self.elsewhere).map(PathBuf::as_path).chain(self.game.paths())
    }
}

impl Roads {
    pub(super) fn read(against: &Against, context: &Context<'_>) -> Result<Self, Error> {
        let network = read_network(&against.network, context)?;
        Ok(Self { against: against.clone(), names: LinkNames::of(&network), network, turns: None })
    }

    /// The same roads, once the gantries' `turns` have been drawn as a `schedule`.
    pub(super) fn with_schedule(mut self, turns: Turns, schedule: &Path) -> Self {
        self.against.game.gantries = Some(schedule.to_owned());
        Self { turns: Some(turns), ..self }
    }

    /// The game in which these `areas` are to be planned, each with its file.
    pub(super) fn arena(&self, areas: &[(&Area, &Path)], context: &Context<'_>) -> Result<Arena<'_>, Error> {
        self.arena_with(areas, &[], context)
    }

    /// The same for areas that already have these `rosters`.
    pub(super) fn arena_with(
        &self,
        areas: &[(&Area, &Path)],
        rosters: &[PathBuf],
        context: &Context<'_>,
    ) -> Result<Arena<'_>, Error> {
        let rosters = Rosters { own: rosters, elsewhere: &self.against.elsewhere };
        let game = self.against.game.game(&self.network, &self.against.network, Some(rosters), context)?;
        let mut own: Vec<Presence> = Vec::new();
        for &(area, file) in areas {
            let presence = of_roster(&Roster::empty(area), file, &self.names, &game.bands);
            context.warn_of(&crate::sheets::read::presence::doubts(&presence, &own)?);
            own.push(presence);
        }
        let reader = Reader { network: &self.names, bands: &game.bands, areas: &[], context };
        let elsewhere = reader.elsewhere(&self.against.elsewhere, &own)?;
        let days = areas.iter().map(|(area, _)| area.period().days()).max().unwrap_or(1);
        Ok(Arena {
            roads: self,
            game,
            elsewhere,
            trucks_per_euro: days as f64 / self.against.euros_per_truck,
        })
    }
}

impl Arena<'_> {
    fn presences(&self, rosters: &[Roster<'_>]) -> Vec<Presence> {
        rosters
            .iter()
            .map(|roster| of_roster(roster, Path::new(""), &self.roads.names, &self.game.bands))
            .collect()
    }

    fn drivers<'g>(&'g self, deployment: &'g Deployment, rosters: &[Presence]) -> InTrucks<'g> {
        InTrucks {
            drivers: Softened::new(
                &self.game,
                deployment,
                rosters,
                self.roads.turns.iter().flat_map(|it| it.roads.clone()).collect(),
            ),
            trucks_per_euro: self.trucks_per_euro,
        }
    }

    /// The same roster, with the section profits of the drivers' answer to it.
    pub(super) fn with_section_profits<'a>(&self, roster: Roster<'a>) -> Roster<'a> {
        let rosters = vec![roster];
        let presences = self.presences(&rosters);
        let deployment = Deployment::new(&self.game, &presences, &self.elsewhere);
        deterrence::with_section_profits(
            rosters,
            &self.game.bands,
            &mut self.drivers(&deployment, &presences),
        )
        .remove(0)
    }

    /// The euros a day that a roster adds to the other controls.
    pub(super) fn added_revenue(&self, roster: &Roster<'_>) -> f64 {
        let presences = self.presences(std::slice::from_ref(roster));
        let deployment = Deployment::new(&self.game, &presences, &self.elsewhere);
        let revenue = |rosters: &[Presence]| {
            self.game.respond(&deployment.chances(&self.game, rosters), Goal::PROFIT).0.revenue
        };
        revenue(&presences) - revenue(&[])
    }

    /// What one roster earns as it stands.
    pub(super) fn appraise(&self, roster: &Roster<'_>, context: &Context<'_>) -> Appraisal<'_> {
        let presences = self.presences(std::slice::from_ref(roster));
        let deployment = Deployment::new(&self.game, &presences, &self.elsewhere);
        let notes = deployment.notes(&self.game, &presences, &self.elsewhere);
        let mut drivers = Softened::new(&self.game, &deployment, &presences, Vec::new());
        let deadline = Deadline::after(limit_of(SECONDS_FOR_THE_IDEAL), &context.cancel);
        context.note(&notes);
        let mut appraisal =
            Appraisal::new(&self.game, (&deployment, &mut drivers), presences, None, deadline);
        appraisal.notes = notes;
        appraisal
    }

    /// For the workbook of the roster `at` this position of the appraisal.
    pub(super) fn earnings<'e>(&self, appraisal: &'e Appraisal<'e>, at: usize) -> Earnings<'e> {
        Earnings { appraisal, at, trucks_per_euro: self.trucks_per_euro }
    }
}

impl From<&Appraisal<'_>> for Figures {
    fn from(appraisal: &Appraisal<'_>) -> Self {
        Self {
            takings: appraisal.planned.takings,
            burden_bound: appraisal.burden_bound,
            for_traffic: appraisal.for_traffic.as_ref().map(|it| it.takings),
            ideal: appraisal.ideal.takings,
            without_rosters: appraisal.without_rosters.takings,
        }
    }
}
