//! The Sections, Traffic and Junctions sheets.

use std::collections::BTreeMap;

use index_vec::{IndexVec, index_vec};

use super::named_rows;
use crate::base::language::{say, tr};
use crate::base::message::{Value, message};
use crate::rostering::area::{Section, SectionId, Traffic};
use crate::sheets::schema::area::{HOURS, JUNCTIONS, SECTIONS, TRAFFIC};
use crate::sheets::table::{Book, Fault, Names, Row, Spellings, Table, parse};

const MAX_SECTIONS: usize = 1000;
const MAX_TRUCKS: f64 = 1e6;
/// Trucks a day that differ from the section's rows by this share were probably meant to count.
const UNLIKE_TRUCKS: f64 = 0.2;
/// With fewer, a mark for thousands has probably been read as a decimal one.
const FEW_TRUCKS: f64 = 100.0;

/// The sections with their names and their rows. `needing_lengths` is a setting that does.
pub fn read<'a>(
    table: Option<&'a Table<'a>>,
    needing_lengths: Option<&str>,
) -> (IndexVec<SectionId, Section>, Names<SectionId>, Vec<Row<'a>>) {
    let (rows, names) = named_rows(table, &SECTIONS, "section", MAX_SECTIONS);
    let own_rows = rows.iter().map(|&(_, row)| row).collect();
    let mut spellings = Spellings::new("junction");
    let sections = rows.into_iter().map(|(name, row)| {
        let from = row.field("From").required(parse::text);
        let to = row.field("To").required(parse::text);
        let via = row.field("Via").optional(parse::list).unwrap_or_default();
        for (column, junctions) in [("From", from.as_slice()), ("To", to.as_slice()), ("Via", &via)] {
            junctions.iter().for_each(|junction| spellings.note(junction, &row.field(column)));
        }
        let length = row.field("Length km");
        if let Some(setting) = needing_lengths.filter(|_| length.is_blank()) {
            let cause = say!("{name} has no Length km, which the setting {} needs", tr(setting), name);
            length.report(Fault::new(cause, "fill in every section's length, or leave that setting blank"));
        }
        let mut links = row.field("Links").optional(parse::list).unwrap_or_default();
        links.sort();
        links.dedup();
        let min_tours = row.field("Min tours").optional(parse::whole(0, 1_000_000)).unwrap_or(0) as usize;
        Section {
            name,
            road: row.field("Road").optional(parse::text),
            junctions: from.into_iter().chain(via).chain(to).collect(),
            length_km: length.optional(parse::number(0.0, 10_000.0)),
            min_tours,
            typed_tours: min_tours,
            links,
            traffic: Traffic::default(),
        }
    });
    (sections.collect(), names, own_rows)
}

/// `own_rows` are the sections' on their own sheet.
pub fn read_traffic(
    book: &Book,
    sections: &mut IndexVec<SectionId, Section>,
    names: &Names<SectionId>,
    own_rows: &[Row<'_>],
) {
    let table = book.table(&TRAFFIC);
    let days: Vec<(&str, usize)> = Traffic::DAYS.into_iter().zip(0..).collect();
    let mut rows: IndexVec<SectionId, [Option<u32>; 8]> = index_vec![[None; 8]; sections.len()];
    // A sheet whose header is at fault has been reported.
    let mut all_placed = table.is_some() || book.sheets(&TRAFFIC).is_empty() && !book.has_lost_sheets;
    for row in table.iter().flat_map(Table::rows) {
        let section = names.read(&row.field("Section"));
        let field = row.field("Day");
        let day = field.required(parse::choice(&days));
        let trucks =
            HOURS.map(|hour| row.field(hour).required(parse::number(0.0, MAX_TRUCKS)).unwrap_or(0.0));
        let (Some(section), Some(day)) = (section, day) else {
            all_placed = false;
            continue;
        };
        if let Some(earlier) = rows[section][day].replace(field.row_number()) {
            let cause = say!(
                "{} on {} is already in row {earlier}",
                sections[section].name,
                tr(Traffic::DAYS[day]),
                earlier
            );
            field.report(Fault::new(cause, "keep one row for each section and day"));
        }
        sections[section].traffic.0[day] = trucks;
    }
    for ((section, rows), own) in sections.iter_mut().zip(rows).zip(own_rows) {
        let field = own.field("Trucks a day");
        let typed = field.optional(parse::number(0.0, MAX_TRUCKS));
        if let Some(few) = typed.filter(|&trucks| trucks > 0.0 && trucks < FEW_TRUCKS) {
            let fault = Fault::new(
                message!("few-trucks-a-day", trucks = Value::Number(few)),
                message!("few-trucks-a-day-remedy"),
            );
            if few.fract() == 0.0 { field.warn(fault) } else { field.report(fault) }
        }
        let Some(table) = table.as_ref().filter(|_| rows.iter().any(Option::is_some)) else {
            section.traffic = Traffic::usual(typed.unwrap_or(0.0));
            if field.is_blank() && all_placed {
                let cause = message!("section-lacks-traffic", section = &section.name);
                field.report(Fault::new(cause, message!("section-lacks-traffic-remedy")));
            }
            continue;
        };
        let trucks = section.traffic.mean_day();
        if typed.is_some_and(|typed| (typed - trucks).abs() > UNLIKE_TRUCKS * trucks) {
            let cause = message!(
                "traffic-rows-count",
                section = &section.name,
                trucks = Value::Number(trucks.round())
            );
            field.warn(Fault::new(cause, message!("traffic-rows-count-remedy")));
        }
        if rows[Traffic::HOLIDAY].is_none() {
            section.traffic.0[Traffic::HOLIDAY] = section.traffic.0[Traffic::SUNDAY];
        }
        let missing: Vec<&str> =
            (0..7).filter(|&day| rows[day].is_none()).map(|day| tr(Traffic::DAYS[day])).collect();
        // One missing row is most likely the one that could not be placed.
        if missing.len() > usize::from(!all_placed) {
            let cause = say!("section {} has no traffic for {}", section.name, missing.join(", "));
            table.report_at_end(Fault::new(cause, "add a row for each day from Mon to Sun"));
        }
    }
}

/// The roster does not use the coordinates, but a fault in them is still worth knowing.
/// The latitude and longitude of each junction that has both.
pub fn read_junctions(book: &Book) -> BTreeMap<String, (f64, f64)> {
    let mut names: Names<usize> = Names::new("junction", JUNCTIONS.name);
    let mut positions = BTreeMap::new();
    for row in book.table(&JUNCTIONS).iter().flat_map(|table| table.rows()) {
        let name = names.define(&row.field("Junction"));
        let latitude = row.field("Latitude").optional(parse::number(-90.0, 90.0));
        let longitude = row.field("Longitude").optional(parse::number(-180.0, 180.0));
        positions.extend(name.zip(latitude.zip(longitude)));
    }
    positions
}
