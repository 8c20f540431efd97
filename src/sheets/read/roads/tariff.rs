//! A tariff that is given to be scored.

use std::collections::BTreeMap;
use std::path::Path;

use index_vec::{IndexVec, index_vec};

use super::LARGEST;
use super::lists::each_row;
use crate::base::error::{Error, Problem};
use crate::base::language::{marks, say};
use crate::congestion::dynamic::Scenario;
use crate::congestion::dynamic::tariff::{Rate, Tariff};
use crate::network::LinkId;
use crate::sheets::schema::scenario::TARIFF;
use crate::sheets::table::{Fault, Row, parse};

/// What the rows of one link say.
#[derive(Clone, Default)]
struct Listed {
    slope: f64,
    /// Each level under the first interval in which it holds, counted from 0.
    levels: BTreeMap<usize, f64>,
}

impl Listed {
    /// The link charges nothing before its first level.
    fn rate(&self) -> Rate {
        let last = self.levels.keys().last().copied().unwrap_or(0);
        let level = |interval| self.levels.range(..=interval).last().map_or(0.0, |(_, &level)| level);
        Rate { slope: self.slope, levels: (0..=last).map(level).collect() }
    }
}

/// A tollable link that is not listed charges nothing. Returns the warnings too.
pub fn read(scenario: &Scenario, path: &Path) -> Result<(Tariff, Vec<Problem>), Error> {
    let network = &scenario.network;
    let mut listed: IndexVec<LinkId, Listed> = index_vec![Listed::default(); network.links.len()];
    let interval = |row: Row<'_>| {
        let number = row.field("Interval").optional(parse::whole(1, scenario.intervals as i32));
        number.map_or(0, |number| number as usize - 1)
    };
    let warnings = each_row(network, path, &TARIFF, interval, |row, link, interval| {
        if !network.links[link].is_tolled {
            let remedy = "write yes under Tollable in the Links sheet";
            row.field("From").report(Fault::new("this link may not get a toll", remedy));
        }
        let amount = || parse::number(-LARGEST, LARGEST);
        if row.field("Toll cap").optional(amount()).is_some_and(|cap| cap != scenario.cap) {
            let remedy = "change the Toll cap in the scenario's Settings, or leave this cell blank";
            row.field("Toll cap").report(Fault::new("the scenario has another cap", remedy));
        }
        let slope = row.field("Slope").optional(amount()).unwrap_or(0.0);
        let own = &mut listed[link];
        own.slope += slope;
        if own.slope != 0.0 && (interval > 0 || !own.levels.is_empty()) {
            let remedy = "give the link a single row without an Interval, or give it no slope";
            row.field("Slope")
                .report(Fault::new("a link with a slope has one level for the whole day", remedy));
        }
        if let Some(level) = row.field("Level").required(amount()) {
            if slope == 0.0 && !(0.0..=scenario.cap).contains(&level) {
                let cause =
                    say!("the toll is kept between 0 and the cap of {}", marks(scenario.cap.to_string()));
                row.field("Level").warn(Fault::new(
                    cause,
                    "give it in euros, or change the Toll cap in the scenario's Settings",
                ));
            }
            own.levels.insert(interval, level);
        }
    })?;
    let mut tariff: Tariff = index_vec![Rate::default(); network.links.len()];
    for link in scenario.tollable() {
        tariff[link] = listed[link].rate();
    }
    Ok((tariff, warnings))
}
