//! A replan's changes, against the fewest that brute force finds.

use fastrand::Rng;

use super::tiny::Tiny;
use super::{brute_force, seeds, to_the_end};
use crate::rostering::area::InspectorId;
use crate::rostering::solve::replan::replan;
use crate::rostering::solve::{Options, Status, plan};

/// What a change outside the absent inspector's team weighs.
const OTHERS: f64 = 100.0;

#[test]
fn after_an_absence_other_teams_change_least_and_then_the_own() {
    let (mut changed, mut with_others, mut impossible) = (0, 0, 0);
    for seed in seeds(700) {
        let (mut tiny, mut rng) = (Tiny::random(seed), Rng::with_seed(seed));
        if tiny.teams.len() == 1 && seed % 4 > 0 || brute_force::optimum(&tiny, "").is_none() {
            continue;
        }
        let before = tiny.area();
        let old = plan(&before, &Options { gap: 10.0, work_limit: Some(600.0), ..to_the_end() }, |_| {})
            .roster
            .unwrap();
        let (who, day) = (rng.usize(..tiny.people.len()), rng.i32(0..tiny.days));
        let (team, from) = (tiny.people[who].team, rng.i32(0..=day));
        tiny.people[who].absence = Some((day, rng.bool()));
        let area = tiny.area();
        let old = old.in_area(&area);
        let found = replan(&old, tiny.date(from), &to_the_end());

        (tiny.penalties, tiny.traffic) = ((0, 0), vec![[[0; 24]; 8]; 3]);
        for (id, person) in tiny.people.iter_mut().enumerate() {
            let weight = |day: i32| {
                if day < from {
                    f64::INFINITY
                } else if person.team == team {
                    1.0
                } else {
                    OTHERS
                }
            };
            let windows =
                area.period().dates().map(|date| old.window(InspectorId::new(id), date).map(|it| it.index()));
            person.earlier = windows.zip((0..).map(weight)).collect();
        }
        let tours = old.tours.iter().map(|tour| {
            (
                tour.team.index(),
                area.period().offset(tour.duty.date),
                tour.legs.iter().map(|it| it.index()).collect(),
            )
        });
        tiny.driven = tours.filter(|tour| tour.1 < from).collect();
        let fewest = brute_force::optimum(&tiny, "").map(f64::abs);

        let changes = found.changes().into_iter().filter(|change| change.is_of_duty());
        let weight: f64 =
            changes.map(|it| if tiny.people[it.inspector.index()].team == team { 1.0 } else { OTHERS }).sum();
        assert_eq!(found.roster.as_ref().map(|_| weight), fewest, "seed {seed}");
        assert_eq!(
            found.status,
            if fewest.is_some() { Status::Optimal } else { Status::Infeasible },
            "seed {seed}"
        );
        assert!(
            found.keeps_the_past() && found.roster.iter().all(|it| it.breaches().is_empty()),
            "seed {seed}"
        );
        changed += usize::from(weight > 0.0);
        with_others += usize::from(weight >= OTHERS);
        impossible += usize::from(fewest.is_none());
    }
    assert!(changed > 50 && with_others > 2 && impossible > 10, "{changed} {with_others} {impossible}");
}
