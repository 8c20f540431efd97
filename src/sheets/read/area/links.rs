//! Whether an area's sections lie on the network that it is planned against.

use index_vec::IndexVec;

use crate::base::language::tr;
use crate::rostering::area::{Section, SectionId};
use crate::sheets::read::links::LinkNames;
use crate::sheets::table::{Fault, Row};

/// `rows` are those of the `sections`.
pub fn check(rows: &[Row<'_>], sections: &IndexVec<SectionId, Section>, network: &LinkNames) {
    let Some(first) = rows.first() else { return };
    if sections.iter().all(|section| network.tolled(&section.links).is_empty()) {
        let cause = tr("none of the area's links is a tolled link of the network");
        let remedy =
            tr("list each section's links in the column Links, and name the network that they refer to");
        first.field("Links").report(Fault::new(cause, remedy));
        return;
    }
    for (row, section) in rows.iter().zip(sections) {
        network.warn_of_strangers(&section.name, &section.links, &row.field("Links"));
    }
    if let Some(typed) = rows.iter().map(|row| row.field("Target share")).find(|field| !field.is_blank()) {
        let cause = tr("the typed shares are not used against the drivers");
        typed.warn(Fault::new(cause, "leave out --network to use them"));
    }
}
