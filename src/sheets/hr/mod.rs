//! What follows from a finished roster: statements, next month's area, and calendars.

pub mod calendars;
pub mod payroll;
pub mod rollover;

use std::collections::HashSet;

use crate::rostering::area::Area;

/// The heading of each class of supplement, in their order.
pub const SUPPLEMENTS: [&str; 5] =
    ["Holiday supplement", "Eve supplement", "Sunday supplement", "Saturday supplement", "Night supplement"];

/// The [`safe`] name of each inspector.
pub fn safe_names(area: &Area, taken: &[&str]) -> Vec<String> {
    safe(area.inspectors.iter().map(|inspector| inspector.name.as_str()), taken)
}

/// For each name, one that a file or a sheet can have on any system, none alike and none of `taken`.
pub fn safe<'n>(names: impl Iterator<Item = &'n str>, taken: &[&str]) -> Vec<String> {
    /// A sheet's name has at most 31 characters, and may need a number.
    const LONGEST: usize = 26;
    let devices = (0..10).flat_map(|number| [format!("com{number}"), format!("lpt{number}")]);
    let reserved =
        ["con", "prn", "aux", "nul", "history"].iter().chain(taken).map(|name| name.to_lowercase());
    let mut taken: HashSet<String> = devices.chain(reserved).collect();
    let safe = |name: &str| {
        let letters = name.chars().map(|c| if c.is_alphanumeric() || c == '-' { c } else { '_' });
        let stem: String = letters
            .scan(0, |units, c| {
                *units += c.len_utf16();
                (*units <= LONGEST).then_some(c)
            })
            .collect();
        let mut names =
            (1..).map(|number| if number == 1 { stem.clone() } else { format!("{stem}~{number}") });
        names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
    };
    names.map(safe).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rostering::example::Example;

    #[test]
    fn names_that_would_collide_or_leave_the_folder_are_mended() {
        let names = |ids: [&str; 3]| {
            let named = |area: &mut Area| {
                area.inspectors.iter_mut().zip(ids).for_each(|(it, id)| it.name = id.into())
            };
            safe_names(&Example::march_2027().with(named).area, &["Overview"])
        };
        assert_eq!(names(["../a", "..\\A", "Müller"]), ["___a", "___A~2", "Müller"]);
        assert_eq!(names(["NUL", "overview", &"x".repeat(40)]), ["NUL~2", "overview~2", &"x".repeat(26)]);
    }
}
