//! Dates, clock changes and public holidays.

mod clock;
mod holidays;
mod period;
mod weekdays;

pub use clock::{DAY, HOUR, Minutes, elapsed_minute, wall_clock};
pub use holidays::State;
pub use period::{Period, is_weekend, monday_of, shift};
pub use weekdays::Weekdays;

/// The years that the holiday and time zone tables cover.
pub const YEARS: std::ops::RangeInclusive<i32> = 2000..=2098;
