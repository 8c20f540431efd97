//! The sheets Closures, Actions and Appointments, and the routes of Fixed. They are held against the rest of the area, and
//! so are read last.

use std::collections::HashMap;
use std::ops::Range;

use chrono::NaiveDate;

use super::selection;
use crate::base::calendar::{DAY, Minutes, Period, Selection, shift};
use crate::base::message::{Value, message};
use crate::base::origin::{Origin, Place};
use crate::rostering::area::{
    Action, Area, Clause, Closed, Closure, Duty, InspectorId, SectionId, Source, TeamId, WindowId,
};
use crate::rostering::roster::Tour;
use crate::rostering::rules::route;
use crate::sheets::read::people::{People, Roll};
use crate::sheets::schema::area::FIXED;
use crate::sheets::schema::events::{ACTIONS, APPOINTMENTS, CLOSURES};
use crate::sheets::table::{Book, Fault, Field, Names, Row, SheetSpec, is_called, parse};

/// A row that repeats counts once for each date.
const MOST_CLOSURES: usize = 5000;
/// A tour's best route is sought for each set of its date's actions.
const MOST_ACTIONS_A_DATE: usize = 6;

/// What the rows may name.
pub struct Known<'k> {
    pub people: &'k People,
    pub teams: &'k Names<TeamId>,
    pub sections: &'k Names<SectionId>,
    pub windows: &'k Names<WindowId>,
}

struct Reader<'r> {
    area: &'r mut Area,
    known: &'r Known<'r>,
    /// The period with its days ahead.
    planned: Period,
    sources: Vec<Source>,
    /// The row of Appointments that has taken each inspector's date, with its window.
    appointed: HashMap<(InspectorId, NaiveDate), (u32, WindowId)>,
}

/// Returns where each new clause stands.
pub fn read(book: &Book, area: &mut Area, known: &Known<'_>) -> Vec<Source> {
    let planned = area.period().longer_by(area.settings.horizon.days_ahead);
    let mut reader = Reader { area, known, planned, sources: Vec::new(), appointed: HashMap::new() };
    let [closures, actions, appointments, fixed] =
        [&CLOSURES, &ACTIONS, &APPOINTMENTS, &FIXED].map(|spec| book.table(spec));
    closures.iter().flat_map(|table| table.rows()).for_each(|row| reader.read_closure(row));
    actions.iter().flat_map(|table| table.rows()).for_each(|row| reader.read_action(row));
    appointments.iter().flat_map(|table| table.rows()).for_each(|row| reader.read_appointment(row));
    if let Some(table) = fixed.filter(|table| table.has_column("Route")) {
        let roll = Roll::new(known.people, &table);
        roll.rows()
            .filter(|row| !row.field("Route").is_blank())
            .for_each(|row| reader.read_route(row, roll.find(row)));
    }
    reader.area.shrink_quotas();
    reader.sources
}

impl Reader<'_> {
    fn add_source(&mut self, clause: Clause, spec: &SheetSpec, place: Place) {
        self.sources.push(Source { clause, origin: Origin { sheet: spec.name, places: vec![place] } });
    }

    /// From a time on one date to a time on another. Without the other, an end that is not later lies on the next day.
    fn minutes(
        &self,
        first: NaiveDate,
        start: Minutes,
        last: Option<NaiveDate>,
        end: Minutes,
    ) -> Range<Minutes> {
        let last = last.unwrap_or(shift(first, i32::from(end <= start)));
        self.planned.offset(first) * DAY + start..self.planned.offset(last) * DAY + end
    }

    fn read_closure(&mut self, row: Row<'_>) {
        let closed = self.closed(row);
        for minutes in self.closed_minutes(row).unwrap_or_default() {
            for &of in &closed {
                let closures = &mut self.area.provisions.closures;
                if closures.len() == MOST_CLOSURES {
                    let cause = message!("closures-too-many", most = MOST_CLOSURES);
                    return row
                        .field("From")
                        .report(Fault::new(cause, "use fewer rows, or plan a shorter period"));
                }
                closures.push(Closure { of, minutes: minutes.clone(), is_waived: false });
                let clause = Clause::Closure(closures.len() - 1);
                self.add_source(clause, &CLOSURES, Place::Row(row.field("From").row_number()));
            }
        }
    }

    fn closed(&self, row: Row<'_>) -> Vec<Closed> {
        let [section, team] = ["Section", "Team"].map(|column| row.field(column));
        if section.is_blank() == team.is_blank() {
            let cause =
                if team.is_blank() { message!("closure-of-nothing") } else { message!("closure-of-both") };
            section.report(Fault::new(cause, message!("closure-of-one-remedy")));
        }
        let sections = listed(&section, self.known.sections).into_iter().map(Closed::Section);
        sections.chain(listed(&team, self.known.teams).into_iter().map(Closed::Team)).collect()
    }

    /// The spans of a row that a planned duty can touch.
    fn closed_minutes(&self, row: Row<'_>) -> Option<Vec<Range<Minutes>>> {
        let start = row.field("Start").optional(parse::time).unwrap_or(0);
        let end = row.field("End").optional(parse::time).unwrap_or(DAY);
        if selection::is_blank(row) {
            row.field("From").required(parse::date)?;
        }
        // Last night's closure runs into the period, and the last night out of it.
        let reach = Period { first: shift(self.planned.first, -1), ..self.planned.longer_by(1) };
        let dates = selection::read(row, Some(reach))?;
        let mut spans = if dates.is_unbroken() {
            let last = (!row.field("To").is_blank()).then_some(dates.span.last);
            vec![self.minutes(dates.span.first, start, last, end)]
        } else {
            dates.within(reach).map(|date| self.minutes(date, start, None, end)).collect()
        };
        if spans.iter().any(Range::is_empty) {
            row.field("End")
                .report(Fault::new(message!("closure-ends-first"), message!("closure-ends-first-remedy")));
        }
        spans.retain(|minutes| minutes.end > 0 && self.area.date_at(minutes.start) <= reach.last);
        Some(spans)
    }

    fn read_action(&mut self, row: Row<'_>) {
        let Some(action) = self.action(row).filter(|action| action.date <= self.planned.last) else { return };
        let area = &*self.area;
        let name = &action.name;
        let section = &area.sections[action.section].name;
        let of_date = area.provisions.actions.iter().filter(|other| other.date == action.date).count();
        if action.date < self.planned.first {
            let cause = message!("action-before-period", name, date = action.date);
            return row.field("Date").warn(Fault::new(cause, "correct its dates, or remove it"));
        } else if area.ways_to_join(&action).is_empty() {
            let [start, end] = [action.minutes.start, action.minutes.end].map(Value::Clock);
            let cause = message!("action-without-window", start, end);
            row.field("End").report(Fault::new(cause, message!("action-without-window-remedy")));
        } else if !area.teams.iter().any(|team| team.sections.contains(&action.section)) {
            let cause = message!("action-without-team", section);
            row.field("Section").report(Fault::new(cause, message!("action-without-team-remedy")));
        } else if of_date == MOST_ACTIONS_A_DATE {
            let cause = message!("actions-too-many", date = action.date, most = MOST_ACTIONS_A_DATE);
            row.field("Date").report(Fault::new(cause, message!("actions-too-many-remedy")));
        }
        let clause = Clause::Action(area.provisions.actions.len());
        self.add_source(clause, &ACTIONS, Place::Cell(row.field("Teams").address()));
        self.area.provisions.actions.push(action);
    }

    fn action(&self, row: Row<'_>) -> Option<Action> {
        let name = row.field("Name").required(parse::text);
        let section = self.known.sections.read(&row.field("Section"));
        let date = row.field("Date").required(parse::date);
        let [start, end] = ["Start", "End"].map(|column| row.field(column).required(parse::time));
        let teams = row.field("Teams").required(parse::whole(0, 500))? as usize;
        Some(Action {
            name: name?,
            place: row.field("Place").optional(parse::text),
            section: section?,
            date: date?,
            minutes: self.minutes(date?, start?, None, end?),
            teams,
            least: teams,
            weight: None,
        })
    }

    fn read_appointment(&mut self, row: Row<'_>) {
        let invited = self.invited(&row.field("Who"));
        let window = self.known.windows.read(&row.field("Window"));
        if selection::is_blank(row) {
            row.field("From")
                .report(Fault::new(message!("appointment-undated"), message!("appointment-undated-remedy")));
        }
        let Some((dates, window)) = selection::read(row, Some(self.planned)).zip(window) else { return };
        self.warn_of_holidays(row, dates);
        for date in dates.within(self.planned) {
            for id in self.area.inspectors.indices() {
                if invited.has(self.area, id, date) {
                    self.appoint(row, id, Duty { date, window });
                }
            }
        }
    }

    fn warn_of_holidays(&self, row: Row<'_>, dates: Selection) {
        for date in dates.within(self.area.period()).filter(|&date| self.area.is_holiday(date)) {
            let cause = message!("appointment-on-holiday", date, holiday = &self.area.holidays[&date]);
            row.field("Who").warn(Fault::new(cause, message!("appointment-on-holiday-remedy")));
        }
    }

    /// Of two rows for one date, the upper counts.
    fn appoint(&mut self, row: Row<'_>, id: InspectorId, duty: Duty) {
        let field = row.field("Window");
        if !self.area.period().contains(duty.date) {
            return self.area.inspectors[id].appointments_ahead.push(duty);
        }
        if self.area.appoint(id, duty) {
            self.appointed.insert((id, duty.date), (field.row_number(), duty.window));
            self.add_source(Clause::Fixed(id, duty.date), &APPOINTMENTS, Place::Row(field.row_number()));
        } else if let Some(&(upper, _)) =
            self.appointed.get(&(id, duty.date)).filter(|it| it.1 != duty.window)
        {
            let cause = message!("appointments-overlap", date = duty.date, row = upper.to_string());
            field.warn(Fault::new(cause, message!("appointments-overlap-remedy")));
        }
    }

    fn invited(&self, field: &Field<'_>) -> Invited {
        let Known { people, teams, .. } = self.known;
        let mut invited = Invited::default();
        let Some(text) = field.required(parse::text) else { return invited };
        let is_known = |name: &str| teams.get(name).is_some() || people.find(name).is_some();
        // One name may have a comma in it.
        let names =
            if is_known(&text) { vec![text] } else { field.optional(parse::list).unwrap_or_default() };
        for name in names {
            let is_id = |&id: &InspectorId| people.id(id) == name;
            match (teams.get(&name), people.matching(&name)) {
                (Some(team), matching) => {
                    invited.teams.push(team);
                    invited.people.extend(matching.iter().copied().filter(is_id));
                }
                _ if is_called("all", &name) => invited.is_all = true,
                (None, []) => field.report(Fault::new(
                    message!("appointment-stranger", name),
                    message!("appointment-stranger-remedy"),
                )),
                (None, _) => invited.people.extend(people.read(&name, field)),
            }
        }
        invited
    }

    /// The route of a tour before the period is taken as it was driven.
    fn read_route(&mut self, row: Row<'_>, id: Option<InspectorId>) {
        let area = &*self.area;
        let field = row.field("Route");
        let Some((id, date)) = id.zip(row.field("Date").attempt(parse::date)) else { return };
        let duty = Duty { date, window: area.inspectors[id].fixed[&date] };
        let named = row.field("Team").text().and_then(|name| self.known.teams.get(&name));
        let team = named.unwrap_or(area.inspectors[id].team_on(date));
        let tour = Tour { team, duty, legs: listed(&field, self.known.sections) };
        let is_read = field.attempt(parse::list).is_some_and(|names| names.len() == tour.legs.len());
        if let Some(cause) = route::fault(area, &tour).filter(|_| is_read && date >= self.planned.first) {
            field.report(Fault::new(cause, message!("fixed-route-fault-remedy")));
        }
        if area.provisions.routes.get(&(team, duty)).is_some_and(|legs| *legs != tour.legs) {
            let cause = message!("fixed-routes-differ", team = &area.teams[team].name, date);
            field.report(Fault::new(cause, message!("fixed-routes-differ-remedy")));
        }
        self.area.provisions.routes.insert((team, duty), tour.legs);
        self.add_source(Clause::Route(team, duty), &FIXED, Place::Cell(field.address()));
    }
}

/// Whom a row of Appointments names.
#[derive(Default)]
struct Invited {
    is_all: bool,
    teams: Vec<TeamId>,
    people: Vec<InspectorId>,
}

impl Invited {
    fn has(&self, area: &Area, id: InspectorId, date: NaiveDate) -> bool {
        self.is_all || self.people.contains(&id) || self.teams.contains(&area.inspectors[id].team_on(date))
    }
}

/// The things that a cell names. One name may have a comma in it.
fn listed<Id: Copy + From<usize>>(field: &Field<'_>, names: &Names<Id>) -> Vec<Id> {
    if let Some(id) = field.text().and_then(|name| names.get(&name)) {
        return vec![id];
    }
    field
        .optional(parse::list)
        .unwrap_or_default()
        .iter()
        .filter_map(|name| names.find(name, field))
        .collect()
}
