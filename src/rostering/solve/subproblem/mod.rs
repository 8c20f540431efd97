//! A crew's subproblem: its best month, as a longest path with limits on resources.
//!
//! ```text
//! max  Σ_d value[d, c_d] − the cost of the arcs − the end cost of the paid time − the curvature of counts
//! s.t. the choices c_1 … c_D are a path in the crew's graph, and keep its resource limits
//! ```
//!
//! The graph is the product of each member's duty graph and [automaton](Automaton), so it keeps all forbidden duties
//! and sequences. Paid time, counted duties and busy weekends are resources, which labels carry. A table of completion
//! bounds knows one [ledger](seating)'s paid time and the scarcest counts. The tables guide a label-setting search that
//! knows them all.
//!
//! That is exact, and its effort grows with the square of the period. A [`PricedPath`] relaxes the resources instead,
//! and takes time in proportion to the graph. It gives a bound, and the [`Splicer`] makes legal months of its paths.

mod automaton;
mod bundles;
mod completion_bounds;
mod counters;
mod graph;
mod labelling;
mod linear_resources;
mod priced_path;
mod resource_limits;
mod room;
mod seating;
mod splice;
mod team;
#[cfg(test)]
mod tests;
mod totals;
mod weeks;

pub use automaton::Automaton;
pub use labelling::{Found, LabelSetting, Path};
pub use priced_path::{PricedPath, ResourcePrices};
pub use splice::{Coupling, Month, Splicer, Task};
pub use team::TeamSubproblems;

use std::sync::OnceLock;

use super::duty_graph::DutyGraph;
use super::model::PersonalLimits;
use super::slots::Slots;
use crate::rostering::area::{Area, InspectorId, WindowId};
use bundles::Bundles;
use graph::Graph;
use linear_resources::LinearResources;
use resource_limits::ResourceLimits;
use seating::{Scope, Seating};

/// One seat of a crew, with all that restricts its month.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    /// The inspector whose limits these are.
    pub id: InspectorId,
    /// Who has the seat on each day, unless that is always the same.
    pub occupants: &'a [Option<InspectorId>],
    pub graph: &'a DutyGraph,
    pub automaton: &'a Automaton,
    pub limits: &'a PersonalLimits,
}

impl Member<'_> {
    fn on(&self, day: usize) -> InspectorId {
        self.occupants.get(day).copied().flatten().unwrap_or(self.id)
    }
}

/// The graph and the limits. What the choices are worth comes with each search, as [`Values`].
pub struct Subproblem {
    seating: Seating,
    graph: Graph,
    limits: ResourceLimits,
    /// Both once more, in the form for [`PricedPath`]. They are built when first needed.
    priced: OnceLock<(Bundles, LinearResources)>,
}

impl Subproblem {
    /// All duties of one inspector. Nothing if `is_over` says so before it is ready.
    pub fn of_inspector(
        area: &Area,
        slots: &Slots,
        member: Member<'_>,
        is_over: &dyn Fn() -> bool,
    ) -> Option<Self> {
        Self::seated(area, slots, &[member], Scope::Duties, Seating::alone(slots), is_over)
    }

    fn seated(
        area: &Area,
        slots: &Slots,
        crew: &[Member<'_>],
        scope: Scope,
        seating: Seating,
        is_over: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let graph = Graph::new(area, slots, crew, scope, &seating, is_over)?;
        let limits = ResourceLimits::new(area, slots, crew, scope, &seating, &graph);
        Some(Self { seating, graph, limits, priced: OnceLock::new() })
    }

    fn priced(&self, slots: &Slots) -> &(Bundles, LinearResources) {
        self.priced.get_or_init(|| (Bundles::new(&self.graph), LinearResources::new(slots, self)))
    }

    /// The effort that label setting can be expected to take. Both the amounts of time used at a node and the beam that
    /// closes the search grow with the period. The factor is fitted to months, for which it gives about a millisecond.
    pub fn label_effort(&self) -> u64 {
        self.graph.arc_count() as u64 * (self.graph.layers.len() as u64).pow(2) / 8
    }

    /// Whether its paths plan all office duties of some member.
    pub fn plans_desk_duty(&self) -> bool {
        self.seating.is_exact.contains(&true)
    }

    /// Whether any path chooses `window` on `day`.
    pub fn offers(&self, day: usize, window: Option<WindowId>) -> bool {
        self.graph.offers(day, window)
    }
}

/// What each choice on each day is worth: a window, or none. Minus infinity bars the choice.
#[derive(Clone, Default)]
pub struct Values {
    /// By day; the windows and then "none".
    values: Vec<f64>,
    width: usize,
    /// The same, or empty if no choice has any.
    curvatures: Vec<Curvatures>,
}

/// A path may pay convex costs of so many counts of its choices.
pub const CURVED_COUNTS: usize = 3;

/// For each such count that a choice adds to: what it costs beyond its value, for each earlier choice that added too.
pub type Curvatures = [f32; CURVED_COUNTS];

impl Values {
    /// Bars everything.
    pub fn reset(&mut self, slots: &Slots) {
        self.width = slots.windows + 1;
        self.values.clear();
        self.curvatures.clear();
        self.values.resize(slots.days * self.width, f64::NEG_INFINITY);
    }

    pub fn get(&self, day: usize, window: Option<WindowId>) -> f64 {
        self.on(day)[window.map_or(self.width - 1, WindowId::index)]
    }

    pub fn set(&mut self, day: usize, window: Option<WindowId>, value: f64) {
        self.values[day * self.width + window.map_or(self.width - 1, WindowId::index)] = value;
    }

    /// Only label setting knows of curvatures. They are never negative, so its completion bounds stay true without them.
    pub fn bend(&mut self, day: usize, window: WindowId, curvatures: Curvatures) {
        self.curvatures.resize(self.values.len(), Curvatures::default());
        self.curvatures[day * self.width + window.index()] = curvatures;
    }

    fn curvatures(&self, day: usize, choice: usize) -> Option<&Curvatures> {
        self.curvatures.get(day * self.width + choice)
    }

    /// Bars every other choice on the day.
    pub fn force(&mut self, day: usize, window: Option<WindowId>) {
        let value = self.get(day, window);
        self.values[day * self.width..][..self.width].fill(f64::NEG_INFINITY);
        self.set(day, window, value);
    }

    /// The same values with one choice left on each day.
    pub fn forced(&self, month: &[Option<WindowId>]) -> Self {
        let mut forced = self.clone();
        month.iter().enumerate().for_each(|(day, &window)| forced.force(day, window));
        forced
    }

    fn on(&self, day: usize) -> &[f64] {
        &self.values[day * self.width..][..self.width]
    }
}
