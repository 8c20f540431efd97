//! The MIPs of several areas as one, with a concave profit θ of their hours of control h:
//!
//! ```text
//! max  θ + the areas' own objectives     s.t.  θ ≤ constant + slopes · h  for each plane that is added
//! ```

use good_lp::{Constraint, Expression, ProblemVariables, Variable, variable};
use rustc_hash::FxHashMap;

use super::Mip;
use crate::base::calendar::Bands;
use crate::base::plane::Plane;
use crate::milp::Program;
use crate::rostering::roster::{Roster, Tour};
use crate::rostering::solve::instance::Instance;

pub struct JointMip<'s, 'a> {
    /// Those of all parts, which have none of their own.
    variables: ProblemVariables,
    rows: Vec<Constraint>,
    objective: Expression,
    parts: Vec<(&'s Instance<'a>, Mip)>,
    /// By area, then section, then band.
    hours: Vec<Expression>,
    profit: Variable,
}

impl<'s, 'a> JointMip<'s, 'a> {
    /// Each area with the tours that its rosters are made of. It is unbounded until it has a plane.
    pub fn new(areas: &'s [(Instance<'a>, Vec<Tour>)], bands: &Bands) -> Self {
        let mut variables = ProblemVariables::new();
        let profit = variables.add(variable().min(0));
        let mut joint = Self {
            variables,
            rows: Vec::new(),
            objective: profit.into(),
            parts: Vec::new(),
            hours: Vec::new(),
            profit,
        };
        for (instance, tours) in areas {
            let area = instance.area;
            let mut mip = Mip::default();
            std::mem::swap(&mut mip.model.variables, &mut joint.variables);
            mip.add_rosters(instance, tours, [], &[]);
            std::mem::swap(&mut mip.model.variables, &mut joint.variables);
            joint.rows.append(&mut mip.model.rows);
            joint.objective += std::mem::take(&mut mip.objective);

            let first = joint.hours.len();
            joint.hours.resize(first + area.sections.len() * bands.count(), Expression::default());
            for &(leg, z) in &mip.model.legs {
                for (band, hours) in area.band_hours(bands, leg.duty, leg.number, leg.drive(area)) {
                    joint.hours[first + leg.section.index() * bands.count() + band.index()].add_mul(hours, z);
                }
            }
            joint.parts.push((instance, mip));
        }
        joint
    }

    pub fn add_plane(&mut self, plane: &Plane) {
        let mut height = Expression::from(plane.constant);
        self.hours.iter().zip(&plane.slopes).for_each(|(hours, &slope)| height.add_mul(slope, hours));
        self.rows.push(height.geq(self.profit));
    }

    pub fn program(&self) -> Program {
        Program::maximise(&self.variables, &self.objective, &self.rows)
    }

    /// The rosters that a solution of [`Self::program`] stands for.
    pub fn rosters(&self, values: &[f64]) -> Vec<Roster<'a>> {
        let values: FxHashMap<Variable, f64> = super::by_variable(&self.variables, values);
        self.parts.iter().map(|(instance, mip)| mip.roster_of(instance, &values)).collect()
    }
}
