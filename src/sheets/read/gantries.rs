//! The Gantries sheet, read back: a placement, or a strategy with its probabilities.

use std::path::Path;

use chrono::{NaiveDateTime, Timelike};
use index_vec::index_vec;

use super::activations::{ACTIVATIONS, Activations};
use super::links::LinkNames;
use crate::base::calendar::{DAY, Minutes, elapsed_minute, overlap};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::base::message::message;
use crate::enforcement::gantries::Built;
use crate::enforcement::gantries::schedule::{Outage, ScheduleSpec};
use crate::network::{ByLink, LinkId, Network};
use crate::sheets::schema::gantries::{OUTAGES, PLACEMENT, STRATEGY};
use crate::sheets::schema::network::{BESIDE_LINKS, LINKS};
use crate::sheets::table::{Book, Fault, Field, Names, SheetSpec, Table, parse};

/// Probabilities that were rounded may miss a whole number by this much.
const ROUNDING: f64 = 0.01;
/// How the label of a row of totals begins.
const TOTALS: [&str; 5] = ["sum", "total", "gesamt", "insgesamt", "ergebnis"];

/// The warnings come with the result, here and below.
pub fn read_placement(network: &Network, path: &Path) -> Result<(Built, Vec<Problem>), Error> {
    let book = Book::open_one(path, &PLACEMENT)?;
    let (mut links, mut built) = (Links::new(network), index_vec![false; network.links.len()]);
    for row in list(&book, &PLACEMENT).iter().flat_map(|table| table.rows()) {
        links.read(&row.field("Link")).into_iter().for_each(|link| built[link] = true);
    }
    Ok((built, book.finish()?))
}

/// The chance that a gantry is on, for every link: from a strategy, or its share of the time in a schedule.
pub fn read_chances(network: &Network, path: &Path) -> Result<(ByLink, Vec<Problem>), Error> {
    if Activations::are_in(path) {
        let schedule = Activations::read(path)?;
        return Ok((shares_of_time(network, &schedule)?, schedule.warnings));
    }
    let book = Book::open_one(path, &STRATEGY)?;
    let (mut links, mut chances) = (Links::new(network), network.by_link(|_| 0.0));
    let table = list(&book, &STRATEGY);
    for row in table.iter().flat_map(|table| table.rows()) {
        let given = links.read(&row.field("Link")).zip(row.field("Probability").required(parse::share));
        given.into_iter().for_each(|(link, chance)| chances[link] = chance);
    }
    if let Some(table) = table.filter(|table| table.rows().next().is_none()) {
        table.report_at_end(no_gantry());
    }
    Ok((chances, book.finish()?))
}

fn shares_of_time(network: &Network, schedule: &Activations) -> Result<ByLink, Error> {
    let names = LinkNames::of(network);
    let times = || schedule.rows.iter().flat_map(|row| row.elapsed);
    let length = times().max().zip(times().min()).map_or(0, |(last, first)| last - first);
    let mut chances = network.by_link(|_| 0.0);
    for row in &schedule.rows {
        let Some(&link) = names.tolled(std::slice::from_ref(&row.link)).first() else {
            let cause = say!("in row {}, \"{}\" is no tolled link of the network", row.row, row.link);
            let problem = Problem::in_file(&schedule.file, cause, "use the schedule of this network");
            return Err(Problem { sheet: Some(tr(ACTIVATIONS.name).into()), ..problem }.into());
        };
        chances[link] =
            (chances[link] + f64::from(row.elapsed[1] - row.elapsed[0]) / f64::from(length)).min(1.0);
    }
    Ok(chances)
}

/// Each gantry's link and probability.
type Chances = Vec<(String, f64)>;

/// The probabilities add up to a whole number of at least 1, give or take rounding.
pub fn read_strategy(path: &Path) -> Result<(Chances, Vec<Problem>), Error> {
    let book = Book::open_one(path, &STRATEGY)?;
    let (table, mut links) = (list(&book, &STRATEGY), Names::<usize>::new("link", STRATEGY.name));
    let rows = || table.iter().flat_map(|table| table.rows());
    let gantries: Vec<(String, f64)> = rows()
        .filter_map(|row| {
            links.define(&row.field("Link")).zip(row.field("Probability").required(parse::share))
        })
        .collect();
    let warnings = book.finish()?;
    let sum = gantries.iter().fold(0.0, |sum, (_, chance)| sum + chance);
    for (row, (link, chance)) in rows().zip(&gantries) {
        let is_labelled = TOTALS.iter().any(|word| link.to_lowercase().starts_with(word));
        if is_labelled && (sum - 2.0 * chance).abs() <= ROUNDING + 1e-9 {
            let cause = say!("\"{link}\" looks like the total of the other rows, not like a gantry", link);
            row.field("Link").report(Fault::new(cause, "remove this row"));
        }
    }
    match (&table, rows().next()) {
        (Some(table), None) => table.report_at_end(no_gantry()),
        (_, Some(row)) if (sum - sum.round().max(1.0)).abs() > ROUNDING + 1e-9 => {
            row.field("Probability").report(Fault::new(
                say!("the probabilities add up to {sum:.3}", sum),
                "make them add up to the number of gantries that are on at once: 1, 2, 3 or more",
            ));
        }
        _ => {}
    }
    book.finish().map(|_| (gantries, warnings))
}

/// The outages of a schedule's gantries. One that ends on a date without a time lasts through that date.
pub fn read_outages(order: &ScheduleSpec, path: &Path) -> Result<(Vec<Outage>, Vec<Problem>), Error> {
    let book = Book::open_one(path, &OUTAGES)?;
    let links = Names::<usize>::of("link", STRATEGY.name, order.gantries.iter().map(|(link, _)| link));
    let elapsed = |moment: NaiveDateTime, midnight: Minutes| {
        let minute = (moment.num_seconds_from_midnight() / 60) as Minutes;
        elapsed_minute(order.zone, moment.date(), if minute == 0 { midnight } else { minute })
    };
    let mut outages = Vec::new();
    for row in book.table(&OUTAGES).iter().flat_map(|table| table.rows()) {
        let gantry = links.read(&row.field("Link"));
        let start = row.field("From").required(parse::moment).map(|moment| elapsed(moment, 0));
        let end = row.field("To").optional(parse::moment).map_or(Minutes::MAX, |moment| elapsed(moment, DAY));
        let Some((gantry, start)) = gantry.zip(start) else { continue };
        if end <= start {
            row.field("To").report(Fault::new(message!("outage-ends-first"), "correct one of the two dates"));
        }
        outages.push(Outage { gantry, minutes: start..end });
    }
    outages.retain(|outage| overlap(&outage.minutes, &order.minutes()));
    Ok((outages, book.finish()?))
}

fn list<'b>(book: &'b Book, spec: &'static SheetSpec) -> Option<Table<'b>> {
    book.table(spec).inspect(|table| table.pass_over(&BESIDE_LINKS))
}

fn no_gantry() -> Fault {
    Fault::new("there is no gantry", "add a row for each")
}

/// Each link of a network may be listed once.
struct Links<'a> {
    network: &'a Network,
    known: Names<LinkId>,
    listed: Names<usize>,
}

impl<'a> Links<'a> {
    fn new(network: &'a Network) -> Self {
        let known = Names::of("link", LINKS.name, network.links.iter().map(|link| &link.name));
        Self { network, known, listed: Names::new("link", PLACEMENT.name) }
    }

    fn read(&mut self, field: &Field<'_>) -> Option<LinkId> {
        let name = self.listed.define(field)?;
        let link = self.known.find(&name, field)?;
        if !self.network.links[link].is_tolled {
            let cause = say!("link \"{name}\" is toll-free, so no evader can be fined there", name);
            field.report(Fault::new(cause, "remove this row, or the link's mark in the network"));
        }
        Some(link)
    }
}
