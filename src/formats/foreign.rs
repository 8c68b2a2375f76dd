//! Well-known formats that are not read.

use crate::formats::detect::{Claim, Source};
use crate::model::{Document, Error, Result};

pub const EXTENSIONS: &[&str] = &[];

pub fn claim(_: &Source) -> Claim {
    Claim::None
}

pub fn refuse(_: &Source) -> Result<Document> {
    Err(Error::bad("this format has no reader"))
}
