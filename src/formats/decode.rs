//! From the bytes that an editor saved to clean text. Every format is read through here.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::foreign;
use crate::model::{Error, Result};

/// A text is cleaned in pieces of about so many bytes, since most of a large one is clean already.
const PIECE: usize = 128;
const INVISIBLE: [char; 2] = ['\u{feff}', '\u{200b}'];
const FIXED_SPACES: [char; 2] = ['\u{a0}', '\u{202f}'];

/// The text, and a warning if its encoding had to be guessed.
pub fn decode(bytes: Vec<u8>) -> Result<(String, Option<String>)> {
    if let Some(refusal) = foreign::binary_refusal(&bytes) {
        return Err(refusal);
    }
    let is_plain = bytes.chunks(4 * PIECE).all(has_only_plain_letters);
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).or(match bytes[..] {
        [1..=255, 0, _, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, 0, _, ..] => Some(UTF_16BE),
        _ => None,
    });
    let mut warning = None;
    let text = match marked {
        Some(encoding) => encoding.decode(&bytes).0.into_owned(),
        None => String::from_utf8(bytes).unwrap_or_else(|error| {
            warning = Some(format!("the text is not {}, so it was read as Windows-1252", UTF_8.name()));
            WINDOWS_1252.decode(error.as_bytes()).0.into_owned()
        }),
    };
    if is_plain && warning.is_none() {
        return Ok((text, None));
    }
    if text.as_bytes().contains(&0) {
        return Err(Error::bad("this is binary data, not text")
            .cure("give a text file; from a spreadsheet, save as CSV"));
    }
    Ok((normalise(text), warning))
}

/// One form for line ends, spaces and accents, so that names that look alike are alike.
pub fn normalise(mut text: String) -> String {
    if text.as_bytes().contains(&b'\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if pieces(&text).all(is_clean) {
        return text;
    }
    let mut clean = String::with_capacity(text.len());
    for piece in pieces(&text) {
        if is_clean(piece) {
            clean.push_str(piece);
        } else {
            let visible = piece.chars().filter(|c| !INVISIBLE.contains(c));
            clean.extend(visible.map(|c| if FIXED_SPACES.contains(&c) { ' ' } else { c }).nfc());
        }
    }
    clean
}

/// Each is cut before an ASCII character, which combines with nothing before it.
fn pieces(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let more = text.bytes().skip(PIECE).position(|byte| byte.is_ascii());
        let (piece, rest) = text.split_at(more.map_or(text.len(), |more| PIECE + more));
        text = rest;
        (!piece.is_empty()).then_some(piece)
    })
}

fn is_clean(piece: &str) -> bool {
    has_only_plain_letters(piece.as_bytes())
        || (!piece.contains(INVISIBLE)
            && !piece.contains(FIXED_SPACES)
            && is_nfc_quick(piece.chars()) == IsNormalized::Yes)
}

/// Whether, as UTF-8, these are ASCII and the Latin letters from U+00C0 to U+02FF, with no NUL and no
/// carriage return. With no branch, it reads many bytes at a time.
fn has_only_plain_letters(bytes: &[u8]) -> bool {
    !bytes.iter().fold(false, |found, byte| found | matches!(byte, 0 | b'\r' | 0xc2 | 0xcc..))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let utf16: Vec<u8> = "\u{feff}a: é\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
        let marked = "\u{feff}a: é\n".as_bytes();
        let decomposed = "a:\u{a0}e\u{301}\r".as_bytes();
        let forms = [&utf16, &utf16[2..], marked, decomposed, b"a: \xe9\n"];
        for bytes in forms {
            assert_eq!(decode(bytes.to_vec()).unwrap().0, "a: é\n");
        }
    }

    #[test]
    fn cleaning_in_pieces_is_cleaning_the_whole() {
        crate::testing::for_all(
            "(e{0,200}[éß’语\u{a0}\u{200b}\u{301}\u{323}\u{212b}]{0,4}){0,6}",
            |text| {
                let whole: String = text.replace('\u{200b}', "").replace('\u{a0}', " ").nfc().collect();
                assert_eq!(decode(text.into_bytes()).unwrap().0, whole);
            },
        );
    }
}
