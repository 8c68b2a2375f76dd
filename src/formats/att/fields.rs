//! Cuts lines into fields.

use super::is_number;

/// A line as programs write them: one blank between fields, short numbers, and no weight.
pub struct PlainLine<'a> {
    pub from: u32,
    /// The target and the symbol, unless the state is alone.
    pub edge: Option<(u32, &'a str)>,
    /// With its line feed.
    pub length: usize,
}

impl<'a> PlainLine<'a> {
    /// The first line of `text`, if it is plain.
    #[inline]
    pub fn starting(text: &'a str) -> Option<Self> {
        let bytes = text.as_bytes();
        let is_blank = |at: usize| matches!(bytes.get(at), Some(b'\t' | b' '));
        let ends_line = |at: usize| bytes.get(at) == Some(&b'\n');
        let (from, mut at) = short_number(bytes, 0)?;
        if !is_blank(at) {
            return ends_line(at).then_some(Self { from, edge: None, length: at + 1 });
        }
        let (to, end) = short_number(bytes, at + 1).filter(|&(_, end)| is_blank(end))?;
        let start = end + 1;
        at = start + bytes[start..].iter().position(u8::is_ascii_whitespace).filter(|&length| length > 0)?;
        let symbol = &text[start..at];
        // On fields this short, a loop beats the call that `==` makes.
        if is_blank(at) && symbol.bytes().zip(at + 1..).all(|(byte, at)| bytes.get(at) == Some(&byte)) {
            at += 1 + symbol.len();
        }
        ends_line(at).then_some(Self { from, edge: Some((to, symbol)), length: at + 1 })
    }
}

/// The number of up to eight digits at `start`, and where it ends. Its length is hard to predict, so eight
/// bytes are read as one word, with no branch.
#[inline]
fn short_number(bytes: &[u8], start: usize) -> Option<(u32, usize)> {
    const EACH_BYTE: u64 = u64::MAX / 0xff;
    let values = u64::from_le_bytes(*bytes.get(start..)?.first_chunk()?) ^ (EACH_BYTE * u64::from(b'0'));
    let above_nine = (values | values.wrapping_add(EACH_BYTE * (0x80 - 10))) & (EACH_BYTE * 0x80);
    let length = above_nine.trailing_zeros() / u8::BITS;
    let digits = values.checked_shl(u64::BITS - u8::BITS * length)?;
    let twos = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    let number = fours.wrapping_mul(10_000).wrapping_add(fours >> 32);
    Some((number as u32, start + length as usize))
}

/// The three or more fields of a transition in which only tabs part them, since a symbol is or has a blank.
pub fn between_tabs(line: &str) -> Option<Vec<&str>> {
    if !line.contains(' ') || !line.contains('\t') {
        return None;
    }
    let mut fields: Vec<&str> = line.split('\t').filter(|field| !field.is_empty()).collect();
    if let [.., before, last] = &mut fields[..]
        && before != last
    {
        // Blanks that an editor has left at the end of the line.
        *last = &last[..last.trim_end_matches(' ').len().max(1)];
    }
    let [from, to, input, rest @ ..] = &fields[..] else { return None };
    let has_blank = *input == " " || rest.first().is_some_and(|output| output == input || *output == " ");
    (is_number(from) && is_number(to) && has_blank).then_some(fields)
}
