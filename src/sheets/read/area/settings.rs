//! The Settings sheet.

use std::path::Path;

use super::provisions::Found;
use crate::base::calendar::{Minutes, Period, State};
use crate::base::language::say;
use crate::rostering::area::{
    CostOfHours, Eves, Horizon, LEAST_CONTROL, MOST_DAYS_AHEAD, PayScheme, Settings,
};
use crate::sheets::schema::area::{ACCOUNT_TARGET, EVES, PAID_BREAKS, PAY_SCHEME, SETTINGS, setting_rows};
use crate::sheets::table::parse;
use crate::sheets::table::parse::Cell;
use crate::sheets::table::{Book, Fault, Field, Values, is_called};

const MAX_DAYS: usize = 366;
const USUAL_DAYS_AHEAD: i32 = 7;
pub const MAX_ACCOUNT_HOURS: f64 = 10_000.0;

/// The settings if all are valid, and apart from them those that other sheets are checked against.
#[derive(Default)]
pub struct Given {
    pub settings: Option<Settings>,
    pub period: Option<Period>,
    pub leg: Option<Minutes>,
    pub state: Option<State>,
    pub target_weight: Option<f64>,
    pub fairness_weight: Option<f64>,
    pub account_weight: Option<f64>,
    /// For those who have none of their own.
    pub account_target: f64,
    pub days_ahead: usize,
    pub depot_radius_km: Option<f64>,
    pub driving_speed: Option<f64>,
    /// For those who have none of their own.
    pub pay_scheme: PayScheme,
    /// False if the radius is faulty or unread, so that teams are not blamed for relying on it.
    pub radius_is_blank: bool,
}

pub fn read(book: &Book, provisions: &mut Found) -> Given {
    let Some(table) = book.table(&SETTINGS) else { return Given::default() };
    let rows = setting_rows();
    let values = Values::new(&table, &rows);
    let name = values.get("Area", parse::text);
    let period = period(&values);
    let zone = values.get("Time zone", parse::zone);
    let state = values.get("State", state);
    let leg = values.get("Leg hours", parse::minutes(0.25, 24.0));
    let min_rest = values.get("Min rest hours", parse::minutes(0.0, 168.0));
    let day_off_rest = values.get("Day-off rest hours", parse::minutes(0.0, 168.0));
    let max_days_in_a_row = values.get("Max days in a row", count(1));
    let max_weekly = values.get("Max weekly hours", parse::minutes(1.0, 168.0));
    let min_free_weekends = values.get("Min free weekends", count(0));
    let teams_per_section = values.get("Teams per section", count(1));
    let forward_penalty = values.get("Forward rotation penalty", parse::number(0.0, 1e9));
    let backward_penalty = values.get("Backward rotation penalty", parse::number(0.0, 1e9));
    let depot_radius_km = values.get("Depot radius km", parse::number(0.0, 10_000.0));
    let target_weight = values.get("Target weight", parse::number(0.0, 100.0));
    let fairness_weight = values.get("Fairness weight", parse::number(0.0, 1e7));
    let tolerance = values.get("Account tolerance", parse::hours(0.0, MAX_ACCOUNT_HOURS));
    let cost_of_hours =
        CostOfHours { weight: 0.0, tolerance: tolerance.unwrap_or(CostOfHours::USUAL_TOLERANCE) };
    let days_ahead = values
        .get("Days ahead", parse::whole(0, MOST_DAYS_AHEAD as i32))
        .unwrap_or(USUAL_DAYS_AHEAD) as usize;
    let driving_speed = values.get("Driving speed km/h", parse::number(1.0, 300.0));
    let breaks_are_paid = values.get(PAID_BREAKS, parse::yes_or_no).unwrap_or(false);
    let eves = values.get(EVES, parse::choice(&Eves::WORDS));
    if let Some(field) = values
        .field("Leg hours")
        .filter(|_| driving_speed.is_some() && leg.is_some_and(|leg| leg < LEAST_CONTROL))
    {
        let cause = say!(
            "with a driving speed, each leg must keep {LEAST_CONTROL} minutes of control",
            LEAST_CONTROL
        );
        field.report(Fault::new(cause, "use longer legs, or leave Driving speed km/h blank"));
    }
    let radius_is_blank = values.field("Depot radius km").is_none_or(Field::is_blank);
    provisions.read_settings(&values);
    let settings = || {
        Some(Settings {
            name: name?,
            period: period?,
            zone: zone?,
            leg: leg?,
            min_rest: min_rest?,
            day_off_rest,
            max_days_in_a_row: max_days_in_a_row?,
            max_weekly,
            min_free_weekends,
            teams_per_section,
            forward_penalty: forward_penalty?,
            backward_penalty: backward_penalty?,
            driving_speed,
            eves,
            breaks_are_paid,
            horizon: Horizon::new(days_ahead),
            cost_of_hours,
        })
    };
    Given {
        settings: settings(),
        period,
        leg,
        state,
        target_weight,
        fairness_weight,
        account_weight: values.get("Account weight", parse::number(0.0, 1e7)),
        account_target: values
            .get(ACCOUNT_TARGET, parse::hours(-MAX_ACCOUNT_HOURS, MAX_ACCOUNT_HOURS))
            .unwrap_or(0.0),
        days_ahead,
        depot_radius_km,
        driving_speed,
        pay_scheme: values.get(PAY_SCHEME, pay_scheme).unwrap_or_default(),
        radius_is_blank,
    }
}

/// The name and the period of the area in a file, if these can be read.
pub fn identity(path: &Path) -> Option<(String, Period)> {
    let book = Book::open(path, &[&SETTINGS]).ok()?;
    let table = book.table(&SETTINGS)?;
    let rows = setting_rows();
    let values = Values::new(&table, &rows);
    values.get("Area", parse::text).zip(period(&values))
}

fn period(values: &Values<'_>) -> Option<Period> {
    let (first, last) = (values.get("First day", parse::date), values.get("Last day", parse::date));
    let period = Period { first: first?, last: last? };
    let fault = if period.last < period.first {
        let cause = say!("the last day, {}, is before the first, {}", period.last, period.first);
        Fault::new(cause, "correct one of the two dates")
    } else if period.days() > MAX_DAYS {
        Fault::new(
            say!("the period has {} days", period.days()),
            say!("plan at most {MAX_DAYS} days at once", MAX_DAYS),
        )
    } else {
        return Some(period);
    };
    values.field("Last day")?.report(fault);
    None
}

pub fn pay_scheme(cell: Cell<'_>) -> Result<PayScheme, Fault> {
    parse::choice(&PayScheme::WORDS)(cell)
}

fn count(min: i32) -> impl Fn(Cell<'_>) -> Result<usize, Fault> {
    move |cell| Ok(parse::whole(min, 1000)(cell)? as usize)
}

fn state(cell: Cell<'_>) -> Result<State, Fault> {
    let code = parse::text(cell)?;
    State::CODES.into_iter().find(|known| is_called(known, &code)).and_then(State::from_code).ok_or_else(
        || {
            let remedy = say!("write one of {}, or leave it blank", State::CODES.join(", "));
            Fault::new(say!("\"{code}\" is not the code of a German state", code), remedy)
        },
    )
}
