//! The completion bounds, label setting, priced paths and splicing, against every path of seeded small subproblems.

use fastrand::Rng;

use super::completion_bounds::CompletionBounds;
use super::graph::Arc;
use super::resource_limits::{Count, Counted};
use super::room::Room;
use super::{Coupling, LabelSetting, PricedPath, ResourcePrices, Splicer, Subproblem, Task, Values};
use crate::base::calendar::Minutes;
use crate::rostering::area::{Area, WindowId};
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
    /// The slots that a ledger works on the days that `counts`.
    fn duties(&self, month: &[Arc], ledger: usize, counts: impl Fn(usize) -> bool) -> Vec<&'e Slot> {
        let days = month.iter().enumerate().filter(|&(day, _)| counts(day));
        let slots = days.filter_map(|(day, arc)| arc.slot(self.slots, day));
        slots.filter(|slot| self.subproblem.seating.counts(ledger, slot)).collect()
    }

    /// A ledger's paid time on those days. Office duties are charged on open days only.
    fn minutes(&self, month: &[Arc], ledger: usize, counts: impl Fn(usize) -> bool) -> Minutes {
        let open = month.iter().enumerate().filter(|&(day, _)| self.room.is_open[day]);
        let office =
            open.map(|(day, arc)| self.subproblem.seating.office_minutes(ledger, self.slots, day, arc));
        office.chain(self.duties(month, ledger, counts).iter().map(|slot| slot.paid)).sum()
    }

    /// What those days use of a count, from their slots and not from the arcs' marks.
    fn used(&self, month: &[Arc], count: Count, counts: impl Fn(usize) -> bool) -> usize {
        let duties = self.duties(month, count.ledger, counts).into_iter();
        match count.of {
            Counted::Duties(windows) => duties.filter(|slot| windows.contains(slot.duty)).count(),
            Counted::Weekends(anyway) => {
                let busy = duties.filter_map(|slot| slot.weekend).fold(0_u64, |bits, at| bits | 1 << at);
                (busy & !anyway).count_ones() as usize
            }
        }
    }

    /// Whether a whole month keeps the limits, counted afresh.
    fn keeps_limits(&self, month: &[Arc]) -> bool {
        let limits = &self.subproblem.limits;
        let keeps_time = |ledger: usize| {
            let keeps_week = |(week, &most): (usize, &Minutes)| {
                let duties = self.duties(month, ledger, |day| self.slots.weeks[day] == week);
                duties.iter().map(|slot| slot.paid).sum::<Minutes>() <= most
            };
            limits.ledgers[ledger].weeks.iter().enumerate().all(keeps_week)
        };
        (0..limits.ledgers.len()).all(keeps_time)
            && limits.counts.iter().all(|&count| self.used(month, count, |_| true) as i32 <= count.room)
    }

    /// The most that a legal completion of `month` gains from `node`.
    fn best_completion(&mut self, node: u32, month: &mut Vec<Arc>) -> f64 {
        let day = month.len();
        if day == self.slots.days {
            let ledgers = self.subproblem.limits.ledgers.iter().enumerate();
            let cost: f64 = ledgers.map(|(at, it)| it.totals.cost(self.minutes(month, at, |_| true))).sum();
            return if self.keeps_limits(month) { -cost } else { f64::NEG_INFINITY };
        }
        let mut best = f64::NEG_INFINITY;
        for arc in self.subproblem.graph.arcs(node) {
            let value = self.values.on(day)[usize::from(arc.choice)];
            if value.is_finite() {
                month.push(*arc);
                best = best.max(value - arc.penalty + self.best_completion(arc.to, month));
                month.pop();
            }
        }
        if best.is_finite() {
            let is_open = |day: usize| self.room.is_open[day];
            let used = |counter: usize| self.used(month, self.room.counts[counter], is_open);
            let bound = self.bounds.onward(node, self.minutes(month, self.ledger, is_open), used);
            assert!(bound + self.room.rounding(best) >= best, "{bound} underrates {best} on day {day}");
            self.compared += 1;
        }
        best
    }
}

/// Random values for all that the subproblem offers. This share of the days is settled.
fn random_values(slots: &Slots, subproblem: &Subproblem, settled: f64, rng: &mut Rng) -> Values {
    let mut values = Values::default();
    values.reset(slots);
    for day in 0..slots.days {
        let choices = (0..slots.windows).map(|at| Some(WindowId::new(at))).chain([None]);
        let offered: Vec<Option<WindowId>> = choices.filter(|&it| subproblem.offers(day, it)).collect();
        offered.iter().for_each(|&choice| values.set(day, choice, 1000.0 * rng.f64() - 300.0));
        if let Some(&choice) = rng.choice(&offered).filter(|_| rng.f64() < settled) {
            values.force(day, choice);
        }
    }
    values
}

fn area_of(seed: u64, days: i32) -> Area {
    let tiny = Tiny::sized(seed, |_| days).with_office_rules(seed);
    let tiny = if seed.is_multiple_of(2) { tiny } else { tiny.with_crews(seed).with_sequences(seed) };
    if seed.is_multiple_of(3) { tiny.with_cost_of_hours(seed) } else { tiny }.area()
}

#[test]
fn completion_bounds_never_underrate_and_the_search_finds_the_best_path() {
    let mut compared = [0; 2];
    for seed in seeds(250) {
        let mut rng = Rng::with_seed(seed);
        let area = area_of(seed, 8);
        let instance = Instance::new(&area, &|| false).unwrap();
        let slots = &instance.slots;
        for subproblem in [&instance.months[0].relaxed, &instance.own_subproblems[0]] {
            let values = random_values(slots, subproblem, 0.2, &mut rng);
            let mut room = Room::default();
            let Some(root) = subproblem.graph.root.filter(|_| room.measure(slots, subproblem, &values))
            else {
                continue;
            };
            let mut bounds = CompletionBounds::default();
            let ledger = rng.usize(..subproblem.seating.ledgers);
            bounds.prepare(slots, subproblem, &values, &room, root, ledger);
            let mut best = f64::NEG_INFINITY;
            let mut counters = Vec::from_iter(0..room.counts.len());
            rng.shuffle(&mut counters);
            // The table takes one count after another, in exact units or in coarse ones.
            bounds.choose_unit(slots, subproblem, &values, &room, [300, 1_000_000][rng.usize(..2)]);
            for counter in [None].into_iter().chain(counters.into_iter().map(Some)) {
                assert!(counter.is_none_or(|counter| bounds.take(&room, counter, usize::MAX)));
                bounds.fill(slots, subproblem, &values, &room);
                let mut all = Enumeration {
                    slots,
                    subproblem,
                    values: &values,
                    room: &room,
                    bounds: &bounds,
                    ledger,
                    compared: 0,
                };
                best = all.best_completion(root, &mut Vec::new());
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

/// No rows. Each duty gains its value over that of a free day.
struct Alone<'v>(&'v Values);

impl Coupling for Alone<'_> {
    fn of_duty(&self, slot: &Slot, _: impl FnMut(usize, f64)) -> f64 {
        let day = slot.day;
        let free = self.0.get(day, None);
        self.0.get(day, Some(slot.duty.window)) - if free.is_finite() { free } else { 0.0 }
    }

    fn cost_of(&self, _: usize, _: f64) -> f64 {
        0.0
    }

    fn add(&mut self, _: usize, _: f64) {}
}

/// Label setting is the referee here, as the test above holds it against every path.
#[test]
fn priced_paths_bound_the_best_month_and_splicing_climbs_to_it_through_legal_months() {
    let (mut with_month, mut found_any, mut found_best) = (0, 0, 0);
    for seed in seeds(300) {
        let mut rng = Rng::with_seed(seed);
        let area = area_of(seed, 14);
        let instance = Instance::new(&area, &|| false).unwrap();
        let (slots, subproblem) = (&instance.slots, &instance.months[0].relaxed);
        let values = random_values(slots, subproblem, 0.0, &mut rng);
        let best = LabelSetting::default().best(slots, subproblem, &values, 100_000).value();
        let mut prices = ResourcePrices::new(1000.0);
        let bound = PricedPath::default().bound(slots, subproblem, &values, &mut prices, 50).bound;
        assert!(bound >= best - 1e-6, "seed {seed}: {bound} underrates {best}");

        let mut splicer = Splicer::default();
        assert!(best.is_finite() || !splicer.finds_legal_month(slots, subproblem, &values), "seed {seed}");
        let task = Task { slots, subproblem, values: &values, noise: 300.0 };
        let Some(mut month) = splicer.first_month(&task, &mut prices) else { continue };
        for _ in 0..30 {
            let (was_legal, before) = (month.is_legal(), month.path(slots, &values).value);
            let gain = splicer.improve(&task, &mut month, &mut prices, &mut Alone(&values), &mut rng);
            let after = month.path(slots, &values).value;
            assert!((after - before - gain.unwrap_or(0.0)).abs() < 1e-6, "seed {seed}");
            assert!(!was_legal || month.is_legal() && after >= before, "seed {seed}");
        }
        with_month += usize::from(best.is_finite());
        if month.is_legal() {
            let path = month.path(slots, &values);
            let forced = values.forced(&path.windows);
            let is_confirmed =
                LabelSetting::default().best(slots, subproblem, &forced, 100_000).path.is_some();
            assert!(is_confirmed || path.needs_office, "seed {seed}");
            assert!(path.value <= best + 0.1, "seed {seed}");
            found_any += 1;
            found_best += usize::from(path.value >= best - 0.1);
        }
    }
    assert!(
        with_month > 80 && 10 * found_any > 9 * with_month && 2 * found_best > with_month,
        "{with_month} {found_any} {found_best}"
    );
}
