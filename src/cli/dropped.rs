//! `tollplan area.xlsx`, which is what dropping a workbook on the program runs. It means `plan`.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::Path;

use super::print::tell;
use crate::app::batch::inputs::{areas_in, is_area};
use crate::base::language::{german_names, tr};
use crate::sheets::schema::area::SETTINGS;
use crate::sheets::table::{is_workbook, sheet_names};

/// The arguments of `plan`, if these start with an area and not with a command.
///
/// Whoever drops files can give no flags. So files alone are answered in the language of the first one's sheets, and
/// several go into a folder `rosters` beside it.
pub fn as_plan(arguments: &[OsString], is_command: impl Fn(&OsString) -> bool) -> Option<Vec<OsString>> {
    let (program, rest) = arguments.split_first()?;
    // That flag may stand before a command too.
    let skipped = match rest.first()?.to_string_lossy().strip_prefix("--language") {
        Some(value) => 1 + usize::from(value.is_empty()),
        None => 0,
    };
    let first = Path::new(rest.get(skipped).filter(|it| !is_command(it))?);
    let holds_areas = || !areas_in(first).is_empty();
    if !(is_workbook(first) || is_area(first) || holds_areas()) {
        return None;
    }
    let mut plan: Vec<OsString> =
        [program.clone(), "plan".into()].into_iter().chain(rest.iter().cloned()).collect();
    if has_no_flags(arguments) {
        if sheet_names(first).iter().any(|sheet| german_names(SETTINGS.name).any(|name| name == sheet)) {
            plan.push("--language=de".into());
        }
        if rest.len() > 1 || holds_areas() {
            let folder = if first.file_name().is_some() {
                first.with_file_name("rosters")
            } else {
                first.join("rosters")
            };
            plan.extend(["-o".into(), folder.into()]);
        }
    }
    Some(plan)
}

fn has_no_flags(arguments: &[OsString]) -> bool {
    arguments.iter().all(|it| !it.to_string_lossy().starts_with('-'))
}

/// Windows closes the window of a dropped file with the program, before anybody has read it.
pub fn keep_window_open(arguments: &[OsString]) {
    if cfg!(windows)
        && has_no_flags(arguments)
        && std::io::stdin().is_terminal()
        && std::io::stdout().is_terminal()
    {
        tell(tr("Press Enter to close."));
        std::io::stdin().read_line(&mut String::new()).ok();
    }
}
