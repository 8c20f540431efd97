//! The duty graphs of a crew, walked in step, with each member's days in a row and the week's duties.

use chrono::NaiveDate;
use rustc_hash::FxHashMap;

use super::Scope;
use super::weeks::weekly_room;
use crate::base::calendar::{Minutes, shift};
use crate::rostering::area::{Area, InspectorId, MAX_CREW, WindowId};
use crate::rostering::solve::duty_graph;
use crate::rostering::solve::duty_graph::DutyGraph;
use crate::rostering::solve::slots::Slots;

#[derive(Debug, Clone, Copy)]
pub struct Arc {
    pub to: u32,
    /// A window's index, or the number of windows for none.
    pub choice: u8,
    /// Whether someone works an optional office duty that the choice does not show.
    pub hides_office: bool,
    pub penalty: f64,
}

/// Nodes are numbered from the end of the month back to its start.
pub struct Graph {
    starts: Vec<u32>,
    arcs: Vec<Arc>,
    /// None if no month keeps the rules.
    pub root: Option<u32>,
    /// A bit for each choice on each day.
    choices: Vec<u64>,
    windows: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct State {
    /// For each member, a node of their duty graph and their days in a row.
    members: [(usize, usize); MAX_CREW],
    /// How many more duties the week's hours have room for, at best.
    week_left: usize,
}

/// The moves from one day's states to the next day's.
struct Walk<'a> {
    area: &'a Area,
    slots: &'a Slots,
    crew: &'a [(InspectorId, &'a DutyGraph)],
    scope: Scope,
    /// For each member, the fixed duties in a row just after the period.
    run_after: [usize; MAX_CREW],
    /// The most duties that fit into each week.
    week_duties: Vec<usize>,
}

impl<'a> Walk<'a> {
    fn new(
        area: &'a Area,
        slots: &'a Slots,
        crew: &'a [(InspectorId, &'a DutyGraph)],
        scope: Scope,
    ) -> (Self, State) {
        let period = area.period();
        let (mut start, mut run_after) = (State::default(), [0; MAX_CREW]);
        for (member, &(id, _)) in crew.iter().enumerate() {
            let run = |from: NaiveDate, step: i32| {
                (1..).take_while(|n| area.inspectors[id].fixed.contains_key(&shift(from, n * step))).count()
            };
            start.members[member].1 = run(period.first, -1).min(area.settings.max_days_in_a_row);
            run_after[member] = run(period.last, 1);
        }
        let fitting = |(week, mut room): (usize, Minutes)| {
            let shortest_on = |day: usize| {
                slots
                    .on(day)
                    .iter()
                    .filter(|slot| scope.chooses(area, slot.duty.window))
                    .map(|slot| slot.paid)
                    .min()
            };
            let mut shortest: Vec<Minutes> =
                (0..slots.days).filter(|&day| slots.weeks[day] == week).filter_map(shortest_on).collect();
            shortest.sort_unstable();
            shortest
                .into_iter()
                .take_while(|paid| {
                    room -= paid;
                    room >= 0
                })
                .count()
        };
        let week_duties: Vec<usize> =
            weekly_room(area, crew, scope).into_iter().enumerate().map(fitting).collect();
        start.week_left = week_duties[0];
        (Self { area, slots, crew, scope, run_after, week_duties }, start)
    }

    fn moves(&self, day: usize, from: State) -> Vec<(State, Arc)> {
        let mut moves = vec![(from, Arc { to: 0, choice: 0, hides_office: false, penalty: 0.0 })];
        for (member, (_, graph)) in self.crew.iter().enumerate() {
            let own = &graph.days[day][from.members[member].0];
            let own = own.iter().filter(|arc| self.scope == Scope::Duties || !arc.only_adds_hours);
            let pairs = moves.iter().flat_map(|&so_far| own.clone().map(move |arc| (so_far, arc)));
            moves = pairs.filter_map(|(so_far, arc)| self.join(day, member, so_far, arc)).collect();
        }
        let weeks = &self.slots.weeks;
        let days_left_in_week = weeks[day + 1..].iter().take_while(|&&week| week == weeks[day]).count();
        let with_week = |(state, arc): (State, Arc)| {
            let left =
                state.week_left.checked_sub(usize::from(usize::from(arc.choice) < self.slots.windows))?;
            let week_left = match weeks.get(day + 1) {
                Some(&week) if week != weeks[day] => self.week_duties[week],
                _ => left.min(days_left_in_week),
            };
            Some((State { week_left, ..state }, arc))
        };
        moves.into_iter().filter_map(with_week).collect()
    }

    /// Adds one member's arc to the move of those before, if they agree and the run is not too long.
    fn join(
        &self,
        day: usize,
        member: usize,
        (mut state, so_far): (State, Arc),
        arc: &duty_graph::Arc,
    ) -> Option<(State, Arc)> {
        let area = self.area;
        let shown = arc.window.filter(|&window| self.scope.chooses(area, window));
        let choice = shown.map_or(self.slots.windows, WindowId::index) as u8;
        let (most, days_left) = (area.settings.max_days_in_a_row, self.slots.days - 1 - day);
        let run = if arc.window.is_some() { state.members[member].1 + 1 } else { 0 };
        let ahead = if days_left == 0 && run > 0 { self.run_after[member] } else { 0 };
        if run + ahead > most || (member > 0 && choice != so_far.choice) {
            return None;
        }
        // A run that cannot grow too long is as good as none.
        let matters = run + days_left + self.run_after[member] > most;
        state.members[member] = (arc.to, if matters { run } else { 0 });
        let is_fixed = || area.inspectors[self.crew[member].0].fixed.contains_key(&area.period().date(day));
        let hides_office = so_far.hides_office || (shown != arc.window && !is_fixed());
        Some((state, Arc { to: 0, choice, hides_office, penalty: so_far.penalty + arc.penalty }))
    }
}

impl Graph {
    /// Nothing if `is_over` says so before it is ready.
    pub fn new(
        area: &Area,
        slots: &Slots,
        crew: &[(InspectorId, &DutyGraph)],
        scope: Scope,
        is_over: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let (walk, start) = Walk::new(area, slots, crew, scope);
        let mut layers: Vec<Vec<Vec<Arc>>> = Vec::new();
        let mut states = vec![start];
        for day in 0..slots.days {
            if is_over() {
                return None;
            }
            let mut next: Vec<State> = Vec::new();
            let mut known: FxHashMap<State, u32> = FxHashMap::default();
            let mut number = |(state, arc): (State, Arc)| {
                let to = *known.entry(state).or_insert_with(|| {
                    next.push(state);
                    next.len() as u32 - 1
                });
                Arc { to, ..arc }
            };
            layers.push(
                states
                    .iter()
                    .map(|&state| walk.moves(day, state).into_iter().map(&mut number).collect())
                    .collect(),
            );
            states = next;
        }
        Some(Self::merge_alike(layers, states.len(), slots.windows))
    }

    /// Drops dead ends, and makes one node of those with the same future.
    fn merge_alike(layers: Vec<Vec<Vec<Arc>>>, final_states: usize, windows: usize) -> Self {
        let mut graph = Self {
            starts: vec![0, 0],
            arcs: Vec::new(),
            root: None,
            choices: vec![0; layers.len()],
            windows,
        };
        let mut numbers: Vec<Option<u32>> = vec![Some(0); final_states];
        for (day, layer) in layers.into_iter().enumerate().rev() {
            let mut known: FxHashMap<Vec<(u32, u8, bool, u64)>, u32> = FxHashMap::default();
            let number = |arcs: Vec<Arc>| {
                let arcs: Vec<Arc> = arcs
                    .into_iter()
                    .filter_map(|arc| Some(Arc { to: numbers[arc.to as usize]?, ..arc }))
                    .collect();
                let future = arcs
                    .iter()
                    .map(|arc| (arc.to, arc.choice, arc.hides_office, arc.penalty.to_bits()))
                    .collect();
                (!arcs.is_empty()).then(|| {
                    *known.entry(future).or_insert_with(|| {
                        graph.choices[day] |= arcs.iter().fold(0, |bits, arc| bits | 1 << arc.choice);
                        graph.arcs.extend(arcs);
                        graph.starts.push(graph.arcs.len() as u32);
                        graph.starts.len() as u32 - 2
                    })
                })
            };
            numbers = layer.into_iter().map(number).collect();
        }
        graph.root = numbers[0];
        graph
    }

    pub fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn arcs(&self, node: u32) -> &[Arc] {
        &self.arcs[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    pub fn offers(&self, day: usize, window: Option<WindowId>) -> bool {
        self.choices[day] >> window.map_or(self.windows, WindowId::index) & 1 == 1
    }
}
