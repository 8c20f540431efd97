//! A row of the sheet Limits gives an inspector at most `Max duties` duties in a window. With 0 it bars the window.
//! A row with dates counts only the duties on those.

use chrono::NaiveDate;
use index_vec::{IndexVec, index_vec};

use super::citation::{Bend, Citation};
use super::forms::{DutySet, Form, Resource};
use super::{Finding, Rule, dates_of, each_inspector};
use crate::base::calendar::Selection;
use crate::base::message::{Message, message};
use crate::rostering::area::{Area, Clause, Duty, InspectorId, WindowId, WindowLimitRow};
use crate::rostering::roster::Roster;

pub struct WindowLimit;

impl Rule for WindowLimit {
    fn name(&self) -> &'static str {
        "window-limit"
    }

    fn is_of_planning(&self) -> bool {
        true
    }

    fn outlasts_more_duties(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        rows(area).next().map(|_| message!("window-limit-rule"))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        let rows: Vec<Row> = rows(area).collect();
        each_inspector(roster, |id, inspector| {
            let mut findings = Vec::new();
            for row in rows.iter().filter(|row| row.inspector == id) {
                let dates = row.dates_worked(roster);
                if dates.len() > row.most {
                    let window = &area.windows[row.window].name;
                    findings.push((
                        row.dated(message!(
                            "window-limit-broken",
                            inspector,
                            duties = dates.len(),
                            window,
                            most = row.most
                        )),
                        dates,
                    ));
                }
            }
            findings
        })
    }

    /// A barred window is declared as forbidden, which keeps it out of the graphs and needs no counter.
    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let mut forms = Vec::new();
        let mut barred: IndexVec<InspectorId, Vec<DutySet>> = index_vec![Vec::new(); area.inspectors.len()];
        for row in rows(area) {
            if row.most == 0 {
                barred[row.inspector].push(row.counted());
            } else {
                forms.push(Form::Resource(
                    row.inspector,
                    Resource::Duties { counted: row.counted(), most: row.most },
                ));
            }
        }
        let is_forbidden = move |id: InspectorId, date, window: Option<WindowId>| {
            window.is_some_and(|window| barred[id].iter().any(|set| set.contains(Duty { date, window })))
        };
        forms.push(Form::Forbidden(Box::new(is_forbidden)));
        forms
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::WindowLimit(at) = clause else { return None };
        let row = Row::of(&area.provisions.window_limits[at])?;
        let most = row.most;
        let inspector = &area.inspectors[row.inspector].name;
        let window = &area.windows[row.window].name;
        let statement = row.dated(message!("window-limit-clause", inspector, most, window));
        let citation = Citation::new(45, statement, move |area, loosening| {
            area.provisions.window_limits[at].most = loosening.raise(most);
        });
        let bend = Bend::new(
            5,
            move |roster| row.dates_worked(roster).len() as f64 - most as f64,
            move |steps, _| message!("window-limit-remedy", inspector, window, to = most + steps as usize),
        );
        // A barred window may stand for a doctor's certificate, so it is never bent.
        Some(Citation { bend: (most > 0).then_some(bend), ..citation.about(row.inspector) })
    }
}

/// A row of the sheet whose limit is in force.
#[derive(Clone, Copy)]
struct Row {
    inspector: InspectorId,
    window: WindowId,
    dates: Option<Selection>,
    most: usize,
}

impl Row {
    fn of(row: &WindowLimitRow) -> Option<Self> {
        Some(Self { inspector: row.inspector, window: row.window, dates: row.dates, most: row.most? })
    }

    fn counted(self) -> DutySet {
        DutySet { windows: [self.window].into_iter().collect(), dates: self.dates }
    }

    /// A sentence about the row, with its dates if it has any.
    fn dated(self, sentence: Message) -> Message {
        match self.dates {
            Some(dates) => message!("on-dates-of-row", sentence, dates = dates.span),
            None => sentence,
        }
    }

    fn dates_worked(self, roster: &Roster<'_>) -> Vec<NaiveDate> {
        let own = roster.duties[self.inspector].iter();
        dates_of(own.filter(|duty| self.counted().contains(**duty) && !roster.area.is_ahead(duty.date)))
    }
}

/// Whether a row bars the duty.
pub fn is_barred(area: &Area, id: InspectorId, duty: Duty) -> bool {
    rows(area).any(|row| row.inspector == id && row.most == 0 && row.counted().contains(duty))
}

fn rows(area: &Area) -> impl Iterator<Item = Row> {
    area.provisions.window_limits.iter().filter_map(Row::of)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rostering::example::Example;

    #[test]
    fn only_that_inspectors_duties_in_that_window_and_in_the_period_count() {
        let with_limit = |most: usize| {
            let month = Example::march_2027().fixed("I03", 0, "E").tour("T01", 2, "E", "S1 S1");
            let month =
                month.tour("T02", 2, "E", "S2 S2").tour("T02", 3, "E", "S2 S2").tour("T02", 4, "D", "S2 S2");
            let row = WindowLimitRow {
                inspector: InspectorId::new(2),
                window: WindowId::new(0),
                dates: None,
                most: Some(most),
            };
            month.with(|area| area.provisions.window_limits.push(row))
        };
        assert_eq!(with_limit(2).violations(), [""; 0]);
        assert_eq!(with_limit(1).violations(), ["window-limit: I03 has 2 duties in E, may have 1"]);
    }
}
