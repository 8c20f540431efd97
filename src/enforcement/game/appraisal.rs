//! What rosters that were planned against the drivers earn, where they earn it, and where toll is still lost.
//!
//! A link *collects* the toll for its kilometres from the drivers who pay, and the fines of those who are checked on it.
//! So the links' amounts add up to the revenue. Sections that list the same link share its amounts equally.

use index_vec::index_vec;

use super::ascent::{Pool, climb};
use super::presence::{Deployment, Post, Presence};
use super::softened::Softened;
use super::{Game, Goal};
use crate::base::budget::Deadline;
use crate::base::calendar::BandId;
use crate::base::message::Message;
use crate::enforcement::strategy::Takings;
use crate::network::{ByLink, LinkId, along};

pub struct Appraisal<'a> {
    pub game: &'a Game<'a>,
    pub rosters: Vec<Presence>,
    pub planned: Yield,
    /// Those of rosters for the same areas that follow the traffic, if any were planned.
    pub for_traffic: Option<Yield>,
    /// That of the best spread found for the same hours, free to take any of the sections in any band.
    pub ideal: Yield,
    /// That of the controls elsewhere and the gantries alone.
    pub without_rosters: Yield,
    /// No legal rosters put a higher burden on the drivers.
    pub burden_bound: Option<f64>,
    /// Nor do any with other turns of the gantries, where those are open.
    pub joint_bound: Option<f64>,
    pub notes: Vec<Message>,
    /// The trucks whose shortest path passes each link.
    pub traffic: ByLink,
    /// For each of the roads' links, how many of the rosters' sections list it.
    listings: ByLink,
}

/// What comes of one strategy, on a mean day.
#[derive(Clone)]
pub struct Yield {
    pub takings: Takings,
    pub chances: ByLink,
    pub collected: ByLink,
    /// The evaders who pass each link.
    pub evaders: ByLink,
    /// The trucks whose shortest path passes it and who evade, there or by a detour.
    pub defaulters: ByLink,
    /// The toll that they owe for it.
    pub unpaid: ByLink,
}

impl Yield {
    fn of(game: &Game<'_>, chances: ByLink, traffic: &ByLink) -> Self {
        let (takings, evasions) = game.respond(&chances, Goal::PROFIT);
        let mut evaders = game.network.by_link(|_| 0.0);
        let mut defaulters = evaders.clone();
        for evasion in &evasions {
            evasion.route.iter().for_each(|&link| evaders[link] += evasion.trucks);
            game.trips.all[evasion.trip].shortest.iter().for_each(|&link| defaulters[link] += evasion.trucks);
        }
        let tolls = game.network.by_link(|link| f64::from(link.is_tolled) * game.trips.toll_per_km * link.km);
        let fines = game.fines(&chances);
        let collected = |link: LinkId| {
            (traffic[link] - defaulters[link]).max(0.0) * tolls[link] + evaders[link] * fines[link]
        };
        Self {
            takings,
            collected: tolls.indices().map(collected).collect(),
            unpaid: tolls.iter().zip(&defaulters).map(|(toll, trucks)| toll * trucks).collect(),
            chances,
            evaders,
            defaulters,
        }
    }
}

impl<'a> Appraisal<'a> {
    /// The `drivers` are those of the `deployment`. The ascent to the ideal stops at the `deadline`.
    pub fn new(
        game: &'a Game<'a>,
        (deployment, drivers): (&Deployment, &mut Softened<'_>),
        rosters: Vec<Presence>,
        for_traffic: Option<&[Presence]>,
        deadline: Deadline<'_>,
    ) -> Self {
        let traffic = game.trips.traffic(&game.network);
        let yield_of = |rosters: &[Presence]| Yield::of(game, deployment.chances(game, rosters), &traffic);
        let ((planned, without_rosters), (for_traffic, ideal)) = rayon::join(
            || (yield_of(&rosters), yield_of(&[])),
            || (for_traffic.map(yield_of), yield_of(&ideal(game, drivers, &rosters, deadline))),
        );
        let mut listings: ByLink = index_vec![0.0; game.roads.links.len()];
        let posts = rosters.iter().flat_map(|roster| &roster.sections);
        posts.flat_map(|post| &post.links).for_each(|&road| listings[road] += 1.0);
        Self {
            game,
            ideal: if ideal.takings.revenue > planned.takings.revenue { ideal } else { planned.clone() },
            rosters,
            planned,
            for_traffic,
            without_rosters,
            burden_bound: None,
            joint_bound: None,
            notes: Vec::new(),
            traffic,
            listings,
        }
    }

    /// The mean of `values` over a section's links in a band.
    pub fn mean_on(&self, post: &Post, band: BandId, values: &ByLink) -> f64 {
        let links: Vec<_> = post.links.iter().map(|&road| self.game.link_in(band, road)).collect();
        along(&links, values) / links.len().max(1) as f64
    }

    /// The same for a mean day's `trucks`, as those that pass a team in one of the band's hours.
    pub fn per_hour(&self, post: &Post, band: BandId, trucks: &ByLink) -> f64 {
        self.mean_on(post, band, trucks) / (24.0 * self.game.bands.spans()[band])
    }

    /// A section's part of the `amounts` on its links in a band.
    pub fn part_of(&self, post: &Post, band: BandId, amounts: &ByLink) -> f64 {
        let parts =
            post.links.iter().map(|&road| amounts[self.game.link_in(band, road)] / self.listings[road]);
        parts.fold(0.0, |sum, part| sum + part)
    }

    /// The same for all sections of a roster, in all bands.
    pub fn of_area(&self, roster: &Presence, amounts: &ByLink) -> f64 {
        let in_band = |band| roster.sections.iter().map(move |post| self.part_of(post, band, amounts));
        self.game.bands.all.indices().flat_map(in_band).fold(0.0, |sum, part| sum + part)
    }
}

/// The rosters' hours, moved to where the burden is highest.
fn ideal(
    game: &Game<'_>,
    drivers: &mut Softened<'_>,
    rosters: &[Presence],
    deadline: Deadline<'_>,
) -> Vec<Presence> {
    let mut hours = Vec::from_iter(rosters.iter().flat_map(Presence::by_cell));
    let all = Pool::of_hours(0..hours.len());
    climb(drivers, &mut hours, &[all], deadline);
    let mut ideal = rosters.to_vec();
    let posts = ideal.iter_mut().flat_map(|roster| &mut roster.sections);
    posts
        .zip(hours.chunks(game.bands.count()))
        .for_each(|(post, hours)| post.hours.raw.copy_from_slice(hours));
    ideal
}
