//! The planner on tiny areas with contracts, solo tours, stand-ins, least runs and drives.

use super::tiny::Tiny;
use super::{brute_force, by_the_mip_alone, over_flows, planned, priced_bound, seeds, to_the_end};
use crate::rostering::solve::{Options, plan};

/// One of the three kinds of additions, or all.
fn with_additions(tiny: Tiny, seed: u64) -> Tiny {
    match seed % 4 {
        0 => tiny.with_crews(seed),
        1 => tiny.with_sequences(seed),
        2 => tiny.with_driving(seed),
        _ => tiny.with_crews(seed).with_sequences(seed).with_driving(seed),
    }
}

/// Returns whether the area has a roster.
fn agrees_with_brute_force(tiny: &Tiny, seed: u64) -> bool {
    let area = tiny.area();
    let optimum = brute_force::optimum(tiny, "");
    for found in [planned(&area), by_the_mip_alone(&area), over_flows(&area)] {
        let is_near = found.zip(optimum).is_none_or(|(found, optimum)| (found - optimum).abs() < 0.01);
        assert!(found.is_some() == optimum.is_some() && is_near, "seed {seed}: {found:?} for {optimum:?}");
    }
    assert!(optimum.is_none_or(|optimum| priced_bound(&area) >= optimum - 1e-6), "seed {seed}");
    optimum.is_some()
}

#[test]
fn the_plan_the_mips_and_the_bound_agree_with_brute_force() {
    let areas = seeds(500).map(|seed| (seed, with_additions(Tiny::random(seed), seed)));
    let with_roster = areas.filter(|(seed, tiny)| agrees_with_brute_force(tiny, *seed)).count();
    assert!(with_roster > 120, "{with_roster}");
}

#[test]
fn solo_tours_and_stand_ins_count_towards_the_fair_share_of_those_aboard() {
    let areas = seeds(150).map(|seed| (seed, Tiny::random(seed).with_crews(seed).with_preferences(seed)));
    let with_roster = areas.filter(|(seed, tiny)| agrees_with_brute_force(tiny, *seed)).count();
    assert!(with_roster > 30, "{with_roster}");
}

/// With the hours no concern, an office window raises the optimum only by what it makes legal.
#[test]
fn an_office_duty_can_complete_a_least_run_and_the_bound_allows_for_it() {
    let needs_office = seeds(5000).filter_map(|seed| {
        let mut tiny = Tiny::random(seed);
        tiny.sequences.least_runs[1] = Some(2);
        tiny.day_off_rest = None;
        for person in &mut tiny.people {
            person.account.1 = -99;
            person.fixed.retain(|&(_, window)| window < 2);
        }
        let with_office = brute_force::optimum(&tiny, "")?;
        let without = Tiny { windows: tiny.windows[..2].to_vec(), ..tiny.clone() };
        (brute_force::optimum(&without, "") != Some(with_office)).then_some((seed, tiny))
    });
    assert_eq!(needs_office.take(12).filter(|(seed, tiny)| agrees_with_brute_force(tiny, *seed)).count(), 12);
}

/// Beyond brute force, each partner's own hours, weeks and weekends come into play.
#[test]
fn over_ten_days_the_team_paths_agree_with_the_mip() {
    let mut with_roster = 0;
    for seed in seeds(60) {
        let area = with_additions(Tiny::sized(seed, |teams| 14 - 4 * teams as i32), seed).area();
        let optimum = by_the_mip_alone(&area);
        assert!(optimum.is_none_or(|optimum| priced_bound(&area) >= optimum), "seed {seed}");
        assert_eq!(planned(&area), optimum, "seed {seed}");
        with_roster += usize::from(optimum.is_some());
    }
    assert!(with_roster > 10, "{with_roster}");
}

#[test]
fn a_rule_that_alone_leaves_no_roster_is_cited_and_only_a_least_run_is_bent() {
    for rule in ["contract", "succession", "rest-after-nights", "min-days-in-a-row", "min-days-off"] {
        let areas = seeds(20_000).map(|seed| {
            let mut tiny = Tiny::random(seed);
            tiny = if rule == "contract" { tiny.with_crews(seed) } else { tiny.with_sequences(seed) };
            // Without its rule, the oracle would call a partner aboard whom the search for clashes leaves at home.
            tiny.people.iter_mut().for_each(|person| person.terms.tours_alone = false);
            (seed, tiny)
        });
        let to_blame = areas.filter(|(_, tiny)| {
            let has_stand_in = tiny.people.iter().any(|person| person.terms.stands_in.is_some());
            !has_stand_in
                && brute_force::optimum(tiny, "").is_none()
                && brute_force::optimum(tiny, rule).is_some()
        });
        let tried = to_blame.take(4).inspect(|(seed, tiny)| {
            let area = tiny.area();
            let clashes = plan(&area, &to_the_end(), |_| {}).clashes;
            let is_cited = clashes.iter().all(|clash| clash.rules.iter().any(|cited| cited.rule == rule));
            assert!(!clashes.is_empty() && is_cited, "seed {seed}: {rule} {clashes:?}");

            let relaxed = plan(&area, &Options { relax: true, ..to_the_end() }, |_| {}).roster;
            let is_bent =
                relaxed.iter().flat_map(|roster| roster.breaches()).any(|breach| breach.rule == rule);
            assert!(
                if rule.starts_with("min-") { relaxed.is_some() } else { !is_bent },
                "seed {seed}: {rule}"
            );
        });
        assert_eq!(tried.count(), 4, "{rule}");
    }
}
