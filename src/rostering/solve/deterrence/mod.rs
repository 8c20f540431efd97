//! Planning areas together against drivers who know how often each section is controlled in each band.
//!
//! ```text
//! max  B(h) − the penalties of all rosters
//! ```
//!
//! Here h are the hours of control in each *cell*, by area, then section, then band, and B is the drivers' burden in
//! trucks. It is concave, and the [`Drivers`] tell its tangents. The [`search`] moves duties and routes while it renews the
//! tangent. The mean of its tangents lies above B, and gives the [`bound`].

mod bound;
mod search;

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use super::{Ending, Options};
use crate::base::budget::Deadline;
use crate::base::calendar::Bands;
use crate::base::message::{Message, Value, message};
use crate::base::plane::Tangent;
use crate::rostering::area::{Area, SectionProfits};
use crate::rostering::roster::Roster;
use crate::rostering::rules::score::Score;

// A share is one of what is left when the step begins.

const SEARCH_SHARE: f64 = 0.82;
/// Of the bound on the burden, and then of that on the objective.
const BOUND_SHARES: (f64, f64) = (0.5, 0.9);
/// The softness of the answer that gives a finished roster its section profits.
const SOFTNESS_OF_PROFITS: f64 = 0.02;

/// The other side. Its values are in trucks.
pub trait Drivers: Send {
    /// Learns the routes that are cheapest under these hours. The value of an answer to them is then exact.
    fn look_for_routes(&mut self, hours: &[f64]);

    /// At a `softness` of 0 every driver takes the cheapest choice. At 1, choices that differ by a mean toll are near.
    fn answer(&self, hours: &[f64], softness: f64) -> Tangent;
}

/// What is asked.
pub struct Country<'s, 'a> {
    /// A legal roster for each area. The result is no worse.
    pub starts: &'s [Roster<'a>],
    pub bands: &'s Bands,
    /// The limits are those for all areas together.
    pub options: &'s Options,
    /// Is told of the burden as the search goes on.
    pub watch: &'s (dyn Fn(f64) + Sync),
}

/// The result, in trucks.
pub struct Deterrence<'a> {
    /// Legal, and in the order of the starts. Each has its section profits.
    pub rosters: Vec<Roster<'a>>,
    /// No legal rosters have a higher burden.
    pub burden_bound: Option<f64>,
    /// Nor a higher burden less penalties.
    pub bound: Option<f64>,
    /// Those that the drivers have given beyond the cells, in the plane of both bounds.
    pub further_slopes: Vec<f64>,
    pub notes: Vec<Message>,
    pub ending: Ending,
}

/// Rosters that have passed the check, with their exact burden.
#[derive(Clone)]
struct Checked<'a> {
    rosters: Vec<Roster<'a>>,
    burden: f64,
    objective: f64,
}

/// What a step may spend.
#[derive(Clone, Copy)]
struct Allowed<'o> {
    /// Under a work limit it is far off, and only Ctrl-C brings it near.
    deadline: Deadline<'o>,
    /// The units of work for each area, under a work limit.
    work: Option<f64>,
}

impl Allowed<'_> {
    /// Takes a share of what is left.
    fn take(&mut self, share: f64) -> Self {
        let Some(work) = &mut self.work else {
            return Self { deadline: self.deadline.share(share), work: None };
        };
        let taken = share * *work;
        *work -= taken;
        Self { work: Some(taken), ..*self }
    }
}

impl<'a> Country<'_, 'a> {
    /// It uses the threads of the pool that it is called in.
    pub fn plan(&self, drivers: &mut dyn Drivers) -> Deterrence<'a> {
        let options = self.options;
        let time_limit =
            if options.work_limit.is_some() { std::time::Duration::MAX } else { options.time_limit };
        let mut left =
            Allowed { deadline: Deadline::after(time_limit, &options.interrupt), work: options.work_limit };

        let start = self.check(self.starts.to_vec(), drivers).expect("the starts are legal");
        let found = search::run(self, drivers, left.take(SEARCH_SHARE));
        let best = found.best.filter(|best| best.objective >= start.objective).unwrap_or(start);

        let areas: Vec<Area> = self.starts.iter().map(|start| start.area.clone()).collect();
        let unpenalised: Vec<Area> = areas.iter().map(Area::without_penalties).collect();
        let burden_bound = bound::of(self, &unpenalised, &found.plane, left.take(BOUND_SHARES.0));
        let bound = bound::of(self, &areas, &found.plane, left.take(BOUND_SHARES.1));

        let mut notes = Vec::new();
        let is_unmoved = |(roster, start): &(&Roster<'_>, &Roster<'_>)| roster.tours == start.tours;
        let unmoved: Vec<&String> = best
            .rosters
            .iter()
            .zip(self.starts)
            .filter(is_unmoved)
            .map(|(it, _)| &it.area.settings.name)
            .collect();
        let is_settled = bound <= best.objective + 1e-6 * (best.objective.abs() + 1.0);
        if !unmoved.is_empty() && !is_settled {
            notes.push(message!("deterrence-unmoved", areas = Value::list(unmoved)));
        }
        let ending = if options.interrupt.load(Ordering::Relaxed) {
            notes.push(message!("deterrence-interrupted"));
            Ending::Interrupt
        } else if found.is_complete || is_settled {
            Ending::Settled
        } else if options.work_limit.is_some() {
            Ending::Work
        } else {
            Ending::Time
        };
        let mut confirmed = |bound: f64, value: f64| {
            let is_wrong = bound < value - 1e-6 * (value.abs() + 1.0);
            notes.extend(is_wrong.then(|| message!("bound-withdrawn")));
            (bound.is_finite() && !is_wrong).then(|| bound.max(value))
        };
        let burden_bound = confirmed(burden_bound, best.burden);
        let bound = confirmed(bound.min(burden_bound.unwrap_or(f64::INFINITY)), best.objective);
        Deterrence {
            rosters: with_section_profits(best.rosters, self.bands, drivers),
            burden_bound,
            bound,
            further_slopes: found.plane.slopes[self.cells(self.starts.len() - 1).end..].to_vec(),
            notes,
            ending,
        }
    }

    /// The positions of an area's cells.
    fn cells(&self, area: usize) -> Range<usize> {
        let count = |start: &Roster<'_>| start.area.sections.len() * self.bands.count();
        let first: usize = self.starts[..area].iter().map(count).sum();
        first..first + count(&self.starts[area])
    }

    fn hours(&self, rosters: &[Roster<'_>]) -> Vec<f64> {
        hours(rosters, self.bands)
    }

    /// The solver-free check, in the areas of the starts. Nothing if a roster breaks a rule.
    fn check(&self, rosters: Vec<Roster<'_>>, drivers: &mut dyn Drivers) -> Option<Checked<'a>> {
        let rosters: Vec<Roster<'a>> =
            rosters.iter().zip(self.starts).map(|(roster, start)| roster.in_area(start.area)).collect();
        if rosters.iter().any(|roster| !roster.breaches().is_empty()) {
            return None;
        }
        let hours = self.hours(&rosters);
        drivers.look_for_routes(&hours);
        let burden = drivers.answer(&hours, 0.0).value;
        let penalties: f64 = rosters.iter().map(|roster| Score::of(roster).penalties()).sum();
        Some(Checked { rosters, burden, objective: burden - penalties })
    }
}

/// The hours of control in each cell.
fn hours(rosters: &[Roster<'_>], bands: &Bands) -> Vec<f64> {
    rosters.iter().flat_map(|roster| roster.hours_by_band(bands)).flatten().collect()
}

/// The section profits that one area's `slopes` stand for.
fn profits(bands: &Bands, slopes: &[f64]) -> Arc<SectionProfits> {
    let per_hour = slopes.chunks(bands.count()).map(|section| section.iter().copied().collect()).collect();
    Arc::new(SectionProfits { bands: bands.clone(), per_hour })
}

/// The rosters, each with the section profits of the drivers' answer to them all.
pub fn with_section_profits<'a>(
    mut rosters: Vec<Roster<'a>>,
    bands: &Bands,
    drivers: &mut dyn Drivers,
) -> Vec<Roster<'a>> {
    let hours = hours(&rosters, bands);
    drivers.look_for_routes(&hours);
    let slopes = drivers.answer(&hours, SOFTNESS_OF_PROFITS).plane.slopes;
    let mut rest = &slopes[..];
    for roster in &mut rosters {
        let own;
        (own, rest) = rest.split_at(roster.area.sections.len() * bands.count());
        roster.section_profits = Some(profits(bands, own));
    }
    rosters
}
