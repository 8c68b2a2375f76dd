//! The text form of OpenFst, foma and HFST: `from to symbol [symbol]` lines, and a state alone is final.

mod fields;
mod numbering;
mod read;
mod symbols;
#[cfg(test)]
mod tests;
mod write;

pub use read::read;
pub use write::{Dialect, write};

use crate::formats::source::{Claim, Source};

/// So many transitions in a row save a large file from being searched for the signs of other formats.
const CONVINCING_LINES: usize = 50;

fn is_number(field: &str) -> bool {
    !field.is_empty() && field.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the first line is a transition or a final state.
pub fn recognises(source: &str) -> bool {
    let mut lines = source.lines().filter(|line| !line.trim().is_empty());
    match lines.next().unwrap_or_default().split_ascii_whitespace().take(3).collect::<Vec<_>>()[..] {
        [from, to, _] => is_number(from) && is_number(to),
        [state] | [state, _] => is_number(state) && (state == "0" || lines.next().is_some()),
        _ => false,
    }
}

/// How sure it is that `source` is an `.att` file.
pub fn claim(source: &Source) -> Claim {
    let is_transition = |line: &&str| recognises(line) && line.split_ascii_whitespace().nth(2).is_some();
    let first_lines = || source.text.lines().take(CONVINCING_LINES);
    let reads_blank =
        |line: &str| fields::between_tabs(line).is_some_and(|cut| cut[2..].starts_with(&[" "; 2]));
    if first_lines().filter(is_transition).count() == CONVINCING_LINES || first_lines().any(reads_blank) {
        return Claim::Certain;
    }
    Claim::Possible.when(source.extension == "att" || recognises(source.text))
}
