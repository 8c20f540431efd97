//! What inspectors would like, and what it costs a roster to deny it.

use chrono::NaiveDate;

use super::{Area, Duty, InspectorId, WindowId};
use crate::base::calendar::Selection;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Wish {
    pub dates: Selection,
    pub kind: WishKind,
    /// In trucks, for each time that it is denied.
    pub weight: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum WishKind {
    /// No duty touches the dates.
    DayOff,
    /// No other window on the dates and, if the wish is for one date only, no day off.
    Wanted(WindowId),
    Unwanted(WindowId),
}

impl WishKind {
    pub const WORDS: [&'static str; 3] = ["day off", "wanted", "unwanted"];

    /// Its English name.
    pub fn word(self) -> &'static str {
        match self {
            Self::DayOff => Self::WORDS[0],
            Self::Wanted(_) => Self::WORDS[1],
            Self::Unwanted(_) => Self::WORDS[2],
        }
    }

    pub fn window(self) -> Option<WindowId> {
        match self {
            Self::DayOff => None,
            Self::Wanted(window) | Self::Unwanted(window) => Some(window),
        }
    }
}

impl Area {
    /// How often starting `window` on `date`, or with no window staying free, denies a wish.
    pub(crate) fn denials(&self, wish: &Wish, date: NaiveDate, window: Option<WindowId>) -> usize {
        let is_wished = wish.dates.contains(date);
        match (wish.kind, window) {
            (WishKind::DayOff, Some(window)) => {
                self.dates_touched(Duty { date, window }).filter(|&date| wish.dates.contains(date)).count()
            }
            (WishKind::Wanted(wanted), Some(window)) => usize::from(is_wished && window != wanted),
            (WishKind::Wanted(_), None) => usize::from(is_wished && wish.dates.span.days() == 1),
            (WishKind::Unwanted(unwanted), Some(window)) => usize::from(is_wished && window == unwanted),
            (WishKind::DayOff | WishKind::Unwanted(_), None) => 0,
        }
    }

    pub(crate) fn wish_cost(&self, id: InspectorId, date: NaiveDate, window: Option<WindowId>) -> f64 {
        let wishes = self.inspectors[id].wishes.iter();
        wishes.fold(0.0, |sum, wish| sum + wish.weight * self.denials(wish, date, window) as f64)
    }

    /// The weights of the days off that both of two duties in the period touch. Such a date is denied only once.
    pub(crate) fn wishes_denied_twice(&self, id: InspectorId, earlier: Duty, later: Duty) -> f64 {
        let are_inside = self.period().contains(earlier.date) && self.period().contains(later.date);
        if !(are_inside && self.dates_touched(earlier).any(|date| date == later.date)) {
            return 0.0;
        }
        let wishes = self.inspectors[id].wishes.iter();
        let denied = wishes.filter(|wish| wish.kind == WishKind::DayOff && wish.dates.contains(later.date));
        denied.fold(0.0, |sum, wish| sum + wish.weight)
    }

    pub(crate) fn wish_weights(&self) -> impl Iterator<Item = f64> {
        self.inspectors.iter().flat_map(|inspector| &inspector.wishes).map(|wish| wish.weight)
    }

    /// Whether wishes or fairness bear on the objective.
    pub(crate) fn has_preferences(&self) -> bool {
        self.wish_weights().chain(self.fairness.as_ref().map(|it| it.weight)).any(|weight| weight > 0.0)
    }

    pub(crate) fn without_preferences(&self) -> Self {
        let mut area = Self { fairness: None, ..self.clone() };
        area.inspectors.iter_mut().for_each(|inspector| inspector.wishes.clear());
        area
    }
}
