//! Where a value was read from. A model only passes this on, so that the edge can name the cell.

/// One or more places on one sheet.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Origin {
    /// Its English name.
    pub sheet: &'static str,
    pub places: Vec<Place>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Place {
    /// Such as `G13`.
    Cell(String),
    /// As a spreadsheet numbers it.
    Row(u32),
}
