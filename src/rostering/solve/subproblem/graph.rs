//! A crew's graph: its members' duty graphs and automata, walked in step, and the duties that each week has room for.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::weeks::weekly_room;
use super::{Member, Scope, Seating};
use crate::base::calendar::Minutes;
use crate::rostering::area::{Area, Duty, MAX_CREW, WindowId};
use crate::rostering::solve::duty_graph;
use crate::rostering::solve::slots::{Slot, Slots};

const NO_OFFICE: u8 = u8::MAX;

/// The crew's choice on one day.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Arc {
    pub to: u32,
    /// A window's index, or the number of windows for none.
    pub choice: u8,
    /// For each seat, the window of an optional office duty that the choice does not show, or [`NO_OFFICE`].
    pub office: [u8; MAX_CREW],
    /// A bit for each ledger with a limit on weekends, if this is its first duty to touch the week's weekend.
    pub opens_weekend: u8,
    pub penalty: f64,
}

impl Arc {
    /// Its slot among those of its day, or nothing for a day without a duty.
    pub fn slot<'s>(&self, slots: &'s Slots, day: usize) -> Option<&'s Slot> {
        slots.on(day).get(usize::from(self.choice))
    }

    pub fn hides_office(&self) -> bool {
        self.office != [NO_OFFICE; MAX_CREW]
    }

    /// All that it says, in a form that can be hashed.
    pub fn key(&self) -> (u32, u8, [u8; MAX_CREW], u8, u64) {
        (self.to, self.choice, self.office, self.opens_weekend, self.penalty.to_bits())
    }
}

/// A graph with a layer for each day. Nodes are numbered from the end of the month back to its start,
/// so node 0 is the end.
pub struct Graph {
    starts: Vec<u32>,
    arcs: Vec<Arc>,
    /// None if no month keeps the rules.
    pub root: Option<u32>,
    /// The nodes of each day.
    pub layers: Vec<Range<u32>>,
    /// A bit for each choice on each day.
    choices: Vec<u64>,
    windows: usize,
}

/// What the past means for the rest of the month.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct State {
    /// For each member, a node of their duty graph and a state of their automaton.
    members: [(u32, u32); MAX_CREW],
    /// For each ledger, how many more duties the week's hours have room for, at best.
    week_left: [u8; MAX_CREW],
    /// A bit for each ledger that has opened this week's weekend.
    busy_weekend: u8,
}

/// A day of those members who have been joined so far.
#[derive(Clone, Copy)]
struct Step {
    state: State,
    /// The duty that shows as the choice, and a bit for each seat that works it.
    window: Option<WindowId>,
    seats: u8,
    office: [u8; MAX_CREW],
    penalty: f64,
}

/// The moves from one day's states to the next day's.
struct Walk<'a> {
    area: &'a Area,
    slots: &'a Slots,
    crew: &'a [Member<'a>],
    scope: Scope,
    seating: &'a Seating,
    /// For each ledger, the most duties that fit into each week.
    week_duties: Vec<Vec<u8>>,
    /// A bit for each ledger that has a limit on weekends.
    counts_weekends: u8,
}

impl<'a> Walk<'a> {
    fn new(
        area: &'a Area,
        slots: &'a Slots,
        crew: &'a [Member<'a>],
        scope: Scope,
        seating: &'a Seating,
    ) -> Self {
        let shortest_on = |day: usize| {
            let chosen = slots.on(day).iter().filter(|slot| scope == Scope::Duties || !slot.legs.is_empty());
            chosen.map(|slot| slot.paid).min()
        };
        let fitting = |(week, mut room): (usize, Minutes)| {
            let days = (0..slots.days).filter(|&day| slots.weeks[day] == week);
            let mut shortest: Vec<Minutes> = days.filter_map(shortest_on).collect();
            shortest.sort_unstable();
            let fitting = shortest.into_iter().take_while(|paid| {
                room -= paid;
                room >= 0
            });
            fitting.count() as u8
        };
        let of_ledger = |ledger: usize| {
            weekly_room(area, seating.sharing(ledger, crew), scope)
                .into_iter()
                .enumerate()
                .map(fitting)
                .collect()
        };
        let week_duties = (0..seating.ledgers).map(of_ledger).collect();
        let has_limit = |&ledger: &usize| {
            seating.sharing(ledger, crew).iter().any(|member| member.limits.busy_weekends.is_some())
        };
        let counts_weekends =
            (0..seating.ledgers).filter(has_limit).fold(0, |bits, ledger| bits | 1 << ledger);
        Self { area, slots, crew, scope, seating, week_duties, counts_weekends }
    }

    fn start(&self) -> State {
        let week_left =
            std::array::from_fn(|ledger| self.week_duties.get(ledger).map_or(0, |weeks| weeks[0]));
        State { week_left, ..State::default() }
    }

    /// Every way in which the whole crew can get through `day`. The arcs do not lead anywhere yet.
    fn moves(&self, day: usize, from: State) -> Vec<(State, Arc)> {
        let mut steps =
            vec![Step { state: from, window: None, seats: 0, office: [NO_OFFICE; MAX_CREW], penalty: 0.0 }];
        for (seat, member) in self.crew.iter().enumerate() {
            let own = &member.graph.days[day][from.members[seat].0 as usize];
            let has_all_arcs = self.scope == Scope::Duties || self.seating.is_charged(seat);
            let own = own.iter().filter(|arc| has_all_arcs || !arc.only_adds_hours);
            let pairs = steps.iter().flat_map(|&so_far| own.clone().map(move |arc| (so_far, arc)));
            steps = pairs.filter_map(|(so_far, arc)| self.join(day, seat, so_far, arc)).collect();
        }
        steps.into_iter().filter_map(|step| self.finish(day, step)).collect()
    }

    /// Adds one member's arc to the step of those before, if they show no other window and the member's automaton
    /// accepts it.
    fn join(&self, day: usize, seat: usize, mut step: Step, arc: &duty_graph::Arc) -> Option<Step> {
        let member = &self.crew[seat];
        let date = self.slots.on(day)[0].duty.date;
        let shown =
            arc.window.filter(|&window| self.scope.shows(self.area, member.on(day), Duty { date, window }));
        if shown.is_some() {
            if step.window.is_some() && step.window != shown {
                return None;
            }
            step.window = shown;
            step.seats |= 1 << seat;
        }
        step.state.members[seat] =
            (arc.to as u32, member.automaton.step(day, step.state.members[seat].1, arc.window)?);
        if let Some(hidden) = arc.window.filter(|_| shown.is_none())
            && !self.area.inspectors[member.on(day)].fixed.contains_key(&date)
        {
            step.office[seat] = hidden.index() as u8;
        }
        step.penalty += arc.penalty;
        Some(step)
    }

    /// The arc of a step of all members, if those aboard are the slot's crew and their weeks have room.
    fn finish(&self, day: usize, step: Step) -> Option<(State, Arc)> {
        let Step { mut state, seats, office, penalty, .. } = step;
        let window = self.seating.choice(self.slots, day, step.window, seats)?;
        let weeks = &self.slots.weeks;
        let days_left_in_week = weeks[day + 1..].iter().take_while(|&&week| week == weeks[day]).count() as u8;
        for (ledger, week_duties) in self.week_duties.iter().enumerate() {
            let left = state.week_left[ledger].checked_sub(seats >> ledger & 1)?;
            state.week_left[ledger] = match weeks.get(day + 1) {
                Some(&week) if week != weeks[day] => week_duties[week],
                _ => left.min(days_left_in_week),
            };
        }
        let touches_weekend = window.is_some_and(|window| self.slots.get(day, window).weekend.is_some());
        let opens_weekend =
            if touches_weekend { seats & self.counts_weekends & !state.busy_weekend } else { 0 };
        state.busy_weekend = if days_left_in_week == 0 { 0 } else { state.busy_weekend | opens_weekend };
        let choice = window.map_or(self.slots.windows, WindowId::index) as u8;
        Some((state, Arc { to: 0, choice, office, opens_weekend, penalty }))
    }
}

impl Graph {
    /// Nothing if `is_over` says so before it is ready.
    pub fn new(
        area: &Area,
        slots: &Slots,
        crew: &[Member<'_>],
        scope: Scope,
        seating: &Seating,
        is_over: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let walk = Walk::new(area, slots, crew, scope, seating);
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
            layers: vec![0..0; layers.len()],
            choices: vec![0; layers.len()],
            windows,
        };
        let mut numbers: Vec<Option<u32>> = vec![Some(0); final_states];
        for (day, layer) in layers.into_iter().enumerate().rev() {
            let mut known: FxHashMap<Vec<_>, u32> = FxHashMap::default();
            let first_node = graph.nodes() as u32;
            let number = |arcs: Vec<Arc>| {
                let arcs: Vec<Arc> = arcs
                    .into_iter()
                    .filter_map(|arc| Some(Arc { to: numbers[arc.to as usize]?, ..arc }))
                    .collect();
                let future = arcs.iter().map(Arc::key).collect();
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
            graph.layers[day] = first_node..graph.nodes() as u32;
        }
        graph.root = numbers[0];
        graph.arcs.shrink_to_fit();
        graph
    }

    pub fn dearest_arc(&self) -> f64 {
        self.arcs.iter().map(|arc| arc.penalty).fold(0.0, f64::max)
    }

    pub fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    pub fn arcs(&self, node: u32) -> &[Arc] {
        &self.arcs[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    pub fn has_one_choice(&self, day: usize) -> bool {
        self.choices[day].count_ones() == 1
    }

    pub fn offers(&self, day: usize, window: Option<WindowId>) -> bool {
        self.choices[day] >> window.map_or(self.windows, WindowId::index) & 1 == 1
    }
}
