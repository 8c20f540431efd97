//! The ways to cover one duty, side by side.

use chrono::NaiveDate;
use serde::Serialize;

use crate::app::desk::Desk;
use crate::app::stand_ins::Ranking;
use crate::base::error::Error;
use crate::rostering::cover::{self, Cover};
use crate::web::actions::Choice;

#[derive(Serialize)]
pub struct Ways {
    /// Those that need no stand-in.
    own: Vec<Way>,
    #[serde(flatten)]
    stand_ins: Ranking,
}

#[derive(Serialize)]
struct Way {
    choice: Choice,
    objective: f64,
    /// The partner, and their account at the end.
    partner: Option<(usize, f64)>,
    breach: Option<String>,
}

pub fn of_gap(desk: &Desk, inspector: &str, date: NaiveDate) -> Result<Ways, Error> {
    let month = desk.month()?;
    let roster = month.now()?.session.roster();
    let ways = roster.ways(month.gap(inspector, date)?);
    let way = |way: &cover::Way| Way {
        choice: match way.cover {
            Cover::Alone => Choice::Alone,
            Cover::StandIn(id) => Choice::StandIn { inspector: roster.area.inspectors[id].name.clone() },
            Cover::Office(window) => Choice::Office { window: window.index() as u8 },
            Cover::Dropped => Choice::Dropped,
        },
        objective: way.objective,
        partner: way.account.map(|(id, hours)| (id.index(), hours)),
        breach: way.breach.as_ref().map(|breach| breach.message.to_string()),
    };
    Ok(Ways { own: ways.own.iter().map(way).collect(), stand_ins: Ranking::of(&roster, &ways) })
}
