//! The Windows sheet.

use index_vec::IndexVec;

use super::named_rows;
use super::settings::Given;
use crate::base::calendar::{DAY, Minutes};
use crate::base::language::hours_text;
use crate::base::language::{say, tr};
use crate::base::message::message;
use crate::rostering::area::{MAX_LEGS, MAX_WINDOWS, Window, WindowId, WindowSet};
use crate::rostering::hr::statute::{LONGEST_DAY, least_break};
use crate::sheets::schema::area::WINDOWS;
use crate::sheets::table::{Book, Fault, Field, Names, Row, parse};

pub fn read(book: &Book, given: &Given) -> (IndexVec<WindowId, Window>, Names<WindowId>) {
    let table = book.table(&WINDOWS);
    let (rows, names) = named_rows(table.as_ref(), &WINDOWS, "window", MAX_WINDOWS);
    let mut has_desk_duty = false;
    let read = |(name, row): (String, Row<'_>)| {
        let window = window(name, row, given.leg);
        // The first office window is the usual desk duty, and any further one is taken for a meeting or a course.
        let is_further_office = !window.is_tour() && std::mem::replace(&mut has_desk_duty, true);
        let is_only_fixed = row.field("Only fixed").optional(parse::yes_or_no).unwrap_or(is_further_office);
        if is_only_fixed && window.is_tour() && (window.min_share > 0.0 || window.max_share < 1.0) {
            let fault = Fault::new(message!("only-fixed-has-share"), message!("only-fixed-has-share-remedy"));
            row.field("Only fixed").warn(fault);
        }
        let field = row.field("Not after");
        let barred = field.optional(parse::list).unwrap_or_default();
        Window {
            not_after: barred.iter().filter_map(|name| names.find(name, &field)).collect(),
            break_after_leg: break_after_leg(&row.field("Break after leg"), &window, given),
            is_only_fixed,
            ..window
        }
    };
    (rows.into_iter().map(read).collect(), names)
}

fn break_after_leg(field: &Field<'_>, window: &Window, given: &Given) -> Option<usize> {
    let leg = field.optional(parse::whole(1, MAX_LEGS as i32))? as usize;
    let length = window.end - window.start;
    let legs = window.legs as Minutes * given.leg?;
    let fault = if leg > window.legs {
        Fault::new(say!("{} has no leg {leg}", window.name, leg), "name one of its legs, or leave it blank")
    } else if leg == window.legs && given.driving_speed.is_some() {
        Fault::new("after the last leg the team drives home", "place the break after an earlier leg")
    } else if legs <= length && legs + window.break_minutes > length {
        let pause = window.break_minutes;
        let cause = say!(
            "{} of legs and a break of {pause} minutes do not fit into {}",
            hours_text(legs),
            hours_text(length),
            pause
        );
        Fault::new(cause, "use fewer legs, a longer window or shorter Leg hours")
    } else {
        return Some(leg);
    };
    field.report(fault);
    None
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
        let cause = say!(
            "{legs} {legs|leg|legs} of {} {legs|does|do} not fit into {}",
            hours_text(leg),
            hours_text(length),
            legs
        );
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
        break_after_leg: None,
        not_after: WindowSet::default(),
        is_only_fixed: false,
    }
}

/// Warns only, because an agreement or civil-service rules may allow what the Arbeitszeitgesetz does not.
fn warn_of_statute(name: &str, row: Row<'_>, length: Minutes, pause: Minutes) {
    let work = length - pause;
    if work > LONGEST_DAY {
        let cause = say!("{name} has {} of work, and ArbZG § 3 allows 10:00 h a day", hours_text(work), name);
        row.field("End").warn(Fault::new(cause, "shorten the window, unless an agreement allows it"));
    }
    let least = least_break(work);
    if pause < least {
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
