//! From tables to a [`Scenario`], with the routes among which drivers choose.

use std::path::Path;

use index_vec::IndexVec;

use super::roads::tables;
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::congestion::dynamic::{Road, Scenario, route_sets};
use crate::network::{ByLink, LinkId, along};
use crate::sheets::schema::scenario::{DEMAND, LINKS, SETTING_ROWS, SETTINGS, SHEETS};
use crate::sheets::table::{Book, Fault, HELP_SHEET, Row, Values, parse};

const MOST_INTERVALS: i32 = 1500;
/// Steps times the links of all routes, at the slowest. Each core keeps a number for each.
const MOST_CELLS: f64 = 5e7;

/// All demand is multiplied by `factor`. The error lists every fault.
pub fn read(path: &Path, factor: f64) -> Result<Scenario, Error> {
    let book = Book::open(path, &SHEETS)?;
    book.warn_of_unused_sheets(&[HELP_SHEET], &SHEETS);
    let table = book.table(&SETTINGS);
    let values = table.as_ref().map(|table| Values::new(table, &SETTING_ROWS));
    let amount = |name: &str, min: f64, max: f64| values.as_ref()?.get(name, parse::number(min, max));
    let count = |name: &str, max: i32| Some(values.as_ref()?.get(name, parse::whole(1, max))? as usize);
    let [minutes, value_of_time, logit, cap] = [
        ("Interval minutes", 0.1, 1440.0),
        ("Value of time", 0.0, 1e4),
        ("Logit", 0.0, 1e3),
        ("Toll cap", 0.0, 1e4),
    ]
    .map(|(name, min, max)| amount(name, min, max).unwrap_or(max));
    let steps = count("Steps per interval", 1000).unwrap_or(10);
    let routes = count("Routes per pair", 50).unwrap_or(5);

    let mut roads: IndexVec<LinkId, Road> = IndexVec::new();
    let (mut network, nodes) = tables::links(&book, book.table(&LINKS).as_ref(), |row| {
        let road = road(row);
        roads.extend(road);
        (road.map_or(1.0, |it| it.km), row.field("Tollable").optional(parse::yes_or_no) == Some(true))
    });
    let intervals = book.table(&DEMAND).map_or_else(Vec::new, |table| {
        tables::demands(&mut network, &nodes, &table, |row| {
            let interval = row.field("Interval").required(parse::whole(1, MOST_INTERVALS));
            Some((
                factor * row.field("Vehicles per hour").required(parse::number(0.0, 1e7))?,
                interval? as usize - 1,
            ))
        })
    });
    network.warnings = book.finish()?;

    let hours: ByLink = roads.iter().map(|road| road.hours(0.0)).collect();
    let interval_hours = minutes / 60.0;
    let pairs = route_sets(&network, &intervals, &hours, routes);
    let quickest = pairs
        .iter()
        .flat_map(|pair| &pair.routes)
        .flatten()
        .map(|&it| hours[it])
        .fold(f64::INFINITY, f64::min);
    // No link may be driven in less than a step.
    let steps = steps.max((interval_hours / quickest - 1e-9).ceil() as usize);
    let intervals = pairs[0].rates.len();
    let scenario =
        Scenario { network, roads, pairs, intervals, interval_hours, steps, value_of_time, logit, cap };
    check_size(&scenario, path)?;
    Ok(scenario)
}

fn road(row: Row<'_>) -> Option<Road> {
    let amount = |column: &str, min: f64, max: f64| row.field(column).required(parse::number(min, max));
    let km = amount("Length km", 0.001, 1e4);
    let [max, critical, min] = ["Max speed", "Critical speed", "Min speed"].map(|it| amount(it, 0.1, 1e3));
    let (jam, capacity) = (amount("Jam density", 1.0, 1e5), amount("Capacity", 1.0, 1e6));
    let (max_speed, critical_speed, min_speed, jam_density) = (max?, critical?, min?, jam?);
    let critical_density = capacity? / critical_speed;
    if !(min_speed..=max_speed).contains(&critical_speed) {
        let cause = "the critical speed is not between the lowest and the highest";
        row.field("Critical speed").report(Fault::new(cause, "correct one of the three speeds"));
    } else if critical_density >= jam_density {
        let cause = say!(
            "the road carries its capacity at {critical_density:.1} vehicles a km, and a jam is denser",
            critical_density
        );
        row.field("Jam density")
            .report(Fault::new(cause, "count all lanes in the jam density, as in the capacity"));
    }
    Some(Road { km: km?, max_speed, critical_speed, min_speed, critical_density, jam_density })
}

fn check_size(scenario: &Scenario, path: &Path) -> Result<(), Problem> {
    let slowest: ByLink = scenario.roads.iter().map(|road| road.km / road.min_speed).collect();
    let longest = scenario.routes().map(|route| along(route, &slowest)).fold(0.0, f64::max);
    let steps = (scenario.departures() as f64 + longest / scenario.step_hours()).ceil();
    let legs = scenario.routes().map(<[LinkId]>::len).sum::<usize>() + 4 * scenario.roads.len();
    if steps * legs as f64 <= MOST_CELLS {
        return Ok(());
    }
    let seconds = 3600.0 * scenario.step_hours();
    let cause = say!(
        "{} {0|route|routes} over {steps} steps of {seconds:.2} s {0|is|are} too much to keep track of",
        scenario.routes().count(),
        steps,
        seconds
    );
    let remedy =
        tr("join the shortest links with their neighbours, or take fewer pairs, steps or routes per pair");
    Err(Problem::in_file(path, cause, remedy))
}
