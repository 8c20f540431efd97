//! The game's optima by other means: every corner without a solver, and the paper's LP as printed.

use good_lp::{Expression, ProblemVariables, Solution, SolverModel, Variable, variable};

use super::tiny::{Driver, Tiny};

/// Factors for the tolled links, and then the right side.
pub type Plane = Vec<f64>;

/// Every strategy at which enough planes meet, on each of which a driver is indifferent or a probability
/// is at a limit. Between the planes all payoffs are linear, so some corner is the best for any goal.
pub fn corners(tiny: &Tiny, drivers: &[Driver]) -> Vec<Vec<f64>> {
    let tolled: Vec<usize> = (0..tiny.links.len()).filter(|&at| tiny.links[at].is_tolled).collect();
    let plane = |factor: &dyn Fn(usize) -> f64, side: f64| -> Plane {
        tolled.iter().map(|&at| factor(at)).chain([side]).collect()
    };
    let mut planes: Vec<Plane> = tolled
        .iter()
        .flat_map(|&link| [0.0, 1.0].map(|side| plane(&|at| f64::from(at == link), side)))
        .collect();
    for driver in drivers {
        let paying = (driver.toll, Vec::new());
        let choices: Vec<_> =
            driver.routes.iter().filter(|(detour, _)| *detour <= driver.toll).chain([&paying]).collect();
        for (at, a) in choices.iter().enumerate() {
            for b in &choices[..at] {
                let factor = |link: usize| {
                    tiny.risk(link) * (f64::from(a.1.contains(&link)) - f64::from(b.1.contains(&link)))
                };
                planes.push(plane(&factor, b.0 + tiny.standing(&b.1) - a.0 - tiny.standing(&a.1)));
            }
        }
    }
    planes.sort_by(|a, b| a.partial_cmp(b).unwrap());
    planes.dedup();
    let mut points = Vec::new();
    meet(&mut vec![plane(&|_| 1.0, tiny.teams)], &planes, &mut points);
    let inside =
        points.into_iter().filter(|point| point.iter().all(|chance| (-1e-12..=1.0 + 1e-12).contains(chance)));
    inside
        .map(|point| {
            (0..tiny.links.len())
                .map(|link| tolled.binary_search(&link).map_or(0.0, |at| point[at]))
                .collect()
        })
        .collect()
}

pub fn meet(chosen: &mut Vec<Plane>, others: &[Plane], points: &mut Vec<Vec<f64>>) {
    if chosen.len() + 1 == chosen[0].len() {
        return points.extend(by_gauss(chosen.clone()));
    }
    for (at, plane) in others.iter().enumerate() {
        chosen.push(plane.clone());
        meet(chosen, &others[at + 1..], points);
        chosen.pop();
    }
}

fn by_gauss(mut rows: Vec<Plane>) -> Option<Vec<f64>> {
    for at in 0..rows.len() {
        let pivot = (at..rows.len()).find(|&row| rows[row][at].abs() > 1e-9)?;
        rows.swap(at, pivot);
        let unit: Plane = rows[at].iter().map(|factor| factor / rows[at][at]).collect();
        for row in &mut rows {
            let times = row[at];
            row.iter_mut().zip(&unit).for_each(|(factor, unit)| *factor -= times * unit);
        }
        rows[at] = unit;
    }
    Some(rows.iter().map(|row| row[rows.len()]).collect())
}

/// The optimum of LP (5) less the cost of driving all shortest paths.
pub fn burden_by_the_printed_lp(tiny: &Tiny) -> f64 {
    let mut variables = ProblemVariables::new();
    let q: Vec<Variable> =
        tiny.links.iter().map(|link| variables.add(variable().clamp(0, f64::from(link.is_tolled)))).collect();
    let mut rows = vec![q.iter().sum::<Expression>().eq(tiny.teams)];
    let y: Vec<Vec<Variable>> =
        (0..tiny.nodes).map(|_| variables.add_vector(variable().min(0), tiny.nodes)).collect();
    for (source, y) in y.iter().enumerate() {
        rows.push(Expression::from(y[source]).eq(0));
        for (at, link) in tiny.links.iter().enumerate() {
            rows.push(
                (y[link.to] - y[link.from] - tiny.risk(at) * q[at])
                    .leq(tiny.terms.cost_per_km * link.km + tiny.standing(&[at])),
            );
        }
    }
    // Floyd and Warshall, on the length and then the tolled length.
    let mut paths = vec![vec![(f64::INFINITY, 0.0); tiny.nodes]; tiny.nodes];
    let keep = |best: &mut (f64, f64), other: (f64, f64)| *best = if other < *best { other } else { *best };
    (0..tiny.nodes).for_each(|node| paths[node][node] = (0.0, 0.0));
    tiny.links.iter().for_each(|link| {
        keep(&mut paths[link.from][link.to], (link.km, link.km * f64::from(link.is_tolled)))
    });
    for via in 0..tiny.nodes {
        for (from, to) in (0..tiny.nodes).flat_map(|from| (0..tiny.nodes).map(move |to| (from, to))) {
            let (first, second) = (paths[from][via], paths[via][to]);
            keep(&mut paths[from][to], (first.0 + second.0, first.1 + second.1));
        }
    }
    let mut burden = Expression::default();
    for &(from, to, trucks) in tiny.demands.iter().filter(|&&(from, to, _)| paths[from][to].0.is_finite()) {
        let (drive, toll) =
            (tiny.terms.cost_per_km * paths[from][to].0, tiny.toll_per_km * paths[from][to].1);
        let cost = variables.add(variable().max(drive + toll));
        rows.push((cost - y[from][to]).leq(0));
        burden += trucks * (cost - drive);
    }
    let _turn = crate::milp::wait_for_turn();
    variables.maximise(&burden).using(good_lp::coin_cbc).with_all(rows).solve().unwrap().eval(&burden)
}
