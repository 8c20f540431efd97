use chrono::{NaiveDate, Timelike};
use chrono_tz::Tz;
use rand::SeedableRng;
use rand::rngs::StdRng;

use crate::base::calendar::{Period, shift, wall_clock};
use crate::enforcement::gantries::schedule::{Outage, Schedule, ScheduleSpec};
use crate::milp::testing::seeds;

fn order(chances: &[f64], first: &str, days: i32, shortest: i32) -> ScheduleSpec {
    let first: NaiveDate = first.parse().unwrap();
    ScheduleSpec {
        gantries: chances.iter().enumerate().map(|(at, &chance)| (format!("L{at}"), chance)).collect(),
        period: Period { first, last: shift(first, days - 1) },
        zone: Tz::Europe__Berlin,
        outages: Vec::new(),
        shortest,
    }
}

/// Six of 120, from a basic 0.0025 up to a quarter.
fn october() -> ScheduleSpec {
    let weights = || (0..120).map(|at| f64::from(at).powi(4));
    let chances: Vec<f64> = weights().map(|weight| 0.0025 + 5.7 * weight / weights().sum::<f64>()).collect();
    order(&chances, "2027-10-01", 31, 10)
}

/// For each gantry and minute, how often it is on.
fn drawn(order: &ScheduleSpec, seed: u64) -> Vec<Vec<u8>> {
    let (schedule, minutes) = (Schedule::draw(order, &mut StdRng::seed_from_u64(seed)), order.minutes());
    assert!(schedule.is_sound() && schedule.activations.len() <= order.most_activations(), "seed {seed}");
    let mut on = vec![vec![0; minutes.len()]; order.gantries.len()];
    for it in &schedule.activations {
        assert!(it.end - it.start >= order.shortest, "seed {seed}");
        (it.start..it.end).for_each(|minute| on[it.gantry][(minute - minutes.start) as usize] += 1);
    }
    on
}

fn mean(values: impl Iterator<Item = u8>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + f64::from(value), count + 1.0));
    sum / count
}

#[test]
fn any_order_is_filled_exactly_and_a_month_meets_its_probabilities() {
    for seed in seeds(120) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut chances: Vec<f64> = (0..rng.usize(1..15))
            .map(|_| [0.0, 1.0, 0.999, 1e-4, rng.f64(), rng.f64().powi(3)][rng.usize(..6)])
            .collect();
        let sum: f64 = chances.iter().sum();
        chances.push(sum.ceil().max(1.0) - sum);
        let (first, days, hours) =
            [("2027-03-28", 1, 23), ("2027-10-31", 1, 25), ("2027-03-01", 31, 743)][rng.usize(..3)];
        let order = order(&chances, first, days, [1, 7, 10, 30, 1380][rng.usize(..5)]);
        let on = drawn(&order, seed);
        for minute in 0..60 * hours {
            assert_eq!(
                on.iter().map(|it| usize::from(it[minute])).sum::<usize>(),
                order.active(),
                "seed {seed}"
            );
        }
        for (minutes, &chance) in on.iter().zip(&chances) {
            assert!(minutes.len() == 60 * hours && minutes.iter().all(|&times| times <= 1), "seed {seed}");
            let allowed = if chance.fract() == 0.0 {
                0.0
            } else if days > 1 && order.shortest <= 30 {
                0.002
            } else {
                1.0
            };
            assert!((mean(minutes.iter().copied()) - chance).abs() <= allowed, "seed {seed}");
        }
    }
}

#[test]
fn no_hour_and_no_minute_of_the_hour_is_preferred() {
    let (order, runs) = (october(), seeds(4));
    let (mut by_hour, mut switches) = (vec![[0.0; 24]; 120], [0.0_f64; 60]);
    let hours: Vec<usize> =
        order.minutes().map(|minute| wall_clock(order.zone, minute).hour() as usize).collect();
    for on in runs.map(|seed| drawn(&order, seed)) {
        for (gantry, minutes) in on.iter().enumerate() {
            minutes
                .iter()
                .zip(&hours)
                .for_each(|(&on, &hour)| by_hour[gantry][hour] += f64::from(on) / (4.0 * 31.0 * 60.0));
            (1..minutes.len())
                .filter(|&at| minutes[at] > minutes[at - 1])
                .for_each(|at| switches[at % 60] += 1.0);
        }
    }
    // The scatter is no more than if each of the 124 days' hours had been drawn in two halves.
    let scores = by_hour
        .iter()
        .zip(&order.gantries)
        .flat_map(|(hours, &(_, q))| hours.map(|share| (share - q).powi(2) * 248.0 / (q * (1.0 - q))));
    assert!(scores.sum::<f64>() / (120.0 * 24.0) < 1.0);
    let usual = switches.iter().sum::<f64>() / 60.0;
    assert!(switches.iter().all(|count| (count - usual).abs() < 5.0 * usual.sqrt()), "{switches:?}");
}

#[test]
fn two_seeds_share_what_chance_gives() {
    let (order, first) = (october(), seeds(2).start);
    let (one, other) = (drawn(&order, first), drawn(&order, first + 1));
    let shared: f64 = one.iter().zip(&other).map(|(a, b)| mean(a.iter().zip(b).map(|(a, b)| a * b))).sum();
    let by_chance: f64 = order.gantries.iter().map(|(_, chance)| chance * chance).sum();
    assert!((shared / by_chance - 1.0).abs() < 0.06, "{shared} for {by_chance}");
    assert_eq!(one, drawn(&order, first));
}

/// A schedule that catches up on its debts would have a gantry on more often after it has fallen behind.
#[test]
fn the_past_does_not_tell_who_is_on_an_hour_later() {
    let order = october();
    let on = drawn(&order, seeds(1).start);
    for memory in [60, 24 * 60, usize::MAX] {
        let mut surprise = [(0.0, 0.0); 2];
        for (minutes, &(_, chance)) in on.iter().zip(&order.gantries) {
            let mut lead = 0.0;
            for now in 0..minutes.len() - 60 {
                lead += f64::from(minutes[now])
                    - chance
                    - now.checked_sub(memory).map_or(0.0, |then| f64::from(minutes[then]) - chance);
                let (found, expected) = &mut surprise[usize::from(lead > 0.0)];
                (*found, *expected) = (*found + f64::from(minutes[now + 60]), *expected + chance);
            }
        }
        assert!(
            surprise.iter().all(|(found, expected)| (found / expected - 1.0).abs() < 0.1),
            "{memory}: {surprise:?}"
        );
    }
}

#[test]
fn with_any_outages_as_many_are_on_and_none_that_is_out() {
    for seed in 0..60 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut order = order(&[0.9, 0.6, 0.3, 0.2, 0.0, 0.0], "2027-10-30", 3, 10);
        let all = order.minutes();
        for _ in 0..rng.usize(1..12) {
            let start = rng.i32(all.start - 60..all.end);
            let length = [3, 40, 2000][rng.usize(..3)];
            order.outages.push(Outage { gantry: rng.usize(..4), minutes: start..start + rng.i32(1..length) });
        }
        let schedule = Schedule::draw(&order, &mut StdRng::seed_from_u64(seed));
        for minute in all {
            let on =
                Vec::from_iter(schedule.activations.iter().filter(|it| (it.start..it.end).contains(&minute)));
            let is_out =
                |gantry| order.outages.iter().any(|it| it.gantry == gantry && it.minutes.contains(&minute));
            assert!(on.len() == 2 && !on.iter().any(|it| is_out(it.gantry)), "seed {seed}");
        }
        assert!(schedule.is_sound() && schedule.deviation() < 0.03, "seed {seed}: {}", schedule.deviation());
    }
}
