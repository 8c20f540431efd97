//! BASt's raw files: one station and month in fixed width, in the "Bestandsbandformat" of 2004.
//!
//! ```text
//! H78349140 09 A 8     Name                     V2.0;     the station is in columns 6 to 9
//! R02 02 München             O Augsburg            W;     the lanes of each direction
//! S02 09 KFZ SV  Mot Pkw Lfw PmA Bus LoA LmA Sat Son;     how many groups and classes, and their names
//! 260801 01:00  196-    4-   28-    0- ...                the groups of each lane, then the classes of each lane
//! ```
//!
//! Each value is followed by its flag. An hour is named by its end. An `i` after the date marks a line that was
//! inserted for the change of the clocks.

use std::io::{BufRead, Read};
use std::path::Path;

use super::bast::{self, Reading};
use super::blocks::unreadable;
use super::tally::Count;
use super::{Counts, Source};
use crate::base::error::Problem;
use crate::base::language::say;
use crate::base::message::message;
use crate::sheets::table::Fault;

/// Twenty lanes of eleven values need little more than a thousand bytes.
const LONGEST_LINE: u64 = 8192;
const AS_PUBLISHED: &str = "use the file as published";
/// The groups that have cars in them.
const OTHER_GROUPS: [&str; 4] = ["KFZ", "Pkw", "PLZ", "LV"];
/// Without a trailer, with one, articulated, and those two together.
const TRUCK_CLASSES: [&str; 4] = ["LoA", "LmA", "Sat", "Lzg"];

/// By the first bytes of a file.
pub fn is_raw(start: &[u8]) -> bool {
    let mut lines = start.split(|&byte| byte == b'\n');
    let mut starts = |letter: u8| {
        lines
            .next()
            .is_some_and(|line| line.len() > 2 && line[0] == letter && b" 0123456789".contains(&line[1]))
    };
    starts(b'H') && starts(b'R') && starts(b'S')
}

/// Where the values of a line stand that matter here.
struct Layout {
    values: usize,
    /// Those that add up to the heavy vehicles. None if the station does not count them.
    heavy: Vec<usize>,
    /// The buses among each of them.
    buses: Vec<usize>,
}

/// SV, LK, Lkw or LkwÄ, in any letter case.
fn is_heavy(name: &str) -> bool {
    name.eq_ignore_ascii_case("SV") || name.to_ascii_uppercase().starts_with("LK")
}

fn is_among(names: &[&str], name: &str) -> bool {
    names.iter().any(|it| it.eq_ignore_ascii_case(name))
}

impl Layout {
    fn of(lanes: &str, classes: &str) -> Result<Self, Fault> {
        let unclear = || {
            Fault::new(
                "the head of this raw file does not say which lanes and classes it counts",
                AS_PUBLISHED,
            )
        };
        let lanes =
            two_counts(lanes).map(|(one, other)| one + other).filter(|&it| it > 0).ok_or_else(unclear)?;
        let (groups, kinds) = two_counts(classes).ok_or_else(unclear)?;
        let names: Vec<&str> = classes[6..].trim_end_matches([';', ' ']).split_whitespace().collect();
        if names.len() != groups + kinds {
            return Err(unclear());
        }
        let (group_names, class_names) = names.split_at(groups);
        let of_group = |at: usize| (0..lanes).map(move |lane| lane * groups + at);
        let of_class = |at: usize| (0..lanes).map(move |lane| lanes * groups + lane * kinds + at);
        let values = lanes * (groups + kinds);
        if let Some(heavy) = group_names.iter().position(|name| is_heavy(name)) {
            let buses = class_names.iter().position(|name| name.eq_ignore_ascii_case("Bus"));
            let buses = buses.into_iter().flat_map(of_class).collect();
            return Ok(Self { values, heavy: of_group(heavy).collect(), buses });
        }
        let is_of_trucks =
            |&at: &usize| is_heavy(class_names[at]) || is_among(&TRUCK_CLASSES, class_names[at]);
        let heavy: Vec<usize> = (0..kinds).filter(is_of_trucks).flat_map(of_class).collect();
        let unknown = group_names.iter().find(|name| !is_among(&OTHER_GROUPS, name));
        if let Some(&group) = unknown.filter(|_| heavy.is_empty()) {
            let cause = message!("raw-unknown-group", group = group.to_owned());
            return Err(Fault::new(cause.to_string(), message!("raw-unknown-group-remedy").to_string()));
        }
        Ok(Self { values, heavy, buses: Vec::new() })
    }
}

/// The two numbers after a line's letter.
fn two_counts(line: &str) -> Option<(usize, usize)> {
    let [one, other] = [1..3, 4..6].map(|columns| line.get(columns)?.trim().parse::<usize>().ok());
    one.zip(other)
}

/// A file of a station that the area does not name is passed over, since an archive holds some thousands.
pub fn read(path: &Path, mut file: impl BufRead, counts: &mut Counts<'_>) -> Result<(), Problem> {
    let mut number = 0;
    let mut next_line = || {
        let mut bytes = Vec::new();
        let length = file
            .by_ref()
            .take(LONGEST_LINE)
            .read_until(b'\n', &mut bytes)
            .map_err(|it| unreadable(path, &it))?;
        number += 1;
        // Only names have other letters, and one for each byte keeps the columns in place.
        let text: String =
            bytes.iter().map(|&byte| if byte.is_ascii() { char::from(byte) } else { '?' }).collect();
        Ok::<_, Problem>(
            (length > 0).then(|| (number, text.trim_end_matches(['\n', '\r', '\u{1a}', '\0']).to_owned())),
        )
    };
    let in_line = |line: usize, fault: Fault| Problem {
        line: Some(line),
        ..Problem::in_file(path, fault.cause, fault.remedy)
    };
    let [head, lanes, classes] =
        [next_line()?, next_line()?, next_line()?].map(|line| line.unwrap_or_default().1);
    let name = head.get(5..9).unwrap_or_default().trim();
    let source = Source::station(name);
    if !counts.area.sections.iter().flat_map(|it| &it.1).any(|it| Source::station(it) == source) {
        return Ok(());
    }
    let layout = Layout::of(&lanes, &classes).map_err(|fault| in_line(3, fault))?;
    counts.has_raw_files = true;
    counts.begin(path);
    let mut next_filled = || loop {
        match next_line()? {
            Some((_, text)) if text.trim().is_empty() => {}
            line => return Ok::<_, Problem>(line),
        }
    };
    // The last whole line, with its hour.
    let mut whole: Option<(String, Count)> = None;
    let mut next = next_filled()?;
    while let Some((line, text)) = next {
        next = next_filled()?;
        if text.get(6..7) == Some("i") {
            continue;
        }
        let readings = readings(&text, &layout);
        if let Some((before, hour_before)) = &whole
            && text.len() < before.len()
        {
            let is_last = next.is_none();
            // A line that is cut within its last value still has them all, but lacks the last flag.
            let lacks_flag = ends_in_digit(&text) && !ends_in_digit(before);
            if readings.is_err() || (is_last && lacks_flag) {
                let hour = match count(&text, &[], &[]) {
                    Err(_) if is_last => hour_before.invalid_after(),
                    hour => hour.map_err(|fault| in_line(line, fault))?,
                };
                counts.add_cut(source.clone(), hour);
                continue;
            }
        }
        let readings = readings.map_err(|fault| in_line(line, fault))?;
        // The hour of a clock change may be named twice.
        if readings.iter().any(|it| it.flag == "z") {
            continue;
        }
        let [heavy, buses] = [&layout.heavy, &layout.buses]
            .map(|places| Vec::from_iter(places.iter().map(|&at| readings[at])));
        let count = count(&text, &heavy, &buses).map_err(|fault| in_line(line, fault))?;
        counts.add(source.clone(), name, count).map_err(|fault| in_line(line, fault))?;
        whole = Some((text, count));
    }
    Ok(())
}

fn ends_in_digit(text: &str) -> bool {
    text.ends_with(|letter: char| letter.is_ascii_digit())
}

/// For the date and the hour with which a line starts.
fn count(text: &str, heavy: &[Reading<'_>], buses: &[Reading<'_>]) -> Result<Count, Fault> {
    let number = |columns: std::ops::Range<usize>| text.get(columns)?.trim().parse::<f64>().ok();
    let hour = number(7..9).filter(|_| text.get(9..12) == Some(":00"));
    bast::count(number(0..6), hour, heavy, buses).map_err(|(_, fault)| fault)
}

fn readings<'t>(text: &'t str, layout: &Layout) -> Result<Vec<Reading<'t>>, Fault> {
    let reading = |field: &'t str| {
        let (digits, flag) = field.split_at(field.len() - usize::from(!ends_in_digit(field)));
        Some(Reading {
            value: Some(f64::from(digits.parse::<i32>().ok()?)),
            flag: if flag.is_empty() { "-" } else { flag },
        })
    };
    let readings: Option<Vec<Reading<'t>>> =
        text.get(12..).unwrap_or_default().split_whitespace().map(reading).collect();
    readings.filter(|all| all.len() == layout.values).ok_or_else(|| {
        let count = layout.values;
        Fault::new(
            say!("this line does not have the {count} counts that the head of the raw file calls for", count),
            AS_PUBLISHED,
        )
    })
}
