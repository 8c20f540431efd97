//! The rules' declarations, sorted by the part of the planner that keeps them.

use std::ops::RangeInclusive;

use chrono::NaiveDate;
use index_vec::{IndexVec, index_vec};

use crate::base::calendar::Minutes;
use crate::rostering::area::{Area, Duty, InspectorId, WindowId};
use crate::rostering::roster::Leg;
use crate::rostering::rules::declarations;
use crate::rostering::rules::forms::{DutySet, Form, Hinge, LongestRun, Resource, Share, ShortestRun};
use crate::rostering::rules::rows::Family;

/// All that the rules ask of an area's rosters.
pub struct Model<'a> {
    /// As they were declared. The MIP turns them into rows, in this order.
    pub forms: Vec<Form<'a>>,
    pub people: IndexVec<InspectorId, PersonalLimits>,
    /// Each window's share of all tours.
    pub shares: IndexVec<WindowId, Share>,
}

/// One inspector's runs and resources. Of two limits on one resource, the tighter stands here.
#[derive(Clone)]
pub struct PersonalLimits {
    pub runs: Vec<LongestRun>,
    pub short_runs: Vec<ShortestRun>,
    pub paid_in_period: RangeInclusive<Minutes>,
    pub paid_costs: Vec<Hinge>,
    pub paid_in_week: Option<Minutes>,
    /// The most duties in each of these sets.
    pub duties: Vec<(DutySet, usize)>,
    pub busy_weekends: Option<usize>,
}

impl<'a> Model<'a> {
    pub fn new(area: &'a Area) -> Self {
        let mut model = Self {
            forms: Vec::new(),
            people: index_vec![PersonalLimits::none(); area.inspectors.len()],
            shares: index_vec![Share { least: 0.0, most: 1.0 }; area.windows.len()],
        };
        for form in declarations(area) {
            match &form {
                Form::Forbidden(_) | Form::Succession(_) | Form::ForbiddenLeg(_) | Form::Rows(_) => {}
                Form::Run(id, run) => model.people[*id].runs.push(*run),
                Form::ShortRun(id, run) => model.people[*id].short_runs.push(run.clone()),
                Form::Resource(id, resource) => model.people[*id].add(resource),
                Form::Shares(shares) => {
                    for (own, share) in model.shares.iter_mut().zip(shares) {
                        *own = Share { least: own.least.max(share.least), most: own.most.min(share.most) };
                    }
                }
            }
            model.forms.push(form);
        }
        // Those that the graphs ask about again and again come first. They make no rows, so the rows keep their order.
        model.forms.sort_by_key(|form| !is_about_arcs(form));
        model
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

    pub fn allows_leg(&self, leg: Leg) -> bool {
        !self
            .forms_about_arcs()
            .any(|form| matches!(form, Form::ForbiddenLeg(is_forbidden) if is_forbidden(leg)))
    }

    /// Takes the families of rows out of the forms.
    pub fn take_families(&mut self) -> impl Iterator<Item = Family<'a>> {
        self.forms.extract_if(.., |form| matches!(form, Form::Rows(_))).filter_map(|form| match form {
            Form::Rows(family) => Some(family),
            _ => None,
        })
    }
}

fn is_about_arcs(form: &Form<'_>) -> bool {
    matches!(form, Form::Forbidden(_) | Form::Succession(_) | Form::ForbiddenLeg(_))
}

impl PersonalLimits {
    pub fn none() -> Self {
        Self {
            runs: Vec::new(),
            short_runs: Vec::new(),
            paid_in_period: Minutes::MIN..=Minutes::MAX,
            paid_costs: Vec::new(),
            paid_in_week: None,
            duties: Vec::new(),
            busy_weekends: None,
        }
    }

    /// What it costs to end the period with so many paid minutes.
    pub fn cost_of(&self, minutes: Minutes) -> f64 {
        self.paid_costs.iter().fold(0.0, |sum, hinge| sum + hinge.of(minutes))
    }

    /// The paid minutes that are allowed, and beyond which a cost sets in.
    pub fn wanted(&self) -> RangeInclusive<Minutes> {
        let short = self.paid_costs.iter().filter(|it| it.slope < 0.0).map(|it| it.at.ceil() as Minutes);
        let over = self.paid_costs.iter().filter(|it| it.slope > 0.0).map(|it| it.at.floor() as Minutes);
        short.fold(*self.paid_in_period.start(), Minutes::max)
            ..=over.fold(*self.paid_in_period.end(), Minutes::min)
    }

    fn add(&mut self, resource: &Resource) {
        match *resource {
            Resource::PaidInPeriod(ref range) => {
                let least = *range.start().max(self.paid_in_period.start());
                let most = *range.end().min(self.paid_in_period.end());
                self.paid_in_period = least..=most;
            }
            Resource::PaidCost(hinge) => self.paid_costs.push(hinge),
            Resource::PaidInWeek { most } => tighten(&mut self.paid_in_week, most),
            Resource::Duties { counted, most } => self.duties.push((counted, most)),
            Resource::BusyWeekends { most } => tighten(&mut self.busy_weekends, most),
        }
    }
}

fn tighten<T: Ord + Copy>(limit: &mut Option<T>, most: T) {
    *limit = Some(limit.map_or(most, |earlier| earlier.min(most)));
}
