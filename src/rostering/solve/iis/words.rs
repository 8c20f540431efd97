//! Clauses and their changes, in a planner's words.

use crate::base::language::{counted, marks, say, tr};
use crate::base::language::{date_text, hours_text};
use crate::rostering::area::{Absence, Area, Clause, InspectorId, SectionId, Team};
use crate::rostering::roster::account::Account;
use crate::rostering::rules::{RULES, free_weekends};

/// The name of the clause's rule, and what it says. `clash` is what it clashes with.
pub fn statement(area: &Area, clause: Clause, clash: &[Clause]) -> (&'static str, String) {
    let settings = &area.settings;
    let who = |id: InspectorId| {
        let (inspector, team) = (&area.inspectors[id], &area.teams[area.inspectors[id].team]);
        let partner =
            team.crew.iter().find(|&&other| other != id && clash.iter().any(|&it| about(it) == Some(other)));
        let is_first = clash.iter().find(|&&it| about(it) == Some(id)) == Some(&clause);
        match partner.filter(|_| is_first) {
            Some(&partner) => {
                say!("{}, who tours only with {},", inspector.name, area.inspectors[partner].name)
            }
            None => inspector.name.clone(),
        }
    };
    let duty = |id: InspectorId, date| {
        say!("{} on {}", area.windows[area.inspectors[id].fixed[&date]].name, date_text(date))
    };
    let account = |id: InspectorId, side: &str, limit: f64| {
        let Account { start, owed, .. } = Account::new(area, id, &[]);
        let [start, owed, limit] = [start, owed, limit].map(short);
        (
            "account",
            say!(
                "{} starts at {start} h, owes {owed} h and must end at {limit} h or {side}",
                who(id),
                start,
                owed,
                limit,
                side
            ),
        )
    };
    match clause {
        Clause::Absence(id, dates, kind) => {
            let state = match kind {
                Absence::Leave => tr("on leave"),
                Absence::Training => tr("in training"),
                Absence::Sick | Absence::Off => kind.word(),
            };
            let [first, last] = [dates.first, dates.last].map(date_text);
            let when = if dates.days() == 1 {
                say!("on {first}", first)
            } else {
                say!("from {first} to {last}", first, last)
            };
            ("absence", say!("{} is {state} {when}", who(id), state, when))
        }
        Clause::Outside(id, date) => {
            let (period, fixed) = (area.period(), area.inspectors[id].fixed.keys());
            let nearer = fixed
                .filter(|&&it| (date < it && it < period.first) || (period.last < it && it < date))
                .count();
            let side = if date < period.first { tr("before") } else { tr("after") };
            let more = if nearer > 0 { say!(", and {nearer} more", nearer) } else { String::new() };
            ("fixed", say!("{} has {}{more} {side} the period", who(id), duty(id, date), more, side))
        }
        Clause::Fixed(id, date) => ("fixed", say!("{} has a fixed duty, {}", who(id), duty(id, date))),
        Clause::Nights(id) => {
            let most = area.inspectors[id].max_nights.unwrap_or(0);
            ("nights", say!("{} may work {} at most", who(id), counted(most, "night")))
        }
        Clause::FreeWeekends(id) => {
            let needed = counted(free_weekends::needed(area, id), "free weekend");
            ("free-weekends", say!("{} must have {needed}", who(id), needed))
        }
        Clause::AccountMin(id) => account(id, tr("more"), area.inspectors[id].account_min),
        Clause::AccountMax(id) => account(id, tr("less"), area.inspectors[id].account_max),
        Clause::MinShare(id) => {
            let window = &area.windows[id];
            (
                "duty-mix",
                say!("{} needs at least {} % of all tours", window.name, short(100.0 * window.min_share)),
            )
        }
        Clause::MaxShare(id) => {
            let window = &area.windows[id];
            (
                "duty-mix",
                say!("{} may have at most {} % of all tours", window.name, short(100.0 * window.max_share)),
            )
        }
        Clause::Quota(id) => {
            let section = &area.sections[id];
            (
                "quota",
                say!("{} needs {}, {}", section.name, counted(section.min_tours, "tour"), reach(area, id)),
            )
        }
        Clause::TeamsPerSection => {
            let most = counted(settings.teams_per_section.unwrap_or(0), "team");
            let teams = area
                .teams
                .iter()
                .filter(|team| clash.iter().any(|&it| about(it).is_some_and(|id| team.crew.contains(&id))));
            let own = |team: &Team| {
                let sections: Vec<&str> =
                    team.sections.iter().map(|&id| area.sections[id].name.as_str()).collect();
                say!("; {} has only {}", team.name, sections.join(", "))
            };
            (
                "teams-per-section",
                say!("A section takes {most} at a time{}", teams.map(own).collect::<String>(), most),
            )
        }
        Clause::Rest => ("rest", say!("Two duties must be {} apart", hours_text(settings.min_rest))),
        Clause::DayOffRest => {
            ("day-off-rest", say!("A day off must last {}", hours_text(settings.day_off_rest.unwrap_or(0))))
        }
        Clause::DaysInARow => (
            "days-in-a-row",
            say!("Nobody works more than {} in a row", counted(settings.max_days_in_a_row, "day")),
        ),
        Clause::Setting(name) => {
            let rule = RULES.iter().find(|rule| rule.setting() == Some(name));
            let words = rule.and_then(|rule| rule.statement(area)).unwrap_or_else(|| tr(name).into());
            (rule.map_or(name, |rule| rule.name()), words.trim_end_matches('.').into())
        }
        Clause::WeeklyHours => (
            "weekly-hours",
            say!("Nobody works more than {} a week", hours_text(settings.max_weekly.unwrap_or(0))),
        ),
    }
}

/// What loosening a planning clause by `steps` means in its cell.
pub fn change(area: &Area, clause: Clause, steps: u32, is_least: bool) -> String {
    let (count, amount) = (steps as usize, f64::from(steps));
    let set = |column: &str, of: &str, to: String| {
        let column = tr(column);
        say!("set {column} of {of} to {to}", column, of, to)
    };
    let who = |id: InspectorId| &area.inspectors[id];
    let percent =
        |share: f64, points: f64| format!("{} %", short((100.0 * share + points).clamp(0.0, 100.0)));
    match clause {
        Clause::Quota(id) => {
            let (name, asked) = (&area.sections[id].name, area.sections[id].min_tours);
            let most = if is_least { tr(" at most") } else { "" };
            say!(
                "{name} can get {}{most}, not {asked}; lower its Min tours",
                counted(asked - count, "tour"),
                name,
                most,
                asked
            )
        }
        Clause::Fixed(id, date) => {
            say!("remove the fixed duty of {} on {}", who(id).name, date_text(date))
        }
        Clause::Nights(id) => {
            set("Max nights", &who(id).name, (who(id).max_nights.unwrap_or(0) + count).to_string())
        }
        Clause::FreeWeekends(id) => {
            say!("set Min free weekends to {}", free_weekends::needed(area, id) - count)
        }
        Clause::AccountMin(id) => set("Account min", &who(id).name, short(who(id).account_min - amount)),
        Clause::AccountMax(id) => set("Account max", &who(id).name, short(who(id).account_max + amount)),
        Clause::MinShare(id) => {
            set("Min share", &area.windows[id].name, percent(area.windows[id].min_share, -amount))
        }
        Clause::MaxShare(id) => {
            set("Max share", &area.windows[id].name, percent(area.windows[id].max_share, amount))
        }
        _ => tr("change this").into(),
    }
}

fn about(clause: Clause) -> Option<InspectorId> {
    use Clause::{Absence, AccountMax, AccountMin, Fixed, FreeWeekends, Nights, Outside};
    match clause {
        Absence(id, ..)
        | Outside(id, _)
        | Fixed(id, _)
        | Nights(id)
        | FreeWeekends(id)
        | AccountMin(id)
        | AccountMax(id) => Some(id),
        _ => None,
    }
}

fn reach(area: &Area, section: SectionId) -> String {
    let teams = area.teams.iter().filter(|team| team.sections.contains(&section));
    match &teams.map(|team| team.name.as_str()).collect::<Vec<&str>>()[..] {
        [] => tr("and the Teams sheet gives it to no team").into(),
        [team] => say!("and the Teams sheet gives it to {team} only", team),
        teams => say!("from the teams {}", teams.join(", ")),
    }
}

/// With at most two decimals.
fn short(value: f64) -> String {
    marks(((value * 100.0).round() / 100.0 + 0.0).to_string())
}
