//! The `1RB1LB_1LA1RZ` notation.

use crate::formats::detect::{Claim, Source};
use crate::model::{Document, Error, Result};

pub fn claim(_: &Source) -> Claim {
    Claim::None
}

pub fn read(_: &Source) -> Result<Document> {
    Err(Error::bad("this format has no reader"))
}
