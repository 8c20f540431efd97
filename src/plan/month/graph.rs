//! The duty graphs of a crew, walked in step, with each member's days in a row.

use rustc_hash::FxHashMap;

use super::Scope;
use crate::area::{Area, InspectorId, MAX_CREW, WindowId};
use crate::calendar::shift;
use crate::plan::duty_graph::{self, DutyGraph};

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

/// For each member, a node of their duty graph and their days in a row.
type State = [(usize, usize); MAX_CREW];

impl Graph {
    pub fn new(area: &Area, crew: &[(InspectorId, &DutyGraph)], scope: Scope) -> Self {
        let (period, windows) = (area.period(), area.windows.len());
        let most = area.settings.max_days_in_a_row;
        let (mut start, mut run_after) = (State::default(), [0; MAX_CREW]);
        for (member, &(id, _)) in crew.iter().enumerate() {
            let fixed = &area.inspectors[id].fixed;
            start[member].1 = (1..).take_while(|&n| fixed.contains_key(&shift(period.first, -n))).count().min(most);
            run_after[member] = (1..).take_while(|&n| fixed.contains_key(&shift(period.last, n))).count();
        }
        let choice_of = |arc: &duty_graph::Arc| match arc.window {
            Some(window) if scope == Scope::Duties || area.windows[window].is_tour() => window.index() as u8,
            _ => windows as u8,
        };

        let mut layers: Vec<Vec<Vec<Arc>>> = Vec::new();
        let mut states = vec![start];
        for day in 0..period.days() {
            let days_left = period.days() - 1 - day;
            let mut next: Vec<State> = Vec::new();
            let mut known: FxHashMap<State, u32> = FxHashMap::default();
            let arcs_from = |state: &State| {
                let mut moves: Vec<(State, Arc)> = vec![(*state, Arc { to: 0, choice: 0, hides_office: false, penalty: 0.0 })];
                for (member, &(id, graph)) in crew.iter().enumerate() {
                    let is_optional = !area.inspectors[id].fixed.contains_key(&period.date(day));
                    let own = graph.days[day][state[member].0].iter().filter(|arc| scope == Scope::Duties || !arc.only_adds_hours);
                    let pairs = moves.iter().flat_map(|so_far| own.clone().map(move |arc| (so_far, arc)));
                    moves = pairs
                        .filter(|((_, so_far), arc)| member == 0 || so_far.choice == choice_of(arc))
                        .filter_map(|(&(mut state, so_far), arc)| {
                            let run = if arc.window.is_some() { state[member].1 + 1 } else { 0 };
                            let ahead = if days_left == 0 && run > 0 { run_after[member] } else { 0 };
                            // A run that cannot grow too long is as good as none.
                            let matters = run + days_left + run_after[member] > most;
                            state[member] = (arc.to, if matters { run } else { 0 });
                            let choice = choice_of(arc);
                            let hides = is_optional && arc.window.is_some() && usize::from(choice) == windows;
                            let penalty = so_far.penalty + arc.penalty;
                            (run + ahead <= most).then_some((state, Arc { to: 0, choice, hides_office: so_far.hides_office || hides, penalty }))
                        })
                        .collect();
                }
                let number = |(state, arc): (State, Arc)| {
                    let to = *known.entry(state).or_insert_with(|| {
                        next.push(state);
                        next.len() as u32 - 1
                    });
                    Arc { to, ..arc }
                };
                moves.into_iter().map(number).collect()
            };
            layers.push(states.iter().map(arcs_from).collect());
            states = next;
        }
        Self::merge_alike(layers, states.len(), windows)
    }

    /// Drops dead ends, and makes one node of those with the same future.
    fn merge_alike(layers: Vec<Vec<Vec<Arc>>>, final_states: usize, windows: usize) -> Self {
        let mut graph = Self { starts: vec![0, 0], arcs: Vec::new(), root: None, choices: vec![0; layers.len()], windows };
        let mut numbers: Vec<Option<u32>> = vec![Some(0); final_states];
        for (day, layer) in layers.into_iter().enumerate().rev() {
            let mut known: FxHashMap<Vec<(u32, u8, bool, u64)>, u32> = FxHashMap::default();
            let number = |arcs: Vec<Arc>| {
                let arcs: Vec<Arc> = arcs.into_iter().filter_map(|arc| Some(Arc { to: numbers[arc.to as usize]?, ..arc })).collect();
                let future = arcs.iter().map(|arc| (arc.to, arc.choice, arc.hides_office, arc.penalty.to_bits())).collect();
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
