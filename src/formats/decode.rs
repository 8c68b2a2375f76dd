//! From the bytes that an editor saved to clean text. Every format is read through here.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use super::foreign;
use crate::model::{Error, Result};

/// The text, and a warning if its encoding had to be guessed.
pub fn decode(bytes: Vec<u8>) -> Result<(String, Option<String>)> {
    if let Some(refusal) = foreign::binary_refusal(&bytes) {
        return Err(refusal);
    }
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
    if text.is_ascii() {
        return text;
    }
    let visible = text.chars().filter(|c| !matches!(c, '\u{feff}' | '\u{200b}'));
    visible.map(|c| if matches!(c, '\u{a0}' | '\u{202f}') { ' ' } else { c }).nfc().collect()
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
}
