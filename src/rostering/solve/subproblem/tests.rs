//! The completion bounds and the label-setting search, against every path of seeded small subproblems.

use fastrand::Rng;

use super::completion_bounds::CompletionBounds;
use super::room::Room;
use super::{LabelSetting, Subproblem, Values};
use crate::base::calendar::Minutes;
use crate::rostering::area::WindowId;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::slots::{Slot, Slots};
use crate::rostering::solve::tests::seeds;
use crate::rostering::solve::tests::tiny::Tiny;

/// Tries every path, and holds each of its nodes' completion bounds against the best that is really left.
struct Enumeration<'e> {
    slots: &'e Slots,
    subproblem: &'e Subproblem,
    values: &'e Values,
    room: &'e Room,
    bounds: &'e CompletionBounds,
    ledger: usize,
    compared: usize,
}

impl<'e> Enumeration<'e> {
    /// Whether a whole month keeps the limits, counted afresh and without the room.
    fn keeps_limits(&self, month: &[(usize, &Slot)]) -> bool {
        let Subproblem { seating, limits, .. } = self.subproblem;
        let of = |ledger: usize| month.iter().filter(move |(_, slot)| seating.counts(ledger, slot));
        let keeps_time = |ledger: usize| {
            let paid_in = |week: Option<usize>| {
                let duties =
                    of(ledger).filter(|(day, _)| week.is_none_or(|week| self.slots.weeks[*day] == week));
                duties.map(|(_, slot)| slot.paid).sum::<Minutes>()
            };
            limits.ledgers[ledger].allows_total(paid_in(None))
                && limits.ledgers[ledger]
                    .weeks
                    .iter()
                    .enumerate()
                    .all(|(week, &most)| paid_in(Some(week)) <= most)
        };
        let keeps_weekends = |(seat, &(anyway, most)): (usize, &(u64, u32))| {
            let busy = of(seat).filter_map(|(_, slot)| slot.weekend).fold(anyway, |bits, at| bits | 1 << at);
            busy.count_ones() <= most
        };
        (0..seating.ledgers).all(keeps_time)
            && limits.weekends.iter().enumerate().all(keeps_weekends)
            && limits.counts.iter().all(|count| {
                of(count.ledger).filter(|(_, slot)| count.windows.contains(slot.duty.window)).count() as i32
                    <= count.room
            })
    }

    /// The most that a legal completion of `month` gains from `node`.
    fn best_completion(&mut self, day: usize, node: u32, month: &mut Vec<(usize, &'e Slot)>) -> f64 {
        if day == self.slots.days {
            return if self.keeps_limits(month) { 0.0 } else { f64::NEG_INFINITY };
        }
        let mut best = f64::NEG_INFINITY;
        for arc in self.subproblem.graph.arcs(node) {
            let value = self.values.on(day)[usize::from(arc.choice)];
            if value.is_finite() {
                let before = month.len();
                month.extend(self.slots.on(day).get(usize::from(arc.choice)).map(|slot| (day, slot)));
                best = best.max(value - arc.penalty + self.best_completion(day + 1, arc.to, month));
                month.truncate(before);
            }
        }
        if best.is_finite() {
            let open = month.iter().filter(|(day, _)| self.room.is_open[*day]);
            let seating = &self.subproblem.seating;
            let minutes = open.clone().map(|(_, slot)| seating.paid(self.ledger, slot)).sum();
            let counted = self
                .bounds
                .counter
                .map_or(0, |at| open.filter(|(_, slot)| self.room.counts[at].takes(seating, slot)).count());
            let bound = self.bounds.onward(node, minutes, counted);
            assert!(bound + self.room.rounding(best) >= best, "{bound} underrates {best} on day {day}");
            self.compared += 1;
        }
        best
    }
}

/// Random values for all that the subproblem offers. About one day in five is settled.
fn random_values(slots: &Slots, subproblem: &Subproblem, rng: &mut Rng) -> Values {
    let mut values = Values::default();
    values.reset(slots);
    for day in 0..slots.days {
        let choices = (0..slots.windows).map(|at| Some(WindowId::new(at))).chain([None]);
        let offered: Vec<Option<WindowId>> = choices.filter(|&it| subproblem.offers(day, it)).collect();
        offered.iter().for_each(|&choice| values.set(day, choice, 1000.0 * rng.f64() - 300.0));
        if let Some(&choice) = rng.choice(&offered).filter(|_| rng.u8(..5) == 0) {
            values.force(day, choice);
        }
    }
    values
}

#[test]
fn completion_bounds_never_underrate_and_the_search_finds_the_best_path() {
    let mut compared = [0; 2];
    for seed in seeds(250) {
        let mut rng = Rng::with_seed(seed);
        let tiny = Tiny::sized(seed, |_| 8).with_office_rules(seed);
        let area = if seed % 2 == 0 { tiny } else { tiny.with_crews(seed).with_sequences(seed) }.area();
        let instance = Instance::new(&area, &|| false).unwrap();
        let slots = &instance.slots;
        for subproblem in [&instance.teams[0].months.relaxed, &instance.own_subproblems[0]] {
            let values = random_values(slots, subproblem, &mut rng);
            let mut room = Room::default();
            let Some(root) = subproblem.graph.root.filter(|_| room.measure(slots, subproblem, &values))
            else {
                continue;
            };
            let mut bounds = CompletionBounds::default();
            let ledger = rng.usize(..subproblem.seating.ledgers);
            bounds.prepare(slots, subproblem, &values, &room, root, ledger);
            let mut best = f64::NEG_INFINITY;
            for counter in (0..room.counts.len()).map(Some).chain([None]) {
                bounds.fill(slots, subproblem, &values, &room, counter);
                let mut all = Enumeration {
                    slots,
                    subproblem,
                    values: &values,
                    room: &room,
                    bounds: &bounds,
                    ledger,
                    compared: 0,
                };
                best = all.best_completion(0, root, &mut Vec::new());
                compared[usize::from(counter.is_some())] += all.compared;
            }
            let mut search = LabelSetting::default();
            assert!(search.best(slots, subproblem, &values, 1).bound >= best, "seed {seed}");
            let found = search.best(slots, subproblem, &values, 100_000).path.map(|path| path.value);
            assert_eq!(found.is_some(), best.is_finite(), "seed {seed}");
            assert!(
                found.is_none_or(|found| (found - best).abs() < 0.1),
                "seed {seed}: {found:?} for {best}"
            );
        }
    }
    assert!(compared.iter().all(|&count| count > 1000), "{compared:?}");
}
