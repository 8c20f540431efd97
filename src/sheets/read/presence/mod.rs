//! A roster's hours of control on each section in each band, from its workbook alone.
//!
//! The sheet Section links says where the sections lie, and Tours when each leg controls. Without the area, an edit of the
//! grid can take a tour away, but cannot give a new one its route.

mod edits;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path, PathBuf};

use chrono::NaiveDate;
use index_vec::index_vec;

use super::links::LinkNames;
use crate::base::calendar::{Bands, DAY, HOUR, Minutes, Period};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::enforcement::game::presence::{Post, Presence};
use crate::rostering::roster::Roster;
use crate::sheets::schema::roster::{AS_WRITTEN, BESIDE_TOURS, GRID, SECTION_LINKS, TOURS};
use crate::sheets::table::{Book, Fault, Field, Names, Row, Table, parse, sheet_names};

/// What a roster's workbook says by itself.
pub struct Listed {
    pub presence: Presence,
    /// Where the area was when the roster was written.
    pub area_file: Option<PathBuf>,
    /// What keeps its hours from being right without the area.
    pub needs_area: Vec<Problem>,
    pub warnings: Vec<Problem>,
}

/// A team, a date and a window in lower case.
type Outing = (String, NaiveDate, String);

/// One row of Tours. Its times are minutes of the day.
struct Leg {
    number: i32,
    section: usize,
    start: Option<Minutes>,
    control: Option<(Minutes, Minutes)>,
}

/// The same of a roster that was read with its area.
pub fn of_roster(roster: &Roster<'_>, file: &Path, network: &LinkNames, bands: &Bands) -> Presence {
    let area = roster.area;
    let posts = area.sections.iter().zip(roster.hours_by_band(bands));
    let sections =
        posts.map(|(it, hours)| Post { name: it.name.clone(), links: network.tolled(&it.links), hours });
    Presence {
        file: file.to_owned(),
        area: area.settings.name.clone(),
        period: area.period(),
        sections: sections.collect(),
    }
}

pub fn read(path: &Path, network: &LinkNames, bands: &Bands) -> Result<Listed, Error> {
    if path.is_dir() && sheet_names(path).is_empty() {
        let remedy = tr("name rosters that tollplan plan wrote, or the folder that holds them");
        return Err(Problem::in_file(path, "there is no roster in this folder", remedy).into());
    }
    let book = Book::open(path, &[&TOURS, &SECTION_LINKS, &GRID, &AS_WRITTEN])?;
    let table = book.table(&SECTION_LINKS);
    let rows: Vec<Row<'_>> = table.iter().flat_map(|table| table.rows()).collect();
    let mut names: Names<usize> = Names::new("section", SECTION_LINKS.name);
    names.complete = !rows.is_empty();
    let mut sections: Vec<Post> = Vec::new();
    for row in &rows {
        let Some(name) = names.define(&row.field("Section")) else { continue };
        let field = row.field("Links");
        let links = field.optional(parse::list).unwrap_or_default();
        network.warn_of_strangers(&name, &links, &field);
        sections.push(Post { name, links: network.tolled(&links), hours: index_vec![0.0; bands.count()] });
    }
    if let Some(table) = table.as_ref().filter(|_| sections.iter().all(|post| post.links.is_empty())) {
        let cause = tr("none of the roster's links is a tolled link of the network");
        table.report_at_end(Fault::new(cause, "name the network that the area's Links refer to"));
    }
    let heading = rows.first().and_then(|&row| heading(row));
    let area_file = rows.first().and_then(|row| row.field("Area file").attempt(parse::text));
    let mut tours = book.table(&TOURS).map(|table| tours(&table, &names, bands)).unwrap_or_default();
    let warnings = book.finish()?;
    let (area, period, leg_length) = heading.expect("it is missing only after a reported fault");

    let planned: BTreeSet<Outing> = tours.keys().cloned().collect();
    let dropped = edits::follow(&book, period, &planned);
    let lacks_times = bands.are_several() && tours.values().flatten().any(|leg| leg.start.is_none());
    if let Some(table) = book.table(&TOURS).filter(|_| lacks_times) {
        let cause = tr("without the column Start, it is not clear in which band each leg lies");
        table.report_at_end(Fault::new(
            cause,
            "name the area with --area, or write the roster anew with tollplan check -o",
        ));
    }
    let needs_area = book.finish().err().map_or_else(Vec::new, |error| error.0);
    tours.retain(|outing, _| !dropped.contains(outing));
    for ((_, date, _), legs) in &tours {
        let first = legs.iter().min_by_key(|leg| leg.number).and_then(|leg| leg.start).unwrap_or(0);
        for leg in legs {
            for (band, hours) in bands.split(*date, leg.minutes(first, leg_length)) {
                sections[leg.section].hours[band] += hours;
            }
        }
    }
    let presence = Presence { file: path.to_owned(), area, period, sections };
    Ok(Listed { presence, area_file: area_file.and_then(|way| beside(path, &way)), needs_area, warnings })
}

/// Whether this is a roster whose workbook alone cannot put each leg into its band.
pub fn lacks_times(path: &Path) -> bool {
    let Ok(book) = Book::open(path, &[&TOURS, &SECTION_LINKS]) else { return false };
    let (Some(table), Some(_)) = (book.table(&TOURS), book.table(&SECTION_LINKS)) else { return false };
    let start = header_called(&table, "Start");
    table.rows().any(|row| start.as_ref().and_then(|it| row.under(it).attempt(parse::time)).is_none())
}

fn header_called<'t>(table: &'t Table<'_>, name: &str) -> Option<Field<'t>> {
    table.other_headers().into_iter().find(|header| header.is_called(name))
}

/// Where a relative `way` leads from the roster's folder. A workbook from elsewhere must not send us to another drive or host.
fn beside(roster: &Path, way: &str) -> Option<PathBuf> {
    let is_relative =
        Path::new(way).components().all(|it| matches!(it, Component::Normal(_) | Component::ParentDir));
    Some(roster.parent()?.join(way)).filter(|_| is_relative)
}

impl Leg {
    /// Its control, in minutes from the midnight that starts its date, in a tour that starts at `first`.
    fn minutes(&self, first: Minutes, length: Minutes) -> std::ops::Range<Minutes> {
        let next = |after: Minutes, clock: Minutes| after + (clock - after).rem_euclid(DAY);
        let start = next(first, self.start.unwrap_or(first));
        let Some((from, to)) = self.control else { return start..start + length };
        let from = next(start, from);
        from..next(from, to).min(start + length)
    }
}

fn tours(table: &Table<'_>, sections: &Names<usize>, bands: &Bands) -> BTreeMap<Outing, Vec<Leg>> {
    table.pass_over(&BESIDE_TOURS);
    let headers = ["Start", "Control from", "Control to"].map(|name| header_called(table, name));
    let [start, from, to] = headers.each_ref().map(Option::as_ref);
    let mut tours: BTreeMap<Outing, Vec<Leg>> = BTreeMap::new();
    for row in table.rows() {
        let time = |header: Option<&Field<'_>>| row.under(header?).optional(parse::time);
        let [team, window] = ["Team", "Window"].map(|column| row.field(column).required(parse::text));
        let date = row.field("Date").required(parse::date);
        let number = row.field("Leg").required(parse::whole(1, 100));
        let section = sections.read(&row.field("Section"));
        let start = match time(from) {
            Some(_) => start.and_then(|header| row.under(header).required(parse::time)),
            None => time(start.filter(|_| bands.are_several())),
        };
        let control = time(from).zip(time(to)).filter(|_| start.is_some());
        if let (Some(team), Some(date), Some(window), Some(number), Some(section)) =
            (team, date, window, number, section)
        {
            tours.entry((team, date, window.to_lowercase())).or_default().push(Leg {
                number,
                section,
                start,
                control,
            });
        }
    }
    tours
}

/// The area's name, its period and the length of a leg.
fn heading(row: Row<'_>) -> Option<(String, Period, Minutes)> {
    let area = row.field("Area").required(parse::text);
    let hours = row.field("Leg hours").required(parse::hours(0.0, 24.0));
    let [first, last] = ["First day", "Last day"].map(|column| row.field(column).required(parse::date));
    let period = Period { first: first?, last: last? };
    if period.last < period.first {
        row.field("Last day")
            .report(Fault::new("the last day is before the first", "correct one of the two dates"));
    }
    Some((area?, period, (hours? * f64::from(HOUR)).round() as Minutes))
}

/// Refuses a roster that would count the hours of an `earlier` one again, and warns of one that may.
pub fn doubts(roster: &Presence, earlier: &[Presence]) -> Result<Vec<Problem>, Problem> {
    let links = roster.links();
    let mut warnings = Vec::new();
    for other in earlier.iter().filter(|other| other.period.overlaps(roster.period)) {
        let others = other.links();
        let shared = links.intersection(&others).count();
        let file = other.file.display();
        if shared > 0 && other.area == roster.area {
            let cause = say!("{file} plans the same area on some of the same dates", file);
            let remedy = tr("score one of the two at a time, or give two areas two names");
            return Err(Problem::in_file(&roster.file, cause, remedy));
        }
        if 2 * shared > links.len().min(others.len()) {
            let cause =
                say!("{file} covers mostly the same links on some of the same dates, and both count", file);
            let remedy = tr("if they are versions of one roster, score one of the two at a time");
            warnings.push(Problem::in_file(&roster.file, cause, remedy));
        }
    }
    Ok(warnings)
}
