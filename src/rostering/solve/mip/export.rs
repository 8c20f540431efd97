//! The whole problem as an MPS file, for other solvers.

use good_lp::Variable;
use rustc_hash::FxHashMap;

use super::Mip;
use crate::rostering::area::{Area, Duty};
use crate::rostering::solve::instance::Instance;

/// How the MIP is stated.
#[derive(Debug, Clone, Copy)]
pub enum Form {
    Flows,
    Paper,
}

const SENSE: &str = "tollplan's roster MIP. It minimises the negated objective.";
const LEGEND: &str = "\
tour_TEAM_DATE_WINDOW               the team's inspectors all work this tour window
leg_TEAM_DATE_WINDOW_LEG_SECTION    the team controls this section in this leg
office_INSPECTOR_DATE_WINDOW        the inspector works this office window
Teams, inspectors, windows and sections are numbered from 1, in the order of their sheets.";

/// Nothing if the form is too large for the area.
pub fn mps(area: &Area, form: Form) -> Option<Vec<u8>> {
    let instance = Instance::new(area, &|| false)?;
    Some(match form {
        Form::Flows => {
            let mip = Mip::over_all_tours(&instance);
            mip.program().mps(&format!("{SENSE}\n{LEGEND}"), &names(area, &mip))
        }
        Form::Paper => Mip::as_in_the_paper(&instance)?.program().mps(SENSE, &[]),
    })
}

/// A name for each column that says what the roster is. The users' own names could not stand in an MPS file.
fn names(area: &Area, mip: &Mip) -> Vec<Option<String>> {
    let model = &mip.model;
    let when = |duty: Duty| format!("{}_{}", duty.date.format("%Y%m%d"), duty.window.index() + 1);
    let mut names: FxHashMap<Variable, String> = FxHashMap::default();
    for (id, duties) in model.duties.iter_enumerated() {
        for &(duty, x) in duties.iter().filter(|(duty, _)| !area.windows[duty.window].is_tour()) {
            names.insert(x, format!("office_{}_{}", id.index() + 1, when(duty)));
        }
    }
    for &(team, duty, y) in &model.outings {
        names.insert(y, format!("tour_{}_{}", team.index() + 1, when(duty)));
    }
    for &(leg, z) in &model.legs {
        let [team, number, section] = [leg.team.index(), leg.number, leg.section.index()].map(|at| at + 1);
        names.insert(z, format!("leg_{team}_{}_{number}_{section}", when(leg.duty)));
    }
    model.variables.iter_variables_with_def().map(|(variable, _)| names.remove(&variable)).collect()
}
