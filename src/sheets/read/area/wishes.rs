//! The Wishes sheet.

use index_vec::IndexVec;

use super::selection;
use crate::base::calendar::{Period, shift};

use crate::rostering::area::{Inspector, InspectorId, WindowId, Wish, WishKind};
use crate::sheets::read::people::{People, Roll};
use crate::sheets::schema::area::WISHES;
use crate::sheets::table::{Book, Fault, Names, Row, parse};

pub fn read(
    book: &Book,
    inspectors: &mut IndexVec<InspectorId, Inspector>,
    (people, windows): (&People, &Names<WindowId>),
    period: Option<Period>,
) {
    let Some(table) = book.table(&WISHES) else { return };
    let roll = Roll::new(people, &table);
    for row in roll.rows() {
        let id = roll.read(row);
        let dates = selection::read(row, period);
        let kind = kind(row, windows);
        let weight = row.field("Weight").required(parse::number(0.0, 1e7));
        let (Some(id), Some(dates), Some(kind), Some(weight), Some(period)) =
            (id, dates, kind, weight, period)
        else {
            continue;
        };
        // The last night runs into the day after the period.
        let reach = shift(period.last, i32::from(kind == WishKind::DayOff));
        if dates.span.last < period.first {
            continue;
        }
        if dates.span.first <= reach {
            inspectors[id].wishes.push(Wish { dates, kind, weight });
        } else {
            inspectors[id].wishes_ahead.push(Wish { dates, kind, weight });
        }
    }
}

fn kind(row: Row<'_>, windows: &Names<WindowId>) -> Option<WishKind> {
    let [day_off, wanted, unwanted] = WishKind::WORDS;
    let words = [(day_off, None), (wanted, Some(true)), (unwanted, Some(false))];
    let window = row.field("Window");
    let Some(is_wanted) = row.field("Wish").required(parse::choice(&words))? else {
        if !window.is_blank() {
            window.report(Fault::new("a day off has no window", "leave it blank, or change the Wish"));
        }
        return Some(WishKind::DayOff);
    };
    windows.read(&window).map(if is_wanted { WishKind::Wanted } else { WishKind::Unwanted })
}
