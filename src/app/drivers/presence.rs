//! The hours of control of finished rosters, and the controls in the rest of the country.
//!
//! A roster is read with its area, as by every other command, if that is named or is still where the roster says. Otherwise
//! its workbook has to do.

use std::path::{Path, PathBuf};

use crate::app::Context;
use crate::app::batch::inputs::{self, rosters_in};
use crate::app::session::open_roster;
use crate::base::calendar::Bands;
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::enforcement::game::presence::{Controls, Elsewhere, Presence};
use crate::rostering::area::Area;
use crate::sheets::read::briefing;
use crate::sheets::read::controls::CONTROLS;
use crate::sheets::read::links::LinkNames;
use crate::sheets::read::presence::{self, Listed};
use crate::sheets::schema::roster::{SECTION_LINKS, TOURS};
use crate::sheets::table::has_sheet;

pub struct Reader<'r> {
    pub network: &'r LinkNames,
    pub bands: &'r Bands,
    /// Those that the user has named.
    pub areas: &'r [Area],
    pub context: &'r Context<'r>,
}

/// The areas at these paths, or in these folders.
pub fn read_areas(paths: &[PathBuf]) -> Result<Vec<Area>, Error> {
    inputs::list(paths).iter().map(Area::read).collect()
}

impl Reader<'_> {
    /// The error lists the faults of all rosters.
    pub fn rosters(&self, files: &[PathBuf]) -> Result<Vec<Presence>, Error> {
        let mut rosters: Vec<Presence> = Vec::new();
        let mut problems: Vec<Problem> = Vec::new();
        for file in files {
            let read =
                self.roster(file).and_then(|roster| Ok((presence::doubts(&roster, &rosters)?, roster)));
            match read {
                Ok((warnings, roster)) => {
                    self.context.warn_of(&warnings);
                    rosters.push(roster);
                }
                Err(error) => problems.extend(error.0),
            }
        }
        if problems.is_empty() { Ok(rosters) } else { Err(Error(problems)) }
    }

    fn roster(&self, file: &Path) -> Result<Presence, Error> {
        if let [area] = self.areas
            && !has_sheet(file, SECTION_LINKS.name)
        {
            let roster = self.with_area(area, file)?;
            if roster.links().is_empty() {
                let cause = tr("none of the roster's links is a tolled link of the network");
                return Err(
                    Problem::in_file(file, cause, "name the network that the area's Links refer to").into()
                );
            }
            return Ok(roster);
        }
        let Listed { presence: mut listed, area_file, needs_area, warnings } =
            presence::read(file, self.network, self.bands)?;
        self.context.warn_of(&warnings);
        let is_its_own = |area: &&Area| {
            let sections = area.sections.iter().map(|section| &section.name);
            (&area.settings.name, area.period()) == (&listed.area, listed.period)
                && sections.eq(listed.sections.iter().map(|post| &post.name))
        };
        let named = self.areas.iter().find(is_its_own);
        let remembered = area_file.filter(|_| named.is_none()).and_then(|path| Area::read(path).ok());
        let read = match (named, remembered.as_ref().filter(is_its_own)) {
            (Some(area), _) => self.with_area(area, file)?,
            // An area that has changed since must not stop a roster that can do without it.
            (None, Some(area)) => match self.with_area(area, file) {
                Err(_) if needs_area.is_empty() => return Ok(listed),
                read => read?,
            },
            (None, None) if needs_area.is_empty() => return Ok(listed),
            (None, None) => return Err(Error(needs_area)),
        };
        listed.sections.iter_mut().zip(read.sections).for_each(|(post, read)| post.hours = read.hours);
        Ok(listed)
    }

    fn with_area(&self, area: &Area, file: &Path) -> Result<Presence, Error> {
        let opened = open_roster(area, file, self.context)?;
        Ok(presence::of_roster(&opened.session.roster(), file, self.network, self.bands))
    }

    /// Each path is a game's targets, a roster, or a folder of rosters. A roster that plans one of the `own` areas is left out.
    pub fn elsewhere(&self, paths: &[PathBuf], own: &[Presence]) -> Result<Elsewhere, Error> {
        let is_roster = |path: &&PathBuf| {
            has_sheet(path, TOURS.name) || (path.is_dir() && !has_sheet(path, CONTROLS.name))
        };
        let (rosters, targets): (Vec<&PathBuf>, Vec<&PathBuf>) = paths.iter().partition(is_roster);
        if let [first, second, ..] = targets[..] {
            let cause =
                say!("this is no roster, and {} already gives the controls elsewhere", first.display());
            return Err(
                Problem::in_file(second, cause, "name the workbook of one game, and any rosters").into()
            );
        }
        let files: Vec<PathBuf> = rosters.into_iter().flat_map(|path| rosters_in(path)).collect();
        let mut elsewhere = Elsewhere {
            controls: targets.first().map(|path| self.controls(path)).transpose()?,
            rosters: Vec::new(),
        };
        if let Some(Controls { file, without_area: Some(name), .. }) = &elsewhere.controls {
            own.iter().try_for_each(|own| briefing::require_area(file, name, &own.area))?;
        }
        for file in &files {
            let roster = self.roster(file)?;
            if own.iter().any(|own| own.area == roster.area) {
                let cause = say!(
                    "this is a roster of {} itself, and is left out of the controls elsewhere",
                    roster.area
                );
                self.context.warn_of(&[Problem::in_file(
                    file,
                    cause,
                    "name only the rosters of other areas",
                )]);
                continue;
            }
            self.context.warn_of(&presence::doubts(&roster, &elsewhere.rosters)?);
            elsewhere.rosters.push(roster);
        }
        Ok(elsewhere)
    }

    /// Controls on links that the network lacks were made for another one.
    fn controls(&self, path: &Path) -> Result<Controls, Error> {
        let (controls, warnings) = Controls::read(path, Some(self.bands))?;
        self.context.warn_of(&warnings);
        let Some(stranger) = controls.probabilities.keys().filter(|name| !self.network.has(name)).min()
        else {
            return Ok(controls);
        };
        let cause = say!("the network has no link \"{stranger}\"", stranger);
        let problem = Problem::in_file(path, cause, tr("use the targets of this network"));
        Err(Problem { sheet: Some(tr(CONTROLS.name).into()), ..problem }.into())
    }
}
