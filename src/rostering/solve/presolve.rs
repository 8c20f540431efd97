//! Presolve: plain reasons why an area can have no roster. Each is a proof by itself.

use std::collections::{BTreeMap, BTreeSet};

use super::instance::Instance;
use super::slots::Slot;
use super::subproblem::{LabelSetting, Splicer, Subproblem, Values};
use super::table::Row;
use super::work::MANY_SEARCHES;
use crate::base::calendar::Minutes;
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Duty, InspectorId, TeamId};
use crate::rostering::roster::Roster;
use crate::rostering::rules::{RULES, breaches_of};

/// The beams in the search for any month at all. The next is tried while there is neither a month nor a proof.
const THOROUGH_BEAMS: [usize; 3] = [216, 7_776, 46_656];
/// No beam is tried that would keep more labels over all days.
const MOST_LABELS: usize = 2_000_000;
/// The widest beam of a first try, and in the search for the most tours, whose bound is true with any beam.
const QUICK_BEAM: usize = 6;
/// On so many first days, where history binds, a tour counts as possible only if each of its crew has a month with it.
const PROBED_DAYS: usize = 3;
const MOST_REASONS: usize = 6;

/// The reasons of the simplest kind that has any. None of them does not mean that there is a roster.
pub fn find(instance: &Instance<'_>, is_over: &dyn Fn() -> bool) -> Vec<Message> {
    let area = instance.area;
    let mut reasons = breaches_of_fixed_duties(area);
    let mut probe = Probe::default();
    let mut has_no_path = |subproblem: &Subproblem| {
        probe.is_proven_empty(instance, subproblem, &paid_minutes(instance, subproblem), is_over)
    };
    if reasons.is_empty() {
        let stuck = area.inspectors.indices().filter(|&id| has_no_path(&instance.own_subproblems[id]));
        reasons.extend(stuck.map(|id| about_inspector(instance, id)));
    }
    if reasons.is_empty() {
        let stuck = area.teams.indices().filter(|&team| has_no_path(&instance.months[team].relaxed));
        reasons.extend(stuck.map(|team| about_team(instance, team)));
    }
    if reasons.is_empty() {
        reasons = Reach { instance, is_over, probe, can_drive: BTreeMap::new(), most_tours: BTreeMap::new() }
            .shortfalls();
    }
    if instance.table.rows.iter().any(has_floor) && instance.mix.totals.iter().skip(1).all(Option::is_none) {
        reasons.push(message!("presolve-no-total"));
    }
    if reasons.len() > MOST_REASONS {
        let more = reasons.split_off(MOST_REASONS - 1).len();
        reasons.push(message!("presolve-more-reasons", more));
    }
    reasons
}

/// The search for any month at all, with working memory that is kept between calls.
#[derive(Default)]
struct Probe {
    labelling: LabelSetting,
    splicer: Splicer,
}

impl Probe {
    /// Whether it is certain that no path takes only choices that `values` allows. The cheap searches come first.
    fn is_proven_empty(
        &mut self,
        instance: &Instance<'_>,
        subproblem: &Subproblem,
        values: &Values,
        is_over: &dyn Fn() -> bool,
    ) -> bool {
        let slots = &instance.slots;
        let mut verdict = |beam: usize| {
            let found = self.labelling.best(slots, subproblem, values, beam);
            (found.path.is_some() || found.bound == f64::NEG_INFINITY).then_some(found.path.is_none())
        };
        if instance.affords_labels(MANY_SEARCHES)
            && let Some(is_empty) = verdict(QUICK_BEAM)
        {
            return is_empty;
        }
        if is_over() || self.splicer.finds_legal_month(slots, subproblem, values) {
            return false;
        }
        let is_affordable = |&beam: &usize| beam * slots.days <= MOST_LABELS && !is_over();
        THOROUGH_BEAMS.into_iter().take_while(is_affordable).find_map(verdict).unwrap_or(false)
    }
}

/// Each choice is worth its paid time, which steers a path towards the least that it must reach.
fn paid_minutes(instance: &Instance<'_>, subproblem: &Subproblem) -> Values {
    let mut values = Values::default();
    values.reset(&instance.slots);
    for day in 0..instance.slots.days {
        values.set(day, None, 0.0);
        for slot in
            instance.slots.on(day).iter().filter(|slot| subproblem.offers(day, Some(slot.duty.window)))
        {
            values.set(day, Some(slot.duty.window), slot.paid.into());
        }
    }
    values
}

fn fixed_in_period(area: &Area, id: InspectorId) -> impl Iterator<Item = Duty> {
    area.inspectors[id].fixed_duties().filter(|duty| area.period().contains(duty.date))
}

/// The breaches of the fixed duties that no further duty can mend.
fn breaches_of_fixed_duties(area: &Area) -> Vec<Message> {
    let duties = area.inspectors.indices().map(|id| fixed_in_period(area, id).collect()).collect();
    let roster = Roster::new(area, duties, Vec::new());
    let rules = RULES.iter().filter(|rule| rule.outlasts_more_duties());
    let breaches = rules.flat_map(|rule| breaches_of(*rule, &roster));
    breaches
        .map(|it| message!("presolve-fixed-duties", breach = it.message, rule = Value::Name(it.rule)))
        .collect()
}

fn about_inspector(instance: &Instance<'_>, id: InspectorId) -> Message {
    let area = instance.area;
    let inspector = &area.inspectors[id].name;
    let (least, most) = instance.model.people[id].paid_in_period.clone().into_inner();
    let fixed: Minutes = fixed_in_period(area, id).map(|duty| area.paid_into_account(id, duty)).sum();
    if fixed > most {
        return message!("presolve-too-many-fixed-hours", inspector, excess = Value::Hours(fixed - most));
    }
    message!("presolve-no-month", inspector, least = Value::Hours(least.max(0)), most = Value::Hours(most))
}

fn about_team(instance: &Instance<'_>, team: TeamId) -> Message {
    let area = instance.area;
    let crew = Value::all(instance.teams[team].people.iter().map(|&id| &area.inspectors[id].name));
    message!("presolve-no-common-month", crew, team = &area.teams[team].name)
}

/// Whether a roster without tours breaks the row, and only its own entries can mend that.
fn has_floor(row: &Row) -> bool {
    row.cost.breach(row.offset) > 0.0 && row.share == 0.0
}

/// How far the teams can lower the rows that have a floor. It remembers what it has found out about each team.
struct Reach<'r> {
    instance: &'r Instance<'r>,
    is_over: &'r dyn Fn() -> bool,
    probe: Probe,
    /// By team and slot.
    can_drive: BTreeMap<(TeamId, usize), bool>,
    most_tours: BTreeMap<TeamId, usize>,
}

type Tours<'s> = Vec<(TeamId, &'s Slot)>;

impl<'r> Reach<'r> {
    /// A reason for each floor that is more than all teams can do.
    fn shortfalls(mut self) -> Vec<Message> {
        let instance = self.instance;
        let table = &instance.table;
        // For each row with a floor: the most by which a tour lowers it, and the tours that can.
        let mut floors: BTreeMap<usize, (f64, Tours<'r>)> = BTreeMap::new();
        floors.extend(
            (0..table.rows.len())
                .filter(|&row| has_floor(&table.rows[row]))
                .map(|row| (row, Default::default())),
        );
        // The last days come first, since the first need a search each.
        let days = if floors.is_empty() { 0 } else { instance.slots.days };
        for (day, team) in
            (0..days).rev().flat_map(|day| instance.teams.indices().map(move |team| (day, team)))
        {
            for slot in instance.tour_slots(team, day) {
                let mut lowered: BTreeMap<usize, f64> = BTreeMap::new();
                let mut note = |row: usize, amount: f64| {
                    if amount < 0.0 && floors.contains_key(&row) {
                        *lowered.entry(row).or_default() -= amount;
                    }
                };
                table.of_tour(team, slot).iter().for_each(|&(row, amount)| note(row, amount));
                instance.each_entry_of_routes(team, slot, note);
                for (row, amount) in lowered {
                    let (most, tours) = floors.entry(row).or_default();
                    *most = most.max(amount);
                    tours.push((team, slot));
                }
            }
        }
        let reason = |(row, (of_a_tour, tours)): (usize, (f64, Vec<_>))| {
            let (first, family) = &table.families[table.rows[row].family];
            let shortfall = family.shortfall.as_ref()?;
            let needed = table.rows[row].offset;
            let most = of_a_tour * self.count(&tours, (needed / of_a_tour).ceil() as usize) as f64;
            (most < needed).then(|| shortfall(row - first, most as usize))
        };
        floors.into_iter().filter_map(reason).collect()
    }

    /// At most how many of the `tours` can be driven together. It stops counting at `enough`.
    fn count(&mut self, tours: &[(TeamId, &Slot)], enough: usize) -> usize {
        let has_several_days = tours.windows(2).any(|pair| pair[0].1.day != pair[1].1.day);
        let mut driven: BTreeSet<(TeamId, usize)> = BTreeSet::new();
        for &(team, slot) in tours {
            if driven.len() == enough {
                break;
            }
            let so_far = driven.range((team, 0)..=(team, usize::MAX)).count();
            let has_time = !has_several_days || so_far < self.most_tours(team);
            if has_time && !driven.contains(&(team, slot.day)) && self.can_drive(team, slot) {
                driven.insert((team, slot.day));
            }
        }
        driven.len()
    }

    /// At most how many tours a team can drive.
    fn most_tours(&mut self, team: TeamId) -> usize {
        let instance = self.instance;
        let slots = &instance.slots;
        *self.most_tours.entry(team).or_insert_with(|| {
            if (self.is_over)() {
                return slots.days;
            }
            // A tour is worth eight times as much as the months of a crew can cost, so rounding the bound counts the tours.
            let worth = 8.0 * instance.dearest_month() * instance.teams[team].seats.len() as f64 + 1.0;
            let mut values = Values::default();
            values.reset(slots);
            for day in 0..slots.days {
                values.set(day, None, 0.0);
                instance
                    .tour_slots(team, day)
                    .for_each(|slot| values.set(day, Some(slot.duty.window), worth));
            }
            let found = self.probe.labelling.best(slots, &instance.months[team].relaxed, &values, QUICK_BEAM);
            (found.bound / worth + 0.5) as usize
        })
    }

    /// Whether nothing shows that one of the crew has no month with this tour.
    fn can_drive(&mut self, team: TeamId, slot: &Slot) -> bool {
        let instance = self.instance;
        let mut has_no_month = |&id: &InspectorId| {
            let subproblem = &instance.own_subproblems[id];
            let mut values = paid_minutes(instance, subproblem);
            values.force(slot.day, Some(slot.duty.window));
            self.probe.is_proven_empty(instance, subproblem, &values, self.is_over)
        };
        let is_open = || !instance.teams[team].crew(slot).riders.iter().any(&mut has_no_month);
        slot.day >= PROBED_DAYS || *self.can_drive.entry((team, slot.index)).or_insert_with(is_open)
    }
}
