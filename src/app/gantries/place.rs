//! Finding the links on which gantries leave the fewest trucks a way round.

use std::path::PathBuf;
use std::time::Instant;

use index_vec::index_vec;
use serde::Serialize;

use super::Evaders;
use crate::app::Context;
use crate::app::files::output;
use crate::app::limits::{DEFAULT_SECONDS, Limits};
use crate::app::network::{Traffic, TrafficFigures, read_network};
use crate::app::response::{FilePath, Status, seconds_since};
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::enforcement::gantries::place::{Brief, Siting, Wish};
use crate::enforcement::gantries::{Built, Detours, links_of};
use crate::network::Network;
use crate::sheets::read::gantries::read_placement;
use crate::sheets::report::gantries::{save_placement, words};
use crate::sheets::report::words::share;

pub struct Request {
    pub network: PathBuf,
    pub traffic: Traffic,
    pub wish: Wish,
    /// A table of the gantries that already stand, which are kept or only scored.
    pub standing: Option<PathBuf>,
    pub model: Model,
    pub evaders: Evaders,
    /// Whether to search on a simplified network. The figures stay exact.
    pub simplify: bool,
    pub seed: u64,
    /// Without one, the placement goes beside the network.
    pub output: Option<PathBuf>,
    pub limits: Limits,
}

/// Where evaders can drive.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Model {
    /// On the links, and round any of them.
    Cover,
    /// On the links only.
    Cut,
}

#[derive(Serialize)]
pub struct Response {
    pub status: Status,
    /// Nothing if no placement covers the share wished for. The notes then say how much one can.
    #[serde(flatten)]
    pub placement: Option<Placement>,
    #[serde(flatten)]
    pub traffic: TrafficFigures,
    pub notes: Vec<String>,
    pub seconds: f64,
}

#[derive(Serialize)]
pub struct Placement {
    pub model: Model,
    /// All of them, and those that stood before.
    pub gantries: usize,
    pub kept: usize,
    /// Of the trucks.
    pub covered_share: f64,
    /// The weighted share covered, the number of gantries, or the profit, as the wish is.
    pub objective: f64,
    pub bound: Option<f64>,
    pub gap: Option<f64>,
    pub output: FilePath,
    #[serde(skip)]
    pub summary: Vec<String>,
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let started = Instant::now();
    let network = read_network(&request.network, context)?;
    let kept = match &request.standing {
        Some(file) => context.told(read_placement(&network, file)?),
        None => index_vec![false; network.links.len()],
    };
    request.require_possible_count(&network, &kept)?;
    let mut inputs = vec![request.network.as_path()];
    inputs.extend(request.standing.as_deref());
    let output = output(request.output.as_deref(), &inputs, "placement")?;
    let trips = request.traffic.trips(&network, &request.network)?;

    let brief = Brief {
        wish: request.wish,
        kept: &kept,
        detours: request.detours(),
        simplifies: request.simplify,
        seed: request.seed,
    };
    let siting = request.limits.search(context, started, DEFAULT_SECONDS, 1.0, |timetable| {
        timetable.step("placement", 1.0, |effort| Siting::new(&network, &trips, brief, effort))
    });
    let traffic = TrafficFigures::new(&network, &trips);
    let siting = match siting {
        Ok(siting) => siting,
        Err(most) => {
            let note = say!(
                "No placement covers that share. With a gantry on every tolled link it is {}; ask for no more.",
                share((1000.0 * most).floor() / 1000.0)
            );
            return Ok(Response {
                status: Status::Infeasible,
                placement: None,
                traffic,
                notes: vec![note],
                seconds: seconds_since(started),
            });
        }
    };
    let placement = Placement {
        model: request.model,
        gantries: siting.placement.count,
        kept: siting.cover.kept,
        covered_share: siting.covered_share,
        objective: siting.objective(),
        bound: siting.bound(),
        gap: siting.gap(),
        output: context.written(&output, save_placement(&siting, &output)?),
        summary: [words::placement(&siting)].into_iter().chain(words::placement_proof(&siting)).collect(),
    };
    let notes: Vec<String> = siting.notes.iter().map(ToString::to_string).collect();
    context.note(&notes);
    Ok(Response {
        status: Status::of_gap(siting.gap()),
        placement: Some(placement),
        traffic,
        notes,
        seconds: seconds_since(started),
    })
}

impl Request {
    fn detours(&self) -> Detours {
        let bypass_factor = match self.model {
            Model::Cover => Some(self.evaders.bypass_factor),
            Model::Cut => None,
        };
        Detours { share: self.evaders.detour, bypass_factor }
    }

    /// A count of gantries includes those that are kept, and each needs a tolled link.
    fn require_possible_count(&self, network: &Network, kept: &Built) -> Result<(), Problem> {
        let Wish::Count { gantries: count, .. } = self.wish else { return Ok(()) };
        let links = network.tolled_links();
        if count > links {
            let cause = say!(
                "the network has {} tolled {0|link|links}, too few for {}",
                links,
                words::gantries(count)
            );
            return Err(Problem::in_file(&self.network, cause, say!("ask for at most {links}", links)));
        }
        let kept = links_of(kept).count();
        if let Some(file) = &self.standing
            && count < kept
        {
            let cause =
                say!("it lists {}, but --count is {count} and includes them", words::gantries(kept), count);
            let remedy = say!("for {count} more, give --count {}", kept + count, count);
            return Err(Problem::in_file(file, cause, remedy));
        }
        Ok(())
    }
}
