//! Measuring a packed workbook before it is parsed. A few megabytes can unpack into more than fits in memory.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::grid::Unreadable;
use super::limits::{CELLS, DEPTH, FORMATS, ONE_CELL, SHARED_PART, SHEETS, UNPACKED};

pub type Archive = zip::ZipArchive<BufReader<File>>;

/// What the parser keeps for a format, in bytes, besides its copies of a font's name and of a number format.
const BYTES_A_FORMAT: usize = 512;
/// The parser copies a sheet's path for each sheet that refers to it.
const LONGEST_LINK: usize = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Xlsx,
    Xlsb,
    Ods,
}

impl Dialect {
    pub fn of(archive: &Archive) -> Self {
        if archive.index_for_name("content.xml").is_some() {
            Self::Ods
        } else if archive.index_for_name("xl/workbook.bin").is_some() {
            Self::Xlsb
        } else {
            Self::Xlsx
        }
    }
}

/// What a part is to the parser. Pictures, charts and the like have no role, and are never unpacked.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Sheet,
    /// The list of the sheets.
    Workbook,
    Styles,
    Texts,
    Theme,
}

/// The file names of the parts that the links lead to. A link may lead into any folder.
#[derive(Default)]
struct Linked {
    sheets: HashSet<String>,
    workbooks: HashSet<String>,
}

/// Unpacks each part that will be parsed, since an archive can understate its sizes.
pub fn measure(archive: &mut Archive) -> Result<(), Unreadable> {
    let dialect = Dialect::of(archive);
    let names: Vec<String> = archive.file_names_raw().map(|it| plain(&String::from_utf8_lossy(it))).collect();
    let mut left = UNPACKED;
    let mut linked = Linked::default();
    for (index, name) in names.iter().enumerate().filter(|it| it.1.ends_with(".rels")) {
        unpack(archive, (index, name), SHARED_PART, &mut left, |part| linked.read(part))?;
    }
    for (index, name) in names.iter().enumerate() {
        let Some(role) = linked.role(name) else { continue };
        let most = if role == Role::Sheet { UNPACKED } else { SHARED_PART };
        unpack(archive, (index, name), most, &mut left, |part| examine(part, role, dialect))?;
    }
    Ok(())
}

/// As the parser looks a part up.
fn plain(name: &str) -> String {
    name.to_ascii_lowercase().replace('\\', "/")
}

fn file_name(name: &str) -> &str {
    name.rsplit('/').next().unwrap_or(name)
}

/// Hands a part to `look`, and takes its size from what is `left`.
fn unpack(
    archive: &mut Archive,
    (index, name): (usize, &str),
    most: u64,
    left: &mut u64,
    look: impl FnOnce(&mut dyn BufRead) -> Result<(), Unreadable>,
) -> Result<(), Unreadable> {
    // The parser will say what is wrong with it.
    let Ok(part) = archive.by_index(index) else { return Ok(()) };
    let limit = if *left < most { UNPACKED } else { most };
    let too_large = || Unreadable::TooLargeUnpacked { part: name.to_owned(), limit };
    let room = most.min(*left);
    if part.size() > room {
        return Err(too_large());
    }
    let mut part = BufReader::new(part.take(room + 1));
    let outcome = look(&mut part);
    if outcome.is_ok() {
        io::copy(&mut part, &mut io::sink()).ok();
    }
    let size = room + 1 - part.get_ref().limit();
    if size > room {
        return Err(too_large());
    }
    *left -= size;
    outcome
}

impl Linked {
    fn read(&mut self, links: &mut dyn BufRead) -> Result<(), Unreadable> {
        let mut reader = Reader::from_reader(links);
        reader.config_mut().check_end_names = false;
        let mut buffer = Vec::new();
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer) {
                Ok(Event::Start(tag) | Event::Empty(tag)) => self.add(&tag)?,
                Ok(Event::Eof) | Err(_) => return Ok(()),
                Ok(_) => {}
            }
        }
    }

    fn add(&mut self, link: &BytesStart<'_>) -> Result<(), Unreadable> {
        let values = |key: &str| {
            let mut all = link.attributes();
            all.with_checks(false);
            Vec::from_iter(all.map_while(Result::ok).filter(|it| it.key.0 == key))
        };
        let kinds = values("Type");
        let names = if kinds.iter().any(|kind| kind.value.ends_with("sheet")) {
            &mut self.sheets
        } else if kinds.iter().any(|kind| kind.value.ends_with("officeDocument")) {
            &mut self.workbooks
        } else {
            return Ok(());
        };
        for target in values("Target") {
            if target.value.len() > LONGEST_LINK {
                return Err(Unreadable::malformed());
            }
            let unescaped = target.normalized_value(XmlVersion::Explicit1_0).unwrap_or_default();
            names.extend([&target.value, &unescaped].map(|path| file_name(&plain(path)).to_owned()));
        }
        Ok(())
    }

    fn role(&self, name: &str) -> Option<Role> {
        let file = file_name(name);
        // The parts with a fixed name come first, because their limit is the lower.
        match file {
            "styles.xml" | "styles.bin" => Some(Role::Styles),
            "sharedstrings.xml" | "sharedstrings.bin" => Some(Role::Texts),
            "theme1.xml" => Some(Role::Theme),
            "workbook.xml" | "workbook.bin" => Some(Role::Workbook),
            _ if self.workbooks.contains(file) => Some(Role::Workbook),
            _ if self.sheets.contains(file) || name == "content.xml" => Some(Role::Sheet),
            // An xlsb's sheets are known by their folder.
            _ if name.starts_with("xl/worksheets/") && !name.ends_with(".rels") => Some(Role::Sheet),
            _ => None,
        }
    }
}

fn examine(part: &mut dyn BufRead, role: Role, dialect: Dialect) -> Result<(), Unreadable> {
    match (dialect, role) {
        (Dialect::Xlsb, Role::Theme) => return Ok(()),
        (Dialect::Xlsb, _) => return examine_records(part),
        (Dialect::Xlsx, Role::Styles | Role::Workbook) => return examine_xml(part),
        _ => {}
    }
    // A part that is no larger than one cell may be can do no harm. Ordinary sheets are thus parsed no more often.
    let mut start = Vec::new();
    part.take(ONE_CELL + 1).read_to_end(&mut start).ok();
    if start.len() as u64 <= ONE_CELL {
        return Ok(());
    }
    examine_xml(&mut start.as_slice().chain(part))
}

/// The parser holds a whole cell, a whole tag and the names of all open tags in memory.
fn examine_xml(part: &mut dyn BufRead) -> Result<(), Unreadable> {
    let mut reader = Reader::from_reader(part.take(ONE_CELL));
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    let mut tally = Tally::default();
    // For each open tag, the length of the names up to it.
    let mut open: Vec<usize> = Vec::new();
    let mut depth_of_cell = None;
    loop {
        buffer.clear();
        // All that lies in one cell shares one allowance.
        if depth_of_cell.is_none() {
            reader.get_mut().set_limit(ONE_CELL);
        }
        let event = reader.read_event_into(&mut buffer);
        if reader.get_ref().limit() == 0 {
            return Err(Unreadable::TooLargeCell);
        }
        match event.map_err(Unreadable::damaged)? {
            Event::Start(tag) => {
                let name = tag.local_name();
                if matches!(name.as_ref(), "c" | "si" | "table-cell" | "covered-table-cell") {
                    depth_of_cell.get_or_insert(open.len());
                }
                let names = open.last().unwrap_or(&0) + tag.name().0.len();
                if open.len() == DEPTH || names as u64 > ONE_CELL {
                    return Err(Unreadable::TooDeep);
                }
                open.push(names);
                tally.add(name.as_ref(), tag.len())?;
            }
            Event::End(_) => {
                open.pop();
                depth_of_cell.take_if(|depth| *depth == open.len());
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// The things of which the parser keeps a list.
#[derive(Default)]
struct Tally {
    sheets: usize,
    ranges: usize,
    formats: usize,
    /// The longest of the tags whose text is copied into each format that uses it.
    longest_copied: usize,
}

impl Tally {
    fn add(&mut self, tag: &str, length: usize) -> Result<(), Unreadable> {
        match tag {
            "sheet" | "table" => self.sheets += 1,
            "mergeCell" | "definedName" | "named-expression" => self.ranges += 1,
            "xf" | "font" | "fill" | "border" => self.formats += 1,
            "name" | "family" | "numFmt" => self.longest_copied = self.longest_copied.max(length),
            _ => return Ok(()),
        }
        if self.sheets > SHEETS {
            return Err(Unreadable::TooManySheets);
        }
        if self.ranges > CELLS {
            return Err(Unreadable::TooManyRanges);
        }
        if self.formats > FORMATS
            || self.formats * (BYTES_A_FORMAT + 3 * self.longest_copied) > UNPACKED as usize
        {
            return Err(Unreadable::TooManyFormats);
        }
        Ok(())
    }
}

/// An xlsb part is a run of records, each with its type and its length in front. A cell is one record.
fn examine_records(part: &mut dyn BufRead) -> Result<(), Unreadable> {
    while let Some(length) = number(part, 2).and_then(|_| number(part, 4)) {
        if length > ONE_CELL {
            return Err(Unreadable::TooLargeCell);
        }
        io::copy(&mut part.take(length), &mut io::sink()).ok();
    }
    Ok(())
}

/// Seven bits a byte, the lowest first. The eighth says that another byte follows.
fn number(part: &mut dyn BufRead, most_bytes: u32) -> Option<u64> {
    let mut number = 0;
    for at in 0..most_bytes {
        let mut byte = [0];
        part.read_exact(&mut byte).ok()?;
        number |= u64::from(byte[0] & 0x7F) << (7 * at);
        if byte[0] < 0x80 {
            break;
        }
    }
    Some(number)
}
