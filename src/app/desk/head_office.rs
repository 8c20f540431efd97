//! Head office's month at the desk. Its files are copies in a folder of their own, and each run gets a new folder there.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use chrono::NaiveDate;
use serde::Deserialize;

use super::hand_over::{Download, packed};
use super::{Desk, Notes, SearchKind, SearchTerms, Upload, refusal};
use crate::app::batch::inputs::is_area;
use crate::app::country::{self, Request, Response};
use crate::app::drivers::{Against, EUROS_PER_TRUCK};
use crate::app::game_terms::GameTerms;
use crate::app::office::{Role, Terms, files_of, is_office, safe_name};
use crate::app::planning::{Settings, secret_seed};
use crate::base::budget::DEFAULT_GAP;
use crate::base::calendar::Period;
use crate::base::error::{Error, Problem};
use crate::base::message::message;
use crate::sheets::output::{free_name, keep, scratch_folder, stem, unwritable};
use crate::sheets::read::area::identity;
use crate::sheets::schema::gantries::PLACEMENT;
use crate::sheets::schema::network;
use crate::sheets::table::{Book, is_called, is_workbook};

const FOLDER: &str = "country";

#[derive(Clone, Copy, Deserialize)]
pub struct CountryTerms {
    pub active: usize,
    pub seconds: u64,
    /// Any date of the offices' month.
    pub month: Option<NaiveDate>,
    pub toll: f64,
    pub fine: f64,
}

impl Default for CountryTerms {
    fn default() -> Self {
        let GameTerms { terms, traffic, .. } = GameTerms::USUAL;
        Self {
            active: 1,
            seconds: country::DEFAULT_SECONDS,
            month: None,
            toll: traffic.toll_per_km,
            fine: terms.fine,
        }
    }
}

/// The terms and the result of the last run.
#[derive(Default)]
pub struct HeadOffice {
    pub terms: CountryTerms,
    pub result: Option<Result<Response, Error>>,
    pub notes: Notes,
    pub folder: PathBuf,
}

/// Each is a folder of the run's input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Network,
    Gantries,
    Areas,
}

impl Part {
    pub const ALL: [Self; 3] = [Self::Network, Self::Gantries, Self::Areas];

    fn of(path: &Path) -> Option<Self> {
        let is_of_network = |sheet: &&_| network::SHEETS.iter().any(|it| is_called(it.name, sheet));
        let lists_links =
            || Book::open_one(path, &PLACEMENT).is_ok_and(|book| book.table(&PLACEMENT).is_some());
        if is_office(path) || is_area(path) {
            return Some(Self::Areas);
        }
        match Role::of(path) {
            Some(Role::Network) => Some(Self::Network),
            Some(Role::Roster | Role::Briefing | Role::Targets) => None,
            _ if !is_workbook(path) && stem(path).to_str().iter().any(is_of_network) => Some(Self::Network),
            _ => lists_links().then_some(Self::Gantries),
        }
    }
}

impl Desk {
    fn folder_of(&self, part: Part) -> PathBuf {
        self.home.join(FOLDER).join(["network", "gantries", "areas"][part as usize])
    }

    pub fn country_files(&self, part: Part) -> Vec<PathBuf> {
        let folder = self.folder_of(part);
        if folder.is_dir() { files_of(&folder) } else { Vec::new() }
    }

    /// A network takes the place of the one before, and so do a list of gantries and a workbook of the same area.
    pub fn receive_for_country(&mut self, upload: Upload) -> Result<(), Error> {
        self.require_idle()?;
        let scratch = scratch_folder()?;
        let files = if upload.files.is_empty() { vec![(upload.name, upload.bytes)] } else { upload.files };
        for (name, bytes) in files {
            let dropped = scratch.path().join(safe_name(&name));
            keep(&dropped, &bytes)?;
            let unknown = || {
                Problem::in_file(
                    name.as_ref(),
                    message!("country-unknown-file"),
                    message!("country-unknown-file-remedy"),
                )
            };
            let part = Part::of(&dropped).ok_or_else(unknown)?;
            let area_of = |path: &Path| identity(path).map(|it| it.0);
            let area = area_of(&dropped);
            let is_replaced = |old: &PathBuf| match part {
                Part::Network => {
                    is_workbook(old) || is_workbook(&dropped) || old.file_name() == dropped.file_name()
                }
                Part::Gantries => true,
                Part::Areas if area.is_some() => area_of(old) == area,
                Part::Areas => old.file_name() == dropped.file_name(),
            };
            self.country_files(part).into_iter().filter(is_replaced).try_for_each(|old| remove(&old))?;
            keep(&free_name(&self.folder_of(part).join(safe_name(&name))), &bytes)?;
        }
        self.revision += 1;
        Ok(())
    }

    pub fn remove_from_country(&mut self, name: &str) -> Result<(), Error> {
        self.require_idle()?;
        let mut files = Part::ALL.into_iter().flat_map(|part| self.country_files(part));
        files
            .find(|path| path.file_name().is_some_and(|it| it == name))
            .map(|path| remove(&path))
            .transpose()?;
        self.revision += 1;
        Ok(())
    }

    /// `shared` is this desk, to which the search reports back.
    pub fn start_country(&mut self, shared: &Arc<Mutex<Self>>, terms: CountryTerms) -> Result<(), Error> {
        self.require_idle()?;
        let [network, gantries, areas] = Part::ALL.map(|part| self.country_files(part));
        let ([first, ..], [gantries, ..], [_, ..]) = (&network[..], &gantries[..], &areas[..]) else {
            return Err(refusal(message!("country-lacks-files"), "").into());
        };
        if [terms.toll, terms.fine].iter().any(|euros| !(0.0..=Terms::MOST_EUROS).contains(euros))
            || terms.active == 0
        {
            return Err(refusal(message!("desk-terms-out-of-range"), "").into());
        }
        let network = if is_workbook(first) { first.clone() } else { self.folder_of(Part::Network) };
        let mut game = GameTerms::USUAL;
        game.terms.fine = terms.fine;
        game.traffic.toll_per_km = terms.toll;
        let time_limit = Duration::from_secs(terms.seconds.clamp(1, SearchTerms::MOST_SECONDS));
        let folder = free_name(&self.home.join(FOLDER).join("result"));
        let request = Request {
            settings: Settings {
                time_limit,
                work_limit: None,
                gap: DEFAULT_GAP,
                seed: secret_seed(&network)?,
                threads: None,
            },
            drivers: Against { network, game, elsewhere: Vec::new(), euros_per_truck: EUROS_PER_TRUCK },
            areas,
            month: terms.month.map(|date| Period { first: date, last: date }),
            gantries: gantries.clone(),
            active: terms.active,
            folder: folder.clone(),
            is_repeatable: false,
        };
        self.head_office = HeadOffice { terms, folder, ..HeadOffice::default() };
        let finish = |desk: &mut Self, result| {
            desk.head_office.notes = desk.running.take().map(|it| it.recorder.notes()).unwrap_or_default();
            desk.head_office.result = Some(result);
            desk.revision += 1;
        };
        self.run(
            shared,
            (SearchKind::Country, time_limit),
            move |context| country::run(&request, context),
            finish,
        );
        Ok(())
    }

    /// All that the last run has written.
    pub fn hand_over_country(&self) -> Result<Download, Error> {
        let HeadOffice { result: Some(Ok(response)), folder, .. } = &self.head_office else {
            return Err(refusal(message!("country-lacks-files"), "").into());
        };
        let files = files_of(folder).into_iter().chain(response.briefings.iter().map(|it| it.0.clone()));
        let bytes = packed(files).map_err(|error| unwritable(folder, &error))?;
        Ok(Download { name: format!("{FOLDER}.zip"), bytes, remarks: Vec::new() })
    }
}

fn remove(path: &Path) -> Result<(), Problem> {
    std::fs::remove_file(path).map_err(|error| unwritable(path, &error))
}
