//! The six weeks for which the employer pays an unbroken sickness (EFZG § 3).

use chrono::NaiveDate;

use super::statement::Day;
use crate::rostering::area::{Absence, Inspector};

const SIX_WEEKS: i64 = 42;

#[derive(Debug, Clone, Default)]
pub struct SickPay {
    /// The period's dates of sickness after the 42nd.
    pub beyond_six_weeks: Vec<NaiveDate>,
    /// The first date of the sickness that lasts until the period ends.
    pub since: Option<NaiveDate>,
}

impl SickPay {
    pub fn of(inspector: &Inspector, days: &[Day]) -> Self {
        let mut pay = Self { since: inspector.sick_since, ..Self::default() };
        for day in days {
            if day.absence != Some(Absence::Sick) {
                pay.since = None;
                continue;
            }
            let since = *pay.since.get_or_insert(day.date);
            if (day.date - since).num_days() >= SIX_WEEKS {
                pay.beyond_six_weeks.push(day.date);
            }
        }
        pay
    }
}
