//! What the page asks the desk to do.

use std::time::Duration;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::{Site, launch};
use crate::app::desk::{self, Desk, Month, Role, refusal};
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::rostering::area::{InspectorId, WindowId};
use crate::rostering::cover::Cover;
use crate::sheets::hr::sick_notes::SickNote;
use crate::sheets::table::is_workbook;

const LONGEST_SEARCH_SECONDS: u64 = 24 * 3600;

#[derive(Deserialize)]
pub struct ActionRequest {
    /// The one that the page showed. If the desk has moved on, as in another tab, nothing is done.
    revision: u64,
    #[serde(flatten)]
    action: Action,
}

/// An inspector's ID, and a date.
type Cell = (String, NaiveDate);

#[derive(Deserialize)]
#[serde(tag = "action", rename_all = "kebab-case")]
enum Action {
    Template,
    Reopen { name: String },
    Remove { role: String, name: Option<String> },
    ShowInExcel,
    Plan { seconds: u64, relax: bool, around_pins: bool },
    Replan { seconds: u64, relax: bool, from: NaiveDate },
    Stop,
    TakeProposal,
    Set { cells: Vec<Cell>, text: String, with_partners: bool },
    Pin { cells: Vec<Cell>, pinned: bool },
    Undo,
    Redo,
    SickNote { note: SickNote },
    TakeBack { note: SickNote },
    Cover { cell: Cell, choice: Choice },
    End,
}

/// A [`Cover`] as the page names it.
#[derive(Serialize, Deserialize)]
#[serde(tag = "way", rename_all = "kebab-case")]
pub enum Choice {
    Alone,
    StandIn { inspector: String },
    Office { window: u8 },
    Dropped,
}

pub fn carry_out(
    site: &Site,
    desk: &mut Desk,
    ActionRequest { revision, action }: ActionRequest,
) -> Result<(), Error> {
    if revision != desk.revision && !matches!(action, Action::Stop | Action::End | Action::ShowInExcel) {
        return Err(refusal(
            "the month has just changed in another tab or in a file, so this was not done",
            "look at it, and try again",
        )
        .into());
    }
    let limit = |seconds: u64| Duration::from_secs(seconds.clamp(1, LONGEST_SEARCH_SECONDS));
    match action {
        Action::Template => desk.begin_from_template(),
        Action::Reopen { name } => desk.open_earlier(&name),
        Action::Remove { role, name } => {
            Role::named(&role).map_or(Ok(()), |role| desk.edit(|month| month.remove(role, name.as_deref())))
        }
        Action::ShowInExcel => Ok(show_in_excel(desk.month()?)?),
        Action::Plan { seconds, relax, around_pins } => {
            let order = if around_pins { desk::SearchKind::PlanRest } else { desk::SearchKind::Plan };
            desk.start(&site.desk, order, limit(seconds), relax)
        }
        Action::Replan { seconds, relax, from } => {
            desk.start(&site.desk, desk::SearchKind::Replan(from), limit(seconds), relax)
        }
        Action::Stop => {
            desk.running.iter().for_each(desk::Running::stop);
            Ok(())
        }
        Action::TakeProposal => desk.take_proposal(),
        Action::Set { cells, text, with_partners } => {
            desk.edit(|month| month.set(&found(month, &cells)?, &text, with_partners))
        }
        Action::Pin { cells, pinned } => desk.edit(|month| month.pin(&found(month, &cells)?, pinned)),
        Action::Undo => desk.edit(Month::undo),
        Action::Redo => desk.edit(Month::redo),
        Action::SickNote { note } => desk.edit(|month| month.enter_sick_note(note)),
        Action::TakeBack { note } => desk.edit(|month| month.take_back_sick_note(&note)),
        Action::Cover { cell: (inspector, date), choice } => desk.edit(|month| {
            let cover = match choice {
                Choice::Alone => Cover::Alone,
                Choice::StandIn { inspector } => Cover::StandIn(month.cell(&inspector, date)?.0),
                Choice::Office { window } => Cover::Office(WindowId::new(window.into())),
                Choice::Dropped => Cover::Dropped,
            };
            month.cover(month.gap(&inspector, date)?, cover)
        }),
        Action::End => {
            site.end.send(()).ok();
            Ok(())
        }
    }
}

fn found(month: &Month, cells: &[Cell]) -> Result<Vec<(InspectorId, NaiveDate)>, Problem> {
    cells.iter().map(|(inspector, date)| month.cell(inspector, *date)).collect()
}

/// The system goes by a file's ending, so only a workbook or a folder is handed to it.
fn show_in_excel(month: &Month) -> Result<(), Problem> {
    let area = &month.folder.area;
    let launched = if is_workbook(area) || area.is_dir() {
        launch(area.as_os_str())
    } else {
        Err(std::io::ErrorKind::InvalidInput.into())
    };
    launched.map_err(|error| {
        Problem::in_file(area, say!("the file cannot be opened: {error}", error), "open it from its folder")
    })
}
