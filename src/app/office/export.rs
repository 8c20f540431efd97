//! A period of an office as the two workbooks that the commands read, with the files that its roster aims at.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Serialize;

use super::month::Month;
use super::source::{digest, way};
use super::store::Paper;
use crate::app::response::FilePath;
use crate::app::{Context, check};
use crate::base::error::{Error, Problem};
use crate::base::message::message;
use crate::sheets::output::{Output, create_folder, keep, scratch_folder};
use crate::sheets::report::save_area;

#[derive(Serialize)]
pub struct Response {
    /// The folder.
    pub output: FilePath,
    pub files: Vec<FilePath>,
}

/// Writes the month's tables as a new workbook, which the office knows again when it comes back.
pub fn area(month: &Month, path: &Path) -> Result<PathBuf, Error> {
    let document = month.document()?;
    let mark = month.lend(&document, month.period)?;
    save_area(&document, Some(&mark), &Output::new_file(path)?)
}

/// The default `folder` lies beside the office. A file in it is replaced only if it is as an export has left it.
pub fn run(month: &Arc<Month>, folder: Option<PathBuf>, context: &Context<'_>) -> Result<Response, Error> {
    let folder = folder.unwrap_or_else(|| month.name().with_extension(""));
    let scratch = scratch_folder()?;
    let files = month.files();
    let mut made = vec![area(month, &scratch.path().join("area.xlsx"))?];
    made.extend(files.additions.paths().map(Path::to_owned));
    made.sort();
    made.dedup();
    if month.has_roster() {
        let request =
            check::Request { files, compare: None, output: Some(scratch.path().join("roster.xlsx")) };
        made.extend(check::run(&request, context)?.output.map(|it| it.0));
    }
    let office = month.office.path();
    let places = Vec::from_iter(made.iter().map(|file| folder.join(file.file_name().unwrap_or_default())));
    month.office.read(|record| {
        for (file, place) in made.iter().zip(&places).filter(|(_, place)| place.exists()) {
            let there = Some(digest(place)?);
            if there != record.paper(Paper::Written, &way(place, office))? && there != Some(digest(file)?) {
                return Err(Problem::in_file(
                    place,
                    message!("export-replaces"),
                    message!("export-replaces-remedy"),
                )
                .into());
            }
        }
        Ok(())
    })?;
    create_folder(&folder)?;
    for (file, place) in made.iter().zip(&places) {
        keep(place, &std::fs::read(file).map_err(|error| Problem::unopened(file, &error))?)?;
    }
    // An office that cannot be written can still be exported.
    let note = |record: &super::store::Record<'_>| {
        places.iter().try_for_each(|place| record.keep(Paper::Written, &way(place, office), &digest(place)?))
    };
    month.office.write(note).ok();
    Ok(Response { output: FilePath(folder), files: places.into_iter().map(FilePath).collect() })
}
