//! The section profits of a roster that was planned against the drivers.

use std::sync::Arc;

use index_vec::{IndexVec, index_vec};

use crate::base::calendar::{BandId, Bands, ByBand};
use crate::base::language::say;
use crate::rostering::area::{Area, SectionId, SectionProfits};
use crate::sheets::read::bands;
use crate::sheets::schema::network::BANDS;
use crate::sheets::schema::roster::{BESIDE_SECTION_PROFITS, SECTION_PROFITS};
use crate::sheets::table::{Book, Fault, Names, parse};

const MOST_PROFIT: f64 = 1e15;

/// Nothing without the sheet. Without the sheet Bands, the whole week is one band.
pub fn read(book: &Book, area: &Area) -> Option<Arc<SectionProfits>> {
    let table = book.table(&SECTION_PROFITS)?;
    table.pass_over(&BESIDE_SECTION_PROFITS);
    let bands = bands::of_book(book).unwrap_or_else(Bands::whole_week);
    let names: Names<BandId> = Names::of("band", BANDS.name, bands.all.iter().map(|band| &band.name));
    let mut per_hour: IndexVec<SectionId, Option<ByBand>> = index_vec![None; area.sections.len()];
    for row in table.rows() {
        let name = row.field("Section").attempt(parse::text);
        // The area may have lost a section since.
        let Some(section) = area.sections.position(|it| Some(&it.name) == name.as_ref()) else { continue };
        let field = row.field("Band");
        let band =
            if field.is_blank() && !bands.are_several() { Some(BandId::new(0)) } else { names.read(&field) };
        if let Some((band, profit)) =
            band.zip(row.field("Profit of an hour").required(parse::number(0.0, MOST_PROFIT)))
        {
            per_hour[section].get_or_insert_with(|| index_vec![0.0; bands.count()])[band] = profit;
        }
    }
    if let Some((missing, row)) = per_hour.position(Option::is_none).zip(table.rows().next()) {
        let cause =
            say!("section {} has no profits here, so new routes avoid it", area.sections[missing].name);
        row.field("Section").warn(Fault::new(cause, "replan or check with --network to renew them"));
    }
    let per_hour =
        per_hour.into_iter().map(|own| own.unwrap_or_else(|| index_vec![0.0; bands.count()])).collect();
    Some(Arc::new(SectionProfits { bands, per_hour }))
}
