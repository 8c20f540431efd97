//! An area with some clauses loosened, so that it has all the rosters that it had, and perhaps more.
//!
//! A *step* is one tour, night, weekend, team, hour or percentage point. Any other clause goes at the first.

use chrono::NaiveDate;

use crate::rostering::area::{Area, Clause, InspectorId};
use crate::rostering::roster::Roster;
use crate::rostering::roster::account::{Account, TOLERANCE};
use crate::rostering::rules::{duty_mix, free_weekends, nights, quota};

/// For each of the area's sources.
pub type Steps = Vec<u32>;

/// So many steps leave nothing of any clause.
pub const DROPPED: u32 = 100_000;

pub fn loosened(original: &Area, steps: &Steps) -> Area {
    let mut area = original.clone();
    let clauses = || original.sources.iter().map(|source| source.clause).zip(steps.iter().copied());
    for (clause, steps) in clauses().filter(|&(_, steps)| steps > 0) {
        loosen(&mut area, original, clause, steps);
    }
    let kept: Vec<Clause> = clauses().filter(|&(_, steps)| steps == 0).map(|(clause, _)| clause).collect();
    area.inspectors.indices().for_each(|id| keep_dates(&mut area, id, &kept));
    area
}

fn loosen(area: &mut Area, original: &Area, clause: Clause, steps: u32) {
    let (count, amount, settings) = (steps as usize, f64::from(steps), &mut area.settings);
    match clause {
        Clause::Absence(..) | Clause::Outside(..) => {}
        Clause::Fixed(id, date) => drop(area.inspectors[id].fixed.remove(&date)),
        Clause::Nights(id) => {
            let most = original.inspectors[id].max_nights.map(|most| most + count);
            area.inspectors[id].max_nights = most.filter(|_| steps < DROPPED);
        }
        Clause::FreeWeekends(id) => area.inspectors[id].waived_weekends += count,
        Clause::AccountMin(id) => area.inspectors[id].account_min -= amount,
        Clause::AccountMax(id) => area.inspectors[id].account_max += amount,
        Clause::MinShare(id) => {
            area.windows[id].min_share = (area.windows[id].min_share - amount / 100.0).max(0.0)
        }
        Clause::MaxShare(id) => {
            area.windows[id].max_share = (area.windows[id].max_share + amount / 100.0).min(1.0)
        }
        Clause::Quota(id) => area.sections[id].min_tours = area.sections[id].min_tours.saturating_sub(count),
        Clause::TeamsPerSection => {
            settings.teams_per_section =
                settings.teams_per_section.map(|most| most + count).filter(|_| steps < DROPPED);
        }
        Clause::Rest => settings.min_rest = 0,
        Clause::DayOffRest => settings.day_off_rest = None,
        Clause::DaysInARow => {
            let fixed = original.inspectors.iter().map(|inspector| inspector.fixed.len()).max();
            settings.max_days_in_a_row = settings.period.days() + fixed.unwrap_or(0);
        }
        Clause::WeeklyHours => settings.max_weekly = None,
        Clause::Setting(name) => _ = settings.of_rules.remove(name),
    }
}

/// Keeps the absences and the duties outside the period for which `kept` has a clause.
fn keep_dates(area: &mut Area, id: InspectorId, kept: &[Clause]) {
    let (period, owed) = (area.period(), Account::new(area, id, &[]).owed);
    let is_absent = |date: NaiveDate| {
        kept.iter()
            .any(|&it| matches!(it, Clause::Absence(who, dates, _) if who == id && dates.contains(date)))
    };
    let is_fixed = |date: NaiveDate| {
        let reaches = |from: NaiveDate| (from.min(period.first)..=from.max(period.last)).contains(&date);
        kept.iter().any(|&it| matches!(it, Clause::Outside(who, from) if who == id && reaches(from)))
    };
    area.inspectors[id].absences.retain(|&date, _| is_absent(date));
    area.inspectors[id].fixed.retain(|&date, _| period.contains(date) || is_fixed(date));
    // The hours of an absence that is gone may be worked, but need not be.
    area.inspectors[id].account_min -= Account::new(area, id, &[]).owed - owed;
}

/// How far a clause must be loosened for `roster` to keep it. Only for those that [`precedence`] ranks.
pub fn steps_needed(roster: &Roster<'_>, clause: Clause) -> u32 {
    let area = roster.area;
    let end = |id: InspectorId| Account::new(area, id, &roster.duties[id]).end();
    let above = |window, share: f64| match roster.tours.len() {
        0 => 0.0,
        all => 100.0 * (duty_mix::tours_in(roster, window) as f64 / all as f64 - share),
    };
    let excess = match clause {
        Clause::Fixed(id, date) => {
            f64::from(roster.window(id, date) != area.inspectors[id].fixed.get(&date).copied())
        }
        Clause::Nights(id) => {
            nights::nights(roster, id) as f64 - area.inspectors[id].max_nights.unwrap_or(0) as f64
        }
        Clause::FreeWeekends(id) => {
            free_weekends::needed(area, id) as f64 - free_weekends::free_weekends(roster, id) as f64
        }
        Clause::AccountMin(id) => area.inspectors[id].account_min - end(id) - TOLERANCE,
        Clause::AccountMax(id) => end(id) - area.inspectors[id].account_max - TOLERANCE,
        Clause::MinShare(id) => -above(id, area.windows[id].min_share) - 1e-9,
        Clause::MaxShare(id) => above(id, area.windows[id].max_share) - 1e-9,
        Clause::Quota(id) => area.sections[id].min_tours as f64 - quota::visits(roster)[id] as f64,
        _ => 0.0,
    };
    excess.ceil() as u32
}

/// Of two clauses that clash, the one with the higher number gives way: people come before the plan, and
/// quotas before the mix, which a roster without tours would keep. Those
/// without a number never do. `Teams per section` is one of them, because no roster needs it bent.
pub fn precedence(clause: Clause) -> Option<u8> {
    Some(match clause {
        Clause::Nights(_) => 0,
        Clause::Fixed(..) => 1,
        Clause::FreeWeekends(_) => 2,
        Clause::AccountMax(_) => 3,
        Clause::AccountMin(_) => 4,
        Clause::Quota(_) => 5,
        Clause::MaxShare(_) => 6,
        Clause::MinShare(_) => 7,
        _ => return None,
    })
}
