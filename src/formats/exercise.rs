//! Tells an exercise's file from an input. `teaching::homework` reads it.

use super::source::{Claim, Source};
use crate::model::{Document, Error, Result};

/// The values of `kind` for one exercise, and for several.
pub const KINDS: [&str; 2] = ["exercise", "sheet"];
const PADDING: [char; 4] = [' ', '\t', '"', '\''];

/// The value of the key `kind`, if it is one of [`KINDS`]. The rest of the text need not be well formed.
fn stated_kind(text: &str) -> Option<&str> {
    // One sign is sought much faster than three words, and the largest inputs have no colon.
    text.find(':')?;
    let mut keys = ["kind", "Kind", "KIND"].into_iter().flat_map(|key| text.match_indices(key));
    keys.find_map(|(at, key)| {
        let before = text[..at].trim_end_matches(PADDING);
        let value = text[at + key.len()..].trim_start_matches(PADDING).strip_prefix(':')?;
        let value = value.trim_start_matches(PADDING).split(|c: char| !c.is_alphanumeric()).next()?;
        let is_key = before.is_empty() || before.ends_with(['\n', '{', ',']);
        (is_key && KINDS.iter().any(|kind| kind.eq_ignore_ascii_case(value))).then_some(value)
    })
}

/// Whether the text says that it is an exercise or a sheet.
pub fn recognises(text: &str) -> bool {
    stated_kind(text).is_some()
}

pub(super) fn claim(source: &Source) -> Claim {
    Claim::Certain.when(recognises(source.text))
}

pub(super) fn refuse(source: &Source) -> Result<Document> {
    let error = Error::bad("this is an exercise, not a machine")
        .cure("do it with `nerode exercise FILE`, or mark answers to it with `nerode grade FILE ANSWER…`");
    Err(source.place(error, stated_kind(source.text).unwrap_or(source.text)))
}
