//! What the text of a roster's cell names: windows, a stand-in's team, or no duty.

use crate::rostering::area::{AbsenceKinds, Area, TeamId, WindowId};
use crate::sheets::read::area::absences::meaning;
use crate::sheets::schema::roster::{AND, WITH};

/// What people write for a day without a duty.
const FREE: [&str; 8] = ["-", "–", "—", "/", "x", "free", "frei", "off"];

/// In any letter case, if only one is called so.
pub fn window(area: &Area, name: &str) -> Option<WindowId> {
    let mut alike =
        area.windows.indices().filter(|&id| area.windows[id].name.to_lowercase() == name.to_lowercase());
    area.windows.position(|window| window.name == name).or(alike.next().filter(|_| alike.next().is_none()))
}

pub fn holds_window(area: &Area, text: &str) -> bool {
    let windows = without_team(area, text).0;
    window(area, windows).is_some() || windows.split(AND).any(|name| window(area, name.trim()).is_some())
}

/// A cell's text without the team of a stand-in, and that team's name.
pub fn without_team<'t>(area: &Area, text: &'t str) -> (&'t str, Option<&'t str>) {
    match text.rsplit_once(WITH).filter(|_| window(area, text).is_none()) {
        Some((windows, team)) => (windows.trim(), Some(team.trim())),
        None => (text, None),
    }
}

/// Whether it is a word for an absence or for a free day.
pub fn is_no_duty(kinds: &AbsenceKinds, text: &str) -> bool {
    meaning(kinds, text).is_some() || is_free_word(text)
}

pub fn is_free_word(text: &str) -> bool {
    FREE.contains(&text.to_lowercase().as_str())
}

/// The windows and the stand-in's team that a text such as `E1@T03` means. Nothing if it names what the area lacks.
pub fn typed(area: &Area, text: &str) -> Option<(Vec<WindowId>, Option<TeamId>)> {
    let (text, team) = without_team(area, text.trim());
    let host = match team {
        Some(name) => Some(area.teams.position(|team| team.name.to_lowercase() == name.to_lowercase())?),
        None => None,
    };
    let windows = match window(area, text) {
        Some(window) => vec![window],
        None if text.is_empty() || is_free_word(text) => Vec::new(),
        None => text.split(AND).map(|name| window(area, name.trim())).collect::<Option<_>>()?,
    };
    Some((windows, host))
}
