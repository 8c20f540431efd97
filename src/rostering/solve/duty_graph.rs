//! An inspector's duty graph, in which each path is a month that has no forbidden duty and no forbidden
//! succession.
//!
//! Arcs join neighbouring dates only. A node remembers the last duty just as far as it matters: which
//! later duties it bars, and what tomorrow's would cost. Days off thus run over a chain of rest nodes,
//! and the graph grows with the period rather than with its square.

use rustc_hash::FxHashMap;

use super::model::Model;
use super::objective::{choice_cost, succession_cost};
use super::past::Past;
use crate::base::calendar::shift;
use crate::rostering::area::{Area, Duty, InspectorId, WindowId};
use crate::rostering::rules::forms::REACH_DAYS;

/// One choice on one day.
#[derive(Debug, Clone, Copy)]
pub struct Arc {
    /// A node of the next day.
    pub to: usize,
    /// The duty started, or none for a day off.
    pub window: Option<WindowId>,
    /// The cost of the choice, and of its succession to the last duty.
    pub penalty: f64,
    /// An office duty that brings nothing but hours: a day off in its place would bar and cost no more.
    pub only_adds_hours: bool,
}

/// The arcs out of each node of each day. Day 0 has one node, and the last day's arcs all end in one.
pub struct DutyGraph {
    pub days: Vec<Vec<Vec<Arc>>>,
}

/// All that the past means for the days from some day on.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Outlook {
    barred: Vec<Duty>,
    /// The bits of the penalty for each of the day's duties.
    penalties: Vec<u64>,
}

impl DutyGraph {
    pub fn new(area: &Area, model: &Model<'_>, past: &Past, id: InspectorId) -> Self {
        let period = area.period();
        let inspector = &area.inspectors[id];
        // The period is written without its days ahead, so no duty of theirs may be what makes a promised one legal.
        let accounted = area.accounted();
        let promise = inspector.fixed_duties().find(|duty| duty.date > accounted.last);
        let promise = promise.filter(|it| accounted != period && it.date > shift(accounted.last, 1));
        let may_end = |duty: Duty| {
            duty.date > accounted.last || promise.is_none_or(|it| model.may_follow(id, duty, it))
        };
        let allows = |day: usize, window: Option<WindowId>| match period.date(day) {
            date if date < past.from => window == past.duty(area, id, date).map(|duty| duty.window),
            date => {
                model.allows(id, date, window) && window.is_none_or(|window| may_end(Duty { date, window }))
            }
        };
        let mut duties: Vec<Vec<Duty>> = (0..period.days())
            .map(|day| {
                let windows = area.windows.indices().filter(|&window| allows(day, Some(window)));
                windows.map(|window| Duty { date: period.date(day), window }).collect()
            })
            .collect();
        duties.push(inspector.fixed_duties().find(|duty| duty.date > period.last).into_iter().collect());

        let after = |last: Option<Duty>, day: usize| {
            let Some(last) = last else {
                return Outlook { barred: Vec::new(), penalties: vec![0; duties[day].len()] };
            };
            let later = duties[day..].iter().take(REACH_DAYS).flatten().copied();
            Outlook {
                barred: later
                    .filter(|&next| next.date >= past.from && !model.may_follow(id, last, next))
                    .collect(),
                penalties: duties[day]
                    .iter()
                    .map(|&next| succession_cost(area, id, last, next).to_bits())
                    .collect(),
            }
        };

        let mut nodes = vec![after(inspector.fixed_duties().rfind(|duty| duty.date < period.first), 0)];
        let mut days: Vec<Vec<Vec<Arc>>> = Vec::new();
        for (day, today) in duties.iter().enumerate().take(period.days()) {
            let mut next = Layer { is_last: day + 1 == period.days(), ..Layer::default() };
            let cost_of = |window: Option<WindowId>| choice_cost(area, id, period.date(day), window);
            let cost_of_rest = cost_of(None);
            let may_rest = allows(day, None);
            // What each of the day's duties leads to, what it costs, and its arc once one node has needed it.
            let mut choices: Vec<(Outlook, f64, Option<Option<Arc>>)> = today
                .iter()
                .map(|&duty| (after(Some(duty), day + 1), cost_of(Some(duty.window)), None))
                .collect();
            let arcs_from = |node: &Outlook| {
                let barred =
                    node.barred.iter().copied().filter(|duty| duty.date > period.date(day)).collect();
                let rested = may_rest.then(|| Outlook { barred, ..after(None, day + 1) });
                let mut arcs: Vec<Arc> =
                    rested.iter().filter_map(|rested| next.arc(rested, None, cost_of_rest)).collect();
                for ((duty, (outlook, own_cost, arc)), &penalty) in
                    today.iter().zip(&mut choices).zip(&node.penalties)
                {
                    if node.barred.contains(duty) {
                        continue;
                    }
                    let only_adds_hours = !area.windows[duty.window].is_tour()
                        && *own_cost >= cost_of_rest
                        && rested
                            .as_ref()
                            .is_some_and(|rested| rested.barred.iter().all(|it| outlook.barred.contains(it)));
                    let arc = *arc.get_or_insert_with(|| next.arc(outlook, Some(duty.window), *own_cost));
                    let with_succession = |arc: Arc| arc.penalty + f64::from_bits(penalty);
                    arcs.extend(arc.map(|arc| Arc { only_adds_hours, penalty: with_succession(arc), ..arc }));
                }
                arcs
            };
            days.push(nodes.iter().map(arcs_from).collect());
            nodes = next.nodes;
        }
        Self { days }.without_dead_ends(|_, _| true)
    }

    /// Whether some arc on a day starts the window.
    pub fn offers(&self, day: usize, window: WindowId) -> bool {
        self.days[day].iter().flatten().any(|arc| arc.window == Some(window))
    }

    /// Whether a team's graph leaves any of its arcs out.
    pub fn has_optional_office(&self) -> bool {
        self.days.iter().flatten().flatten().any(|arc| arc.only_adds_hours)
    }

    pub fn has_path(&self) -> bool {
        !self.days[0][0].is_empty()
    }

    /// The part of the graph that lies on some whole path of arcs that `keep` accepts for their day.
    pub fn without_dead_ends(&self, keep: impl Fn(usize, &Arc) -> bool) -> Self {
        let mut days = self.days.clone();
        let mut goes_on = vec![true];
        for (day, nodes) in days.iter_mut().enumerate().rev() {
            nodes.iter_mut().for_each(|arcs| arcs.retain(|arc| goes_on[arc.to] && keep(day, arc)));
            goes_on = nodes.iter().map(|arcs| !arcs.is_empty()).collect();
        }
        let mut reached = vec![0];
        for nodes in &mut days {
            nodes
                .iter_mut()
                .enumerate()
                .filter(|(node, _)| !reached.contains(node))
                .for_each(|(_, arcs)| arcs.clear());
            reached = nodes.iter().flatten().map(|arc| arc.to).collect();
        }
        Self { days }
    }
}

/// The nodes of the next day, as they are found.
#[derive(Default)]
struct Layer {
    is_last: bool,
    nodes: Vec<Outlook>,
    positions: FxHashMap<Outlook, usize>,
}

impl Layer {
    fn arc(&mut self, outlook: &Outlook, window: Option<WindowId>, penalty: f64) -> Option<Arc> {
        let arc = Arc { to: 0, window, penalty, only_adds_hours: false };
        if self.is_last {
            // All that is left is the first duty promised after the period, if there is one.
            let into_promise = outlook.penalties.first().map_or(0.0, |&bits| f64::from_bits(bits));
            return outlook.barred.is_empty().then_some(Arc { penalty: penalty + into_promise, ..arc });
        }
        let to = *self.positions.entry(outlook.clone()).or_insert_with(|| {
            self.nodes.push(outlook.clone());
            self.nodes.len() - 1
        });
        Some(Arc { to, ..arc })
    }
}
