//! Writing the roster for the wall, and each team's own duties and tours.

use std::path::PathBuf;

use serde::Serialize;

use super::files::RosterFiles;
use super::response::FilePath;
use super::session::Opened;
use super::{Context, Warning};
use crate::base::error::Error;
use crate::sheets::hr::safe;
use crate::sheets::output::{Output, create_folder};
use crate::sheets::report::roster::handouts::{save_team, save_wall};

const WALL: &str = "wall";

pub struct Request {
    pub files: RosterFiles,
    /// The default is `handouts`, beside the area. Earlier hand-outs in it are replaced.
    pub folder: Option<PathBuf>,
}

#[derive(Serialize)]
pub struct Response {
    /// The folder.
    pub output: FilePath,
    pub wall: FilePath,
    pub teams: Vec<TeamFile>,
}

#[derive(Serialize)]
pub struct TeamFile {
    pub team: String,
    pub file: FilePath,
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let folder = request.folder.clone().unwrap_or_else(|| request.files.area.with_file_name("handouts"));
    let Opened { session, routed, .. } = request.files.open_as_it_is(context)?;
    // Another command, with other targets, may give these tours other routes.
    if !routed.is_empty() {
        context.warn(Warning::RoutesFoundNow { tours: routed.len() });
    }
    let area = session.area();
    let roster = session.roster().as_worked();

    // All places are tested before any file is replaced, so that the folder never mixes two rosters.
    create_folder(&folder)?;
    let inputs = request.files.paths();
    let output = |name: &str| Output::replacing_own(&folder.join(format!("{name}.xlsx")), &inputs);
    let wall = output(WALL)?;
    let names = safe(area.teams.iter().map(|team| team.name.as_str()), &[WALL]);
    let outputs: Vec<Output> = names.iter().map(|name| output(name)).collect::<Result<_, _>>()?;

    let today = chrono::Local::now().date_naive();
    let wall = context.written(&wall, save_wall(&roster, today, &wall)?);
    let mut teams = Vec::new();
    for ((id, team), output) in area.teams.iter_enumerated().zip(&outputs) {
        let file = context.written(output, save_team(&roster, id, today, output)?);
        teams.push(TeamFile { team: team.name.clone(), file });
    }
    Ok(Response { output: FilePath(folder), wall, teams })
}
