//! The planner and its parts against independent oracles, on seeded tiny areas.

mod brute_force;
mod clashes;
mod declared;
mod deterrence;
mod engines;
mod events;
mod export;
mod facts;
mod office;
mod paper;
mod planted;
mod real_office;
mod replan;
mod terms;
pub mod tiny;
mod year;

use std::num::NonZeroUsize;
use std::time::Duration;

use super::budget::SolveBudget;
use super::instance::Instance;
use super::lagrangian::dual::LagrangianDual;
use super::lagrangian::multipliers::Multipliers;
use super::lns::{Annealer, Penalties};
use super::mip::{Mip, shortlist};
use super::{Options, Status, pipeline};
pub use crate::milp::testing::seeds;
use crate::milp::{Limit, Request, solve};
use crate::rostering::area::{Area, Traffic};
use crate::rostering::example::Example;
use crate::rostering::roster::Roster;
use tiny::Tiny;

fn to_the_end() -> Options {
    Options {
        gap: 0.0,
        time_limit: Duration::from_secs(600),
        threads: NonZeroUsize::MIN,
        ..Options::default()
    }
}

/// The proven optimum, or nothing if it is proven that there is no roster.
fn planned(area: &Area) -> Option<f64> {
    let plan = pipeline::best(area, None, &SolveBudget::new(&to_the_end(), &mut |_| {}));
    assert_eq!(plan.status, if plan.roster.is_some() { Status::Optimal } else { Status::Infeasible });
    assert_eq!(plan.progress.bound, plan.progress.objective);
    plan.roster.as_ref().map(legal_objective)
}

/// The optimum of the MIP over every tour, with no search and no check to cover for a missing row.
fn by_the_mip_alone(area: &Area) -> Option<f64> {
    let instance = Instance::new(area, &|| false).unwrap();
    let tours = shortlist::complete(&instance, usize::MAX, &|| false).unwrap();
    optimum_of(&instance, &Mip::new(&instance, tours, None), None)
}

/// The same over flows, which allow every tour without listing any.
fn over_flows(area: &Area) -> Option<f64> {
    let instance = Instance::new(area, &|| false).unwrap();
    optimum_of(&instance, &Mip::over_all_tours(&instance), None)
}

/// The best legal draft of the neighbourhood search alone, with no MIP to repair it.
fn annealed(area: &Area) -> Option<f64> {
    let instance = Instance::new(area, &|| false).unwrap();
    let multipliers = Multipliers::zero(&instance);
    let penalties = Penalties::new(&instance, &multipliers, None);
    let mut search =
        Annealer::new(&instance, &multipliers, penalties, None, fastrand::Rng::with_seed(0), &|| false);
    (0..300).for_each(|_| search.advance(0.1));
    Some(legal_objective(&search.best()?.roster(&instance).unwrap()))
}

fn optimum_of(instance: &Instance<'_>, mip: &Mip, above: Option<f64>) -> Option<f64> {
    let request =
        Request { program: mip.program(), limit: Limit::Seconds(600.0), above, seed: 0, for_proof: true };
    let answer = solve(request, None, &|| false).unwrap();
    assert!(answer.is_complete);
    answer.values.map(|values| legal_objective(&mip.roster(instance, &values)))
}

fn legal_objective(roster: &Roster<'_>) -> f64 {
    assert_eq!(roster.breaches(), []);
    roster.objective()
}

/// The bound from prices alone, after some steps on each of the highest totals.
fn priced_bound(area: &Area) -> f64 {
    let instance = Instance::new(area, &|| false).unwrap();
    let mut dual = LagrangianDual::new(&instance, instance.scale);
    dual.begin(&|| false);
    let highest = |dual: &LagrangianDual<'_>| {
        dual.bounds.iter().copied().enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
    };
    for _ in 0..300 {
        dual.step(highest(&dual).0, &|| false);
    }
    highest(&dual).1
}

#[test]
fn plan_finds_and_proves_the_optimum_of_brute_force() {
    let mut with_roster = 0;
    for seed in seeds(300) {
        let tiny = Tiny::random(seed);
        let (area, optimum) = (tiny.area(), brute_force::optimum(&tiny, ""));
        assert_eq!(planned(&area), optimum, "seed {seed}");
        assert!(optimum.is_none_or(|optimum| priced_bound(&area) >= optimum), "seed {seed}");
        with_roster += usize::from(optimum.is_some());
    }
    assert!((100..280).contains(&with_roster), "{with_roster}: both outcomes should be common");
}

#[test]
fn with_targets_the_plan_the_mip_and_the_bound_agree_with_brute_force() {
    let mut with_roster = 0;
    for seed in seeds(120) {
        let tiny = Tiny::random(seed).with_targets(seed);
        let (area, optimum) = (tiny.area(), brute_force::optimum(&tiny, ""));
        assert_eq!([planned(&area), by_the_mip_alone(&area)], [optimum; 2], "seed {seed}");
        assert!(optimum.is_none_or(|optimum| priced_bound(&area) >= optimum - 1e-6), "seed {seed}");
        with_roster += usize::from(optimum.is_some());
    }
    assert!(with_roster > 40, "{with_roster}");
}

#[test]
fn with_wishes_and_fairness_the_plan_the_mip_and_the_bound_agree_with_brute_force() {
    let mut changed = 0;
    for seed in seeds(150) {
        let tiny = Tiny::random(seed).with_preferences(seed);
        let (area, optimum) = (tiny.area(), brute_force::optimum(&tiny, ""));
        for found in [planned(&area), by_the_mip_alone(&area)] {
            assert_eq!(found.is_some(), optimum.is_some(), "seed {seed}");
            assert!(
                found.zip(optimum).is_none_or(|(a, b)| (a - b).abs() < 0.01),
                "seed {seed}: {found:?} {optimum:?}"
            );
        }
        assert!(optimum.is_none_or(|optimum| priced_bound(&area) >= optimum - 1e-6), "seed {seed}");
        changed += usize::from(optimum != brute_force::optimum(&Tiny::random(seed), ""));
    }
    assert!(changed > 50, "{changed}");
}

/// The search finds these optima first, so only a direct test shows that a proof would not miss them.
#[test]
fn a_proof_over_listed_tours_or_over_flows_finds_what_the_search_has_missed() {
    for seed in seeds(80) {
        let tiny = if seed % 3 == 0 { Tiny::random(seed).with_targets(seed) } else { Tiny::random(seed) };
        let Some(optimum) = brute_force::optimum(&tiny, "") else { continue };
        let (area, above) = (tiny.area(), optimum - 5.0);
        let instance = Instance::new(&area, &|| false).unwrap();
        let mut dual = LagrangianDual::new(&instance, instance.scale);
        dual.begin(&|| false);
        let mut best = [f64::NEG_INFINITY; 2];
        for counts in instance.mix.totals.iter().flatten() {
            (0..60).for_each(|_| dual.step(counts.total, &|| false));
            let prices = dual.multipliers(counts.total);
            let outings =
                shortlist::outings(&instance, &prices, Some((counts.total, above)), usize::MAX, &|| false)
                    .unwrap();
            let tours = shortlist::tours_in(&instance, &prices, &outings, usize::MAX).unwrap();
            let slots = outings.iter().map(|outing| (outing.team, outing.slot));
            let forms =
                [Mip::new(&instance, tours, Some(counts)), Mip::over(&instance, &[], slots, Some(counts))];
            for (best, mip) in best.iter_mut().zip(forms) {
                let found = optimum_of(&instance, &mip.with_counts_to_branch_on(), Some(above));
                *best = found.map_or(*best, |found| found.max(*best));
            }
        }
        assert_eq!(best, [optimum; 2], "seed {seed}");
    }
}

#[test]
fn plan_equals_the_papers_formulation() {
    for seed in seeds(60) {
        let tiny = Tiny::random(seed).with_the_papers_rules();
        let optimum = paper::optimum(&tiny);
        assert_eq!(brute_force::optimum(&tiny, ""), optimum, "seed {seed}");
        assert_eq!(planned(&tiny.area()), optimum, "seed {seed}");
    }
}

/// Beyond brute force, the budgets of weeks and weekends come into play, and the two sides test each other.
#[test]
fn over_ten_days_the_team_paths_agree_with_the_mip() {
    for seed in seeds(40) {
        let tiny = Tiny::sized(seed, |teams| 14 - 4 * teams as i32);
        let area = if seed % 4 == 3 { tiny.with_office_rules(seed) } else { tiny }.area();
        let optimum = by_the_mip_alone(&area);
        assert!(optimum.is_none_or(|optimum| priced_bound(&area) >= optimum), "seed {seed}");
        assert_eq!(planned(&area), optimum, "seed {seed}");
    }
}

/// Plans areas whose optimum would be another without the rule.
fn shapes_the_optimum(rule: &str) {
    let binding = seeds(10_000).filter_map(|seed| {
        let tiny = Tiny::random(seed);
        let tiny = match seed % 4 {
            0 => tiny,
            1 => tiny.with_office_rules(seed),
            2 => tiny.with_crews(seed),
            _ => tiny.with_sequences(seed),
        };
        let tiny = match rule {
            "closure" => tiny.with_closures(seed),
            "action" => tiny.with_actions(seed),
            _ => tiny,
        };
        let optimum = brute_force::optimum(&tiny, "")?;
        (brute_force::optimum(&tiny, rule) != Some(optimum)).then(|| (seed, tiny.area(), optimum))
    });
    let tried = binding.take(6).inspect(|(seed, area, optimum)| {
        assert_eq!(by_the_mip_alone(area), Some(*optimum), "seed {seed}");
        assert_eq!(planned(area), Some(*optimum), "seed {seed}");
    });
    assert_eq!(tried.count(), 6);
}

macro_rules! rules_that_shape_the_optimum {
    ($($rule:ident),*) => {
        const RULES_OF_THE_ORACLE: &[&str] = &[$(stringify!($rule)),*];

        mod where_it_binds_plan_keeps {
            $(#[test]
            fn $rule() {
                super::shapes_the_optimum(&stringify!($rule).replace('_', "-"));
            })*
        }
    };
}

rules_that_shape_the_optimum!(
    rest,
    day_off_rest,
    days_in_a_row,
    nights_in_a_row,
    weekly_hours,
    absence,
    night_before_leave,
    contract,
    crew,
    succession,
    rest_after_nights,
    min_days_in_a_row,
    min_days_off,
    route,
    closure,
    action,
    fixed,
    account,
    nights,
    window_limit,
    free_weekends,
    staffing,
    quota,
    duty_mix,
    teams_per_section
);

/// The oracle lists one window a day for each team, so it cannot even express a breach of this.
const KEPT_BY_CONSTRUCTION: [&str; 1] = ["one_duty_a_day"];

/// A name in the list above is no mere claim: its test fails unless ignoring the rule changes the oracle's optimum.
#[test]
fn the_oracle_knows_every_registered_rule() {
    for rule in crate::rostering::rules::RULES {
        let name = rule.name().replace('-', "_");
        let is_known = RULES_OF_THE_ORACLE.iter().chain(&KEPT_BY_CONSTRUCTION).any(|known| *known == name);
        assert!(is_known, "add {} to brute_force.rs, tiny.rs and rules_that_shape_the_optimum!", rule.name());
    }
}

/// Leaving out optional office duties is no relaxation here: without one, the day between is too short a day off.
#[test]
fn an_office_duty_can_make_two_tours_legal() {
    let mut example = Example::march_2027().with(|area| {
        (area.settings.period.last, area.settings.day_off_rest) =
            (crate::rostering::example::date(3), Some(48 * 60));
        area.sections.iter_mut().for_each(|section| section.traffic = Traffic::default());
        area.sections[2].traffic.0[0][6] = 1000.0;
        area.sections[2].traffic.0[2][6] = 1000.0;
        area.inspectors.iter_mut().for_each(|inspector| inspector.account_max = -4.0);
    });
    assert_eq!(planned(&example.area), Some(1000.0));
    example.window("06:00-08:00");
    assert!(priced_bound(&example.area) >= 2000.0);
    assert_eq!(planned(&example.area), Some(2000.0));
}

/// The incumbent would turn an illegal roster away in silence, so the search is held to its claims here.
#[test]
fn what_the_search_calls_legal_is_legal_and_worth_what_it_says() {
    let mut checked = 0;
    for seed in seeds(250) {
        let tiny = Tiny::sized(seed, |_| 9);
        let tiny = if seed % 3 == 0 { tiny.with_preferences(seed) } else { tiny };
        let tiny = if seed % 5 < 2 { tiny.with_office_rules(seed) } else { tiny };
        let tiny =
            if seed % 7 < 3 { tiny.with_crews(seed).with_sequences(seed).with_driving(seed) } else { tiny };
        let area = if seed % 2 == 0 { tiny.with_targets(seed) } else { tiny }.area();
        let instance = Instance::new(&area, &|| false).unwrap();
        let prices = Multipliers::zero(&instance);
        let penalties = Penalties::new(&instance, &prices, None);
        let mut annealer =
            Annealer::new(&instance, &prices, penalties, None, fastrand::Rng::with_seed(seed), &|| false);
        for _ in 0..10 {
            annealer.advance(0.1);
            if let Some(draft) = annealer.best() {
                let worth = legal_objective(&draft.roster(&instance).unwrap());
                assert!((worth - draft.objective(&instance)).abs() < 1e-6, "seed {seed}");
                checked += 1;
            }
        }
    }
    assert!(checked > 200, "{checked}");
}
