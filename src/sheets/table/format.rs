//! What a file is, by its first bytes. Programs name their exports as they please.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::{SEPARATORS, decode};

const LOOKED_AT: u64 = 4096;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// xlsx, xlsm, xlsb and ods are such archives.
    Zip,
    /// Microsoft's compound file: an xls, or a later workbook with a password.
    Compound,
    Parquet,
    /// A web page or XML, which some programs save as `.xls`.
    Markup,
    /// Text with separators.
    Text,
    Unknown,
}

impl Format {
    /// Unknown if it is no ordinary file that can be read.
    pub fn of(path: &Path) -> Self {
        let mut start = Vec::new();
        if !path.is_file()
            || File::open(path).and_then(|it| it.take(LOOKED_AT).read_to_end(&mut start)).is_err()
        {
            return Self::Unknown;
        }
        match Self::of_start(&start) {
            // A table of one column has no separator.
            Self::Unknown if super::csv_file::has_text_ending(path) => Self::Text,
            format => format,
        }
    }

    pub fn of_start(start: &[u8]) -> Self {
        match start {
            [b'P', b'K', 3 | 5 | 7, ..] => return Self::Zip,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => return Self::Compound,
            [b'P', b'A', b'R', b'1', ..] => return Self::Parquet,
            _ => {}
        }
        let text = decode(start).trim_start().to_lowercase();
        let is_binary = text.contains(|letter: char| letter < '\t');
        if ["<?xml", "<!doctype", "<html", "<table", "<meta", "mime-version"]
            .iter()
            .any(|it| text.starts_with(it))
        {
            Self::Markup
        } else if !is_binary && text.bytes().any(|byte| SEPARATORS.contains(&byte)) {
            Self::Text
        } else {
            Self::Unknown
        }
    }
}
