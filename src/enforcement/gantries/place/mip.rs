//! The thesis's IP over the routes that are known, with the relaxation's cuts to tighten it.
//!
//! ```text
//! max  Σ weight · δ − price · Σ y                   δ: the trip is covered, y: the link has a gantry
//!      Σ y = count
//!      Σ min(hurdle, slack) · y ≥ slack · δ          for each route
//!      Σ y ≥ δ                                       for each cut
//! ```
//!
//! It lacks rows, so its optimum is a bound. A solution that claims too much gets the rows that it breaks.

use good_lp::{Constraint, Expression, ProblemVariables, Variable, variable};
use index_vec::IndexVec;

use super::incumbent::Incumbent;
use super::relaxation::Relaxation;
use super::{Aim, Cover, Site};
use crate::base::budget::{Deadline, Solvers};
use crate::enforcement::gantries::Built;
use crate::milp::Program;
use crate::network::{LinkId, TripId};

pub struct Mip<'a> {
    incumbent: &'a Incumbent<'a>,
    solvers: &'a Solvers<'a>,
    variables: ProblemVariables,
    /// The first variables, and those after them.
    built: IndexVec<LinkId, Variable>,
    covered: IndexVec<TripId, Variable>,
    rows: Vec<Constraint>,
}

/// What to make as large as it can be.
#[derive(Clone, Copy)]
pub enum Question {
    /// With so many gantries.
    Weight(usize),
    /// The length of so many gantries' links, with at least this weight covered.
    Length(usize, f64),
    /// At this cost of a new gantry.
    Profit(f64),
    /// The negated number of gantries, with at least this profit at that cost.
    Fewest { cost: f64, profit: f64 },
}

impl<'a> Mip<'a> {
    pub fn new(incumbent: &'a Incumbent<'a>, relaxation: &Relaxation<'_>, solvers: &'a Solvers<'a>) -> Self {
        let cover = incumbent.cover;
        let mut variables = ProblemVariables::new();
        let site = |&site: &Site| {
            variable().integer().clamp(u8::from(site == Site::Kept), u8::from(site != Site::Barred))
        };
        let built = cover.sites.iter().map(|it| variables.add(site(it))).collect();
        let covered = cover.trips.all.iter().map(|_| variables.add(variable().binary())).collect();
        let mut mip = Self { incumbent, solvers, variables, built, covered, rows: Vec::new() };
        for (id, cuts) in relaxation.cuts.iter_enumerated() {
            mip.add_route(id, &cover.trips.all[id].shortest);
            cuts.iter().for_each(|cut| mip.add_cut(id, &cut.links));
        }
        mip
    }

    fn add_cut(&mut self, trip: TripId, links: &[LinkId]) {
        self.rows
            .push(links.iter().map(|&link| self.built[link]).sum::<Expression>().geq(self.covered[trip]));
    }

    fn add_route(&mut self, trip: TripId, route: &[LinkId]) {
        let cover = self.incumbent.cover;
        let slack = cover.slack(&cover.trips.all[trip], cover.km(route));
        let terms =
            route.iter().map(|&link| (cover.hurdles[link] / slack.max(1e-9)).min(1.0) * self.built[link]);
        self.rows.push(terms.sum::<Expression>().geq(self.covered[trip]));
    }

    /// Offers what CBC finds above `above` as the new incumbent. Returns a bound if one was proven by the deadline.
    pub fn solve(&mut self, question: Question, above: f64, deadline: Deadline<'_>) -> Option<f64> {
        let incumbent = self.incumbent;
        let mut bound = None;
        while !deadline.is_over() && !incumbent.is_over() {
            let (program, unit, constant) = self.program(question);
            let scaled = (above - constant) / unit;
            let answer =
                self.solvers.prove(program, Some(scaled), deadline.seconds_left(), &|| incumbent.is_over());
            if answer.is_complete {
                bound =
                    Some(answer.objective.map_or(above, |objective| above.max(objective * unit + constant)));
            }
            if !answer.values.is_some_and(|values| self.refutes(&values)) {
                break;
            }
        }
        bound
    }

    /// With the unit and the constant of its objective. CBC's tolerances suit weights near 1.
    fn program(&self, question: Question) -> (Program, f64, f64) {
        let cover: &Cover<'_> = self.incumbent.cover;
        let unit = (cover.weights.iter().sum::<f64>() / (100 * cover.weights.len()) as f64).max(1e-300);
        let weight: Expression =
            self.covered.iter().zip(&cover.weights).map(|(&it, weight)| weight / unit * it).sum();
        let (count, mut rows): (Expression, _) = (self.built.iter().sum(), self.rows.clone());
        let (objective, unit, constant) = match question {
            Question::Weight(gantries) => {
                rows.push(count.eq(gantries as f64));
                (weight, unit, 0.0)
            }
            Question::Length(gantries, least) => {
                rows.extend([count.eq(gantries as f64), weight.geq((least - cover.rounding) / unit)]);
                (self.built.iter().zip(&cover.network.links).map(|(&it, link)| link.km * it).sum(), 1.0, 0.0)
            }
            Question::Fewest { cost, profit } => {
                let least = profit - cover.rounding - cost * cover.kept as f64;
                rows.push((weight - cost / unit * count.clone()).geq(least / unit));
                (-count, 1.0, 0.0)
            }
            Question::Profit(cost) => (weight - cost / unit * count, unit, cost * cover.kept as f64),
        };
        (Program::maximise(&self.variables, &objective, &rows), unit, constant)
    }

    /// Offers a solution as the new incumbent, and adds the rows that it breaks. Returns whether there were any.
    fn refutes(&mut self, values: &[f64]) -> bool {
        let (cover, (gantries, claims)) = (self.incumbent.cover, values.split_at(self.built.len()));
        let built: Built = gantries.iter().map(|&value| value > 0.5).collect();
        let mut escapes: Vec<(TripId, Vec<LinkId>)> = Vec::new();
        cover.survey(&built, |id, tree| {
            if claims[id.index()] > 0.5 {
                escapes.push((id, tree.route(cover.network, cover.trips.all[id].destination)));
            }
        });
        for (id, route) in &escapes {
            self.add_route(*id, route);
            let slack = cover.slack(&cover.trips.all[*id], cover.km(route));
            self.add_cut(*id, &cover.unavoidable(route.clone(), slack, |link| f64::from(built[link])));
        }
        self.incumbent.offer(built);
        !escapes.is_empty()
    }
}

impl Question {
    /// The one whose objective is the aim's score.
    pub fn of(aim: Aim) -> Self {
        match aim {
            Aim::Count(count) => Self::Weight(count),
            Aim::Profit(cost) => Self::Profit(cost),
            Aim::Weight(weight) => Self::Fewest { cost: 0.0, profit: weight },
        }
    }
}
