//! The Teams and Inspectors sheets.

use chrono::Datelike;
use index_vec::IndexVec;

use super::crews::{self, Posting};
use super::provisions::Found;
use super::settings::{Given, MAX_ACCOUNT_HOURS, pay_scheme};
use super::{contracts, named_rows, reach};
use crate::base::calendar::Period;
use crate::base::language::{say, tr};
use crate::base::message::{Value, message};
use crate::rostering::area::{
    Alone, Inspector, InspectorId, MAX_CREW, Section, SectionId, Surplus, Team, TeamId,
};
use crate::rostering::roster::account::TOLERANCE;
use crate::sheets::read::people::People;
use crate::sheets::schema::area::{
    ACCOUNT_TARGET, BALANCES, CONTRACTS, INSPECTORS, LEAVE_LEFT, NIGHTS_SO_FAR, PAY_SCHEME, SICK_SINCE,
    SURPLUS, TEAMS,
};
use crate::sheets::table::{Book, Fault, Field, Names, Row, Table, closest, parse};

const MAX_TEAMS: usize = 500;
/// In days.
const MOST_LEAVE: f64 = 1000.0;
const MAX_SECTIONS_A_TEAM: usize = 100;

pub struct Teams<'a> {
    pub teams: IndexVec<TeamId, Team>,
    pub rows: Vec<Row<'a>>,
    pub names: Names<TeamId>,
}

pub fn read_teams<'a>(
    table: Option<&'a Table<'a>>,
    sections: &IndexVec<SectionId, Section>,
    section_names: &Names<SectionId>,
    given: &Given,
) -> Teams<'a> {
    let (rows, names) = named_rows(table, &TEAMS, "team", MAX_TEAMS);
    let junctions = || sections.iter().flat_map(|section| &section.junctions).map(String::as_str);
    let junctions_are_known =
        section_names.complete && sections.iter().all(|section| section.junctions.len() >= 2);
    let teams = rows.iter().map(|(name, row)| {
        let depot = row.field("Depot").required(parse::text).unwrap_or_default();
        let field = row.field("Sections");
        if junctions_are_known && !depot.is_empty() && !junctions().any(|junction| junction == depot) {
            let remedy = match closest(&depot, junctions()) {
                Some(near) => say!("the Sections sheet has \"{near}\"", near),
                None => {
                    tr("name a junction from the From, To or Via column of the Sections sheet").to_owned()
                }
            };
            let fault = Fault::new(say!("no section has the junction \"{depot}\"", depot), remedy);
            // The depot bears on the roster only through the radius and the drives.
            if field.is_blank() || given.driving_speed.is_some() {
                row.field("Depot").report(fault)
            } else {
                row.field("Depot").warn(fault)
            }
        }
        let mut own: Vec<SectionId> = match (field.optional(parse::list), given.depot_radius_km) {
            (Some(listed), _) if !listed.is_empty() => {
                listed.iter().filter_map(|section| section_names.find(section, &field)).collect()
            }
            (_, Some(radius)) => reach::sections_within(&reach::distances(sections, &depot), radius),
            (listed, None) => {
                if given.radius_is_blank && (field.is_blank() || listed.is_some()) {
                    let remedy = tr("list them with commas, or fill in the setting Depot radius km");
                    field.report(Fault::new(say!("team {name} has no sections", name), remedy));
                }
                Vec::new()
            }
        };
        own.sort_unstable();
        own.dedup();
        if own.len() > MAX_SECTIONS_A_TEAM {
            let cause = say!(
                "team {name} has {} sections, more than {MAX_SECTIONS_A_TEAM}",
                own.len(),
                name,
                MAX_SECTIONS_A_TEAM
            );
            field.report(Fault::new(cause, "list only those near its depot, or lower Depot radius km"));
        }
        let drives = given.driving_speed.map(|speed| {
            let distances = reach::distances(sections, &depot);
            let has_depot = junctions_are_known && junctions().any(|junction| junction == depot);
            if let Some(&cut_off) = own.iter().find(|&&id| has_depot && distances[id].is_infinite()) {
                let cause =
                    say!("no way along the sections leads from {depot} to {}", sections[cut_off].name, depot);
                field.report(Fault::new(
                    cause,
                    "add the roads between them to the Sections sheet, or take the section out",
                ));
            }
            reach::drives(&distances, speed)
        });
        Team {
            name: name.clone(),
            depot,
            sections: own,
            members: Vec::new(),
            newcomers: Vec::new(),
            drives: drives.unwrap_or_default(),
        }
    });
    Teams { teams: teams.collect(), rows: rows.iter().map(|&(_, row)| row).collect(), names }
}

/// Reads the inspectors with their changes of contract, and seats each in their team.
pub fn read_inspectors(
    book: &Book,
    teams: &mut Teams<'_>,
    given: &Given,
    provisions: &mut Found,
) -> (IndexVec<InspectorId, Inspector>, People) {
    let table = book.table(&INSPECTORS);
    table.iter().for_each(contracts::advise_on_repeated_rows);
    let (rows, names) =
        named_rows::<InspectorId>(table.as_ref(), &INSPECTORS, "inspector", MAX_TEAMS * MAX_CREW);
    let are_all_read =
        names.complete && table.as_ref().is_some_and(|table| table.rows().count() == rows.len());
    let mut inspectors: IndexVec<InspectorId, Inspector> = IndexVec::new();
    let mut postings = Vec::new();
    let [number, first_name, last_name] = ["Personnel number", "First name", "Last name"]
        .map(|key| table.as_ref().and_then(|table| table.other_column(key, parse::text)));
    for (name, row) in rows {
        let team = teams.names.read(&row.field("Team"));
        postings.push(Posting {
            inspector: inspectors.next_idx(),
            team,
            from: None,
            field: row.field("Team"),
        });
        let mut inspector = inspector(name, team.unwrap_or(TeamId::new(0)), row);
        inspector.pay_scheme = row.field(PAY_SCHEME).optional(pay_scheme).unwrap_or(given.pay_scheme);
        let target = row.field(ACCOUNT_TARGET).optional(parse::hours(-MAX_ACCOUNT_HOURS, MAX_ACCOUNT_HOURS));
        inspector.account_target =
            target.unwrap_or(given.account_target).max(inspector.account_min).min(inspector.account_max);
        let text = |header: Option<Field<'_>>| row.under(&header?).text();
        inspector.personnel_number = text(number);
        inspector.full_name = full_name(inspector.full_name, text(first_name), text(last_name));
        given.period.into_iter().for_each(|period| check_carried(&inspector, row, period));
        let id = inspectors.push(inspector);
        provisions.read_personal(id, row);
    }
    let people = People::new(&inspectors, names.complete);
    let changes = book.table(&CONTRACTS);
    if let Some(table) = &changes {
        postings.extend(contracts::read_changes(table, &mut inspectors, &people, &teams.names));
    }
    if let Some(period) = given.period {
        crews::seat(teams, &mut inspectors, &postings, period.longer_by(given.days_ahead), are_all_read);
    }
    (inspectors, people)
}

/// Beside a first name, the column Name may hold the last name or the whole one.
fn full_name(name: Option<String>, first: Option<String>, last: Option<String>) -> Option<String> {
    let is_whole = |name: &String| last.is_some() || first.as_ref().is_none_or(|first| name.contains(first));
    if name.as_ref().is_some_and(is_whole) {
        return name;
    }
    let words: Vec<String> = first.into_iter().chain(last.or(name)).collect();
    (!words.is_empty()).then(|| words.join(" "))
}

fn inspector(name: String, team: TeamId, row: Row<'_>) -> Inspector {
    let contract = contracts::of_inspector(row);
    let [start, min, max] = ["Account start", "Account min", "Account max"]
        .map(|column| row.field(column).required(parse::hours(-MAX_ACCOUNT_HOURS, MAX_ACCOUNT_HOURS)));
    if let (Some(min), Some(max)) = (min, max)
        && min > max
    {
        let cause = say!("Account min, {min}, is above Account max, {max}", min, max);
        row.field("Account min")
            .report(Fault::new(cause, "correct one of the two; a debt is a negative number"));
    }
    if let (Some(start), Some(min), Some(max)) = (start, min, max)
        && min <= max
        && !(min - TOLERANCE..=max + TOLERANCE).contains(&start)
    {
        let [start, limit] = [start, start.clamp(min, max)].map(|hours| Value::Decimals(hours, 2));
        let cause = message!("account-starts-beyond-limit", inspector = &name, start, limit);
        row.field("Account start").warn(Fault::new(cause, message!("account-starts-beyond-limit-remedy")));
    }
    Inspector {
        name,
        full_name: row.field("Name").optional(parse::text),
        team,
        contract,
        tours_alone: row.field("Tours alone").optional(alone),
        is_trainee: row.field("Trainee").optional(parse::yes_or_no).unwrap_or(false),
        is_night_worker: row.field("Night worker").optional(parse::yes_or_no),
        nights_so_far: row.field(NIGHTS_SO_FAR).optional(parse::whole(0, 1000)).unwrap_or(0) as usize,
        account_start: start.unwrap_or(0.0),
        account_min: min.unwrap_or(0.0),
        account_max: max.unwrap_or(0.0),
        max_nights: row.field("Max nights").optional(parse::whole(0, 1000)).map(|nights| nights as usize),
        balances: BALANCES.map(|column| row.field(column).optional(parse::number(-1e4, 1e4)).unwrap_or(0.0)),
        free_sundays: row.field("Free Sundays").optional(parse::whole(0, 53)).map(|count| count as usize),
        rest_days_due: row.field("Rest days due").optional(parse::dates).unwrap_or_default(),
        surplus: surplus(row),
        leave_entitlement: row.field("Leave entitlement").optional(parse::number(0.0, MOST_LEAVE)),
        leave_left: row.field(LEAVE_LEFT).optional(parse::number(-MOST_LEAVE, MOST_LEAVE)),
        sick_since: row.field(SICK_SINCE).optional(parse::distant_date),
        ..Inspector::default()
    }
}

/// Holds what earlier periods have left against this one's first day.
fn check_carried(inspector: &Inspector, row: Row<'_>, period: Period) {
    if let Some(date) = inspector.sick_since.filter(|&date| date >= period.first) {
        row.field(SICK_SINCE)
            .report(Fault::new(message!("sick-since-late", date), message!("sick-since-late-remedy")));
    }
    if inspector.leave_entitlement.is_some()
        && row.field(LEAVE_LEFT).is_blank()
        && period.first.ordinal() != 1
    {
        let cause = message!("leave-unknown", inspector = &inspector.name);
        row.field("Leave entitlement").warn(Fault::new(cause, message!("leave-unknown-remedy")));
    }
}

fn alone(cell: parse::Cell<'_>) -> Result<Alone, Fault> {
    match parse::yes_or_no(cell) {
        Ok(may) => Ok(if may { Alone::Always } else { Alone::Never }),
        Err(_) => {
            parse::choice(&[("yes", Alone::Always), ("no", Alone::Never), ("by day", Alone::ByDay)])(cell)
        }
    }
}

fn surplus(row: Row<'_>) -> Option<Surplus> {
    let [hours, since] = SURPLUS.map(|column| row.field(column));
    let hours = hours.optional(parse::hours(0.0, MAX_ACCOUNT_HOURS)).filter(|&hours| hours > 0.0)?;
    Some(Surplus { hours, since: since.required(parse::date)? })
}
