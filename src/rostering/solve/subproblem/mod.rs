//! A crew's month as a longest path.
//!
//! The graph knows the last duty, the days in a row and how many more duties fit into the week. Hours,
//! nights and weekends are budgets that a path uses up. A table of longest paths that knows the month's
//! hours, and the nights where they bind, guides a beam search that knows them all.

mod completion_bounds;
mod graph;
mod labelling;
mod resource_limits;
mod weeks;

pub use labelling::LabelSetting;

use super::duty_graph::DutyGraph;
use super::slots::Slots;
use crate::rostering::area::{Area, InspectorId, WindowId};
use graph::Graph;
use resource_limits::ResourceLimits;

/// Whose month it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// A team's tours. Optional office duties are left out, except where one makes a sequence legal, and
    /// their hours are not counted: every legal month of the team is still a path, at no greater cost.
    Tours,
    /// One inspector's duties, all of them.
    Duties,
}

impl Scope {
    /// Whether the path's choices show a duty in `window`.
    fn chooses(self, area: &Area, window: WindowId) -> bool {
        self == Self::Duties || area.windows[window].is_tour()
    }
}

pub struct Subproblem {
    graph: Graph,
    budget: ResourceLimits,
}

impl Subproblem {
    /// Nothing if `is_over` says so before it is ready.
    pub fn new(
        area: &Area,
        slots: &Slots,
        crew: &[(InspectorId, &DutyGraph)],
        scope: Scope,
        is_over: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let graph = Graph::new(area, slots, crew, scope, is_over)?;
        let budget = ResourceLimits::new(area, slots, crew, scope, &graph);
        Some(Self { graph, budget })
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
}

impl Values {
    /// Bars everything.
    pub fn reset(&mut self, slots: &Slots) {
        self.width = slots.windows + 1;
        self.values.clear();
        self.values.resize(slots.days * self.width, f64::NEG_INFINITY);
    }

    pub fn get(&self, day: usize, window: Option<WindowId>) -> f64 {
        self.on(day)[window.map_or(self.width - 1, WindowId::index)]
    }

    pub fn set(&mut self, day: usize, window: Option<WindowId>, value: f64) {
        self.values[day * self.width + window.map_or(self.width - 1, WindowId::index)] = value;
    }

    /// Bars every other choice on the day.
    pub fn force(&mut self, day: usize, window: Option<WindowId>) {
        let value = self.get(day, window);
        self.values[day * self.width..][..self.width].fill(f64::NEG_INFINITY);
        self.set(day, window, value);
    }

    fn on(&self, day: usize) -> &[f64] {
        &self.values[day * self.width..][..self.width]
    }
}
