//! The model as Borndörfer, Sagnol and Swarat print it, with their equation numbers: a variable for every
//! tour, and one for every inspector and every pair of duties that may follow each other.

use good_lp::{Expression, ProblemVariables, Variable, variable};

use super::facts::Duty;
use super::tiny::Tiny;
use crate::milp::{Limit, Program, Request, solve};

pub fn optimum(area: &Tiny) -> Option<f64> {
    let mut variables = ProblemVariables::new();
    let mut rows = Vec::new();
    let mut gains: Vec<(Variable, f64)> = Vec::new();
    let mut binary = |gain: f64| {
        gains.push((variables.add(variable().binary()), gain));
        gains[gains.len() - 1].0
    };
    let duties: Vec<Duty> =
        (0..area.days).flat_map(|day| (0..area.windows.len()).map(move |window| (day, window))).collect();
    let tour_duties = || duties.iter().copied().filter(|duty| area.windows[duty.1].legs > 0);

    let mut tours: Vec<(usize, Duty, Vec<usize>, Variable)> = Vec::new();
    for (team, duty) in (0..area.teams.len()).flat_map(|team| tour_duties().map(move |duty| (team, duty))) {
        for route in area.routes(team, duty.1, false) {
            tours.push((team, duty, route.clone(), binary(area.profit(team, duty, &route).unwrap()))); // (1), (4)
        }
    }
    let z = |counts: &dyn Fn(usize, Duty, &[usize]) -> bool| -> Expression {
        tours.iter().filter(|(team, duty, route, _)| counts(*team, *duty, route)).map(|tour| tour.3).sum()
    };
    for (team, day) in (0..area.teams.len()).flat_map(|team| (0..area.days).map(move |day| (team, day))) {
        rows.push(z(&|f, duty, _| (f, duty.0) == (team, day)).leq(1)); // (2)
    }
    for (section, &quota) in area.quotas.iter().enumerate() {
        rows.push(z(&|_, _, route| route.contains(&section)).geq(quota as f64)); // (3)
    }
    for (at, window) in area.windows.iter().enumerate() {
        let (own, all) = (100 * z(&|_, duty, _| duty.1 == at), z(&|_, _, _| true));
        rows.extend([
            own.clone().geq(window.shares.0 as f64 * all.clone()),
            own.leq(window.shares.1 as f64 * all),
        ]); // the duty mix
    }

    // Person, tail and head; no duty is the source or the sink.
    let mut arcs: Vec<(usize, Option<Duty>, Option<Duty>, Variable)> = Vec::new();
    for (m, person) in area.people.iter().enumerate() {
        let present =
            duties.iter().filter(|&&duty| person.absence.is_none_or(|(day, _)| !area.touches(duty, day)));
        let nodes: Vec<Option<Duty>> = present.map(|&duty| Some(duty)).chain([None]).collect();
        for (&u, &v) in nodes.iter().flat_map(|u| nodes.iter().map(move |v| (u, v))) {
            let is_legal = u.zip(v).is_none_or(|(u, v)| {
                let hours = if v.0 > u.0 + 1 {
                    area.day_off_rest.unwrap_or(0).max(area.min_rest)
                } else {
                    area.min_rest
                };
                u.0 < v.0 && area.rest(u, v) >= 60 * hours
            });
            if is_legal {
                arcs.push((m, u, v, binary(-u.zip(v).map_or(0.0, |(u, v)| area.penalty(u, v))))); // (5), (10)
            }
        }
    }
    let leaving = |m: usize, node: Option<Duty>| {
        arcs.iter().filter(|arc| (arc.0, arc.1) == (m, node)).map(|arc| arc.3).sum::<Expression>()
    };
    for (m, person) in area.people.iter().enumerate() {
        rows.push(leaving(m, None).eq(1)); // (6)
        for &duty in &duties {
            let entering: Expression =
                arcs.iter().filter(|arc| (arc.0, arc.2) == (m, Some(duty))).map(|arc| arc.3).sum();
            rows.push(entering.eq(leaving(m, Some(duty)))); // (7)
        }
        let paid: Expression = duties.iter().map(|&duty| area.paid(duty) * leaving(m, Some(duty))).sum();
        let (least, most) = area.account_minutes(person);
        rows.extend([paid.clone().leq(most), paid.geq(least)]); // (8), (9)
    }
    for (team, duty) in (0..area.teams.len()).flat_map(|team| tour_duties().map(move |duty| (team, duty))) {
        let crew: Vec<usize> = (0..area.people.len()).filter(|&m| area.people[m].team == team).collect();
        let working: Expression = crew.iter().map(|&m| leaving(m, Some(duty))).sum();
        rows.push((crew.len() as f64 * z(&|f, u, _| (f, u) == (team, duty))).eq(working)); // (11)
    }

    let objective = gains.iter().map(|&(variable, gain)| gain * variable).sum();
    let program = Program::maximise(&variables, &objective, &rows);
    let answer = solve(
        Request { program, limit: Limit::Seconds(600.0), above: None, seed: 0, for_proof: true },
        None,
        &|| false,
    )
    .unwrap();
    assert!(answer.is_complete);
    Some(answer.values?.iter().zip(&gains).map(|(value, (_, gain))| value.round() * gain).sum())
}
