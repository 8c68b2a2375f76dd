//! Binary formats, known by their first bytes.

use super::{Excuse, PICTURE, refusal};
use crate::model::Error;

const BINARY: &str = "it is binary data, not text";
pub(super) const FOMA: Excuse =
    Excuse { reason: "nerode has no reader for that format", cure: "in foma, load it and use `write att`" };

struct Binary {
    name: &'static str,
    start: &'static [u8],
    excuse: Excuse,
}

const fn row(name: &'static str, start: &'static [u8], cure: &'static str) -> Binary {
    Binary { name, start, excuse: Excuse { reason: BINARY, cure } }
}

const BINARIES: &[Binary] = &[
    row("a compiled OpenFst file", b"\xd6\xfd\xb2\x7e", "turn it into text with `fstprint`"),
    row("a compiled HFST file", b"HFST\0", "turn it into text with `hfst-fst2txt`"),
    row(
        "a gzip file, such as foma saves,",
        b"\x1f\x8b",
        "unpack it with `gunzip`; if it is foma's, load it there and use `write att`",
    ),
    row("a zip archive or an office document", b"PK\x03\x04", "unpack it; from a spreadsheet, save as CSV"),
    row("an old office document", b"\xd0\xcf\x11\xe0", "from a spreadsheet, save as CSV"),
    row("a serialised Java object", b"\xac\xed\0\x05", "save it as text from the program that made it"),
    row("a PDF document", b"%PDF-", "copy the text out of it"),
    row("a PNG picture", b"\x89PNG", PICTURE.cure),
    row("a JPEG picture", b"\xff\xd8\xff", PICTURE.cure),
];

/// The refusal by name of a binary file in a well-known format.
pub fn binary_refusal(bytes: &[u8]) -> Option<Error> {
    let format = BINARIES.iter().find(|format| bytes.starts_with(format.start))?;
    let is_text = !bytes.contains(&0) && str::from_utf8(bytes).is_ok();
    (!is_text).then(|| refusal(format.name, format.excuse))
}
