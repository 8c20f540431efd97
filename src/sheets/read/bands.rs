//! The Bands sheet: of a network, of a file of its own, or of a workbook that tollplan wrote.

use std::path::Path;

use index_vec::IndexVec;

use crate::base::calendar::{Band, BandId, Bands, DAY, Minutes, WEEK, Weekdays};
use crate::base::error::{Error, Problem};
use crate::base::language::{clock_text, say, tr};
use crate::sheets::schema::network::BANDS;
use crate::sheets::table::{Book, Fault, Row, SheetSpec, Table, parse};

/// Shares may miss 100 % by this much, as rounded ones do.
const ROUNDING: f64 = 0.01;
/// One for each hour of the week.
const MOST_BANDS: usize = 168;

/// One row, with the minutes of the week that it covers.
struct Entry<'a> {
    row: Row<'a>,
    band: BandId,
    minutes: Vec<Minutes>,
    share: Option<f64>,
}

/// Reads a table that takes the place of the sheet.
pub fn read(path: &Path) -> Result<(Bands, Vec<Problem>), Error> {
    read_table(path, true)
}

/// The same for bands whose shares are still to be found. They are all 0.
pub fn read_hours(path: &Path) -> Result<(Bands, Vec<Problem>), Error> {
    read_table(path, false)
}

fn read_table(path: &Path, with_shares: bool) -> Result<(Bands, Vec<Problem>), Error> {
    let book = Book::open_one(path, &SheetSpec { required: true, ..BANDS })?;
    let bands = book.table(&BANDS).and_then(|table| of_table(&table, with_shares));
    let warnings = book.finish()?;
    let empty =
        || Problem::in_file(path, "there is no band", "let the rows cover each hour of the week once");
    Ok((bands.ok_or_else(empty)?, warnings))
}

/// Nothing if the book has no such sheet or it has no row, or after a reported fault.
pub fn of_book(book: &Book) -> Option<Bands> {
    of_table(&book.table(&BANDS)?, true)
}

fn of_table(table: &Table<'_>, with_shares: bool) -> Option<Bands> {
    let mut names: IndexVec<BandId, String> = IndexVec::new();
    // Every row is read before a faulty one ends the reading, so that all faults are reported.
    let entries: Vec<Option<Entry<'_>>> =
        table.rows().take(WEEK as usize).map(|row| entry(row, &mut names)).collect();
    let entries: Vec<Entry<'_>> = entries.into_iter().collect::<Option<_>>().filter(|_| !names.is_empty())?;
    if let Some(beyond) = entries.iter().find(|entry| entry.band.index() == MOST_BANDS) {
        let cause = say!("there are more than {MOST_BANDS} bands", MOST_BANDS);
        beyond.row.field("Band").report(Fault::new(cause, "give rows with like traffic the same name"));
        return None;
    }
    let by_minute = partition(table, &entries);
    let shares = if with_shares { shares(&entries, &names)? } else { vec![0.0; names.len()] };
    let all = names.into_iter().zip(shares).map(|(name, share)| Band { name, share }).collect();
    Some(Bands::new(all, &by_minute?))
}

fn entry<'a>(row: Row<'a>, names: &mut IndexVec<BandId, String>) -> Option<Entry<'a>> {
    let name = row.field("Band").required(parse::text);
    let days = row.field("Days").required(parse::weekdays);
    let from = row.field("From").required(parse::time);
    let to = row.field("To").required(parse::time);
    let field = row.field("Share");
    let share = field.optional(parse::share);
    let (name, days, from, to) = (name?, days?, from?, to?);
    if share.is_none() && !field.is_blank() {
        return None;
    }
    let band = names.position(|known| *known == name).unwrap_or_else(|| names.push(name));
    let end = if to > from { to } else { to + DAY };
    let minutes =
        days.numbers().flat_map(|day| (from..end).map(move |minute| (day as Minutes * DAY + minute) % WEEK));
    Some(Entry { row, band, minutes: minutes.collect(), share })
}

/// The band of each minute of the week, if each is in one row.
fn partition(table: &Table<'_>, entries: &[Entry<'_>]) -> Option<Vec<BandId>> {
    let mut owners: Vec<Option<&Entry<'_>>> = vec![None; WEEK as usize];
    for entry in entries {
        for &minute in &entry.minutes {
            if let Some(other) = owners[minute as usize].replace(entry) {
                let number = other.row.field("Band").row_number();
                let cause = say!("{} is also in row {number}", moment(minute), number);
                entry
                    .row
                    .field("From")
                    .report(Fault::new(cause, "let the rows cover each hour of the week once"));
                return None;
            }
        }
    }
    if let Some(first) = owners.iter().position(Option::is_none) {
        let length = owners[first..].iter().take_while(|owner| owner.is_none()).count();
        let [from, to] = [first, first + length].map(|minute| moment(minute as Minutes));
        let cause = say!("no row covers {from} to {to}", from, to);
        table.report_at_end(Fault::new(cause, "let the rows cover each hour of the week once"));
    }
    owners.into_iter().map(|owner| Some(owner?.band)).collect()
}

/// `Sat 06:00`
fn moment(minute_of_week: Minutes) -> String {
    let day = Weekdays::NAMES[(minute_of_week % WEEK / DAY) as usize];
    format!("{} {}", tr(day), clock_text(minute_of_week % DAY))
}

/// A band with several rows has its share in one of them, the same in each, or a part in each. Only one reading can add up.
fn shares(entries: &[Entry<'_>], names: &IndexVec<BandId, String>) -> Option<Vec<f64>> {
    let (mut once, mut in_parts) = (Vec::new(), Vec::new());
    let mut are_repeated = true;
    for (band, name) in names.iter_enumerated() {
        let rows = || entries.iter().filter(|entry| entry.band == band);
        let given: Vec<f64> = rows().filter_map(|entry| entry.share).collect();
        let Some(&first) = given.first() else {
            let cause = say!("the band {name} has no share", name);
            rows().next()?.row.field("Share").report(Fault::new(cause, "give its part of the week's trucks"));
            return None;
        };
        are_repeated &= given.iter().all(|&share| share == first);
        once.push(first);
        in_parts.push(given.iter().sum());
    }
    let miss = |shares: &[f64]| (shares.iter().sum::<f64>() - 1.0).abs();
    let shares = if are_repeated && miss(&once) <= miss(&in_parts) { once } else { in_parts };
    let sum: f64 = shares.iter().sum();
    if miss(&shares) > ROUNDING + 1e-9 {
        let cause = say!("the bands' shares add up to {:.1} %", 100.0 * sum);
        let remedy = tr("make them add up to 100 %; tollplan traffic works them out from counts");
        entries[0].row.field("Share").report(Fault::new(cause, remedy));
        return None;
    }
    Some(shares.iter().map(|share| share / sum).collect())
}
