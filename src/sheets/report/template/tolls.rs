//! The templates for congestion tolls. Their examples are those of the two papers.

use rust_xlsxwriter::{Workbook, XlsxError};

use super::network::{choices, number_format};
use super::{Template, cells};
use crate::base::language::tr;
use crate::sheets::report::sheet::Cell;
use crate::sheets::schema;

const NINE_NODES: &str = "1|5|5|12\n1|6|6|18\n2|5|3|35\n2|6|9|35\n5|6|9|20\n5|7|2|11\n5|9|8|26\n6|5|4|11\n6|8|6|33\n\
                          6|9|7|32\n7|3|3|25\n7|4|6|24\n7|8|2|19\n8|3|8|39\n8|4|6|43\n8|7|4|36\n9|7|4|26\n9|8|8|30";

/// Ends, length, and whether it is tollable. The paper numbers its links but we lack its figure, so their ends are inferred.
const CHEN: [(u8, u8, f64, &str); 6] = [
    (1, 2, 10.0, "yes"),
    (1, 3, 7.5, "no"),
    (2, 3, 7.5, "no"),
    (3, 4, 10.0, "yes"),
    (3, 5, 7.5, "no"),
    (4, 5, 7.5, "no"),
];
/// The demand rises through these to its peak, and falls the same way.
const RISE: [u32; 10] = [0, 100, 200, 500, 1000, 1500, 2500, 3500, 4000, 4000];

pub fn city() -> Result<Workbook, XlsxError> {
    let rows = |sheet: &str| match sheet {
        "Links" => cells(&NINE_NODES.lines().map(|line| format!("{line}|0.15|4\n")).collect::<String>()),
        "Demand" => cells("1|3|10\n1|4|20\n2|3|30\n2|4|40"),
        _ => Vec::new(),
    };
    let template = Template {
        title: tr("Congested roads for tollplan"),
        introduction: [
            tr(
                "Replace the example on the other sheets with your own data, save, and run: tollplan tolls FILE.xlsx",
            ),
            tr("Columns with a grey header are optional. Click a header for its help."),
            tr("The example is the nine-node network of Hearn and Ramana."),
        ],
        sheets: &schema::roads::SHEETS,
        rows: &rows,
        others: &|_| Vec::new(),
        number_format,
        choices,
    };
    template.workbook()
}

pub fn scenario() -> Result<Workbook, XlsxError> {
    let template = Template {
        title: tr("A rush hour for tollplan"),
        introduction: [
            tr(
                "Replace the example on the other sheets with your own data, save, and run: tollplan dynamic-tolls FILE.xlsx",
            ),
            tr("Columns with a grey header are optional. Click a header for its help."),
            tr(
                "The example is the Chen network of Staňková and Bliemer. Its value of time is our assumption.",
            ),
        ],
        sheets: &schema::scenario::SHEETS,
        rows: &scenario_rows,
        others: &|_| Vec::new(),
        number_format,
        choices,
    };
    template.workbook()
}

fn scenario_rows(sheet: &str) -> Vec<Vec<Cell>> {
    let lines: Vec<String> = match sheet {
        "Settings" => {
            let settings = schema::scenario::SETTING_ROWS.iter().zip([12.0, 10.0, 10.0, 0.2, 20.0, 5.0]);
            settings.map(|(it, value)| format!("{}|{value}|{}", it.name, it.help)).collect()
        }
        "Links" => (1..)
            .zip(CHEN)
            .map(|(link, (a, b, km, toll))| format!("{link}|{a}|{b}|{km}|120|80|10|150|2000|{toll}"))
            .collect(),
        "Demand" => {
            let rates = || (1..).zip(RISE.into_iter().chain(RISE.into_iter().rev()).chain([0; 3]));
            let pair = |(origin, times): (u8, u32)| {
                rates().map(move |(at, rate)| format!("{origin}|5|{at}|{}", times * rate))
            };
            [(1, 3), (3, 2)].into_iter().flat_map(pair).collect()
        }
        _ => Vec::new(),
    };
    cells(&lines.join("\n"))
}
