//! The Windows sheet.

use index_vec::IndexVec;

use super::named_rows;
use crate::base::calendar::{DAY, HOUR, Minutes};
use crate::base::language::hours_text;
use crate::base::language::{say, tr};
use crate::rostering::area::{MAX_LEGS, MAX_WINDOWS, Window, WindowId};
use crate::sheets::schema::area::WINDOWS;
use crate::sheets::table::{Book, Fault, Names, Row, parse};

pub fn read(book: &Book, leg: Option<Minutes>) -> (IndexVec<WindowId, Window>, Names<WindowId>) {
    let table = book.table(&WINDOWS);
    let (rows, names) = named_rows(table.as_ref(), &WINDOWS, "window", MAX_WINDOWS);
    (rows.into_iter().map(|(name, row)| window(name, row, leg)).collect(), names)
}

fn window(name: String, row: Row<'_>, leg: Option<Minutes>) -> Window {
    let is_tour = row.field("Kind").required(parse::choice(&[("tour", true), ("office", false)]));
    let start = row.field("Start").required(parse::time);
    if start == Some(DAY) {
        row.field("Start").report(Fault::new(
            "a duty cannot start at 24:00",
            "write 00:00; it belongs to the date that then begins",
        ));
    }
    let end = row.field("End").required(parse::time);
    let length = start.zip(end).map(|(start, end)| if end > start { end - start } else { end + DAY - start });

    let break_minutes = row.field("Break minutes").required(parse::whole(0, DAY));
    if let (Some(length), Some(pause)) = (length, break_minutes)
        && pause >= length
    {
        let cause =
            say!("a break of {pause} minutes leaves nothing of a duty of {}", hours_text(length), pause);
        row.field("Break minutes").report(Fault::new(cause, "shorten the break, or correct Start and End"));
    }
    if let (Some(length), Some(pause)) = (length, break_minutes) {
        warn_of_statute(&name, row, length, pause);
    }

    let legs = if is_tour == Some(true) {
        row.field("Legs").required(parse::whole(1, MAX_LEGS as i32))
    } else {
        None
    };
    if let (Some(length), Some(legs), Some(leg)) = (length, legs, leg)
        && legs * leg > length
    {
        let cause = say!("{legs} legs of {} do not fit into {}", hours_text(leg), hours_text(length), legs);
        row.field("Legs").report(Fault::new(cause, "use fewer legs, a longer window or shorter Leg hours"));
    }

    let [min_share, max_share] =
        ["Min share", "Max share"].map(|column| row.field(column).optional(parse::share));
    if let (Some(min), Some(max)) = (min_share, max_share)
        && min > max
    {
        let cause = say!("Min share, {min}, is above Max share, {max}", min, max);
        row.field("Min share").report(Fault::new(cause, "correct one of the two"));
    }
    if is_tour == Some(false) {
        let remedy = tr("leave it blank, or change the Kind to tour");
        if row.field("Legs").optional(parse::whole(0, MAX_LEGS as i32)).is_some_and(|legs| legs > 0) {
            row.field("Legs").report(Fault::new("an office window has no legs", remedy));
        }
        for (column, binds) in
            [("Min share", min_share > Some(0.0)), ("Max share", max_share.is_some_and(|max| max < 1.0))]
        {
            if binds {
                row.field(column)
                    .warn(Fault::new("a share of all tours means nothing for an office window", remedy));
            }
        }
    }

    let start = start.unwrap_or(0);
    Window {
        name,
        start,
        end: start + length.unwrap_or(0),
        break_minutes: break_minutes.unwrap_or(0),
        legs: legs.unwrap_or(0) as usize,
        min_share: min_share.unwrap_or(0.0),
        max_share: max_share.unwrap_or(1.0),
    }
}

/// Warns only, because an agreement or civil-service rules may allow what the Arbeitszeitgesetz does not.
fn warn_of_statute(name: &str, row: Row<'_>, length: Minutes, pause: Minutes) {
    let work = length - pause;
    if work > 10 * HOUR {
        let cause = say!("{name} has {} of work, and ArbZG § 3 allows 10:00 h a day", hours_text(work), name);
        row.field("End").warn(Fault::new(cause, "shorten the window, unless an agreement allows it"));
    }
    let owed = [(9 * HOUR, 45), (6 * HOUR, 30)].into_iter().find(|&(over, _)| work > over);
    if let Some((_, least)) = owed.filter(|&(_, least)| pause < least) {
        let cause = say!(
            "{name} has {} of work with a break of {pause} minutes, and ArbZG § 4 asks for {least}",
            hours_text(work),
            name,
            pause,
            least
        );
        row.field("Break minutes")
            .warn(Fault::new(cause, "lengthen the break, unless it counts as working time"));
    }
}
