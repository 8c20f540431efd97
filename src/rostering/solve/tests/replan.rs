//! A replan's changes, against the fewest that brute force finds.

use fastrand::Rng;

use super::facts::Duty;
use super::tiny::Tiny;
use super::{brute_force, seeds, to_the_end};
use crate::rostering::area::InspectorId;
use crate::rostering::roster::Tour;
use crate::rostering::solve::replan::{open_breaches, replan};
use crate::rostering::solve::{Options, Status, plan};

/// What a change outside the absent inspector's team weighs.
const OTHERS: f64 = 100.0;

/// What a duty weighs that somebody who is well loses.
const LOSS: f64 = 10_000.0;

/// A tour with one empty seat, and somebody of the other team who may take it.
type Seat = (Duty, usize);

/// The least weight of changes, with any choice of the `seats`.
fn fewest_changes(tiny: &Tiny, seats: &[Seat]) -> Option<f64> {
    let Some((&(duty @ (day, window), at), rest)) = seats.split_first() else {
        return brute_force::optimum(tiny, "").map(f64::abs);
    };
    let with_stand_in = || {
        let mut tiny = tiny.clone();
        let person = &mut tiny.people[at];
        let is_bound = person.fixed.iter().any(|&fixed| fixed.0 == day && fixed != duty);
        if person.terms.stands_in.is_some() || is_bound {
            return None;
        }
        person.fixed.push(duty);
        person.terms.stands_in = Some(day);
        // The same window with another team is a change too.
        let (earlier, weight) = person.earlier[day as usize];
        Some(fewest_changes(&tiny, rest)? + if earlier == Some(window) { weight } else { 0.0 })
    };
    with_stand_in().into_iter().chain(fewest_changes(tiny, rest)).reduce(f64::min)
}

#[test]
fn after_an_absence_the_healthy_lose_least_then_other_teams_change_least_and_then_the_own() {
    let (mut changed, mut with_others, mut impossible, mut with_stand_in, mut with_loss) = (0, 0, 0, 0, 0);
    for seed in seeds(700) {
        let (mut tiny, mut rng) = (Tiny::random(seed), Rng::with_seed(seed));
        if seed % 3 == 0 {
            tiny = tiny.with_driving(seed);
            tiny.people.iter_mut().for_each(|person| person.terms.tours_alone = rng.bool());
        }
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

        assert!(found.keeps_the_past(), "seed {seed}");
        let is_legal = found.roster.iter().all(|it| open_breaches(it, tiny.date(from)).is_empty());
        assert!(is_legal || found.status == Status::Relaxed, "seed {seed}");
        // The oracle knows no breach that is let stand.
        if !is_legal || old.breaches().len() > open_breaches(&old, tiny.date(from)).len() {
            continue;
        }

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
            let id = InspectorId::new(id);
            person.loss_weight =
                LOSS * f64::from(old.duties[id].iter().all(|&duty| area.is_available(id, duty)));
        }
        let tours = old.tours.iter().map(|tour| {
            (
                tour.team.index(),
                area.period().offset(tour.duty.date),
                tour.legs.iter().map(|it| it.index()).collect(),
            )
        });
        tiny.driven = tours.filter(|tour| tour.1 < from).collect();
        let ahead = || old.tours.iter().filter(|tour| tour.duty.date >= tiny.date(from));
        let riders = |tour: &Tour| area.riders(tour.team, tour.duty);
        let lacks_crew = |tour: &Tour| !area.is_crew(tour.team, tour.duty, &riders(tour));
        let mut seats: Vec<Seat> = Vec::new();
        for tour in ahead().filter(|tour| riders(tour).len() + 1 == area.teams[tour.team].members.len()) {
            for (id, _) in area.inspectors.iter_enumerated().filter(|(_, it)| it.team != tour.team) {
                let is_left_alone = ahead().any(|own| {
                    own.duty.date == tour.duty.date && lacks_crew(own) && riders(own).contains(&id)
                });
                let duty = (area.period().offset(tour.duty.date), tour.duty.window.index());
                seats.extend((lacks_crew(tour) || is_left_alone).then_some((duty, id.index())));
            }
        }
        let fewest = fewest_changes(&tiny, &seats);

        let changes = found.changes().into_iter().filter(|change| change.is_of_duty());
        let mut weight: f64 =
            changes.map(|it| if tiny.people[it.inspector.index()].team == team { 1.0 } else { OTHERS }).sum();
        for ((person, before), after) in
            tiny.people.iter().zip(&old.duties).zip(found.roster.iter().flat_map(|it| &it.duties))
        {
            weight += person.loss_weight * before.len().saturating_sub(after.len()) as f64;
        }
        let stand_ins =
            Vec::from_iter(found.roster.iter().flat_map(|it| it.stand_ins.keys()).map(|&(_, id)| id));
        with_stand_in += usize::from(!stand_ins.is_empty());
        if matches!(stand_ins[..], [first, second] if first == second) {
            // Nor does it let one person stand in twice, which can only help.
            assert!(fewest.is_none_or(|fewest| weight <= fewest), "seed {seed}");
            continue;
        }
        assert_eq!(found.roster.as_ref().map(|_| weight), fewest, "seed {seed}");
        assert_eq!(
            found.status,
            if fewest.is_some() { Status::Optimal } else { Status::Infeasible },
            "seed {seed}"
        );
        changed += usize::from(weight > 0.0);
        with_others += usize::from(weight % LOSS >= OTHERS);
        with_loss += usize::from(weight >= LOSS);
        impossible += usize::from(fewest.is_none());
    }
    assert!(changed > 50 && with_others > 1 && impossible > 5, "{changed} {with_others} {impossible}");
    assert!(with_stand_in > 0 && with_loss > 2, "{with_stand_in} {with_loss}");
}

/// The old roster is the optimum of an area with hardly any rule, so its past breaks many.
#[test]
fn whatever_the_past_breaks_a_free_future_is_found() {
    let mut with_past_breach = 0;
    for seed in seeds(150) {
        let mut tiny = Tiny::sized(seed, |_| 6).with_office_rules(seed).with_sequences(seed);
        tiny.quotas.fill(0);
        tiny.windows.iter_mut().for_each(|window| window.shares = (0, 100));
        tiny.staffing.retain(|row| row.least.is_none() || row.day.is_some_and(|day| day < 3));
        for person in &mut tiny.people {
            person.account = (0, -999, 999);
            person.fixed.retain(|&(day, _)| day < 3);
        }
        let mut lawless = Tiny::sized(seed, |_| 6).with_the_papers_rules();
        lawless.min_rest = 0;
        lawless.day_off_rest = None;
        lawless.people.iter_mut().for_each(|person| person.absence = None);
        let before = lawless.area();
        let Some(old) =
            plan(&before, &Options { gap: 0.2, work_limit: Some(600.0), ..to_the_end() }, |_| {}).roster
        else {
            continue;
        };
        let area = tiny.area();
        let old = old.in_area(&area);
        let found = replan(&old, tiny.date(3), &Options { relax: true, ..to_the_end() });
        let roster = found.roster.as_ref().unwrap_or_else(|| panic!("seed {seed}: {:?}", old.breaches()));
        let open = open_breaches(roster, tiny.date(3));
        assert!(found.keeps_the_past() && open.is_empty(), "seed {seed}: {open:?}");
        with_past_breach += usize::from(!roster.breaches().is_empty());
    }
    assert!(with_past_breach > 50, "{with_past_breach}");
}
