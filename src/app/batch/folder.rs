//! The folder that the rosters go to. Several runs may use it at once, as the tasks of a cluster do.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use super::inputs::{SUMMARY, is_area, is_same};
use super::record::{Record, fingerprint};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::enforcement::game::appraisal::Appraisal;
use crate::sheets::outcome::Outcome;
use crate::sheets::output;
use crate::sheets::output::{Output, write_by_rename};
use crate::sheets::report;

const RECORDS: &str = ".tollplan";
const EARLIER: &str = "earlier";

pub struct Folder(PathBuf);

impl Folder {
    /// Creates it if need be, and tests that it can be written in.
    pub fn open(path: &Path) -> Result<Self, Error> {
        fs::create_dir_all(path.join(RECORDS)).map_err(|error| {
            let cause = if path.components().collect::<PathBuf>().is_file() {
                tr("this is a file, not a folder").to_owned()
            } else {
                say!("nothing can be written in this folder: {}", error.kind())
            };
            Problem::in_file(path, cause, "choose a folder that you may write to")
        })?;
        let folder = Self(path.to_owned());
        if is_area(&folder.summary()) {
            let cause = tr("the summary would overwrite this area");
            return Err(
                Problem::in_file(&folder.summary(), cause, "rename it, or choose another folder").into()
            );
        }
        Output::numbered(&folder.summary())?;
        Ok(folder)
    }

    pub fn roster(&self, name: &str) -> PathBuf {
        self.0.join(format!("{name}-roster.xlsx"))
    }

    fn summary(&self) -> PathBuf {
        self.0.join(format!("{SUMMARY}.xlsx"))
    }

    fn private(&self, name: &str) -> PathBuf {
        self.0.join(RECORDS).join(name)
    }

    /// Keeps other runs waiting. Where the file system has no locks, the last run to end may miss
    /// another's area in its summary.
    fn lock(&self) -> Option<File> {
        File::create(self.private("lock")).inspect(|file| drop(file.lock())).ok()
    }

    /// Takes a name for each area: its own, numbered where another area has that, in this run or another.
    pub fn names(&self, inputs: &[PathBuf]) -> Vec<String> {
        let _lock = self.lock();
        let records = self.records();
        let owners = records.iter().map(|(name, record)| (name.clone(), record.source()));
        let mut owners: Vec<(String, PathBuf)> = owners.filter(|(_, source)| source.exists()).collect();
        let mut name_of = |input: &PathBuf| {
            if let Some((name, _)) = owners.iter().find(|(_, source)| is_same(source, input)) {
                return name.clone();
            }
            let stem = output::stem(input).to_string_lossy().into_owned();
            let mut candidates =
                std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem}-{number}")));
            // Windows does not tell names apart by case.
            let is_free = |name: &String| {
                owners.iter().all(|(taken, _)| taken.to_lowercase() != name.to_lowercase())
                    && !is_area(&self.roster(name))
            };
            let name = candidates.find(is_free).unwrap_or_default();
            owners.push((name.clone(), input.clone()));
            // An area that has only moved keeps its result.
            let result = self.record(&name).and_then(|record| record.result);
            self.remember(&name, &Record::new(input, None, result));
            name
        };
        inputs.iter().map(&mut name_of).collect()
    }

    /// The names of the areas besides these `inputs` that have a roster in it.
    pub fn other_areas(&self, inputs: &[&Path]) -> Vec<String> {
        let is_other = |(name, record): &(String, Record)| {
            self.roster(name).exists() && !inputs.iter().any(|input| is_same(input, &record.source()))
        };
        self.records().into_iter().filter(is_other).map(|it| it.0).collect()
    }

    /// A record that is missing or damaged only means that its area is planned again.
    pub fn record(&self, name: &str) -> Option<Record> {
        serde_json::from_slice(&fs::read(self.private(&format!("{name}.json"))).ok()?).ok()
    }

    pub fn remember(&self, name: &str, record: &Record) {
        let json = serde_json::to_vec_pretty(record).unwrap_or_default();
        write_by_rename(&self.private(&format!("{name}.json")), &json, true).ok();
    }

    fn records(&self) -> Vec<(String, Record)> {
        let entries = fs::read_dir(self.0.join(RECORDS)).into_iter().flatten().flatten();
        let names =
            entries.filter_map(|entry| Some(entry.file_name().to_str()?.strip_suffix(".json")?.to_owned()));
        let mut records: Vec<(String, Record)> =
            names.filter_map(|name| self.record(&name).map(|record| (name, record))).collect();
        records.sort_by(|a, b| a.0.cmp(&b.0));
        records
    }

    /// Where to write in place of `path`, whose file may have been edited or handed out. That file is
    /// copied to the subfolder for earlier ones, whose path is returned too, or else it is left alone.
    pub fn making_room(&self, path: &Path) -> Result<(Output, Option<PathBuf>), Error> {
        let keep = || {
            let (bytes, output) = (fs::read(path).ok()?, Output::replacing(path, &[]).ok()?);
            fs::create_dir_all(self.0.join(EARLIER)).ok()?;
            let copy = Output::numbered(&self.0.join(EARLIER).join(path.file_name()?)).ok()?;
            write_by_rename(copy.path(), &bytes, false).ok()?;
            Some((output, Some(copy.path().to_owned())))
        };
        keep().map_or_else(|| Ok((Output::numbered(path)?, None)), Ok)
    }

    /// Writes the summary of these named outcomes, and of the other areas that have been planned into the folder.
    pub fn summarise(
        &self,
        mut outcomes: Vec<(String, Outcome)>,
        appraisal: Option<&Appraisal<'_>>,
    ) -> Result<PathBuf, Error> {
        let _lock = self.lock();
        let named = outcomes.len();
        for (name, record) in self.records() {
            let source = record.source();
            let Some(other) = record.latest else { continue };
            let is_there = if other.output.is_some() { self.roster(&name) } else { source }.exists();
            if !is_there || outcomes.iter().any(|(own, _)| *own == name) {
                continue;
            }
            // A workbook that was renamed or copied must not count twice.
            match outcomes[..named].iter_mut().find(|(_, own)| own.is_twin_of(&other)) {
                Some((_, own)) => own.notes.push(say!(
                    "{}, planned into this folder too, has the same Area name and period. It is left out.",
                    other.area
                )),
                None => outcomes.push((name, other)),
            }
        }
        outcomes.sort_by_key(|(name, _)| name.to_lowercase());
        let outcomes: Vec<Outcome> = outcomes.into_iter().map(|(_, outcome)| outcome).collect();

        let (path, stamp) = (self.summary(), self.private("summary.sha256"));
        let of_file = |path: &Path| fs::read(path).ok().map(|bytes| fingerprint(&bytes));
        let is_as_written = of_file(&path) == fs::read_to_string(&stamp).ok();
        let replacing = Output::replacing(&path, &[]).ok().filter(|_| is_as_written);
        let output = replacing.map_or_else(|| self.making_room(&path).map(|(output, _)| output), Ok)?;
        let written = report::save_national_summary(&outcomes, appraisal, &output)?;
        if written == path {
            fs::write(stamp, of_file(&path).unwrap_or_default()).ok();
        }
        Ok(written)
    }
}
