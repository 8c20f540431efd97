//! The sheets Controls and Controls by band, through which a game's strategy reaches the roster.

use std::collections::HashMap;
use std::path::Path;

use index_vec::{IndexVec, index_vec};

use super::bands;
use super::briefing::Briefing;
use crate::base::calendar::{BandId, Bands, ByBand};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
pub use crate::enforcement::game::presence::Controls;
use crate::sheets::schema::network::{BANDS, BESIDE_LINKS};
use crate::sheets::table::{Book, ColumnSpec as Column, Fault, Names, SheetSpec, Table, parse};

/// A week's mean that was rounded may differ from that of the bands by this much.
const ROUNDING: f64 = 0.001;

pub const CONTROLS: SheetSpec = SheetSpec {
    name: "Controls",
    required: true,
    help: "The workbook that tollplan game writes has it.",
    columns: &[
        Column::required("Link", "A link of the road network."),
        Column::required("Probability", "The chance that a team is on the link, from 0 to 1.").numeric(),
    ],
};

pub const CONTROLS_BY_BAND: SheetSpec = SheetSpec {
    name: "Controls by band",
    required: false,
    help: "The workbook that tollplan game writes has it.",
    columns: &[
        Column::required("Link", "A link of the road network."),
        Column::required("Band", "A band from the sheet Bands."),
        Column::required("Probability", "The chance that a team is on the link, from 0 to 1.").numeric(),
    ],
};

impl Controls {
    /// `other_bands` say what the bands' names mean if the file does not. The warnings come with the controls.
    pub fn read(path: &Path, other_bands: Option<&Bands>) -> Result<(Self, Vec<Problem>), Error> {
        let book = Book::open(path, &[&CONTROLS, &CONTROLS_BY_BAND, &BANDS])?;
        let own_bands = bands::of_book(&book);
        let mut warnings = book.finish()?;
        let by_band = book.table(&CONTROLS_BY_BAND).and_then(|table| {
            table.pass_over(&BESIDE_LINKS);
            let Some(bands) = own_bands.or_else(|| other_bands.cloned()) else {
                let cause = tr("the file does not say which hours the bands have");
                table.report_at_end(Fault::new(cause, "add the game's sheet Bands, or name it with --bands"));
                return None;
            };
            let chances = chances_by_band(&table, &bands);
            Some((bands, chances))
        });

        let mut links: Names<usize> = Names::new("link", CONTROLS.name);
        let mut probabilities = HashMap::new();
        let mut has_warned = false;
        for row in book
            .table(&CONTROLS)
            .iter()
            .inspect(|table| table.pass_over(&BESIDE_LINKS))
            .flat_map(|table| table.rows())
        {
            let field = row.field("Probability");
            let Some((link, mean)) = links.define(&row.field("Link")).zip(field.required(parse::share))
            else {
                continue;
            };
            let of_bands = by_band.as_ref().map(|(bands, chances)| week_mean(bands, chances.get(&link)));
            if of_bands.is_some_and(|it| (it - mean).abs() > ROUNDING)
                && !std::mem::replace(&mut has_warned, true)
            {
                let other = tr(CONTROLS_BY_BAND.name);
                let cause =
                    say!("this is not the week's mean of the sheet {other}, and that sheet counts", other);
                field.warn(Fault::new(cause, "make your changes there, or delete that sheet"));
            }
            probabilities.insert(link, of_bands.unwrap_or(mean));
        }
        if let Some((bands, chances)) = &by_band {
            probabilities
                .extend(chances.iter().map(|(link, own)| (link.clone(), week_mean(bands, Some(own)))));
        }
        warnings.extend(book.finish()?);
        let without_area = Briefing::is_in(path).then(|| Briefing::read(path)).transpose()?.map(|it| it.area);
        Ok((Self { file: path.to_owned(), probabilities, by_band, without_area }, warnings))
    }
}

fn week_mean(bands: &Bands, chances: Option<&ByBand>) -> f64 {
    chances.into_iter().flatten().zip(bands.spans()).map(|(chance, span)| span * chance).sum()
}

/// A link and band without a row have no control.
fn chances_by_band(table: &Table<'_>, bands: &Bands) -> HashMap<String, ByBand> {
    let names: Names<BandId> = Names::of("band", BANDS.name, bands.all.iter().map(|band| &band.name));
    let mut given: HashMap<String, IndexVec<BandId, Option<f64>>> = HashMap::new();
    for row in table.rows() {
        let link = row.field("Link").required(parse::text);
        let band = names.read(&row.field("Band"));
        let chance = row.field("Probability").required(parse::share);
        let (Some(link), Some(band), Some(chance)) = (link, band, chance) else { continue };
        let own = given.entry(link).or_insert_with(|| index_vec![None; bands.count()]);
        if own[band].replace(chance).is_some() {
            row.field("Band")
                .report(Fault::new("an earlier row has this link and band too", "keep one of the two"));
        }
    }
    given.into_iter().map(|(link, own)| (link, own.iter().map(|it| it.unwrap_or(0.0)).collect())).collect()
}
