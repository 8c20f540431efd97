//! Areas without a roster: what is blamed and what is bent, against brute force with one rule switched off.

use super::tiny::Tiny;
use super::{brute_force, seeds, to_the_end};
use crate::rostering::rules::{RULES, is_of_planning};
use crate::rostering::solve::{Options, Status, plan};

fn impossible() -> impl Iterator<Item = (u64, Tiny)> {
    let all = seeds(1000).map(|seed| (seed, Tiny::random(seed)));
    all.filter(|(_, tiny)| brute_force::optimum(tiny, "").is_none()).take(40)
}

#[test]
fn a_rule_without_which_there_is_a_roster_is_in_every_clash() {
    let mut culprits = 0;
    for (seed, tiny) in impossible() {
        let area = tiny.area();
        let clashes =
            plan(&area, &Options { time_limit: to_the_end().time_limit, ..Options::default() }, |_| {})
                .clashes;
        assert!(!clashes.is_empty(), "seed {seed}");
        // A tour without a route or a crew is no tour at all, so a clash names neither rule.
        let rules = RULES.iter().map(|rule| rule.name()).filter(|rule| !["route", "crew"].contains(rule));
        for rule in rules.filter(|rule| brute_force::optimum(&tiny, rule).is_some()) {
            assert!(
                clashes.iter().all(|it| it.rules.iter().any(|it| it.rule == rule)),
                "seed {seed}: {rule} {clashes:?}"
            );
            culprits += 1;
        }
    }
    assert!(culprits > 30, "{culprits}");
}

#[test]
fn relaxing_keeps_the_law_and_bends_only_the_mix_where_that_will_do() {
    let mut only_mix = 0;
    for (seed, tiny) in impossible() {
        let area = tiny.area();
        let plan = plan(&area, &Options { relax: true, ..to_the_end() }, |_| {});
        let Some(roster) = &plan.roster else {
            assert!(
                RULES.iter().filter(|rule| rule.is_of_planning()).all(|rule| brute_force::optimum(
                    &tiny,
                    rule.name()
                )
                .is_none()),
                "seed {seed}"
            );
            continue;
        };
        let bends = roster.breaches();
        assert_eq!((plan.status, plan.progress.bound), (Status::Relaxed, None), "seed {seed}");
        assert!(bends.iter().all(|bend| is_of_planning(bend.rule)), "seed {seed}: {bends:?}");
        if brute_force::optimum(&tiny, "duty-mix").is_some() && plan.notes.is_empty() {
            assert!(bends.iter().all(|bend| bend.rule == "duty-mix"), "seed {seed}: {bends:?}");
            only_mix += 1;
        }
    }
    assert!(only_mix > 1, "{only_mix}");
}
