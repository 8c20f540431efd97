//! On each of its dates, a row of the sheet Staffing has from `Min tours` to `Max tours` tours start in its windows.
//!
//! A limit with a weight need not hold: each tour missing or too many then costs that weight in the objective.

use chrono::NaiveDate;
use rustc_hash::FxHashMap;

use super::citation::{Bend, Citation, Loosening, TURN_OF_COUPLINGS};
use super::forms::{Coupling, Form, Limit, TourCount};
use super::{Finding, Rule, places_of};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::WindowSet;
use crate::rostering::area::{Area, Clause, Duty, Provision};
use crate::rostering::roster::{Place, Roster, Tour};

const SHEET: &str = "Staffing";
const LEAST: &str = "Min tours";
const MOST: &str = "Max tours";

pub struct Staffing;

impl Rule for Staffing {
    fn name(&self) -> &'static str {
        "staffing"
    }

    fn is_of_planning(&self) -> bool {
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
        let form = |demand: Demand| {
            let Demand { limit, weight, .. } = demand;
            Form::Coupling(Coupling::Tours(TourCount { duties: demand.duties().collect(), limit, weight }))
        };
        demands(area).map(form).collect()
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let (cell, provision) = area.provisions.cited(SHEET, clause)?;
        let demand = Demand::of(provision, cell.field).filter(|demand| demand.weight.is_none())?;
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
            message!("staffing-remedy", column = Value::Name(cell.field), date, to)
        };
        let citation = Citation::new(TURN_OF_COUPLINGS + 5, statement, move |area, loosening| {
            area.provisions.set(cell, loosened(loosening))
        });
        Some(citation.bending(Bend::new(precedence, move |roster| demand.excess(roster), remedy)))
    }
}

/// Each row of the sheet on each of its dates: its windows, and the least and the most tours.
pub fn wanted(area: &Area) -> impl Iterator<Item = (WindowSet, NaiveDate, Option<usize>, Option<usize>)> {
    area.provisions
        .named(SHEET)
        .filter_map(|row| Some((row.windows, row.date?, row.limit(LEAST), row.limit(MOST))))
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
    /// Nothing if the column is blank, or asks for no tour.
    fn of(provision: &Provision, column: &str) -> Option<Self> {
        let (limit, weight) = match provision.limit(column)? {
            most if column == MOST => (Limit::AtMost(most), "Over weight"),
            0 => return None,
            least => (Limit::AtLeast(least), "Under weight"),
        };
        let weight = provision.weights.get(weight).copied();
        Some(Self { date: provision.date?, windows: provision.windows, limit, weight })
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

fn demands(area: &Area) -> impl Iterator<Item = Demand> {
    let of_row =
        |provision| [LEAST, MOST].into_iter().filter_map(move |column| Demand::of(provision, column));
    area.provisions.named(SHEET).flat_map(of_row)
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

    /// On 2 March there is one tour in E and one in N. The row is for E and D.
    fn with_row(column: &'static str, limit: usize, weights: &[(&'static str, f64)]) -> Example {
        let month = Example::march_2027().tour("T01", 2, "E", "S1 S1").tour("T02", 2, "N", "S2 S2");
        month.provision(Provision {
            name: SHEET,
            date: Some(date(2)),
            windows: [0, 1].map(WindowId::new).into_iter().collect(),
            limits: [(column, limit)].into(),
            weights: weights.iter().copied().collect(),
            ..Provision::default()
        })
    }

    #[test]
    fn only_the_tours_of_its_date_and_windows_count() {
        assert_eq!(with_row(LEAST, 1, &[]).violations(), [""; 0]);
        assert_eq!(with_row(MOST, 1, &[]).violations(), [""; 0]);
        assert_eq!(
            with_row(LEAST, 2, &[]).violations(),
            ["staffing: Tue 2 March has 1 tour in E, D, needs 2"]
        );
        assert_eq!(
            with_row(MOST, 0, &[]).violations(),
            ["staffing: Tue 2 March has 1 tour in E, D, may have 0"]
        );
    }

    #[test]
    fn a_weight_turns_its_own_limit_into_a_cost() {
        let plain = with_row(LEAST, 1, &[]).roster().objective();
        let short = with_row(LEAST, 4, &[("Under weight", 50.0)]);
        assert_eq!(short.violations(), [""; 0]);
        assert_eq!(short.roster().objective(), plain - 150.0);
        assert_eq!(with_row(LEAST, 4, &[("Over weight", 50.0)]).violations().len(), 1);
    }
}
