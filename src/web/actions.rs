//! What the page asks the desk to do.

use std::path::Path;
use std::time::Duration;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::{Site, launch};
use crate::app::desk::{self, Desk, Month, refusal};
use crate::app::office::SickNote;
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::rostering::area::{InspectorId, WindowId};
use crate::rostering::cover::Cover;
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
    Remove { name: String },
    Answer { agrees: bool },
    ShowMonth { first: NaiveDate },
    Publish,
    Close,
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
    // These mean the same whatever else has changed.
    let stands_alone = matches!(
        action,
        Action::Stop | Action::End | Action::ShowInExcel | Action::ShowMonth { .. } | Action::SickNote { .. }
    );
    if revision != desk.revision && !stands_alone {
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
        Action::Remove { name } => desk.remove(&name),
        Action::Answer { agrees } => desk.answer(agrees),
        Action::ShowMonth { first } => desk.show_month(first),
        Action::Publish => desk.publish(),
        Action::Close => desk.close(),
        Action::ShowInExcel => Ok(show_in_excel(&desk.workbook().unwrap_or_default())?),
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
        Action::Undo => desk.retrace(false),
        Action::Redo => desk.retrace(true),
        Action::SickNote { note } => desk.enter_sick_note(&note),
        Action::TakeBack { note } => desk.take_back_sick_note(&note),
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
fn show_in_excel(area: &Path) -> Result<(), Problem> {
    let launched = if is_workbook(area) || area.is_dir() {
        launch(area.as_os_str())
    } else {
        Err(std::io::ErrorKind::InvalidInput.into())
    };
    launched.map_err(|error| {
        Problem::in_file(area, say!("the file cannot be opened: {error}", error), "open it from its folder")
    })
}
