//! The network template. Its example holds the roads of the area template and some around them. Lengths
//! are rough, and the demand is invented.

use rust_xlsxwriter::{DataValidation, Workbook, XlsxError};

use super::{Template, cells};
use crate::base::language::tr;
use crate::sheets::report::sheet::Cell;
use crate::sheets::report::{bands, style};
use crate::sheets::schema::network::SHEETS;
use crate::sheets::table::{ColumnSpec, SheetSpec};

/// Each runs both ways: its ends, its length, and whether it is toll-free.
const ROADS: [(&str, &str, u32, &str); 12] = [
    ("Köln-West", "Leverkusen", 21, ""),
    ("Leverkusen", "Heumar", 15, ""),
    ("Heumar", "Köln-West", 19, ""),
    ("Köln-West", "Aachen", 57, ""),
    ("Heumar", "Bonn/Siegburg", 21, ""),
    ("Leverkusen", "Hilden", 19, ""),
    ("Hilden", "Neuss", 21, ""),
    ("Neuss", "Köln-West", 33, ""),
    ("Neuss", "Aachen", 66, ""),
    ("Hilden", "Wuppertal", 17, ""),
    ("Leverkusen", "Wuppertal", 34, ""),
    ("Heumar", "Bonn/Siegburg", 25, "yes"),
];

/// Trucks a day, each way.
const FLOWS: [(&str, &str, u32); 10] = [
    ("Aachen", "Wuppertal", 2100),
    ("Aachen", "Bonn/Siegburg", 1500),
    ("Aachen", "Leverkusen", 700),
    ("Aachen", "Köln-West", 1300),
    ("Hilden", "Bonn/Siegburg", 3200),
    ("Hilden", "Köln-West", 600),
    ("Neuss", "Bonn/Siegburg", 900),
    ("Neuss", "Wuppertal", 1100),
    ("Wuppertal", "Heumar", 1400),
    ("Köln-West", "Heumar", 800),
];

const NODES: &str = "Köln-West|50.92|6.84\nLeverkusen|51.04|7.00\nHeumar|50.92|7.08\nAachen|50.80|6.16\n\
                     Bonn/Siegburg|50.76|7.25\nHilden|51.19|6.97\nNeuss|51.17|6.72\nWuppertal|51.24|7.10";

pub fn workbook() -> Result<Workbook, XlsxError> {
    let template = Template {
        title: tr("A road network for tollplan"),
        introduction: [
            tr(
                "Replace the example on the other sheets with your own data, save, and run: tollplan game FILE.xlsx --teams 1",
            ),
            tr("Columns with a grey header are optional. Click a header for its help."),
            tr(
                "The example's lengths are rough, and its demand is invented. Its bands' shares are from counts of BASt on the A40.",
            ),
        ],
        sheets: &SHEETS,
        rows: &rows,
        others: &|_| Vec::new(),
        number_format,
        choices,
    };
    template.workbook()
}

fn rows(sheet: &str) -> Vec<Vec<Cell>> {
    let text: String = match sheet {
        "Links" => {
            let links = ROADS.into_iter().flat_map(|(a, b, km, free)| [(a, b, km, free), (b, a, km, free)]);
            let line = |((from, to, km, free), number): ((&str, &str, u32, &str), u32)| {
                format!("L{number:02}|{from}|{to}|{km}|{free}|\n")
            };
            links.zip(1..).map(line).collect()
        }
        "Demand" => FLOWS.map(|(a, b, trucks)| format!("{a}|{b}|{trucks}\n{b}|{a}|{trucks}\n")).concat(),
        "Bands" => return bands::rows(&bands::usual()),
        _ => NODES.into(),
    };
    cells(&text)
}

/// Names are formatted as text, so that Excel keeps a leading zero.
pub fn number_format(_: &SheetSpec, column: &ColumnSpec) -> &'static str {
    match column.name {
        "Check rate" | "Share" => style::SHARE,
        _ if column.is_numeric => "General",
        _ => "@",
    }
}

pub fn choices(_: &SheetSpec, column: &ColumnSpec) -> Result<Option<DataValidation>, XlsxError> {
    let yes_or_no = || {
        DataValidation::new().set_error_message(tr(column.help))?.allow_list_strings(&["yes", "no"].map(tr))
    };
    ["Toll-free", "Tollable"].contains(&column.name).then(yes_or_no).transpose()
}
