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
use super::{Counts, Source};
use crate::base::error::Problem;
use crate::base::language::say;
use crate::sheets::table::Fault;

/// Twenty lanes of eleven values need little more than a thousand bytes.
const LONGEST_LINE: u64 = 8192;
const AS_PUBLISHED: &str = "use the file as published";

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
    /// One for each lane, or none if the station does not count them.
    heavy: Vec<usize>,
    buses: Vec<usize>,
}

impl Layout {
    fn of(lanes: &str, classes: &str) -> Option<Self> {
        let two_counts = |line: &str| {
            let [one, other] = [1..3, 4..6].map(|columns| line.get(columns)?.trim().parse::<usize>().ok());
            one.zip(other)
        };
        let lanes = two_counts(lanes).map(|(one, other)| one + other).filter(|&lanes| lanes > 0)?;
        let (groups, kinds) = two_counts(classes)?;
        let names: Vec<&str> = classes.get(6..)?.trim_end_matches([';', ' ']).split_whitespace().collect();
        let (group_names, class_names) = names.split_at_checked(groups).filter(|it| it.1.len() == kinds)?;
        let heavy =
            group_names.iter().position(|name| ["SV", "Lkw"].iter().any(|it| it.eq_ignore_ascii_case(name)));
        let buses = class_names.iter().position(|name| name.eq_ignore_ascii_case("Bus"));
        Some(Self {
            values: lanes * (groups + kinds),
            heavy: heavy.iter().flat_map(|at| (0..lanes).map(move |lane| lane * groups + at)).collect(),
            buses: buses
                .iter()
                .flat_map(|at| (0..lanes).map(move |lane| lanes * groups + lane * kinds + at))
                .collect(),
        })
    }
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
            (length > 0).then(|| (number, text.trim_end_matches(['\n', '\r', '\u{1a}']).to_owned())),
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
    let layout = Layout::of(&lanes, &classes).ok_or_else(|| {
        in_line(
            3,
            Fault::new(
                "the head of this raw file does not say which lanes and classes it counts",
                AS_PUBLISHED,
            ),
        )
    })?;
    counts.has_raw_files = true;
    while let Some((line, text)) = next_line()? {
        if text.trim().is_empty() || text.get(6..7) == Some("i") {
            continue;
        }
        let readings = readings(&text, &layout).map_err(|fault| in_line(line, fault))?;
        // The hour of a clock change may be named twice.
        if readings.iter().any(|it| it.flag == "z") {
            continue;
        }
        let whole =
            |columns: std::ops::Range<usize>| text.get(columns).and_then(|it| it.trim().parse::<f64>().ok());
        let hour = whole(7..9).filter(|_| text.get(9..12) == Some(":00"));
        let [heavy, buses] = [&layout.heavy, &layout.buses]
            .map(|places| Vec::from_iter(places.iter().map(|&at| readings[at])));
        let count = bast::count(whole(0..6), hour, &heavy, &buses).map_err(|it| in_line(line, it.1))?;
        counts.add(source.clone(), name, count).map_err(|fault| in_line(line, fault))?;
    }
    Ok(())
}

fn readings<'t>(text: &'t str, layout: &Layout) -> Result<Vec<Reading<'t>>, Fault> {
    let reading = |field: &'t str| {
        let (digits, flag) =
            field.split_at(field.len() - usize::from(!field.ends_with(|it: char| it.is_ascii_digit())));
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
