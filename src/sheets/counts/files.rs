//! Which files are meant, and what kind of counts each holds.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek};
use std::path::{Path, PathBuf};

use super::blocks;
use super::rows::{Form, Rows};
use super::text::{ShortEnd, Text};
use super::{Counts, raw, yearly};
use crate::base::error::{Error, Problem};
use crate::base::language::tr;
use crate::sheets::table::{Format, not_read};

const ENDINGS: [&str; 5] = ["csv", "tsv", "txt", "zip", "parquet"];
/// BASt's yearly archive holds one for each month.
const MOST_NESTED: usize = 2;
const LARGEST_NESTED: u64 = 1 << 30;
/// Enough of a file to tell what it is.
const START: u64 = 512;

fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Each file once, with folders opened.
pub fn list(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Problem> {
    let mut files: Vec<PathBuf> = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let inside = files_in(path, MOST_NESTED);
        if inside.is_empty() {
            return Err(Problem::in_file(
                path,
                "the folder has no CSV, zip or Parquet file",
                "name the files of counts",
            ));
        }
        files.extend(inside);
    }
    files.sort_by_cached_key(|file| file.canonicalize().unwrap_or_else(|_| file.clone()));
    files.dedup_by(|a, b| same_file::is_same_file(a, b).unwrap_or(false));
    Ok(files)
}

/// A folder that has none of its own stands for the folders in it, as an unpacked year does for its months.
fn files_in(folder: &Path, levels_below: usize) -> Vec<PathBuf> {
    let entries = Vec::from_iter(folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()));
    let own = Vec::from_iter(entries.iter().filter(|file| may_hold_counts(file)).cloned());
    if !own.is_empty() || levels_below == 0 {
        return own;
    }
    entries.iter().flat_map(|inner| files_in(inner, levels_below - 1)).collect()
}

fn may_hold_counts(file: &Path) -> bool {
    if ENDINGS.contains(&&ending(file)[..]) && !is_metadata(file) {
        return true;
    }
    file.is_file() && File::open(file).and_then(|mut it| start_of(&mut it)).is_ok_and(|it| raw::is_raw(&it))
}

/// BASt's list of the stations in an archive of raw files.
fn is_metadata(path: &Path) -> bool {
    path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase().ends_with("metadaten")
}

fn start_of(file: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    file.take(START).read_to_end(&mut start)?;
    Ok(start)
}

pub fn read(path: &Path, counts: &mut Counts<'_>) -> Result<(), Error> {
    crate::sheets::table::limits::check_size(path, u64::MAX)?;
    let mut file = File::open(path).map_err(|error| Problem::unopened(path, &error))?;
    let start = start_of(&mut file).and_then(|start| file.rewind().map(|()| start));
    let start = start.map_err(|error| blocks::unreadable(path, &error))?;
    match (Format::of_start(&start), &ending(path)[..]) {
        (Format::Parquet, _) | (Format::Unknown, "parquet") => read_parquet(path, file, counts),
        (Format::Zip, _) | (Format::Unknown, "zip") => read_archive(path, file, counts, 1),
        _ if raw::is_raw(&start) => Ok(raw::read(path, BufReader::new(file), counts)?),
        _ => read_text(path, file, counts),
    }
}

fn read_archive(path: &Path, file: File, counts: &mut Counts<'_>, depth: usize) -> Result<(), Error> {
    let unreadable = |error: &dyn std::fmt::Display| blocks::unreadable(path, error);
    let mut archive = zip::ZipArchive::new(BufReader::new(file)).map_err(|error| unreadable(&error))?;
    let mut has_counts = false;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(|error| unreadable(&error))?;
        let inner = path.join(part.name().map(|name| name.to_string()).unwrap_or_default());
        let start = start_of(&mut part).map_err(|error| unreadable(&error))?;
        let whole = start.as_slice().chain(part);
        if raw::is_raw(&start) {
            raw::read(&inner, BufReader::new(whole), counts)?;
        } else if Format::of_start(&start) == Format::Zip && ending(&inner) == "zip" && depth < MOST_NESTED {
            let unpacked = tempfile::tempfile()
                .and_then(|mut copy| io::copy(&mut whole.take(LARGEST_NESTED), &mut copy).map(|_| copy));
            read_archive(&inner, unpacked.map_err(|error| unreadable(&error))?, counts, depth + 1)?;
        } else if ["csv", "tsv"].contains(&&ending(&inner)[..]) && !is_metadata(&inner) {
            read_text(&inner, whole, counts)?;
        } else {
            continue;
        }
        has_counts = true;
    }
    if has_counts { Ok(()) } else { Err(unknown(path).into()) }
}

/// Names the columns that an own table has besides. BASt's have dozens, and are known.
fn note_unread(path: &Path, names: &[String], (form, read): (Form, &[usize]), counts: &mut Counts<'_>) {
    let others = names.iter().enumerate().filter(|(at, name)| !read.contains(at) && !name.is_empty());
    let others = Vec::from_iter(others.map(|(_, name)| (name.as_str(), String::new())));
    let cause = not_read(&others);
    if form != Form::Bast && !others.is_empty() && !counts.notes.iter().any(|note| note.contains(&cause)) {
        counts.notes.push(format!("{}: {cause}.", path.display()));
    }
}

#[cfg(feature = "parquet")]
fn read_parquet(path: &Path, file: File, counts: &mut Counts<'_>) -> Result<(), Error> {
    let table = super::parquet::Parquet::open(path, file)?;
    let found = Form::of(&table.names).ok_or_else(|| unknown(path))?;
    let (form, columns) = found.map_err(|(_, it)| Problem::in_file(path, it.cause, it.remedy))?;
    note_unread(path, &table.names, (form, &columns), counts);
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
    let (header, hourly) = text
        .header(|names| if yearly::has_columns(names) { Some(None) } else { Form::of(names).map(Some) })
        .ok_or_else(|| unknown(path))?;
    let Some(found) = hourly else {
        return read_yearly(path, counts);
    };
    let (form, columns) = found.map_err(|(at, fault)| blocks::in_cell(path, header.line + 1, at, fault))?;
    note_unread(path, &header.names, (form, &columns), counts);
    let mut rows = Rows::new(path, form, counts);
    let short_end = if form == Form::Bast { ShortEnd::CutOff } else { ShortEnd::BlankCells };
    if text.read(&header, &columns, short_end, &mut |block| rows.add(block))? {
        rows.add_cut();
    }
    Ok(())
}

/// A second copy of the same figures does no harm.
fn read_yearly(path: &Path, counts: &mut Counts<'_>) -> Result<(), Error> {
    if path.is_file() {
        let yearly = yearly::read(path)?;
        if counts.yearly.is_empty() || counts.yearly == yearly {
            counts.yearly = yearly;
            return Ok(());
        }
    }
    let cause = tr("only one yearly file can be used, and it must be unpacked");
    Err(Problem::in_file(path, cause, "name the one whose year is nearest that of the counts").into())
}

fn unknown(path: &Path) -> Problem {
    let remedy = tr(
        "give BASt's hourly or yearly file as published, or a CSV or Parquet table with the columns Section, Time and Trucks",
    );
    Problem::in_file(path, "this is no known table of counts", remedy)
}
