//! Which files are meant, and what kind of counts each holds.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};

use super::blocks;
use super::rows::{Form, Rows};
use super::text::Text;
use super::{Counts, yearly};
use crate::base::error::{Error, Problem};
use crate::base::language::tr;
use crate::sheets::table::is_csv;

const ENDINGS: [&str; 4] = ["csv", "txt", "zip", "parquet"];

fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Each file once, with folders opened.
pub fn list(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Problem> {
    let mut files: Vec<PathBuf> = Vec::new();
    for path in paths {
        let Ok(entries) = path.read_dir() else {
            files.push(path.clone());
            continue;
        };
        let inside =
            entries.flatten().map(|entry| entry.path()).filter(|file| ENDINGS.contains(&&ending(file)[..]));
        let before = files.len();
        files.extend(inside);
        if files.len() == before {
            return Err(Problem::in_file(
                path,
                "the folder has no CSV, zip or Parquet file",
                "name the files of counts",
            ));
        }
    }
    files.sort_by_cached_key(|file| file.canonicalize().unwrap_or_else(|_| file.clone()));
    files.dedup_by(|a, b| same_file::is_same_file(a, b).unwrap_or(false));
    Ok(files)
}

pub fn read(path: &Path, counts: &mut Counts<'_>) -> Result<(), Error> {
    let unreadable = |error: &dyn std::fmt::Display| blocks::unreadable(path, error);
    crate::sheets::table::limits::check_size(path, u64::MAX)?;
    let file = File::open(path).map_err(|error| Problem::unopened(path, &error))?;
    match &ending(path)[..] {
        "parquet" => read_parquet(path, file, counts),
        "zip" => {
            let mut archive =
                zip::ZipArchive::new(BufReader::new(file)).map_err(|error| unreadable(&error))?;
            (0..archive.len()).try_for_each(|index| {
                let part = archive.by_index(index).map_err(|error| unreadable(&error))?;
                let inner = path.join(part.name().map(|name| name.to_string()).unwrap_or_default());
                if is_csv(&inner) { read_text(&inner, part, counts) } else { Ok(()) }
            })
        }
        _ => read_text(path, file, counts),
    }
}

#[cfg(feature = "parquet")]
fn read_parquet(path: &Path, file: File, counts: &mut Counts<'_>) -> Result<(), Error> {
    let table = super::parquet::Parquet::open(path, file)?;
    let found = Form::of(&table.names).ok_or_else(|| unknown(path))?;
    let (form, columns) = found.map_err(|(_, it)| Problem::in_file(path, it.cause, it.remedy))?;
    let mut rows = Rows::new(path, form, counts);
    Ok(table.read(&columns, &mut |block| rows.add(block))?)
}

#[cfg(not(feature = "parquet"))]
fn read_parquet(path: &Path, _: File, _: &mut Counts<'_>) -> Result<(), Error> {
    let cause = tr("this copy of tollplan was built without Parquet");
    Err(Problem::in_file(path, cause, "export the counts as CSV, or use the usual build").into())
}

fn read_text(path: &Path, file: impl Read, counts: &mut Counts<'_>) -> Result<(), Error> {
    let text = Text::open(path, file)?;
    let is_yearly = |names: &[String]| yearly::COLUMNS.iter().all(|it| names.iter().any(|name| name == it));
    let (header, hourly) = text
        .header(|names| if is_yearly(names) { Some(None) } else { Form::of(names).map(Some) })
        .ok_or_else(|| unknown(path))?;
    let Some(found) = hourly else {
        if !counts.yearly.is_empty() || !path.is_file() {
            let cause = tr("only one yearly file can be used, and it must be unpacked");
            return Err(Problem::in_file(
                path,
                cause,
                "name the one whose year is nearest that of the counts",
            )
            .into());
        }
        counts.yearly = yearly::read(path)?;
        return Ok(());
    };
    let (form, columns) = found.map_err(|(at, fault)| blocks::in_cell(path, header.line + 1, at, fault))?;
    let mut rows = Rows::new(path, form, counts);
    Ok(text.read(&header, &columns, &mut |block| rows.add(block))?)
}

fn unknown(path: &Path) -> Problem {
    let remedy = tr(
        "give BASt's hourly or yearly file as published, or a CSV or Parquet table with the columns Section, Time and Trucks",
    );
    Problem::in_file(path, "this is no known table of counts", remedy)
}
