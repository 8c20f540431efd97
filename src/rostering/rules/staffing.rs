//! On each of its dates, a row of the sheet Staffing has from `Min tours` to `Max tours` tours start in its windows.
//!
//! A limit with a weight need not hold: each tour missing or too many then costs that weight in the objective.

use chrono::NaiveDate;
use rustc_hash::FxHashMap;

use super::citation::{Bend, Citation, Loosening, TURN_OF_COUPLINGS};
use super::forms::Form;
use super::rows::{Add, Cost, Entries, Family, Row, Tuning};
use super::{Finding, Rule, places_of};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::WindowSet;
use crate::rostering::area::{Area, Clause, Duty, StaffingRow};
use crate::rostering::roster::{Place, Roster, Tour};

pub struct Staffing;

impl Rule for Staffing {
    fn name(&self) -> &'static str {
        "staffing"
    }

    fn is_of_planning(&self) -> bool {
        true
    }

    fn is_of_tours_alone(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        demands(area).any(|demand| demand.weight.is_none()).then(|| message!("staffing-rule"))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        let mut findings = Vec::new();
        for (demand, _) in
            excesses(roster).filter(|&(demand, excess)| demand.weight.is_none() && excess > 0.0)
        {
            let date = demand.date;
            let windows = demand.window_names(area);
            let tours = demand.tours(roster).count();
            let on_tour: Vec<Place> = demand.tours(roster).flat_map(|tour| places_of(roster, tour)).collect();
            findings.push(match demand.limit {
                Limit::AtMost(most) => (message!("staffing-too-many", date, tours, windows, most), on_tour),
                Limit::AtLeast(least) => {
                    // Anybody else could make up for it.
                    let everybody = area.inspectors.indices().map(|id| (id, Some(date)));
                    let all_are_out = on_tour.len() >= area.inspectors.len();
                    let others = everybody.filter(|place| all_are_out || !on_tour.contains(place)).collect();
                    (message!("staffing-too-few", date, tours, windows, least), others)
                }
            });
        }
        findings
    }

    fn cost(&self, roster: &Roster<'_>) -> f64 {
        let costs = excesses(roster).filter_map(|(demand, excess)| Some(demand.weight? * excess.max(0.0)));
        costs.fold(0.0, |sum, cost| sum + cost)
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let mut rows = Vec::new();
        let mut of_rows = Vec::new();
        let mut of_duties: FxHashMap<Duty, Vec<(usize, f64)>> = FxHashMap::default();
        let mut demands = demands(area).peekable();
        while let Some(demand) = demands.next() {
            let (mut row, amount) = demand.row();
            if let Some(cost) = demands.peek().and_then(|&next| demand.deviation(next)) {
                row.cost = cost;
                demands.next();
            }
            demand.duties().for_each(|duty| of_duties.entry(duty).or_default().push((rows.len(), amount)));
            rows.push(row);
            of_rows.push(demand);
        }
        let entries = move |_, duty: Duty, add: Add<'_>| {
            of_duties.get(&duty).into_iter().flatten().for_each(|&(row, amount)| add(row, amount));
        };
        let shortfall = move |row: usize, most: usize| {
            let demand = of_rows[row];
            let needed = demand.excess_of(0) as usize;
            message!(
                "presolve-too-few-tours",
                windows = demand.window_names(area),
                date = demand.date,
                needed,
                most
            )
        };
        let family = Family::new(rows, Entries::Tours(Box::new(entries)), Tuning::default());
        vec![Form::Rows(Family { shortfall: Some(Box::new(shortfall)), ..family })]
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let rows = &area.provisions.staffing;
        let (at, column, demand) = match clause {
            Clause::MinStaffing(at) => (at, "Min tours", Demand::at_least(&rows[at])?),
            Clause::MaxStaffing(at) => (at, "Max tours", Demand::at_most(&rows[at])?),
            _ => return None,
        };
        if demand.weight.is_some() || !area.period().contains(demand.date) {
            return None;
        }
        let date = demand.date;
        let windows = demand.window_names(area);
        let (statement, precedence) = match demand.limit {
            Limit::AtMost(most) => (message!("staffing-clause-max", date, most, windows), 44),
            Limit::AtLeast(least) => (message!("staffing-clause-min", date, least, windows), 46),
        };
        let loosened = move |loosening: Loosening<'_>| match demand.limit {
            Limit::AtMost(most) => loosening.raise(most),
            Limit::AtLeast(least) => Some(loosening.lower(least)),
        };
        let remedy = move |steps, _| {
            let to = loosened(Loosening { steps, kept: &[] }).unwrap_or_default();
            message!("staffing-remedy", column = Value::Name(column), date, to)
        };
        let citation = Citation::new(TURN_OF_COUPLINGS + 5, statement, move |area, loosening| {
            let row = &mut area.provisions.staffing[at];
            match demand.limit {
                Limit::AtMost(_) => row.most = loosened(loosening),
                Limit::AtLeast(_) => row.least = loosened(loosening),
            }
        });
        Some(citation.bending(Bend::new(precedence, move |roster| demand.excess(roster), remedy)))
    }
}

/// Each row of the sheet on each of its dates: its windows, and the least and the most tours.
pub fn wanted(area: &Area) -> impl Iterator<Item = (WindowSet, NaiveDate, Option<usize>, Option<usize>)> {
    rows_in_period(area).map(|row| (row.windows, row.date, row.least, row.most))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Limit {
    AtLeast(usize),
    AtMost(usize),
}

/// One limit of one row, on one date.
#[derive(Clone, Copy)]
struct Demand {
    date: NaiveDate,
    windows: WindowSet,
    limit: Limit,
    weight: Option<f64>,
}

impl Demand {
    /// Nothing if the row asks for no tour.
    fn at_least(row: &StaffingRow) -> Option<Self> {
        let limit = Limit::AtLeast(row.least.filter(|&least| least > 0)?);
        Some(Self { date: row.date, windows: row.windows, limit, weight: row.under_weight })
    }

    /// Nothing if the row allows any number of tours.
    fn at_most(row: &StaffingRow) -> Option<Self> {
        let limit = Limit::AtMost(row.most?);
        Some(Self { date: row.date, windows: row.windows, limit, weight: row.over_weight })
    }

    /// Its row, and what each of its tours adds there. The excess is  least − tours  or  tours − most.
    fn row(self) -> (Row, f64) {
        let cost = Cost::above(self.weight.unwrap_or(f64::INFINITY));
        match self.limit {
            Limit::AtLeast(least) => (Row::new(least as f64, cost), -1.0),
            Limit::AtMost(most) => (Row::new(-(most as f64), cost), 1.0),
        }
    }

    /// The cost of one row for this and the `next`, if they have weights and ask for one exact number of tours.
    fn deviation(self, next: Self) -> Option<Cost> {
        let is_exact =
            matches!((self.limit, next.limit), (Limit::AtLeast(least), Limit::AtMost(most)) if least == most);
        if !is_exact || (self.date, self.windows) != (next.date, next.windows) {
            return None;
        }
        Some(Cost::Linear { under: next.weight?, over: self.weight? })
    }

    fn duties(self) -> impl Iterator<Item = Duty> {
        self.windows.iter().map(move |window| Duty { date: self.date, window })
    }

    fn tours<'r>(self, roster: &'r Roster<'_>) -> impl Iterator<Item = &'r Tour> {
        roster
            .tours
            .iter()
            .filter(move |tour| tour.duty.date == self.date && self.windows.contains(tour.duty.window))
    }

    /// How many tours are missing or too many. Zero or less if it is met.
    fn excess(self, roster: &Roster<'_>) -> f64 {
        self.excess_of(self.tours(roster).count())
    }

    fn excess_of(self, tours: usize) -> f64 {
        let tours = tours as f64;
        match self.limit {
            Limit::AtLeast(least) => least as f64 - tours,
            Limit::AtMost(most) => tours - most as f64,
        }
    }

    fn window_names(self, area: &Area) -> Value {
        Value::list(self.windows.iter().map(|id| &area.windows[id].name))
    }
}

/// The area also has the rows of its days ahead.
fn rows_in_period(area: &Area) -> impl Iterator<Item = &StaffingRow> {
    area.provisions.staffing.iter().filter(|row| row.date <= area.period().last)
}

fn demands(area: &Area) -> impl Iterator<Item = Demand> {
    rows_in_period(area).flat_map(|row| [Demand::at_least(row), Demand::at_most(row)]).flatten()
}

/// Each demand with its excess. A year has too many rows and tours for each row to look at each tour.
fn excesses(roster: &Roster<'_>) -> impl Iterator<Item = (Demand, f64)> {
    let mut tours_in: FxHashMap<Duty, usize> = FxHashMap::default();
    for tour in &roster.tours {
        *tours_in.entry(tour.duty).or_default() += 1;
    }
    demands(roster.area).map(move |demand| {
        let tours = demand.duties().filter_map(|duty| tours_in.get(&duty)).sum();
        (demand, demand.excess_of(tours))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rostering::area::WindowId;
    use crate::rostering::example::{Example, date};

    /// A row for E and D on 2 March, without limits.
    fn row() -> StaffingRow {
        let windows = [0, 1].map(WindowId::new).into_iter().collect();
        StaffingRow { date: date(2), windows, least: None, most: None, under_weight: None, over_weight: None }
    }

    fn at_least(tours: usize) -> StaffingRow {
        StaffingRow { least: Some(tours), ..row() }
    }

    fn at_most(tours: usize) -> StaffingRow {
        StaffingRow { most: Some(tours), ..row() }
    }

    /// On 2 March there is one tour in E and one in N.
    fn with_row(row: StaffingRow) -> Example {
        let month = Example::march_2027().tour("T01", 2, "E", "S1 S1").tour("T02", 2, "N", "S2 S2");
        month.with(|area| area.provisions.staffing.push(row))
    }

    #[test]
    fn only_the_tours_of_its_date_and_windows_count() {
        assert_eq!(with_row(at_least(1)).violations(), [""; 0]);
        assert_eq!(with_row(at_most(1)).violations(), [""; 0]);
        assert_eq!(with_row(at_least(2)).violations(), ["staffing: Tue 2 March has 1 tour in E, D, needs 2"]);
        assert_eq!(
            with_row(at_most(0)).violations(),
            ["staffing: Tue 2 March has 1 tour in E, D, may have 0"]
        );
    }

    #[test]
    fn a_weight_turns_its_own_limit_into_a_cost() {
        let plain = with_row(at_least(1)).roster().objective();
        let short = with_row(StaffingRow { under_weight: Some(50.0), ..at_least(4) });
        assert_eq!(short.violations(), [""; 0]);
        assert_eq!(short.roster().objective(), plain - 150.0);
        assert_eq!(with_row(StaffingRow { over_weight: Some(50.0), ..at_least(4) }).violations().len(), 1);
    }
}
