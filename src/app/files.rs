//! The files of an area and of its roster, and the file that a use case writes.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::drivers::{Against, Arena, Roads};
use super::game_terms::GameTerms;
use super::network::Traffic;
use super::office::Month;
use super::session::{Opened, open_roster};
use super::{Context, Warning};
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::rostering::area::Area;
use crate::sheets::output::Output;
use crate::sheets::read::activations::Activations;
use crate::sheets::read::area::document::{Reader, Requests};
use crate::sheets::read::area::{Extras, absences};
use crate::sheets::read::bands;
use crate::sheets::read::briefing::Briefing;
use crate::sheets::read::controls::Controls;
use crate::sheets::schema::area::{ABSENCES, SHEETS};
use crate::sheets::table::document::{Document, Row};
use crate::sheets::table::{Book, Replacement, is_called, sheet_names};

/// What an area takes from other files than its own.
#[derive(Clone, Default)]
pub struct Additions {
    /// Sheets that are read from files of their own.
    pub sheets: Vec<Replacement>,
    /// Absences that count besides the area's own.
    pub more_absences: Vec<PathBuf>,
    /// The targets of a game, for the roster to follow.
    pub targets: Option<PathBuf>,
    /// What the targets' bands mean, if their file does not say.
    pub bands: Option<PathBuf>,
    /// A schedule of gantries, whose activations the roster lists. Against the drivers, it may be a strategy.
    pub gantries: Option<PathBuf>,
    /// The drivers that the roster is set against.
    pub drivers: Option<Against>,
}

impl Additions {
    /// The drivers, the gantries and the controls elsewhere as head office's briefing has them.
    pub fn briefed(self, path: &Path) -> Result<Self, Error> {
        let Briefing { toll_per_km, terms, traffic_share, euros_per_truck, .. } = Briefing::read(path)?;
        let traffic = Traffic { toll_per_km, share: traffic_share };
        let game = GameTerms { terms, traffic, gantries: Some(path.to_owned()), bands: None };
        let drivers =
            Against { network: path.to_owned(), game, elsewhere: vec![path.to_owned()], euros_per_truck };
        Ok(Self { drivers: Some(drivers), ..self })
    }

    pub(super) fn paths(&self) -> impl Iterator<Item = &Path> {
        let sheets = self.sheets.iter().map(|(_, path)| path).chain(&self.more_absences);
        let own = sheets.chain(&self.targets).chain(&self.bands).chain(&self.gantries).map(PathBuf::as_path);
        own.chain(self.drivers.iter().flat_map(Against::paths))
    }

    /// `roads` are those of its drivers.
    pub(super) fn read(&self, roads: Option<&Roads>, context: &Context<'_>) -> Result<Extras, Error> {
        let mut controls = None;
        if let Some(path) = &self.targets {
            let bands = self.bands.as_deref().map(bands::read).transpose()?.map(|read| context.told(read));
            let (read, warnings) = Controls::read(path, bands.as_ref())?;
            context.warn_of(&warnings);
            if let Some(file) =
                self.bands.as_deref().filter(|_| read.by_band.as_ref().map(|it| &it.0) != bands.as_ref())
            {
                let cause = say!("these are not the bands of {}, and are not used", path.display());
                context.warn_of(&[Problem::in_file(file, cause, "give them to tollplan game")]);
            }
            controls = Some(read);
        }
        let schedule = self.gantries.as_deref().filter(|path| roads.is_none() || Activations::are_in(path));
        let schedule = schedule.map(Activations::read).transpose()?;
        // The drivers' roads have told of the same file.
        schedule.iter().filter(|_| roads.is_none()).for_each(|schedule| context.warn_of(&schedule.warnings));
        Ok(Extras {
            controls,
            schedule,
            sheets: self.sheets.clone(),
            more_absences: self.more_absences.clone(),
            network: roads.map(|roads| roads.names.clone()),
            kept_since: None,
        })
    }

    pub(super) fn read_roads(&self, context: &Context<'_>) -> Result<Option<Roads>, Error> {
        self.drivers.as_ref().map(|against| Roads::read(against, context)).transpose()
    }
}

pub(super) fn read_area(
    path: &Path,
    additions: &Additions,
    roads: Option<&Roads>,
    context: &Context<'_>,
) -> Result<Area, Error> {
    let area = Area::read_with(path, &additions.read(roads, context)?)?;
    context.warn_of(area.warnings());
    Ok(area)
}

/// The input of a use case that starts from an area and its roster.
pub struct RosterFiles {
    pub area: PathBuf,
    pub roster: PathBuf,
    pub additions: Additions,
    /// The month of an office, which then holds both. The two paths are the office's and the month's name.
    pub month: Option<Arc<Month>>,
}

impl RosterFiles {
    /// Every file, with the area first.
    pub(super) fn paths(&self) -> Vec<&Path> {
        [self.area.as_path(), &self.roster].into_iter().chain(self.additions.paths()).collect()
    }

    /// Every file, with the roster first.
    pub(super) fn paths_from_roster(&self) -> Vec<&Path> {
        [self.roster.as_path(), &self.area].into_iter().chain(self.additions.paths()).collect()
    }

    pub(super) fn read_area(&self, roads: Option<&Roads>, context: &Context<'_>) -> Result<Area, Error> {
        match &self.month {
            Some(month) => month.read_area(&self.additions, roads, context),
            None => read_area(&self.area, &self.additions, roads, context),
        }
    }

    /// The roster, for the area that has been read.
    pub(super) fn open(&self, area: &Area, context: &Context<'_>) -> Result<Opened, Error> {
        match &self.month {
            Some(month) => month.open(area, context),
            None => open_roster(area, &self.roster, context),
        }
    }

    /// The area's tables, with the rows of every further file. The `area` has been read from them.
    pub(super) fn document(&self, area: &Area) -> Result<Document, Error> {
        if let Some(month) = &self.month {
            return month.document();
        }
        let mut document = Reader::new(area, Requests::Kept).document(&Book::open_with(
            &self.area,
            &SHEETS,
            &self.additions.sheets,
        )?);
        let rows = document.rows_mut(&ABSENCES);
        for path in &self.additions.more_absences {
            for row in Reader::new(area, Requests::Settled).sheet(&absences::open(path)?, &ABSENCES).rows {
                // An export is given again each month, and much of it has been carried on before.
                if rows.iter().all(|own| own.cells != row.cells) {
                    rows.push(Row { own: Vec::new(), ..row });
                }
            }
        }
        Ok(document)
    }

    /// The game on these `roads` for the roster that has been planned, and for its `area`.
    pub(super) fn arena<'r>(
        &self,
        roads: &'r Roads,
        area: &Area,
        context: &Context<'_>,
    ) -> Result<Arena<'r>, Error> {
        let rosters = if self.month.is_some() { &[] } else { std::slice::from_ref(&self.roster) };
        roads.arena_with(&[(area, &self.area)], rosters, context)
    }

    /// For a use case that goes by the roster as it stands. One that breaks rules only earns a warning.
    pub(super) fn open_as_it_is(&self, context: &Context<'_>) -> Result<Opened, Error> {
        let opened = self.open(&self.read_area(None, context)?, context)?;
        let violations = opened.session.roster().violations();
        if let Some(first) = violations.first() {
            context.warn(Warning::IllegalRoster { violations: violations.len(), first });
        }
        Ok(opened)
    }

    /// Warns if the roster was made with additions that `area` lacks. Its activations are lost only if it is
    /// written anew.
    pub(super) fn warn_of_lost_sheets(&self, area: &Area, is_written_anew: bool, context: &Context<'_>) {
        let sheets = sheet_names(&self.roster);
        let has = |name: &str| sheets.iter().any(|sheet| is_called(name, sheet));
        if self.additions.drivers.is_none() && has("Earnings") {
            context.warn(Warning::DriversLeftOut);
        }
        if area.targets.is_none() && self.additions.drivers.is_none() && has("Targets") {
            context.warn(Warning::TargetsLeftOut);
        }
        if is_written_anew && area.gantries.is_none() && has("Activations") {
            context.warn(Warning::GantriesLeftOut);
        }
    }
}

/// The workbook that the request has `named`, or else one of this `kind` beside the first input. A roster may have
/// been edited by hand, so only another roster replaces it.
pub(super) fn output(named: Option<&Path>, inputs: &[&Path], kind: &str) -> Result<Output, Error> {
    let Some(named) = named else { return Output::beside(inputs[0], kind) };
    if ["roster", "replanned"].contains(&kind) {
        Output::replacing(named, inputs)
    } else {
        Output::replacing_own(named, inputs)
    }
}
