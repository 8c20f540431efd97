//! The tab Year: each month's state, the leave calendar, and where everybody stands.

use chrono::{Datelike, NaiveDate};
use maud::{Markup, Render, html};
use serde_json::{Value as Json, json};

use super::widgets::{self, card, help, list_table, problem_table, signed};
use super::{Tab, View};
use crate::app::desk::Month;
use crate::app::office::overview::{Day, Overview, Person};
use crate::base::calendar::is_weekend;
use crate::base::language::tr;
use crate::base::message::{Value, message};
use crate::sheets::report::words;
use crate::sheets::schema::area::{ABSENCES, BALANCES, LEAVE_LEFT};

/// In per cent of those in service, until the planner gives another figure.
const USUALLY_AWAY: f64 = 30.0;

/// What the calendar is showing.
struct Calendar {
    year: i32,
    most_away: f64,
    date: Option<NaiveDate>,
}

impl Calendar {
    fn view(&self, year: i32, date: Option<NaiveDate>) -> Json {
        json!({ "tab": Tab::Year, "year": year, "most_away": self.most_away, "date": date })
    }

    fn is_short(&self, day: &Day) -> bool {
        100.0 * away(day) > self.most_away * day.in_service as f64
    }
}

fn away(day: &Day) -> f64 {
    day.away.values().fold(0.0, |sum, it| sum + it.share)
}

pub fn tab(month: &Month, view: &View) -> Markup {
    let year = view.year.unwrap_or(month.period.first.year());
    let calendar = Calendar { year, most_away: view.most_away.unwrap_or(USUALLY_AWAY), date: view.date };
    let overview = match month.office.overview(year) {
        Ok(overview) => overview,
        Err(error) => return card(message!("page-errors"), problem_table(&Vec::from_iter(error.problems()))),
    };
    let has_months = |year: &i32| month.periods.iter().any(|it| it.0.first.year() == *year);
    let body = html! {
        div.row {
            @for other in [year.saturating_sub(1), year.saturating_add(1)].into_iter().filter(has_months) {
                (widgets::go(&format!("year-{other}"), html! { @if other < year { "← " (other) } @else { (other) " → " } }, calendar.view(other, None)))
            }
            label.field {
                (message!("page-most-away"))
                input id="most-away" name="most_away" type="number" min="0" max="100" value=(calendar.most_away)
                    data-go=(calendar.view(year, view.date));
            }
            (widgets::go("to-absences", message!("page-enter-absences"), json!({ "tab": Tab::Tables, "sheet": ABSENCES.name })))
        }
        div.wide { (months(month, &overview, &calendar)) }
        @if let Some((date, day)) = view.date.and_then(|date| overview.days.get_key_value(&date)) {
            div id="away" {
                b { (message!("page-away-on", date = words::date_with_year(*date), away = Value::Number(away(day)), all = day.in_service)) }
                ul {
                    @for (id, it) in &day.away {
                        li { (widgets::person(id, it.name.as_deref())) ": " (words::kind_of_absence(it.kind)) @if it.share < 1.0 { " (" (words::share(it.share)) ")" } }
                    }
                }
            }
        } @else {
            (help(message!("page-calendar-help")))
        }
    };
    html! {
        (card(message!("page-calendar", year = year.to_string()), body))
        @if !overview.people.is_empty() { (card(message!("page-people", year = year.to_string()), people(&overview.people))) }
    }
}

fn months(shown: &Month, overview: &Overview, calendar: &Calendar) -> Markup {
    let width = overview.months.iter().map(|it| it.0.days()).max().unwrap_or(0);
    let are_months = overview.months.iter().all(|it| it.0.first.day() == 1 && it.0.days() <= 31);
    html! {
        table.calendar id="calendar" {
            thead { tr {
                th scope="col" { (tr("Month")) }
                th scope="col" { (tr("Standing")) }
                @for day in 1..=width { th scope="col" { @if !are_months { "+" (day - 1) } @else { (day) } } }
            } }
            tbody {
                @for &(period, standing) in &overview.months {
                    tr {
                        th scope="row" {
                            button.link id={ "month-" (period.first) } type="button" aria-current=[(period == shown.period).then_some("true")]
                                data-act=(json!({ "action": "show-month", "first": period.first })) data-then=(json!({ "tab": Tab::Grid }))
                            { (words::month(period)) }
                        }
                        td.standing.(standing.word().unwrap_or("unplanned")) {
                            @match standing.word() { Some(word) => (tr(word)), None => (message!("page-unplanned")) }
                        }
                        @for (&date, day) in overview.days.range(period.first..=period.last) {
                            @let is_short = calendar.is_short(day);
                            td.weekend[is_weekend(date)].bad[is_short] id={ "day-" (date) } {
                                @if !day.away.is_empty() {
                                    button type="button" title=(words::date_with_year(date)) aria-pressed=(Some(date) == calendar.date)
                                        data-go=(calendar.view(calendar.year, Some(date)))
                                    { (Value::Number(away(day))) @if is_short { "!" } }
                                }
                            }
                        }
                    }
                }
            }
        }
    }
}

fn people(people: &[Person]) -> Markup {
    let counts = [
        ("Leave days", "leave_days"),
        (LEAVE_LEFT, "leave_left"),
        ("Sick days", "sick_days"),
        ("Nights", "nights"),
        ("Sundays worked", "sundays_worked"),
    ];
    let names = ["Inspector", "Account end"].into_iter().chain(counts.map(|it| it.0)).chain(BALANCES);
    let names = Vec::from_iter(names.map(tr));
    let last = people.iter().map(|it| it.total.period.last).max().unwrap_or_default();
    let rows = html! {
        @for Person { total, loads } in people {
            tr {
                th scope="row" { (widgets::person(&total.inspector, total.name.as_deref())) }
                td { (signed(total.figure("end"), 2)) }
                @for (_, key) in counts { td { (total.figures.get(key).map_or("–".into(), |&it| Value::Number(it).to_string())) } }
                @for load in loads { td { (load.map_or("–".into(), |tours| signed(tours, 1))) } }
            }
        }
    };
    html! {
        (help(message!("page-people-help", date = words::date_with_year(last))))
        div.figures id="people" { (list_table(&Vec::from_iter(names.iter().map(|name| name as &dyn Render)), rows)) }
    }
}
