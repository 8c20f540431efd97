//! The small area that fills the template. The roads are those around Cologne; lengths are rough, and
//! staff and traffic are invented.

use crate::base::language::tr;
use crate::sheets::report::sheet::Cell;
use crate::sheets::schema::area as schema;

/// Each sheet's rows, with `|` between cells, in the order of the schema's columns.
fn text(sheet: &str) -> &'static str {
    match sheet {
        "Settings" => {
            "Area|Example\nFirst day|2027-03-01\nLast day|2027-03-31\nTime zone|Europe/Berlin\nState|NW\nLeg hours|2\n\
             Min rest hours|11\nDay-off rest hours|35\nMax days in a row|6\nMax weekly hours|48\nMin free weekends|2\n\
             Teams per section|1\nForward rotation penalty|100\nBackward rotation penalty|1500\nDepot radius km|\nTarget weight|\nFairness weight|\n\
             Driving speed km/h|80\n24 and 31 December|free\nPay scheme|TVöD\nAccount target|\nAccount tolerance|\nAccount weight|\nDays ahead|\nBreaks count as work|\nNo night before leave|\nMax nights in a row|3\nRest after nights hours|48"
        }
        "Sections" => {
            "S01|A1|Köln-West|Leverkusen|Köln-Nord|21|6|L01, L02|||12300\n\
             S02|A3|Leverkusen|Heumar|Köln-Ost|15|6|L03, L04|||15000\n\
             S03|A4|Heumar|Köln-West|Köln-Süd|19|6|L05, L06|||13400\n\
             S04|A4|Köln-West|Aachen|Kerpen|57|4|L07, L08|||9600\n\
             S05|A3|Heumar|Bonn/Siegburg||21|4|L09, L10|||8500"
        }
        "Teams" => "T01|Leverkusen|S01, S02, S03\nT02|Köln-West|S01, S03, S04\nT03|Heumar|S02, S03, S05",
        "Inspectors" => {
            "I01|Inspector 1|T01|39|2.5|-10|15|5||||||||yes\nI02|Inspector 2|T01|39|-3|-10|15|5||||||||yes\n\
             I03|Inspector 3|T02|39|0|-10|15|5||||||||yes\nI04|Inspector 4|T02|39|6|-10|15|5\n\
             I05|Inspector 5|T03|30|1.5|-10|15|3"
        }
        "Windows" => {
            "Early|tour|06:00|15:00|45|4|0.2|0.6|2\nDay|tour|10:00|19:00|45|4||0.5|2\nLate|tour|14:00|23:00|45|4|0.1|0.4|2\n\
             Night|tour|22:00|07:00|45|4|0.05|0.2|2\nOffice|office|08:00|16:18|30|||"
        }
        "Absences" => {
            "I01|2027-03-22|2027-03-25|leave\nI02|2027-03-22|2027-03-25|leave\nI04|2027-03-09|2027-03-10|training\n\
             I05|2027-03-12|2027-03-12|off"
        }
        "Fixed" => "I03|2027-02-28|Late\nI04|2027-02-28|Late\nI01|2027-03-10|Office\nI02|2027-03-10|Office",
        "Junctions" => {
            "Köln-West|50.92|6.84\nLeverkusen|51.04|7.00\nHeumar|50.92|7.08\nAachen|50.80|6.16\nBonn/Siegburg|50.76|7.25"
        }
        _ => "",
    }
}

pub fn rows(sheet: &str) -> Vec<Vec<Cell>> {
    let mut rows = super::cells(text(sheet));
    if sheet == schema::SETTINGS.name {
        // The settings that the example does not name are off.
        let off = schema::setting_rows().into_iter().skip(rows.len());
        rows.extend(off.map(|setting| vec![tr(setting.name).into()]));
    }
    rows
}
