//! The sheets of an ods file.
//!
//! calamine does not tell its merged cells, and fills in every cell up to the last stray one.

use std::io::BufRead;
use std::path::Path;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::grid::{Grid, Unreadable, Value};
use super::iso::{days, serial};

/// The cells of a row that has been read: the first column, how many, the value, and the rows and columns spanned.
type Run = (u32, u32, Value, (u32, u32));

pub struct Document {
    pub grids: Vec<Grid>,
    /// Those that it defines.
    pub names: Vec<String>,
}

/// `content` is the part content.xml.
pub fn load(path: &Path, content: impl BufRead) -> Result<Document, Unreadable> {
    let (mut reader, mut buffer) = (Reader::from_reader(content), Vec::new());
    reader.config_mut().expand_empty_elements = true;
    let (mut grids, mut runs, mut names): (Vec<Grid>, Vec<Run>, Vec<String>) = Default::default();
    let (mut row, mut rows, mut column) = (0_u32, 1, 0_u32);
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(Unreadable::damaged)? {
            Event::Start(tag) => match tag.name().0 {
                "table:table" => {
                    let name = attribute(&tag, "table:name").unwrap_or_default();
                    grids.push(Grid::new(
                        path.to_owned(),
                        &name,
                        grids.last().map(|it| it.used).unwrap_or_default(),
                    ));
                    row = 0;
                }
                "table:named-expression" => names.extend(attribute(&tag, "table:name")),
                "table:table-row" => (rows, column) = (count(&tag, "table:number-rows-repeated"), 0),
                "table:table-cell" | "table:covered-table-cell" => {
                    let spans = (
                        count(&tag, "table:number-rows-spanned"),
                        count(&tag, "table:number-columns-spanned"),
                    );
                    let (columns, value) =
                        (count(&tag, "table:number-columns-repeated"), value(&tag, &mut reader)?);
                    runs.extend(value.map(|value| (column, columns, value, spans)));
                    if runs.len() > super::limits::CELLS {
                        return Err(Unreadable::TooManyCells);
                    }
                    column = column.saturating_add(columns);
                }
                _ => {}
            },
            Event::End(tag) if tag.name().0 == "table:table-row" => {
                let Some(grid) = grids.last_mut() else { continue };
                for (first, columns, value, (down, across)) in runs.drain(..) {
                    for row in row..row.saturating_add(rows) {
                        for column in first..first.saturating_add(columns) {
                            grid.insert(row, column, value.clone())?;
                            let last = (row.saturating_add(down - 1), column.saturating_add(across - 1));
                            grid.merged.extend((last != (row, column)).then_some(((row, column), last)));
                        }
                    }
                }
                row = row.saturating_add(rows);
            }
            Event::Eof => return Ok(Document { grids, names }),
            _ => {}
        }
    }
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    Some(tag.try_get_attribute(name).ok()??.normalized_value(XmlVersion::Explicit1_0).ok()?.into_owned())
}

fn count(tag: &BytesStart<'_>, name: &str) -> u32 {
    attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}

/// Reads on to the end of the cell.
fn value(tag: &BytesStart<'_>, reader: &mut Reader<impl BufRead>) -> Result<Option<Value>, Unreadable> {
    let (shown, kind) = (paragraphs(reader)?, attribute(tag, "office:value-type"));
    let stored = match kind.as_deref() {
        _ if attribute(tag, "calcext:value-type").is_some_and(|kind| kind == "error") => {
            shown.clone().map(Value::Error)
        }
        Some("float" | "percentage" | "currency") => {
            attribute(tag, "office:value").and_then(|it| it.parse().ok()).map(Value::Number)
        }
        Some("date") => attribute(tag, "office:date-value").as_deref().and_then(serial).map(Value::Moment),
        Some("time") => attribute(tag, "office:time-value").as_deref().and_then(days).map(Value::Moment),
        Some("boolean") => {
            attribute(tag, "office:boolean-value").and_then(|it| Value::text(&it.to_uppercase()))
        }
        None if shown.is_none() => attribute(tag, "table:formula").map(|_| Value::Uncalculated),
        _ => attribute(tag, "office:string-value").and_then(|text| Value::text(&text)),
    };
    Ok(stored.or_else(|| Value::text(&shown?)))
}

/// The text up to the end of the cell, without that of its notes and drawings. Nothing if it has no paragraph.
fn paragraphs(reader: &mut Reader<impl BufRead>) -> Result<Option<String>, Unreadable> {
    let (mut text, mut buffer, mut depth, mut is_shown) = (None::<String>, Vec::new(), 0, false);
    loop {
        buffer.clear();
        let more = match reader.read_event_into(&mut buffer).map_err(Unreadable::damaged)? {
            Event::Start(tag) => {
                is_shown = if depth == 0 { tag.name().0 == "text:p" } else { is_shown };
                depth += 1;
                match tag.name().0 {
                    "text:p" | "text:line-break" => "\n".to_owned(),
                    "text:s" => " ".repeat(count(&tag, "text:c").min(8) as usize),
                    "text:tab" => "\t".to_owned(),
                    _ => continue,
                }
            }
            Event::End(_) if depth > 0 => {
                depth -= 1;
                continue;
            }
            Event::End(_) | Event::Eof => return Ok(text),
            Event::Text(part) => part.xml10_content().into_owned(),
            Event::GeneralRef(name) => match name.resolve_char_ref().map_err(Unreadable::damaged)? {
                Some(letter) => letter.to_string(),
                None => resolve_xml_entity(name.as_ref()).unwrap_or_default().to_owned(),
            },
            _ => continue,
        };
        if is_shown && depth > 0 {
            *text.get_or_insert_default() += &more;
        }
    }
}
