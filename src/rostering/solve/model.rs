//! The rules' declarations, compiled once into flat arrays for the engines.

use std::ops::RangeInclusive;

use chrono::NaiveDate;
use index_vec::{IndexVec, index_vec};

use crate::base::calendar::Minutes;
use crate::rostering::area::{Area, Duty, InspectorId, SectionId, WindowId, WindowSet};
use crate::rostering::rules::declarations;
use crate::rostering::rules::forms::{Coupling, Form, LongestRun, Resource, Share, ShortestRun, TourCount};

/// All that the rules ask of an area's rosters.
pub struct Model<'a> {
    /// As they were declared. The MIP turns them into rows, in this order.
    pub forms: Vec<Form<'a>>,
    pub people: IndexVec<InspectorId, PersonalLimits>,
    /// Each window's share of all tours.
    pub shares: IndexVec<WindowId, Share>,
    /// The least number of tours that visit each section.
    pub least_visits: IndexVec<SectionId, usize>,
    /// The most teams on a section at any moment.
    pub most_present: Option<usize>,
}

/// One inspector's runs and resources. Of two limits on one resource, the tighter stands here.
#[derive(Clone)]
pub struct PersonalLimits {
    pub runs: Vec<LongestRun>,
    pub short_runs: Vec<ShortestRun>,
    pub paid_in_period: RangeInclusive<Minutes>,
    pub paid_in_week: Option<Minutes>,
    /// The most duties in each of these sets of windows.
    pub duties: Vec<(WindowSet, usize)>,
    pub busy_weekends: Option<usize>,
}

impl<'a> Model<'a> {
    pub fn new(area: &'a Area) -> Self {
        let unlimited = PersonalLimits {
            runs: Vec::new(),
            short_runs: Vec::new(),
            paid_in_period: Minutes::MIN..=Minutes::MAX,
            paid_in_week: None,
            duties: Vec::new(),
            busy_weekends: None,
        };
        let mut model = Self {
            forms: Vec::new(),
            people: index_vec![unlimited; area.inspectors.len()],
            shares: index_vec![Share { least: 0.0, most: 1.0 }; area.windows.len()],
            least_visits: index_vec![0; area.sections.len()],
            most_present: None,
        };
        for form in declarations(area) {
            match &form {
                Form::Forbidden(_) | Form::Succession(_) => {}
                Form::Run(id, run) => model.people[*id].runs.push(*run),
                Form::ShortRun(id, run) => model.people[*id].short_runs.push(run.clone()),
                Form::Resource(id, resource) => model.people[*id].add(resource),
                Form::Coupling(coupling) => model.add(coupling),
            }
            model.forms.push(form);
        }
        // Those that the graphs ask about again and again come first. They make no rows, so the rows keep their order.
        model.forms.sort_by_key(|form| !is_about_arcs(form));
        model
    }

    fn add(&mut self, coupling: &Coupling) {
        match *coupling {
            Coupling::Crews | Coupling::Tours(_) => {}
            Coupling::Shares(ref shares) => {
                for (own, share) in self.shares.iter_mut().zip(shares) {
                    *own = Share { least: own.least.max(share.least), most: own.most.min(share.most) };
                }
            }
            Coupling::Visits { section, least } => {
                self.least_visits[section] = self.least_visits[section].max(least);
            }
            Coupling::Presence { most } => tighten(&mut self.most_present, most),
        }
    }

    fn forms_about_arcs(&self) -> impl Iterator<Item = &Form<'a>> {
        self.forms.iter().take_while(|form| is_about_arcs(form))
    }

    /// Whether an inspector may start `window` on `date` or, with no window, stay free.
    pub fn allows(&self, id: InspectorId, date: NaiveDate, window: Option<WindowId>) -> bool {
        let forbids =
            |form: &Form<'_>| matches!(form, Form::Forbidden(is_forbidden) if is_forbidden(id, date, window));
        !self.forms_about_arcs().any(forbids)
    }

    /// Whether `later` may be an inspector's next duty after `earlier`.
    pub fn may_follow(&self, id: InspectorId, earlier: Duty, later: Duty) -> bool {
        let forbids =
            |form: &Form<'_>| matches!(form, Form::Succession(may_follow) if !may_follow(id, earlier, later));
        !self.forms_about_arcs().any(forbids)
    }

    /// The limits on sets of tours, with a weight and without.
    pub fn tour_counts(&self) -> impl Iterator<Item = &TourCount> {
        self.forms.iter().filter_map(|form| match form {
            Form::Coupling(Coupling::Tours(count)) => Some(count),
            _ => None,
        })
    }
}

fn is_about_arcs(form: &Form<'_>) -> bool {
    matches!(form, Form::Forbidden(_) | Form::Succession(_))
}

impl PersonalLimits {
    fn add(&mut self, resource: &Resource) {
        match *resource {
            Resource::PaidInPeriod(ref range) => {
                let least = *range.start().max(self.paid_in_period.start());
                let most = *range.end().min(self.paid_in_period.end());
                self.paid_in_period = least..=most;
            }
            Resource::PaidInWeek { most } => tighten(&mut self.paid_in_week, most),
            Resource::Duties { windows, most } => self.duties.push((windows, most)),
            Resource::BusyWeekends { most } => tighten(&mut self.busy_weekends, most),
        }
    }
}

fn tighten<T: Ord + Copy>(limit: &mut Option<T>, most: T) {
    *limit = Some(limit.map_or(most, |earlier| earlier.min(most)));
}
