//! Invented areas of any size. Every rule is on. Roads, traffic and staff are made up.

use std::path::Path;

use chrono::{Days, NaiveDate};
use fastrand::Rng;
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, XlsxError};

pub const FIRST_DAY: NaiveDate = NaiveDate::from_ymd_opt(2027, 10, 1).unwrap();

pub struct Shape {
    pub name: &'static str,
    pub inspectors: usize,
    pub sections: usize,
    pub days: u64,
    pub leg_hours: usize,
}

/// Each sheet's name and lines, with `|` between cells.
type Sheets = Vec<(&'static str, Vec<String>)>;

impl Shape {
    pub fn write(&self, path: &Path, rng: &mut Rng) -> Result<(), XlsxError> {
        workbook([rules(self), roads(self, rng), traffic(self, rng), staff(self, rng)].concat())?.save(path)
    }

    /// Every fourth team is one inspector alone, and the others are pairs.
    fn team_of(inspector: usize) -> usize {
        inspector / 7 * 4 + inspector % 7 / 2
    }

    fn months(&self) -> u64 {
        self.days / 30
    }
}

fn rules(shape: &Shape) -> Sheets {
    let (last, weekends, legs) =
        (FIRST_DAY + Days::new(shape.days - 1), 2 * shape.months(), 8 / shape.leg_hours);
    let settings = format!(
        "Setting|Value;Area|{};First day|{FIRST_DAY};Last day|{last};Time zone|Europe/Berlin;State|HE;Leg hours|{};\
         Min rest hours|11;Day-off rest hours|35;Max days in a row|6;Max weekly hours|48;Min free weekends|{weekends};\
         Teams per section|1;Forward rotation penalty|150;Backward rotation penalty|2000",
        shape.name, shape.leg_hours
    );
    let mut windows = vec!["Window|Kind|Start|End|Break minutes|Legs|Min share|Max share".to_owned()];
    for (start, shares) in [
        (6, "0.05|0.5"),
        (8, "0.05|0.5"),
        (10, "0.05|0.5"),
        (14, "0.05|0.4"),
        (18, "0.02|0.2"),
        (22, "0.02|0.2"),
    ] {
        windows.push(format!("W{start}|tour|{start:02}:00|{:02}:00|45|{legs}|{shares}", (start + 9) % 24));
    }
    windows.push("Office|office|08:00|16:18|30".into());
    vec![("Settings", settings.split(';').map(String::from).collect()), ("Windows", windows)]
}

/// A network that grows outwards with a few rings, and teams that reach the sections nearest their depots.
fn roads(shape: &Shape, rng: &mut Rng) -> Sheets {
    let mut ends: Vec<[usize; 2]> = Vec::new();
    let mut junctions = 1;
    while ends.len() < shape.sections {
        let mut recent = || junctions - 1 - rng.usize(..junctions.min(8));
        let (from, to) = (recent(), recent());
        let is_ring = ends.len() % 6 == 5 && from != to;
        ends.push([from, if is_ring { to } else { junctions }]);
        junctions += usize::from(!is_ring);
    }
    let mut teams = vec!["Team|Depot|Sections".to_owned()];
    let (count, mut reached_by) = (Shape::team_of(shape.inspectors - 1) + 1, vec![0; ends.len()]);
    for team in 0..count {
        let mut own = vec![team * ends.len() / count];
        let (wanted, mut next) = (rng.usize(6..=8), 0);
        while own.len() < wanted {
            let touches = |other: &usize| ends[*other].iter().any(|end| ends[own[next]].contains(end));
            let new: Vec<usize> =
                (0..ends.len()).filter(|other| touches(other) && !own.contains(other)).collect();
            own.extend(new);
            next += 1;
        }
        own.truncate(wanted);
        own.iter().for_each(|&section| reached_by[section] += 1);
        let names: Vec<String> = own.iter().map(|section| format!("S{section}")).collect();
        teams.push(format!("T{team}|J{}|{}", ends[own[0]][0], names.join(", ")));
    }
    let mut sections = vec!["Section|From|To|Min tours".to_owned()];
    for (section, [from, to]) in ends.iter().enumerate() {
        let quota = rng.u64(5..=13).min(5 * reached_by[section]) * shape.months();
        sections.push(format!("S{section}|J{from}|J{to}|{quota}"));
    }
    vec![("Sections", sections), ("Teams", teams)]
}

/// A hump around midday, on a floor for the night.
fn traffic(shape: &Shape, rng: &mut Rng) -> Sheets {
    const DAYS: [(&str, f64); 7] = [
        ("Mon", 0.9),
        ("Tue", 1.0),
        ("Wed", 1.02),
        ("Thu", 0.97),
        ("Fri", 0.85),
        ("Sat", 0.25),
        ("Sun", 0.08),
    ];
    let hours: Vec<String> = (0..24).map(|hour| hour.to_string()).collect();
    let mut rows = vec![format!("Section|Day|{}", hours.join("|"))];
    for section in 0..shape.sections {
        let (volume, peak) = (300.0 + 1400.0 * rng.f64(), 10.0 + 2.5 * rng.f64());
        for (day, level) in DAYS {
            let trucks = (0..24).map(|hour| {
                let hump = (-((f64::from(hour) - peak) / 6.5).powi(2)).exp();
                format!("{:.0}", volume * level * (0.17 + 0.83 * hump) * (0.96 + 0.08 * rng.f64()))
            });
            rows.push(format!("S{section}|{day}|{}", trucks.collect::<Vec<String>>().join("|")));
        }
    }
    vec![("Traffic", rows)]
}

fn staff(shape: &Shape, rng: &mut Rng) -> Sheets {
    let header = |line: &str| vec![line.to_owned()];
    let mut inspectors =
        header("Inspector|Team|Weekly hours|Account start|Account min|Account max|Max nights");
    let (mut absences, mut fixed) = (header("Inspector|From|To|Kind"), header("Inspector|Date|Window"));
    for inspector in 0..shape.inspectors {
        let (team, nights) = (Shape::team_of(inspector), rng.u64(4..=6) * shape.months());
        inspectors
            .push(format!("I{inspector}|T{team}|39|{}|-10|15|{nights}", f64::from(rng.i32(-50..130)) / 10.0));
        fixed.push(format!("I{inspector}|{}|W8", FIRST_DAY - Days::new(1)));
        for month in (0..shape.months()).map(|month| FIRST_DAY + Days::new(30 * month)) {
            let (meeting, from) = (month + Days::new(12), month + Days::new(rng.u64(..20)));
            let away = (rng.f64() < 0.4).then(|| from..=from + Days::new(rng.u64(1..=10)));
            if away.as_ref().is_none_or(|away| !away.contains(&meeting)) {
                fixed.push(format!("I{inspector}|{meeting}|Office"));
            }
            absences.extend(away.map(|away| format!("I{inspector}|{}|{}|leave", away.start(), away.end())));
        }
    }
    vec![("Inspectors", inspectors), ("Absences", absences), ("Fixed", fixed)]
}

fn workbook(sheets: Sheets) -> Result<Workbook, XlsxError> {
    let mut workbook = Workbook::new();
    let [date, time] = ["yyyy-mm-dd", "hh:mm"].map(|format| Format::new().set_num_format(format));
    for (name, lines) in sheets {
        let sheet = workbook.add_worksheet().set_name(name)?;
        for (row, line) in (0..).zip(lines) {
            for (column, text) in (0..).zip(line.split('|')) {
                if let Ok(number) = text.parse::<f64>() {
                    sheet.write(row, column, number)?;
                } else if let Ok(moment) = ExcelDateTime::parse_from_str(text) {
                    sheet.write_with_format(
                        row,
                        column,
                        &moment,
                        if text.contains(':') { &time } else { &date },
                    )?;
                } else {
                    sheet.write(row, column, text)?;
                }
            }
        }
        sheet.autofit();
    }
    Ok(workbook)
}
