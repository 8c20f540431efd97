//! A crew's graph: its members' duty graphs and automata, walked in step, and the duties that each week has room for.

use rustc_hash::FxHashMap;

use super::weeks::weekly_room;
use super::{Member, Scope};
use crate::base::calendar::Minutes;
use crate::rostering::area::{Area, MAX_CREW, WindowId};
use crate::rostering::solve::duty_graph;
use crate::rostering::solve::slots::Slots;

/// The crew's choice on one day.
#[derive(Debug, Clone, Copy)]
pub struct Arc {
    pub to: u32,
    /// A window's index, or the number of windows for none.
    pub choice: u8,
    /// Whether someone works an optional office duty that the choice does not show.
    pub hides_office: bool,
    pub penalty: f64,
}

/// A graph with a layer for each day. Nodes are numbered from the end of the month back to its start,
/// so node 0 is the end.
pub struct Graph {
    starts: Vec<u32>,
    arcs: Vec<Arc>,
    /// None if no month keeps the rules.
    pub root: Option<u32>,
    /// A bit for each choice on each day.
    choices: Vec<u64>,
    windows: usize,
}

/// What the past means for the rest of the month.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct State {
    /// For each member, a node of their duty graph and a state of their automaton.
    members: [(usize, u32); MAX_CREW],
    /// How many more duties the week's hours have room for, at best.
    week_left: usize,
}

/// The moves from one day's states to the next day's.
struct Walk<'a> {
    area: &'a Area,
    slots: &'a Slots,
    crew: &'a [Member<'a>],
    scope: Scope,
    /// The most duties that fit into each week.
    week_duties: Vec<usize>,
}

impl<'a> Walk<'a> {
    fn new(area: &'a Area, slots: &'a Slots, crew: &'a [Member<'a>], scope: Scope) -> Self {
        let shortest_on = |day: usize| {
            let chosen = slots.on(day).iter().filter(|slot| scope.chooses(area, slot.duty.window));
            chosen.map(|slot| slot.paid).min()
        };
        let mut week_duties = Vec::new();
        for (week, mut room) in weekly_room(area, crew, scope).into_iter().enumerate() {
            let days = (0..slots.days).filter(|&day| slots.weeks[day] == week);
            let mut shortest: Vec<Minutes> = days.filter_map(shortest_on).collect();
            shortest.sort_unstable();
            let fitting = shortest.into_iter().take_while(|paid| {
                room -= paid;
                room >= 0
            });
            week_duties.push(fitting.count());
        }
        Self { area, slots, crew, scope, week_duties }
    }

    fn start(&self) -> State {
        State { week_left: self.week_duties[0], ..State::default() }
    }

    /// Every way in which the whole crew can get through `day`. The arcs do not lead anywhere yet.
    fn moves(&self, day: usize, from: State) -> Vec<(State, Arc)> {
        let mut moves = vec![(from, Arc { to: 0, choice: 0, hides_office: false, penalty: 0.0 })];
        for (seat, member) in self.crew.iter().enumerate() {
            let own = &member.graph.days[day][from.members[seat].0];
            let own = own.iter().filter(|arc| self.scope == Scope::Duties || !arc.only_adds_hours);
            let pairs = moves.iter().flat_map(|&so_far| own.clone().map(move |arc| (so_far, arc)));
            moves = pairs.filter_map(|(so_far, arc)| self.join(day, seat, so_far, arc)).collect();
        }
        let weeks = &self.slots.weeks;
        let days_left_in_week = weeks[day + 1..].iter().take_while(|&&week| week == weeks[day]).count();
        let with_week = |(state, arc): (State, Arc)| {
            let is_duty = usize::from(arc.choice) < self.slots.windows;
            let left = state.week_left.checked_sub(usize::from(is_duty))?;
            let week_left = match weeks.get(day + 1) {
                Some(&week) if week != weeks[day] => self.week_duties[week],
                _ => left.min(days_left_in_week),
            };
            Some((State { week_left, ..state }, arc))
        };
        moves.into_iter().filter_map(with_week).collect()
    }

    /// Adds one member's arc to the move of those before, if they agree on the choice and the member's automaton
    /// accepts it.
    fn join(
        &self,
        day: usize,
        seat: usize,
        (mut state, so_far): (State, Arc),
        arc: &duty_graph::Arc,
    ) -> Option<(State, Arc)> {
        let member = &self.crew[seat];
        let shown = arc.window.filter(|&window| self.scope.chooses(self.area, window));
        let choice = shown.map_or(self.slots.windows, WindowId::index) as u8;
        if seat > 0 && choice != so_far.choice {
            return None;
        }
        state.members[seat] = (arc.to, member.automaton.step(day, state.members[seat].1, arc.window)?);
        let is_fixed = || self.area.inspectors[member.id].fixed.contains_key(&self.area.period().date(day));
        let hides_office = so_far.hides_office || (shown != arc.window && !is_fixed());
        Some((state, Arc { to: 0, choice, hides_office, penalty: so_far.penalty + arc.penalty }))
    }
}

impl Graph {
    /// Nothing if `is_over` says so before it is ready.
    pub fn new(
        area: &Area,
        slots: &Slots,
        crew: &[Member<'_>],
        scope: Scope,
        is_over: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let walk = Walk::new(area, slots, crew, scope);
        let mut layers: Vec<Vec<Vec<Arc>>> = Vec::new();
        let mut states = vec![walk.start()];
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
