//! What the fuzzer knows of a parser.

use crate::formats::{Disk, Reading};
use crate::model::{Limits, Result};

/// One way in for a user's text.
pub struct Parser {
    pub name: &'static str,
    /// Its files and folders under `src`, parted by blanks. Their strings are its dictionary.
    pub sources: &'static str,
    pub seeds: fn() -> Vec<String>,
    /// It may refuse a text, but neither panic nor hang.
    pub check: fn(&str) -> Result<()>,
}

impl Parser {
    pub const fn new(
        name: &'static str,
        sources: &'static str,
        seeds: fn() -> Vec<String>,
        check: fn(&str) -> Result<()>,
    ) -> Self {
        Self { name, sources, seeds, check }
    }
}

/// No text can reach a file, and a blow-up ends soon.
pub fn reading() -> Reading {
    let limits = Limits { steps: 5000, states: 500, input_bytes: 20_000, ..Limits::default() };
    Reading { limits, disk: Disk::Absent, ..Reading::default() }
}

pub fn texts(texts: &[&str]) -> Vec<String> {
    texts.iter().map(|&text| text.into()).collect()
}
