//! What the grid points out: breaches and changes.

use rust_xlsxwriter::{Color, Format, FormatBorder};

use crate::base::language::{say, tr};
use crate::base::message::message;
use crate::rostering::area::Area;
use crate::rostering::roster::{Cell, Place};
use crate::rostering::solve::replan::Change;
use crate::sheets::report::style::{ACCENT, RED};
use crate::sheets::worded::Violation;

/// Something to point out in a cell, with the note that explains it.
pub struct Mark {
    pub place: Place,
    pub kind: MarkKind,
    pub note: String,
}

/// Of two marks in a cell, the first shows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum MarkKind {
    Breach,
    Duty,
    Route,
    /// An absence that only the grid has.
    Unrecorded,
}

impl Mark {
    pub fn of_breach(violation: &Violation) -> impl Iterator<Item = Self> {
        violation.places.iter().map(|&place| Self {
            place,
            kind: MarkKind::Breach,
            note: violation.to_string(),
        })
    }

    pub fn of_own_absence(&(id, date): &Cell) -> Self {
        Self {
            place: (id, Some(date)),
            kind: MarkKind::Unrecorded,
            note: message!("mark-own-absence").into(),
        }
    }

    pub fn of_change(area: &Area, change: &Change) -> Self {
        let (kind, note) = match change.is_of_duty() {
            true => {
                (MarkKind::Duty, say!("Was: {}", change.cell_before(area).as_deref().unwrap_or(tr("free"))))
            }
            false => (MarkKind::Route, tr("The route has changed.").into()),
        };
        Self { place: (change.inspector, Some(change.date)), kind, note }
    }
}

impl MarkKind {
    pub const LEGEND: [(Self, &'static str); 3] =
        [(Self::Breach, "Breaks a rule"), (Self::Duty, "Changed"), (Self::Route, "Same duty, other route")];

    pub fn style(self, format: Format) -> Format {
        let framed = |border: FormatBorder| {
            let colour = ACCENT;
            let format = format.clone().set_border(border).set_border_color(colour);
            format
                .set_border_left_color(colour)
                .set_border_right_color(colour)
                .set_border_bottom_color(colour)
        };
        match self {
            Self::Breach => format.set_background_color(RED).set_font_color(Color::White).set_bold(),
            Self::Duty => framed(FormatBorder::Thick).set_bold(),
            Self::Unrecorded => format.set_italic().set_font_color(RED),
            Self::Route => framed(FormatBorder::MediumDashed),
        }
    }
}
