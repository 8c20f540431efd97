//! Writing an input workbook to fill in.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::response::FilePath;
use crate::base::error::Error;
use crate::sheets::output::Output;
use crate::sheets::report;

pub struct Request {
    pub template: Template,
    /// It must not exist yet. Without one, the file is named after the template.
    pub output: Option<PathBuf>,
}

#[derive(Debug, Clone, Copy)]
pub enum Template {
    Area,
    Network,
    City,
    Scenario,
}

#[derive(Serialize)]
pub struct Response {
    pub output: FilePath,
}

/// It has nothing to report and nothing to cancel, so it takes no context.
pub fn run(request: &Request) -> Result<Response, Error> {
    let output = |name: &str| Output::new_file(request.output.as_deref().unwrap_or(Path::new(name)));
    let written = match request.template {
        Template::Area => report::save_area_template(&output("area.xlsx")?),
        Template::Network => report::save_network_template(&output("network.xlsx")?),
        Template::City => report::save_city_template(&output("city.xlsx")?),
        Template::Scenario => report::save_scenario_template(&output("scenario.xlsx")?),
    }?;
    Ok(Response { output: FilePath(written) })
}
