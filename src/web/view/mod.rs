//! What the page shows, as HTML. Each tab has a file. maud escapes every value, so a user's text stays text.
//!
//! An element says in its attributes what it does, and `page/main.js` does it:
//!
//! | attribute | a click, a choice or a submitted form |
//! |---|---|
//! | `data-act` | sends this [action](super::actions), with a form's fields. `data-then` is the view that follows, `data-confirm` a question before it |
//! | `data-cells` | sends it with the cells that are selected |
//! | `data-go` | shows this [`View`]. Its `jump` is a cell for the cursor |
//! | `data-dialog` | opens this [`Dialog`], or closes it |
//! | `data-download` | fetches this paper |
//! | `data-choose` | asks for a file of this role |

mod cell_panel;
mod country;
mod files;
mod forms;
mod frame;
mod grid;
mod guide;
mod layout;
mod links;
mod map;
mod papers;
mod plan;
mod roads;
mod set_up;
mod sick;
mod swaps;
mod tables;
mod versions;
mod widgets;
mod year;

use chrono::NaiveDate;
use maud::{Markup, html};
use serde::{Deserialize, Serialize};

pub use frame::shell;
pub use widgets::sentence;

use super::actions::Sheet;
use crate::app::desk::{Desk, Month, SearchKind};
use crate::rostering::area::Area;
use crate::rostering::roster::{Breach, Pins, Roster};

/// One wrong column would otherwise fill the page.
pub const MOST_PROBLEMS: usize = 200;

/// What the planner is looking at. All but the last two fields stand in the address, so that Back leads to the view before.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct View {
    tab: Option<Tab>,
    sheet: Option<Sheet>,
    /// Of a long table, from 0.
    page: usize,
    year: Option<i32>,
    /// So many per cent of the staff may be away at once.
    most_away: Option<f64>,
    date: Option<NaiveDate>,
    team: Option<String>,
    /// The inspector whose duty on the `date` needs cover.
    inspector: Option<String>,
    version: Option<usize>,
    /// Whether the tab Plan shows the sections' links although all have some.
    links: bool,
    guide: guide::Guide,
    /// The cell with the cursor, and the one at the selection's other corner.
    selection: Option<[Position; 2]>,
    dialog: Option<Dialog>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Tab {
    Start,
    Year,
    Tables,
    Plan,
    Grid,
    Map,
    Sick,
    Papers,
    Country,
    Help,
}

/// A cell of the roster's grid, or of a table.
#[derive(Clone, Deserialize)]
#[serde(untagged)]
enum Position {
    Grid(String, NaiveDate),
    Table(usize, usize),
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Dialog {
    Swap,
    /// Without a row it is a new one.
    Entry {
        sheet: Sheet,
        row: Option<usize>,
    },
}

#[derive(Serialize)]
pub struct Drawing {
    html: String,
    /// The rules that depend on the area. The page's policy allows no style in the HTML itself.
    style: String,
}

/// A month that has a roster.
struct Planned<'d> {
    month: &'d Month,
    area: &'d Area,
    roster: Roster<'d>,
    pins: &'d Pins,
}

impl<'d> Planned<'d> {
    fn of(desk: &'d Desk) -> Option<Self> {
        let month = desk.month.as_ref()?;
        let now = month.now.as_ref()?;
        Some(Self { month, area: now.session.area(), roster: now.session.roster(), pins: &now.pins })
    }
}

impl View {
    pub fn is_of_country(&self) -> bool {
        self.tab == Some(Tab::Country)
    }
}

impl Tab {
    fn is_open(self, desk: &Desk) -> bool {
        let month = desk.month.as_ref();
        match self {
            Self::Start | Self::Country | Self::Help => true,
            Self::Year | Self::Tables => month.is_some(),
            Self::Plan => month.is_some_and(|month| month.area.is_some()),
            Self::Grid | Self::Map | Self::Sick | Self::Papers => {
                month.is_some_and(|month| month.now.is_some())
            }
        }
    }

    /// The one that is wanted, if it can be shown.
    fn shown(desk: &Desk, view: &View) -> Self {
        let wanted = match view.tab {
            _ if desk.running.as_ref().is_some_and(|it| it.order == SearchKind::Country) => {
                [Self::Country; 2]
            }
            _ if desk.running.is_some() => [Self::Plan; 2],
            Some(tab) => [tab, Self::Plan],
            None => [Self::Grid; 2],
        };
        wanted.into_iter().find(|tab| tab.is_open(desk)).unwrap_or(Self::Start)
    }
}

pub fn draw(desk: &Desk, view: &View) -> Drawing {
    let tab = Tab::shown(desk, view);
    let planned = Planned::of(desk);
    let breaches: Vec<Breach> = planned.iter().flat_map(|it| it.roster.breaches()).collect();
    let with_breaches = planned.as_ref().map(|planned| (planned, &breaches[..]));
    let main = match (tab, &desk.month, &planned) {
        (Tab::Year, Some(month), _) => year::tab(month, view),
        (Tab::Tables, Some(month), _) => tables::tab(month, with_breaches, view),
        (Tab::Plan, Some(month), _) => plan::tab(desk, month, with_breaches, view),
        (Tab::Country, ..) => country::tab(desk),
        (Tab::Help, ..) => guide::tab(view.guide),
        (Tab::Grid, _, Some(planned)) => grid::tab(planned, &breaches, view),
        (Tab::Map, _, Some(planned)) => map::tab(planned, view),
        (Tab::Sick, _, Some(planned)) => sick::tab(desk, planned, &breaches, view),
        (Tab::Papers, _, Some(planned)) => papers::tab(planned, breaches.len(), view),
        _ => files::tab(desk),
    };
    let dialog = view.dialog.as_ref().zip(planned.as_ref()).filter(|_| tab == Tab::Grid);
    let dialog = dialog.and_then(|(dialog, planned)| match *dialog {
        Dialog::Swap => swaps::dialog(planned, view),
        Dialog::Entry { sheet, row } => forms::dialog(planned, sheet.0, row, view),
    });
    let html = html! {
        (frame::header(desk, tab, with_breaches))
        (frame::notices(desk, tab))
        main id=(tab.id("view")) tabindex="0" { (main) }
        @if let Some(dialog) = dialog { (dialog) }
    };
    let area = desk.month.as_ref().and_then(|month| month.area.as_ref());
    Drawing { html: html.into_string(), style: area.map(grid::style).unwrap_or_default() }
}

/// The panel about the selected cell, by itself.
pub fn chosen(desk: &Desk, view: &View) -> Markup {
    match (Tab::shown(desk, view), &desk.month, Planned::of(desk)) {
        (Tab::Tables, Some(month), _) => tables::chosen(month, view),
        (Tab::Grid, _, Some(planned)) => cell_panel::chosen(&planned, view),
        _ => html! {},
    }
}
