//! Dates, clock changes, public holidays and the bands of the week.

mod bands;
mod clock;
mod holidays;
mod period;
mod selection;
mod weekdays;

pub use bands::{Band, BandId, Bands, ByBand, WEEK};
pub use clock::{DAY, HOUR, Minutes, elapsed_minute, overlap, wall_clock};
pub use holidays::{State, easter};
pub use period::{Period, is_weekend, monday_of, shift};
pub use selection::{Selection, WeekOfMonth};
pub use weekdays::Weekdays;

/// The years that the holiday and time zone tables cover.
pub const YEARS: std::ops::RangeInclusive<i32> = 2000..=2098;
