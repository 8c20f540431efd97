//! The files that the page kept beside an area before there were offices. They are taken in once, and left where they are:
//!
//! ```text
//! march-sick-notes.xlsx            the sick notes
//! march-desk/draft.xlsx            the roster as it stood, with its pins
//! march-desk/ROSTER-draft.xlsx     the same for a roster that was named with the area
//! march-desk/added/ROLE/           a copy of each file that was added
//! march-desk/calendars/            the calendars as they were last handed over
//! ```

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::{Given, Importer, Known, Origin};
use crate::app::office::SICK_NOTES_ENDING;
use crate::app::office::role::Role;
use crate::app::office::source::{digest, files_of, way};
use crate::app::office::store::Paper;
use crate::base::error::{Error, Problem};
use crate::sheets::output::{folder, stem};

const DRAFT: &str = "draft.xlsx";

impl Importer<'_> {
    /// Adds those of the area that stands `at` this place among the files.
    pub(super) fn add_desk_files(&self, at: usize, files: &mut Vec<Known>) -> Result<(), Error> {
        let area = files[at].given.path.clone();
        let month = files[at].month;
        let beside = |ending: &str| {
            let mut name = stem(&area);
            name.push(ending);
            area.with_file_name(name)
        };
        let is_new = |path: &Path| {
            Ok::<_, Error>(
                path.exists() && self.record.bytes(Paper::Read, &way(path, self.record.path))?.is_none(),
            )
        };
        let mut add = |path: PathBuf, role: Role, origin: Origin| {
            files.push(Known { given: Given { path, role: Some(role), origin }, role: Some(role), month })
        };
        let desk = beside("-desk");
        if is_new(&desk)? {
            self.record.keep(Paper::Read, &way(&desk, self.record.path), &"")?;
            for (role, path) in added(&desk) {
                add(path, role, Origin::Dropped { renews: None });
            }
            for draft in files_of(&desk).into_iter().filter(|path| path.to_string_lossy().ends_with(DRAFT)) {
                self.note_roster_as_read(&area, &draft)?;
                add(draft, Role::Roster, Origin::Desk);
            }
            for calendar in files_of(&desk.join("calendars")).into_iter().filter(|path| path.is_file()) {
                let name = calendar.file_name().unwrap_or_default().to_string_lossy();
                let bytes = std::fs::read(&calendar).map_err(|error| Problem::unopened(&calendar, &error))?;
                let earlier = self.record.bytes(Paper::Calendar, &name)?.unwrap_or_default();
                self.record.keep_bytes(
                    Paper::Calendar,
                    &name,
                    &crate::sheets::hr::calendars::joined(&earlier, &bytes),
                )?;
            }
        }
        let notes = beside(SICK_NOTES_ENDING);
        if is_new(&notes)? {
            files.retain(|file| !same_file::is_same_file(&file.given.path, &notes).unwrap_or(false));
            files.push(Known {
                given: Given::on_disk(&notes, Some(Role::Notes)),
                role: Some(Role::Notes),
                month,
            });
        }
        Ok(())
    }

    /// A draft goes on from its roster, unless that was saved later. So naming the roster again must not undo it.
    fn note_roster_as_read(&self, area: &Path, draft: &Path) -> Result<(), Error> {
        let name = draft.file_name().unwrap_or_default().to_string_lossy();

        let is_its_roster = |path: &PathBuf| {
            format!("{}-{DRAFT}", stem(path).display()) == name && modified(path) <= modified(draft)
        };
        for roster in files_of(folder(area)).into_iter().filter(is_its_roster) {
            self.record.keep(Paper::Read, &way(&roster, self.record.path), &digest(&roster)?)?;
        }
        Ok(())
    }
}

/// Each role's latest copy counts, and all lists of absences do.
fn added(desk: &Path) -> Vec<(Role, PathBuf)> {
    let mut added = Vec::new();
    for place in std::fs::read_dir(desk.join("added")).into_iter().flatten().flatten() {
        let Ok(role) = Role::try_from(place.file_name().to_string_lossy().into_owned()) else { continue };
        let mut files = files_of(&place.path());
        files.sort_by_cached_key(|path| modified(path));
        let outdated = if role.list().is_some() { 0 } else { files.len().saturating_sub(1) };
        added.extend(files.into_iter().skip(outdated).map(|path| (role, path)));
    }
    added.sort_by_key(|(role, _)| role.name());
    added
}

/// Where there are such drafts, the roster that was saved last counts. Undo leads back to the others.
pub(super) fn order_rosters(files: &mut [Known]) {
    if files.iter().any(|file| file.given.origin == Origin::Desk) {
        files.sort_by_cached_key(|file| {
            (file.role == Some(Role::Roster))
                .then(|| (modified(&file.given.path), file.given.origin == Origin::Desk))
        });
    }
}

fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|it| it.modified()).ok()
}
