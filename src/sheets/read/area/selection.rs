//! The columns From, To, Days and Week of month, by which the rows of five sheets choose their dates.

use crate::base::calendar::{Period, Selection, WeekOfMonth};
use crate::base::language::say;
use crate::base::message::message;
use crate::sheets::table::parse::Cell;
use crate::sheets::table::{Fault, Row, is_called, parse};

const COLUMNS: [&str; 4] = ["From", "To", "Days", "Week of month"];

/// Whether a row says nothing of dates.
pub fn is_blank(row: Row<'_>) -> bool {
    COLUMNS.iter().all(|column| row.field(column).is_blank())
}

/// From alone is that date. A row with neither From nor To holds for the span `always`, and one that ends before that gets
/// a warning.
pub fn read(row: Row<'_>, always: Option<Period>) -> Option<Selection> {
    let [from, to, days, week] = COLUMNS.map(|column| row.field(column));
    let weekdays = days.optional(parse::weekdays);
    let week = week.optional(week_of_month);
    if from.is_blank() && to.is_blank() {
        return Some(Selection { span: always?, weekdays, week });
    }
    let first = from.required(parse::date);
    let last = to.optional(parse::date);
    let span = Period { first: first?, last: last.or(first)? };
    if span.last < span.first {
        let cause = say!("the row ends on {}, before it starts on {}", span.last, span.first);
        to.report(Fault::new(cause, "correct one of the two dates"));
        return None;
    }
    let selection = Selection { span, weekdays, week };
    if span.last < always?.first {
        let cause = say!("the row ends on {}, before the period", span.last);
        from.warn(Fault::new(cause, "correct its dates, or remove it"));
    } else if selection.within(span).next().is_none() {
        from.warn(Fault::new(message!("selection-empty", dates = span), message!("selection-empty-remedy")));
    }
    Some(selection)
}

/// Also as an ordinal in German, such as `3.`
fn week_of_month(cell: Cell<'_>) -> Result<WeekOfMonth, Fault> {
    let text = parse::text(cell)?;
    if is_called("last", &text) {
        return Ok(WeekOfMonth::Last);
    }
    let ordinal = text.strip_suffix('.').and_then(|digits| digits.parse().ok());
    match ordinal.or(parse::whole(1, 5)(cell).ok()) {
        Some(week @ 1..=5) => Ok(WeekOfMonth::Nth(week as _)),
        _ => Err(Fault::new(message!("week-of-month-unknown", text), message!("week-of-month-remedy"))),
    }
}
